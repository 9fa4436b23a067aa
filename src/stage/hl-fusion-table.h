/* The parameters and symbols of Chen et al. (2016), and a decision table for them. */
#pragma once

#include "base/hl-stage.h"
#include "stage/hl-thresholds.h"

typedef enum
{
  HL_PARAMETER_LOW_WAVES,
  HL_PARAMETER_SPINDLES,
  HL_PARAMETER_K_COMPLEXES,
  HL_PARAMETER_DELTA,
  HL_PARAMETER_THETA,
  HL_PARAMETER_STABILITY,
  HL_PARAMETER_EYE_MOVEMENTS,
  HL_PARAMETER_EYE_CORRELATION,
  HL_PARAMETER_CHIN,
  HL_N_PARAMETERS,
} HlParameter;

#define HL_MOST_SYMBOLS 4
/* In place of a symbol, for a parameter that was not measured. */
#define HL_NO_SYMBOL HL_MOST_SYMBOLS

typedef struct
{
  const char *id;
  const char *title; /* Marked with N_(), as are the symbols */
  HlThresholdId first_threshold;
  guint n_thresholds;
  const char *symbols[HL_MOST_SYMBOLS]; /* From the lowest value up */
} HlParameterInfo;

typedef struct
{
  HlStage stage;
  const char *text;                /* Marked with N_() */
  guint8 accepts[HL_N_PARAMETERS]; /* A bit for each symbol; 0 where the rule does not ask */
  guint8 after; /* A bit for each stage that the epoch before may have; 0 for any */
} HlFusionRule;

extern const HlParameterInfo hl_parameters[HL_N_PARAMETERS];

/* Returns: the first rule that the symbols meet. The last one always does. */
const HlFusionRule *hl_fusion_match (const guint8 *symbols, HlStage before);
