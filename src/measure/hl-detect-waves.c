/* Slow waves, K-complexes and vertex waves, from the half-waves between zero crossings. */
#include "measure/hl-detectors.h"
#include "signal/hl-statistics.h"

#include <math.h>

#define SAMPLES(seconds) ((guint) ((seconds) *HL_STREAM_HZ))
#define LEAST_SLOW_WAVE_UV 25
#define LEAST_STRENGTH 2
#define EYES_OVER_WAVE 1.5f
/* The positive wave of a K-complex may ride on for longer, but the complex is over by then. */
#define LONGEST_POSITIVE_S 1.2
#define BACKGROUND_REACH_S 8
#define BACKGROUND_STRIDE 3
/* Two thirds of a normal signal lie within one standard deviation. */
#define BACKGROUND_SHARE 0.68

/* A negative half-wave and the positive one after it. */
typedef struct
{
  guint first;
  guint crossing;
  guint end;
  float trough;
  float crest;
} Wave;

/* Goes on from the end of @wave. Returns: FALSE at the end of the block. */
static gboolean
find_next_wave (const float *samples, float sign, Wave *wave)
{
  guint i = wave->end;

  while (i < HL_STREAM_LENGTH && sign * samples[i] >= 0)
    i++;
  *wave = (Wave){ .first = i };
  for (; i < HL_STREAM_LENGTH && sign * samples[i] < 0; i++)
    wave->trough = MAX (wave->trough, -sign * samples[i]);
  for (wave->crossing = i; i < HL_STREAM_LENGTH && sign * samples[i] >= 0; i++)
    wave->crest = MAX (wave->crest, sign * samples[i]);
  wave->end = i;
  return i < HL_STREAM_LENGTH;
}

/* Blinks and movements swing the EEG too, but come with a larger swing of the EOG, or with muscle.
 */
static gboolean
is_artefact (const HlBlock *block, HlRole role, const Wave *wave)
{
  const HlMontage *montage = block->measurements->montage;
  const HlStreams *lead = &block->leads[role];
  const guint length = wave->end - wave->first;
  guint epoch;
  const HlLead *eyes =
      hl_block_get_epoch (block, wave->first, &epoch) ? hl_montage_get_lead (
          montage, hl_measurements_choose_lead (block->measurements, HL_EVENT_REM, epoch))
                                                      : NULL;
  float low = 0, high = 0;

  if (eyes != NULL && eyes->in_microvolts && hl_montage_get_lead (montage, role)->in_microvolts)
    hl_get_range (block->leads[HL_ROLE_EOG].wave + wave->first, length, &low, &high);
  return high - low > EYES_OVER_WAVE * (wave->trough + wave->crest)
         || hl_sum (lead->power[HL_RHYTHM_BETA] + wave->first, length)
                > hl_sum (lead->power[HL_RHYTHM_THETA] + wave->first, length);
}

void
hl_detect_slow_waves (HlBlock *block, HlRole role)
{
  for (Wave wave = { 0 }; find_next_wave (block->leads[role].slow, 1, &wave);)
    if (wave.end - wave.first >= SAMPLES (0.5) && wave.end - wave.first <= SAMPLES (2)
        && wave.trough + wave.crest >= LEAST_SLOW_WAVE_UV && !is_artefact (block, role, &wave))
      hl_block_add (block, HL_EVENT_SLOW_WAVE, role, wave.first, wave.end,
                    wave.trough + wave.crest);
}

/* The size of the signal around each second of the block, measured when it is first asked for. */
typedef struct
{
  const float *samples;
  float of_second[HL_BLOCK_S];
  float least;
} Background;

static float
measure_size (const float *samples, guint from, guint to, guint stride)
{
  float sizes[HL_STREAM_LENGTH];
  guint n = 0;

  for (guint i = from; i < to; i += stride)
    sizes[n++] = fabsf (samples[i]);
  return hl_percentile (sizes, n, 1, BACKGROUND_SHARE);
}

static void
background_init (Background *self, const float *samples)
{
  *self = (Background){ .samples = samples,
                        .least = measure_size (samples, 0, HL_STREAM_LENGTH, 4 * BACKGROUND_STRIDE)
                                 / 2 };
}

/* Returns: @size in units of the background, or 0 where it is plainly too small. */
static float
stand_out (Background *self, guint index, float size)
{
  const guint second = index / HL_STREAM_HZ;

  if (!(size > 2 * LEAST_STRENGTH * self->least))
    return 0;
  if (self->of_second[second] == 0)
    self->of_second[second] = measure_size (
        self->samples, SAMPLES (MAX (second, BACKGROUND_REACH_S) - BACKGROUND_REACH_S),
        SAMPLES (MIN (second + BACKGROUND_REACH_S, HL_BLOCK_S)), BACKGROUND_STRIDE);
  return size / MAX (self->of_second[second], self->least);
}

static float
get_vertex_sign (const HlBlock *block, HlRole role)
{
  return hl_montage_get_lead (block->measurements->montage, role)->against_vertex ? -1 : 1;
}

void
hl_detect_k_complexes (HlBlock *block, HlRole role)
{
  Background background;

  background_init (&background, block->leads[role].wave);
  for (Wave wave = { 0 };
       find_next_wave (block->leads[role].slow, get_vertex_sign (block, role), &wave);)
    {
      const guint end = MIN (wave.end, wave.crossing + SAMPLES (LONGEST_POSITIVE_S));
      /* Both phases have to be there: one of them counts for at most three times the other. */
      const float size = MIN (wave.trough, 3 * wave.crest) + MIN (wave.crest, 3 * wave.trough);
      float strength;

      if (end - wave.first < SAMPLES (0.5) || wave.crossing - wave.first > SAMPLES (1))
        continue;
      strength = stand_out (&background, wave.crossing, size);
      if (strength >= LEAST_STRENGTH && !is_artefact (block, role, &wave))
        hl_block_add (block, HL_EVENT_K_COMPLEX, role, wave.first, end, strength);
    }
}

void
hl_detect_vertex_waves (HlBlock *block, HlRole role)
{
  Background background;

  background_init (&background, block->leads[role].wave);
  for (Wave wave = { 0 };
       find_next_wave (block->leads[role].wave, get_vertex_sign (block, role), &wave);)
    if (wave.crossing - wave.first <= SAMPLES (0.25) && wave.end - wave.first < SAMPLES (0.5)
        && wave.trough > wave.crest)
      {
        const float strength = stand_out (&background, wave.first, wave.trough);

        if (strength >= LEAST_STRENGTH)
          hl_block_add (block, HL_EVENT_VERTEX, role, wave.first, wave.end, strength);
      }
}
