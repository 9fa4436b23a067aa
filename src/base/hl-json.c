#include "base/hl-json.h"

#include "base/hl-error.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_DEPTH 64

/* JSON-GLib recurses without a limit, and of several documents in a row it keeps only the last. */
static gboolean
check_outline (const char *text, gsize length, GError **error)
{
  gboolean in_string = FALSE, has_begun = FALSE;
  int depth = 0;

  for (gsize i = 0; i < length; i++)
    {
      const gboolean opens = text[i] == '[' || text[i] == '{';

      if (in_string)
        {
          in_string = text[i] != '"';
          i += text[i] == '\\';
          continue;
        }
      /* JSON-GLib also takes comments and single quotes, in which a bracket could hide. */
      if (text[i] == '\'' || text[i] == '/' || text[i] == '#'
          || (depth == 0 && !g_ascii_isspace (text[i]) && (has_begun || !opens)))
        return hl_fail (error, HL_ERROR_FORMAT, _ ("Not valid JSON: byte %zu is out of place"),
                        i + 1);
      in_string = text[i] == '"';
      has_begun |= opens;
      depth += opens - (text[i] == ']' || text[i] == '}');
      if (depth > MAX_DEPTH)
        return hl_fail (error, HL_ERROR_FORMAT, _ ("The JSON is nested more than %d deep"),
                        MAX_DEPTH);
    }
  return TRUE;
}

JsonNode *
hl_json_parse (const char *text, gssize length, GError **error)
{
  const gsize n_bytes = length < 0 ? strlen (text) : (gsize) length;
  g_autoptr (JsonParser) parser = json_parser_new ();
  g_autoptr (GError) cause = NULL;

  if (!check_outline (text, n_bytes, error))
    return NULL;
  if (n_bytes > 0 && !json_parser_load_from_data (parser, text, n_bytes, &cause))
    hl_fail (error, HL_ERROR_FORMAT, _ ("Not valid JSON: %s"), cause->message);
  else if (json_parser_get_root (parser) == NULL)
    hl_fail (error, HL_ERROR_FORMAT, _ ("The file is empty"));
  else
    return json_parser_steal_root (parser);
  return NULL;
}

/* JSON-GLib writes 0.1 as 0.10000000000000001, which nobody wants to read or edit. */
static void
append_shortest (GString *out, double value)
{
  static const char *const formats[] = { "%.15g", "%.16g", "%.17g" };
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    if (g_ascii_strtod (g_ascii_formatd (digits, sizeof digits, formats[i], value), NULL) == value)
      break;
  g_string_append (out, digits);
}

char *
hl_json_to_text (JsonNode *root)
{
  g_autofree char *text = json_to_string (root, TRUE);
  GString *out = g_string_sized_new (strlen (text));
  gboolean in_string = FALSE;

  for (char *at = text; *at != '\0';)
    {
      const gsize digits = in_string ? 0 : strspn (at, "-0123456789");

      if (digits > 0 && at[digits] == '.')
        append_shortest (out, g_ascii_strtod (at, &at));
      else if (!in_string && g_str_has_prefix (at, " : "))
        at++;
      else
        {
          if (*at == '"')
            in_string = !in_string;
          else if (*at == '\\')
            g_string_append_c (out, *at++);
          g_string_append_c (out, *at++);
        }
    }
  return g_string_free (g_string_append_c (out, '\n'), FALSE);
}

char *
hl_json_builder_to_text (JsonBuilder *builder)
{
  g_autoptr (JsonNode) root = json_builder_get_root (builder);

  return hl_json_to_text (root);
}

static JsonNode *
get_member (JsonObject *object, const char *name)
{
  return object != NULL ? json_object_get_member (object, name) : NULL;
}

static gboolean
holds (JsonNode *node, GType type)
{
  return node != NULL && json_node_get_value_type (node) == type;
}

JsonObject *
hl_json_as_object (JsonNode *node)
{
  return holds (node, JSON_TYPE_OBJECT) ? json_node_get_object (node) : NULL;
}

double
hl_json_as_number (JsonNode *node)
{
  if (!holds (node, G_TYPE_DOUBLE) && !holds (node, G_TYPE_INT64))
    return NAN;
  return isfinite (json_node_get_double (node)) ? json_node_get_double (node) : NAN;
}

const char *
hl_json_as_string (JsonNode *node)
{
  const char *text = holds (node, G_TYPE_STRING) ? json_node_get_string (node) : NULL;

  /* An escape may stand for half a surrogate pair. */
  return text != NULL && g_utf8_validate (text, -1, NULL) ? text : NULL;
}

JsonObject *
hl_json_get_object (JsonObject *object, const char *name)
{
  return hl_json_as_object (get_member (object, name));
}

JsonArray *
hl_json_get_array (JsonObject *object, const char *name)
{
  JsonNode *node = get_member (object, name);

  return holds (node, JSON_TYPE_ARRAY) ? json_node_get_array (node) : NULL;
}

const char *
hl_json_get_string (JsonObject *object, const char *name)
{
  return hl_json_as_string (get_member (object, name));
}

double
hl_json_get_number (JsonObject *object, const char *name)
{
  return hl_json_as_number (get_member (object, name));
}

gboolean
hl_json_get_boolean (JsonObject *object, const char *name)
{
  JsonNode *node = get_member (object, name);

  return holds (node, G_TYPE_BOOLEAN) && json_node_get_boolean (node);
}

static JsonBuilder *
named (JsonBuilder *builder, const char *name)
{
  return name != NULL ? json_builder_set_member_name (builder, name) : builder;
}

void
hl_json_add_string (JsonBuilder *builder, const char *name, const char *value)
{
  if (value != NULL)
    json_builder_add_string_value (named (builder, name), value);
  else
    json_builder_add_null_value (named (builder, name));
}

void
hl_json_add_number (JsonBuilder *builder, const char *name, double value)
{
  if (isfinite (value))
    json_builder_add_double_value (named (builder, name), value);
  else
    json_builder_add_null_value (named (builder, name));
}

void
hl_json_add_int (JsonBuilder *builder, const char *name, gint64 value)
{
  json_builder_add_int_value (named (builder, name), value);
}

void
hl_json_add_boolean (JsonBuilder *builder, const char *name, gboolean value)
{
  json_builder_add_boolean_value (named (builder, name), value);
}

void
hl_json_begin_object (JsonBuilder *builder, const char *name)
{
  json_builder_begin_object (named (builder, name));
}

void
hl_json_begin_array (JsonBuilder *builder, const char *name)
{
  json_builder_begin_array (named (builder, name));
}
