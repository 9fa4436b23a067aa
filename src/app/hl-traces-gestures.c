/* Dragging on a trace measures it, or moves the edge of an event. Clicking picks the event there.
 */
#include "app/hl-stretch-popover.h"
#include "app/hl-traces-private.h"

#include <math.h>

#define EDGE_REACH 4
#define LEAST_DRAG 3
#define LEAST_EVENT_S 0.1

static gboolean
find_lane (HlTraces *self, double y, guint *channel, HlBox *lane)
{
  const GArray *channels = hl_session_get (self->session)->channels;

  for (*channel = 0; channels != NULL && *channel < channels->len; (*channel)++)
    if (hl_traces_get_lane (self, *channel, lane) && y >= lane->y && y < lane->y + lane->height)
      return TRUE;
  return FALSE;
}

/* Returns: (transfer full) (element-type HlEvent): the marked events of the lane within a time. */
static GArray *
find_events (HlTraces *self, guint channel, double from_s, double to_s)
{
  const HlScoring *scoring = hl_study_get_scoring (hl_session_get (self->session)->study);
  GArray *found = g_array_new (FALSE, FALSE, sizeof (HlEvent));

  for (HlEventType type = 0; scoring != NULL && type < HL_EVENT_FLAT; type++)
    {
      guint n_events;
      const HlEvent *events =
          hl_events_find (scoring->observations->events[type], from_s, to_s, &n_events);

      for (guint i = 0; i < n_events; i++)
        if (((HL_MARKED_TYPES & HL_EVENT_BIT (type))
             || (events[i].flags & HL_EVENT_FLAG_BY_CLINICIAN))
            && hl_traces_shows_event (self, channel, &events[i]))
          g_array_append_val (found, events[i]);
    }
  return found;
}

static double
to_time (HlTraces *self, double x)
{
  const HlTimeAxis axis = hl_page_get_axis (self->session, GTK_WIDGET (self));

  return CLAMP (hl_time_axis_to_time (&axis, CLAMP (x, axis.x, axis.x + axis.width)), 0,
                hl_recording_get_duration_s (hl_session_get (self->session)->recording));
}

/* What a drag from this point would be. */
static HlDrag
plan_drag (HlTraces *self, double x, double y)
{
  g_autoptr (GArray) events = NULL;
  HlDrag drag = { 0 };
  HlBox lane;

  if (!find_lane (self, y, &drag.channel, &lane) || x < lane.x || x > lane.x + lane.width)
    return drag;
  drag.active = TRUE;
  drag.anchor_s = drag.moving_s = to_time (self, x);
  events = find_events (self, drag.channel, to_time (self, x - EDGE_REACH),
                        to_time (self, x + EDGE_REACH));
  for (guint i = 0; i < events->len; i++)
    {
      const HlEvent *event = &g_array_index (events, HlEvent, i);
      const gboolean at_start = event->onset_s >= to_time (self, x - EDGE_REACH);

      if (at_start || hl_event_get_end_s (event) <= to_time (self, x + EDGE_REACH))
        {
          drag.resizes = TRUE;
          drag.resized = *event;
          drag.anchor_s = at_start ? hl_event_get_end_s (event) : event->onset_s;
        }
    }
  return drag;
}

static void
motion_cb (HlTraces *self, double x, double y)
{
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self),
                                   plan_drag (self, x, y).resizes ? "col-resize" : NULL);
}

static void
drag_begin_cb (HlTraces *self, double x, double y)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  self->drag = plan_drag (self, x, y);
}

static void
drag_update_cb (HlTraces *self, double dx, double dy, GtkGestureDrag *gesture)
{
  double x, y;

  if (!self->drag.active || !gtk_gesture_drag_get_start_point (gesture, &x, &y))
    return;
  self->drag.moving_s = to_time (self, x + dx);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
end_drag (HlTraces *self)
{
  self->drag.active = FALSE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
show_popover (HlTraces *self, HlSpan span, const GArray *events)
{
  const HlTimeAxis axis = hl_page_get_axis (self->session, GTK_WIDGET (self));
  const double x = hl_time_axis_to_x (&axis, span.onset_s + span.duration_s / 2);
  HlBox lane;

  hl_traces_get_lane (self, self->drag.channel, &lane);
  g_clear_pointer (&self->popover, gtk_widget_unparent);
  self->popover = hl_stretch_popover_new (self->session, self->drag.channel, span, events);
  gtk_widget_set_parent (self->popover, GTK_WIDGET (self));
  gtk_popover_set_pointing_to (
      GTK_POPOVER (self->popover),
      &(GdkRectangle){ CLAMP (x, lane.x, lane.x + lane.width), lane.y, 1, lane.height });
  g_signal_connect_swapped (self->popover, "closed", G_CALLBACK (end_drag), self);
  gtk_popover_popup (GTK_POPOVER (self->popover));
}

static void
drag_end_cb (HlTraces *self, double dx, double dy)
{
  const HlDrag *drag = &self->drag;
  const gboolean clicked = fabs (dx) < LEAST_DRAG;
  HlSpan span = { MIN (drag->anchor_s, drag->moving_s), fabs (drag->anchor_s - drag->moving_s) };
  g_autoptr (GArray) events = NULL;

  if (!drag->active)
    return;
  if (clicked)
    span = (HlSpan){ drag->moving_s, LEAST_EVENT_S };
  events = find_events (self, drag->channel, span.onset_s, span.onset_s + span.duration_s);
  if (clicked && events->len > 0)
    show_popover (self,
                  (HlSpan){ g_array_index (events, HlEvent, 0).onset_s,
                            g_array_index (events, HlEvent, 0).duration_s },
                  events);
  else if (!clicked && !drag->resizes)
    show_popover (self, span, events);
  else
    {
      const HlEvent *old = &drag->resized;
      const HlEvidenceEdit edits[] = {
        { HL_EDIT_REMOVE, old->type, old->role, old->onset_s, old->duration_s },
        { HL_EDIT_ADD, old->type, old->role, span.onset_s, span.duration_s }
      };

      if (clicked)
        hl_session_go_to_time (self->session, drag->moving_s);
      else
        hl_session_edit_evidence (self->session, edits, span.duration_s >= LEAST_EVENT_S ? 2 : 1);
      end_drag (self);
    }
}

static gboolean
scroll_cb (HlTraces *self, double dx, double dy)
{
  hl_session_turn_pages (self->session, lround (dx + dy));
  return GDK_EVENT_STOP;
}

void
hl_traces_add_gestures (HlTraces *self)
{
  GtkEventController *drag = GTK_EVENT_CONTROLLER (gtk_gesture_drag_new ()),
                     *motion = gtk_event_controller_motion_new ();
  GtkEventController *scroll = gtk_event_controller_scroll_new (
      GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES | GTK_EVENT_CONTROLLER_SCROLL_DISCRETE);

  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (drag_begin_cb), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (drag_update_cb), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (drag_end_cb), self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (motion_cb), self);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (scroll_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self), drag);
  gtk_widget_add_controller (GTK_WIDGET (self), motion);
  gtk_widget_add_controller (GTK_WIDGET (self), scroll);
}
