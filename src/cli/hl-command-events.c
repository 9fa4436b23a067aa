#include "base/hl-error.h"
#include "base/hl-format.h"
#include "cli/hl-cli-night.h"
#include "io/hl-table.h"
#include "study/hl-event-list.h"

#include <glib/gi18n-lib.h>

#define DECIMALS 2

static char *
list_cb (HlStudy *study, gpointer unused, GError **error)
{
  const HlScoring *scoring = hl_study_get_scoring (study);
  g_autoptr (GArray) events = hl_annotations_new ();
  GString *out;

  if (scoring->observations == NULL)
    {
      hl_fail (error, HL_ERROR_MISMATCH,
               _ ("Events need the recording: a measurement table has no event times"));
      return NULL;
    }
  hl_event_list_add (scoring, hl_study_get_stages (study), HL_LIST_ALL, events);
  out = g_string_new ("onset\tduration\ttype\tchannel\n");
  for (guint i = 0; i < events->len; i++)
    {
      const HlAnnotation *event = &g_array_index (events, HlAnnotation, i);

      hl_append_number (out, event->onset_s, DECIMALS);
      hl_append_number (g_string_append_c (out, '\t'), event->duration_s, DECIMALS);
      g_string_append_printf (out, "\t%s\t", event->text);
      hl_append_text_cell (out, event->channel != NULL ? event->channel : "n/a", '\t');
      g_string_append_c (out, '\n');
    }
  return g_string_free (out, FALSE);
}

HlExit
hl_command_events (char **arguments)
{
  g_autoptr (GOptionContext) context = hl_cli_context_new (N_ ("FILE"), NULL);

  return hl_night_run (context, arguments, NULL, list_cb, NULL);
}
