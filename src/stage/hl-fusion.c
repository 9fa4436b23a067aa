/* The method `fusion`: data, feature and decision fusion after Chen et al. (2016). */
#include "signal/hl-statistics.h"
#include "stage/hl-fusion-table.h"
#include "stage/hl-method-class.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define QUIET_SHARE 0.2
/* Symbols give no probabilities. These shares only rank epochs by how well their neighbours agree.
 */
#define SHARE_OF_WINNER 0.4f
#define SHARE_OF_VOTE 0.16f
#define N_VOTES 3

/* A value for each EEG lead; the other parameters have only the first. */
typedef struct
{
  float of[HL_N_PARAMETERS][HL_N_EEG_ROLES];
} Parameters;

typedef struct
{
  const HlMeasurements *measurements;
  Parameters *epochs;
} Night;

static void
fuse_eeg (Night *self, HlRole role)
{
  float *const *bands = self->measurements->epochs[role];
  const float quiet =
      hl_percentile (bands[HL_QUANTITY_DELTA], self->measurements->n_epochs, 1, QUIET_SHARE);

  for (guint epoch = 0; epoch < self->measurements->n_epochs; epoch++)
    {
      Parameters *parameters = &self->epochs[epoch];
      double total = 0;

      for (HlQuantity band = HL_QUANTITY_DELTA; band <= HL_QUANTITY_BETA; band++)
        total += expf (bands[band][epoch]);
      parameters->of[HL_PARAMETER_LOW_WAVES][role] =
          HL_DB_PER_NEPER * (bands[HL_QUANTITY_DELTA][epoch] - quiet);
      parameters->of[HL_PARAMETER_DELTA][role] =
          100 * expf (bands[HL_QUANTITY_DELTA][epoch]) / total;
      parameters->of[HL_PARAMETER_THETA][role] =
          100 * expf (bands[HL_QUANTITY_THETA][epoch]) / total;
      parameters->of[HL_PARAMETER_STABILITY][role] =
          100 * expf (bands[HL_QUANTITY_BETA][epoch]) / total;
    }
}

static gpointer
prepare (const HlMeasurements *measurements, gconstpointer model, GError **error)
{
  const float *correlation = measurements->epochs[HL_ROLE_EOG][HL_QUANTITY_CORRELATION];
  const float *activity = measurements->epochs[HL_ROLE_CHIN][HL_QUANTITY_ACTIVITY];
  const gboolean has_chin =
      activity != NULL && measurements->epochs[HL_ROLE_CHIN][HL_QUANTITY_TONE] != NULL;
  const HlChinScale scale =
      has_chin ? hl_measurements_get_chin_scale (measurements) : (HlChinScale){ 0 };
  Night *self = g_new (Night, 1);

  *self =
      (Night){ measurements, (Parameters *) hl_series_new ((gsize) measurements->n_epochs
                                                           * HL_N_PARAMETERS * HL_N_EEG_ROLES) };
  for (HlRole role = 0; role < HL_N_EEG_ROLES; role++)
    if (measurements->epochs[role][HL_QUANTITY_DELTA] != NULL)
      fuse_eeg (self, role);
  for (guint epoch = 0; epoch < measurements->n_epochs; epoch++)
    {
      self->epochs[epoch].of[HL_PARAMETER_EYE_CORRELATION][0] =
          correlation != NULL ? correlation[epoch] : NAN;
      self->epochs[epoch].of[HL_PARAMETER_CHIN][0] =
          has_chin ? hl_chin_scale_apply (scale, activity[epoch]) : NAN;
    }
  return self;
}

static void
night_free (gpointer night)
{
  g_free (((Night *) night)->epochs);
  g_free (night);
}

static float
get_count (const HlTallies *tallies, HlEventType type, guint epoch)
{
  return tallies->count[type] != NULL ? tallies->count[type][epoch] : NAN;
}

static Parameters
get_parameters (const Night *self, const HlTallies *tallies, guint epoch)
{
  Parameters parameters = self->epochs[epoch];

  parameters.of[HL_PARAMETER_SPINDLES][0] = get_count (tallies, HL_EVENT_SPINDLE, epoch);
  parameters.of[HL_PARAMETER_K_COMPLEXES][0] = get_count (tallies, HL_EVENT_K_COMPLEX, epoch);
  parameters.of[HL_PARAMETER_EYE_MOVEMENTS][0] =
      get_count (tallies, HL_EVENT_REM, epoch)
      + fmaxf (get_count (tallies, HL_EVENT_BLINK, epoch), 0);
  return parameters;
}

/* The second level of feature fusion takes the middle one of the leads' symbols. Symbols rise with
 * their values, so that is the symbol of the middle value. Two leads meet half way. */
