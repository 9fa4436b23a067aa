#include "base/hl-format.h"
#include "cli/hl-cli-columns.h"
#include "cli/hl-cli-explanation.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static void
append_heading (GString *out, const HlExplanation *self, const HlScoring *scoring)
{
  const HlMontage *montage = hl_scorer_get_measurements (scoring->scorer)->montage;
  g_autofree char *clock = hl_format_clock (
      montage != NULL ? hl_recording_get_start (hl_montage_get_recording (montage)) : NULL,
      self->epoch * HL_EPOCH_S);

  g_string_append_printf (out, _ ("Epoch %u of %u, %s: %s by “%s”"), self->epoch + 1,
                          scoring->n_epochs, clock, hl_stage_to_string (self->stage),
                          hl_method_to_string (hl_scorer_get_method (scoring->scorer)));
  g_string_append_printf (out, "\n%s\n", self->summary);
  if (self->label != HL_STAGE_NONE)
    {
      g_string_append_printf (out, _ ("The clinician labelled it %s, and that stands."),
                              hl_stage_to_string (self->label));
      g_string_append_c (out, '\n');
    }
}

static void
add_event_row (HlColumns *columns, const HlObservations *observations, guint first_slot,
               HlEventType type)
{
  hl_columns_add (columns, "%s", hl_event_type_get_title (type));
  for (guint slot = first_slot; slot < first_slot + HL_SLOTS_PER_EPOCH; slot++)
    hl_columns_add (columns, "%s", observations->grid[slot] & HL_EVENT_BIT (type) ? "■" : "·");
  hl_columns_end_row (columns);
}

static void
append_grid (GString *out, const HlScoring *scoring, guint epoch)
{
  const guint first_slot = epoch * HL_SLOTS_PER_EPOCH;
  const HlVerdict *verdicts = &scoring->ruling->slots[first_slot];
  g_autoptr (HlColumns) columns = hl_columns_new (1);

  hl_columns_add (columns, "%s", _ ("Seconds"));
  for (guint i = 0; i < HL_SLOTS_PER_EPOCH; i++)
    hl_columns_add (columns, "%2u–%-2u", i * HL_SLOT_S, (i + 1) * HL_SLOT_S);
  hl_columns_end_row (columns);

  for (HlEventType type = 0; type < HL_N_EVENT_TYPES; type++)
    if (scoring->observations->observable & HL_EVENT_BIT (type))
      add_event_row (columns, scoring->observations, first_slot, type);

  hl_columns_add (columns, "%s", _ ("Rule"));
  for (guint i = 0; i < HL_SLOTS_PER_EPOCH; i++)
    hl_columns_add (columns, "%s", verdicts[i].rule != NULL ? verdicts[i].rule->id : "·");
  hl_columns_end_row (columns);

  hl_columns_add (columns, "%s", _ ("Stage"));
  for (guint i = 0; i < HL_SLOTS_PER_EPOCH; i++)
    hl_columns_add (columns, "%s", hl_stage_to_string (verdicts[i].stage));
  hl_columns_end_row (columns);
  hl_columns_append_to (columns, g_string_append_c (out, '\n'));
}

static void
append_terms (GString *out, const HlExplanation *self, HlSide side)
{
  g_autoptr (GPtrArray) terms = hl_explanation_list_terms (self, side);
  g_autofree char *heading = hl_explanation_get_heading (self, side);

  if (terms->len > 0)
    g_string_append_printf (out, "\n%s\n", heading);
  for (guint i = 0; i < terms->len; i++)
    {
      const HlTerm *term = terms->pdata[i];
      g_autofree char *numbers = hl_term_describe (term);

      if (!isnan (term->contribution))
        g_string_append_printf (out, "%+7.2f", term->contribution);
      g_string_append_printf (out, "  %s", term->title);
      if (*numbers != '\0')
        g_string_append_printf (out, " (%s)", numbers);
      g_string_append_c (out, '\n');
    }
}

static void
append_rules (GString *out, const HlExplanation *self)
{
  g_autoptr (HlColumns) columns = hl_columns_new (3);

  for (guint i = 0; i < self->rules->len; i++)
    {
      const HlRule *rule = self->rules->pdata[i];

      hl_columns_add_row (columns, "", rule->id, _ (rule->text), NULL);
    }
  if (self->rules->len > 0)
    g_string_append_printf (out, "\n%s\n", _ ("Rules that fired"));
  hl_columns_append_to (columns, out);
}

char *
hl_explanation_to_text (const HlExplanation *self, const HlScoring *scoring, const HlFlip *flip)
{
  GString *out = g_string_new (NULL);
  g_autofree char *margin = NULL;
  g_autofree char *change = NULL;

  append_heading (out, self, scoring);
  if (self->stage == HL_STAGE_NONE)
    return g_string_free (out, FALSE);

  if (scoring->ruling != NULL)
    append_grid (out, scoring, self->epoch);
  for (HlSide side = 0; side < HL_N_SIDES; side++)
    append_terms (out, self, side);
  margin = hl_explanation_describe_margin (self);
  if (margin != NULL)
    g_string_append_printf (out, "\n%s\n", margin);
  append_rules (out, self);

  change = hl_flip_describe (flip);
  g_string_append_printf (out, "\n%s\n", change);
  for (guint i = 0; i < self->notes->len; i++)
    g_string_append_printf (out, "%s\n", (const char *) self->notes->pdata[i]);
  return g_string_free (out, FALSE);
}
