#include "measure/hl-measurements.h"

#include "base/hl-path.h"
#include "io/hl-file.h"
#include "measure/hl-measurement-table.h"
#include "signal/hl-statistics.h"

#include <math.h>

#define CHIN_FLOOR_SHARE 0.02
/* Where the chin hardly varies, small differences must not count as large ones. */
#define LEAST_CHIN_RANGE_DB 3

HlMeasurements *
hl_measurements_new (guint n_epochs)
{
  HlMeasurements *self = g_atomic_rc_box_new0 (HlMeasurements);

  self->n_epochs = n_epochs;
  self->warnings = g_ptr_array_new_with_free_func (g_free);
  self->spectrogram_role = HL_ROLE_NONE;
  return self;
}

HlMeasurements *
hl_measurements_ref (HlMeasurements *self)
{
  return g_atomic_rc_box_acquire (self);
}

void
hl_tallies_clear (HlTallies *self)
{
  for (HlEventType type = 0; type < HL_N_EVENT_TYPES; type++)
    {
      g_clear_pointer (&self->count[type], g_free);
      g_clear_pointer (&self->seconds[type], g_free);
    }
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    g_clear_pointer (&self->rule_slots[stage], g_free);
  g_clear_pointer (&self->low_chin_as_corrected, g_free);
}

static void
measurements_clear (gpointer data)
{
  HlMeasurements *self = data;

  for (HlRole role = 0; role < HL_N_ROLES; role++)
    for (HlQuantity quantity = 0; quantity < HL_N_QUANTITIES; quantity++)
      g_free (self->epochs[role][quantity]);
  for (HlEventType type = 0; type < HL_N_EVENT_TYPES; type++)
    g_clear_pointer (&self->candidates[type], g_array_unref);
  hl_tallies_clear (&self->tallies);
  g_clear_pointer (&self->montage, hl_montage_unref);
  g_ptr_array_unref (self->warnings);
  g_free (self->spectrogram);
  g_free (self->scalp_muscle_db);
  g_free (self->reference);
}

void
hl_measurements_unref (HlMeasurements *self)
{
  g_atomic_rc_box_release_full (self, measurements_clear);
}

gboolean
hl_measurements_has_lead (const HlMeasurements *self, HlRole role, guint epoch)
{
  const float *column =
      self->epochs[role][role == HL_ROLE_CHIN ? HL_QUANTITY_TONE : HL_QUANTITY_DELTA];

  return column != NULL && !isnan (column[epoch]);
}

gboolean
hl_measurements_has_eeg (const HlMeasurements *self, guint epoch)
{
  for (HlRole role = 0; role < HL_N_EEG_ROLES; role++)
    if (hl_measurements_has_lead (self, role, epoch))
      return TRUE;
  return FALSE;
}

HlChinScale
hl_measurements_get_chin_scale (const HlMeasurements *self)
{
  const float *tone = self->epochs[HL_ROLE_CHIN][HL_QUANTITY_TONE];
  const float floor = hl_percentile (tone, self->n_epochs, 1, CHIN_FLOOR_SHARE);

  return (HlChinScale){ floor, fmaxf (20 * log10f (hl_median (tone, self->n_epochs) / floor),
                                      LEAST_CHIN_RANGE_DB) };
}

float
hl_chin_scale_apply (HlChinScale self, float amplitude)
{
  return 100 * 20 * log10f (amplitude / self.floor) / self.range_db;
}

gboolean
hl_path_is_recording (const char *path)
{
  return hl_recording_sniff (path) || hl_path_has_extension (path, "edf")
         || hl_path_has_extension (path, "bdf") || hl_path_has_extension (path, "rec");
}

HlMeasurements *
hl_measurements_load (const char *path, const HlMontageChoice *choice, const HlProgress *progress,
                      GError **error)
{
  g_autoptr (HlRecording) recording = NULL;
  g_autoptr (HlMontage) montage = NULL;
  g_autofree char *text = NULL;

  if (!hl_path_is_recording (path))
    {
      text = hl_file_read_text (path, error);
      return text != NULL ? hl_measurement_table_parse (text, error) : NULL;
    }
  recording = hl_recording_open (path, error);
  montage = recording != NULL ? hl_montage_new (recording, choice, error) : NULL;
  return montage != NULL ? hl_measure (montage, progress, error) : NULL;
}
