#include "stage/hl-rules.h"

#define HALF_EPOCH (HL_SLOTS_PER_EPOCH / 2)
#define K_COMPLEX_AROUSAL_GAP_S 1
/* Durations are single-precision sums. */
#define TOLERANCE_S 1e-3

#define SIGN(type) HL_EVENT_BIT (HL_EVENT_##type)
#define VERDICT(stage, rule) ((HlVerdict){ HL_STAGE_##stage, &hl_rules[HL_RULE_##rule] })

/* What the rules ask about a slot, beyond its cells. */
typedef struct
{
  HlEventSet signs;
  gboolean marker;     /* A spindle, or a K-complex without an arousal */
  gboolean chin_rises; /* With its arousal */
  gboolean sem_follows;
} Slot;

typedef struct
{
  Slot slots[HL_SLOTS_PER_EPOCH];
  HlEventSet signs;
  gboolean has_chin; /* Or the scalp in its place */
  gboolean mostly_low_chin;
  gboolean mostly_alpha;
  gboolean eyes_open; /* Blinks or darting eyes, with a tense chin */
  gboolean hidden;    /* A major body movement */
  gboolean deep;
} Epoch;

static gboolean
has_clean_k_complex (const HlObservations *observations, double from_s)
{
  guint n_complexes, n_arousals;
  const HlEvent *complexes = hl_events_find (observations->events[HL_EVENT_K_COMPLEX], from_s,
                                             from_s + HL_SLOT_S, &n_complexes);

  for (guint i = 0; i < n_complexes; i++)
    if (complexes[i].onset_s >= from_s
        && hl_events_find (observations->events[HL_EVENT_AROUSAL], complexes[i].onset_s,
                           hl_event_get_end_s (&complexes[i]) + K_COMPLEX_AROUSAL_GAP_S
                               + TOLERANCE_S,
                           &n_arousals)
               == NULL)
      return TRUE;
  return FALSE;
}

static Slot
read_slot (const HlObservations *observations, guint index)
{
  const double from_s = (double) index * HL_SLOT_S;
  Slot slot = { .signs = observations->grid[index] };
  guint n_arousals = 0;
  const HlEvent *arousals = slot.signs & SIGN (AROUSAL)
                                ? hl_events_find (observations->events[HL_EVENT_AROUSAL], from_s,
                                                  from_s + HL_SLOT_S, &n_arousals)
                                : NULL;

  slot.marker = (slot.signs & SIGN (SPINDLE))
                || ((slot.signs & SIGN (K_COMPLEX)) && has_clean_k_complex (observations, from_s));
  for (guint i = 0; i < n_arousals; i++)
    slot.chin_rises |= (arousals[i].flags & HL_EVENT_FLAG_CHIN_RISE) != 0;
  for (guint later = index;
       later <= index + HL_RULES_LOOK_AHEAD_SLOTS && later < observations->n_slots; later++)
    slot.sem_follows |= (observations->grid[later] & SIGN (SEM)) != 0;
  return slot;
}

static guint
count_slots (const Epoch *epoch, HlEventSet signs)
{
  guint count = 0;

  for (guint i = 0; i < HL_SLOTS_PER_EPOCH; i++)
    count += (epoch->slots[i].signs & signs) != 0;
  return count;
}

static Epoch
read_epoch (const HlObservations *observations, guint index)
{
  const HlScalpTone scalp = observations->scalp_tone[index];
  Epoch epoch = { .has_chin = (observations->visible[index] & SIGN (LOW_CHIN))
                              || scalp != HL_SCALP_TONE_UNUSED };

  for (guint i = 0; i < HL_SLOTS_PER_EPOCH; i++)
    {
      epoch.slots[i] = read_slot (observations, index * HL_SLOTS_PER_EPOCH + i);
      epoch.slots[i].signs |= scalp == HL_SCALP_TONE_LOW ? SIGN (LOW_CHIN) : 0;
      epoch.signs |= epoch.slots[i].signs;
      epoch.eyes_open |= (epoch.slots[i].signs & (SIGN (BLINK) | SIGN (READING) | SIGN (REM)))
                         && !(epoch.slots[i].signs & SIGN (LOW_CHIN));
    }
  epoch.mostly_low_chin = !epoch.has_chin || count_slots (&epoch, SIGN (LOW_CHIN)) >= HALF_EPOCH;
  epoch.mostly_alpha = count_slots (&epoch, SIGN (ALPHA)) > HALF_EPOCH;
  epoch.hidden = count_slots (&epoch, SIGN (MOVEMENT)) > HALF_EPOCH;
  /* The large waves of open eyes and of movements are not slow-wave activity. */
  epoch.deep =
      (epoch.signs & SIGN (SLOW_WAVE))
      && count_slots (&epoch,
                      SIGN (ALPHA) | SIGN (MOVEMENT) | SIGN (BLINK) | SIGN (READING) | SIGN (REM))
             < HALF_EPOCH - 1
      && hl_observations_get_cover (observations, HL_EVENT_SLOW_WAVE, (double) index * HL_EPOCH_S,
                                    (index + 1.0) * HL_EPOCH_S)
             >= HL_N3_SLOW_WAVE_S - TOLERANCE_S;
  return epoch;
}

