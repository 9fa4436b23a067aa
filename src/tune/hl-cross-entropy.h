/* The cross-entropy search over thresholds of Chen et al. (2016): sample from a normal distribution
 * for each threshold, keep the elite, refit the distributions, and repeat. */

#pragma once

#include "base/hl-progress.h"
#include "stage/hl-thresholds.h"

typedef struct
{
  guint n_samples;
  double elite_rate;
  guint max_iterations;
  double enough_fitness; /* Stop once a sample reaches this */
  double min_deviation;  /* Stop once every deviation is below this share of its spread */
  guint32 seed;
} HlSearchSettings;

typedef enum
{
  HL_STOP_ITERATIONS,
  HL_STOP_FITNESS,
  HL_STOP_CONVERGED,
} HlStopReason;

typedef struct
{
  HlThresholds mean;
  double deviation[HL_N_THRESHOLDS]; /* 0 holds a threshold where it is */
  HlThresholds best;                 /* The fittest sample of the last iteration */
  double best_fitness;
  double mean_fitness;
  guint n_iterations;
  HlStopReason stop;
} HlSearch;

typedef struct
{
  /* Higher is better. Runs on several threads at once. */
  double (*get_fitness) (const HlThresholds *thresholds, gpointer user_data);
  /* (nullable): runs between iterations, on the caller's thread. */
  void (*iterated) (const HlSearch *search, gpointer user_data);
  gpointer user_data;
  /* (nullable): where get_fitness() only estimates, the true fitness. The search then keeps the
   * truly best of each iteration's best samples. Runs on the caller's thread. */
  double (*confirm) (const HlThresholds *thresholds, gpointer user_data);
} HlSearchProblem;

/* Starts from @self's mean and deviation. The result depends on the seed, not on the threads. */
gboolean hl_search_run (HlSearch *self, const HlSearchSettings *settings,
                        const HlSearchProblem *problem, const HlProgress *progress, GError **error);
