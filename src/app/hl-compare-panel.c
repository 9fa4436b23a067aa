#include "app/hl-compare-panel.h"

#include "app/hl-seeking.h"
#include "tune/hl-agreement.h"

#include <glib/gi18n-lib.h>
#include <math.h>

struct _HlComparePanel
{
  HlPanel parent_instance;

  GtkMenuButton *methods;
  GtkWidget *hint;
  GtkWidget *result;
  GtkLabel *name;
  GtkBox *figures;
  GtkGrid *matrix;
  GtkButton *disagreements;
};

G_DEFINE_FINAL_TYPE (HlComparePanel, hl_compare_panel, HL_TYPE_PANEL)

static void
add_figure (HlComparePanel *self, const char *title, double value, int decimals)
{
  g_autofree char *text =
      isnan (value) ? g_strdup (_ ("n/a")) : g_strdup_printf ("%.*f", decimals, value);

  hl_box_add_pair (self->figures, title, text);
}

static void
show_cell (HlComparePanel *self, HlStage other, HlStage own, guint count)
{
  GtkWidget *button = gtk_grid_get_child_at (self->matrix, own + 1, other + 1);
  g_autofree char *text = g_strdup_printf ("%u", count);
  g_autofree char *name =
      g_strdup_printf (_ ("%s in the second scoring and %s here: %u"), hl_stage_to_string (other),
                       hl_stage_to_string (own), count);

  gtk_button_set_label (GTK_BUTTON (button), text);
  gtk_button_set_has_frame (GTK_BUTTON (button), other == own);
  gtk_widget_set_opacity (button, count > 0 ? 1 : 0.4);
  hl_widget_set_name (button, name);
}

static void
hl_compare_panel_refresh (HlPanel *panel, HlSession *session, HlChanged changed)
{
  HlComparePanel *self = HL_COMPARE_PANEL (panel);
  const HlSessionState *state = hl_session_get (session);
  g_autofree char *next =
      g_strdup_printf (_ ("Next Disagreement (%u)"), hl_seek_count (session, "disagreement"));
  HlConfusion confusion = { 0 };

  gtk_widget_set_visible (self->hint, state->comparison == NULL);
  gtk_widget_set_visible (self->result, state->comparison != NULL);
  if (state->comparison == NULL)
    return;

  /* Only what both have scored, so that a trainee's few labels can be judged. */
  hl_confusion_add (&confusion, state->comparison, hl_session_get_shown_stages (session),
                    state->n_epochs);
  memset (confusion.unscored, 0, sizeof confusion.unscored);
  gtk_label_set_label (self->name, state->comparison_name);
  hl_box_clear (self->figures);
  add_figure (self, _ ("Kappa"), hl_confusion_get_kappa (&confusion), 3);
  add_figure (self, _ ("Agreement (%)"), 100 * hl_confusion_get_accuracy (&confusion), 1);
  add_figure (self, _ ("Epochs that both scored"), hl_confusion_get_total (&confusion), 0);
  for (HlStage other = 0; other < HL_N_STAGES; other++)
    for (HlStage own = 0; own < HL_N_STAGES; own++)
      show_cell (self, other, own, confusion.count[other][own]);
  gtk_button_set_label (self->disagreements, next);
}

static void
adopt_cb (HlComparePanel *self)
{
  hl_session_adopt (hl_panel_get_session (self),
                    hl_session_get (hl_panel_get_session (self))->comparison);
}

static void
remove_cb (HlComparePanel *self)
{
  hl_session_set_comparison (hl_panel_get_session (self), NULL, NULL);
  hl_panel_refresh (self, 0);
}

static void
hl_compare_panel_class_init (HlComparePanelClass *class)
{
  HL_PANEL_CLASS (class)->watches = HL_CHANGED_STUDY;
  HL_PANEL_CLASS (class)->refresh = hl_compare_panel_refresh;
  HL_SET_TEMPLATE (class, "compare-panel");
  HL_BIND (class, HlComparePanel, methods);
  HL_BIND (class, HlComparePanel, hint);
  HL_BIND (class, HlComparePanel, result);
  HL_BIND (class, HlComparePanel, name);
  HL_BIND (class, HlComparePanel, figures);
  HL_BIND (class, HlComparePanel, matrix);
  HL_BIND (class, HlComparePanel, disagreements);
  HL_BIND_CALLBACK (class, adopt_cb);
  HL_BIND_CALLBACK (class, remove_cb);
}

static void
hl_compare_panel_init (HlComparePanel *self)
{
  g_autoptr (GMenu) menu = g_menu_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  for (HlMethod method = 0; method < HL_N_METHODS; method++)
    hl_menu_add (menu, hl_method_get_title (method), "win.compare-method",
                 hl_method_to_string (method));
  gtk_menu_button_set_menu_model (self->methods, G_MENU_MODEL (menu));

  for (HlStage other = 0; other < HL_N_STAGES; other++)
    {
      gtk_grid_attach (self->matrix, gtk_label_new (hl_stage_to_string (other)), 0, other + 1, 1,
                       1);
      gtk_grid_attach (self->matrix, gtk_label_new (hl_stage_to_string (other)), other + 1, 0, 1,
                       1);
      for (HlStage own = 0; own < HL_N_STAGES; own++)
        {
          g_autofree char *action = g_strdup_printf (
              "win.seek-next::%s/%s", hl_stage_to_string (other), hl_stage_to_string (own));
          GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "focus-on-click", FALSE, NULL);

          gtk_actionable_set_detailed_action_name (GTK_ACTIONABLE (button), action);
          gtk_grid_attach (self->matrix, button, own + 1, other + 1, 1, 1);
        }
    }
}
