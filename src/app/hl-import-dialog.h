/* Shows how another program's hypnogram is read, before it is compared or adopted. */
#pragma once

#include "app/hl-canvas.h"

#define HL_TYPE_IMPORT_DIALOG (hl_import_dialog_get_type ())
G_DECLARE_FINAL_TYPE (HlImportDialog, hl_import_dialog, HL, IMPORT_DIALOG, AdwWindow)

GtkWindow *hl_import_dialog_new (HlSession *session, const char *path);
