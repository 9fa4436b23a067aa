#include "cli/hl-cli-files.h"

#include "base/hl-error.h"
#include "base/hl-path.h"
#include "cli/hl-cli.h"
#include "measure/hl-measurement-table.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

static gboolean
is_night (const char *path)
{
  if (hl_recording_sniff (path))
    {
      g_autoptr (HlRecording) recording = hl_recording_open (path, NULL);

      return recording == NULL || hl_recording_get_n_signals (recording) > 0;
    }

  /* A file that only its name makes a recording is taken too, so that it is reported as bad. */
  if (hl_path_is_recording (path))
    return TRUE;
  return (hl_path_has_extension (path, "csv") || hl_path_has_extension (path, "tsv"))
         && hl_measurement_table_sniff (path);
}

static int
compare_paths (gconstpointer a, gconstpointer b)
{
  return strcmp (*(const char *const *) a, *(const char *const *) b);
}

static gboolean
add_folder (GPtrArray *nights, const char *folder, GError **error)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, error);
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);
  const char *name;

  if (dir == NULL)
    return FALSE;
  while ((name = g_dir_read_name (dir)) != NULL)
    if (name[0] != '.')
      g_ptr_array_add (paths, g_build_filename (folder, name, NULL));
  g_ptr_array_sort (paths, compare_paths);

  for (guint i = 0; i < paths->len; i++)
    {
      const char *path = paths->pdata[i];
      g_autoptr (GError) cause = NULL;

      if (g_file_test (path, G_FILE_TEST_IS_REGULAR) && is_night (path))
        g_ptr_array_add (nights, g_strdup (path));
      /* A link to a folder could lead in a circle. */
      else if (g_file_test (path, G_FILE_TEST_IS_DIR) && !g_file_test (path, G_FILE_TEST_IS_SYMLINK)
               && !add_folder (nights, path, &cause))
        hl_cli_warn (NULL, "%s", cause->message);
    }
  return TRUE;
}

GPtrArray *
hl_cli_find_nights (char **operands)
{
  g_autoptr (GPtrArray) nights = g_ptr_array_new_with_free_func (g_free);

  for (; *operands != NULL; operands++)
    {
      const guint n_before = nights->len;
      g_autoptr (GError) error = NULL;

      if (!g_file_test (*operands, G_FILE_TEST_IS_DIR))
        g_ptr_array_add (nights, g_strdup (*operands));
      else if (add_folder (nights, *operands, &error) && nights->len == n_before)
        hl_fail (&error, HL_ERROR_TOO_LITTLE,
                 _ ("The folder holds no recording or measurement table"));

      if (error != NULL)
        {
          hl_cli_bad_input (*operands, error);
          return NULL;
        }
    }
  return g_steal_pointer (&nights);
}

gboolean
hl_cli_is_same_file (const char *path, const char *other)
{
  GStatBuf one, two;

  return path != NULL && other != NULL && g_stat (path, &one) == 0 && g_stat (other, &two) == 0
         && one.st_dev == two.st_dev && one.st_ino == two.st_ino;
}
