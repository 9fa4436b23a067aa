#include "base/hl-error.h"
#include "base/hl-format.h"
#include "base/hl-path.h"
#include "io/hl-clock.h"
#include "io/hl-edf-writer.h"
#include "io/hl-file.h"
#include "io/hl-hypnogram.h"
#include "io/hl-table.h"

#include <glib/gi18n-lib.h>

#define DECIMALS 3
#define EVENT_AT(self, i) (&g_array_index ((self)->events, HlAnnotation, (i)))

typedef struct
{
  HlHypnogramFormat format;
  void (*write) (const HlHypnogram *self, GString *out); /* NULL for EDF+ */
} Writer;

/* The events from *@next on that start before the epoch's end, each as
 * "text [onset+duration channel]". */
static void
append_events_cell (const HlHypnogram *self, guint epoch, guint *next, GString *out)
{
  g_autoptr (GString) cell = g_string_new (NULL);

  for (; *next < self->events->len
         && (EVENT_AT (self, *next)->onset_s < (epoch + 1.0) * HL_EPOCH_S
             || epoch + 1 == self->n_epochs);
       (*next)++)
    {
      const HlAnnotation *event = EVENT_AT (self, *next);

      g_string_append_printf (cell, "%s%s [", cell->len > 0 ? "; " : "", event->text);
      hl_append_number (cell, event->onset_s, DECIMALS);
      hl_append_number (g_string_append_c (cell, '+'), event->duration_s, DECIMALS);
      g_string_append_printf (cell, "%s%s]", event->channel != NULL ? " " : "",
                              event->channel != NULL ? event->channel : "");
    }
  hl_append_text_cell (g_string_append_c (out, ','), cell->str, ',');
}

static void
write_csv (const HlHypnogram *self, GString *out)
{
  guint next_event = 0;

  g_string_append_printf (out, "epoch,onset,stage%s%s\n",
                          self->confidence != NULL ? ",confidence" : "",
                          self->events->len > 0 ? ",events" : "");
  for (guint epoch = 0; epoch < self->n_epochs; epoch++)
    {
      g_string_append_printf (out, "%u,%u,%s", epoch + 1, epoch * HL_EPOCH_S,
                              hl_stage_to_string (self->stages[epoch]));
      if (self->confidence != NULL)
        hl_append_number (g_string_append_c (out, ','), self->confidence[epoch], DECIMALS);
      if (self->events->len > 0)
        append_events_cell (self, epoch, &next_event, out);
      g_string_append_c (out, '\n');
    }
}

static void
write_list (const HlHypnogram *self, GString *out)
{
  for (guint epoch = 0; epoch < self->n_epochs; epoch++)
    g_string_append_printf (out, "%s\n", hl_stage_to_string (self->stages[epoch]));
}

/* Returns: (transfer full) (element-type HlAnnotation): each epoch, with the events in between. */
static GArray *
interleave (const HlHypnogram *self, const char *stage_prefix)
{
  GArray *marks = hl_annotations_new ();
  guint next = 0;

  for (guint epoch = 0; epoch < self->n_epochs; epoch++)
    {
      g_autofree char *text =
          g_strconcat (stage_prefix, hl_stage_to_string (self->stages[epoch]), NULL);

      hl_annotations_add (marks, (double) epoch * HL_EPOCH_S, HL_EPOCH_S, text, NULL);
      for (; next < self->events->len
             && (EVENT_AT (self, next)->onset_s < (epoch + 1.0) * HL_EPOCH_S
                 || epoch + 1 == self->n_epochs);
           next++)
        {
          const HlAnnotation *event = EVENT_AT (self, next);

          hl_annotations_add (marks, event->onset_s, event->duration_s, event->text,
                              event->channel);
        }
    }
  return marks;
}

static void
write_bids (const HlHypnogram *self, GString *out)
{
  g_autoptr (GArray) marks = interleave (self, "");

  g_string_append (out, "onset\tduration\ttrial_type\tchannel\n");
  for (guint i = 0; i < marks->len; i++)
    {
      const HlAnnotation *mark = &g_array_index (marks, HlAnnotation, i);

      hl_append_number (out, mark->onset_s, DECIMALS);
      hl_append_number (g_string_append_c (out, '\t'), mark->duration_s, DECIMALS);
      hl_append_text_cell (g_string_append_c (out, '\t'), mark->text, '\t');
      hl_append_text_cell (g_string_append_c (out, '\t'),
                           mark->channel != NULL ? mark->channel : "n/a", '\t');
      g_string_append_c (out, '\n');
    }
}

static void
write_luna (const HlHypnogram *self, GString *out)
{
  g_autoptr (GArray) marks = interleave (self, "");

  g_string_append (out, "class\tinstance\tchannel\tstart\tstop\tmeta\n");
  for (guint i = 0; i < marks->len; i++)
    {
      const HlAnnotation *mark = &g_array_index (marks, HlAnnotation, i);

      hl_append_text_cell (out, mark->text, '\t');
      hl_append_text_cell (g_string_append (out, "\t.\t"),
                           mark->channel != NULL ? mark->channel : ".", '\t');
      hl_append_number (g_string_append_c (out, '\t'), mark->onset_s, DECIMALS);
      hl_append_number (g_string_append_c (out, '\t'), mark->onset_s + mark->duration_s, DECIMALS);
      g_string_append (out, "\t.\n");
    }
}

