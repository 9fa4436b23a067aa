#include "tune/hl-suggestion.h"

#include <math.h>

/* A label is worth the doubt in the epochs around it that share its two likeliest stages. */
#define REACH_EPOCHS 6
/* Near a label, another teaches little that is new. */
#define CROWDING_EPOCHS 15.0
/* Each label of a stage makes the next one of it this much less wanted. */
#define STAGE_FATIGUE 0.25
/* From so many labels on, a stage that was never asked about comes first, however sure it is. */
#define EVERY_STAGE_FROM 8
#define BEFORE_ALL_OTHERS (2 * REACH_EPOCHS + 1)

static double
get_doubt (const HlScoring *scoring, guint epoch)
{
  return scoring->stages[epoch] != HL_STAGE_NONE ? 1 - hl_scoring_get_confidence (scoring, epoch)
                                                 : 0;
}

/* How likely the two epochs are to be of one stage, by their probabilities alone. */
static double
get_kinship (const HlProbabilities *a, const HlProbabilities *b)
{
  double overlap = 0;

  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    overlap += MIN (a->of[stage], b->of[stage]);
  return overlap;
}

static double
get_doubt_around (const HlScoring *scoring, guint epoch)
{
  const guint last = MIN (epoch + REACH_EPOCHS, scoring->n_epochs - 1);
  double sum = 0;

  for (guint other = epoch - MIN (epoch, REACH_EPOCHS); other <= last; other++)
    sum += get_doubt (scoring, other)
           * get_kinship (&scoring->probabilities[epoch], &scoring->probabilities[other]);
  return sum;
}

/* Returns: (transfer full): for each epoch, how many epochs away the nearest label is. */
static guint *
measure_label_distances (const HlScoring *scoring)
{
  guint *distances = g_new (guint, scoring->n_epochs);
  guint distance = scoring->n_epochs;

  for (guint epoch = 0; epoch < scoring->n_epochs; epoch++)
    distances[epoch] = distance = scoring->labels[epoch] != HL_STAGE_NONE ? 0 : distance + 1;
  for (guint epoch = scoring->n_epochs; epoch-- > 1;)
    distances[epoch - 1] = MIN (distances[epoch - 1], distances[epoch] + 1);
  return distances;
}

gboolean
hl_suggest_epoch (const HlScoring *scoring, const gboolean *passed_over, guint *epoch)
{
  g_autofree guint *distances = measure_label_distances (scoring);
  guint n_labels[HL_N_STAGES + 1] = { 0 };
  gboolean asked[HL_N_STAGES + 1] = { FALSE };
  double best_worth = -1;

  for (guint i = 0; i < scoring->n_epochs; i++)
    {
      n_labels[scoring->labels[i]]++;
      if (scoring->labels[i] != HL_STAGE_NONE)
        asked[scoring->labels[i]] = asked[scoring->automatic[i]] = TRUE;
    }

  for (guint i = 0; i < scoring->n_epochs; i++)
    {
      const HlStage stage = scoring->automatic[i];
      double worth;

      if (stage == HL_STAGE_NONE || distances[i] == 0 || (passed_over != NULL && passed_over[i]))
        continue;
      worth = get_doubt_around (scoring, i) * (1 - exp (-(distances[i] / CROWDING_EPOCHS)))
              / (1 + STAGE_FATIGUE * n_labels[stage]);
      if (!asked[stage] && scoring->n_epochs - n_labels[HL_STAGE_NONE] >= EVERY_STAGE_FROM)
        worth += BEFORE_ALL_OTHERS;
      if (worth > best_worth)
        {
          best_worth = worth;
          *epoch = i;
        }
    }
  return best_worth >= 0;
}
