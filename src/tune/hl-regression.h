/* Logistic regression over the five stages, in which a feature's weights keep a given order. */
#pragma once

#include "base/hl-stage.h"

typedef struct
{
  guint n_features;
  const char **orders;  /* For each feature, as HlCriterion has them */
  const double *ridges; /* For each feature: the pull towards its priors */
  const double *priors; /* [feature][stage] */
  guint n_rows;
  const float *rows; /* [row][feature] */
  const HlStage *stages;
} HlRegression;

/* Returns: (transfer full): the weights, as [feature][stage]. */
double *hl_regression_fit (const HlRegression *problem);
