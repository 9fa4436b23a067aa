/* Every sample in tests/data/hypnogram is the same made-up night, in another program's layout. */
#include "base/hl-error.h"
#include "io/hl-table.h"
#include "support/hl-test-night.h"

#define NIGHT "WW1223R?RW"

static const HlHypnogramOptions plain = { 0 };

static HlHypnogram *
load (const char *path, const HlHypnogramOptions *options)
{
  g_autoptr (GError) error = NULL;
  HlHypnogram *hypnogram = hl_hypnogram_load (path, options, &error);

  g_assert_no_error (error);
  return hypnogram;
}

static void
check_text (const char *text, const HlHypnogramOptions *options, const char *letters,
            const char *warning)
{
  g_autofree char *path = hl_test_write_file ("text.txt", text);
  g_autoptr (HlHypnogram) hypnogram = load (path, options);

  hl_assert_stages (hypnogram->stages, hypnogram->n_epochs, letters);
  if (warning == NULL)
    return;
  g_assert_cmpuint (hypnogram->warnings->len, >, 0);
  hl_assert_contains ((const char *) hypnogram->warnings->pdata[0], warning);
}

static void
check_refusal (const char *text, const char *message)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (hl_hypnogram_parse (text, &plain, &error));
  hl_assert_contains (error->message, message);
}

static void
check_saved_as (const char *text, const char *mark, const char *encoding, const char *line_end)
{
  g_autoptr (GString) changed = g_string_new (text);
  g_autofree char *path = hl_test_temp_path ("variant");
  g_autofree char *bytes = NULL;
  g_autoptr (HlHypnogram) hypnogram = NULL;
  gsize length;

  g_string_replace (g_string_prepend (changed, mark), "\n", line_end, 0);
  bytes = g_convert (changed->str, -1, encoding, "UTF-8", NULL, &length, NULL);
  g_assert_true (g_file_set_contents (path, bytes, length, NULL));
  hypnogram = load (path, &plain);
  hl_assert_stages (hypnogram->stages, hypnogram->n_epochs, NIGHT);
}

static void
test_layouts_in_every_encoding (void)
{
  g_autofree char *folder = hl_test_source_path ("tests/data/hypnogram");
  g_auto (GStrv) paths = hl_test_list_folder (folder);

  g_assert_cmpuint (g_strv_length (paths), >, 20);
  for (char **path = paths; *path != NULL; path++)
    {
      g_autofree char *text = hl_test_read_file (*path);

      g_test_message ("%s", *path);
      check_saved_as (text, "", "UTF-8", "\n");
      check_saved_as (text, "\uFEFF", "UTF-8", "\r\n");
      check_saved_as (text, "\uFEFF", "UTF-16LE", "\r\n");
      check_saved_as (text, "", "UTF-16BE", "\n");
      check_saved_as (text, "", "WINDOWS-1252", "\r");
    }
}

static void
test_spreadsheets (void)
{
  check_text ("Night 1;;\n\nONSET;DURATION;STAGE\n0,0;30,0;wake\n;;\n30,0;60,0;rem\n", &plain,
              "WRR", NULL);
  check_text ("\"stage\",\"note\"\n\"N2\",\"a, b\"\n\"N3\",\"\"\n", &plain, "23", NULL);
}

static void
test_places_by_time (void)
{
  g_autoptr (GDateTime) start = g_date_time_new_utc (2020, 3, 2, 23, 59, 0);

  check_text ("onset,duration,stage\n60,30,N1\n120,30,N2\n", &plain, "??1?2", NULL);
  check_text ("23:59:30,W\n00:00:00,W\n00:01:00,N2\n", &(HlHypnogramOptions){ start, 5 }, "?WW?2",
              NULL);
  check_text ("23:58:30,W\n23:59:00,N1\n23:59:30,N2\n", &(HlHypnogramOptions){ start, 2 }, "12",
              NULL);
  check_text ("onset,duration,stage\n0,20,W\n20,20,N1\n40,20,N1\n60,20,N2\n80,20,N3\n100,20,N3\n",
              &plain, "W123", NULL);
  check_text ("W\nN1\n", &(HlHypnogramOptions){ .offset_s = 60 }, "??W1", NULL);
}

static void
test_one_row_a_second (void)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (int second = 0; second < 600; second++)
    g_string_append (text, second < 60 ? "W\n" : "N2\n");
  check_text (text->str, &(HlHypnogramOptions){ .recording_epochs = 20 }, "WW222222222222222222",
              NULL);
  check_text (text->str, &(HlHypnogramOptions){ .epoch_s = 1 }, "WW222222222222222222", NULL);
}

static void
test_never_stretches (void)
{
  check_text ("W\nN1\n", &(HlHypnogramOptions){ .recording_epochs = 4 }, "W1??", "offset");
  check_text ("W\nN1\nN2\n", &(HlHypnogramOptions){ .recording_epochs = 2 }, "W1", "offset");
}

