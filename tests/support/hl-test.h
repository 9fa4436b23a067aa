/* What every test program shares. */

#pragma once

#include <glib.h>

#define HL_TEST_ADD(folder, name) g_test_add_func ("/" folder "/" #name, test_##name)

/* g_test_init() with a private home, data and configuration folder for each test. */
void hl_test_init (int *argc, char ***argv);

/* Returns: (transfer full): the path of real data, or NULL with the test marked as skipped. */
char *hl_test_shared_path (const char *relative);

/* Returns: (transfer full): a path in the test's own folder, which is removed after it. */
char *hl_test_temp_path (const char *name);

/* Returns: (transfer full): the path of a new file in that folder. */
char *hl_test_write_file (const char *name, const char *contents);

/* Returns: (transfer full): a path in the source tree. */
char *hl_test_source_path (const char *relative);
/* Returns: (transfer full): the paths in a folder, in order. */
GStrv hl_test_list_folder (const char *folder);
char *hl_test_read_file (const char *path);
/* Overwrites bytes in place. */
void hl_test_patch_file (const char *path, gsize offset, const char *text);

typedef struct
{
  int status;
  char *out;
  char *err;
} HlTestRun;

/* Runs hypnolens-cli with the given arguments. Fails the test if it does not exit normally. */
HlTestRun hl_test_run_cli (const char *argument, ...) G_GNUC_NULL_TERMINATED;
/* The same for any program. */
HlTestRun hl_test_run (const char *const *command);
void hl_test_run_clear (HlTestRun *self);

/* Runs hypnolens-cli, which must succeed. Returns: (transfer full): its standard output. */
#define hl_test_cli_output(...) hl_test_run_take_output (hl_test_run_cli (__VA_ARGS__, NULL))
char *hl_test_run_take_output (HlTestRun run);

#define hl_assert_contains(text, part)                                                             \
  G_STMT_START                                                                                     \
  {                                                                                                \
    if (strstr ((text), (part)) == NULL)                                                           \
      g_error ("%s: “%s” is not in “%s”", G_STRLOC, (part), (text));                               \
  }                                                                                                \
  G_STMT_END

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (HlTestRun, hl_test_run_clear)
