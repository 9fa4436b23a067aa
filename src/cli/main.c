#include "config.h"

#include "base/hl-format.h"
#include "cli/hl-cli.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

typedef struct
{
  const char *name;
  HlExit (*run) (char **arguments);
  const char *summary;
} Command;

static const Command commands[] = {
  { "info", hl_command_info, N_ ("List a recording’s signals, leads and warnings") },
  { "score", hl_command_score, N_ ("Give each epoch a stage") },
  { "explain", hl_command_explain, N_ ("Say why an epoch has its stage") },
  { "events", hl_command_events, N_ ("List spindles, K-complexes and the other events") },
  { "measure", hl_command_measure, N_ ("Write the measurement table") },
  { "tune", hl_command_tune, N_ ("Fit a patient’s thresholds to a few labelled epochs") },
  { "evaluate", hl_command_evaluate, N_ ("Compare a method with experts’ hypnograms") },
  { "train", hl_command_train, N_ ("Fit a model to scored studies") },
  { "convert", hl_command_convert, N_ ("Convert a hypnogram to another format") },
  { "report", hl_command_report, N_ ("Write the sleep report") },
  { "demo", hl_command_demo, N_ ("Write a synthetic night and its true hypnogram") },
};

static void
print_usage (FILE *stream)
{
  fprintf (stream, "%s\n\n", _ ("Usage: hypnolens-cli COMMAND [OPTION…] FILE…"));
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    fprintf (stream, "  %-9s %s\n", commands[i].name, _ (commands[i].summary));
  fprintf (stream, "\n%s\n",
           _ ("“hypnolens-cli COMMAND --help” lists a command’s options.\n"
              "Hypnolens is not a certified medical device."));
}

int
main (int argc, char **argv)
{
  hl_init_locale ();
  if (argc < 2)
    {
      print_usage (stderr);
      return HL_EXIT_BAD_USAGE;
    }

  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (argv[1], commands[i].name))
      {
        g_autofree char *name = g_strconcat ("hypnolens-cli ", argv[1], NULL);

        g_set_prgname (name);
        return commands[i].run (argv + 1);
      }

  g_set_prgname ("hypnolens-cli");
  if (g_str_equal (argv[1], "--version"))
    return hl_cli_write (NULL, "hypnolens-cli " HL_VERSION "\n");
  if (!g_str_equal (argv[1], "--help") && !g_str_equal (argv[1], "-h"))
    return hl_cli_bad_usage (_ ("Unknown command “%s”"), argv[1]);
  print_usage (stdout);
  return HL_EXIT_DONE;
}
