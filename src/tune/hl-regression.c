/* Newton's method. Each step is a quadratic problem under the order constraints, which the
 * alternating direction method of multipliers (ADMM) solves. */
#include "tune/hl-regression.h"

#include "base/hl-vector.h"
#include "signal/hl-statistics.h"

#include <math.h>

#define K HL_N_STAGES
#define NEWTON_STEPS 9
#define ADMM_STEPS 120
#define ADMM_PENALTY 2e-3
#define MAX_HALVINGS 6
/* The curvature only steers; the gradient, which decides where the fit ends, uses every row. */
#define CURVATURE_ROWS 6000
#define CHUNK_ROWS 256

typedef struct
{
  const HlRegression *problem;
  guint n; /* Weights */
  double *gradient;
  double *curvature; /* n × n */
  double *factor;    /* Cholesky, of the curvature and the penalty */
  double *dual;
  float (*probabilities)[K]; /* For each row */
} Fit;

static inline float
dot (const float *a, const float *b, guint n)
{
  float lanes[HL_SUM_LANES] = { 0 }, sum = 0;
  guint i = 0;

  for (; i + HL_SUM_LANES <= n; i += HL_SUM_LANES)
#pragma GCC unroll 1
    for (guint lane = 0; lane < HL_SUM_LANES; lane++)
      lanes[lane] += a[i + lane] * b[i + lane];
  for (; i < n; i++)
    sum += a[i] * b[i];
  return sum + hl_sum (lanes, HL_SUM_LANES);
}

/* Adds a chunk's gradient, as [stage][feature], to @sums. Returns: its loss. */
HL_VECTORISED static double
judge_chunk (Fit *self, const float *by_stage, guint first, guint end, float *restrict sums)
{
  const guint m = self->problem->n_features;
  double loss = 0;

  for (guint row = first; row < end; row++)
    {
      const float *restrict x = self->problem->rows + (gsize) row * m;
      float *p = self->probabilities[row], most = -INFINITY, total = 0;

      for (HlStage k = 0; k < K; k++)
        most = fmaxf (most, p[k] = dot (x, by_stage + k * m, m));
      loss -= p[self->problem->stages[row]] - most;
      for (HlStage k = 0; k < K; k++)
        total += p[k] = expf (p[k] - most);
      loss += logf (total);
      for (HlStage k = 0; k < K; k++)
        {
          const float error = (p[k] /= total) - (k == self->problem->stages[row]);

          for (guint j = 0; j < m; j++)
            sums[k * m + j] += error * x[j];
        }
    }
  return loss;
}

/* Fills the gradient and the probabilities. Returns: the penalised mean loss. */
static double
judge (Fit *self, const double *weights)
{
  const HlRegression *problem = self->problem;
  const guint m = problem->n_features;
  g_autofree float *by_stage = g_new (float, self->n);
  g_autofree float *sums = g_new (float, self->n);
  double loss = 0;

  for (guint i = 0; i < self->n; i++)
    {
      by_stage[i % K * m + i / K] = weights[i];
      self->gradient[i] = problem->ridges[i / K] * (weights[i] - problem->priors[i]);
      loss += self->gradient[i] * (weights[i] - problem->priors[i]) / 2;
    }
  for (guint first = 0; first < problem->n_rows; first += CHUNK_ROWS)
    {
      memset (sums, 0, self->n * sizeof (float));
      loss += judge_chunk (self, by_stage, first, MIN (first + CHUNK_ROWS, problem->n_rows), sums)
              / problem->n_rows;
      for (guint i = 0; i < self->n; i++)
        self->gradient[i] += (double) sums[i % K * m + i / K] / problem->n_rows;
    }
  return loss;
}

#define PAIR_LANES 16

/* For each pair of features, the 15 pairs of stages lie side by side. */
HL_VECTORISED static void
add_curvature (const float *x, const float *p, guint m, float *restrict sums)
{
  float pairs[PAIR_LANES] = { 0 };

  for (guint a = 0, lane = 0; a < K; a++)
    for (guint b = 0; b <= a; b++)
      pairs[lane++] = p[a] * ((a == b) - p[b]);
  for (guint i = 0; i < m; i++)
    for (guint j = 0; x[i] != 0 && j <= i; j++)
      {
        const float product = x[i] * x[j];
        float *restrict cell = sums + ((gsize) i * (i + 1) / 2 + j) * PAIR_LANES;

#pragma GCC unroll 1
        for (guint lane = 0; lane < PAIR_LANES; lane++)
          cell[lane] += product * pairs[lane];
      }
}

static void
measure_curvature (Fit *self)
{
  const HlRegression *problem = self->problem;
  const guint m = problem->n_features, stride = problem->n_rows / CURVATURE_ROWS + 1;
  g_autofree float *sums = g_new0 (float, (gsize) m *(m + 1) / 2 * PAIR_LANES);

  for (guint row = 0; row < problem->n_rows; row += stride)
    add_curvature (problem->rows + (gsize) row * m, self->probabilities[row], m, sums);
  for (guint i = 0; i < self->n; i++)
    for (guint j = 0; j <= i; j++)
      {
        const guint a = MAX (i % K, j % K), b = MIN (i % K, j % K);
        const gsize cell = (gsize) (i / K) * (i / K + 1) / 2 + j / K;

        self->curvature[(gsize) i * self->n + j] = self->curvature[(gsize) j * self->n + i] =
            (double) sums[cell * PAIR_LANES + a * (a + 1) / 2 + b] * stride / problem->n_rows
            + (i == j ? problem->ridges[i / K] : 0);
      }
}

