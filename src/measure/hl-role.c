#include "measure/hl-role.h"

#include <glib/gi18n-lib.h>

static const struct
{
  const char *id;
  const char *title;
} roles[HL_N_ROLES] = {
  [HL_ROLE_FRONTAL] = { "frontal", N_ ("Frontal EEG") },
  [HL_ROLE_CENTRAL] = { "central", N_ ("Central EEG") },
  [HL_ROLE_OCCIPITAL] = { "occipital", N_ ("Occipital EEG") },
  [HL_ROLE_EOG_LEFT] = { "eog_left", N_ ("Left EOG") },
  [HL_ROLE_EOG_RIGHT] = { "eog_right", N_ ("Right EOG") },
  [HL_ROLE_EOG] = { "eog", N_ ("Single EOG") },
  [HL_ROLE_CHIN] = { "chin", N_ ("Chin EMG") },
};

const char *
hl_role_to_string (HlRole role)
{
  return role < HL_N_ROLES ? roles[role].id : "";
}

gboolean
hl_role_from_string (const char *text, HlRole *role)
{
  for (HlRole candidate = 0; candidate < HL_N_ROLES; candidate++)
    if (g_strcmp0 (text, roles[candidate].id) == 0)
      {
        *role = candidate;
        return TRUE;
      }
  return FALSE;
}

const char *
hl_role_get_title (HlRole role)
{
  return role < HL_N_ROLES ? _ (roles[role].title) : "";
}
