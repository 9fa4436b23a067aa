/* Filters and resamples a stretch of signal in the frequency domain. One forward transform serves
 * every band, at any rate, with no phase shift and no aliasing of mains hum. */
#pragma once

#include <glib.h>

/* The gain is a half at each limit, and goes from 0 to 1 over that limit's width. */
typedef struct
{
  float low_hz;
  float low_width_hz;
  float high_hz;
  float high_width_hz;
} HlBand;

typedef struct _HlFilterBank HlFilterBank;

/* For stretches of @duration_s, with at most @max_samples going in or coming out. */
HlFilterBank *hl_filter_bank_new (double duration_s, guint max_samples);
void hl_filter_bank_free (HlFilterBank *self);

/* Changes @samples, which come from hl_fft_alloc(). The first and last @taper_s are spoilt. */
void hl_filter_bank_load (HlFilterBank *self, float *samples, guint n_samples, double taper_s);
/* Each writes @n_out values over the whole stretch. @wave comes from hl_fft_alloc(). */
void hl_filter_bank_get_wave (HlFilterBank *self, HlBand band, float *wave, guint n_out);
/* The instantaneous mean square. The band must be narrower than the rate of the output. */
void hl_filter_bank_get_power (HlFilterBank *self, HlBand band, float *power, guint n_out);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlFilterBank, hl_filter_bank_free)
