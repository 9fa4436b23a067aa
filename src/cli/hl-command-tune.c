#include "cli/hl-cli-night.h"
#include "cli/hl-cli-tuning.h"

#include <glib/gi18n-lib.h>

static char *
tune_cb (HlStudy *study, gpointer options, GError **error)
{
  HlScoring *start = hl_study_get_scoring (study);
  const HlProgress progress = hl_cli_progress_begin (_ ("Tuning"));
  g_autoptr (HlTuning) tuning = hl_tune (start, options, &progress, error);
  HlHeldOut held_out;

  if (tuning == NULL
      || !hl_tuning_hold_out (&start->thresholds, start, options, &held_out, NULL, error))
    return NULL;
  hl_cli_warn_all (NULL, tuning->warnings);
  hl_cli_note (NULL, _ ("Iterations: %u. Epochs that change: %u."), tuning->n_iterations,
               hl_stages_count_differences (start->stages, tuning->tuned->stages, start->n_epochs));
  if (held_out.n_labels > 0)
    hl_cli_note (NULL,
                 _ ("Of %u labels, each held out from the fit, %u were met before and %u after."),
                 held_out.n_labels, held_out.n_right_before, held_out.n_right_after);
  return hl_thresholds_to_text (&tuning->tuned->thresholds);
}

HlExit
hl_command_tune (char **arguments)
{
  g_autoptr (GOptionContext) context = hl_cli_context_new (N_ ("STUDY"), NULL);
  HlTuningOptions options;

  hl_cli_add_tuning_options (context, &options);
  return hl_night_run (context, arguments, NULL, tune_cb, &options);
}
