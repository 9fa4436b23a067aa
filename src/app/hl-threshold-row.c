#include "app/hl-threshold-row.h"

#include "app/hl-widgets.h"
#include "base/hl-format.h"

#include <math.h>

#define N_BINS 60
#define LABEL_STRIP 20
#define STEPS_PER_SPREAD 10
/* A slider that has rested this long is one step of undo. */
#define SETTLE_MS 400

struct _HlThresholdRow
{
  AdwBin parent_instance;

  GtkLabel *title;
  GtkLabel *value;
  GtkWidget *reset;
  GtkToggleButton *lock;
  GtkDrawingArea *histogram;
  GtkRange *slider;

  HlSession *session; /* Outlives the panel, which owns this */
  HlThresholdId id;
  guint settle_source;
};

G_DEFINE_FINAL_TYPE (HlThresholdRow, hl_threshold_row, ADW_TYPE_BIN)

static const HlThresholds *
get_saved (HlThresholdRow *self)
{
  return &hl_study_get_review (hl_session_get (self->session)->study)->thresholds;
}

/* From 0 to 1 along the slider. */
static double
get_place (HlThresholdRow *self, double value)
{
  const HlThresholdInfo *info = hl_threshold_get_info (self->id);

  return CLAMP ((value - info->min) / (info->max - info->min), 0, 1);
}

static void
draw_cb (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  HlThresholdRow *self = data;
  const HlScoring *scoring = hl_session_get_shown_scoring (self->session);
  g_auto (HlCanvas) canvas = hl_canvas_begin (area, cr);
  const HlBox strip = { .y = height - LABEL_STRIP, .height = LABEL_STRIP };
  g_autofree float *values = NULL;
  guint bins[N_BINS] = { 0 }, tallest = 1;

  if (scoring == NULL || !hl_scorer_uses_threshold (scoring->scorer, self->id))
    return;
  values = hl_scoring_dup_measure (scoring, self->id);
  hl_canvas_fill (&canvas, (HlBox){ 0, strip.y, width, strip.height }, canvas.ink, 0.04);
  for (guint epoch = 0; epoch < scoring->n_epochs; epoch++)
    {
      if (isnan (values[epoch]))
        continue;
      bins[MIN (N_BINS - 1, (guint) (N_BINS * get_place (self, values[epoch])))]++;
      if (scoring->labels[epoch] != HL_STAGE_NONE)
        hl_canvas_fill (&canvas,
                        (HlBox){ (width - 4) * get_place (self, values[epoch]),
                                 hl_stage_get_row_y (scoring->labels[epoch], &strip) - 2, 4, 4 },
                        hl_stage_get_colour (scoring->labels[epoch]), 1);
    }
  for (guint bin = 0; bin < N_BINS; bin++)
    tallest = MAX (tallest, bins[bin]);
  /* On a square-root scale, or hours of wake would flatten the rest. */
  for (guint bin = 0; bin < N_BINS; bin++)
    {
      const double bar = strip.y * sqrt ((double) bins[bin] / tallest);

      if (bins[bin] > 0)
        hl_canvas_fill (
            &canvas,
            (HlBox){ (double) bin * width / N_BINS, strip.y - bar, (double) width / N_BINS, bar },
            canvas.ink, 0.28);
    }
  hl_canvas_fill (
      &canvas,
      (HlBox){ (width - 2) * get_place (self, gtk_range_get_value (self->slider)), 0, 2, height },
      canvas.accent, 1);
}

static HlThresholds
get_with_value (HlThresholdRow *self, double value)
{
  HlThresholds thresholds = *get_saved (self);
  double low, high;

  hl_thresholds_get_limits (&thresholds, self->id, &low, &high);
  thresholds.value[self->id] = CLAMP (value, low, high);
  return thresholds;
}

static void
show_value (HlThresholdRow *self, double value)
{
  g_autofree char *text = hl_format_quantity (value, hl_threshold_get_unit (self->id));

  gtk_label_set_label (self->value, text);
  gtk_widget_set_sensitive (self->reset, value != hl_threshold_get_info (self->id)->default_value);
  gtk_widget_queue_draw (GTK_WIDGET (self->histogram));
}

static void
settle (HlThresholdRow *self)
{
  const HlThresholds thresholds = get_with_value (self, gtk_range_get_value (self->slider));

  if (self->settle_source == 0)
    return;
  g_clear_handle_id (&self->settle_source, g_source_remove);
  hl_session_set_thresholds (self->session, &thresholds);
}

