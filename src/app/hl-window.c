/* The window's frame: its title, menus, progress and messages. */
#include "app/hl-compare-panel.h"
#include "app/hl-notes-panel.h"
#include "app/hl-summary-panel.h"
#include "app/hl-welcome.h"
#include "app/hl-why-panel.h"
#include "app/hl-window-private.h"
#include "io/hl-clock.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define TOAST_S 4

G_DEFINE_FINAL_TYPE (HlWindow, hl_window, ADW_TYPE_APPLICATION_WINDOW)

void
hl_window_show_dialog (HlWindow *self, GtkWindow *dialog)
{
  GtkEventController *keys = gtk_shortcut_controller_new ();

  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys), gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Escape, 0),
                                                        gtk_named_action_new ("window.close")));
  gtk_widget_add_controller (GTK_WIDGET (dialog), keys);
  hl_widget_polish (GTK_WIDGET (dialog));
  gtk_window_set_transient_for (dialog, GTK_WINDOW (self));
  gtk_window_present (dialog);
}

/* A file's name may be the patient's, so it is hidden with the rest. */
static void
show_title (HlWindow *self)
{
  const HlRecording *recording = hl_session_get (self->session)->recording;
  g_autoptr (GString) subtitle = g_string_new (NULL);
  g_autofree char *title = NULL;

  if (recording == NULL)
    title = g_strdup ("Hypnolens");
  else if (!g_settings_get_boolean (hl_get_settings (), "show-identity"))
    title = g_strdup (_ ("Identity hidden"));
  else
    {
      GDateTime *start = hl_recording_get_start (recording);
      g_autofree char *date =
          start != NULL && hl_clock_has_date (start) ? g_date_time_format (start, "%F") : NULL;

      title = g_filename_display_basename (hl_recording_get_path (recording));
      g_string_append (subtitle, hl_recording_get_patient (recording));
      if (date != NULL)
        g_string_append_printf (subtitle, "%s%s", subtitle->len > 0 ? " · " : "", date);
    }
  if (recording != NULL && hl_recording_is_synthetic (recording))
    g_string_assign (subtitle, _ ("Synthetic: this night comes from no patient"));
  gtk_window_set_title (GTK_WINDOW (self), title);
  adw_window_title_set_title (self->title, title);
  adw_window_title_set_subtitle (self->title, subtitle->str);
}

static void
add_warning (HlWindow *self, GHashTable *seen, const char *text)
{
  if (g_hash_table_add (seen, (gpointer) text))
    gtk_box_append (self->warnings, hl_label_new (text, NULL));
}

static void
show_warnings (HlWindow *self, const HlSessionState *state)
{
  const HlScoring *scoring = state->study != NULL ? hl_study_get_scoring (state->study) : NULL;
  const GPtrArray *measured =
      scoring != NULL ? hl_scorer_get_measurements (scoring->scorer)->warnings : NULL;
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);

  hl_box_clear (self->warnings);
  for (guint i = 0;
       state->recording != NULL && hl_recording_get_warnings (state->recording)[i] != NULL; i++)
    add_warning (self, seen, hl_recording_get_warnings (state->recording)[i]);
  for (guint i = 0; state->montage != NULL && hl_montage_get_warnings (state->montage)[i] != NULL;
       i++)
    add_warning (self, seen, hl_montage_get_warnings (state->montage)[i]);
  for (guint i = 0; measured != NULL && i < measured->len; i++)
    add_warning (self, seen, measured->pdata[i]);
  gtk_widget_set_visible (self->warnings_button, g_hash_table_size (seen) > 0);
}

