/* Hypnograms in XML: NSRR, Compumedics Profusion, Philips RML and Wonambi. */
#include "base/hl-error.h"
#include "io/hl-clock.h"
#include "io/hl-hypnogram-draft.h"
#include "io/hl-text.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_DEPTH 64

typedef struct
{
  HlDraft *draft;
  guint depth;
  GString *text;
  GHashTable *values; /* The text of the elements closed since the last event, by name */
  double epoch_s;
  double session_s;
  char *rater; /* The one that is read */
  gboolean in_other_rater;
  gboolean by_machine;
  guint n_raters;
} Reader;

static const char *
get_value (const Reader *self, const char *name)
{
  const char *value = g_hash_table_lookup (self->values, name);

  return value != NULL ? value : "";
}

static const char *
get_attribute (const char **names, const char **values, const char *name)
{
  for (; *names != NULL; names++, values++)
    if (g_ascii_strcasecmp (*names, name) == 0)
      return *values;
  return "";
}

static char *
get_local_name (const char *element)
{
  return g_ascii_strdown (strchr (element, ':') != NULL ? strchr (element, ':') + 1 : element, -1);
}

static void
add_stage (Reader *self, double onset_s, double duration_s, const char *text, GError **error)
{
  if (isnan (onset_s) || isnan (duration_s))
    hl_fail (error, HL_ERROR_FORMAT, _ ("The stage “%s” has no time"), text);
  else if (!self->in_other_rater && !self->by_machine)
    hl_annotations_add (self->draft->stages, onset_s, duration_s, text, NULL);
}

static void
begin_rater (Reader *self, const char *name)
{
  const char *wanted = self->draft->options->column;

  self->n_raters++;
  self->in_other_rater = self->rater != NULL || (wanted != NULL && !g_str_equal (wanted, name));
  if (!self->in_other_rater)
    self->rater = g_strdup (name);
}

static void
start_element_cb (GMarkupParseContext *context, const char *element, const char **names,
                  const char **values, gpointer data, GError **error)
{
  Reader *self = data;
  g_autofree char *name = get_local_name (element);

  g_string_truncate (self->text, 0);
  if (++self->depth > MAX_DEPTH)
    hl_fail (error, HL_ERROR_LIMIT, _ ("The XML is nested too deeply"));
  else if (hl_text_is_in_list (name, "scoredevent|epoch|session"))
    g_hash_table_remove_all (self->values);
  else if (g_str_equal (name, "rater"))
    begin_rater (self, get_attribute (names, values, "name"));
  else if (g_str_equal (name, "machinestaging"))
    self->by_machine = TRUE;
  else if (g_str_equal (name, "stage") && *get_attribute (names, values, "type") != '\0')
    add_stage (self, hl_text_to_number (get_attribute (names, values, "start")), HL_UNTIL_NEXT,
               get_attribute (names, values, "type"), error);
}

static void
end_scored_event (Reader *self, GError **error)
{
  const char *concept =
      get_value (self, *get_value (self, "eventconcept") != '\0' ? "eventconcept" : "name");
  const char *channel = get_value (self, "signallocation"), *bar = strrchr (concept, '|');
  const double onset_s = hl_text_to_number (get_value (self, "start"));
  const double duration_s = hl_text_to_number (get_value (self, "duration"));
  g_autofree char *title =
      g_strndup (concept, bar != NULL ? (gsize) (bar - concept) : strlen (concept));

  if (g_ascii_strncasecmp (get_value (self, "eventtype"), "stages", strlen ("stages")) == 0)
    add_stage (self, onset_s, duration_s, bar != NULL ? bar + 1 : concept, error);
  else if (!isnan (onset_s) && !g_str_equal (concept, "Recording Start Time"))
    hl_annotations_add (self->draft->events, onset_s, duration_s > 0 ? duration_s : 0, title,
                        *channel != '\0' ? channel : NULL);
}

