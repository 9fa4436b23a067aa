/* The spectral quantities of one epoch of one lead. */
#pragma once

#include "measure/hl-measurements.h"

#define HL_SPECTRA_RATE_HZ 80

typedef struct _HlEpochSpectra HlEpochSpectra;

HlEpochSpectra *hl_epoch_spectra_new (void);
void hl_epoch_spectra_free (HlEpochSpectra *self);

/* @samples: an epoch at HL_SPECTRA_RATE_HZ. Writes those of the lead's columns that exist, and the
 * spectrogram if it is this lead's. */
void hl_epoch_spectra_measure (HlEpochSpectra *self, const float *samples,
                               HlMeasurements *measurements, HlRole role, guint epoch);
