#include "app/hl-trace-mask.h"

#include <math.h>

/* Each column is covered in strips, which smooths steep lines. */
#define STRIPS 3

static float
interpolate (const HlCurve *curve, double place)
{
  const gsize before = MIN ((gsize) place, curve->n_samples - 2);

  return curve->samples[before]
         + (place - before) * (curve->samples[before + 1] - curve->samples[before]);
}

/* What the curve spans within @reach pixels of @x. */
static void
get_span (const HlCurve *curve, double x, double reach, float *low, float *high)
{
  const double last = curve->n_samples - 1.0;
  const double from = CLAMP ((x - reach - curve->x) / curve->x_step, 0, last),
               to = CLAMP ((x + reach - curve->x) / curve->x_step, 0, last);
  const float first = interpolate (curve, from), end = interpolate (curve, to);

  *low = MIN (first, end);
  *high = MAX (first, end);
  for (gsize i = from + 1; i < to; i++)
    {
      *low = MIN (*low, curve->samples[i]);
      *high = MAX (*high, curve->samples[i]);
    }
}

void
hl_trace_mask_add (cairo_surface_t *mask, const HlCurve *curve, double thickness)
{
  const int width = cairo_image_surface_get_width (mask),
            height = cairo_image_surface_get_height (mask),
            stride = cairo_image_surface_get_stride (mask);
  const int end = fmin (width, curve->x + (curve->n_samples - 1.0) * curve->x_step) * STRIPS;
  guint8 *pixels = cairo_image_surface_get_data (mask);

  for (int strip = fmax (0, curve->x) * STRIPS; curve->n_samples > 1 && strip < end; strip++)
    {
      float low, high, top, bottom;

      get_span (curve, (strip + 0.5) / STRIPS, thickness / 2, &low, &high);
      top = fmax (
          0, fmin (height, curve->y
                               + ((curve->y_step > 0 ? low : high) - curve->centre) * curve->y_step
                               - thickness / 3));
      bottom = fmin (
          height,
          fmax (0, curve->y + ((curve->y_step > 0 ? high : low) - curve->centre) * curve->y_step
                       + thickness / 3));
      for (int row = top; row < bottom; row++)
        {
          guint8 *pixel = &pixels[(gsize) row * stride + strip / STRIPS];

          *pixel = MIN (G_MAXUINT8, *pixel
                                        + (int) ((MIN (bottom, row + 1) - MAX (top, row))
                                                 * (G_MAXUINT8 / (float) STRIPS)));
        }
    }
  cairo_surface_mark_dirty (mask);
}

gboolean
hl_trace_mask_is_clear (cairo_surface_t *mask, HlBox box)
{
  const guint8 *pixels = cairo_image_surface_get_data (mask);
  double scale, unused;

  cairo_surface_get_device_scale (mask, &scale, &unused);
  for (int row = MAX (0, box.y * scale);
       row < MIN (cairo_image_surface_get_height (mask), (box.y + box.height) * scale); row++)
    for (int column = MAX (0, box.x * scale);
         column < MIN (cairo_image_surface_get_width (mask), (box.x + box.width) * scale); column++)
      if (pixels[(gsize) row * cairo_image_surface_get_stride (mask) + column] != 0)
        return FALSE;
  return TRUE;
}
