/* One command on one night or many: on all cores, with progress, past bad files, into a folder and
 * into one table. */

#pragma once

#include "cli/hl-cli.h"

typedef struct
{
  const char *path;
  const char *output;         /* (nullable): the file to write, where -o was given */
  gboolean one_of_many;       /* The command was given several files, or a folder */
  gboolean wants_row;         /* --table was given */
  const HlProgress *progress; /* (nullable) */
  char *text;                 /* (out) (nullable): for standard output, in the order of the files */
  char *row;                  /* (out): the table's fields after `file`, without a line end */
} HlCohortJob;

/* Runs on several threads at once. */
typedef gboolean (*HlCohortFunc) (HlCohortJob *job, gpointer user_data, GError **error);

typedef struct
{
  /* From the options. */
  char *output;
  char *table;
  gboolean skip_existing;

  /* From the command. */
  const char *extension;    /* Of the files written into a folder, without the first dot */
  const char *table_header; /* The names after `file`, without a line end */
  const char *many_header;  /* (nullable): printed once, before the texts of many nights */
} HlCohort;

/* Adds -o, --table and --skip-existing. @output_help is marked with N_(). */
void hl_cohort_add_options (HlCohort *self, GOptionContext *context, const char *output_help);

HlExit hl_cohort_run (const HlCohort *self, char **operands, HlCohortFunc func, gpointer user_data);
void hl_cohort_clear (HlCohort *self);

/* Returns: (transfer full): the first cell of a night's rows, and its comma. */
char *hl_cohort_get_file_cell (const char *path);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (HlCohort, hl_cohort_clear)
