/* What a scorer measures on a stretch of trace. */
#pragma once

#include <glib.h>

#define HL_STRETCH_BINS 128

typedef struct
{
  double peak_to_peak;
  double frequency_hz; /* Of the spectrum's peak; NAN for a flat or too short stretch */
  double top_hz;
  float spectrum[HL_STRETCH_BINS]; /* Amplitude from 0 to @top_hz, with 1 at its peak */
} HlStretch;

HlStretch hl_stretch_measure (const float *samples, gsize n_samples, double rate_hz, double top_hz);
