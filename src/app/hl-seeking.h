/* Finding the epochs that need attention. */
#pragma once

#include "app/hl-session.h"

/* A target is "doubtful", "change", "disagreement", "remark", "tuned", an event type such as
 * "spindle", or a cell of the confusion matrix as "N2/R". */
guint hl_seek_count (HlSession *session, const char *target);
/* Goes to the nearest such epoch in @direction, 1 or −1, round the night's ends; or says that there
 * is none. */
void hl_seek (HlSession *session, const char *target, int direction);
/* @text is an epoch's number or a clock time. Returns: FALSE where the night has no such place. */
gboolean hl_seek_text (HlSession *session, const char *text);
/* Returns: seconds from the start, for a clock time within the recording; or NAN. */
double hl_session_parse_clock (HlSession *session, const char *text);
