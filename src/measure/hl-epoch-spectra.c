#include "measure/hl-epoch-spectra.h"

#include "base/hl-vector.h"
#include "signal/hl-periodogram.h"
#include "signal/hl-statistics.h"

#include <math.h>

#define WINDOW_S 4
#define HOP_S 2
#define N_WINDOWS ((HL_EPOCH_S - WINDOW_S) / HOP_S + 1)
#define N_BINS (HL_SPECTRA_RATE_HZ / 2 * WINDOW_S)

#define SUB_EPOCH_S 2
enum
{
  N_SUB_EPOCHS = HL_EPOCH_S / SUB_EPOCH_S
};
#define N_SUB_BINS (HL_SPECTRA_RATE_HZ / 2 * SUB_EPOCH_S)
/* Sub-epochs side by side, so that one instruction serves several. */
#define LANES 16

/* Keeps the logarithm of an empty band finite. */
#define LEAST_POWER 1e-24f

typedef struct
{
  HlQuantity quantity;
  float low_hz;
  float high_hz;
} Band;

static const Band median_bands[] = {
  { HL_QUANTITY_DELTA, 0.5, 4 }, { HL_QUANTITY_THETA, 4, 8 },  { HL_QUANTITY_ALPHA, 8, 12 },
  { HL_QUANTITY_SIGMA, 12, 16 }, { HL_QUANTITY_BETA, 16, 30 }, { HL_QUANTITY_GAMMA, 30, 40 },
};
static const Band mean_bands[] = {
  { HL_QUANTITY_MEAN_DELTA1, 0.5, 2 }, { HL_QUANTITY_MEAN_DELTA2, 2, 4 },
  { HL_QUANTITY_MEAN_THETA, 4, 8 },    { HL_QUANTITY_MEAN_ALPHA1, 8, 10 },
  { HL_QUANTITY_MEAN_ALPHA2, 10, 13 }, { HL_QUANTITY_MEAN_SIGMA, 11, 16 },
  { HL_QUANTITY_MEAN_BETA, 16, 30 },   { HL_QUANTITY_MEAN_GAMMA, 30, 40 },
  { HL_QUANTITY_MEAN_TOTAL, 0.5, 40 },
};

struct _HlEpochSpectra
{
  HlPeriodogram *window;
  HlPeriodogram *sub_epoch;
  float windows[N_WINDOWS][N_BINS];
  float sub_bins[N_SUB_BINS][LANES];
};

HlEpochSpectra *
hl_epoch_spectra_new (void)
{
  HlEpochSpectra *self = g_new0 (HlEpochSpectra, 1);

  self->window = hl_periodogram_new (WINDOW_S * HL_SPECTRA_RATE_HZ);
  self->sub_epoch = hl_periodogram_new (SUB_EPOCH_S * HL_SPECTRA_RATE_HZ);
  return self;
}

void
hl_epoch_spectra_free (HlEpochSpectra *self)
{
  hl_periodogram_free (self->window);
  hl_periodogram_free (self->sub_epoch);
  g_free (self);
}

static float
sum_band (const float *power, const Band *band, guint window_s)
{
  const guint first = band->low_hz * window_s, end = band->high_hz * window_s;

  return hl_sum (power + first, end - first) + LEAST_POWER;
}

static void
measure_medians (HlEpochSpectra *self, const float *samples, float *const *columns, guint epoch,
                 float *spectrogram)
{
  const guint per_cell = HL_SPECTROGRAM_BIN_HZ * WINDOW_S;
  float power[N_BINS];

  for (guint i = 0; i < N_WINDOWS; i++)
    hl_periodogram_run (self->window, samples + i * HOP_S * HL_SPECTRA_RATE_HZ, self->windows[i],
                        N_BINS);
  hl_median_of_rows (self->windows[0], N_WINDOWS, N_BINS, power);

  for (guint i = 0; i < G_N_ELEMENTS (median_bands); i++)
    columns[median_bands[i].quantity][epoch] = logf (sum_band (power, &median_bands[i], WINDOW_S));
  for (guint cell = 0; spectrogram != NULL && cell < HL_SPECTROGRAM_BINS; cell++)
    spectrogram[cell] = 10 * log10f (hl_sum (power + cell * per_cell, per_cell) + LEAST_POWER);
}

