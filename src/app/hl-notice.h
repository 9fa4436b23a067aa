/* The one thing about the study that the user must know now, and what can be done about it. */
#pragma once

#include "app/hl-session.h"

#include <adwaita.h>

#define HL_TYPE_NOTICE (hl_notice_get_type ())
G_DECLARE_FINAL_TYPE (HlNotice, hl_notice, HL, NOTICE, AdwBin)

void hl_notice_set_session (HlNotice *self, HlSession *session);
