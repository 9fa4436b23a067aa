/* The part that a lead plays in scoring. */

#pragma once

#include <glib.h>

typedef enum
{
  HL_ROLE_FRONTAL,
  HL_ROLE_CENTRAL,
  HL_ROLE_OCCIPITAL,
  HL_ROLE_EOG_LEFT,
  HL_ROLE_EOG_RIGHT,
  HL_ROLE_EOG, /* One lead for both eyes. In measurements, the eyes whatever their leads. */
  HL_ROLE_CHIN,
  HL_ROLE_NONE,
} HlRole;

#define HL_N_ROLES HL_ROLE_NONE
#define HL_N_EEG_ROLES HL_ROLE_EOG_LEFT

/* "frontal", "eog_left": for files and options. */
const char *hl_role_to_string (HlRole role);
gboolean hl_role_from_string (const char *text, HlRole *role);

/* "Frontal EEG": translated. */
const char *hl_role_get_title (HlRole role);

static inline gboolean
hl_role_is_eeg (HlRole role)
{
  return role < HL_N_EEG_ROLES;
}
