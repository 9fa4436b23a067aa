#include "study/hl-review.h"

#include "study/hl-history.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static void
remark_clear (gpointer remark)
{
  g_free (((HlRemark *) remark)->note);
}

static GArray *
remarks_new (void)
{
  GArray *remarks = g_array_new (FALSE, FALSE, sizeof (HlRemark));

  g_array_set_clear_func (remarks, remark_clear);
  return remarks;
}

HlReview *
hl_review_new (guint n_epochs)
{
  HlReview *self = g_new (HlReview, 1);

  *self = (HlReview){ .n_epochs = n_epochs,
                      .labels = hl_stages_new (n_epochs),
                      .remarks = remarks_new (),
                      .edits = g_array_new (FALSE, FALSE, sizeof (HlEvidenceEdit)),
                      .method = HL_METHOD_DEFAULT,
                      .lights_off_s = NAN,
                      .lights_on_s = NAN };
  hl_thresholds_init (&self->thresholds);
  return self;
}

HlReview *
hl_review_copy (const HlReview *self)
{
  HlReview *copy = g_memdup2 (self, sizeof *self);

  copy->labels = g_memdup2 (self->labels, self->n_epochs * sizeof (HlStage));
  copy->kept = g_memdup2 (self->kept, self->n_epochs * sizeof (HlStage));
  copy->edits = g_array_copy (self->edits);
  copy->montage = self->montage != NULL ? hl_montage_choice_copy (self->montage) : NULL;
  copy->signed_by = g_strdup (self->signed_by);
  copy->signed_at = g_strdup (self->signed_at);
  copy->remarks = g_array_append_vals (remarks_new (), self->remarks->data, self->remarks->len);
  for (guint i = 0; i < copy->remarks->len; i++)
    g_array_index (copy->remarks, HlRemark, i).note =
        g_strdup (g_array_index (self->remarks, HlRemark, i).note);
  for (HlMethod method = 0; method < HL_N_METHODS; method++)
    if (copy->models[method] != NULL)
      hl_model_ref (copy->models[method]);
  return copy;
}

void
hl_review_free (HlReview *self)
{
  for (HlMethod method = 0; method < HL_N_METHODS; method++)
    g_clear_pointer (&self->models[method], hl_model_unref);
  g_clear_pointer (&self->montage, hl_montage_choice_free);
  g_array_unref (self->remarks);
  g_array_unref (self->edits);
  g_free (self->labels);
  g_free (self->kept);
  g_free (self->signed_by);
  g_free (self->signed_at);
  g_free (self);
}

static guint
count_remarks_before (const HlReview *self, guint epoch)
{
  guint count = 0;

  while (count < self->remarks->len && g_array_index (self->remarks, HlRemark, count).epoch < epoch)
    count++;
  return count;
}

const HlRemark *
hl_review_get_remark (const HlReview *self, guint epoch)
{
  const guint index = count_remarks_before (self, epoch);

  return index < self->remarks->len && g_array_index (self->remarks, HlRemark, index).epoch == epoch
             ? &g_array_index (self->remarks, HlRemark, index)
             : NULL;
}

void
hl_review_set_remark (HlReview *self, guint epoch, HlEpochFlags flags, const char *note)
{
  const guint index = count_remarks_before (self, epoch);
  const HlRemark remark = { epoch, flags, g_strdup (note != NULL ? note : "") };

  if (hl_review_get_remark (self, epoch) != NULL)
    g_array_remove_index (self->remarks, index);
  if (flags != 0 || *remark.note != '\0')
    g_array_insert_val (self->remarks, index, remark);
  else
    g_free (remark.note);
}

char *
hl_remark_describe (const HlRemark *self)
{
  const char *parts[4] = { NULL };
  guint n = 0;

  if (self->flags & HL_FLAG_UNSURE)
    parts[n++] = _ ("unsure");
  if (self->flags & HL_FLAG_ARTEFACT)
    parts[n++] = _ ("artefact");
  if (*self->note != '\0')
    parts[n] = self->note;
  return g_strjoinv ("; ", (char **) parts);
}

void
hl_review_set_model (HlReview *self, HlModel *model)
{
  hl_model_ref (model);
  self->method = hl_model_get_method (model);
  g_clear_pointer (&self->models[self->method], hl_model_unref);
  self->models[self->method] = model;
}

void
hl_review_set_final (HlReview *self, gboolean final)
{
  g_free (self->signed_by);
  g_free (self->signed_at);
  self->signed_by = final ? hl_history_get_user () : NULL;
  self->signed_at = final ? hl_history_get_now () : NULL;
}