HL_VECTORISED static void
subtract_scaled (double *restrict from, const double *restrict values, double scale, guint n)
{
  for (guint i = 0; i < n; i++)
    from[i] -= scale * values[i];
}

/* Leaves the upper triangular factor in the rows, and its transpose in the lower triangle. */
static void
factorise (Fit *self)
{
  const gsize n = self->n;
  double *u = memcpy (self->factor, self->curvature, n * n * sizeof (double));

  for (gsize i = 0; i < n; i++)
    {
      double *row = u + i * n, pivot;

      for (gsize k = 0; k < i; k++)
        subtract_scaled (row + i, u + k * n + i, u[k * n + i], n - i);
      pivot = sqrt (MAX (row[i], 0) + ADMM_PENALTY);
      row[i] = pivot;
      for (gsize j = i + 1; j < n; j++)
        u[j * n + i] = row[j] /= pivot;
    }
}

static void
solve (const Fit *self, double *x)
{
  const gsize n = self->n;

  for (gsize i = 0; i < n; i++)
    subtract_scaled (x + i + 1, self->factor + i * n + i + 1, x[i] /= self->factor[i * n + i],
                     n - i - 1);
  for (gsize i = n; i-- > 0;)
    subtract_scaled (x, self->factor + i * n, x[i] /= self->factor[i * n + i], i);
}

/* The nearest weights that keep the order: sorts them by digit and size, and pools those that fall.
 */
static void
project (double *weights, const char *order)
{
  guint sorted[K], sizes[K], n = 0, n_pools = 0;
  double means[K];

  for (guint k = 0; k < K; k++)
    if (order[k] != '?')
      {
        guint at = n++;

        for (; at > 0
               && (order[sorted[at - 1]] > order[k]
                   || (order[sorted[at - 1]] == order[k] && weights[sorted[at - 1]] > weights[k]));
             at--)
          sorted[at] = sorted[at - 1];
        sorted[at] = k;
      }
  for (guint i = 0; i < n; i++)
    {
      means[n_pools] = weights[sorted[i]];
      sizes[n_pools] = 1;
      for (; n_pools > 0 && means[n_pools - 1] > means[n_pools]; n_pools--)
        {
          means[n_pools - 1] =
              (means[n_pools - 1] * sizes[n_pools - 1] + means[n_pools] * sizes[n_pools])
              / (sizes[n_pools - 1] + sizes[n_pools]);
          sizes[n_pools - 1] += sizes[n_pools];
        }
      n_pools++;
    }
  for (guint pool = 0, i = 0; pool < n_pools; pool++)
    for (guint member = 0; member < sizes[pool]; member++)
      weights[sorted[i++]] = means[pool];
}

static void
find_step (Fit *self, const double *weights, double *goal)
{
  g_autofree double *step = g_new0 (double, self->n);

  memcpy (goal, weights, self->n * sizeof (double));
  for (guint iteration = 0; iteration < ADMM_STEPS; iteration++)
    {
      for (guint i = 0; i < self->n; i++)
        step[i] = ADMM_PENALTY * (goal[i] - self->dual[i] - weights[i]) - self->gradient[i];
      solve (self, step);
      for (guint i = 0; i < self->n; i++)
        goal[i] = self->dual[i] += weights[i] + step[i];
      for (guint feature = 0; feature < self->n / K; feature++)
        project (goal + feature * K, self->problem->orders[feature]);
      for (guint i = 0; i < self->n; i++)
        self->dual[i] -= goal[i];
    }
}

double *
hl_regression_fit (const HlRegression *problem)
{
  const gsize n = (gsize) problem->n_features * K;
  g_autofree double *matrices = g_new0 (double, 2 * n * n);
  g_autofree double *vectors = g_new0 (double, 3 * n);
  g_autofree float *probabilities = g_new0 (float, (gsize) problem->n_rows *K);
  Fit fit = {
    problem, n, vectors, matrices, matrices + n * n, vectors + n, (float (*)[K]) probabilities
  };
  double *weights = g_memdup2 (problem->priors, n * sizeof (double)), *goal = vectors + 2 * n;
  double loss = judge (&fit, weights);

  for (guint step = 0; step < NEWTON_STEPS; step++)
    {
      const double before = loss;

      measure_curvature (&fit);
      factorise (&fit);
      find_step (&fit, weights, goal);
      for (guint halving = 0; (loss = judge (&fit, goal)) > before && halving < MAX_HALVINGS;
           halving++)
        for (gsize i = 0; i < n; i++)
          goal[i] = (goal[i] + weights[i]) / 2;
      memcpy (weights, goal, n * sizeof (double));
    }
  return weights;
}
