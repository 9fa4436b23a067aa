/* Small pieces of interface that several panels and dialogs share. All text is plain, never markup.
 */
#pragma once

#include "app/hl-application.h"

/* Binds a template's child to the member of the same name. */
#define HL_BIND(class, Type, member)                                                               \
  gtk_widget_class_bind_template_child (GTK_WIDGET_CLASS (class), Type, member)
#define HL_BIND_CALLBACK(class, func)                                                              \
  gtk_widget_class_bind_template_callback (GTK_WIDGET_CLASS (class), func)
#define HL_SET_TEMPLATE(class, name)                                                               \
  gtk_widget_class_set_template_from_resource (GTK_WIDGET_CLASS (class),                           \
                                               HL_RESOURCE_PATH "/ui/" name ".ui")

/* Wraps, flush left. @style_class: (nullable) */
GtkWidget *hl_label_new (const char *text, const char *style_class);
void hl_label_printf (GtkLabel *label, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* Sets what a screen reader calls @widget. */
void hl_widget_set_spoken_name (GtkWidget *widget, const char *name);
/* Sets that and the tooltip. */
void hl_widget_set_name (GtkWidget *widget, const char *name);
/* Names each control below @widget that GTK leaves unnamed, and spares each popover the black frame
 * that it has without a compositor. */
void hl_widget_polish (GtkWidget *widget);
void hl_widget_set_class (GtkWidget *widget, const char *style_class, gboolean set);
void hl_list_box_clear (GtkListBox *list);
void hl_box_clear (GtkBox *box);
/* Adds a title at the left and a value at the right. */
void hl_box_add_pair (GtkBox *box, const char *title, const char *value);

void hl_menu_add (GMenu *menu, const char *title, const char *action, const char *target);
/* Builds the menu when it is first opened, which shortens the start. */
void hl_menu_button_set_lazily (GtkMenuButton *button, GMenuModel *menu);

gboolean hl_file_check_local (GFile *file, GError **error);
void hl_show_error (GtkWidget *parent, const char *heading, const GError *error);

typedef void (*HlFileFunc) (GtkWidget *parent, const char *path, gconstpointer user_data);

/* @name: NULL to open a file, or the name to offer for saving. @suffixes: (nullable): "edf|bdf". */
void hl_choose_file (GtkWidget *parent, const char *title, const char *name, const char *suffixes,
                     HlFileFunc func, gconstpointer user_data);
