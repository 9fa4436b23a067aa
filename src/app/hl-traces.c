#include "app/hl-trace-mask.h"
#include "app/hl-traces-private.h"
#include "base/hl-format.h"
#include "io/hl-coding.h"
#include "study/hl-event-list.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define TOP_STRIP 18
#define PADDING 8
/* Events this close together are named once. */
#define TRAIN_GAP_S 0.5
#define SLOW_WAVE_GUIDE_UV 75

G_DEFINE_FINAL_TYPE (HlTraces, hl_traces, GTK_TYPE_DRAWING_AREA)

gboolean
hl_traces_get_lane (HlTraces *self, guint channel, HlBox *lane)
{
  const HlSessionState *state = hl_session_get (self->session);
  const HlTimeAxis axis = hl_page_get_axis (self->session, GTK_WIDGET (self));
  guint n_above = 0, n_shown = 0;
  double height;

  for (guint i = 0; i < state->channels->len; i++)
    {
      n_shown += HL_CHANNEL (state, i)->shown;
      n_above += HL_CHANNEL (state, i)->shown && i < channel;
    }
  height = (double) (gtk_widget_get_height (GTK_WIDGET (self)) - TOP_STRIP - HL_CLOCK_STRIP)
           / MAX (n_shown, 1);
  *lane = (HlBox){ axis.x, TOP_STRIP + n_above * height, axis.width, height };
  return HL_CHANNEL (state, channel)->shown;
}

gboolean
hl_traces_shows_event (HlTraces *self, guint channel, const HlEvent *event)
{
  const HlSessionState *state = hl_session_get (self->session);
  const HlRole role = HL_CHANNEL (state, channel)->role;
  const gboolean of_both_eyes = event->type >= HL_EVENT_REM && event->type <= HL_EVENT_READING
                                && event->role == HL_ROLE_EOG_LEFT;

  return role != HL_ROLE_NONE
         && (role == event->role || (of_both_eyes && role == HL_ROLE_EOG_RIGHT))
         && hl_event_counts (event, hl_study_get_stages (state->study), state->n_epochs);
}

/* Writes where no curve and no earlier label is: at the top of the box, or else at its bottom. */
static void
write_if_clear (HlTraces *self, const HlCanvas *canvas, const char *text, HlBox box,
                GArray *written)
{
  int width, height;

  pango_layout_set_text (canvas->layout, text, -1);
  pango_layout_get_pixel_size (canvas->layout, &width, &height);
  for (guint side = 0; side < 2; side++)
    {
      const HlBox place = { box.x + 2, side == 0 ? box.y : box.y + box.height - height, width + 2,
                            height };
      gboolean clear =
          place.x + place.width < canvas->width - HL_RIGHT_GUTTER
          && hl_trace_mask_is_clear (self->page->mask, (HlBox){ place.x - HL_LEFT_GUTTER, place.y,
                                                                place.width, place.height });

      for (guint i = 0; i < written->len; i++)
        {
          const HlBox *other = &g_array_index (written, HlBox, i);

          clear &= other->y != place.y || other->x > place.x + place.width
                   || place.x > other->x + other->width;
        }
      if (!clear)
        continue;
      hl_canvas_write (canvas, text, place.x, place.y, 0, 0, 0.75);
      g_array_append_val (written, place);
      return;
    }
}

static HlBox
get_span_box (const HlTimeAxis *axis, HlBox lane, double from_s, double to_s)
{
  const double left = hl_time_axis_to_x (axis, MAX (from_s, axis->from_s));

  return (HlBox){ left, lane.y + 1, hl_time_axis_to_x (axis, MIN (to_s, axis->to_s)) - left,
                  lane.height - 2 };
}

