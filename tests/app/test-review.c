/* The first job: review and correct. */
#include "app/hl-driver.h"

#include "app/hl-trace-mask.h"

#include <math.h>

static const HlReview *
get_review (HlDriver *self)
{
  return hl_study_get_review (self->state->study);
}

static const HlObservations *
get_observations (HlDriver *self)
{
  return hl_study_get_scoring (self->state->study)->observations;
}

static void
test_label_undo_quit_and_reopen (HlDriver *self, gconstpointer unused)
{
  hl_driver_press (self, "Right w 1 2 3 r 0 5 KP_Down c Left Left Delete");
  hl_assert_stages (get_review (self)->labels, 11, "?W123RWR?W?");
  hl_driver_press (self, "ctrl+z ctrl+z ctrl+z ctrl+shift+z");
  hl_assert_stages (get_review (self)->labels, 11, "?W123RWR2??");
  hl_driver_press (self, "Next");
  hl_driver_reopen (self);
  hl_assert_stages (get_review (self)->labels, 11, "?W123RWR2??");
  g_assert_cmpuint (self->state->epoch, ==, 18);
}

static void
test_azerty (HlDriver *self, gconstpointer unused)
{
  g_free (hl_test_run_take_output (hl_test_run ((const char *[]){ "setxkbmap", "fr", NULL })));
  hl_driver_pause (300);
  hl_driver_press (self, "agrave ampersand eacute quotedbl parenleft w");
  g_free (hl_test_run_take_output (hl_test_run ((const char *[]){ "setxkbmap", "us", NULL })));
  hl_assert_stages (get_review (self)->labels, 7, "W123RW?");
}

static void
test_keys_stay_out_of_text (HlDriver *self, gconstpointer unused)
{
  hl_driver_press (self, "u n");
  hl_driver_type (self, "<b>w1r & 2");
  hl_driver_press (self, "Return");
  g_assert_cmpstr (hl_review_get_remark (get_review (self), 0)->note, ==, "<b>w1r & 2");
  g_assert_cmpint (hl_review_get_remark (get_review (self), 0)->flags, ==, HL_FLAG_UNSURE);
  hl_driver_press (self, "g");
  hl_driver_type (self, "123");
  hl_driver_press (self, "Return");
  g_assert_cmpuint (self->state->epoch, ==, 122);
  hl_driver_press (self, "F3");
  hl_driver_click (self, "Find a threshold");
  hl_driver_type (self, "w12");
  g_assert_cmpuint (hl_study_get_history (self->state->study)->len, ==, 2);
  hl_driver_press (self, "Escape F6");
  hl_driver_click (self, "<b>w1r & 2");
  g_assert_cmpuint (self->state->epoch, ==, 0);
}

static void
test_finding (HlDriver *self, gconstpointer unused)
{
  const HlStage *stages = hl_study_get_stages (self->state->study);

  hl_driver_press (self, "s");
  g_assert_true (stages[self->state->epoch] != HL_STAGE_W
                 && stages[self->state->epoch - 1] == HL_STAGE_W);
  hl_driver_press (self, "e");
  g_assert_cmpfloat (hl_study_get_scoring (self->state->study)
                         ->tallies->count[HL_EVENT_AROUSAL][self->state->epoch],
                     >, 0);
  hl_driver_press (self, "d");
  g_assert_true (
      hl_scoring_is_doubtful (hl_study_get_scoring (self->state->study), self->state->epoch));
  hl_driver_press (self, "g");
  hl_driver_type (self, "00:00:10");
  hl_driver_press (self, "Return");
  hl_driver_expect (self, "· 00:00:00 ·");
}

static void
test_hypnogram_moves_and_selects (HlDriver *self, gconstpointer unused)
{
  GtkWidget *overview = GTK_WIDGET (self->window->overview);
  const HlTimeAxis axis = hl_overview_get_axis (self->window->overview);

  hl_driver_click_at (overview, hl_time_axis_to_x (&axis, 100.5 * HL_EPOCH_S), 40);
  g_assert_cmpuint (self->state->epoch, ==, 100);
  hl_driver_point (overview, hl_time_axis_to_x (&axis, 2.5 * HL_EPOCH_S), 40,
                   "keydown shift mousedown 1");
  hl_driver_point (overview, hl_time_axis_to_x (&axis, 5.5 * HL_EPOCH_S), 40,
                   "mouseup 1 keyup shift");
  hl_driver_press (self, "3");
  hl_assert_stages (get_review (self)->labels, 7, "??3333?");
  hl_driver_press (self, "plus");
  g_assert_cmpfloat (hl_overview_get_axis (self->window->overview).to_s, <, axis.to_s);
}

