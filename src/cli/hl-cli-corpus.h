/* The expert-scored nights on which `evaluate` and `train` work. */

#pragma once

#include "cli/hl-cli.h"
#include "tune/hl-scored-night.h"

typedef struct
{
  HlMontageChoice *choice;
  HlHypnogramOptions hypnogram;
  double crop_min; /* Below 0 for the whole recording */
  GStrv excluded_subjects;
  char *subject_pattern;

  GPtrArray *nights; /* (element-type HlScoredNight) */
  guint n_failed;
} HlCorpus;

#define HL_CORPUS_INIT                                                                             \
  {                                                                                                \
    .crop_min = -1                                                                                 \
  }

void hl_corpus_add_options (HlCorpus *self, GOptionContext *context);

/* Loads on all cores. A night that fails is reported, counted and left out; so, with a warning and
 * uncounted, is one that was found in a folder and has no expert stages. Fails if none is left. */
HlExit hl_corpus_load (HlCorpus *self, char **operands);

const HlScoredNight *const *hl_corpus_get_nights (const HlCorpus *self);
void hl_corpus_clear (HlCorpus *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (HlCorpus, hl_corpus_clear)