static void
test_number_codes (void)
{
  check_text ("0\n1\n2\n3\n4\n", &plain, "W123R", "4=R");
  check_text ("0\n1\n2\n3\n4\n5\n", &plain, "W1233R", "5=R");
  check_text ("1\n2\n3\n4\n5\n", &(HlHypnogramOptions){ .codes = "eesm" }, "WR123", NULL);
  check_text ("7\n8\n", &(HlHypnogramOptions){ .codes = "7=R,8=N3" }, "R3", NULL);
  check_refusal ("1\n2\n3\n4\n5\n", "1, 2, 3, 4, 5");
}

static void
test_movement_is_never_wake (void)
{
  check_text ("W\nMT\nMovement time\nartefact\nunscored\nW\n", &plain, "W????W", NULL);
}

static void
test_refuses_nonsense (void)
{
  check_refusal ("onset,duration,stage\n0,99999999999,W\n", "168");
  check_refusal ("W\nN2\nN7\nN2\n", "N7");
  check_text ("W\n#N/A\nN2\n", &plain, "W?2", NULL);
  check_refusal ("onset,stage\n0,W\n#REF!,N1\n60,N2\n90,N2\n", "#REF!");
  check_refusal ("[0, 1]\n[2, 3]\n", "byte 8");
  check_refusal ("", "stages");
}

static HlHypnogram *
make_night (void)
{
  HlHypnogram *night = hl_hypnogram_new (strlen (NIGHT) + 1);

  g_free (night->stages);
  night->stages = hl_test_stages (NIGHT "?");
  hl_annotations_add (night->events, 65.5, 1.25, "spindle", "C4-M1");
  hl_annotations_add (night->events, 90, 0, "=1+1 <b> & \"é\"", NULL);
  return night;
}

static void
test_round_trips (void)
{
  g_autoptr (HlHypnogram) night = make_night ();
  const HlHypnogramFormat *format;

  for (guint i = 0; (format = hl_hypnogram_get_format (i)) != NULL; i++)
    {
      g_autofree char *name = g_strconcat ("night.", format->extension, NULL),
                      *path = hl_test_temp_path (name);
      g_autoptr (HlHypnogram) back = NULL;

      g_test_message ("%s", name);
      g_assert_true (hl_hypnogram_save (night, path, NULL, NULL));
      back = load (path, &plain);
      hl_assert_stages (back->stages, back->n_epochs, NIGHT "?");
      if (g_str_equal (format->name, "text") || g_str_equal (format->name, "eannot"))
        continue;
      g_assert_cmpuint (back->events->len, ==, 2);
      g_assert_cmpfloat (g_array_index (back->events, HlAnnotation, 0).onset_s, ==, 65.5);
      g_assert_cmpfloat (g_array_index (back->events, HlAnnotation, 0).duration_s, ==, 1.25);
      g_assert_cmpstr (g_array_index (back->events, HlAnnotation, 1).text, ==, "=1+1 <b> & \"é\"");
    }
}

static void
test_formulas_stay_text (void)
{
  static const char *const notes[] = { "=1+1", "+1", "-1", "@x" };

  for (guint i = 0; i < G_N_ELEMENTS (notes); i++)
    {
      g_autoptr (GString) cell = g_string_new (NULL);

      hl_append_text_cell (cell, notes[i], ',');
      g_assert_true (g_str_has_prefix (cell->str, "'"));
      g_assert_cmpstr (hl_cell_get_text (cell->str), ==, notes[i]);
    }
}

static void
test_long_notes_survive_edf (void)
{
  const char *note = "ééééééééééééééééééééééééééééééééééééééééééééééééééé";
  g_autoptr (HlHypnogram) night = make_night (), back = NULL;
  g_autoptr (GString) joined = g_string_new (NULL);
  g_autofree char *path = hl_test_temp_path ("long.edf");

  g_array_set_size (night->events, 0);
  hl_annotations_add (night->events, 10, 0, note, NULL);
  g_assert_true (hl_hypnogram_save (night, path, NULL, NULL));
  back = load (path, &plain);
  for (guint i = 0; i < back->events->len; i++)
    g_string_append (joined, g_array_index (back->events, HlAnnotation, i).text);
  g_assert_cmpstr (joined->str, ==, note);
}

static void
test_mne_reads_the_edf (void)
{
  g_autoptr (HlHypnogram) night = make_night ();
  g_autofree char *path = hl_test_temp_path ("night.edf");
  const char *script = "import mne, sys\nfor a in mne.read_annotations(sys.argv[1]): "
                       "print(a['onset'], a['duration'], a['description'])";
  g_autofree char *output = NULL;
  g_auto (HlTestRun) probe =
      hl_test_run ((const char *[]){ "sh", "-c", "/usr/bin/python3 -c 'import mne'", NULL });

  if (probe.status != 0)
    {
      g_test_skip ("python3-mne is absent");
      return;
    }
  g_assert_true (hl_hypnogram_save (night, path, NULL, NULL));
  output = hl_test_run_take_output (
      hl_test_run ((const char *[]){ "/usr/bin/python3", "-c", script, path, NULL }));
  hl_assert_contains (output, "60.0 30.0 Sleep stage N1\n");
  hl_assert_contains (output, "65.5 1.25 spindle");
  hl_assert_contains (output, "300.0 30.0 Sleep stage ?\n");
}

