#include "measure/hl-block.h"

static HlRole
choose_eye_lead (const HlMeasurements *self, guint epoch)
{
  HlRole role = HL_ROLE_EOG_LEFT;

  while (role < HL_ROLE_EOG && hl_montage_get_lead (self->montage, role) == NULL)
    role++;
  return hl_measurements_has_lead (self, HL_ROLE_EOG, epoch) ? role : HL_ROLE_NONE;
}

HlRole
hl_measurements_choose_lead (const HlMeasurements *self, HlEventType type, guint epoch)
{
  static const HlRole from_front[] = { HL_ROLE_FRONTAL, HL_ROLE_CENTRAL, HL_ROLE_OCCIPITAL };
  static const HlRole from_centre[] = { HL_ROLE_CENTRAL, HL_ROLE_FRONTAL, HL_ROLE_OCCIPITAL };
  /* Away from the eyes, whose movements would count as EEG. */
  static const HlRole from_behind_eyes[] = { HL_ROLE_CENTRAL, HL_ROLE_OCCIPITAL, HL_ROLE_FRONTAL };
  static const HlRole from_back[] = { HL_ROLE_OCCIPITAL, HL_ROLE_CENTRAL, HL_ROLE_FRONTAL };
  const HlRole *order = from_behind_eyes;

  if (type >= HL_EVENT_REM && type <= HL_EVENT_READING)
    return choose_eye_lead (self, epoch);
  if (type == HL_EVENT_LOW_CHIN)
    return hl_measurements_has_lead (self, HL_ROLE_CHIN, epoch) ? HL_ROLE_CHIN : HL_ROLE_NONE;

  if (type == HL_EVENT_SLOW_WAVE || type == HL_EVENT_K_COMPLEX)
    order = from_front;
  else if (type == HL_EVENT_SPINDLE || type == HL_EVENT_VERTEX)
    order = from_centre;
  else if (type == HL_EVENT_ALPHA)
    order = from_back;
  for (guint i = 0; i < HL_N_EEG_ROLES; i++)
    if (hl_measurements_has_lead (self, order[i], epoch)
        && (type != HL_EVENT_SLOW_WAVE
            || hl_montage_get_lead (self->montage, order[i])->in_microvolts))
      return order[i];
  return HL_ROLE_NONE;
}

gboolean
hl_block_get_epoch (const HlBlock *self, guint index, guint *epoch)
{
  const guint margin = HL_BLOCK_MARGIN_S * HL_STREAM_HZ;

  *epoch = self->first_epoch + (index - margin) / (HL_EPOCH_S * HL_STREAM_HZ);
  return index >= margin && *epoch < self->first_epoch + self->n_epochs;
}

gboolean
hl_block_looks_at (const HlBlock *self, HlEventType type, HlRole role)
{
  for (guint i = 0; i < self->n_epochs; i++)
    if (hl_measurements_choose_lead (self->measurements, type, self->first_epoch + i) == role)
      return TRUE;
  return FALSE;
}

void
hl_block_add (HlBlock *self, HlEventType type, HlRole role, guint first, guint end, float strength)
{
  const HlEvent event = { .onset_s = hl_block_get_time_s (self, first),
                          .duration_s = (float) (end - first) / HL_STREAM_HZ,
                          .strength = strength,
                          .type = type,
                          .role = role };
  guint epoch;

  if (hl_block_get_epoch (self, first, &epoch)
      && hl_measurements_choose_lead (self->measurements, type, epoch) == role)
    g_array_append_val (self->found, event);
}