static float
fuse_leads (const float *leads)
{
  float sum = 0, least = INFINITY, most = -INFINITY;
  guint n = 0;

  for (HlRole role = 0; role < HL_N_EEG_ROLES; role++)
    if (!isnan (leads[role]))
      {
        sum += leads[role];
        least = MIN (least, leads[role]);
        most = MAX (most, leads[role]);
        n++;
      }
  if (n == HL_N_EEG_ROLES)
    return sum - least - most;
  return n > 0 ? sum / n : NAN;
}

static guint8
to_symbol (HlParameter parameter, float value, const HlThresholds *thresholds)
{
  const HlParameterInfo *info = &hl_parameters[parameter];
  guint8 symbol = 0;

  for (guint i = 0; i < info->n_thresholds; i++)
    symbol += value >= thresholds->value[info->first_threshold + i];
  return isnan (value) ? HL_NO_SYMBOL : symbol;
}

/* One epoch after feature fusion, and the rule that it met. */
typedef struct
{
  float values[HL_N_PARAMETERS];
  const HlFusionRule *rule;
} Decision;

static const HlFusionRule *
decide (const float *values, const HlThresholds *thresholds, HlStage before)
{
  guint8 symbols[HL_N_PARAMETERS];

  for (HlParameter parameter = 0; parameter < HL_N_PARAMETERS; parameter++)
    symbols[parameter] = to_symbol (parameter, values[parameter], thresholds);
  return hl_fusion_match (symbols, before);
}

/* Temporal smoothing: one epoch between two of one sleep stage joins them, unless it is wake. */
static HlProbabilities
smooth (HlStage before, HlStage own, HlStage after)
{
  const HlStage winner =
      before == after && hl_stage_is_sleep (before) && own != HL_STAGE_W ? before : own;
  const HlStage votes[N_VOTES] = { before, own, after };
  HlProbabilities result;

  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    result.of[stage] = (1 - SHARE_OF_WINNER - N_VOTES * SHARE_OF_VOTE) / HL_N_STAGES;
  for (guint i = 0; i < N_VOTES; i++)
    result.of[votes[i] != HL_STAGE_NONE ? votes[i] : own] += SHARE_OF_VOTE;
  result.of[winner] += SHARE_OF_WINNER;
  return result;
}

/* A neighbour's label, or else the stage of its rule. */
static HlStage
get_neighbour (const HlScoring *scoring, guint epoch)
{
  const Decision *decisions = scoring->detail;

  if (epoch >= scoring->n_epochs)
    return HL_STAGE_NONE;
  return scoring->labels[epoch] == HL_STAGE_NONE && decisions[epoch].rule != NULL
             ? decisions[epoch].rule->stage
             : scoring->labels[epoch];
}

static void
score (gconstpointer night, HlScoring *scoring)
{
  const Night *self = night;
  Decision *decisions = scoring->detail = g_new0 (Decision, scoring->n_epochs);

  for (guint epoch = 0; epoch < scoring->n_epochs; epoch++)
    {
      const Parameters parameters = get_parameters (self, scoring->tallies, epoch);

      for (HlParameter parameter = 0; parameter < HL_N_PARAMETERS; parameter++)
        decisions[epoch].values[parameter] = fuse_leads (parameters.of[parameter]);
      if (hl_measurements_has_eeg (self->measurements, epoch))
        decisions[epoch].rule = decide (decisions[epoch].values, &scoring->thresholds,
                                        get_neighbour (scoring, epoch - 1));
    }
  for (guint epoch = 0; epoch < scoring->n_epochs; epoch++)
    if (decisions[epoch].rule != NULL)
      {
        scoring->probabilities[epoch] =
            smooth (get_neighbour (scoring, epoch - 1), decisions[epoch].rule->stage,
                    get_neighbour (scoring, epoch + 1));
        scoring->automatic[epoch] = hl_probabilities_get_best (&scoring->probabilities[epoch]);
      }
}

static HlParameter
find_parameter (HlThresholdId id)
{
  HlParameter parameter = 0;

  while (parameter < HL_N_PARAMETERS
         && id - hl_parameters[parameter].first_threshold >= hl_parameters[parameter].n_thresholds)
    parameter++;
  return parameter;
}

static const HlEventSet reads[HL_N_PARAMETERS] = {
  [HL_PARAMETER_SPINDLES] = HL_EVENT_BIT (HL_EVENT_SPINDLE),
  [HL_PARAMETER_K_COMPLEXES] = HL_EVENT_BIT (HL_EVENT_K_COMPLEX),
  [HL_PARAMETER_EYE_MOVEMENTS] = HL_EVENT_BIT (HL_EVENT_REM) | HL_EVENT_BIT (HL_EVENT_BLINK),
};

