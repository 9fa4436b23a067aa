#include "measure/hl-measurement-table.h"

#include "base/hl-error.h"
#include "base/hl-format.h"
#include "io/hl-coding.h"
#include "io/hl-file.h"
#include "io/hl-limits.h"
#include "io/hl-table.h"
#include "io/hl-text.h"
#include "signal/hl-statistics.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define SNIFFED_BYTES 4096
#define MAX_TITLE_ROWS 50
#define DECIMALS 4
#define LARGEST_VALUE 1e9
#define LARGEST_LOG_POWER 60
#define DELTA_COLUMNS "frontal delta|central delta|occipital delta"

static const char *const quantity_names[HL_N_QUANTITIES] = {
  "delta",       "theta",       "alpha",       "sigma",       "beta",        "gamma",
  "mean_delta1", "mean_delta2", "mean_theta",  "mean_alpha1", "mean_alpha2", "mean_sigma",
  "mean_beta",   "mean_gamma",  "mean_total",  "sef50_low",   "sefd_low",    "sefd_high",
  "sef95",       "line_length", "correlation", "tone",        "activity",
};

typedef struct
{
  char *name;
  float **values;
  gboolean is_log_power;
} Column;

static void
column_clear (gpointer column)
{
  g_free (((Column *) column)->name);
}

static void
add_column (GArray *columns, const char *first, const char *second, float **values,
            gboolean is_log_power)
{
  const Column column = { g_strdelimit (g_strconcat (first, "_", second, NULL), "-", '_'), values,
                          is_log_power };

  g_array_append_val (columns, column);
}

/* Every column that a table can have, for the reader and the writer alike. */
static GArray *
list_columns (HlMeasurements *measurements, HlTallies *tallies)
{
  GArray *columns = g_array_new (FALSE, FALSE, sizeof (Column));

  g_array_set_clear_func (columns, column_clear);
  for (HlRole role = 0; role < HL_N_ROLES; role++)
    for (HlQuantity quantity = 0; quantity < HL_N_QUANTITIES; quantity++)
      add_column (columns, hl_role_to_string (role), quantity_names[quantity],
                  &measurements->epochs[role][quantity], quantity <= HL_QUANTITY_MEAN_TOTAL);
  for (HlEventType type = 0; tallies != NULL && type < HL_N_EVENT_TYPES; type++)
    {
      add_column (columns, hl_event_type_to_string (type), "count", &tallies->count[type], FALSE);
      add_column (columns, hl_event_type_to_string (type), "seconds", &tallies->seconds[type],
                  FALSE);
    }
  for (HlStage stage = 0; tallies != NULL && stage < HL_N_STAGES; stage++)
    add_column (columns, "slots", hl_stage_to_string (stage), &tallies->rule_slots[stage], FALSE);
  return columns;
}

char *
hl_measurements_to_table (const HlMeasurements *self, const HlTallies *tallies)
{
  g_autoptr (GArray) list = list_columns ((HlMeasurements *) self, (HlTallies *) tallies);
  const Column *columns = (const Column *) list->data;
  GString *out = g_string_new (self->reference != NULL ? "onset,stage" : "onset");

  for (guint i = 0; i < list->len; i++)
    if (*columns[i].values != NULL)
      g_string_append_printf (out, ",%s", columns[i].name);
  for (guint epoch = 0; epoch < self->n_epochs; epoch++)
    {
      g_string_append_printf (out, "\n%u", epoch * HL_EPOCH_S);
      if (self->reference != NULL)
        g_string_append_printf (out, ",%s", hl_stage_to_string (self->reference[epoch]));
      for (guint i = 0; i < list->len; i++)
        if (*columns[i].values != NULL)
          hl_append_number (g_string_append_c (out, ','), (*columns[i].values)[epoch], DECIMALS);
    }
  return g_string_free (g_string_append_c (out, '\n'), FALSE);
}

gboolean
hl_measurement_table_sniff (const char *path)
{
  g_autoptr (GBytes) head = hl_file_read_head (path, SNIFFED_BYTES);
  g_autofree char *text =
      hl_text_decode (g_bytes_get_data (head, NULL), g_bytes_get_size (head), NULL);
  g_autofree char *folded = text != NULL ? hl_text_fold (text) : NULL;

  return folded != NULL
         && (strstr (folded, "frontal delta") || strstr (folded, "central delta")
             || strstr (folded, "occipital delta"));
}

typedef struct
{
  const HlRow *heading;
  const HlRow *rows;
  guint n_rows;
  guint *epochs; /* Of each row */
} Body;

static gboolean
place_rows (Body *body, GError **error)
{
  const int onset = hl_row_find (body->heading, "onset|onset s");

  for (guint i = 0; i < body->n_rows; i++)
    {
      const HlRow *row = &body->rows[i];
      const double epoch =
          onset != HL_NO_COLUMN ? hl_text_to_number (hl_row_get (row, onset)) / HL_EPOCH_S : i;

      if (epoch * HL_EPOCH_S >= HL_MAX_DURATION_S)
        return hl_fail (error, HL_ERROR_LIMIT,
                        _ ("Line %u: the table runs beyond the limit of %d hours"), row->line,
                        HL_MAX_DURATION_H);
      if (!(epoch >= 0 && fabs (epoch - round (epoch)) < 0.01)
          || (i > 0 && round (epoch) <= body->epochs[i - 1]))
        return hl_fail (error, HL_ERROR_FORMAT,
                        _ ("Line %u: the onset “%s” is not a later multiple of 30 s"), row->line,
                        hl_row_get (row, onset));
      if (row->n_cells > body->heading->n_cells)
        return hl_fail (error, HL_ERROR_FORMAT,
                        _ ("Line %u has more cells than there are headings"), row->line);
      body->epochs[i] = round (epoch);
    }
  return TRUE;
}

