/* The fuzzer's targets on seeded mutations, and on all that the fuzzer has ever found. */
#include "fuzz/hl-fuzz-targets.h"
#include "support/hl-test.h"

#define ROUNDS 1200

static void
mutate (GString *bytes, GRand *random)
{
  static const char *const scraps[] = { "-1", "99999999999", "1e308", "nan",  "0",
                                        "\"", "\n",          ",",     "\t",   "[",
                                        "{",  "<",           "\xff",  "null", "24:00:00" };
  const gsize place =
      g_rand_int_range (random, 0, g_rand_boolean (random) ? bytes->len : MIN (bytes->len, 1000));
  const char *scrap = scraps[g_rand_int_range (random, 0, G_N_ELEMENTS (scraps))];

  switch (g_rand_int_range (random, 0, 5))
    {
    case 0:
      bytes->str[place] = g_rand_int (random);
      break;
    case 1:
      g_string_insert (bytes, place, scrap);
      break;
    case 2:
      g_string_erase (bytes, place, MIN (bytes->len - place - 1, strlen (scrap)));
      break;
    case 3:
      g_string_truncate (bytes, place + 1);
      break;
    default:
      g_string_overwrite (bytes, place, scrap);
    }
}

static void
test_target (gconstpointer data)
{
  const HlFuzzTarget *target = data;
  g_autofree char *folder = hl_test_source_path (target->seeds);
  g_auto (GStrv) seeds = hl_test_list_folder (folder);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  guint n_taken = 0;

  for (guint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (GMappedFile) seed =
          g_mapped_file_new (seeds[round % g_strv_length (seeds)], FALSE, NULL);
      g_autoptr (GString) bytes =
          g_string_new_len (g_mapped_file_get_contents (seed), g_mapped_file_get_length (seed));

      for (guint n = g_rand_int_range (random, 1, 4); n > 0; n--)
        mutate (bytes, random);
      n_taken += hl_fuzz_target_run (target, bytes->str, bytes->len);
    }
  /* Both ways out must have been tried. */
  g_assert_cmpuint (n_taken, >, 0);
  g_assert_cmpuint (n_taken, <, ROUNDS);
}

static void
test_findings (void)
{
  g_autofree char *folder = hl_test_source_path ("tests/data/findings");
  g_auto (GStrv) paths = hl_test_list_folder (folder);

  g_assert_nonnull (paths[0]);
  for (char **path = paths; *path != NULL; path++)
    {
      g_autoptr (GMappedFile) file = g_mapped_file_new (*path, FALSE, NULL);

      for (const HlFuzzTarget *target = hl_fuzz_targets; target->name != NULL; target++)
        hl_fuzz_target_run (target, g_mapped_file_get_contents (file),
                            g_mapped_file_get_length (file));
    }
}

int
main (int argc, char **argv)
{
  hl_test_init (&argc, &argv);
  for (const HlFuzzTarget *target = hl_fuzz_targets; target->name != NULL; target++)
    {
      g_autofree char *name = g_strconcat ("/mutations/", target->name, NULL);

      g_test_add_data_func (name, target, test_target);
    }
  HL_TEST_ADD ("mutations", findings);
  return g_test_run ();
}
