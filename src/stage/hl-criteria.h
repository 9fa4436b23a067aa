/* The criteria of the method `weighted`. Each is a measurement against its threshold. */
#pragma once

#include "measure/hl-measurements.h"
#include "stage/hl-thresholds.h"

#include <math.h>

#define HL_FIRST_CRITERION HL_THRESHOLD_FRONTAL_DELTA_THETA
#define HL_N_CRITERIA (HL_THRESHOLD_SLOTS_N2 + 1 - HL_FIRST_CRITERION)

/* Evidence is 0 at the threshold and runs along straight ramps, two below it and two above. */
#define HL_N_RAMPS 4
#define HL_INNER_RAMP 0.8f
#define HL_OUTER_RAMP 1.6f

typedef enum
{
  HL_CRITERION_RATIO,  /* Of two band powers, in dB: needs nothing but the epoch */
  HL_CRITERION_LEVEL,  /* A band power or ratio, in dB from its median in the night's N2 */
  HL_CRITERION_MUSCLE, /* A ratio, or a level over the quiet one, on the lead furthest from the face
                        */
  HL_CRITERION_NEARBY, /* Minutes that an earlier pass made N2 or N3 */
  HL_CRITERION_CHIN,
  HL_CRITERION_COUNT,
  HL_CRITERION_SECONDS,
  HL_CRITERION_SLOTS,
} HlCriterionKind;

typedef struct
{
  HlRole role;
  HlQuantity quantity;
} HlColumn;

typedef struct
{
  const char *above; /* What is found, marked with N_() */
  const char *below;
  float width; /* The unit of the ramps, in that of the threshold */
  /* A digit for each of W, N1, N2, N3 and R: a higher measurement never counts more for a stage
   * with a lower digit. "?" is a stage on which the manual is silent. */
  const char *order;
  HlCriterionKind kind;
  HlColumn over;
  HlColumn under;     /* HL_ROLE_NONE for a level of one band */
  HlEventType type;   /* Of counts and seconds */
  HlStage stage;      /* Of slots */
  guint reach_epochs; /* Slots are counted this far on either side */
  /* For observations, from the manual's definitions: where the fit starts, and stays without data.
   */
  float prior[HL_N_STAGES][HL_N_RAMPS];
} HlCriterion;

/* Criterion i has the threshold HL_FIRST_CRITERION + i. */
extern const HlCriterion hl_criteria[HL_N_CRITERIA];

typedef struct
{
  float of[HL_N_CRITERIA];
} HlCriterionValues;

static inline gboolean
hl_criterion_is_observed (const HlCriterion *self)
{
  return self->kind >= HL_CRITERION_MUSCLE;
}

/* Returns: (transfer full): for each epoch, the ratios, chin tone and levels not yet anchored; NAN
 * for the rest, and for what was not measured. */
HlCriterionValues *hl_criteria_measure (const HlMeasurements *measurements);
/* Tells the levels from the epochs that @stages make N2.
 * Returns: how far they can be trusted, from 0 for an excerpt or a nap to 1 for a night. */
float hl_criteria_anchor (HlCriterionValues *values, const HlStage *stages, guint n_epochs);
void hl_criteria_add_tallies (HlCriterionValues *values, const HlTallies *tallies, guint epoch,
                              guint n_epochs);
/* The observations on which a criterion rests. */
HlEventSet hl_criterion_get_reads (const HlCriterion *self);

/* Widths above the threshold; 0 for a value that is NAN. */
static inline float
hl_get_distance (float value, float threshold, float width)
{
  const float distance = (value - threshold) / width;

  return isnan (distance) ? 0 : distance;
}

/* How far a distance has come along a ramp. */
static inline float
hl_get_ramp (float distance, guint ramp)
{
  static const struct
  {
    float start;
    float least;
    float most;
  } ramps[HL_N_RAMPS] = {
    { -HL_INNER_RAMP, -HL_OUTER_RAMP, 0 },
    { 0, -HL_INNER_RAMP, 0 },
    { 0, 0, HL_INNER_RAMP },
    { HL_INNER_RAMP, 0, HL_OUTER_RAMP },
  };
  const float capped = MIN (distance - ramps[ramp].start, ramps[ramp].most);

  return MAX (capped, ramps[ramp].least);
}
