/* Tuning or adapting on a thread of its own, which the main thread can watch. */
#pragma once

#include "tune/hl-tuning.h"

typedef struct
{
  double best;
  double mean;
} HlFitness;

typedef struct
{
  HlScoring *start;
  HlTuningOptions options;
  gboolean adapts;
  gboolean tunes;

  /* Once it has finished. */
  HlThresholds result;
  HlHeldOut held_out;
  char *warnings; /* (nullable) */

  GCancellable *cancellable;
  int permille;            /* Atomic */
  GAsyncQueue *iterations; /* (element-type HlFitness): for the watcher to take */
} HlTuneJob;

HlTuneJob *hl_tune_job_new (HlScoring *start);
/* The task owns the job, which is its data, and returns a boolean. Returns: (transfer full) */
GTask *hl_tune_job_start (HlTuneJob *self, GAsyncReadyCallback callback, gpointer user_data);
