#include "signal/hl-filter-bank.h"

#include "base/hl-vector.h"
#include "signal/hl-fft.h"

#include <math.h>

struct _HlFilterBank
{
  double duration_s;
  guint n_samples;
  HlComplex *bins;
  HlComplex *selected;
  HlComplex *analytic;
};

HlFilterBank *
hl_filter_bank_new (double duration_s, guint max_samples)
{
  HlFilterBank *self = g_new (HlFilterBank, 1);

  *self = (HlFilterBank){ .duration_s = duration_s,
                          .bins = hl_fft_alloc (max_samples),
                          .selected = hl_fft_alloc (2 * (gsize) max_samples),
                          .analytic = hl_fft_alloc (2 * (gsize) max_samples) };
  return self;
}

void
hl_filter_bank_free (HlFilterBank *self)
{
  g_aligned_free (self->bins);
  g_aligned_free (self->selected);
  g_aligned_free (self->analytic);
  g_free (self);
}

static inline float
smooth_step (float x)
{
  x = x < 0 ? 0 : x;
  x = x > 1 ? 1 : x;
  return x * x * (3 - 2 * x);
}

static float
get_mean (const float *samples, guint n)
{
  double sum = 0;

  for (guint i = 0; i < n; i++)
    sum += samples[i];
  return sum / n;
}

HL_VECTORISED static void
subtract_line (float *samples, int n, float start, float slope)
{
  for (int i = 0; i < n; i++)
    samples[i] -= start + slope * i;
}

void
hl_filter_bank_load (HlFilterBank *self, float *samples, guint n_samples, double taper_s)
{
  const guint n_taper = MAX (1, taper_s / self->duration_s * n_samples);
  const float start = get_mean (samples, n_taper),
              end = get_mean (samples + n_samples - n_taper, n_taper);

  /* The transform joins the two ends, so they have to meet. */
  subtract_line (samples, n_samples, start, (end - start) / n_samples);
  for (guint i = 0; i < n_taper; i++)
    {
      const float gain = smooth_step ((float) i / n_taper);

      samples[i] *= gain;
      samples[n_samples - 1 - i] *= gain;
    }
  self->n_samples = n_samples;
  hl_fft_run (hl_fft_get (HL_FFT_REAL_FORWARD, n_samples), samples, self->bins);
}

HL_VECTORISED static void
weigh_bins (const HlFilterBank *self, HlBand band, int first, int end, HlComplex *restrict out)
{
  const float bin_hz = 1 / self->duration_s, scale = 1.0f / self->n_samples;
  const float rise = 1 / band.low_width_hz, fall = 1 / band.high_width_hz;
  const HlComplex *restrict bins = self->bins;

  for (int bin = first; bin < end; bin++)
    {
      const float gain = scale * smooth_step ((bin * bin_hz - band.low_hz) * rise + 0.5f)
                         * smooth_step ((band.high_hz - bin * bin_hz) * fall + 0.5f);

      out[bin - first].re = gain * bins[bin].re;
      out[bin - first].im = gain * bins[bin].im;
    }
}

static guint
get_end_bin (const HlFilterBank *self, HlBand band)
{
  const guint end = (band.high_hz + band.high_width_hz / 2) * self->duration_s + 1;

  return MIN (self->n_samples / 2, end);
}

void
hl_filter_bank_get_wave (HlFilterBank *self, HlBand band, float *wave, guint n_out)
{
  const guint end = MIN (get_end_bin (self, band), n_out / 2);

  weigh_bins (self, band, 0, end, self->selected);
  memset (self->selected + end, 0, (n_out / 2 + 1 - end) * sizeof (HlComplex));
  hl_fft_run (hl_fft_get (HL_FFT_REAL_BACKWARD, n_out), self->selected, wave);
}

HL_VECTORISED static void
square (const HlComplex *restrict analytic, float *restrict power, guint n)
{
  for (guint i = 0; i < n; i++)
    power[i] = 2 * hl_complex_get_power (analytic[i]);
}

/* Moving the band down to 0 Hz changes the analytic signal's phase but not its size. */
void
hl_filter_bank_get_power (HlFilterBank *self, HlBand band, float *power, guint n_out)
{
  const guint first = MAX (0, band.low_hz - band.low_width_hz / 2) * self->duration_s;
  const guint end = CLAMP (get_end_bin (self, band), first, first + n_out);

  weigh_bins (self, band, first, end, self->selected);
  memset (self->selected + end - first, 0, (n_out - (end - first)) * sizeof (HlComplex));
  hl_fft_run (hl_fft_get (HL_FFT_COMPLEX_BACKWARD, n_out), self->selected, self->analytic);
  square (self->analytic, power, n_out);
}
