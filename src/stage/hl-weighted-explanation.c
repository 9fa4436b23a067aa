/* The terms here are the very sums that scored the epoch, taken for one stage less another. */
#include "stage/hl-definite.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define NARROW_MARGIN 1
/* In the one sentence, what a scorer can see in the traces comes before a spectral term of up to
 * this many times its weight. */
#define VISIBLE_FIRST 2
/* And a sign by which the manual does not tell the two stages apart is the last resort. */
#define UNLISTED_LAST 0.01

static double
compare (const HlExplanation *self, const HlEvidence *evidence)
{
  return (double) evidence->of[self->stage] - evidence->of[self->versus];
}

static HlTerm *
add_term (HlExplanation *self, HlTermKind kind, const char *id, const char *title,
          double contribution)
{
  HlTerm *term = hl_explanation_add_term (self, kind, title);

  term->id = g_strdup (id);
  term->contribution = contribution;
  self->margin += contribution;
  return term;
}

static void
add_criterion (HlExplanation *self, const HlScoring *scoring, const HlWeights *weights, guint index,
               float value)
{
  const HlCriterion *criterion = &hl_criteria[index];
  const HlThresholdId id = HL_FIRST_CRITERION + index;
  const HlThresholdInfo *info = hl_threshold_get_info (id);
  const HlEvidence evidence =
      hl_weights_weigh_criterion (weights, index, value, &scoring->thresholds);
  const char *finding =
      value >= scoring->thresholds.value[id] ? _ (criterion->above) : _ (criterion->below);
  g_autofree char *title = info->lead != NULL ? g_strdup_printf ("%s (%s)", finding, _ (info->lead))
                                              : g_strdup (finding);
  HlTerm *term =
      add_term (self, criterion->kind == HL_CRITERION_SLOTS ? HL_TERM_SLOTS : HL_TERM_CRITERION,
                info->id, title, compare (self, &evidence));

  term->value = value;
  term->threshold = scoring->thresholds.value[id];
  term->unit = hl_threshold_get_unit (id);
  term->slider = id;
  term->reads = hl_criterion_get_reads (criterion);
}

static void
add_neighbour (HlExplanation *self, const HlScoring *scoring, guint neighbour,
               const HlEvidence *evidence)
{
  const gboolean before = neighbour < self->epoch;
  const double contribution = compare (self, evidence);
  const char *favoured = hl_stage_to_string (contribution >= 0 ? self->stage : self->versus);
  g_autofree char *title = g_strdup_printf (before ? _ ("The epochs before lead to %s")
                                                   : _ ("The epochs after follow from %s"),
                                            favoured);
  HlTerm *term =
      add_term (self, HL_TERM_NEIGHBOURS, before ? "before" : "after", title, contribution);

  term->detail =
      g_strdup_printf (scoring->labels[neighbour] != HL_STAGE_NONE ? _ ("epoch %u is labelled %s")
                                                                   : _ ("epoch %u is %s"),
                       neighbour + 1, hl_stage_to_string (scoring->stages[neighbour]));
}

static void
add_needed (HlExplanation *self, const HlScoring *scoring, HlStage stage)
{
  const HlThresholdId id = HL_THRESHOLD_NEEDED_W + stage;
  const double needed = scoring->thresholds.value[id];

  if (needed != 0)
    add_term (self, HL_TERM_BASELINE, hl_threshold_get_info (id)->id, hl_threshold_get_title (id),
              stage == self->stage ? -needed : needed)
        ->slider = id;
}

/* Only the rival can have been held back, since an unproven stage never wins. */
static void
add_held_back (HlExplanation *self, const HlScoring *scoring, const HlStanding *standing)
{
  const gboolean is_r = self->versus == HL_STAGE_R;
  HlTerm *term;

  if (standing->held_back[self->versus] == 0)
    return;
  term = add_term (self, HL_TERM_CRITERION, "definite_epochs",
                   is_r ? _ ("The night has too few epochs of clear R with rapid eye movements")
                        : _ ("The night has too few epochs of clear N3 with enough slow waves"),
                   -standing->held_back[self->versus]);
  term->value = hl_count_definite_epochs (scoring->detail, scoring->n_epochs, scoring->tallies,
                                          &scoring->thresholds, self->versus);
  term->threshold = HL_DEFINITE_EPOCHS_NEEDED;
  term->cited = TRUE;
  term->slider = is_r ? HL_THRESHOLD_REM_STRENGTH : HL_THRESHOLD_SLOW_WAVE_AMPLITUDE;
  hl_explanation_add_note (
      self, _ ("If you see %s here, label it: one label lets the night have that stage."),
      hl_stage_to_string (self->versus));
}

static gboolean
is_in_the_manual (const HlExplanation *self, const HlTerm *term)
{
  const guint index = term->slider - HL_FIRST_CRITERION;
  const char *order = index < HL_N_CRITERIA ? hl_criteria[index].order : "?????";

  return order[self->stage] != '?' && order[self->versus] != '?'
         && order[self->stage] != order[self->versus];
}

