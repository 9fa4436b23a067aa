/* What a method implements. Everything else reaches it through hl-scorer.h and hl-explanation.h. */

#pragma once

#include "stage/hl-explanation.h"

typedef struct
{
  /* NULL for a method without a model. The shipped one is resources/models/<method>.json. */
  gpointer (*parse_model) (JsonObject *root, GError **error);
  GDestroyNotify free_model;

  /* Does, once for a night, all that depends on no threshold. @model is parse_model()'s or NULL.
   * Returns: the @night of the functions below, or NULL with @error. */
  gpointer (*prepare) (const HlMeasurements *measurements, gconstpointer model, GError **error);
  GDestroyNotify free_night;

  HlEventSet reads; /* The observations that can change its stages */

  /* Both may be NULL, and neither is asked about the thresholds of observations. */
  gboolean (*uses_threshold) (gconstpointer night, HlThresholdId id);
  void (*get_measure) (gconstpointer night, const HlScoring *scoring, HlThresholdId id,
                       float *values);

  /* Fills automatic, probabilities and, if it wants, detail. What stands before them is ready. */
  void (*score) (gconstpointer night, HlScoring *scoring);
  GDestroyNotify free_detail; /* (nullable) */

  /* Fills the summary, margin, terms and preference, and adds rules and notes of its own. The epoch
   * has a stage, and its rival is chosen. The caller adds the slots' rules, and the notes on
   * missing leads, corrected evidence and the literal rules' dissent. */
  void (*explain) (gconstpointer night, const HlScoring *scoring, HlExplanation *explanation);

  /* See HlTrial. All NULL for a method without thresholds. @base outlives the trial. */
  gpointer (*trial_new) (gconstpointer night, const HlScoring *base, const guint *epochs,
                         guint n_epochs);
  HlThresholdGroup trial_group;
  void (*trial_run) (gconstpointer trial, const HlThresholds *thresholds, HlProbabilities *results);
  GDestroyNotify free_trial;
} HlMethodClass;

extern const HlMethodClass hl_weighted_class;
extern const HlMethodClass hl_aasm_class;
extern const HlMethodClass hl_fusion_class;
extern const HlMethodClass hl_trees_class;

const HlMethodClass *hl_method_get_class (HlMethod method);

/* What prepare() returned. */
gconstpointer hl_scorer_get_night (const HlScorer *self);
