#include "io/hl-hypnogram-columns.h"

#include "io/hl-clock.h"
#include "io/hl-coding.h"
#include "io/hl-text.h"

#include <math.h>

#define MAX_TITLE_ROWS 200
#define MAX_COLUMNS 64
#define SAMPLED_ROWS 2000

/* A vendor's table needs no more than its headings here, as hl_text_fold() gives them. */
static const char *const headings[HL_N_FIELDS] = {
  [HL_FIELD_ONSET] =
      "onset|recording onset|onset s|onset sec|onset seconds|start|start s|start sec|start seconds|"
      "start time|starttime|epoch start|epoch start time sec|seconds|sec|elapsed|time s|time "
      "sec|time hh mm ss|"
      "heure hh mm ss|heure de debut|debut|startzeit|clock "
      "time|clock|timestamp|time|heure|zeit|uhrzeit",
  [HL_FIELD_DURATION] =
      "duration|duration s|duration sec|duration seconds|duree|duree s|dauer|dauer s|length",
  [HL_FIELD_END] = "stop|end|end s|end sec|stop s|end time|epoch end|heure de fin|fin|endzeit",
  [HL_FIELD_EPOCH] = "epoch|epoch number|epoch no|epoch index|epoque|epoche|index",
  [HL_FIELD_DATE] = "date|datum",
  [HL_FIELD_CHANNEL] = "channel|channels|linked channel|location",
  [HL_FIELD_GROUP] = "group",
  [HL_FIELD_RUN] = "session|run|file|night|subject",
  [HL_FIELD_NOTE] = "events|note|notes|comment",
};
/* Columns in which stages stand among other events, */
static const char event_headings[] =
    "event|evenement|ereignis|annotation|annotations|class|trial type|description|name|type";
/* and parts of the headings of those that hold stages alone. */
static const char *const stage_headings[] = { "stag", "stad",  "hypno", "scor",  "label",
                                              "code", "value", "rater", "expert" };

typedef struct
{
  guint n_filled;
  guint n_words; /* Of the five stages, or "?" */
  guint n_codes;
  guint n_clocks;
  guint n_numbers;
  gboolean rises;
  gboolean constant;
  double first;
  double smallest_step;
} Content;

static Content
survey (const HlTable *table, guint first_row, int column)
{
  Content content = { .rises = TRUE, .constant = TRUE, .smallest_step = INFINITY };
  double last = NAN;

  for (guint i = first_row; i < MIN (table->n_rows, first_row + SAMPLED_ROWS); i++)
    {
      const char *cell = hl_row_get (&table->rows[i], column);
      const double number = hl_text_to_number (cell);
      HlStage stage;

      content.n_filled += *cell != '\0';
      if (isnan (number))
        {
          content.n_words +=
              hl_stage_from_word (cell, &stage) && (stage != HL_STAGE_NONE || strchr (cell, '?'));
          content.n_clocks += !isnan (hl_clock_parse (cell)) || g_str_has_prefix (cell, "e:")
                              || g_str_has_prefix (cell, "0+");
          continue;
        }
      content.n_codes += hl_code_from_text (cell) >= 0;
      if (content.n_numbers++ == 0)
        content.first = number;
      else
        {
          content.rises &= number > last;
          content.constant &= number == last;
          content.smallest_step = MIN (content.smallest_step, number - last);
        }
      last = number;
    }
  return content;
}

static gboolean
names_stages (const char *name)
{
  for (guint i = 0; i < G_N_ELEMENTS (stage_headings); i++)
    if (strstr (name, stage_headings[i]) != NULL)
      return TRUE;
  return FALSE;
}

/* How surely a headed column holds the stages; 0 for not at all. */
static int
rate_column (const HlLayout *self, const HlTable *table, int column, gboolean *among_events)
{
  g_autofree char *name = hl_text_fold (hl_row_get (self->heading, column));
  Content content;

  for (HlField field = HL_FIELD_STAGE + 1; field < HL_N_FIELDS; field++)
    if (self->column[field] == column)
      return 0;

  content = survey (table, self->first_row, column);
  *among_events = hl_text_is_in_list (name, event_headings);
  if (content.n_words > 0 && *among_events)
    return 4;
  if (names_stages (name) && 2 * (content.n_words + content.n_codes) > content.n_filled)
    return 3;
  if (2 * content.n_words > content.n_filled)
    return 2;
  return *among_events && content.n_codes > 0;
}

static gboolean
is_heading (const HlRow *row)
{
  guint n_known = 0;

  for (guint column = 0; column < MIN (row->n_cells, MAX_COLUMNS); column++)
    {
      g_autofree char *name = hl_text_fold (row->cells[column]);
      gboolean known = hl_text_is_in_list (name, event_headings) || names_stages (name);
      HlStage stage;

      /* "Start Time: 23:59:00" and "Stage 2" are content. */
      if (!isnan (hl_text_to_number (row->cells[column]))
          || !isnan (hl_clock_parse (row->cells[column]))
          || g_str_has_suffix (row->cells[column], ":")
          || (hl_stage_from_word (row->cells[column], &stage) && known))
        return FALSE;
      for (HlField field = HL_FIELD_STAGE + 1; field < HL_N_FIELDS; field++)
        known |= hl_text_is_in_list (name, headings[field]);
      n_known += known;
    }
  return n_known > 0 && row->n_cells > 1;
}

