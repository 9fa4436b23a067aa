/* The method `weighted`, for its explanation and its training. */
#pragma once

#include "stage/hl-explanation.h"
#include "stage/hl-weighted-model.h"

typedef struct
{
  const HlMeasurements *measurements;
  const HlWeightedModel *model;
  guint n_epochs;
  HlCriterionValues *values; /* For each epoch, without the tallies */
  guint noisy_leads;         /* A bit for each HlRole: left out wherever the others suffice */
  float trust;               /* In the levels */
  HlWeights *blends;         /* For each of the model's sets */
  const HlWeights **weights; /* For each epoch; NULL where it cannot be scored */
} HlWeightedNight;

/* Why each stage stands where it does in one epoch. The terms add up to its score. */
typedef struct
{
  HlEvidence own;
  HlEvidence corrections; /* From the nearest label on each side */
  HlEvidence before;
  HlEvidence after;
  float preference;               /* For R */
  float held_back[HL_N_STAGES];   /* What keeps an unproven stage behind the best of the others */
  gboolean unproven[HL_N_STAGES]; /* The night has too few definite epochs of it */
} HlStanding;

/* Scores the night by its ratios first, to find the N2 from which levels are told. */
HlWeightedNight *hl_weighted_night_new (const HlMeasurements *measurements,
                                        const HlWeightedModel *model, GError **error);
void hl_weighted_night_free (HlWeightedNight *self);
HlCriterionValues hl_weighted_night_get_values (const HlWeightedNight *self,
                                                const HlTallies *tallies, guint epoch);
/* @tallies and @labels are nullable. Returns: (transfer full): a standing for each epoch. */
HlStanding *hl_weighted_night_weigh (const HlWeightedNight *self, const HlTallies *tallies,
                                     const HlThresholds *thresholds, const HlStage *labels);

float hl_standing_get_score (const HlStanding *self, HlStage stage);
HlStage hl_standing_get_best (const HlStanding *self);
/* @temperatures: as the model has them. */
HlProbabilities hl_standing_get_probabilities (const HlStanding *self, const float *temperatures);

/* @data is the HlWeightedNight. */
void hl_weighted_explain (gconstpointer data, const HlScoring *scoring, HlExplanation *self);
