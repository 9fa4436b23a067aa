#include "signal/hl-stretch.h"

#include "signal/hl-fft.h"
#include "signal/hl-statistics.h"

#include <math.h>

/* Zeros after the stretch place the peak more finely than its own length could. */
#define LEAST_PADDED_S 32

HlStretch
hl_stretch_measure (const float *samples, gsize n_samples, double rate_hz, double top_hz)
{
  const guint n =
      1u << g_bit_storage (MAX (n_samples, MAX (LEAST_PADDED_S * rate_hz, 8 * HL_STRETCH_BINS)));
  g_autoptr (HlFftFloats) padded = memset (hl_fft_alloc (n), 0, n * sizeof (float));
  g_autoptr (HlFftBins) bins = hl_fft_alloc (n);
  HlStretch self = { .frequency_hz = NAN, .top_hz = MIN (top_hz, rate_hz / 2) };
  float low, high, mean, peak = 0;

  if (n_samples < 2)
    return self;
  hl_get_range (samples, n_samples, &low, &high);
  self.peak_to_peak = high - low;
  mean = hl_sum (samples, n_samples) / n_samples;
  for (gsize i = 0; i < n_samples; i++)
    padded[i] = (samples[i] - mean) * sin (G_PI * (i + 0.5) / n_samples);
  hl_fft_run (hl_fft_get (HL_FFT_REAL_FORWARD, n), padded, bins);

  for (guint bin = 1; bin * rate_hz / n < self.top_hz; bin++)
    {
      const float amplitude = sqrtf (hl_complex_get_power (bins[bin]));
      float *cell = &self.spectrum[(guint) (bin * rate_hz / n / self.top_hz * HL_STRETCH_BINS)];

      *cell = MAX (*cell, amplitude);
      self.frequency_hz = amplitude > peak ? bin * rate_hz / n : self.frequency_hz;
      peak = MAX (peak, amplitude);
    }
  for (guint i = 0; peak > 0 && i < HL_STRETCH_BINS; i++)
    self.spectrum[i] /= peak;
  return self;
}
