#include "app/hl-widgets.h"

#include "base/hl-error.h"

#include <glib/gi18n-lib.h>

GtkWidget *
hl_label_new (const char *text, const char *style_class)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0f, "wrap", TRUE,
                                   "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);

  if (style_class != NULL)
    gtk_widget_add_css_class (label, style_class);
  return label;
}

void
hl_label_printf (GtkLabel *label, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list arguments;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  gtk_label_set_label (label, text);
}

void
hl_widget_set_spoken_name (GtkWidget *widget, const char *name)
{
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void
hl_widget_set_name (GtkWidget *widget, const char *name)
{
  gtk_widget_set_tooltip_text (widget, name);
  hl_widget_set_spoken_name (widget, name);
}

static void
name_control (GtkWidget *widget)
{
  const char *tooltip = gtk_widget_get_tooltip_text (widget);

  if (GTK_IS_BUTTON (widget) && gtk_button_get_label (GTK_BUTTON (widget)) != NULL)
    {
      /* GTK 4.8 would say a label with a mnemonic twice, once with its underscore. */
      if (gtk_button_get_use_underline (GTK_BUTTON (widget)))
        gtk_accessible_reset_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL);
    }
  else if (tooltip != NULL)
    hl_widget_set_spoken_name (widget, tooltip);
  else if (GTK_IS_EXPANDER (widget))
    hl_widget_set_spoken_name (widget, gtk_expander_get_label (GTK_EXPANDER (widget)));
  else if (ADW_IS_EXPANDER_ROW (widget))
    hl_widget_set_spoken_name (widget,
                               adw_preferences_row_get_title (ADW_PREFERENCES_ROW (widget)));
}

void
hl_widget_polish (GtkWidget *widget)
{
  name_control (widget);
  if (GTK_IS_POPOVER (widget) && !gdk_display_is_composited (gtk_widget_get_display (widget)))
    {
      gtk_popover_set_has_arrow (GTK_POPOVER (widget), FALSE);
      gtk_widget_add_css_class (widget, "uncomposited");
    }
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    hl_widget_polish (child);
}

void
hl_widget_set_class (GtkWidget *widget, const char *style_class, gboolean set)
{
  if (set)
    gtk_widget_add_css_class (widget, style_class);
  else
    gtk_widget_remove_css_class (widget, style_class);
}

void
hl_list_box_clear (GtkListBox *list)
{
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (list, 0)) != NULL;)
    gtk_list_box_remove (list, GTK_WIDGET (row));
}

void
hl_box_clear (GtkBox *box)
{
  for (GtkWidget *child; (child = gtk_widget_get_first_child (GTK_WIDGET (box))) != NULL;)
    gtk_box_remove (box, child);
}

void
hl_box_add_pair (GtkBox *box, const char *title, const char *value)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12), *name = hl_label_new (title, NULL),
            *figure = gtk_label_new (value);

  gtk_widget_set_hexpand (name, TRUE);
  gtk_widget_add_css_class (figure, "numeric");
  gtk_box_append (GTK_BOX (row), name);
  gtk_box_append (GTK_BOX (row), figure);
  gtk_box_append (box, row);
}

void
hl_menu_add (GMenu *menu, const char *title, const char *action, const char *target)
{
  g_autoptr (GString) label = g_string_new (title);
  g_autoptr (GMenuItem) item = NULL;

  g_string_replace (label, "_", "__", 0);
  item = g_menu_item_new (label->str, NULL);
  g_menu_item_set_action_and_target (item, action, "s", target);
  g_menu_append_item (menu, item);
}

static void
build_menu_cb (GtkMenuButton *button, gpointer menu)
{
  if (gtk_menu_button_get_menu_model (button) != NULL)
    return;
  gtk_menu_button_set_menu_model (button, menu);
  hl_widget_polish (GTK_WIDGET (button));
}

void
hl_menu_button_set_lazily (GtkMenuButton *button, GMenuModel *menu)
{
  gtk_menu_button_set_create_popup_func (button, build_menu_cb, g_object_ref (menu),
                                         g_object_unref);
}

gboolean
hl_file_check_local (GFile *file, GError **error)
{
  return g_file_peek_path (file) != NULL
         || hl_fail (error, HL_ERROR_INVALID,
                     _ ("Only local files and mounted folders can be used"));
}

void
hl_show_error (GtkWidget *parent, const char *heading, const GError *error)
{
  GtkWidget *dialog =
      adw_message_dialog_new (GTK_WINDOW (gtk_widget_get_root (parent)), heading, error->message);

  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (dialog), "close", _ ("_Close"));
  gtk_window_present (GTK_WINDOW (dialog));
}

typedef struct
{
  GtkWidget *parent;
  HlFileFunc func;
  gconstpointer user_data;
} Choice;

static void
chosen_cb (GtkNativeDialog *chooser, int response, gpointer data)
{
  g_autofree Choice *choice = data;
  g_autoptr (GtkWidget) parent = choice->parent;
  g_autoptr (GFile) file = response == GTK_RESPONSE_ACCEPT
                               ? gtk_file_chooser_get_file (GTK_FILE_CHOOSER (chooser))
                               : NULL;
  g_autoptr (GError) error = NULL;

  g_object_unref (chooser);
  if (file == NULL)
    return;
  if (hl_file_check_local (file, &error))
    choice->func (parent, g_file_peek_path (file), choice->user_data);
  else
    hl_show_error (parent, _ ("Cannot Open the File"), error);
}

static void
add_filters (GtkFileChooser *chooser, const char *suffixes)
{
  g_auto (GStrv) list = g_strsplit (suffixes, "|", -1);
  g_autofree char *name = g_strjoinv (", ", list);
  g_autoptr (GtkFileFilter) some = gtk_file_filter_new ();
  g_autoptr (GtkFileFilter) all = gtk_file_filter_new ();

  gtk_file_filter_set_name (some, name);
  for (char **suffix = list; *suffix != NULL; suffix++)
    gtk_file_filter_add_suffix (some, *suffix);
  gtk_file_filter_set_name (all, _ ("All files"));
  gtk_file_filter_add_pattern (all, "*");
  gtk_file_chooser_add_filter (chooser, some);
  gtk_file_chooser_add_filter (chooser, all);
}

void
hl_choose_file (GtkWidget *parent, const char *title, const char *name, const char *suffixes,
                HlFileFunc func, gconstpointer user_data)
{
  GtkFileChooserNative *chooser = gtk_file_chooser_native_new (
      title, GTK_WINDOW (gtk_widget_get_root (parent)),
      name != NULL ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
  const Choice choice = { g_object_ref (parent), func, user_data };

  if (name != NULL)
    gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (chooser), name);
  if (suffixes != NULL)
    add_filters (GTK_FILE_CHOOSER (chooser), suffixes);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (chooser), TRUE);
  g_signal_connect (chooser, "response", G_CALLBACK (chosen_cb),
                    g_memdup2 (&choice, sizeof choice));
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}
