#include "stage/hl-weighted.h"

#include "base/hl-error.h"
#include "measure/hl-scalp.h"
#include "stage/hl-definite.h"
#include "stage/hl-method-class.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Within this margin, and with slots of both stages, rule I4 prefers R to N2. */
#define CLOSE_CALL 0.5f
/* An unproven stage loses by only this much, so that its epochs are doubtful and get a look. */
#define HELD_BACK_BY 0.1f
/* The ratios alone may take N3 for N2 where the spectrum is unusual. The levels then put that
 * right. */
#define ANCHOR_PASSES 2
/* In log-odds beside a label that the signs missed wholly, and the share left an epoch further on.
 */
#define CORRECTION_WEIGHT 0.6f
#define CORRECTION_FADE 0.93f
#define LEAST_CORRECTION 0.005f
/* One for all stages: the calibrated ones would let a label of N3 teach less than one of N2. */
#define TRIAL_TEMPERATURE 1.6f

float
hl_standing_get_score (const HlStanding *self, HlStage stage)
{
  return self->own.of[stage] + self->corrections.of[stage] + self->before.of[stage]
         + self->after.of[stage] + self->held_back[stage]
         + (stage == HL_STAGE_R ? self->preference : 0);
}

static HlProbabilities
to_probabilities (const float *scores, float temperature)
{
  HlProbabilities result;
  float most = scores[0], sum = 0;

  for (HlStage stage = 1; stage < HL_N_STAGES; stage++)
    most = MAX (most, scores[stage]);
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    sum += result.of[stage] = expf ((scores[stage] - most) / temperature);
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    result.of[stage] /= sum;
  return result;
}

HlStage
hl_standing_get_best (const HlStanding *self)
{
  HlStage best = 0;

  for (HlStage stage = 1; stage < HL_N_STAGES; stage++)
    if (hl_standing_get_score (self, stage) > hl_standing_get_score (self, best))
      best = stage;
  return best;
}

HlProbabilities
hl_standing_get_probabilities (const HlStanding *self, const float *temperatures)
{
  float scores[HL_N_STAGES];

  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    scores[stage] = hl_standing_get_score (self, stage);
  return to_probabilities (scores, temperatures[hl_standing_get_best (self)]);
}

/* What an epoch tells its neighbour. @odds is indexed [its stage][the neighbour's]. */
static HlEvidence
pass_on (const HlStanding *standing, const HlEvidence *received, HlStage label,
         float odds[HL_N_STAGES][HL_N_STAGES])
{
  HlProbabilities belief = { 0 };
  HlEvidence message = { 0 };
  float scores[HL_N_STAGES];

  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    scores[stage] = standing->own.of[stage] + standing->corrections.of[stage] + received->of[stage];
  if (label != HL_STAGE_NONE)
    belief.of[label] = 1;
  else
    belief = to_probabilities (scores, 1);

  for (HlStage next = 0; next < HL_N_STAGES; next++)
    {
      float sum = 0;

      for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
        sum += belief.of[stage] * odds[stage][next];
      message.of[next] = logf (sum);
    }
  return message;
}

/* Mistakes come in runs. So what an epoch's own signs missed of its label also counts for the
 * epochs up to the next label, less with each one. */
static void
spread_corrections (const HlWeightedNight *self, HlStanding *standings, const HlStage *labels,
                    int step)
{
  HlEvidence missed = { 0 };

  for (guint i = 0; i < self->n_epochs; i++)
    {
      const guint epoch = step > 0 ? i : self->n_epochs - 1 - i;
      HlProbabilities own;

      for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
        {
          standings[epoch].corrections.of[stage] += missed.of[stage];
          missed.of[stage] =
              fabsf (missed.of[stage]) > LEAST_CORRECTION ? CORRECTION_FADE * missed.of[stage] : 0;
        }
      if (labels[epoch] == HL_STAGE_NONE || self->weights[epoch] == NULL)
        continue;
      own = to_probabilities (standings[epoch].own.of, 1);
      for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
        missed.of[stage] = CORRECTION_WEIGHT * ((stage == labels[epoch]) - own.of[stage]);
    }
}

