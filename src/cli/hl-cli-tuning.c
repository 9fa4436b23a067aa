#include "cli/hl-cli-tuning.h"

#include "base/hl-error.h"
#include "io/hl-text.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_SAMPLES 100000
#define MAX_ITERATIONS 10000

static gboolean
set_choice_cb (const char *option, const char *value, gpointer data, GError **error)
{
  HlTuningOptions *options = data;
  const gboolean is_objective = g_str_equal (option, "--objective");
  const char *choices = is_objective ? "likelihood|f-measure" : "thresholds|night";
  const int choice = hl_text_find_in_list (value, choices);

  if (choice < 0)
    return hl_fail (error, HL_ERROR_INVALID, _ ("%s takes %s"), option, choices);
  if (is_objective)
    options->objective = choice;
  else
    options->start = choice;
  return TRUE;
}

static gboolean
set_number_cb (const char *option, const char *value, gpointer data, GError **error)
{
  HlSearchSettings *search = &((HlTuningOptions *) data)->search;
  const struct
  {
    const char *option;
    double least;
    double most;
    guint *whole;
    double *real;
  } numbers[] = {
    { "--seed", 0, G_MAXINT32, &search->seed },
    { "--samples", 2, MAX_SAMPLES, &search->n_samples },
    { "--iterations", 1, MAX_ITERATIONS, &search->max_iterations },
    { "--elite-rate", 0.001, 1, NULL, &search->elite_rate },
    { "--enough-fitness", -1e9, 1, NULL, &search->enough_fitness },
    { "--least-deviation", 0, 1, NULL, &search->min_deviation },
  };
  const double number = hl_text_to_number (value);
  guint i = 0;

  while (!g_str_equal (option, numbers[i].option))
    i++;
  if (!(number >= numbers[i].least && number <= numbers[i].most)
      || (numbers[i].whole != NULL && number != floor (number)))
    return hl_fail (error, HL_ERROR_INVALID, _ ("%s must be a number from %g to %g"), option,
                    numbers[i].least, numbers[i].most);
  if (numbers[i].whole != NULL)
    *numbers[i].whole = number;
  else
    *numbers[i].real = number;
  return TRUE;
}

void
hl_cli_add_tuning_options (GOptionContext *context, HlTuningOptions *options)
{
  static const GOptionEntry entries[] = {
    { "seed", 0, 0, G_OPTION_ARG_CALLBACK, set_number_cb, N_ ("The seed of the random numbers (1)"),
      "N" },
    { "samples", 0, 0, G_OPTION_ARG_CALLBACK, set_number_cb, N_ ("Samples in each iteration (500)"),
      "N" },
    { "elite-rate", 0, 0, G_OPTION_ARG_CALLBACK, set_number_cb,
      N_ ("The share of the samples that is kept (0.1)"), "X" },
    { "iterations", 0, 0, G_OPTION_ARG_CALLBACK, set_number_cb,
      N_ ("Stop after so many iterations (50)"), "N" },
    { "enough-fitness", 0, 0, G_OPTION_ARG_CALLBACK, set_number_cb,
      N_ ("Stop at this value of the objective (1)"), "X" },
    { "least-deviation", 0, 0, G_OPTION_ARG_CALLBACK, set_number_cb,
      N_ ("Stop when the samples vary by this share of the usual spread (0.05)"), "X" },
    { "objective", 0, 0, G_OPTION_ARG_CALLBACK, set_choice_cb,
      N_ ("likelihood (the default) or f-measure"), N_ ("NAME") },
    { "start", 0, 0, G_OPTION_ARG_CALLBACK, set_choice_cb,
      N_ ("Search around the thresholds (the default) or over the whole night"),
      "thresholds|night" },
    G_OPTION_ENTRY_NULL,
  };

  hl_tuning_options_init (options);
  hl_cli_add_group (context, "search", N_ ("Search options:"), N_ ("Show the search options"),
                    entries, options);
}
