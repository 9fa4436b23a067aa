/* The page of traces, with the events on the leads that they came from. */
#pragma once

#include "app/hl-canvas.h"

#define HL_TYPE_TRACES (hl_traces_get_type ())
G_DECLARE_FINAL_TYPE (HlTraces, hl_traces, HL, TRACES, GtkDrawingArea)

void hl_traces_set_session (HlTraces *self, HlSession *session);
/* Where a channel is drawn. Returns: FALSE for one that is hidden. */
gboolean hl_traces_get_lane (HlTraces *self, guint channel, HlBox *lane);
