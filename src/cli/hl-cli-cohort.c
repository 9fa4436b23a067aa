#include "cli/hl-cli-cohort.h"

#include "base/hl-error.h"
#include "base/hl-parallel.h"
#include "base/hl-path.h"
#include "cli/hl-cli-files.h"
#include "io/hl-file.h"
#include "io/hl-table.h"

#include <errno.h>
#include <glib/gi18n-lib.h>

typedef struct
{
  HlCohortJob job;
  char *output;
  GError *error;
  gboolean finished;
} Night;

typedef struct
{
  const HlCohort *cohort;
  HlCohortFunc func;
  gpointer user_data;
  Night *nights;
  guint n_nights;
  HlProgress progress;

  GMutex mutex; /* For all below, and for the nights' `finished` */
  guint n_finished;
  guint n_printed;
  HlExit status;
} Run;

void
hl_cohort_add_options (HlCohort *self, GOptionContext *context, const char *output_help)
{
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &self->output, output_help, N_ ("PATH") },
    { "table", 0, 0, G_OPTION_ARG_FILENAME, &self->table,
      N_ ("Write the sleep parameters as CSV, with a row for each night"), N_ ("FILE") },
    { "skip-existing", 0, 0, G_OPTION_ARG_NONE, &self->skip_existing,
      N_ ("Skip the nights whose output and row exist") },
    G_OPTION_ENTRY_NULL,
  };

  g_option_context_add_main_entries (context, entries, GETTEXT_PACKAGE);
}

void
hl_cohort_clear (HlCohort *self)
{
  g_clear_pointer (&self->output, g_free);
  g_clear_pointer (&self->table, g_free);
}

char *
hl_cohort_get_file_cell (const char *path)
{
  g_autofree char *name = g_filename_display_name (path);
  GString *cell = g_string_new (NULL);

  hl_append_text_cell (cell, name, ',');
  return g_string_free (g_string_append_c (cell, ','), FALSE);
}

static gboolean
write_table (const Run *self, GError **error)
{
  g_autoptr (GString) text = g_string_new (NULL);

  g_string_printf (text, "file,%s\n", self->cohort->table_header);
  for (const Night *night = self->nights; night < self->nights + self->n_nights; night++)
    if (night->finished && night->job.row != NULL)
      {
        g_autofree char *cell = hl_cohort_get_file_cell (night->job.path);

        g_string_append_printf (text, "%s%s\n", cell, night->job.row);
      }
  return hl_file_write_export (self->cohort->table, text->str, text->len, error);
}

/* Texts come out in the order of the files. The table is kept up to date, so a run can be resumed.
 */
static void
finish (Run *self, Night *night)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  night->finished = TRUE;
  for (; self->n_printed < self->n_nights && self->nights[self->n_printed].finished;
       self->n_printed++)
    {
      g_autofree char *text = g_steal_pointer (&self->nights[self->n_printed].job.text);

      if (text != NULL && self->status == HL_EXIT_DONE)
        self->status = hl_cli_write (NULL, text);
    }
  if (self->cohort->table != NULL && g_file_test (self->cohort->table, G_FILE_TEST_IS_REGULAR))
    write_table (self, NULL);
  hl_progress_report (&self->progress, (double) ++self->n_finished / self->n_nights, NULL);
}

static void
run_night_cb (guint index, gpointer data)
{
  Run *self = data;
  Night *night = &self->nights[index];

  if (!night->finished && night->error == NULL)
    self->func (&night->job, self->user_data, &night->error);
  finish (self, night);
}

static gboolean
names_folder (const char *output)
{
  g_autofree char *name = g_path_get_basename (output);

  if (g_file_test (output, G_FILE_TEST_EXISTS))
    return g_file_test (output, G_FILE_TEST_IS_DIR);
  return g_str_has_suffix (output, "/") || strchr (name, '.') == NULL;
}

static void
mark_finished (Run *self)
{
  g_autofree char *text =
      self->cohort->table != NULL ? hl_file_read_text (self->cohort->table, NULL) : NULL;
  g_auto (GStrv) lines = g_strsplit (text != NULL ? text : "", "\n", -1);

  for (Night *night = self->nights; night < self->nights + self->n_nights; night++)
    {
      g_autofree char *cell = hl_cohort_get_file_cell (night->job.path);
      const char *row = NULL;

      for (char **line = lines; *line != NULL; line++)
        row = g_str_has_prefix (*line, cell) ? *line + strlen (cell) : row;
      night->finished = (night->output == NULL || g_file_test (night->output, G_FILE_TEST_EXISTS))
                        && (self->cohort->table == NULL || row != NULL);
      if (night->finished)
        {
          night->job.row = g_strdup (row);
          hl_cli_note (night->job.path, _ ("Skipped: it is already done."));
        }
    }
}

