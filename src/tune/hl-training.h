/* Fitting a method's model to scored nights. The same nights in the same order give the same text.
 */

#pragma once

#include "stage/hl-scorer.h"

typedef struct
{
  char *name;
  char *subject;
  HlMeasurements *measurements;
  HlStage *reference; /* For each epoch; HL_STAGE_NONE is left out of fitting and of every figure */
} HlScoredNight;

/* Returns: (transfer full): the text of a model file, for hl_model_parse(). */
char *hl_train_weighted (const HlScoredNight *const *nights, guint n_nights,
                         const HlProgress *progress, GError **error);
char *hl_train_trees (const HlScoredNight *const *nights, guint n_nights,
                      const HlProgress *progress, GError **error);
