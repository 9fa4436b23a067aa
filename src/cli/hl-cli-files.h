/* From the operands of a command to the nights that they name. */

#pragma once

#include <glib.h>

/* A file stands for itself. A folder stands for the recordings and measurement tables anywhere
 * below it, in order of path, but not for its hypnograms and other files.
 * Returns: (transfer full) (element-type filename): NULL after saying that a folder has none. */
GPtrArray *hl_cli_find_nights (char **operands);

/* Whether both exist and are one file, through links too. */
gboolean hl_cli_is_same_file (const char *path, const char *other);
