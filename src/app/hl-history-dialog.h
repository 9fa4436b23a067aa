/* Who changed what, the latest first. */
#pragma once

#include "app/hl-session.h"

#include <adwaita.h>

#define HL_TYPE_HISTORY_DIALOG (hl_history_dialog_get_type ())
G_DECLARE_FINAL_TYPE (HlHistoryDialog, hl_history_dialog, HL, HISTORY_DIALOG, AdwWindow)

GtkWindow *hl_history_dialog_new (HlSession *session);
