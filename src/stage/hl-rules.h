/* The adult AASM staging rules, applied to the letter on the grid of observations. */

#pragma once

#include "stage/hl-observations.h"

typedef struct
{
  const char *id;   /* "I5" */
  const char *text; /* The rule in plain words, marked with N_() */
} HlRule;

typedef struct
{
  HlStage stage;
  const HlRule *rule; /* NULL only with HL_STAGE_NONE */
} HlVerdict;

typedef struct
{
  guint n_epochs;
  HlVerdict *slots;  /* HL_SLOTS_PER_EPOCH for each epoch */
  HlVerdict *epochs; /* The rule is the majority, preference or exception that decided */
} HlRuling;

/* @labels: (nullable): the clinician's stages, from which the epochs after them continue. */
HlRuling *hl_rules_apply (const HlObservations *observations, const HlStage *labels);
void hl_ruling_free (HlRuling *self);

/* Returns: (nullable) */
const HlRule *hl_rule_find (const char *id);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlRuling, hl_ruling_free)
