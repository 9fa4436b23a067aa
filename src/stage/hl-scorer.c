#include "signal/hl-statistics.h"
#include "stage/hl-method-class.h"
#include "stage/hl-selection.h"

#include <math.h>

/* Below this probability an automatic stage is wrong about as often as it is right. */
#define DOUBTFUL_BELOW 0.65f

struct _HlScorer
{
  HlMeasurements *measurements;
  HlMethod method;
  const HlMethodClass *class;
  HlModel *model;
  gpointer night;
};

typedef struct
{
  HlScoring public;
  HlTallies own_tallies;
  HlScoring *observer; /* (nullable): the owner of the observations and the ruling, if another */
} Scoring;

struct _HlTrial
{
  HlScoring *base;
  const HlMethodClass *class;
  gpointer data;
};

HlScorer *
hl_scorer_new (HlMeasurements *measurements, HlMethod method, HlModel *model, GError **error)
{
  const HlMethodClass *class = hl_method_get_class (method);
  gpointer night;
  HlScorer *self;

  g_return_val_if_fail (measurements != NULL, NULL);

  if (model == NULL)
    model = hl_model_get_shipped (method);
  else if (!hl_model_check_method (model, method, error))
    return NULL;

  night = class->prepare (measurements, model != NULL ? hl_model_get_data (model) : NULL, error);
  if (night == NULL)
    return NULL;

  self = g_atomic_rc_box_new (HlScorer);
  *self = (HlScorer){ .measurements = hl_measurements_ref (measurements),
                      .method = method,
                      .class = class,
                      .model = model != NULL ? hl_model_ref (model) : NULL,
                      .night = night };
  return self;
}

