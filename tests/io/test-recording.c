/* The reader on files that the tests make, and then damage. */
#include "base/hl-error.h"
#include "io/hl-file.h"
#include "io/hl-unit.h"
#include "support/hl-test-night.h"

#include <unistd.h>

/* Where the header has its fields. */
enum
{
  DATE = 168,
  N_RECORDS = 236,
  RECORD_DURATION = 244,
  N_SIGNALS = 252
};

static char *
write_minute (void)
{
  return hl_test_write_recording ("minute.rec", "C4-M1|E1-M2", 100, 60, NULL, NULL);
}

static void
test_reads_by_content (void)
{
  g_autofree char *path = write_minute ();
  g_autoptr (HlRecording) recording = hl_test_open (path);
  float samples[3];

  g_assert_cmpfloat (hl_recording_get_duration_s (recording), ==, 60);
  g_assert_cmpuint (hl_recording_get_n_signals (recording), ==, 2);
  g_assert_null (hl_recording_get_warnings (recording)[0]);
  g_assert_true (hl_recording_read (recording, &(HlSignalRead){ 1, -1, 3, samples }, 1, NULL));
  g_assert_cmpfloat (samples[0], ==, 0);
  g_assert_cmpfloat_with_epsilon (samples[1], 20, 0.05);
  g_assert_cmpfloat_with_epsilon (samples[2], 16.18, 0.05);
}

static void
test_repairs_name_the_field (void)
{
  static const struct
  {
    gsize offset;
    const char *text;
    const char *warning;
  } cases[] = {
    { N_RECORDS, "-1      ", "number of records" },
    { N_RECORDS, "99999999", "number of records" },
    { RECORD_DURATION, "1,0     ", "record duration" },
    { DATE, "02/03/20", "start date" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = write_minute ();
      g_autoptr (HlRecording) recording = NULL;

      hl_test_patch_file (path, cases[i].offset, cases[i].text);
      recording = hl_test_open (path);
      g_assert_cmpfloat (hl_recording_get_duration_s (recording), ==, 60);
      hl_assert_contains (hl_recording_get_warnings (recording)[0], cases[i].warning);
      unlink (path);
    }
}

static void
test_refusals_name_the_cause (void)
{
  static const struct
  {
    gsize offset;
    const char *text;
    const char *message;
  } cases[] = {
    { N_SIGNALS, "9999", "signals" },
    { N_SIGNALS, "2000", "header" },
    { RECORD_DURATION, "99999999", "168" },
    { 0, "%PDF-1.4", "EDF" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = write_minute ();
      g_autoptr (GError) error = NULL;

      hl_test_patch_file (path, cases[i].offset, cases[i].text);
      g_assert_null (hl_recording_open (path, &error));
      hl_assert_contains (error->message, cases[i].message);
      unlink (path);
    }
}

static void
test_vanishing_file_gives_a_message (void)
{
  g_autofree char *path = write_minute ();
  g_autoptr (HlRecording) recording = hl_test_open (path);
  g_autoptr (GError) error = NULL;
  float samples[100];

  g_assert_cmpint (truncate (path, 0), ==, 0);
  g_assert_false (
      hl_recording_read (recording, &(HlSignalRead){ 0, 3000, 100, samples }, 1, &error));
  hl_assert_contains (error->message, "recording");
}

static void
test_fingerprint_survives_anonymising (void)
{
  g_autofree char *path = write_minute (), *other_path = hl_test_write_demo ("other", 0.05, 1);
  g_autoptr (HlRecording) named = hl_test_open (path), other = hl_test_open (other_path),
                          anonymous = NULL;

  hl_test_patch_file (path, 8, "X X X X             ");
  anonymous = hl_test_open (path);
  g_assert_cmpstr (hl_recording_get_fingerprint (named), ==,
                   hl_recording_get_fingerprint (anonymous));
  g_assert_cmpstr (hl_recording_get_fingerprint (named), !=, hl_recording_get_fingerprint (other));
}

static void
test_no_export_replaces_a_recording (void)
{
  g_autofree char *path = write_minute (), *alias = hl_test_temp_path ("alias.csv");
  g_autoptr (HlHypnogram) hypnogram = hl_hypnogram_new (2);
  g_autoptr (HlRecording) recording = NULL;

  g_assert_cmpint (symlink (path, alias), ==, 0);
  for (guint i = 0; hl_hypnogram_get_format (i) != NULL; i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_false (hl_hypnogram_save (hypnogram, i % 2 ? path : alias,
                                         hl_hypnogram_get_format (i)->name, &error));
      g_assert_error (error, HL_ERROR, HL_ERROR_CONFLICT);
    }
  recording = hl_test_open (path);
  g_assert_cmpuint (hl_recording_get_n_signals (recording), ==, 2);
}

static void
test_units (void)
{
  static const char *const microvolts[] = { "uV", "UV", "µV", "μV", "microvolt" };

  for (guint i = 0; i < G_N_ELEMENTS (microvolts); i++)
    g_assert_cmpfloat (hl_unit_get_microvolts (microvolts[i]), ==, 1);
  g_assert_cmpfloat (hl_unit_get_microvolts ("mV"), ==, 1e3);
  g_assert_cmpfloat (hl_unit_get_microvolts ("V"), ==, 1e6);
  g_assert_cmpfloat (hl_unit_get_microvolts ("Ohm"), ==, 0);
}

int
main (int argc, char **argv)
{
  hl_test_init (&argc, &argv);

  HL_TEST_ADD ("recording", reads_by_content);
  HL_TEST_ADD ("recording", repairs_name_the_field);
  HL_TEST_ADD ("recording", refusals_name_the_cause);
  HL_TEST_ADD ("recording", vanishing_file_gives_a_message);
  HL_TEST_ADD ("recording", fingerprint_survives_anonymising);
  HL_TEST_ADD ("recording", no_export_replaces_a_recording);
  HL_TEST_ADD ("recording", units);
  return g_test_run ();
}
