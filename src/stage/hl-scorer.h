/* Staging, as a pure function of measurements, thresholds and labels. Scorers and scorings are
 * immutable, so any thread may use them. Epochs count from 0 here, and from 1 for users. */

#pragma once

#include "stage/hl-method.h"
#include "stage/hl-rules.h"

/* A night made ready for one method. */
typedef struct _HlScorer HlScorer;

typedef struct
{
  const HlThresholds *thresholds; /* (nullable): the defaults */
  const HlStage *labels;          /* (nullable): for each epoch; HL_STAGE_NONE is no label */
  const GArray *edits;            /* (nullable) (element-type HlEvidenceEdit) */
} HlScoringInput;

typedef struct
{
  float of[HL_N_STAGES];
} HlProbabilities;

HlStage hl_probabilities_get_best (const HlProbabilities *self);

typedef struct
{
  HlScorer *scorer;
  guint n_epochs;

  /* Copies of the input, never NULL. */
  HlThresholds thresholds;
  HlStage *labels;
  GArray *edits;

  HlObservations *observations; /* NULL for a table */
  HlRuling *ruling;             /* NULL for a table */
  const HlTallies *tallies;     /* Of those two, or the table's */

  /* The method's own view of each epoch: it knows the other epochs' labels, but not this one's. */
  HlStage *automatic;
  HlProbabilities *probabilities; /* All 0 where the stage is HL_STAGE_NONE */
  gpointer detail;                /* What the method keeps in order to explain */

  HlStage *stages; /* The label where there is one, or else the automatic stage */
} HlScoring;

/* @model: (nullable): the shipped one. Fails where the method cannot work with what was measured.
 */
HlScorer *hl_scorer_new (HlMeasurements *measurements, HlMethod method, HlModel *model,
                         GError **error);
HlScorer *hl_scorer_ref (HlScorer *self);
void hl_scorer_unref (HlScorer *self);

HlMeasurements *hl_scorer_get_measurements (const HlScorer *self);
HlMethod hl_scorer_get_method (const HlScorer *self);
HlModel *hl_scorer_get_model (const HlScorer *self);

/* Whether the threshold can change this night's stages. */
gboolean hl_scorer_uses_threshold (const HlScorer *self, HlThresholdId id);

/* Takes milliseconds. @input: (nullable) */
HlScoring *hl_scorer_run (HlScorer *self, const HlScoringInput *input);
/* The same night and labels under other thresholds, which reuses the observations if it can. */
HlScoring *hl_scoring_vary (const HlScoring *self, const HlThresholds *thresholds);
HlScoring *hl_scoring_ref (HlScoring *self);
void hl_scoring_unref (HlScoring *self);

/* The probability of the epoch's stage: 1 for a label, 0 for no stage. */
float hl_scoring_get_confidence (const HlScoring *self, guint epoch);

/* For a threshold that the scorer uses. Returns: (transfer full): the value in each epoch that the
 * threshold is compared with, or NAN. */
float *hl_scoring_dup_measure (const HlScoring *self, HlThresholdId id);
/* Whether an automatic stage without a label deserves a second look. */
gboolean hl_scoring_is_doubtful (const HlScoring *self, guint epoch);

/* Scores a few epochs again under other thresholds in microseconds, for the optimisers. It may hold
 * what lies beyond those epochs as it was in @base, and gives @base's stages at its thresholds. */
typedef struct _HlTrial HlTrial;

HlTrial *hl_trial_new (HlScoring *base, const guint *epochs, guint n_epochs);
void hl_trial_free (HlTrial *self);

/* Whether trials answer to the threshold, which they need not do for all that the scorer uses. */
gboolean hl_trial_uses_threshold (const HlTrial *self, HlThresholdId id);

/* Writes the method's own view of each chosen epoch. Several threads may run one trial at once. */
void hl_trial_run (const HlTrial *self, const HlThresholds *thresholds, HlProbabilities *results);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlScorer, hl_scorer_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlScoring, hl_scoring_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlTrial, hl_trial_free)
