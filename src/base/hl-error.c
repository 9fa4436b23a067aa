#include "base/hl-error.h"

G_DEFINE_QUARK (HlError, hl_error)

gboolean
hl_fail (GError **error, HlError code, const char *format, ...)
{
  g_autofree char *message = NULL, *valid = NULL;
  va_list arguments;

  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  /* A message may quote a bad file, or half a character of one. */
  valid = g_utf8_make_valid (message, -1);
  g_set_error_literal (error, HL_ERROR, code, valid);
  return FALSE;
}
