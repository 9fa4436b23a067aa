#include "support/hl-test.h"

#include "test-config.h"

#include <locale.h>
#include <sys/wait.h>

void
hl_test_init (int *argc, char ***argv)
{
  setlocale (LC_ALL, "C.UTF-8");
  g_test_init (argc, argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
}

char *
hl_test_shared_path (const char *relative)
{
  g_autofree char *path = g_build_filename (HL_TEST_SHARED_DIR, relative, NULL);

  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&path);
  g_test_skip_printf ("%s is absent: see the build option shared_dir", relative);
  return NULL;
}

char *
hl_test_temp_path (const char *name)
{
  g_assert_cmpint (g_mkdir_with_parents (g_get_home_dir (), 0700), ==, 0);
  return g_build_filename (g_get_home_dir (), name, NULL);
}

char *
hl_test_write_file (const char *name, const char *contents)
{
  char *path = hl_test_temp_path (name);
  g_autoptr (GError) error = NULL;

  g_file_set_contents (path, contents, -1, &error);
  g_assert_no_error (error);
  return path;
}

char *
hl_test_source_path (const char *relative)
{
  return g_build_filename (HL_TEST_SOURCE_DIR, relative, NULL);
}

static int
compare_paths (gconstpointer a, gconstpointer b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}

GStrv
hl_test_list_folder (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  GPtrArray *paths = g_ptr_array_new ();

  g_assert_nonnull (dir);
  for (const char *name; (name = g_dir_read_name (dir)) != NULL;)
    g_ptr_array_add (paths, g_build_filename (folder, name, NULL));
  g_ptr_array_sort (paths, compare_paths);
  g_ptr_array_add (paths, NULL);
  return (GStrv) g_ptr_array_free (paths, FALSE);
}

char *
hl_test_read_file (const char *path)
{
  g_autoptr (GError) error = NULL;
  char *contents = NULL;

  g_file_get_contents (path, &contents, NULL, &error);
  g_assert_no_error (error);
  return contents;
}

void
hl_test_patch_file (const char *path, gsize offset, const char *text)
{
  g_autofree char *contents = NULL;
  gsize length;

  g_assert_true (g_file_get_contents (path, &contents, &length, NULL));
  g_assert_cmpuint (offset + strlen (text), <=, length);
  for (gsize i = 0; text[i] != '\0'; i++)
    contents[offset + i] = text[i];
  g_assert_true (g_file_set_contents (path, contents, length, NULL));
}

/* GLib isolates the test's folders in this process only. */
static GStrv
isolated_environment (void)
{
  GStrv environment = g_get_environ ();

  environment = g_environ_setenv (environment, "HOME", g_get_home_dir (), TRUE);
  environment = g_environ_setenv (environment, "XDG_CACHE_HOME", g_get_user_cache_dir (), TRUE);
  environment = g_environ_setenv (environment, "XDG_CONFIG_HOME", g_get_user_config_dir (), TRUE);
  return g_environ_setenv (environment, "XDG_DATA_HOME", g_get_user_data_dir (), TRUE);
}

HlTestRun
hl_test_run (const char *const *command)
{
  g_auto (GStrv) environment = isolated_environment ();
  g_autoptr (GError) error = NULL;
  HlTestRun run = { 0 };

  g_spawn_sync (NULL, (char **) command, environment, G_SPAWN_SEARCH_PATH, NULL, NULL, &run.out,
                &run.err, &run.status, &error);
  g_assert_no_error (error);
  if (!WIFEXITED (run.status))
    g_error ("%s crashed: %s", command[0], run.err);
  run.status = WEXITSTATUS (run.status);
  return run;
}

HlTestRun
hl_test_run_cli (const char *argument, ...)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) command = NULL;
  va_list rest;

  g_strv_builder_add (builder, HL_TEST_BUILD_DIR "/src/hypnolens-cli");
  va_start (rest, argument);
  for (; argument != NULL; argument = va_arg (rest, const char *))
    g_strv_builder_add (builder, argument);
  va_end (rest);
  command = g_strv_builder_end (builder);
  return hl_test_run ((const char *const *) command);
}

char *
hl_test_run_take_output (HlTestRun run)
{
  if (run.status != 0)
    g_error ("The command ended with status %d: %s", run.status, run.err);
  g_free (run.err);
  return run.out;
}

void
hl_test_run_clear (HlTestRun *self)
{
  g_clear_pointer (&self->out, g_free);
  g_clear_pointer (&self->err, g_free);
}
