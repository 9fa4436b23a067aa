#include "signal/hl-fft.h"

#include <fftw3.h>

#define ALIGNMENT 64

struct _HlFft
{
  HlFftKind kind;
  guint n;
  fftwf_plan plan;
};

G_LOCK_DEFINE_STATIC (planner);
static GSList *plans;

gpointer
hl_fft_alloc (gsize n)
{
  return g_aligned_alloc ((n + 2) * sizeof (float) / ALIGNMENT + 1, ALIGNMENT, ALIGNMENT);
}

/* Estimated plans: measured ones would make the last digits depend on the machine's load. */
static fftwf_plan
make_plan (HlFftKind kind, guint n)
{
  g_autoptr (HlFftFloats) in = hl_fft_alloc (2 * (gsize) n);
  g_autoptr (HlFftFloats) out = hl_fft_alloc (2 * (gsize) n);

  if (kind == HL_FFT_REAL_FORWARD)
    return fftwf_plan_dft_r2c_1d (n, in, (fftwf_complex *) out, FFTW_ESTIMATE);
  if (kind == HL_FFT_REAL_BACKWARD)
    return fftwf_plan_dft_c2r_1d (n, (fftwf_complex *) in, out, FFTW_ESTIMATE);
  return fftwf_plan_dft_1d (n, (fftwf_complex *) in, (fftwf_complex *) out, FFTW_BACKWARD,
                            FFTW_ESTIMATE);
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
    {
      self = g_new (HlFft, 1);
      *self = (HlFft){ kind, n, make_plan (kind, n) };
      plans = g_slist_prepend (plans, self);
    }
  G_UNLOCK (planner);
  return self;
}

void
hl_fft_run (const HlFft *self, gpointer in, gpointer out)
{
  if (self->kind == HL_FFT_REAL_FORWARD)
    fftwf_execute_dft_r2c (self->plan, in, out);
  else if (self->kind == HL_FFT_REAL_BACKWARD)
    fftwf_execute_dft_c2r (self->plan, in, out);
  else
    fftwf_execute_dft (self->plan, in, out);
}
