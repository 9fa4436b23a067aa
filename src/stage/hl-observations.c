#include "stage/hl-observations.h"

#include "measure/hl-block.h"
#include "signal/hl-statistics.h"
#include "stage/hl-selection.h"

#include <math.h>

#define EYE_TYPES                                                                                  \
  (HL_EVENT_BIT (HL_EVENT_REM) | HL_EVENT_BIT (HL_EVENT_SEM) | HL_EVENT_BIT (HL_EVENT_BLINK)       \
   | HL_EVENT_BIT (HL_EVENT_READING))
/* A fifth of a slot, as N3 needs a fifth of an epoch. */
#define SLOW_WAVE_COVER_S 1
/* Up to twice the power of the night's calm epochs. */
#define LOW_SCALP_TONE_DB 3

static HlObservations *
observations_new (guint n_slots)
{
  HlObservations *self = g_new0 (HlObservations, 1);

  self->n_slots = n_slots;
  self->grid = g_new0 (HlEventSet, n_slots);
  self->edited = g_new0 (HlEventSet, n_slots);
  self->visible = g_new (HlEventSet, n_slots / HL_SLOTS_PER_EPOCH);
  self->has_eeg = g_new (gboolean, n_slots / HL_SLOTS_PER_EPOCH);
  self->scalp_tone = g_new0 (HlScalpTone, n_slots / HL_SLOTS_PER_EPOCH);
  return self;
}

void
hl_observations_free (HlObservations *self)
{
  for (HlEventType type = 0; type < HL_N_EVENT_TYPES; type++)
    g_array_unref (self->events[type]);
  g_free (self->grid);
  g_free (self->edited);
  g_free (self->visible);
  g_free (self->has_eeg);
  g_free (self->scalp_tone);
  g_free (self);
}

/* A slot shows a wave that starts in it, and anything that fills half of it. */
static void
lay_on_grid (HlObservations *self, HlEventType type)
{
  const gboolean by_onset = !hl_event_type_is_state (type) && type != HL_EVENT_SLOW_WAVE;
  const double enough_s = type == HL_EVENT_SLOW_WAVE ? SLOW_WAVE_COVER_S : HL_SLOT_S / 2.0;
  double cover_s = 0, laid_s = 0;
  guint open_slot = 0;

  for (guint i = 0; i < self->events[type]->len; i++)
    {
      const HlEvent *event = &g_array_index (self->events[type], HlEvent, i);
      const double from_s = MAX (event->onset_s, laid_s), end_s = hl_event_get_end_s (event);

      if (by_onset && event->onset_s < (double) self->n_slots * HL_SLOT_S)
        self->grid[(guint) (event->onset_s / HL_SLOT_S)] |= HL_EVENT_BIT (type);
      for (guint slot = from_s / HL_SLOT_S;
           slot < self->n_slots && MAX (from_s, (double) slot * HL_SLOT_S) < end_s; slot++)
        {
          cover_s = (slot == open_slot ? cover_s : 0) + MIN (end_s, (slot + 1.0) * HL_SLOT_S)
                    - MAX (from_s, (double) slot * HL_SLOT_S);
          open_slot = slot;
          if (cover_s >= enough_s)
            self->grid[slot] |= HL_EVENT_BIT (type);
        }
      laid_s = MAX (laid_s, end_s);
    }
}

/* A wave goes as a whole; a state keeps what lies on either side. */
static void
remove_span (GArray *events, HlEventType type, double from_s, double to_s)
{
  for (guint i = events->len; i-- > 0;)
    {
      const HlEvent event = g_array_index (events, HlEvent, i);
      HlEvent before = event, after = event;

      if (event.onset_s >= to_s || hl_event_get_end_s (&event) <= from_s)
        continue;
      g_array_remove_index (events, i);
      before.duration_s = from_s - event.onset_s;
      after.onset_s = to_s;
      after.duration_s = hl_event_get_end_s (&event) - to_s;
      if (hl_event_type_is_state (type) && after.duration_s > 0)
        g_array_insert_val (events, i, after);
      if (hl_event_type_is_state (type) && before.duration_s > 0)
        g_array_insert_val (events, i, before);
    }
}

