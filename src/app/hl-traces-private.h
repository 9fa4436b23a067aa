#pragma once

#include "app/hl-traces.h"

#define HL_CLOCK_STRIP 18
#define HL_CHANNEL(state, index) (&g_array_index ((state)->channels, HlChannel, (index)))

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

/* The curves of one stretch of time. */
typedef struct
{
  HlTimeAxis axis;
  cairo_surface_t *mask;
  double *ranges; /* For each channel, as the mask has them */
  GError *error;  /* Why it could not be read */
} HlPage;

struct _HlTraces
{
  GtkDrawingArea parent_instance;

  HlSession *session;
  HlPage *page;      /* (nullable) */
  HlPage *next_page; /* (nullable): made between two frames, in the direction of the last move */
  guint next_page_source;
  double last_from_s;
  HlDrag drag;
  GtkWidget *popover;
};

/* Makes the page that is to be drawn now, unless it is ready. */
void hl_traces_prepare_page (HlTraces *self, const HlTimeAxis *axis);
void hl_traces_forget_pages (HlTraces *self);
void hl_traces_add_gestures (HlTraces *self);
/* Whether an event belongs in the channel's lane. */
gboolean hl_traces_shows_event (HlTraces *self, guint channel, const HlEvent *event);
