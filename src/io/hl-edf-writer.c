#include "io/hl-edf-writer.h"

#include "base/hl-error.h"
#include "io/hl-clock.h"
#include "io/hl-file.h"
#include "io/hl-recording.h"

#include <edflib.h>
#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <math.h>

#define MAX_TEXT_BYTES 40
#define TICKS_PER_S 10000
#define DIGITAL_MAX 32767
#define FIRST_YEAR 1985
#define LAST_YEAR 2084

/* EDFlib keeps its handles in one table, without a lock. */
G_LOCK_DEFINE_STATIC (edflib);

static void
describe (int handle, const HlEdfContents *contents)
{
  g_autoptr (GDateTime) undated = hl_clock_with_date (
      "", contents->start != NULL ? hl_clock_get_time_of_day (contents->start) : 0);
  const int year = contents->start != NULL ? g_date_time_get_year (contents->start) : 0;
  GDateTime *start = year >= FIRST_YEAR && year <= LAST_YEAR ? contents->start : undated;

  edf_set_startdatetime (handle, g_date_time_get_year (start), g_date_time_get_month (start),
                         g_date_time_get_day_of_month (start), g_date_time_get_hour (start),
                         g_date_time_get_minute (start), g_date_time_get_second (start));
  if (contents->patient != NULL)
    edf_set_patientname (handle, contents->patient);
  if (contents->synthetic)
    edf_set_equipment (handle, HL_SYNTHETIC_MARK);

  for (guint i = 0; i < contents->n_signals; i++)
    {
      const HlEdfSignal *signal = &contents->signals[i];

      edf_set_label (handle, i, signal->label);
      edf_set_physical_dimension (handle, i, signal->unit);
      edf_set_samplefrequency (handle, i, signal->rate_hz);
      edf_set_physical_minimum (handle, i, -signal->physical_max);
      edf_set_physical_maximum (handle, i, signal->physical_max);
      edf_set_digital_minimum (handle, i, -DIGITAL_MAX);
      edf_set_digital_maximum (handle, i, DIGITAL_MAX);
    }
}

/* Returns: how many pieces it took. */
static guint
write_annotation (int handle, const HlAnnotation *mark)
{
  g_autofree char *linked =
      mark->channel != NULL ? g_strconcat (mark->text, "@@", mark->channel, NULL) : NULL;
  const char *rest = linked != NULL && strlen (linked) <= MAX_TEXT_BYTES ? linked : mark->text;
  guint n_pieces = 0;

  for (; *rest != '\0'; n_pieces++)
    {
      const char *end = strlen (rest) > MAX_TEXT_BYTES
                            ? g_utf8_find_prev_char (rest, rest + MAX_TEXT_BYTES + 1)
                            : rest + strlen (rest);
      g_autofree char *piece = g_strndup (rest, end - rest);

      for (char *at = piece; *at != '\0'; at++)
        *at = g_ascii_iscntrl (*at) ? ' ' : *at;
      edfwrite_annotation_utf8 (
          handle, llround (MAX (mark->onset_s, 0) * TICKS_PER_S),
          mark->duration_s > 0 ? llround (mark->duration_s * TICKS_PER_S) : -1, piece);
      n_pieces -= *g_strstrip (piece) == '\0';
      rest = end;
    }
  return n_pieces;
}

static gboolean
write_signals (int handle, const HlEdfContents *contents)
{
  g_autofree double *samples = NULL;
  int fastest_hz = 1;

  for (guint i = 0; i < contents->n_signals; i++)
    fastest_hz = MAX (fastest_hz, contents->signals[i].rate_hz);
  samples = g_new (double, fastest_hz);
  for (int second = 0; second < contents->duration_s; second++)
    for (guint i = 0; i < contents->n_signals; i++)
      {
        contents->fill (i, second, samples, contents->user_data);
        if (edfwrite_physical_samples (handle, samples) != 0)
          return FALSE;
      }
  return TRUE;
}

static gboolean
write_with_edflib (const HlEdfContents *contents, const char *path, guint *n_annotations)
{
  const int handle = edfopen_file_writeonly (path, EDFLIB_FILETYPE_EDFPLUS, contents->n_signals);
  gboolean written;

  if (handle < 0)
    return FALSE;
  describe (handle, contents);
  written = write_signals (handle, contents);
  for (guint i = 0; contents->annotations != NULL && i < contents->annotations->len; i++)
    *n_annotations +=
        write_annotation (handle, &g_array_index (contents->annotations, HlAnnotation, i));
  return edfclose_file (handle) == 0 && written;
}

/* EDFlib ignores a failure to close the file, and drops annotations that do not fit. */
static gboolean
is_whole (const char *path, const HlEdfContents *contents, guint n_annotations)
{
  g_autoptr (HlRecording) recording = hl_recording_open (path, NULL);
  g_autoptr (GArray) annotations =
      recording != NULL ? hl_recording_read_annotations (recording, NULL, NULL) : NULL;

  return annotations != NULL && annotations->len >= n_annotations
         && hl_recording_get_duration_s (recording) >= contents->duration_s;
}

static gboolean
is_synthetic (const char *path)
{
  g_autoptr (HlRecording) recording =
      hl_recording_sniff (path) ? hl_recording_open (path, NULL) : NULL;

  return recording != NULL && hl_recording_is_synthetic (recording);
}

gboolean
hl_edf_write (const HlEdfContents *contents, const char *path, GError **error)
{
  g_autofree char *temporary = g_strconcat (path, ".XXXXXX", NULL);
  guint n_annotations = 0;
  gboolean written;
  int fd;

  if (!(contents->synthetic && is_synthetic (path)) && !hl_file_check_export (path, error))
    return FALSE;
  if (g_file_test (path, G_FILE_TEST_EXISTS) && !g_file_test (path, G_FILE_TEST_IS_REGULAR))
    return hl_fail (error, HL_ERROR_INVALID, _ ("EDF+ can only be written to an ordinary file"));
  fd = g_mkstemp_full (temporary, O_RDWR | O_CLOEXEC, 0666);
  if (fd < 0)
    return hl_file_fail (error, errno, _ ("Cannot create the file"));

  G_LOCK (edflib);
  written = write_with_edflib (contents, temporary, &n_annotations);
  G_UNLOCK (edflib);

  if (!written || !is_whole (temporary, contents, n_annotations))
    written = hl_fail (error, HL_ERROR_DAMAGED,
                       _ ("The file could not be written whole. The disk may be full."));
  else if (g_fsync (fd) != 0 || g_rename (temporary, path) != 0)
    written = hl_file_fail (error, errno, _ ("Cannot write the file"));
  g_close (fd, NULL);
  if (!written)
    g_unlink (temporary);
  return written;
}
