#include "study/hl-study.h"

#include "base/hl-error.h"
#include "io/hl-coding.h"
#include "study/hl-event-list.h"

#include <glib/gi18n-lib.h>

#define MAX_UNDO_STEPS 2000

struct _HlStudy
{
  HlReview *review;
  GArray *history;
  GPtrArray *steps[2]; /* (element-type HlReview): for each HlUndoDirection, the nearest last */

  HlMeasurements *measurements;
  HlScoring *scoring;
  HlStage *automatic;
  HlStage *stages;
};

static void
update_stages (HlStudy *self, const HlStage *kept)
{
  const HlReview *review = self->review;

  for (guint epoch = 0; epoch < review->n_epochs; epoch++)
    {
      if (kept != NULL || self->scoring != NULL)
        self->automatic[epoch] = kept != NULL ? kept[epoch] : self->scoring->automatic[epoch];
      self->stages[epoch] =
          review->labels[epoch] != HL_STAGE_NONE ? review->labels[epoch] : self->automatic[epoch];
    }
}

HlStudy *
hl_study_new (HlReview *review, GArray *history)
{
  HlStudy *self = g_new (HlStudy, 1);

  *self = (HlStudy){ .review = review,
                     .history = history != NULL ? history : hl_history_new (),
                     .automatic = hl_stages_new (review->n_epochs),
                     .stages = hl_stages_new (review->n_epochs) };
  for (HlUndoDirection direction = HL_UNDO; direction <= HL_REDO; direction++)
    self->steps[direction] = g_ptr_array_new_with_free_func ((GDestroyNotify) hl_review_free);
  update_stages (self, review->kept);
  return self;
}

void
hl_study_free (HlStudy *self)
{
  g_clear_pointer (&self->scoring, hl_scoring_unref);
  g_clear_pointer (&self->measurements, hl_measurements_unref);
  g_ptr_array_unref (self->steps[HL_UNDO]);
  g_ptr_array_unref (self->steps[HL_REDO]);
  g_array_unref (self->history);
  hl_review_free (self->review);
  g_free (self->automatic);
  g_free (self->stages);
  g_free (self);
}

static HlScorer *
get_scorer (const HlStudy *self, const HlReview *review, GError **error)
{
  HlScorer *scorer = self->scoring != NULL ? self->scoring->scorer : NULL;
  HlModel *model = review->models[review->method] != NULL ? review->models[review->method]
                                                          : hl_model_get_shipped (review->method);

  if (scorer != NULL && hl_scorer_get_method (scorer) == review->method
      && hl_scorer_get_model (scorer) == model
      && hl_scorer_get_measurements (scorer) == self->measurements)
    return hl_scorer_ref (scorer);
  return hl_scorer_new (self->measurements, review->method, model, error);
}

static gboolean
rescore (HlStudy *self, const HlReview *review, const HlThresholds *thresholds, GError **error)
{
  g_autoptr (HlScorer) scorer =
      self->measurements != NULL ? get_scorer (self, review, error) : NULL;

  if (scorer == NULL)
    return self->measurements == NULL;
  g_clear_pointer (&self->scoring, hl_scoring_unref);
  self->scoring =
      hl_scorer_run (scorer, &(HlScoringInput){ thresholds, review->labels, review->edits });
  return TRUE;
}

gboolean
hl_study_set_measurements (HlStudy *self, HlMeasurements *measurements, GError **error)
{
  HlReview *review = self->review;

  g_return_val_if_fail (measurements->n_epochs == review->n_epochs, FALSE);
  hl_measurements_ref (measurements);
  g_clear_pointer (&self->measurements, hl_measurements_unref);
  self->measurements = measurements;
  if (!rescore (self, review, &review->thresholds, error))
    {
      g_clear_pointer (&self->scoring, hl_scoring_unref);
      return FALSE;
    }
  if (review->kept != NULL
      && memcmp (review->kept, self->scoring->automatic, review->n_epochs * sizeof (HlStage)) == 0)
    g_clear_pointer (&review->kept, g_free);
  update_stages (self, review->kept);
  return TRUE;
}

const HlReview *
hl_study_get_review (const HlStudy *self)
{
  return self->review;
}

const GArray *
hl_study_get_history (const HlStudy *self)
{
  return self->history;
}

HlScoring *
hl_study_get_scoring (const HlStudy *self)
{
  return self->scoring;
}

const HlStage *
hl_study_get_stages (const HlStudy *self)
{
  return self->stages;
}

const HlStage *
hl_study_get_automatic (const HlStudy *self)
{
  return self->automatic;
}

static gboolean
scores_alike (const HlReview *a, const HlReview *b)
{
  for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
    if (a->thresholds.value[id] != b->thresholds.value[id])
      return FALSE;
  return a->method == b->method && a->models[a->method] == b->models[a->method]
         && a->edits->len == b->edits->len;
}

