/* Which signals of a recording make each lead. Immutable, so any thread may use it. */

#pragma once

#include "io/hl-recording.h"
#include "measure/hl-montage-choice.h"

typedef struct _HlMontage HlMontage;

typedef struct
{
  char *name; /* The derivation, such as "C4-M1" */
  double rate_hz;
  gint64 n_samples;
  gboolean in_microvolts;  /* FALSE for a missing or implausible unit: no amplitude rule applies */
  gboolean is_envelope;    /* A chin signal that is already rectified and slow */
  gboolean against_vertex; /* As Fpz-Cz, on which waves from the vertex point the other way */
  double clip_low;         /* The limits of the amplifier, and one digital step, as read */
  double clip_high;
  double resolution;
  double typical; /* The usual distance of a sample from the baseline, or 0 for a flat lead */
} HlLead;

typedef struct
{
  HlRole role;
  gint64 first_sample;
  gsize n_samples;
  float *samples; /* (out): referenced, the right way up, and in µV where the unit is known */
} HlLeadRead;

/* A NULL @choice means the user's default for these channels, or else the labels. Fails only where
 * @choice names a signal that the file lacks: a montage without EEG is valid, for viewing. */
HlMontage *hl_montage_new (HlRecording *recording, const HlMontageChoice *choice, GError **error);
HlMontage *hl_montage_ref (HlMontage *self);
void hl_montage_unref (HlMontage *self);

HlRecording *hl_montage_get_recording (const HlMontage *self);

/* Returns: (nullable) */
const HlLead *hl_montage_get_lead (const HlMontage *self, HlRole role);

/* The lead's name at a time, which is its backup's where that has taken over. */
const char *hl_montage_get_name_at (const HlMontage *self, HlRole role, double time_s);

/* Whether a lead is made from this signal of the recording. */
gboolean hl_montage_uses_signal (const HlMontage *self, guint signal);
const char *const *hl_montage_get_warnings (const HlMontage *self);

/* Fails with HL_ERROR_NO_EEG, listing the channels found and saying how to choose one. */
gboolean hl_montage_check_scorable (const HlMontage *self, GError **error);

/* As hl_recording_read(). */
gboolean hl_montage_read (const HlMontage *self, const HlLeadRead *reads, guint n_reads,
                          GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlMontage, hl_montage_unref)
