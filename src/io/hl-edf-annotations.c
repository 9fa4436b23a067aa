#include "io/hl-edf-annotations.h"

#include "io/hl-text.h"

#include <math.h>

#define TEXT_END "\x14"
#define DURATION_START "\x15"
#define MAX_ONSET_LENGTH 40

/* Moves @text past the number. */
static double
take_number (const char **text)
{
  const gsize length = strcspn (*text, TEXT_END DURATION_START);
  g_autofree char *digits = g_strndup (*text, length);

  *text += length;
  return hl_text_to_number (digits);
}

double
hl_edf_parse_record_onset (const char *bytes, gsize length)
{
  g_autofree char *list = g_strndup (bytes, MIN (length, MAX_ONSET_LENGTH));
  const char *at = list;
  const double onset_s = take_number (&at);

  return *at != '\0' ? onset_s : NAN;
}

static void
add_text (GArray *annotations, double onset_s, double duration_s, const char *bytes, gsize length)
{
  g_autofree char *text = hl_text_from_field (bytes, length);
  char *channel = strstr (text, "@@");

  if (channel != NULL)
    *channel = '\0';
  if (*text != '\0')
    hl_annotations_add (annotations, onset_s, duration_s, text,
                        channel != NULL ? channel + 2 : NULL);
}

static void
parse_list (const char *at, double origin_s, GArray *annotations)
{
  const double onset_s = take_number (&at) - origin_s;
  double duration_s = 0;

  if (*at == *DURATION_START)
    {
      at++;
      duration_s = fmax (take_number (&at), 0);
    }
  while (!isnan (onset_s) && *at != '\0')
    {
      const gsize length = strcspn (++at, TEXT_END);

      if (length > 0)
        add_text (annotations, onset_s, duration_s, at, length);
      at += length;
    }
}

void
hl_edf_parse_annotations (const char *bytes, gsize length, double origin_s, GArray *annotations)
{
  for (gsize at = 0; at < length; at++)
    if (bytes[at] != '\0')
      {
        const gsize list_length = strnlen (bytes + at, length - at);
        g_autofree char *list = g_strndup (bytes + at, list_length);

        parse_list (list, origin_s, annotations);
        at += list_length;
      }
}