/* With no sign of tone at all, eye movements out of N2 or R are taken for sleep. */
static gboolean
has_low_chin (const Epoch *epoch, const Slot *slot, HlStage before)
{
  return epoch->has_chin ? (slot->signs & SIGN (LOW_CHIN)) != 0
                         : before == HL_STAGE_N2 || before == HL_STAGE_R;
}

/* R often has some alpha, which is part of its mixed frequencies as long as the chin stays low. */
static gboolean
has_alpha_of_r (const Epoch *epoch, const Slot *slot)
{
  return (slot->signs & SIGN (ALPHA)) && (slot->signs & SIGN (LOW_CHIN)) && !epoch->mostly_alpha
         && !(slot->signs & SIGN (AROUSAL));
}

static gboolean
has_eeg_of_r (const Epoch *epoch, const Slot *slot)
{
  return (slot->signs & SIGN (LAMF)) || has_alpha_of_r (epoch, slot);
}

static gboolean
shows_wake (const Epoch *epoch, const Slot *slot, HlStage before)
{
  return ((slot->signs & SIGN (ALPHA))
          && !(has_alpha_of_r (epoch, slot) && hl_stage_is_sleep (before)))
         || ((slot->signs & (SIGN (BLINK) | SIGN (READING) | SIGN (REM)))
             && !has_low_chin (epoch, slot, before)
             && !(before == HL_STAGE_R && epoch->mostly_low_chin));
}

static HlVerdict
continue_wake (const Epoch *epoch, const Slot *slot, gboolean by_alpha)
{
  /* Open eyes block alpha and slow the spectrum, which is no sign of sleep. */
  if ((slot->signs & SIGN (MOVEMENT)) || epoch->eyes_open)
    return VERDICT (W, E2);
  if (by_alpha && (slot->signs & SIGN (LAMF)))
    return VERDICT (N1, F2);
  return slot->signs & (SIGN (SLOWING) | SIGN (VERTEX) | SIGN (SEM)) ? VERDICT (N1, F3)
                                                                     : VERDICT (W, E2);
}

static HlVerdict
continue_n1 (const HlRule *before)
{
  if (before == &hl_rules[HL_RULE_G6B] || before == &hl_rules[HL_RULE_F5])
    return VERDICT (N1, F5);
  return before == &hl_rules[HL_RULE_I6C] || before == &hl_rules[HL_RULE_F6] ? VERDICT (N1, F6)
                                                                             : VERDICT (N1, F4);
}

static HlVerdict
continue_n2 (const Slot *slot, HlVerdict before)
{
  if (slot->signs & SIGN (AROUSAL))
    return VERDICT (N1, G6B);
  if ((slot->signs & SIGN (MOVEMENT)) && slot->sem_follows)
    return VERDICT (N1, G6C);
  return before.stage == HL_STAGE_N3 || before.rule == &hl_rules[HL_RULE_G5] ? VERDICT (N2, G5)
                                                                             : VERDICT (N2, G4);
}

static HlVerdict
continue_r (const Epoch *epoch, const Slot *slot)
{
  if (slot->chin_rises && slot->sem_follows)
    return VERDICT (N1, I6C);
  if ((slot->signs & SIGN (MOVEMENT)) && slot->sem_follows)
    return VERDICT (N1, I6D);
  return epoch->mostly_low_chin || (slot->signs & SIGN (LOW_CHIN)) ? VERDICT (R, I5)
                                                                   : VERDICT (N1, I6B);
}

