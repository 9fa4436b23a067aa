/* A synthetic six-lead night, for trying Hypnolens and for testing its mechanics. It says nothing
 * about accuracy. */
#pragma once

#include "io/hl-hypnogram.h"

#define HL_DEMO_MIN_RATE_HZ 50
#define HL_DEMO_MAX_RATE_HZ 4096

typedef struct
{
  double hours;
  int rate_hz;
  guint32 seed;
} HlDemo;

/* Writes the recording. Returns: (transfer full): the stages that it was made from. */
HlHypnogram *hl_demo_write (const HlDemo *demo, const char *path, GError **error);
