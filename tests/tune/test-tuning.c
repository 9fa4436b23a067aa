#include "base/hl-error.h"
#include "base/hl-parallel.h"
#include "support/hl-test-night.h"
#include "tune/hl-adaptation.h"
#include "tune/hl-suggestion.h"
#include "tune/hl-tuning.h"

#include <math.h>

typedef struct
{
  HlMeasurements *measurements;
  HlStage *truth;
  HlStage *labels;
  HlThresholds thresholds;
  HlTuningOptions options;
} Fixture;

static void
set_up (Fixture *self, gconstpointer unused)
{
  self->measurements = hl_test_measure_demo (&self->truth);
  self->labels = hl_stages_new (self->measurements->n_epochs);
  for (guint epoch = 0; epoch < self->measurements->n_epochs; epoch += 8)
    self->labels[epoch] = self->truth[epoch];
  hl_thresholds_init (&self->thresholds);
  hl_tuning_options_init (&self->options);
  self->options.search.n_samples = 150;
  self->options.search.max_iterations = 20;
}

static void
tear_down (Fixture *self, gconstpointer unused)
{
  hl_measurements_unref (self->measurements);
  g_free (self->truth);
  g_free (self->labels);
}

static HlScoring *
score (Fixture *self, HlMethod method)
{
  return hl_test_score (self->measurements, method, NULL,
                        &(HlScoringInput){ &self->thresholds, self->labels });
}

static HlTuning *
tune (Fixture *self, HlMethod method, GError **error)
{
  g_autoptr (HlScoring) start = score (self, method);

  return hl_tune (start, &self->options, NULL, error);
}

/* The labelled epochs are pinned, so only the others can differ. */
static guint
count_errors (const Fixture *self, const HlScoring *scoring)
{
  return hl_stages_count_differences (self->truth, scoring->stages, scoring->n_epochs);
}

static void
check_mends (Fixture *self, HlMethod method)
{
  g_autoptr (HlScoring) before = score (self, method);
  g_autoptr (HlTuning) tuning = tune (self, method, NULL);
  HlThresholds constrained = tuning->tuned->thresholds;

  g_assert_cmpuint (count_errors (self, before), >, 10);
  g_assert_cmpuint (count_errors (self, tuning->tuned), <, count_errors (self, before) / 2);
  hl_thresholds_constrain (&constrained);
  g_assert_true (hl_thresholds_equal (&constrained, &tuning->tuned->thresholds));
}

static void
test_mends_spoilt_thresholds (Fixture *self, gconstpointer unused)
{
  for (HlThresholdId id = HL_THRESHOLD_FRONTAL_DELTA_LEVEL;
       id <= HL_THRESHOLD_OCCIPITAL_DELTA_LEVEL; id++)
    self->thresholds.value[id] = -6;
  self->thresholds.value[HL_THRESHOLD_NEEDED_N3] = -5;
  check_mends (self, HL_METHOD_WEIGHTED);
  self->thresholds.value[HL_THRESHOLD_SLOW_WAVE_AMPLITUDE] = 35;
  check_mends (self, HL_METHOD_AASM);
  self->thresholds.value[HL_THRESHOLD_LOW_WAVES_HIGH] = 14;
  check_mends (self, HL_METHOD_FUSION);
}

static void
test_the_papers_settings (Fixture *self, gconstpointer unused)
{
  hl_tuning_options_init (&self->options);
  self->options.objective = HL_OBJECTIVE_F_MEASURE;
  self->options.start = HL_START_NIGHT;
  self->thresholds.value[HL_THRESHOLD_LOW_WAVES_HIGH] = 20;
  check_mends (self, HL_METHOD_FUSION);
}

static void
test_the_seed_decides_and_threads_do_not (Fixture *self, gconstpointer unused)
{
  g_autoptr (HlTuning) one = NULL, many = NULL, reseeded = NULL;

  self->labels[100] = HL_STAGE_N1;
  hl_parallel_set_threads (1);
  one = tune (self, HL_METHOD_WEIGHTED, NULL);
  hl_parallel_set_threads (5);
  many = tune (self, HL_METHOD_WEIGHTED, NULL);
  self->options.search.seed++;
  reseeded = tune (self, HL_METHOD_WEIGHTED, NULL);
  g_assert_true (hl_thresholds_equal (&one->tuned->thresholds, &many->tuned->thresholds));
  g_assert_false (hl_thresholds_equal (&one->tuned->thresholds, &reseeded->tuned->thresholds));
}

