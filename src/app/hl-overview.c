#include "app/hl-overview.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MARK_STRIP 10
#define CLOCK_STRIP 18
#define GAP 3
#define PROBABILITY_ROWS 40
#define LEAST_SPAN_S (20 * HL_EPOCH_S)
#define SLEEP_MARGIN_EPOCHS 60
#define WHEEL_ZOOM 1.3

struct _HlOverview
{
  GtkDrawingArea parent_instance;

  HlSession *session;
  HlSpan span;                  /* No duration: the whole night */
  HlMeasurements *measurements; /* Of the spectrogram */
  cairo_surface_t *spectrogram;
  cairo_surface_t *picture; /* (nullable): all but the cursor */
  HlColour picture_ink;
  double pointer_x;
  int anchor; /* Of a selection that is being dragged, or −1 */
};

G_DEFINE_FINAL_TYPE (HlOverview, hl_overview, GTK_TYPE_DRAWING_AREA)

static double
get_night_s (HlOverview *self)
{
  return MAX (1, hl_session_get (self->session)->n_epochs) * (double) HL_EPOCH_S;
}

HlTimeAxis
hl_overview_get_axis (HlOverview *self)
{
  const HlSpan span = self->span.duration_s > 0 ? self->span : (HlSpan){ 0, get_night_s (self) };

  return (HlTimeAxis){ span.onset_s, span.onset_s + span.duration_s, HL_LEFT_GUTTER,
                       MAX (1, gtk_widget_get_width (GTK_WIDGET (self)) - HL_LEFT_GUTTER
                                   - HL_RIGHT_GUTTER) };
}

static HlBox
get_epochs_box (const HlTimeAxis *axis, guint first, guint last, double y, double height)
{
  const double left = hl_time_axis_to_x (axis, (double) first * HL_EPOCH_S);

  return (HlBox){ left, y, hl_time_axis_to_x (axis, (last + 1.0) * HL_EPOCH_S) - left, height };
}

static cairo_surface_t *
render_probabilities (const HlScoring *scoring)
{
  static const HlStage from_top[] = { HL_STAGE_W, HL_STAGE_R, HL_STAGE_N1, HL_STAGE_N2,
                                      HL_STAGE_N3 };
  cairo_surface_t *image =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, scoring->n_epochs, PROBABILITY_ROWS);
  guint32 *pixels = (guint32 *) cairo_image_surface_get_data (image);

  for (guint epoch = 0; epoch < scoring->n_epochs; epoch++)
    {
      float sum = 0;

      for (guint i = 0, row = 0; i < HL_N_STAGES; i++)
        {
          const HlColour colour = hl_stage_get_colour (from_top[i]);

          sum += scoring->probabilities[epoch].of[from_top[i]];
          for (; row < PROBABILITY_ROWS && row + 0.5f < sum * PROBABILITY_ROWS; row++)
            pixels[row * scoring->n_epochs + epoch] = 0xff000000 | (guint) (255 * colour.red) << 16
                                                      | (guint) (255 * colour.green) << 8
                                                      | (guint) (255 * colour.blue);
        }
    }
  cairo_surface_mark_dirty (image);
  return image;
}

/* Labels are solid ink, taller where they correct; doubt is a triangle; a remark is a flag. */
static void
draw_marks (HlOverview *self, const HlCanvas *canvas, const HlTimeAxis *axis, const HlBox *box)
{
  const HlSessionState *state = hl_session_get (self->session);
  const HlReview *review = hl_study_get_review (state->study);
  const HlScoring *scoring = hl_session_get_shown_scoring (self->session);
  const double row = box->height / HL_N_STAGES;

  for (guint epoch = axis->from_s / HL_EPOCH_S;
       epoch < MIN (state->n_epochs, axis->to_s / HL_EPOCH_S); epoch++)
    {
      const HlBox place = get_epochs_box (axis, epoch, epoch, 0, 0);

      if (review->labels[epoch] != HL_STAGE_NONE)
        {
          const double height =
              scoring != NULL
                      && hl_study_get_automatic (state->study)[epoch] != review->labels[epoch]
                  ? row
                  : row / 4;

          hl_canvas_fill (canvas,
                          (HlBox){ place.x,
                                   hl_stage_get_row_y (review->labels[epoch], box) - height / 2,
                                   MAX (2, place.width), height },
                          canvas->ink, 1);
        }
      else if (scoring != NULL && hl_scoring_is_doubtful (scoring, epoch))
        {
          hl_set_colour (canvas->cr, canvas->ink, 0.55);
          cairo_move_to (canvas->cr, place.x + place.width / 2, MARK_STRIP - 1);
          cairo_rel_line_to (canvas->cr, -2.5, -6);
          cairo_rel_line_to (canvas->cr, 5, 0);
          cairo_fill (canvas->cr);
        }
    }
  for (guint i = 0; i < review->remarks->len; i++)
    {
      const double x = hl_time_axis_to_x (
          axis, (g_array_index (review->remarks, HlRemark, i).epoch + 0.5) * HL_EPOCH_S);

      if (x < axis->x || x > axis->x + axis->width)
        continue;
      hl_canvas_fill (canvas, (HlBox){ x, 0, 1, MARK_STRIP + 2 }, canvas->accent, 1);
      hl_canvas_fill (canvas, (HlBox){ x, 0, 7, 5 }, canvas->accent, 1);
    }
}