static gboolean
read_column (const Body *body, const Column *column, guint n_epochs, GError **error)
{
  g_autofree char *name = hl_text_fold (column->name);
  const int index = hl_row_find (body->heading, name);

  if (index == HL_NO_COLUMN)
    return TRUE;
  *column->values = hl_series_new (n_epochs);
  for (guint i = 0; i < body->n_rows; i++)
    {
      const char *cell = hl_row_get (&body->rows[i], index);
      const double value = hl_text_to_number (cell);
      g_autofree char *word = isnan (value) ? hl_text_fold (cell) : NULL;

      if (word != NULL && *word != '\0' && !hl_text_is_in_list (word, "nan|na|n a|null|none|inf"))
        return hl_fail (error, HL_ERROR_FORMAT,
                        _ ("Line %u: “%s” in the column %s is not a number"), body->rows[i].line,
                        cell, column->name);
      if (fabs (value) > (column->is_log_power ? LARGEST_LOG_POWER : LARGEST_VALUE))
        return hl_fail (error, HL_ERROR_FORMAT,
                        _ ("Line %u: %s in the column %s is too large. Powers are given as natural "
                           "logarithms."),
                        body->rows[i].line, cell, column->name);
      (*column->values)[body->epochs[i]] = value;
    }
  return TRUE;
}

/* Scoring never reads the stages, so one that cannot be read is only a warning. */
static void
read_reference (HlMeasurements *self, const Body *body)
{
  const int index = hl_row_find (body->heading, "stage");

  if (index == HL_NO_COLUMN)
    return;
  self->reference = hl_stages_new (self->n_epochs);
  for (guint i = 0; i < body->n_rows; i++)
    {
      const char *cell = hl_row_get (&body->rows[i], index);
      HlStage stage;

      if (hl_stage_from_word (cell, &stage))
        self->reference[body->epochs[i]] = stage;
      else if (*cell != '\0' && self->warnings->len == 0)
        g_ptr_array_add (
            self->warnings,
            g_strdup_printf (
                _ ("Line %u: “%s” is not W, N1, N2, N3 or R. Such stages count as unscored."),
                body->rows[i].line, cell));
    }
}

/* An EEG lead counts only where it has all five bands. */
static gboolean
drop_partial_leads (HlMeasurements *self, GError **error)
{
  gboolean any = FALSE;

  for (HlRole role = 0; role < HL_N_EEG_ROLES; role++)
    {
      float **bands = self->epochs[role];

      for (HlQuantity band = HL_QUANTITY_THETA; band <= HL_QUANTITY_BETA; band++)
        for (guint epoch = 0; bands[HL_QUANTITY_DELTA] != NULL && epoch < self->n_epochs; epoch++)
          if (bands[band] == NULL)
            {
              g_ptr_array_add (
                  self->warnings,
                  g_strdup_printf (_ ("The column %s_%s is missing, so that lead was left out."),
                                   hl_role_to_string (role), quantity_names[band]));
              g_clear_pointer (&bands[HL_QUANTITY_DELTA], g_free);
            }
          else if (isnan (bands[band][epoch]))
            bands[HL_QUANTITY_DELTA][epoch] = NAN;
      any |= bands[HL_QUANTITY_DELTA] != NULL;
    }
  return any
         || hl_fail (error, HL_ERROR_NO_EEG,
                     _ ("No EEG lead of the table has all of delta, theta, alpha, sigma and beta"));
}

static HlMeasurements *
read_body (Body *body, GError **error)
{
  g_autofree guint *epochs = body->epochs = g_new0 (guint, body->n_rows);
  g_autoptr (HlMeasurements) self = NULL;
  g_autoptr (GArray) columns = NULL;

  if (!place_rows (body, error))
    return NULL;
  self = hl_measurements_new (epochs[body->n_rows - 1] + 1);
  columns = list_columns (self, &self->tallies);
  for (guint i = 0; i < columns->len; i++)
    if (!read_column (body, &g_array_index (columns, Column, i), self->n_epochs, error))
      return NULL;
  read_reference (self, body);
  return drop_partial_leads (self, error) ? g_steal_pointer (&self) : NULL;
}

HlMeasurements *
hl_measurement_table_parse (const char *text, GError **error)
{
  g_autoptr (HlTable) table = hl_table_parse (text, HL_SPACES_SEPARATE, error);

  if (table == NULL)
    return NULL;
  for (guint i = 0; i + 1 < MIN (table->n_rows, MAX_TITLE_ROWS); i++)
    if (hl_row_find (&table->rows[i], DELTA_COLUMNS) != HL_NO_COLUMN)
      return read_body (&(Body){ &table->rows[i], &table->rows[i + 1], table->n_rows - i - 1 },
                        error);
  hl_fail (error, HL_ERROR_FORMAT,
           _ ("This is neither an EDF or BDF recording nor a measurement table with rows under a "
              "column such as frontal_delta"));
  return NULL;
}
