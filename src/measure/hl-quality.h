/* Which seconds of a lead can be believed. */
#pragma once

#include "measure/hl-block.h"

/* Rates the seconds of @block in the samples that were read for it. Samples in a gap or outside
 * the recording then repeat their neighbour, so that no step rings through the filters. */
void hl_quality_assess (const HlBlock *block, const HlLeadRead *read);
/* Whether more than half of the lead's epoch is good. */
gboolean hl_quality_is_usable (const HlSeconds *seconds, HlRole role, guint epoch);

/* Returns: (transfer none): the samples of one second of the recording, at least one. */
const float *hl_lead_read_get_second (const HlLeadRead *read, double rate_hz, guint second,
                                      guint *n_samples);
