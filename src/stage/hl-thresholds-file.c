/* Thresholds in a study file and in a file of their own. */
#include "base/hl-error.h"
#include "base/hl-format.h"
#include "io/hl-file.h"
#include "io/hl-table.h"
#include "io/hl-text.h"
#include "stage/hl-thresholds.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define DECIMALS 6
#define YES "yes|true|1|x|locked|oui|vrai"

static gboolean
set_value (HlThresholds *self, HlThresholdId id, double value, GError **error)
{
  const HlThresholdInfo *info = hl_threshold_get_info (id);

  self->value[id] = value;
  return (value >= info->min && value <= info->max)
         || hl_fail (error, HL_ERROR_INVALID, _ ("%s must be a number from %g to %g"), info->id,
                     info->min, info->max);
}

static gboolean
check_order (const HlThresholds *self, GError **error)
{
  for (HlThresholdId id = 1; id < HL_N_THRESHOLDS; id++)
    if (hl_threshold_get_info (id)->above_previous && self->value[id] < self->value[id - 1])
      return hl_fail (error, HL_ERROR_INVALID, _ ("%s must not be below %s"),
                      hl_threshold_get_info (id)->id, hl_threshold_get_info (id - 1)->id);
  return TRUE;
}

JsonNode *
hl_thresholds_to_json (const HlThresholds *self)
{
  g_autoptr (JsonBuilder) builder = json_builder_new ();

  hl_json_begin_object (builder, NULL);
  hl_json_begin_object (builder, "values");
  for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
    hl_json_add_number (builder, hl_threshold_get_info (id)->id, self->value[id]);
  json_builder_end_object (builder);
  hl_json_begin_object (builder, "locked");
  for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
    if (self->locked[id])
      hl_json_add_boolean (builder, hl_threshold_get_info (id)->id, TRUE);
  json_builder_end_object (builder);
  json_builder_end_object (builder);
  return json_builder_get_root (builder);
}

gboolean
hl_thresholds_from_json (HlThresholds *self, JsonNode *node, GError **error)
{
  JsonObject *values = hl_json_get_object (hl_json_as_object (node), "values");
  JsonObject *locked = hl_json_get_object (hl_json_as_object (node), "locked");

  hl_thresholds_init (self);
  for (HlThresholdId id = 0; values != NULL && id < HL_N_THRESHOLDS; id++)
    {
      const char *name = hl_threshold_get_info (id)->id;

      self->locked[id] = hl_json_get_boolean (locked, name);
      if (json_object_has_member (values, name)
          && !set_value (self, id, hl_json_get_number (values, name), error))
        return FALSE;
    }
  return check_order (self, error);
}

char *
hl_thresholds_to_text (const HlThresholds *self)
{
  GString *out = g_string_new ("threshold,value,unit,locked\n");

  for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
    {
      const HlThresholdInfo *info = hl_threshold_get_info (id);

      g_string_append_printf (out, "%s,", info->id);
      hl_append_number (out, self->value[id], DECIMALS);
      g_string_append_printf (out, ",%s,%s\n", info->unit != NULL ? info->unit : "",
                              self->locked[id] ? "yes" : "no");
    }
  return g_string_free (out, FALSE);
}

typedef struct
{
  int name;
  int value;
  int locked;
} Columns;

static HlThresholdId
find_threshold (const char *cell)
{
  g_autofree char *name = g_strdelimit (hl_text_fold (cell), " ", '_');

  return hl_threshold_find (name);
}

static gboolean
read_row (HlThresholds *self, const HlRow *row, Columns columns, gboolean *seen, GError **error)
{
  const HlThresholdId id = find_threshold (hl_row_get (row, columns.name));
  g_autofree char *locked = hl_text_fold (hl_row_get (row, columns.locked));

  if (id == HL_THRESHOLD_NONE)
    return hl_fail (error, HL_ERROR_INVALID, _ ("“%s” is not a threshold"),
                    hl_row_get (row, columns.name));
  if (seen[id])
    return hl_fail (error, HL_ERROR_AMBIGUOUS, _ ("%s is given twice"),
                    hl_threshold_get_info (id)->id);
  /* With commas between the cells, an unquoted 7,5 would otherwise be read as 7. */
  if (!isnan (hl_text_to_number (hl_row_get (row, columns.value + 1)))
      && columns.value + 1 != columns.locked)
    return hl_fail (error, HL_ERROR_AMBIGUOUS, _ ("%s has two numbers: use a decimal point"),
                    hl_threshold_get_info (id)->id);
  seen[id] = TRUE;
  self->locked[id] = hl_text_is_in_list (locked, YES);
  return set_value (self, id, hl_text_to_number (hl_row_get (row, columns.value)), error);
}

gboolean
hl_thresholds_parse (HlThresholds *self, const char *text, GError **error)
{
  g_autoptr (HlTable) table = hl_table_parse (text, HL_SPACES_SEPARATE, error);
  Columns columns = { 0, 1, 3 };
  gboolean seen[HL_N_THRESHOLDS] = { FALSE };
  guint first = 0;

  if (table == NULL)
    return FALSE;
  for (gboolean headed = FALSE;
       !headed && first < table->n_rows
       && find_threshold (table->rows[first].cells[0]) == HL_THRESHOLD_NONE;
       first++)
    {
      const HlRow *row = &table->rows[first];
      const Columns found = { hl_row_find (row, "threshold|name"), hl_row_find (row, "value"),
                              hl_row_find (row, "locked") };

      headed = found.name != HL_NO_COLUMN && found.value != HL_NO_COLUMN;
      columns = headed ? found : columns;
    }
  if (first == table->n_rows)
    return hl_fail (error, HL_ERROR_FORMAT, _ ("No thresholds were found in the file"));

  hl_thresholds_init (self);
  for (guint i = first; i < table->n_rows; i++)
    if (!read_row (self, &table->rows[i], columns, seen, error))
      {
        g_prefix_error (error, _ ("Line %u: "), table->rows[i].line);
        return FALSE;
      }
  return check_order (self, error);
}

gboolean
hl_thresholds_load (HlThresholds *self, const char *path, GError **error)
{
  g_autofree char *text = hl_file_read_text (path, error);

  return text != NULL && hl_thresholds_parse (self, text, error);
}
