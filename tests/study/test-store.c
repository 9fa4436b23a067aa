/* Nothing is lost. */
#include "base/hl-error.h"
#include "study/hl-store.h"
#include "support/hl-test-night.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define N_EPOCHS 60
#define KILLS 200
#define NOBODY 65534

typedef struct
{
  HlStore *store;
  HlStudy *study;
} Editor;

static void
editor_clear (Editor *self)
{
  g_clear_pointer (&self->study, hl_study_free);
  g_clear_pointer (&self->store, hl_store_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Editor, editor_clear)

static char *
write_night (void)
{
  return hl_test_write_recording ("night.edf", "C4-M1", 50, N_EPOCHS * HL_EPOCH_S, NULL, NULL);
}

static Editor
open_editor (const char *path, HlRecovery recovery, GError **error)
{
  g_autoptr (HlRecording) recording = hl_test_open (path);
  HlStore *store = hl_store_new (recording);

  return (Editor){ store, hl_store_load (store, recovery, error) };
}

static gboolean
label (Editor *self, guint epoch, HlStage stage, GError **error)
{
  HlReview *review = hl_review_copy (hl_study_get_review (self->study));

  review->labels[epoch] = stage;
  return hl_study_commit (self->study, review, error)
         && hl_store_save (self->store, self->study, error);
}

static void
assert_saved (const char *path, const char *letters)
{
  g_auto (Editor) editor = open_editor (path, HL_RECOVER_NOT, NULL);

  g_assert_nonnull (editor.study);
  hl_assert_stages (hl_study_get_review (editor.study)->labels, strlen (letters), letters);
}

static char *
write_labelled_night (void)
{
  char *path = write_night ();
  g_auto (Editor) editor = open_editor (path, HL_RECOVER_NOT, NULL);

  g_assert_true (label (&editor, 0, HL_STAGE_R, NULL));
  return path;
}

/* Step n gives this stage to epoch n modulo N_EPOCHS, and adds one line to the history. */
static HlStage
get_stage_of_step (guint step)
{
  return step / N_EPOCHS % HL_N_STAGES;
}

G_NORETURN static void
label_until_killed (const char *path, int pipe_fd)
{
  Editor editor = open_editor (path, HL_RECOVER_NOT, NULL);

  for (guint step = hl_study_get_history (editor.study)->len;; step++)
    if (!label (&editor, step % N_EPOCHS, get_stage_of_step (step), NULL)
        || write (pipe_fd, &step, sizeof step) < 0)
      _exit (1);
}

static void
test_kill_at_random_moments (void)
{
  g_autofree char *path = write_night ();

  for (int round = 0; round < KILLS; round++)
    {
      g_auto (Editor) editor = { NULL };
      guint step, n_steps;
      int ends[2], status;
      pid_t child;

      g_assert_cmpint (pipe (ends), ==, 0);
      child = fork ();
      g_assert_cmpint (child, >=, 0);
      if (child == 0)
        label_until_killed (path, ends[1]);
      close (ends[1]);
      g_assert_cmpint (read (ends[0], &step, sizeof step), ==, sizeof step);
      g_usleep (g_test_rand_int_range (0, 6000));
      kill (child, SIGKILL);
      g_assert_true (waitpid (child, &status, 0) == child && WIFSIGNALED (status));
      while (read (ends[0], &step, sizeof step) > 0)
        continue;
      close (ends[0]);

      editor = open_editor (path, HL_RECOVER_NOT, NULL);
      g_assert_nonnull (editor.study);
      n_steps = hl_study_get_history (editor.study)->len;
      g_assert_cmpuint (n_steps, >, step);
      for (step = n_steps - MIN (n_steps, N_EPOCHS); step < n_steps; step++)
        g_assert_cmpint (hl_study_get_review (editor.study)->labels[step % N_EPOCHS], ==,
                         get_stage_of_step (step));
    }
}

static void
test_failed_write_keeps_all (void)
{
  g_autofree char *path = write_labelled_night (),
                  *elsewhere = hl_test_temp_path ("elsewhere.hypnolens");
  g_auto (Editor) editor = open_editor (path, HL_RECOVER_NOT, NULL);
  g_autoptr (GError) error = NULL;
  struct rlimit limit;
  gboolean saved;

  /* A limit on file size fails the write halfway, as a full disk does. */
  signal (SIGXFSZ, SIG_IGN);
  getrlimit (RLIMIT_FSIZE, &limit);
  setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 500, limit.rlim_max });
  saved = label (&editor, 1, HL_STAGE_N2, &error);
  setrlimit (RLIMIT_FSIZE, &limit);

  g_assert_false (saved);
  g_assert_nonnull (error);
  assert_saved (path, "R?");
  g_assert_true (hl_store_save_as (editor.store, editor.study, elsewhere, NULL));
  assert_saved (path, "R2");
}

