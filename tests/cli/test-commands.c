/* The names, columns and exit statuses on which scripts depend. */
#include "study/hl-store.h"
#include "support/hl-test-night.h"

#include "test-config.h"

#include <glib/gstdio.h>

static guint
count_lines (const char *text)
{
  guint count = 0;

  for (; *text != '\0'; text++)
    count += *text == '\n';
  return count;
}

static JsonNode *
take_json (char *output)
{
  g_autofree char *text = output;
  JsonNode *root = hl_json_parse (text, -1, NULL);

  g_assert_nonnull (root);
  return root;
}

static void
assert_fails (HlTestRun taken, int status, const char *message)
{
  g_auto (HlTestRun) run = taken;

  g_assert_cmpint (run.status, ==, status);
  g_assert_cmpstr (run.out, ==, "");
  hl_assert_contains (run.err, message);
}

static void
test_demo_and_info (void)
{
  g_autofree char *path = hl_test_temp_path ("demo.edf"),
                  *truth = hl_test_temp_path ("demo.hypno.txt");
  g_autofree char *nothing = hl_test_cli_output ("demo", "-o", path, "--hours", "0.5", "--rate",
                                                 "128", "--seed", "3"),
                  *stages = hl_test_read_file (truth);
  g_autoptr (JsonNode) root = take_json (hl_test_cli_output ("info", path, "--json"));
  JsonObject *info = hl_json_as_object (root),
             *signal = json_array_get_object_element (hl_json_get_array (info, "signals"), 0);

  g_assert_cmpuint (count_lines (stages), ==, 60);
  g_assert_cmpfloat (hl_json_get_number (info, "duration"), ==, 1800);
  g_assert_cmpfloat (hl_json_get_number (signal, "rate"), ==, 128);
  g_assert_cmpstr (hl_json_get_string (signal, "unit"), ==, "uV");
  g_assert_cmpstr (hl_json_get_string (hl_json_get_object (info, "montage"), "frontal"), ==,
                   hl_json_get_string (signal, "label"));
  g_assert_nonnull (hl_json_get_array (info, "warnings"));
}

static void
test_score_events_and_measure (void)
{
  g_autofree char *path = hl_test_write_demo ("night", 0.5, 1),
                  *table = hl_test_temp_path ("night.csv");
  g_autofree char *stages = hl_test_cli_output ("score", path),
                  *events = hl_test_cli_output ("events", path);
  g_autofree char *nothing = hl_test_cli_output ("measure", path, "-o", table),
                  *from_table = hl_test_cli_output ("score", table);

  g_assert_true (g_str_has_prefix (stages, "epoch,onset,stage,confidence\n1,0,W,"));
  g_assert_cmpuint (count_lines (stages), ==, 61);
  g_assert_cmpuint (count_lines (from_table), ==, 61);
  g_assert_true (g_str_has_prefix (events, "onset\tduration\ttype\tchannel\n"));
  hl_assert_contains (events, "\tspindle\tEEG C4-M1\n");
}

static void
test_explain (void)
{
  g_autofree char *path = hl_test_write_demo ("night", 0.5, 1),
                  *text = hl_test_cli_output ("explain", path, "--epoch", "1", "--versus", "R");
  g_autoptr (JsonNode) root =
      take_json (hl_test_cli_output ("explain", path, "--epoch", "1", "--versus", "N2", "--json"));

  hl_assert_contains (text, "W rather than R");
  g_assert_cmpstr (hl_json_get_string (hl_json_as_object (root), "versus"), ==, "N2");
  g_assert_cmpuint (json_array_get_length (hl_json_get_array (hl_json_as_object (root), "terms")),
                    >, 10);
  assert_fails (hl_test_run_cli ("explain", path, "--epoch", "61", NULL), 1, "60");
}

static void
test_tune_then_score (void)
{
  g_autofree char *path = hl_test_write_demo ("night", 0.5, 1),
                  *labels = hl_test_write_file ("labels.txt", "?\nN1\n?\nN1\n"),
                  *thresholds = hl_test_temp_path ("thresholds.csv");
  g_autofree char *nothing = hl_test_cli_output ("tune", path, "--labels", labels, "--seed", "2",
                                                 "--samples", "60", "-o", thresholds);
  g_autofree char *untuned = hl_test_cli_output ("score", path, "--labels", labels),
                  *tuned = hl_test_cli_output ("score", path, "--labels", labels, "--thresholds",
                                               thresholds);

  hl_assert_contains (tuned, "\n2,30,N1,1\n");
  g_assert_cmpstr (tuned, !=, untuned);
}

static void
test_train_then_evaluate (void)
{
  g_autofree char *first = hl_test_write_demo ("first", 1, 1),
                  *second = hl_test_write_demo ("second", 1, 2),
                  *model = hl_test_temp_path ("model.json");
  g_autofree char *nothing = hl_test_cli_output ("train", first, "--method", "trees", "-o", model),
                  *text = hl_test_cli_output ("evaluate", first, "--model", model);
  g_autoptr (JsonNode) root =
      take_json (hl_test_cli_output ("evaluate", second, "--model", model, "--json"));
  g_autofree char *tuned = hl_test_cli_output ("evaluate", second, "--tune-labels", "10",
                                               "--suggest", "--samples", "40");

  g_assert_cmpfloat (
      hl_json_get_number (hl_json_get_object (hl_json_as_object (root), "pooled"), "accuracy"), >,
      0.8);
  hl_assert_contains (text, "fitted");
  hl_assert_contains (tuned, "andom");
}

