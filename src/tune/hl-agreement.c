#include "tune/hl-agreement.h"

#include <math.h>

void
hl_confusion_add (HlConfusion *self, const HlStage *reference, const HlStage *scored,
                  guint n_epochs)
{
  for (guint epoch = 0; epoch < n_epochs; epoch++)
    if (reference[epoch] == HL_STAGE_NONE)
      continue;
    else if (scored[epoch] == HL_STAGE_NONE)
      self->unscored[reference[epoch]]++;
    else
      self->count[reference[epoch]][scored[epoch]]++;
}

void
hl_confusion_merge (HlConfusion *self, const HlConfusion *other)
{
  for (HlStage row = 0; row < HL_N_STAGES; row++)
    {
      self->unscored[row] += other->unscored[row];
      for (HlStage column = 0; column < HL_N_STAGES; column++)
        self->count[row][column] += other->count[row][column];
    }
}

static double
ratio (double part, double whole)
{
  return whole > 0 ? part / whole : NAN;
}

static guint
count_reference (const HlConfusion *self, HlStage stage)
{
  guint sum = self->unscored[stage];

  for (HlStage column = 0; column < HL_N_STAGES; column++)
    sum += self->count[stage][column];
  return sum;
}

static guint
count_scored (const HlConfusion *self, HlStage stage)
{
  guint sum = 0;

  for (HlStage row = 0; row < HL_N_STAGES; row++)
    sum += self->count[row][stage];
  return sum;
}

guint
hl_confusion_get_total (const HlConfusion *self)
{
  guint total = 0;

  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    total += count_reference (self, stage);
  return total;
}

double
hl_confusion_get_accuracy (const HlConfusion *self)
{
  guint agreed = 0;

  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    agreed += self->count[stage][stage];
  return ratio (agreed, hl_confusion_get_total (self));
}

double
hl_confusion_get_kappa (const HlConfusion *self)
{
  const double total = hl_confusion_get_total (self);
  double chance = 0;

  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    chance +=
        ratio ((double) count_reference (self, stage) * count_scored (self, stage), total * total);
  return ratio (hl_confusion_get_accuracy (self) - chance, 1 - chance);
}

double
hl_confusion_get_precision (const HlConfusion *self, HlStage stage)
{
  return ratio (self->count[stage][stage], count_scored (self, stage));
}

double
hl_confusion_get_recall (const HlConfusion *self, HlStage stage)
{
  return ratio (self->count[stage][stage], count_reference (self, stage));
}

double
hl_confusion_get_f1 (const HlConfusion *self, HlStage stage)
{
  return ratio (2.0 * self->count[stage][stage],
                count_reference (self, stage) + count_scored (self, stage));
}

double
hl_confusion_get_macro_f1 (const HlConfusion *self)
{
  double sum = 0;
  guint n_stages = 0;

  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    {
      const double f1 = hl_confusion_get_f1 (self, stage);

      if (!isnan (f1))
        {
          sum += f1;
          n_stages++;
        }
    }
  return ratio (sum, n_stages);
}
