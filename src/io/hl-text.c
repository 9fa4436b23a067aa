#include "io/hl-text.h"

#include "base/hl-error.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define SNIFFED_BYTES 512
#define MAX_NUMBER_LENGTH 63

/* Without a byte-order mark, UTF-16 shows as NULs in every other byte of Western text. */
static const char *
guess_utf16 (const char *bytes, gsize length)
{
  const gsize n_pairs = MIN (length, SNIFFED_BYTES) / 2;
  gsize n_even = 0, n_odd = 0;

  if (length >= 2 && memcmp (bytes, "\xff\xfe", 2) == 0)
    return "UTF-16LE";
  if (length >= 2 && memcmp (bytes, "\xfe\xff", 2) == 0)
    return "UTF-16BE";

  for (gsize pair = 0; pair < n_pairs; pair++)
    {
      n_even += bytes[2 * pair] == '\0' && bytes[2 * pair + 1] != '\0';
      n_odd += bytes[2 * pair] != '\0' && bytes[2 * pair + 1] == '\0';
    }
  if (2 * n_odd > n_pairs)
    return "UTF-16LE";
  return 2 * n_even > n_pairs ? "UTF-16BE" : NULL;
}

static char *
from_single_bytes (const char *bytes, gsize length)
{
  char *text;

  if (g_utf8_validate_len (bytes, length, NULL))
    return g_strndup (bytes, length);
  text = g_convert (bytes, length, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
  /* Five bytes mean nothing in Windows-1252, but all do in Latin-1. */
  return text != NULL ? text : g_convert (bytes, length, "UTF-8", "ISO-8859-1", NULL, NULL, NULL);
}

static void
unify_lines (char *text)
{
  char *out = text;

  for (const char *in = text; *in != '\0'; in++)
    if (*in == '\xef' && g_str_has_prefix (in, "\ufeff"))
      in += 2;
    else if (*in == '\r' && (in[1] == '\n' || (in[1] == '\r' && in[2] == '\n')))
      continue;
    /* DOS programs end a file with this character. */
    else if (*in != '\x1a')
      *out++ = *in == '\r' ? '\n' : *in;
  *out = '\0';
}

char *
hl_text_decode (const char *bytes, gsize length, GError **error)
{
  const char *wide = guess_utf16 (bytes, length);
  char *text = NULL;

  while (wide == NULL && length > 0 && bytes[length - 1] == '\0')
    length--;
  if (length == 0)
    return g_strdup ("");

  if (wide != NULL)
    text = g_convert (bytes, length & ~(gsize) 1, "UTF-8", wide, NULL, NULL, NULL);
  else if (memchr (bytes, '\0', length) == NULL)
    text = from_single_bytes (bytes, length);

  if (text == NULL)
    hl_fail (error, HL_ERROR_FORMAT, _ ("This is not text in UTF-8, UTF-16 or Windows-1252"));
  else
    unify_lines (text);
  return text;
}

char *
hl_text_from_field (const char *bytes, gsize length)
{
  g_autofree char *field = g_malloc0 (length + 1);
  const char *end = NULL;

  for (gsize i = 0; i < length; i++)
    field[i] = g_ascii_iscntrl (bytes[i]) ? ' ' : bytes[i];

  /* A field of fixed width may cut the last character of UTF-8 text in two. */
  if (!g_utf8_validate_len (field, length, &end) && field + length - end > 1
      && g_utf8_get_char_validated (end, field + length - end) == (gunichar) -2)
    length = end - field;
  return g_strstrip (from_single_bytes (field, length));
}

double
hl_text_to_number (const char *text)
{
  const char *minus = "−";
  char digits[MAX_NUMBER_LENGTH + 1];
  const gboolean negative = g_str_has_prefix (text, minus);
  char *end = NULL;
  gsize length = 0;
  double value;

  for (text += negative ? strlen (minus) : 0; text[length] != '\0'; length++)
    {
      if (length == MAX_NUMBER_LENGTH || text[length] == 'x' || text[length] == 'X')
        return NAN;
      digits[length] = text[length] == ',' ? '.' : text[length];
    }
  digits[length] = '\0';

  value = g_ascii_strtod (digits, &end);
  if (end == digits || *end != '\0' || !isfinite (value))
    return NAN;
  return negative ? -value : value;
}

char *
hl_text_fold (const char *text)
{
  g_autofree char *ascii = g_str_is_ascii (text) ? NULL : g_str_to_ascii (text, "C");
  GString *folded = g_string_new (NULL);
  gboolean apart = FALSE;

  for (const char *at = ascii != NULL ? ascii : text; *at != '\0'; at++)
    {
      if (g_ascii_isalnum (*at))
        {
          if (apart && folded->len > 0)
            g_string_append_c (folded, ' ');
          g_string_append_c (folded, g_ascii_tolower (*at));
        }
      apart = !g_ascii_isalnum (*at);
    }
  return g_string_free (folded, FALSE);
}

int
hl_text_find_in_list (const char *name, const char *list)
{
  const gsize length = strlen (name);

  for (int place = 0; *list != '\0'; place++)
    {
      const gsize item_length = strcspn (list, "|");

      if (item_length == length && memcmp (list, name, length) == 0)
        return place;
      list += item_length + (list[item_length] == '|');
    }
  return -1;
}
