#include "measure/hl-block-worker.h"

#include "measure/hl-detectors.h"
#include "measure/hl-epoch-spectra.h"
#include "measure/hl-quality.h"
#include "signal/hl-fft.h"
#include "signal/hl-filter-bank.h"
#include "signal/hl-periodogram.h"
#include "signal/hl-statistics.h"

#include <math.h>

#define TAPER_S 1
#define BROAD_LENGTH (HL_BLOCK_S * HL_SPECTRA_RATE_HZ)
#define CHIN_LOW_HZ 10
#define CHIN_HIGH_HZ 100
#define HUM_REACH_HZ 2
#define BETA_LOW_HZ 16.0
#define BETA_HIGH_HZ 30.0
#define USABLE_SHARE_OF_RATE 0.43

static const HlBand broad_band = { 0.25, 0.4, 39.5, 1 };
static const HlBand wave_band = { 0.3, 0.4, 7, 4 };
static const HlBand slow_wave_band = { 0.3, 0.4, 3, 2 };
static const HlBand slow_eye_band = { 0.1, 0.15, 0.7, 0.6 };
static const HlBand rhythm_bands[HL_N_RHYTHMS] = {
  [HL_RHYTHM_THETA] = { 4, 1, 7.75, 1 },
  [HL_RHYTHM_ALPHA] = { 7.75, 1, 11.75, 1 },
  [HL_RHYTHM_SIGMA] = { 11.25, 1.5, 15.75, 1.5 },
  [HL_RHYTHM_BETA] = { 17, 2, 30, 2 },
};

static const struct
{
  HlEventType type;
  void (*detect) (HlBlock *block, HlRole role);
} detectors[] = {
  { HL_EVENT_SPINDLE, hl_detect_spindles },      { HL_EVENT_SLOW_WAVE, hl_detect_slow_waves },
  { HL_EVENT_K_COMPLEX, hl_detect_k_complexes }, { HL_EVENT_VERTEX, hl_detect_vertex_waves },
  { HL_EVENT_REM, hl_detect_eye_movements },
};

struct _HlBlockWorker
{
  HlBlock block;
  HlLeadRead reads[HL_N_ROLES];
  guint n_reads;
  HlFilterBank *bank;
  HlEpochSpectra *spectra;
  HlPeriodogram *chin_spectrum;
  float *broad[HL_N_ROLES];
  GPtrArray *buffers;
};

static float *
allocate (HlBlockWorker *self, gsize n)
{
  g_ptr_array_add (self->buffers, hl_fft_alloc (n));
  return memset (self->buffers->pdata[self->buffers->len - 1], 0, n * sizeof (float));
}

HlBlockWorker *
hl_block_worker_new (HlMeasurements *measurements, HlSeconds *seconds)
{
  HlBlockWorker *self = g_new0 (HlBlockWorker, 1);
  guint most_samples = BROAD_LENGTH;

  self->block = (HlBlock){ .measurements = measurements, .seconds = seconds };
  self->buffers = g_ptr_array_new_with_free_func (g_aligned_free);
  for (HlRole role = 0; role < HL_N_ROLES; role++)
    {
      const HlLead *lead = hl_montage_get_lead (measurements->montage, role);
      const guint n_samples = lead != NULL ? MAX (1, lround (lead->rate_hz * HL_BLOCK_S)) : 0;

      if (lead != NULL)
        self->reads[self->n_reads++] =
            (HlLeadRead){ role, 0, n_samples, allocate (self, n_samples) };
      if (lead != NULL && role == HL_ROLE_CHIN && !lead->is_envelope)
        self->chin_spectrum = hl_periodogram_new (floor (lead->rate_hz));
      if (role == HL_ROLE_CHIN || (lead == NULL && role != HL_ROLE_EOG))
        continue;

      most_samples = MAX (most_samples, n_samples);
      self->broad[role] = allocate (self, BROAD_LENGTH);
      self->block.leads[role].wave = allocate (self, HL_STREAM_LENGTH);
      self->block.leads[role].slow = allocate (self, HL_STREAM_LENGTH);
      for (HlRhythm rhythm = 0; hl_role_is_eeg (role) && rhythm < HL_N_RHYTHMS; rhythm++)
        self->block.leads[role].power[rhythm] = allocate (self, HL_STREAM_LENGTH);
    }
  self->bank = hl_filter_bank_new (HL_BLOCK_S, most_samples);
  self->spectra = hl_epoch_spectra_new ();
  return self;
}

void
hl_block_worker_free (HlBlockWorker *self)
{
  g_clear_pointer (&self->chin_spectrum, hl_periodogram_free);
  hl_epoch_spectra_free (self->spectra);
  hl_filter_bank_free (self->bank);
  g_ptr_array_unref (self->buffers);
  g_free (self);
}

