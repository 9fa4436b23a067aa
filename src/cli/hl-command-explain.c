#include "base/hl-error.h"
#include "cli/hl-cli-explanation.h"
#include "cli/hl-cli-night.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  int epoch;
  char *versus_name;
  HlStage versus;
  gboolean json;
} Command;

static HlExit
check_cb (gpointer data)
{
  Command *self = data;

  if (self->epoch < 1)
    return hl_cli_bad_usage (_ ("Give the epoch, from 1, with --epoch"));
  if (self->versus_name != NULL
      && (!hl_stage_from_string (self->versus_name, &self->versus)
          || self->versus == HL_STAGE_NONE))
    return hl_cli_bad_usage (_ ("--versus takes W, N1, N2, N3 or R"));
  return HL_EXIT_DONE;
}

static char *
explain_cb (HlStudy *study, gpointer data, GError **error)
{
  const Command *self = data;
  const HlScoring *scoring = hl_study_get_scoring (study);
  g_autoptr (HlExplanation) explanation = NULL;
  HlFlip flip;

  if ((guint) self->epoch > scoring->n_epochs)
    {
      hl_fail (error, HL_ERROR_INVALID, _ ("There is no epoch %d: the night has %u"), self->epoch,
               scoring->n_epochs);
      return NULL;
    }
  explanation = hl_study_explain (study, self->epoch - 1, self->versus);
  flip = hl_flip_find (scoring, explanation->epoch, explanation->versus, NULL);
  return self->json ? hl_explanation_to_json (explanation, scoring, &flip)
                    : hl_explanation_to_text (explanation, scoring, &flip);
}

HlExit
hl_command_explain (char **arguments)
{
  Command self = { .versus = HL_STAGE_NONE };
  const GOptionEntry entries[] = {
    { "epoch", 'e', 0, G_OPTION_ARG_INT, &self.epoch, N_ ("The epoch, from 1"), "N" },
    { "versus", 0, 0, G_OPTION_ARG_STRING, &self.versus_name,
      N_ ("Compare with this stage instead of the runner-up"), N_ ("STAGE") },
    { "json", 0, 0, G_OPTION_ARG_NONE, &self.json, N_ ("Write JSON") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context = hl_cli_context_new (N_ ("STUDY"), entries);
  const HlExit status = hl_night_run (context, arguments, check_cb, explain_cb, &self);

  g_free (self.versus_name);
  return status;
}
