/* Files in and out of the window, and what goes wrong with them. */
#include "app/hl-driver.h"

#include <glib/gstdio.h>
#include <unistd.h>

static void
test_export_and_report (HlDriver *self, gconstpointer unused)
{
  g_autofree char *csv = hl_test_temp_path ("stages.csv"), *pdf = hl_test_temp_path ("report.pdf"),
                  *stages = NULL, *report = NULL;

  hl_driver_press (self, "r ctrl+e");
  hl_driver_choose (self, csv);
  hl_driver_press (self, "ctrl+p");
  hl_driver_choose (self, pdf);
  stages = hl_test_read_file (csv);
  report = hl_test_read_file (pdf);
  g_assert_true (g_str_has_prefix (stages, "epoch,onset,stage,confidence\n1,0,R,1\n"));
  g_assert_true (g_str_has_prefix (report, "%PDF"));
}

static void
test_welcome_recent_and_demo (HlDriver *self, gconstpointer unused)
{
  g_autofree char *name = g_path_get_basename (self->path);

  hl_driver_press (self, "ctrl+w");
  hl_driver_begin_opening (self, NULL);
  hl_driver_click (self, name);
  hl_driver_wait_for_stages (self);
  g_assert_cmpstr (hl_recording_get_path (self->state->recording), ==, self->path);
  hl_driver_press (self, "ctrl+w");
  hl_driver_begin_opening (self, NULL);
  hl_driver_click (self, "Demo Night");
  hl_driver_wait_for_stages (self);
  hl_driver_expect (self, "Synthetic");
}

static void
test_bad_recording (HlDriver *self, gconstpointer unused)
{
  g_autofree char *path = hl_test_write_file ("<bad>.edf", "Not a recording");

  hl_driver_begin_opening (self, path);
  hl_driver_expect (self, "<bad>.edf");
  hl_driver_expect (self, "EDF");
  hl_driver_click (self, "=Close");
  g_assert_true (hl_window_has_file (self->window, NULL));
}

static double
noise_cb (guint signal, double time_s, gconstpointer unused)
{
  return 20 * hl_test_noise (signal, time_s);
}

static void
test_montage_makes_a_file_scorable (HlDriver *self, gconstpointer unused)
{
  g_autofree char *path =
      hl_test_write_recording ("unnamed.edf", "Input A|Input B", 100, 300, noise_cb, NULL);

  hl_driver_press (self, "ctrl+w");
  hl_driver_begin_opening (self, path);
  hl_driver_expect (self, "Input A, Input B");
  hl_driver_expect (self, "PATIENT-NAME");
  g_action_group_activate_action (G_ACTION_GROUP (g_application_get_default ()), "show-identity",
                                  NULL);
  g_assert_true (hl_driver_find (GTK_WIDGET (self->window), "PATIENT-NAME") == NULL
                 && hl_driver_find (GTK_WIDGET (self->window), "unnamed") == NULL);
  g_settings_reset (hl_get_settings (), "show-identity");

  hl_driver_click (self, "Montage…");
  hl_driver_click (self, "Central EEG");
  hl_driver_click (self, "By the labels");
  hl_driver_click (self, "Input B");
  hl_driver_click (self, "=Apply");
  hl_driver_wait_for_stages (self);
  g_assert_cmpstr (hl_montage_get_lead (self->state->montage, HL_ROLE_CENTRAL)->name, ==,
                   "Input B");
}

static void
test_second_window_cannot_overwrite (HlDriver *self, gconstpointer unused)
{
  g_autofree char *elsewhere = hl_test_temp_path ("mine.hypnolens"), *text = NULL;
  HlWindow *first = self->window;

  hl_driver_begin_opening (self, self->path);
  hl_driver_wait_for_stages (self);
  hl_session_label (first->session, HL_STAGE_N1);
  hl_driver_press (self, "3");
  hl_driver_expect (self, "not saved");
  hl_driver_press (self, "ctrl+w");
  hl_driver_click (self, "Save Elsewhere…");
  hl_driver_choose (self, elsewhere);
  text = hl_test_read_file (elsewhere);
  hl_assert_contains (text, "\"labels\": \"3.");
  g_assert_null (self->state->save_error);
}

static void
test_damaged_study_offers_the_last_good_copy (HlDriver *self, gconstpointer unused)
{
  g_autofree char *study = g_strconcat (self->path, HL_STUDY_EXTENSION, NULL);

  hl_driver_press (self, "2 ctrl+w");
  g_assert_true (g_file_set_contents (study, "{", -1, NULL));
  hl_driver_begin_opening (self, self->path);
  hl_driver_click (self, "Last Good Copy");
  hl_driver_wait_for_stages (self);
  hl_assert_stages (hl_study_get_review (self->state->study)->labels, 2, "2?");
}

static void
test_vanished_recording (HlDriver *self, gconstpointer unused)
{
  g_assert_cmpint (truncate (self->path, 0), ==, 0);
  hl_driver_press (self, "Next 2");
  hl_driver_expect (self, "has become shorter");
  hl_assert_stages (hl_study_get_review (self->state->study)->labels + 9, 2, "?2");
}

int
main (int argc, char **argv)
{
  hl_driver_init (&argc, &argv);

  g_test_add ("/files/export_and_report", HlDriver, NULL, hl_driver_set_up, test_export_and_report,
              hl_driver_tear_down);
  g_test_add ("/files/welcome_recent_and_demo", HlDriver, NULL, hl_driver_set_up,
              test_welcome_recent_and_demo, hl_driver_tear_down);
  g_test_add ("/files/bad_recording", HlDriver, NULL, hl_driver_set_up, test_bad_recording,
              hl_driver_tear_down);
  g_test_add ("/files/montage_makes_a_file_scorable", HlDriver, NULL, hl_driver_set_up,
              test_montage_makes_a_file_scorable, hl_driver_tear_down);
  g_test_add ("/files/second_window_cannot_overwrite", HlDriver, NULL, hl_driver_set_up,
              test_second_window_cannot_overwrite, hl_driver_tear_down);
  g_test_add ("/files/damaged_study_offers_the_last_good_copy", HlDriver, NULL, hl_driver_set_up,
              test_damaged_study_offers_the_last_good_copy, hl_driver_tear_down);
  g_test_add ("/files/vanished_recording", HlDriver, NULL, hl_driver_set_up,
              test_vanished_recording, hl_driver_tear_down);
  return hl_driver_run ();
}
