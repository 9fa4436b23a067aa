/* The one-page sleep report. */
#pragma once

#include "study/hl-summary.h"

typedef struct
{
  const HlStudy *study; /* With measurements */
  HlLights annotated_lights;
  const char *name; /* (nullable): of the file. NULL also leaves out the patient and the date. */
} HlReport;

gboolean hl_report_save_pdf (const HlReport *self, const char *path, GError **error);
char *hl_report_to_json (const HlReport *self);
