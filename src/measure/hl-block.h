/* A few epochs of every lead, filtered into the streams that the detectors read. A night is
 * measured block by block, so that the work stays in the processor's cache and spreads over its
 * cores. */
#pragma once

#include "measure/hl-measurements.h"

#define HL_BLOCK_EPOCHS 5
#define HL_BLOCK_MARGIN_S 5
#define HL_BLOCK_S (HL_BLOCK_EPOCHS * HL_EPOCH_S + 2 * HL_BLOCK_MARGIN_S)
#define HL_STREAM_HZ 20
#define HL_STREAM_LENGTH (HL_BLOCK_S * HL_STREAM_HZ)

typedef enum
{
  HL_RHYTHM_DELTA,
  HL_RHYTHM_THETA,
  HL_RHYTHM_ALPHA,
  HL_RHYTHM_SIGMA,
  HL_RHYTHM_BETA,
  HL_N_RHYTHMS,
} HlRhythm;

typedef enum
{
  HL_QUALITY_GOOD,
  HL_QUALITY_FLAT,
  HL_QUALITY_CLIPPED,
  HL_QUALITY_ABSENT
} HlQuality;

/* A value for each second of the night, for what is judged against the night as a whole. */
typedef struct
{
  guint n_seconds;
  guint8 *quality[HL_N_ROLES]; /* HlQuality; NULL without that lead */
  float *power[HL_N_EEG_ROLES][HL_N_RHYTHMS];
  float *chin; /* Amplitude */
} HlSeconds;

/* Each has HL_STREAM_LENGTH values. */
typedef struct
{
  float *wave;                /* 0.3 to 7 Hz */
  float *slow;                /* EEG: 0.3 to 3 Hz. EOG: 0.1 to 0.7 Hz. */
  float *power[HL_N_RHYTHMS]; /* EEG only */
} HlStreams;

typedef struct
{
  HlMeasurements *measurements; /* A block writes only to its own epochs and seconds */
  HlSeconds *seconds;
  guint first_epoch;
  guint n_epochs;
  HlStreams leads[HL_N_ROLES];
  GArray *found; /* (element-type HlEvent) */
} HlBlock;

/* The time of a place in the streams. */
static inline double
hl_block_get_time_s (const HlBlock *self, double index)
{
  return (double) self->first_epoch * HL_EPOCH_S - HL_BLOCK_MARGIN_S + index / HL_STREAM_HZ;
}

/* Whether the epoch at @index belongs to the block. */
gboolean hl_block_get_epoch (const HlBlock *self, guint index, guint *epoch);
/* Whether any epoch of the block takes its events of @type from the lead. */
gboolean hl_block_looks_at (const HlBlock *self, HlEventType type, HlRole role);
/* Keeps a candidate from @first to before @end, if it starts in such an epoch. */
void hl_block_add (HlBlock *self, HlEventType type, HlRole role, guint first, guint end,
                   float strength);

/* The lead that shows a type best, of those usable in the epoch; or HL_ROLE_NONE. For the eyes it
 * is the lead on which their events are marked. */
HlRole hl_measurements_choose_lead (const HlMeasurements *self, HlEventType type, guint epoch);
