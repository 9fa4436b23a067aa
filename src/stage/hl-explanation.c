#include "stage/hl-method-class.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static void
term_clear (gpointer data)
{
  HlTerm *term = data;

  g_free (term->id);
  g_free (term->title);
  g_free (term->detail);
}

HlTerm *
hl_explanation_add_term (HlExplanation *self, HlTermKind kind, const char *title)
{
  const HlTerm term = { .kind = kind,
                        .title = g_strdup (title),
                        .value = NAN,
                        .threshold = NAN,
                        .slider = HL_THRESHOLD_NONE,
                        .contribution = NAN };

  g_array_append_val (self->terms, term);
  return &g_array_index (self->terms, HlTerm, self->terms->len - 1);
}

void
hl_explanation_add_rule (HlExplanation *self, const HlRule *rule)
{
  if (rule != NULL && !g_ptr_array_find (self->rules, rule, NULL))
    g_ptr_array_add (self->rules, (gpointer) rule);
}

void
hl_explanation_add_note (HlExplanation *self, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_ptr_array_add (self->notes, g_strdup_vprintf (format, arguments));
  va_end (arguments);
}

static HlStage
find_runner_up (const HlProbabilities *probabilities, HlStage winner)
{
  HlStage best = winner == HL_STAGE_W ? HL_STAGE_N1 : HL_STAGE_W;

  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    if (stage != winner && probabilities->of[stage] > probabilities->of[best])
      best = stage;
  return best;
}

static void
cite_slot_rules (HlExplanation *self, const HlScoring *scoring)
{
  const HlVerdict *verdict = &scoring->ruling->epochs[self->epoch];

  for (guint slot = 0; slot < HL_SLOTS_PER_EPOCH; slot++)
    hl_explanation_add_rule (self,
                             scoring->ruling->slots[self->epoch * HL_SLOTS_PER_EPOCH + slot].rule);
  hl_explanation_add_rule (self, verdict->rule);

  self->literal_stage = verdict->stage;
  if (verdict->stage != self->stage && verdict->stage != HL_STAGE_NONE)
    hl_explanation_add_note (self, _ ("Read to the letter, the AASM rules give %s instead."),
                             hl_stage_to_string (verdict->stage));
}

static void
note_corrections (HlExplanation *self, const HlObservations *observations)
{
  HlEventSet added = 0, removed = 0;

  for (guint i = 0; i < HL_SLOTS_PER_EPOCH; i++)
    {
      const guint slot = self->epoch * HL_SLOTS_PER_EPOCH + i;

      added |= observations->edited[slot] & observations->grid[slot];
      removed |= observations->edited[slot] & ~observations->grid[slot];
    }

  for (HlEventType type = 0; type < HL_N_EVENT_TYPES; type++)
    if (added & HL_EVENT_BIT (type))
      hl_explanation_add_note (self, _ ("The observation “%s” is the clinician’s."),
                               hl_event_type_get_title (type));
    else if (removed & HL_EVENT_BIT (type))
      hl_explanation_add_note (self, _ ("The clinician removed the observation “%s”."),
                               hl_event_type_get_title (type));

  for (guint i = 0; i < self->terms->len; i++)
    {
      HlTerm *term = &g_array_index (self->terms, HlTerm, i);

      term->by_clinician = (term->reads & (added | removed)) != 0;
    }
}

/* A column that exists wherever the lead does. */
static const float *
get_lead_column (const HlMeasurements *measurements, HlRole role)
{
  return measurements->epochs[role][role == HL_ROLE_CHIN ? HL_QUANTITY_TONE : HL_QUANTITY_DELTA];
}

static void
note_dropped_lead (HlExplanation *self, const HlMeasurements *measurements, HlRole role)
{
  const float *column = get_lead_column (measurements, role);

  if (column != NULL && isnan (column[self->epoch]))
    hl_explanation_add_note (self, _ ("%s is flat, clipped or missing here, and was left out."),
                             role == HL_ROLE_EOG ? _ ("The EOG") : hl_role_get_title (role));
}

static gboolean
has_microvolts (const HlMontage *montage)
{
  for (HlRole role = 0; role < HL_N_EEG_ROLES; role++)
    {
      const HlLead *lead = hl_montage_get_lead (montage, role);

      if (lead != NULL && lead->in_microvolts)
        return TRUE;
    }
  return FALSE;
}

static void
note_what_is_lacking (HlExplanation *self, const HlScoring *scoring)
{
  const HlMeasurements *measurements = hl_scorer_get_measurements (scoring->scorer);
  const HlScalpTone scalp = scoring->observations != NULL
                                ? scoring->observations->scalp_tone[self->epoch]
                                : HL_SCALP_TONE_UNUSED;

  for (HlRole role = 0; role < HL_N_ROLES; role++)
    note_dropped_lead (self, measurements, role);

  if (get_lead_column (measurements, HL_ROLE_EOG) == NULL)
    hl_explanation_add_note (self, _ ("There is no EOG, so eye movements could not count."));
  if (scalp != HL_SCALP_TONE_UNUSED)
    hl_explanation_add_note (
        self,
        scalp == HL_SCALP_TONE_LOW
            ? _ ("With no chin EMG, the rules took the EEG’s lack of muscle activity for low tone.")
            : _ ("With no chin EMG, the rules took the EEG’s muscle activity for raised tone."));
  else if (get_lead_column (measurements, HL_ROLE_CHIN) == NULL)
    hl_explanation_add_note (self, _ ("There is no chin EMG, so chin tone could not count."));
  if (measurements->montage == NULL)
    hl_explanation_add_note (self, _ ("A measurement table holds no grid of observations."));
  else if (!has_microvolts (measurements->montage))
    hl_explanation_add_note (self, _ ("The EEG’s unit is unknown, so no amplitude rule applies."));
}

HlExplanation *
hl_explain (const HlScoring *scoring, guint epoch, HlStage versus)
{
  const HlScorer *scorer = scoring->scorer;
  HlExplanation *self;

  g_return_val_if_fail (epoch < scoring->n_epochs, NULL);

  self = g_new (HlExplanation, 1);
  *self = (HlExplanation){ .epoch = epoch,
                           .stage = scoring->automatic[epoch],
                           .versus = HL_STAGE_NONE,
                           .label = scoring->labels[epoch],
                           .margin = NAN,
                           .terms = g_array_new (FALSE, FALSE, sizeof (HlTerm)),
                           .rules = g_ptr_array_new (),
                           .literal_stage = HL_STAGE_NONE,
                           .notes = g_ptr_array_new_with_free_func (g_free) };
  g_array_set_clear_func (self->terms, term_clear);

  if (self->stage == HL_STAGE_NONE)
    {
      self->summary = g_strdup (_ ("This epoch has no usable EEG, so it has no automatic stage."));
      return self;
    }

  self->versus = versus != HL_STAGE_NONE && versus != self->stage
                     ? versus
                     : find_runner_up (&scoring->probabilities[epoch], self->stage);
  hl_method_get_class (hl_scorer_get_method (scorer))
      ->explain (hl_scorer_get_night (scorer), scoring, self);
  if (scoring->ruling != NULL)
    {
      cite_slot_rules (self, scoring);
      note_corrections (self, scoring->observations);
    }
  hl_explanation_add_rule (self, self->preference);
  note_what_is_lacking (self, scoring);
  return self;
}

void
hl_explanation_free (HlExplanation *self)
{
  g_free (self->summary);
  g_array_unref (self->terms);
  g_ptr_array_unref (self->rules);
  g_ptr_array_unref (self->notes);
  g_free (self);
}
