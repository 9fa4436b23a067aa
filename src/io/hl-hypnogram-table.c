/* Hypnograms as lists and tables, which is how most programs export them. */
#include "base/hl-error.h"
#include "base/hl-json.h"
#include "io/hl-clock.h"
#include "io/hl-coding.h"
#include "io/hl-file.h"
#include "io/hl-hypnogram-columns.h"
#include "io/hl-hypnogram-draft.h"
#include "io/hl-text.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Rows may be out of order by this much before the clock counts as having passed midnight. */
#define MAX_STEP_BACK_S (6 * 3600)
#define MIN_CODES_IN_LEGEND 3

typedef struct
{
  HlDraft *draft;
  const HlTable *table;
  HlLayout layout;
  const char *run; /* (nullable): the only one to read */
  double row_s;
  double first_epoch;
  double first_clock_s;
  double last_clock_s;
  double last_onset_s; /* Of a stage */
  double last_end_s;
} Reader;

static const char *
get_field (const Reader *self, const HlRow *row, HlField field)
{
  return hl_row_get (row, self->layout.column[field]);
}

static gboolean
has_field (const Reader *self, HlField field)
{
  return self->layout.column[field] != HL_NO_COLUMN;
}

/* Finds "Rate: 30 s", "time_base 1.0" and their kin. Returns: NAN without one. */
static double
find_row_length (const char *text)
{
  g_autoptr (GRegex) regex = g_regex_new ("^\\W*(?:rate:|time_base|time(?= [\\d.]+$)|epoch[ "
                                          "_](?:length|duration))\\W+(\\d+(?:[.,]\\d+)?)",
                                          G_REGEX_CASELESS | G_REGEX_MULTILINE, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  g_autofree char *number =
      g_regex_match (regex, text, 0, &match) ? g_match_info_fetch (match, 1) : NULL;

  return number != NULL ? hl_text_to_number (number) : NAN;
}

static char *
read_sidecar (const char *path, const char *ending)
{
  const char *dot = path != NULL ? strrchr (path, '.') : NULL;
  g_autofree char *sidecar =
      dot != NULL ? g_strdup_printf ("%.*s%s", (int) (dot - path), path, ending) : NULL;

  return sidecar != NULL && g_file_test (sidecar, G_FILE_TEST_IS_REGULAR)
             ? hl_file_read_text (sidecar, NULL)
             : NULL;
}

static void
add_level_cb (JsonObject *levels, const char *name, JsonNode *node, gpointer legend)
{
  const char *meaning = hl_json_as_string (node);

  if (meaning != NULL)
    g_string_append_printf (legend, "%s=%s\n", name, meaning);
  else if (!isnan (hl_json_as_number (node)))
    g_string_append_printf (legend, "%.0f=%s\n", hl_json_as_number (node), name);
}

static void
add_bids_levels (const Reader *self, GString *legend)
{
  g_autofree char *text = read_sidecar (self->draft->path, ".json");
  g_autoptr (JsonNode) root = text != NULL ? hl_json_parse (text, -1, NULL) : NULL;
  JsonObject *levels;

  if (root == NULL || self->layout.heading == NULL)
    return;
  levels = hl_json_get_object (
      hl_json_get_object (hl_json_as_object (root),
                          get_field (self, self->layout.heading, HL_FIELD_STAGE)),
      "Levels");
  if (levels != NULL)
    json_object_foreach_member (levels, add_level_cb, legend);
}

/* What comments, the preamble and sidecars say about the codes and the length of a row. */
static void
read_legend (Reader *self)
{
  g_autofree char *description = read_sidecar (self->draft->path, "_description.txt");
  g_autoptr (GString) legend = g_string_new (description);
  HlCoding coding;

  add_bids_levels (self, legend);
  g_string_append (legend, self->table->comments->str);
  for (guint i = 0; i < self->layout.first_row; i++)
    for (guint column = 0; column < self->table->rows[i].n_cells; column++)
      g_string_append_printf (legend, "%s\n", self->table->rows[i].cells[column]);

  if (hl_coding_parse (&coding, legend->str) >= MIN_CODES_IN_LEGEND)
    self->draft->codes = g_strdup (legend->str);
  else if (strstr (legend->str, "epoch_list") != NULL || has_field (self, HL_FIELD_GROUP))
    self->draft->codes = g_strdup ("nsrr");

  self->row_s = self->draft->options->epoch_s > 0 ? NAN : find_row_length (legend->str);
  if (!(self->row_s > 0))
    self->row_s = hl_draft_get_row_s (
        self->draft,
        has_field (self, HL_FIELD_ONSET) ? 0 : self->table->n_rows - self->layout.first_row);
}

static double
follow_clock (Reader *self, const HlRow *row, const char *cell, double clock_s)
{
  if (isnan (self->first_clock_s))
    {
      self->first_clock_s = self->last_clock_s = clock_s;
      /* A bare 00:00:00 in the first row is the time elapsed. */
      if (clock_s > 0 || strpbrk (cell, "/-") != NULL || has_field (self, HL_FIELD_DATE))
        {
          self->draft->start = hl_clock_with_date (
              has_field (self, HL_FIELD_DATE) ? get_field (self, row, HL_FIELD_DATE) : cell,
              clock_s);
          self->draft->starts_at_first_stage = TRUE;
        }
    }
  self->last_clock_s =
      clock_s + HL_DAY_S * ceil ((self->last_clock_s - MAX_STEP_BACK_S - clock_s) / HL_DAY_S);
  return self->last_clock_s - self->first_clock_s;
}

/* Seconds, a clock time, or Luna's "e:3" and "0+01:00:00". */
static double
read_time (Reader *self, const HlRow *row, HlField field)
{
  const char *cell = get_field (self, row, field);
  const double seconds = hl_text_to_number (cell);
  double clock_s;

  if (!isnan (seconds))
    return seconds;
  if (g_str_has_prefix (cell, "e:"))
    return (hl_text_to_number (cell + 2) - (field == HL_FIELD_ONSET)) * self->row_s;
  if (g_str_has_prefix (cell, "0+"))
    return hl_clock_parse (cell + 2);
  clock_s = hl_clock_parse (cell);
  return isnan (clock_s) ? NAN : follow_clock (self, row, cell, clock_s);
}

static double
read_onset (Reader *self, const HlRow *row)
{
  if (has_field (self, HL_FIELD_ONSET))
    return read_time (self, row, HL_FIELD_ONSET);
  if (has_field (self, HL_FIELD_EPOCH))
    {
      const double epoch = hl_text_to_number (get_field (self, row, HL_FIELD_EPOCH));

      if (isnan (self->first_epoch) && !isnan (epoch))
        self->first_epoch = epoch == 0 ? 0 : 1;
      return (epoch - self->first_epoch) * self->row_s;
    }
  return self->last_end_s;
}

/* Returns: 0 where the row does not say. */
static double
read_duration (Reader *self, const HlRow *row, double onset_s)
{
  const char *end = get_field (self, row, HL_FIELD_END);
  const char *duration = get_field (self, row, HL_FIELD_DURATION);
  double duration_s =
      strchr (duration, ':') != NULL ? hl_clock_parse (duration) : hl_text_to_number (duration);

  if (g_str_equal (end, "..."))
    return HL_UNTIL_NEXT;
  if (isnan (duration_s))
    duration_s =
        *end == '+' ? hl_text_to_number (end) : read_time (self, row, HL_FIELD_END) - onset_s;
  if (isnan (duration_s) && !has_field (self, HL_FIELD_ONSET))
    return self->row_s;
  /* Numbered rows are single epochs, however few of them there are. */
  if (isnan (duration_s) && has_field (self, HL_FIELD_EPOCH)
      && fabs (onset_s
               - self->row_s * (hl_text_to_number (get_field (self, row, HL_FIELD_EPOCH)) - 1))
             < 1
      && onset_s > 0)
    return self->row_s;
  return duration_s > 0 ? duration_s : 0;
}

static gboolean
is_stage_row (const Reader *self, const HlRow *row)
{
  const char *text = get_field (self, row, HL_FIELD_STAGE);
  HlStage stage;

  if (has_field (self, HL_FIELD_GROUP))
    return g_ascii_strncasecmp (get_field (self, row, HL_FIELD_GROUP), "stage", strlen ("stage"))
           == 0;
  return hl_code_from_text (text) >= 0 || (*text == '\0' && !self->layout.has_events)
         || hl_stage_from_word (text, &stage);
}

static gboolean
fail_restart (const Reader *self, const HlRow *row, GError **error)
{
  if (has_field (self, HL_FIELD_RUN))
    return hl_fail (error, HL_ERROR_AMBIGUOUS,
                    _ ("Line %u: time starts again, so the table holds several runs. Choose one, "
                       "as in --column %s"),
                    row->line, get_field (self, row, HL_FIELD_RUN));
  return hl_fail (error, HL_ERROR_AMBIGUOUS,
                  _ ("Line %u: time starts again, so the table holds several runs. Split it into "
                     "one file for each."),
                  row->line);
}

/* Hypnolens's own CSV gives each event as "text [onset+duration channel]". Other text is a note. */
static void
add_notes (HlDraft *draft, const char *cell, double onset_s)
{
  g_autoptr (GRegex) times =
      strstr (cell, " [") != NULL ? g_regex_new (
          " \\[([0-9.]{1,12})\\+([0-9.]{1,12})(?: (.{1,80}?))?\\](?:; |$)", 0, 0, NULL)
                                  : NULL;
  g_autoptr (GMatchInfo) match = NULL;
  int first = 0, start, end;

  for (gboolean found = times != NULL && g_regex_match (times, cell, 0, &match);
       found && g_match_info_fetch_pos (match, 0, &start, &end);
       found = g_match_info_next (match, NULL))
    {
      g_autofree char *text = g_strndup (cell + first, start - first),
                      *onset = g_match_info_fetch (match, 1),
                      *duration = g_match_info_fetch (match, 2),
                      *channel = g_match_info_fetch (match, 3);

      hl_annotations_add (draft->events, g_ascii_strtod (onset, NULL),
                          g_ascii_strtod (duration, NULL), text,
                          channel != NULL && *channel != '\0' ? channel : NULL);
      first = end;
    }
  if (cell[first] != '\0')
    hl_annotations_add (draft->events, onset_s, 0, cell + first, NULL);
}

static void
add_row (Reader *self, const HlRow *row, double onset_s, double duration_s, gboolean is_stage)
{
  const char *text = get_field (self, row, HL_FIELD_STAGE);
  const char *channel = get_field (self, row, HL_FIELD_CHANNEL);
  const char *note = hl_cell_get_text (get_field (self, row, HL_FIELD_NOTE));

  if (is_stage && (!self->layout.has_events || hl_code_from_text (text) >= 0))
    hl_annotations_add (self->draft->stages, onset_s, duration_s, text, NULL);
  else
    hl_draft_add (self->draft, onset_s, duration_s, hl_cell_get_text (text),
                  hl_text_is_in_list (channel, "|.|n/a") || *channel == '\0'
                      ? NULL
                      : hl_cell_get_text (channel));
  add_notes (self->draft, note, onset_s);
}

static gboolean
read_row (Reader *self, const HlRow *row, GError **error)
{
  const char *text = get_field (self, row, HL_FIELD_STAGE);
  const gboolean is_stage = is_stage_row (self, row);
  const double onset_s = read_onset (self, row);
  const guint n_before = self->draft->stages->len;
  double duration_s;

  /* A row of units or a total has neither a time nor a stage. */
  if (isnan (onset_s) && (!is_stage || *text == '\0'))
    return TRUE;
  if (isnan (onset_s))
    return hl_fail (
        error, HL_ERROR_FORMAT, _ ("Line %u: “%s” is not a time"), row->line,
        get_field (self, row, has_field (self, HL_FIELD_ONSET) ? HL_FIELD_ONSET : HL_FIELD_EPOCH));
  if (!is_stage && !(self->layout.has_events && has_field (self, HL_FIELD_ONSET)))
    return hl_fail (error, HL_ERROR_FORMAT, _ ("Line %u: “%s” is not a sleep stage"), row->line,
                    text);

  duration_s = read_duration (self, row, onset_s);
  add_row (self, row, onset_s, duration_s, is_stage);
  if (self->draft->stages->len == n_before)
    return TRUE;
  if (n_before > 0 && onset_s < self->last_onset_s
      && onset_s == g_array_index (self->draft->stages, HlAnnotation, 0).onset_s)
    return fail_restart (self, row, error);
  self->last_onset_s = onset_s;
  self->last_end_s = onset_s + MAX (duration_s, 0);
  return TRUE;
}

static gboolean
choose_run (Reader *self, GError **error)
{
  const char *wanted = self->draft->options->column;
  const HlRow *heading = self->layout.heading;

  if (wanted == NULL && self->layout.has_rival)
    hl_draft_warn (self->draft, _ ("Several columns hold stages. “%s” was read."),
                   get_field (self, heading, HL_FIELD_STAGE));
  if (wanted == NULL
      || (heading != NULL
          && g_ascii_strcasecmp (wanted, get_field (self, heading, HL_FIELD_STAGE)) == 0))
    return TRUE;

  for (guint i = self->layout.first_row; i < self->table->n_rows; i++)
    if (g_str_equal (get_field (self, &self->table->rows[i], HL_FIELD_RUN), wanted))
      self->run = wanted;
  return self->run != NULL
         || hl_fail (error, HL_ERROR_INVALID, _ ("There is no column or run “%s”"), wanted);
}

static gboolean
read_rows (Reader *self, GError **error)
{
  read_legend (self);
  if (!choose_run (self, error))
    return FALSE;
  for (guint i = self->layout.first_row; i < self->table->n_rows; i++)
    {
      const HlRow *row = &self->table->rows[i];

      if ((self->run == NULL || g_str_equal (get_field (self, row, HL_FIELD_RUN), self->run))
          && !read_row (self, row, error))
        return FALSE;
    }
  return TRUE;
}

/* "W,W,N1" on one line is a list like any other. */
static gboolean
read_single_row (HlDraft *draft, const HlRow *row)
{
  HlStage stage;
  double row_s;

  for (guint i = 0; i < row->n_cells; i++)
    if (!hl_stage_from_word (row->cells[i], &stage)
        && (row->n_cells <= 3 || hl_code_from_text (row->cells[i]) < 0))
      return FALSE;
  row_s = hl_draft_get_row_s (draft, row->n_cells);
  for (guint i = 0; i < row->n_cells; i++)
    hl_annotations_add (draft->stages, i * row_s, row_s, row->cells[i], NULL);
  return TRUE;
}

gboolean
hl_draft_read_table (HlDraft *self, const char *text, GError **error)
{
  /* Spaces are tried last, because "Sleep stage 2" is one cell. */
  for (HlSpaces spaces = HL_SPACES_ARE_TEXT; spaces <= HL_SPACES_SEPARATE; spaces++)
    {
      g_autoptr (HlTable) table = hl_table_parse (text, spaces, error);
      Reader reader = { .draft = self, .table = table, .first_epoch = NAN, .first_clock_s = NAN };

      if (table == NULL)
        return FALSE;
      if (table->n_rows == 1 && read_single_row (self, &table->rows[0]))
        return TRUE;
      if (hl_layout_find (&reader.layout, table, self->options->column))
        return read_rows (&reader, error);
    }
  return TRUE;
}
