#include "base/hl-error.h"
#include "cli/hl-cli-files.h"
#include "cli/hl-cli-hypnogram.h"
#include "cli/hl-cli.h"

#include <glib/gi18n-lib.h>

HlExit
hl_command_convert (char **arguments)
{
  g_autofree char *output = NULL;
  g_autofree char *format_name = NULL;
  gboolean events = FALSE;
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
      N_ ("Write to FILE, in the format of its extension"), N_ ("FILE") },
    { "format", 0, 0, G_OPTION_ARG_STRING, &format_name,
      N_ ("Write csv, edf, txt, tsv, xml, annot or eannot, whatever the name"), N_ ("FORMAT") },
    { "events", 0, 0, G_OPTION_ARG_NONE, &events,
      N_ ("Give CSV a column for the events, which the other formats keep anyway") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context = hl_cli_context_new (N_ ("HYPNOGRAM"), entries);
  g_autoptr (HlHypnogram) hypnogram = NULL;
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) operands = NULL;
  g_autofree char *csv = NULL;
  const HlHypnogramFormat *format = hl_hypnogram_get_format (0);
  HlHypnogramOptions options = { 0 };

  hl_cli_add_hypnogram_options (context, &options);
  operands = hl_cli_parse (context, arguments, 1, 1);
  if (operands == NULL)
    return HL_EXIT_BAD_USAGE;
  if (output == NULL && format_name != NULL)
    return hl_cli_bad_usage (_ ("--format needs -o"));
  if (output != NULL && (format = hl_hypnogram_find_format (format_name, output, &error)) == NULL)
    return hl_cli_bad_usage ("%s", error->message);

  if (hl_cli_is_same_file (output, operands[0]))
    hl_fail (&error, HL_ERROR_CONFLICT, _ ("The output would replace this very file"));
  else
    hypnogram = hl_hypnogram_load (operands[0], &options, &error);
  if (hypnogram == NULL)
    return hl_cli_bad_input (operands[0], error);
  hl_cli_warn_all (operands[0], hypnogram->warnings);
  if (!events && g_str_equal (format->name, "csv"))
    g_array_set_size (hypnogram->events, 0);

  if (output != NULL)
    return hl_hypnogram_save (hypnogram, output, format->name, &error)
               ? HL_EXIT_DONE
               : hl_cli_bad_input (output, error);
  csv = hl_hypnogram_to_csv (hypnogram);
  return hl_cli_write (NULL, csv);
}
