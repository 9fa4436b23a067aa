#include "measure/hl-scalp.h"

#include "signal/hl-statistics.h"

#include <math.h>

#define QUIET_SHARE 0.15
#define NO_GAMMA_DB 33
/* Beta against theta in a lead's calmest epochs: more than sleep has, and than the best lead has.
 */
#define NOISY_FROM_DB (-4)
#define NOISIER_BY_DB 4

guint
hl_find_noisy_leads (const HlMeasurements *measurements)
{
  g_autofree float *ratios = g_new (float, measurements->n_epochs);
  float calmest[HL_N_EEG_ROLES], best = INFINITY;
  guint noisy = 0;

  for (HlRole role = 0; role < HL_N_EEG_ROLES; role++)
    {
      const float *beta = measurements->epochs[role][HL_QUANTITY_BETA],
                  *theta = measurements->epochs[role][HL_QUANTITY_THETA];

      for (guint epoch = 0; epoch < measurements->n_epochs; epoch++)
        ratios[epoch] =
            beta != NULL && theta != NULL ? HL_DB_PER_NEPER * (beta[epoch] - theta[epoch]) : NAN;
      calmest[role] = hl_percentile (ratios, measurements->n_epochs, 1, QUIET_SHARE);
      best = fminf (best, calmest[role]);
    }
  for (HlRole role = 0; role < HL_N_EEG_ROLES; role++)
    noisy |= (guint) (calmest[role] > NOISY_FROM_DB && calmest[role] > best + NOISIER_BY_DB)
             << role;
  return noisy;
}

float *
hl_measure_scalp_muscle (const HlMeasurements *measurements, HlScalpScale scale)
{
  static const HlRole worst_first[] = { HL_ROLE_FRONTAL, HL_ROLE_OCCIPITAL, HL_ROLE_CENTRAL };
  const guint noisy = hl_find_noisy_leads (measurements);
  float *muscle_db = hl_series_new (measurements->n_epochs);

  for (guint i = 0; i < G_N_ELEMENTS (worst_first); i++)
    {
      float *const *bands = measurements->epochs[worst_first[i]];
      const float *gamma = bands[HL_QUANTITY_GAMMA];
      const float quiet =
          gamma != NULL ? hl_percentile (gamma, measurements->n_epochs, 1, QUIET_SHARE) : NAN;

      /* Below its band the rate leaves only the filter's residue. */
      if (gamma == NULL || (noisy >> worst_first[i] & 1) || bands[HL_QUANTITY_THETA] == NULL
          || quiet < hl_median (bands[HL_QUANTITY_THETA], measurements->n_epochs)
                         - NO_GAMMA_DB / HL_DB_PER_NEPER)
        continue;
      for (guint epoch = 0; epoch < measurements->n_epochs; epoch++)
        if (!isnan (gamma[epoch]))
          muscle_db[epoch] =
              HL_DB_PER_NEPER
              * (gamma[epoch]
                 - (scale == HL_SCALP_OVER_QUIET ? quiet : bands[HL_QUANTITY_THETA][epoch]));
    }
  return muscle_db;
}
