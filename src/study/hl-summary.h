/* The AASM report parameters of a night. A value that does not exist is NAN. */
#pragma once

#include "study/hl-study.h"

typedef enum
{
  HL_FIGURE_RECORDING_TIME,
  HL_FIGURE_SLEEP_TIME,
  HL_FIGURE_EFFICIENCY,
  HL_FIGURE_SLEEP_LATENCY,
  HL_FIGURE_R_LATENCY,
  HL_FIGURE_WASO,
  HL_FIGURE_UNSCORED,
  HL_FIGURE_AROUSALS,
  HL_FIGURE_AROUSAL_INDEX,
  HL_FIGURE_SPINDLE_DENSITY,
  HL_FIGURE_EPOCHS,
  HL_FIGURE_REVIEWED,
  HL_FIGURE_CHANGED,
  HL_N_FIGURES,
} HlFigure;

typedef struct
{
  double off_s;
  double on_s;
} HlLights;

typedef struct
{
  HlLights lights; /* On the epochs' boundaries */
  double figures[HL_N_FIGURES];
  double stage_min[HL_N_STAGES];
  double stage_percent[HL_N_STAGES]; /* Of the sleep time; NAN for W */
} HlSummary;

/* The first "lights off" and the last "lights on" after it; NAN for one that is not there. */
HlLights hl_lights_find (const GArray *annotations);

/* The review's own lights come before the @annotated ones. */
HlLights hl_lights_choose (const HlReview *review, HlLights annotated);

/* @observations: (nullable). Lights that are NAN are the recording's ends. */
HlSummary hl_summarise_stages (const HlStage *stages, guint n_epochs, HlLights lights,
                               const HlObservations *observations);
HlSummary hl_summarise_study (const HlStudy *study, HlLights annotated);

const char *hl_figure_get_title (HlFigure figure);
/* Returns: (transfer full): with its unit, or "n/a". */
char *hl_summary_format_figure (const HlSummary *self, HlFigure figure);
char *hl_summary_format_stage (const HlSummary *self, HlStage stage);

/* Adds the members of an open object. */
void hl_summary_add_to_json (const HlSummary *self, JsonBuilder *builder);
/* Both (transfer full): the same values as fields of a CSV line. */
char *hl_summary_get_header (void);
char *hl_summary_to_row (const HlSummary *self);
