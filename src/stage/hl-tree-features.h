/* The 29 features in Table I of Imtiaz and Rodriguez-Villegas. */
#pragma once

#include "measure/hl-measurements.h"

#define HL_N_FEATURES 29

typedef enum
{
  HL_SPECTRA_SUB_EPOCHS,  /* As in the paper */
  HL_SPECTRA_BAND_POWERS, /* The five bands of a table, which give only ratios */
} HlSpectra;

typedef struct
{
  float of[HL_N_FEATURES];
} HlFeatures;

const char *hl_feature_get_id (guint feature);
/* Returns: (transfer full): translated. */
char *hl_feature_get_title (guint feature);
const char *hl_feature_get_unit (guint feature);

/* The paper's two leads are frontal and occipital; the nearest usable lead stands in for each.
 * Returns: (transfer full): for each epoch; NAN for what cannot be had. */
HlFeatures *hl_features_measure (const HlMeasurements *measurements, HlSpectra spectra);
