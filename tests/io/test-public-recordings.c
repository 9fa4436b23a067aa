/* The reader on other programs' files, with EDFlib as the reference where that reads them rightly.
 */
#include "support/hl-test-night.h"

#include <edflib.h>
#include <math.h>

static const struct
{
  const char *name;
  guint n_signals;
  double duration_s;
  double top_rate_hz;
  guint n_annotations;
} files[] = {
  { "edfio_short_psg.bdf", 7, 300, 100, 0 },
  { "edfio_short_psg.edf", 7, 300, 100, 0 },
  { "edfjl_bdf_test.bdf", 8, 73, 250, 0 },
  { "edfjl_bdf_test.edf", 8, 73, 250, 0 },
  { "edfjl_test_uneven_samp.edf", 2, 110, 100, 0 },
  { "edfreader_bdfPlusC.bdf", 11, 20, 200, 2 },
  { "edfreader_edfAnnonC.edf", 2, 1.2, 30000, 8 },
  { "edfreader_edfPlusC.edf", 11, 20, 200, 2 },
  { "edfreader_edfPlusD.edf", 11, 20, 200, 1 },
  { "mne_duplicate_channel_labels.edf", 3, 10, 250, 0 },
  { "mne_test.bdf", 73, 1, 2048, 0 },
  { "mne_test.edf", 139, 6, 512, 5 },
  { "mne_test_bdf_stim_channel.bdf", 4, 10, 500, 0 },
  { "mne_test_edf_stim_channel.edf", 25, 9.59375, 128, 0 },
  { "mne_test_stim_channel.edf", 3, 600, 200, 0 },
  { "mne_test_uneven_samp.edf", 2, 110, 100, 0 },
  { "pyedflib_test_generator.bdf", 5, 30, 1000, 0 },
  { "pyedflib_test_generator.edf", 11, 600, 200, 2 },
  { "pyedflib_test_generator_datarec_generator_0_5.bdf", 5, 30, 2000, 0 },
  { "pyedflib_test_generator_datarec_generator_2.bdf", 5, 30, 500, 0 },
  { "pyedflib_test_legacy.edf", 11, 600, 200, 2 },
  { "pyedflib_test_subsecond.edf", 1, 698, 128, 4 },
  { "pyedflib_test_utf8.edf", 1, 698, 128, 5 },
  { "rsleep_nox_a1.edf", 89, 120, 200, 0 },
};

/* Returns: whether EDFlib opens the file. */
static gboolean
compare_with_edflib (HlRecording *recording)
{
  g_autofree struct edf_hdr_struct *header = g_new (struct edf_hdr_struct, 1);

  if (edfopen_file_readonly (hl_recording_get_path (recording), header,
                             EDFLIB_DO_NOT_READ_ANNOTATIONS)
      != 0)
    return FALSE;
  for (guint signal = 0; signal < hl_recording_get_n_signals (recording); signal++)
    {
      const HlSignal *info = hl_recording_get_signal (recording, signal);
      g_autofree double *theirs = g_new (double, info->n_samples);
      g_autofree float *ours = g_new (float, info->n_samples);

      g_assert_cmpint (header->signalparam[signal].smp_in_file, ==, info->n_samples);
      g_assert_cmpint (edfread_physical_samples (header->handle, signal, info->n_samples, theirs),
                       ==, info->n_samples);
      g_assert_true (hl_recording_read (
          recording, &(HlSignalRead){ signal, 0, info->n_samples, ours }, 1, NULL));
      /* EDFlib clamps to the header's range. */
      for (gint64 i = 0; i < info->n_samples; i++)
        g_assert_cmpfloat_with_epsilon (
            CLAMP (ours[i], MIN (info->physical_min, info->physical_max),
                   MAX (info->physical_min, info->physical_max)),
            theirs[i], fabs (info->resolution) / 20 + 3e-7 * fabs (theirs[i]));
    }
  edfclose_file (header->handle);
  return TRUE;
}

