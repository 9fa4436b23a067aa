/* Which candidates become observations: those that pass their type's threshold. */
#pragma once

#include "measure/hl-measurements.h"
#include "stage/hl-thresholds.h"

/* Returns: (transfer full) (element-type HlEvent): with the seconds of a state joined up. */
GArray *hl_select_events (const HlMeasurements *measurements, HlEventType type,
                          const HlThresholds *thresholds);

/* The threshold that a type's candidates must pass, or HL_THRESHOLD_NONE. */
HlThresholdId hl_event_type_get_threshold (HlEventType type);
/* The types that a threshold selects, of those that were measured. */
HlEventSet hl_selection_get_types (const HlMeasurements *measurements, HlThresholdId id);
/* Writes the value of each epoch that the threshold decides on: a state's median strength, or the
 * strongest wave's. An epoch without candidates gets the end of the threshold's range. */
void hl_selection_get_measure (const HlMeasurements *measurements, HlThresholdId id, float *values);
