/* The bar under the traces: stages, remarks, the position and the way to the next doubt. */
#pragma once

#include "app/hl-session.h"

#include <adwaita.h>

#define HL_TYPE_SCORE_BAR (hl_score_bar_get_type ())
G_DECLARE_FINAL_TYPE (HlScoreBar, hl_score_bar, HL, SCORE_BAR, AdwBin)

void hl_score_bar_set_session (HlScoreBar *self, HlSession *session);
void hl_score_bar_ask_note (HlScoreBar *self);
void hl_score_bar_ask_destination (HlScoreBar *self);
/* Returns: (transfer full): the epoch and its stage in words, as a screen reader gets them. */
char *hl_describe_position (HlSession *session);
