#include "cli/hl-cli.h"

#include "base/hl-parallel.h"
#include "io/hl-file.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <stdio.h>
#include <unistd.h>

#define MAX_THREADS 1024
#define ERASE_LINE "\r\033[K"

/* Commands work on several files at once, and their lines must not mix. */
G_LOCK_DEFINE_STATIC (terminal);
static int shown_percent = -1;

static gboolean
set_threads_cb (const char *option, const char *value, gpointer user_data, GError **error)
{
  guint64 n_threads;

  if (!g_ascii_string_to_unsigned (value, 10, 1, MAX_THREADS, &n_threads, error))
    {
      g_prefix_error (error, "%s: ", option);
      return FALSE;
    }
  hl_parallel_set_threads (n_threads);
  return TRUE;
}

GOptionContext *
hl_cli_context_new (const char *operands, const GOptionEntry *entries)
{
  static const GOptionEntry common[] = {
    { "threads", 0, 0, G_OPTION_ARG_CALLBACK, set_threads_cb,
      N_ ("Use N threads instead of one for each core"), "N" },
    G_OPTION_ENTRY_NULL,
  };
  GOptionContext *context = g_option_context_new (operands);

  g_option_context_set_translation_domain (context, GETTEXT_PACKAGE);
  if (entries != NULL)
    g_option_context_add_main_entries (context, entries, GETTEXT_PACKAGE);
  g_option_context_add_main_entries (context, common, GETTEXT_PACKAGE);
  return context;
}

GStrv
hl_cli_parse (GOptionContext *context, char **arguments, guint min, guint max)
{
  g_auto (GStrv) remaining = g_strdupv (arguments);
  g_auto (GStrv) operands = NULL;
  g_autoptr (GError) error = NULL;
  const GOptionEntry rest[] = {
    { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &operands },
    G_OPTION_ENTRY_NULL,
  };
  guint n_operands;

  g_option_context_add_main_entries (context, rest, NULL);
  if (!g_option_context_parse_strv (context, &remaining, &error))
    {
      hl_cli_bad_usage ("%s", error->message);
      return NULL;
    }

  n_operands = operands != NULL ? g_strv_length (operands) : 0;
  if (n_operands < min)
    hl_cli_bad_usage (_ ("No file was named"));
  else if (n_operands > max)
    hl_cli_bad_usage (_ ("Unexpected argument “%s”"), operands[max]);
  else
    return operands != NULL ? g_steal_pointer (&operands) : g_new0 (char *, 1);
  return NULL;
}

static void
erase_progress (void)
{
  if (shown_percent >= 0)
    fputs (ERASE_LINE, stderr);
  shown_percent = -1;
}

static void
print_message (const char *path, const char *kind, const char *message)
{
  g_autofree char *name = path != NULL ? g_filename_display_name (path) : NULL;

  G_LOCK (terminal);
  erase_progress ();
  fprintf (stderr, "%s: %s%s\n", name != NULL ? name : g_get_prgname (), kind, message);
  G_UNLOCK (terminal);
}

G_GNUC_PRINTF (3, 0)
static void
print_formatted (const char *path, const char *kind, const char *format, va_list arguments)
{
  g_autofree char *message = g_strdup_vprintf (format, arguments);

  print_message (path, kind, message);
}

HlExit
hl_cli_bad_usage (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  print_formatted (NULL, "", format, arguments);
  va_end (arguments);
  fprintf (stderr, _ ("Try “%s --help”.\n"), g_get_prgname ());
  return HL_EXIT_BAD_USAGE;
}

HlExit
hl_cli_bad_input (const char *path, const GError *error)
{
  print_message (path, _ ("error: "), error->message);
  return HL_EXIT_BAD_INPUT;
}

void
hl_cli_warn (const char *path, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  print_formatted (path, _ ("warning: "), format, arguments);
  va_end (arguments);
}

void
hl_cli_warn_all (const char *path, const GPtrArray *warnings)
{
  for (guint i = 0; i < warnings->len; i++)
    hl_cli_warn (path, "%s", (const char *) warnings->pdata[i]);
}

void
hl_cli_note (const char *path, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  print_formatted (path, "", format, arguments);
  va_end (arguments);
}

HlExit
hl_cli_write (const char *output, const char *text)
{
  g_autoptr (GError) error = NULL;

  hl_cli_progress_end ();
  if (output != NULL)
    hl_file_write_export (output, text, -1, &error);
  else if (fputs (text, stdout) == EOF || fflush (stdout) == EOF)
    g_set_error (&error, G_IO_ERROR, g_io_error_from_errno (errno),
                 _ ("Cannot write to standard output: %s"), g_strerror (errno));
  return error == NULL ? HL_EXIT_DONE : hl_cli_bad_input (output, error);
}

static void
show_progress_cb (double fraction, gpointer title)
{
  const int percent = (int) (100 * fraction);

  G_LOCK (terminal);
  if (percent > shown_percent)
    {
      fprintf (stderr, ERASE_LINE "%s %d %%", (const char *) title, percent);
      shown_percent = percent;
    }
  G_UNLOCK (terminal);
}

HlProgress
hl_cli_progress_begin (const char *title)
{
  hl_cli_progress_end ();
  return (HlProgress){ .report = isatty (STDERR_FILENO) ? show_progress_cb : NULL,
                       .user_data = (gpointer) title };
}

void
hl_cli_progress_end (void)
{
  G_LOCK (terminal);
  erase_progress ();
  G_UNLOCK (terminal);
}

void
hl_cli_add_group (GOptionContext *context, const char *name, const char *title, const char *help,
                  const GOptionEntry *entries, gpointer user_data)
{
  GOptionGroup *group = g_option_group_new (name, title, help, user_data, NULL);

  g_option_group_set_translation_domain (group, GETTEXT_PACKAGE);
  g_option_group_add_entries (group, entries);
  g_option_context_add_group (context, group);
}
