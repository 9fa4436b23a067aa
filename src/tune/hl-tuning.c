#include "tune/hl-tuning.h"

#include "base/hl-error.h"
#include "base/hl-format.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define HOLD_OUT_FOLDS 5
#define THRESHOLD_DECIMALS 4
/* A stage without a label that had this many epochs keeps at least this share of them. */
#define GUARDED_EPOCHS 10
#define GUARDED_SHARE 0.5
#define MAX_RETREATS 6

typedef struct
{
  guint of[HL_N_STAGES + 1];
} StageCounts;

typedef struct
{
  const HlTuningOptions *options;
  HlObjective *objective;
} Problem;

void
hl_tuning_options_init (HlTuningOptions *self)
{
  *self = (HlTuningOptions){ .search = { .n_samples = 500,
                                         .elite_rate = 0.1,
                                         .max_iterations = 50,
                                         .enough_fitness = 1,
                                         .min_deviation = 0.05,
                                         .seed = 1 } };
}

/* Counts only epochs with EEG: a label elsewhere can teach no threshold. */
static StageCounts
count_stages (const HlScoring *scoring, const HlStage *stages)
{
  StageCounts counts = { 0 };

  for (guint epoch = 0; epoch < scoring->n_epochs; epoch++)
    if (scoring->automatic[epoch] != HL_STAGE_NONE)
      counts.of[stages[epoch]]++;
  return counts;
}

static gboolean
teaches (const HlScoring *scoring, guint epoch)
{
  return scoring->labels[epoch] != HL_STAGE_NONE && scoring->automatic[epoch] != HL_STAGE_NONE;
}

static guint
count_labels (const HlScoring *scoring)
{
  guint n_labels = 0;

  for (guint epoch = 0; epoch < scoring->n_epochs; epoch++)
    n_labels += teaches (scoring, epoch);
  return n_labels;
}

gboolean
hl_tuning_check (const HlScoring *start, GError **error)
{
  guint n_used = 0, n_free = 0;

  for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
    if (hl_scorer_uses_threshold (start->scorer, id))
      {
        n_used++;
        n_free += !start->thresholds.locked[id];
      }

  if (n_used == 0)
    return hl_fail (error, HL_ERROR_INVALID,
                    _ ("The method “%s” has no thresholds to tune: its limits are in its model"),
                    hl_method_to_string (hl_scorer_get_method (start->scorer)));
  if (n_free == 0)
    return hl_fail (error, HL_ERROR_INVALID, _ ("Every threshold is locked"));
  if (count_labels (start) == 0)
    return hl_fail (error, HL_ERROR_TOO_LITTLE,
                    _ ("There is no label to tune from: label a few epochs of each stage first"));
  return TRUE;
}

static void
start_from_night (HlSearch *search, const HlScoring *scoring, HlThresholdId id)
{
  g_autofree float *values = hl_scoring_dup_measure (scoring, id);
  double sum = 0, squares = 0;
  guint count = 0;

  for (guint epoch = 0; epoch < scoring->n_epochs; epoch++)
    if (isfinite (values[epoch]))
      {
        sum += values[epoch];
        squares += (double) values[epoch] * values[epoch];
        count++;
      }
  if (count > 1)
    {
      search->mean.value[id] = sum / count;
      search->deviation[id] = sqrt (MAX (0, squares / count - pow (sum / count, 2)));
    }
}

static void
start_search (HlSearch *search, const HlScoring *start, const Problem *problem)
{
  *search = (HlSearch){ .mean = start->thresholds };
  for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
    if (!start->thresholds.locked[id] && hl_objective_uses_threshold (problem->objective, id))
      {
        search->deviation[id] = hl_threshold_get_info (id)->spread;
        if (problem->options->start == HL_START_NIGHT)
          start_from_night (search, start, id);
      }
  hl_thresholds_constrain (&search->mean);
}

static double
get_fitness_cb (const HlThresholds *thresholds, gpointer data)
{
  const Problem *problem = data;

  return hl_objective_get_fitness (problem->objective, thresholds);
}

/* Trials hold the labels' neighbours still, which a single lucky sample can exploit. */
static double
confirm_cb (const HlThresholds *thresholds, gpointer data)
{
  hl_objective_move_to (((const Problem *) data)->objective, thresholds);
  return get_fitness_cb (thresholds, data);
}

static void
iterated_cb (const HlSearch *search, gpointer data)
{
  const Problem *problem = data;

  hl_objective_move_to (problem->objective, &search->mean);
  if (problem->options->iterated != NULL)
    problem->options->iterated (search, problem->options->user_data);
}

/* The night with @share of the way from its thresholds to @goal. */
static HlScoring *
score_towards (const HlScoring *start, const HlThresholds *goal, double share)
{
  HlThresholds thresholds = start->thresholds;

  for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
    if (goal->value[id] != thresholds.value[id])
      thresholds.value[id] =
          hl_round_to (thresholds.value[id] + share * (goal->value[id] - thresholds.value[id]),
                       THRESHOLD_DECIMALS);
  hl_thresholds_constrain (&thresholds);
  return hl_scoring_vary (start, &thresholds);
}

static gboolean
loses_unlabelled_stage (const HlScoring *start, const HlScoring *tuned)
{
  const StageCounts labels = count_stages (start, start->labels);
  const StageCounts before = count_stages (start, start->stages);
  const StageCounts after = count_stages (tuned, tuned->stages);

  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    if (labels.of[stage] == 0 && before.of[stage] >= GUARDED_EPOCHS
        && after.of[stage] < GUARDED_SHARE * before.of[stage])
      return TRUE;
  return FALSE;
}

