/* Every change to the study, each saved at once. */
#include "app/hl-session-private.h"
#include "tune/hl-suggestion.h"

#include <glib/gi18n-lib.h>

static void
say_where_saved (HlSession *self)
{
  g_autofree char *folder = g_path_get_dirname (hl_store_get_path (self->state.store));
  g_autofree char *name = g_filename_display_name (folder);

  hl_session_say (self, _ ("The study is kept in %s"), name);
  self->said_where_saved = TRUE;
}

static void
save (HlSession *self)
{
  HlSessionState *state = &self->state;

  g_clear_error (&state->save_error);
  if (hl_store_save (state->store, state->study, &state->save_error)
      && !hl_store_is_beside_recording (state->store) && !self->said_where_saved)
    say_where_saved (self);
}

void
hl_session_save (HlSession *self)
{
  save (self);
  hl_session_emit (self, HL_CHANGED_STATUS);
}

gboolean
hl_session_save_as (HlSession *self, const char *path, GError **error)
{
  if (!hl_store_save_as (self->state.store, self->state.study, path, error))
    return FALSE;
  g_clear_error (&self->state.save_error);
  say_where_saved (self);
  hl_session_emit (self, HL_CHANGED_STATUS);
  return TRUE;
}

static void
score_preview (HlSession *self, const HlThresholds *thresholds)
{
  const HlScoring *scoring = hl_study_get_scoring (self->state.study);
  g_autoptr (HlScoring) old = g_steal_pointer (&self->state.preview);

  if (thresholds != NULL && scoring != NULL)
    self->state.preview = hl_scoring_vary (scoring, thresholds);
}

void
hl_session_set_preview (HlSession *self, const HlThresholds *thresholds)
{
  score_preview (self, thresholds);
  hl_session_emit (self, HL_CHANGED_STUDY);
}

/* The save comes first, so that nothing is shown as done that is not on the disk. */
static void
conclude_edit (HlSession *self)
{
  const HlScoring *scoring = hl_study_get_scoring (self->state.study),
                  *preview = self->state.preview;

  save (self);
  score_preview (self, preview != NULL && scoring != NULL && preview->scorer == scoring->scorer
                           ? &preview->thresholds
                           : NULL);
  hl_session_follow_montage (self);
  hl_session_emit (self, HL_CHANGED_STUDY | HL_CHANGED_STATUS);
}

HlReview *
hl_session_begin_edit (HlSession *self)
{
  return hl_review_copy (hl_study_get_review (self->state.study));
}

gboolean
hl_session_commit (HlSession *self, HlReview *review)
{
  g_autoptr (GError) error = NULL;

  if (hl_study_commit (self->state.study, review, &error))
    {
      conclude_edit (self);
      return TRUE;
    }
  hl_session_try_thresholds (self, NULL);
  hl_session_say (self, "%s", error->message);
  return FALSE;
}

void
hl_session_step (HlSession *self, HlUndoDirection direction)
{
  const GArray *history = hl_study_get_history (self->state.study);
  const guint first_change = history->len;

  if (!hl_study_can_step (self->state.study, direction))
    return;
  hl_study_step (self->state.study, direction);
  conclude_edit (self);
  if (first_change < history->len
      && g_array_index (history, HlChange, first_change).first_epoch > 0)
    hl_session_go_to (self, g_array_index (history, HlChange, first_change).first_epoch - 1);
}

void
hl_session_try_thresholds (HlSession *self, const HlThresholds *thresholds)
{
  hl_study_try_thresholds (self->state.study, thresholds);
  hl_session_emit (self, HL_CHANGED_STUDY);
}

static void
show_suggestion (HlSession *self)
{
  const HlScoring *scoring = hl_study_get_scoring (self->state.study);
  guint epoch;

  if (self->state.n_suggestions_left > 0 && scoring != NULL
      && hl_suggest_epoch (scoring, self->passed_over, &epoch))
    hl_session_go_to (self, epoch);
  else
    self->state.n_suggestions_left = 0;
  hl_session_emit (self, HL_CHANGED_STATUS);
}

void
hl_session_suggest (HlSession *self, guint n_epochs)
{
  g_free (self->passed_over);
  self->passed_over = g_new0 (gboolean, self->state.n_epochs);
  self->state.n_suggestions_left = n_epochs;
  show_suggestion (self);
}

void
hl_session_skip_suggestion (HlSession *self)
{
  self->passed_over[self->state.epoch] = TRUE;
  show_suggestion (self);
}

static void
go_on (HlSession *self)
{
  if (self->state.n_suggestions_left == 0)
    hl_session_go_to (self, self->state.range_last + 1);
  else
    {
      if (--self->state.n_suggestions_left == 0)
        hl_session_say (self, _ ("That was the last suggestion. Now press Tune."));
      show_suggestion (self);
    }
}

void
hl_session_label (HlSession *self, HlStage stage)
{
  HlReview *review = hl_session_begin_edit (self);

  for (guint epoch = self->state.range_first;
       epoch <= self->state.range_last && epoch < review->n_epochs; epoch++)
    review->labels[epoch] = stage;
  if (hl_session_commit (self, review) && stage != HL_STAGE_NONE)
    go_on (self);
}

void
hl_session_confirm (HlSession *self)
{
  HlReview *review = hl_session_begin_edit (self);

  for (guint epoch = self->state.range_first;
       epoch <= self->state.range_last && epoch < review->n_epochs; epoch++)
    review->labels[epoch] = hl_session_get_shown_stages (self)[epoch];
  if (hl_session_commit (self, review))
    go_on (self);
}

void
hl_session_edit_evidence (HlSession *self, const HlEvidenceEdit *edits, guint n_edits)
{
  HlReview *review = hl_session_begin_edit (self);

  g_array_append_vals (review->edits, edits, n_edits);
  hl_session_commit (self, review);
}

gboolean
hl_session_set_thresholds (HlSession *self, const HlThresholds *thresholds)
{
  HlReview *review = hl_session_begin_edit (self);

  review->thresholds = *thresholds;
  return hl_session_commit (self, review);
}

void
hl_session_set_remark (HlSession *self, HlEpochFlags flags, const char *note)
{
  const HlRemark *remark =
      hl_review_get_remark (hl_study_get_review (self->state.study), self->state.epoch);
  HlReview *review;

  if (self->state.n_epochs == 0
      || (remark != NULL ? remark->flags == flags && g_str_equal (remark->note, note)
                         : flags == 0 && *note == '\0'))
    return;
  review = hl_session_begin_edit (self);
  hl_review_set_remark (review, self->state.epoch, flags, note);
  hl_session_commit (self, review);
}

void
hl_session_adopt (HlSession *self, const HlStage *stages)
{
  HlReview *review = hl_session_begin_edit (self);
  guint n_adopted = 0, n_kept = 0;

  for (guint epoch = 0; epoch < review->n_epochs; epoch++)
    {
      if (stages[epoch] == HL_STAGE_NONE)
        continue;
      n_kept += review->labels[epoch] != HL_STAGE_NONE && review->labels[epoch] != stages[epoch];
      n_adopted += review->labels[epoch] == HL_STAGE_NONE;
      if (review->labels[epoch] == HL_STAGE_NONE)
        review->labels[epoch] = stages[epoch];
    }
  if (hl_session_commit (self, review))
    hl_session_say (self, _ ("Labels adopted: %u. Your own that differ, and stay: %u."), n_adopted,
                    n_kept);
}
