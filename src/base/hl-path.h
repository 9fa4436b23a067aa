#pragma once

#include <glib.h>

/* Returns: (transfer full): the file's name without its folder and last extension, as UTF-8. */
char *hl_path_get_stem (const char *path);

/* Whether @path ends in a dot and @extension, in any letter case. */
gboolean hl_path_has_extension (const char *path, const char *extension);
