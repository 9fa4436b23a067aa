#include "tune/hl-calibration.h"

#include <math.h>

#define LEVELS_PER_BIN (HL_CALIBRATION_LEVELS / 10)

void
hl_calibration_add (HlCalibration *self, const HlScoring *scoring, const HlStage *reference)
{
  for (guint epoch = 0; epoch < scoring->n_epochs; epoch++)
    if (reference[epoch] != HL_STAGE_NONE && scoring->stages[epoch] != HL_STAGE_NONE)
      {
        const float confidence = hl_scoring_get_confidence (scoring, epoch);
        const guint level =
            MIN ((guint) (confidence * HL_CALIBRATION_LEVELS), HL_CALIBRATION_LEVELS - 1);

        self->levels[level].n_epochs++;
        self->levels[level].n_wrong += scoring->stages[epoch] != reference[epoch];
        self->levels[level].confidence_sum += confidence;
      }
}

void
hl_calibration_merge (HlCalibration *self, const HlCalibration *other)
{
  for (guint level = 0; level < HL_CALIBRATION_LEVELS; level++)
    {
      self->levels[level].n_epochs += other->levels[level].n_epochs;
      self->levels[level].n_wrong += other->levels[level].n_wrong;
      self->levels[level].confidence_sum += other->levels[level].confidence_sum;
    }
}

double
hl_calibration_get_error (const HlCalibration *self)
{
  double gaps = 0, n_epochs = 0;

  for (guint first = 0; first < HL_CALIBRATION_LEVELS; first += LEVELS_PER_BIN)
    {
      double gap = 0;

      for (guint level = first; level < first + LEVELS_PER_BIN; level++)
        {
          gap += self->levels[level].confidence_sum
                 - (self->levels[level].n_epochs - self->levels[level].n_wrong);
          n_epochs += self->levels[level].n_epochs;
        }
      gaps += fabs (gap);
    }
  return n_epochs > 0 ? gaps / n_epochs : NAN;
}

double
hl_calibration_get_errors_caught (const HlCalibration *self, double share)
{
  double n_left = 0, n_wrong = 0, n_caught = 0;

  for (guint level = 0; level < HL_CALIBRATION_LEVELS; level++)
    {
      n_left += share * self->levels[level].n_epochs;
      n_wrong += self->levels[level].n_wrong;
    }

  /* Where the cut falls among equally confident epochs, their errors count in proportion. */
  for (guint level = 0; level < HL_CALIBRATION_LEVELS && n_left > 0; level++)
    if (self->levels[level].n_epochs > 0)
      {
        n_caught += self->levels[level].n_wrong * MIN (1, n_left / self->levels[level].n_epochs);
        n_left -= self->levels[level].n_epochs;
      }
  return n_wrong > 0 ? n_caught / n_wrong : NAN;
}
