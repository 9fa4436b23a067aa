/* A spindle is a burst of 11 to 16 Hz that stands out from the seconds around it and from the other
 * rhythms within it. Alpha trains, muscle and the flanks of sharp waves fail the second test. */
#include "measure/hl-detectors.h"
#include "signal/hl-statistics.h"

#include <math.h>

#define SMOOTHING_REACH 3
#define MIN_LENGTH (HL_STREAM_HZ / 2)
#define MAX_LENGTH (7 * HL_STREAM_HZ / 2)
/* A burst ends where its power falls to this share of its peak. */
#define EDGE_SHARE 0.25f
#define MIN_PEAK_OVER_BACKGROUND 2
#define BACKGROUND_REACH (10 * HL_STREAM_HZ)
#define BACKGROUND_STRIDE 8
/* A long train is a surer spindle than a short one of the same size. */
#define DB_PER_DECADE_OF_LENGTH 7

/* Returns: FALSE where the burst has a higher peak, which then speaks for it. */
static gboolean
find_edges (const float *power, guint peak, guint *first, guint *end)
{
  const float edge = EDGE_SHARE * power[peak];

  for (*first = peak; *first > 1 && power[*first - 1] > edge; (*first)--)
    if (power[*first - 1] > power[peak])
      return FALSE;
  for (*end = peak + 1; *end < HL_STREAM_LENGTH - 1 && power[*end] > edge; (*end)++)
    if (power[*end] > power[peak])
      return FALSE;
  return *end - *first >= MIN_LENGTH && *end - *first <= MAX_LENGTH;
}

static float
rate_burst (const HlStreams *lead, guint first, guint end, float background)
{
  static const HlRhythm rivals[] = { HL_RHYTHM_THETA, HL_RHYTHM_ALPHA, HL_RHYTHM_BETA };
  const guint n_terms = G_N_ELEMENTS (rivals) + 2;
  const guint length = end - first;
  const float sigma = hl_sum (lead->power[HL_RHYTHM_SIGMA] + first, length);
  float steep_delta = 0, decades;

  /* The slope, so that the slow swing of a K-complex does not hide the spindle that rides on it. */
  for (guint i = first; i < end; i++)
    steep_delta +=
        (lead->slow[i + 1] - lead->slow[i - 1]) * (lead->slow[i + 1] - lead->slow[i - 1]);
  decades = log10f (sigma / (background * length)) + log10f (sigma / steep_delta);
  for (guint i = 0; i < G_N_ELEMENTS (rivals); i++)
    decades += log10f (sigma / hl_sum (lead->power[rivals[i]] + first, length));
  return 10 * decades / n_terms + DB_PER_DECADE_OF_LENGTH * log10f ((float) length / HL_STREAM_HZ);
}

void
hl_detect_spindles (HlBlock *block, HlRole role)
{
  const HlStreams *lead = &block->leads[role];
  float power[HL_STREAM_LENGTH], least_peak;

  hl_smooth (lead->power[HL_RHYTHM_SIGMA], HL_STREAM_LENGTH, SMOOTHING_REACH, power);
  least_peak =
      MIN_PEAK_OVER_BACKGROUND * hl_percentile (power, HL_STREAM_LENGTH, BACKGROUND_STRIDE, 0.5);

  for (guint peak = 1, first, end; peak + 1 < HL_STREAM_LENGTH; peak++)
    if (power[peak] > least_peak && power[peak] > power[peak - 1] && power[peak] >= power[peak + 1]
        && find_edges (power, peak, &first, &end))
      {
        const guint from = MAX (peak, BACKGROUND_REACH) - BACKGROUND_REACH,
                    to = MIN (peak + BACKGROUND_REACH, HL_STREAM_LENGTH);
        const float strength = rate_burst (
            lead, first, end, hl_percentile (power + from, to - from, BACKGROUND_STRIDE, 0.5));

        if (strength > 0)
          hl_block_add (block, HL_EVENT_SPINDLE, role, first, end, strength);
        peak = end;
      }
}
