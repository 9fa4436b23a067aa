/* What a scorer looks for in the traces. */

#pragma once

#include "measure/hl-role.h"

typedef enum
{
  HL_EVENT_ALPHA,
  HL_EVENT_LAMF,
  HL_EVENT_SLOWING, /* 4 to 7 Hz, at least 1 Hz slower than in wake */
  HL_EVENT_SPINDLE,
  HL_EVENT_K_COMPLEX,
  HL_EVENT_VERTEX,
  HL_EVENT_SLOW_WAVE,
  HL_EVENT_REM,
  HL_EVENT_SEM,
  HL_EVENT_BLINK,
  HL_EVENT_READING,
  HL_EVENT_LOW_CHIN,
  HL_EVENT_AROUSAL,
  HL_EVENT_MOVEMENT,
  HL_EVENT_FLAT,
  HL_EVENT_CLIPPED,
} HlEventType;

#define HL_N_EVENT_TYPES (HL_EVENT_CLIPPED + 1)

/* A set of event types. */
typedef guint32 HlEventSet;
#define HL_EVENT_BIT(type) ((HlEventSet) 1 << (type))
#define HL_ALL_TYPES (HL_EVENT_BIT (HL_N_EVENT_TYPES) - 1)

typedef enum
{
  HL_EVENT_FLAG_NONE = 0,
  HL_EVENT_FLAG_BY_CLINICIAN = 1 << 0,
  HL_EVENT_FLAG_CHIN_RISE = 1 << 1, /* An arousal with a second or more of raised chin tone */
} HlEventFlags;

typedef struct
{
  double onset_s;
  float duration_s;
  float strength; /* What the type's threshold is compared with */
  HlEventType type;
  HlRole role; /* A lead of the montage: the one on which it was seen */
  HlEventFlags flags;
} HlEvent;

/* "k-complex": for files and options. */
const char *hl_event_type_to_string (HlEventType type);
gboolean hl_event_type_from_string (const char *text, HlEventType *type);

/* "K-complex": translated, and short enough to head a row of the grid. */
const char *hl_event_type_get_title (HlEventType type);

/* A state such as alpha goes on for a time; a wave such as a spindle happens at one. */
gboolean hl_event_type_is_state (HlEventType type);

/* Returns: (transfer none): the run of @events, which are in order of onset, that overlap a time.
 */
const HlEvent *hl_events_find (const GArray *events, double from_s, double to_s, guint *n_events);
/* For g_array_sort(). */
int hl_event_compare_onsets (gconstpointer a, gconstpointer b);

static inline double
hl_event_get_end_s (const HlEvent *self)
{
  return self->onset_s + self->duration_s;
}
