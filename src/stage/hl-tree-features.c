#include "stage/hl-tree-features.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef enum
{
  NOTHING,
  DELTA,
  DELTA1,
  DELTA2,
  THETA,
  ALPHA,
  ALPHA1,
  ALPHA2,
  SIGMA,
  BETA,
  GAMMA,
  TOTAL,
  N_BANDS
} Band;

#define MEAN(name) (1u << HL_QUANTITY_MEAN_##name)
#define MEDIAN(name) (1u << HL_QUANTITY_##name)

/* The quantities whose powers add up to each band. */
static const guint32 parts[][N_BANDS] = {
  [HL_SPECTRA_SUB_EPOCHS] = { 0, MEAN (DELTA1) | MEAN (DELTA2), MEAN (DELTA1), MEAN (DELTA2),
                              MEAN (THETA), MEAN (ALPHA1) | MEAN (ALPHA2), MEAN (ALPHA1),
                              MEAN (ALPHA2), MEAN (SIGMA), MEAN (BETA), MEAN (GAMMA),
                              MEAN (TOTAL) },
  [HL_SPECTRA_BAND_POWERS] = { [DELTA] = MEDIAN (DELTA),
                               [THETA] = MEDIAN (THETA),
                               [ALPHA] = MEDIAN (ALPHA),
                               [SIGMA] = MEDIAN (SIGMA),
                               [BETA] = MEDIAN (BETA),
                               [TOTAL] = 2 * MEDIAN (BETA) - 1 },
};

typedef struct
{
  const char *id;
  const char *title;
  HlRole role;
  Band over;
  Band under;
  HlQuantity quantity;
} Feature;

#define FRONT(id, title, ...)                                                                      \
  {                                                                                                \
    "frontal_" id, title, HL_ROLE_FRONTAL, __VA_ARGS__                                             \
  }
#define BACK(id, title, ...)                                                                       \
  {                                                                                                \
    "occipital_" id, title, HL_ROLE_OCCIPITAL, __VA_ARGS__                                         \
  }

static const Feature features[HL_N_FEATURES] = {
  FRONT ("sigma_beta", N_ ("Spindle band against beta"), SIGMA, BETA),
  FRONT ("beta_delta", N_ ("Beta against delta"), BETA, DELTA),
  FRONT ("delta_alpha", N_ ("Delta against alpha"), DELTA, ALPHA),
  FRONT ("beta_alpha", N_ ("Beta against alpha"), BETA, ALPHA),
  FRONT ("sefd_high", N_ ("Spectral edge difference, 8–16 Hz"), .quantity = HL_QUANTITY_SEFD_HIGH),
  FRONT ("sefd_low", N_ ("Spectral edge difference, 0.5–8 Hz"), .quantity = HL_QUANTITY_SEFD_LOW),
  FRONT ("sef95", N_ ("Spectral edge, 0.5–30 Hz"), .quantity = HL_QUANTITY_SEF95),
  FRONT ("sef50_low", N_ ("Median frequency, 0.5–8 Hz"), .quantity = HL_QUANTITY_SEF50_LOW),
  FRONT ("line_length", N_ ("Line length, 11–16 Hz"), .quantity = HL_QUANTITY_LINE_LENGTH),
  FRONT ("relative_delta2", N_ ("Relative 2–4 Hz"), DELTA2, TOTAL),
  FRONT ("relative_beta", N_ ("Relative beta"), BETA, TOTAL),
  FRONT ("relative_gamma", N_ ("Relative gamma"), GAMMA, TOTAL),
  FRONT ("delta", N_ ("Delta power"), DELTA),
  FRONT ("delta1", N_ ("Power in 0.5–2 Hz"), DELTA1),
  FRONT ("delta2", N_ ("Power in 2–4 Hz"), DELTA2),
  FRONT ("alpha2", N_ ("Power in 10–13 Hz"), ALPHA2),
  BACK ("sigma_beta", N_ ("Spindle band against beta"), SIGMA, BETA),
  BACK ("beta_delta", N_ ("Beta against delta"), BETA, DELTA),
  BACK ("theta_alpha", N_ ("Theta against alpha"), THETA, ALPHA),
  BACK ("beta_alpha", N_ ("Beta against alpha"), BETA, ALPHA),
  BACK ("sef95", N_ ("Spectral edge, 0.5–30 Hz"), .quantity = HL_QUANTITY_SEF95),
  BACK ("sef50_low", N_ ("Median frequency, 0.5–8 Hz"), .quantity = HL_QUANTITY_SEF50_LOW),
  BACK ("relative_beta", N_ ("Relative beta"), BETA, TOTAL),
  BACK ("relative_gamma", N_ ("Relative gamma"), GAMMA, TOTAL),
  BACK ("relative_alpha", N_ ("Relative alpha"), ALPHA, TOTAL),
  BACK ("relative_theta", N_ ("Relative theta"), THETA, TOTAL),
  BACK ("delta", N_ ("Delta power"), DELTA),
  BACK ("delta1", N_ ("Power in 0.5–2 Hz"), DELTA1),
  BACK ("alpha1", N_ ("Power in 8–10 Hz"), ALPHA1),
};

