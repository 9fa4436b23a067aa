/* How a second scoring agrees with the study. */
#pragma once

#include "app/hl-panel.h"

#define HL_TYPE_COMPARE_PANEL (hl_compare_panel_get_type ())
G_DECLARE_FINAL_TYPE (HlComparePanel, hl_compare_panel, HL, COMPARE_PANEL, HlPanel)
