/* One study, or the welcome page. */
#pragma once

#include "app/hl-session.h"

#include <adwaita.h>

#define HL_TYPE_WINDOW (hl_window_get_type ())
G_DECLARE_FINAL_TYPE (HlWindow, hl_window, HL, WINDOW, AdwApplicationWindow)

HlWindow *hl_window_new (GtkApplication *application);

/* For a window that has no file. */
void hl_window_open (HlWindow *self, GFile *file);
/* A NULL @file asks whether the window is free. */
gboolean hl_window_has_file (HlWindow *self, GFile *file);
