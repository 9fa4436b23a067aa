#pragma once

#include <glib.h>
#include <math.h>

/* A standard normal value, by Box and Muller. */
static inline double
hl_random_normal (GRand *random)
{
  const double radius = sqrt (-2 * log (1 - g_rand_double (random)));

  return radius * cos (2 * G_PI * g_rand_double (random));
}
