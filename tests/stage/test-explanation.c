#include "stage/hl-flip.h"
#include "stage/hl-weighted.h"
#include "support/hl-test-night.h"

#include <math.h>

/* Against the scores that decided, not against the explanation's own sum. */
static void
check_terms_add_up (HlMeasurements *measurements, const GArray *edits)
{
  g_autofree HlStage *labels = hl_stages_new (measurements->n_epochs);
  g_autoptr (HlScoring) scoring = NULL;

  labels[measurements->n_epochs / 2] = HL_STAGE_N1;
  scoring = hl_test_score (measurements, HL_METHOD_WEIGHTED, NULL,
                           &(HlScoringInput){ .labels = labels, .edits = edits });

  for (guint epoch = 0; epoch < scoring->n_epochs; epoch++)
    for (HlStage versus = 0; versus < HL_N_STAGES; versus++)
      {
        g_autoptr (HlExplanation) explanation = hl_explain (scoring, epoch, versus);
        const HlStanding *standing = (const HlStanding *) scoring->detail + epoch;
        double sum = 0;

        for (guint i = 0; i < explanation->terms->len; i++)
          sum += g_array_index (explanation->terms, HlTerm, i).contribution;
        g_assert_cmpint (explanation->stage, ==, scoring->automatic[epoch]);
        g_assert_cmpfloat (sum, >=, -1e-3);
        g_assert_cmpfloat_with_epsilon (sum, explanation->margin, 1e-6);
        g_assert_cmpfloat_with_epsilon (sum,
                                        hl_standing_get_score (standing, explanation->stage)
                                            - hl_standing_get_score (standing, explanation->versus),
                                        1e-3);
      }
}

static void
test_terms_add_up (void)
{
  g_autoptr (HlMeasurements) measurements = hl_test_measure_demo (NULL);

  check_terms_add_up (measurements, NULL);
}

static void
test_terms_add_up_on_a_real_night (void)
{
  g_autoptr (HlMeasurements) measurements = hl_test_measure_real_night ();

  if (measurements != NULL)
    check_terms_add_up (measurements, NULL);
}

static void
check_flips (HlMeasurements *measurements, guint first, guint end)
{
  for (HlMethod method = 0; method < HL_METHOD_TREES; method++)
    {
      g_autoptr (HlScoring) scoring = hl_test_score (measurements, method, NULL, NULL);
      guint n_flipped = 0;

      for (guint epoch = first; epoch < end; epoch += (end - first) / 12)
        {
          g_autoptr (HlExplanation) explanation = hl_explain (scoring, epoch, HL_STAGE_NONE);
          const HlFlip flip = hl_flip_find (scoring, epoch, explanation->versus, NULL);
          g_autoptr (HlScoring) flipped = NULL;
          HlThresholds thresholds = scoring->thresholds;

          if (flip.threshold == HL_THRESHOLD_NONE)
            continue;
          thresholds.value[flip.threshold] = flip.to;
          flipped = hl_scorer_run (scoring->scorer, &(HlScoringInput){ &thresholds });
          g_assert_cmpint (flipped->stages[epoch], ==, explanation->versus);
          n_flipped++;
        }
      g_assert_cmpuint (n_flipped, >, 0);
    }
}

static void
test_flips_flip (void)
{
  g_autoptr (HlMeasurements) measurements = hl_test_measure_demo (NULL);

  check_flips (measurements, 0, measurements->n_epochs);
}

static void
test_flips_flip_on_a_real_night (void)
{
  g_autoptr (HlMeasurements) measurements = hl_test_measure_real_night ();

  if (measurements != NULL)
    check_flips (measurements, 1000, 1750);
}

static double
get_margin (const HlScoring *scoring, guint epoch, HlStage stage, HlStage rival)
{
  const HlStanding *standing = (const HlStanding *) scoring->detail + epoch;

  return (double) standing->own.of[stage] - standing->own.of[rival];
}

