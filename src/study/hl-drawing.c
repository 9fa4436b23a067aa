#include "study/hl-drawing.h"

#include "base/hl-format.h"
#include "io/hl-clock.h"
#include "signal/hl-statistics.h"

#include <math.h>

#define LABEL_GAP 6
#define TICK_LENGTH 3
#define BAR_SHARE_OF_ROW 0.55
/* A clock time needs about five times its own height, and some room. */
#define TICK_SPACING_LINES 6
#define SPECTROGRAM_STRIDE 7

/* From the palette of Okabe and Ito. */
HlColour
hl_stage_get_colour (HlStage stage)
{
  static const HlColour colours[] = { { 0.90, 0.62, 0.00 }, { 0.34, 0.71, 0.91 },
                                      { 0.00, 0.62, 0.45 }, { 0.00, 0.45, 0.70 },
                                      { 0.80, 0.47, 0.65 }, { 0.55, 0.55, 0.55 } };

  return colours[stage];
}

void
hl_set_colour (cairo_t *cr, HlColour colour, double alpha)
{
  cairo_set_source_rgba (cr, colour.red, colour.green, colour.blue, alpha);
}

double
hl_stage_get_row_y (HlStage stage, const HlBox *box)
{
  static const int rows[HL_N_STAGES] = {
    [HL_STAGE_W] = 0, [HL_STAGE_R] = 1, [HL_STAGE_N1] = 2, [HL_STAGE_N2] = 3, [HL_STAGE_N3] = 4
  };

  return box->y + (rows[stage] + 0.5) * box->height / HL_N_STAGES;
}

double
hl_draw_text (cairo_t *cr, PangoLayout *layout, const char *text, double x, double y,
              double x_align, double y_align)
{
  int width, height;

  pango_layout_set_text (layout, text, -1);
  pango_layout_get_pixel_size (layout, &width, &height);
  cairo_move_to (cr, round (x - x_align * width), round (y - y_align * height));
  pango_cairo_show_layout (cr, layout);
  cairo_new_path (cr);
  return width;
}

static void
draw_runs (cairo_t *cr, const HlTimeAxis *axis, const HlBox *box, const HlStage *stages,
           guint n_epochs, HlColour ink)
{
  const double bar = MAX (2, round (BAR_SHARE_OF_ROW * box->height / HL_N_STAGES));
  const guint last = MIN (ceil (axis->to_s / HL_EPOCH_S), n_epochs);

  for (guint first = MAX (0, axis->from_s / HL_EPOCH_S), end = first; first < last; first = end)
    {
      const double x = hl_time_axis_to_x (axis, (double) first * HL_EPOCH_S);
      double y;

      while (end < last && stages[end] == stages[first])
        end++;
      if (stages[first] == HL_STAGE_NONE)
        continue;
      y = round (hl_stage_get_row_y (stages[first], box));
      if (first > 0 && stages[first - 1] != HL_STAGE_NONE)
        {
          hl_set_colour (cr, ink, 0.3);
          cairo_rectangle (cr, x - 0.4, y, 0.8,
                           round (hl_stage_get_row_y (stages[first - 1], box)) - y);
          cairo_fill (cr);
        }
      hl_set_colour (cr, hl_stage_get_colour (stages[first]), 1);
      cairo_rectangle (cr, x, y - floor (bar / 2),
                       MAX (1, hl_time_axis_to_x (axis, (double) end * HL_EPOCH_S) - x), bar);
      cairo_fill (cr);
    }
}

void
hl_draw_hypnogram (cairo_t *cr, PangoLayout *layout, const HlTimeAxis *axis, const HlBox *box,
                   const HlStage *stages, guint n_epochs, HlColour ink)
{
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    {
      hl_set_colour (cr, ink, 0.8);
      hl_draw_text (cr, layout, hl_stage_to_string (stage), axis->x - LABEL_GAP,
                    hl_stage_get_row_y (stage, box), 1, 0.5);
      hl_set_colour (cr, ink, 0.08);
      cairo_rectangle (cr, axis->x, round (hl_stage_get_row_y (stage, box)), axis->width, 1);
      cairo_fill (cr);
    }
  cairo_save (cr);
  cairo_rectangle (cr, axis->x, box->y, axis->width, box->height);
  cairo_clip (cr);
  draw_runs (cr, axis, box, stages, n_epochs, ink);
  cairo_restore (cr);
}

