/* From a command's options and a path to a scored study. Nothing is ever saved from here. */
#pragma once

#include "cli/hl-cli-method.h"
#include "study/hl-summary.h"

typedef struct
{
  HlMethodOptions method;
  HlMontageChoice *choice;
  HlHypnogramOptions hypnogram;
  char *labels_path;
  gboolean adapt;
  gboolean fresh;
  gboolean last_good;
} HlNightOptions;

void hl_night_options_add (HlNightOptions *self, GOptionContext *context);
/* Parses the arguments, and reads the files that the options name.
 * Returns: (transfer full): one to @most operands, or NULL with @status. */
GStrv hl_night_options_parse (HlNightOptions *self, GOptionContext *context, char **arguments,
                              guint most, HlExit *status);
void hl_night_options_clear (HlNightOptions *self);

/* Prints the night's warnings, and says where a saved study is used. Any thread may call it. */
HlStudy *hl_night_load (const HlNightOptions *options, const char *path, const HlProgress *progress,
                        GError **error);

/* What a command does with its one night. Returns: (transfer full): its output, or NULL with
 * @error. */
typedef char *(*HlNightFunc) (HlStudy *study, gpointer user_data, GError **error);

/* Runs a command that takes one night, these options and -o. @check: (nullable): judges its own. */
HlExit hl_night_run (GOptionContext *context, char **arguments,
                     HlExit (*check) (gpointer user_data), HlNightFunc func, gpointer user_data);

/* What the recording's annotations say. */
HlLights hl_night_find_lights (const HlStudy *study);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (HlNightOptions, hl_night_options_clear)
