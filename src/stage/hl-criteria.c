#include "stage/hl-criteria.h"

#include "measure/hl-scalp.h"
#include "signal/hl-statistics.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Levels count from one hour of sleep on, and fully from three. */
#define TRUST_FROM_EPOCHS 120
#define TRUST_FULL_EPOCHS 360
#define LEAST_ANCHOR_EPOCHS 40
#define NEARBY_EPOCHS 120

#define AT(name) [HL_THRESHOLD_##name - HL_FIRST_CRITERION]
#define BAND(role, band)                                                                           \
  {                                                                                                \
    HL_ROLE_##role, HL_QUANTITY_##band                                                             \
  }
#define ALONE BAND (NONE, DELTA)
#define PAIR(lead, name, kind, over, under, ...)                                                   \
  AT (lead##_##name) = { __VA_ARGS__, HL_CRITERION_##kind, BAND (lead, over), BAND (lead, under) }
#define SINGLE(lead, name, band, ...)                                                              \
  AT (lead##_##name) = { __VA_ARGS__, HL_CRITERION_LEVEL, BAND (lead, band), ALONE }
#define EEG(form, ...)                                                                             \
  form (FRONTAL, __VA_ARGS__), form (CENTRAL, __VA_ARGS__), form (OCCIPITAL, __VA_ARGS__)

const HlCriterion hl_criteria[HL_N_CRITERIA] = {
  EEG (PAIR, DELTA_THETA, RATIO, DELTA, THETA, N_ ("Slow waves outweigh theta"),
       N_ ("Theta holds its own against slow waves"), 3, "?0120"),
  EEG (PAIR, ALPHA_THETA, RATIO, ALPHA, THETA, N_ ("Alpha is strong beside theta"),
       N_ ("Theta has taken over from alpha"), 2.7, "21101"),
  EEG (PAIR, SIGMA_BETA, RATIO, SIGMA, BETA, N_ ("The spindle band stands out from beta"),
       N_ ("The spindle band is lost in beta"), 3.3, "00110"),
  EEG (PAIR, BETA_THETA, RATIO, BETA, THETA, N_ ("Fast activity is strong beside theta"),
       N_ ("Fast activity is weak beside theta"), 5, "21001"),
  EEG (PAIR, SIGMA_ALPHA, RATIO, SIGMA, ALPHA, N_ ("The spindle band is strong beside alpha"),
       N_ ("The spindle band is weak beside alpha"), 2.3, "00100"),
  EEG (PAIR, SIGMA_THETA, RATIO, SIGMA, THETA, N_ ("12–16 Hz is strong beside theta"),
       N_ ("12–16 Hz is weak beside theta"), 3.1, "10100"),
  EEG (PAIR, BETA_DELTA, RATIO, BETA, DELTA, N_ ("The EEG is fast rather than slow"),
       N_ ("The EEG is slow rather than fast"), 6.3, "22102"),
  EEG (SINGLE, DELTA_LEVEL, DELTA, N_ ("Slow activity is high for this night"),
       N_ ("Slow activity is low for this night"), 4.2, "10120"),
  EEG (SINGLE, THETA_LEVEL, THETA, N_ ("Theta amplitude is high for this night"),
       N_ ("Theta amplitude is low for this night"), 3, "10220"),
  EEG (SINGLE, ALPHA_LEVEL, ALPHA, N_ ("Alpha is high for this night"),
       N_ ("Alpha is low for this night"), 3.2, "10000"),
  EEG (SINGLE, SIGMA_LEVEL, SIGMA, N_ ("12–16 Hz is high for this night"),
       N_ ("12–16 Hz is low for this night"), 3.5, "10100"),
  EEG (SINGLE, BETA_LEVEL, BETA, N_ ("Fast activity is high for this night"),
       N_ ("Fast activity is low for this night"), 4.5, "21001"),
  EEG (PAIR, ALPHA_THETA_LEVEL, LEVEL, ALPHA, THETA,
       N_ ("Alpha beside theta is high for this night"),
       N_ ("Alpha beside theta is low for this night"), 2.6, "21101"),
  EEG (PAIR, SIGMA_BETA_LEVEL, LEVEL, SIGMA, BETA,
       N_ ("The spindle band stands out as in this night’s N2"),
       N_ ("The spindle band stands out less than in this night’s N2"), 3.2, "00110"),
  EEG (PAIR, BETA_THETA_LEVEL, LEVEL, BETA, THETA, N_ ("The EEG is faster than in this night’s N2"),
       N_ ("The EEG is no faster than in this night’s N2"), 4.6, "21001"),
  EEG (PAIR, SIGMA_THETA_LEVEL, LEVEL, SIGMA, THETA,
       N_ ("12–16 Hz is stronger beside theta than in this night’s N2"),
       N_ ("12–16 Hz is weaker beside theta than in this night’s N2"), 3, "10100"),

  AT (ALPHA_AT_BACK) = { N_ ("Alpha lies at the back of the head"),
                         N_ ("Alpha does not lie at the back of the head"), 2.7, "1?00?",
                         HL_CRITERION_LEVEL, BAND (OCCIPITAL, ALPHA), BAND (FRONTAL, ALPHA) },
  AT (DELTA_AT_FRONT) = { N_ ("Slow swings lie at the front near the eyes"),
                          N_ ("Slow swings do not lie at the front"), 3.9, "1?0??",
                          HL_CRITERION_LEVEL, BAND (FRONTAL, DELTA), BAND (OCCIPITAL, DELTA) },
  AT (EOG_SWINGS) = { N_ ("The EOG makes wide swings"), N_ ("The EOG makes no wide swings"), 3.5,
                      "110?1", HL_CRITERION_RATIO, BAND (EOG, DELTA), BAND (EOG, THETA) },
  AT (EOG_MUSCLE) = { N_ ("The EOG carries muscle activity"),
                      N_ ("The EOG carries little muscle activity"), 2.2, "11??0",
                      HL_CRITERION_RATIO, BAND (EOG, ALPHA), BAND (EOG, THETA) },
  AT (EOG_DELTA_LEVEL) = { N_ ("The EOG leads carry much slow activity for this night"),
                           N_ ("The EOG leads carry little slow activity for this night"), 6,
                           "110?1", HL_CRITERION_LEVEL, BAND (EOG, DELTA), ALONE },
  AT (EOG_THETA_LEVEL) = { N_ ("The EOG has many sharp deflections for this night"),
                           N_ ("The EOG has few sharp deflections for this night"), 4.5, "1?0?1",
                           HL_CRITERION_LEVEL, BAND (EOG, THETA), ALONE },
  AT (EOG_MUSCLE_LEVEL) = { N_ ("The face is tense for this night"),
                            N_ ("The face is relaxed for this night"), 4.2, "11??0",
                            HL_CRITERION_LEVEL, BAND (EOG, ALPHA), ALONE },
  AT (EOG_OVER_DELTA) = { N_ ("The eyes swing more than the EEG explains"),
                          N_ ("The EOG only echoes the EEG’s slow waves"), 5, "11001",
                          HL_CRITERION_LEVEL, BAND (EOG, DELTA), BAND (FRONTAL, DELTA) },
  AT (EOG_OVER_THETA) = { N_ ("The eyes dart more than the EEG explains"),
                          N_ ("The EOG only echoes the EEG’s theta"), 3.6, "11001",
                          HL_CRITERION_LEVEL, BAND (EOG, THETA), BAND (FRONTAL, THETA) },

  AT (SLEEP_NEARBY) = { N_ ("There is N2 or N3 within an hour"),
                        N_ ("There is hardly any N2 or N3 within an hour"), 2, "01??1",
                        HL_CRITERION_NEARBY,
                        .prior = { [HL_STAGE_N1] = { 0.7, 0.5, 0, 0 },
                                   [HL_STAGE_R] = { 0.9, 0.6, 0, 0 } } },
  AT (MUSCLE) = { N_ ("Muscle activity runs through the EEG"),
                  N_ ("The EEG is free of muscle activity"), 4, "21000", HL_CRITERION_MUSCLE,
                  BAND (NONE, GAMMA), BAND (CENTRAL, THETA),
                  .prior = { [HL_STAGE_W] = { 0, 0, 1.2, 0.8 },
                             [HL_STAGE_N1] = { 0, 0, 0.4, 0.2 } } },
  AT (MUSCLE_LEVEL) = { N_ ("The scalp is tense for this night"),
                        N_ ("The scalp is relaxed for this night"), 3, "21000", HL_CRITERION_MUSCLE,
                        BAND (NONE, GAMMA), ALONE,
                        .prior = { [HL_STAGE_W] = { 0, 0, 1.2, 0.8 },
                                   [HL_STAGE_N1] = { 0, 0, 0.6, 0.3 } } },
  AT (AROUSAL_TIME) = { N_ ("There is an arousal"), N_ ("There is no arousal"), 6, "21000",
                        HL_CRITERION_SECONDS, .type = HL_EVENT_AROUSAL,
                        .prior = { [HL_STAGE_W] = { 0, 0, 1, 1 },
                                   [HL_STAGE_N1] = { 0, 0, 1, 0.5 } } },
  AT (CHIN_TONE) = { N_ ("Chin tone is not low"), N_ ("Chin tone is low"), 40, "21110",
                     HL_CRITERION_CHIN,
                     .prior = { [HL_STAGE_W] = { 0, 0, 0.2, 0.3 },
                                [HL_STAGE_R] = { -0.3, -0.8, -1.2, -0.8 } } },
  AT (REM_COUNT) = { N_ ("There are rapid eye movements"), N_ ("There are no rapid eye movements"),
                     1.5, "21002", HL_CRITERION_COUNT, .type = HL_EVENT_REM,
                     .prior = { [HL_STAGE_W] = { 0.5, 0.5, 0.9, 0.5 },
                                [HL_STAGE_N1] = { 0.3, 0.3, 0.3, 0.1 },
                                [HL_STAGE_R] = { 0.5, 0.5, 1.1, 0.5 } } },
  AT (BLINK_COUNT) = { N_ ("There are blinks"), N_ ("There are no blinks"), 2, "21001",
                       HL_CRITERION_COUNT, .type = HL_EVENT_BLINK,
                       .prior = { [HL_STAGE_W] = { 0.4, 0.4, 0.8, 0.5 },
                                  [HL_STAGE_R] = { 0.2, 0.2, 0.4, 0.1 } } },
  AT (SPINDLE_COUNT) = { N_ ("There are spindles"), N_ ("There is no spindle"), 1.25, "00210",
                         HL_CRITERION_COUNT, .type = HL_EVENT_SPINDLE,
                         .prior = { [HL_STAGE_N2] = { 0.5, 0.5, 1, 0.4 },
                                    [HL_STAGE_N3] = { 0.4, 0.4, 0.9, 0.3 } } },
  AT (K_COMPLEX_COUNT) = { N_ ("There are K-complexes"), N_ ("There is no K-complex"), 1.25,
                           "00210", HL_CRITERION_COUNT, .type = HL_EVENT_K_COMPLEX,
                           .prior = { [HL_STAGE_N2] = { 0.4, 0.4, 0.6, 0.2 },
                                      [HL_STAGE_N3] = { 0.3, 0.3, 0.4, 0.1 } } },
  AT (SLOW_WAVE_TIME) = { N_ ("Slow waves fill enough of the epoch"),
                          N_ ("Slow waves fill too little of the epoch"), 4, "00120",
                          HL_CRITERION_SECONDS, .type = HL_EVENT_SLOW_WAVE,
                          .prior = { [HL_STAGE_N2] = { 0, 0, 0.3, 0.3 },
                                     [HL_STAGE_N3] = { 0.5, 0.5, 0.9, 0.8 } } },
  AT (ALPHA_TIME) = { N_ ("Alpha rhythm fills most of the epoch"),
                      N_ ("Alpha rhythm does not fill the epoch"), 7, "21000", HL_CRITERION_SECONDS,
                      .type = HL_EVENT_ALPHA, .prior = { [HL_STAGE_W] = { 0, 0.1, 0.9, 0.8 } } },
  AT (R_NEARBY) = { N_ ("Rapid eye movements establish R within 5 min"),
                    N_ ("No rapid eye movement establishes R within 5 min"), 3, "00001",
                    HL_CRITERION_SLOTS, .stage = HL_STAGE_R, .reach_epochs = 10,
                    .prior = { [HL_STAGE_R] = { 1, 1.2, 0, 0 } } },
  AT (SLOTS_R) = { N_ ("The slots meet the rules for R"),
                   N_ ("The slots do not meet the rules for R"), 3.5, "00001", HL_CRITERION_SLOTS,
                   .stage = HL_STAGE_R, .prior = { [HL_STAGE_R] = { 0, 0.2, 0.5, 0.5 } } },
  AT (SLOTS_N2) = { N_ ("The slots meet the rules for N2"),
                    N_ ("The slots do not meet the rules for N2"), 3.5, "00100", HL_CRITERION_SLOTS,
                    .stage = HL_STAGE_N2, .prior = { [HL_STAGE_N2] = { 0, 0.15, 0.15, 0.15 } } },
};

static void
measure_bands (const HlMeasurements *measurements, guint index, HlCriterionValues *values)
{
  const HlCriterion *self = &hl_criteria[index];
  const float *over = measurements->epochs[self->over.role][self->over.quantity];
  const float *under = self->under.role != HL_ROLE_NONE
                           ? measurements->epochs[self->under.role][self->under.quantity]
                           : NULL;

  if (over == NULL || (under == NULL && self->under.role != HL_ROLE_NONE))
    return;
  for (guint epoch = 0; epoch < measurements->n_epochs; epoch++)
    values[epoch].of[index] = HL_DB_PER_NEPER * (over[epoch] - (under != NULL ? under[epoch] : 0));
}

static void
measure_muscle (const HlMeasurements *measurements, guint index, HlCriterionValues *values)
{
  g_autofree float *muscle_db = hl_measure_scalp_muscle (
      measurements,
      hl_criteria[index].under.role == HL_ROLE_NONE ? HL_SCALP_OVER_QUIET : HL_SCALP_OVER_THETA);

  for (guint epoch = 0; epoch < measurements->n_epochs; epoch++)
    values[epoch].of[index] = muscle_db[epoch];
}

static void
measure_chin (const HlMeasurements *measurements, guint index, HlCriterionValues *values)
{
  const float *tone = measurements->epochs[HL_ROLE_CHIN][HL_QUANTITY_TONE];
  const HlChinScale scale = hl_measurements_get_chin_scale (measurements);

  for (guint epoch = 0; epoch < measurements->n_epochs; epoch++)
    values[epoch].of[index] = hl_chin_scale_apply (scale, tone[epoch]);
}

HlCriterionValues *
hl_criteria_measure (const HlMeasurements *measurements)
{
  HlCriterionValues *values =
      (HlCriterionValues *) hl_series_new ((gsize) measurements->n_epochs * HL_N_CRITERIA);

  for (guint i = 0; i < HL_N_CRITERIA; i++)
    if (!hl_criterion_is_observed (&hl_criteria[i]))
      measure_bands (measurements, i, values);
    else if (hl_criteria[i].kind == HL_CRITERION_MUSCLE)
      measure_muscle (measurements, i, values);
    else if (hl_criteria[i].kind == HL_CRITERION_CHIN
             && measurements->epochs[HL_ROLE_CHIN][HL_QUANTITY_TONE] != NULL)
      measure_chin (measurements, i, values);
  return values;
}

static void
count_sleep_nearby (HlCriterionValues *values, const HlStage *stages, guint n_epochs)
{
  g_autofree guint *n_before = g_new0 (guint, n_epochs + 1);

  for (guint epoch = 0; epoch < n_epochs; epoch++)
    n_before[epoch + 1] =
        n_before[epoch] + (stages[epoch] == HL_STAGE_N2 || stages[epoch] == HL_STAGE_N3);
  for (guint epoch = 0; epoch < n_epochs; epoch++)
    values[epoch].of AT (SLEEP_NEARBY) = (n_before[MIN (epoch + NEARBY_EPOCHS + 1, n_epochs)]
                                          - n_before[epoch - MIN (epoch, NEARBY_EPOCHS)])
                                         * (HL_EPOCH_S / 60.0f);
}

float
hl_criteria_anchor (HlCriterionValues *values, const HlStage *stages, guint n_epochs)
{
  g_autofree float *anchors = g_new (float, n_epochs);
  guint n_asleep = 0, n_anchors = 0;

  for (guint epoch = 0; epoch < n_epochs; epoch++)
    {
      n_asleep += hl_stage_is_sleep (stages[epoch]);
      n_anchors += stages[epoch] == HL_STAGE_N2;
    }
  for (guint i = 0; i < HL_N_CRITERIA; i++)
    if (hl_criteria[i].kind == HL_CRITERION_LEVEL)
      {
        float anchor;

        for (guint epoch = 0; epoch < n_epochs; epoch++)
          anchors[epoch] = stages[epoch] == HL_STAGE_N2 ? values[epoch].of[i] : NAN;
        anchor = hl_median (anchors, n_epochs);
        for (guint epoch = 0; epoch < n_epochs; epoch++)
          values[epoch].of[i] -= anchor;
      }
  count_sleep_nearby (values, stages, n_epochs);
  if (n_anchors < LEAST_ANCHOR_EPOCHS)
    return 0;
  return CLAMP (((float) n_asleep - TRUST_FROM_EPOCHS) / (TRUST_FULL_EPOCHS - TRUST_FROM_EPOCHS), 0,
                1);
}

void
hl_criteria_add_tallies (HlCriterionValues *values, const HlTallies *tallies, guint epoch,
                         guint n_epochs)
{
  for (guint i = HL_THRESHOLD_REM_COUNT - HL_FIRST_CRITERION; i < HL_N_CRITERIA; i++)
    {
      const HlCriterion *self = &hl_criteria[i];
      const float *column = self->kind == HL_CRITERION_SLOTS   ? tallies->rule_slots[self->stage]
                            : self->kind == HL_CRITERION_COUNT ? tallies->count[self->type]
                                                               : tallies->seconds[self->type];
      const float *eyes = tallies->count[HL_EVENT_REM];

      values->of[i] = column != NULL ? column[epoch] : NAN;
      for (guint other = epoch - MIN (epoch, self->reach_epochs);
           column != NULL && other <= epoch + self->reach_epochs && other < n_epochs; other++)
        values->of[i] += other != epoch && column[other] > 0 ? column[other] : 0;
      /* Without an EOG the rules can never find R, and call it N2. */
      if (self->kind == HL_CRITERION_SLOTS && (eyes == NULL || isnan (eyes[epoch])))
        values->of[i] = NAN;
    }
  /* The clinician's view of the chin moves its tone to the night's lowest, or to its median. */
  if (tallies->low_chin_as_corrected != NULL && !isnan (tallies->low_chin_as_corrected[epoch]))
    values->of AT (CHIN_TONE) = tallies->low_chin_as_corrected[epoch] >= 0.5f
                                    ? fminf (values->of AT (CHIN_TONE), 0)
                                    : fmaxf (values->of AT (CHIN_TONE), 100);
}

HlEventSet
hl_criterion_get_reads (const HlCriterion *self)
{
  if (self->kind == HL_CRITERION_SLOTS)
    return HL_EVENT_BIT (HL_EVENT_FLAT) - 1;
  if (self->kind == HL_CRITERION_CHIN)
    return HL_EVENT_BIT (HL_EVENT_LOW_CHIN);
  return self->kind == HL_CRITERION_COUNT || self->kind == HL_CRITERION_SECONDS
             ? HL_EVENT_BIT (self->type)
             : 0;
}
