#include "app/hl-welcome.h"

#include <glib/gi18n-lib.h>

#define MOST_RECENT 6
#define RECENT_NAME "Hypnolens"

struct _HlWelcome
{
  AdwBin parent_instance;

  GtkWidget *heading;
  GtkListBox *recent;
};

G_DEFINE_FINAL_TYPE (HlWelcome, hl_welcome, ADW_TYPE_BIN)

void
hl_recent_add (GFile *file)
{
  g_autofree char *uri = g_file_get_uri (file);
  const GtkRecentData data = { .mime_type = (char *) "application/x-edf",
                               .app_name = (char *) RECENT_NAME,
                               .app_exec = (char *) "hypnolens %u",
                               .is_private = TRUE };

  gtk_recent_manager_add_full (gtk_recent_manager_get_default (), uri, &data);
}

static int
compare_recency (gconstpointer a, gconstpointer b)
{
  return g_date_time_compare (gtk_recent_info_get_modified ((GtkRecentInfo *) b),
                              gtk_recent_info_get_modified ((GtkRecentInfo *) a));
}

/* Returns: (transfer full) (element-type GtkRecentInfo): ours, the latest first. */
static GPtrArray *
list_recent (void)
{
  g_autolist (GtkRecentInfo) all = g_list_sort (
      gtk_recent_manager_get_items (gtk_recent_manager_get_default ()), compare_recency);
  GPtrArray *ours = g_ptr_array_new_with_free_func ((GDestroyNotify) gtk_recent_info_unref);

  for (const GList *link = all; link != NULL && ours->len < MOST_RECENT; link = link->next)
    if (gtk_recent_info_has_application (link->data, RECENT_NAME))
      g_ptr_array_add (ours, gtk_recent_info_ref (link->data));
  return ours;
}

static void
fill_menu (GMenu *menu)
{
  g_autoptr (GPtrArray) recent = list_recent ();

  g_menu_remove_all (menu);
  for (guint i = 0; i < recent->len; i++)
    hl_menu_add (menu, gtk_recent_info_get_display_name (recent->pdata[i]), "win.open-uri",
                 gtk_recent_info_get_uri (recent->pdata[i]));
  g_menu_append (menu, _ ("_Demo Night"), "win.open-demo");
}

void
hl_recent_fill_menu (GMenu *menu)
{
  g_signal_connect_object (gtk_recent_manager_get_default (), "changed", G_CALLBACK (fill_menu),
                           menu, G_CONNECT_SWAPPED);
  fill_menu (menu);
}

static void
fill_list (HlWelcome *self)
{
  g_autoptr (GPtrArray) recent = list_recent ();

  hl_list_box_clear (self->recent);
  for (guint i = 0; i < recent->len; i++)
    {
      g_autofree char *place = gtk_recent_info_get_uri_display (recent->pdata[i]);
      g_autofree char *title =
          g_markup_escape_text (gtk_recent_info_get_display_name (recent->pdata[i]), -1);
      g_autofree char *folder = g_path_get_dirname (place != NULL ? place : "");
      g_autofree char *subtitle = g_markup_escape_text (folder, -1);

      gtk_list_box_append (
          self->recent,
          g_object_new (ADW_TYPE_ACTION_ROW, "title", title, "subtitle", subtitle, "subtitle-lines",
                        1, "activatable", TRUE, "action-target",
                        g_variant_new_string (gtk_recent_info_get_uri (recent->pdata[i])),
                        "action-name", "win.open-uri", NULL));
    }
  gtk_widget_set_visible (self->heading, recent->len > 0);
  gtk_widget_set_visible (GTK_WIDGET (self->recent), recent->len > 0);
}

static void
hl_welcome_class_init (HlWelcomeClass *class)
{
  HL_SET_TEMPLATE (class, "welcome");
  HL_BIND (class, HlWelcome, heading);
  HL_BIND (class, HlWelcome, recent);
}

static void
hl_welcome_init (HlWelcome *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_object (gtk_recent_manager_get_default (), "changed", G_CALLBACK (fill_list),
                           self, G_CONNECT_SWAPPED);
  fill_list (self);
}
