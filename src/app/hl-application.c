#include "app/hl-application.h"

#include "config.h"

#include "app/hl-window.h"
#include "base/hl-path.h"
#include "hl-app-resources.h"

#include <glib/gi18n-lib.h>

struct _HlApplication
{
  AdwApplication parent_instance;
};

G_DEFINE_FINAL_TYPE (HlApplication, hl_application, ADW_TYPE_APPLICATION)

GSettings *
hl_get_settings (void)
{
  static GSettings *settings;

  if (settings == NULL)
    {
      g_autofree char *built = hl_path_find_in_build ("data/gschemas.compiled");
      g_autofree char *folder = built != NULL ? g_path_get_dirname (built) : NULL;
      g_autoptr (GSettingsSchemaSource) source =
          folder != NULL ? g_settings_schema_source_new_from_directory (folder, NULL, FALSE, NULL)
                         : NULL;
      g_autoptr (GSettingsSchema) schema =
          source != NULL ? g_settings_schema_source_lookup (source, HL_APP_ID, FALSE) : NULL;

      settings =
          schema != NULL ? g_settings_new_full (schema, NULL, NULL) : g_settings_new (HL_APP_ID);
    }
  return settings;
}

/* A study file stands for the recording beside it. */
static GFile *
find_recording (GFile *file)
{
  const char *path = g_file_peek_path (file);
  g_autofree char *beside = path != NULL && g_str_has_suffix (path, HL_STUDY_EXTENSION)
                                ? g_strndup (path, strlen (path) - strlen (HL_STUDY_EXTENSION))
                                : NULL;

  return beside != NULL ? g_file_new_for_path (beside) : g_object_ref (file);
}

void
hl_application_open_file (HlApplication *self, GFile *chosen)
{
  g_autoptr (GFile) file = find_recording (chosen);
  HlWindow *window = NULL;

  for (GList *link = gtk_application_get_windows (GTK_APPLICATION (self)); link != NULL;
       link = link->next)
    if (HL_IS_WINDOW (link->data) && hl_window_has_file (link->data, file))
      {
        gtk_window_present (link->data);
        return;
      }
    else if (HL_IS_WINDOW (link->data) && window == NULL && hl_window_has_file (link->data, NULL))
      window = link->data;

  if (window == NULL)
    window = hl_window_new (GTK_APPLICATION (self));
  hl_window_open (window, file);
  gtk_window_present (GTK_WINDOW (window));
}

static void
hl_application_open (GApplication *application, GFile **files, int n_files, const char *hint)
{
  for (int i = 0; i < n_files; i++)
    hl_application_open_file (HL_APPLICATION (application), files[i]);
}

static void
hl_application_activate (GApplication *application)
{
  gtk_window_present (GTK_WINDOW (hl_window_new (GTK_APPLICATION (application))));
}

static void
new_window_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  hl_application_activate (self);
}

/* Each window may still ask about labels that it could not save. */
static void
quit_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autoptr (GList) windows = g_list_copy (gtk_application_get_windows (self));

  for (GList *link = windows; link != NULL; link = link->next)
    gtk_window_close (link->data);
}

static void
about_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  adw_show_about_window (gtk_application_get_active_window (self), "application-name", "Hypnolens",
                         "application-icon", HL_APP_ID, "version", HL_VERSION, "license-type",
                         GTK_LICENSE_GPL_3_0, "developer-name",
                         _ ("Not a certified medical device."), "comments",
                         _ ("The shipped models were fitted on Sleep-EDF Expanded (Kemp et al. "
                            "2000, PhysioNet, ODC-By), whose scorers labelled it."),
                         "translator-credits", _ ("translator-credits"), NULL);
}

static void
apply_style_cb (GSettings *settings)
{
  static const AdwColorScheme schemes[] = { ADW_COLOR_SCHEME_DEFAULT, ADW_COLOR_SCHEME_FORCE_LIGHT,
                                            ADW_COLOR_SCHEME_FORCE_DARK };

  adw_style_manager_set_color_scheme (adw_style_manager_get_default (),
                                      schemes[g_settings_get_enum (settings, "style")]);
}

static void
hl_application_startup (GApplication *application)
{
  static const GActionEntry entries[] = { { "new-window", new_window_cb },
                                          { "quit", quit_cb },
                                          { "about", about_cb } };
  static const char *const settings[] = { "style", "show-identity", "report-identity", "show-grid",
                                          "export-events" };
  static const char *const accelerators[][2] = {
    { "app.new-window", "<Control>n" },  { "app.quit", "<Control>q" },
    { "window.close", "<Control>w" },    { "win.open", "<Control>o" },
    { "win.export::csv", "<Control>e" }, { "win.report", "<Control>p" },
    { "win.import", "<Control>i" },      { "win.go-to", "<Control>g" },
    { "win.montage", "<Control>m" },     { "win.channels", "<Control>l" },
    { "win.history", "<Control>h" },     { "win.tune", "<Control>t" },
    { "win.show-panel", "F9" },          { "win.panel::why", "F2" },
    { "win.panel::tune", "F3" },         { "win.panel::summary", "F4" },
    { "win.panel::compare", "F5" },      { "win.panel::notes", "F6" },
  };

  g_resources_register (hl_app_get_resource ());
  G_APPLICATION_CLASS (hl_application_parent_class)->startup (application);
  gtk_window_set_default_icon_name (HL_APP_ID);

  g_action_map_add_action_entries (G_ACTION_MAP (application), entries, G_N_ELEMENTS (entries),
                                   application);
  for (guint i = 0; i < G_N_ELEMENTS (settings); i++)
    {
      g_autoptr (GAction) action = g_settings_create_action (hl_get_settings (), settings[i]);

      g_action_map_add_action (G_ACTION_MAP (application), action);
    }
  for (guint i = 0; i < G_N_ELEMENTS (accelerators); i++)
    gtk_application_set_accels_for_action (GTK_APPLICATION (application), accelerators[i][0],
                                           (const char *[]){ accelerators[i][1], NULL });
  g_signal_connect (hl_get_settings (), "changed::style", G_CALLBACK (apply_style_cb), NULL);
  apply_style_cb (hl_get_settings ());
}

static int
hl_application_handle_local_options (GApplication *application, GVariantDict *options)
{
  if (!g_variant_dict_contains (options, "version"))
    return -1;
  g_print ("hypnolens %s\n", HL_VERSION);
  return 0;
}

static void
hl_application_class_init (HlApplicationClass *class)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS (class);

  application_class->startup = hl_application_startup;
  application_class->activate = hl_application_activate;
  application_class->open = hl_application_open;
  application_class->handle_local_options = hl_application_handle_local_options;
}

static void
hl_application_init (HlApplication *self)
{
  g_application_add_main_option (G_APPLICATION (self), "version", 0, 0, G_OPTION_ARG_NONE,
                                 _ ("Print the version"), NULL);
  g_application_set_option_context_parameter_string (G_APPLICATION (self), _ ("[RECORDING…]"));
}

HlApplication *
hl_application_new (void)
{
  g_set_application_name ("Hypnolens");
  return g_object_new (HL_TYPE_APPLICATION, "application-id", HL_APP_ID, "flags",
                       G_APPLICATION_HANDLES_OPEN, NULL);
}
