#include "app/hl-canvas.h"

#include <math.h>

#define FONT_PIXELS 11
#define LEAST_SLOT_WIDTH 24

static HlColour
to_colour (const GdkRGBA *rgba)
{
  return (HlColour){ rgba->red, rgba->green, rgba->blue };
}

HlCanvas
hl_canvas_begin (GtkDrawingArea *area, cairo_t *cr)
{
  GtkWidget *widget = GTK_WIDGET (area);
  GtkStyleContext *style = gtk_widget_get_style_context (widget);
  g_autoptr (PangoFontDescription) font = pango_font_description_new ();
  HlCanvas self = {
    .cr = cr,
    .layout = gtk_widget_create_pango_layout (widget, NULL),
    .contrast = adw_style_manager_get_high_contrast (adw_style_manager_get_default ()) ? 2.5 : 1,
    .scale = gtk_widget_get_scale_factor (widget),
    .width = gtk_widget_get_width (widget),
    .height = gtk_widget_get_height (widget)
  };
  GdkRGBA rgba;

  gtk_style_context_get_color (style, &rgba);
  self.ink = to_colour (&rgba);
  gtk_style_context_lookup_color (style, "accent_color", &rgba);
  self.accent = to_colour (&rgba);
  pango_font_description_set_absolute_size (font, FONT_PIXELS * PANGO_SCALE);
  pango_layout_set_font_description (self.layout, font);
  pango_layout_set_ellipsize (self.layout, PANGO_ELLIPSIZE_MIDDLE);
  pango_layout_set_single_paragraph_mode (self.layout, TRUE);
  return self;
}

void
hl_canvas_end (HlCanvas *self)
{
  g_clear_object (&self->layout);
}

void
hl_canvas_fill (const HlCanvas *self, HlBox box, HlColour colour, double alpha)
{
  const double left = round (box.x), top = round (box.y);

  hl_set_colour (self->cr, colour, MIN (1, alpha * (alpha < 0.3 ? self->contrast : 1)));
  cairo_rectangle (self->cr, left, top, MAX (1, round (box.x + box.width) - left),
                   MAX (1, round (box.y + box.height) - top));
  cairo_fill (self->cr);
}

double
hl_canvas_write (const HlCanvas *self, const char *text, double x, double y, double x_align,
                 double y_align, double alpha)
{
  hl_set_colour (self->cr, self->ink, MIN (1, alpha * self->contrast));
  return hl_draw_text (self->cr, self->layout, text, x, y, x_align, y_align);
}

void
hl_canvas_limit_text (const HlCanvas *self, double width)
{
  pango_layout_set_width (self->layout, width > 0 ? width * PANGO_SCALE : -1);
}

HlTimeAxis
hl_page_get_axis (HlSession *session, GtkWidget *widget)
{
  const HlSpan page = hl_session_get_page (session);

  return (HlTimeAxis){ page.onset_s, page.onset_s + page.duration_s, HL_LEFT_GUTTER,
                       MAX (1, gtk_widget_get_width (widget) - HL_LEFT_GUTTER - HL_RIGHT_GUTTER) };
}

void
hl_canvas_draw_page (const HlCanvas *self, const HlTimeAxis *axis, guint epoch, double top,
                     double bottom)
{
  const double start_x = hl_time_axis_to_x (axis, (double) epoch * HL_EPOCH_S),
               end_x = hl_time_axis_to_x (axis, (epoch + 1.0) * HL_EPOCH_S);
  const gboolean has_room = (end_x - start_x) / HL_SLOTS_PER_EPOCH >= LEAST_SLOT_WIDTH;

  if (start_x > axis->x)
    hl_canvas_fill (self, (HlBox){ axis->x, top, start_x - axis->x, bottom - top }, self->ink,
                    0.05);
  if (end_x < axis->x + axis->width)
    hl_canvas_fill (self, (HlBox){ end_x, top, axis->x + axis->width - end_x, bottom - top },
                    self->ink, 0.05);
  for (int slot = ceil (axis->from_s / HL_SLOT_S); slot * HL_SLOT_S <= axis->to_s; slot++)
    if (has_room || slot % HL_SLOTS_PER_EPOCH == 0)
      hl_canvas_fill (self,
                      (HlBox){ hl_time_axis_to_x (axis, slot * HL_SLOT_S), top, 1, bottom - top },
                      self->ink, slot % HL_SLOTS_PER_EPOCH == 0 ? 0.29 : 0.1);
}

/* An event takes the colour of the stage that it speaks for. */
HlColour
hl_event_type_get_colour (HlEventType type)
{
  static const HlStage stages[HL_N_EVENT_TYPES] = {
    [HL_EVENT_LAMF] = HL_STAGE_N1,      [HL_EVENT_SLOWING] = HL_STAGE_N1,
    [HL_EVENT_VERTEX] = HL_STAGE_N1,    [HL_EVENT_SEM] = HL_STAGE_N1,
    [HL_EVENT_SPINDLE] = HL_STAGE_N2,   [HL_EVENT_K_COMPLEX] = HL_STAGE_N2,
    [HL_EVENT_SLOW_WAVE] = HL_STAGE_N3, [HL_EVENT_REM] = HL_STAGE_R,
    [HL_EVENT_LOW_CHIN] = HL_STAGE_R,   [HL_EVENT_FLAT] = HL_STAGE_NONE,
    [HL_EVENT_CLIPPED] = HL_STAGE_NONE,
  };

  return hl_stage_get_colour (stages[type]);
}
