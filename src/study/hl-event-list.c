#include "study/hl-event-list.h"

#define STABLE_SLEEP_S 10
#define BACKGROUND_TYPES                                                                           \
  (HL_EVENT_BIT (HL_EVENT_LAMF) | HL_EVENT_BIT (HL_EVENT_SLOWING)                                  \
   | HL_EVENT_BIT (HL_EVENT_LOW_CHIN))

gboolean
hl_event_counts (const HlEvent *event, const HlStage *stages, guint n_epochs)
{
  const guint before = MAX (0, event->onset_s - STABLE_SLEEP_S) / HL_EPOCH_S,
              own = event->onset_s / HL_EPOCH_S;

  if (event->type != HL_EVENT_AROUSAL || (event->flags & HL_EVENT_FLAG_BY_CLINICIAN))
    return TRUE;
  return own < n_epochs && hl_stage_is_sleep (stages[before])
         && ((stages[before] != HL_STAGE_R && stages[own] != HL_STAGE_R)
             || (event->flags & HL_EVENT_FLAG_CHIN_RISE));
}

void
hl_event_list_add (const HlScoring *scoring, const HlStage *stages, HlEventListing listing,
                   GArray *annotations)
{
  const HlMontage *montage = hl_scorer_get_measurements (scoring->scorer)->montage;
  const HlEventSet types = HL_ALL_TYPES & ~(listing == HL_LIST_FOR_EXPORT ? BACKGROUND_TYPES : 0);

  for (int type = -1; (type = g_bit_nth_lsf (types, type)) >= 0;)
    for (guint i = 0; i < scoring->observations->events[type]->len; i++)
      {
        const HlEvent *event = &g_array_index (scoring->observations->events[type], HlEvent, i);
        /* In other programs a bare "rem" is a stage. */
        const char *name = type == HL_EVENT_REM && listing == HL_LIST_FOR_EXPORT
                               ? "rapid-eye-movement"
                               : hl_event_type_to_string (type);

        if (hl_event_counts (event, stages, scoring->n_epochs))
          hl_annotations_add (annotations, event->onset_s, event->duration_s, name,
                              hl_montage_get_lead (montage, event->role) != NULL
                                  ? hl_montage_get_name_at (montage, event->role, event->onset_s)
                                  : NULL);
      }
  g_array_sort (annotations, hl_annotation_compare_onsets);
}
