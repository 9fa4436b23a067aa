#include "base/hl-path.h"
#include "cli/hl-cli.h"
#include "io/hl-limits.h"
#include "study/hl-demo.h"

#include <glib/gi18n-lib.h>

HlExit
hl_command_demo (char **arguments)
{
  g_autofree char *output = NULL;
  HlDemo demo = { .hours = 8, .rate_hz = 256 };
  int seed = 1;
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
      N_ ("Write the night to FILE, and its stages beside it"), N_ ("FILE") },
    { "hours", 0, 0, G_OPTION_ARG_DOUBLE, &demo.hours, N_ ("Its length (8)"), "H" },
    { "rate", 0, 0, G_OPTION_ARG_INT, &demo.rate_hz, N_ ("Its sampling rate (256)"), "HZ" },
    { "seed", 0, 0, G_OPTION_ARG_INT, &seed, N_ ("The seed of the random numbers (1)"), "N" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context = hl_cli_context_new (NULL, entries);
  g_auto (GStrv) operands = hl_cli_parse (context, arguments, 0, 0);
  g_autoptr (HlHypnogram) stages = NULL;
  g_autoptr (GError) error = NULL;
  g_autofree char *stages_path = NULL;

  if (operands == NULL)
    return HL_EXIT_BAD_USAGE;
  if (output == NULL)
    return hl_cli_bad_usage (_ ("Name the file to write with -o"));
  if (!(demo.hours > 0 && demo.hours <= HL_MAX_DURATION_H))
    return hl_cli_bad_usage (_ ("%s must be a number from %g to %g"), "--hours", 0.01,
                             (double) HL_MAX_DURATION_H);
  if (demo.rate_hz < HL_DEMO_MIN_RATE_HZ || demo.rate_hz > HL_DEMO_MAX_RATE_HZ)
    return hl_cli_bad_usage (_ ("%s must be a number from %g to %g"), "--rate",
                             (double) HL_DEMO_MIN_RATE_HZ, (double) HL_DEMO_MAX_RATE_HZ);

  demo.seed = seed;
  stages = hl_demo_write (&demo, output, &error);
  if (stages == NULL)
    return hl_cli_bad_input (output, error);
  stages_path = g_strdup_printf (
      "%.*s.hypno.txt",
      (int) (strlen (output) - (hl_path_has_extension (output, "edf") ? strlen (".edf") : 0)),
      output);
  if (!hl_hypnogram_save (stages, stages_path, NULL, &error))
    return hl_cli_bad_input (stages_path, error);
  hl_cli_note (output, _ ("This night is synthetic. It is no one’s sleep."));
  return HL_EXIT_DONE;
}
