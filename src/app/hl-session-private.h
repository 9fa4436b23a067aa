#pragma once

#include "app/hl-session.h"

struct _HlSession
{
  GObject parent_instance;

  HlSessionState state;
  char *montage_source; /* The choice that the montage was made from, as text */
  GCancellable *cancellable;
  int permille; /* Atomic: the worker's progress */
  guint progress_source;
  gboolean *passed_over; /* In the guided run */
  gboolean said_where_saved;
};

void hl_session_emit (HlSession *self, HlChanged changed);
/* Makes the montage again, and measures, if the review's choice has changed. */
void hl_session_follow_montage (HlSession *self);
