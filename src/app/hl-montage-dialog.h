/* Which channels make each lead of the study. */
#pragma once

#include "app/hl-session.h"

#include <adwaita.h>

#define HL_TYPE_MONTAGE_DIALOG (hl_montage_dialog_get_type ())
G_DECLARE_FINAL_TYPE (HlMontageDialog, hl_montage_dialog, HL, MONTAGE_DIALOG, AdwWindow)

GtkWindow *hl_montage_dialog_new (HlSession *session);
