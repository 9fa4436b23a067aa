#include "signal/hl-fft.h"
#include "signal/hl-filter-bank.h"
#include "signal/hl-filter.h"
#include "signal/hl-periodogram.h"
#include "signal/hl-statistics.h"
#include "signal/hl-stretch.h"
#include "support/hl-test.h"

#include <math.h>

#define RATE_HZ 256
#define DURATION_S 40
enum
{
  LENGTH = RATE_HZ * DURATION_S,
  MIDDLE = LENGTH / 2
};

static float *
make_cosine (double frequency_hz)
{
  float *samples = hl_fft_alloc (LENGTH);

  for (guint i = 0; i < LENGTH; i++)
    samples[i] = cos (2 * G_PI * frequency_hz * i / RATE_HZ);
  return samples;
}

/* The cosines peak in the middle, so a shift in time would lower this too. */
static double
get_gain (HlFilterSettings settings, double frequency_hz)
{
  g_autoptr (HlFftFloats) samples = make_cosine (frequency_hz);

  hl_filter_apply (&settings, RATE_HZ, samples, LENGTH);
  return samples[MIDDLE];
}

static void
test_display_filters (void)
{
  const HlFilterSettings eeg = { 0.3, 35 };

  g_assert_cmpfloat_with_epsilon (get_gain (eeg, 10), 1, 0.02);
  g_assert_cmpfloat_with_epsilon (get_gain (eeg, 0.3), G_SQRT2 / 2, 0.03);
  g_assert_cmpfloat_with_epsilon (get_gain (eeg, 35), G_SQRT2 / 2, 0.03);
  g_assert_cmpfloat_with_epsilon (get_gain (eeg, 0), 0, 0.01);
  g_assert_cmpfloat_with_epsilon (get_gain ((HlFilterSettings){ .notch_hz = 50 }, 50), 0, 0.01);
  g_assert_cmpfloat_with_epsilon (get_gain ((HlFilterSettings){ .notch_hz = 50 }, 30), 1, 0.02);
  g_assert_cmpfloat_with_epsilon (get_gain ((HlFilterSettings){ .low_pass_hz = 200 }, 100), 1,
                                  1e-6);
}

static void
test_transforms_follow_the_definition (void)
{
  g_autoptr (HlFftFloats) samples = hl_fft_alloc (64), back = hl_fft_alloc (64);
  g_autoptr (HlFftBins) bins = hl_fft_alloc (64);

  for (guint n = 1; n <= 64; n++)
    {
      for (guint i = 0; i < n; i++)
        samples[i] = g_test_rand_double ();
      hl_fft_run (hl_fft_get (HL_FFT_REAL_FORWARD, n), samples, bins);
      for (guint k = 0; k <= n / 2; k++)
        {
          double re = 0, im = 0;

          for (guint i = 0; i < n; i++)
            {
              re += samples[i] * cos (2 * G_PI * k * i / n);
              im -= samples[i] * sin (2 * G_PI * k * i / n);
            }
          g_assert_cmpfloat (hypot (bins[k].re - re, bins[k].im - im), <, 1e-4);
        }
      hl_fft_run (hl_fft_get (HL_FFT_REAL_BACKWARD, n), bins, back);
      for (guint i = 0; i < n; i++)
        g_assert_cmpfloat_with_epsilon (back[i] / n, samples[i], 1e-5);
    }
}

static void
test_periodogram_finds_the_power (void)
{
  g_autoptr (HlFftFloats) samples = make_cosine (10);
  g_autoptr (HlPeriodogram) periodogram = hl_periodogram_new (4 * RATE_HZ);
  float power[120];

  hl_periodogram_run (periodogram, samples, power, G_N_ELEMENTS (power));
  g_assert_cmpfloat_with_epsilon (hl_sum (power + 37, 7), 0.5, 0.01);
  g_assert_cmpfloat (hl_sum (power, 30), <, 1e-3);
}

static void
test_resampling_does_not_alias_hum (void)
{
  static const double frequencies_hz[] = { 5, 50, 60 };
  g_autoptr (HlFilterBank) bank = hl_filter_bank_new (DURATION_S, LENGTH);
  g_autoptr (HlFftFloats) wave = hl_fft_alloc (LENGTH);

  for (guint i = 0; i < G_N_ELEMENTS (frequencies_hz); i++)
    {
      g_autoptr (HlFftFloats) samples = make_cosine (frequencies_hz[i]);

      hl_filter_bank_load (bank, samples, LENGTH, 2);
      hl_filter_bank_get_wave (bank, (HlBand){ 0.3, 0.2, 7, 2 }, wave, 20 * DURATION_S);
      g_assert_cmpfloat_with_epsilon (wave[10 * DURATION_S], i == 0, 0.01);
    }
}

static void
test_percentiles_pass_over_nan (void)
{
  const float values[] = { 9, NAN, 1, 5, NAN, 3, 7 };

  g_assert_cmpfloat (hl_median (values, G_N_ELEMENTS (values)), ==, 5);
  g_assert_cmpfloat (hl_percentile (values, G_N_ELEMENTS (values), 1, 0), ==, 1);
  g_assert_true (isnan (hl_median (values + 1, 1)));
}

static void
test_stretch (void)
{
  g_autoptr (HlFftFloats) samples = make_cosine (13);
  const HlStretch stretch = hl_stretch_measure (samples, RATE_HZ, RATE_HZ, 30);

  g_assert_cmpfloat_with_epsilon (stretch.peak_to_peak, 2, 0.01);
  g_assert_cmpfloat_with_epsilon (stretch.frequency_hz, 13, 0.25);
}

int
main (int argc, char **argv)
{
  hl_test_init (&argc, &argv);

  HL_TEST_ADD ("signal", display_filters);
  HL_TEST_ADD ("signal", periodogram_finds_the_power);
  HL_TEST_ADD ("signal", resampling_does_not_alias_hum);
  HL_TEST_ADD ("signal", percentiles_pass_over_nan);
  HL_TEST_ADD ("signal", stretch);
  HL_TEST_ADD ("signal", transforms_follow_the_definition);
  return g_test_run ();
}
