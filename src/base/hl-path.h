#pragma once

#include <glib.h>

/* Returns: (transfer full): the file's name without its folder and last extension, as UTF-8. */
char *hl_path_get_stem (const char *path);

/* Whether @path ends in a dot and @extension, in any letter case. */
gboolean hl_path_has_extension (const char *path, const char *extension);
/* Returns: (transfer full) (nullable): a file of the build tree, if the program runs from there. */
char *hl_path_find_in_build (const char *relative);
