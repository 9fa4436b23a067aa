/* The adult AASM staging rules, applied to the letter on the grid of observations. */
#pragma once

#include "stage/hl-observations.h"
#include "stage/hl-rule.h"

#define HL_N3_SLOW_WAVE_S 6
/* How far past its end the rules look in order to stage an epoch. */
#define HL_RULES_LOOK_AHEAD_SLOTS 3

typedef struct
{
  HlStage stage;
  const HlRule *rule; /* NULL only with HL_STAGE_NONE */
} HlVerdict;

/* All that the rest of the night means for one epoch. */
typedef struct
{
  HlVerdict entering;      /* Of the slot before */
  gboolean awake_by_alpha; /* The last sign of wake was alpha */
  gboolean leads_into_r;
  HlStage before; /* The epochs on either side */
  HlStage after;
} HlRuleContext;

typedef struct
{
  guint n_epochs;
  HlVerdict *slots;  /* HL_SLOTS_PER_EPOCH for each epoch */
  HlVerdict *epochs; /* The rule is the majority, preference or exception that decided */
  HlRuleContext *contexts;
} HlRuling;

/* @labels: (nullable): the clinician's stages, from which the epochs around them continue. */
HlRuling *hl_rules_apply (const HlObservations *observations, const HlStage *labels);
void hl_ruling_free (HlRuling *self);

/* Stages one epoch as hl_rules_apply() does, and writes its HL_SLOTS_PER_EPOCH @slots. */
HlVerdict hl_rules_judge_epoch (const HlObservations *observations, guint index,
                                const HlRuleContext *context, HlVerdict *slots);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlRuling, hl_ruling_free)
