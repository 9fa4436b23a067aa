#include "tune/hl-objective.h"

#include "tune/hl-agreement.h"

#include <math.h>

/* The share of labels taken to be slips of the finger, which no threshold should chase. */
#define SLIP_RATE 0.02
/* Against the log-likelihood, for each squared spread by which a threshold has moved. */
#define PULL 0.2
/* A stage without a label keeps this many of its sure epochs, each counting as a label. */
#define ANCHORS_PER_STAGE 2
#define ANCHOR_MIN_CONFIDENCE 0.6f

struct _HlObjective
{
  HlObjectiveKind kind;
  HlScoring *start;
  GArray *epochs; /* (element-type guint): in order */
  GArray *stages; /* (element-type HlStage): wanted at each of them */
  HlTrial *trial;
};

/* Sure epochs of the stage, taken evenly over the night. */
static void
anchor_stage (const HlScoring *scoring, HlStage stage, HlStage *wanted)
{
  g_autoptr (GArray) sure = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint epoch = 0; epoch < scoring->n_epochs; epoch++)
    if (scoring->stages[epoch] == stage
        && hl_scoring_get_confidence (scoring, epoch) >= ANCHOR_MIN_CONFIDENCE)
      g_array_append_val (sure, epoch);

  for (guint part = 0; part < ANCHORS_PER_STAGE && sure->len > 0; part++)
    wanted[g_array_index (sure, guint, (2 * part + 1) * sure->len / (2 * ANCHORS_PER_STAGE))] =
        stage;
}

static void
choose_epochs (HlObjective *self)
{
  const HlScoring *start = self->start;
  g_autofree HlStage *wanted = g_memdup2 (start->labels, start->n_epochs * sizeof (HlStage));
  gboolean labelled[HL_N_STAGES + 1] = { FALSE };

  for (guint epoch = 0; epoch < start->n_epochs; epoch++)
    if (start->automatic[epoch] != HL_STAGE_NONE)
      labelled[start->labels[epoch]] = TRUE;
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    if (!labelled[stage])
      anchor_stage (start, stage, wanted);

  for (guint epoch = 0; epoch < start->n_epochs; epoch++)
    if (wanted[epoch] != HL_STAGE_NONE && start->automatic[epoch] != HL_STAGE_NONE)
      {
        g_array_append_val (self->epochs, epoch);
        g_array_append_val (self->stages, wanted[epoch]);
      }
}

static void
set_base (HlObjective *self, HlScoring *base)
{
  g_clear_pointer (&self->trial, hl_trial_free);
  self->trial = hl_trial_new (base, (const guint *) self->epochs->data, self->epochs->len);
}

HlObjective *
hl_objective_new (HlObjectiveKind kind, HlScoring *start)
{
  HlObjective *self = g_new0 (HlObjective, 1);

  self->kind = kind;
  self->start = hl_scoring_ref (start);
  self->epochs = g_array_new (FALSE, FALSE, sizeof (guint));
  self->stages = g_array_new (FALSE, FALSE, sizeof (HlStage));
  choose_epochs (self);
  set_base (self, start);
  return self;
}

void
hl_objective_free (HlObjective *self)
{
  hl_trial_free (self->trial);
  g_array_unref (self->stages);
  g_array_unref (self->epochs);
  hl_scoring_unref (self->start);
  g_free (self);
}

gboolean
hl_objective_uses_threshold (const HlObjective *self, HlThresholdId id)
{
  return hl_scorer_uses_threshold (self->start->scorer, id)
         && hl_trial_uses_threshold (self->trial, id);
}

void
hl_objective_move_to (HlObjective *self, const HlThresholds *thresholds)
{

  g_autoptr (HlScoring) base = hl_scoring_vary (self->start, thresholds);

  set_base (self, base);
}

static double
get_pull (const HlThresholds *thresholds, const HlThresholds *start)
{
  double sum = 0;

  for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
    {
      const double moved =
          (thresholds->value[id] - start->value[id]) / hl_threshold_get_info (id)->spread;

      sum += moved * moved;
    }
  return PULL * sum;
}

static double
get_log_likelihood (const HlProbabilities *results, const HlStage *wanted, guint n_epochs)
{
  double sum = 0;

  for (guint i = 0; i < n_epochs; i++)
    sum += log ((1 - SLIP_RATE) * results[i].of[wanted[i]] + SLIP_RATE / HL_N_STAGES);
  return sum;
}

static double
get_f_measure (const HlProbabilities *results, const HlStage *wanted, guint n_epochs)
{
  HlConfusion confusion = { 0 };

  for (guint i = 0; i < n_epochs; i++)
    confusion.count[wanted[i]][hl_probabilities_get_best (&results[i])]++;
  return hl_confusion_get_macro_f1 (&confusion);
}

double
hl_objective_get_fitness (const HlObjective *self, const HlThresholds *thresholds)
{
  const guint n_epochs = self->epochs->len;
  const HlStage *wanted = (const HlStage *) self->stages->data;
  g_autofree HlProbabilities *results = g_new (HlProbabilities, n_epochs);

  hl_trial_run (self->trial, thresholds, results);
  if (self->kind == HL_OBJECTIVE_F_MEASURE)
    return get_f_measure (results, wanted, n_epochs);
  return get_log_likelihood (results, wanted, n_epochs)
         - get_pull (thresholds, &self->start->thresholds);
}
