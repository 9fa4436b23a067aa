#include "measure/hl-event.h"

#include <glib/gi18n-lib.h>

static const struct
{
  const char *id;
  const char *title;
} types[HL_N_EVENT_TYPES] = {
  [HL_EVENT_ALPHA] = { "alpha", N_ ("Alpha") },
  /* Translators: low-amplitude mixed-frequency EEG */
  [HL_EVENT_LAMF] = { "lamf", N_ ("LAMF") },
  [HL_EVENT_SLOWING] = { "slowing", N_ ("Slowing") },
  [HL_EVENT_SPINDLE] = { "spindle", N_ ("Spindle") },
  [HL_EVENT_K_COMPLEX] = { "k-complex", N_ ("K-complex") },
  [HL_EVENT_VERTEX] = { "vertex", N_ ("Vertex wave") },
  [HL_EVENT_SLOW_WAVE] = { "slow-wave", N_ ("Slow wave") },
  [HL_EVENT_REM] = { "rem", N_ ("Rapid eye") },
  [HL_EVENT_SEM] = { "sem", N_ ("Slow eye") },
  [HL_EVENT_BLINK] = { "blink", N_ ("Blink") },
  [HL_EVENT_READING] = { "reading", N_ ("Reading") },
  [HL_EVENT_LOW_CHIN] = { "low-chin", N_ ("Low chin") },
  [HL_EVENT_AROUSAL] = { "arousal", N_ ("Arousal") },
  [HL_EVENT_MOVEMENT] = { "movement", N_ ("Movement") },
  [HL_EVENT_FLAT] = { "flat", N_ ("Flat") },
  [HL_EVENT_CLIPPED] = { "clipped", N_ ("Clipped") },
};

const char *
hl_event_type_to_string (HlEventType type)
{
  g_return_val_if_fail (type < HL_N_EVENT_TYPES, "");

  return types[type].id;
}

gboolean
hl_event_type_from_string (const char *text, HlEventType *type)
{
  for (HlEventType candidate = 0; candidate < HL_N_EVENT_TYPES; candidate++)
    if (g_strcmp0 (text, types[candidate].id) == 0)
      {
        *type = candidate;
        return TRUE;
      }
  return FALSE;
}

const char *
hl_event_type_get_title (HlEventType type)
{
  g_return_val_if_fail (type < HL_N_EVENT_TYPES, "");

  return _ (types[type].title);
}

int
hl_event_compare_onsets (gconstpointer a, gconstpointer b)
{
  const double first = ((const HlEvent *) a)->onset_s, second = ((const HlEvent *) b)->onset_s;

  return (first > second) - (first < second);
}

gboolean
hl_event_type_is_state (HlEventType type)
{
  return type <= HL_EVENT_SLOWING || type == HL_EVENT_LOW_CHIN || type >= HL_EVENT_MOVEMENT;
}

static guint
count_starting_before (const GArray *events, double time_s)
{
  guint low = 0, high = events->len;

  while (low < high)
    {
      const guint middle = (low + high) / 2;

      if (g_array_index (events, HlEvent, middle).onset_s < time_s)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

const HlEvent *
hl_events_find (const GArray *events, double from_s, double to_s, guint *n_events)
{
  const guint end = count_starting_before (events, to_s);
  guint first = MIN (end, count_starting_before (events, from_s));

  while (first > 0 && hl_event_get_end_s (&g_array_index (events, HlEvent, first - 1)) > from_s)
    first--;
  *n_events = end - first;
  return *n_events > 0 ? &g_array_index (events, HlEvent, first) : NULL;
}
