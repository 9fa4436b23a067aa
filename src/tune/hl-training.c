#include "tune/hl-training.h"

#include "base/hl-error.h"

#include <glib/gi18n-lib.h>

#define DIGESTS_PER_LINE 8

/* Appended as text, so that the layout that each method gave its model stays readable. */
static char *
add_subjects (const char *model_text, const HlScoredNight *const *nights, guint n_nights)
{
  g_autofree char *members = g_strndup (model_text, strrchr (model_text, '}') - model_text);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  GString *text = g_string_new (g_strchomp (members));

  g_string_append (text, ",\n  \"fitted_on\": [");
  for (guint i = 0; i < n_nights; i++)
    {
      const guint n_seen = g_hash_table_size (seen);
      g_autofree char *digest = hl_model_digest_subject (nights[i]->subject);

      if (g_hash_table_add (seen, nights[i]->subject))
        g_string_append_printf (text, "%s%s\"%s\"", n_seen > 0 ? "," : "",
                                n_seen % DIGESTS_PER_LINE == 0 ? "\n    " : " ", digest);
    }
  return g_string_free (g_string_append (text, "\n  ]\n}\n"), FALSE);
}

HlModel *
hl_train (HlMethod method, const HlScoredNight *const *nights, guint n_nights,
          const HlProgress *progress, GError **error)
{
  g_autofree char *fitted = NULL;
  g_autofree char *text = NULL;

  g_return_val_if_fail (hl_method_has_model (method), NULL);

  if (n_nights == 0)
    hl_fail (error, HL_ERROR_TOO_LITTLE, _ ("There is no night to fit the model on"));
  else if (method == HL_METHOD_TREES)
    fitted = hl_train_trees (nights, n_nights, progress, error);
  else
    fitted = hl_train_weighted (nights, n_nights, progress, error);
  if (fitted == NULL)
    return NULL;

  text = add_subjects (fitted, nights, n_nights);
  return hl_model_parse (text, error);
}
