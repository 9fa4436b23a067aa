#include "measure/hl-quality.h"

#include "signal/hl-statistics.h"

#include <math.h>

#define FLAT_STEPS 1.5
/* Of the lead's typical amplitude: an amplifier's own noise, with no electrode behind it. */
#define FLAT_SHARE 0.1
#define CLIPPED_SHARE 0.25

const float *
hl_lead_read_get_second (const HlLeadRead *read, double rate_hz, guint second, guint *n_samples)
{
  const gint64 first = (gint64) (second * rate_hz) - read->first_sample;

  *n_samples = CLAMP (floor (rate_hz), 1, read->n_samples);
  return read->samples + CLAMP (first, 0, (gint64) read->n_samples - *n_samples);
}

static HlQuality
rate_second (const HlLead *lead, HlRole role, const float *samples, guint n)
{
  const float floor = lead->clip_low + lead->resolution,
              ceiling = lead->clip_high - lead->resolution;
  float low, high;
  guint n_clipped = 0;

  /* An envelope stands still for seconds on end, so its flatness is judged over the epoch. */
  if (lead->is_envelope)
    return HL_QUALITY_GOOD;
  hl_get_range (samples, n, &low, &high);
  for (guint i = 0; (low <= floor || high >= ceiling) && i < n; i++)
    n_clipped += samples[i] <= floor || samples[i] >= ceiling;
  if (n_clipped > CLIPPED_SHARE * n)
    return HL_QUALITY_CLIPPED;
  return high - low <= MAX (FLAT_STEPS * lead->resolution,
                            role == HL_ROLE_CHIN ? 0 : FLAT_SHARE * lead->typical)
             ? HL_QUALITY_FLAT
             : HL_QUALITY_GOOD;
}

static void
flag_flat_envelope (const HlBlock *block, const HlLeadRead *read, const HlLead *lead)
{
  for (guint epoch = block->first_epoch; epoch < block->first_epoch + block->n_epochs; epoch++)
    {
      guint n;
      const float *first = hl_lead_read_get_second (read, lead->rate_hz, epoch * HL_EPOCH_S, &n);
      const float *last =
          hl_lead_read_get_second (read, lead->rate_hz, (epoch + 1) * HL_EPOCH_S - 1, &n);
      float low, high;

      hl_get_range (first, last + n - first, &low, &high);
      if (low == high && last + n - first > 1)
        memset (block->seconds->quality[read->role] + epoch * HL_EPOCH_S, HL_QUALITY_FLAT,
                HL_EPOCH_S);
    }
}

static void
bridge (const HlBlock *block, const HlLeadRead *read, double rate_hz, double from_s, double to_s)
{
  const gint64 n = read->n_samples;
  const gint64 first = CLAMP (llround (from_s * rate_hz) - read->first_sample, 0, n);
  const gint64 end = CLAMP (llround (to_s * rate_hz) - read->first_sample, 0, n);
  const double last_s = MIN (to_s, (double) (block->first_epoch + block->n_epochs) * HL_EPOCH_S);
  float before, after;

  if (first >= end)
    return;
  before = read->samples[first > 0 ? first - 1 : MIN (end, n - 1)];
  after = end < n ? read->samples[end] : before;
  for (gint64 i = first; i < end; i++)
    read->samples[i] = before + (after - before) * (i - first) / (end - first);
  for (guint second = MAX (round (from_s), block->first_epoch * HL_EPOCH_S); second + 0.5 < last_s;
       second++)
    block->seconds->quality[read->role][second] = HL_QUALITY_ABSENT;
}

void
hl_quality_assess (const HlBlock *block, const HlLeadRead *read)
{
  const HlMontage *montage = block->measurements->montage;
  const HlLead *lead = hl_montage_get_lead (montage, read->role);
  const double end_s = lead->n_samples / lead->rate_hz;
  guint n_gaps, n;
  const HlSpan *gaps = hl_recording_get_gaps (hl_montage_get_recording (montage), &n_gaps);

  for (guint second = block->first_epoch * HL_EPOCH_S;
       second < (block->first_epoch + block->n_epochs) * HL_EPOCH_S; second++)
    {
      const float *samples = hl_lead_read_get_second (read, lead->rate_hz, second, &n);

      block->seconds->quality[read->role][second] = rate_second (lead, read->role, samples, n);
    }
  if (lead->is_envelope)
    flag_flat_envelope (block, read, lead);

  bridge (block, read, lead->rate_hz, -HL_BLOCK_S, 0);
  bridge (block, read, lead->rate_hz, end_s, end_s + HL_BLOCK_S);
  for (guint i = 0; i < n_gaps; i++)
    bridge (block, read, lead->rate_hz, gaps[i].onset_s, gaps[i].onset_s + gaps[i].duration_s);
}

gboolean
hl_quality_is_usable (const HlSeconds *seconds, HlRole role, guint epoch)
{
  guint n_good = 0;

  for (guint i = 0; seconds->quality[role] != NULL && i < HL_EPOCH_S; i++)
    n_good += seconds->quality[role][epoch * HL_EPOCH_S + i] == HL_QUALITY_GOOD;
  return 2 * n_good > HL_EPOCH_S;
}
