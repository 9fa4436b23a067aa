#include "stage/hl-explanation-wording.h"

#include "base/hl-format.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static gboolean
is_on_side (const HlTerm *term, HlSide side)
{
  if (side == HL_SIDE_NEITHER)
    return isnan (term->contribution);
  return side == HL_SIDE_FOR ? term->contribution > 0 : term->contribution < 0;
}

static int
compare_weights (gconstpointer a, gconstpointer b)
{
  const double first = fabs ((*(const HlTerm *const *) a)->contribution);
  const double second = fabs ((*(const HlTerm *const *) b)->contribution);

  return (first < second) - (first > second);
}

GPtrArray *
hl_explanation_list_terms (const HlExplanation *self, HlSide side)
{
  GPtrArray *terms = g_ptr_array_new ();

  for (guint i = 0; i < self->terms->len; i++)
    if (is_on_side (&g_array_index (self->terms, HlTerm, i), side))
      g_ptr_array_add (terms, &g_array_index (self->terms, HlTerm, i));
  g_ptr_array_sort (terms, compare_weights);
  return terms;
}

char *
hl_explanation_get_heading (const HlExplanation *self, HlSide side)
{
  if (side == HL_SIDE_NEITHER)
    return g_strdup (_ ("How it was decided"));
  /* Translators: the evidence in favour of a stage */
  return g_strdup_printf (_ ("For %s"),
                          hl_stage_to_string (side == HL_SIDE_FOR ? self->stage : self->versus));
}

char *
hl_explanation_describe_margin (const HlExplanation *self)
{
  g_autofree char *margin = hl_format_quantity (hl_round_to (self->margin, 2), self->margin_unit);

  if (isnan (self->margin))
    return NULL;
  return g_strdup_printf (_ ("In all, %s leads %s by %s."), hl_stage_to_string (self->stage),
                          hl_stage_to_string (self->versus), margin);
}

static void
append_part (GString *text, const char *part)
{
  if (part != NULL && *part != '\0')
    g_string_append_printf (text, "%s%s", text->len > 0 ? " · " : "", part);
}

char *
hl_term_describe (const HlTerm *self)
{
  g_autofree char *value = hl_format_quantity (self->value, self->unit);
  g_autofree char *threshold = hl_format_quantity (self->threshold, self->unit);
  g_autofree char *limit = g_strdup_printf (_ ("threshold %s"), threshold);
  GString *text = g_string_new (NULL);

  append_part (text, isnan (self->value) ? NULL : value);
  append_part (text, isnan (self->threshold) ? NULL : limit);
  append_part (text, self->detail);
  append_part (text, self->by_clinician ? _ ("corrected by the clinician") : NULL);
  return g_string_free (text, FALSE);
}
