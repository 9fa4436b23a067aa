#include "signal/hl-statistics.h"

#include "base/hl-vector.h"

#include <math.h>

#define STACK_VALUES 512

/* Moves what is below @pivot to the front, without a branch that depends on the data. */
static gsize
partition (float *values, gsize n, float pivot)
{
  gsize n_below = 0;

  for (gsize i = 0; i < n; i++)
    {
      const float value = values[i];

      values[i] = values[n_below];
      values[n_below] = value;
      n_below += value < pivot;
    }
  return n_below;
}

static float
select_rank (float *values, gsize n, gsize rank)
{
  while (n > 1)
    {
      const float pivot = values[n / 2];
      gsize n_below = partition (values, n, pivot);

      /* The pivot was the least: split off its equals instead. */
      if (n_below == 0)
        {
          n_below = partition (values, n, nextafterf (pivot, INFINITY));
          if (rank < n_below || n_below == 0)
            return pivot;
        }
      if (rank < n_below)
        n = n_below;
      else
        {
          values += n_below;
          n -= n_below;
          rank -= n_below;
        }
    }
  return values[0];
}

float
hl_percentile (const float *values, gsize n, gsize stride, double share)
{
  float on_stack[STACK_VALUES];
  g_autofree float *on_heap = n / stride >= STACK_VALUES ? g_new (float, n / stride + 1) : NULL;
  float *copy = on_heap != NULL ? on_heap : on_stack;
  gsize n_copied = 0;

  for (gsize i = 0; i < n; i += stride)
    {
      copy[n_copied] = values[i];
      n_copied += !isnan (values[i]);
    }
  return n_copied > 0 ? select_rank (copy, n_copied, MIN (n_copied - 1, (gsize) (share * n_copied)))
                      : NAN;
}

HL_VECTORISED void
hl_get_range (const float *values, gsize n, float *low, float *high)
{
  float lows[HL_SUM_LANES], highs[HL_SUM_LANES], least = INFINITY, most = -INFINITY;
  gsize i = 0;

  for (guint lane = 0; lane < HL_SUM_LANES; lane++)
    {
      lows[lane] = least;
      highs[lane] = most;
    }
  for (; i + HL_SUM_LANES <= n; i += HL_SUM_LANES)
  /* Unrolled, this loop would not become one instruction. */
#pragma GCC unroll 1
    for (guint lane = 0; lane < HL_SUM_LANES; lane++)
      {
        lows[lane] = MIN (values[i + lane], lows[lane]);
        highs[lane] = MAX (values[i + lane], highs[lane]);
      }
  for (; i < n; i++)
    {
      least = MIN (values[i], least);
      most = MAX (values[i], most);
    }
  for (guint lane = 0; lane < HL_SUM_LANES; lane++)
    {
      least = MIN (lows[lane], least);
      most = MAX (highs[lane], most);
    }
  *low = least;
  *high = most;
}

HL_VECTORISED void
hl_smooth (const float *values, gsize n, guint reach, float *smoothed)
{
  const float share = 1.0f / (2 * reach + 1);

  memcpy (smoothed, values, n * sizeof (float));
  for (gsize away = 1; away <= reach; away++)
    for (gsize i = reach; i + reach < n; i++)
      smoothed[i] += values[i - away] + values[i + away];
  for (gsize i = reach; i + reach < n; i++)
    smoothed[i] *= share;
}

static inline void
order_rows (float *restrict low, float *restrict high, guint n)
{
  for (guint i = 0; i < n; i++)
    {
      const float a = low[i], b = high[i];

      low[i] = MIN (a, b);
      high[i] = MAX (a, b);
    }
}

/* Batcher's sorting network compares the same places whatever the data, so it sorts all columns at
 * once. */
HL_VECTORISED void
hl_median_of_rows (float *rows, guint n_rows, guint n_columns, float *medians)
{
  const float *below = rows + (gsize) (n_rows - 1) / 2 * n_columns,
              *above = rows + (gsize) n_rows / 2 * n_columns;

  for (guint run = 1; run < n_rows; run *= 2)
    for (guint gap = run; gap > 0; gap /= 2)
      for (guint first = gap & (run - 1); first + gap < n_rows; first += 2 * gap)
        for (guint row = first; row < MIN (first + gap, n_rows - gap); row++)
          if ((row ^ (row + gap)) < 2 * run)
            order_rows (rows + (gsize) row * n_columns, rows + (gsize) (row + gap) * n_columns,
                        n_columns);
  for (guint i = 0; i < n_columns; i++)
    medians[i] = (below[i] + above[i]) / 2;
}

float *
hl_series_new (gsize n)
{
  float *series = g_new (float, n);

  for (gsize i = 0; i < n; i++)
    series[i] = NAN;
  return series;
}
