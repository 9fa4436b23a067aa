#include "base/hl-path.h"

char *
hl_path_get_stem (const char *path)
{
  char *name = g_filename_display_basename (path);
  char *dot = strrchr (name, '.');

  if (dot != NULL && dot != name)
    *dot = '\0';
  return name;
}

gboolean
hl_path_has_extension (const char *path, const char *extension)
{
  const char *dot = strrchr (path, '.');

  return dot != NULL && g_ascii_strcasecmp (dot + 1, extension) == 0;
}

char *
hl_path_find_in_build (const char *relative)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = program != NULL ? g_path_get_dirname (program) : NULL;
  g_autofree char *marker =
      folder != NULL ? g_build_filename (folder, "..", "build.ninja", NULL) : NULL;
  g_autofree char *path = folder != NULL ? g_build_filename (folder, "..", relative, NULL) : NULL;

  return marker != NULL && g_file_test (marker, G_FILE_TEST_EXISTS)
                 && g_file_test (path, G_FILE_TEST_EXISTS)
             ? g_steal_pointer (&path)
             : NULL;
}