static gboolean
uses_threshold (gconstpointer night, HlThresholdId id)
{
  const Night *self = night;
  const HlParameter parameter = find_parameter (id);
  const int type = parameter < HL_N_PARAMETERS ? g_bit_nth_lsf (reads[parameter], -1) : -1;

  if (type >= 0)
    return self->measurements->candidates[type] != NULL
           || self->measurements->tallies.count[type] != NULL;
  for (guint epoch = 0; parameter < HL_N_PARAMETERS && epoch < self->measurements->n_epochs;
       epoch++)
    if (!isnan (fuse_leads (self->epochs[epoch].of[parameter])))
      return TRUE;
  return FALSE;
}

static void
get_measure (gconstpointer night, const HlScoring *scoring, HlThresholdId id, float *values)
{
  for (guint epoch = 0; epoch < scoring->n_epochs; epoch++)
    values[epoch] = ((const Decision *) scoring->detail)[epoch].values[find_parameter (id)];
}

static char *
describe_symbols (const float *leads, HlParameter parameter, guint8 symbol,
                  const HlThresholds *thresholds)
{
  const HlParameterInfo *info = &hl_parameters[parameter];
  GString *text = g_string_new (_ (info->symbols[symbol]));

  for (HlRole role = 0; role < HL_N_EEG_ROLES; role++)
    {
      const guint8 own = to_symbol (parameter, leads[role], thresholds);

      if (own != HL_NO_SYMBOL && own != symbol)
        g_string_append_printf (text, " (%s: %s)", hl_role_get_title (role),
                                _ (info->symbols[own]));
    }
  return g_string_free (text, FALSE);
}

static void
explain (gconstpointer night, const HlScoring *scoring, HlExplanation *explanation)
{
  const Decision *decision = (const Decision *) scoring->detail + explanation->epoch;
  const Parameters parameters = get_parameters (night, scoring->tallies, explanation->epoch);
  const char *stage = hl_stage_to_string (explanation->stage);

  for (HlParameter parameter = 0; parameter < HL_N_PARAMETERS; parameter++)
    {
      const HlParameterInfo *info = &hl_parameters[parameter];
      const guint8 symbol =
          to_symbol (parameter, decision->values[parameter], &scoring->thresholds);
      HlTerm *term = hl_explanation_add_term (explanation, HL_TERM_SYMBOL, _ (info->title));

      term->id = g_strdup (info->id);
      term->detail = symbol != HL_NO_SYMBOL ? describe_symbols (parameters.of[parameter], parameter,
                                                                symbol, &scoring->thresholds)
                                            : g_strdup (_ ("not measured"));
      if (symbol == HL_NO_SYMBOL)
        continue;
      term->slider = info->first_threshold + MAX (symbol, 1) - 1;
      term->value = decision->values[parameter];
      term->threshold = scoring->thresholds.value[term->slider];
      term->unit = hl_threshold_get_unit (term->slider);
      term->reads = reads[parameter];
    }
  if (decision->rule->stage == explanation->stage)
    explanation->summary = g_strdup_printf (_ ("%s, because %s."), stage, _ (decision->rule->text));
  else
    explanation->summary = g_strdup_printf (
        _ ("%s like the epochs on both sides. Alone it would be %s, because %s."), stage,
        hl_stage_to_string (decision->rule->stage), _ (decision->rule->text));
}

typedef struct
{
  Decision decision;
  HlStage before;
  HlStage after;
} TrialEpoch;

static gpointer
trial_new (gconstpointer night, const HlScoring *base, const guint *epochs, guint n_epochs)
{
  GArray *trial = g_array_new (FALSE, FALSE, sizeof (TrialEpoch));

  for (guint i = 0; i < n_epochs; i++)
    {
      const TrialEpoch epoch = { ((const Decision *) base->detail)[epochs[i]],
                                 get_neighbour (base, epochs[i] - 1),
                                 get_neighbour (base, epochs[i] + 1) };

      g_array_append_val (trial, epoch);
    }
  return trial;
}

static void
trial_run (gconstpointer data, const HlThresholds *thresholds, HlProbabilities *results)
{
  const GArray *trial = data;

  for (guint i = 0; i < trial->len; i++)
    {
      const TrialEpoch *epoch = &g_array_index (trial, TrialEpoch, i);

      results[i] =
          smooth (epoch->before, decide (epoch->decision.values, thresholds, epoch->before)->stage,
                  epoch->after);
    }
}

const HlMethodClass hl_fusion_class = {
  .prepare = prepare,
  .free_night = night_free,
  .reads = HL_EVENT_BIT (HL_EVENT_SPINDLE) | HL_EVENT_BIT (HL_EVENT_K_COMPLEX)
           | HL_EVENT_BIT (HL_EVENT_REM) | HL_EVENT_BIT (HL_EVENT_BLINK),
  .uses_threshold = uses_threshold,
  .get_measure = get_measure,
  .score = score,
  .free_detail = g_free,
  .explain = explain,
  .trial_new = trial_new,
  .trial_group = HL_THRESHOLD_GROUP_FUSION,
  .trial_run = trial_run,
  .free_trial = (GDestroyNotify) g_array_unref,
};
