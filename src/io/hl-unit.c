#include "io/hl-unit.h"

#include <glib.h>

double
hl_unit_get_microvolts (const char *unit)
{
  /* µ as the micro sign, as Greek, as DOS wrote it, encoded twice, and lost in conversion. */
  static const struct
  {
    const char *pattern;
    double microvolts;
  } units[] = {
    { "^\\W?(u|µ|μ|æ|Âµ|Î¼|\\?|\\x{fffd}|micro|mikro|mc) ?v(olts?)?\\W?$", 1 },
    { "^\\W?(m|milli) ?v(olts?)?\\W?$", 1e3 },
    { "^\\W?v(olts?)?\\W?$", 1e6 },
  };

  /* Only in this case: "NV" is what some converters write for a normalised value. */
  if (g_str_equal (unit, "nV"))
    return 1e-3;
  for (guint i = 0; i < G_N_ELEMENTS (units); i++)
    if (g_regex_match_simple (units[i].pattern, unit, G_REGEX_CASELESS, 0))
      return units[i].microvolts;
  return 0;
}