static void
session_changed_cb (HlWindow *self, HlChanged changed)
{
  const HlSessionState *state = hl_session_get (self->session);

  if (self->closed)
    return;
  if (changed & HL_CHANGED_CHANNELS && changed & HL_CHANGED_STUDY)
    {
      gtk_stack_set_visible_child (self->pages,
                                   state->study != NULL ? self->workspace : self->welcome);
      gtk_widget_set_visible (GTK_WIDGET (self->method_button), state->study != NULL);
      show_title (self);
      show_warnings (self, state);
    }
  if (changed & HL_CHANGED_STATUS)
    {
      gtk_widget_set_visible (self->progress_box, !isnan (state->progress));
      gtk_progress_bar_set_fraction (self->progress, fmax (state->progress, 0));
      hl_window_update_actions (self);
      if (state->study != NULL)
        gtk_menu_button_set_label (
            self->method_button, hl_method_get_title (hl_study_get_review (state->study)->method));
    }
  if (changed & (HL_CHANGED_POSITION | HL_CHANGED_STUDY) && state->study != NULL)
    {
      g_autofree char *position = hl_describe_position (self->session);

      hl_widget_set_spoken_name (GTK_WIDGET (self->traces), position);
    }
}

static void
message_cb (HlWindow *self, const char *message)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", message, "wrap", TRUE, "max-width-chars", 90,
                    "margin-top", 6, "margin-bottom", 6, NULL);
  AdwToast *toast;

  if (self->closed)
    {
      g_object_unref (g_object_ref_sink (label));
      return;
    }
  if (self->toast != NULL)
    adw_toast_dismiss (self->toast);
  toast = g_object_new (ADW_TYPE_TOAST, "custom-title", label, "timeout", TOAST_S, NULL);
  g_set_weak_pointer (&self->toast, toast);
  adw_toast_overlay_add_toast (self->toasts, toast);
}

static void
close_anyway_cb (HlWindow *self, const char *response)
{
  if (g_str_equal (response, "discard"))
    gtk_window_destroy (GTK_WINDOW (self));
  else if (g_str_equal (response, "save"))
    g_action_group_activate_action (G_ACTION_GROUP (self), "save-as", NULL);
}

static gboolean
hl_window_close_request (GtkWindow *window)
{
  HlWindow *self = HL_WINDOW (window);
  const HlSessionState *state = hl_session_get (self->session);
  AdwMessageDialog *dialog;
  int width, height;

  gtk_window_get_default_size (window, &width, &height);
  g_settings_set (hl_get_settings (), "window-size", "(iib)", width, height,
                  gtk_window_is_maximized (window));
  if (state->save_error != NULL)
    hl_session_save (self->session);
  if (state->save_error == NULL)
    return GTK_WINDOW_CLASS (hl_window_parent_class)->close_request (window);

  dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (
      window, _ ("Your Latest Edits Are Not Saved"), state->save_error->message));
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "discard", _ ("_Discard Them"),
                                    "save", _ ("_Save Elsewhere…"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response (dialog, "save");
  g_signal_connect_object (dialog, "response", G_CALLBACK (close_anyway_cb), self,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (dialog));
  return GDK_EVENT_STOP;
}

/* A pending task may hold the window for longer, so its work ends here and not on disposal. */
static void
hl_window_unrealize (GtkWidget *widget)
{
  HlWindow *self = HL_WINDOW (widget);

  self->closed = TRUE;
  hl_session_close (self->session);
  GTK_WIDGET_CLASS (hl_window_parent_class)->unrealize (widget);
}

static void
hl_window_finalize (GObject *object)
{
  HlWindow *self = HL_WINDOW (object);

  g_clear_weak_pointer (&self->toast);
  g_clear_object (&self->file);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (hl_window_parent_class)->finalize (object);
}