static const HlTerm *
find_term (const HlExplanation *explanation, const char *id)
{
  for (guint i = 0; i < explanation->terms->len; i++)
    if (g_strcmp0 (g_array_index (explanation->terms, HlTerm, i).id, id) == 0)
      return &g_array_index (explanation->terms, HlTerm, i);
  g_assert_not_reached ();
}

/* One term's part in the margin of @stage over @rival, whichever stage has won. */
static double
weigh (const HlScoring *scoring, guint epoch, const char *id, HlStage stage, HlStage rival)
{
  g_autoptr (HlExplanation) over_rival = hl_explain (scoring, epoch, rival),
                            over_stage = hl_explain (scoring, epoch, stage);

  return (over_rival->versus == rival ? find_term (over_rival, id)->contribution : 0)
         - (over_stage->versus == stage ? find_term (over_stage, id)->contribution : 0);
}

static GArray *
remove_all (HlEventType type, guint n_epochs)
{
  const HlEvidenceEdit removal = { HL_EDIT_REMOVE, type, HL_ROLE_NONE, 0,
                                   (double) n_epochs * HL_EPOCH_S };

  return g_array_append_vals (g_array_new (FALSE, FALSE, sizeof removal), &removal, 1);
}

static void
test_observations_count (void)
{
  static const struct
  {
    HlEventType type;
    HlStage stage;
    HlStage rival;
    const char *term;
  } cases[] = {
    { HL_EVENT_REM, HL_STAGE_R, HL_STAGE_N2, "rem_count" },
    { HL_EVENT_SPINDLE, HL_STAGE_N2, HL_STAGE_R, "spindle_count" },
    { HL_EVENT_K_COMPLEX, HL_STAGE_N2, HL_STAGE_N1, "k_complex_count" },
    { HL_EVENT_SLOW_WAVE, HL_STAGE_N3, HL_STAGE_N2, "slow_wave_time" },
    { HL_EVENT_ALPHA, HL_STAGE_W, HL_STAGE_N1, "alpha_time" },
    { HL_EVENT_LOW_CHIN, HL_STAGE_R, HL_STAGE_N2, "chin_tone" },
    /* Only the slot rules read LAMF. */
    { HL_EVENT_LAMF, HL_STAGE_R, HL_STAGE_N2, "slots_r" },
  };
  g_autoptr (HlMeasurements) measurements = hl_test_measure_demo (NULL);
  g_autoptr (HlScoring) whole = hl_test_score (measurements, HL_METHOD_WEIGHTED, NULL, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GArray) edits = remove_all (cases[i].type, whole->n_epochs);
      g_autoptr (HlScoring) without =
          hl_scorer_run (whole->scorer, &(HlScoringInput){ .edits = edits });
      double loss = 0;
      guint n_epochs = 0;

      g_test_message ("%s", cases[i].term);
      for (guint epoch = 0; epoch < whole->n_epochs; epoch++)
        if (whole->stages[epoch] == cases[i].stage)
          {
            g_autoptr (HlExplanation) after = hl_explain (without, epoch, cases[i].rival);

            g_assert_true (find_term (after, cases[i].term)->by_clinician);
            g_assert_cmpfloat (get_margin (without, epoch, cases[i].stage, cases[i].rival), <=,
                               get_margin (whole, epoch, cases[i].stage, cases[i].rival) + 1e-4);
            loss += weigh (whole, epoch, cases[i].term, cases[i].stage, cases[i].rival)
                    - weigh (without, epoch, cases[i].term, cases[i].stage, cases[i].rival);
            n_epochs++;
          }
      g_assert_cmpuint (n_epochs, >, 0);
      g_assert_cmpfloat (loss / n_epochs, >, 0.2);
    }
}

