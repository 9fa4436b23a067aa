/* Muscle activity and other noise, as the EEG leads carry them. */
#pragma once

#include "measure/hl-measurements.h"

typedef enum
{
  HL_SCALP_OVER_THETA,
  HL_SCALP_OVER_QUIET, /* Over the night's calm epochs */
} HlScalpScale;

/* Returns: a bit for each EEG role that never looks asleep although another does. */
guint hl_find_noisy_leads (const HlMeasurements *measurements);

/* Gamma on the lead furthest from the face. Returns: (transfer full): dB for each epoch, or NAN. */
float *hl_measure_scalp_muscle (const HlMeasurements *measurements, HlScalpScale scale);
