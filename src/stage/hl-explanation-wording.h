/* The order and the words in which both the window and the terminal show an explanation. */

#pragma once

#include "stage/hl-explanation.h"

typedef enum
{
  HL_SIDE_FOR,     /* Terms that favour the stage */
  HL_SIDE_AGAINST, /* Terms that favour its rival */
  HL_SIDE_NEITHER, /* Symbols and steps, which carry no weight */
} HlSide;

#define HL_N_SIDES (HL_SIDE_NEITHER + 1)

/* Returns: (transfer container) (element-type HlTerm): the heaviest first, or in the method's
 * order. A term that weighs exactly nothing is on no side. */
GPtrArray *hl_explanation_list_terms (const HlExplanation *self, HlSide side);

/* All (transfer full). */
char *hl_explanation_get_heading (const HlExplanation *self, HlSide side);

/* NULL for a method without a margin. */
char *hl_explanation_describe_margin (const HlExplanation *self);

/* The measured value, the threshold and the detail. May be empty. */
char *hl_term_describe (const HlTerm *self);
