/* Getting a recording into a window: by chooser, drop, recent list or demo, and past a bad study
 * file. */
#include "app/hl-welcome.h"
#include "app/hl-window-private.h"
#include "base/hl-error.h"
#include "study/hl-demo.h"

#include <glib/gi18n-lib.h>

static const HlDemo demo = { .hours = 8, .rate_hz = 100, .seed = 1 };

static void begin_opening (HlWindow *self, HlRecovery recovery);

gboolean
hl_window_has_file (HlWindow *self, GFile *file)
{
  return file == NULL || self->file == NULL ? file == self->file : g_file_equal (file, self->file);
}

static void
recover_cb (HlWindow *self, const char *response)
{
  if (g_str_equal (response, "last-good"))
    begin_opening (self, HL_RECOVER_LAST_GOOD);
  else if (g_str_equal (response, "anyway"))
    begin_opening (self, HL_RECOVER_DESPITE_MISMATCH);
  else if (g_str_equal (response, "afresh"))
    begin_opening (self, HL_RECOVER_AFRESH);
  else
    g_clear_object (&self->file);
}

static void
offer_recovery (HlWindow *self, HlStudyFault fault, const GError *error)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (
      adw_message_dialog_new (GTK_WINDOW (self), _ ("Cannot Use the Saved Study"), NULL));

  adw_message_dialog_format_body (
      dialog, _ ("%s\n\nWhatever you choose, that file stays as it is."), error->message);
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "afresh", _ ("Start _Afresh"),
                                    NULL);
  if (g_error_matches (error, HL_ERROR, HL_ERROR_MISMATCH))
    adw_message_dialog_add_response (dialog, "anyway", _ ("_Use It Anyway"));
  else if (fault.has_last_good)
    {
      adw_message_dialog_add_response (dialog, "last-good", _ ("Open the _Last Good Copy"));
      adw_message_dialog_set_default_response (dialog, "last-good");
    }
  g_signal_connect_object (dialog, "response", G_CALLBACK (recover_cb), self, G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
give_up (HlWindow *self, const GError *error)
{
  g_autofree char *place = g_file_get_parse_name (self->file);
  g_autofree char *name = g_path_get_basename (place);
  g_autofree char *heading = g_strdup_printf (_ ("Cannot Open “%s”"), name);

  g_clear_object (&self->file);
  if (!g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    hl_show_error (GTK_WIDGET (self), heading, error);
}

static void
opened_cb (GObject *session, GAsyncResult *result, gpointer window)
{
  g_autoptr (HlWindow) self = window;
  g_autoptr (GError) error = NULL;
  HlStudyFault fault;

  if (self->closed)
    return;
  if (hl_session_open_finish (self->session, result, &fault, &error))
    {
      hl_recent_add (self->file);
      gtk_widget_grab_focus (GTK_WIDGET (self->traces));
    }
  else if (fault.in_study_file)
    offer_recovery (self, fault, error);
  else
    give_up (self, error);
}

static void
begin_opening (HlWindow *self, HlRecovery recovery)
{
  hl_session_open_async (self->session, g_file_peek_path (self->file), recovery, opened_cb,
                         g_object_ref (self));
}

void
hl_window_open (HlWindow *self, GFile *file)
{
  g_autoptr (GError) error = NULL;

  g_return_if_fail (self->file == NULL);
  self->file = g_object_ref (file);
  if (hl_file_check_local (file, &error))
    begin_opening (self, HL_RECOVER_NOT);
  else
    give_up (self, error);
}

static void
open_anywhere (GFile *file)
{
  hl_application_open_file (HL_APPLICATION (g_application_get_default ()), file);
}

static void
open_path (GtkWidget *window, const char *path, gconstpointer unused)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);

  open_anywhere (file);
}

static void
open_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  hl_choose_file (self, _ ("Open a Recording"), NULL, "edf|bdf|rec|hypnolens", open_path, NULL);
}

static void
open_uri_cb (GSimpleAction *action, GVariant *uri, gpointer self)
{
  g_autoptr (GFile) file = g_file_new_for_uri (g_variant_get_string (uri, NULL));

  open_anywhere (file);
}

static void
write_demo_in_thread (GTask *task, gpointer window, gpointer path, GCancellable *cancellable)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (HlHypnogram) truth = NULL;
  GError *error = NULL;

  g_mkdir_with_parents (folder, 0700);
  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    truth = hl_demo_write (&demo, path, &error);
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
}

static void
demo_written_cb (GObject *window, GAsyncResult *result, gpointer action)
{
  g_autoptr (GError) error = NULL;

  if (HL_WINDOW (window)->closed)
    return;
  g_simple_action_set_enabled (action, TRUE);
  if (g_task_propagate_boolean (G_TASK (result), &error))
    open_path (NULL, g_task_get_task_data (G_TASK (result)), NULL);
  else
    hl_show_error (GTK_WIDGET (window), _ ("Cannot Make the Demo Night"), error);
}

static void
open_demo_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autoptr (GTask) task = g_task_new (self, NULL, demo_written_cb, action);

  g_simple_action_set_enabled (action, FALSE);
  hl_session_say (HL_WINDOW (self)->session, _ ("Making a synthetic night…"));
  g_task_set_task_data (
      task, g_build_filename (g_get_user_cache_dir (), "hypnolens", "demo.edf", NULL), g_free);
  g_task_run_in_thread (task, write_demo_in_thread);
}

static gboolean
drop_cb (GtkDropTarget *target, const GValue *value)
{
  for (const GSList *link = g_value_get_boxed (value); link != NULL; link = link->next)
    open_anywhere (link->data);
  return TRUE;
}

void
hl_window_add_opening (HlWindow *self)
{
  static const GActionEntry entries[] = { { "open", open_cb },
                                          { "open-uri", open_uri_cb, "s" },
                                          { "open-demo", open_demo_cb } };
  GtkDropTarget *target = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  g_signal_connect (target, "drop", G_CALLBACK (drop_cb), NULL);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (target));
}