static void
set_start (Reader *self, const char *text)
{
  const double clock_s = hl_clock_parse (text);

  if (!isnan (clock_s) && self->draft->start == NULL)
    self->draft->start = hl_clock_with_date (text, clock_s);
}

static void
end_element_cb (GMarkupParseContext *context, const char *element, gpointer data, GError **error)
{
  Reader *self = data;
  g_autofree char *name = get_local_name (element);
  g_autofree char *text = g_strstrip (g_strdup (self->text->str));
  const double epoch_start_s = hl_text_to_number (get_value (self, "epoch_start"));

  self->depth--;
  if (g_str_equal (name, "scoredevent"))
    end_scored_event (self, error);
  else if (g_str_equal (name, "sleepstage"))
    add_stage (self, self->draft->stages->len * self->epoch_s, self->epoch_s, text, error);
  else if (g_str_equal (name, "epoch") && *get_value (self, "stage") != '\0')
    add_stage (self, epoch_start_s,
               hl_text_to_number (get_value (self, "epoch_end")) - epoch_start_s,
               get_value (self, "stage"), error);
  else if (g_str_equal (name, "epochlength") && hl_text_to_number (text) > 0)
    self->epoch_s = hl_text_to_number (text);
  else if (g_str_equal (name, "machinestaging"))
    self->by_machine = FALSE;
  else if (hl_text_is_in_list (name, "clocktime|start_time|recordingstart"))
    set_start (self, text);
  else if (g_str_equal (name, "duration")
           && g_markup_parse_context_get_element_stack (context)->next != NULL
           && g_ascii_strcasecmp (g_markup_parse_context_get_element_stack (context)->next->data,
                                  "session")
                  == 0)
    self->session_s = hl_text_to_number (text);

  g_hash_table_insert (self->values, g_steal_pointer (&name), g_steal_pointer (&text));
  g_string_truncate (self->text, 0);
}

static void
text_cb (GMarkupParseContext *context, const char *text, gsize length, gpointer data,
         GError **error)
{
  g_string_append_len (((Reader *) data)->text, text, length);
}

static gboolean
conclude (Reader *self, GError **error)
{
  GArray *stages = self->draft->stages;
  HlAnnotation *last =
      stages->len > 0 ? &g_array_index (stages, HlAnnotation, stages->len - 1) : NULL;

  if (last != NULL && last->duration_s == HL_UNTIL_NEXT && self->session_s > last->onset_s)
    last->duration_s = self->session_s - last->onset_s;
  self->draft->codes = g_strdup ("nsrr");
  if (self->n_raters > 0 && self->rater == NULL)
    return hl_fail (error, HL_ERROR_INVALID, _ ("There is no rater “%s”"),
                    self->draft->options->column);
  if (self->n_raters > 1 && self->draft->options->column == NULL)
    hl_draft_warn (self->draft, _ ("The file has several raters. “%s” was read."), self->rater);
  return TRUE;
}

gboolean
hl_draft_read_xml (HlDraft *self, const char *text, GError **error)
{
  static const GMarkupParser parser = { start_element_cb, end_element_cb, text_cb };
  g_autoptr (GString) element_text = g_string_new (NULL);
  g_autoptr (GHashTable) values = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  Reader reader = { .draft = self, .text = element_text, .values = values, .epoch_s = HL_EPOCH_S };
  g_autoptr (GMarkupParseContext) context = g_markup_parse_context_new (
      &parser, G_MARKUP_TREAT_CDATA_AS_TEXT | G_MARKUP_PREFIX_ERROR_POSITION, &reader, NULL);
  g_autoptr (GError) cause = NULL;
  const gboolean read = g_markup_parse_context_parse (context, text, -1, &cause)
                        && g_markup_parse_context_end_parse (context, &cause)
                        && conclude (&reader, &cause);

  if (!read)
    hl_fail (error, cause->domain == HL_ERROR ? cause->code : HL_ERROR_DAMAGED, "%s",
             cause->message);
  g_free (reader.rater);
  return read;
}
