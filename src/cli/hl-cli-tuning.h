/* The options of the cross-entropy search, for `tune` and `evaluate`. */
#pragma once

#include "cli/hl-cli.h"
#include "tune/hl-tuning.h"

/* Sets @options to their defaults first. */
void hl_cli_add_tuning_options (GOptionContext *context, HlTuningOptions *options);
