/* The smallest change of one threshold that gives an epoch another stage. */

#pragma once

#include "stage/hl-scorer.h"

typedef struct
{
  HlStage stage;
  HlThresholdId threshold; /* HL_THRESHOLD_NONE where no single threshold does it */
  double from;
  double to; /* As it is shown, so that setting this very value flips the epoch */
} HlFlip;

/* Changes are compared in units of each threshold's spread. The night is scored whole for each
 * guess, so that the neighbours move too: a few hundred times, which is too slow for a main loop.
 */
HlFlip hl_flip_find (const HlScoring *scoring, guint epoch, HlStage stage,
                     GCancellable *cancellable);

/* Returns: (transfer full): one sentence. */
char *hl_flip_describe (const HlFlip *self);
