#include "study/hl-study-file.h"

#include "base/hl-error.h"
#include "io/hl-file.h"
#include "io/hl-limits.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define FORMAT_VERSION 1
/* One letter for each epoch, in the order of HlStage. */
#define STAGE_LETTERS "W123R."

static void
add_stages (JsonBuilder *builder, const char *name, const HlStage *stages, guint n_epochs)
{
  g_autofree char *letters = g_malloc0 (n_epochs + 1);

  for (guint epoch = 0; epoch < n_epochs; epoch++)
    letters[epoch] = STAGE_LETTERS[stages[epoch]];
  hl_json_add_string (builder, name, letters);
}

static void
add_node (JsonBuilder *builder, const char *name, JsonNode *node)
{
  json_builder_set_member_name (builder, name);
  json_builder_add_value (builder, node);
}

static void
add_lists (JsonBuilder *builder, const HlReview *review)
{
  hl_json_begin_array (builder, "remarks");
  for (guint i = 0; i < review->remarks->len; i++)
    {
      const HlRemark *remark = &g_array_index (review->remarks, HlRemark, i);

      hl_json_begin_object (builder, NULL);
      hl_json_add_int (builder, "epoch", remark->epoch + 1);
      hl_json_add_boolean (builder, "unsure", (remark->flags & HL_FLAG_UNSURE) != 0);
      hl_json_add_boolean (builder, "artefact", (remark->flags & HL_FLAG_ARTEFACT) != 0);
      hl_json_add_string (builder, "note", remark->note);
      json_builder_end_object (builder);
    }
  json_builder_end_array (builder);

  hl_json_begin_array (builder, "evidence");
  for (guint i = 0; i < review->edits->len; i++)
    {
      const HlEvidenceEdit *edit = &g_array_index (review->edits, HlEvidenceEdit, i);

      hl_json_begin_object (builder, NULL);
      hl_json_add_boolean (builder, "present", edit->kind == HL_EDIT_ADD);
      hl_json_add_string (builder, "type", hl_event_type_to_string (edit->type));
      hl_json_add_string (builder, "role", hl_role_to_string (edit->role));
      hl_json_add_number (builder, "onset", edit->onset_s);
      hl_json_add_number (builder, "duration", edit->duration_s);
      json_builder_end_object (builder);
    }
  json_builder_end_array (builder);
}

static void
append_string (GString *out, const char *before, const char *text)
{
  g_string_append_c (g_string_append (out, before), '"');
  for (; *text != '\0'; text++)
    if (*text == '"' || *text == '\\' || g_ascii_iscntrl (*text))
      g_string_append_printf (out, "\\u%04x", *text);
    else
      g_string_append_c (out, *text);
  g_string_append_c (out, '"');
}

/* Written by hand, a line for each change: it is saved after every key, and grows to thousands. */
static void
append_history (GString *out, const GArray *history)
{
  g_string_append (out, ",\n  \"history\": [");
  for (guint i = 0; i < history->len; i++)
    {
      const HlChange *change = &g_array_index (history, HlChange, i);

      append_string (out, i > 0 ? ",\n    [" : "\n    [", change->time);
      append_string (out, ", ", change->user);
      append_string (out, ", ", change->what);
      append_string (out, ", ", change->from);
      append_string (out, ", ", change->to);
      g_string_append_printf (out, ", %u, %u]", change->first_epoch, change->last_epoch);
    }
  g_string_append (out, "\n  ]\n}\n");
}

