#include "app/hl-import-dialog.h"

#include "app/hl-widgets.h"
#include "io/hl-coding.h"

#define NAMES_WIDTH 28
#define CLOCK_HEIGHT 18

struct _HlImportDialog
{
  AdwWindow parent_instance;

  GtkWidget *compare;
  GtkWidget *adopt;
  GtkDrawingArea *preview;
  GtkBox *messages;
  GtkEditable *codes;
  GtkMenuButton *codings;
  GtkEditable *column;
  GtkSpinButton *offset;
  GtkSpinButton *row_length;

  HlSession *session; /* Of the parent, with which the dialog goes */
  char *path;
  HlHypnogram *hypnogram; /* (nullable) */
};

G_DEFINE_FINAL_TYPE (HlImportDialog, hl_import_dialog, ADW_TYPE_WINDOW)

static void
draw_cb (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  const HlImportDialog *self = data;
  const HlSessionState *state = hl_session_get (self->session);
  const HlTimeAxis axis = { 0, (double) state->n_epochs * HL_EPOCH_S, NAMES_WIDTH,
                            width - 2 * NAMES_WIDTH };
  const HlBox box = { .height = height - CLOCK_HEIGHT };
  g_auto (HlCanvas) canvas = hl_canvas_begin (area, cr);

  if (self->hypnogram == NULL)
    return;
  hl_draw_hypnogram (cr, canvas.layout, &axis, &box, self->hypnogram->stages, state->n_epochs,
                     canvas.ink);
  hl_set_colour (cr, canvas.ink, 0.7);
  hl_draw_clock_ticks (cr, canvas.layout, &axis, box.height,
                       hl_recording_get_start (state->recording));
}

static const char *
get_text_or_null (GtkEditable *entry)
{
  return *gtk_editable_get_text (entry) != '\0' ? gtk_editable_get_text (entry) : NULL;
}

static void
read_cb (HlImportDialog *self)
{
  const HlSessionState *state = hl_session_get (self->session);
  const HlHypnogramOptions options = {
    hl_recording_get_start (state->recording), state->n_epochs,
    gtk_spin_button_get_value (self->offset),  get_text_or_null (self->codes),
    get_text_or_null (self->column),           gtk_spin_button_get_value (self->row_length)
  };
  g_autoptr (GError) error = NULL;

  g_clear_pointer (&self->hypnogram, hl_hypnogram_free);
  self->hypnogram = hl_hypnogram_load (self->path, &options, &error);
  hl_box_clear (self->messages);
  if (error != NULL)
    gtk_box_append (self->messages, hl_label_new (error->message, "error"));
  for (guint i = 0; self->hypnogram != NULL && i < self->hypnogram->warnings->len; i++)
    gtk_box_append (self->messages, hl_label_new (self->hypnogram->warnings->pdata[i], NULL));
  gtk_widget_set_sensitive (self->compare, self->hypnogram != NULL);
  gtk_widget_set_sensitive (self->adopt, self->hypnogram != NULL);
  gtk_widget_queue_draw (GTK_WIDGET (self->preview));
}

static void
compare_cb (HlImportDialog *self)
{
  hl_session_set_comparison (self->session, self->hypnogram->stages,
                             gtk_window_get_title (GTK_WINDOW (self)));
  gtk_widget_activate_action (GTK_WIDGET (gtk_window_get_transient_for (GTK_WINDOW (self))),
                              "win.panel", "s", "compare");
  gtk_window_close (GTK_WINDOW (self));
}

static void
adopt_cb (HlImportDialog *self)
{
  hl_session_adopt (self->session, self->hypnogram->stages);
  gtk_window_close (GTK_WINDOW (self));
}

static void
coding_cb (GtkWidget *widget, const char *action, GVariant *pairs)
{
  gtk_editable_set_text (HL_IMPORT_DIALOG (widget)->codes, g_variant_get_string (pairs, NULL));
}

GtkWindow *
hl_import_dialog_new (HlSession *session, const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);
  HlImportDialog *self = g_object_new (HL_TYPE_IMPORT_DIALOG, "title", name, NULL);

  self->session = session;
  self->path = g_strdup (path);
  read_cb (self);
  return GTK_WINDOW (self);
}

static void
hl_import_dialog_finalize (GObject *object)
{
  HlImportDialog *self = HL_IMPORT_DIALOG (object);

  g_clear_pointer (&self->hypnogram, hl_hypnogram_free);
  g_free (self->path);
  G_OBJECT_CLASS (hl_import_dialog_parent_class)->finalize (object);
}

static void
hl_import_dialog_class_init (HlImportDialogClass *class)
{
  G_OBJECT_CLASS (class)->finalize = hl_import_dialog_finalize;
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (class), "import.coding", "s", coding_cb);
  HL_SET_TEMPLATE (class, "import-dialog");
  HL_BIND (class, HlImportDialog, compare);
  HL_BIND (class, HlImportDialog, adopt);
  HL_BIND (class, HlImportDialog, preview);
  HL_BIND (class, HlImportDialog, messages);
  HL_BIND (class, HlImportDialog, codes);
  HL_BIND (class, HlImportDialog, codings);
  HL_BIND (class, HlImportDialog, column);
  HL_BIND (class, HlImportDialog, offset);
  HL_BIND (class, HlImportDialog, row_length);
  HL_BIND_CALLBACK (class, read_cb);
  HL_BIND_CALLBACK (class, compare_cb);
  HL_BIND_CALLBACK (class, adopt_cb);
}

static void
hl_import_dialog_init (HlImportDialog *self)
{
  g_autoptr (GMenu) menu = g_menu_new ();
  const char *name;

  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (self->preview, draw_cb, self, NULL);
  for (guint i = 0; (name = hl_coding_get_name (i)) != NULL; i++)
    {
      g_autofree char *title = g_strconcat (name, ": ", hl_coding_get_pairs (name), NULL);

      hl_menu_add (menu, title, "import.coding", hl_coding_get_pairs (name));
    }
  gtk_menu_button_set_menu_model (self->codings, G_MENU_MODEL (menu));
}
