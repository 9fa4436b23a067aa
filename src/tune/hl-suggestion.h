/* Which epoch a clinician should label next, so that tuning learns the most. */

#pragma once

#include "stage/hl-scorer.h"

/* Takes the labels of @scoring into account, so ask again after each answer.
 * @passed_over: (nullable): for each epoch, whether the clinician declined it.
 * Returns: FALSE where no epoch is left. */
gboolean hl_suggest_epoch (const HlScoring *scoring, const gboolean *passed_over, guint *epoch);
