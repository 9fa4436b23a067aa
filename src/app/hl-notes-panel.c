#include "app/hl-notes-panel.h"

#include "base/hl-format.h"
#include "io/hl-coding.h"

struct _HlNotesPanel
{
  HlPanel parent_instance;

  GtkWidget *hint;
  GtkWidget *scroller;
  GtkListView *list;

  GtkStringList *lines;
  GArray *notes; /* (element-type HlAnnotation): one for each line */
};

G_DEFINE_FINAL_TYPE (HlNotesPanel, hl_notes_panel, HL_TYPE_PANEL)

static GArray *
gather_notes (const HlSessionState *state)
{
  const GArray *remarks = hl_study_get_review (state->study)->remarks;
  GArray *notes = hl_annotations_new ();
  HlStage stage;

  for (guint i = 0; i < remarks->len; i++)
    {
      const HlRemark *remark = &g_array_index (remarks, HlRemark, i);
      g_autofree char *words = hl_remark_describe (remark);
      g_autofree char *text = g_strconcat ("✎ ", words, NULL);

      hl_annotations_add (notes, (double) remark->epoch * HL_EPOCH_S, 0, text, NULL);
    }
  for (guint i = 0; state->annotations != NULL && i < state->annotations->len; i++)
    {
      const HlAnnotation *annotation = &g_array_index (state->annotations, HlAnnotation, i);

      if (!hl_stage_from_word (annotation->text, &stage))
        hl_annotations_add (notes, annotation->onset_s, 0, annotation->text, NULL);
    }
  g_array_sort (notes, hl_annotation_compare_onsets);
  return notes;
}

static void
hl_notes_panel_refresh (HlPanel *panel, HlSession *session, HlChanged changed)
{
  HlNotesPanel *self = HL_NOTES_PANEL (panel);
  const HlSessionState *state = hl_session_get (session);
  const guint n_before = g_list_model_get_n_items (G_LIST_MODEL (self->lines));
  g_auto (GStrv) lines = NULL;
  gboolean same;

  g_clear_pointer (&self->notes, g_array_unref);
  self->notes = gather_notes (state);
  lines = g_new0 (char *, self->notes->len + 1);
  same = n_before == self->notes->len;
  for (guint i = 0; i < self->notes->len; i++)
    {
      const HlAnnotation *note = &g_array_index (self->notes, HlAnnotation, i);
      g_autofree char *clock =
          hl_format_clock (hl_recording_get_start (state->recording), note->onset_s);

      lines[i] = g_strconcat (clock, "   ", note->text, NULL);
      same = same && g_str_equal (lines[i], gtk_string_list_get_string (self->lines, i));
    }
  /* Splicing would lose the place in the list. */
  if (!same)
    gtk_string_list_splice (self->lines, 0, n_before, (const char *const *) lines);
  gtk_widget_set_visible (self->hint, self->notes->len == 0);
  gtk_widget_set_visible (self->scroller, self->notes->len > 0);
}

static void
activate_cb (HlNotesPanel *self, guint position)
{
  hl_session_go_to_time (hl_panel_get_session (self),
                         g_array_index (self->notes, HlAnnotation, position).onset_s);
}

static void
setup_cb (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_list_item_set_child (item, hl_label_new (NULL, "numeric"));
}

static void
bind_cb (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_label_set_label (GTK_LABEL (gtk_list_item_get_child (item)),
                       gtk_string_object_get_string (gtk_list_item_get_item (item)));
}

static void
hl_notes_panel_finalize (GObject *object)
{
  g_clear_pointer (&HL_NOTES_PANEL (object)->notes, g_array_unref);
  G_OBJECT_CLASS (hl_notes_panel_parent_class)->finalize (object);
}

static void
hl_notes_panel_class_init (HlNotesPanelClass *class)
{
  G_OBJECT_CLASS (class)->finalize = hl_notes_panel_finalize;
  HL_PANEL_CLASS (class)->watches = HL_CHANGED_STUDY;
  HL_PANEL_CLASS (class)->refresh = hl_notes_panel_refresh;
  HL_SET_TEMPLATE (class, "notes-panel");

  HL_BIND (class, HlNotesPanel, hint);
  HL_BIND (class, HlNotesPanel, scroller);
  HL_BIND (class, HlNotesPanel, list);
  HL_BIND_CALLBACK (class, activate_cb);
}

static void
hl_notes_panel_init (HlNotesPanel *self)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkNoSelection) model = NULL;

  gtk_widget_init_template (GTK_WIDGET (self));
  self->lines = gtk_string_list_new (NULL);
  model = gtk_no_selection_new (G_LIST_MODEL (self->lines));
  g_signal_connect (factory, "setup", G_CALLBACK (setup_cb), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_cb), NULL);
  gtk_list_view_set_factory (self->list, factory);
  gtk_list_view_set_model (self->list, GTK_SELECTION_MODEL (model));
}