/* Returns: whether anything changed. The old review goes to the steps of @direction if so. */
static gboolean
move_to (HlStudy *self, HlReview *review, HlUndoDirection direction)
{
  const guint n_changes = self->history->len;
  HlReview *before = self->review;

  hl_history_add_differences (self->history, before, review,
                              self->measurements != NULL ? self->automatic : before->kept);
  self->review = review;
  update_stages (self, review->kept);
  if (self->history->len == n_changes)
    {
      hl_review_free (before);
      return FALSE;
    }
  g_ptr_array_add (self->steps[direction], before);
  return TRUE;
}

gboolean
hl_study_commit (HlStudy *self, HlReview *review, GError **error)
{
  g_autoptr (HlReview) next = review;

  if (self->review->signed_by != NULL && next->signed_by != NULL)
    return hl_fail (error, HL_ERROR_CONFLICT,
                    _ ("The study is final. Reopen it for editing first."));
  if (!scores_alike (self->review, next))
    g_clear_pointer (&next->kept, g_free);
  if (!rescore (self, next, &next->thresholds, error))
    return FALSE;

  if (move_to (self, g_steal_pointer (&next), HL_UNDO))
    g_ptr_array_set_size (self->steps[HL_REDO], 0);
  if (self->steps[HL_UNDO]->len > MAX_UNDO_STEPS)
    g_ptr_array_remove_index (self->steps[HL_UNDO], 0);
  return TRUE;
}

void
hl_study_try_thresholds (HlStudy *self, const HlThresholds *thresholds)
{
  if (self->scoring != NULL
      && rescore (self, self->review, thresholds != NULL ? thresholds : &self->review->thresholds,
                  NULL))
    update_stages (self, thresholds != NULL ? NULL : self->review->kept);
}

/* Signing is not undone by a stray key, and neither is reopening. */
gboolean
hl_study_can_step (const HlStudy *self, HlUndoDirection direction)
{
  const GPtrArray *steps = self->steps[direction];

  return steps->len > 0 && self->review->signed_by == NULL
         && ((const HlReview *) steps->pdata[steps->len - 1])->signed_by == NULL;
}

void
hl_study_step (HlStudy *self, HlUndoDirection direction)
{
  HlReview *review;

  g_return_if_fail (hl_study_can_step (self, direction));
  review = g_ptr_array_steal_index (self->steps[direction], self->steps[direction]->len - 1);
  if (!rescore (self, review, &review->thresholds, NULL))
    g_clear_pointer (&self->scoring, hl_scoring_unref);
  move_to (self, review, direction == HL_UNDO ? HL_REDO : HL_UNDO);
}

static void
add_remarks (const HlReview *review, GArray *events)
{
  for (guint i = 0; i < review->remarks->len; i++)
    {
      const HlRemark *remark = &g_array_index (review->remarks, HlRemark, i);
      g_autofree char *text = hl_remark_describe (remark);
      HlStage stage;
      /* A remark such as "artefact" must not be read back as a stage. */
      g_autofree char *safe = g_strconcat (
          hl_stage_from_word (text, &stage) || hl_code_from_text (text) >= 0 ? "Note: " : "", text,
          NULL);

      hl_annotations_add (events, (double) remark->epoch * HL_EPOCH_S, 0, safe, NULL);
    }
}

HlHypnogram *
hl_study_to_hypnogram (const HlStudy *self, HlExportParts parts)
{
  const HlMontage *montage = self->scoring != NULL ? self->measurements->montage : NULL;
  GDateTime *start =
      montage != NULL ? hl_recording_get_start (hl_montage_get_recording (montage)) : NULL;
  HlHypnogram *hypnogram = hl_hypnogram_new (self->review->n_epochs);

  memcpy (hypnogram->stages, self->stages, hypnogram->n_epochs * sizeof (HlStage));
  hypnogram->start = start != NULL ? g_date_time_ref (start) : NULL;
  if ((parts & HL_EXPORT_CONFIDENCE) && self->scoring != NULL)
    {
      hypnogram->confidence = g_new0 (float, hypnogram->n_epochs);
      for (guint epoch = 0; epoch < hypnogram->n_epochs; epoch++)
        if (self->stages[epoch] != HL_STAGE_NONE)
          hypnogram->confidence[epoch] =
              self->review->labels[epoch] != HL_STAGE_NONE
                  ? 1
                  : self->scoring->probabilities[epoch].of[self->stages[epoch]];
    }
  if (parts & HL_EXPORT_REMARKS)
    add_remarks (self->review, hypnogram->events);
  if ((parts & HL_EXPORT_EVENTS) && montage != NULL)
    hl_event_list_add (self->scoring, self->stages, HL_LIST_FOR_EXPORT, hypnogram->events);
  g_array_sort (hypnogram->events, hl_annotation_compare_onsets);
  return hypnogram;
}

HlExplanation *
hl_study_explain (const HlStudy *self, guint epoch, HlStage versus)
{
  HlExplanation *explanation = hl_explain (self->scoring, epoch, versus);

  if (self->automatic[epoch] != explanation->stage)
    hl_explanation_add_note (
        explanation, _ ("The study was saved with %s here, which stands until it is scored again."),
        hl_stage_to_string (self->automatic[epoch]));
  return explanation;
}
