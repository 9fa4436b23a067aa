/* Adapts thresholds to a night without any label: SATUD, of Vanbuis et al. */
#pragma once

#include "base/hl-progress.h"
#include "stage/hl-scorer.h"

typedef enum
{
  HL_ADAPT_NOT,
  HL_ADAPT_BY_PERCENTILES, /* Only SATUD's start */
  HL_ADAPT_BY_SATUD,
  HL_N_ADAPTATIONS,
} HlAdaptation;

/* Changes the unlocked thresholds of @scoring. The same night always gives the same @result. */
gboolean hl_adapt (const HlScoring *scoring, HlAdaptation adaptation, HlThresholds *result,
                   const HlProgress *progress, GError **error);
