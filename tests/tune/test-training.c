#include "base/hl-parallel.h"
#include "support/hl-test-night.h"
#include "tune/hl-agreement.h"
#include "tune/hl-training.h"
#include "tune/hl-validation.h"

#include <math.h>

static GPtrArray *
make_nights (void)
{
  static const char *const names[] = { "sub-a_night-1", "sub-a_night-2", "sub-b_night-1" };
  GPtrArray *nights = g_ptr_array_new_with_free_func ((GDestroyNotify) hl_scored_night_free);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *path = hl_test_write_demo (names[i], 1.5, i + 1);

      g_ptr_array_add (nights, hl_scored_night_load (path, NULL, &(HlHypnogramOptions){ 0 }, NULL));
    }
  return nights;
}

/* The lab never scores N3, so only a model that learnt from it can agree. */
static void
test_learns_a_labs_habits (void)
{
  g_autoptr (GPtrArray) nights = make_nights ();
  const HlScoredNight *const *list = (const HlScoredNight *const *) nights->pdata;

  for (guint i = 0; i < nights->len; i++)
    for (guint epoch = 0; epoch < list[i]->measurements->n_epochs; epoch++)
      list[i]->reference[epoch] =
          list[i]->reference[epoch] == HL_STAGE_N3 ? HL_STAGE_N2 : list[i]->reference[epoch];
  for (HlMethod method = 0; method < HL_N_METHODS; method += HL_METHOD_TREES)
    {
      g_autoptr (HlModel) model = hl_train (method, list, 2, NULL, NULL);
      g_autoptr (HlScoring) scoring = hl_test_score (list[2]->measurements, method, model, NULL);

      g_assert_cmpuint (
          hl_stages_count_differences (list[2]->reference, scoring->stages, scoring->n_epochs), <,
          scoring->n_epochs / 10);
    }
}

static void
test_repeats_exactly (void)
{
  g_autoptr (GPtrArray) nights = make_nights ();

  for (HlMethod method = 0; method < HL_N_METHODS; method += HL_METHOD_TREES)
    {
      g_autoptr (HlModel) one = NULL, many = NULL;

      hl_parallel_set_threads (1);
      one = hl_train (method, (const HlScoredNight *const *) nights->pdata, 1, NULL, NULL);
      hl_parallel_set_threads (3);
      many = hl_train (method, (const HlScoredNight *const *) nights->pdata, 1, NULL, NULL);
      g_assert_cmpstr (hl_model_get_text (one), ==, hl_model_get_text (many));
      g_assert_null (strstr (hl_model_get_text (one), "sub-a"));
    }
}

static void
test_folds_split_by_subject (void)
{
  g_autoptr (GPtrArray) nights = make_nights ();
  g_autoptr (GPtrArray) models = hl_cross_validate (
      HL_METHOD_TREES, (const HlScoredNight *const *) nights->pdata, nights->len, 2, NULL, NULL);

  for (guint i = 0; i < nights->len; i++)
    {
      g_assert_true (hl_model_was_fitted_on (models->pdata[i], "sub-a") == (i == 2));
      g_assert_true (hl_model_was_fitted_on (models->pdata[i], "sub-b") == (i != 2));
    }
}

/* The expected values are scikit-learn's. */
static void
test_agreement (void)
{
  g_autofree HlStage *expert = hl_test_stages ("WWW11222223RR?"),
                     *scored = hl_test_stages ("WW1122222?2RWW");
  HlConfusion confusion = { 0 };

  hl_confusion_add (&confusion, expert, scored, 14);
  g_assert_cmpuint (hl_confusion_get_total (&confusion), ==, 13);
  g_assert_cmpfloat_with_epsilon (hl_confusion_get_accuracy (&confusion), 0.6153846, 1e-6);
  g_assert_cmpfloat_with_epsilon (hl_confusion_get_kappa (&confusion), 0.4758065, 1e-6);
  g_assert_cmpfloat_with_epsilon (hl_confusion_get_macro_f1 (&confusion), 0.5121212, 1e-6);
  g_assert_true (isnan (hl_confusion_get_precision (&confusion, HL_STAGE_N3)));
}

int
main (int argc, char **argv)
{
  hl_test_init (&argc, &argv);

  HL_TEST_ADD ("training", learns_a_labs_habits);
  HL_TEST_ADD ("training", repeats_exactly);
  HL_TEST_ADD ("training", folds_split_by_subject);
  HL_TEST_ADD ("training", agreement);
  return g_test_run ();
}
