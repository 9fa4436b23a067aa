/* The second and third jobs. */
#include "app/hl-driver.h"

#include "app/hl-threshold-row.h"

static const HlThresholds *
get_thresholds (HlDriver *self)
{
  return &hl_study_get_review (self->state->study)->thresholds;
}

static gboolean
has_defaults (HlDriver *self)
{
  HlThresholds defaults;

  hl_thresholds_init (&defaults);
  return hl_thresholds_equal (&defaults, get_thresholds (self));
}

static void
test_ask_why_and_follow_to_the_slider (HlDriver *self, gconstpointer unused)
{
  GtkWidget *slider;

  hl_driver_click (self, "=N3");
  hl_driver_expect (self, "W rather than N3");
  hl_driver_click (self, "Alpha rhythm fills most of the epoch");
  slider = gtk_window_get_focus (GTK_WINDOW (self->window));
  g_assert_true (GTK_IS_SCALE (slider));

  hl_driver_drag (slider, gtk_widget_get_width (slider) / 2.0, gtk_widget_get_height (slider) / 2.0,
                  gtk_widget_get_width (slider) * 0.9);
  g_assert_cmpfloat (
      hl_study_get_scoring (self->state->study)->thresholds.value[HL_THRESHOLD_ALPHA_TIME], >, 20);
  hl_wait_until (get_thresholds (self)->value[HL_THRESHOLD_ALPHA_TIME] > 20);
  hl_driver_click (self, "Reset to the default");
  g_assert_true (has_defaults (self));
  hl_driver_click (self, "Lock against tuning");
  g_assert_true (get_thresholds (self)->locked[HL_THRESHOLD_ALPHA_TIME]);
}

static void
test_switching_method_does_not_measure (HlDriver *self, gconstpointer unused)
{
  const HlMeasurements *measurements =
      hl_scorer_get_measurements (hl_study_get_scoring (self->state->study)->scorer);

  for (HlMethod method = HL_N_METHODS; method-- > 0;)
    {
      hl_driver_click (self, "Scoring method");
      hl_driver_click (self, hl_method_get_title (method));
      g_assert_cmpint (hl_scorer_get_method (hl_study_get_scoring (self->state->study)->scorer), ==,
                       method);
      g_assert_true (hl_scorer_get_measurements (hl_study_get_scoring (self->state->study)->scorer)
                     == measurements);
    }
}

static void
test_suggest_tune_apply_and_export (HlDriver *self, gconstpointer unused)
{
  g_autofree char *path = hl_test_temp_path ("thresholds.csv");
  HlThresholds tuned, exported;

  hl_driver_press (self, "ctrl+t");
  hl_driver_expect (self, "There is no label");
  hl_driver_click (self, "Suggest Epochs");
  hl_driver_press (self, "1 1 c c c c c c c c");
  hl_driver_expect (self, "10 to go");
  hl_driver_click (self, "=Stop");
  hl_driver_click (self, "Fit the thresholds to your labels (Ctrl+T)");
  hl_driver_expect (self, "Of 10 labels");
  g_assert_true (has_defaults (self));
  hl_driver_click (self, "=Apply");
  tuned = *get_thresholds (self);
  g_assert_false (has_defaults (self));
  hl_driver_press (self, "ctrl+z");
  g_assert_true (has_defaults (self));
  hl_driver_press (self, "ctrl+y");

  hl_driver_click (self, "All thresholds");
  hl_driver_click (self, "Export Thresholds");
  hl_driver_choose (self, path);
  g_assert_true (hl_thresholds_load (&exported, path, NULL)
                 && hl_thresholds_equal (&exported, &tuned));
  hl_driver_reopen (self);
  g_assert_true (hl_thresholds_equal (get_thresholds (self), &tuned));
}

static void
test_adapt_and_discard (HlDriver *self, gconstpointer unused)
{
  hl_driver_press (self, "F3");
  hl_driver_click (self, "=Adapt");
  hl_driver_click (self, "=Discard");
  g_assert_true (self->state->preview == NULL && has_defaults (self));
}

static void
test_closing_while_tuning (HlDriver *self, gconstpointer unused)
{
  hl_driver_press (self, "1 2 3 r w 1 2 3 r w ctrl+t");
  hl_driver_reopen (self);
  g_assert_true (has_defaults (self));
}

int
main (int argc, char **argv)
{
  hl_driver_init (&argc, &argv);

  g_test_add ("/why-and-tune/ask_why_and_follow_to_the_slider", HlDriver, NULL, hl_driver_set_up,
              test_ask_why_and_follow_to_the_slider, hl_driver_tear_down);
  g_test_add ("/why-and-tune/switching_method_does_not_measure", HlDriver, NULL, hl_driver_set_up,
              test_switching_method_does_not_measure, hl_driver_tear_down);
  g_test_add ("/why-and-tune/suggest_tune_apply_and_export", HlDriver, NULL, hl_driver_set_up,
              test_suggest_tune_apply_and_export, hl_driver_tear_down);
  g_test_add ("/why-and-tune/adapt_and_discard", HlDriver, NULL, hl_driver_set_up,
              test_adapt_and_discard, hl_driver_tear_down);
  g_test_add ("/why-and-tune/closing_while_tuning", HlDriver, NULL, hl_driver_set_up,
              test_closing_while_tuning, hl_driver_tear_down);
  return hl_driver_run ();
}
