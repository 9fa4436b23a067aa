/* Power spectra of short Hamming windows. */
#pragma once

#include <glib.h>

typedef struct _HlPeriodogram HlPeriodogram;

HlPeriodogram *hl_periodogram_new (guint n_samples);
void hl_periodogram_free (HlPeriodogram *self);
/* Writes the mean square in each of the first @n_bins bins, which lie 1 / duration apart. */
void hl_periodogram_run (HlPeriodogram *self, const float *samples, float *power, guint n_bins);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlPeriodogram, hl_periodogram_free)
