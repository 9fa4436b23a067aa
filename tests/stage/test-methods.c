#include "base/hl-error.h"
#include "stage/hl-fusion-table.h"
#include "stage/hl-tree-machine.h"
#include "support/hl-test-night.h"

/* A textbook night, which only broken arithmetic could get wrong. */
static void
test_shipped_model_scores_the_demo (void)
{
  g_autofree HlStage *truth = NULL;
  g_autoptr (HlMeasurements) measurements = hl_test_measure_demo (&truth);
  g_autoptr (HlScoring) scoring = hl_test_score (measurements, HL_METHOD_DEFAULT, NULL, NULL);

  g_assert_cmpuint (hl_stages_count_differences (truth, scoring->stages, scoring->n_epochs), <,
                    scoring->n_epochs / 10);
}

static void
test_labels_stand (void)
{
  g_autoptr (HlMeasurements) measurements = hl_test_measure_demo (NULL);
  g_autofree HlStage *labels = hl_stages_new (measurements->n_epochs);

  labels[1] = HL_STAGE_N3;
  for (HlMethod method = 0; method < HL_N_METHODS; method++)
    {
      g_autoptr (HlScoring) scoring =
          hl_test_score (measurements, method, NULL, &(HlScoringInput){ .labels = labels });

      g_assert_cmpint (scoring->stages[1], ==, HL_STAGE_N3);
      g_assert_cmpint (scoring->automatic[1], !=, HL_STAGE_N3);
      g_assert_cmpfloat (hl_scoring_get_confidence (scoring, 1), ==, 1);
    }
}

static void
test_trials_are_exact_at_their_base (void)
{
  static const guint epochs[] = { 3, 40, 100, 200 };
  g_autoptr (HlMeasurements) measurements = hl_test_measure_demo (NULL);

  for (HlMethod method = 0; method < HL_METHOD_TREES; method++)
    {
      g_autoptr (HlScoring) scoring = hl_test_score (measurements, method, NULL, NULL);
      g_autoptr (HlTrial) trial = hl_trial_new (scoring, epochs, G_N_ELEMENTS (epochs));
      HlProbabilities results[G_N_ELEMENTS (epochs)];

      hl_trial_run (trial, &scoring->thresholds, results);
      for (guint i = 0; i < G_N_ELEMENTS (epochs); i++)
        g_assert_cmpint (hl_probabilities_get_best (&results[i]), ==,
                         scoring->automatic[epochs[i]]);
    }
}

static void
test_fusion_has_the_papers_shape (void)
{
  guint n_thresholds = 0, n_symbols = 0;

  for (HlParameter parameter = 0; parameter < HL_N_PARAMETERS; parameter++)
    {
      n_thresholds += hl_parameters[parameter].n_thresholds;
      for (guint i = 0; i < HL_MOST_SYMBOLS; i++)
        n_symbols += hl_parameters[parameter].symbols[i] != NULL;
    }
  g_assert_cmpuint (n_thresholds, ==, 15);
  g_assert_cmpuint (n_symbols, ==, 24);
}

static guint
get_depth (const HlTree *tree, guint node)
{
  guint depths[HL_TREE_YES + 1] = { 1 }, deepest = 0;

  for (; node < tree->n_nodes; node++)
    {
      deepest = MAX (deepest, depths[node]);
      depths[tree->nodes[node].next[0]] = depths[tree->nodes[node].next[1]] = depths[node] + 1;
    }
  return deepest;
}

static void
test_shipped_trees_are_small (void)
{
  g_autoptr (JsonNode) root =
      hl_json_parse (hl_model_get_text (hl_model_get_shipped (HL_METHOD_TREES)), -1, NULL);
  g_autofree HlTreeMachine *machine = hl_tree_machine_parse (hl_json_as_object (root), NULL);

  for (HlStage a = 0; a < HL_N_STAGES; a++)
    for (HlStage b = a; b < HL_N_STAGES; b++)
      {
        g_assert_cmpuint (machine->trees[a][b].n_nodes, >, 0);
        g_assert_cmpuint (machine->trees[a][b].n_nodes, <=, a == b ? 7 : 3);
        g_assert_cmpuint (get_depth (&machine->trees[a][b], 0), <=, a == b ? 4 : 2);
      }
}

static void
test_thresholds_file (void)
{
  g_autofree char *text = NULL;
  HlThresholds written, read;

  hl_thresholds_init (&written);
  written.value[HL_THRESHOLD_CHIN_TONE] = 61.5;
  written.locked[HL_THRESHOLD_SLOWING] = TRUE;
  text = hl_thresholds_to_text (&written);
  g_assert_true (hl_thresholds_parse (&read, text, NULL));
  g_assert_true (hl_thresholds_equal (&read, &written));

  g_assert_true (hl_thresholds_parse (
      &read, "Night 2\n\nTHRESHOLD;VALUE;LOCKED\nChin_Tone;61,5;\nslowing;1;yes\n", NULL));
  g_assert_true (hl_thresholds_equal (&read, &written));
}

static void
test_bad_thresholds_are_named (void)
{
  static const char *const cases[][2] = { { "threshold,value\nchin,1\n", "chin" },
                                          { "threshold,value\nslowing,99\n", "slowing" },
                                          { "threshold,value\nslowing,fast\n", "Line 2" },
                                          { "threshold,value\nchin_middle,200\nchin_high,100\n",
                                            "chin_high" } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      HlThresholds thresholds;

      g_assert_false (hl_thresholds_parse (&thresholds, cases[i][0], &error));
      hl_assert_contains (error->message, cases[i][1]);
    }
}

static void
test_newer_model_is_refused (void)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (hl_model_parse (
      "{\"format\": \"hypnolens-model\", \"version\": 2, \"method\": \"trees\"}", &error));
  g_assert_error (error, HL_ERROR, HL_ERROR_NEWER);
}

static void
test_files_of_version_1 (void)
{
  static const char *const names[] = { "tests/data/model/weighted-1.json",
                                       "tests/data/model/trees-1.json" };
  g_autofree char *thresholds_path = hl_test_source_path ("tests/data/thresholds/tuned.csv"),
                  *table_path = hl_test_source_path ("tests/data/table/measured.csv");
  g_autoptr (HlMeasurements) table = hl_test_measure (table_path);
  HlThresholds thresholds;

  g_assert_true (hl_thresholds_load (&thresholds, thresholds_path, NULL));
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *path = hl_test_source_path (names[i]);
      g_autoptr (HlModel) model = hl_model_load (path, NULL);
      g_autoptr (HlScoring) scoring = hl_test_score (table, hl_model_get_method (model), model,
                                                     &(HlScoringInput){ &thresholds });

      g_assert_cmpint (scoring->stages[0], ==, HL_STAGE_W);
    }
}

int
main (int argc, char **argv)
{
  hl_test_init (&argc, &argv);

  HL_TEST_ADD ("methods", labels_stand);
  HL_TEST_ADD ("methods", trials_are_exact_at_their_base);
  HL_TEST_ADD ("methods", fusion_has_the_papers_shape);
  HL_TEST_ADD ("methods", shipped_trees_are_small);
  HL_TEST_ADD ("methods", thresholds_file);
  HL_TEST_ADD ("methods", bad_thresholds_are_named);
  HL_TEST_ADD ("methods", newer_model_is_refused);
  HL_TEST_ADD ("methods", files_of_version_1);
  HL_TEST_ADD ("methods", shipped_model_scores_the_demo);
  return g_test_run ();
}