static void
draw_event (HlTraces *self, const HlCanvas *canvas, const HlEvent *event, HlBox box,
            GArray *written)
{
  const HlSessionState *state = hl_session_get (self->session);
  const gboolean lit = (state->highlight.types & HL_EVENT_BIT (event->type))
                       && event->onset_s < state->highlight.to_s
                       && hl_event_get_end_s (event) > state->highlight.from_s;
  const gboolean own = (event->flags & HL_EVENT_FLAG_BY_CLINICIAN) != 0;
  const HlColour colour = hl_event_type_get_colour (event->type);
  g_autofree char *text =
      g_strconcat (own ? "✎ " : "", hl_event_type_get_title (event->type), NULL);

  if (!lit && !own && !(HL_MARKED_TYPES & HL_EVENT_BIT (event->type)))
    return;
  hl_canvas_fill (canvas, box, colour, lit ? 0.45 : 0.13);
  hl_canvas_fill (canvas, (HlBox){ box.x, box.y + box.height, box.width - 1, 2 }, colour, 1);
  if (written != NULL
      && (lit || (state->page_s <= 2 * HL_EPOCH_S && event->type != HL_EVENT_SLOW_WAVE)))
    write_if_clear (self, canvas, text, box, written);
}

static void
draw_events (HlTraces *self, const HlCanvas *canvas, const HlTimeAxis *axis, guint channel,
             HlBox lane)
{
  const HlScoring *scoring = hl_study_get_scoring (hl_session_get (self->session)->study);
  g_autoptr (GArray) written = g_array_new (FALSE, FALSE, sizeof (HlBox));

  for (HlEventType type = 0; scoring != NULL && type < HL_N_EVENT_TYPES; type++)
    {
      guint n_events;
      const HlEvent *events =
          hl_events_find (scoring->observations->events[type], axis->from_s, axis->to_s, &n_events);

      for (guint i = 0; i < n_events; i++)
        if (hl_traces_shows_event (self, channel, &events[i]))
          draw_event (self, canvas, &events[i],
                      get_span_box (axis, lane, events[i].onset_s, hl_event_get_end_s (&events[i])),
                      i > 0 && events[i].onset_s < hl_event_get_end_s (&events[i - 1]) + TRAIN_GAP_S
                          ? NULL
                          : written);
    }
  if (self->drag.active && self->drag.channel == channel)
    hl_canvas_fill (canvas,
                    get_span_box (axis, lane, MIN (self->drag.anchor_s, self->drag.moving_s),
                                  MAX (self->drag.anchor_s, self->drag.moving_s)),
                    canvas->accent, 0.3);
}

/* The largest of 1, 2 and 5 times a power of ten that is at most @value. */
static double
round_down_nicely (double value)
{
  const double power = pow (10, floor (log10 (value)));

  return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
}

static void
draw_lane_furniture (HlTraces *self, const HlCanvas *canvas, const HlTimeAxis *axis, guint index,
                     HlBox lane)
{
  const HlSessionState *state = hl_session_get (self->session);
  const HlChannel *channel = HL_CHANNEL (state, index);
  const double middle = lane.y + lane.height / 2, right = lane.x + lane.width,
               range = self->page->ranges[index];
  const gboolean has_guides = hl_role_is_eeg (channel->role) && *channel->unit != '\0';
  const double bar = has_guides && range >= SLOW_WAVE_GUIDE_UV ? SLOW_WAVE_GUIDE_UV
                                                               : round_down_nicely (range / 2),
               bar_height = bar / range * lane.height;
  g_autofree char *text = hl_format_quantity (bar, channel->unit);

  hl_canvas_limit_text (canvas, HL_LEFT_GUTTER - 2 * PADDING);
  hl_canvas_write (canvas,
                   channel->role != HL_ROLE_NONE ? hl_montage_get_name_at (
                       state->montage, channel->role, (axis->from_s + axis->to_s) / 2)
                                                 : channel->name,
                   HL_LEFT_GUTTER - PADDING, middle, 1, 0.5, 0.9);
  if (range > 0)
    {
      hl_canvas_limit_text (canvas, HL_RIGHT_GUTTER - PADDING - 4);
      hl_canvas_fill (canvas, (HlBox){ right + 4, middle - bar_height / 2, 2, bar_height },
                      canvas->ink, 0.6);
      hl_canvas_write (canvas, text, right + PADDING + 2, middle, 0, 0.5, 0.7);
    }
  hl_canvas_limit_text (canvas, 0);
  for (int side = -1; has_guides && bar == SLOW_WAVE_GUIDE_UV && side <= 1; side += 2)
    hl_canvas_fill (canvas, (HlBox){ lane.x, middle + side * bar_height / 2, lane.width, 1 },
                    canvas->accent, 0.22);
}