/* Goes only as far towards @goal as leaves the stages without a label in the night. */
static HlScoring *
score_guarded (HlScoring *start, const HlThresholds *goal)
{
  for (int retreat = 0; retreat < MAX_RETREATS; retreat++)
    {
      g_autoptr (HlScoring) tuned =
          score_towards (start, goal, 1 - (double) retreat / MAX_RETREATS);

      if (!loses_unlabelled_stage (start, tuned))
        return g_steal_pointer (&tuned);
    }
  return hl_scoring_ref (start);
}

static void
warn_of_missing_stages (HlTuning *self)
{
  const StageCounts labels = count_stages (self->tuned, self->tuned->labels);
  g_autoptr (GString) missing = g_string_new (NULL);

  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    if (labels.of[stage] == 0)
      g_string_append_printf (missing, "%s%s", missing->len > 0 ? ", " : "",
                              hl_stage_to_string (stage));
  if (missing->len > 0)
    g_ptr_array_add (self->warnings,
                     g_strdup_printf (_ ("Stages without a label were protected, not tuned: %s."),
                                      missing->str));
}

static void
warn_of_contradiction (HlTuning *self)
{
  const HlScoring *tuned = self->tuned;
  const guint n_labels = count_labels (tuned);
  guint n_unmet = 0;

  for (guint epoch = 0; epoch < tuned->n_epochs; epoch++)
    n_unmet += teaches (tuned, epoch) && tuned->automatic[epoch] != tuned->labels[epoch];
  if (2 * n_unmet > n_labels)
    g_ptr_array_add (
        self->warnings,
        g_strdup_printf (_ ("No thresholds fit %u of the %u labels. They may contradict "
                            "each other or the signals: check them, and the montage."),
                         n_unmet, n_labels));
}

HlTuning *
hl_tune (HlScoring *start, const HlTuningOptions *options, const HlProgress *progress,
         GError **error)
{
  g_autoptr (HlObjective) objective = NULL;
  Problem problem = { options };
  HlSearch search;
  HlTuning *self;

  if (!hl_tuning_check (start, error))
    return NULL;
  problem.objective = objective = hl_objective_new (options->objective, start);
  start_search (&search, start, &problem);
  if (!hl_search_run (
          &search, &options->search,
          &(HlSearchProblem){ get_fitness_cb, iterated_cb, &problem,
                              options->objective == HL_OBJECTIVE_F_MEASURE ? confirm_cb : NULL },
          progress, error))
    return NULL;

  self = g_new (HlTuning, 1);
  /* The F-measure is a staircase, on which the mean of good samples need not be good. */
  self->tuned = score_guarded (start, options->objective == HL_OBJECTIVE_F_MEASURE ? &search.best
                                                                                   : &search.mean);
  self->n_iterations = search.n_iterations;
  self->stop = search.stop;
  self->warnings = g_ptr_array_new_with_free_func (g_free);
  warn_of_missing_stages (self);
  warn_of_contradiction (self);
  return self;
}

void
hl_tuning_free (HlTuning *self)
{
  hl_scoring_unref (self->tuned);
  g_ptr_array_unref (self->warnings);
  g_free (self);
}

static gboolean
hold_out_fold (const HlThresholds *before, const HlScoring *all, const HlTuningOptions *options,
               guint fold, HlHeldOut *result, const HlProgress *progress, GError **error)
{
  g_autofree HlStage *kept = g_memdup2 (all->labels, all->n_epochs * sizeof (HlStage));
  g_autoptr (HlScoring) untuned = NULL;
  g_autoptr (HlScoring) start = NULL;
  g_autoptr (HlTuning) tuning = NULL;

  for (guint epoch = 0, label = 0; epoch < all->n_epochs; epoch++)
    if (teaches (all, epoch) && label++ % HOLD_OUT_FOLDS == fold)
      kept[epoch] = HL_STAGE_NONE;

  untuned = hl_scorer_run (all->scorer, &(HlScoringInput){ before, kept, all->edits });
  start = hl_scorer_run (all->scorer, &(HlScoringInput){ &all->thresholds, kept, all->edits });
  tuning = hl_tune (start, options, progress, error);
  if (tuning == NULL)
    return FALSE;

  for (guint epoch = 0; epoch < all->n_epochs; epoch++)
    if (kept[epoch] != all->labels[epoch])
      {
        result->n_labels++;
        result->n_right_before += untuned->stages[epoch] == all->labels[epoch];
        result->n_right_after += tuning->tuned->stages[epoch] == all->labels[epoch];
      }
  return TRUE;
}

gboolean
hl_tuning_hold_out (const HlThresholds *before, HlScoring *start, const HlTuningOptions *options,
                    HlHeldOut *result, const HlProgress *progress, GError **error)
{
  HlTuningOptions quiet = *options;

  quiet.iterated = NULL;
  *result = (HlHeldOut){ 0 };
  if (count_labels (start) < HOLD_OUT_FOLDS)
    return TRUE;

  for (guint fold = 0; fold < HOLD_OUT_FOLDS; fold++)
    {
      HlProgressPart part;

      if (!hold_out_fold (before, start, &quiet, fold, result,
                          hl_progress_part (&part, progress, fold, HOLD_OUT_FOLDS), error))
        return FALSE;
    }
  return TRUE;
}
