/* The document: a review, its history and its undo steps, and the stages that follow from them. It
 * knows no file; hl-store.h keeps it. One thread at a time may use it. */
#pragma once

#include "io/hl-hypnogram.h"
#include "stage/hl-explanation.h"
#include "study/hl-history.h"

typedef struct _HlStudy HlStudy;

/* Takes @review, and @history if there is one. */
HlStudy *hl_study_new (HlReview *review, GArray *history);
void hl_study_free (HlStudy *self);

/* Until this, a study has only its labels and the stages that it was saved with. */
gboolean hl_study_set_measurements (HlStudy *self, HlMeasurements *measurements, GError **error);

const HlReview *hl_study_get_review (const HlStudy *self);
const GArray *hl_study_get_history (const HlStudy *self);
/* Returns: (transfer none) (nullable) */
HlScoring *hl_study_get_scoring (const HlStudy *self);
/* What the user sees: the label, or else the automatic stage, kept or new. */
const HlStage *hl_study_get_stages (const HlStudy *self);
const HlStage *hl_study_get_automatic (const HlStudy *self);

/* Makes @review, a changed copy which it takes, the next step. Changing the method, the model, a
 * threshold or the evidence lets go of kept stages. A final study takes only its reopening. */
gboolean hl_study_commit (HlStudy *self, HlReview *review, GError **error);
/* Scores with other thresholds, as while a slider is dragged, until the next step; NULL ends that.
 */
void hl_study_try_thresholds (HlStudy *self, const HlThresholds *thresholds);

typedef enum
{
  HL_UNDO,
  HL_REDO
} HlUndoDirection;

gboolean hl_study_can_step (const HlStudy *self, HlUndoDirection direction);
void hl_study_step (HlStudy *self, HlUndoDirection direction);

typedef enum
{
  HL_EXPORT_CONFIDENCE = 1 << 0,
  HL_EXPORT_REMARKS = 1 << 1,
  HL_EXPORT_EVENTS = 1 << 2
} HlExportParts;

/* For a study with a scoring. */
HlExplanation *hl_study_explain (const HlStudy *self, guint epoch, HlStage versus);
/* Without a scoring it has no start, confidence or events. */
HlHypnogram *hl_study_to_hypnogram (const HlStudy *self, HlExportParts parts);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlStudy, hl_study_free)