static void
test_read_only_folder (void)
{
  g_autofree char *folder = hl_test_temp_path ("archive"), *source = write_night (),
                  *path = g_build_filename (folder, "night.edf", NULL);
  const gboolean is_root = geteuid () == 0;
  g_auto (Editor) editor = { NULL };

  g_assert_true (g_mkdir (folder, 0755) == 0 && g_rename (source, path) == 0
                 && g_chmod (path, 0644) == 0 && g_chmod (folder, 0555) == 0);
  g_mkdir_with_parents (g_get_user_data_dir (), 0700);
  /* Permissions do not hold root back, so the test lets go of that for a while. */
  if (is_root)
    {
      g_autofree char *step = g_strdup (g_get_user_data_dir ());

      g_chmod (g_get_home_dir (), 0711);
      for (; strlen (step) > strlen (g_get_tmp_dir ()); *strrchr (step, '/') = '\0')
        g_chmod (step, 0711);
      g_assert_true (chown (g_get_user_data_dir (), NOBODY, NOBODY) == 0 && seteuid (NOBODY) == 0);
    }
  editor = open_editor (path, HL_RECOVER_NOT, NULL);
  g_assert_true (label (&editor, 1, HL_STAGE_N3, NULL));
  g_assert_true (g_str_has_prefix (hl_store_get_path (editor.store), g_get_user_data_dir ()));
  assert_saved (path, "?3");
  g_assert_true (!is_root || seteuid (0) == 0);
  g_chmod (folder, 0755);
}

static void
test_two_editors (void)
{
  g_autofree char *path = write_night ();
  g_auto (Editor) one = open_editor (path, HL_RECOVER_NOT, NULL),
                  two = open_editor (path, HL_RECOVER_NOT, NULL);
  g_autoptr (GError) error = NULL;

  g_assert_true (label (&one, 0, HL_STAGE_N1, NULL));
  g_assert_false (label (&two, 1, HL_STAGE_N2, &error));
  g_assert_error (error, HL_ERROR, HL_ERROR_CONFLICT);
  assert_saved (path, "1?");
}

static void
check_left_alone (const char *contents, HlError code)
{
  g_autofree char *path = write_labelled_night (),
                  *study_path = hl_test_write_file ("night.edf" HL_STUDY_EXTENSION, contents),
                  *after = NULL;
  g_autoptr (GError) error = NULL;
  g_auto (Editor) refused = open_editor (path, HL_RECOVER_NOT, &error),
                  recovered = open_editor (path, HL_RECOVER_LAST_GOOD, NULL);

  g_assert_error (error, HL_ERROR, (int) code);
  g_assert_true (hl_store_has_last_good (refused.store));
  g_assert_true (label (&recovered, 1, HL_STAGE_W, NULL));
  assert_saved (path, "RW");
  after = hl_test_read_file (study_path);
  g_assert_cmpstr (after, ==, contents);
}

static void
test_damaged_file (void)
{
  check_left_alone ("{\"format\": \"hypnolens-study\", \"vers", HL_ERROR_DAMAGED);
}

static void
test_newer_file (void)
{
  check_left_alone ("{\"format\": \"hypnolens-study\", \"version\": 99}", HL_ERROR_NEWER);
}

static void
test_tied_to_its_recording (void)
{
  g_autofree char *path = write_labelled_night (), *moved = hl_test_temp_path ("moved.edf"),
                  *other = hl_test_write_demo ("other", 0.5, 1);
  g_autofree char *study = g_strconcat (path, HL_STUDY_EXTENSION, NULL),
                  *moved_study = g_strconcat (moved, HL_STUDY_EXTENSION, NULL);
  g_autoptr (GError) error = NULL;
  g_auto (Editor) editor = { NULL };

  g_assert_true (g_rename (path, moved) == 0 && g_rename (study, moved_study) == 0);
  assert_saved (moved, "R");
  g_assert_cmpint (g_rename (other, moved), ==, 0);
  editor = open_editor (moved, HL_RECOVER_NOT, &error);
  g_assert_error (error, HL_ERROR, HL_ERROR_MISMATCH);
}

static void
test_private (void)
{
  g_autofree char *path = write_night (), *text = NULL;
  g_auto (Editor) editor = { NULL };
  GStatBuf status;

  g_chmod (path, 0400);
  editor = open_editor (path, HL_RECOVER_NOT, NULL);
  g_assert_true (label (&editor, 0, HL_STAGE_W, NULL));
  g_stat (hl_store_get_path (editor.store), &status);
  g_assert_cmphex (status.st_mode & 0777, ==, 0600);
  text = hl_test_read_file (hl_store_get_path (editor.store));
  g_assert_null (strstr (text, "PATIENT"));
  g_assert_null (strstr (text, "night.edf"));
}

int
main (int argc, char **argv)
{
  hl_test_init (&argc, &argv);

  HL_TEST_ADD ("store", kill_at_random_moments);
  HL_TEST_ADD ("store", failed_write_keeps_all);
  HL_TEST_ADD ("store", read_only_folder);
  HL_TEST_ADD ("store", two_editors);
  HL_TEST_ADD ("store", damaged_file);
  HL_TEST_ADD ("store", newer_file);
  HL_TEST_ADD ("store", tied_to_its_recording);
  HL_TEST_ADD ("store", private);
  return g_test_run ();
}
