/* The figures of docs/speed.md that need no window. Nothing here passes or fails by its time. */
#include "signal/hl-statistics.h"
#include "support/hl-test-night.h"
#include "tune/hl-tuning.h"

#include "test-config.h"

#include <fcntl.h>
#include <math.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define RUNS 9
#define RESCORINGS 101
#define TUNING_LABELS 60
#define FLOOR_SAMPLES 65536

typedef struct
{
  double seconds;
  double megabytes;
} Cost;

static double
get_seconds_since (gint64 start)
{
  return (double) (g_get_monotonic_time () - start) / G_USEC_PER_SEC;
}

/* The whole process, from its start to a file with the stages and the events. */
static Cost
time_scoring (const char *path)
{
  g_autofree char *output = hl_test_temp_path ("stages.tsv");
  const char *command[] = { (HL_TEST_BUILD_DIR "/src/hypnolens-cli"),
                            "score",
                            "--events",
                            "--fresh",
                            "-o",
                            output,
                            path,
                            NULL };
  float seconds[RUNS];
  struct rusage usage;

  for (guint run = 0; run < RUNS; run++)
    {
      const gint64 start = g_get_monotonic_time ();
      GPid child;
      int status;

      g_assert_true (g_spawn_async (NULL, (char **) command, NULL, G_SPAWN_DO_NOT_REAP_CHILD, NULL,
                                    NULL, &child, NULL));
      g_assert_true (wait4 (child, &status, 0, &usage) == child && status == 0);
      seconds[run] = get_seconds_since (start);
    }
  return (Cost){ hl_median (seconds, RUNS), usage.ru_maxrss / 1024.0 };
}

static double
time_floor (const char *path)
{
  static gint16 digits[FLOOR_SAMPLES];
  static float samples[FLOOR_SAMPLES];
  const gint64 start = g_get_monotonic_time ();
  const int fd = open (path, O_RDONLY | O_CLOEXEC);
  float sum = 0;

  for (off_t offset = 0; pread (fd, digits, sizeof digits, offset) > 0; offset += sizeof digits)
    {
      for (guint i = 0; i < FLOOR_SAMPLES; i++)
        samples[i] = 0.03f * digits[i] + 0.5f;
      sum += samples[offset / sizeof digits % FLOOR_SAMPLES];
    }
  close (fd);
  return isfinite (sum) ? get_seconds_since (start) : NAN;
}

static void
compare (const char *title, const char *path, const char *eeg, const char *eog, const char *emg)
{
  const Cost ours = time_scoring (path);
  g_auto (HlTestRun) yasa = hl_test_run ((const char *[]){
      (HL_TEST_SOURCE_DIR "/tests/bench/yasa"), HL_TEST_BUILD_DIR, path, eeg, eog, emg, NULL });
  char *rest;
  const double theirs_s = g_ascii_strtod (yasa.out, &rest);

  g_print ("%s: %.3f s, %.0f MB; floor %.3f s\n", title, ours.seconds, ours.megabytes,
           time_floor (path));
  if (yasa.status == 0)
    g_print ("  YASA: %.2f s, %.0f MB; %.1f times as long\n", theirs_s, g_ascii_strtod (rest, NULL),
             theirs_s / ours.seconds);
  else
    g_print ("  YASA did not run: %s\n", yasa.err);
}

static void
test_scoring (void)
{
  g_autofree char *night = hl_test_temp_path ("8.edf"), *days = hl_test_temp_path ("72.edf"),
                  *real = hl_test_shared_path ("corpus/nights/SC4001.edf");
  Cost cost;

  g_free (hl_test_cli_output ("demo", "-o", night, "--hours", "8", "--rate", "256"));
  compare ("8 h, six leads, 256 Hz", night, "EEG C4-M1", "EOG E1-M2", "EMG chin");
  if (real != NULL)
    compare ("SC4001", real, "EEG Fpz-Cz", "EOG horizontal", "EMG submental");
  g_free (hl_test_cli_output ("demo", "-o", days, "--hours", "72", "--rate", "256"));
  cost = time_scoring (days);
  g_print ("72 h: %.3f s, %.0f MB\n", cost.seconds, cost.megabytes);
}

static void
time_method (HlMeasurements *measurements, HlMethod method)
{
  g_autoptr (HlScoring) unlabelled = hl_test_score (measurements, HL_METHOD_DEFAULT, NULL, NULL),
                        start = NULL;
  g_autofree HlStage *labels = hl_stages_new (measurements->n_epochs);
  g_autoptr (HlTuning) tuning = NULL;
  HlTuningOptions options;
  float seconds[RESCORINGS];
  guint first, last;
  gint64 began;

  hl_stages_find_main_sleep (unlabelled->stages, unlabelled->n_epochs, &first, &last);
  for (guint i = 0; i < TUNING_LABELS; i++)
    labels[first + i * (last - first) / TUNING_LABELS] =
        unlabelled->stages[first + i * (last - first) / TUNING_LABELS];
  start = hl_test_score (measurements, method, NULL, &(HlScoringInput){ .labels = labels });
  for (guint run = 0; run < RESCORINGS; run++)
    {
      began = g_get_monotonic_time ();
      hl_scoring_unref (hl_scorer_run (start->scorer, &(HlScoringInput){ .labels = labels }));
      seconds[run] = get_seconds_since (began);
    }
  g_print ("  %s: rescored in %.1f ms", hl_method_to_string (method),
           1000.0 * hl_median (seconds, RESCORINGS));

  hl_tuning_options_init (&options);
  options.search.min_deviation = -1;
  began = g_get_monotonic_time ();
  tuning = hl_tune (start, &options, NULL, NULL);
  if (tuning != NULL)
    g_print ("; %u × %u trials in %.2f s", options.search.n_samples, tuning->n_iterations,
             get_seconds_since (began));
  g_print ("\n");
}

static void
test_rescoring_and_tuning (void)
{
  g_autofree char *path = hl_test_write_demo ("night", 8, 1);
  g_autoptr (HlMeasurements) night = hl_test_measure (path), real = hl_test_measure_real_night ();

  g_print ("8 h:\n");
  for (HlMethod method = 0; method < HL_N_METHODS; method++)
    time_method (night, method);
  g_print ("%s", real != NULL ? "SC4001, 22 h:\n" : "");
  for (HlMethod method = 0; real != NULL && method < HL_N_METHODS; method++)
    time_method (real, method);
}

int
main (int argc, char **argv)
{
  hl_test_init (&argc, &argv);
  HL_TEST_ADD ("bench", scoring);
  HL_TEST_ADD ("bench", rescoring_and_tuning);
  return g_test_run ();
}
