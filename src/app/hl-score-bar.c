#include "app/hl-score-bar.h"

#include "app/hl-seeking.h"
#include "app/hl-widgets.h"
#include "base/hl-format.h"

#include <glib/gi18n-lib.h>

struct _HlScoreBar
{
  AdwBin parent_instance;

  GtkBox *stages;
  GtkMenuButton *note_button;
  GtkEditable *note;
  GtkCheckButton *unsure;
  GtkCheckButton *artefact;
  GtkMenuButton *go_button;
  GtkLabel *position;
  GtkEditable *destination;
  AdwSplitButton *doubtful;
  GtkMenuButton *page_button;
  GMenu *events;

  HlSession *session; /* Outlives the window's widgets */
  GtkWidget *stage_buttons[HL_N_STAGES];
};

G_DEFINE_FINAL_TYPE (HlScoreBar, hl_score_bar, ADW_TYPE_BIN)

char *
hl_describe_position (HlSession *session)
{
  const HlSessionState *state = hl_session_get (session);
  g_autofree char *clock = hl_format_clock (hl_recording_get_start (state->recording),
                                            (double) state->epoch * HL_EPOCH_S);

  if (state->range_first != state->range_last)
    return g_strdup_printf (_ ("Epochs %u to %u selected"), state->range_first + 1,
                            state->range_last + 1);
  return g_strdup_printf (
      _ ("Epoch %u of %u · %s · %s"), MIN (state->epoch + 1, state->n_epochs), state->n_epochs,
      clock,
      hl_stage_to_string (state->n_epochs > 0 ? hl_session_get_shown_stages (session)[state->epoch]
                                              : HL_STAGE_NONE));
}

static void
show_stage (HlScoreBar *self, const HlSessionState *state)
{
  const HlStage label = hl_study_get_review (state->study)->labels[state->epoch];
  const HlStage automatic =
      state->blind ? HL_STAGE_NONE : hl_study_get_automatic (state->study)[state->epoch];

  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    {
      hl_widget_set_class (self->stage_buttons[stage], "labelled", stage == label);
      hl_widget_set_class (self->stage_buttons[stage], "automatic", stage == automatic);
    }
}

static void
session_changed_cb (HlScoreBar *self, HlChanged changed)
{
  const HlSessionState *state = hl_session_get (self->session);

  if (state->study == NULL)
    return;
  if (changed & (HL_CHANGED_POSITION | HL_CHANGED_STUDY))
    {
      g_autofree char *position = hl_describe_position (self->session);
      g_autofree char *page = state->page_s < 60
                                  ? hl_format_quantity (state->page_s, "s")
                                  : hl_format_quantity (state->page_s / 60.0, _ ("min"));

      gtk_label_set_label (self->position, position);
      if (g_strcmp0 (page, gtk_menu_button_get_label (self->page_button)) != 0)
        gtk_menu_button_set_label (self->page_button, page);
      if (state->n_epochs > 0)
        show_stage (self, state);
    }
  if (changed & HL_CHANGED_STUDY)
    {
      g_autofree char *text =
          g_strdup_printf (_ ("Doubtful (%u)"), hl_seek_count (self->session, "doubtful"));

      adw_split_button_set_label (self->doubtful, text);
      gtk_widget_set_sensitive (GTK_WIDGET (self->note_button),
                                state->n_epochs > 0
                                    && hl_study_get_review (state->study)->signed_by == NULL);
    }
}

static void
note_shown_cb (HlScoreBar *self)
{
  const HlSessionState *state = hl_session_get (self->session);
  const HlRemark *remark = hl_review_get_remark (hl_study_get_review (state->study), state->epoch);

  gtk_editable_set_text (self->note, remark != NULL ? remark->note : "");
  gtk_check_button_set_active (self->unsure, remark != NULL && (remark->flags & HL_FLAG_UNSURE));
  gtk_check_button_set_active (self->artefact,
                               remark != NULL && (remark->flags & HL_FLAG_ARTEFACT));
}

