/* What is typical of each stage, as measurements above or below their thresholds. */
#pragma once

#include "stage/hl-scorer.h"

typedef struct
{
  HlStage stage;
  HlThresholdId threshold;
  gboolean above;
} HlProperty;

/* The properties that a night's method and leads can show, and their measurements. */
typedef struct
{
  GArray *list;                     /* (element-type HlProperty) */
  float *measures[HL_N_THRESHOLDS]; /* For each epoch; NULL for a threshold without a property */
} HlProperties;

HlProperties *hl_properties_new (const HlScoring *scoring);
void hl_properties_free (HlProperties *self);

/* The share of a usual night that lies below the threshold. */
double hl_threshold_get_usual_share (HlThresholdId id);

/* Epochs by how many properties of the expert's stage they meet. */
typedef struct
{
  guint n_epochs;
  guint n_meeting_all;
  guint n_meeting_most; /* Over 80 % */
} HlPropertyCounts;

void hl_properties_count (const HlProperties *self, const HlThresholds *thresholds,
                          const HlStage *reference, guint n_epochs, HlPropertyCounts *counts);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlProperties, hl_properties_free)