static void
test_sleep_edf_names (void)
{
  g_autofree char *path = hl_test_write_demo ("SC4991E0-PSG", 0.5, 1),
                  *list = hl_test_temp_path ("SC4991E0-PSG.hypno.txt"),
                  *annotations = hl_test_temp_path ("SC4991EC-Hypnogram.edf");
  g_autofree char *nothing = hl_test_cli_output ("convert", list, "-o", annotations),
                  *csv = hl_test_cli_output ("convert", annotations);
  g_autoptr (JsonNode) root = NULL;

  g_assert_true (g_str_has_prefix (csv, "epoch,onset,stage\n1,0,W\n"));
  g_assert_cmpint (g_remove (list), ==, 0);
  root = take_json (hl_test_cli_output ("evaluate", g_get_home_dir (), "--json"));
  g_assert_cmpuint (json_array_get_length (hl_json_get_array (hl_json_as_object (root), "nights")),
                    ==, 1);
}

static void
save_study (const char *path, gboolean final)
{
  g_autoptr (HlRecording) recording = hl_test_open (path);
  g_autoptr (HlStore) store = hl_store_new (recording);
  g_autoptr (HlStudy) study = hl_store_load (store, HL_RECOVER_NOT, NULL);
  HlReview *review = hl_review_copy (hl_study_get_review (study));

  review->labels[0] = HL_STAGE_N3;
  hl_review_set_final (review, final);
  g_assert_true (hl_study_commit (study, review, NULL) && hl_store_save (store, study, NULL));
}

static void
test_saved_study_is_used_and_said (void)
{
  g_autofree char *path = hl_test_write_demo ("night", 0.5, 1), *fresh = NULL;
  g_auto (HlTestRun) run = { 0 };

  save_study (path, FALSE);
  run = hl_test_run_cli ("score", path, NULL);
  fresh = hl_test_cli_output ("score", path, "--fresh");
  hl_assert_contains (run.out, "\n1,0,N3,1\n");
  hl_assert_contains (run.err, "saved study");
  hl_assert_contains (fresh, "\n1,0,W,");
}

static char *
read_report (const char *path, const char *option)
{
  g_autofree char *pdf = hl_test_temp_path ("report.pdf"),
                  *nothing = hl_test_cli_output ("report", path, "-o", pdf, option);

  return hl_test_run_take_output (
      hl_test_run ((const char *[]){ "pdftotext", "-layout", pdf, "-", NULL }));
}

static void
test_report (void)
{
  g_autofree char *tool = g_find_program_in_path ("pdftotext"),
                  *path = hl_test_write_demo ("<b>night&", 0.1, 1);
  g_autofree char *draft = NULL, *final = NULL;

  if (tool == NULL)
    {
      g_test_skip ("pdftotext is absent");
      return;
    }
  draft = read_report (path, "--fresh");
  save_study (path, TRUE);
  final = read_report (path, "--anonymous");
  hl_assert_contains (draft, "DRAFT");
  hl_assert_contains (draft, "<b>night&.edf");
  hl_assert_contains (draft, "limb events are not scored");
  g_assert_true (g_regex_match_simple ("R latency +n/a", draft, 0, 0));
  g_assert_true (g_regex_match_simple ("Epochs changed +1\\b", final, 0, 0));
  g_assert_true (strchr (final, '\f') == strrchr (final, '\f'));
  g_assert_null (strstr (final, "DRAFT"));
  g_assert_null (strstr (final, "night&"));
}

static void
test_bad_usage_and_bad_input (void)
{
  g_autofree char *path = hl_test_write_demo ("night", 0.1, 1),
                  *text = hl_test_write_file ("notes.edf", "Not a recording\n");

  assert_fails (hl_test_run_cli ("stage", path, NULL), 2, "stage");
  assert_fails (hl_test_run_cli ("score", NULL), 2, "score");
  assert_fails (hl_test_run_cli ("score", path, "--method", "magic", NULL), 2, "magic");
  assert_fails (hl_test_run_cli ("score", "absent.edf", NULL), 1, "absent.edf");
  assert_fails (hl_test_run_cli ("score", text, NULL), 1, "EDF");
  assert_fails (hl_test_run_cli ("score", path, "--lead", "central=C9", NULL), 1, "F4-M1");
  assert_fails (hl_test_run_cli ("score", path, "-o", path, NULL), 1, "replace");
  assert_fails (hl_test_run_cli ("report", path, "-o", path, NULL), 1, "replace");
}

