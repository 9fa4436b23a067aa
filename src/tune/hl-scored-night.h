/* A night with an expert's stages, for fitting and judging the methods. */

#pragma once

#include "io/hl-hypnogram.h"
#include "stage/hl-scorer.h"

typedef struct
{
  char *name;
  char *subject;
  HlMeasurements *measurements;
  HlStage *reference; /* For each epoch; HL_STAGE_NONE is left out of fitting and of every figure */
  GPtrArray *warnings; /* (element-type utf8): about the hypnogram */
} HlScoredNight;

/* @path is a measurement table with a `stage` column, or a recording with its hypnogram beside it.
 */
HlScoredNight *hl_scored_night_load (const char *path, const HlMontageChoice *choice,
                                     const HlHypnogramOptions *options, GError **error);
void hl_scored_night_free (HlScoredNight *self);

/* Drops the reference beyond @margin_epochs from the expert's first and last sleep. A night without
 * sleep stays whole. The measurements always do, so scoring never learns where the sleep lies. */
void hl_scored_night_crop (HlScoredNight *self, guint margin_epochs);

/* Sleep-EDF's SC4ssn and ST7ssn give "SC4ss" and "ST7ss", a BIDS name gives "sub-…", and any other
 * name is a subject of its own. Returns: (transfer full) */
char *hl_subject_from_name (const char *name);

/* Loads a hypnogram onto the epochs of a measured night. */
HlHypnogram *hl_hypnogram_load_for (const char *path, const HlMeasurements *measurements,
                                    const HlHypnogramOptions *options, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlScoredNight, hl_scored_night_free)
