/* The default method must not hinge on the set-up. The real night's EEG and EOG are written again,
 * changed in one way. */
#include "signal/hl-fft.h"
#include "signal/hl-filter-bank.h"
#include "support/hl-test-night.h"
#include "tune/hl-agreement.h"

#include <math.h>
#include <unistd.h>

#define N_LEADS 3
#define NATIVE_HZ 100
/* Sleep and 30 min on each side. */
#define FIRST_EPOCH 961
#define N_EPOCHS 841
#define MARGIN_S 5

typedef struct
{
  int rate_hz;
  double gain;
  double offset_uv;
  double hum_hz;
  double occipital_noise_uv;
  int n_flat_leads; /* From halfway */
  float *samples[N_LEADS];
} Setup;

static double
wave_cb (guint signal, double time_s, gconstpointer data)
{
  const Setup *setup = data;

  if ((int) signal < setup->n_flat_leads && time_s >= N_EPOCHS * HL_EPOCH_S / 2.0)
    return 0;
  return setup->gain * setup->samples[signal][lround (time_s * setup->rate_hz)] + setup->offset_uv
         + (signal == 1) * setup->occipital_noise_uv * hl_test_noise (signal, time_s)
         + 30 * sin (2 * G_PI * setup->hum_hz * time_s);
}

static float *
resample (HlRecording *recording, guint signal, const guint *epochs, guint n_epochs, guint rate_hz)
{
  const guint span_s = HL_EPOCH_S + 2 * MARGIN_S;
  g_autoptr (HlFilterBank) bank = hl_filter_bank_new (span_s, span_s * rate_hz);
  g_autoptr (HlFftFloats) in = hl_fft_alloc (span_s * NATIVE_HZ),
                          out = hl_fft_alloc (span_s * rate_hz);
  float *samples = g_new (float, n_epochs *HL_EPOCH_S *rate_hz);

  for (guint i = 0; i < n_epochs; i++)
    {
      g_assert_true (hl_recording_read (
          recording,
          &(HlSignalRead){ signal, (epochs[i] * HL_EPOCH_S - MARGIN_S) * NATIVE_HZ,
                           span_s * NATIVE_HZ, in },
          1, NULL));
      if (rate_hz != NATIVE_HZ)
        {
          hl_filter_bank_load (bank, in, span_s * NATIVE_HZ, MARGIN_S / 2.0);
          hl_filter_bank_get_wave (bank, (HlBand){ 0.01, 0.01, 48, 2 }, out, span_s * rate_hz);
        }
      memcpy (samples + i * HL_EPOCH_S * rate_hz,
              (rate_hz != NATIVE_HZ ? out : in) + MARGIN_S * rate_hz,
              HL_EPOCH_S * rate_hz * sizeof (float));
    }
  return samples;
}

static HlHypnogram *
load_expert (void)
{
  g_autofree char *path = hl_test_shared_path ("corpus/nights/SC4001.hypno.txt");

  return path != NULL ? hl_hypnogram_load (path, &(HlHypnogramOptions){ 0 }, NULL) : NULL;
}

static gboolean
is_far_from (const HlHypnogram *expert, guint epoch, HlStage stage)
{
  return expert->stages[epoch - 1] != stage && expert->stages[epoch] != stage
         && expert->stages[epoch + 1] != stage;
}

/* Leaves out the epochs that the expert gave @without, and their neighbours. */
static HlScoring *
score (Setup setup, const HlHypnogram *expert, HlStage without)
{
  g_autofree char *source = hl_test_shared_path ("corpus/nights/SC4001.edf");
  g_autoptr (HlRecording) recording = hl_test_open (source);
  g_autoptr (HlMeasurements) measurements = NULL;
  g_autofree char *path = NULL;
  guint epochs[N_EPOCHS], n_epochs = 0;

  for (guint epoch = FIRST_EPOCH; epoch < FIRST_EPOCH + N_EPOCHS; epoch++)
    if (is_far_from (expert, epoch, without))
      epochs[n_epochs++] = epoch;
  for (guint signal = 0; signal < N_LEADS; signal++)
    setup.samples[signal] = resample (recording, signal, epochs, n_epochs, setup.rate_hz);
  path = hl_test_write_recording ("changed.edf", "EEG Fpz-Cz|EEG Pz-Oz|EOG horizontal",
                                  setup.rate_hz, n_epochs * HL_EPOCH_S, wave_cb, &setup);
  measurements = hl_test_measure (path);
  unlink (path);
  for (guint signal = 0; signal < N_LEADS; signal++)
    g_free (setup.samples[signal]);
  return hl_test_score (measurements, HL_METHOD_DEFAULT, NULL, NULL);
}

