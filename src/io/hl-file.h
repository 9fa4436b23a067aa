/* Ordinary files in and out. */

#pragma once

#include <glib.h>

/* Reads UTF-8, UTF-16 or Windows-1252 with any line ends, up to the size limit for text files.
 * Returns: (transfer full): UTF-8 with "\n" line ends and no byte-order mark. */
char *hl_file_read_text (const char *path, GError **error);

/* Writes an export atomically. Fails with HL_ERROR_CONFLICT rather than replace a recording or a
 * study file. */
gboolean hl_file_write_export (const char *path, const char *contents, gssize length,
                               GError **error);
