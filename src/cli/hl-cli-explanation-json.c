#include "base/hl-format.h"
#include "cli/hl-cli-explanation.h"

#include <glib/gi18n-lib.h>

/* Enough that the printed terms still add up to the printed margin. */
#define DECIMALS 8

static const char *const term_kinds[] = {
  [HL_TERM_CRITERION] = "criterion",
  [HL_TERM_SLOTS] = "slots",
  [HL_TERM_NEIGHBOURS] = "neighbours",
  [HL_TERM_BASELINE] = "baseline",
  [HL_TERM_PREFERENCE] = "preference",
  [HL_TERM_SYMBOL] = "symbol",
  [HL_TERM_STEP] = "step",
};

static void
add_value (JsonBuilder *builder, const char *name, double value)
{
  hl_json_add_number (builder, name, hl_round_to (value, DECIMALS));
}

static void
add_stage (JsonBuilder *builder, const char *name, HlStage stage)
{
  hl_json_add_string (builder, name, stage != HL_STAGE_NONE ? hl_stage_to_string (stage) : NULL);
}

static const char *
get_rule_id (const HlRule *rule)
{
  return rule != NULL ? rule->id : NULL;
}

static void
add_event_set (JsonBuilder *builder, const char *name, HlEventSet set)
{
  hl_json_begin_array (builder, name);
  for (HlEventType type = 0; type < HL_N_EVENT_TYPES; type++)
    if (set & HL_EVENT_BIT (type))
      hl_json_add_string (builder, NULL, hl_event_type_to_string (type));
  json_builder_end_array (builder);
}

static void
add_grid (JsonBuilder *builder, const HlScoring *scoring, guint epoch)
{
  hl_json_begin_array (builder, "grid");
  for (guint i = 0; scoring->ruling != NULL && i < HL_SLOTS_PER_EPOCH; i++)
    {
      const guint slot = epoch * HL_SLOTS_PER_EPOCH + i;

      hl_json_begin_object (builder, NULL);
      hl_json_add_int (builder, "onset", slot * HL_SLOT_S);
      add_event_set (builder, "observations", scoring->observations->grid[slot]);
      add_event_set (builder, "corrected", scoring->observations->edited[slot]);
      hl_json_add_string (builder, "rule", get_rule_id (scoring->ruling->slots[slot].rule));
      add_stage (builder, "stage", scoring->ruling->slots[slot].stage);
      json_builder_end_object (builder);
    }
  json_builder_end_array (builder);
}

static void
add_term (JsonBuilder *builder, const HlTerm *term)
{
  hl_json_begin_object (builder, NULL);
  hl_json_add_string (builder, "kind", term_kinds[term->kind]);
  hl_json_add_string (builder, "id", term->id);
  hl_json_add_string (builder, "title", term->title);
  hl_json_add_string (builder, "detail", term->detail);
  add_value (builder, "value", term->value);
  add_value (builder, "threshold", term->threshold);
  hl_json_add_string (builder, "unit", term->unit);
  hl_json_add_string (builder, "threshold_id",
                      term->slider != HL_THRESHOLD_NONE ? hl_threshold_get_info (term->slider)->id
                                                        : NULL);
  add_value (builder, "contribution", term->contribution);
  hl_json_add_boolean (builder, "by_clinician", term->by_clinician);
  json_builder_end_object (builder);
}

static void
add_reasons (JsonBuilder *builder, const HlExplanation *self)
{
  hl_json_begin_array (builder, "terms");
  for (guint i = 0; i < self->terms->len; i++)
    add_term (builder, &g_array_index (self->terms, HlTerm, i));
  json_builder_end_array (builder);

  hl_json_begin_array (builder, "rules");
  for (guint i = 0; i < self->rules->len; i++)
    {
      const HlRule *rule = self->rules->pdata[i];

      hl_json_begin_object (builder, NULL);
      hl_json_add_string (builder, "id", rule->id);
      hl_json_add_string (builder, "text", _ (rule->text));
      json_builder_end_object (builder);
    }
  json_builder_end_array (builder);

  hl_json_add_string (builder, "preference", get_rule_id (self->preference));
  add_stage (builder, "literal_stage", self->literal_stage);
  hl_json_begin_array (builder, "notes");
  for (guint i = 0; i < self->notes->len; i++)
    hl_json_add_string (builder, NULL, self->notes->pdata[i]);
  json_builder_end_array (builder);
}

static void
add_flip (JsonBuilder *builder, const HlFlip *flip)
{
  g_autofree char *text = hl_flip_describe (flip);

  if (flip->threshold == HL_THRESHOLD_NONE)
    {
      hl_json_add_string (builder, "flip", NULL);
      return;
    }
  hl_json_begin_object (builder, "flip");
  add_stage (builder, "stage", flip->stage);
  hl_json_add_string (builder, "threshold_id", hl_threshold_get_info (flip->threshold)->id);
  hl_json_add_number (builder, "from", flip->from);
  hl_json_add_number (builder, "to", flip->to);
  hl_json_add_string (builder, "unit", hl_threshold_get_unit (flip->threshold));
  hl_json_add_string (builder, "text", text);
  json_builder_end_object (builder);
}

char *
hl_explanation_to_json (const HlExplanation *self, const HlScoring *scoring, const HlFlip *flip)
{
  g_autoptr (JsonBuilder) builder = json_builder_new ();

  hl_json_begin_object (builder, NULL);
  hl_json_add_int (builder, "epoch", self->epoch + 1);
  hl_json_add_int (builder, "onset", self->epoch * HL_EPOCH_S);
  hl_json_add_string (builder, "method",
                      hl_method_to_string (hl_scorer_get_method (scoring->scorer)));
  hl_json_add_string (builder, "stage", hl_stage_to_string (self->stage));
  add_stage (builder, "label", self->label);
  add_stage (builder, "versus", self->versus);
  hl_json_add_string (builder, "summary", self->summary);

  hl_json_begin_object (builder, "probabilities");
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    add_value (builder, hl_stage_to_string (stage), scoring->probabilities[self->epoch].of[stage]);
  json_builder_end_object (builder);

  add_value (builder, "margin", self->margin);
  hl_json_add_string (builder, "margin_unit", self->margin_unit);
  add_grid (builder, scoring, self->epoch);
  add_reasons (builder, self);
  add_flip (builder, flip);
  json_builder_end_object (builder);
  return hl_json_builder_to_text (builder);
}
