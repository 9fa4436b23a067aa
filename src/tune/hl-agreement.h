/* How well two scorings agree. A figure that does not exist is NAN. */

#pragma once

#include "base/hl-stage.h"

typedef struct
{
  guint count[HL_N_STAGES][HL_N_STAGES]; /* [reference][scored] */
  guint unscored[HL_N_STAGES];           /* With a reference but no stage: counted as wrong */
} HlConfusion;

/* Epochs without a reference are left out. */
void hl_confusion_add (HlConfusion *self, const HlStage *reference, const HlStage *scored,
                       guint n_epochs);
void hl_confusion_merge (HlConfusion *self, const HlConfusion *other);

guint hl_confusion_get_total (const HlConfusion *self);
double hl_confusion_get_accuracy (const HlConfusion *self);
double hl_confusion_get_kappa (const HlConfusion *self);
double hl_confusion_get_precision (const HlConfusion *self, HlStage stage);
double hl_confusion_get_recall (const HlConfusion *self, HlStage stage);
double hl_confusion_get_f1 (const HlConfusion *self, HlStage stage);

/* The mean over the stages that either scoring has. */
double hl_confusion_get_macro_f1 (const HlConfusion *self);