const char *
hl_feature_get_id (guint feature)
{
  return features[feature].id;
}

char *
hl_feature_get_title (guint feature)
{
  return g_strdup_printf ("%s (%s)", _ (features[feature].title),
                          features[feature].role == HL_ROLE_FRONTAL ? _ ("frontal")
                                                                    : _ ("occipital"));
}

const char *
hl_feature_get_unit (guint feature)
{
  if (features[feature].over != NOTHING)
    return features[feature].under != NOTHING ? "dB" : "dB µV²";
  return features[feature].quantity == HL_QUANTITY_LINE_LENGTH ? "µV/s" : "Hz";
}

static float
get_decibels (float *const *columns, guint32 quantities, guint epoch)
{
  double power = 0;

  for (int quantity = -1; (quantity = g_bit_nth_lsf (quantities, quantity)) >= 0;)
    power += columns[quantity] != NULL ? expf (columns[quantity][epoch]) : NAN;
  return quantities != 0 ? 10 * log10 (power) : NAN;
}

static float
measure (const Feature *self, const HlMeasurements *measurements, HlSpectra spectra, guint epoch)
{
  const HlRole order[] = { self->role, HL_ROLE_CENTRAL,
                           HL_ROLE_FRONTAL + HL_ROLE_OCCIPITAL - self->role };
  const gboolean absolute =
      self->over != NOTHING ? self->under == NOTHING : self->quantity == HL_QUANTITY_LINE_LENGTH;
  float *const *columns;
  guint i = 0;

  while (i < G_N_ELEMENTS (order) && !hl_measurements_has_lead (measurements, order[i], epoch))
    i++;
  if (i == G_N_ELEMENTS (order) || (spectra == HL_SPECTRA_BAND_POWERS && self->under == NOTHING)
      || (absolute && measurements->montage != NULL
          && !hl_montage_get_lead (measurements->montage, order[i])->in_microvolts))
    return NAN;

  columns = measurements->epochs[order[i]];
  if (self->over == NOTHING)
    return columns[self->quantity] != NULL ? columns[self->quantity][epoch] : NAN;
  return get_decibels (columns, parts[spectra][self->over], epoch)
         - (absolute ? 0 : get_decibels (columns, parts[spectra][self->under], epoch));
}

HlFeatures *
hl_features_measure (const HlMeasurements *measurements, HlSpectra spectra)
{
  HlFeatures *epochs = g_new (HlFeatures, measurements->n_epochs);

  for (guint epoch = 0; epoch < measurements->n_epochs; epoch++)
    for (guint i = 0; i < HL_N_FEATURES; i++)
      epochs[epoch].of[i] = measure (&features[i], measurements, spectra, epoch);
  return epochs;
}
