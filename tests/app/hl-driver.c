#include "app/hl-driver.h"

#include <gdk/x11/gdkx.h>
#include <locale.h>
#include <math.h>

/* Longer than a panel waits before it refreshes. */
#define SETTLE_MS 160

static char *home;

void
hl_driver_pause (guint milliseconds)
{
  const gint64 end = g_get_monotonic_time () + 1000 * (gint64) milliseconds;

  do
    {
      while (g_main_context_iteration (NULL, FALSE))
        continue;
      g_usleep (1000);
    }
  while (g_get_monotonic_time () < end);
}

static void
exited_cb (GObject *process, GAsyncResult *result, gpointer done)
{
  g_assert_true (g_subprocess_wait_check_finish (G_SUBPROCESS (process), result, NULL));
  *(gboolean *) done = TRUE;
}

G_GNUC_PRINTF (1, 2) static void xdotool (const char *format, ...)
{
  g_autofree char *words = NULL, *line = NULL;
  g_auto (GStrv) command = NULL;
  g_autoptr (GSubprocess) process = NULL;
  gboolean done = FALSE;
  va_list arguments;

  va_start (arguments, format);
  words = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  line = g_strconcat ("xdotool ", words, NULL);
  g_assert_true (g_shell_parse_argv (line, NULL, &command, NULL));
  process = g_subprocess_newv ((const char *const *) command, G_SUBPROCESS_FLAGS_NONE, NULL);
  g_subprocess_wait_check_async (process, NULL, exited_cb, &done);
  while (!done)
    g_main_context_iteration (NULL, TRUE);
  gdk_display_sync (gdk_display_get_default ());
  hl_driver_pause (SETTLE_MS);
}

static gulong
get_xid (GtkWidget *widget)
{
  return gdk_x11_surface_get_xid (gtk_native_get_surface (gtk_widget_get_native (widget)));
}

GtkWidget *
hl_driver_get_top (HlDriver *self)
{
  GListModel *windows = gtk_window_get_toplevels ();

  for (guint i = g_list_model_get_n_items (windows); i-- > 0;)
    {
      g_autoptr (GtkWindow) window = g_list_model_get_item (windows, i);

      if (gtk_widget_get_mapped (GTK_WIDGET (window)) && gtk_window_get_modal (window))
        return GTK_WIDGET (window);
    }
  return GTK_WIDGET (self->window);
}

/* There is no window manager to hand the focus over. */
static void
focus_top (HlDriver *self)
{
  GtkWidget *top = hl_driver_get_top (self);

  if (top != self->focused)
    xdotool ("windowraise %lu windowfocus %lu", get_xid (top), get_xid (top));
  g_set_weak_pointer (&self->focused, top);
}

void
hl_driver_press (HlDriver *self, const char *keys)
{
  focus_top (self);
  xdotool ("key --delay 40 %s", keys);
}

void
hl_driver_type (HlDriver *self, const char *text)
{
  g_autofree char *quoted = g_shell_quote (text);

  focus_top (self);
  xdotool ("type --delay 10 -- %s", quoted);
}

void
hl_driver_point (GtkWidget *widget, double x, double y, const char *then)
{
  GtkNative *native = gtk_widget_get_native (widget);
  double left, top;

  g_assert_true (gtk_widget_translate_coordinates (widget, GTK_WIDGET (native), x, y, &x, &y));
  gtk_native_get_surface_transform (native, &left, &top);
  xdotool ("mousemove --window %lu %ld %ld sleep 0.05 %s", get_xid (widget), lround (x + left),
           lround (y + top), then);
}

/* GTK drops a click whose button is already up again when it hears of the press. */
void
hl_driver_click_at (GtkWidget *widget, double x, double y)
{
  hl_driver_point (widget, x, y, "mousedown 1");
  xdotool ("mouseup 1");
}

void
hl_driver_drag (GtkWidget *widget, double x, double y, double to_x)
{
  hl_driver_point (widget, x, y, "mousedown 1");
  hl_driver_point (widget, (x + to_x) / 2, y, "");
  hl_driver_point (widget, to_x, y, "mouseup 1");
}

GtkWidget *
hl_driver_find (GtkWidget *root, const char *text)
{
  GtkWidget *found = NULL;

  if (!gtk_widget_get_mapped (root))
    return NULL;
  if (GTK_IS_LABEL (root)
          ? (*text == '=' ? g_str_equal (gtk_label_get_text (GTK_LABEL (root)), text + 1)
                          : strstr (gtk_label_get_text (GTK_LABEL (root)), text) != NULL)
          : g_strcmp0 (gtk_widget_get_tooltip_text (root), text) == 0)
    return root;
  for (GtkWidget *child = gtk_widget_get_last_child (root); child != NULL && found == NULL;
       child = gtk_widget_get_prev_sibling (child))
    found = hl_driver_find (child, text);
  return found;
}

