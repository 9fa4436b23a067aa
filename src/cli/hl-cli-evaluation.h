/* The figures that `evaluate` gives, and their text and JSON. */

#pragma once

#include "cli/hl-cli-gains.h"
#include "tune/hl-calibration.h"
#include "tune/hl-scored-night.h"

typedef struct
{
  const HlScoredNight *night; /* NULL for the pooled figures */
  gboolean fitted;            /* The model has seen this subject, or one of those pooled */
  HlConfusion confusion;
  HlCalibration calibration;
  HlGains gains;
} HlFigures;

typedef struct
{
  HlMethod method;
  const char *split; /* For scripts: "none", "subject" or "alternate" */
  GPtrArray *nights; /* (element-type HlFigures) */
  HlFigures pooled;
  gboolean suggested; /* Tuning's labels were */
} HlEvaluation;

char *hl_evaluation_to_text (const HlEvaluation *self);
char *hl_evaluation_to_json (const HlEvaluation *self);
