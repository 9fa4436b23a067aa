/* Display filters, run forwards and backwards so that they shift no wave in time. */
#pragma once

#include <glib.h>

/* 0 turns a filter off, as does a frequency that the rate cannot hold. Both limits are at −3 dB. */
typedef struct
{
  double high_pass_hz;
  double low_pass_hz;
  double notch_hz;
} HlFilterSettings;

void hl_filter_apply (const HlFilterSettings *settings, double rate_hz, float *samples,
                      gsize n_samples);
