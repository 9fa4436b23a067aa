/* Models for judging a method on nights that they were not fitted on. */

#pragma once

#include "tune/hl-scored-night.h"

/* Deals the subjects, in the order of their first nights, round @n_folds folds, and fits a model
 * without each fold.
 * Returns: (transfer full) (element-type HlModel): for each night, the one that never saw its
 * subject. */
GPtrArray *hl_cross_validate (HlMethod method, const HlScoredNight *const *nights, guint n_nights,
                              guint n_folds, const HlProgress *progress, GError **error);
