/* Hypnograms in JSON: Dreem's array of codes, and ScoringHero's list of epochs. */
#include "base/hl-error.h"
#include "base/hl-json.h"
#include "io/hl-hypnogram-draft.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static char *
get_stage_text (JsonNode *node)
{
  const double code = hl_json_as_number (node);

  if (!isnan (code))
    return g_strdup_printf ("%g", code);
  return g_strdup (hl_json_as_string (node) != NULL ? hl_json_as_string (node) : "?");
}

static gboolean
add_epoch (HlDraft *self, JsonNode *node, guint index, double row_s, GError **error)
{
  JsonObject *epoch = hl_json_as_object (node);
  const double start_s = hl_json_get_number (epoch, "start");
  const double duration_s = hl_json_get_number (epoch, "end") - start_s;
  g_autofree char *text = NULL;

  if (JSON_NODE_HOLDS_ARRAY (node) || (epoch != NULL && !json_object_has_member (epoch, "stage")))
    return hl_fail (error, HL_ERROR_FORMAT, _ ("Item %u of the list has no stage"), index + 1);
  text = get_stage_text (epoch != NULL ? json_object_get_member (epoch, "stage") : node);
  hl_annotations_add (self->stages, isfinite (start_s) ? start_s : index * row_s,
                      duration_s > 0 ? duration_s : row_s, text, NULL);
  return TRUE;
}

gboolean
hl_draft_read_json (HlDraft *self, const char *text, GError **error)
{
  g_autoptr (JsonNode) root = hl_json_parse (text, -1, error);
  JsonArray *list;
  double row_s;

  if (root == NULL)
    return FALSE;
  if (!JSON_NODE_HOLDS_ARRAY (root))
    return TRUE;

  list = json_node_get_array (root);
  if (json_array_get_length (list) > 0 && JSON_NODE_HOLDS_ARRAY (json_array_get_element (list, 0)))
    list = json_array_get_array_element (list, 0);
  row_s = hl_draft_get_row_s (self, json_array_get_length (list));
  for (guint i = 0; i < json_array_get_length (list); i++)
    if (!add_epoch (self, json_array_get_element (list, i), i, row_s, error))
      return FALSE;
  return TRUE;
}
