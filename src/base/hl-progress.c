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