static void
draw_clock (HlTraces *self, const HlCanvas *canvas, const HlTimeAxis *axis)
{
  const HlSessionState *state = hl_session_get (self->session);
  int step_s = HL_SLOT_S;

  while (step_s * axis->width / (axis->to_s - axis->from_s) < HL_RIGHT_GUTTER + PADDING)
    step_s = step_s == 2 * HL_SLOT_S ? HL_EPOCH_S : 2 * step_s;
  for (int time_s = ceil (MAX (axis->from_s, 0) / step_s) * step_s; time_s <= axis->to_s;
       time_s += step_s)
    {
      g_autofree char *text = hl_format_clock (hl_recording_get_start (state->recording), time_s);

      hl_canvas_write (canvas, text, hl_time_axis_to_x (axis, time_s),
                       canvas->height - HL_CLOCK_STRIP / 2.0, 0.5, 0.5,
                       time_s % HL_EPOCH_S == 0 ? 0.9 : 0.6);
    }
}

static void
draw_mark (HlTraces *self, const HlCanvas *canvas, const HlTimeAxis *axis, double time_s,
           const char *text, GArray *written)
{
  const double x = hl_time_axis_to_x (axis, MAX (time_s, axis->from_s));

  if (time_s >= axis->from_s)
    hl_canvas_fill (canvas, (HlBox){ x, 0, 1, canvas->height - HL_CLOCK_STRIP }, canvas->accent,
                    0.7);
  hl_canvas_limit_text (canvas, MAX (1, axis->x + axis->width - x - PADDING));
  write_if_clear (self, canvas, text, (HlBox){ x + 2, 2, 0, 2 * TOP_STRIP - 4 }, written);
  hl_canvas_limit_text (canvas, 0);
}

static void
draw_marks (HlTraces *self, const HlCanvas *canvas, const HlTimeAxis *axis)
{
  const HlSessionState *state = hl_session_get (self->session);
  const HlRemark *remark = hl_review_get_remark (hl_study_get_review (state->study), state->epoch);
  g_autofree char *note = remark != NULL ? hl_remark_describe (remark) : NULL;
  g_autoptr (GArray) written = g_array_new (FALSE, FALSE, sizeof (HlBox));
  guint n_gaps;
  const HlSpan *gaps = hl_recording_get_gaps (state->recording, &n_gaps);
  HlStage stage;

  if (note != NULL)
    draw_mark (self, canvas, axis, (double) state->epoch * HL_EPOCH_S, note, written);
  for (guint i = 0; i < n_gaps; i++)
    if (gaps[i].onset_s < axis->to_s && gaps[i].onset_s + gaps[i].duration_s > axis->from_s)
      {
        hl_canvas_fill (canvas,
                        get_span_box (axis, (HlBox){ .height = canvas->height - HL_CLOCK_STRIP },
                                      gaps[i].onset_s, gaps[i].onset_s + gaps[i].duration_s),
                        canvas->ink, 0.15);
        draw_mark (self, canvas, axis, gaps[i].onset_s, _ ("Gap in the recording"), written);
      }
  for (guint i = 0; state->annotations != NULL && i < state->annotations->len; i++)
    {
      const HlAnnotation *mark = &g_array_index (state->annotations, HlAnnotation, i);

      if (mark->onset_s < axis->to_s && mark->onset_s + mark->duration_s >= axis->from_s
          && !hl_stage_from_word (mark->text, &stage))
        draw_mark (self, canvas, axis, mark->onset_s, mark->text, written);
    }
}

