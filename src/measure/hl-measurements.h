/* All that is measured in a night, before any threshold. Immutable once made. A column that is NULL
 * was not measured; a value that is NAN could not be, as on a flat lead or in a gap. */

#pragma once

#include "base/hl-progress.h"
#include "base/hl-stage.h"
#include "measure/hl-event.h"
#include "measure/hl-montage.h"

/* One value for each epoch and lead. A table's column is "<role>_<quantity>". */
typedef enum
{
  /* Natural log of the power in 0.5-4, 4-8, 8-12, 12-16 and 16-30 Hz, from the median of 4 s
   * Hamming windows. In a table each lead's values may carry an unknown constant. */
  HL_QUANTITY_DELTA,
  HL_QUANTITY_THETA,
  HL_QUANTITY_ALPHA,
  HL_QUANTITY_SIGMA,
  HL_QUANTITY_BETA,
  HL_QUANTITY_GAMMA, /* The same for 30-40 Hz, which is mostly muscle. A table may lack it. */

  /* Means over 2 s sub-epochs, as Imtiaz and Rodriguez-Villegas define them: log powers, */
  HL_QUANTITY_MEAN_DELTA1, /* 0.5-2 Hz */
  HL_QUANTITY_MEAN_DELTA2, /* 2-4 Hz */
  HL_QUANTITY_MEAN_THETA,  /* 4-8 Hz */
  HL_QUANTITY_MEAN_ALPHA1, /* 8-10 Hz */
  HL_QUANTITY_MEAN_ALPHA2, /* 10-13 Hz */
  HL_QUANTITY_MEAN_SIGMA,  /* 11-16 Hz */
  HL_QUANTITY_MEAN_BETA,   /* 16-30 Hz */
  HL_QUANTITY_MEAN_GAMMA,  /* 30-40 Hz */
  HL_QUANTITY_MEAN_TOTAL,  /* 0.5-40 Hz */
  /* spectral edges in Hz, */
  HL_QUANTITY_SEF50_LOW, /* Of 0.5-8 Hz */
  HL_QUANTITY_SEFD_LOW,  /* SEF95 - SEF50 of 0.5-8 Hz */
  HL_QUANTITY_SEFD_HIGH, /* SEF95 - SEF50 of 8-16 Hz */
  HL_QUANTITY_SEF95,     /* Of 0.5-30 Hz */
  /* and the line length of 11-16 Hz. */
  HL_QUANTITY_LINE_LENGTH,

  HL_QUANTITY_CORRELATION, /* HL_ROLE_EOG: of left with right; conjugate movements are negative */
  HL_QUANTITY_TONE,        /* HL_ROLE_CHIN: the baseline amplitude, which bursts do not raise */
  HL_QUANTITY_ACTIVITY,    /* HL_ROLE_CHIN: the mean amplitude */
} HlQuantity;

#define HL_N_QUANTITIES (HL_QUANTITY_ACTIVITY + 1)
/* Band powers are natural logarithms. */
#define HL_DB_PER_NEPER (10 / G_LN10)

/* Observations summed over each epoch. They do depend on thresholds: staging makes them, and a
 * table carries them in place of the events, which it cannot hold. */
typedef struct
{
  float *count[HL_N_EVENT_TYPES];   /* Events that start in the epoch */
  float *seconds[HL_N_EVENT_TYPES]; /* Time that they cover in it */
  float *rule_slots[HL_N_STAGES];   /* Slots to which the AASM rules give each stage */
  float *low_chin_as_corrected; /* The share of the epoch; NAN where the clinician left it alone */
} HlTallies;

#define HL_SPECTROGRAM_BINS 60
#define HL_SPECTROGRAM_BIN_HZ 0.5

typedef struct
{
  guint n_epochs; /* Whole epochs */
  float *epochs[HL_N_ROLES][HL_N_QUANTITIES];
  GPtrArray *warnings; /* (element-type utf8) */

  /* From a recording only. */
  HlMontage *montage;
  GArray *candidates[HL_N_EVENT_TYPES]; /* (element-type HlEvent): in order of onset; NULL for a
                                         * type that the leads cannot show */
  float *spectrogram;                   /* dB; HL_SPECTROGRAM_BINS for each epoch */
  HlRole spectrogram_role;
  float *scalp_muscle_db; /* For each epoch: over the night's quiet level, or NAN */

  /* From a table only. */
  HlTallies tallies;
  HlStage *reference; /* (nullable): the `stage` column, which scoring never reads */
} HlMeasurements;

HlMeasurements *hl_measurements_new (guint n_epochs);
HlMeasurements *hl_measurements_ref (HlMeasurements *self);
void hl_measurements_unref (HlMeasurements *self);

/* The slow step, on all cores. Fails without EEG or a whole epoch. */
HlMeasurements *hl_measure (HlMontage *montage, const HlProgress *progress, GError **error);

/* By its content, or by a name that promises one. */
gboolean hl_path_is_recording (const char *path);
/* Measures a recording, or reads a measurement table: whichever @path holds. */
HlMeasurements *hl_measurements_load (const char *path, const HlMontageChoice *choice,
                                      const HlProgress *progress, GError **error);

/* Returns: (transfer full): the measurement table as CSV, with @tallies unless that is NULL. */
char *hl_measurements_to_table (const HlMeasurements *self, const HlTallies *tallies);

/* Whether the epoch has a usable EEG lead. One that has none is never given a stage. */
gboolean hl_measurements_has_eeg (const HlMeasurements *self, guint epoch);

gboolean hl_measurements_has_lead (const HlMeasurements *self, HlRole role, guint epoch);

/* Chin amplitude has no absolute meaning, so it is told in percent of the way, in decibels, from
 * the night's lowest tone to its median. */
typedef struct
{
  float floor;
  float range_db;
} HlChinScale;

/* For measurements with a chin lead. */
HlChinScale hl_measurements_get_chin_scale (const HlMeasurements *self);
float hl_chin_scale_apply (HlChinScale self, float amplitude);

void hl_tallies_clear (HlTallies *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlMeasurements, hl_measurements_unref)
