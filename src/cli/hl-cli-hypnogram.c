#include "cli/hl-cli-hypnogram.h"

#include "base/hl-error.h"
#include "cli/hl-cli.h"
#include "io/hl-text.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static gboolean
set_option_cb (const char *option, const char *value, gpointer data, GError **error)
{
  HlHypnogramOptions *options = data;
  const double seconds = hl_text_to_number (value);

  if (g_str_equal (option, "--codes"))
    options->codes = g_intern_string (value);
  else if (g_str_equal (option, "--column"))
    options->column = g_intern_string (value);
  else if (g_str_equal (option, "--offset") && !isnan (seconds))
    options->offset_s = seconds;
  else if (seconds > 0)
    options->epoch_s = seconds;
  else
    return hl_fail (error, HL_ERROR_INVALID, _ ("%s takes a time in seconds, not “%s”"), option,
                    value);
  return TRUE;
}

void
hl_cli_add_hypnogram_options (GOptionContext *context, HlHypnogramOptions *options)
{
  static const GOptionEntry entries[] = {
    { "codes", 0, 0, G_OPTION_ARG_CALLBACK, set_option_cb,
      N_ ("What numbers mean: pairs such as 0=W,4=R, or yasa, nsrr, eesm, dreams, scoringhero or "
          "alice"),
      N_ ("CODES") },
    { "column", 0, 0, G_OPTION_ARG_CALLBACK, set_option_cb,
      N_ ("Which of several columns, raters or runs to read"), N_ ("NAME") },
    { "offset", 0, 0, G_OPTION_ARG_CALLBACK, set_option_cb,
      N_ ("Move the hypnogram later by this time"), N_ ("SECONDS") },
    { "epoch-length", 0, 0, G_OPTION_ARG_CALLBACK, set_option_cb,
      N_ ("How long each row of a list lasts"), N_ ("SECONDS") },
    G_OPTION_ENTRY_NULL,
  };

  hl_cli_add_group (context, "hypnogram", N_ ("Options for reading hypnograms:"),
                    N_ ("Show the options for reading hypnograms"), entries, options);
}
