/* The rules on made-up grids. A night is written slot by slot, with a letter for each sign:
 * a alpha, l LAMF, t slowing, s spindle, k K-complex, v vertex wave, d slow waves, r rapid and
 * e slow eye movement, b blink, c low chin tone, A arousal, m movement. "|" only helps the eye. */
#include "support/hl-test-night.h"

#define SIGNS "altskvdrebgcAm"
#define W "a a a a a a | "
#define LAMF "l l l l l l | "
#define N1 "a a l l l l | "
#define N2 "ls l l l l l | "
#define N3 "d d d d d d | "
#define LOW "lc lc lc lc lc lc | "
#define R "lcr lc lc lc lc lc | "
#define MOVED "m m m m m m | "

typedef struct
{
  const char *name;
  const char *night;
  const char *stages;
  const char *rule; /* (nullable): must fire in a slot, or decide an epoch */
} Case;

static const Case cases[] = {
  { "D", "a a l l ls l | a a a a ls l", "1W", "D" },
  { "tie", N1 "l l l ls l l", "11", "Tie" },
  { "E2", W "lb l lr l l l", "WW", "E2" },
  { "F2", W LAMF, "W1", "F2" },
  { "F3", "lb l l l l l | lt l l l l l", "W1", "F3" },
  { "F4", N1 LAMF, "11", "F4" },
  { "F5", N2 "lA l l l l l", "21", "F5" },
  { "F6", R "lcA lce lc lc lc lc", "R1", "F6" },
  { "G2", N1 "l lk l l l l", "12", "G2" },
  { "G3", N2 "l l l lA l l", "22", "G3" },
  { "G4", N2 LAMF LAMF, "222", "G4" },
  { "G5", N3 LAMF, "32", "G5" },
  { "G6b", N2 "lA l l l l l", "21", "G6b" },
  { "G6c", N2 "m le l l l l |" N2 "m l l l l l", "2122", "G6c" },
  { "H2", N2 "ds d l l l l", "23", "H2" },
  { "H-note-2", N2 "dk dk l l l l", "23", "H2n" },
  { "I2", N2 R "lr l l l l l", "2RW", "I2" },
  { "I3", N2 LOW R, "2RR", "I3" },
  { "I3-stops-at-an-arousal", N2 LOW "lcA lcr lc lc lc lc", "22R", NULL },
  { "I4", R "lc lc lc lck lc lc", "RR", "I4" },
  { "I5", R LOW LOW, "RRR", "I5" },
  { "I6b", R LAMF, "R1", "I6b" },
  { "I6c", R "lcA lce lc lc lc lc", "R1", "I6c" },
  { "I6d", R "mc lce lc lc lc lc", "R1", "I6d" },
  { "I6e", R "lc lcs lc lc lc lc", "R2", "I6e" },
  { "I7", N2 "lcs lcs lcr lc lc lc", "2R", "I7" },
  { "J2", N2 "m m ma m m m |" N2, "2W2", "J2" },
  { "J3", N2 MOVED W, "2WW", "J3" },
  { "J4", R MOVED N2, "R22", "J4" },

  { "spindle-at-10-s", N1 "l l ls l l l", "12" },
  { "spindle-at-20-s", N1 "l l l l ls l |" LAMF, "112" },
  { "k-complex-with-arousal", N1 "l lkA l l l l", "11" },
  { "arousal-at-5-s", N2 "l lA l l l l", "21" },
  { "arousal-at-22-s", N2 "l l l l lA l |" LAMF, "221" },
  { "low-tone-before-r", N2 LOW LOW R, "2RRR" },
  { "tone-drops-at-20-s", N2 "l l l l lc lc |" LOW R, "22RR" },
  { "arousal-in-r", R "lc lcA lc lc lc lc |" LOW, "RRR" },
  { "arousal-in-r-then-slow-eyes", R "lc lcA lce lc lc lc", "R1" },
  { "k-complex-in-r-at-8-s", R "lc lck lc lc lc lc", "R2" },
  { "k-complex-in-r-at-22-s", R "lc lc lc lc lck lc |" LOW, "RR2" },
  { "movement-before-n1", N2 MOVED "le l l l l l", "211" },
};

static HlEvent
make_event (HlEventType type, guint slot)
{
  const gboolean fills = hl_event_type_is_state (type) || type == HL_EVENT_SLOW_WAVE;

  /* An arousal starts half a second after a wave of its slot ends. */
  return (HlEvent){ slot * HL_SLOT_S + (type == HL_EVENT_AROUSAL ? 1.5 : 0),
                    fills                      ? HL_SLOT_S
                    : type == HL_EVENT_AROUSAL ? 3
                                               : 1,
                    1,
                    type,
                    HL_ROLE_CENTRAL,
                    HL_EVENT_FLAG_CHIN_RISE };
}