/* The mean over the sub-epochs of the frequency below which @share of a band's power lies. */
HL_VECTORISED static float
find_edge (const HlEpochSpectra *self, float low_hz, float high_hz, float share)
{
  const guint first = low_hz * SUB_EPOCH_S, end = high_hz * SUB_EPOCH_S;
  float left[LANES] = { 0 }, n_below[LANES] = { 0 };

  for (guint bin = first; bin < end; bin++)
#pragma GCC unroll 1
    for (guint lane = 0; lane < LANES; lane++)
      left[lane] += share * self->sub_bins[bin][lane];
  for (guint bin = first; bin < end; bin++)
#pragma GCC unroll 1
    for (guint lane = 0; lane < LANES; lane++)
      {
        left[lane] -= self->sub_bins[bin][lane];
        n_below[lane] += left[lane] > 0 ? 1 : 0;
      }
  return low_hz + hl_sum (n_below, N_SUB_EPOCHS) / (N_SUB_EPOCHS * SUB_EPOCH_S);
}

/* A narrow band's mean slope follows from its spectrum, which spares a filter. */
static float
get_line_length (const float *power)
{
  float slope_power = 0;

  for (guint bin = 11 * SUB_EPOCH_S; bin < 16 * SUB_EPOCH_S; bin++)
    slope_power += power[bin] * bin * bin;
  return sqrtf (2 / G_PI * slope_power) * 2 * G_PI / SUB_EPOCH_S;
}

static void
measure_sub_epochs (HlEpochSpectra *self, const float *samples, float *const *columns, guint epoch)
{
  float power[N_SUB_BINS], mean[N_SUB_BINS] = { 0 }, line_length = 0;

  for (guint i = 0; i < N_SUB_EPOCHS; i++)
    {
      hl_periodogram_run (self->sub_epoch, samples + i * SUB_EPOCH_S * HL_SPECTRA_RATE_HZ, power,
                          N_SUB_BINS);
      for (guint bin = 0; bin < N_SUB_BINS; bin++)
        mean[bin] += power[bin] * (1.0f / N_SUB_EPOCHS);
      for (guint bin = 0; bin < N_SUB_BINS; bin++)
        self->sub_bins[bin][i] = power[bin];
      line_length += get_line_length (power) / N_SUB_EPOCHS;
    }

  for (guint i = 0; i < G_N_ELEMENTS (mean_bands); i++)
    columns[mean_bands[i].quantity][epoch] = logf (sum_band (mean, &mean_bands[i], SUB_EPOCH_S));
  columns[HL_QUANTITY_SEF50_LOW][epoch] = find_edge (self, 0.5, 8, 0.5);
  columns[HL_QUANTITY_SEFD_LOW][epoch] =
      find_edge (self, 0.5, 8, 0.95) - columns[HL_QUANTITY_SEF50_LOW][epoch];
  columns[HL_QUANTITY_SEFD_HIGH][epoch] =
      find_edge (self, 8, 16, 0.95) - find_edge (self, 8, 16, 0.5);
  columns[HL_QUANTITY_SEF95][epoch] = find_edge (self, 0.5, 30, 0.95);
  columns[HL_QUANTITY_LINE_LENGTH][epoch] = line_length;
}

void
hl_epoch_spectra_measure (HlEpochSpectra *self, const float *samples, HlMeasurements *measurements,
                          HlRole role, guint epoch)
{
  float *const *columns = measurements->epochs[role];

  measure_medians (self, samples, columns, epoch,
                   role == measurements->spectrogram_role
                       ? measurements->spectrogram + (gsize) epoch * HL_SPECTROGRAM_BINS
                       : NULL);
  if (columns[HL_QUANTITY_MEAN_TOTAL] != NULL)
    measure_sub_epochs (self, samples, columns, epoch);
}
