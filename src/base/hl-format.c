#include "base/hl-format.h"

#include "config.h"

#include "base/hl-path.h"

#include <glib/gi18n-lib.h>
#include <locale.h>
#include <math.h>

double
hl_round_to (double value, int decimals)
{
  const double scale = pow (10, decimals);

  /* Adding zero turns a negative zero into a plain one. */
  return round (value * scale) / scale + 0.0;
}

void
hl_append_number (GString *out, double value, int decimals)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  if (isfinite (value))
    g_string_append (
        out, g_ascii_formatd (digits, sizeof digits, "%.15g", hl_round_to (value, decimals)));
}

char *
hl_format_quantity (double value, const char *unit)
{
  const gboolean has_unit = unit != NULL && *unit != '\0';

  if (!isfinite (value))
    return g_strdup (_ ("n/a"));
  return g_strdup_printf ("%.6g%s%s",
                          hl_round_to (value, fabs (value) >= 100 || value == 0
                                                  ? 0
                                                  : 2 - (int) floor (log10 (fabs (value)))),
                          has_unit ? "\u00a0" : "", has_unit ? unit : "");
}

char *
hl_format_clock (GDateTime *start, double offset_s)
{
  g_autoptr (GDateTime) time = start != NULL ? g_date_time_add_seconds (start, offset_s) : NULL;
  const int whole_s = (int) fabs (offset_s);

  if (time != NULL)
    return g_date_time_format (time, "%H:%M:%S");
  return g_strdup_printf ("%s%02d:%02d:%02d", offset_s <= -1 ? "−" : "", whole_s / 3600,
                          whole_s / 60 % 60, whole_s % 60);
}

void
hl_init_locale (void)
{
  g_autofree char *built = hl_path_find_in_build ("po");

  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, built != NULL ? built : HL_LOCALE_DIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}
