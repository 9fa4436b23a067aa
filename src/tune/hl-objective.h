/* What tuning maximises: how well a set of thresholds accounts for the clinician's labels. */

#pragma once

#include "stage/hl-scorer.h"

typedef enum
{
  /* The labels' log-likelihood, less a pull towards the starting thresholds. */
  HL_OBJECTIVE_LIKELIHOOD,
  /* The mean F-measure of the labelled stages, as Chen et al. (2016) have it. */
  HL_OBJECTIVE_F_MEASURE,
} HlObjectiveKind;

typedef struct _HlObjective HlObjective;

/* @start is the night scored with the starting thresholds and the labels, of which it has some. */
HlObjective *hl_objective_new (HlObjectiveKind kind, HlScoring *start);
void hl_objective_free (HlObjective *self);

gboolean hl_objective_uses_threshold (const HlObjective *self, HlThresholdId id);

/* Scores the night again, so that the labelled epochs' surroundings follow the search. */
void hl_objective_move_to (HlObjective *self, const HlThresholds *thresholds);

/* Several threads may ask at once. */
double hl_objective_get_fitness (const HlObjective *self, const HlThresholds *thresholds);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlObjective, hl_objective_free)
