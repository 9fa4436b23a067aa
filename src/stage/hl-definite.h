/* Every night has a deepest stretch, and one that looks most like R. `weighted` calls them N3 and R
 * only if the night also has a few epochs that are so beyond doubt. */
#pragma once

#include "stage/hl-weighted.h"

#define HL_DEFINITE_EPOCHS_NEEDED 5

/* For N3 or R: the epochs with enough slow waves or eye movements, whose own evidence clearly
 * favours it. */
guint hl_count_definite_epochs (const HlStanding *standings, guint n_epochs,
                                const HlTallies *tallies, const HlThresholds *thresholds,
                                HlStage stage);

/* Sets `unproven` in each standing from the `own` of all. @labels is nullable. */
void hl_mark_unproven_stages (const HlWeightedNight *night, const HlTallies *tallies,
                              const HlThresholds *thresholds, const HlStage *labels,
                              HlStanding *standings);
