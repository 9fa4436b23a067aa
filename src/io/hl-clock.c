#include "io/hl-clock.h"

#include "io/hl-text.h"

#include <math.h>

#define UNKNOWN_YEAR 1985
#define MAX_CLOCK_LENGTH 64

enum
{
  HOUR = 1,
  MINUTE,
  SECOND,
  HALF_OF_DAY
};

static GRegex *
get_clock_regex (void)
{
  static GRegex *regex;

  if (g_once_init_enter (&regex))
    g_once_init_leave (
        &regex,
        g_regex_new (
            "^(?:\\d{1,4}[-/.]\\w{1,3}[-/.]\\d{1,4}[ T-]+)?"
            "(\\d\\d?)(?|:(\\d\\d)(?::(\\d\\d(?:[.,]\\d+)?))?|\\.(\\d\\d)\\.(\\d\\d(?:[.,]\\d+)?))"
            "\\W*(?:([ap])\\.?m\\.?|z|[+-]\\d\\d:?\\d\\d)?$",
            G_REGEX_CASELESS, 0, NULL));
  return regex;
}

static double
fetch_number (const GMatchInfo *match, int group)
{
  g_autofree char *text = g_match_info_fetch (match, group);

  return text != NULL && *text != '\0' ? hl_text_to_number (text) : 0;
}

double
hl_clock_parse (const char *text)
{
  g_autoptr (GMatchInfo) match = NULL;
  g_autofree char *half = NULL;
  double hour, minute, second;

  if (strlen (text) > MAX_CLOCK_LENGTH || !g_regex_match (get_clock_regex (), text, 0, &match))
    return NAN;

  hour = fetch_number (match, HOUR);
  minute = fetch_number (match, MINUTE);
  second = fetch_number (match, SECOND);
  half = g_match_info_fetch (match, HALF_OF_DAY);
  if (half != NULL && *half != '\0')
    hour = fmod (hour, 12) + (g_ascii_tolower (*half) == 'p' ? 12 : 0);
  return minute < 60 && second < 61 ? hour * 3600 + minute * 60 + second : NAN;
}

static GDateTime *
parse_date (const char *text)
{
  g_auto (GStrv) parts = g_strsplit_set (text, "-/. T", 4);
  gint64 first, second, third;

  if (g_strv_length (parts) < 3 || strchr (parts[0], ':') != NULL)
    return NULL;
  first = CLAMP (g_ascii_strtoll (parts[0], NULL, 10), 0, 9000);
  second = CLAMP (g_ascii_strtoll (parts[1], NULL, 10), 0, 99);
  third = CLAMP (g_ascii_strtoll (parts[2], NULL, 10), 0, 9000);

  if (first > 31)
    return g_date_time_new_utc (first, second, third, 0, 0, 0);
  if (third < 1900)
    return NULL;
  if (first > 12 || first == second)
    return g_date_time_new_utc (third, second, first, 0, 0, 0);
  return second > 12 ? g_date_time_new_utc (third, first, second, 0, 0, 0) : NULL;
}

GDateTime *
hl_clock_with_date (const char *text, double time_of_day_s)
{
  g_autoptr (GDateTime) date = parse_date (text);

  if (date == NULL)
    date = g_date_time_new_utc (UNKNOWN_YEAR, 1, 1, 0, 0, 0);
  return g_date_time_add_seconds (date, time_of_day_s);
}

gboolean
hl_clock_has_date (GDateTime *time)
{
  return g_date_time_get_year (time) != UNKNOWN_YEAR || g_date_time_get_day_of_year (time) != 1;
}

double
hl_clock_get_time_of_day (GDateTime *time)
{
  return g_date_time_get_hour (time) * 3600 + g_date_time_get_minute (time) * 60
         + g_date_time_get_seconds (time);
}