/* Forward-backward: the continuation rules in graded form. */
static void
hear_neighbours (const HlWeightedModel *model, HlStanding *standings, const HlStage *labels,
                 guint n_epochs)
{
  float forwards[HL_N_STAGES][HL_N_STAGES], backwards[HL_N_STAGES][HL_N_STAGES];

  for (HlStage from = 0; from < HL_N_STAGES; from++)
    for (HlStage to = 0; to < HL_N_STAGES; to++)
      forwards[from][to] = backwards[to][from] = expf (model->transitions[from][to]);
  for (guint i = 0; i + 1 < n_epochs; i++)
    {
      const guint last = n_epochs - 1 - i;

      standings[i + 1].before = pass_on (&standings[i], &standings[i].before,
                                         labels != NULL ? labels[i] : HL_STAGE_NONE, forwards);
      standings[last - 1].after =
          pass_on (&standings[last], &standings[last].after,
                   labels != NULL ? labels[last] : HL_STAGE_NONE, backwards);
    }
}

static gboolean
has_slots_of_r_and_n2 (const HlTallies *tallies, guint epoch)
{
  return tallies != NULL && tallies->rule_slots[HL_STAGE_R] != NULL
         && tallies->rule_slots[HL_STAGE_N2] != NULL && tallies->rule_slots[HL_STAGE_R][epoch] > 0
         && tallies->rule_slots[HL_STAGE_N2][epoch] > 0;
}

static void
prefer_r (HlStanding *standing)
{
  if (hl_standing_get_best (standing) == HL_STAGE_N2 && !standing->unproven[HL_STAGE_R]
      && hl_standing_get_score (standing, HL_STAGE_N2)
                 - hl_standing_get_score (standing, HL_STAGE_R)
             < CLOSE_CALL)
    standing->preference = CLOSE_CALL;
}

static void
hold_back_unproven (HlStanding *standing)
{
  float ceiling = -INFINITY;

  if (!standing->unproven[HL_STAGE_N3] && !standing->unproven[HL_STAGE_R])
    return;
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    if (!standing->unproven[stage])
      ceiling = MAX (ceiling, hl_standing_get_score (standing, stage) - HELD_BACK_BY);
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    if (standing->unproven[stage])
      standing->held_back[stage] = fminf (0, ceiling - hl_standing_get_score (standing, stage));
}

/* The last step, once the evidence and the neighbours are in. */
static void
settle (HlStanding *standing, gboolean may_prefer_r)
{
  standing->preference = 0;
  memset (standing->held_back, 0, sizeof standing->held_back);
  hold_back_unproven (standing);
  if (may_prefer_r)
    prefer_r (standing);
}

HlCriterionValues
hl_weighted_night_get_values (const HlWeightedNight *self, const HlTallies *tallies, guint epoch)
{
  HlCriterionValues values = self->values[epoch];

  if (tallies != NULL)
    hl_criteria_add_tallies (&values, tallies, epoch, self->n_epochs);
  return values;
}

HlStanding *
hl_weighted_night_weigh (const HlWeightedNight *self, const HlTallies *tallies,
                         const HlThresholds *thresholds, const HlStage *labels)
{
  HlStanding *standings = g_new0 (HlStanding, self->n_epochs);

  for (guint epoch = 0; epoch < self->n_epochs; epoch++)
    if (self->weights[epoch] != NULL)
      {
        const HlCriterionValues values = hl_weighted_night_get_values (self, tallies, epoch);

        standings[epoch].own = hl_weights_weigh (self->weights[epoch], &values, thresholds);
      }
  for (int step = -1; labels != NULL && step <= 1; step += 2)
    spread_corrections (self, standings, labels, step);
  hear_neighbours (self->model, standings, labels, self->n_epochs);
  if (tallies != NULL)
    hl_mark_unproven_stages (self, tallies, thresholds, labels, standings);
  for (guint epoch = 0; epoch < self->n_epochs; epoch++)
    settle (&standings[epoch], has_slots_of_r_and_n2 (tallies, epoch));
  return standings;
}

static void
mix (HlEvidence *out, const HlEvidence *plain, const HlEvidence *with_levels, float trust)
{
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    out->of[stage] = (1 - trust) * plain->of[stage] + trust * with_levels->of[stage];
}

