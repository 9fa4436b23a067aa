#include "fuzz/hl-fuzz-targets.h"

#include "io/hl-text.h"
#include "measure/hl-measurement-table.h"
#include "study/hl-study-file.h"

#include <sys/mman.h>
#include <unistd.h>

#define SAMPLES_READ 700
#define STUDY_EPOCHS 12
#define MOST_MEASURED_EPOCHS 4

static void
use_recording (HlRecording *recording)
{
  g_autoptr (GArray) annotations = hl_recording_read_annotations (recording, NULL, NULL);
  g_autoptr (HlMontageChoice) by_labels = hl_montage_choice_new ();
  g_autoptr (HlMontage) montage = hl_montage_new (recording, by_labels, NULL);
  g_autoptr (HlMeasurements) measurements =
      hl_recording_get_n_epochs (recording) <= MOST_MEASURED_EPOCHS
          ? hl_measure (montage, NULL, NULL)
          : NULL;
  float samples[SAMPLES_READ];

  g_assert_true (g_utf8_validate (hl_recording_get_patient (recording), -1, NULL));
  g_assert_nonnull (hl_recording_get_fingerprint (recording));
  for (guint i = 0; annotations != NULL && i < annotations->len; i++)
    g_assert_true (g_utf8_validate (g_array_index (annotations, HlAnnotation, i).text, -1, NULL));
  for (guint i = 0; i < hl_recording_get_n_signals (recording); i++)
    {
      const HlSignal *signal = hl_recording_get_signal (recording, i);

      g_assert_true (g_utf8_validate (signal->label, -1, NULL));
      if (signal->usable)
        g_assert_true (hl_recording_read (
            recording,
            &(HlSignalRead){ i, signal->n_samples - SAMPLES_READ / 2, SAMPLES_READ, samples }, 1,
            NULL));
    }
}

static gboolean
run_recording (const char *bytes, gsize length, GError **error)
{
  const int fd = memfd_create ("recording", 0);
  g_autofree char *path = g_strdup_printf ("/proc/self/fd/%d", fd);
  g_autoptr (HlRecording) recording = NULL;
  g_autoptr (HlHypnogram) hypnogram = NULL;

  g_assert_cmpint (write (fd, bytes, length), ==, length);
  recording = hl_recording_open (path, error);
  if (recording != NULL)
    {
      use_recording (recording);
      hypnogram = hl_hypnogram_load (path, &(HlHypnogramOptions){ 0 }, NULL);
    }
  close (fd);
  return recording != NULL;
}

static gboolean
run_hypnogram (const char *bytes, gsize length, GError **error)
{
  g_autofree char *text = hl_text_decode (bytes, length, error);
  g_autoptr (HlHypnogram) hypnogram =
      text != NULL ? hl_hypnogram_parse (text, &(HlHypnogramOptions){ 0 }, error) : NULL;

  for (guint epoch = 0; hypnogram != NULL && epoch < hypnogram->n_epochs; epoch++)
    g_assert_true (hypnogram->stages[epoch] <= HL_STAGE_NONE);
  return hypnogram != NULL;
}

static void
score (HlMeasurements *measurements, HlMethod method, HlModel *model)
{
  g_autoptr (HlScorer) scorer = hl_scorer_new (measurements, method, model, NULL);
  g_autoptr (HlScoring) scoring = scorer != NULL ? hl_scorer_run (scorer, NULL) : NULL;
  g_autoptr (HlExplanation) explanation =
      scoring != NULL ? hl_explain (scoring, 0, HL_STAGE_NONE) : NULL;

  g_assert_true (explanation == NULL || explanation->summary != NULL);
}

static gboolean
run_table (const char *bytes, gsize length, GError **error)
{
  g_autofree char *text = hl_text_decode (bytes, length, error);
  g_autoptr (HlMeasurements) measurements =
      text != NULL ? hl_measurement_table_parse (text, error) : NULL;

  for (HlMethod method = 0; measurements != NULL && method < HL_N_METHODS; method++)
    score (measurements, method, NULL);
  return measurements != NULL;
}

static gboolean
run_thresholds (const char *bytes, gsize length, GError **error)
{
  g_autofree char *text = hl_text_decode (bytes, length, error);
  HlThresholds thresholds;

  if (text == NULL || !hl_thresholds_parse (&thresholds, text, error))
    return FALSE;
  for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
    g_assert_true (thresholds.value[id] >= hl_threshold_get_info (id)->min
                   && thresholds.value[id] <= hl_threshold_get_info (id)->max);
  return TRUE;
}

static gboolean
run_model (const char *bytes, gsize length, GError **error)
{
  g_autofree char *text = hl_text_decode (bytes, length, error);
  g_autoptr (HlModel) model = text != NULL ? hl_model_parse (text, error) : NULL;
  g_autoptr (HlMeasurements) night =
      hl_measurement_table_parse ("central_delta,central_theta,central_alpha,central_sigma,central_"
                                  "beta\n5,3,2,1,1\n2,2,4,1,2\n",
                                  NULL);

  if (model != NULL)
    score (night, hl_model_get_method (model), model);
  return model != NULL;
}

/* What was read must also survive being saved. */
static gboolean
run_study (const char *bytes, gsize length, GError **error)
{
  g_autofree char *text = hl_text_decode (bytes, length, error);
  g_autofree char *fingerprint = NULL, *saved = NULL, *again = NULL;
  g_autoptr (HlStudy) study =
      text != NULL ? hl_study_parse (text, STUDY_EPOCHS, &fingerprint, error) : NULL;
  g_autoptr (HlStudy) reread = NULL;

  if (study == NULL)
    return FALSE;
  saved = hl_study_to_text (study, fingerprint);
  reread = hl_study_parse (saved, STUDY_EPOCHS, &again, error);
  g_assert_no_error (*error);
  g_assert_cmpuint (hl_stages_count_differences (hl_study_get_stages (study),
                                                 hl_study_get_stages (reread), STUDY_EPOCHS),
                    ==, 0);
  return TRUE;
}

const HlFuzzTarget hl_fuzz_targets[] = {
  { "recording", "tests/data/recording", run_recording },
  { "hypnogram", "tests/data/hypnogram", run_hypnogram },
  { "table", "tests/data/table", run_table },
  { "thresholds", "tests/data/thresholds", run_thresholds },
  { "model", "tests/data/model", run_model },
  { "study", "tests/data/study", run_study },
  { NULL },
};

gboolean
hl_fuzz_target_run (const HlFuzzTarget *self, const char *bytes, gsize length)
{
  g_autoptr (GError) error = NULL;
  const gboolean taken = self->run (bytes, length, &error);

  g_assert_true (taken == (error == NULL));
  g_assert_true (taken || (*error->message != '\0' && g_utf8_validate (error->message, -1, NULL)));
  return taken;
}
