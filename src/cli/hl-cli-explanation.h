/* An explanation for the terminal and for scripts. */

#pragma once

#include "stage/hl-explanation-wording.h"
#include "stage/hl-flip.h"

char *hl_explanation_to_text (const HlExplanation *self, const HlScoring *scoring,
                              const HlFlip *flip);
char *hl_explanation_to_json (const HlExplanation *self, const HlScoring *scoring,
                              const HlFlip *flip);
