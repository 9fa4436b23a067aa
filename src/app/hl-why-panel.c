#include "app/hl-why-panel.h"

#include "stage/hl-explanation-wording.h"
#include "stage/hl-flip.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define TERMS_AT_FIRST 3

struct _HlWhyPanel
{
  HlPanel parent_instance;

  GtkLabel *summary;
  GtkWidget *details;
  GtkLabel *status;
  GtkBox *rivals;
  GtkBox *terms;
  GtkWidget *flip_box;
  GtkLabel *flip;
  GtkWidget *flip_button;
  GtkBox *rules;

  GtkWidget *rival_buttons[HL_N_STAGES];
  HlStage versus; /* The user's choice for this epoch, or HL_STAGE_NONE */
  gboolean shows_all_terms;
  GCancellable *flip_search;
};

G_DEFINE_FINAL_TYPE (HlWhyPanel, hl_why_panel, HL_TYPE_PANEL)

typedef struct
{
  HlScoring *scoring;
  guint epoch;
  HlFlip flip;
} FlipSearch;

static void
link_to_threshold (GtkWidget *button, HlThresholdId id)
{
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", hl_threshold_get_info (id)->id);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "win.show-threshold");
}

static void
flip_search_free (gpointer data)
{
  hl_scoring_unref (((FlipSearch *) data)->scoring);
  g_free (data);
}

static void
find_flip_in_thread (GTask *task, gpointer panel, gpointer data, GCancellable *cancellable)
{
  FlipSearch *search = data;

  search->flip = hl_flip_find (search->scoring, search->epoch, search->flip.stage, cancellable);
  g_task_return_boolean (task, TRUE);
}

static void
flip_found_cb (GObject *unused, GAsyncResult *result, gpointer panel)
{
  const HlFlip *flip = &((FlipSearch *) g_task_get_task_data (G_TASK (result)))->flip;
  HlWhyPanel *self = panel; /* Gone if the search was cancelled */
  g_autofree char *text = NULL;

  if (!g_task_propagate_boolean (G_TASK (result), NULL))
    return;
  text = hl_flip_describe (flip);
  gtk_label_set_label (self->flip, text);
  gtk_widget_set_visible (self->flip_button, flip->threshold != HL_THRESHOLD_NONE);
  if (flip->threshold != HL_THRESHOLD_NONE)
    link_to_threshold (self->flip_button, flip->threshold);
}

static void
cancel_flip (HlWhyPanel *self)
{
  g_cancellable_cancel (self->flip_search);
  g_clear_object (&self->flip_search);
}

static void
find_flip (HlWhyPanel *self, HlScoring *scoring, const HlExplanation *explanation)
{
  const FlipSearch search = { hl_scoring_ref (scoring),
                              explanation->epoch,
                              { .stage = explanation->versus } };
  g_autoptr (GTask) task = NULL;

  self->flip_search = g_cancellable_new ();
  task = g_task_new (NULL, self->flip_search, flip_found_cb, self);
  g_task_set_task_data (task, g_memdup2 (&search, sizeof search), flip_search_free);
  g_task_run_in_thread (task, find_flip_in_thread);
  gtk_label_set_label (self->flip, _ ("Looking for the smallest change that would flip it…"));
  gtk_widget_set_visible (self->flip_button, FALSE);
}

static void
term_pointed_cb (GtkEventControllerMotion *motion, GParamSpec *pspec, HlWhyPanel *self)
{
  HlSession *session = hl_panel_get_session (self);
  const double from_s = (double) hl_session_get (session)->epoch * HL_EPOCH_S;
  const HlEventSet reads = GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (motion), "reads"));

  hl_session_set_highlight (
      session, (HlHighlight){ gtk_event_controller_motion_contains_pointer (motion) ? reads : 0,
                              from_s, from_s + HL_EPOCH_S });
}

static GtkWidget *
make_weight (double contribution, double heaviest)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "valign",
                                 GTK_ALIGN_CENTER, NULL);
  GtkWidget *number = g_object_new (GTK_TYPE_LABEL, "xalign", 1.0f, "css-classes",
                                    (const char *[]){ "numeric", "caption", NULL }, NULL);

  hl_label_printf (GTK_LABEL (number), "%+.2f", contribution);
  gtk_box_append (GTK_BOX (box), number);
  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_PROGRESS_BAR, "fraction",
                                MIN (1, fabs (contribution) / heaviest), "accessible-role",
                                GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
  return box;
}

/* GTK does not name a button after the labels inside it. */
static void
name_after_term (GtkWidget *button, const HlTerm *term)
{
  g_autofree char *numbers = hl_term_describe (term);
  g_autoptr (GString) name = g_string_new (term->title);

  if (*numbers != '\0')
    g_string_append_printf (name, "; %s", numbers);
  if (!isnan (term->contribution))
    g_string_append_printf (name, "; %+.2f", term->contribution);
  hl_widget_set_spoken_name (button, name->str);
}