static double
get_prominence (const HlExplanation *self, const HlTerm *term)
{
  return term->contribution * (is_in_the_manual (self, term) ? 1 : UNLISTED_LAST)
         * (term->kind == HL_TERM_CRITERION && term->reads != 0 ? VISIBLE_FIRST : 1);
}

/* Among the epoch's own signs. @other: (nullable): a reason that is already given. */
static HlTerm *
find_reason (const HlExplanation *self, const HlTerm *other)
{
  HlTerm *best = NULL;

  for (guint i = 0; i < self->terms->len; i++)
    {
      HlTerm *term = &g_array_index (self->terms, HlTerm, i);

      /* The same finding on another lead is no second reason. */
      if ((term->kind == HL_TERM_CRITERION || term->kind == HL_TERM_SLOTS)
          && get_prominence (self, term) > (best != NULL ? get_prominence (self, best) : 0)
          && (other == NULL
              || strncmp (term->title, other->title, strcspn (other->title, "(")) != 0))
        best = term;
    }
  return best;
}

/* A finding as part of a sentence: without its capital and its lead. */
static char *
to_clause (const HlTerm *term)
{
  g_autofree char *first =
      g_utf8_strdown (term->title, g_utf8_next_char (term->title) - term->title);
  const char *rest = g_utf8_next_char (term->title);

  return g_strchomp (g_strdup_printf ("%s%.*s", first, (int) strcspn (rest, "("), rest));
}

static char *
summarise (HlExplanation *self, const HlStanding *standing)
{
  const char *stage = hl_stage_to_string (self->stage), *versus = hl_stage_to_string (self->versus);
  HlTerm *first = find_reason (self, NULL),
         *second = first != NULL ? find_reason (self, first) : NULL;
  g_autofree char *one = first != NULL ? to_clause (first) : NULL;
  g_autofree char *two = second != NULL ? to_clause (second) : NULL;

  if (self->preference != NULL && self->versus == HL_STAGE_N2)
    return g_strdup (_ (
        "R rather than N2: the evidence is close, the slots show both, and R takes precedence."));
  if (-standing->held_back[self->versus] > MAX (self->margin, 0))
    return g_strdup_printf (
        _ ("%s rather than %s, only because the night has too few definite epochs of %s."), stage,
        versus, versus);
  if (first == NULL || compare (self, &standing->own) < 0)
    return g_strdup_printf (
        _ ("%s rather than %s because of the epochs around it, which outweigh its own signs."),
        stage, versus);
  first->cited = TRUE;
  if (second == NULL)
    return g_strdup_printf (_ ("%s rather than %s, because %s."), stage, versus, one);
  second->cited = TRUE;
  return g_strdup_printf (self->margin < NARROW_MARGIN
                              ? _ ("%s rather than %s, narrowly, because %s and %s.")
                              : _ ("%s rather than %s, because %s and %s."),
                          stage, versus, one, two);
}

void
hl_weighted_explain (gconstpointer data, const HlScoring *scoring, HlExplanation *self)
{
  const HlWeightedNight *night = data;
  const HlWeights *weights = night->weights[self->epoch];
  const HlStanding *standing = (const HlStanding *) scoring->detail + self->epoch;
  const HlCriterionValues values =
      hl_weighted_night_get_values (night, scoring->tallies, self->epoch);

  self->margin = 0;
  self->margin_unit = _ ("log-odds");
  for (guint i = 0; i < HL_N_CRITERIA; i++)
    if (weights->counts[i] && !isnan (values.of[i]))
      add_criterion (self, scoring, weights, i, values.of[i]);
  if (self->epoch > 0)
    add_neighbour (self, scoring, self->epoch - 1, &standing->before);
  if (self->epoch + 1 < scoring->n_epochs)
    add_neighbour (self, scoring, self->epoch + 1, &standing->after);
  if (compare (self, &standing->corrections) != 0)
    add_term (self, HL_TERM_NEIGHBOURS, "labels", _ ("What the nearest labels correct"),
              compare (self, &standing->corrections));
  add_term (self, HL_TERM_BASELINE, "baseline",
            _ ("The odds with every measurement at its threshold"),
            compare (self, &weights->baseline));
  add_needed (self, scoring, self->stage);
  add_needed (self, scoring, self->versus);
  add_held_back (self, scoring, standing);

  if (standing->preference > 0)
    {
      self->preference = &hl_rules[HL_RULE_I4];
      add_term (self, HL_TERM_PREFERENCE, self->preference->id,
                _ ("R takes precedence in a close call"), standing->preference);
    }
  for (HlRole role = 0; role < HL_N_EEG_ROLES; role++)
    if ((night->noisy_leads
         & ~g_array_index (night->model->sets, HlLeadSet, weights - night->blends).leads)
            >> role
        & 1)
      hl_explanation_add_note (self, _ ("%s is noisy all night, so its spectrum was left out."),
                               hl_role_get_title (role));
  if (night->trust < 1)
    hl_explanation_add_note (self,
                             _ ("The recording holds little sleep, so comparisons with the rest of "
                                "the night count for only %.0f %%."),
                             100 * night->trust);
  self->summary = summarise (self, standing);
}
