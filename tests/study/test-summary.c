/* Cases worked on paper. */
#include "study/hl-summary.h"
#include "support/hl-test-night.h"

#include <math.h>

static HlSummary
summarise (const char *letters, HlLights lights, const HlObservations *observations)
{
  g_autofree HlStage *stages = hl_test_stages (letters);

  return hl_summarise_stages (stages, strlen (letters), lights, observations);
}

static void
test_a_night (void)
{
  /* The lights are off for epochs 3 to 18: WWW 1 22 33 2 RR W 22 WW. */
  const HlSummary summary = summarise ("2WWWW122332RRW22WWW2", (HlLights){ 60, 540 }, NULL);

  g_assert_cmpfloat (summary.figures[HL_FIGURE_RECORDING_TIME], ==, 8);
  g_assert_cmpfloat (summary.figures[HL_FIGURE_SLEEP_TIME], ==, 5);
  g_assert_cmpfloat (summary.figures[HL_FIGURE_EFFICIENCY], ==, 62.5);
  g_assert_cmpfloat (summary.figures[HL_FIGURE_SLEEP_LATENCY], ==, 1.5);
  g_assert_cmpfloat (summary.figures[HL_FIGURE_R_LATENCY], ==, 3);
  g_assert_cmpfloat (summary.figures[HL_FIGURE_WASO], ==, 1.5);
  g_assert_cmpfloat (summary.stage_min[HL_STAGE_N2], ==, 2.5);
  g_assert_cmpfloat (summary.stage_percent[HL_STAGE_N2], ==, 50);
  g_assert_cmpfloat (summary.stage_percent[HL_STAGE_R], ==, 20);
}

static void
test_what_does_not_exist (void)
{
  const HlSummary without_r = summarise ("W12", (HlLights){ NAN, NAN }, NULL),
                  awake = summarise ("WWW", (HlLights){ NAN, NAN }, NULL);
  g_autofree char *text = hl_summary_format_figure (&without_r, HL_FIGURE_R_LATENCY);

  g_assert_cmpstr (text, ==, "n/a");
  g_assert_true (isnan (without_r.figures[HL_FIGURE_AROUSAL_INDEX]));
  g_assert_true (isnan (awake.figures[HL_FIGURE_SLEEP_LATENCY])
                 && isnan (awake.figures[HL_FIGURE_WASO])
                 && isnan (awake.stage_percent[HL_STAGE_N2]));
  g_assert_cmpfloat (awake.figures[HL_FIGURE_EFFICIENCY], ==, 0);
}

static void
test_arousals_and_spindles (void)
{
  /* Only those at 50 s and, with the chin, at 110 s count: one is in wake, and one in R without. */
  const HlEvent events[] = {
    { 10, 4, 1, HL_EVENT_AROUSAL }, { 50, 4, 1, HL_EVENT_AROUSAL },
    { 95, 4, 1, HL_EVENT_AROUSAL }, { 110, 4, 1, HL_EVENT_AROUSAL, 0, HL_EVENT_FLAG_CHIN_RISE },
    { 20, 1, 1, HL_EVENT_SPINDLE }, { 35, 1, 1, HL_EVENT_SPINDLE },
    { 40, 1, 1, HL_EVENT_SPINDLE }, { 70, 1, 1, HL_EVENT_SPINDLE },
  };
  g_autoptr (HlObservations) observations =
      hl_observations_new_from_events (24, events, G_N_ELEMENTS (events));
  const HlSummary summary = summarise ("W22R", (HlLights){ NAN, NAN }, observations);

  g_assert_cmpfloat (summary.figures[HL_FIGURE_AROUSALS], ==, 2);
  g_assert_cmpfloat_with_epsilon (summary.figures[HL_FIGURE_AROUSAL_INDEX], 80, 1e-9);
  g_assert_cmpfloat (summary.figures[HL_FIGURE_SPINDLE_DENSITY], ==, 3);
}

static void
test_lights_from_annotations (void)
{
  g_autoptr (GArray) annotations = hl_annotations_new ();
  HlLights lights;

  hl_annotations_add (annotations, 5, 0, "Lights on", NULL);
  hl_annotations_add (annotations, 33, 0, "LIGHTS OUT", NULL);
  hl_annotations_add (annotations, 900, 0, "Lights on", NULL);
  lights = hl_lights_find (annotations);
  g_assert_cmpfloat (lights.off_s, ==, 33);
  g_assert_cmpfloat (lights.on_s, ==, 900);
}

int
main (int argc, char **argv)
{
  hl_test_init (&argc, &argv);

  HL_TEST_ADD ("summary", a_night);
  HL_TEST_ADD ("summary", what_does_not_exist);
  HL_TEST_ADD ("summary", arousals_and_spindles);
  HL_TEST_ADD ("summary", lights_from_annotations);
  return g_test_run ();
}