static void
moved_cb (HlThresholdRow *self)
{
  const HlThresholds thresholds = get_with_value (self, gtk_range_get_value (self->slider));

  g_clear_handle_id (&self->settle_source, g_source_remove);
  self->settle_source = g_timeout_add_once (SETTLE_MS, (GSourceOnceFunc) settle, self);
  show_value (self, thresholds.value[self->id]);
  hl_session_try_thresholds (self->session, &thresholds);
}

static void
reset_cb (HlThresholdRow *self)
{
  gtk_range_set_value (self->slider, hl_threshold_get_info (self->id)->default_value);
  settle (self);
}

static void
lock_cb (HlThresholdRow *self)
{
  HlThresholds thresholds = *get_saved (self);

  thresholds.locked[self->id] = gtk_toggle_button_get_active (self->lock);
  hl_session_set_thresholds (self->session, &thresholds);
}

void
hl_threshold_row_refresh (HlThresholdRow *self)
{
  const HlThresholds *saved = get_saved (self);

  /* While a slider moves, the other rows wait. */
  if (self->settle_source != 0
      || !hl_thresholds_equal (
          saved, &hl_study_get_scoring (hl_session_get (self->session)->study)->thresholds))
    return;
  g_signal_handlers_block_by_func (self->slider, moved_cb, self);
  gtk_range_set_value (self->slider, saved->value[self->id]);
  g_signal_handlers_unblock_by_func (self->slider, moved_cb, self);
  gtk_toggle_button_set_active (self->lock, saved->locked[self->id]);
  gtk_button_set_icon_name (GTK_BUTTON (self->lock), saved->locked[self->id]
                                                         ? "changes-prevent-symbolic"
                                                         : "changes-allow-symbolic");
  show_value (self, saved->value[self->id]);
}

void
hl_threshold_row_focus (HlThresholdRow *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->slider));
}

/* The wheel scrolls the list. It must not change whichever threshold passes under the pointer. */
static void
ignore_wheel (GtkWidget *slider)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (slider);

  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GtkEventController) controller = g_list_model_get_item (controllers, i);

      if (GTK_IS_EVENT_CONTROLLER_SCROLL (controller))
        gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_NONE);
    }
}

GtkWidget *
hl_threshold_row_new (HlSession *session, HlThresholdId id)
{
  HlThresholdRow *self = g_object_new (HL_TYPE_THRESHOLD_ROW, NULL);
  const HlThresholdInfo *info = hl_threshold_get_info (id);

  self->session = session;
  self->id = id;
  gtk_label_set_label (self->title, hl_threshold_get_title (id));
  g_signal_handlers_block_by_func (self->slider, moved_cb, self);
  gtk_range_set_adjustment (self->slider,
                            gtk_adjustment_new (info->default_value, info->min, info->max,
                                                info->spread / STEPS_PER_SPREAD, info->spread, 0));
  g_signal_handlers_unblock_by_func (self->slider, moved_cb, self);
  gtk_range_set_round_digits (self->slider, 2);
  hl_widget_set_spoken_name (GTK_WIDGET (self->slider), hl_threshold_get_title (id));
  ignore_wheel (GTK_WIDGET (self->slider));
  gtk_drawing_area_set_draw_func (self->histogram, draw_cb, self, NULL);
  hl_widget_polish (GTK_WIDGET (self));
  return GTK_WIDGET (self);
}

static void
hl_threshold_row_class_init (HlThresholdRowClass *class)
{
  HL_SET_TEMPLATE (class, "threshold-row");
  HL_BIND (class, HlThresholdRow, title);
  HL_BIND (class, HlThresholdRow, value);
  HL_BIND (class, HlThresholdRow, reset);
  HL_BIND (class, HlThresholdRow, lock);
  HL_BIND (class, HlThresholdRow, histogram);
  HL_BIND (class, HlThresholdRow, slider);
  HL_BIND_CALLBACK (class, moved_cb);
  HL_BIND_CALLBACK (class, reset_cb);
  HL_BIND_CALLBACK (class, lock_cb);
}

static void
hl_threshold_row_init (HlThresholdRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect (self, "unmap", G_CALLBACK (settle), NULL);
}
