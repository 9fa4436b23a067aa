/* JSON-GLib for files that users may have edited: a missing or mistyped member is never a crash. */

#pragma once

#include <json-glib/json-glib.h>

/* Returns: (transfer full): the document, or NULL with HL_ERROR_FORMAT. */
JsonNode *hl_json_parse (const char *text, gssize length, GError **error);

/* Returns: (transfer full): indented text with a final line end. */
char *hl_json_to_text (JsonNode *root);
char *hl_json_builder_to_text (JsonBuilder *builder);

/* These take a NULL @object, and give NULL, NAN or FALSE for a member that is absent or of
 * another type. */
JsonObject *hl_json_as_object (JsonNode *node);
double hl_json_as_number (JsonNode *node);
const char *hl_json_as_string (JsonNode *node);
JsonObject *hl_json_get_object (JsonObject *object, const char *name);
JsonArray *hl_json_get_array (JsonObject *object, const char *name);
const char *hl_json_get_string (JsonObject *object, const char *name);
double hl_json_get_number (JsonObject *object, const char *name);
gboolean hl_json_get_boolean (JsonObject *object, const char *name);

/* Each adds a member, or an array element where @name is NULL. NULL and NAN become null. */
void hl_json_add_string (JsonBuilder *builder, const char *name, const char *value);
void hl_json_add_number (JsonBuilder *builder, const char *name, double value);
void hl_json_add_int (JsonBuilder *builder, const char *name, gint64 value);
void hl_json_add_boolean (JsonBuilder *builder, const char *name, gboolean value);
void hl_json_begin_object (JsonBuilder *builder, const char *name);
void hl_json_begin_array (JsonBuilder *builder, const char *name);
