#include "tune/hl-cross-entropy.h"

#include "base/hl-parallel.h"
#include "base/hl-random.h"

#include <math.h>

/* Keeping some of the last distribution stops a small elite from collapsing it too early. */
#define SMOOTHING 0.3

typedef struct
{
  HlThresholds thresholds;
  double fitness;
} Sample;

typedef struct
{
  const HlSearchProblem *problem;
  Sample *samples;
  Sample **ranking;
  guint n_samples;
} Generation;

static void
draw (const HlSearch *self, GRand *random, Generation *generation)
{
  for (guint i = 0; i < generation->n_samples; i++)
    {
      HlThresholds *thresholds = &generation->samples[i].thresholds;

      /* The best so far takes part again, so that no iteration loses ground. */
      *thresholds = i == 0 ? self->best : self->mean;
      for (HlThresholdId id = 0; i > 0 && id < HL_N_THRESHOLDS; id++)
        if (self->deviation[id] > 0)
          thresholds->value[id] += self->deviation[id] * hl_random_normal (random);
      generation->ranking[i] = &generation->samples[i];
    }
}

static void
judge_cb (guint index, gpointer data)
{
  const Generation *generation = data;
  Sample *sample = &generation->samples[index];

  hl_thresholds_constrain (&sample->thresholds);
  sample->fitness =
      generation->problem->get_fitness (&sample->thresholds, generation->problem->user_data);
}

static int
compare_fitness (gconstpointer a, gconstpointer b, gpointer unused)
{
  const double first = (*(const Sample *const *) a)->fitness;
  const double second = (*(const Sample *const *) b)->fitness;

  return (first < second) - (first > second);
}

static void
refit (HlSearch *self, Sample *const *elite, guint n_elite, HlThresholdId id)
{
  double mean = 0, variance = 0;

  for (guint i = 0; i < n_elite; i++)
    mean += elite[i]->thresholds.value[id] / n_elite;
  for (guint i = 0; i < n_elite; i++)
    variance += pow (elite[i]->thresholds.value[id] - mean, 2) / n_elite;

  self->mean.value[id] = mean;
  self->deviation[id] = SMOOTHING * self->deviation[id] + (1 - SMOOTHING) * sqrt (variance);
}

static void
update (HlSearch *self, Generation *generation, double elite_rate)
{
  const guint n_elite = MAX (1, (guint) lround (elite_rate * generation->n_samples));

  /* A stable sort: equally fit samples keep their order. */
  g_qsort_with_data (generation->ranking, generation->n_samples, sizeof (Sample *), compare_fitness,
                     NULL);
  for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
    if (self->deviation[id] > 0)
      refit (self, generation->ranking, n_elite, id);
  hl_thresholds_constrain (&self->mean);

  self->best = generation->ranking[0]->thresholds;
  self->best_fitness = generation->ranking[0]->fitness;
  self->mean_fitness = 0;
  for (guint i = 0; i < generation->n_samples; i++)
    self->mean_fitness += generation->samples[i].fitness / generation->n_samples;
  self->n_iterations++;
}

static gboolean
has_converged (const HlSearch *self, double min_deviation)
{
  for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
    if (self->deviation[id] > min_deviation * hl_threshold_get_info (id)->spread)
      return FALSE;
  return TRUE;
}

static void
confirm_best (HlSearch *self, const HlSearchProblem *problem, Sample *champion)
{
  const double fitness = problem->confirm (&self->best, problem->user_data);

  if (fitness >= champion->fitness)
    *champion = (Sample){ .thresholds = self->best, .fitness = fitness };
  self->best = champion->thresholds;
  self->best_fitness = champion->fitness;
}

gboolean
hl_search_run (HlSearch *self, const HlSearchSettings *settings, const HlSearchProblem *problem,
               const HlProgress *progress, GError **error)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (settings->seed);
  g_autofree Sample *samples = g_new (Sample, settings->n_samples);
  g_autofree Sample **ranking = g_new (Sample *, settings->n_samples);
  Generation generation = { problem, samples, ranking, settings->n_samples };

  Sample champion = { .fitness = -INFINITY };

  self->best = self->mean;
  self->n_iterations = 0;
  self->stop = HL_STOP_ITERATIONS;
  while (self->stop == HL_STOP_ITERATIONS && self->n_iterations < settings->max_iterations)
    {
      if (!hl_progress_report (progress, (double) self->n_iterations / settings->max_iterations,
                               error))
        return FALSE;

      draw (self, random, &generation);
      hl_parallel_for (settings->n_samples, judge_cb, &generation);
      update (self, &generation, settings->elite_rate);
      if (problem->confirm != NULL)
        confirm_best (self, problem, &champion);

      if (self->best_fitness >= settings->enough_fitness)
        self->stop = HL_STOP_FITNESS;
      else if (has_converged (self, settings->min_deviation))
        self->stop = HL_STOP_CONVERGED;
      if (problem->iterated != NULL)
        problem->iterated (self, problem->user_data);
    }
  return TRUE;
}