void
hl_draw_clock_ticks (cairo_t *cr, PangoLayout *layout, const HlTimeAxis *axis, double y,
                     GDateTime *start)
{
  static const int steps_s[] = { 60, 120, 300, 600, 1800, 3600, 7200, 14400, 43200, 86400 };
  const double clock_s = start != NULL ? hl_clock_get_time_of_day (start) : 0;
  guint step = 0;
  int width, height;

  pango_layout_set_text (layout, "00:00", -1);
  pango_layout_get_pixel_size (layout, &width, &height);
  while (step + 1 < G_N_ELEMENTS (steps_s)
         && steps_s[step] * axis->width / (axis->to_s - axis->from_s) < TICK_SPACING_LINES * height)
    step++;

  for (int tick = ceil ((axis->from_s + clock_s) / steps_s[step]);
       tick * steps_s[step] - clock_s <= axis->to_s; tick++)
    {
      const double time_s = tick * steps_s[step] - clock_s,
                   x = round (hl_time_axis_to_x (axis, time_s));
      g_autofree char *text = hl_format_clock (start, time_s + 0.5);

      *strrchr (text, ':') = '\0';
      cairo_rectangle (cr, x, y, 1, TICK_LENGTH);
      cairo_fill (cr);
      hl_draw_text (cr, layout, text, MIN (x, axis->x + axis->width - width / 2.0), y + TICK_LENGTH,
                    0.5, 0);
    }
}

/* From dark blue through green to yellow, lighter all the way. */
static guint32
to_pixel (float level)
{
  static const guint8 stops[][3] = {
    { 40, 10, 75 }, { 58, 82, 139 }, { 33, 144, 141 }, { 94, 200, 98 }, { 252, 231, 40 }
  };
  const guint last = G_N_ELEMENTS (stops) - 1;
  const float place = CLAMP (level, 0, 0.9999f) * last;
  const guint stop = place;
  guint32 pixel = 0xff;

  for (guint i = 0; i < 3; i++)
    pixel = pixel << 8
            | (guint8) (stops[stop][i] + (place - stop) * (stops[stop + 1][i] - stops[stop][i]));
  return pixel;
}

cairo_surface_t *
hl_spectrogram_render (const HlMeasurements *measurements)
{
  const gsize n_cells = (gsize) measurements->n_epochs * HL_SPECTROGRAM_BINS;
  const float *cells = measurements->spectrogram;
  cairo_surface_t *image;
  float low, high;

  if (cells == NULL)
    return NULL;
  low = hl_percentile (cells, n_cells, SPECTROGRAM_STRIDE, 0.03);
  high = hl_percentile (cells, n_cells, SPECTROGRAM_STRIDE, 0.97);
  image =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, measurements->n_epochs, HL_SPECTROGRAM_BINS);
  for (guint bin = 0; bin < HL_SPECTROGRAM_BINS; bin++)
    {
      guint32 *row = (guint32 *) (cairo_image_surface_get_data (image)
                                  + (gsize) (HL_SPECTROGRAM_BINS - 1 - bin)
                                        * cairo_image_surface_get_stride (image));

      for (guint epoch = 0; epoch < measurements->n_epochs; epoch++)
        {
          const float level =
              (cells[(gsize) epoch * HL_SPECTROGRAM_BINS + bin] - low) / (high - low);

          row[epoch] = isnan (level) ? 0 : to_pixel (level);
        }
    }
  cairo_surface_mark_dirty (image);
  return image;
}

void
hl_draw_epoch_image (cairo_t *cr, cairo_surface_t *image, const HlTimeAxis *axis, const HlBox *box)
{
  const double epoch_width = HL_EPOCH_S * axis->width / (axis->to_s - axis->from_s);

  cairo_save (cr);
  cairo_rectangle (cr, axis->x, box->y, axis->width, box->height);
  cairo_clip (cr);
  cairo_translate (cr, hl_time_axis_to_x (axis, 0), box->y);
  cairo_scale (cr, epoch_width, box->height / cairo_image_surface_get_height (image));
  cairo_set_source_surface (cr, image, 0, 0);
  cairo_pattern_set_filter (cairo_get_source (cr),
                            epoch_width >= 1 ? CAIRO_FILTER_NEAREST : CAIRO_FILTER_GOOD);
  cairo_paint (cr);
  cairo_restore (cr);
}
