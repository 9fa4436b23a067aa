/* One role in the montage dialog. */
#pragma once

#include "app/hl-session.h"

#include <adwaita.h>

#define HL_TYPE_LEAD_ROW (hl_lead_row_get_type ())
G_DECLARE_FINAL_TYPE (HlLeadRow, hl_lead_row, HL, LEAD_ROW, AdwExpanderRow)

GtkWidget *hl_lead_row_new (const HlSessionState *state, HlRole role, const HlLeadChoice *choice);
/* @choice is empty. */
void hl_lead_row_fill_choice (HlLeadRow *self, HlLeadChoice *choice);