static void
test_locks_hold (Fixture *self, gconstpointer unused)
{
  g_autoptr (HlTuning) tuning = NULL;

  self->thresholds.value[HL_THRESHOLD_SLOW_WAVE_AMPLITUDE] = 35;
  self->thresholds.locked[HL_THRESHOLD_SLOW_WAVE_AMPLITUDE] = TRUE;
  tuning = tune (self, HL_METHOD_AASM, NULL);
  g_assert_cmpfloat (tuning->tuned->thresholds.value[HL_THRESHOLD_SLOW_WAVE_AMPLITUDE], ==, 35);
}

static void
test_refusals (Fixture *self, gconstpointer unused)
{
  g_autoptr (GError) without_thresholds = NULL, without_labels = NULL;

  g_assert_null (tune (self, HL_METHOD_TREES, &without_thresholds));
  hl_assert_contains (without_thresholds->message, "thresholds");
  for (guint epoch = 0; epoch < self->measurements->n_epochs; epoch++)
    self->labels[epoch] = HL_STAGE_NONE;
  g_assert_null (tune (self, HL_METHOD_WEIGHTED, &without_labels));
  g_assert_error (without_labels, HL_ERROR, HL_ERROR_TOO_LITTLE);
}

static void
test_one_stage_leaves_the_others (Fixture *self, gconstpointer unused)
{
  for (guint epoch = 0; epoch < self->measurements->n_epochs; epoch++)
    self->labels[epoch] = self->labels[epoch] == HL_STAGE_N2 ? HL_STAGE_N2 : HL_STAGE_NONE;
  for (HlMethod method = 0; method < HL_METHOD_TREES; method++)
    {
      g_autoptr (HlScoring) before = score (self, method);
      g_autoptr (HlTuning) tuning = tune (self, method, NULL);

      g_assert_cmpuint (count_errors (self, tuning->tuned), <=, count_errors (self, before) + 5);
      hl_assert_contains ((const char *) tuning->warnings->pdata[0], "N3");
    }
}

static void
test_contradictions_do_no_harm (Fixture *self, gconstpointer unused)
{
  g_autoptr (HlTuning) tuning = NULL;
  g_autoptr (HlScoring) unpinned = NULL;

  for (guint epoch = 0; epoch < self->measurements->n_epochs; epoch += 40)
    self->labels[epoch] = self->truth[epoch] == HL_STAGE_W ? HL_STAGE_N3 : HL_STAGE_W;
  tuning = tune (self, HL_METHOD_WEIGHTED, NULL);
  unpinned = hl_scorer_run (tuning->tuned->scorer, &(HlScoringInput){ &tuning->tuned->thresholds });
  g_assert_cmpuint (count_errors (self, unpinned), <, unpinned->n_epochs / 10);
}

static void
test_nonsense_is_called_out (Fixture *self, gconstpointer unused)
{
  g_autoptr (HlTuning) tuning = NULL;

  for (guint epoch = 0; epoch < self->measurements->n_epochs; epoch += 8)
    self->labels[epoch] = epoch / 8 % HL_N_STAGES;
  tuning = tune (self, HL_METHOD_WEIGHTED, NULL);
  hl_assert_contains ((const char *) tuning->warnings->pdata[0], "contradict");
}

static void
test_held_out_labels_show_the_gain (Fixture *self, gconstpointer unused)
{
  g_autoptr (HlScoring) start = NULL;
  HlHeldOut held_out;

  self->thresholds.value[HL_THRESHOLD_SLOW_WAVE_AMPLITUDE] = 35;
  start = score (self, HL_METHOD_AASM);
  g_assert_true (
      hl_tuning_hold_out (&self->thresholds, start, &self->options, &held_out, NULL, NULL));
  g_assert_cmpuint (held_out.n_labels, ==, 30);
  g_assert_cmpuint (held_out.n_right_after, >, held_out.n_right_before);
}

