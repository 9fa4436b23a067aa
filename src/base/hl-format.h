/* Numbers as text. */

#pragma once

#include <glib.h>

/* For files: a decimal point in every locale, at most @decimals decimals, no trailing zeros, and
 * nothing at all for NAN. */
void hl_append_number (GString *out, double value, int decimals);

/* For people: three significant digits in their locale, then @unit unless it is NULL or empty.
 * Returns: (transfer full) */
char *hl_format_quantity (double value, const char *unit);

/* The clock time @offset_s after @start, or the time elapsed where @start is NULL, as hh:mm:ss.
 * Returns: (transfer full) */
char *hl_format_clock (GDateTime *start, double offset_s);

double hl_round_to (double value, int decimals);

/* Sets the locale and the message catalogue. Each program calls it first. */
void hl_init_locale (void);
