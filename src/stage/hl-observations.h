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

typedef struct
{
  guint n_slots;
  HlEventSet observable;            /* The types that the leads can show */
  GArray *events[HL_N_EVENT_TYPES]; /* (element-type HlEvent): in order of onset; never NULL */
  HlEventSet *grid;                 /* What each slot shows */
  HlEventSet *edited;               /* The cells of each slot that the clinician decided */
  gboolean *has_eeg;                /* For each slot */
} HlObservations;

/* @measurements come from a recording. @edits: (nullable) (element-type HlEvidenceEdit) */
HlObservations *hl_observe (const HlMeasurements *measurements, const HlThresholds *thresholds,
                            const GArray *edits);

/* Lays the given events on a grid with usable EEG throughout, with every type observable. */
HlObservations *hl_observations_new_from_events (guint n_slots, const HlEvent *events,
                                                 guint n_events);
void hl_observations_free (HlObservations *self);

/* Returns: (transfer none): the run of events of @type that overlap a time. */
const HlEvent *hl_observations_find (const HlObservations *self, HlEventType type, double from_s,
                                     double to_s, guint *n_events);

/* Fills the count and seconds of each observable type. */
void hl_observations_tally (const HlObservations *self, const HlMeasurements *measurements,
                            HlTallies *tallies);

/* The threshold that a type's candidates must pass, or HL_THRESHOLD_NONE. */
HlThresholdId hl_event_type_get_threshold (HlEventType type);

/* For a threshold of HL_THRESHOLD_GROUP_EVENTS, writes the value of each epoch that it decides on,
 * such as the strongest candidate's strength, or NAN. Returns: FALSE where there is none at all. */
gboolean hl_observations_get_measure (const HlMeasurements *measurements, HlThresholdId id,
                                      float *values);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlObservations, hl_observations_free)