static void
test_refuses_under_a_memory_cap (void)
{
#ifdef __SANITIZE_ADDRESS__
  g_test_skip ("AddressSanitizer needs more address space than the cap");
#else
  g_autofree char *path = hl_test_write_demo ("night", 0.1, 1),
                  *huge = hl_test_write_file ("huge.txt", "W\n");
  const char *script = "truncate -s 4G \"$3\" && ulimit -v 200000 && exec \"$0\" \"$1\" \"$2\"",
             *cli = HL_TEST_BUILD_DIR "/src/hypnolens-cli";
  enum
  {
    SAMPLES_PER_RECORD = 256 + 7 * 216
  };

  hl_test_patch_file (path, SAMPLES_PER_RECORD, "99999999");
  assert_fails (
      hl_test_run ((const char *[]){ "sh", "-c", script, cli, "score", path, huge, NULL }), 1,
      "record");
  assert_fails (
      hl_test_run ((const char *[]){ "sh", "-c", script, cli, "convert", huge, huge, NULL }), 1,
      "32");
#endif
}

static void
test_cohort (void)
{
  g_autofree char *one = hl_test_write_demo ("a", 0.2, 1),
                  *bad = hl_test_write_file ("b.edf", "broken"),
                  *two = hl_test_write_demo ("c", 0.2, 2);
  g_autofree char *folder = hl_test_temp_path ("out/"), *table = hl_test_temp_path ("table.csv"),
                  *rows = NULL, *kept = NULL, *nothing = NULL;
  g_autofree char *output = hl_test_temp_path ("out/c.csv");

  assert_fails (hl_test_run_cli ("score", one, bad, two, "-o", folder, "--table", table, NULL), 1,
                "b.edf");
  g_assert_true (g_file_test (output, G_FILE_TEST_EXISTS));
  g_assert_true (g_file_set_contents (output, "finished", -1, NULL));
  nothing =
      hl_test_cli_output ("score", one, two, "-o", folder, "--table", table, "--skip-existing");
  rows = hl_test_read_file (table);
  kept = hl_test_read_file (output);
  g_assert_cmpuint (count_lines (rows), ==, 3);
  g_assert_cmpstr (kept, ==, "finished");
}

/* Runs the very line of the manual. */
static void
test_gnu_parallel (void)
{
  g_autofree char *tool = g_find_program_in_path ("parallel"),
                  *manual_path = hl_test_source_path ("docs/command-line.md"),
                  *manual = hl_test_read_file (manual_path);
  const char *line = strstr (manual, "\nparallel ") + 1;
  g_autofree char *script = g_strdup_printf (
      "cd && mkdir nights && mv *.edf nights && PATH=$0:$PATH && %.*s && cat stages/*",
      (int) strcspn (line, "\n"), line);
  g_autofree char *one = hl_test_write_demo ("a", 0.1, 1),
                  *two = hl_test_write_demo ("b c", 0.1, 2), *output = NULL;

  if (tool == NULL)
    {
      g_test_skip ("GNU parallel is absent");
      return;
    }
  output = hl_test_run_take_output (
      hl_test_run ((const char *[]){ "sh", "-c", script, (HL_TEST_BUILD_DIR "/src"), NULL }));
  g_assert_cmpuint (count_lines (output), ==, 2 * 13);
}

static void
test_french_keeps_decimal_points (void)
{
  g_autofree char *path = hl_test_write_demo ("night", 0.2, 1),
                  *plain = hl_test_cli_output ("score", path), *output = NULL;
  const char *script =
      "cd && localedef -i fr_FR -f UTF-8 ./fr_FR.UTF-8 && export LOCPATH=$HOME LC_ALL=fr_FR.UTF-8 "
      "&& \"$0\" explain \"$1\" --epoch 1 && \"$0\" score \"$1\"";

  if (!g_file_test ("/usr/share/i18n/locales/fr_FR", G_FILE_TEST_EXISTS))
    {
      g_test_skip ("The sources of the locales are absent");
      return;
    }
  output = hl_test_run_take_output (hl_test_run ((const char *[]){
      "sh", "-c", script, (HL_TEST_BUILD_DIR "/src/hypnolens-cli"), path, NULL }));
  hl_assert_contains (output, "plutôt que");
  hl_assert_contains (output, "+0,");
  g_assert_true (g_str_has_suffix (output, plain));
}

int
main (int argc, char **argv)
{
  hl_test_init (&argc, &argv);

  HL_TEST_ADD ("commands", demo_and_info);
  HL_TEST_ADD ("commands", score_events_and_measure);
  HL_TEST_ADD ("commands", explain);
  HL_TEST_ADD ("commands", tune_then_score);
  HL_TEST_ADD ("commands", train_then_evaluate);
  HL_TEST_ADD ("commands", sleep_edf_names);
  HL_TEST_ADD ("commands", saved_study_is_used_and_said);
  HL_TEST_ADD ("commands", report);
  HL_TEST_ADD ("commands", bad_usage_and_bad_input);
  HL_TEST_ADD ("commands", refuses_under_a_memory_cap);
  HL_TEST_ADD ("commands", cohort);
  HL_TEST_ADD ("commands", gnu_parallel);
  HL_TEST_ADD ("commands", french_keeps_decimal_points);
  return g_test_run ();
}
