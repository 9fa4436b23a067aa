/* Clock times in text, in the ways that scoring programs and their locales write them. */
#pragma once

#include <glib.h>

#define HL_DAY_S 86400

/* Reads "23:59:30", "23.59.30", "11:59:30 PM" or "23:59:30,000", after a date or not.
 * Returns: seconds since midnight, or NAN. */
double hl_clock_parse (const char *text);

/* Joins a date at the start of @text to a time of day. Where there is no date, or day and month
 * could be swapped, it takes the unknown date. Returns: (transfer full) */
GDateTime *hl_clock_with_date (const char *text, double time_of_day_s);
/* EDF's first day, 1 January 1985, stands for a date that is not known. */
gboolean hl_clock_has_date (GDateTime *time);
double hl_clock_get_time_of_day (GDateTime *time);
