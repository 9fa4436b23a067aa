/* Text as other programs write it. */

#pragma once

#include <glib.h>

/* Decodes UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark.
 * Returns: (transfer full): UTF-8 with "\n" line ends, or NULL for bytes that are not text. */
char *hl_text_decode (const char *bytes, gsize length, GError **error);

/* For a header field or an annotation, which may be UTF-8 or Windows-1252 and padded with spaces
 * or NULs. Returns: (transfer full): trimmed UTF-8 without control characters. */
char *hl_text_from_field (const char *bytes, gsize length);

/* A whole finite number with a decimal point or comma, in any locale. Returns: NAN for all else. */
double hl_text_to_number (const char *text);

/* Returns: (transfer full): lower-case ASCII words and numbers with one space between them, for
 * comparing names: "Éveil_2 [s]" gives "eveil 2 s". */
char *hl_text_fold (const char *text);

/* Returns: the place of @name in a list such as "wake|w", or -1. */
int hl_text_find_in_list (const char *name, const char *list);

static inline gboolean
hl_text_is_in_list (const char *name, const char *list)
{
  return hl_text_find_in_list (name, list) >= 0;
}
