/* The night's figures, and the lights from which they count. */
#pragma once

#include "app/hl-panel.h"

#define HL_TYPE_SUMMARY_PANEL (hl_summary_panel_get_type ())
G_DECLARE_FINAL_TYPE (HlSummaryPanel, hl_summary_panel, HL, SUMMARY_PANEL, HlPanel)
