/* The whole night on one zoomable axis: hypnogram, probabilities and spectrogram. */
#pragma once

#include "app/hl-canvas.h"

#define HL_TYPE_OVERVIEW (hl_overview_get_type ())
G_DECLARE_FINAL_TYPE (HlOverview, hl_overview, HL, OVERVIEW, GtkDrawingArea)

void hl_overview_set_session (HlOverview *self, HlSession *session);
HlTimeAxis hl_overview_get_axis (HlOverview *self);
/* Shows @factor times as long, around the present epoch. 0 shows the sleep period, or else all. */
void hl_overview_zoom (HlOverview *self, double factor);
