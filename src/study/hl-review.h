/* All that a clinician has decided about a night. A study keeps one for each step of undo. */
#pragma once

#include "stage/hl-scorer.h"

typedef enum
{
  HL_FLAG_UNSURE = 1 << 0,
  HL_FLAG_ARTEFACT = 1 << 1
} HlEpochFlags;

typedef struct
{
  guint epoch;
  HlEpochFlags flags;
  char *note; /* Never NULL */
} HlRemark;

typedef struct
{
  guint n_epochs;
  HlStage *labels;
  GArray *remarks; /* (element-type HlRemark): in order */
  GArray *edits;   /* (element-type HlEvidenceEdit) */

  HlMethod method;
  HlModel *models[HL_N_METHODS]; /* NULL for the shipped one */
  HlThresholds thresholds;
  HlMontageChoice *montage; /* (nullable) */
  /* (nullable): automatic stages that stand in place of today's, as the study was saved with them.
   */
  HlStage *kept;

  double lights_off_s; /* NAN: as the recording's annotations say */
  double lights_on_s;
  char *signed_by; /* (nullable): the study is final */
  char *signed_at; /* ISO 8601 */
} HlReview;

HlReview *hl_review_new (guint n_epochs);
HlReview *hl_review_copy (const HlReview *self);
void hl_review_free (HlReview *self);

/* Returns: (nullable) */
const HlRemark *hl_review_get_remark (const HlReview *self, guint epoch);
/* No flag and no note remove the remark. */
void hl_review_set_remark (HlReview *self, guint epoch, HlEpochFlags flags, const char *note);
/* Returns: (transfer full): "unsure; the note". */
char *hl_remark_describe (const HlRemark *self);
/* For the method that it belongs to, which becomes the review's. */
void hl_review_set_model (HlReview *self, HlModel *model);
/* Signs as the user, now; or takes the signature back. */
void hl_review_set_final (HlReview *self, gboolean final);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlReview, hl_review_free)
