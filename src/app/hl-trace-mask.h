/* Draws curves into a coverage mask, column by column. That keeps every peak, however many samples
 * share a pixel, and is many times faster than stroking a path. */
#pragma once

#include "study/hl-drawing.h"

/* Sample i lies at (x + i × x_step, y + (sample − centre) × y_step), in the mask's own pixels. */
typedef struct
{
  const float *samples;
  gsize n_samples;
  double x;
  double x_step;
  double y;
  double centre;
  double y_step;
} HlCurve;

/* @mask is an A8 image. */
void hl_trace_mask_add (cairo_surface_t *mask, const HlCurve *curve, double thickness);
/* Whether no curve crosses the box, which is in device-independent pixels. */
gboolean hl_trace_mask_is_clear (cairo_surface_t *mask, HlBox box);
