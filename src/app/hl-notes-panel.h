/* The clinician's remarks and the recording's annotations, as a list that leads to them. */
#pragma once

#include "app/hl-panel.h"

#define HL_TYPE_NOTES_PANEL (hl_notes_panel_get_type ())
G_DECLARE_FINAL_TYPE (HlNotesPanel, hl_notes_panel, HL, NOTES_PANEL, HlPanel)