static void
blend (HlWeightedNight *self)
{
  for (guint index = 0; index < self->model->sets->len; index++)
    {
      const HlLeadSet *set = &g_array_index (self->model->sets, HlLeadSet, index);
      HlWeights *out = &self->blends[index];

      mix (&out->baseline, &set->plain.baseline, &set->with_levels.baseline, self->trust);
      for (guint i = 0; i < HL_N_CRITERIA; i++)
        {
          out->counts[i] = set->plain.counts[i] || (self->trust > 0 && set->with_levels.counts[i]);
          for (guint ramp = 0; ramp < HL_N_RAMPS; ramp++)
            mix (&out->slopes[i][ramp], &set->plain.slopes[i][ramp],
                 &set->with_levels.slopes[i][ramp], self->trust);
        }
    }
}

static const HlWeights *
find_weights (const HlWeightedNight *self, guint leads)
{
  for (guint i = 0; i < self->model->sets->len; i++)
    if ((g_array_index (self->model->sets, HlLeadSet, i).leads & ~leads) == 0)
      return &self->blends[i];
  return NULL;
}

static gboolean
choose_weights (HlWeightedNight *self, const HlMeasurements *measurements, guint epoch)
{
  guint leads = 0;

  for (HlRole role = 0; role < HL_N_ROLES; role++)
    leads |= (guint) hl_measurements_has_lead (measurements, role, epoch) << role;
  self->weights[epoch] = find_weights (self, leads & ~self->noisy_leads);
  if (self->weights[epoch] == NULL)
    self->weights[epoch] = find_weights (self, leads);
  return self->weights[epoch] != NULL || !hl_measurements_has_eeg (measurements, epoch);
}

static void
anchor_levels (HlWeightedNight *self)
{
  g_autofree HlStage *stages = hl_stages_new (self->n_epochs);
  g_autofree HlStanding *standings = NULL;
  HlThresholds defaults;

  hl_thresholds_init (&defaults);
  standings = hl_weighted_night_weigh (self, NULL, &defaults, NULL);
  for (guint epoch = 0; epoch < self->n_epochs; epoch++)
    if (self->weights[epoch] != NULL)
      stages[epoch] = hl_standing_get_best (&standings[epoch]);
  self->trust = hl_criteria_anchor (self->values, stages, self->n_epochs);
  blend (self);
}

HlWeightedNight *
hl_weighted_night_new (const HlMeasurements *measurements, const HlWeightedModel *model,
                       GError **error)
{
  HlWeightedNight *self = g_new (HlWeightedNight, 1);

  *self = (HlWeightedNight){ .measurements = measurements,
                             .model = model,
                             .n_epochs = measurements->n_epochs,
                             .values = hl_criteria_measure (measurements),
                             .noisy_leads = hl_find_noisy_leads (measurements),
                             .blends = g_new0 (HlWeights, model->sets->len),
                             .weights = g_new0 (const HlWeights *, measurements->n_epochs) };
  for (guint epoch = 0; epoch < self->n_epochs; epoch++)
    if (!choose_weights (self, measurements, epoch))
      {
        hl_fail (error, HL_ERROR_MISMATCH,
                 _ ("The model was not fitted for the EEG leads that epoch %u has"), epoch + 1);
        hl_weighted_night_free (self);
        return NULL;
      }
  blend (self);
  for (int pass = 0; pass < ANCHOR_PASSES; pass++)
    anchor_levels (self);
  return self;
}

void
hl_weighted_night_free (HlWeightedNight *self)
{
  g_free (self->values);
  g_free (self->blends);
  g_free (self->weights);
  g_free (self);
}

static gpointer
parse_model (JsonObject *root, GError **error)
{
  return hl_weighted_model_parse (root, error);
}

static gpointer
prepare (const HlMeasurements *measurements, gconstpointer model, GError **error)
{
  return hl_weighted_night_new (measurements, model, error);
}

static gboolean
has_tally (const HlMeasurements *measurements, const HlCriterion *criterion)
{
  const HlEventType type = criterion->kind == HL_CRITERION_SLOTS ? HL_EVENT_REM : criterion->type;

  return measurements->candidates[type] != NULL || measurements->tallies.count[type] != NULL;
}

static gboolean
uses_threshold (gconstpointer night, HlThresholdId id)
{
  const HlWeightedNight *self = night;
  const guint index = id - HL_FIRST_CRITERION;

  if (index >= HL_N_CRITERIA)
    return hl_threshold_get_info (id)->group == HL_THRESHOLD_GROUP_WEIGHTED;
  if (hl_criteria[index].kind > HL_CRITERION_CHIN)
    return has_tally (self->measurements, &hl_criteria[index]);
  for (guint epoch = 0; epoch < self->n_epochs; epoch++)
    if (self->weights[epoch] != NULL && self->weights[epoch]->counts[index]
        && !isnan (self->values[epoch].of[index]))
      return TRUE;
  return FALSE;
}

