/* The options that override the montage, for every command that reads a recording. */

#pragma once

#include "measure/hl-montage.h"

/* *@choice stays NULL unless one of the options is given; the caller then frees it. */
void hl_cli_add_montage_options (GOptionContext *context, HlMontageChoice **choice);
