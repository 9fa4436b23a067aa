/* Fitting a method's model to scored nights. The same nights in the same order give the same text.
 */

#pragma once

#include "tune/hl-scored-night.h"

/* Returns: (transfer full): the model, which remembers the subjects that it was fitted on. */
HlModel *hl_train (HlMethod method, const HlScoredNight *const *nights, guint n_nights,
                   const HlProgress *progress, GError **error);

/* Each method's part. Returns: (transfer full): the text of a model file, for hl_model_parse(). */
char *hl_train_weighted (const HlScoredNight *const *nights, guint n_nights,
                         const HlProgress *progress, GError **error);
char *hl_train_trees (const HlScoredNight *const *nights, guint n_nights,
                      const HlProgress *progress, GError **error);
