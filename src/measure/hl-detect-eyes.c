/* Eye movements, from the swings of the EOG between its turning points. A swing counts by how far
 * it stands out from the EOG's background, and only where the EEG does not show it as plainly:
 * frontal slow waves and K-complexes reach the eye leads too. */
#include "measure/hl-detectors.h"
#include "signal/hl-statistics.h"

#include <math.h>

#define SAMPLES(seconds) ((guint) ((seconds) *HL_STREAM_HZ))
#define LEAST_STRENGTH 3
#define BACKGROUND_STRIDE 7
/* How many times more a swing must stand out in the EOG than in the EEG. */
#define OVER_EEG 2.5f
#define OVER_FRONTAL_EEG 1.8f
/* A slow movement has no part that is this much steeper than its mean slope. */
#define MOST_SLOW_STEEPNESS 4
#define READING_SWINGS 3
#define LEAST_STEPS 1.6f

typedef struct
{
  guint first;
  guint end;
  float size;
  float strength;
} Swing;

typedef struct
{
  const float *samples;
  float background;
} Trace;

/* The background is the usual change over 0.1 s. */
static Trace
make_trace (const float *samples)
{
  float changes[HL_STREAM_LENGTH / BACKGROUND_STRIDE + 1];
  guint n = 0;

  for (guint i = 0; i + 2 < HL_STREAM_LENGTH; i += BACKGROUND_STRIDE)
    changes[n++] = fabsf (samples[i + 2] - samples[i]);
  return (Trace){ samples, hl_percentile (changes, n, 1, 0.5) };
}

static float
get_steepest (const float *samples, const Swing *swing)
{
  float steepest = 0;

  for (guint i = MAX (swing->first, 1); i < swing->end; i++)
    steepest = MAX (steepest, fabsf (samples[i + 1] - samples[i - 1]));
  return steepest;
}

static gboolean
find_next_swing (const float *samples, Swing *swing)
{
  guint i = swing->first = swing->end;
  const gboolean rising = i + 1 < HL_STREAM_LENGTH && samples[i + 1] > samples[i];

  for (i++; i + 1 < HL_STREAM_LENGTH && (samples[i + 1] > samples[i]) == rising;)
    i++;
  if (i + 1 >= HL_STREAM_LENGTH)
    return FALSE;
  swing->end = i;
  swing->size = samples[i] - samples[swing->first];
  return TRUE;
}

typedef struct
{
  HlBlock *block;
  HlRole role;
  Trace eyes;
  Trace eeg[HL_N_EEG_ROLES];
} Search;

/* Whether the swing stands out in the EOG by more than the EEG explains. The eyes reach the frontal
 * lead too, so that one has to come closer before it speaks against them. */
static gboolean
is_beyond_eeg (const Search *self, const Swing *swing, gboolean slow)
{
  guint epoch;

  for (HlRole role = 0;
       role < HL_N_EEG_ROLES && hl_block_get_epoch (self->block, swing->first, &epoch); role++)
    {
      const Trace *eeg = &self->eeg[role];
      const float needed = role == HL_ROLE_FRONTAL ? OVER_FRONTAL_EEG : OVER_EEG;
      float low, high;

      if (!hl_measurements_has_lead (self->block->measurements, role, epoch))
        continue;
      hl_get_range (eeg->samples + swing->first, swing->end - swing->first + 1, &low, &high);
      if (swing->strength
          < needed * (slow ? high - low : get_steepest (eeg->samples, swing)) / eeg->background)
        return FALSE;
    }
  return TRUE;
}

/* The eyes move two leads in opposite directions; the brain moves them together. */
static gboolean
is_conjugate (const Search *self, const Swing *swing, gboolean slow)
{
  const HlStreams *leads = self->block->leads;
  const float *left = slow ? leads[HL_ROLE_EOG_LEFT].slow : leads[HL_ROLE_EOG_LEFT].wave;
  const float *right = slow ? leads[HL_ROLE_EOG_RIGHT].slow : leads[HL_ROLE_EOG_RIGHT].wave;
  guint epoch;

  if (left == NULL || right == NULL || !hl_block_get_epoch (self->block, swing->first, &epoch)
      || isnan (self->block->measurements->epochs[HL_ROLE_EOG][HL_QUANTITY_CORRELATION][epoch]))
    return TRUE;
  return (left[swing->end] - left[swing->first]) * (right[swing->end] - right[swing->first]) < 0;
}

