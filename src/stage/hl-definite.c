#include "stage/hl-definite.h"

#include <math.h>

/* In log-odds over the best rival. */
#define CLEAR_LEAD 1
/* Two hours of sleep. In a nap, one epoch of R may be the finding. */
#define LEAST_TRUST 0.5f

/* Returns: (nullable): the sign in each epoch, or NAN where no lead could show it. */
static const float *
get_signs (const HlTallies *tallies, HlStage stage)
{
  return stage == HL_STAGE_N3 ? tallies->seconds[HL_EVENT_SLOW_WAVE] : tallies->count[HL_EVENT_REM];
}

static gboolean
clearly_favours (const HlEvidence *evidence, HlStage stage)
{
  for (HlStage rival = 0; rival < HL_N_STAGES; rival++)
    if (rival != stage && evidence->of[stage] < evidence->of[rival] + CLEAR_LEAD)
      return FALSE;
  return TRUE;
}

guint
hl_count_definite_epochs (const HlStanding *standings, guint n_epochs, const HlTallies *tallies,
                          const HlThresholds *thresholds, HlStage stage)
{
  const float *signs = get_signs (tallies, stage);
  const double enough =
      thresholds
          ->value[stage == HL_STAGE_N3 ? HL_THRESHOLD_SLOW_WAVE_TIME : HL_THRESHOLD_REM_COUNT];
  guint count = 0;

  for (guint epoch = 0; signs != NULL && epoch < n_epochs; epoch++)
    count += signs[epoch] >= enough && clearly_favours (&standings[epoch].own, stage);
  return count;
}

/* Slow waves are small at the back of the head, so an occipital lead alone says nothing of them. */
static gboolean
could_show_sign (const HlMeasurements *measurements, const float *signs, HlStage stage, guint epoch)
{
  return !isnan (signs[epoch])
         && (stage != HL_STAGE_N3 || hl_measurements_has_lead (measurements, HL_ROLE_FRONTAL, epoch)
             || hl_measurements_has_lead (measurements, HL_ROLE_CENTRAL, epoch));
}

void
hl_mark_unproven_stages (const HlWeightedNight *night, const HlTallies *tallies,
                         const HlThresholds *thresholds, const HlStage *labels,
                         HlStanding *standings)
{
  for (HlStage stage = HL_STAGE_N3; stage <= HL_STAGE_R && night->trust >= LEAST_TRUST; stage++)
    {
      const float *signs = get_signs (tallies, stage);
      guint n_labels = 0;

      if (signs == NULL
          || hl_count_definite_epochs (standings, night->n_epochs, tallies, thresholds, stage)
                 >= HL_DEFINITE_EPOCHS_NEEDED)
        continue;
      for (guint epoch = 0; labels != NULL && epoch < night->n_epochs; epoch++)
        n_labels += labels[epoch] == stage;
      /* One label proves the stage, but an epoch's automatic stage never rests on its own label. */
      for (guint epoch = 0; epoch < night->n_epochs; epoch++)
        standings[epoch].unproven[stage] =
            n_labels == (labels != NULL && labels[epoch] == stage ? 1 : 0)
            && could_show_sign (night->measurements, signs, stage, epoch);
    }
}
