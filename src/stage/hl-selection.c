#include "stage/hl-selection.h"

#include "signal/hl-statistics.h"

#include <math.h>

static const HlThresholdId thresholds_of[HL_N_EVENT_TYPES] = {
  [HL_EVENT_ALPHA] = HL_THRESHOLD_ALPHA_SHARE,
  [HL_EVENT_LAMF] = HL_THRESHOLD_LAMF_LEVEL,
  [HL_EVENT_SLOWING] = HL_THRESHOLD_SLOWING,
  [HL_EVENT_SPINDLE] = HL_THRESHOLD_SPINDLE_STRENGTH,
  [HL_EVENT_K_COMPLEX] = HL_THRESHOLD_K_COMPLEX_STRENGTH,
  [HL_EVENT_VERTEX] = HL_THRESHOLD_VERTEX_STRENGTH,
  [HL_EVENT_SLOW_WAVE] = HL_THRESHOLD_SLOW_WAVE_AMPLITUDE,
  [HL_EVENT_REM] = HL_THRESHOLD_REM_STRENGTH,
  [HL_EVENT_SEM] = HL_THRESHOLD_SEM_STRENGTH,
  [HL_EVENT_BLINK] = HL_THRESHOLD_REM_STRENGTH,
  [HL_EVENT_READING] = HL_THRESHOLD_REM_STRENGTH,
  [HL_EVENT_LOW_CHIN] = HL_THRESHOLD_LOW_CHIN,
  [HL_EVENT_AROUSAL] = HL_THRESHOLD_AROUSAL_STRENGTH,
  [HL_EVENT_MOVEMENT] = HL_THRESHOLD_MOVEMENT_LEVEL,
  [HL_EVENT_FLAT] = HL_THRESHOLD_NONE,
  [HL_EVENT_CLIPPED] = HL_THRESHOLD_NONE,
};

HlThresholdId
hl_event_type_get_threshold (HlEventType type)
{
  return thresholds_of[type];
}

static gboolean
is_upper_limit (HlEventType type)
{
  return type == HL_EVENT_LAMF || type == HL_EVENT_LOW_CHIN;
}

GArray *
hl_select_events (const HlMeasurements *measurements, HlEventType type,
                  const HlThresholds *thresholds)
{
  const GArray *candidates = measurements->candidates[type];
  const float sign = is_upper_limit (type) ? -1 : 1;
  const float least = thresholds_of[type] != HL_THRESHOLD_NONE
                          ? sign * thresholds->value[thresholds_of[type]]
                          : -INFINITY;
  const gboolean joins = hl_event_type_is_state (type) && thresholds_of[type] != HL_THRESHOLD_NONE;
  GArray *events = g_array_new (FALSE, FALSE, sizeof (HlEvent));
  HlEvent open = { .onset_s = -1 };

  for (guint i = 0; candidates != NULL && i < candidates->len; i++)
    {
      const HlEvent *candidate = &g_array_index (candidates, HlEvent, i);

      if (sign * candidate->strength < least)
        continue;
      if (joins && candidate->role == open.role && candidate->onset_s == hl_event_get_end_s (&open))
        {
          open.duration_s += candidate->duration_s;
          continue;
        }
      if (open.duration_s > 0)
        g_array_append_val (events, open);
      open = *candidate;
    }
  return open.duration_s > 0 ? g_array_append_val (events, open) : events;
}

HlEventSet
hl_selection_get_types (const HlMeasurements *measurements, HlThresholdId id)
{
  HlEventSet types = 0;

  for (HlEventType type = 0; type < HL_N_EVENT_TYPES; type++)
    if (thresholds_of[type] == id && measurements->candidates[type] != NULL)
      types |= HL_EVENT_BIT (type);
  return types;
}

static float
get_deciding_strength (const HlEvent *events, guint n_events, HlEventType type, float absent)
{
  float strengths[HL_EPOCH_S], strongest = absent;

  for (guint i = 0; i < HL_EPOCH_S; i++)
    strengths[i] = i < n_events ? events[i].strength : absent;
  for (guint i = 0; i < n_events; i++)
    strongest = MAX (strongest, events[i].strength);
  return hl_event_type_is_state (type) ? hl_median (strengths, HL_EPOCH_S) : strongest;
}

void
hl_selection_get_measure (const HlMeasurements *measurements, HlThresholdId id, float *values)
{
  const HlThresholdInfo *info = hl_threshold_get_info (id);
  const int type = g_bit_nth_lsf (hl_selection_get_types (measurements, id), -1);

  for (guint epoch = 0, n_events; type >= 0 && epoch < measurements->n_epochs; epoch++)
    {
      const HlEvent *events =
          hl_events_find (measurements->candidates[type], (double) epoch * HL_EPOCH_S,
                          (epoch + 1.0) * HL_EPOCH_S, &n_events);

      if (hl_measurements_has_eeg (measurements, epoch))
        values[epoch] = get_deciding_strength (events, n_events, type,
                                               is_upper_limit (type) ? info->max : info->min);
    }
}