static void
test_vendor_files (void)
{
  g_autofree char *folder = hl_test_shared_path ("formats/edf");
  guint n_compared = 0;

  if (folder == NULL)
    return;
  for (guint i = 0; i < G_N_ELEMENTS (files); i++)
    {
      g_autofree char *path = g_build_filename (folder, files[i].name, NULL);
      g_autoptr (HlRecording) recording = hl_test_open (path);
      g_autoptr (GArray) annotations = hl_recording_read_annotations (recording, NULL, NULL);
      double top_rate_hz = 0;

      g_test_message ("%s", files[i].name);
      for (guint signal = 0; signal < hl_recording_get_n_signals (recording); signal++)
        top_rate_hz = MAX (top_rate_hz, hl_recording_get_signal (recording, signal)->rate_hz);
      g_assert_cmpuint (hl_recording_get_n_signals (recording), ==, files[i].n_signals);
      g_assert_cmpfloat_with_epsilon (hl_recording_get_duration_s (recording), files[i].duration_s,
                                      1e-6);
      g_assert_cmpfloat_with_epsilon (top_rate_hz, files[i].top_rate_hz, 1e-6);
      g_assert_cmpuint (annotations->len, ==, files[i].n_annotations);
      n_compared += compare_with_edflib (recording);
    }
  g_assert_cmpuint (n_compared, >=, 19);
}

static void
check_quirk (const char *path)
{
  g_autoptr (HlRecording) recording = hl_test_open (path);
  const gboolean has_gap = strstr (path, "with_gap") != NULL || strstr (path, "gap_90s") != NULL;
  const int duration_s = has_gap ? 150 : strstr (path, "truncated") != NULL ? 59 : 60;
  const double first = strstr (path, "phys_inverted") != NULL ? -50
                       : strstr (path, "beyond_dig") != NULL  ? 800
                                                              : 50;
  g_autofree float *samples = g_new (float, 100 * duration_s);

  g_test_message ("%s", path);
  g_assert_cmpfloat_with_epsilon (hl_recording_get_duration_s (recording), duration_s, 1e-6);
  g_assert_cmpfloat (hl_recording_get_signal (recording, 0)->uv_per_unit, ==,
                     strstr (path, "unit_blank") == NULL);
  g_assert_true (
      hl_recording_read (recording, &(HlSignalRead){ 0, 0, 100 * duration_s, samples }, 1, NULL));
  g_assert_cmpfloat_with_epsilon (samples[0], first, 0.3);
  for (int i = 0; fabs (first) == 50 && i < 100 * duration_s; i++)
    g_assert_cmpfloat_with_epsilon (
        samples[i], has_gap && i >= 3000 && i < 12000 ? 0 : first * cos (2 * G_PI * i / 10), 0.3);
}

static void
test_quirks (void)
{
  g_autofree char *folder = hl_test_shared_path ("formats/quirks");
  g_auto (GStrv) paths = folder != NULL ? hl_test_list_folder (folder) : NULL;

  if (folder == NULL)
    return;
  g_assert_cmpuint (g_strv_length (paths), >=, 54);
  for (char **path = paths; *path != NULL; path++)
    check_quirk (*path);
}

static void
test_gaps_stay_unscored (void)
{
  g_autofree char *path = hl_test_shared_path ("formats/quirks/plusD_gap_90s.edf");
  g_autoptr (HlMeasurements) measurements = path != NULL ? hl_test_measure (path) : NULL;

  for (HlMethod method = 0; path != NULL && method < HL_N_METHODS; method++)
    {
      g_autoptr (HlScoring) scoring = hl_test_score (measurements, method, NULL, NULL);

      g_assert_cmpuint (scoring->n_epochs, ==, 5);
      for (guint epoch = 0; epoch < 5; epoch++)
        g_assert_true ((scoring->stages[epoch] == HL_STAGE_NONE) == (epoch >= 1 && epoch <= 3));
    }
}

int
main (int argc, char **argv)
{
  hl_test_init (&argc, &argv);

  HL_TEST_ADD ("public-recordings", vendor_files);
  HL_TEST_ADD ("public-recordings", quirks);
  HL_TEST_ADD ("public-recordings", gaps_stay_unscored);
  return g_test_run ();
}
