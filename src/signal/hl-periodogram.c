#include "signal/hl-periodogram.h"

#include "base/hl-vector.h"
#include "signal/hl-fft.h"
#include "signal/hl-statistics.h"

#include <math.h>

struct _HlPeriodogram
{
  guint n_samples;
  const HlFft *fft;
  float *window;
  float *windowed;
  HlComplex *bins;
};

HlPeriodogram *
hl_periodogram_new (guint n_samples)
{
  HlPeriodogram *self = g_new (HlPeriodogram, 1);
  double energy = 0;

  *self = (HlPeriodogram){ n_samples, hl_fft_get (HL_FFT_REAL_FORWARD, n_samples),
                           g_new (float, n_samples), hl_fft_alloc (n_samples),
                           hl_fft_alloc (n_samples) };
  for (guint i = 0; i < n_samples; i++)
    {
      self->window[i] = 0.54 - 0.46 * cos (2 * G_PI * i / n_samples);
      energy += self->window[i] * self->window[i];
    }
  for (guint i = 0; i < n_samples; i++)
    self->window[i] *= sqrt (2 / (energy * n_samples));
  return self;
}

void
hl_periodogram_free (HlPeriodogram *self)
{
  g_free (self->window);
  g_aligned_free (self->windowed);
  g_aligned_free (self->bins);
  g_free (self);
}

HL_VECTORISED static void
transform (HlPeriodogram *self, const float *restrict samples, float *restrict power, guint n_bins)
{
  const float mean = hl_sum (samples, self->n_samples) / self->n_samples;
  const float *restrict window = self->window;
  float *restrict windowed = self->windowed;

  for (guint i = 0, n = self->n_samples; i < n; i++)
    windowed[i] = (samples[i] - mean) * window[i];
  hl_fft_run (self->fft, self->windowed, self->bins);
  for (guint bin = 0; bin < n_bins; bin++)
    power[bin] = hl_complex_get_power (self->bins[bin]);
}

void
hl_periodogram_run (HlPeriodogram *self, const float *samples, float *power, guint n_bins)
{
  g_assert (n_bins <= self->n_samples / 2 + 1);
  transform (self, samples, power, n_bins);
}