static void
draw_second_hypnogram (HlOverview *self, const HlCanvas *canvas, const HlTimeAxis *axis,
                       const HlBox *box, const HlStage *stages)
{
  const HlSessionState *state = hl_session_get (self->session);
  const HlStage *own = hl_session_get_shown_stages (self->session);

  for (guint epoch = axis->from_s / HL_EPOCH_S;
       epoch < MIN (state->n_epochs, axis->to_s / HL_EPOCH_S); epoch++)
    if (own[epoch] != stages[epoch] && own[epoch] != HL_STAGE_NONE
        && stages[epoch] != HL_STAGE_NONE)
      hl_canvas_fill (canvas, get_epochs_box (axis, epoch, epoch, box->y - GAP, GAP), canvas->ink,
                      0.8);
  hl_draw_hypnogram (canvas->cr, canvas->layout, axis, box, stages, state->n_epochs, canvas->ink);
  hl_canvas_limit_text (canvas, HL_LEFT_GUTTER - 34);
  hl_canvas_write (canvas, state->preview != NULL ? _ ("Tuned") : state->comparison_name, 6,
                   box->y + box->height / 2, 0, 0.5, 0.8);
  hl_canvas_limit_text (canvas, 0);
}

static void
draw_strips (HlOverview *self, const HlCanvas *canvas, const HlTimeAxis *axis, double top,
             double bottom)
{
  const HlScoring *scoring = hl_session_get_shown_scoring (self->session);
  g_autoptr (cairo_surface_t) probabilities =
      scoring != NULL ? render_probabilities (scoring) : NULL;
  const HlBox strip = { .y = top, .height = round ((bottom - top) * 0.3) },
              spectrum = { .y = top + strip.height + GAP,
                           .height = bottom - top - strip.height - GAP };

  if (probabilities != NULL)
    {
      hl_draw_epoch_image (canvas->cr, probabilities, axis, &strip);
      hl_canvas_write (canvas, _ ("Probability"), axis->x - 6, strip.y + strip.height / 2, 1, 0.5,
                       0.7);
    }
  if (self->spectrogram != NULL)
    {
      hl_draw_epoch_image (canvas->cr, self->spectrogram, axis, &spectrum);
      hl_canvas_write (canvas, _ ("Spectrogram"), axis->x - 6, spectrum.y + spectrum.height / 2, 1,
                       0.5, 0.7);
      hl_canvas_write (canvas, "30 Hz", axis->x + axis->width + 4, spectrum.y - 3, 0, 0, 0.7);
      hl_canvas_write (canvas, "0", axis->x + axis->width + 4, bottom + 3, 0, 1, 0.7);
    }
}

static void
draw_lights (HlOverview *self, const HlCanvas *canvas, const HlTimeAxis *axis, const HlBox *box)
{
  const HlSessionState *state = hl_session_get (self->session);
  const HlLights lights =
      hl_lights_choose (hl_study_get_review (state->study), state->annotated_lights);
  const double off_x = hl_time_axis_to_x (axis, MIN (lights.off_s, axis->to_s)),
               on_x = hl_time_axis_to_x (axis, MAX (lights.on_s, axis->from_s));

  if (lights.off_s > axis->from_s)
    hl_canvas_fill (canvas, (HlBox){ axis->x, box->y, off_x - axis->x, box->height }, canvas->ink,
                    0.08);
  if (lights.on_s < axis->to_s)
    hl_canvas_fill (canvas, (HlBox){ on_x, box->y, axis->x + axis->width - on_x, box->height },
                    canvas->ink, 0.08);
}

