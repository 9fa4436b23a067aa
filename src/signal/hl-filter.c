#include "signal/hl-filter.h"

#include <math.h>

/* Two passes double a filter's loss, so each is moved out by (√2 − 1) ^ (1 / (2 × order)). */
#define FIRST_ORDER_SHIFT 0.6436
#define SECOND_ORDER_SHIFT 0.8022
#define NOTCH_QUALITY 15
#define HIGHEST_SHARE_OF_RATE 0.49

typedef struct
{
  double b0, b1, b2, a1, a2;
} Biquad;

/* Starts at rest on the first sample, so that an offset does not ring. */
static void
run (const Biquad *q, float *samples, gsize n_samples, gssize step)
{
  const double level = *samples * (q->b0 + q->b1 + q->b2) / (1 + q->a1 + q->a2);
  double z2 = q->b2 * *samples - q->a2 * level, z1 = level - q->b0 * *samples;

  for (gsize i = 0; i < n_samples; i++)
    {
      float *sample = samples + (gssize) i * step;
      const double in = *sample, out = q->b0 * in + z1;

      z1 = q->b1 * in - q->a1 * out + z2;
      z2 = q->b2 * in - q->a2 * out;
      *sample = out;
    }
}

static Biquad
make_high_pass (double k)
{
  return (Biquad){ .b0 = 1 / (1 + k), .b1 = -1 / (1 + k), .a1 = (k - 1) / (1 + k) };
}

static Biquad
make_low_pass (double k)
{
  const double norm = 1 / (1 + G_SQRT2 * k + k * k), b0 = k * k * norm;

  return (Biquad){ b0, 2 * b0, b0, 2 * (k * k - 1) * norm, (1 - G_SQRT2 * k + k * k) * norm };
}

static Biquad
make_notch (double k)
{
  const double norm = 1 / (1 + k / NOTCH_QUALITY + k * k), b0 = (1 + k * k) * norm,
               a1 = 2 * (k * k - 1) * norm;

  return (Biquad){ b0, a1, b0, a1, (1 - k / NOTCH_QUALITY + k * k) * norm };
}

void
hl_filter_apply (const HlFilterSettings *settings, double rate_hz, float *samples, gsize n_samples)
{
  const struct
  {
    double hz;
    double shift;
    Biquad (*make) (double k);
  } filters[] = {
    { settings->high_pass_hz, FIRST_ORDER_SHIFT, make_high_pass },
    { settings->low_pass_hz, 1 / SECOND_ORDER_SHIFT, make_low_pass },
    { settings->notch_hz, 1, make_notch },
  };

  for (guint i = 0; i < G_N_ELEMENTS (filters) && n_samples > 0; i++)
    if (filters[i].hz > 0 && filters[i].hz < HIGHEST_SHARE_OF_RATE * rate_hz)
      {
        const Biquad biquad =
            filters[i].make (tan (G_PI * filters[i].hz / rate_hz) * filters[i].shift);

        run (&biquad, samples, n_samples, 1);
        run (&biquad, samples + n_samples - 1, n_samples, -1);
      }
}
