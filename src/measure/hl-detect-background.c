/* What goes on for seconds rather than for one wave, judged against the night as a whole. */
#include "base/hl-parallel.h"
#include "measure/hl-detectors.h"
#include "signal/hl-statistics.h"

#include <math.h>

#define NIGHT_STRIDE 7
/* The night's quiet level, and its level in wake, as percentiles. */
#define QUIET_SHARE 0.2
#define WAKE_SHARE 0.95
#define THETA_CENTRE_HZ 6
#define ALPHA_CENTRE_HZ 10

#define STABLE_S 10
#define AROUSAL_MIN_S 3
#define AROUSAL_MAX_S 30
#define LEAST_AROUSAL_RISE 2.0f
#define CHIN_RISE 1.5f

typedef struct
{
  HlMeasurements *measurements;
  const HlSeconds *seconds;
  HlEventType type;
} Search;

static float
decibels (float power_ratio)
{
  return 10 * log10f (power_ratio);
}

static float
median_of_three (const float *middle)
{
  return MAX (MIN (middle[-1], middle[0]), MIN (MAX (middle[-1], middle[0]), middle[1]));
}

/* Returns: (transfer full): each second's median with its neighbours, which a brief burst cannot
 * move. */
static float *
steady (const float *values, guint n)
{
  float *steadied = g_memdup2 (values, n * sizeof (float));

  for (guint i = 1; i + 1 < n; i++)
    if (!isnan (values[i - 1] + values[i + 1]))
      steadied[i] = median_of_three (values + i);
  return steadied;
}

static float *
add_rhythms (const HlSeconds *seconds, HlRole role, HlRhythm a, HlRhythm b)
{
  float *sum = g_new (float, seconds->n_seconds);

  for (guint i = 0; i < seconds->n_seconds; i++)
    sum[i] = seconds->power[role][a][i] + seconds->power[role][b][i];
  return sum;
}

/* Percent of the power above 4 Hz, and of a part of the delta, on which alpha may ride. */
static float *
rate_alpha (const Search *self, HlRole role)
{
  const guint n = self->seconds->n_seconds;
  float *const *power = self->seconds->power[role];
  g_autofree float *shares = g_new (float, n);

  for (guint i = 0; i < n; i++)
    shares[i] =
        100 * power[HL_RHYTHM_ALPHA][i]
        / (power[HL_RHYTHM_DELTA][i] / 4 + power[HL_RHYTHM_THETA][i] + power[HL_RHYTHM_ALPHA][i]
           + power[HL_RHYTHM_SIGMA][i] + power[HL_RHYTHM_BETA][i]);
  return steady (shares, n);
}

static float *
rate_over_night (const float *values, guint n, double share)
{
  float *levels = steady (values, n);
  const float usual = hl_percentile (levels, n, NIGHT_STRIDE, share);

  for (guint i = 0; i < n; i++)
    levels[i] = decibels (levels[i] / usual);
  return levels;
}

/* Decibels below 8 Hz over the night's quiet level. */
static float *
rate_lamf (const Search *self, HlRole role)
{
  g_autofree float *power = add_rhythms (self->seconds, role, HL_RHYTHM_DELTA, HL_RHYTHM_THETA);

  return rate_over_night (power, self->seconds->n_seconds, QUIET_SHARE);
}

/* Hertz by which the rhythm between 4 and 12 Hz is slower than in wake. */
static float *
rate_slowing (const Search *self, HlRole role)
{
  const guint n = self->seconds->n_seconds;
  g_autofree float *centre_hz = add_rhythms (self->seconds, role, HL_RHYTHM_THETA, HL_RHYTHM_ALPHA);
  float *slowing, wake_hz;

  for (guint i = 0; i < n; i++)
    centre_hz[i] = THETA_CENTRE_HZ
                   + (ALPHA_CENTRE_HZ - THETA_CENTRE_HZ)
                         * self->seconds->power[role][HL_RHYTHM_ALPHA][i] / centre_hz[i];
  slowing = steady (centre_hz, n);
  wake_hz = hl_percentile (slowing, n, NIGHT_STRIDE, WAKE_SHARE);
  /* Eyes-open wake has little alpha too, but more beta than theta. */
  for (guint i = 0; i < n; i++)
    slowing[i] = self->seconds->power[role][HL_RHYTHM_THETA][i]
                         > self->seconds->power[role][HL_RHYTHM_BETA][i]
                     ? wake_hz - slowing[i]
                     : 0;
  return slowing;
}

/* Decibels of muscle artefact over the night's quiet level. */
static float *
rate_movement (const Search *self, HlRole role)
{
  return rate_over_night (self->seconds->power[role][HL_RHYTHM_BETA], self->seconds->n_seconds,
                          QUIET_SHARE);
}

static float *
rate_chin (const Search *self, HlRole role)
{
  const HlChinScale scale = hl_measurements_get_chin_scale (self->measurements);
  float *levels = steady (self->seconds->chin, self->seconds->n_seconds);

  for (guint i = 0; i < self->seconds->n_seconds; i++)
    levels[i] = hl_chin_scale_apply (scale, levels[i]);
  return levels;
}

/* Seconds outside these strengths can pass no threshold, and are not kept. */
static const struct
{
  float *(*rate) (const Search *self, HlRole role);
  float least;
  float most;
} raters[HL_N_EVENT_TYPES] = {
  [HL_EVENT_ALPHA] = { rate_alpha, 10, INFINITY },
  [HL_EVENT_LAMF] = { rate_lamf, -INFINITY, 20 },
  [HL_EVENT_SLOWING] = { rate_slowing, 0.25f, INFINITY },
  [HL_EVENT_LOW_CHIN] = { rate_chin, -INFINITY, 150 },
  [HL_EVENT_MOVEMENT] = { rate_movement, 6, INFINITY },
};

