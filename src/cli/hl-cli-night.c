#include "cli/hl-cli-night.h"

#include "base/hl-error.h"
#include "cli/hl-cli-files.h"
#include "cli/hl-cli-hypnogram.h"
#include "cli/hl-cli-montage.h"
#include "study/hl-store.h"
#include "tune/hl-adaptation.h"
#include "tune/hl-scored-night.h"

#include <glib/gi18n-lib.h>

void
hl_night_options_add (HlNightOptions *self, GOptionContext *context)
{
  const GOptionEntry entries[] = {
    { "labels", 0, 0, G_OPTION_ARG_FILENAME, &self->labels_path,
      N_ ("Take a hypnogram’s stages as labels; “?” is an epoch without one"), N_ ("FILE") },
    { "adapt", 0, 0, G_OPTION_ARG_NONE, &self->adapt,
      N_ ("Adapt the thresholds to the night, without labels") },
    { "fresh", 0, 0, G_OPTION_ARG_NONE, &self->fresh, N_ ("Ignore the saved study") },
    { "last-good", 0, 0, G_OPTION_ARG_NONE, &self->last_good,
      N_ ("Use the last good copy of the saved study") },
    G_OPTION_ENTRY_NULL,
  };

  hl_method_options_add (&self->method, context);
  g_option_context_add_main_entries (context, entries, GETTEXT_PACKAGE);
  hl_cli_add_montage_options (context, &self->choice);
  hl_cli_add_hypnogram_options (context, &self->hypnogram);
}

GStrv
hl_night_options_parse (HlNightOptions *self, GOptionContext *context, char **arguments, guint most,
                        HlExit *status)
{
  g_auto (GStrv) operands = hl_cli_parse (context, arguments, 1, most);

  *status = operands != NULL ? hl_method_options_load (&self->method) : HL_EXIT_BAD_USAGE;
  if (*status == HL_EXIT_DONE && self->labels_path != NULL
      && (operands[1] != NULL || g_file_test (operands[0], G_FILE_TEST_IS_DIR)))
    *status = hl_cli_bad_usage (_ ("--labels is for one night"));
  return *status == HL_EXIT_DONE ? g_steal_pointer (&operands) : NULL;
}

void
hl_night_options_clear (HlNightOptions *self)
{
  hl_method_options_clear (&self->method);
  g_clear_pointer (&self->choice, hl_montage_choice_free);
  g_clear_pointer (&self->labels_path, g_free);
}

static HlStudy *
load_saved (const HlNightOptions *options, HlRecording *recording, GError **error)
{
  const char *path = hl_recording_get_path (recording);
  g_autoptr (HlStore) store = options->fresh ? NULL : hl_store_new (recording);
  g_autofree char *name =
      store != NULL ? g_filename_display_name (hl_store_get_path (store)) : NULL;
  g_autoptr (GError) cause = NULL;
  HlStudy *study = NULL;

  if (store != NULL && hl_store_has_study (store))
    study =
        hl_store_load (store, options->last_good ? HL_RECOVER_LAST_GOOD : HL_RECOVER_NOT, &cause);
  if (study != NULL)
    hl_cli_note (path, _ ("Using the saved study %s. --fresh ignores it."), name);
  else if (cause != NULL && g_error_matches (cause, HL_ERROR, HL_ERROR_MISMATCH))
    hl_cli_warn (path, _ ("%s, and was ignored."), cause->message);
  else if (cause != NULL)
    {
      hl_fail (error, cause->code,
               hl_store_has_last_good (store)
                   ? _ ("%s. --last-good uses its last good copy, and --fresh ignores it.")
                   : _ ("%s. --fresh ignores it."),
               cause->message);
      return NULL;
    }
  return study != NULL ? study
                       : hl_study_new (hl_review_new (hl_recording_get_n_epochs (recording)), NULL);
}

static gboolean
add_labels (const HlNightOptions *options, const HlMeasurements *measurements, HlReview *review,
            GError **error)
{
  g_autoptr (HlHypnogram) labels =
      hl_hypnogram_load_for (options->labels_path, measurements, &options->hypnogram, error);
  g_autofree char *name = g_filename_display_name (options->labels_path);

  if (labels == NULL)
    {
      g_prefix_error (error, "%s: ", name);
      return FALSE;
    }
  hl_cli_warn_all (options->labels_path, labels->warnings);
  for (guint epoch = 0; epoch < review->n_epochs; epoch++)
    if (labels->stages[epoch] != HL_STAGE_NONE)
      review->labels[epoch] = labels->stages[epoch];
  return TRUE;
}

