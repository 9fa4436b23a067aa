/* What the words and numbers in other programs' hypnograms mean. */
#pragma once

#include "base/hl-stage.h"

#define HL_MIN_CODE (-9)
#define HL_MAX_CODE 99
#define HL_N_CODES (HL_MAX_CODE - HL_MIN_CODE + 1)

/* Both arrays are indexed by the code less HL_MIN_CODE. */
typedef struct
{
  gboolean known[HL_N_CODES];
  HlStage stage[HL_N_CODES];
} HlCoding;

/* Whole names only: "Micro-éveil" is not "Éveil". Movement and artefact are HL_STAGE_NONE. */
gboolean hl_stage_from_word (const char *text, HlStage *stage);
/* Returns: the index of a whole number in the range of codes, or -1. */
int hl_code_from_text (const char *text);

/* The names of the usual codings, such as "yasa", and their pairs; NULL after the last. */
const char *hl_coding_get_name (guint index);
const char *hl_coding_get_pairs (const char *name);
/* Takes a name, or finds pairs such as "0=W, 4: REM" or "Wake = 0" in any text.
 * Returns: the number of codes found. */
guint hl_coding_parse (HlCoding *self, const char *text);
/* The reading that the codes in use suggest. Returns: FALSE where several are as likely. */
gboolean hl_coding_propose (HlCoding *self, const gboolean *used, gboolean among_words);
/* Returns: (transfer full): "0=W, 4=R", or the codes alone for a NULL @self. */
char *hl_coding_describe (const HlCoding *self, const gboolean *used);
