/* Measurements as a table with a row for each epoch. hl-measurements.h has the writer and the
 * loader that also takes recordings. */

#pragma once

#include "measure/hl-measurements.h"

/* Whether the file is text that names a band power near its start. */
gboolean hl_measurement_table_sniff (const char *path);

HlMeasurements *hl_measurement_table_parse (const char *text, GError **error);