static void
append_element (GString *out, const char *name, const char *text)
{
  g_autofree char *plain = g_strdup (text);
  g_autofree char *escaped = NULL;

  /* XML 1.0 has no way to write these. */
  for (char *at = plain; *at != '\0'; at++)
    *at = g_ascii_iscntrl (*at) ? ' ' : *at;
  escaped = g_markup_escape_text (plain, -1);
  g_string_append_printf (out, "<%s>%s</%s>", name, escaped, name);
}

static void
begin_scored_event (GString *out, const char *type, const char *concept, double onset_s,
                    double duration_s)
{
  append_element (g_string_append (out, "<ScoredEvent>"), "EventType", type);
  append_element (out, "EventConcept", concept);
  hl_append_number (g_string_append (out, "<Start>"), onset_s, DECIMALS);
  hl_append_number (g_string_append (out, "</Start><Duration>"), duration_s, DECIMALS);
  g_string_append (out, "</Duration>");
}

static void
write_nsrr (const HlHypnogram *self, GString *out)
{
  static const char *const concepts[] = { "Wake|0",          "Stage 1 sleep|1", "Stage 2 sleep|2",
                                          "Stage 3 sleep|3", "REM sleep|5",     "Unscored|9" };

  g_string_append (
      out,
      "<?xml version=\"1.0\" "
      "encoding=\"UTF-8\"?>\n<PSGAnnotation>\n<EpochLength>30</EpochLength>\n<ScoredEvents>\n");
  if (self->start != NULL)
    {
      g_autofree char *clock = g_date_time_format (self->start, "00.00.00 %H.%M.%S");

      begin_scored_event (out, "", "Recording Start Time", 0, (double) self->n_epochs * HL_EPOCH_S);
      append_element (out, "ClockTime", clock);
      g_string_append (out, "</ScoredEvent>\n");
    }
  for (guint i = 0; i < self->events->len; i++)
    {
      const HlAnnotation *event = EVENT_AT (self, i);
      g_autofree char *concept = g_strconcat (event->text, "|", NULL);

      begin_scored_event (out, "Events|Events", concept, event->onset_s, event->duration_s);
      if (event->channel != NULL)
        append_element (out, "SignalLocation", event->channel);
      g_string_append (out, "</ScoredEvent>\n");
    }
  for (guint first = 0, end = 0; first < self->n_epochs; first = end)
    {
      while (end < self->n_epochs && self->stages[end] == self->stages[first])
        end++;
      begin_scored_event (out, "Stages|Stages", concepts[self->stages[first]],
                          (double) first * HL_EPOCH_S, (double) (end - first) * HL_EPOCH_S);
      g_string_append (out, "</ScoredEvent>\n");
    }
  g_string_append (out, "</ScoredEvents>\n</PSGAnnotation>\n");
}

static const Writer writers[] = {
  { { "csv", "csv", N_ ("CSV table") }, write_csv },
  { { "edf", "edf", N_ ("EDF+ annotations") }, NULL },
  { { "text", "txt", N_ ("Plain list") }, write_list },
  { { "bids", "tsv", N_ ("BIDS events") }, write_bids },
  { { "nsrr", "xml", N_ ("NSRR XML") }, write_nsrr },
  { { "luna", "annot", N_ ("Luna annotations") }, write_luna },
  { { "eannot", "eannot", N_ ("Luna epoch list") }, write_list },
};

const HlHypnogramFormat *
hl_hypnogram_get_format (guint index)
{
  return index < G_N_ELEMENTS (writers) ? &writers[index].format : NULL;
}

const HlHypnogramFormat *
hl_hypnogram_find_format (const char *name, const char *path, GError **error)
{
  for (guint i = 0; i < G_N_ELEMENTS (writers); i++)
    {
      const HlHypnogramFormat *format = &writers[i].format;

      if (name != NULL ? g_str_equal (name, format->name) || g_str_equal (name, format->extension)
                       : hl_path_has_extension (path, format->extension))
        return format;
    }
  hl_fail (error, HL_ERROR_INVALID,
           _ ("Unknown hypnogram format: use csv, edf, txt, tsv, xml, annot or eannot"));
  return NULL;
}

char *
hl_hypnogram_to_csv (const HlHypnogram *self)
{
  GString *out = g_string_new (NULL);

  write_csv (self, out);
  return g_string_free (out, FALSE);
}

gboolean
hl_hypnogram_save (const HlHypnogram *self, const char *path, const char *format, GError **error)
{
  const Writer *writer = (const Writer *) hl_hypnogram_find_format (format, path, error);
  g_autoptr (GString) out = g_string_new (NULL);
  g_autoptr (GArray) marks = NULL;

  if (writer == NULL)
    return FALSE;
  if (writer->write == NULL)
    {
      marks = interleave (self, "Sleep stage ");
      return hl_edf_write (&(HlEdfContents){ .start = self->start, .annotations = marks }, path,
                           error);
    }
  writer->write (self, out);
  return hl_file_write_export (path, out->str, out->len, error);
}
