/* Fourier transforms, with plans that are made once and shared between threads. None is scaled. */
#pragma once

#include <glib.h>

typedef struct
{
  float re;
  float im;
} HlComplex;

typedef enum
{
  HL_FFT_REAL_FORWARD,  /* n floats to n / 2 + 1 HlComplex */
  HL_FFT_REAL_BACKWARD, /* The reverse, which destroys its input */
  HL_FFT_COMPLEX_BACKWARD,
} HlFftKind;

typedef struct _HlFft HlFft;

/* Returns: (transfer none) */
const HlFft *hl_fft_get (HlFftKind kind, guint n);
/* @in and @out are different buffers from hl_fft_alloc(). */
void hl_fft_run (const HlFft *self, gpointer in, gpointer out);

/* Room for @n floats or half as many HlComplex and one more, aligned for vector instructions. */
gpointer hl_fft_alloc (gsize n);

static inline float
hl_complex_get_power (HlComplex value)
{
  return value.re * value.re + value.im * value.im;
}

typedef float HlFftFloats;
typedef HlComplex HlFftBins;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlFftFloats, g_aligned_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlFftBins, g_aligned_free)