static void
apply_edit (HlObservations *self, const HlMeasurements *measurements, const HlEvidenceEdit *edit)
{
  const double end_s = edit->onset_s + edit->duration_s;
  const guint epoch = edit->onset_s / HL_EPOCH_S;
  HlEvent added = { edit->onset_s, edit->duration_s,
                    NAN,           edit->type,
                    edit->role,    HL_EVENT_FLAG_BY_CLINICIAN | HL_EVENT_FLAG_CHIN_RISE };

  if (epoch >= measurements->n_epochs)
    return;
  remove_span (self->events[edit->type], edit->type, edit->onset_s, end_s);
  if (edit->kind == HL_EDIT_ADD)
    {
      if (added.role == HL_ROLE_NONE && measurements->montage != NULL)
        added.role = hl_measurements_choose_lead (measurements, edit->type, epoch);
      g_array_append_val (self->events[edit->type], added);
      self->visible[epoch] |= HL_EVENT_BIT (edit->type);
    }
  for (guint slot = edit->onset_s / HL_SLOT_S;
       slot < self->n_slots && (double) slot * HL_SLOT_S < end_s; slot++)
    self->edited[slot] |= HL_EVENT_BIT (edit->type);
}

static void
find_visible (HlObservations *self, const HlMeasurements *measurements)
{
  for (HlEventType type = 0; type < HL_N_EVENT_TYPES; type++)
    if (measurements->candidates[type] != NULL)
      self->observable |= HL_EVENT_BIT (type);
  for (guint epoch = 0; epoch < measurements->n_epochs; epoch++)
    {
      self->has_eeg[epoch] = hl_measurements_has_eeg (measurements, epoch);
      self->visible[epoch] = self->has_eeg[epoch] ? self->observable : 0;
      if (!hl_measurements_has_lead (measurements, HL_ROLE_EOG, epoch))
        self->visible[epoch] &= ~EYE_TYPES;
      if (!hl_measurements_has_lead (measurements, HL_ROLE_CHIN, epoch))
        self->visible[epoch] &= ~HL_EVENT_BIT (HL_EVENT_LOW_CHIN);
    }
}

static void
find_scalp_tone (HlObservations *self, const HlMeasurements *measurements)
{
  for (guint epoch = 0; epoch < measurements->n_epochs; epoch++)
    if ((self->visible[epoch] & HL_EVENT_BIT (HL_EVENT_REM))
        && !(self->visible[epoch] & HL_EVENT_BIT (HL_EVENT_LOW_CHIN))
        && !isnan (measurements->scalp_muscle_db[epoch]))
      self->scalp_tone[epoch] = measurements->scalp_muscle_db[epoch] <= LOW_SCALP_TONE_DB
                                    ? HL_SCALP_TONE_LOW
                                    : HL_SCALP_TONE_RAISED;
}

HlObservations *
hl_observe (const HlMeasurements *measurements, const HlThresholds *thresholds, const GArray *edits)
{
  HlObservations *self = observations_new (measurements->n_epochs * HL_SLOTS_PER_EPOCH);
  HlEventSet unsorted = 0;

  find_visible (self, measurements);
  for (HlEventType type = 0; type < HL_N_EVENT_TYPES; type++)
    self->events[type] = hl_select_events (measurements, type, thresholds);
  for (guint i = 0; edits != NULL && i < edits->len; i++)
    {
      apply_edit (self, measurements, &g_array_index (edits, HlEvidenceEdit, i));
      unsorted |= HL_EVENT_BIT (g_array_index (edits, HlEvidenceEdit, i).type);
    }
  for (HlEventType type = 0; type < HL_N_EVENT_TYPES; type++)
    {
      if (unsorted & HL_EVENT_BIT (type))
        g_array_sort (self->events[type], hl_event_compare_onsets);
      lay_on_grid (self, type);
    }
  find_scalp_tone (self, measurements);

  /* A slot that alpha or artefact fills is not LAMF, however low its slow activity. */
  for (guint slot = 0; slot < self->n_slots; slot++)
    if ((self->grid[slot] & (HL_EVENT_BIT (HL_EVENT_ALPHA) | HL_EVENT_BIT (HL_EVENT_MOVEMENT)))
        && !(self->edited[slot] & HL_EVENT_BIT (HL_EVENT_LAMF)))
      self->grid[slot] &= ~HL_EVENT_BIT (HL_EVENT_LAMF);
  return self;
}

