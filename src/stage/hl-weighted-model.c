#include "stage/hl-weighted-model.h"

#include "base/hl-error.h"
#include "base/hl-format.h"
#include "base/hl-vector.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define DECIMALS 3
#define LARGEST_WEIGHT 50
#define LEAST_TEMPERATURE 0.1f
#define MAX_SETS 32

HlWeightedModel *
hl_weighted_model_new (void)
{
  HlWeightedModel *self = g_new0 (HlWeightedModel, 1);

  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    self->temperatures[stage] = 1;
  self->sets = g_array_new (FALSE, TRUE, sizeof (HlLeadSet));
  return self;
}

void
hl_weighted_model_free (HlWeightedModel *self)
{
  g_array_unref (self->sets);
  g_free (self);
}

void
hl_weights_init (HlWeights *self)
{
  memset (self, 0, sizeof *self);
  for (guint i = 0; i < HL_N_CRITERIA; i++)
    {
      self->counts[i] = hl_criterion_is_observed (&hl_criteria[i]);

      for (guint ramp = 0; ramp < HL_N_RAMPS; ramp++)
        for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
          self->slopes[i][ramp].of[stage] = hl_criteria[i].prior[stage][ramp];
    }
}

static inline void
add_ramps (HlEvidence *restrict sum, const HlEvidence *restrict slopes, const float *ramps,
           guint stride)
{
#pragma GCC unroll 1
  for (guint lane = 0; lane < HL_STAGE_LANES; lane++)
    sum->of[lane] +=
        (ramps[0] * slopes[0].of[lane] + ramps[stride] * slopes[1].of[lane])
        + (ramps[2 * stride] * slopes[2].of[lane] + ramps[3 * stride] * slopes[3].of[lane]);
}

HlEvidence
hl_weights_weigh_criterion (const HlWeights *self, guint criterion, float value,
                            const HlThresholds *thresholds)
{
  HlEvidence sum = { 0 };
  float ramps[HL_N_RAMPS];

  for (guint ramp = 0; ramp < HL_N_RAMPS; ramp++)
    ramps[ramp] =
        hl_get_ramp (hl_get_distance (value, thresholds->value[HL_FIRST_CRITERION + criterion],
                                      hl_criteria[criterion].width),
                     ramp);
  add_ramps (&sum, self->slopes[criterion], ramps, 1);
  return sum;
}

/* In passes, so that vector instructions run over the criteria, and then over the stages. */
HL_VECTORISED HlEvidence
hl_weights_weigh (const HlWeights *self, const HlCriterionValues *values,
                  const HlThresholds *thresholds)
{
  HlEvidence sum = self->baseline;
  float distances[HL_N_CRITERIA], ramps[HL_N_RAMPS * HL_N_CRITERIA];

  for (guint i = 0; i < HL_N_CRITERIA; i++)
    distances[i] = hl_get_distance (values->of[i], thresholds->value[HL_FIRST_CRITERION + i],
                                    hl_criteria[i].width);
#pragma GCC unroll 1
  for (guint ramp = 0; ramp < HL_N_RAMPS; ramp++)
    for (guint i = 0; i < HL_N_CRITERIA; i++)
      ramps[ramp * HL_N_CRITERIA + i] = hl_get_ramp (distances[i], ramp);
  for (guint i = 0; i < HL_N_CRITERIA; i++)
    if (self->counts[i])
      add_ramps (&sum, self->slopes[i], ramps + i, HL_N_CRITERIA);
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    sum.of[stage] -= thresholds->value[HL_THRESHOLD_NEEDED_W + stage];
  return sum;
}

static gboolean
read_numbers (JsonObject *object, const char *name, float *numbers, guint n, GError **error)
{
  JsonArray *array = hl_json_get_array (object, name);

  for (guint i = 0; i < n; i++)
    {
      const double number = array != NULL && json_array_get_length (array) == n
                                ? hl_json_as_number (json_array_get_element (array, i))
                                : NAN;

      if (!(fabs (number) <= LARGEST_WEIGHT))
        return hl_fail (error, HL_ERROR_DAMAGED,
                        _ ("“%s” in the model must be %u numbers of at most %d"), name, n,
                        LARGEST_WEIGHT);
      numbers[i] = number;
    }
  return TRUE;
}

static gboolean
read_criterion (HlWeights *self, JsonObject *object, const char *name, GError **error)
{
  const guint index = hl_threshold_find (name) - HL_FIRST_CRITERION;

  if (index >= HL_N_CRITERIA)
    return hl_fail (error, HL_ERROR_DAMAGED, _ ("“%s” in the model is not a criterion"), name);
  self->counts[index] = TRUE;
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    {
      float slopes[HL_N_RAMPS] = { 0 };

      if (!read_numbers (hl_json_get_object (object, name), hl_stage_to_string (stage), slopes,
                         HL_N_RAMPS, error))
        return FALSE;
      for (guint ramp = 0; ramp < HL_N_RAMPS; ramp++)
        self->slopes[index][ramp].of[stage] = slopes[ramp];
    }
  return TRUE;
}

static gboolean
read_criteria (HlWeights *self, JsonObject *object, GError **error)
{
  g_autoptr (GList) names = object != NULL ? json_object_get_members (object) : NULL;

  for (const GList *name = names; name != NULL; name = name->next)
    if (!read_criterion (self, object, name->data, error))
      return FALSE;
  return TRUE;
}

static gboolean
read_weights (HlWeights *self, JsonObject *object, JsonObject *observed, GError **error)
{
  return read_numbers (object, "baseline", self->baseline.of, HL_N_STAGES, error)
         && read_criteria (self, observed, error)
         && read_criteria (self, hl_json_get_object (object, "criteria"), error);
}

