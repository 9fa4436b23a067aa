/* The one table of thresholds, which the methods, optimisers, files and panels all read. */

#pragma once

#include "base/hl-json.h"

/* The rows stand beside the code that uses them, each as
 * HL_THRESHOLD (NAME, designated initialisers of HlThresholdInfo). */
typedef enum
{
#define HL_THRESHOLD(name, ...) HL_THRESHOLD_##name,
#include "stage/hl-thresholds.def"
#undef HL_THRESHOLD
  HL_THRESHOLD_NONE,
} HlThresholdId;

#define HL_N_THRESHOLDS HL_THRESHOLD_NONE

typedef enum
{
  HL_THRESHOLD_GROUP_EVENTS, /* Selects observations, for every method that reads them */
  HL_THRESHOLD_GROUP_WEIGHTED,
  HL_THRESHOLD_GROUP_FUSION,
} HlThresholdGroup;

typedef struct
{
  const char *id;    /* For files */
  const char *title; /* The clinical name, marked with N_() */
  const char *unit;  /* Marked with N_(), or NULL */
  const char *lead;  /* Marked with N_(), or NULL: tells thresholds of one title apart */
  HlThresholdGroup group;
  double default_value;
  double min;
  double max;
  double spread; /* How far it commonly differs between patients: one standard deviation */
  gboolean above_previous; /* Never below the row before it, which grades the same measurement */
} HlThresholdInfo;

/* A plain value: copy it by assignment. */
typedef struct
{
  double value[HL_N_THRESHOLDS];
  gboolean locked[HL_N_THRESHOLDS]; /* Tuning leaves it alone */
} HlThresholds;

const HlThresholdInfo *hl_threshold_get_info (HlThresholdId id);

/* Translated. The unit of a plain number is "". */
const char *hl_threshold_get_title (HlThresholdId id);
const char *hl_threshold_get_unit (HlThresholdId id);

/* Returns: HL_THRESHOLD_NONE for an unknown @name. */
HlThresholdId hl_threshold_find (const char *name);

/* The defaults, none locked. */
void hl_thresholds_init (HlThresholds *self);

/* How far one threshold can move: its range, narrowed by those that must stay below and above it.
 */
void hl_thresholds_get_limits (const HlThresholds *self, HlThresholdId id, double *low,
                               double *high);

/* Moves the unlocked thresholds into range and into order. */
void hl_thresholds_constrain (HlThresholds *self);

gboolean hl_thresholds_equal (const HlThresholds *a, const HlThresholds *b);

/* As a study file holds them. Thresholds that @node lacks take their defaults. */
JsonNode *hl_thresholds_to_json (const HlThresholds *self);
gboolean hl_thresholds_from_json (HlThresholds *self, JsonNode *node, GError **error);

/* The thresholds file: CSV. Thresholds that it lacks take their defaults. */
char *hl_thresholds_to_text (const HlThresholds *self);
gboolean hl_thresholds_load (HlThresholds *self, const char *path, GError **error);
gboolean hl_thresholds_parse (HlThresholds *self, const char *text, GError **error);
