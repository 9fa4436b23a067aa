#include "measure/hl-montage-choice.h"

#include "base/hl-error.h"
#include "io/hl-file.h"

#include <glib/gi18n-lib.h>

#define DIGEST_LENGTH 16

HlMontageChoice *
hl_montage_choice_new (void)
{
  return g_new0 (HlMontageChoice, 1);
}

HlMontageChoice *
hl_montage_choice_copy (const HlMontageChoice *self)
{
  HlMontageChoice *copy = g_memdup2 (self, sizeof *self);

  for (HlLeadChoice *lead = copy->leads; lead < copy->leads + HL_N_ROLES; lead++)
    {
      lead->derivation = g_strdup (lead->derivation);
      lead->unit = g_strdup (lead->unit);
      lead->backup = g_strdup (lead->backup);
    }
  return copy;
}

void
hl_montage_choice_free (HlMontageChoice *self)
{
  for (HlRole role = 0; role < HL_N_ROLES; role++)
    {
      g_free (self->leads[role].derivation);
      g_free (self->leads[role].unit);
      g_free (self->leads[role].backup);
    }
  g_free (self);
}

JsonNode *
hl_montage_choice_to_json (const HlMontageChoice *self)
{
  g_autoptr (JsonBuilder) builder = json_builder_new ();

  hl_json_begin_object (builder, NULL);
  for (HlRole role = 0; role < HL_N_ROLES; role++)
    {
      const HlLeadChoice *lead = &self->leads[role];

      if (lead->derivation == NULL && !lead->inverted && lead->unit == NULL && lead->backup == NULL)
        continue;
      hl_json_begin_object (builder, hl_role_to_string (role));
      hl_json_add_string (builder, "derivation", lead->derivation);
      hl_json_add_boolean (builder, "inverted", lead->inverted);
      hl_json_add_string (builder, "unit", lead->unit);
      hl_json_add_string (builder, "backup", lead->backup);
      hl_json_add_number (builder, "backup_from", lead->backup_from_s);
      hl_json_add_number (builder, "backup_to", lead->backup_to_s);
      json_builder_end_object (builder);
    }
  json_builder_end_object (builder);
  return json_builder_get_root (builder);
}

HlMontageChoice *
hl_montage_choice_from_json (JsonNode *node, GError **error)
{
  HlMontageChoice *self;

  if (hl_json_as_object (node) == NULL)
    {
      hl_fail (error, HL_ERROR_DAMAGED, _ ("The montage cannot be read"));
      return NULL;
    }
  self = hl_montage_choice_new ();
  for (HlRole role = 0; role < HL_N_ROLES; role++)
    {
      JsonObject *lead = hl_json_get_object (hl_json_as_object (node), hl_role_to_string (role));

      if (lead != NULL)
        self->leads[role] =
            (HlLeadChoice){ .derivation = g_strdup (hl_json_get_string (lead, "derivation")),
                            .inverted = hl_json_get_boolean (lead, "inverted"),
                            .unit = g_strdup (hl_json_get_string (lead, "unit")),
                            .backup = g_strdup (hl_json_get_string (lead, "backup")),
                            .backup_from_s = hl_json_get_number (lead, "backup_from"),
                            .backup_to_s = hl_json_get_number (lead, "backup_to") };
    }
  return self;
}

char *
hl_channel_set_get_path (const HlRecording *recording, const char *kind)
{
  g_autoptr (GChecksum) digest = g_checksum_new (G_CHECKSUM_SHA256);

  for (guint i = 0; i < hl_recording_get_n_signals (recording); i++)
    {
      const char *label = hl_recording_get_signal (recording, i)->label;

      g_checksum_update (digest, (const guchar *) label, strlen (label) + 1);
    }
  return g_strdup_printf ("%s/hypnolens/%s/%.*s.json", g_get_user_config_dir (), kind,
                          DIGEST_LENGTH, g_checksum_get_string (digest));
}

HlMontageChoice *
hl_montage_choice_load_default (const HlRecording *recording)
{
  g_autofree char *path = hl_channel_set_get_path (recording, "montages");
  g_autoptr (JsonNode) root = hl_file_read_json (path, NULL);

  return root != NULL ? hl_montage_choice_from_json (root, NULL) : NULL;
}

gboolean
hl_montage_choice_save_default (const HlMontageChoice *self, const HlRecording *recording,
                                GError **error)
{
  g_autofree char *path = hl_channel_set_get_path (recording, "montages");
  g_autoptr (JsonNode) root = hl_montage_choice_to_json (self);

  return hl_file_write_setting (path, root, error);
}