/* What an option changes is no longer what was saved, or signed. */
static void
apply_options (const HlNightOptions *options, HlReview *review)
{
  const HlMethodOptions *method = &options->method;

  if ((method->has_method && method->method != review->method) || method->model != NULL
      || method->thresholds_path != NULL || options->labels_path != NULL || options->adapt
      || options->choice != NULL)
    {
      g_clear_pointer (&review->kept, g_free);
      hl_review_set_final (review, FALSE);
    }
  if (method->has_method)
    review->method = method->method;
  if (method->model != NULL)
    hl_review_set_model (review, method->model);
  if (method->thresholds_path != NULL)
    review->thresholds = method->thresholds;
}

static gboolean
adapt (HlStudy *study, GError **error)
{
  g_autoptr (HlReview) review = hl_review_copy (hl_study_get_review (study));

  return hl_adapt (hl_study_get_scoring (study), HL_ADAPT_BY_SATUD, &review->thresholds, NULL,
                   error)
         && hl_study_commit (study, g_steal_pointer (&review), error);
}

static HlMeasurements *
measure (const HlNightOptions *options, const char *path, HlStudy **saved,
         const HlProgress *progress, GError **error)
{
  g_autoptr (HlRecording) recording = NULL;
  g_autoptr (HlMontage) montage = NULL;

  if (!hl_path_is_recording (path))
    return hl_measurements_load (path, NULL, progress, error);
  recording = hl_recording_open (path, error);
  *saved = recording != NULL ? load_saved (options, recording, error) : NULL;
  montage =
      *saved != NULL ? hl_montage_new (
          recording,
          options->choice != NULL ? options->choice : hl_study_get_review (*saved)->montage, error)
                     : NULL;
  return montage != NULL ? hl_measure (montage, progress, error) : NULL;
}

HlStudy *
hl_night_load (const HlNightOptions *options, const char *path, const HlProgress *progress,
               GError **error)
{
  g_autoptr (HlStudy) saved = NULL;
  g_autoptr (HlMeasurements) measurements = measure (options, path, &saved, progress, error);
  g_autoptr (HlReview) review = NULL;
  g_autoptr (HlStudy) study = NULL;

  if (measurements == NULL)
    return NULL;
  hl_cli_warn_all (path, measurements->warnings);
  review = saved != NULL ? hl_review_copy (hl_study_get_review (saved))
                         : hl_review_new (measurements->n_epochs);
  apply_options (options, review);
  if (options->labels_path != NULL && !add_labels (options, measurements, review, error))
    return NULL;

  study = hl_study_new (g_steal_pointer (&review), NULL);
  if (!hl_study_set_measurements (study, measurements, error)
      || (options->adapt && !adapt (study, error)))
    return NULL;
  if (hl_study_get_review (study)->kept != NULL)
    hl_cli_note (path, _ ("The stages are those that the study was saved with. Scoring it again "
                          "would change some."));
  return g_steal_pointer (&study);
}

HlLights
hl_night_find_lights (const HlStudy *study)
{
  const HlMontage *montage =
      hl_scorer_get_measurements (hl_study_get_scoring (study)->scorer)->montage;
  g_autoptr (GArray) annotations =
      montage != NULL
          ? hl_recording_read_annotations (hl_montage_get_recording (montage), NULL, NULL)
          : NULL;

  return hl_lights_find (annotations);
}

HlExit
hl_night_run (GOptionContext *context, char **arguments, HlExit (*check) (gpointer user_data),
              HlNightFunc func, gpointer user_data)
{
  g_auto (HlNightOptions) options = { 0 };
  g_autofree char *output = NULL;
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_ ("Write to FILE"), N_ ("FILE") },
    G_OPTION_ENTRY_NULL,
  };
  const HlProgress progress = hl_cli_progress_begin (_ ("Scoring"));
  g_auto (GStrv) operands = NULL;
  g_autoptr (HlStudy) study = NULL;
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;
  HlExit status;

  g_option_context_add_main_entries (context, entries, GETTEXT_PACKAGE);
  hl_night_options_add (&options, context);
  operands = hl_night_options_parse (&options, context, arguments, 1, &status);
  if (operands == NULL || (check != NULL && (status = check (user_data)) != HL_EXIT_DONE))
    return status;
  if (hl_cli_is_same_file (output, operands[0])
      || hl_cli_is_same_file (output, options.labels_path))
    hl_fail (&error, HL_ERROR_CONFLICT, _ ("The output would replace this very file"));
  else
    study = hl_night_load (&options, operands[0], &progress, &error);
  text = study != NULL ? func (study, user_data, &error) : NULL;
  return text != NULL ? hl_cli_write (output, text) : hl_cli_bad_input (operands[0], error);
}
