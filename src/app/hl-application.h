#pragma once

#include <adwaita.h>

#define HL_RESOURCE_PATH "/org/hypnolens/Hypnolens"

#define HL_TYPE_APPLICATION (hl_application_get_type ())
G_DECLARE_FINAL_TYPE (HlApplication, hl_application, HL, APPLICATION, AdwApplication)

HlApplication *hl_application_new (void);
/* In the window that has it already, or else in an empty or a new one. */
void hl_application_open_file (HlApplication *self, GFile *chosen);

/* Returns: (transfer none) */
GSettings *hl_get_settings (void);
