/* The options that say how to read a hypnogram, for every command that reads one. */

#pragma once

#include "io/hl-hypnogram.h"

/* Fills the offset, codes and column of @options. Their text lives as long as the program. */
void hl_cli_add_hypnogram_options (GOptionContext *context, HlHypnogramOptions *options);
