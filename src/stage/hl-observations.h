/* The events that pass the thresholds, with the clinician's corrections, laid on the grid of 5 s
 * slots. Immutable once made. */

#pragma once

#include "measure/hl-measurements.h"
#include "stage/hl-thresholds.h"

typedef enum
{
  HL_EDIT_ADD,    /* The clinician sees this event */
  HL_EDIT_REMOVE, /* The clinician sees no event of this type in this time, on any lead */
} HlEditKind;

/* A correction of the evidence. Later edits win, so a resize is a removal and then an addition, and
 * toggling a cell is an edit that covers its slot. */
typedef struct
{
  HlEditKind kind;
  HlEventType type;
  HlRole role; /* HL_ROLE_NONE for the lead on which the type is usually seen */
  double onset_s;
  double duration_s;
} HlEvidenceEdit;

/* Where there is an EOG but no chin lead, muscle activity in the EEG tells R from W. */
typedef enum
{
  HL_SCALP_TONE_UNUSED,
  HL_SCALP_TONE_LOW,
  HL_SCALP_TONE_RAISED,
} HlScalpTone;

typedef struct
{
  guint n_slots;
  HlEventSet observable;            /* The types that the leads can show */
  GArray *events[HL_N_EVENT_TYPES]; /* (element-type HlEvent): in order of onset; never NULL */
  HlEventSet *grid;                 /* What each slot shows */
  HlEventSet *edited;               /* The cells of each slot that the clinician decided */
  HlEventSet *visible;              /* The types that the leads of each epoch can show */
  gboolean *has_eeg;                /* For each epoch */
  HlScalpTone *scalp_tone;          /* For each epoch */
} HlObservations;

/* @measurements come from a recording. @edits: (nullable) (element-type HlEvidenceEdit) */
HlObservations *hl_observe (const HlMeasurements *measurements, const HlThresholds *thresholds,
                            const GArray *edits);

/* Lays the given events on a grid with every lead usable throughout. */
HlObservations *hl_observations_new_from_events (guint n_slots, const HlEvent *events,
                                                 guint n_events);
void hl_observations_free (HlObservations *self);

/* The seconds of a time that events of @type cover. */
double hl_observations_get_cover (const HlObservations *self, HlEventType type, double from_s,
                                  double to_s);

/* Fills the count and seconds of each observable type. */
void hl_observations_tally (const HlObservations *self, HlTallies *tallies);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlObservations, hl_observations_free)
