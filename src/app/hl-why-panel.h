/* Why the epoch has its stage, and what would change it. */
#pragma once

#include "app/hl-panel.h"

#define HL_TYPE_WHY_PANEL (hl_why_panel_get_type ())
G_DECLARE_FINAL_TYPE (HlWhyPanel, hl_why_panel, HL, WHY_PANEL, HlPanel)