static void
plan (Run *self, const GPtrArray *paths, gboolean many, const char *folder)
{
  g_autoptr (GHashTable) outputs = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < paths->len; i++)
    {
      Night *night = &self->nights[i];
      g_autofree char *stem = hl_path_get_stem (paths->pdata[i]);

      night->output = folder != NULL
                          ? g_strdup_printf ("%s/%s.%s", folder, stem, self->cohort->extension)
                          : g_strdup (self->cohort->output);
      night->job = (HlCohortJob){ paths->pdata[i], night->output, many, self->cohort->table != NULL,
                                  many ? NULL : &self->progress };
      if (hl_cli_is_same_file (night->output, night->job.path))
        hl_fail (&night->error, HL_ERROR_CONFLICT, _ ("The output would replace this very file"));
      else if (night->output != NULL && !g_hash_table_add (outputs, night->output))
        hl_fail (
            &night->error, HL_ERROR_CONFLICT,
            _ ("Another night of the same name has the same output. Give them separate runs."));
    }
  if (self->cohort->skip_existing)
    mark_finished (self);
}

static HlExit
conclude (Run *self)
{
  g_autoptr (GError) error = NULL;
  guint n_failed = 0;

  hl_cli_progress_end ();
  if (self->cohort->table != NULL && !write_table (self, &error))
    self->status = hl_cli_bad_input (self->cohort->table, error);
  for (Night *night = self->nights; night < self->nights + self->n_nights; night++)
    {
      n_failed += night->error != NULL;
      if (night->error != NULL)
        self->status = hl_cli_bad_input (night->job.path, night->error);
      g_clear_error (&night->error);
      g_free (night->output);
      g_free (night->job.row);
    }
  if (n_failed > 0 && self->n_nights > 1)
    hl_cli_note (NULL, _ ("%u of %u nights failed."), n_failed, self->n_nights);
  return self->status;
}

static HlExit
check_outputs (const HlCohort *self, const GPtrArray *paths, const char *folder)
{
  g_autoptr (GError) error = NULL;

  if (self->skip_existing && self->output == NULL && self->table == NULL)
    return hl_cli_bad_usage (_ ("--skip-existing needs -o or --table"));
  for (guint i = 0; i < paths->len; i++)
    if (hl_cli_is_same_file (self->table, paths->pdata[i]))
      return hl_cli_bad_usage (_ ("--table names one of the nights"));
  if (folder != NULL && g_mkdir_with_parents (folder, 0777) != 0)
    hl_file_fail (&error, errno, _ ("Cannot create the folder"));
  else if (self->table != NULL && !g_file_test (self->table, G_FILE_TEST_EXISTS))
    hl_file_write_export (self->table, "", 0, &error);
  return error == NULL ? HL_EXIT_DONE : hl_cli_bad_input (folder, error);
}

HlExit
hl_cohort_run (const HlCohort *self, char **operands, HlCohortFunc func, gpointer user_data)
{
  g_autoptr (GPtrArray) paths = hl_cli_find_nights (operands);
  const gboolean many = operands[1] != NULL || g_file_test (operands[0], G_FILE_TEST_IS_DIR);
  const char *folder =
      self->output != NULL && (many || names_folder (self->output)) ? self->output : NULL;
  g_autofree Night *nights = paths != NULL ? g_new0 (Night, paths->len) : NULL;
  Run run = { self, func, user_data, nights,
              .status = paths != NULL ? check_outputs (self, paths, folder) : HL_EXIT_BAD_INPUT };

  if (run.status != HL_EXIT_DONE)
    return run.status;
  if (many && self->many_header != NULL && self->output == NULL && self->table == NULL)
    run.status = hl_cli_write (NULL, self->many_header);
  run.n_nights = paths->len;
  run.progress = hl_cli_progress_begin (_ ("Scoring"));
  plan (&run, paths, many, folder);
  hl_parallel_for (run.n_nights, run_night_cb, &run);
  g_mutex_clear (&run.mutex);
  return conclude (&run);
}
