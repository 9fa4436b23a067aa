/* What the commands of hypnolens-cli share. Results go to standard output; warnings, notes and
 * progress go to standard error. */

#pragma once

#include "base/hl-progress.h"

typedef enum
{
  HL_EXIT_DONE = 0,
  HL_EXIT_BAD_INPUT = 1,
  HL_EXIT_BAD_USAGE = 2,
} HlExit;

/* Each takes the arguments from its own name on. */
HlExit hl_command_convert (char **arguments);
HlExit hl_command_demo (char **arguments);
HlExit hl_command_evaluate (char **arguments);
HlExit hl_command_events (char **arguments);
HlExit hl_command_explain (char **arguments);
HlExit hl_command_info (char **arguments);
HlExit hl_command_measure (char **arguments);
HlExit hl_command_report (char **arguments);
HlExit hl_command_score (char **arguments);
HlExit hl_command_train (char **arguments);
HlExit hl_command_tune (char **arguments);

/* Returns: (transfer full): a context with @entries and the options that every command has.
 * @operands, such as "FILE…", and the entries' texts are marked with N_(). */
GOptionContext *hl_cli_context_new (const char *operands, const GOptionEntry *entries);

/* Options that --help-@name lists. Their callbacks get @user_data. */
void hl_cli_add_group (GOptionContext *context, const char *name, const char *title,
                       const char *help, const GOptionEntry *entries, gpointer user_data);
/* Returns: (transfer full): the @min to @max operands, or NULL after saying what is wrong. */
GStrv hl_cli_parse (GOptionContext *context, char **arguments, guint min, guint max);

/* Each prints its message and returns the exit status. @path: (nullable): the file at fault. */
HlExit hl_cli_bad_usage (const char *format, ...) G_GNUC_PRINTF (1, 2);
HlExit hl_cli_bad_input (const char *path, const GError *error);

void hl_cli_warn (const char *path, const char *format, ...) G_GNUC_PRINTF (2, 3);
void hl_cli_warn_all (const char *path, const GPtrArray *warnings);
void hl_cli_note (const char *path, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Writes UTF-8 to the file @output, never over a recording, or to standard output for NULL. */
HlExit hl_cli_write (const char *output, const char *text);

/* A progress line that shows on a terminal only. @title is static. End it before other output. */
HlProgress hl_cli_progress_begin (const char *title);
void hl_cli_progress_end (void);
