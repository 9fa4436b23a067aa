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
hl_test_run_cli (const char *argument, ...)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) environment = isolated_environment ();
  g_auto (GStrv) command = NULL;
  g_autoptr (GError) error = NULL;
  HlTestRun run = { 0 };
  va_list rest;

  g_strv_builder_add (builder, HL_TEST_BUILD_DIR "/src/hypnolens-cli");
  va_start (rest, argument);
  for (; argument != NULL; argument = va_arg (rest, const char *))
    g_strv_builder_add (builder, argument);
  va_end (rest);
  command = g_strv_builder_end (builder);

  g_spawn_sync (NULL, command, environment, 0, NULL, NULL, &run.out, &run.err, &run.status, &error);
  g_assert_no_error (error);
  if (!WIFEXITED (run.status))
    g_error ("hypnolens-cli crashed: %s", run.err);
  run.status = WEXITSTATUS (run.status);
  return run;
}

void
hl_test_run_clear (HlTestRun *self)
{
  g_clear_pointer (&self->out, g_free);
  g_clear_pointer (&self->err, g_free);
}
