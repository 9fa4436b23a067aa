/* The figures of docs/accuracy.md and docs/tuning.md against their targets, on expert-labelled
 * nights. The log has each figure. */
#include "support/hl-test-night.h"
#include "tune/hl-calibration.h"
#include "tune/hl-rehearsal.h"
#include "tune/hl-training.h"
#include "tune/hl-validation.h"

#define FOLDS 5
#define MARGIN_EPOCHS 60
#define WORSE_BY 0.02

#define check(what, value, op, target)                                                             \
  G_STMT_START                                                                                     \
  {                                                                                                \
    const double figure = (value);                                                                 \
    g_test_message ("%s: %.4f", (what), figure);                                                   \
    if (!(figure op (target)))                                                                     \
      g_test_fail_printf ("%s is %.4f, not " #op " %g", (what), figure, (double) (target));        \
  }                                                                                                \
  G_STMT_END

/* Fitting is slow, so the tests share these. */
static GPtrArray *tables, *fold_models;
static HlModel *model_without_00_and_01;

static GPtrArray *
load_nights (const char *relative, const char *suffix)
{
  g_autofree char *folder = hl_test_shared_path (relative);
  g_auto (GStrv) paths = folder != NULL ? hl_test_list_folder (folder) : NULL;
  GPtrArray *nights = folder != NULL
                          ? g_ptr_array_new_with_free_func ((GDestroyNotify) hl_scored_night_free)
                          : NULL;

  for (guint i = 0; folder != NULL && paths[i] != NULL; i++)
    if (g_str_has_suffix (paths[i], suffix))
      g_ptr_array_add (nights,
                       hl_scored_night_load (paths[i], NULL, &(HlHypnogramOptions){ 0 }, NULL));
  return nights;
}

static const HlScoredNight *const *
get_tables (void)
{
  if (tables == NULL)
    tables = load_nights ("corpus/band-powers", ".csv");
  return tables != NULL ? (const HlScoredNight *const *) tables->pdata : NULL;
}

static HlScoring *
score_held_out (guint night)
{
  if (fold_models == NULL)
    fold_models =
        hl_cross_validate (HL_METHOD_WEIGHTED, get_tables (), tables->len, FOLDS, NULL, NULL);
  return hl_test_score (get_tables ()[night]->measurements, HL_METHOD_WEIGHTED,
                        fold_models->pdata[night], NULL);
}

static void
test_weighted_by_subject (void)
{
  g_autofree HlCalibration *calibration = g_new0 (HlCalibration, 1);
  HlConfusion confusion = { 0 };

  if (get_tables () == NULL)
    return;
  for (guint i = 0; i < tables->len; i++)
    {
      g_autoptr (HlScoring) scoring = score_held_out (i);

      hl_confusion_add (&confusion, get_tables ()[i]->reference, scoring->stages,
                        scoring->n_epochs);
      hl_calibration_add (calibration, scoring, get_tables ()[i]->reference);
    }
  check ("Kappa", hl_confusion_get_kappa (&confusion), >=, 0.72);
  check ("Macro-F1", hl_confusion_get_macro_f1 (&confusion), >=, 0.73);
  check ("F1 of N1", hl_confusion_get_f1 (&confusion, HL_STAGE_N1), >=, 0.42);
  check ("Calibration error", hl_calibration_get_error (calibration), <=, 0.03);
  check ("Errors in the least confident fifth", hl_calibration_get_errors_caught (calibration, 0.2),
         >=, 0.5);
}

static void
test_trees_by_subject (void)
{
  g_autoptr (GPtrArray) models =
      get_tables () != NULL
          ? hl_cross_validate (HL_METHOD_TREES, get_tables (), tables->len, FOLDS, NULL, NULL)
          : NULL;
  HlConfusion confusion = { 0 };

  if (models == NULL)
    return;
  for (guint i = 0; i < tables->len; i++)
    {
      g_autoptr (HlScoring) scoring =
          hl_test_score (get_tables ()[i]->measurements, HL_METHOD_TREES, models->pdata[i], NULL);

      hl_confusion_add (&confusion, get_tables ()[i]->reference, scoring->stages,
                        scoring->n_epochs);
    }
  check ("Accuracy", hl_confusion_get_accuracy (&confusion), >=, 0.72);
}

static HlConfusion
judge (const char *folder, const char *suffix, HlMethod method, gboolean cropped)
{
  g_autoptr (GPtrArray) nights = load_nights (folder, suffix);
  HlConfusion confusion = { 0 };

  for (guint i = 0; i < nights->len; i++)
    {
      HlScoredNight *night = nights->pdata[i];
      g_autoptr (HlScoring) scoring =
          hl_test_score (night->measurements, method,
                         method == HL_METHOD_WEIGHTED ? model_without_00_and_01 : NULL, NULL);

      if (cropped)
        hl_scored_night_crop (night, MARGIN_EPOCHS);
      hl_confusion_add (&confusion, night->reference, scoring->stages, scoring->n_epochs);
    }
  return confusion;
}

static void
test_raw_recordings (void)
{
  HlConfusion confusion;
  guint first = 0;

  if (get_tables () == NULL)
    return;
  while (strcmp (get_tables ()[first]->subject, "SC401") <= 0)
    first++;
  model_without_00_and_01 =
      hl_train (HL_METHOD_WEIGHTED, get_tables () + first, tables->len - first, NULL, NULL);
  g_assert_false (hl_model_was_fitted_on (model_without_00_and_01, "SC400")
                  || hl_model_was_fitted_on (model_without_00_and_01, "SC401"));

  confusion = judge ("corpus/nights", "SC4001.edf", HL_METHOD_WEIGHTED, TRUE);
  check ("SC4001, kappa", hl_confusion_get_kappa (&confusion), >=, 0.85);
  confusion = judge ("corpus/nights", "ucddb018.edf", HL_METHOD_WEIGHTED, FALSE);
  check ("ucddb018, kappa", hl_confusion_get_kappa (&confusion), >=, 0.82);
  confusion = judge ("corpus/spindles", ".edf", HL_METHOD_WEIGHTED, FALSE);
  check ("DREAMS, accuracy", hl_confusion_get_accuracy (&confusion), >=, 0.75);
  confusion = judge ("corpus/wake", ".edf", HL_METHOD_WEIGHTED, FALSE);
  check ("Daytime, share of W", hl_confusion_get_accuracy (&confusion), >=, 0.9);
  for (HlMethod method = HL_METHOD_AASM; method <= HL_METHOD_FUSION; method++)
    {
      confusion = judge ("corpus/nights", "SC4001.edf", method, TRUE);
      check (hl_method_to_string (method), hl_confusion_get_accuracy (&confusion), >=, 0.7);
    }
}

static void
test_shipped_models_rebuild_exactly (void)
{
  for (HlMethod method = 0; get_tables () != NULL && method < HL_N_METHODS;
       method += HL_METHOD_TREES)
    {
      g_autoptr (HlModel) model = hl_train (method, get_tables (), tables->len, NULL, NULL);

      g_assert_true (g_str_equal (hl_model_get_text (model),
                                  hl_model_get_text (hl_model_get_shipped (method))));
    }
}

typedef struct
{
  double kappa[HL_N_OUTCOMES];
  double share_worse;
} Gains;

static Gains
rehearse (guint n_labels, gboolean suggested)
{
  HlRehearsal rehearsal = { n_labels, suggested };
  Gains gains = { 0 };

  hl_tuning_options_init (&rehearsal.tuning);
  for (guint i = 0; i < tables->len; i++)
    {
      g_autoptr (HlScoring) scoring = score_held_out (i);
      HlConfusion outcomes[HL_N_OUTCOMES] = { 0 };

      g_assert_true (
          hl_rehearse (&rehearsal, scoring, get_tables ()[i]->reference, outcomes, NULL));
      for (HlOutcome outcome = 0; outcome < HL_N_OUTCOMES; outcome++)
        gains.kappa[outcome] += hl_confusion_get_kappa (&outcomes[outcome]) / tables->len;
      if (hl_confusion_get_kappa (&outcomes[HL_OUTCOME_TUNED])
          < hl_confusion_get_kappa (&outcomes[HL_OUTCOME_UNTUNED]) - WORSE_BY)
        gains.share_worse += 1.0 / tables->len;
    }
  g_test_message ("Untuned %.4f, pinned %.4f, thresholds %.4f, both %.4f",
                  gains.kappa[HL_OUTCOME_UNTUNED], gains.kappa[HL_OUTCOME_PINNED],
                  gains.kappa[HL_OUTCOME_THRESHOLDS], gains.kappa[HL_OUTCOME_TUNED]);
  return gains;
}

static void
test_tuning (void)
{
  Gains gains;

  if (get_tables () == NULL)
    return;
  gains = rehearse (20, FALSE);
  check ("20 labels, gain", gains.kappa[HL_OUTCOME_TUNED] - gains.kappa[HL_OUTCOME_UNTUNED], >=,
         0.04);
  check ("20 labels, share of nights worse", gains.share_worse, <=, 1 / 10.0);
  gains = rehearse (60, FALSE);
  check ("60 labels, gain", gains.kappa[HL_OUTCOME_TUNED] - gains.kappa[HL_OUTCOME_UNTUNED], >=,
         0.07);
  check ("60 labels, kappa", gains.kappa[HL_OUTCOME_TUNED], >=, 0.76);
  check ("60 labels, share of nights worse", gains.share_worse, <=, 1 / 30.0);
  gains = rehearse (20, TRUE);
  check ("20 suggested, over 20 at random",
         gains.kappa[HL_OUTCOME_TUNED] - gains.kappa[HL_OUTCOME_AT_RANDOM], >, 0);
}

int
main (int argc, char **argv)
{
  hl_test_init (&argc, &argv);

  HL_TEST_ADD ("accuracy", weighted_by_subject);
  HL_TEST_ADD ("accuracy", trees_by_subject);
  HL_TEST_ADD ("accuracy", raw_recordings);
  HL_TEST_ADD ("accuracy", shipped_models_rebuild_exactly);
  HL_TEST_ADD ("accuracy", tuning);
  return g_test_run ();
}