static void
hl_window_class_init (HlWindowClass *class)
{
  const GType children[] = { HL_TYPE_COMPARE_PANEL, HL_TYPE_GRID,     HL_TYPE_NOTES_PANEL,
                             HL_TYPE_NOTICE,        HL_TYPE_OVERVIEW, HL_TYPE_SCORE_BAR,
                             HL_TYPE_SUMMARY_PANEL, HL_TYPE_TRACES,   HL_TYPE_TUNE_PANEL,
                             HL_TYPE_WELCOME,       HL_TYPE_WHY_PANEL };

  G_OBJECT_CLASS (class)->finalize = hl_window_finalize;
  GTK_WIDGET_CLASS (class)->unrealize = hl_window_unrealize;
  GTK_WINDOW_CLASS (class)->close_request = hl_window_close_request;
  for (guint i = 0; i < G_N_ELEMENTS (children); i++)
    g_type_ensure (children[i]);
  HL_SET_TEMPLATE (class, "window");
  HL_BIND (class, HlWindow, open_button);
  HL_BIND (class, HlWindow, title);
  HL_BIND (class, HlWindow, menu_button);
  HL_BIND (class, HlWindow, method_button);
  HL_BIND (class, HlWindow, warnings_button);
  HL_BIND (class, HlWindow, warnings);
  HL_BIND (class, HlWindow, notice);
  HL_BIND (class, HlWindow, toasts);
  HL_BIND (class, HlWindow, progress_box);
  HL_BIND (class, HlWindow, progress);
  HL_BIND (class, HlWindow, pages);
  HL_BIND (class, HlWindow, welcome);
  HL_BIND (class, HlWindow, workspace);
  HL_BIND (class, HlWindow, overview);
  HL_BIND (class, HlWindow, traces);
  HL_BIND (class, HlWindow, grid);
  HL_BIND (class, HlWindow, score_bar);
  HL_BIND (class, HlWindow, side);
  HL_BIND (class, HlWindow, panels);
  HL_BIND (class, HlWindow, tune_panel);
}

static void
add_menus (HlWindow *self)
{
  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (HL_RESOURCE_PATH "/ui/menus.ui");
  g_autoptr (GMenu) recent = g_menu_new ();
  const HlHypnogramFormat *format;

  for (guint i = 0; (format = hl_hypnogram_get_format (i)) != NULL; i++)
    hl_menu_add (G_MENU (gtk_builder_get_object (builder, "formats")), _ (format->title),
                 "win.export", format->name);
  for (HlMethod method = 0; method < HL_N_METHODS; method++)
    hl_menu_add (G_MENU (gtk_builder_get_object (builder, "methods")), hl_method_get_title (method),
                 "win.method", hl_method_to_string (method));
  hl_recent_fill_menu (recent);
  hl_menu_button_set_lazily (self->menu_button,
                             G_MENU_MODEL (gtk_builder_get_object (builder, "main")));
  hl_menu_button_set_lazily (self->method_button,
                             G_MENU_MODEL (gtk_builder_get_object (builder, "method")));
  adw_split_button_set_menu_model (self->open_button, G_MENU_MODEL (recent));
}

static void
hl_window_init (HlWindow *self)
{
  self->session = hl_session_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
  hl_window_add_actions (self);
  hl_window_add_file_actions (self);
  hl_window_add_opening (self);
  hl_window_add_keys (self);
  add_menus (self);
  hl_widget_polish (GTK_WIDGET (self));

  hl_notice_set_session (self->notice, self->session);
  hl_overview_set_session (self->overview, self->session);
  hl_traces_set_session (self->traces, self->session);
  hl_grid_set_session (self->grid, self->session);
  hl_score_bar_set_session (self->score_bar, self->session);
  for (GtkWidget *panel = gtk_widget_get_first_child (GTK_WIDGET (self->panels)); panel != NULL;
       panel = gtk_widget_get_next_sibling (panel))
    hl_panel_set_session (HL_PANEL (panel), self->session);
  hl_session_observe (self->session, G_CALLBACK (session_changed_cb), self);
  g_signal_connect_object (self->session, "message", G_CALLBACK (message_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (hl_get_settings (), "changed::show-identity", G_CALLBACK (show_title),
                           self, G_CONNECT_SWAPPED);
  g_settings_bind (hl_get_settings (), "show-grid", self->grid, "visible", G_SETTINGS_BIND_GET);
  session_changed_cb (self, HL_CHANGED_ALL);
}

HlWindow *
hl_window_new (GtkApplication *application)
{
  int width, height;
  gboolean maximized;

  g_settings_get (hl_get_settings (), "window-size", "(iib)", &width, &height, &maximized);
  return g_object_new (HL_TYPE_WINDOW, "application", application, "default-width", width,
                       "default-height", height, "maximized", maximized, NULL);
}