static HlRuling *
rule_on (const char *night, const HlStage *labels)
{
  g_auto (GStrv) slots = g_strsplit_set (night, " |", -1);
  g_autoptr (GArray) events = g_array_new (FALSE, FALSE, sizeof (HlEvent));
  g_autoptr (HlObservations) observations = NULL;
  guint n_slots = 0;

  for (char **slot = slots; *slot != NULL; n_slots += **slot != '\0', slot++)
    for (const char *sign = *slot; *sign != '\0' && *sign != '-'; sign++)
      {
        const HlEvent event = make_event (strcspn (SIGNS, (char[]){ *sign, '\0' }), n_slots);

        g_array_append_val (events, event);
      }
  observations =
      hl_observations_new_from_events (n_slots, (const HlEvent *) events->data, events->len);
  return hl_rules_apply (observations, labels);
}

static void
assert_stages (const HlRuling *ruling, const char *letters)
{
  g_autofree HlStage *stages = hl_stages_new (ruling->n_epochs);

  for (guint epoch = 0; epoch < ruling->n_epochs; epoch++)
    stages[epoch] = ruling->epochs[epoch].stage;
  hl_assert_stages (stages, ruling->n_epochs, letters);
}

static void
check_case (gconstpointer data)
{
  const Case *self = data;
  g_autoptr (HlRuling) ruling = rule_on (self->night, NULL);
  gboolean fired = self->rule == NULL;

  assert_stages (ruling, self->stages);
  for (guint slot = 0; !fired && slot < ruling->n_epochs * HL_SLOTS_PER_EPOCH; slot++)
    fired = g_str_equal (ruling->slots[slot].rule->id, self->rule)
            || g_str_equal (ruling->epochs[slot / HL_SLOTS_PER_EPOCH].rule->id, self->rule);
  g_assert_true (fired);
}

static void
test_every_rule_has_a_case (void)
{
  for (HlRuleId id = 0; id < HL_N_RULES; id++)
    {
      guint i = 0;

      while (i < G_N_ELEMENTS (cases) && g_strcmp0 (cases[i].rule, hl_rules[id].id) != 0)
        i++;
      if (i == G_N_ELEMENTS (cases))
        g_test_fail_printf ("Rule %s has no case", hl_rules[id].id);
    }
}

/* Tables 1 and 2 of Ugon et al. */
static void
test_worked_example (void)
{
  g_autoptr (HlRuling) ruling = rule_on ("- - - - - lcr | lc lc lc lck lc lc", NULL);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint slot = 5; slot < 12; slot++)
    g_string_append_printf (text, "%s:%s ", ruling->slots[slot].rule->id,
                            hl_stage_to_string (ruling->slots[slot].stage));
  g_assert_cmpstr (text->str, ==, "I2:R I5:R I5:R I5:R G2:N2 G4:N2 G4:N2 ");
  g_assert_cmpint (ruling->epochs[1].stage, ==, HL_STAGE_R);
  g_assert_cmpstr (ruling->epochs[1].rule->id, ==, "I4");
}

static void
test_six_seconds_of_slow_waves (void)
{
  for (int enough = 0; enough <= 1; enough++)
    {
      const HlEvent events[] = { make_event (HL_EVENT_SPINDLE, 0),
                                 { 33.3, enough ? 6.0 : 5.9, 100, HL_EVENT_SLOW_WAVE } };
      g_autoptr (HlObservations) observations = hl_observations_new_from_events (12, events, 2);
      g_autoptr (HlRuling) ruling = hl_rules_apply (observations, NULL);

      assert_stages (ruling, enough ? "23" : "22");
    }
}

static void
test_the_scalp_stands_in_for_the_chin (void)
{
  const HlEvent events[] = { make_event (HL_EVENT_SPINDLE, 0), make_event (HL_EVENT_LAMF, 6),
                             make_event (HL_EVENT_REM, 6) };

  for (HlScalpTone tone = HL_SCALP_TONE_LOW; tone <= HL_SCALP_TONE_RAISED; tone++)
    {
      g_autoptr (HlObservations) observations =
          hl_observations_new_from_events (12, events, G_N_ELEMENTS (events));
      g_autoptr (HlRuling) ruling = NULL;

      observations->visible[1] &= ~HL_EVENT_BIT (HL_EVENT_LOW_CHIN);
      observations->scalp_tone[1] = tone;
      ruling = hl_rules_apply (observations, NULL);
      assert_stages (ruling, tone == HL_SCALP_TONE_LOW ? "2R" : "2W");
    }
}

static void
test_continues_from_a_label (void)
{
  g_autofree HlStage *labels = hl_test_stages ("?R?");
  g_autoptr (HlRuling) ruling = rule_on (N2 LOW LOW, labels);

  assert_stages (ruling, "22R");
}

static void
add_cases (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *name = g_strconcat ("/rules/", cases[i].name, NULL);

      g_test_add_data_func (name, &cases[i], check_case);
    }
}

int
main (int argc, char **argv)
{
  hl_test_init (&argc, &argv);
  add_cases ();
  HL_TEST_ADD ("rules", every_rule_has_a_case);
  HL_TEST_ADD ("rules", worked_example);
  HL_TEST_ADD ("rules", six_seconds_of_slow_waves);
  HL_TEST_ADD ("rules", the_scalp_stands_in_for_the_chin);
  HL_TEST_ADD ("rules", continues_from_a_label);
  return g_test_run ();
}
