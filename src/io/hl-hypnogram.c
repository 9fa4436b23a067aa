#include "io/hl-hypnogram.h"

#include "io/hl-clock.h"
#include "io/hl-file.h"
#include "io/hl-hypnogram-draft.h"
#include "io/hl-recording.h"

/* Sleep-EDF's SC4001E0-PSG.edf goes with SC4001EC-Hypnogram.edf: the eighth letter is the scorer.
 */
#define SLEEP_EDF_SHARED_LETTERS 7

HlHypnogram *
hl_hypnogram_new (guint n_epochs)
{
  HlHypnogram *self = g_new (HlHypnogram, 1);

  *self = (HlHypnogram){ .n_epochs = n_epochs,
                         .stages = hl_stages_new (n_epochs),
                         .events = hl_annotations_new (),
                         .warnings = g_ptr_array_new_with_free_func (g_free) };
  return self;
}

void
hl_hypnogram_free (HlHypnogram *self)
{
  g_free (self->stages);
  g_free (self->confidence);
  g_clear_pointer (&self->start, g_date_time_unref);
  g_array_unref (self->events);
  g_ptr_array_unref (self->warnings);
  g_free (self);
}

static gboolean
read_annotations (HlDraft *draft, const char *path, GError **error)
{
  g_autoptr (HlRecording) recording = hl_recording_open (path, error);
  g_autoptr (GArray) annotations =
      recording != NULL ? hl_recording_read_annotations (recording, NULL, error) : NULL;
  GDateTime *start;

  if (annotations == NULL)
    return FALSE;
  start = hl_recording_get_start (recording);
  if (start != NULL && (hl_clock_has_date (start) || hl_clock_get_time_of_day (start) > 0))
    draft->start = g_date_time_ref (start);
  for (guint i = 0; i < annotations->len; i++)
    {
      const HlAnnotation *mark = &g_array_index (annotations, HlAnnotation, i);

      hl_draft_add (draft, mark->onset_s, mark->duration_s, mark->text, mark->channel);
    }
  return TRUE;
}

static gboolean
read_text (HlDraft *draft, const char *text, GError **error)
{
  const char *first = text + strspn (text, " \t\n");

  if (*first == '<')
    return hl_draft_read_xml (draft, first, error);
  if (*first == '[' || *first == '{')
    return hl_draft_read_json (draft, first, error);
  return hl_draft_read_table (draft, text, error);
}

HlHypnogram *
hl_hypnogram_parse (const char *text, const HlHypnogramOptions *options, GError **error)
{
  g_auto (HlDraft) draft = { 0 };

  hl_draft_init (&draft, options, NULL);
  return read_text (&draft, text, error) ? hl_draft_finish (&draft, error) : NULL;
}

HlHypnogram *
hl_hypnogram_load (const char *path, const HlHypnogramOptions *options, GError **error)
{
  g_auto (HlDraft) draft = { 0 };
  g_autofree char *text = NULL;

  hl_draft_init (&draft, options, path);
  if (hl_recording_sniff (path))
    return read_annotations (&draft, path, error) ? hl_draft_finish (&draft, error) : NULL;
  text = hl_file_read_text (path, error);
  return text != NULL && read_text (&draft, text, error) ? hl_draft_finish (&draft, error) : NULL;
}

static char *
find_sleep_edf_twin (const char *recording_path)
{
  g_autofree char *folder = g_path_get_dirname (recording_path);
  g_autofree char *name = g_path_get_basename (recording_path);
  g_autoptr (GDir) dir = g_str_has_suffix (name, "-PSG.edf") ? g_dir_open (folder, 0, NULL) : NULL;
  const gsize n_shared = strlen (name) - strlen ("-PSG.edf");
  const char *other;

  while (dir != NULL && (other = g_dir_read_name (dir)) != NULL)
    if (g_str_has_suffix (other, "-Hypnogram.edf")
        && strlen (other) == n_shared + strlen ("-Hypnogram.edf")
        && strncmp (name, other,
                    n_shared == SLEEP_EDF_SHARED_LETTERS + 1 ? SLEEP_EDF_SHARED_LETTERS : n_shared)
               == 0)
      return g_build_filename (folder, other, NULL);
  return NULL;
}

char *
hl_hypnogram_find_beside (const char *recording_path)
{
  /* Not a bare .csv first: that is also the name under which `score` writes. */
  static const char *const endings[] = { ".hypno.txt",  ".hypno.csv",     ".hypno.tsv",
                                         ".hypno.edf",  "-Hypnogram.edf", "_sleepscoring.edf",
                                         "_events.tsv", "-nsrr.xml",      "-profusion.xml",
                                         ".edf.xml",    ".edf.XML",       ".xml",
                                         ".rml",        ".annot",         ".eannot",
                                         ".hyp",        "_stage.txt",     "_1.txt",
                                         ".txt",        ".tsv",           ".csv",
                                         ".json" };
  const char *dot = strrchr (recording_path, '.');
  g_autofree char *stem =
      g_strndup (recording_path, dot != NULL && !strchr (dot, '/') ? (gsize) (dot - recording_path)
                                                                   : strlen (recording_path));
  g_autoptr (HlHypnogram) embedded = NULL;
  char *twin = find_sleep_edf_twin (recording_path);

  if (twin != NULL)
    return twin;
  if (g_str_has_suffix (stem, "_eeg"))
    {
      g_autofree char *events =
          g_strdup_printf ("%.*s_events.tsv", (int) (strlen (stem) - strlen ("_eeg")), stem);

      if (g_file_test (events, G_FILE_TEST_IS_REGULAR))
        return g_steal_pointer (&events);
    }
  for (guint i = 0; i < G_N_ELEMENTS (endings); i++)
    {
      g_autofree char *path = g_strconcat (stem, endings[i], NULL);

      if (!g_str_equal (path, recording_path) && g_file_test (path, G_FILE_TEST_IS_REGULAR))
        return g_steal_pointer (&path);
    }
  embedded =
      hl_recording_sniff (recording_path) ? hl_hypnogram_load (recording_path, NULL, NULL) : NULL;
  return embedded != NULL ? g_strdup (recording_path) : NULL;
}
