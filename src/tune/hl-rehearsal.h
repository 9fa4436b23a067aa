/* Rehearses tuning on a scored night: the expert's stages of a few epochs stand in for a
 * clinician's labels, and the figures come from the other epochs alone. */
#pragma once

#include "tune/hl-agreement.h"
#include "tune/hl-tuning.h"

typedef enum
{
  HL_OUTCOME_UNTUNED,
  HL_OUTCOME_PINNED,     /* The labels as neighbours, with the old thresholds */
  HL_OUTCOME_THRESHOLDS, /* The new thresholds, without the labels */
  HL_OUTCOME_TUNED,      /* Both */
  HL_OUTCOME_AT_RANDOM,  /* Beside suggested labels: as many at random, tuned and pinned */
  HL_N_OUTCOMES,
} HlOutcome;

typedef struct
{
  guint n_labels;
  gboolean suggested;
  HlTuningOptions tuning; /* Its seed also draws the labels */
} HlRehearsal;

/* @untuned has no labels. Fills HL_N_OUTCOMES @outcomes, all from the same epochs. */
gboolean hl_rehearse (const HlRehearsal *self, HlScoring *untuned, const HlStage *reference,
                      HlConfusion *outcomes, GError **error);