static GtkWidget *
make_term (HlWhyPanel *self, const HlTerm *term, double heaviest)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8),
            *words = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand",
                                   TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  GtkEventController *motion = gtk_event_controller_motion_new ();
  g_autofree char *numbers = hl_term_describe (term);

  gtk_box_append (GTK_BOX (words), hl_label_new (term->title, NULL));
  if (*numbers != '\0')
    {
      gtk_box_append (GTK_BOX (words), hl_label_new (numbers, "caption"));
      gtk_widget_add_css_class (gtk_widget_get_last_child (words), "dim-label");
    }
  gtk_box_append (GTK_BOX (row), words);
  if (!isnan (term->contribution))
    gtk_box_append (GTK_BOX (row), make_weight (term->contribution, heaviest));
  if (term->slider != HL_THRESHOLD_NONE)
    {
      row = g_object_new (GTK_TYPE_BUTTON, "child", row, "has-frame", FALSE, "focus-on-click",
                          FALSE, "tooltip-text", _ ("Show this threshold"), NULL);
      link_to_threshold (row, term->slider);
      name_after_term (row, term);
    }
  gtk_widget_add_css_class (row, "term");
  g_object_set_data (G_OBJECT (motion), "reads", GUINT_TO_POINTER (term->reads));
  g_signal_connect_object (motion, "notify::contains-pointer", G_CALLBACK (term_pointed_cb), self,
                           0);
  gtk_widget_add_controller (row, motion);
  return row;
}

static void
show_all_cb (HlWhyPanel *self)
{
  self->shows_all_terms = TRUE;
  hl_panel_refresh (self, HL_CHANGED_STUDY);
}

/* With their sum, so that what shows still adds up to the margin. */
static GtkWidget *
make_remainder (HlWhyPanel *self, const GPtrArray *terms, guint first, double heaviest)
{
  g_autofree char *title = g_strdup_printf (_ ("%u smaller terms…"), terms->len - first);
  HlTerm rest = { .title = title, .value = NAN, .threshold = NAN, .slider = HL_THRESHOLD_NONE };
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "has-frame", FALSE, "focus-on-click", FALSE, NULL);

  for (guint i = first; i < terms->len; i++)
    rest.contribution += ((const HlTerm *) terms->pdata[i])->contribution;
  gtk_button_set_child (GTK_BUTTON (button), make_term (self, &rest, heaviest));
  name_after_term (button, &rest);
  gtk_widget_add_css_class (button, "bare");
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (show_all_cb), self);
  return button;
}

/* Moves the terms that the summary cites up behind the heaviest. Returns: how many to show, which
 * never leaves a single one folded away. */
static guint
bring_forward (GPtrArray *terms)
{
  guint n_shown = TERMS_AT_FIRST;

  for (guint i = n_shown; i < terms->len; i++)
    if (((const HlTerm *) terms->pdata[i])->cited)
      g_ptr_array_insert (terms, n_shown++, g_ptr_array_steal_index (terms, i));
  return terms->len <= n_shown + 1 ? terms->len : n_shown;
}

static void
show_terms (HlWhyPanel *self, const HlExplanation *explanation)
{
  g_autofree char *margin = hl_explanation_describe_margin (explanation);
  double heaviest = 1;

  for (guint i = 0; i < explanation->terms->len; i++)
    heaviest = fmax (heaviest, fabs (g_array_index (explanation->terms, HlTerm, i).contribution));
  hl_box_clear (self->terms);
  for (HlSide side = 0; side < HL_N_SIDES; side++)
    {
      g_autoptr (GPtrArray) terms = hl_explanation_list_terms (explanation, side);
      g_autofree char *heading = hl_explanation_get_heading (explanation, side);
      const guint n_shown =
          self->shows_all_terms || side == HL_SIDE_NEITHER ? terms->len : bring_forward (terms);

      if (terms->len > 0)
        gtk_box_append (self->terms, hl_label_new (heading, "section"));
      for (guint i = 0; i < n_shown; i++)
        gtk_box_append (self->terms, make_term (self, terms->pdata[i], heaviest));
      if (n_shown < terms->len)
        gtk_box_append (self->terms, make_remainder (self, terms, n_shown, heaviest));
    }
  if (margin != NULL)
    gtk_box_append (self->terms, hl_label_new (margin, "section"));
}

