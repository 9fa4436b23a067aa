/* The pictures of a night that the window and the report share. */
#pragma once

#include "measure/hl-measurements.h"

#include <pango/pangocairo.h>

typedef struct
{
  double red;
  double green;
  double blue;
} HlColour;

typedef struct
{
  double x;
  double y;
  double width;
  double height;
} HlBox;

/* Maps seconds from the recording's start onto the width of a box. */
typedef struct
{
  double from_s;
  double to_s;
  double x;
  double width;
} HlTimeAxis;

static inline double
hl_time_axis_to_x (const HlTimeAxis *self, double time_s)
{
  return self->x + (time_s - self->from_s) * self->width / (self->to_s - self->from_s);
}

static inline double
hl_time_axis_to_time (const HlTimeAxis *self, double x)
{
  return self->from_s + (x - self->x) * (self->to_s - self->from_s) / self->width;
}

/* Told apart with any kind of colour blindness, on light and on dark. */
HlColour hl_stage_get_colour (HlStage stage);
void hl_set_colour (cairo_t *cr, HlColour colour, double alpha);
/* The middle of a stage's row in a hypnogram: W, R, N1, N2, N3 from the top. */
double hl_stage_get_row_y (HlStage stage, const HlBox *box);

/* Plain text, never markup. @x_align and @y_align are 0 to 1. Returns: its width. */
double hl_draw_text (cairo_t *cr, PangoLayout *layout, const char *text, double x, double y,
                     double x_align, double y_align);
/* The stages' names go to the left of the axis. */
void hl_draw_hypnogram (cairo_t *cr, PangoLayout *layout, const HlTimeAxis *axis, const HlBox *box,
                        const HlStage *stages, guint n_epochs, HlColour ink);
/* Round clock times, or times elapsed where @start is NULL, with their tops at @y. */
void hl_draw_clock_ticks (cairo_t *cr, PangoLayout *layout, const HlTimeAxis *axis, double y,
                          GDateTime *start);

/* Returns: (transfer full) (nullable): a pixel for each epoch and bin, 30 Hz at the top. */
cairo_surface_t *hl_spectrogram_render (const HlMeasurements *measurements);
/* Stretches an image with a column for each epoch over the axis. */
void hl_draw_epoch_image (cairo_t *cr, cairo_surface_t *image, const HlTimeAxis *axis,
                          const HlBox *box);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (cairo_surface_t, cairo_surface_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (cairo_t, cairo_destroy)