/* However the popover closes, what was typed is kept. */
static void
note_closed_cb (HlScoreBar *self)
{
  hl_session_set_remark (
      self->session,
      (gtk_check_button_get_active (self->unsure) ? HL_FLAG_UNSURE : 0)
          | (gtk_check_button_get_active (self->artefact) ? HL_FLAG_ARTEFACT : 0),
      gtk_editable_get_text (self->note));
  gtk_widget_activate_action (GTK_WIDGET (self), "win.focus-traces", NULL);
}

static void
note_entered_cb (HlScoreBar *self)
{
  gtk_menu_button_popdown (self->note_button);
}

static void
go_cb (HlScoreBar *self)
{
  const gboolean found = hl_seek_text (self->session, gtk_editable_get_text (self->destination));

  hl_widget_set_class (GTK_WIDGET (self->destination), "error", !found);
  if (!found)
    {
      hl_session_say (self->session, _ ("“%s” is no epoch or clock time of this recording"),
                      gtk_editable_get_text (self->destination));
      return;
    }
  gtk_editable_set_text (self->destination, "");
  gtk_menu_button_popdown (self->go_button);
  gtk_widget_activate_action (GTK_WIDGET (self), "win.focus-traces", NULL);
}

void
hl_score_bar_ask_note (HlScoreBar *self)
{
  gtk_menu_button_popup (self->note_button);
}

void
hl_score_bar_ask_destination (HlScoreBar *self)
{
  gtk_menu_button_popup (self->go_button);
}

void
hl_score_bar_set_session (HlScoreBar *self, HlSession *session)
{
  self->session = session;
  hl_session_observe (session, G_CALLBACK (session_changed_cb), self);
}

static void
hl_score_bar_class_init (HlScoreBarClass *class)
{
  HL_SET_TEMPLATE (class, "score-bar");
  HL_BIND (class, HlScoreBar, stages);
  HL_BIND (class, HlScoreBar, note_button);
  HL_BIND (class, HlScoreBar, note);
  HL_BIND (class, HlScoreBar, unsure);
  HL_BIND (class, HlScoreBar, artefact);
  HL_BIND (class, HlScoreBar, go_button);
  HL_BIND (class, HlScoreBar, position);
  HL_BIND (class, HlScoreBar, destination);
  HL_BIND (class, HlScoreBar, doubtful);
  HL_BIND (class, HlScoreBar, page_button);
  HL_BIND (class, HlScoreBar, events);
  HL_BIND_CALLBACK (class, note_shown_cb);
  HL_BIND_CALLBACK (class, note_closed_cb);
  HL_BIND_CALLBACK (class, note_entered_cb);
  HL_BIND_CALLBACK (class, go_cb);
}

static void
hl_score_bar_init (HlScoreBar *self)
{
  static const char *const keys[HL_N_STAGES] = { "W, 0", "1", "2", "3", "R, 5" };

  gtk_widget_init_template (GTK_WIDGET (self));
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    {
      g_autofree char *tooltip = g_strdup_printf (_ ("Label as %s and go on (%s)"),
                                                  hl_stage_to_string (stage), keys[stage]);

      self->stage_buttons[stage] = g_object_new (
          GTK_TYPE_BUTTON, "label", hl_stage_to_string (stage), "tooltip-text", tooltip,
          "focus-on-click", FALSE, "action-target",
          g_variant_new_string (hl_stage_to_string (stage)), "action-name", "win.label", NULL);
      gtk_widget_add_css_class (self->stage_buttons[stage], "stage");
      gtk_box_append (self->stages, self->stage_buttons[stage]);
    }
  for (HlEventType type = 0; type < HL_N_EVENT_TYPES; type++)
    hl_menu_add (self->events, hl_event_type_get_title (type), "win.event-kind",
                 hl_event_type_to_string (type));
}