static void
add (const Search *self, HlRole role, guint second, guint duration_s, float strength,
     HlEventFlags flags)
{
  const HlEvent event = { second, duration_s, strength, self->type, role, flags };

  g_array_append_val (self->measurements->candidates[self->type], event);
}

static void
add_each_second (const Search *self)
{
  float *strengths[HL_N_ROLES] = { NULL };

  for (guint epoch = 0; epoch < self->measurements->n_epochs; epoch++)
    {
      const HlRole role = hl_measurements_choose_lead (self->measurements, self->type, epoch);

      if (role == HL_ROLE_NONE)
        continue;
      if (strengths[role] == NULL)
        strengths[role] = raters[self->type].rate (self, role);
      for (guint second = epoch * HL_EPOCH_S; second < (epoch + 1) * HL_EPOCH_S; second++)
        if (strengths[role][second] >= raters[self->type].least
            && strengths[role][second] <= raters[self->type].most
            && self->seconds->quality[role][second] != HL_QUALITY_FLAT)
          add (self, role, second, 1, strengths[role][second], HL_EVENT_FLAG_NONE);
    }
  for (HlRole role = 0; role < HL_N_ROLES; role++)
    g_free (strengths[role]);
}

static HlEventFlags
check_chin (const HlSeconds *seconds, guint first, guint end)
{
  float low, high;

  /* Without a chin lead, an arousal in R gets the benefit of the doubt. */
  if (seconds->chin == NULL || isnan (seconds->chin[first]))
    return HL_EVENT_FLAG_CHIN_RISE;
  hl_get_range (seconds->chin + first, end - first, &low, &high);
  return high > CHIN_RISE * hl_median (seconds->chin + first - STABLE_S, STABLE_S)
             ? HL_EVENT_FLAG_CHIN_RISE
             : HL_EVENT_FLAG_NONE;
}

/* Beta and alpha rise together, and a spindle does not explain it. Returns: the seconds it lasts.
 */
static guint
measure_shift (const Search *self, HlRole role, guint first, float *strength)
{
  float *const *power = self->seconds->power[role];
  const guint last = MIN (first + AROUSAL_MAX_S, self->seconds->n_seconds);
  const float alpha = hl_sum (power[HL_RHYTHM_ALPHA] + first - STABLE_S, STABLE_S) / STABLE_S;
  const float beta = hl_sum (power[HL_RHYTHM_BETA] + first - STABLE_S, STABLE_S) / STABLE_S;
  float rises[AROUSAL_MAX_S];
  guint n = 0;

  for (guint i = first; i < last; i++, n++)
    {
      const float beta_rise = power[HL_RHYTHM_BETA][i] / beta;

      rises[n] = MAX (beta_rise, sqrtf (beta_rise * power[HL_RHYTHM_ALPHA][i] / alpha));
      if (!(rises[n] > LEAST_AROUSAL_RISE)
          || power[HL_RHYTHM_SIGMA][i] > power[HL_RHYTHM_ALPHA][i] + power[HL_RHYTHM_BETA][i])
        break;
    }
  if (n >= AROUSAL_MIN_S)
    *strength = decibels (hl_median (rises, n));
  return n;
}

static void
add_arousals (const Search *self)
{
  for (guint second = STABLE_S; second < self->seconds->n_seconds; second++)
    {
      const HlRole role =
          hl_measurements_choose_lead (self->measurements, HL_EVENT_AROUSAL, second / HL_EPOCH_S);
      float strength = 0;
      const guint duration_s =
          role != HL_ROLE_NONE ? measure_shift (self, role, second, &strength) : 0;

      if (duration_s >= AROUSAL_MIN_S && isfinite (strength))
        {
          add (self, role, second, duration_s, strength,
               check_chin (self->seconds, second, second + duration_s));
          second += duration_s + STABLE_S - 1;
        }
    }
}

static void
add_bad_signal (const Search *self)
{
  const HlQuality wanted = self->type == HL_EVENT_FLAT ? HL_QUALITY_FLAT : HL_QUALITY_CLIPPED;

  for (HlRole role = 0; role < HL_N_ROLES; role++)
    {
      const guint8 *quality = self->seconds->quality[role];

      /* An epoch at most, so that what overlaps a time never starts long before it. */
      for (guint first = 0, end; quality != NULL && first < self->seconds->n_seconds;
           first = MAX (end, first + 1))
        {
          for (end = first; end < self->seconds->n_seconds && quality[end] == wanted
                            && end / HL_EPOCH_S == first / HL_EPOCH_S;)
            end++;
          if (end > first)
            add (self, role, first, end - first, 1, HL_EVENT_FLAG_NONE);
        }
    }
  g_array_sort (self->measurements->candidates[self->type], hl_event_compare_onsets);
}

static void
search_cb (guint type, gpointer data)
{
  Search search = *(const Search *) data;

  search.type = type;
  if (search.measurements->candidates[type] == NULL)
    return;
  if (raters[type].rate != NULL)
    add_each_second (&search);
  else if (type == HL_EVENT_AROUSAL)
    add_arousals (&search);
  else if (type == HL_EVENT_FLAT || type == HL_EVENT_CLIPPED)
    add_bad_signal (&search);
}

void
hl_detect_background (HlMeasurements *measurements, const HlSeconds *seconds)
{
  hl_parallel_for (HL_N_EVENT_TYPES, search_cb, &(Search){ measurements, seconds });
}