static HlVerdict
judge_slot (const Epoch *epoch, const Slot *slot, const HlRuleContext *state)
{
  const HlStage before = state->entering.stage;

  if (epoch->deep)
    return (slot->signs & SIGN (K_COMPLEX)) && (slot->signs & SIGN (SLOW_WAVE))
               ? VERDICT (N3, H_NOTE_2)
               : VERDICT (N3, H2);
  if (shows_wake (epoch, slot, before))
    return VERDICT (W, E2);
  if (slot->marker && !(slot->signs & SIGN (MOVEMENT)))
    return VERDICT (N2, G2);
  if ((slot->signs & SIGN (REM)) && has_eeg_of_r (epoch, slot)
      && has_low_chin (epoch, slot, before))
    return VERDICT (R, I2);

  switch (before)
    {
    case HL_STAGE_N1:
      return continue_n1 (state->entering.rule);
    case HL_STAGE_N2:
    case HL_STAGE_N3:
      return continue_n2 (slot, state->entering);
    case HL_STAGE_R:
      return continue_r (epoch, slot);
    default:
      return continue_wake (epoch, slot, state->awake_by_alpha);
    }
}

/* Leaves @state as it enters the next epoch. */
static void
go_forwards (const Epoch *epoch, HlRuleContext *state, HlVerdict *slots)
{
  for (guint i = 0; i < HL_SLOTS_PER_EPOCH; i++)
    {
      const Slot *slot = &epoch->slots[i];

      slots[i] = judge_slot (epoch, slot, state);
      if (shows_wake (epoch, slot, state->entering.stage))
        state->awake_by_alpha = (slot->signs & SIGN (ALPHA)) != 0;
      state->entering = slots[i];
    }
}

/* Rule I3. Returns: whether the epoch before leads into definite R. */
static gboolean
go_backwards (const Epoch *epoch, gboolean leads_into_r, HlVerdict *slots)
{
  for (guint i = HL_SLOTS_PER_EPOCH; i-- > 0;)
    {
      const Slot *slot = &epoch->slots[i];
      const HlStage stage = slots[i].stage;

      leads_into_r = leads_into_r && stage != HL_STAGE_W && stage != HL_STAGE_N3
                     && has_eeg_of_r (epoch, slot) && !slot->marker
                     && !(slot->signs & SIGN (AROUSAL))
                     && (!epoch->has_chin || (slot->signs & SIGN (LOW_CHIN)))
                     && !(stage == HL_STAGE_N1 && slot->sem_follows);
      if (leads_into_r && stage != HL_STAGE_R)
        slots[i] = VERDICT (R, I3);
      leads_into_r |= slots[i].rule == &hl_rules[HL_RULE_I2];
    }
  return leads_into_r;
}

static HlVerdict
judge_movement (const Epoch *epoch, const HlRuleContext *context, HlVerdict otherwise)
{
  if (epoch->signs & SIGN (ALPHA))
    return VERDICT (W, J2);
  if (context->before == HL_STAGE_W || context->after == HL_STAGE_W)
    return VERDICT (W, J3);
  return context->after != HL_STAGE_NONE ? (HlVerdict){ context->after, &hl_rules[HL_RULE_J4] }
                                         : otherwise;
}

static HlVerdict
find_majority (const Epoch *epoch, const HlVerdict *slots, HlStage entering)
{
  guint count[HL_N_STAGES] = { 0 }, n_tied = 0;
  HlStage best = HL_STAGE_W;

  for (guint i = 0; i < HL_SLOTS_PER_EPOCH; i++)
    count[slots[i].stage]++;
  if (count[HL_STAGE_W] > HALF_EPOCH)
    return VERDICT (W, D);
  count[HL_STAGE_W] = 0;
  for (guint i = 0; i < HL_SLOTS_PER_EPOCH; i++)
    best = count[slots[i].stage] > count[best] ? slots[i].stage : best;
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    n_tied += count[stage] == count[best];

  if (n_tied > 1 && count[HL_STAGE_R] == count[best])
    return VERDICT (R, I4);
  if (n_tied > 1)
    return best == HL_STAGE_N2 && (epoch->signs & SIGN (AROUSAL))
               ? VERDICT (N2, G3)
               : (HlVerdict){ best, &hl_rules[HL_RULE_TIE] };
  if (count[HL_STAGE_R] > 0 && count[HL_STAGE_N2] > 0 && (epoch->signs & SIGN (REM)))
    return (HlVerdict){ best, &hl_rules[HL_RULE_I7] };
  if (best == HL_STAGE_N2 && entering == HL_STAGE_R && epoch->mostly_low_chin)
    return VERDICT (N2, I6E);
  return best == HL_STAGE_N3 ? VERDICT (N3, H2) : (HlVerdict){ best, &hl_rules[HL_RULE_D] };
}

