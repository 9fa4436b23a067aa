/* What a user chose in place of what the labels suggest. It names signals by label, so it fits any
 * file with the same channels. */
#pragma once

#include "base/hl-json.h"
#include "io/hl-recording.h"
#include "measure/hl-role.h"

#define HL_NO_LEAD "none"

/* A derivation is a label, two labels with a minus between, or "#3" for the third signal. */
typedef struct
{
  char *derivation; /* (nullable): by the labels; or HL_NO_LEAD */
  gboolean inverted;
  char *unit;   /* (nullable): in place of the file's */
  char *backup; /* (nullable): the derivation that takes over for a time */
  double backup_from_s;
  double backup_to_s;
} HlLeadChoice;

typedef struct
{
  HlLeadChoice leads[HL_N_ROLES];
} HlMontageChoice;

HlMontageChoice *hl_montage_choice_new (void);
HlMontageChoice *hl_montage_choice_copy (const HlMontageChoice *self);
void hl_montage_choice_free (HlMontageChoice *self);
JsonNode *hl_montage_choice_to_json (const HlMontageChoice *self);
HlMontageChoice *hl_montage_choice_from_json (JsonNode *node, GError **error);

/* Returns: (transfer full): where the user's @kind of setting for files with these channels lies.
 */
char *hl_channel_set_get_path (const HlRecording *recording, const char *kind);
/* Returns: (nullable): the user's default for files with these channels. */
HlMontageChoice *hl_montage_choice_load_default (const HlRecording *recording);
gboolean hl_montage_choice_save_default (const HlMontageChoice *self, const HlRecording *recording,
                                         GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlMontageChoice, hl_montage_choice_free)
