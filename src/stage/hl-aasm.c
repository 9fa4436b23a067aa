/* The method `aasm`: the slot rules, the majority and the preferences of Ugon et al. (2016). */
#include "base/hl-error.h"
#include "signal/hl-statistics.h"
#include "stage/hl-method-class.h"
#include "stage/hl-selection.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Rules give no probabilities. These shares only rank epochs by how well their slots agree. */
#define SHARE_OF_SLOTS 0.6f
#define SHARE_OF_WINNER 0.25f
/* In a trial, each chosen epoch stands between the edges of its two neighbours. */
#define TRIAL_EPOCHS 3
#define TRIAL_LEAD_IN_S 3

static gpointer
prepare (const HlMeasurements *measurements, gconstpointer model, GError **error)
{
  if (measurements->montage != NULL)
    return (gpointer) measurements;
  hl_fail (error, HL_ERROR_MISMATCH,
           _ ("The method “aasm” needs the recording: a measurement table has no event times"));
  return NULL;
}

static HlProbabilities
weigh_slots (const HlVerdict *slots, HlStage winner)
{
  HlProbabilities result;
  float lead = 0;

  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    result.of[stage] = (1 - SHARE_OF_SLOTS - SHARE_OF_WINNER) / HL_N_STAGES;
  for (guint i = 0; i < HL_SLOTS_PER_EPOCH; i++)
    result.of[slots[i].stage] += SHARE_OF_SLOTS / HL_SLOTS_PER_EPOCH;

  /* An exception, such as a body movement, can go against every slot. */
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    lead = MAX (lead, result.of[stage] - result.of[winner]);
  result.of[hl_probabilities_get_best (&result)] -= lead / 2;
  result.of[winner] += SHARE_OF_WINNER + lead / 2;
  return result;
}

static void
score (gconstpointer night, HlScoring *scoring)
{
  for (guint epoch = 0; epoch < scoring->n_epochs; epoch++)
    {
      scoring->automatic[epoch] = scoring->ruling->epochs[epoch].stage;
      if (scoring->automatic[epoch] != HL_STAGE_NONE)
        scoring->probabilities[epoch] = weigh_slots (
            scoring->ruling->slots + epoch * HL_SLOTS_PER_EPOCH, scoring->automatic[epoch]);
    }
}

static void
add_slot_terms (HlExplanation *explanation, const HlVerdict *slots)
{
  explanation->margin = 0;
  explanation->margin_unit = _ ("slots");
  for (guint first = 0, end = 0; first < HL_SLOTS_PER_EPOCH; first = end)
    {
      const HlStage stage = slots[first].stage;
      g_autofree char *title = NULL;
      HlTerm *term;

      while (end < HL_SLOTS_PER_EPOCH && slots[end].rule == slots[first].rule)
        end++;
      title = g_strdup_printf (_ ("From %u to %u s it is %s, by rule %s"), first * HL_SLOT_S,
                               end * HL_SLOT_S, hl_stage_to_string (stage), slots[first].rule->id);
      term = hl_explanation_add_term (explanation, HL_TERM_SLOTS, title);
      term->id = g_strdup (slots[first].rule->id);
      if (stage == explanation->stage || stage == explanation->versus)
        {
          term->contribution = (stage == explanation->stage ? 1.0 : -1.0) * (end - first);
          explanation->margin += term->contribution;
        }
    }
}

static void
add_observation_terms (HlExplanation *explanation, const HlScoring *scoring)
{
  const HlObservations *observations = scoring->observations;
  const double from_s = (double) explanation->epoch * HL_EPOCH_S;

  for (HlEventType type = 0; type < HL_EVENT_FLAT; type++)
    {
      const double cover_s =
          hl_observations_get_cover (observations, type, from_s, from_s + HL_EPOCH_S);
      g_autofree float *strengths =
          cover_s > 0 ? hl_scoring_dup_measure (scoring, hl_event_type_get_threshold (type)) : NULL;
      HlTerm *term;

      if (strengths == NULL)
        continue;
      term = hl_explanation_add_term (explanation, HL_TERM_SYMBOL, hl_event_type_get_title (type));
      term->id = g_strdup (hl_event_type_to_string (type));
      term->detail = g_strdup_printf (_ ("%.1f s of the epoch"), cover_s);
      term->slider = hl_event_type_get_threshold (type);
      term->value =
          type != HL_EVENT_BLINK && type != HL_EVENT_READING ? strengths[explanation->epoch] : NAN;
      term->threshold = scoring->thresholds.value[term->slider];
      term->unit = hl_threshold_get_unit (term->slider);
      term->reads = HL_EVENT_BIT (type);
    }
}

static void
explain (gconstpointer night, const HlScoring *scoring, HlExplanation *explanation)
{
  const HlRule *rule = scoring->ruling->epochs[explanation->epoch].rule;
  const guint n_for = scoring->tallies->rule_slots[explanation->stage][explanation->epoch];
  const guint n_against = scoring->tallies->rule_slots[explanation->versus][explanation->epoch];
  const char *stage = hl_stage_to_string (explanation->stage),
             *versus = hl_stage_to_string (explanation->versus);

  add_slot_terms (explanation, scoring->ruling->slots + explanation->epoch * HL_SLOTS_PER_EPOCH);
  add_observation_terms (explanation, scoring);
  if (n_for > n_against)
    explanation->summary =
        g_strdup_printf (_ ("%s, because the rules give it %u of the six slots, and %s %u."), stage,
                         n_for, versus, n_against);
  else
    {
      explanation->summary =
          g_strdup_printf (_ ("%s by rule %s, with %u of the six slots against %u for %s."), stage,
                           rule->id, n_for, n_against, versus);
      explanation->preference = rule;
    }
}

