/* The text of a study file, which docs/study-file.md describes. */
#pragma once

#include "study/hl-study.h"

/* @fingerprint ties it to its recording. */
char *hl_study_to_text (const HlStudy *study, const char *fingerprint);
/* Gives the study @n_epochs; what the file says of later ones is dropped, so compare the two
 * fingerprints first. Fails with HL_ERROR_NEWER or HL_ERROR_DAMAGED. */
HlStudy *hl_study_parse (const char *text, guint n_epochs, char **fingerprint, GError **error);