/* Where an epoch starts in a series that covers the block at @rate_hz. */
static guint
get_offset (const HlBlock *block, guint epoch, guint rate_hz)
{
  return (HL_BLOCK_MARGIN_S + (epoch - block->first_epoch) * HL_EPOCH_S) * rate_hz;
}

static void
filter_lead (HlBlockWorker *self, const HlLeadRead *read)
{
  const HlStreams *streams = &self->block.leads[read->role];
  const gboolean is_eeg = hl_role_is_eeg (read->role);

  hl_filter_bank_load (self->bank, read->samples, read->n_samples, TAPER_S);
  hl_filter_bank_get_wave (self->bank, broad_band, self->broad[read->role], BROAD_LENGTH);
  hl_filter_bank_get_wave (self->bank, wave_band, streams->wave, HL_STREAM_LENGTH);
  hl_filter_bank_get_wave (self->bank, is_eeg ? slow_wave_band : slow_eye_band, streams->slow,
                           HL_STREAM_LENGTH);
  if (!is_eeg)
    return;
  for (guint i = 0; i < HL_STREAM_LENGTH; i++)
    streams->power[HL_RHYTHM_DELTA][i] = streams->slow[i] * streams->slow[i];
  for (HlRhythm rhythm = HL_RHYTHM_THETA; rhythm < HL_N_RHYTHMS; rhythm++)
    hl_filter_bank_get_power (self->bank, rhythm_bands[rhythm], streams->power[rhythm],
                              HL_STREAM_LENGTH);
}

static void
measure_spectra (HlBlockWorker *self, HlRole role, guint epoch)
{
  hl_epoch_spectra_measure (
      self->spectra, self->broad[role] + get_offset (&self->block, epoch, HL_SPECTRA_RATE_HZ),
      self->block.measurements, role, epoch);
}

/* A slow rate cuts the top off the beta band. Beta falls with the square of the frequency, which
 * says what share is left. */
static float
get_beta_share (const HlLead *lead)
{
  const double top_hz = CLAMP (USABLE_SHARE_OF_RATE * lead->rate_hz, BETA_LOW_HZ + 1, BETA_HIGH_HZ);

  return (1 / BETA_LOW_HZ - 1 / top_hz) / (1 / BETA_LOW_HZ - 1 / BETA_HIGH_HZ);
}

static void
measure_eeg (HlBlockWorker *self, HlRole role, guint epoch)
{
  const HlBlock *block = &self->block;

  measure_spectra (self, role, epoch);
  block->measurements->epochs[role][HL_QUANTITY_BETA][epoch] -=
      logf (get_beta_share (hl_montage_get_lead (block->measurements->montage, role)));
  for (HlRhythm rhythm = 0; rhythm < HL_N_RHYTHMS; rhythm++)
    {
      const float *power =
          block->leads[role].power[rhythm] + get_offset (block, epoch, HL_STREAM_HZ);

      for (guint i = 0; i < HL_EPOCH_S; i++)
        block->seconds->power[role][rhythm][epoch * HL_EPOCH_S + i] =
            hl_sum (power + i * HL_STREAM_HZ, HL_STREAM_HZ) / HL_STREAM_HZ;
    }
}

static float
get_chin_amplitude (HlBlockWorker *self, const float *samples, guint n)
{
  const guint n_bins = MIN (n / 2, CHIN_HIGH_HZ - HUM_REACH_HZ);
  float power[CHIN_HIGH_HZ], sum = 0;

  if (self->chin_spectrum == NULL)
    return fabsf (hl_sum (samples, n) / n);
  hl_periodogram_run (self->chin_spectrum, samples, power, n_bins);
  for (int hz = CHIN_LOW_HZ; hz < (int) n_bins; hz++)
    sum += ABS (hz - 50) > HUM_REACH_HZ && ABS (hz - 60) > HUM_REACH_HZ ? power[hz] : 0;
  return sqrtf (sum);
}

static void
measure_chin (HlBlockWorker *self, const HlLeadRead *read, guint epoch)
{
  HlMeasurements *measurements = self->block.measurements;
  const HlLead *lead = hl_montage_get_lead (measurements->montage, HL_ROLE_CHIN);
  float *amplitudes = self->block.seconds->chin + epoch * HL_EPOCH_S;

  for (guint i = 0, n; i < HL_EPOCH_S; i++)
    {
      const float *samples =
          hl_lead_read_get_second (read, lead->rate_hz, epoch * HL_EPOCH_S + i, &n);

      amplitudes[i] = fmaxf (get_chin_amplitude (self, samples, n), lead->resolution / 10);
    }
  measurements->epochs[HL_ROLE_CHIN][HL_QUANTITY_TONE][epoch] = hl_median (amplitudes, HL_EPOCH_S);
  measurements->epochs[HL_ROLE_CHIN][HL_QUANTITY_ACTIVITY][epoch] =
      hl_sum (amplitudes, HL_EPOCH_S) / HL_EPOCH_S;
}

