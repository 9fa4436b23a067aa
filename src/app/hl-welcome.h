/* The page of a window without a study. */
#pragma once

#include "app/hl-widgets.h"

#define HL_TYPE_WELCOME (hl_welcome_get_type ())
G_DECLARE_FINAL_TYPE (HlWelcome, hl_welcome, HL, WELCOME, AdwBin)

void hl_recent_add (GFile *file);
/* Makes @menu list the recent recordings for as long as it lives. */
void hl_recent_fill_menu (GMenu *menu);