static void
check_held_back (HlMeasurements *measurements, HlStage stage, HlEventType sign)
{
  g_autoptr (GArray) edits = remove_all (sign, measurements->n_epochs);
  g_autofree HlStage *labels = hl_stages_new (measurements->n_epochs);
  const HlScoringInput input = { .labels = labels, .edits = edits };
  g_autoptr (HlScoring) held = hl_test_score (measurements, HL_METHOD_WEIGHTED, NULL, &input);
  g_autoptr (HlScoring) proven = NULL;
  guint n_held = 0, last = 0;

  for (guint epoch = 0; epoch < held->n_epochs; epoch++)
    {
      g_autoptr (HlExplanation) explanation = hl_explain (held, epoch, HL_STAGE_NONE);

      g_assert_cmpint (held->stages[epoch], !=, stage);
      if (strstr (explanation->summary, "too few definite epochs") == NULL)
        continue;
      g_assert_cmpint (explanation->versus, ==, stage);
      g_assert_cmpfloat (find_term (explanation, "definite_epochs")->value, ==, 0);
      g_assert_cmpfloat (find_term (explanation, "definite_epochs")->contribution, >,
                         explanation->margin);
      g_assert_true (hl_scoring_is_doubtful (held, epoch));
      n_held++;
      last = epoch;
    }
  check_terms_add_up (measurements, edits);

  labels[last] = stage;
  proven = hl_scorer_run (held->scorer, &input);
  g_assert_cmpuint (n_held, >, 10);
  g_assert_cmpuint (hl_test_count_stage (proven, stage), >, n_held / 2);
  g_assert_cmpint (proven->automatic[last], !=, stage);
}

static void
test_an_unproven_stage_is_doubtful_until_labelled (void)
{
  g_autofree char *path = hl_test_write_demo ("night.edf", 5, 1);
  g_autoptr (HlMeasurements) measurements = hl_test_measure (path);

  check_held_back (measurements, HL_STAGE_N3, HL_EVENT_SLOW_WAVE);
  check_held_back (measurements, HL_STAGE_R, HL_EVENT_REM);
}

static void
test_a_nap_needs_no_definite_epochs (void)
{
  g_autoptr (HlMeasurements) measurements = hl_test_measure_demo (NULL);
  g_autoptr (GArray) edits = remove_all (HL_EVENT_SLOW_WAVE, measurements->n_epochs);
  g_autoptr (HlScoring) scoring =
      hl_test_score (measurements, HL_METHOD_WEIGHTED, NULL, &(HlScoringInput){ .edits = edits });

  g_assert_cmpuint (hl_test_count_stage (scoring, HL_STAGE_N3), >, 0);
}

/* A reason that a clinician would call backwards is a bug. */
static void
test_weights_agree_with_the_manual (void)
{
  const HlWeightedModel *model = hl_model_get_data (hl_model_get_shipped (HL_METHOD_WEIGHTED));

  for (guint set = 0; set < 2 * model->sets->len; set++)
    {
      const HlLeadSet *both = &g_array_index (model->sets, HlLeadSet, set / 2);
      const HlWeights *weights = set % 2 ? &both->plain : &both->with_levels;

      for (guint i = 0; i < HL_N_CRITERIA * HL_N_RAMPS; i++)
        for (guint pair = 0; pair < HL_N_STAGES * HL_N_STAGES; pair++)
          {
            const char *order = hl_criteria[i / HL_N_RAMPS].order;
            const float *slopes = weights->slopes[i / HL_N_RAMPS][i % HL_N_RAMPS].of;
            const HlStage low = pair / HL_N_STAGES, high = pair % HL_N_STAGES;

            if (order[low] != '?' && order[high] != '?' && order[low] < order[high]
                && slopes[low] > slopes[high] + 0.002f)
              g_test_fail_printf ("%s is backwards",
                                  hl_threshold_get_info (HL_FIRST_CRITERION + i / HL_N_RAMPS)->id);
          }
    }
}