/* A rapid swing covers most of its way within a quarter of a second. */
static GArray *
find_rapid_swings (const Search *self)
{
  GArray *swings = g_array_new (FALSE, FALSE, sizeof (Swing));

  for (Swing swing = { 0 }; find_next_swing (self->eyes.samples, &swing);)
    {
      float steepest;

      if (fabsf (swing.size) < 2 * LEAST_STRENGTH * self->eyes.background
          || swing.end - swing.first < SAMPLES (0.15))
        continue;
      steepest = get_steepest (self->eyes.samples, &swing);
      /* A twitch of muscle is as steep as an eye movement, but goes no further than its first step.
       */
      swing.strength = MIN (steepest, fabsf (swing.size) / LEAST_STEPS) / self->eyes.background;
      if (swing.strength >= LEAST_STRENGTH && 4 * steepest >= fabsf (swing.size)
          && is_beyond_eeg (self, &swing, FALSE) && is_conjugate (self, &swing, FALSE))
        g_array_append_val (swings, swing);
    }
  return swings;
}

/* A blink goes and comes straight back. */
static gboolean
is_blink (const Swing *out, const Swing *back)
{
  return back->first == out->end && back->end - out->first <= SAMPLES (0.5)
         && fabsf (out->size + back->size) < MAX (fabsf (out->size), fabsf (back->size)) / 2;
}

/* Reading returns to the start of each line: alike swings in one direction, a line's time apart,
 * with at most a gentler one the other way in between. Returns: how many swings that takes, or 0.
 */
static guint
find_reading (const Swing *swings, guint n_swings)
{
  guint n_lines = 1, last = 0;

  for (guint i = 1; i < n_swings; i++)
    {
      const float ratio = swings[i].size / swings[0].size;
      const guint interval = swings[i].first - swings[last].first;

      if (ratio < 0 && swings[i].strength < swings[0].strength / 2)
        continue;
      if (ratio <= 0.6f || ratio >= 1.7f || interval < SAMPLES (1) || interval > SAMPLES (5))
        break;
      last = i;
      n_lines++;
    }
  return n_lines > READING_SWINGS ? last + 1 : 0;
}

static void
add_rapid_movements (const Search *self)
{
  g_autoptr (GArray) found = find_rapid_swings (self);
  const Swing *swings = (const Swing *) found->data;

  for (guint i = 0, n; i < found->len; i += n)
    {
      HlEventType type = HL_EVENT_READING;
      float strength = swings[i].strength;

      n = find_reading (swings + i, found->len - i);
      if (n == 0)
        {
          /* The swing back to the baseline is part of the same movement. */
          n = i + 1 < found->len && swings[i + 1].first == swings[i].end ? 2 : 1;
          type = n == 2 && is_blink (&swings[i], &swings[i + 1]) ? HL_EVENT_BLINK : HL_EVENT_REM;
        }
      for (guint j = 1; j < n; j++)
        strength = MAX (strength, swings[i + j].strength);
      hl_block_add (self->block, type, self->role, swings[i].first, swings[i + n - 1].end,
                    strength);
    }
}

static void
add_slow_movements (const Search *self)
{
  for (Swing swing = { 0 }; find_next_swing (self->block->leads[HL_ROLE_EOG].slow, &swing);)
    {
      const guint length = swing.end - swing.first;

      swing.strength = fabsf (swing.size) / self->eyes.background;
      if (swing.strength >= 2 * LEAST_STRENGTH && length >= SAMPLES (1) && length <= SAMPLES (5)
          && get_steepest (self->eyes.samples, &swing)
                 <= MOST_SLOW_STEEPNESS * 2 * fabsf (swing.size) / length
                        + 2 * self->eyes.background
          && is_beyond_eeg (self, &swing, TRUE) && is_conjugate (self, &swing, TRUE))
        hl_block_add (self->block, HL_EVENT_SEM, self->role, swing.first, swing.end,
                      swing.strength);
    }
}

void
hl_detect_eye_movements (HlBlock *block, HlRole role)
{
  Search search = { block, role, make_trace (block->leads[HL_ROLE_EOG].wave) };

  for (HlRole eeg = 0; eeg < HL_N_EEG_ROLES; eeg++)
    if (block->leads[eeg].wave != NULL)
      search.eeg[eeg] = make_trace (block->leads[eeg].wave);
  if (search.eyes.background > 0)
    {
      add_rapid_movements (&search);
      add_slow_movements (&search);
    }
}
