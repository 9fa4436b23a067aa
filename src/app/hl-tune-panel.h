/* Labels in, thresholds out: suggestions, the search, its preview and the sliders. */
#pragma once

#include "app/hl-panel.h"

#define HL_TYPE_TUNE_PANEL (hl_tune_panel_get_type ())
G_DECLARE_FINAL_TYPE (HlTunePanel, hl_tune_panel, HL, TUNE_PANEL, HlPanel)

void hl_tune_panel_tune (HlTunePanel *self);
void hl_tune_panel_show_threshold (HlTunePanel *self, HlThresholdId id);
