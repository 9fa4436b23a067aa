#pragma once

#include "app/hl-traces.h"

/* The types that are always marked. The others show while their cell of the grid is pointed at. */
#define HL_MARKED_TYPES                                                                            \
  (HL_ALL_TYPES                                                                                    \
   & ~(HL_EVENT_BIT (HL_EVENT_LAMF) | HL_EVENT_BIT (HL_EVENT_SLOWING)                              \
       | HL_EVENT_BIT (HL_EVENT_LOW_CHIN)))

typedef struct
{
  gboolean active;
  guint channel;
  double anchor_s; /* The end that stays */
  double moving_s;
  gboolean resizes;
  HlEvent resized;
} HlDrag;

struct _HlTraces
{
  GtkDrawingArea parent_instance;

  HlSession *session;
  cairo_surface_t *mask; /* (nullable): the curves of this page */
  double *ranges;        /* For each channel, as the mask has them */
  GError *error;         /* Why the page could not be read */
  HlDrag drag;
  GtkWidget *popover;
};

void hl_traces_add_gestures (HlTraces *self);
/* Whether an event belongs in the channel's lane. */
gboolean hl_traces_shows_event (HlTraces *self, guint channel, const HlEvent *event);
