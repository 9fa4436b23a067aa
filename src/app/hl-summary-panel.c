#include "app/hl-summary-panel.h"

#include "app/hl-seeking.h"
#include "base/hl-format.h"

#include <glib/gi18n-lib.h>
#include <math.h>

struct _HlSummaryPanel
{
  HlPanel parent_instance;

  GtkLabel *status;
  GtkEditable *lights_off;
  GtkEditable *lights_on;
  GtkBox *figures;
};

G_DEFINE_FINAL_TYPE (HlSummaryPanel, hl_summary_panel, HL_TYPE_PANEL)

static void
show_time (GtkEditable *entry, const HlSessionState *state, double time_s)
{
  g_autofree char *text = hl_format_clock (hl_recording_get_start (state->recording), time_s);

  gtk_editable_set_text (entry, text);
}

static void
hl_summary_panel_refresh (HlPanel *panel, HlSession *session, HlChanged changed)
{
  HlSummaryPanel *self = HL_SUMMARY_PANEL (panel);
  const HlSessionState *state = hl_session_get (session);
  const HlReview *review = hl_study_get_review (state->study);
  const HlSummary summary = hl_summarise_study (state->study, state->annotated_lights);

  if (review->signed_by != NULL)
    hl_label_printf (self->status, _ ("Final, signed by %s"), review->signed_by);
  else
    gtk_label_set_label (self->status, _ ("Draft"));
  show_time (self->lights_off, state, summary.lights.off_s);
  show_time (self->lights_on, state, summary.lights.on_s);

  hl_box_clear (self->figures);
  if (state->blind)
    {
      gtk_box_append (self->figures,
                      hl_label_new (_ ("Blind mode hides the automatic stage."), "dim-label"));
      return;
    }
  for (HlFigure figure = 0; figure < HL_N_FIGURES; figure++)
    {
      g_autofree char *text = hl_summary_format_figure (&summary, figure);

      if (figure == HL_FIGURE_AROUSALS || figure == HL_FIGURE_EPOCHS)
        gtk_box_append (self->figures, gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
      hl_box_add_pair (self->figures, hl_figure_get_title (figure), text);
    }
  gtk_box_append (self->figures, gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    {
      g_autofree char *text = hl_summary_format_stage (&summary, stage);

      hl_box_add_pair (self->figures, hl_stage_to_string (stage), text);
    }
}

/* A NAN @time_s goes back to the recording's annotations. */
static void
set_lights (HlSummaryPanel *self, GtkEditable *which, double time_s)
{
  HlSession *session = hl_panel_get_session (self);
  g_autoptr (HlReview) review = hl_session_begin_edit (session);
  HlLights lights;

  *(which == self->lights_off ? &review->lights_off_s : &review->lights_on_s) = time_s;
  lights = hl_lights_choose (review, hl_session_get (session)->annotated_lights);
  if (lights.off_s >= lights.on_s)
    hl_session_say (session, _ ("Lights off must come before lights on"));
  else
    hl_session_commit (session, g_steal_pointer (&review));
  hl_panel_refresh (self, HL_CHANGED_STUDY);
}

static void
lights_typed_cb (HlSummaryPanel *self, GtkEditable *entry)
{
  const char *text = gtk_editable_get_text (entry);
  const double time_s = hl_session_parse_clock (hl_panel_get_session (self), text);

  if (isnan (time_s) && *text != '\0')
    hl_session_say (hl_panel_get_session (self), _ ("“%s” is no clock time within the recording"),
                    text);
  else
    set_lights (self, entry, time_s);
}

static void
lights_off_here_cb (HlSummaryPanel *self)
{
  set_lights (self, self->lights_off,
              (double) hl_session_get (hl_panel_get_session (self))->epoch * HL_EPOCH_S);
}

static void
lights_on_here_cb (HlSummaryPanel *self)
{
  set_lights (self, self->lights_on,
              (hl_session_get (hl_panel_get_session (self))->epoch + 1.0) * HL_EPOCH_S);
}

static void
hl_summary_panel_class_init (HlSummaryPanelClass *class)
{
  HL_PANEL_CLASS (class)->watches = HL_CHANGED_STUDY;
  HL_PANEL_CLASS (class)->refresh = hl_summary_panel_refresh;
  HL_SET_TEMPLATE (class, "summary-panel");
  HL_BIND (class, HlSummaryPanel, status);
  HL_BIND (class, HlSummaryPanel, lights_off);
  HL_BIND (class, HlSummaryPanel, lights_on);
  HL_BIND (class, HlSummaryPanel, figures);
  HL_BIND_CALLBACK (class, lights_typed_cb);
  HL_BIND_CALLBACK (class, lights_off_here_cb);
  HL_BIND_CALLBACK (class, lights_on_here_cb);
}

static void
hl_summary_panel_init (HlSummaryPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
