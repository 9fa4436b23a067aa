/* Summaries of series. */
#pragma once

#include <glib.h>

#define HL_SUM_LANES 8

/* Adds in a fixed order of several lanes, which the compiler may vectorise. */
static inline float
hl_sum (const float *values, gsize n)
{
  float lanes[HL_SUM_LANES] = { 0 }, sum = 0;
  gsize i = 0;

  for (; i + HL_SUM_LANES <= n; i += HL_SUM_LANES)
    for (guint lane = 0; lane < HL_SUM_LANES; lane++)
      lanes[lane] += values[i + lane];
  for (; i < n; i++)
    sum += values[i];
  for (guint lane = 0; lane < HL_SUM_LANES; lane++)
    sum += lanes[lane];
  return sum;
}

/* The value below which @share of every @stride-th value lies. Passes over NAN, and gives it where
 * there is nothing else. */
float hl_percentile (const float *values, gsize n, gsize stride, double share);

static inline float
hl_median (const float *values, gsize n)
{
  return hl_percentile (values, n, 1, 0.5);
}

void hl_get_range (const float *values, gsize n, float *low, float *high);
/* The mean of each value and its @reach neighbours on either side. The ends stay as they are. */
void hl_smooth (const float *values, gsize n, guint reach, float *smoothed);
/* Reorders each column of @rows, and writes its median. */
void hl_median_of_rows (float *rows, guint n_rows, guint n_columns, float *medians);

/* Returns: (transfer full): @n times NAN. */
float *hl_series_new (gsize n);