static void
test_suggestions_spread (Fixture *self, gconstpointer unused)
{
  guint stages = 0, epoch;

  for (epoch = 0; epoch < self->measurements->n_epochs; epoch++)
    self->labels[epoch] = HL_STAGE_NONE;
  for (int i = 0; i < 12; i++)
    {
      g_autoptr (HlScoring) scoring = score (self, HL_METHOD_WEIGHTED);

      g_assert_true (hl_suggest_epoch (scoring, NULL, &epoch));
      g_assert_cmpint (self->labels[epoch], ==, HL_STAGE_NONE);
      self->labels[epoch] = self->truth[epoch];
      stages |= 1 << self->truth[epoch] | 1 << scoring->stages[epoch];
    }
  g_assert_cmphex (stages, ==, (1 << HL_N_STAGES) - 1);
}

static void
test_adapting_repeats_and_keeps_locks (Fixture *self, gconstpointer unused)
{
  self->thresholds.locked[HL_THRESHOLD_LOW_CHIN] = TRUE;
  for (HlMethod method = 0; method < HL_METHOD_TREES; method++)
    {
      g_autoptr (HlScoring) scoring = score (self, method);
      HlThresholds first, second;

      g_assert_true (hl_adapt (scoring, HL_ADAPT_BY_SATUD, &first, NULL, NULL));
      g_assert_true (hl_adapt (scoring, HL_ADAPT_BY_SATUD, &second, NULL, NULL));
      g_assert_true (hl_thresholds_equal (&first, &second));
      g_assert_false (hl_thresholds_equal (&first, &self->thresholds));
      g_assert_cmpfloat (first.value[HL_THRESHOLD_LOW_CHIN], ==,
                         self->thresholds.value[HL_THRESHOLD_LOW_CHIN]);
    }
}

static double
near_70_cb (const HlThresholds *thresholds, gpointer unused)
{
  return -fabs (thresholds->value[HL_THRESHOLD_CHIN_TONE] - 70);
}

static void
test_three_ways_to_stop (void)
{
  static const HlSearchSettings settings[] = { [HL_STOP_ITERATIONS] = { 100, 0.1, 3, 1, 0 },
                                               [HL_STOP_FITNESS] = { 100, 0.1, 50, -0.5, 0 },
                                               [HL_STOP_CONVERGED] = { 100, 0.1, 50, 1, 0.01 } };

  for (HlStopReason reason = 0; reason < G_N_ELEMENTS (settings); reason++)
    {
      HlSearch search = { .deviation[HL_THRESHOLD_CHIN_TONE] = 20 };

      hl_thresholds_init (&search.mean);
      g_assert_true (
          hl_search_run (&search, &settings[reason], &(HlSearchProblem){ near_70_cb }, NULL, NULL));
      g_assert_cmpint (search.stop, ==, reason);
      g_assert_cmpfloat_with_epsilon (search.best.value[HL_THRESHOLD_CHIN_TONE], 70, 1);
    }
}

int
main (int argc, char **argv)
{
  hl_test_init (&argc, &argv);

  g_test_add ("/tuning/mends_spoilt_thresholds", Fixture, NULL, set_up,
              test_mends_spoilt_thresholds, tear_down);
  g_test_add ("/tuning/the_papers_settings", Fixture, NULL, set_up, test_the_papers_settings,
              tear_down);
  g_test_add ("/tuning/the_seed_decides_and_threads_do_not", Fixture, NULL, set_up,
              test_the_seed_decides_and_threads_do_not, tear_down);
  g_test_add ("/tuning/locks_hold", Fixture, NULL, set_up, test_locks_hold, tear_down);
  g_test_add ("/tuning/refusals", Fixture, NULL, set_up, test_refusals, tear_down);
  g_test_add ("/tuning/one_stage_leaves_the_others", Fixture, NULL, set_up,
              test_one_stage_leaves_the_others, tear_down);
  g_test_add ("/tuning/contradictions_do_no_harm", Fixture, NULL, set_up,
              test_contradictions_do_no_harm, tear_down);
  g_test_add ("/tuning/held_out_labels_show_the_gain", Fixture, NULL, set_up,
              test_held_out_labels_show_the_gain, tear_down);
  g_test_add ("/tuning/suggestions_spread", Fixture, NULL, set_up, test_suggestions_spread,
              tear_down);
  g_test_add ("/tuning/adapting_repeats_and_keeps_locks", Fixture, NULL, set_up,
              test_adapting_repeats_and_keeps_locks, tear_down);
  HL_TEST_ADD ("tuning", three_ways_to_stop);
  g_test_add ("/tuning/nonsense_is_called_out", Fixture, NULL, set_up, test_nonsense_is_called_out,
              tear_down);
  return g_test_run ();
}
