#include "app/hl-convergence.h"

#include "app/hl-tune-job.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define CAPTION_HEIGHT 16
#define LEAST_ITERATIONS 20
#define INSET 4

void
hl_draw_convergence (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  const GArray *points = data;
  const HlFitness *fitness = (const HlFitness *) points->data;
  const double bottom = height - CAPTION_HEIGHT,
               step = (width - 2.0 * INSET) / (MAX (points->len, LEAST_ITERATIONS) - 1);
  g_auto (HlCanvas) canvas = hl_canvas_begin (area, cr);
  g_autofree char *caption =
      g_strdup_printf (_ ("Best and mean (dashed) fit; iteration %u"), points->len);
  double low = INFINITY, high = -INFINITY;

  hl_canvas_fill (&canvas, (HlBox){ 0, 0, width, bottom }, canvas.ink, 0.05);
  hl_canvas_write (&canvas, caption, 0, height, 0, 1, 0.7);
  for (guint i = 0; i < points->len; i++)
    {
      low = fmin (low, fitness[i].mean);
      high = fmax (high, fitness[i].best);
    }
  hl_set_colour (cr, canvas.accent, 1);
  for (int of_mean = 0; of_mean <= 1; of_mean++)
    {
      for (guint i = 0; i < points->len; i++)
        cairo_line_to (cr, INSET + i * step,
                       INSET
                           + (bottom - 2 * INSET)
                                 * (high - (of_mean ? fitness[i].mean : fitness[i].best))
                                 / fmax (high - low, DBL_EPSILON));
      cairo_set_dash (cr, (const double[]){ 3 }, of_mean, 0);
      cairo_set_line_width (cr, of_mean ? 1 : 2);
      cairo_stroke (cr);
    }
}
