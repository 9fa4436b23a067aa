/* Whether a method's confidence can be believed. A figure that does not exist is NAN. */

#pragma once

#include "stage/hl-scorer.h"

#define HL_CALIBRATION_LEVELS 1000

/* A histogram of confidence, so that nights pool by adding. */
typedef struct
{
  struct
  {
    guint n_epochs;
    guint n_wrong;
    double confidence_sum;
  } levels[HL_CALIBRATION_LEVELS];
} HlCalibration;

/* Takes the epochs that have both a reference and a stage. */
void hl_calibration_add (HlCalibration *self, const HlScoring *scoring, const HlStage *reference);
void hl_calibration_merge (HlCalibration *self, const HlCalibration *other);

/* The expected calibration error: the mean gap between confidence and accuracy, in ten bins. */
double hl_calibration_get_error (const HlCalibration *self);

/* The share of all errors that lies in the least confident @share of the epochs. */
double hl_calibration_get_errors_caught (const HlCalibration *self, double share);