HlScorer *
hl_scorer_ref (HlScorer *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
scorer_clear (gpointer data)
{
  HlScorer *self = data;

  if (self->class->free_night != NULL)
    self->class->free_night (self->night);
  g_clear_pointer (&self->model, hl_model_unref);
  hl_measurements_unref (self->measurements);
}

void
hl_scorer_unref (HlScorer *self)
{
  g_atomic_rc_box_release_full (self, scorer_clear);
}

HlMeasurements *
hl_scorer_get_measurements (const HlScorer *self)
{
  return self->measurements;
}

HlMethod
hl_scorer_get_method (const HlScorer *self)
{
  return self->method;
}

HlModel *
hl_scorer_get_model (const HlScorer *self)
{
  return self->model;
}

gconstpointer
hl_scorer_get_night (const HlScorer *self)
{
  return self->night;
}

gboolean
hl_scorer_uses_threshold (const HlScorer *self, HlThresholdId id)
{
  if (hl_threshold_get_info (id)->group == HL_THRESHOLD_GROUP_EVENTS)
    return (hl_selection_get_types (self->measurements, id) & self->class->reads) != 0;
  return self->class->uses_threshold != NULL && self->class->uses_threshold (self->night, id);
}

float *
hl_scoring_dup_measure (const HlScoring *self, HlThresholdId id)
{
  const HlScorer *scorer = self->scorer;
  float *values = hl_series_new (self->n_epochs);

  if (hl_threshold_get_info (id)->group == HL_THRESHOLD_GROUP_EVENTS)
    hl_selection_get_measure (scorer->measurements, id, values);
  else if (hl_scorer_uses_threshold (scorer, id))
    scorer->class->get_measure (scorer->night, self, id, values);
  return values;
}

static void
copy_input (HlScoring *self, const HlScoringInput *input)
{
  if (input->thresholds != NULL)
    self->thresholds = *input->thresholds;
  else
    hl_thresholds_init (&self->thresholds);

  self->labels = input->labels != NULL
                     ? g_memdup2 (input->labels, self->n_epochs * sizeof (HlStage))
                     : hl_stages_new (self->n_epochs);

  self->edits = g_array_new (FALSE, FALSE, sizeof (HlEvidenceEdit));
  if (input->edits != NULL)
    g_array_append_vals (self->edits, input->edits->data, input->edits->len);
}

static void
tally_rules (const HlRuling *ruling, HlTallies *tallies)
{
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    tallies->rule_slots[stage] = g_new0 (float, ruling->n_epochs);
  for (guint slot = 0; slot < ruling->n_epochs * HL_SLOTS_PER_EPOCH; slot++)
    if (ruling->slots[slot].stage != HL_STAGE_NONE)
      tallies->rule_slots[ruling->slots[slot].stage][slot / HL_SLOTS_PER_EPOCH]++;
}

static void
observe (Scoring *scoring, const HlMeasurements *measurements)
{
  HlScoring *self = &scoring->public;

  self->observations = hl_observe (measurements, &self->thresholds, self->edits);
  self->ruling = hl_rules_apply (self->observations, self->labels);
  hl_observations_tally (self->observations, &scoring->own_tallies);
  tally_rules (self->ruling, &scoring->own_tallies);
  self->tallies = &scoring->own_tallies;
}

static HlScoring *
run (HlScorer *self, const HlScoringInput *input, HlScoring *observer)
{
  Scoring *whole = g_atomic_rc_box_new0 (Scoring);
  HlScoring *scoring = &whole->public;
  const guint n_epochs = self->measurements->n_epochs;

  scoring->scorer = hl_scorer_ref (self);
  scoring->n_epochs = n_epochs;
  copy_input (scoring, input != NULL ? input : &(const HlScoringInput){ 0 });
  if (observer != NULL)
    {
      whole->observer = hl_scoring_ref (observer);
      scoring->observations = observer->observations;
      scoring->ruling = observer->ruling;
      scoring->tallies = observer->tallies;
    }
  else if (self->measurements->montage != NULL)
    observe (whole, self->measurements);
  else
    scoring->tallies = &self->measurements->tallies;

  scoring->automatic = hl_stages_new (n_epochs);
  scoring->probabilities = g_new0 (HlProbabilities, n_epochs);
  self->class->score (self->night, scoring);

  scoring->stages = g_new (HlStage, n_epochs);
  for (guint epoch = 0; epoch < n_epochs; epoch++)
    scoring->stages[epoch] = scoring->labels[epoch] != HL_STAGE_NONE ? scoring->labels[epoch]
                                                                     : scoring->automatic[epoch];
  return scoring;
}

HlScoring *
hl_scorer_run (HlScorer *self, const HlScoringInput *input)
{
  return run (self, input, NULL);
}

HlScoring *
hl_scoring_vary (const HlScoring *self, const HlThresholds *thresholds)
{
  HlScoring *observer = ((const Scoring *) self)->observer != NULL
                            ? ((const Scoring *) self)->observer
                            : (HlScoring *) self;

  for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
    if (hl_threshold_get_info (id)->group == HL_THRESHOLD_GROUP_EVENTS
        && thresholds->value[id] != self->thresholds.value[id])
      observer = NULL;
  return run (self->scorer, &(HlScoringInput){ thresholds, self->labels, self->edits }, observer);
}

HlScoring *
hl_scoring_ref (HlScoring *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
scoring_clear (gpointer data)
{
  Scoring *whole = data;
  HlScoring *self = &whole->public;

  if (self->detail != NULL)
    self->scorer->class->free_detail (self->detail);
  g_free (self->stages);
  g_free (self->probabilities);
  g_free (self->automatic);
  hl_tallies_clear (&whole->own_tallies);
  if (whole->observer != NULL)
    hl_scoring_unref (whole->observer);
  else
    {
      g_clear_pointer (&self->ruling, hl_ruling_free);
      g_clear_pointer (&self->observations, hl_observations_free);
    }
  g_array_unref (self->edits);
  g_free (self->labels);
  hl_scorer_unref (self->scorer);
}

void
hl_scoring_unref (HlScoring *self)
{
  g_atomic_rc_box_release_full (self, scoring_clear);
}

float
hl_scoring_get_confidence (const HlScoring *self, guint epoch)
{
  g_return_val_if_fail (epoch < self->n_epochs, 0);

  if (self->labels[epoch] != HL_STAGE_NONE)
    return 1;
  if (self->automatic[epoch] == HL_STAGE_NONE)
    return 0;
  return self->probabilities[epoch].of[self->automatic[epoch]];
}

gboolean
hl_scoring_is_doubtful (const HlScoring *self, guint epoch)
{
  g_return_val_if_fail (epoch < self->n_epochs, FALSE);

  return self->stages[epoch] != HL_STAGE_NONE
         && hl_scoring_get_confidence (self, epoch) < DOUBTFUL_BELOW;
}

HlTrial *
hl_trial_new (HlScoring *base, const guint *epochs, guint n_epochs)
{
  const HlScorer *scorer = base->scorer;
  HlTrial *self;

  g_return_val_if_fail (scorer->class->trial_new != NULL, NULL);

  self = g_new (HlTrial, 1);
  self->base = hl_scoring_ref (base);
  self->class = scorer->class;
  self->data = self->class->trial_new (scorer->night, base, epochs, n_epochs);
  return self;
}

void
hl_trial_free (HlTrial *self)
{
  self->class->free_trial (self->data);
  hl_scoring_unref (self->base);
  g_free (self);
}

gboolean
hl_trial_uses_threshold (const HlTrial *self, HlThresholdId id)
{
  return hl_threshold_get_info (id)->group == self->class->trial_group;
}

void
hl_trial_run (const HlTrial *self, const HlThresholds *thresholds, HlProbabilities *results)
{
  self->class->trial_run (self->data, thresholds, results);
}

HlStage
hl_probabilities_get_best (const HlProbabilities *self)
{
  HlStage best = HL_STAGE_W;

  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    if (self->of[stage] > self->of[best])
      best = stage;
  return best;
}