static void
test_grid_lights_up_and_toggles (HlDriver *self, gconstpointer unused)
{
  HlBox cell;

  g_assert_true (hl_grid_get_cell (self->window->grid, HL_EVENT_K_COMPLEX, 2, &cell));
  hl_driver_point (GTK_WIDGET (self->window->grid), cell.x + cell.width / 2,
                   cell.y + cell.height / 2, "");
  g_assert_true ((self->state->highlight.types & HL_EVENT_BIT (HL_EVENT_K_COMPLEX))
                 && self->state->highlight.from_s == 10);
  hl_driver_click_at (GTK_WIDGET (self->window->grid), cell.x + cell.width / 2,
                      cell.y + cell.height / 2);
  g_assert_true (get_observations (self)->grid[2] & HL_EVENT_BIT (HL_EVENT_K_COMPLEX));
  hl_driver_expect (self, "“K-complex” is the clinician’s");
}

static void
test_add_resize_and_remove_an_event (HlDriver *self, gconstpointer unused)
{
  GtkWidget *traces = GTK_WIDGET (self->window->traces);
  const HlTimeAxis axis = hl_page_get_axis (self->window->session, traces);
  HlBox lane;

  hl_traces_get_lane (self->window->traces, 3, &lane);
  hl_driver_drag (traces, hl_time_axis_to_x (&axis, 11), lane.y + 20,
                  hl_time_axis_to_x (&axis, 13));
  hl_driver_expect (self, "Peak to peak");
  hl_driver_click (self, "=Spindle");
  g_assert_cmpfloat_with_epsilon (
      hl_observations_get_cover (get_observations (self), HL_EVENT_SPINDLE, 0, 30), 2, 0.1);
  hl_driver_drag (traces, hl_time_axis_to_x (&axis, 13), lane.y + 20,
                  hl_time_axis_to_x (&axis, 16));
  g_assert_cmpfloat_with_epsilon (
      hl_observations_get_cover (get_observations (self), HL_EVENT_SPINDLE, 0, 30), 5, 0.1);
  hl_driver_click_at (traces, hl_time_axis_to_x (&axis, 14), lane.y + 20);
  hl_driver_click (self, "Remove: Spindle");
  g_assert_cmpfloat (hl_observations_get_cover (get_observations (self), HL_EVENT_SPINDLE, 0, 30),
                     ==, 0);
}

static void
test_view_is_remembered (HlDriver *self, gconstpointer unused)
{
  const double range = g_array_index (self->state->channels, HlChannel, 0).range;

  hl_driver_press (self, "Up Up p p p shift+p");
  g_assert_cmpint (self->state->page_s, ==, 120);
  hl_driver_press (self, "ctrl+l");
  hl_driver_click (self, "Show EMG chin");
  hl_driver_click (self, "Move up");
  hl_driver_press (self, "Escape");
  hl_driver_reopen (self);
  g_assert_cmpfloat_with_epsilon (g_array_index (self->state->channels, HlChannel, 0).range,
                                  range / 2, 1e-3);
  g_assert_true (g_array_index (self->state->channels, HlChannel, 4).role == HL_ROLE_CHIN
                 && !g_array_index (self->state->channels, HlChannel, 4).shown);
}

static void
test_final_locks_the_keys (HlDriver *self, gconstpointer unused)
{
  hl_driver_press (self, "F4 Right Right");
  hl_driver_click (self, "Lights off at the start of this epoch");
  g_assert_cmpfloat (get_review (self)->lights_off_s, ==, 60);
  hl_driver_click (self, "=Final");
  hl_driver_press (self, "r ctrl+z");
  hl_assert_stages (get_review (self)->labels, 4, "????");
  hl_driver_click (self, "Reopen for Editing");
  hl_driver_press (self, "Escape r ctrl+h");
  hl_driver_expect (self, "=automatic W");
}

static void
test_compare_and_blind (HlDriver *self, gconstpointer unused)
{
  g_autofree char *other = hl_test_write_file ("other.txt", "0\n0\n5\n0\n");

  hl_driver_press (self, "1 ctrl+i");
  hl_driver_choose (self, other);
  hl_driver_expect (self, "5=R");
  hl_driver_click (self, "=Compare");
  hl_driver_click (self, "R in the second scoring and W here: 1");
  g_assert_cmpuint (self->state->epoch, ==, 2);
  hl_driver_click (self, "Blind mode");
  hl_driver_expect (self, "· ?");
  hl_driver_click (self, "Adopt as Labels");
  hl_assert_stages (get_review (self)->labels, 5, "1WRW?");
}