/* A short night made of the chosen epochs' candidates. */
typedef struct
{
  HlMeasurements *excerpt;
  GArray *edits;
  guint n_epochs;
  HlRuleContext *contexts;
} Trial;

static void
copy_epoch (Trial *self, const HlMeasurements *night, const GArray *edits, guint epoch, guint place)
{
  const double start_s = (double) epoch * HL_EPOCH_S,
               shift_s = (double) place * HL_EPOCH_S - start_s;
  const double end_s = start_s + HL_EPOCH_S + HL_RULES_LOOK_AHEAD_SLOTS * HL_SLOT_S;

  for (HlRole role = 0; role < HL_N_ROLES; role++)
    {
      const HlQuantity quantity = role == HL_ROLE_CHIN ? HL_QUANTITY_TONE : HL_QUANTITY_DELTA;

      if (!hl_measurements_has_lead (night, role, epoch))
        continue;
      if (self->excerpt->epochs[role][quantity] == NULL)
        self->excerpt->epochs[role][quantity] = hl_series_new (self->excerpt->n_epochs);
      self->excerpt->epochs[role][quantity][place] = night->epochs[role][quantity][epoch];
    }
  self->excerpt->scalp_muscle_db[place] = night->scalp_muscle_db[epoch];
  for (HlEventType type = 0; type < HL_N_EVENT_TYPES; type++)
    {
      const gboolean is_state = hl_event_type_is_state (type);
      guint n_events = 0;
      const HlEvent *events =
          night->candidates[type] != NULL
              ? hl_events_find (night->candidates[type], start_s - (is_state ? 0 : TRIAL_LEAD_IN_S),
                                is_state ? start_s + HL_EPOCH_S : end_s, &n_events)
              : NULL;

      for (guint i = 0; i < n_events; i++)
        {
          HlEvent event = events[i];

          event.onset_s = MAX (0, event.onset_s + shift_s);
          g_array_append_val (self->excerpt->candidates[type], event);
        }
    }
  for (guint i = 0; i < edits->len; i++)
    {
      HlEvidenceEdit edit = g_array_index (edits, HlEvidenceEdit, i);
      const double from_s = MAX (edit.onset_s, start_s - HL_SLOT_S);

      edit.duration_s = MIN (edit.onset_s + edit.duration_s, end_s) - from_s;
      edit.onset_s = from_s + shift_s;
      if (edit.duration_s > 0)
        g_array_append_val (self->edits, edit);
    }
}

static gpointer
trial_new (gconstpointer night, const HlScoring *base, const guint *epochs, guint n_epochs)
{
  const HlMeasurements *measurements = night;
  Trial *self = g_new (Trial, 1);

  *self = (Trial){ hl_measurements_new (TRIAL_EPOCHS * n_epochs),
                   g_array_new (FALSE, FALSE, sizeof (HlEvidenceEdit)), n_epochs,
                   g_new (HlRuleContext, n_epochs) };
  self->excerpt->scalp_muscle_db = hl_series_new (self->excerpt->n_epochs);
  for (HlEventType type = 0; type < HL_N_EVENT_TYPES; type++)
    if (measurements->candidates[type] != NULL)
      self->excerpt->candidates[type] = g_array_new (FALSE, FALSE, sizeof (HlEvent));
  for (guint i = 0; i < n_epochs; i++)
    {
      copy_epoch (self, measurements, base->edits, epochs[i], TRIAL_EPOCHS * i + 1);
      self->contexts[i] = base->ruling->contexts[epochs[i]];
    }
  return self;
}

static void
trial_run (gconstpointer trial, const HlThresholds *thresholds, HlProbabilities *results)
{
  const Trial *self = trial;
  g_autoptr (HlObservations) observations = hl_observe (self->excerpt, thresholds, self->edits);

  for (guint i = 0; i < self->n_epochs; i++)
    {
      HlVerdict slots[HL_SLOTS_PER_EPOCH];
      const HlVerdict verdict =
          hl_rules_judge_epoch (observations, TRIAL_EPOCHS * i + 1, &self->contexts[i], slots);

      results[i] = weigh_slots (slots, verdict.stage);
    }
}

static void
trial_free (gpointer trial)
{
  Trial *self = trial;

  hl_measurements_unref (self->excerpt);
  g_array_unref (self->edits);
  g_free (self->contexts);
  g_free (self);
}

const HlMethodClass hl_aasm_class = {
  .prepare = prepare,
  .reads = HL_EVENT_BIT (HL_EVENT_FLAT) - 1,
  .score = score,
  .explain = explain,
  .trial_new = trial_new,
  .trial_group = HL_THRESHOLD_GROUP_EVENTS,
  .trial_run = trial_run,
  .free_trial = trial_free,
};