static gboolean
read_heading (HlLayout *self, const HlTable *table, guint row, const char *wanted)
{
  g_autofree char *wanted_name = wanted != NULL ? hl_text_fold (wanted) : NULL;
  int best = 0;

  *self = (HlLayout){ .heading = &table->rows[row], .first_row = row + 1 };
  for (HlField field = HL_FIELD_STAGE + 1; field < HL_N_FIELDS; field++)
    self->column[field] = hl_row_find (self->heading, headings[field]);

  self->column[HL_FIELD_STAGE] =
      wanted != NULL ? hl_row_find (self->heading, wanted_name) : HL_NO_COLUMN;
  if (self->column[HL_FIELD_STAGE] != HL_NO_COLUMN)
    {
      rate_column (self, table, self->column[HL_FIELD_STAGE], &self->has_events);
      return TRUE;
    }
  for (guint column = 0; column < MIN (self->heading->n_cells, MAX_COLUMNS); column++)
    {
      gboolean among_events = FALSE;
      const int rating = rate_column (self, table, column, &among_events);

      if (rating > best)
        {
          self->column[HL_FIELD_STAGE] = column;
          self->has_events = among_events;
        }
      if (rating >= best)
        self->has_rival = rating == best && best > 0;
      best = MAX (best, rating);
    }
  return best > 0;
}

static int
guess_stage_column (const Content *contents, guint width)
{
  int best = HL_NO_COLUMN;

  for (guint column = 0; column < width; column++)
    if (contents[column].n_words > (best == HL_NO_COLUMN ? 0 : contents[best].n_words))
      best = column;
  for (guint column = width; best == HL_NO_COLUMN && column-- > 0;)
    {
      const Content *content = &contents[column];
      /* A constant is a duration, or the decimals of "2,0", unless all else counts up. */
      const gboolean passed_over =
          content->constant && column > 0
          && (!contents[column - 1].rises || content->first >= HL_EPOCH_S / 2.0)
          && !contents[column - 1].constant;

      if (2 * content->n_codes > content->n_filled && !passed_over)
        best = column;
    }
  return best;
}

static void
guess_time_columns (HlLayout *self, const Content *contents, guint width)
{
  const int stage = self->column[HL_FIELD_STAGE];
  int times[2] = { HL_NO_COLUMN, HL_NO_COLUMN }, n_times = 0;

  for (int column = 0; column < (int) width && n_times < 2; column++)
    {
      const Content *content = &contents[column];
      const gboolean numeric = 2 * content->n_numbers > content->n_filled;

      if (column == stage)
        continue;
      if (numeric && content->rises && column < stage && n_times == 0
          && (content->smallest_step == 1 || (content->n_numbers == 1 && content->first == 1)))
        self->column[HL_FIELD_EPOCH] = column;
      else if (2 * content->n_clocks > content->n_filled
               || (numeric && (n_times > 0 || content->rises || (stage == 0 && width > 2))))
        times[n_times++] = column;
    }

  /* Luna has the stage first, then start and stop; Visbrain has only the stop. */
  if (stage == 0 && width == 2 && n_times == 1 && contents[1].first > 0)
    self->column[HL_FIELD_END] = times[0];
  else
    self->column[HL_FIELD_ONSET] = times[0];
  if (stage == 0 && width > 2 && n_times > 0)
    {
      self->column[HL_FIELD_END] = times[0] + 1;
      self->has_events = TRUE;
    }
  else if (n_times == 2 && (contents[times[1]].n_clocks > 0 || contents[times[1]].first >= 1))
    self->column[contents[times[1]].n_clocks > 0
                         || (!contents[times[1]].constant && contents[times[1]].rises)
                     ? HL_FIELD_END
                     : HL_FIELD_DURATION] = times[1];
}

static gboolean
holds_stage (const HlRow *row)
{
  HlStage stage;

  for (guint column = 0; column < MIN (row->n_cells, MAX_COLUMNS); column++)
    if (hl_stage_from_word (row->cells[column], &stage)
        || hl_code_from_text (row->cells[column]) >= 0)
      return TRUE;
  return FALSE;
}

static gboolean
guess (HlLayout *self, const HlTable *table)
{
  const guint width = MIN (table->rows[table->n_rows - 1].n_cells, MAX_COLUMNS);
  Content contents[MAX_COLUMNS];

  *self = (HlLayout){ 0 };
  for (HlField field = 0; field < HL_N_FIELDS; field++)
    self->column[field] = HL_NO_COLUMN;
  while (self->first_row < table->n_rows
         && (table->rows[self->first_row].n_cells < MIN (width, 2)
             || !holds_stage (&table->rows[self->first_row])))
    self->first_row++;

  for (guint column = 0; column < width; column++)
    contents[column] = survey (table, self->first_row, column);
  self->column[HL_FIELD_STAGE] = guess_stage_column (contents, width);
  guess_time_columns (self, contents, width);
  return self->column[HL_FIELD_STAGE] != HL_NO_COLUMN;
}

gboolean
hl_layout_find (HlLayout *self, const HlTable *table, const char *wanted)
{
  guint last = G_MAXUINT;

  /* A preamble may look like a heading, so the last one before the rows counts. */
  for (guint row = 0; row + 1 < MIN (table->n_rows, MAX_TITLE_ROWS); row++)
    if (is_heading (&table->rows[row])
        && (last == G_MAXUINT || table->rows[row].n_cells > table->rows[last].n_cells))
      last = row;
  if (last != G_MAXUINT && read_heading (self, table, last, wanted))
    return TRUE;
  return table->n_rows > 0 && guess (self, table);
}
