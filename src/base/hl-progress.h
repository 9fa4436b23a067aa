/* How slow work reports and is cancelled. Functions that take one also take NULL. */

#pragma once

#include <gio/gio.h>

/* May be called from any thread, and from several at once. */
typedef void (*HlProgressFunc) (double fraction, gpointer user_data);

typedef struct
{
  GCancellable *cancellable; /* (nullable) */
  HlProgressFunc report;     /* (nullable) */
  gpointer user_data;
} HlProgress;

/* Returns: FALSE with G_IO_ERROR_CANCELLED once the work should stop. */
gboolean hl_progress_report (const HlProgress *self, double fraction, GError **error);

typedef struct
{
  HlProgress progress;
  const HlProgress *whole;
  guint index;
  guint count;
} HlProgressPart;

/* Returns: the progress of step @index of @count equal steps of @whole. It lives in @part. */
const HlProgress *hl_progress_part (HlProgressPart *part, const HlProgress *whole, guint index,
                                    guint count);