static void
show_rules (HlWhyPanel *self, const HlExplanation *explanation)
{
  hl_box_clear (self->rules);
  if (explanation->rules->len > 0)
    gtk_box_append (self->rules, hl_label_new (_ ("Rules that fired"), "section"));
  for (guint i = 0; i < explanation->rules->len; i++)
    {
      const HlRule *rule = explanation->rules->pdata[i];
      g_autofree char *text = g_strconcat (rule->id, " · ", _ (rule->text), NULL);

      gtk_box_append (self->rules, hl_label_new (text, NULL));
    }
}

static void
show_status (HlWhyPanel *self, const HlScoring *scoring, const HlExplanation *explanation)
{
  g_autoptr (GString) text = g_string_new (NULL);

  g_string_printf (
      text, _ ("Epoch %u, %.0f %% confident."), explanation->epoch + 1,
      fmin (99, 100.0 * scoring->probabilities[explanation->epoch].of[explanation->stage]));
  if (explanation->label != HL_STAGE_NONE)
    g_string_append_printf (g_string_append_c (text, ' '), _ ("Your label is %s, and it stands."),
                            hl_stage_to_string (explanation->label));
  for (guint i = 0; i < explanation->notes->len; i++)
    g_string_append_printf (text, " %s", (const char *) explanation->notes->pdata[i]);
  gtk_label_set_label (self->status, text->str);

  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    {
      gtk_widget_set_visible (self->rival_buttons[stage], stage != explanation->stage);
      gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->rival_buttons[stage]),
                                    stage == explanation->versus);
    }
}

static void
hl_why_panel_refresh (HlPanel *panel, HlSession *session, HlChanged changed)
{
  HlWhyPanel *self = HL_WHY_PANEL (panel);
  const HlSessionState *state = hl_session_get (session);
  HlScoring *scoring = hl_session_get_shown_scoring (session);
  g_autoptr (HlExplanation) explanation = NULL;

  cancel_flip (self);
  if (changed & HL_CHANGED_POSITION)
    {
      self->versus = HL_STAGE_NONE;
      self->shows_all_terms = FALSE;
    }
  explanation =
      scoring != NULL ? hl_study_explain (state->study, state->epoch, self->versus) : NULL;
  gtk_label_set_label (self->summary, explanation != NULL ? explanation->summary
                                      : state->blind ? _ ("Blind mode hides the automatic stage.")
                                                     : _ ("There are no automatic stages yet."));
  gtk_widget_set_visible (self->details,
                          explanation != NULL && explanation->stage != HL_STAGE_NONE);
  if (explanation == NULL || explanation->stage == HL_STAGE_NONE)
    return;
  show_status (self, scoring, explanation);
  show_terms (self, explanation);
  show_rules (self, explanation);
  find_flip (self, scoring, explanation);
}

static void
rival_cb (GtkButton *button, HlWhyPanel *self)
{
  hl_panel_refresh (self, 0);
  hl_stage_from_string (gtk_button_get_label (button), &self->versus);
  hl_panel_refresh (self, HL_CHANGED_STUDY);
}

/* The search would take both cores from the traces. */
static void
hl_why_panel_outdate (HlPanel *panel)
{
  cancel_flip (HL_WHY_PANEL (panel));
}

static void
hl_why_panel_dispose (GObject *object)
{
  cancel_flip (HL_WHY_PANEL (object));
  G_OBJECT_CLASS (hl_why_panel_parent_class)->dispose (object);
}

static void
hl_why_panel_class_init (HlWhyPanelClass *class)
{
  G_OBJECT_CLASS (class)->dispose = hl_why_panel_dispose;
  HL_PANEL_CLASS (class)->watches = HL_CHANGED_POSITION | HL_CHANGED_STUDY;
  HL_PANEL_CLASS (class)->outdate = hl_why_panel_outdate;
  HL_PANEL_CLASS (class)->refresh = hl_why_panel_refresh;
  HL_SET_TEMPLATE (class, "why-panel");
  HL_BIND (class, HlWhyPanel, summary);
  HL_BIND (class, HlWhyPanel, details);
  HL_BIND (class, HlWhyPanel, status);
  HL_BIND (class, HlWhyPanel, rivals);
  HL_BIND (class, HlWhyPanel, terms);
  HL_BIND (class, HlWhyPanel, flip_box);
  HL_BIND (class, HlWhyPanel, flip);
  HL_BIND (class, HlWhyPanel, flip_button);
  HL_BIND (class, HlWhyPanel, rules);
}

static void
hl_why_panel_init (HlWhyPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->versus = HL_STAGE_NONE;
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    {
      self->rival_buttons[stage] =
          g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", hl_stage_to_string (stage),
                        "focus-on-click", FALSE, NULL);
      g_signal_connect (self->rival_buttons[stage], "clicked", G_CALLBACK (rival_cb), self);
      gtk_box_append (self->rivals, self->rival_buttons[stage]);
    }
}
