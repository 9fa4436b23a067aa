/* A threshold's slider, over a histogram of its measurement in this night. */
#pragma once

#include "app/hl-canvas.h"

#define HL_TYPE_THRESHOLD_ROW (hl_threshold_row_get_type ())
G_DECLARE_FINAL_TYPE (HlThresholdRow, hl_threshold_row, HL, THRESHOLD_ROW, AdwBin)

GtkWidget *hl_threshold_row_new (HlSession *session, HlThresholdId id);
void hl_threshold_row_refresh (HlThresholdRow *self);
void hl_threshold_row_focus (HlThresholdRow *self);
