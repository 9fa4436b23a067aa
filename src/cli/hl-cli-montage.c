#include "cli/hl-cli-montage.h"

#include "base/hl-error.h"
#include "cli/hl-cli.h"
#include "io/hl-text.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Splits "ROLE=VALUE". */
static HlLeadChoice *
find_lead (HlMontageChoice **choice, const char *argument, const char **value, GError **error)
{
  g_autofree char *name = g_strndup (argument, strcspn (argument, "="));
  HlRole role;

  if (!hl_role_from_string (g_strdelimit (name, "-", '_'), &role)
      || (value != NULL && strchr (argument, '=') == NULL))
    {
      hl_fail (error, HL_ERROR_INVALID,
               _ ("“%s” does not start with a role, as central=C4-M1 does. The roles are frontal, "
                  "central, occipital, eog_left, eog_right, eog and chin."),
               argument);
      return NULL;
    }
  if (value != NULL)
    *value = strchr (argument, '=') + 1;
  if (*choice == NULL)
    *choice = hl_montage_choice_new ();
  return &(*choice)->leads[role];
}

static void
replace (char **field, char *text)
{
  g_free (*field);
  *field = text;
}

static gboolean
set_lead_cb (const char *option, const char *argument, gpointer choice, GError **error)
{
  const char *derivation = NULL;
  HlLeadChoice *lead = find_lead (choice, argument, &derivation, error);

  if (lead != NULL)
    replace (&lead->derivation, g_strdup (derivation));
  return lead != NULL;
}

static gboolean
invert_cb (const char *option, const char *argument, gpointer choice, GError **error)
{
  HlLeadChoice *lead = find_lead (choice, argument, NULL, error);

  if (lead != NULL)
    lead->inverted = TRUE;
  return lead != NULL;
}

static gboolean
set_unit_cb (const char *option, const char *argument, gpointer choice, GError **error)
{
  const gboolean for_all = strchr (argument, '=') == NULL;
  const char *unit = argument;

  for (HlRole role = 0; role < (for_all ? HL_N_ROLES : 1); role++)
    {
      HlLeadChoice *lead = find_lead (choice, for_all ? hl_role_to_string (role) : argument,
                                      for_all ? NULL : &unit, error);

      if (lead == NULL)
        return FALSE;
      replace (&lead->unit, g_strdup (unit));
    }
  return TRUE;
}

static gboolean
set_backup_cb (const char *option, const char *argument, gpointer choice, GError **error)
{
  const char *value = NULL;
  HlLeadChoice *lead = find_lead (choice, argument, &value, error);
  const char *at = lead != NULL ? strrchr (value, '@') : NULL;
  g_auto (GStrv) times = g_strsplit (at != NULL ? at + 1 : "", "-", 2);

  if (lead == NULL)
    return FALSE;
  lead->backup_from_s = times[0] != NULL ? hl_text_to_number (times[0]) : NAN;
  lead->backup_to_s = times[0] != NULL && times[1] != NULL && *times[1] != '\0'
                          ? hl_text_to_number (times[1])
                          : INFINITY;
  if (!(lead->backup_from_s < lead->backup_to_s))
    return hl_fail (error, HL_ERROR_INVALID,
                    _ ("--backup takes a time in seconds, as in central=C3-M2@7200-9000"));
  replace (&lead->backup, g_strndup (value, at - value));
  return TRUE;
}

void
hl_cli_add_montage_options (GOptionContext *context, HlMontageChoice **choice)
{
  static const GOptionEntry entries[] = {
    { "lead", 0, 0, G_OPTION_ARG_CALLBACK, set_lead_cb,
      N_ ("Use a channel, a difference such as C4-M1, or none, for a role"), N_ ("ROLE=CHANNEL") },
    { "invert", 0, 0, G_OPTION_ARG_CALLBACK, invert_cb, N_ ("Reverse a lead’s polarity"),
      N_ ("ROLE") },
    { "unit", 0, 0, G_OPTION_ARG_CALLBACK, set_unit_cb,
      N_ ("Read one lead, or all, as V, mV or uV"), N_ ("[ROLE=]UNIT") },
    { "backup", 0, 0, G_OPTION_ARG_CALLBACK, set_backup_cb,
      N_ ("Let another lead take over between two times in seconds"),
      N_ ("ROLE=CHANNEL@FROM[-TO]") },
    G_OPTION_ENTRY_NULL,
  };

  hl_cli_add_group (context, "montage", N_ ("Montage options:"), N_ ("Show the montage options"),
                    entries, choice);
}
