/* Each parser of ours, and what the product then does with its result. Any bytes must be either
 * taken or refused with a message. */
#pragma once

#include <glib.h>

typedef struct
{
  const char *name;
  const char *seeds; /* A folder of the source tree */
  gboolean (*run) (const char *bytes, gsize length, GError **error);
} HlFuzzTarget;

/* The last has no name. */
extern const HlFuzzTarget hl_fuzz_targets[];

/* Returns: whether the bytes were taken. */
gboolean hl_fuzz_target_run (const HlFuzzTarget *self, const char *bytes, gsize length);
