#include "support/hl-test-night.h"

#include "io/hl-edf-writer.h"
#include "study/hl-demo.h"

#include <math.h>

#define LETTERS "W123R?"
#define RANGE_UV 1000

char *
hl_test_write_demo (const char *name, double hours, guint32 seed)
{
  g_autofree char *stem = hl_test_temp_path (name);
  g_autofree char *truth_path = g_strconcat (stem, ".hypno.txt", NULL);
  char *path = g_strconcat (stem, ".edf", NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (HlHypnogram) truth = hl_demo_write (&(HlDemo){ hours, 100, seed }, path, &error);

  g_assert_no_error (error);
  g_assert_true (hl_hypnogram_save (truth, truth_path, NULL, NULL));
  return path;
}

typedef struct
{
  int rate_hz;
  HlTestWave wave;
  gconstpointer user_data;
} Source;

static void
fill_cb (guint signal, int second, double *samples, gpointer data)
{
  const Source *source = data;

  for (int i = 0; i < source->rate_hz; i++)
    {
      const double time_s = second + (double) i / source->rate_hz;

      samples[i] = source->wave != NULL ? source->wave (signal, time_s, source->user_data)
                                        : 10 * (signal + 1) * cos (2 * G_PI * 10 * time_s);
    }
}

char *
hl_test_write_recording (const char *name, const char *labels, int rate_hz, int duration_s,
                         HlTestWave wave, gconstpointer user_data)
{
  g_auto (GStrv) names = g_strsplit (labels, "|", -1);
  g_autofree HlEdfSignal *signals = g_new (HlEdfSignal, g_strv_length (names));
  g_autoptr (GDateTime) start = g_date_time_new_utc (2020, 3, 2, 23, 58, 30);
  g_autoptr (GError) error = NULL;
  Source source = { rate_hz, wave, user_data };
  char *path = hl_test_temp_path (name);

  for (guint i = 0; names[i] != NULL; i++)
    signals[i] = (HlEdfSignal){ names[i], "uV", rate_hz, RANGE_UV };
  hl_edf_write (&(HlEdfContents){ .start = start,
                                  .patient = "PATIENT-NAME",
                                  .signals = signals,
                                  .n_signals = g_strv_length (names),
                                  .duration_s = duration_s,
                                  .fill = fill_cb,
                                  .user_data = &source },
                path, &error);
  g_assert_no_error (error);
  return path;
}

double
hl_test_noise (guint signal, double time_s)
{
  return 3.5 * (fmod (fabs (sin (time_s * 12989.8 + signal * 78.233)) * 43758.5453, 1) - 0.5);
}

HlRecording *
hl_test_open (const char *path)
{
  g_autoptr (GError) error = NULL;
  HlRecording *recording = hl_recording_open (path, &error);

  g_assert_no_error (error);
  return recording;
}

HlMeasurements *
hl_test_measure (const char *path)
{
  g_autoptr (GError) error = NULL;
  HlMeasurements *measurements = hl_measurements_load (path, NULL, NULL, &error);

  g_assert_no_error (error);
  return measurements;
}

HlScoring *
hl_test_score (HlMeasurements *measurements, HlMethod method, HlModel *model,
               const HlScoringInput *input)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (HlScorer) scorer = hl_scorer_new (measurements, method, model, &error);

  g_assert_no_error (error);
  return hl_scorer_run (scorer, input);
}

guint
hl_test_count_stage (const HlScoring *scoring, HlStage stage)
{
  guint count = 0;

  for (guint epoch = 0; epoch < scoring->n_epochs; epoch++)
    count += scoring->automatic[epoch] == stage;
  return count;
}

HlMeasurements *
hl_test_measure_demo (HlStage **truth)
{
  g_autofree char *path = hl_test_temp_path ("measured-demo.edf");
  g_autoptr (HlHypnogram) stages = hl_demo_write (&(HlDemo){ 2, 100, 1 }, path, NULL);

  if (truth != NULL)
    *truth = g_steal_pointer (&stages->stages);
  return hl_test_measure (path);
}

HlMeasurements *
hl_test_measure_real_night (void)
{
  g_autofree char *path = hl_test_shared_path ("corpus/nights/SC4001.edf");

  return path != NULL ? hl_test_measure (path) : NULL;
}

char *
hl_test_spell (const HlStage *stages, guint n_epochs)
{
  char *letters = g_malloc0 (n_epochs + 1);

  for (guint epoch = 0; epoch < n_epochs; epoch++)
    letters[epoch] = LETTERS[stages[epoch]];
  return letters;
}

HlStage *
hl_test_stages (const char *letters)
{
  HlStage *stages = hl_stages_new (strlen (letters));

  for (guint epoch = 0; letters[epoch] != '\0'; epoch++)
    stages[epoch] = strcspn (LETTERS, (char[]){ letters[epoch], '\0' });
  return stages;
}