HlObservations *
hl_observations_new_from_events (guint n_slots, const HlEvent *events, guint n_events)
{
  HlObservations *self = observations_new (n_slots);

  self->observable = HL_ALL_TYPES;
  for (guint epoch = 0; epoch < n_slots / HL_SLOTS_PER_EPOCH; epoch++)
    {
      self->visible[epoch] = HL_ALL_TYPES;
      self->has_eeg[epoch] = TRUE;
    }
  for (HlEventType type = 0; type < HL_N_EVENT_TYPES; type++)
    {
      self->events[type] = g_array_new (FALSE, FALSE, sizeof (HlEvent));
      for (guint i = 0; i < n_events; i++)
        if (events[i].type == type)
          g_array_append_val (self->events[type], events[i]);
      g_array_sort (self->events[type], hl_event_compare_onsets);
      lay_on_grid (self, type);
    }
  return self;
}

double
hl_observations_get_cover (const HlObservations *self, HlEventType type, double from_s, double to_s)
{
  guint n_events;
  const HlEvent *events = hl_events_find (self->events[type], from_s, to_s, &n_events);
  double cover_s = 0;

  for (guint i = 0; i < n_events; i++)
    cover_s += MIN (hl_event_get_end_s (&events[i]), to_s) - MAX (events[i].onset_s, from_s);
  return cover_s;
}

static void
tally_type (const HlObservations *self, HlEventType type, float *count, float *seconds)
{
  const guint n_epochs = self->n_slots / HL_SLOTS_PER_EPOCH;

  for (guint epoch = 0; epoch < n_epochs; epoch++)
    count[epoch] = seconds[epoch] = self->visible[epoch] & HL_EVENT_BIT (type) ? 0 : NAN;
  for (guint i = 0; i < self->events[type]->len; i++)
    {
      const HlEvent *event = &g_array_index (self->events[type], HlEvent, i);
      const double end_s = hl_event_get_end_s (event);
      const guint first = event->onset_s / HL_EPOCH_S;

      for (guint epoch = first; epoch < n_epochs && (double) epoch * HL_EPOCH_S < end_s; epoch++)
        {
          count[epoch] += epoch == first;
          seconds[epoch] += MIN (end_s, (epoch + 1.0) * HL_EPOCH_S)
                            - MAX (event->onset_s, (double) epoch * HL_EPOCH_S);
        }
    }
}

void
hl_observations_tally (const HlObservations *self, HlTallies *tallies)
{
  for (HlEventType type = 0; type < HL_N_EVENT_TYPES; type++)
    if ((self->observable & HL_EVENT_BIT (type)) || self->events[type]->len > 0)
      {
        tallies->count[type] = g_new (float, self->n_slots / HL_SLOTS_PER_EPOCH);
        tallies->seconds[type] = g_new (float, self->n_slots / HL_SLOTS_PER_EPOCH);
        tally_type (self, type, tallies->count[type], tallies->seconds[type]);
      }
  for (guint slot = 0; slot < self->n_slots && tallies->seconds[HL_EVENT_LOW_CHIN] != NULL; slot++)
    if (self->edited[slot] & HL_EVENT_BIT (HL_EVENT_LOW_CHIN))
      {
        const guint epoch = slot / HL_SLOTS_PER_EPOCH;

        if (tallies->low_chin_as_corrected == NULL)
          tallies->low_chin_as_corrected = hl_series_new (self->n_slots / HL_SLOTS_PER_EPOCH);
        tallies->low_chin_as_corrected[epoch] =
            tallies->seconds[HL_EVENT_LOW_CHIN][epoch] / HL_EPOCH_S;
      }
}
