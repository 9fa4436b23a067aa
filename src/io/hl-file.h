/* Ordinary files in and out. */
#pragma once

#include "base/hl-json.h"

/* The "format" member of a study file, by which exports know to leave it alone. */
#define HL_STUDY_FORMAT "hypnolens-study"

/* Sets a G_IO_ERROR of the form "@what: the system's reason". Returns: FALSE */
gboolean hl_file_fail (GError **error, int saved_errno, const char *what);

/* Returns: (transfer full): up to @length bytes, and none for a file that cannot be read. */
GBytes *hl_file_read_head (const char *path, gsize length);

/* Reads UTF-8, UTF-16 or Windows-1252 with any line ends, up to the size limit for text files.
 * Returns: (transfer full): UTF-8 with "\n" line ends and no byte-order mark. */
char *hl_file_read_text (const char *path, GError **error);
JsonNode *hl_file_read_json (const char *path, GError **error);

/* Writes atomically, into a private folder that it makes if need be. */
gboolean hl_file_write_setting (const char *path, JsonNode *root, GError **error);

/* Fails with HL_ERROR_CONFLICT where @path is a recording or a study file. */
gboolean hl_file_check_export (const char *path, GError **error);
/* Checks the same, and writes atomically. */
gboolean hl_file_write_export (const char *path, const char *contents, gssize length,
                               GError **error);