static void
subtract (const float *left, const float *right, float *difference, guint n)
{
  for (guint i = 0; i < n; i++)
    difference[i] = (left != NULL ? left[i] : 0) - (right != NULL ? right[i] : 0);
}

/* Left minus right doubles the eyes' movements and cancels the EEG that both leads pick up. */
static void
join_eyes (HlBlockWorker *self)
{
  HlStreams *leads = self->block.leads;

  subtract (self->broad[HL_ROLE_EOG_LEFT], self->broad[HL_ROLE_EOG_RIGHT], self->broad[HL_ROLE_EOG],
            BROAD_LENGTH);
  subtract (leads[HL_ROLE_EOG_LEFT].wave, leads[HL_ROLE_EOG_RIGHT].wave, leads[HL_ROLE_EOG].wave,
            HL_STREAM_LENGTH);
  subtract (leads[HL_ROLE_EOG_LEFT].slow, leads[HL_ROLE_EOG_RIGHT].slow, leads[HL_ROLE_EOG].slow,
            HL_STREAM_LENGTH);
}

static float
correlate (const float *a, const float *b, guint n)
{
  float ab = 0, aa = 0, bb = 0;

  for (guint i = 0; i < n; i++)
    {
      ab += a[i] * b[i];
      aa += a[i] * a[i];
      bb += b[i] * b[i];
    }
  return ab / (sqrtf (aa) * sqrtf (bb));
}

static void
measure_eyes (HlBlockWorker *self, guint epoch)
{
  const HlBlock *block = &self->block;
  const gboolean left = hl_quality_is_usable (block->seconds, HL_ROLE_EOG_LEFT, epoch);
  const gboolean right = hl_quality_is_usable (block->seconds, HL_ROLE_EOG_RIGHT, epoch);
  const guint offset = get_offset (block, epoch, HL_STREAM_HZ);

  if (left || right || hl_quality_is_usable (block->seconds, HL_ROLE_EOG, epoch))
    measure_spectra (self, HL_ROLE_EOG, epoch);
  if (left && right)
    block->measurements->epochs[HL_ROLE_EOG][HL_QUANTITY_CORRELATION][epoch] =
        correlate (block->leads[HL_ROLE_EOG_LEFT].wave + offset,
                   block->leads[HL_ROLE_EOG_RIGHT].wave + offset, HL_EPOCH_S * HL_STREAM_HZ);
}

static void
measure_lead (HlBlockWorker *self, const HlLeadRead *read)
{
  const HlBlock *block = &self->block;

  hl_quality_assess (block, read);
  if (read->role != HL_ROLE_CHIN)
    filter_lead (self, read);
  for (guint epoch = block->first_epoch; epoch < block->first_epoch + block->n_epochs; epoch++)
    if (!hl_quality_is_usable (block->seconds, read->role, epoch))
      continue;
    else if (read->role == HL_ROLE_CHIN)
      measure_chin (self, read, epoch);
    else if (hl_role_is_eeg (read->role))
      measure_eeg (self, read->role, epoch);
}

gboolean
hl_block_worker_run (HlBlockWorker *self, guint first_epoch, GArray *found, GError **error)
{
  HlBlock *block = &self->block;
  const HlMontage *montage = block->measurements->montage;

  block->first_epoch = first_epoch;
  block->n_epochs = MIN (HL_BLOCK_EPOCHS, block->measurements->n_epochs - first_epoch);
  block->found = found;
  for (guint i = 0; i < self->n_reads; i++)
    self->reads[i].first_sample =
        llround (hl_block_get_time_s (block, 0)
                 * hl_montage_get_lead (montage, self->reads[i].role)->rate_hz);
  if (!hl_montage_read (montage, self->reads, self->n_reads, error))
    return FALSE;

  for (guint i = 0; i < self->n_reads; i++)
    measure_lead (self, &self->reads[i]);
  if (self->broad[HL_ROLE_EOG_LEFT] != NULL || self->broad[HL_ROLE_EOG_RIGHT] != NULL)
    join_eyes (self);
  for (guint i = 0; i < block->n_epochs; i++)
    measure_eyes (self, first_epoch + i);

  for (guint i = 0; i < G_N_ELEMENTS (detectors); i++)
    for (HlRole role = 0; role < HL_N_ROLES; role++)
      if (hl_block_looks_at (block, detectors[i].type, role))
        detectors[i].detect (block, role);
  return TRUE;
}