static void
test_rate_hum_offset_and_gain (void)
{
  static const Setup setups[] = { { 128, 1 },        { 256, 1 },      { 256, 1, 0, 50 },
                                  { 256, 1, 0, 60 }, { 100, 1, 300 }, { 100, 0.7 },
                                  { 100, 1.4 } };
  g_autoptr (HlHypnogram) expert = load_expert ();
  g_autoptr (HlScoring) plain =
      expert != NULL ? score ((Setup){ NATIVE_HZ, 1 }, expert, HL_STAGE_NONE) : NULL;

  for (guint i = 0; expert != NULL && i < G_N_ELEMENTS (setups); i++)
    {
      g_autoptr (HlScoring) changed = score (setups[i], expert, HL_STAGE_NONE);
      const double percent =
          100.0 * hl_stages_count_differences (plain->stages, changed->stages, N_EPOCHS) / N_EPOCHS;

      g_test_message ("%d Hz, gain %g, offset %g µV, hum %g Hz: %.1f %% change", setups[i].rate_hz,
                      setups[i].gain, setups[i].offset_uv, setups[i].hum_hz, percent);
      g_assert_cmpfloat (percent, <=, setups[i].gain == 1 ? 2 : 8);
    }
}

static double
get_kappa (const HlHypnogram *expert, const HlStage *stages)
{
  HlConfusion confusion = { 0 };

  hl_confusion_add (&confusion, expert->stages + FIRST_EPOCH, stages, N_EPOCHS);
  return hl_confusion_get_kappa (&confusion);
}

static void
test_a_day_around_the_night (void)
{
  g_autoptr (HlHypnogram) expert = load_expert ();
  g_autofree char *path = hl_test_shared_path ("corpus/nights/SC4001.edf");
  g_autoptr (HlMontageChoice) choice = hl_montage_choice_new ();
  g_autoptr (HlMeasurements) measurements = NULL;
  g_autoptr (HlScoring) cropped = NULL, whole = NULL;

  if (expert == NULL)
    return;
  choice->leads[HL_ROLE_CHIN].derivation = g_strdup (HL_NO_LEAD);
  measurements = hl_measurements_load (path, choice, NULL, NULL);
  whole = hl_test_score (measurements, HL_METHOD_DEFAULT, NULL, NULL);
  cropped = score ((Setup){ NATIVE_HZ, 1 }, expert, HL_STAGE_NONE);
  g_test_message ("Kappa: whole %.3f, cropped %.3f",
                  get_kappa (expert, whole->stages + FIRST_EPOCH),
                  get_kappa (expert, cropped->stages));
  g_assert_cmpfloat (get_kappa (expert, whole->stages + FIRST_EPOCH), >=,
                     get_kappa (expert, cropped->stages) - 0.01);
}

static void
test_a_missing_stage_is_not_invented (void)
{
  g_autoptr (HlHypnogram) expert = load_expert ();

  for (HlStage stage = HL_STAGE_N3; expert != NULL && stage <= HL_STAGE_R; stage++)
    {
      g_autoptr (HlScoring) scoring = score ((Setup){ NATIVE_HZ, 1 }, expert, stage);

      g_assert_cmpuint (hl_test_count_stage (scoring, stage), ==, 0);
    }
}

/* As in many older patients: the slow waves are there, but never reach 75 µV for long. */
static void
test_a_night_of_small_slow_waves (void)
{
  g_autoptr (HlHypnogram) expert = load_expert ();
  g_autoptr (HlScoring) scoring =
      expert != NULL ? score ((Setup){ NATIVE_HZ, 0.4 }, expert, HL_STAGE_NONE) : NULL;

  if (expert != NULL)
    g_assert_cmpuint (hl_test_count_stage (scoring, HL_STAGE_N3), ==, 0);
}

