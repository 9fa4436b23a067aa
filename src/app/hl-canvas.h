/* What the drawn views share: the theme's colours, a small font and the page's time axis. */
#pragma once

#include "app/hl-session.h"
#include "study/hl-drawing.h"

#include <adwaita.h>

/* The traces and the grid keep these margins, so that their columns line up. */
#define HL_LEFT_GUTTER 112
#define HL_RIGHT_GUTTER 64

typedef struct
{
  cairo_t *cr;
  PangoLayout *layout;
  HlColour ink;
  HlColour accent;
  double contrast; /* Strengthens faint lines in the high-contrast style */
  int scale;       /* Device pixels for each one of the widget's */
  double width;
  double height;
} HlCanvas;

HlCanvas hl_canvas_begin (GtkDrawingArea *area, cairo_t *cr);
void hl_canvas_end (HlCanvas *self);
void hl_canvas_fill (const HlCanvas *self, HlBox box, HlColour colour, double alpha);
/* In the ink, as hl_draw_text() does. */
double hl_canvas_write (const HlCanvas *self, const char *text, double x, double y, double x_align,
                        double y_align, double alpha);
/* Text that is wider than @width loses its middle; 0 lifts the limit. */
void hl_canvas_limit_text (const HlCanvas *self, double width);

HlTimeAxis hl_page_get_axis (HlSession *session, GtkWidget *widget);
/* Shades all but the present epoch, and rules the slots and epochs. */
void hl_canvas_draw_page (const HlCanvas *self, const HlTimeAxis *axis, guint epoch, double top,
                          double bottom);
HlColour hl_event_type_get_colour (HlEventType type);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (HlCanvas, hl_canvas_end)
