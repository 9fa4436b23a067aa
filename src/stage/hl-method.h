/* The ways of scoring, and their fitted models. */

#pragma once

#include <glib.h>

typedef enum
{
  HL_METHOD_WEIGHTED,
  HL_METHOD_AASM,
  HL_METHOD_FUSION,
  HL_METHOD_TREES,
} HlMethod;

#define HL_N_METHODS (HL_METHOD_TREES + 1)
#define HL_METHOD_DEFAULT HL_METHOD_WEIGHTED

/* "weighted": for files and options. */
const char *hl_method_to_string (HlMethod method);
gboolean hl_method_from_string (const char *text, HlMethod *method, GError **error);

/* Translated. */
const char *hl_method_get_title (HlMethod method);

/* Whether `train` can fit it. */
gboolean hl_method_has_model (HlMethod method);

/* Immutable, so any thread may use it. */
typedef struct _HlModel HlModel;

/* The text is a JSON object with "format": "hypnolens-model", "version": 1 and "method". The other
 * members are the method's. */
HlModel *hl_model_parse (const char *text, GError **error);
HlModel *hl_model_load (const char *path, GError **error);

/* Returns: (transfer none) (nullable): NULL for a method without a model. */
HlModel *hl_model_get_shipped (HlMethod method);

HlModel *hl_model_ref (HlModel *self);
void hl_model_unref (HlModel *self);

HlMethod hl_model_get_method (const HlModel *self);
gboolean hl_model_check_method (const HlModel *self, HlMethod method, GError **error);
const char *hl_model_get_text (const HlModel *self);

/* Whether a subject of this name was among those that the model was fitted on. The file keeps only
 * digests, in "fitted_on", since a subject's name may be a patient's. */
gboolean hl_model_was_fitted_on (const HlModel *self, const char *subject);
char *hl_model_digest_subject (const char *subject);

/* What the method's parse_model() made. */
gconstpointer hl_model_get_data (const HlModel *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlModel, hl_model_unref)
