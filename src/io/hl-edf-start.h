/* When a recording started, from header fields that are often not as the standard asks. */

#pragma once

#include <glib.h>

/* @recording is the recording field, whose EDF+ "Startdate" has the full year.
 * Returns: (transfer full) (nullable): NULL where not even the time can be read. */
GDateTime *hl_edf_parse_start (const char *date, const char *time, const char *recording,
                               GPtrArray *warnings);
