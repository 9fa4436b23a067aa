/* The options that choose a method, its model and its thresholds. */

#pragma once

#include "cli/hl-cli.h"
#include "stage/hl-scorer.h"

typedef struct
{
  char *method_name;
  char *model_path;
  char *thresholds_path;

  /* Filled by hl_method_options_load(). */
  gboolean has_method; /* By --method, or by --model */
  HlMethod method;
  HlModel *model; /* (nullable) */
  HlThresholds thresholds;
} HlMethodOptions;

void hl_method_options_add (HlMethodOptions *self, GOptionContext *context);

/* Reads the files that the options name, and says what is wrong. */
HlExit hl_method_options_load (HlMethodOptions *self);
void hl_method_options_clear (HlMethodOptions *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (HlMethodOptions, hl_method_options_clear)