static void
test_the_sentence_cites_the_manual (void)
{
  g_autoptr (HlMeasurements) measurements = hl_test_measure_demo (NULL);
  g_autoptr (HlScoring) scoring = hl_test_score (measurements, HL_METHOD_WEIGHTED, NULL, NULL);
  guint n_cited = 0;

  for (guint epoch = 0; epoch < scoring->n_epochs; epoch++)
    {
      g_autoptr (HlExplanation) explanation = hl_explain (scoring, epoch, HL_STAGE_NONE);

      for (guint i = 0; i < explanation->terms->len; i++)
        {
          const HlTerm *term = &g_array_index (explanation->terms, HlTerm, i);
          const char *order =
              term->cited ? hl_criteria[term->slider - HL_FIRST_CRITERION].order : NULL;

          if (order == NULL)
            continue;
          g_assert_true (order[explanation->stage] != '?' && order[explanation->versus] != '?');
          g_assert_true (order[explanation->stage] != order[explanation->versus]);
          n_cited++;
        }
    }
  g_assert_cmpuint (n_cited, >, scoring->n_epochs);
}

static void
test_each_method_shows_its_working (void)
{
  static const HlTermKind kinds[HL_N_METHODS] = { HL_TERM_CRITERION, HL_TERM_SLOTS, HL_TERM_SYMBOL,
                                                  HL_TERM_STEP };
  g_autoptr (HlMeasurements) measurements = hl_test_measure_demo (NULL);

  for (HlMethod method = 0; method < HL_N_METHODS; method++)
    {
      g_autoptr (HlScoring) scoring = hl_test_score (measurements, method, NULL, NULL);

      for (guint epoch = 0; epoch < scoring->n_epochs; epoch++)
        {
          g_autoptr (HlExplanation) explanation = hl_explain (scoring, epoch, HL_STAGE_NONE);
          guint n_terms = 0;

          for (guint i = 0; i < explanation->terms->len; i++)
            n_terms += g_array_index (explanation->terms, HlTerm, i).kind == kinds[method];
          hl_assert_contains (explanation->summary, hl_stage_to_string (scoring->stages[epoch]));
          g_assert_cmpuint (n_terms, >, 0);
          g_assert_cmpuint (explanation->rules->len, >, 0);
        }
    }
}

static void
test_says_where_the_rules_dissent (void)
{
  g_autoptr (HlMeasurements) measurements = hl_test_measure_demo (NULL);
  g_autoptr (HlScoring) scoring = NULL;
  g_autoptr (HlExplanation) explanation = NULL;
  HlThresholds thresholds;
  guint epoch = 0;

  hl_thresholds_init (&thresholds);
  thresholds.value[HL_THRESHOLD_SLOW_WAVE_AMPLITUDE] = 30;
  scoring =
      hl_test_score (measurements, HL_METHOD_WEIGHTED, NULL, &(HlScoringInput){ &thresholds });
  while (epoch + 1 < scoring->n_epochs
         && scoring->ruling->epochs[epoch].stage == scoring->stages[epoch])
    epoch++;
  explanation = hl_explain (scoring, epoch, HL_STAGE_NONE);
  hl_assert_contains ((const char *) explanation->notes->pdata[explanation->notes->len - 1],
                      "AASM rules give");
}

int
main (int argc, char **argv)
{
  hl_test_init (&argc, &argv);

  HL_TEST_ADD ("explanation", terms_add_up);
  HL_TEST_ADD ("explanation", terms_add_up_on_a_real_night);
  HL_TEST_ADD ("explanation", flips_flip);
  HL_TEST_ADD ("explanation", flips_flip_on_a_real_night);
  HL_TEST_ADD ("explanation", observations_count);
  HL_TEST_ADD ("explanation", an_unproven_stage_is_doubtful_until_labelled);
  HL_TEST_ADD ("explanation", a_nap_needs_no_definite_epochs);
  HL_TEST_ADD ("explanation", weights_agree_with_the_manual);
  HL_TEST_ADD ("explanation", the_sentence_cites_the_manual);
  HL_TEST_ADD ("explanation", each_method_shows_its_working);
  HL_TEST_ADD ("explanation", says_where_the_rules_dissent);
  return g_test_run ();
}
