/* The time-stamped annotation lists of EDF+. */

#pragma once

#include "io/hl-annotation.h"

/* The onset of the first list in @bytes, which is the record's own. Returns: NAN without one. */
double hl_edf_parse_record_onset (const char *bytes, gsize length);

/* Appends every annotation in @bytes, with @origin_s taken from its onset. */
void hl_edf_parse_annotations (const char *bytes, gsize length, double origin_s,
                               GArray *annotations);
