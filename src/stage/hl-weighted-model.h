/* What `train` fits for the method `weighted`, and its file. */
#pragma once

#include "stage/hl-criteria.h"

/* The five stages, padded to fill a vector register. */
#define HL_STAGE_LANES 8

typedef struct
{
  float of[HL_STAGE_LANES];
} HlEvidence;

typedef struct
{
  HlEvidence baseline;
  gboolean counts[HL_N_CRITERIA];

  HlEvidence slopes[HL_N_CRITERIA][HL_N_RAMPS];
} HlWeights;

/* Leads say different things in different company, so each set has weights of its own. */
typedef struct
{
  guint leads;     /* A bit for each HlRole */
  HlWeights plain; /* Without levels */
  HlWeights with_levels;
} HlLeadSet;

typedef struct
{
  float transitions[HL_N_STAGES][HL_N_STAGES]; /* [from][to]: log-odds */
  float temperatures[HL_N_STAGES]; /* For each winning stage: divides the evidence to give
                                      confidence */
  GArray *sets;                    /* (element-type HlLeadSet): the most wanted first */
} HlWeightedModel;

HlWeightedModel *hl_weighted_model_new (void);
void hl_weighted_model_free (HlWeightedModel *self);
HlWeightedModel *hl_weighted_model_parse (JsonObject *root, GError **error);
char *hl_weighted_model_to_text (const HlWeightedModel *self);

/* The observed criteria at their priors, and nothing else. */
void hl_weights_init (HlWeights *self);
/* Each stage's evidence from one epoch alone. */
HlEvidence hl_weights_weigh (const HlWeights *self, const HlCriterionValues *values,
                             const HlThresholds *thresholds);
HlEvidence hl_weights_weigh_criterion (const HlWeights *self, guint criterion, float value,
                                       const HlThresholds *thresholds);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlWeightedModel, hl_weighted_model_free)
