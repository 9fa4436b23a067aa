#include "io/hl-edf-start.h"

#include <glib/gi18n-lib.h>

/* The standard's own date for "unknown", and the first year of its two-digit century. */
#define CLIPPING_YEAR 1985

static gboolean
read_three_numbers (const char *text, int numbers[3])
{
  guint count = 0;

  for (char *at = (char *) text; *at != '\0';)
    if (!g_ascii_isdigit (*at))
      at++;
    else if (count < 3)
      numbers[count++] = (int) g_ascii_strtoull (at, &at, 10);
    else
      return FALSE;
  return count == 3;
}

static gboolean
is_standard (const char *text)
{
  return g_regex_match_simple ("^\\d\\d\\.\\d\\d\\.\\d\\d$", text, 0, 0);
}

static gboolean
set_date (GDate *date, int day, int month, int year)
{
  if (day > 31 || month > 12 || year > 9999 || !g_date_valid_dmy (day, month, year))
    return FALSE;
  g_date_set_dmy (date, day, month, year);
  return TRUE;
}

static gboolean
read_plus_date (const char *recording, GDate *date)
{
  static const char months[] = "janfebmaraprmayjunjulaugsepoctnovdec";
  g_autofree char *lower = g_ascii_strdown (recording, -1);
  g_auto (GStrv) parts =
      g_regex_split_simple ("^startdate (\\d\\d?)-([a-z]{3})-(\\d{4})\\b", lower, 0, 0);
  const char *month = g_strv_length (parts) > 3 ? strstr (months, parts[2]) : NULL;

  return month != NULL
         && set_date (date, (int) g_ascii_strtoull (parts[1], NULL, 10), (month - months) / 3 + 1,
                      (int) g_ascii_strtoull (parts[3], NULL, 10));
}

static gboolean
read_short_date (const char *text, GDate *date, GPtrArray *warnings)
{
  int numbers[3];
  int year;

  if (!read_three_numbers (text, numbers))
    return FALSE;
  year = numbers[2] > 99 ? numbers[2] : CLIPPING_YEAR + (numbers[2] + 15) % 100;

  if (set_date (date, numbers[0], numbers[1], year))
    {
      if (!is_standard (text))
        g_ptr_array_add (warnings,
                         g_strdup_printf (_ ("The start date “%s” was read as dd.mm.yy."), text));
      return TRUE;
    }
  if (!set_date (date, numbers[1], numbers[0], year))
    return FALSE;
  g_ptr_array_add (warnings,
                   g_strdup_printf (_ ("The start date “%s” was read as mm.dd.yy."), text));
  return TRUE;
}

static void
read_date (const char *text, const char *recording, GDate *date, GPtrArray *warnings)
{
  GDate plus = { 0 };
  const gboolean has_plus = read_plus_date (recording, &plus);
  const gboolean has_short = read_short_date (text, date, warnings);

  if (has_plus && (!has_short || g_date_compare (date, &plus) != 0))
    {
      g_ptr_array_add (warnings, g_strdup_printf (_ ("The start date “%s” gave way to the date in "
                                                     "the recording field."),
                                                  text));
      *date = plus;
    }
  else if (!has_short)
    {
      g_ptr_array_add (
          warnings, g_strdup_printf (_ ("The start date “%s” is no date, so 1 January 1985 stands "
                                        "in for it."),
                                     text));
      set_date (date, 1, G_DATE_JANUARY, CLIPPING_YEAR);
    }
}

GDateTime *
hl_edf_parse_start (const char *date, const char *time, const char *recording, GPtrArray *warnings)
{
  g_autoptr (GDateTime) minute = NULL;
  GDate day = { 0 };
  int clock[3];

  read_date (date, recording, &day, warnings);
  if (!read_three_numbers (time, clock) || clock[0] > 23 || clock[1] > 59 || clock[2] > 60)
    {
      g_ptr_array_add (warnings, g_strdup_printf (_ ("The start time “%s” is no time of day, so "
                                                     "times count from the start."),
                                                  time));
      return NULL;
    }
  if (!is_standard (time) || clock[2] == 60)
    g_ptr_array_add (warnings,
                     g_strdup_printf (_ ("The start time “%s” was read as hh.mm.ss."), time));

  minute = g_date_time_new_utc (g_date_get_year (&day), g_date_get_month (&day),
                                g_date_get_day (&day), clock[0], clock[1], 0);
  return g_date_time_add_seconds (minute, clock[2]);
}