static void
make_picture (HlOverview *self, const HlCanvas *outer, const HlTimeAxis *axis)
{
  const HlSessionState *state = hl_session_get (self->session);
  const HlStage *second =
      state->preview != NULL && !state->blind ? state->preview->stages : state->comparison;
  const double bottom = outer->height - CLOCK_STRIP, room = bottom - MARK_STRIP;
  HlBox box = { .y = MARK_STRIP, .height = round (room * (second != NULL ? 0.48 : 0.56)) };
  g_autoptr (cairo_t) cr = NULL;
  HlCanvas canvas = *outer;

  self->picture = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, outer->width * outer->scale,
                                              outer->height * outer->scale);
  self->picture_ink = outer->ink;
  cairo_surface_set_device_scale (self->picture, outer->scale, outer->scale);
  canvas.cr = cr = cairo_create (self->picture);

  draw_lights (self, &canvas, axis, &box);
  hl_draw_hypnogram (cr, canvas.layout, axis, &box, hl_session_get_shown_stages (self->session),
                     state->n_epochs, canvas.ink);
  draw_marks (self, &canvas, axis, &box);
  box.y += box.height + GAP;
  if (second != NULL)
    draw_second_hypnogram (self, &canvas, axis, &box, second);
  else
    draw_strips (self, &canvas, axis, box.y, bottom);
  hl_set_colour (cr, canvas.ink, 0.7);
  hl_draw_clock_ticks (cr, canvas.layout, axis, bottom, hl_recording_get_start (state->recording));
}

static void
draw_cb (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused)
{
  HlOverview *self = HL_OVERVIEW (area);
  const HlSessionState *state = hl_session_get (self->session);
  const HlTimeAxis axis = hl_overview_get_axis (self);
  g_auto (HlCanvas) canvas = hl_canvas_begin (area, cr);
  const HlBox here = get_epochs_box (&axis, state->epoch, state->epoch, 0, height - CLOCK_STRIP);

  if (state->study == NULL)
    return;
  if (canvas.ink.red != self->picture_ink.red)
    g_clear_pointer (&self->picture, cairo_surface_destroy);
  if (self->picture == NULL)
    make_picture (self, &canvas, &axis);
  cairo_set_source_surface (cr, self->picture, 0, 0);
  cairo_paint (cr);

  cairo_rectangle (cr, axis.x - 1, 0, axis.width + 2, height);
  cairo_clip (cr);
  hl_canvas_fill (&canvas,
                  get_epochs_box (&axis, state->range_first, state->range_last, 0, here.height),
                  canvas.accent, 0.3);
  hl_canvas_fill (&canvas, (HlBox){ here.x + here.width / 2 - 1, 0, 2, here.height },
                  (HlColour){ 0.88, 0.11, 0.14 }, 1);
}

static void
forget_picture (HlOverview *self)
{
  g_clear_pointer (&self->picture, cairo_surface_destroy);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
set_span (HlOverview *self, double onset_s, double duration_s)
{
  self->span.duration_s = MIN (MAX (duration_s, LEAST_SPAN_S), get_night_s (self));
  self->span.onset_s = CLAMP (onset_s, 0, get_night_s (self) - self->span.duration_s);
  forget_picture (self);
}

static void
zoom_about (HlOverview *self, double time_s, double factor)
{
  const HlTimeAxis axis = hl_overview_get_axis (self);
  const double shown_s = axis.to_s - axis.from_s, possible = MAX (factor, LEAST_SPAN_S / shown_s);

  set_span (self, time_s - (time_s - axis.from_s) * possible, shown_s * possible);
}

void
hl_overview_zoom (HlOverview *self, double factor)
{
  const HlSessionState *state = hl_session_get (self->session);
  const HlTimeAxis axis = hl_overview_get_axis (self);
  guint first, last;

  if (factor > 0)
    zoom_about (self, (state->epoch + 0.5) * HL_EPOCH_S, factor);
  else if (axis.to_s - axis.from_s >= get_night_s (self)
           && hl_stages_find_main_sleep (hl_session_get_shown_stages (self->session),
                                         state->n_epochs, &first, &last))
    set_span (self, ((double) first - SLEEP_MARGIN_EPOCHS) * HL_EPOCH_S,
              (last - first + 1.0 + 2 * SLEEP_MARGIN_EPOCHS) * HL_EPOCH_S);
  else
    set_span (self, 0, get_night_s (self));
}

static void
follow_measurements (HlOverview *self)
{
  const HlStudy *study = hl_session_get (self->session)->study;
  HlMeasurements *measurements =
      study != NULL && hl_study_get_scoring (study) != NULL
          ? hl_scorer_get_measurements (hl_study_get_scoring (study)->scorer)
          : NULL;

  if (measurements == self->measurements)
    return;
  g_clear_pointer (&self->measurements, hl_measurements_unref);
  g_clear_pointer (&self->spectrogram, cairo_surface_destroy);
  self->measurements = measurements != NULL ? hl_measurements_ref (measurements) : NULL;
  self->spectrogram = measurements != NULL ? hl_spectrogram_render (measurements) : NULL;
}

static void
session_changed_cb (HlOverview *self, HlChanged changed)
{
  const double time_s = (hl_session_get (self->session)->epoch + 0.5) * HL_EPOCH_S;
  const HlTimeAxis axis = hl_overview_get_axis (self);

  if (changed & HL_CHANGED_STUDY)
    {
      follow_measurements (self);
      forget_picture (self);
    }
  if (!(changed & HL_CHANGED_POSITION))
    return;
  if (time_s < axis.from_s || time_s > axis.to_s)
    set_span (self, time_s - self->span.duration_s / 2, self->span.duration_s);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
drag_update_cb (HlOverview *self, double dx, double dy, GtkGestureDrag *gesture)
{
  const HlTimeAxis axis = hl_overview_get_axis (self);
  double x, y;
  int epoch;

  gtk_gesture_drag_get_start_point (gesture, &x, &y);
  epoch = CLAMP (hl_time_axis_to_time (&axis, x + dx), axis.from_s + HL_EPOCH_S / 2.0,
                 axis.to_s - HL_EPOCH_S / 2.0)
          / HL_EPOCH_S;
  hl_session_select (self->session, self->anchor >= 0 ? self->anchor : epoch, epoch);
}

static void
drag_begin_cb (HlOverview *self, double x, double y, GtkGestureDrag *gesture)
{
  self->anchor = -1;
  drag_update_cb (self, 0, 0, gesture);
  if (gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture))
      & GDK_SHIFT_MASK)
    self->anchor = hl_session_get (self->session)->epoch;
}

