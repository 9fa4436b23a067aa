/* Writes EDF+ through EDFlib, and makes up for the limits of which that says nothing. */
#pragma once

#include "io/hl-annotation.h"

typedef struct
{
  const char *label;
  const char *unit;
  int rate_hz;
  double physical_max; /* The range is symmetric */
} HlEdfSignal;

/* Called for each signal of each second in turn. */
typedef void (*HlEdfFillFunc) (guint signal, int second, double *samples, gpointer user_data);

typedef struct
{
  GDateTime *start;    /* (nullable) */
  const char *patient; /* (nullable) */
  gboolean synthetic;
  const GArray *annotations; /* (nullable) (element-type HlAnnotation) */

  const HlEdfSignal *signals; /* (nullable): for a file of annotations alone */
  guint n_signals;
  int duration_s;
  HlEdfFillFunc fill;
  gpointer user_data;
} HlEdfContents;

/* Atomic, and never over a recording, unless both that and @contents are synthetic. A text of over
 * 40 bytes becomes several annotations with one onset. */
gboolean hl_edf_write (const HlEdfContents *contents, const char *path, GError **error);