char *
hl_study_to_text (const HlStudy *study, const char *fingerprint)
{
  const HlReview *review = hl_study_get_review (study);
  g_autoptr (JsonBuilder) builder = json_builder_new ();
  g_autofree char *members = NULL;
  GString *out;

  hl_json_begin_object (builder, NULL);
  hl_json_add_string (builder, "format", HL_STUDY_FORMAT);
  hl_json_add_int (builder, "version", FORMAT_VERSION);
  hl_json_add_string (builder, "recording", fingerprint);
  add_stages (builder, "labels", review->labels, review->n_epochs);
  if (review->kept != NULL || hl_study_get_scoring (study) != NULL)
    add_stages (builder, "automatic", hl_study_get_automatic (study), review->n_epochs);
  hl_json_add_string (builder, "method", hl_method_to_string (review->method));
  hl_json_add_number (builder, "lights_off", review->lights_off_s);
  hl_json_add_number (builder, "lights_on", review->lights_on_s);
  hl_json_add_string (builder, "signed_by", review->signed_by);
  hl_json_add_string (builder, "signed_at", review->signed_at);
  add_lists (builder, review);
  add_node (builder, "thresholds", hl_thresholds_to_json (&review->thresholds));
  if (review->montage != NULL)
    add_node (builder, "montage", hl_montage_choice_to_json (review->montage));
  hl_json_begin_object (builder, "models");
  for (HlMethod method = 0; method < HL_N_METHODS; method++)
    if (review->models[method] != NULL)
      hl_json_add_string (builder, hl_method_to_string (method),
                          hl_model_get_text (review->models[method]));
  json_builder_end_object (builder);
  json_builder_end_object (builder);

  members = hl_json_builder_to_text (builder);
  *strrchr (members, '}') = '\0';
  out = g_string_new (g_strchomp (members));
  append_history (out, hl_study_get_history (study));
  return g_string_free (out, FALSE);
}

static gboolean
fail_member (const char *name, GError **error)
{
  return hl_fail (error, HL_ERROR_DAMAGED, _ ("“%s” cannot be read"), name);
}

static gboolean
read_stages (JsonObject *root, const char *name, HlStage *stages, guint n_epochs, GError **error)
{
  const char *letters = hl_json_get_string (root, name);

  if (letters == NULL || letters[strspn (letters, STAGE_LETTERS)] != '\0')
    return fail_member (name, error);
  for (guint epoch = 0; epoch < n_epochs && letters[epoch] != '\0'; epoch++)
    stages[epoch] = strcspn (STAGE_LETTERS, (char[]){ letters[epoch], '\0' });
  return TRUE;
}

static gboolean
is_time (double seconds)
{
  return seconds >= 0 && seconds <= HL_MAX_DURATION_S;
}

static gboolean
read_remark (gpointer into, JsonNode *node)
{
  HlReview *review = into;
  JsonObject *object = hl_json_as_object (node);
  const double epoch = hl_json_get_number (object, "epoch") - 1;

  if (epoch >= 0 && epoch < review->n_epochs)
    hl_review_set_remark (review, epoch,
                          (hl_json_get_boolean (object, "unsure") ? HL_FLAG_UNSURE : 0)
                              | (hl_json_get_boolean (object, "artefact") ? HL_FLAG_ARTEFACT : 0),
                          hl_json_get_string (object, "note"));
  return epoch >= 0;
}

static gboolean
read_edit (gpointer edits, JsonNode *node)
{
  JsonObject *object = hl_json_as_object (node);
  HlEvidenceEdit edit = { .kind = hl_json_get_boolean (object, "present") ? HL_EDIT_ADD
                                                                          : HL_EDIT_REMOVE,
                          .role = HL_ROLE_NONE,
                          .onset_s = hl_json_get_number (object, "onset"),
                          .duration_s = hl_json_get_number (object, "duration") };

  hl_role_from_string (hl_json_get_string (object, "role"), &edit.role);
  if (!hl_event_type_from_string (hl_json_get_string (object, "type"), &edit.type)
      || !is_time (edit.onset_s) || !is_time (edit.duration_s))
    return FALSE;
  g_array_append_val (edits, edit);
  return TRUE;
}

static gboolean
read_change (gpointer history, JsonNode *node)
{
  JsonArray *cells = JSON_NODE_HOLDS_ARRAY (node) ? json_node_get_array (node) : NULL;
  const char *texts[5];
  double epochs[2];

  if (cells == NULL
      || json_array_get_length (cells) != G_N_ELEMENTS (texts) + G_N_ELEMENTS (epochs))
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    if ((texts[i] = hl_json_as_string (json_array_get_element (cells, i))) == NULL)
      return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (epochs); i++)
    if (!is_time (epochs[i] =
                      hl_json_as_number (json_array_get_element (cells, G_N_ELEMENTS (texts) + i))))
      return FALSE;
  g_array_append_vals (history,
                       &(HlChange){ g_strdup (texts[0]), g_strdup (texts[1]), g_strdup (texts[2]),
                                    epochs[0], epochs[1], g_strdup (texts[3]),
                                    g_strdup (texts[4]) },
                       1);
  return TRUE;
}

