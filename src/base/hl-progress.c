#include "base/hl-progress.h"

gboolean
hl_progress_report (const HlProgress *self, double fraction, GError **error)
{
  if (self == NULL)
    return TRUE;
  if (self->report != NULL)
    self->report (CLAMP (fraction, 0.0, 1.0), self->user_data);
  return !g_cancellable_set_error_if_cancelled (self->cancellable, error);
}

static void
report_part_cb (double fraction, gpointer data)
{
  const HlProgressPart *part = data;

  hl_progress_report (part->whole, (part->index + fraction) / part->count, NULL);
}

const HlProgress *
hl_progress_part (HlProgressPart *part, const HlProgress *whole, guint index, guint count)
{
  if (whole == NULL)
    return NULL;
  *part = (HlProgressPart){ { whole->cancellable, report_part_cb, part }, whole, index, count };
  return &part->progress;
}
