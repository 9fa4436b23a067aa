#include "tune/hl-properties.h"

#include <math.h>

#define MOST 0.8

#define HIGH(stage, name)                                                                          \
  {                                                                                                \
    HL_STAGE_##stage, HL_THRESHOLD_##name, TRUE                                                    \
  }
#define LOW(stage, name)                                                                           \
  {                                                                                                \
    HL_STAGE_##stage, HL_THRESHOLD_##name, FALSE                                                   \
  }
#define EEG(level, stage, name)                                                                    \
  level (stage, FRONTAL_##name), level (stage, CENTRAL_##name), level (stage, OCCIPITAL_##name)

/* Vanbuis et al. do not print their properties. These follow the AASM definitions. */
static const HlProperty of_weighted[] = {
  EEG (HIGH, W, BETA_THETA),   EEG (HIGH, W, ALPHA_THETA), EEG (HIGH, W, BETA_LEVEL),
  HIGH (W, EOG_DELTA_LEVEL),   HIGH (W, CHIN_TONE),        EEG (HIGH, N1, BETA_DELTA),
  EEG (LOW, N1, DELTA_LEVEL),  EEG (LOW, N1, SIGMA_BETA),  EEG (HIGH, N2, SIGMA_BETA),
  EEG (LOW, N2, BETA_THETA),   LOW (N2, EOG_OVER_DELTA),   EEG (HIGH, N3, DELTA_THETA),
  EEG (HIGH, N3, DELTA_LEVEL), EEG (LOW, N3, BETA_DELTA),  EEG (LOW, R, DELTA_LEVEL),
  EEG (LOW, R, SIGMA_LEVEL),   EEG (LOW, R, SIGMA_BETA),   HIGH (R, EOG_OVER_DELTA),
  LOW (R, CHIN_TONE),
};

static const HlProperty of_aasm[] = {
  HIGH (W, ALPHA_SHARE),
  HIGH (W, LOW_CHIN),
  HIGH (W, REM_STRENGTH),
  LOW (W, SPINDLE_STRENGTH),
  LOW (W, SLOWING),
  LOW (N1, LAMF_LEVEL),
  HIGH (N1, SLOWING),
  HIGH (N1, SEM_STRENGTH),
  LOW (N1, SPINDLE_STRENGTH),
  LOW (N1, K_COMPLEX_STRENGTH),
  HIGH (N2, SPINDLE_STRENGTH),
  HIGH (N2, K_COMPLEX_STRENGTH),
  LOW (N2, REM_STRENGTH),
  LOW (N2, ALPHA_SHARE),
  HIGH (N3, SLOW_WAVE_AMPLITUDE),
  HIGH (N3, LAMF_LEVEL),
  LOW (N3, REM_STRENGTH),
  LOW (N3, ALPHA_SHARE),
  LOW (R, LOW_CHIN),
  HIGH (R, REM_STRENGTH),
  LOW (R, LAMF_LEVEL),
  LOW (R, SPINDLE_STRENGTH),
  LOW (R, K_COMPLEX_STRENGTH),
};

static const HlProperty of_fusion[] = {
  HIGH (W, STABILITY_UNSURE),   HIGH (W, STABILITY_UNSTABLE),  HIGH (W, CHIN_MIDDLE),
  HIGH (W, EYES_MIDDLE),        LOW (W, LOW_WAVES_HIGH),       LOW (W, SPINDLES_CONFIDENT),
  LOW (N1, LOW_WAVES_MIDDLE),   HIGH (N1, THETA_HIGH),         LOW (N1, SPINDLES_CONFIDENT),
  LOW (N1, K_COMPLEXES_MIDDLE), LOW (N1, CHIN_HIGH),           LOW (N1, EYES_HIGH),
  LOW (N1, STABILITY_UNSTABLE), HIGH (N2, SPINDLES_CONFIDENT), HIGH (N2, K_COMPLEXES_MIDDLE),
  HIGH (N2, LOW_WAVES_MIDDLE),  LOW (N2, STABILITY_UNSURE),    LOW (N2, EYES_LOW),
  HIGH (N3, LOW_WAVES_HIGH),    HIGH (N3, DELTA_HIGH),         LOW (N3, STABILITY_UNSURE),
  LOW (N3, EYES_LOW),           LOW (N3, THETA_HIGH),          LOW (R, CHIN_MIDDLE),
  HIGH (R, EYES_LOW),           LOW (R, LOW_WAVES_MIDDLE),     LOW (R, SPINDLES_CONFIDENT),
  LOW (R, K_COMPLEXES_HIGH),    HIGH (R, THETA_HIGH),          LOW (R, DELTA_HIGH),
  LOW (R, EYES_DISCONJUGATE),
};

static const struct
{
  const HlProperty *properties;
  guint n;
} lists[HL_N_METHODS] = {
  [HL_METHOD_WEIGHTED] = { of_weighted, G_N_ELEMENTS (of_weighted) },
  [HL_METHOD_AASM] = { of_aasm, G_N_ELEMENTS (of_aasm) },
  [HL_METHOD_FUSION] = { of_fusion, G_N_ELEMENTS (of_fusion) },
};

#define PERCENT(name, value) [HL_THRESHOLD_##name] = (value)

/* From the usual shares of the stages. The others lie at the median. */
static const guint8 usual_percents[HL_N_THRESHOLDS] = {
  PERCENT (ALPHA_SHARE, 90),
  PERCENT (LAMF_LEVEL, 80),
  PERCENT (SLOWING, 25),
  PERCENT (K_COMPLEX_STRENGTH, 70),
  PERCENT (SLOW_WAVE_AMPLITUDE, 65),
  PERCENT (REM_STRENGTH, 70),
  PERCENT (SEM_STRENGTH, 75),
  PERCENT (LOW_CHIN, 20),
  PERCENT (CHIN_TONE, 20),
  PERCENT (LOW_WAVES_MIDDLE, 45),
  PERCENT (LOW_WAVES_HIGH, 85),
  PERCENT (SPINDLES_CONFIDENT, 60),
  PERCENT (K_COMPLEXES_MIDDLE, 70),
  PERCENT (K_COMPLEXES_HIGH, 90),
  PERCENT (DELTA_HIGH, 75),
  PERCENT (THETA_HIGH, 35),
  PERCENT (STABILITY_UNSTABLE, 75),
  PERCENT (EYES_LOW, 65),
  PERCENT (EYES_MIDDLE, 75),
  PERCENT (EYES_HIGH, 85),
  PERCENT (CHIN_MIDDLE, 20),
  PERCENT (CHIN_HIGH, 90),
};

double
hl_threshold_get_usual_share (HlThresholdId id)
{
  return usual_percents[id] > 0 ? usual_percents[id] / 100.0 : 0.5;
}

HlProperties *
hl_properties_new (const HlScoring *scoring)
{
  const HlMethod method = hl_scorer_get_method (scoring->scorer);
  HlProperties *self = g_new0 (HlProperties, 1);

  self->list = g_array_new (FALSE, FALSE, sizeof (HlProperty));
  for (guint i = 0; i < lists[method].n; i++)
    {
      const HlProperty *property = &lists[method].properties[i];

      if (!hl_scorer_uses_threshold (scoring->scorer, property->threshold))
        continue;
      g_array_append_vals (self->list, property, 1);
      if (self->measures[property->threshold] == NULL)
        self->measures[property->threshold] = hl_scoring_dup_measure (scoring, property->threshold);
    }
  return self;
}

void
hl_properties_free (HlProperties *self)
{
  for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
    g_free (self->measures[id]);
  g_array_unref (self->list);
  g_free (self);
}

void
hl_properties_count (const HlProperties *self, const HlThresholds *thresholds,
                     const HlStage *reference, guint n_epochs, HlPropertyCounts *counts)
{
  for (guint epoch = 0; epoch < n_epochs; epoch++)
    {
      guint n_asked = 0, n_met = 0;

      for (guint i = 0; i < self->list->len; i++)
        {
          const HlProperty *property = &g_array_index (self->list, HlProperty, i);
          const float value = self->measures[property->threshold][epoch];

          if (property->stage != reference[epoch] || isnan (value))
            continue;
          n_asked++;
          n_met += (value >= thresholds->value[property->threshold]) == property->above;
        }
      counts->n_epochs += n_asked > 0;
      counts->n_meeting_all += n_asked > 0 && n_met == n_asked;
      counts->n_meeting_most += n_met > MOST * n_asked;
    }
}
