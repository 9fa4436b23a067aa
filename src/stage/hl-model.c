#include "base/hl-error.h"
#include "hl-engine-resources.h"
#include "io/hl-file.h"
#include "stage/hl-method-class.h"

#include <glib/gi18n-lib.h>

#define MODEL_VERSION 1
#define SUBJECT_DIGEST_LENGTH 8

struct _HlModel
{
  HlMethod method;
  char *text;
  GStrv fitted_on;
  gpointer data;
};

static gboolean
read_heading (JsonObject *root, HlMethod *method, GError **error)
{
  const double version = hl_json_get_number (root, "version");

  if (g_strcmp0 (hl_json_get_string (root, "format"), "hypnolens-model") != 0 || !(version >= 1))
    return hl_fail (error, HL_ERROR_FORMAT, _ ("Not a Hypnolens model"));
  if (version > MODEL_VERSION)
    return hl_fail (error, HL_ERROR_NEWER, _ ("This model needs a newer version of Hypnolens"));
  if (!hl_method_from_string (hl_json_get_string (root, "method"), method, error))
    return FALSE;
  if (!hl_method_has_model (*method))
    return hl_fail (error, HL_ERROR_FORMAT, _ ("The method “%s” has no model"),
                    hl_method_to_string (*method));
  return TRUE;
}

static GStrv
read_fitted_on (JsonObject *root)
{
  JsonArray *digests = hl_json_get_array (root, "fitted_on");
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  for (guint i = 0; digests != NULL && i < json_array_get_length (digests); i++)
    {
      const char *digest = hl_json_as_string (json_array_get_element (digests, i));

      if (digest != NULL)
        g_strv_builder_add (builder, digest);
    }
  return g_strv_builder_end (builder);
}

HlModel *
hl_model_parse (const char *text, GError **error)
{
  g_autoptr (JsonNode) root = hl_json_parse (text, -1, error);
  HlMethod method = HL_METHOD_DEFAULT;
  gpointer data;
  HlModel *self;

  if (root == NULL || !read_heading (hl_json_as_object (root), &method, error))
    return NULL;
  data = hl_method_get_class (method)->parse_model (hl_json_as_object (root), error);
  if (data == NULL)
    return NULL;

  self = g_atomic_rc_box_new (HlModel);
  *self = (HlModel){ .method = method,
                     .text = g_strdup (text),
                     .fitted_on = read_fitted_on (hl_json_as_object (root)),
                     .data = data };
  return self;
}

HlModel *
hl_model_load (const char *path, GError **error)
{
  g_autofree char *text = hl_file_read_text (path, error);

  return text != NULL ? hl_model_parse (text, error) : NULL;
}

static HlModel *
load_shipped (HlMethod method)
{
  g_autofree char *path =
      g_strdup_printf ("/org/hypnolens/Hypnolens/models/%s.json", hl_method_to_string (method));
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = g_resource_lookup_data (hl_engine_get_resource (), path, 0, &error);
  HlModel *model = bytes != NULL ? hl_model_parse (g_bytes_get_data (bytes, NULL), &error) : NULL;

  if (model == NULL)
    g_error ("%s: %s", path, error->message);
  return model;
}

HlModel *
hl_model_get_shipped (HlMethod method)
{
  static HlModel *shipped[HL_N_METHODS];

  if (hl_method_has_model (method) && g_once_init_enter (&shipped[method]))
    g_once_init_leave (&shipped[method], load_shipped (method));
  return shipped[method];
}

HlModel *
hl_model_ref (HlModel *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
model_clear (gpointer data)
{
  HlModel *self = data;

  hl_method_get_class (self->method)->free_model (self->data);
  g_strfreev (self->fitted_on);
  g_free (self->text);
}

void
hl_model_unref (HlModel *self)
{
  g_atomic_rc_box_release_full (self, model_clear);
}

HlMethod
hl_model_get_method (const HlModel *self)
{
  return self->method;
}

gboolean
hl_model_check_method (const HlModel *self, HlMethod method, GError **error)
{
  return self->method == method
         || hl_fail (error, HL_ERROR_MISMATCH, _ ("The model is for the method “%s”, not “%s”"),
                     hl_method_to_string (self->method), hl_method_to_string (method));
}

const char *
hl_model_get_text (const HlModel *self)
{
  return self->text;
}

char *
hl_model_digest_subject (const char *subject)
{
  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, subject, -1);

  return g_strndup (digest, SUBJECT_DIGEST_LENGTH);
}

gboolean
hl_model_was_fitted_on (const HlModel *self, const char *subject)
{
  g_autofree char *digest = hl_model_digest_subject (subject);

  return g_strv_contains ((const char *const *) self->fitted_on, digest);
}

gconstpointer
hl_model_get_data (const HlModel *self)
{
  return self->data;
}