static void
test_rules_find_r_without_a_chin (void)
{
  g_autoptr (HlHypnogram) expert = load_expert ();
  g_autoptr (HlScoring) weighted = NULL, rules = NULL;
  g_autoptr (HlExplanation) explanation = NULL;
  HlConfusion confusion = { 0 };

  if (expert == NULL)
    return;
  weighted = score ((Setup){ NATIVE_HZ, 1 }, expert, HL_STAGE_NONE);
  rules = hl_test_score (hl_scorer_get_measurements (weighted->scorer), HL_METHOD_AASM, NULL, NULL);
  hl_confusion_add (&confusion, expert->stages + FIRST_EPOCH, rules->stages, N_EPOCHS);
  g_test_message ("Accuracy %.3f, F1 of R %.3f", hl_confusion_get_accuracy (&confusion),
                  hl_confusion_get_f1 (&confusion, HL_STAGE_R));
  g_assert_cmpfloat (hl_confusion_get_accuracy (&confusion), >=, 0.7);
  g_assert_cmpfloat (hl_confusion_get_f1 (&confusion, HL_STAGE_R), >=, 0.6);
  explanation = hl_explain (rules, 0, HL_STAGE_NONE);
  hl_assert_contains ((const char *) explanation->notes->pdata[0], "muscle activity");
}

static void
test_noisy_lead (void)
{
  g_autoptr (HlHypnogram) expert = load_expert ();
  g_autoptr (HlScoring) scoring =
      expert != NULL
          ? score ((Setup){ NATIVE_HZ, 1, .occipital_noise_uv = 20 }, expert, HL_STAGE_NONE)
          : NULL;
  g_autoptr (HlExplanation) explanation =
      expert != NULL ? hl_explain (scoring, 0, HL_STAGE_NONE) : NULL;

  if (expert == NULL)
    return;
  g_assert_cmpfloat (get_kappa (expert, scoring->stages), >, 0.75);
  hl_assert_contains ((const char *) explanation->notes->pdata[0], "Occipital EEG is noisy");
}

static void
test_flat_leads (void)
{
  g_autoptr (HlHypnogram) expert = load_expert ();
  g_autoptr (HlScoring) one_flat = NULL, both_flat = NULL;
  g_autoptr (HlExplanation) explanation = NULL;

  if (expert == NULL)
    return;
  one_flat = score ((Setup){ NATIVE_HZ, 1, .n_flat_leads = 1 }, expert, HL_STAGE_NONE);
  both_flat = score ((Setup){ NATIVE_HZ, 1, .n_flat_leads = 2 }, expert, HL_STAGE_NONE);
  explanation = hl_explain (one_flat, N_EPOCHS - 100, HL_STAGE_NONE);
  g_assert_cmpfloat (get_kappa (expert, one_flat->stages), >, 0.75);
  g_assert_true (g_ptr_array_find_with_equal_func (
      explanation->notes, "Frontal EEG is flat, clipped or missing here, and was left out.",
      g_str_equal, NULL));
  for (guint epoch = 0; epoch < N_EPOCHS; epoch++)
    g_assert_true ((both_flat->stages[epoch] == HL_STAGE_NONE) == (epoch >= N_EPOCHS / 2));
}

int
main (int argc, char **argv)
{
  hl_test_init (&argc, &argv);

  HL_TEST_ADD ("robustness", rate_hum_offset_and_gain);
  HL_TEST_ADD ("robustness", a_day_around_the_night);
  HL_TEST_ADD ("robustness", a_missing_stage_is_not_invented);
  HL_TEST_ADD ("robustness", a_night_of_small_slow_waves);
  HL_TEST_ADD ("robustness", rules_find_r_without_a_chin);
  HL_TEST_ADD ("robustness", flat_leads);
  HL_TEST_ADD ("robustness", noisy_lead);
  return g_test_run ();
}
