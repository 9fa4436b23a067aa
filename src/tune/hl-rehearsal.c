#include "tune/hl-rehearsal.h"

#include "base/hl-error.h"
#include "tune/hl-suggestion.h"

#include <glib/gi18n-lib.h>

static HlScoring *
rescore (const HlScoring *scoring, const HlThresholds *thresholds, const HlStage *labels)
{
  return hl_scorer_run (scoring->scorer, &(HlScoringInput){ thresholds, labels });
}

static HlScoring *
label_at_random (const HlRehearsal *self, const HlScoring *untuned, const HlStage *reference,
                 guint n_scored)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (self->tuning.search.seed);
  g_autofree HlStage *labels = hl_stages_new (untuned->n_epochs);
  guint n_wanted = self->n_labels;

  for (guint epoch = 0; epoch < untuned->n_epochs; epoch++)
    if (reference[epoch] != HL_STAGE_NONE
        && (guint) g_rand_int_range (random, 0, n_scored--) < n_wanted)
      {
        labels[epoch] = reference[epoch];
        n_wanted--;
      }
  return rescore (untuned, &untuned->thresholds, labels);
}

static HlScoring *
label_as_suggested (const HlRehearsal *self, HlScoring *untuned, const HlStage *reference)
{
  g_autofree HlStage *labels = hl_stages_new (untuned->n_epochs);
  g_autofree gboolean *unscored = g_new (gboolean, untuned->n_epochs);
  HlScoring *scoring = hl_scoring_ref (untuned);
  guint epoch;

  for (epoch = 0; epoch < untuned->n_epochs; epoch++)
    unscored[epoch] = reference[epoch] == HL_STAGE_NONE;
  for (guint i = 0; i < self->n_labels && hl_suggest_epoch (scoring, unscored, &epoch); i++)
    {
      labels[epoch] = reference[epoch];
      hl_scoring_unref (scoring);
      scoring = rescore (untuned, &untuned->thresholds, labels);
    }
  return scoring;
}

static void
judge (HlScoring *const *scorings, const HlStage *reference, HlConfusion *outcomes)
{
  const guint n_epochs = scorings[0]->n_epochs;
  g_autofree HlStage *unlabelled = g_memdup2 (reference, n_epochs * sizeof (HlStage));

  for (HlOutcome outcome = 0; outcome < HL_N_OUTCOMES; outcome++)
    for (guint epoch = 0; epoch < n_epochs; epoch++)
      if (scorings[outcome]->labels[epoch] != HL_STAGE_NONE)
        unlabelled[epoch] = HL_STAGE_NONE;
  for (HlOutcome outcome = 0; outcome < HL_N_OUTCOMES; outcome++)
    hl_confusion_add (&outcomes[outcome], unlabelled, scorings[outcome]->stages, n_epochs);
}

gboolean
hl_rehearse (const HlRehearsal *self, HlScoring *untuned, const HlStage *reference,
             HlConfusion *outcomes, GError **error)
{
  g_autoptr (HlScoring) at_random = NULL;
  g_autoptr (HlScoring) suggested = NULL;
  g_autoptr (HlScoring) unpinned = NULL;
  g_autoptr (HlTuning) random_tuning = NULL;
  g_autoptr (HlTuning) suggested_tuning = NULL;
  HlScoring *tuned;
  guint n_scored = 0;

  for (guint epoch = 0; epoch < untuned->n_epochs; epoch++)
    n_scored += reference[epoch] != HL_STAGE_NONE;
  if (2 * self->n_labels > n_scored)
    return hl_fail (error, HL_ERROR_TOO_LITTLE,
                    _ ("%u labels would leave less than half of the %u scored epochs to judge by"),
                    self->n_labels, n_scored);

  at_random = label_at_random (self, untuned, reference, n_scored);
  random_tuning = hl_tune (at_random, &self->tuning, NULL, error);
  if (random_tuning != NULL && self->suggested)
    {
      suggested = label_as_suggested (self, untuned, reference);
      suggested_tuning = hl_tune (suggested, &self->tuning, NULL, error);
    }
  if (self->suggested ? suggested_tuning == NULL : random_tuning == NULL)
    return FALSE;

  tuned = self->suggested ? suggested_tuning->tuned : random_tuning->tuned;
  unpinned = rescore (untuned, &tuned->thresholds, NULL);
  judge ((HlScoring *[HL_N_OUTCOMES]){ untuned, self->suggested ? suggested : at_random, unpinned,
                                       tuned, random_tuning->tuned },
         reference, outcomes);
  return TRUE;
}
