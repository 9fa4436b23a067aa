/* The actions that read or write another file for the open study. */
#include "app/hl-import-dialog.h"
#include "app/hl-window-private.h"
#include "base/hl-path.h"
#include "io/hl-file.h"
#include "study/hl-report.h"

#include <glib/gi18n-lib.h>

static const HlSessionState *
get_state (gpointer self)
{
  return hl_session_get (HL_WINDOW (self)->session);
}

/* Offers the recording's name with another ending. */
static void
choose_output (gpointer self, const char *title, const char *ending, HlFileFunc func,
               gconstpointer user_data)
{
  g_autofree char *stem = hl_path_get_stem (hl_recording_get_path (get_state (self)->recording));
  g_autofree char *name = g_strconcat (stem, ending, NULL);

  hl_choose_file (self, title, name, NULL, func, user_data);
}

static void
conclude_writing (GtkWidget *self, const char *path, const GError *error)
{
  g_autofree char *name = g_filename_display_basename (path);

  if (error != NULL)
    hl_show_error (self, _ ("Cannot Save the File"), error);
  else
    hl_session_say (HL_WINDOW (self)->session, _ ("Saved “%s”"), name);
}

static void
export_to (GtkWidget *self, const char *path, gconstpointer format)
{
  const HlSessionState *state = get_state (self);
  GDateTime *start = hl_recording_get_start (state->recording);
  g_autoptr (HlHypnogram) hypnogram = hl_study_to_hypnogram (
      state->study,
      HL_EXPORT_CONFIDENCE | HL_EXPORT_REMARKS
          | (g_settings_get_boolean (hl_get_settings (), "export-events") ? HL_EXPORT_EVENTS : 0));
  g_autoptr (GError) error = NULL;

  if (hypnogram->start == NULL && start != NULL)
    hypnogram->start = g_date_time_ref (start);
  hl_hypnogram_save (hypnogram, path, ((const HlHypnogramFormat *) format)->name, &error);
  conclude_writing (self, path, error);
}

static void
export_cb (GSimpleAction *action, GVariant *name, gpointer self)
{
  const HlHypnogramFormat *format =
      hl_hypnogram_find_format (g_variant_get_string (name, NULL), NULL, NULL);
  g_autofree char *ending =
      format != NULL ? g_strconcat ("-stages.", format->extension, NULL) : NULL;

  if (format != NULL)
    choose_output (self, _ ("Export the Hypnogram"), ending, export_to, format);
}

static void
report_to (GtkWidget *self, const char *path, gconstpointer unused)
{
  const HlSessionState *state = get_state (self);
  g_autofree char *name = g_filename_display_basename (hl_recording_get_path (state->recording));
  const HlReport report = { state->study, state->annotated_lights,
                            g_settings_get_boolean (hl_get_settings (), "report-identity") ? name
                                                                                           : NULL };
  g_autoptr (GError) error = NULL;

  hl_report_save_pdf (&report, path, &error);
  conclude_writing (self, path, error);
}

static void
report_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  choose_output (self, _ ("Save the Report"), "-report.pdf", report_to, NULL);
}

static void
save_to (GtkWidget *self, const char *path, gconstpointer unused)
{
  g_autoptr (GError) error = NULL;

  if (!hl_session_save_as (HL_WINDOW (self)->session, path, &error))
    hl_show_error (self, _ ("Cannot Save the File"), error);
}

static void
save_as_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  choose_output (self, _ ("Keep the Study Elsewhere"), HL_STUDY_EXTENSION, save_to, NULL);
}

static void
import_from (GtkWidget *self, const char *path, gconstpointer unused)
{
  hl_window_show_dialog (HL_WINDOW (self), hl_import_dialog_new (HL_WINDOW (self)->session, path));
}

static void
import_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  hl_choose_file (self, _ ("Import a Scoring"), NULL, NULL, import_from, NULL);
}

static void
load_model_from (GtkWidget *self, const char *path, gconstpointer unused)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (HlModel) model = hl_model_load (path, &error);
  HlReview *review;

  if (model == NULL)
    {
      hl_show_error (self, _ ("Cannot Open the File"), error);
      return;
    }
  review = hl_session_begin_edit (HL_WINDOW (self)->session);
  hl_review_set_model (review, model);
  hl_session_commit (HL_WINDOW (self)->session, review);
}

static void
load_model_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  hl_choose_file (self, _ ("Load a Model"), NULL, "json", load_model_from, NULL);
}

static void
export_thresholds_to (GtkWidget *self, const char *path, gconstpointer unused)
{
  g_autofree char *text =
      hl_thresholds_to_text (&hl_study_get_review (get_state (self)->study)->thresholds);
  g_autoptr (GError) error = NULL;

  hl_file_write_export (path, text, -1, &error);
  conclude_writing (self, path, error);
}

static void
export_thresholds_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  choose_output (self, _ ("Export the Thresholds"), "-thresholds.csv", export_thresholds_to, NULL);
}

static void
load_thresholds_from (GtkWidget *self, const char *path, gconstpointer unused)
{
  g_autoptr (GError) error = NULL;
  HlThresholds thresholds;

  if (hl_thresholds_load (&thresholds, path, &error))
    hl_session_set_thresholds (HL_WINDOW (self)->session, &thresholds);
  else
    hl_show_error (self, _ ("Cannot Open the File"), error);
}

static void
load_thresholds_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  hl_choose_file (self, _ ("Load Thresholds"), NULL, "csv", load_thresholds_from, NULL);
}

void
hl_window_add_file_actions (HlWindow *self)
{
  static const GActionEntry entries[] = {
    { "export", export_cb, "s" },
    { "report", report_cb },
    { "save-as", save_as_cb },
    { "import", import_cb },
    { "load-model", load_model_cb },
    { "export-thresholds", export_thresholds_cb },
    { "load-thresholds", load_thresholds_cb },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
}
