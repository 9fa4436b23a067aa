/* Reads, filters and rasterises the curves, one page ahead of the user. */
#include "app/hl-trace-mask.h"
#include "app/hl-traces-private.h"
#include "signal/hl-statistics.h"

#define LINE_THICKNESS 1.0
#define FIT_SHARE 0.8

static void
add_curve (HlTraces *self, guint index, HlPage *page, HlBox lane, int scale)
{
  const HlTimeAxis *axis = &page->axis;
  const HlSessionState *state = hl_session_get (self->session);
  const HlChannel *channel = HL_CHANNEL (state, index);
  HlCurve curve = { .x_step = scale * axis->width / (axis->to_s - axis->from_s) / channel->rate_hz,
                    .y = scale * (lane.y + lane.height / 2) };
  double first_s = axis->from_s;
  g_autofree float *samples = hl_channel_read (channel, state->montage, &first_s, axis->to_s,
                                               &curve.n_samples, &page->error);
  float low, high;

  if (samples == NULL || curve.n_samples < 2)
    return;
  hl_get_range (samples, curve.n_samples, &low, &high);
  page->ranges[index] = channel->range > 0 ? channel->range
                        : high > low       ? (high - low) / FIT_SHARE
                                           : 1;
  /* An envelope stands on zero, so that pages can be compared. */
  if (channel->role != HL_ROLE_NONE && channel->range > 0
      && hl_montage_get_lead (state->montage, channel->role)->is_envelope)
    curve.centre = FIT_SHARE * channel->range / 2;
  else if (channel->range == 0 || channel->filter.high_pass_hz == 0)
    curve.centre = (low + high) / 2;

  curve.samples = samples;
  curve.x = scale * (hl_time_axis_to_x (axis, first_s) - axis->x);
  curve.y_step = (channel->negative_up ? 1 : -1) * scale * lane.height / page->ranges[index];
  hl_trace_mask_add (page->mask, &curve, LINE_THICKNESS * scale);
}

static HlPage *
page_new (HlTraces *self, const HlTimeAxis *axis)
{
  const guint n_channels = hl_session_get (self->session)->channels->len;
  const int scale = gtk_widget_get_scale_factor (GTK_WIDGET (self)),
            height = MAX (1, gtk_widget_get_height (GTK_WIDGET (self)) - HL_CLOCK_STRIP);
  HlPage *page = g_new (HlPage, 1);
  HlBox lane;

  *page =
      (HlPage){ *axis,
                cairo_image_surface_create (CAIRO_FORMAT_A8, axis->width * scale, height * scale),
                g_new0 (double, n_channels) };
  cairo_surface_set_device_scale (page->mask, scale, scale);
  for (guint i = 0; i < n_channels && page->error == NULL; i++)
    if (hl_traces_get_lane (self, i, &lane))
      add_curve (self, i, page, lane, scale);
  return page;
}

static void
page_free (HlPage *self)
{
  cairo_surface_destroy (self->mask);
  g_free (self->ranges);
  g_clear_error (&self->error);
  g_free (self);
}

void
hl_traces_forget_pages (HlTraces *self)
{
  g_clear_handle_id (&self->next_page_source, g_source_remove);
  g_clear_pointer (&self->page, page_free);
  g_clear_pointer (&self->next_page, page_free);
}

static void
make_next_page_cb (gpointer data)
{
  HlTraces *self = data;
  const int step_s = MIN (hl_session_get (self->session)->page_s, HL_EPOCH_S)
                     * (self->page->axis.from_s < self->last_from_s ? -1 : 1);
  HlTimeAxis axis = self->page->axis;

  axis.from_s += step_s;
  axis.to_s += step_s;
  self->next_page = page_new (self, &axis);
  self->next_page_source = 0;
}

static gboolean
shows (const HlPage *page, const HlTimeAxis *axis)
{
  return page != NULL && page->axis.from_s == axis->from_s && page->axis.to_s == axis->to_s;
}

void
hl_traces_prepare_page (HlTraces *self, const HlTimeAxis *axis)
{
  HlPage *page;

  if (shows (self->page, axis))
    return;
  page = shows (self->next_page, axis) ? g_steal_pointer (&self->next_page) : page_new (self, axis);
  self->last_from_s = self->page != NULL ? self->page->axis.from_s : axis->from_s;
  hl_traces_forget_pages (self);
  self->page = page;
  self->next_page_source = g_idle_add_once (make_next_page_cb, self);
  hl_session_set_read_error (self->session, page->error);
}