static HlVerdict
judge_epoch (const Epoch *epoch, const HlRuleContext *context, const HlVerdict *slots)
{
  const HlVerdict majority = find_majority (epoch, slots, context->entering.stage);

  return epoch->hidden ? judge_movement (epoch, context, majority) : majority;
}

HlVerdict
hl_rules_judge_epoch (const HlObservations *observations, guint index, const HlRuleContext *context,
                      HlVerdict *slots)
{
  const Epoch epoch = read_epoch (observations, index);
  HlRuleContext state = *context;

  go_forwards (&epoch, &state, slots);
  go_backwards (&epoch, context->leads_into_r, slots);
  return judge_epoch (&epoch, context, slots);
}

static HlStage
get_label (const HlStage *labels, guint epoch)
{
  return labels != NULL ? labels[epoch] : HL_STAGE_NONE;
}

static void
pass_forwards (HlRuling *self, const HlObservations *observations, const HlStage *labels,
               Epoch *epochs)
{
  HlRuleContext state = { .entering.stage = HL_STAGE_NONE,
                          .before = HL_STAGE_NONE,
                          .after = HL_STAGE_NONE };

  for (guint index = 0; index < self->n_epochs; index++)
    {
      HlVerdict *slots = self->slots + index * HL_SLOTS_PER_EPOCH;
      const HlStage label = get_label (labels, index);

      self->contexts[index] = state;
      self->epochs[index] = (HlVerdict){ HL_STAGE_NONE };
      for (guint i = 0; i < HL_SLOTS_PER_EPOCH; i++)
        slots[i] = self->epochs[index];
      if (observations->has_eeg[index])
        {
          epochs[index] = read_epoch (observations, index);
          go_forwards (&epochs[index], &state, slots);
          self->epochs[index] = judge_epoch (&epochs[index], &self->contexts[index], slots);
        }
      else
        state.entering = slots[0];

      /* A label that only confirms the majority leaves the epoch's last seconds as they were. */
      if (label != HL_STAGE_NONE && label != self->epochs[index].stage)
        state.entering = (HlVerdict){ label };
      state.before = label != HL_STAGE_NONE ? label : self->epochs[index].stage;
    }
}

static void
pass_backwards (HlRuling *self, const HlObservations *observations, const HlStage *labels,
                const Epoch *epochs)
{
  gboolean leads_into_r = FALSE;
  HlStage after = HL_STAGE_NONE;

  for (guint index = self->n_epochs; index-- > 0;)
    {
      HlVerdict *slots = self->slots + index * HL_SLOTS_PER_EPOCH;
      const HlStage label = get_label (labels, index);

      self->contexts[index].leads_into_r = leads_into_r;
      self->contexts[index].after = after;
      leads_into_r =
          observations->has_eeg[index] && go_backwards (&epochs[index], leads_into_r, slots);
      if (observations->has_eeg[index])
        self->epochs[index] = judge_epoch (&epochs[index], &self->contexts[index], slots);
      leads_into_r &= label == HL_STAGE_NONE || label == HL_STAGE_R;
      after = label != HL_STAGE_NONE ? label : self->epochs[index].stage;
    }
}

HlRuling *
hl_rules_apply (const HlObservations *observations, const HlStage *labels)
{
  const guint n_epochs = observations->n_slots / HL_SLOTS_PER_EPOCH;
  g_autofree Epoch *epochs = g_new (Epoch, n_epochs);
  HlRuling *self = g_new (HlRuling, 1);

  *self = (HlRuling){ n_epochs, g_new (HlVerdict, observations->n_slots),
                      g_new (HlVerdict, n_epochs), g_new (HlRuleContext, n_epochs) };
  pass_forwards (self, observations, labels, epochs);
  pass_backwards (self, observations, labels, epochs);
  return self;
}

void
hl_ruling_free (HlRuling *self)
{
  g_free (self->slots);
  g_free (self->epochs);
  g_free (self->contexts);
  g_free (self);
}