static gboolean
read_set (HlLeadSet *self, JsonObject *object, JsonObject *observed, GError **error)
{
  JsonArray *leads = hl_json_get_array (object, "leads");
  HlRole role;

  for (guint i = 0; leads != NULL && i < json_array_get_length (leads); i++)
    if (hl_role_from_string (hl_json_as_string (json_array_get_element (leads, i)), &role))
      self->leads |= 1u << role;
  if ((self->leads & ((1u << HL_N_EEG_ROLES) - 1)) == 0)
    return hl_fail (error, HL_ERROR_DAMAGED, _ ("A set of leads in the model has no EEG"));
  return read_weights (&self->plain, hl_json_get_object (object, "plain"), observed, error)
         && read_weights (&self->with_levels, hl_json_get_object (object, "with_levels"), observed,
                          error);
}

HlWeightedModel *
hl_weighted_model_parse (JsonObject *root, GError **error)
{
  g_autoptr (HlWeightedModel) self = hl_weighted_model_new ();
  JsonArray *sets = hl_json_get_array (root, "lead_sets");

  if (sets == NULL || json_array_get_length (sets) == 0 || json_array_get_length (sets) > MAX_SETS)
    {
      hl_fail (error, HL_ERROR_DAMAGED, _ ("The model lacks its sets of leads"));
      return NULL;
    }
  if (!read_numbers (root, "temperatures", self->temperatures, HL_N_STAGES, error))
    return NULL;
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    self->temperatures[stage] = MAX (self->temperatures[stage], LEAST_TEMPERATURE);
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    if (!read_numbers (hl_json_get_object (root, "transitions"), hl_stage_to_string (stage),
                       self->transitions[stage], HL_N_STAGES, error))
      return NULL;

  g_array_set_size (self->sets, json_array_get_length (sets));
  for (guint i = 0; i < self->sets->len; i++)
    if (!read_set (&g_array_index (self->sets, HlLeadSet, i),
                   hl_json_as_object (json_array_get_element (sets, i)),
                   hl_json_get_object (root, "observed"), error))
      return NULL;
  return g_steal_pointer (&self);
}

static void
append_numbers (GString *out, const char *before, const char *name, const float *numbers, guint n,
                guint stride)
{
  g_string_append_printf (out, "%s\"%s\": [", before, name);
  for (guint i = 0; i < n; i++)
    hl_append_number (g_string_append (out, i > 0 ? ", " : ""), numbers[i * stride], DECIMALS);
  g_string_append_c (out, ']');
}

/* One line for each criterion, and none for those that are as in @usual. */
static void
append_criteria (GString *out, const HlWeights *self, const HlWeights *usual, int indent)
{
  const char *separator = "";

  for (guint i = 0; i < HL_N_CRITERIA; i++)
    if (self->counts[i]
        && (usual == NULL || !usual->counts[i]
            || memcmp ((const guint8 *) self->slopes[i], (const guint8 *) usual->slopes[i],
                       sizeof self->slopes[i])
                   != 0))
      {
        g_string_append_printf (out, "%s\n%*s\"%s\": {", separator, indent, "",
                                hl_threshold_get_info (HL_FIRST_CRITERION + i)->id);
        for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
          append_numbers (out, stage > 0 ? ", " : "", hl_stage_to_string (stage),
                          (const float *) self->slopes[i] + stage, HL_N_RAMPS, HL_STAGE_LANES);
        g_string_append_c (out, '}');
        separator = ",";
      }
  g_string_append_printf (out, "\n%*s}", indent - 2, "");
}

static void
append_weights (GString *out, const char *name, const HlWeights *self, const HlWeights *usual)
{
  g_string_append_printf (out, ",\n      \"%s\": {", name);
  append_numbers (out, "\n        ", "baseline", self->baseline.of, HL_N_STAGES, 1);
  append_criteria (g_string_append (out, ",\n        \"criteria\": {"), self, usual, 10);
  g_string_append (out, "\n      }");
}

char *
hl_weighted_model_to_text (const HlWeightedModel *self)
{
  GString *out = g_string_new ("{\n  \"format\": \"hypnolens-model\",\n  \"version\": 1,\n  "
                               "\"method\": \"weighted\"");
  HlWeights observed;

  append_numbers (out, ",\n  ", "temperatures", self->temperatures, HL_N_STAGES, 1);
  g_string_append (out, ",\n  \"transitions\": {");
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    append_numbers (out, stage > 0 ? ",\n    " : "\n    ", hl_stage_to_string (stage),
                    self->transitions[stage], HL_N_STAGES, 1);
  hl_weights_init (&observed);
  append_criteria (g_string_append (out, "\n  },\n  \"observed\": {"), &observed, NULL, 4);

  g_string_append (out, ",\n  \"lead_sets\": [");
  for (guint i = 0; i < self->sets->len; i++)
    {
      const HlLeadSet *set = &g_array_index (self->sets, HlLeadSet, i);

      g_string_append_printf (out, "%s\n    {\n      \"leads\": [", i > 0 ? "," : "");
      for (int role = -1; (role = g_bit_nth_lsf (set->leads, role)) >= 0;)
        g_string_append_printf (out, "\"%s\"%s", hl_role_to_string (role),
                                set->leads >> role > 1 ? ", " : "]");
      append_weights (out, "plain", &set->plain, &observed);
      append_weights (out, "with_levels", &set->with_levels, &observed);
      g_string_append (out, "\n    }");
    }
  return g_string_free (g_string_append (out, "\n  ]\n}\n"), FALSE);
}
