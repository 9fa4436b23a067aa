/* Which traces show, in what order, how large and how filtered. */
#pragma once

#include "app/hl-session.h"

#include <adwaita.h>

#define HL_TYPE_CHANNELS_DIALOG (hl_channels_dialog_get_type ())
G_DECLARE_FINAL_TYPE (HlChannelsDialog, hl_channels_dialog, HL, CHANNELS_DIALOG, AdwWindow)

GtkWindow *hl_channels_dialog_new (HlSession *session);