static void
test_peaks_survive_decimation (void)
{
  enum
  {
    WIDTH = 300,
    HEIGHT = 100,
    SAMPLES_PER_PIXEL = 211
  };
  g_autofree float *samples = g_new0 (float, WIDTH *SAMPLES_PER_PIXEL);
  g_autoptr (cairo_surface_t) mask = cairo_image_surface_create (CAIRO_FORMAT_A8, WIDTH, HEIGHT);

  samples[256 * SAMPLES_PER_PIXEL + 1] = 40;
  hl_trace_mask_add (mask,
                     &(HlCurve){ samples, WIDTH * SAMPLES_PER_PIXEL,
                                 .x_step = 1.0 / SAMPLES_PER_PIXEL, .y = 50, .y_step = -1 },
                     1);
  g_assert_false (hl_trace_mask_is_clear (mask, (HlBox){ 255, 10, 2, 1 }));
  g_assert_true (hl_trace_mask_is_clear (mask, (HlBox){ 0, 0, 254, 48 }));
}

static void
check_names (GtkWidget *widget)
{
  const gboolean is_control = GTK_IS_MENU_BUTTON (widget) || GTK_IS_EXPANDER (widget)
                              || GTK_IS_PANED (widget) || GTK_IS_BUTTON (widget)
                              || GTK_IS_RANGE (widget) || GTK_IS_DRAWING_AREA (widget);
  const gboolean is_named_by_its_label =
      GTK_IS_BUTTON (widget) && gtk_button_get_icon_name (GTK_BUTTON (widget)) == NULL
      && gtk_test_accessible_has_relation (GTK_ACCESSIBLE (widget),
                                           GTK_ACCESSIBLE_RELATION_LABELLED_BY);

  if (!gtk_widget_get_mapped (widget) || GTK_IS_WINDOW_CONTROLS (widget)
      || GTK_IS_SCROLLBAR (widget))
    return;
  if (is_control && !is_named_by_its_label
      && !gtk_test_accessible_has_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL))
    g_test_fail_printf ("A %s in a %s has no name", G_OBJECT_TYPE_NAME (widget),
                        G_OBJECT_TYPE_NAME (gtk_widget_get_parent (widget)));
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    check_names (child);
}

static void
test_fits_and_is_named (HlDriver *self, gconstpointer unused)
{
  static const char *const panels[] = { "F2", "F3", "F4", "F5", "F6" };
  g_autofree char *grid = hl_grid_describe (self->window->grid);
  GtkRequisition least;

  hl_assert_contains (grid, "25 to 30 s: Alpha");
  for (guint i = 0; i < G_N_ELEMENTS (panels); i++)
    {
      hl_driver_press (self, panels[i]);
      check_names (GTK_WIDGET (self->window));
      gtk_widget_get_preferred_size (GTK_WIDGET (self->window), &least, NULL);
      /* With room for a longer language, and for the desktop's own bars. */
      g_assert_true (least.width <= 1366 - 200 && least.height <= 768 - 68);
    }
  hl_driver_press (self, "ctrl+question");
  hl_driver_expect (self, "Confirm the stage");
  hl_driver_press (self, "Escape");
}

int
main (int argc, char **argv)
{
  hl_driver_init (&argc, &argv);

  g_test_add ("/review/label_undo_quit_and_reopen", HlDriver, NULL, hl_driver_set_up,
              test_label_undo_quit_and_reopen, hl_driver_tear_down);
  g_test_add ("/review/azerty", HlDriver, NULL, hl_driver_set_up, test_azerty, hl_driver_tear_down);
  g_test_add ("/review/keys_stay_out_of_text", HlDriver, NULL, hl_driver_set_up,
              test_keys_stay_out_of_text, hl_driver_tear_down);
  g_test_add ("/review/finding", HlDriver, NULL, hl_driver_set_up, test_finding,
              hl_driver_tear_down);
  g_test_add ("/review/hypnogram_moves_and_selects", HlDriver, NULL, hl_driver_set_up,
              test_hypnogram_moves_and_selects, hl_driver_tear_down);
  g_test_add ("/review/grid_lights_up_and_toggles", HlDriver, NULL, hl_driver_set_up,
              test_grid_lights_up_and_toggles, hl_driver_tear_down);
  g_test_add ("/review/add_resize_and_remove_an_event", HlDriver, NULL, hl_driver_set_up,
              test_add_resize_and_remove_an_event, hl_driver_tear_down);
  g_test_add ("/review/view_is_remembered", HlDriver, NULL, hl_driver_set_up,
              test_view_is_remembered, hl_driver_tear_down);
  g_test_add ("/review/final_locks_the_keys", HlDriver, NULL, hl_driver_set_up,
              test_final_locks_the_keys, hl_driver_tear_down);
  g_test_add ("/review/compare_and_blind", HlDriver, NULL, hl_driver_set_up, test_compare_and_blind,
              hl_driver_tear_down);
  g_test_add ("/review/fits_and_is_named", HlDriver, NULL, hl_driver_set_up, test_fits_and_is_named,
              hl_driver_tear_down);
  HL_TEST_ADD ("review", peaks_survive_decimation);
  return hl_driver_run ();
}
