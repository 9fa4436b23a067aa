/* Fitting a patient's thresholds to a few labelled epochs. */

#pragma once

#include "tune/hl-cross-entropy.h"
#include "tune/hl-objective.h"

typedef enum
{
  HL_START_THRESHOLDS, /* Around the thresholds in force, by their spread between patients */
  HL_START_NIGHT,      /* From each measurement's distribution in the night, as in the paper */
} HlTuningStart;

typedef struct
{
  HlSearchSettings search;
  HlObjectiveKind objective;
  HlTuningStart start;

  /* (nullable): called after each iteration, on the thread that tunes. */
  void (*iterated) (const HlSearch *search, gpointer user_data);
  gpointer user_data;
} HlTuningOptions;

typedef struct
{
  HlScoring *tuned; /* The night with the new thresholds, which it holds */
  guint n_iterations;
  HlStopReason stop;
  GPtrArray *warnings; /* (element-type utf8): what these labels could not teach */
} HlTuning;

/* Of labels that were held out from the fit, how many the method got right. */
typedef struct
{
  guint n_labels;
  guint n_right_before;
  guint n_right_after;
} HlHeldOut;

/* The paper's 500 samples, elite rate of 0.1 and 50 iterations, with the likelihood objective. */
void hl_tuning_options_init (HlTuningOptions *self);

/* Fails, saying why, for a method without thresholds, with all of them locked, or without labels.
 */
gboolean hl_tuning_check (const HlScoring *start, GError **error);

/* Tunes the unlocked thresholds of @start to its labels. */
HlTuning *hl_tune (HlScoring *start, const HlTuningOptions *options, const HlProgress *progress,
                   GError **error);
void hl_tuning_free (HlTuning *self);

/* Tunes several times, each without some of the labels, and judges it on those against @before.
 * With too few labels for that, n_labels is 0. */
gboolean hl_tuning_hold_out (const HlThresholds *before, HlScoring *start,
                             const HlTuningOptions *options, HlHeldOut *result,
                             const HlProgress *progress, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlTuning, hl_tuning_free)
