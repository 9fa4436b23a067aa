/* FFTW plans and runs a complex transform much faster than a real one of twice the length. So real
 * samples go in as complex pairs, and one pass over the bins sorts the two halves out. */
#include "signal/hl-fft.h"

#include "base/hl-vector.h"

#include <fftw3.h>
#include <math.h>

#define ALIGNMENT 64
#define BINS_AT_ONCE 4

/* So many HlComplex, at any address. */
typedef float Bins
    __attribute__ ((vector_size (BINS_AT_ONCE * sizeof (HlComplex)), aligned (4), may_alias));

struct _HlFft
{
  HlFftKind kind;
  guint n;
  fftwf_plan plan;
  HlComplex *twiddles; /* (nullable): for real samples that go in as pairs */
};

G_LOCK_DEFINE_STATIC (planner);
static GSList *plans;

gpointer
hl_fft_alloc (gsize n)
{
  return g_aligned_alloc ((n + 2) * sizeof (float) / ALIGNMENT + 1, ALIGNMENT, ALIGNMENT);
}

static HlComplex *
make_twiddles (HlFftKind kind, guint n)
{
  HlComplex *twiddles = g_new (HlComplex, n / 4 + 1);

  for (guint k = 0; k <= n / 4; k++)
    {
      const double angle = 2 * G_PI * k / n;

      twiddles[k] = kind == HL_FFT_REAL_FORWARD ? (HlComplex){ -sin (angle) / 2, -cos (angle) / 2 }
                                                : (HlComplex){ -sin (angle), cos (angle) };
    }
  return twiddles;
}

/* Estimated plans: measured ones would make the last digits depend on the machine's load. */
static HlFft *
fft_new (HlFftKind kind, guint n)
{
  g_autoptr (HlFftFloats) in = hl_fft_alloc (2 * (gsize) n);
  g_autoptr (HlFftFloats) out = hl_fft_alloc (2 * (gsize) n);
  const gboolean in_pairs = kind != HL_FFT_COMPLEX_BACKWARD && n % 2 == 0;
  HlFft *self = g_new (HlFft, 1);

  *self = (HlFft){ kind, n, .twiddles = in_pairs ? make_twiddles (kind, n) : NULL };
  if (in_pairs || kind == HL_FFT_COMPLEX_BACKWARD)
    self->plan = fftwf_plan_dft_1d (
        in_pairs ? n / 2 : n, (fftwf_complex *) in, (fftwf_complex *) out,
        kind == HL_FFT_REAL_FORWARD ? FFTW_FORWARD : FFTW_BACKWARD, FFTW_ESTIMATE);
  else if (kind == HL_FFT_REAL_FORWARD)
    self->plan = fftwf_plan_dft_r2c_1d (n, in, (fftwf_complex *) out, FFTW_ESTIMATE);
  else
    self->plan = fftwf_plan_dft_c2r_1d (n, (fftwf_complex *) in, out, FFTW_ESTIMATE);
  return self;
}

const HlFft *
hl_fft_get (HlFftKind kind, guint n)
{
  HlFft *self = NULL;

  G_LOCK (planner);
  for (const GSList *link = plans; link != NULL && self == NULL; link = link->next)
    if (((HlFft *) link->data)->kind == kind && ((HlFft *) link->data)->n == n)
      self = link->data;
  if (self == NULL)
    plans = g_slist_prepend (plans, self = fft_new (kind, n));
  G_UNLOCK (planner);
  return self;
}

/* Turns the spectrum of the pairs into that of the samples, or back, but for its two end bins. */
HL_VECTORISED static void
untangle (const HlFft *self, HlComplex *bins, float scale)
{
  const Bins conjugate = { 1, -1, 1, -1, 1, -1, 1, -1 };
  const guint half = self->n / 2;
  guint k = 1;

  for (; 2 * (k + BINS_AT_ONCE - 1) < half; k += BINS_AT_ONCE)
    {
      Bins *low = (Bins *) &bins[k], *high = (Bins *) &bins[half - k - (BINS_AT_ONCE - 1)];
      const Bins twiddle = *(const Bins *) &self->twiddles[k];
      const Bins mirror =
          __builtin_shufflevector (*high, *high, 6, 7, 4, 5, 2, 3, 0, 1) * conjugate;
      const Bins even = (*low + mirror) * scale, difference = *low - mirror;
      const Bins odd =
          difference * __builtin_shufflevector (twiddle, twiddle, 0, 0, 2, 2, 4, 4, 6, 6)
          - __builtin_shufflevector (difference, difference, 1, 0, 3, 2, 5, 4, 7, 6)
                * __builtin_shufflevector (twiddle, twiddle, 1, 1, 3, 3, 5, 5, 7, 7) * conjugate;
      const Bins back = (even - odd) * conjugate;

      *low = even + odd;
      *high = __builtin_shufflevector (back, back, 6, 7, 4, 5, 2, 3, 0, 1);
    }
  for (; 2 * k <= half; k++)
    {
      const HlComplex low = bins[k], high = bins[half - k], twiddle = self->twiddles[k];
      const HlComplex even = { (low.re + high.re) * scale, (low.im - high.im) * scale },
                      difference = { low.re - high.re, low.im + high.im };
      const HlComplex odd = { difference.re * twiddle.re - difference.im * twiddle.im,
                              difference.im * twiddle.re + difference.re * twiddle.im };

      bins[k] = (HlComplex){ even.re + odd.re, even.im + odd.im };
      bins[half - k] = (HlComplex){ even.re - odd.re, odd.im - even.im };
    }
}

void
hl_fft_run (const HlFft *self, gpointer in, gpointer out)
{
  HlComplex *bins = self->kind == HL_FFT_REAL_FORWARD ? out : in;

  if (self->kind == HL_FFT_COMPLEX_BACKWARD)
    fftwf_execute_dft (self->plan, in, out);
  else if (self->twiddles == NULL && self->kind == HL_FFT_REAL_FORWARD)
    fftwf_execute_dft_r2c (self->plan, in, out);
  else if (self->twiddles == NULL)
    fftwf_execute_dft_c2r (self->plan, in, out);
  else if (self->kind == HL_FFT_REAL_FORWARD)
    {
      fftwf_execute_dft (self->plan, in, out);
      untangle (self, bins, 0.5f);
      bins[self->n / 2] = (HlComplex){ bins[0].re - bins[0].im };
      bins[0] = (HlComplex){ bins[0].re + bins[0].im };
    }
  else
    {
      untangle (self, bins, 1);
      bins[0] = (HlComplex){ bins[0].re + bins[self->n / 2].re, bins[0].re - bins[self->n / 2].re };
      fftwf_execute_dft (self->plan, in, out);
    }
}