typedef gboolean (*ReadItem) (gpointer into, JsonNode *node);

static gboolean
read_list (JsonObject *root, const char *name, ReadItem read_item, gpointer into, GError **error)
{
  JsonArray *items = hl_json_get_array (root, name);

  for (guint i = 0; items != NULL && i < json_array_get_length (items); i++)
    if (!read_item (into, json_array_get_element (items, i)))
      return fail_member (name, error);
  return items != NULL || fail_member (name, error);
}

static gboolean
read_models (HlReview *review, JsonObject *models, GError **error)
{
  for (HlMethod method = 0; method < HL_N_METHODS; method++)
    {
      const char *text = hl_json_get_string (models, hl_method_to_string (method));

      if (text != NULL
          && ((review->models[method] = hl_model_parse (text, error)) == NULL
              || !hl_model_check_method (review->models[method], method, error)))
        return FALSE;
    }
  return TRUE;
}

static double
read_time (JsonObject *root, const char *name)
{
  return is_time (hl_json_get_number (root, name)) ? hl_json_get_number (root, name) : NAN;
}

static gboolean
read_review (HlReview *review, JsonObject *root, GError **error)
{
  review->lights_off_s = read_time (root, "lights_off");
  review->lights_on_s = read_time (root, "lights_on");
  review->signed_by = g_strdup (hl_json_get_string (root, "signed_by"));
  review->signed_at = g_strdup (hl_json_get_string (root, "signed_at"));
  if (json_object_has_member (root, "automatic"))
    review->kept = hl_stages_new (review->n_epochs);
  if (json_object_has_member (root, "montage")
      && (review->montage =
              hl_montage_choice_from_json (json_object_get_member (root, "montage"), error))
             == NULL)
    return FALSE;

  return read_stages (root, "labels", review->labels, review->n_epochs, error)
         && (review->kept == NULL
             || read_stages (root, "automatic", review->kept, review->n_epochs, error))
         && hl_method_from_string (hl_json_get_string (root, "method"), &review->method, error)
         && hl_thresholds_from_json (&review->thresholds,
                                     json_object_get_member (root, "thresholds"), error)
         && read_list (root, "remarks", read_remark, review, error)
         && read_list (root, "evidence", read_edit, review->edits, error)
         && read_models (review, hl_json_get_object (root, "models"), error);
}

HlStudy *
hl_study_parse (const char *text, guint n_epochs, char **fingerprint, GError **error)
{
  g_autoptr (GError) cause = NULL;
  g_autoptr (JsonNode) node = hl_json_parse (text, -1, &cause);
  g_autoptr (HlReview) review = hl_review_new (n_epochs);
  g_autoptr (GArray) history = hl_history_new ();
  JsonObject *root = hl_json_as_object (node);
  const double version = hl_json_get_number (root, "version");

  if (version > FORMAT_VERSION)
    {
      hl_fail (error, HL_ERROR_NEWER,
               _ ("The study file was saved by a newer version of Hypnolens"));
      return NULL;
    }
  if (cause == NULL
      && (g_strcmp0 (hl_json_get_string (root, "format"), HL_STUDY_FORMAT) != 0
          || version != FORMAT_VERSION || hl_json_get_string (root, "recording") == NULL))
    fail_member ("format", &cause);
  if (cause != NULL || !read_review (review, root, &cause)
      || !read_list (root, "history", read_change, history, &cause))
    {
      hl_fail (error, HL_ERROR_DAMAGED, _ ("The study file is damaged: %s"), cause->message);
      return NULL;
    }
  *fingerprint = g_strdup (hl_json_get_string (root, "recording"));
  return hl_study_new (g_steal_pointer (&review), g_steal_pointer (&history));
}