static void
paint_mask (HlTraces *self, const HlCanvas *canvas, const HlTimeAxis *axis)
{
  const HlSessionState *state = hl_session_get (self->session);
  const double edges[] = {
    axis->x,
    round (hl_time_axis_to_x (axis, MAX ((double) state->epoch * HL_EPOCH_S, axis->from_s))),
    round (hl_time_axis_to_x (axis, MIN ((state->epoch + 1.0) * HL_EPOCH_S, axis->to_s))),
    axis->x + axis->width
  };

  for (guint part = 0; part + 1 < G_N_ELEMENTS (edges); part++)
    {
      cairo_save (canvas->cr);
      cairo_rectangle (canvas->cr, edges[part], 0, edges[part + 1] - edges[part], canvas->height);
      cairo_clip (canvas->cr);
      hl_set_colour (canvas->cr, canvas->ink,
                     part == 1                    ? 0.95
                     : state->page_s > HL_EPOCH_S ? 0.75
                                                  : 0.5);
      cairo_mask_surface (canvas->cr, self->page->mask, axis->x, 0);
      cairo_restore (canvas->cr);
    }
}

static void
draw_cb (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused)
{
  HlTraces *self = HL_TRACES (area);
  const HlSessionState *state = hl_session_get (self->session);
  const HlTimeAxis axis = hl_page_get_axis (self->session, GTK_WIDGET (self));
  g_auto (HlCanvas) canvas = hl_canvas_begin (area, cr);
  HlBox lane;

  if (state->channels == NULL)
    return;
  hl_traces_prepare_page (self, &axis);
  if (self->page->error != NULL)
    return;
  hl_canvas_draw_page (&canvas, &axis, state->epoch, 0, height - HL_CLOCK_STRIP);
  for (guint i = 0; i < state->channels->len; i++)
    if (hl_traces_get_lane (self, i, &lane))
      {
        draw_events (self, &canvas, &axis, i, lane);
        draw_lane_furniture (self, &canvas, &axis, i, lane);
      }
  paint_mask (self, &canvas, &axis);
  draw_marks (self, &canvas, &axis);
  draw_clock (self, &canvas, &axis);
}

static void
start_afresh (HlTraces *self)
{
  hl_traces_forget_pages (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
session_changed_cb (HlTraces *self, HlChanged changed)
{
  if (changed & HL_CHANGED_CHANNELS)
    start_afresh (self);
  if (changed & (HL_CHANGED_POSITION | HL_CHANGED_STUDY | HL_CHANGED_HIGHLIGHT))
    gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
hl_traces_set_session (HlTraces *self, HlSession *session)
{
  self->session = g_object_ref (session);
  hl_session_observe (session, G_CALLBACK (session_changed_cb), self);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), draw_cb, NULL, NULL);
  hl_traces_add_gestures (self);
}

static void
hl_traces_resize (GtkDrawingArea *area, int width, int height)
{
  HlTraces *self = HL_TRACES (area);

  start_afresh (self);
  if (self->popover != NULL)
    gtk_popover_present (GTK_POPOVER (self->popover));
}

static void
hl_traces_dispose (GObject *object)
{
  HlTraces *self = HL_TRACES (object);

  g_clear_pointer (&self->popover, gtk_widget_unparent);
  hl_traces_forget_pages (self);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (hl_traces_parent_class)->dispose (object);
}

static void
hl_traces_class_init (HlTracesClass *class)
{
  G_OBJECT_CLASS (class)->dispose = hl_traces_dispose;
  GTK_DRAWING_AREA_CLASS (class)->resize = hl_traces_resize;
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void
hl_traces_init (HlTraces *self)
{
  g_signal_connect (self, "notify::scale-factor", G_CALLBACK (start_afresh), NULL);
}
