/* Measures blocks, one after another, in buffers that it allocates once. */
#pragma once

#include "measure/hl-block.h"

typedef struct _HlBlockWorker HlBlockWorker;

HlBlockWorker *hl_block_worker_new (HlMeasurements *measurements, HlSeconds *seconds);
void hl_block_worker_free (HlBlockWorker *self);
/* @found: (element-type HlEvent): takes the candidates */
gboolean hl_block_worker_run (HlBlockWorker *self, guint first_epoch, GArray *found,
                              GError **error);