GtkWidget *
hl_driver_expect (HlDriver *self, const char *text)
{
  g_test_message ("Expecting “%s”", text);
  hl_wait_until (hl_driver_find (hl_driver_get_top (self), text) != NULL);
  return hl_driver_find (hl_driver_get_top (self), text);
}

void
hl_driver_click (HlDriver *self, const char *text)
{
  GtkWidget *widget;

  hl_driver_expect (self, text);
  hl_driver_pause (2 * SETTLE_MS);
  widget = hl_driver_expect (self, text);
  hl_driver_click_at (widget, gtk_widget_get_width (widget) / 2.0,
                      gtk_widget_get_height (widget) / 2.0);
}

void
hl_driver_choose (HlDriver *self, const char *path)
{
  hl_wait_until (GTK_IS_FILE_CHOOSER (hl_driver_get_top (self)));
  hl_driver_pause (3 * SETTLE_MS);
  hl_driver_press (self, gtk_file_chooser_get_action (GTK_FILE_CHOOSER (hl_driver_get_top (self)))
                                 == GTK_FILE_CHOOSER_ACTION_SAVE
                             ? "ctrl+a"
                             : "ctrl+l");
  hl_driver_type (self, path);
  hl_driver_pause (3 * SETTLE_MS);
  hl_driver_press (self, "Return");
  hl_wait_until (!GTK_IS_FILE_CHOOSER (hl_driver_get_top (self)));
}

void
hl_driver_begin_opening (HlDriver *self, const char *path)
{
  g_autoptr (GFile) file = path != NULL ? g_file_new_for_path (path) : NULL;

  self->window = hl_window_new (GTK_APPLICATION (g_application_get_default ()));
  self->state = hl_session_get (self->window->session);
  if (file != NULL)
    hl_window_open (self->window, file);
  gtk_window_present (GTK_WINDOW (self->window));
}

void
hl_driver_wait_for_stages (HlDriver *self)
{
  hl_wait_until (self->state->study != NULL && hl_study_get_scoring (self->state->study) != NULL
                 && isnan (self->state->progress)
                 && gtk_widget_get_width (GTK_WIDGET (self->window->traces)) > 0);
  hl_driver_pause (SETTLE_MS);
}

void
hl_driver_reopen (HlDriver *self)
{
  hl_driver_press (self, "ctrl+q");
  hl_wait_until (gtk_application_get_windows (GTK_APPLICATION (g_application_get_default ()))
                 == NULL);
  hl_driver_begin_opening (self, self->path);
  hl_driver_wait_for_stages (self);
}

void
hl_driver_set_up (HlDriver *self, gconstpointer unused)
{
  static guint n_nights;
  g_autofree char *name = g_strdup_printf ("night-%u", ++n_nights);

  self->path = hl_test_write_demo (name, 2, 1);
  hl_driver_begin_opening (self, self->path);
  hl_driver_wait_for_stages (self);
}

static void
remove_tree (const char *path)
{
  g_free (
      hl_test_run_take_output (hl_test_run ((const char *[]){ "rm", "-rf", "--", path, NULL })));
}

void
hl_driver_tear_down (HlDriver *self, gconstpointer unused)
{
  g_autofree char *settings = g_build_filename (g_get_user_config_dir (), "hypnolens", NULL);
  g_autofree char *data = g_build_filename (g_get_user_data_dir (), "hypnolens", NULL);
  GList *windows;

  while ((windows = gtk_application_get_windows (GTK_APPLICATION (g_application_get_default ())))
         != NULL)
    gtk_window_destroy (windows->data);
  hl_driver_pause (SETTLE_MS);
  g_clear_weak_pointer (&self->focused);
  remove_tree (settings);
  remove_tree (data);
  g_free (self->path);
}

/* GLib's own isolation would also hide the system's icons and schemas. */
void
hl_driver_init (int *argc, char ***argv)
{
  static const char *const variables[] = { "XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME",
                                           "XDG_STATE_HOME" };

  home = g_dir_make_tmp ("hypnolens-XXXXXX", NULL);
  g_setenv ("HOME", home, TRUE);
  for (guint i = 0; i < G_N_ELEMENTS (variables); i++)
    g_unsetenv (variables[i]);
  setlocale (LC_ALL, "C.UTF-8");
  g_test_init (argc, argv, NULL);
}

int
hl_driver_run (void)
{
  g_autoptr (HlApplication) application = hl_application_new ();
  int status;

  g_application_set_flags (G_APPLICATION (application),
                           G_APPLICATION_HANDLES_OPEN | G_APPLICATION_NON_UNIQUE);
  g_assert_true (g_application_register (G_APPLICATION (application), NULL, NULL));
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, NULL);
  status = g_test_run ();
  remove_tree (home);
  return status;
}
