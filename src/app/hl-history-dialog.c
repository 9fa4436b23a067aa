#include "app/hl-history-dialog.h"

#include "app/hl-widgets.h"
#include "io/hl-file.h"

#include <glib/gi18n-lib.h>

typedef enum
{
  WHEN,
  WHO,
  WHAT,
  EPOCHS,
  FROM,
  TO,
  N_COLUMNS
} Column;

struct _HlHistoryDialog
{
  AdwWindow parent_instance;

  GtkColumnView *table;

  const GArray *history; /* Of the parent's study, which cannot change under a modal dialog */
};

G_DEFINE_FINAL_TYPE (HlHistoryDialog, hl_history_dialog, ADW_TYPE_WINDOW)

static char *
describe (const HlChange *change, Column column)
{
  g_autoptr (GDateTime) time = NULL;

  if (column == WHEN && (time = g_date_time_new_from_iso8601 (change->time, NULL)) != NULL)
    return g_date_time_format (time, "%F %T");
  if (column == WHAT)
    return g_strdup (hl_change_get_title (change));
  if (column != EPOCHS)
    return g_strdup (column == WHEN   ? change->time
                     : column == WHO  ? change->user
                     : column == FROM ? change->from
                                      : change->to);
  if (change->first_epoch == 0)
    return g_strdup ("");
  return change->first_epoch == change->last_epoch
             ? g_strdup_printf ("%u", change->first_epoch)
             : g_strdup_printf ("%u–%u", change->first_epoch, change->last_epoch);
}

static void
bind_cb (GtkListItemFactory *factory, GtkListItem *item, HlHistoryDialog *self)
{
  const guint index = self->history->len - 1 - gtk_list_item_get_position (item);
  g_autofree char *text =
      describe (&g_array_index (self->history, HlChange, index),
                GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (factory), "column")));

  gtk_list_item_set_child (item, g_object_new (GTK_TYPE_LABEL, "label", text, "tooltip-text", text,
                                               "xalign", 0.0f, "ellipsize", PANGO_ELLIPSIZE_END,
                                               "max-width-chars", 28, NULL));
}

static void
export_to (GtkWidget *dialog, const char *path, gconstpointer unused)
{
  g_autofree char *text = hl_history_to_csv (HL_HISTORY_DIALOG (dialog)->history);
  g_autoptr (GError) error = NULL;

  if (!hl_file_write_export (path, text, -1, &error))
    hl_show_error (dialog, _ ("Cannot Save the File"), error);
}

static void
export_cb (HlHistoryDialog *self)
{
  hl_choose_file (GTK_WIDGET (self), _ ("Export the History"), "history.csv", NULL, export_to,
                  NULL);
}

GtkWindow *
hl_history_dialog_new (HlSession *session)
{
  const char *const titles[N_COLUMNS] = { _ ("When"),   _ ("Who"),  _ ("What"),
                                          _ ("Epochs"), _ ("From"), _ ("To") };
  HlHistoryDialog *self = g_object_new (HL_TYPE_HISTORY_DIALOG, NULL);
  GtkStringList *rows = gtk_string_list_new (NULL);
  g_autoptr (GtkNoSelection) model = NULL;

  self->history = hl_study_get_history (hl_session_get (session)->study);
  for (guint i = 0; i < self->history->len; i++)
    gtk_string_list_append (rows, "");
  for (Column index = 0; index < N_COLUMNS; index++)
    {
      GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
      g_autoptr (GtkColumnViewColumn) column = gtk_column_view_column_new (titles[index], factory);

      g_object_set_data (G_OBJECT (factory), "column", GUINT_TO_POINTER (index));
      g_signal_connect_object (factory, "bind", G_CALLBACK (bind_cb), self, 0);
      gtk_column_view_column_set_expand (column, TRUE);
      gtk_column_view_append_column (self->table, column);
    }
  model = gtk_no_selection_new (G_LIST_MODEL (rows));
  gtk_column_view_set_model (self->table, GTK_SELECTION_MODEL (model));
  return GTK_WINDOW (self);
}

static void
hl_history_dialog_class_init (HlHistoryDialogClass *class)
{
  HL_SET_TEMPLATE (class, "history-dialog");
  HL_BIND (class, HlHistoryDialog, table);
  HL_BIND_CALLBACK (class, export_cb);
}

static void
hl_history_dialog_init (HlHistoryDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
