/* Measures a stretch of one trace, and offers to mark it as an event or to remove those in it. */
#pragma once

#include "app/hl-canvas.h"

#define HL_TYPE_STRETCH_POPOVER (hl_stretch_popover_get_type ())
G_DECLARE_FINAL_TYPE (HlStretchPopover, hl_stretch_popover, HL, STRETCH_POPOVER, GtkPopover)

/* @index: of the channel. @events: (element-type HlEvent) */
GtkWidget *hl_stretch_popover_new (HlSession *session, guint index, HlSpan span,
                                   const GArray *events);
