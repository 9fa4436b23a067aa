/* A loop over all cores. Each turn writes only its own results, so that they do not depend on the
 * number of threads. */

#pragma once

#include <glib.h>

typedef void (*HlParallelFunc) (guint index, gpointer user_data);

/* Calls @func for 0 to @count - 1 and waits. A loop inside another runs on its caller's thread. */
void hl_parallel_for (guint count, HlParallelFunc func, gpointer user_data);

/* 0, the default, means one thread for each core. */
void hl_parallel_set_threads (guint n_threads);
guint hl_parallel_get_threads (void);