static void
test_public_files (void)
{
  static const struct
  {
    const char *name;
    const char *column;
    guint counts[HL_N_STAGES + 1];
  } files[] = {
    { "HMC_SN001_sleepscoring.edf", NULL, { 151, 109, 430, 23, 141 } },
    { "SC4001EC-Hypnogram.edf", NULL, { 1997, 58, 250, 220, 125, 230 } },
    { "SC4001EC-Hypnogram.bdf", NULL, { 1997, 58, 250, 220, 125, 230 } },
    { "boas_sub-1_psg_events.tsv", NULL, { 200, 57, 398, 172, 87, 1 } },
    { "boas_sub-1_psg_events.tsv", "stage_ai", { 252, 37, 367, 162, 97 } },
    { "dodh_095d6e40_scorer1.json", NULL, { 112, 525, 438, 98, 19 } },
    { "dodh_095d6e40_scorer2.json", NULL, { 33, 42, 675, 355, 87 } },
    { "dodh_095d6e40_scorer3.json", NULL, { 150, 56, 733, 187, 66 } },
    { "dodh_095d6e40_scorer4.json", NULL, { 25, 4, 533, 568, 62 } },
    { "dodh_095d6e40_scorer5.json", NULL, { 104, 26, 631, 276, 155 } },
    { "eesm17_sub-001_scoring_events.tsv", NULL, { 71, 25, 422, 253, 155 } },
    { "noxturnal_fr_1.csv", NULL, { 213, 66, 466, 364, 249, 139 } },
    { "noxturnal_fr_2.csv", NULL, { 169, 38, 354, 141, 146 } },
    { "snooz_sleep_stages.tsv", NULL, { 3, 2, 6, 1, 1, 2 } },
    { "yasa_6h_int.txt", NULL, { 43, 22, 318, 182, 155 } },
    { "yasa_sub-02_labels.txt", NULL, { 36, 9, 31, 22 } },
  };
  g_autofree char *folder = hl_test_shared_path ("formats/hypnograms");

  for (guint i = 0; folder != NULL && i < G_N_ELEMENTS (files); i++)
    {
      g_autofree char *path = g_build_filename (folder, files[i].name, NULL);
      g_autoptr (HlHypnogram) hypnogram =
          load (path, &(HlHypnogramOptions){ .column = files[i].column });
      guint counts[HL_N_STAGES + 1] = { 0 };

      g_test_message ("%s", files[i].name);
      for (guint epoch = 0; epoch < hypnogram->n_epochs; epoch++)
        counts[hypnogram->stages[epoch]]++;
      g_assert_cmpmem (counts, sizeof counts, files[i].counts, sizeof counts);
    }
}

static void
test_runs_are_not_joined (void)
{
  g_autofree char *path =
      hl_test_shared_path ("formats/hypnograms/ds003768_sub-01-sleep-stage.tsv");
  g_autoptr (HlHypnogram) one = NULL;
  g_autoptr (GError) error = NULL;

  if (path == NULL)
    return;
  g_assert_null (hl_hypnogram_load (path, &plain, &error));
  g_assert_error (error, HL_ERROR, HL_ERROR_AMBIGUOUS);
  one = load (path, &(HlHypnogramOptions){ .column = "task-rest_run-1" });
  g_assert_cmpuint (one->n_epochs, ==, 20);
}

int
main (int argc, char **argv)
{
  hl_test_init (&argc, &argv);

  HL_TEST_ADD ("hypnogram", layouts_in_every_encoding);
  HL_TEST_ADD ("hypnogram", spreadsheets);
  HL_TEST_ADD ("hypnogram", places_by_time);
  HL_TEST_ADD ("hypnogram", one_row_a_second);
  HL_TEST_ADD ("hypnogram", never_stretches);
  HL_TEST_ADD ("hypnogram", number_codes);
  HL_TEST_ADD ("hypnogram", movement_is_never_wake);
  HL_TEST_ADD ("hypnogram", refuses_nonsense);
  HL_TEST_ADD ("hypnogram", round_trips);
  HL_TEST_ADD ("hypnogram", formulas_stay_text);
  HL_TEST_ADD ("hypnogram", long_notes_survive_edf);
  HL_TEST_ADD ("hypnogram", mne_reads_the_edf);
  HL_TEST_ADD ("hypnogram", public_files);
  HL_TEST_ADD ("hypnogram", runs_are_not_joined);
  return g_test_run ();
}
