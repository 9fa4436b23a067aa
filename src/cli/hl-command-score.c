#include "cli/hl-cli-cohort.h"
#include "cli/hl-cli-night.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  HlNightOptions night;
  const HlHypnogramFormat *format;
  gboolean events;
} Command;

/* Puts the file before each row, and drops the heading. */
static char *
to_rows_of_many (const char *csv, const char *path)
{
  g_autofree char *cell = hl_cohort_get_file_cell (path);
  GString *rows = g_string_new (NULL);

  for (const char *line = strchr (csv, '\n') + 1; *line != '\0'; line = strchr (line, '\n') + 1)
    g_string_append_len (g_string_append (rows, cell), line, strcspn (line, "\n") + 1);
  return g_string_free (rows, FALSE);
}

static gboolean
score_cb (HlCohortJob *job, gpointer data, GError **error)
{
  const Command *self = data;
  g_autoptr (HlStudy) study = hl_night_load (&self->night, job->path, job->progress, error);
  g_autoptr (HlHypnogram) hypnogram = NULL;
  g_autofree char *csv = NULL;

  if (study == NULL)
    return FALSE;
  hypnogram = hl_study_to_hypnogram (
      study, HL_EXPORT_CONFIDENCE | (self->events ? HL_EXPORT_REMARKS | HL_EXPORT_EVENTS : 0));
  if (job->output != NULL
      && !hl_hypnogram_save (hypnogram, job->output,
                             self->format != NULL ? self->format->name : NULL, error))
    {
      g_autofree char *name = g_filename_display_name (job->output);

      g_prefix_error (error, "%s: ", name);
      return FALSE;
    }
  if (job->wants_row)
    {
      const HlSummary summary = hl_summarise_study (study, hl_night_find_lights (study));

      job->row = hl_summary_to_row (&summary);
    }
  else if (job->output == NULL)
    {
      csv = hl_hypnogram_to_csv (hypnogram);
      job->text = job->one_of_many ? to_rows_of_many (csv, job->path) : g_steal_pointer (&csv);
    }
  return TRUE;
}

HlExit
hl_command_score (char **arguments)
{
  g_autofree char *format = NULL;
  g_autofree char *header = hl_summary_get_header ();
  g_auto (HlCohort) cohort = { .extension = "csv",
                               .table_header = header,
                               .many_header = "file,epoch,onset,stage,confidence\n" };
  Command self = { 0 };
  const GOptionEntry entries[] = {
    { "format", 0, 0, G_OPTION_ARG_STRING, &format,
      N_ ("Write csv, edf, txt, tsv, xml, annot or eannot, whatever the name"), N_ ("FORMAT") },
    { "events", 0, 0, G_OPTION_ARG_NONE, &self.events, N_ ("Write the events and notes too") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context = hl_cli_context_new (N_ ("STUDY…"), entries);
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) operands = NULL;
  HlExit status;

  hl_cohort_add_options (&cohort, context,
                         N_ ("Write to a file, in the format of its extension, or into a folder"));
  hl_night_options_add (&self.night, context);
  operands = hl_night_options_parse (&self.night, context, arguments, G_MAXUINT, &status);
  if (operands != NULL && format != NULL
      && (self.format = hl_hypnogram_find_format (format, NULL, &error)) == NULL)
    status = hl_cli_bad_usage ("%s", error->message);
  else if (operands != NULL && cohort.output == NULL && (format != NULL || self.events))
    status = hl_cli_bad_usage (_ ("--format and --events need -o"));
  else if (operands != NULL)
    {
      cohort.extension = self.format != NULL ? self.format->extension : cohort.extension;
      status = hl_cohort_run (&cohort, operands, score_cb, &self);
    }
  hl_night_options_clear (&self.night);
  return status;
}
