#include "cli/hl-cli-night.h"

#include <glib/gi18n-lib.h>

static char *
tabulate_cb (HlStudy *study, gpointer unused, GError **error)
{
  const HlScoring *scoring = hl_study_get_scoring (study);

  return hl_measurements_to_table (hl_scorer_get_measurements (scoring->scorer), scoring->tallies);
}

HlExit
hl_command_measure (char **arguments)
{
  g_autoptr (GOptionContext) context = hl_cli_context_new (N_ ("FILE"), NULL);

  return hl_night_run (context, arguments, NULL, tabulate_cb, NULL);
}