/* By how much the stage leads its best rival, before what is needed of it. */
static float
get_lead (const HlScoring *scoring, guint epoch, HlStage stage)
{
  const HlStanding *standing = (const HlStanding *) scoring->detail + epoch;
  float rival = -INFINITY;

  for (HlStage other = 0; other < HL_N_STAGES; other++)
    if (other != stage)
      rival = MAX (rival, hl_standing_get_score (standing, other));
  return hl_standing_get_score (standing, stage) - rival
         + scoring->thresholds.value[HL_THRESHOLD_NEEDED_W + stage];
}

static void
get_measure (gconstpointer night, const HlScoring *scoring, HlThresholdId id, float *values)
{
  const HlWeightedNight *self = night;

  for (guint epoch = 0; epoch < self->n_epochs; epoch++)
    if (self->weights[epoch] != NULL)
      values[epoch] = id < HL_FIRST_CRITERION
                          ? get_lead (scoring, epoch, id - HL_THRESHOLD_NEEDED_W)
                          : hl_weighted_night_get_values (self, scoring->tallies, epoch)
                                .of[id - HL_FIRST_CRITERION];
}

static void
score (gconstpointer night, HlScoring *scoring)
{
  const HlWeightedNight *self = night;
  const HlStanding *standings = scoring->detail =
      hl_weighted_night_weigh (self, scoring->tallies, &scoring->thresholds, scoring->labels);

  for (guint epoch = 0; epoch < self->n_epochs; epoch++)
    if (self->weights[epoch] != NULL)
      {
        scoring->probabilities[epoch] =
            hl_standing_get_probabilities (&standings[epoch], self->model->temperatures);
        scoring->automatic[epoch] = hl_probabilities_get_best (&scoring->probabilities[epoch]);
      }
}

typedef struct
{
  const HlWeights *weights;
  HlCriterionValues values;
  HlStanding standing;
  gboolean may_prefer_r;
} TrialEpoch;
typedef struct
{
  guint n_epochs;
  TrialEpoch epochs[];
} Trial;

static gpointer
trial_new (gconstpointer night, const HlScoring *base, const guint *epochs, guint n_epochs)
{
  const HlWeightedNight *self = night;
  Trial *trial = g_malloc (sizeof (Trial) + n_epochs * sizeof (TrialEpoch));

  trial->n_epochs = n_epochs;
  for (guint i = 0; i < n_epochs; i++)
    trial->epochs[i] = (TrialEpoch){ self->weights[epochs[i]],
                                     hl_weighted_night_get_values (self, base->tallies, epochs[i]),
                                     ((const HlStanding *) base->detail)[epochs[i]],
                                     has_slots_of_r_and_n2 (base->tallies, epochs[i]) };
  return trial;
}

static void
trial_run (gconstpointer data, const HlThresholds *thresholds, HlProbabilities *results)
{
  const Trial *trial = data;

  for (guint i = 0; i < trial->n_epochs; i++)
    {
      const TrialEpoch *epoch = &trial->epochs[i];
      HlStanding standing = epoch->standing;
      float scores[HL_N_STAGES];

      standing.own = hl_weights_weigh (epoch->weights, &epoch->values, thresholds);
      settle (&standing, epoch->may_prefer_r);
      for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
        scores[stage] = hl_standing_get_score (&standing, stage);
      results[i] = to_probabilities (scores, TRIAL_TEMPERATURE);
    }
}

const HlMethodClass hl_weighted_class = {
  .parse_model = parse_model,
  .free_model = (GDestroyNotify) hl_weighted_model_free,
  .prepare = prepare,
  .free_night = (GDestroyNotify) hl_weighted_night_free,
  .reads = HL_EVENT_BIT (HL_EVENT_FLAT) - 1,
  .uses_threshold = uses_threshold,
  .get_measure = get_measure,
  .score = score,
  .free_detail = g_free,
  .explain = hl_weighted_explain,
  .trial_new = trial_new,
  .trial_group = HL_THRESHOLD_GROUP_WEIGHTED,
  .trial_run = trial_run,
  .free_trial = g_free,
};
