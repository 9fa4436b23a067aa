#include "base/hl-error.h"
#include "stage/hl-method-class.h"

#include <glib/gi18n-lib.h>

static const struct
{
  const char *id;
  const char *title;
  const HlMethodClass *class;
} methods[HL_N_METHODS] = {
  [HL_METHOD_WEIGHTED] = { "weighted", N_ ("Weighted criteria"), &hl_weighted_class },
  [HL_METHOD_AASM] = { "aasm", N_ ("Literal AASM rules"), &hl_aasm_class },
  [HL_METHOD_FUSION] = { "fusion", N_ ("Symbolic fusion"), &hl_fusion_class },
  [HL_METHOD_TREES] = { "trees", N_ ("Decision trees"), &hl_trees_class },
};

const char *
hl_method_to_string (HlMethod method)
{
  g_return_val_if_fail (method < HL_N_METHODS, "");

  return methods[method].id;
}

gboolean
hl_method_from_string (const char *text, HlMethod *method, GError **error)
{
  for (HlMethod candidate = 0; candidate < HL_N_METHODS; candidate++)
    if (g_strcmp0 (text, methods[candidate].id) == 0)
      {
        *method = candidate;
        return TRUE;
      }
  return hl_fail (error, HL_ERROR_INVALID,
                  _ ("Unknown method “%s”: choose weighted, aasm, fusion or trees"),
                  text != NULL ? text : "");
}

const char *
hl_method_get_title (HlMethod method)
{
  g_return_val_if_fail (method < HL_N_METHODS, "");

  return _ (methods[method].title);
}

gboolean
hl_method_has_model (HlMethod method)
{
  return hl_method_get_class (method)->parse_model != NULL;
}

const HlMethodClass *
hl_method_get_class (HlMethod method)
{
  g_assert (method < HL_N_METHODS);

  return methods[method].class;
}
