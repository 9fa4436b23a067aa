#include "base/hl-error.h"
#include "base/hl-format.h"
#include "base/hl-json.h"
#include "base/hl-parallel.h"
#include "support/hl-test-night.h"

#include <math.h>

static void
test_numbers (void)
{
  g_autoptr (GString) text = g_string_new (NULL);

  hl_append_number (text, 1.2500, 3);
  hl_append_number (g_string_append_c (text, ' '), 300, 3);
  hl_append_number (g_string_append_c (text, ' '), NAN, 3);
  g_assert_cmpstr (text->str, ==, "1.25 300 ");
}

static void
test_clock_crosses_midnight (void)
{
  g_autoptr (GDateTime) start = g_date_time_new_utc (2020, 3, 2, 23, 59, 30);
  g_autofree char *clock = hl_format_clock (start, 45), *elapsed = hl_format_clock (NULL, 3725);

  g_assert_cmpstr (clock, ==, "00:00:15");
  g_assert_cmpstr (elapsed, ==, "01:02:05");
}

static void
test_messages_are_text (void)
{
  g_autoptr (GError) error = NULL;

  hl_fail (&error, HL_ERROR_INVALID, "%.1s", "é");
  g_assert_true (g_utf8_validate (error->message, -1, NULL));
}

static void
test_json_of_the_wrong_type (void)
{
  g_autoptr (JsonNode) root = hl_json_parse ("{\"a\": \"text\", \"b\": 2}", -1, NULL);
  JsonObject *object = hl_json_as_object (root);

  g_assert_true (isnan (hl_json_get_number (object, "a")));
  g_assert_null (hl_json_get_string (object, "b"));
  g_assert_null (hl_json_get_array (object, "c"));
  g_assert_cmpfloat (hl_json_get_number (object, "b"), ==, 2);
}

static void
count_cb (guint index, gpointer counts)
{
  ((guint *) counts)[index]++;
}

static void
test_parallel_runs_each_once (void)
{
  guint counts[1000] = { 0 };

  hl_parallel_set_threads (5);
  hl_parallel_for (G_N_ELEMENTS (counts), count_cb, counts);
  for (guint i = 0; i < G_N_ELEMENTS (counts); i++)
    g_assert_cmpuint (counts[i], ==, 1);
}

static void
test_main_sleep_passes_over_a_nap (void)
{
  g_autofree HlStage *stages = g_new0 (HlStage, 1000);
  guint first, last;

  g_assert_false (hl_stages_find_main_sleep (stages, 1000, &first, &last));
  for (guint epoch = 10; epoch < 900; epoch++)
    stages[epoch] = epoch < 30 || epoch >= 500 ? HL_STAGE_N2 : HL_STAGE_W;
  g_assert_true (hl_stages_find_main_sleep (stages, 1000, &first, &last));
  g_assert_cmpuint (first, ==, 500);
  g_assert_cmpuint (last, ==, 899);
}

int
main (int argc, char **argv)
{
  hl_test_init (&argc, &argv);

  HL_TEST_ADD ("base", numbers);
  HL_TEST_ADD ("base", clock_crosses_midnight);
  HL_TEST_ADD ("base", messages_are_text);
  HL_TEST_ADD ("base", json_of_the_wrong_type);
  HL_TEST_ADD ("base", parallel_runs_each_once);
  HL_TEST_ADD ("base", main_sleep_passes_over_a_nap);
  return g_test_run ();
}
