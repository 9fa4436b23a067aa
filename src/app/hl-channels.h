/* Which signals the traces show, and how. It is remembered for files with the same channels. */
#pragma once

#include "measure/hl-montage.h"
#include "signal/hl-filter.h"

typedef struct
{
  HlRole role; /* A lead of the montage, or HL_ROLE_NONE for a signal as it is in the file */
  guint signal;
  const char *name; /* The montage's or the recording's */
  const char *unit;
  double rate_hz;

  gboolean shown;
  gboolean negative_up;
  double range; /* What the height of the lane spans, in @unit; 0 fits each page */
  HlFilterSettings filter;
} HlChannel;

/* Returns: (transfer full) (element-type HlChannel): from the top down. @montage must outlive it.
 */
GArray *hl_channels_new (const HlMontage *montage);
GArray *hl_channels_load (const HlMontage *montage);
gboolean hl_channels_save (const GArray *channels, const HlMontage *montage, GError **error);

/* Returns: (transfer full): filtered samples from *@first_s, which it moves back onto a sample, to
 * past @to_s. What lies outside the recording is left off. */
float *hl_channel_read (const HlChannel *self, const HlMontage *montage, double *first_s,
                        double to_s, gsize *n_samples, GError **error);
