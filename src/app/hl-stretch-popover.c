#include "app/hl-stretch-popover.h"

#include "app/hl-widgets.h"
#include "base/hl-format.h"
#include "signal/hl-stretch.h"

#include <glib/gi18n-lib.h>

#define SPECTRUM_TOP_HZ 30
#define CHIN_SPECTRUM_TOP_HZ 90
#define AXIS_HEIGHT 16

struct _HlStretchPopover
{
  GtkPopover parent_instance;

  GtkBox *figures;
  GtkDrawingArea *spectrum;
  GtkWidget *mark_heading;
  GtkFlowBox *marks;
  GtkBox *removals;

  HlSession *session; /* Outlives the traces, which own this */
  HlStretch stretch;
};

G_DEFINE_FINAL_TYPE (HlStretchPopover, hl_stretch_popover, GTK_TYPE_POPOVER)

static void
draw_spectrum_cb (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  const HlStretch *stretch = data;
  g_auto (HlCanvas) canvas = hl_canvas_begin (area, cr);
  const double base = height - AXIS_HEIGHT;

  cairo_move_to (cr, 0, base);
  for (guint i = 0; i < HL_STRETCH_BINS; i++)
    cairo_line_to (cr, (i + 0.5) * width / HL_STRETCH_BINS, base * (1 - stretch->spectrum[i]));
  cairo_line_to (cr, width, base);
  hl_set_colour (cr, canvas.accent, 0.7);
  cairo_fill (cr);
  for (int third = 0; third <= 3; third++)
    {
      g_autofree char *text =
          hl_format_quantity (stretch->top_hz * third / 3, third == 3 ? "Hz" : NULL);

      hl_canvas_write (&canvas, text, width * third / 3.0, height,
                       third == 0   ? 0
                       : third == 3 ? 1
                                    : 0.5,
                       1, 0.7);
    }
}

static void
edit_cb (GtkButton *button, HlStretchPopover *self)
{
  gtk_popover_popdown (GTK_POPOVER (self));
  hl_session_edit_evidence (self->session, g_object_get_data (G_OBJECT (button), "edit"), 1);
}

static GtkWidget *
make_button (HlStretchPopover *self, const char *label, HlEvidenceEdit edit)
{
  GtkWidget *button = gtk_button_new_with_label (label);

  g_object_set_data_full (G_OBJECT (button), "edit", g_memdup2 (&edit, sizeof edit), g_free);
  g_signal_connect (button, "clicked", G_CALLBACK (edit_cb), self);
  return button;
}

static gboolean
can_show (HlRole role, HlEventType type)
{
  if (type >= HL_EVENT_REM && type <= HL_EVENT_READING)
    return role >= HL_ROLE_EOG_LEFT && role <= HL_ROLE_EOG;
  return type == HL_EVENT_LOW_CHIN ? role == HL_ROLE_CHIN : hl_role_is_eeg (role);
}

static void
add_buttons (HlStretchPopover *self, HlRole role, HlSpan span, const GArray *events)
{
  HlEventSet offered = 0;

  for (HlEventType type = 0; type < HL_EVENT_FLAT; type++)
    if (can_show (role, type))
      gtk_flow_box_append (
          self->marks,
          make_button (self, hl_event_type_get_title (type),
                       (HlEvidenceEdit){ HL_EDIT_ADD, type, role, span.onset_s, span.duration_s }));
  gtk_widget_set_visible (self->mark_heading, role != HL_ROLE_NONE);

  for (guint i = 0; i < events->len; i++)
    {
      const HlEventType type = g_array_index (events, HlEvent, i).type;
      g_autofree char *label = g_strdup_printf (_ ("Remove: %s"), hl_event_type_get_title (type));

      if (!(offered & HL_EVENT_BIT (type)))
        gtk_box_append (self->removals,
                        make_button (self, label,
                                     (HlEvidenceEdit){ HL_EDIT_REMOVE, type, role, span.onset_s,
                                                       span.duration_s }));
      offered |= HL_EVENT_BIT (type);
    }
}

static void
add_figure (HlStretchPopover *self, const char *title, double value, const char *unit)
{
  g_autofree char *text = hl_format_quantity (value, unit);

  hl_box_add_pair (self->figures, title, text);
}

GtkWidget *
hl_stretch_popover_new (HlSession *session, guint index, HlSpan span, const GArray *events)
{
  const HlSessionState *state = hl_session_get (session);
  const HlChannel *channel = &g_array_index (state->channels, HlChannel, index);
  HlStretchPopover *self = g_object_new (HL_TYPE_STRETCH_POPOVER, NULL);
  double first_s = span.onset_s;
  gsize n_samples = 0;
  g_autofree float *samples = hl_channel_read (channel, state->montage, &first_s,
                                               span.onset_s + span.duration_s, &n_samples, NULL);

  self->session = session;
  self->stretch =
      hl_stretch_measure (samples, n_samples, channel->rate_hz,
                          channel->role == HL_ROLE_CHIN ? CHIN_SPECTRUM_TOP_HZ : SPECTRUM_TOP_HZ);
  add_figure (self, _ ("Duration"), span.duration_s, "s");
  add_figure (self, _ ("Peak to peak"), self->stretch.peak_to_peak, channel->unit);
  add_figure (self, _ ("Main frequency"), self->stretch.frequency_hz, "Hz");
  gtk_drawing_area_set_draw_func (self->spectrum, draw_spectrum_cb, &self->stretch, NULL);
  add_buttons (self, channel->role, span, events);
  hl_widget_polish (GTK_WIDGET (self));
  return GTK_WIDGET (self);
}

static void
hl_stretch_popover_class_init (HlStretchPopoverClass *class)
{
  HL_SET_TEMPLATE (class, "stretch-popover");
  HL_BIND (class, HlStretchPopover, figures);
  HL_BIND (class, HlStretchPopover, spectrum);
  HL_BIND (class, HlStretchPopover, mark_heading);
  HL_BIND (class, HlStretchPopover, marks);
  HL_BIND (class, HlStretchPopover, removals);
}

static void
hl_stretch_popover_init (HlStretchPopover *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