static void
motion_cb (HlOverview *self, double x, double y)
{
  self->pointer_x = x;
}

static gboolean
scroll_cb (HlOverview *self, double dx, double dy)
{
  const HlTimeAxis axis = hl_overview_get_axis (self);

  zoom_about (self, hl_time_axis_to_time (&axis, self->pointer_x),
              pow (WHEEL_ZOOM, CLAMP (dy, -1, 1)));
  set_span (self, self->span.onset_s + CLAMP (dx, -1, 1) * self->span.duration_s / 10,
            self->span.duration_s);
  return GDK_EVENT_STOP;
}

static gboolean
query_tooltip_cb (HlOverview *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  gtk_tooltip_set_text (tooltip,
                        _ ("Coloured bars are automatic stages. Dark lines are your labels, and "
                           "tall ones your corrections. Triangles mark doubtful epochs.\nClick or "
                           "drag to move, Shift+drag to select, scroll to zoom."));
  return x < HL_LEFT_GUTTER;
}

void
hl_overview_set_session (HlOverview *self, HlSession *session)
{
  GtkEventController *drag = GTK_EVENT_CONTROLLER (gtk_gesture_drag_new ()),
                     *motion = gtk_event_controller_motion_new ();
  GtkEventController *scroll =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);

  self->session = g_object_ref (session);
  hl_session_observe (session, G_CALLBACK (session_changed_cb), self);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), draw_cb, NULL, NULL);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (drag_begin_cb), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (drag_update_cb), self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (motion_cb), self);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (scroll_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self), drag);
  gtk_widget_add_controller (GTK_WIDGET (self), motion);
  gtk_widget_add_controller (GTK_WIDGET (self), scroll);
}

static void
hl_overview_finalize (GObject *object)
{
  HlOverview *self = HL_OVERVIEW (object);

  g_clear_pointer (&self->picture, cairo_surface_destroy);
  g_clear_pointer (&self->spectrogram, cairo_surface_destroy);
  g_clear_pointer (&self->measurements, hl_measurements_unref);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (hl_overview_parent_class)->finalize (object);
}

static void
hl_overview_class_init (HlOverviewClass *class)
{
  G_OBJECT_CLASS (class)->finalize = hl_overview_finalize;
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void
hl_overview_init (HlOverview *self)
{
  gtk_widget_set_has_tooltip (GTK_WIDGET (self), TRUE);
  g_signal_connect (self, "query-tooltip", G_CALLBACK (query_tooltip_cb), NULL);
  g_signal_connect (self, "resize", G_CALLBACK (forget_picture), NULL);
  g_signal_connect (self, "notify::scale-factor", G_CALLBACK (forget_picture), NULL);
}
