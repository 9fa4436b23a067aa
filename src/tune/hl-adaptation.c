#include "tune/hl-adaptation.h"

#include "base/hl-error.h"
#include "base/hl-format.h"
#include "base/hl-random.h"
#include "signal/hl-statistics.h"
#include "tune/hl-properties.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MARGIN_EPOCHS 60
#define LEAST_EPOCHS 120
/* The cost is least where every threshold halves the night, whatever the stages' real shares, so
 * the search stays this many spreads from the defaults. */
#define REACH_SPREADS 1.0
#define ANNEALING_STEPS 1500
#define FIRST_TEMPERATURE 0.02
#define LAST_TEMPERATURE 0.0002
#define STEP_SPREADS 0.4
#define LEAST_STEP_SPREADS 0.02
#define LEAST_TERM 0.01
#define DECIMALS 3

typedef struct
{
  const HlProperties *properties;
  guint first_epoch; /* The sleep period, with a margin */
  guint n_epochs;
  float *n_met; /* Scratch: for each epoch */
  HlThresholdId free[HL_N_THRESHOLDS];
  guint n_free;
} Problem;

/* 1 / (similarity × dissimilarity): Fleiss' kappa among the stage's properties, and the standard
 * deviation over the night of the share that is met. */
static double
get_stage_cost (const Problem *self, const HlThresholds *thresholds, HlStage stage)
{
  double n = 0, mean, squares = 0, variance, chance;

  memset (self->n_met, 0, self->n_epochs * sizeof (float));
  for (guint i = 0; i < self->properties->list->len; i++)
    {
      const HlProperty *property = &g_array_index (self->properties->list, HlProperty, i);
      const float *values = self->properties->measures[property->threshold] + self->first_epoch;
      const float threshold = thresholds->value[property->threshold],
                  sign = property->above ? 1 : -1;

      n += property->stage == stage;
      for (guint epoch = 0; property->stage == stage && epoch < self->n_epochs; epoch++)
        self->n_met[epoch] += sign * (values[epoch] - threshold) > 0 ? 1 : 0;
    }
  if (n < 2)
    return 0;

  mean = hl_sum (self->n_met, self->n_epochs) / (self->n_epochs * n);
  for (guint epoch = 0; epoch < self->n_epochs; epoch++)
    self->n_met[epoch] *= self->n_met[epoch];
  squares = hl_sum (self->n_met, self->n_epochs) / (self->n_epochs * n * n);
  variance = MAX (squares - mean * mean, 0);
  chance = mean * (1 - mean);
  return 1
         / (fmax ((n * variance / chance - 1) / (n - 1), LEAST_TERM)
            * MAX (sqrt (variance), LEAST_TERM));
}

static double
get_cost (const Problem *self, const HlThresholds *thresholds)
{
  double cost = 0;

  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    cost += get_stage_cost (self, thresholds, stage);
  return cost;
}

static HlThresholds
set_within_reach (const HlThresholds *from, HlThresholdId id, double value)
{
  const HlThresholdInfo *info = hl_threshold_get_info (id);
  const double reach = REACH_SPREADS * info->spread;
  HlThresholds moved = *from;

  moved.value[id] = hl_round_to (
      CLAMP (value, info->default_value - reach, info->default_value + reach), DECIMALS);
  hl_thresholds_constrain (&moved);
  return moved;
}

static HlThresholds
move (const HlThresholds *from, HlThresholdId id, double spreads)
{
  return set_within_reach (from, id,
                           from->value[id] + spreads * hl_threshold_get_info (id)->spread);
}

static gboolean
anneal (const Problem *self, HlThresholds *thresholds, const HlProgress *progress, GError **error)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  double cost = get_cost (self, thresholds);

  for (guint step = 0; step < ANNEALING_STEPS; step++)
    {
      const double done = (double) step / ANNEALING_STEPS,
                   temperature =
                       FIRST_TEMPERATURE * pow (LAST_TEMPERATURE / FIRST_TEMPERATURE, done);
      const HlThresholdId id = self->free[g_rand_int_range (random, 0, self->n_free)];
      const HlThresholds tried = move (thresholds, id, STEP_SPREADS * hl_random_normal (random));
      const double tried_cost = get_cost (self, &tried);

      if (!hl_progress_report (progress, done, error))
        return FALSE;
      if (g_rand_double (random) < exp ((1 - tried_cost / cost) / temperature))
        {
          *thresholds = tried;
          cost = tried_cost;
        }
    }
  return TRUE;
}

static void
descend (const Problem *self, HlThresholds *thresholds)
{
  double cost = get_cost (self, thresholds), step = STEP_SPREADS;

  while (step >= LEAST_STEP_SPREADS)
    {
      const double before = cost;

      for (guint i = 0; i < 2 * self->n_free; i++)
        {
          const HlThresholds tried =
              move (thresholds, self->free[i / 2], i % 2 == 0 ? step : -step);
          const double tried_cost = get_cost (self, &tried);

          if (tried_cost < cost)
            {
              *thresholds = tried;
              cost = tried_cost;
            }
        }
      step /= cost < before ? 1 : 2;
    }
}

static gboolean
find_period (Problem *self, const HlScoring *scoring, GError **error)
{
  guint first = 0, last = 0;

  if (!hl_stages_find_main_sleep (scoring->stages, scoring->n_epochs, &first, &last)
      || last - first < LEAST_EPOCHS)
    return hl_fail (error, HL_ERROR_TOO_LITTLE,
                    _ ("Adapting without labels takes a night with an hour of sleep or more"));
  self->first_epoch = first - MIN (first, MARGIN_EPOCHS);
  self->n_epochs = MIN (last + 1 + MARGIN_EPOCHS, scoring->n_epochs) - self->first_epoch;
  return TRUE;
}

gboolean
hl_adapt (const HlScoring *scoring, HlAdaptation adaptation, HlThresholds *result,
          const HlProgress *progress, GError **error)
{
  g_autoptr (HlProperties) properties = hl_properties_new (scoring);
  g_autofree float *scratch = g_new (float, scoring->n_epochs);
  Problem self = { .properties = properties, .n_met = scratch };

  *result = scoring->thresholds;
  if (adaptation == HL_ADAPT_NOT)
    return TRUE;
  if (properties->list->len == 0)
    return hl_fail (error, HL_ERROR_INVALID,
                    _ ("The method “%s” has no thresholds to tune: its limits are in its model"),
                    hl_method_to_string (hl_scorer_get_method (scoring->scorer)));
  if (!find_period (&self, scoring, error))
    return FALSE;

  for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
    {
      const float start = properties->measures[id] != NULL
                              ? hl_percentile (properties->measures[id] + self.first_epoch,
                                               self.n_epochs, 1, hl_threshold_get_usual_share (id))
                              : NAN;

      if (result->locked[id] || isnan (start))
        continue;
      self.free[self.n_free++] = id;
      *result = set_within_reach (result, id, start);
    }
  if (adaptation == HL_ADAPT_BY_PERCENTILES || self.n_free == 0)
    return TRUE;
  if (!anneal (&self, result, progress, error))
    return FALSE;
  descend (&self, result);
  return TRUE;
}
