#include "base/hl-error.h"
#include "base/hl-stage.h"
#include "io/hl-file.h"
#include "io/hl-recording-private.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

/* The fingerprint is of a few samples, so that taking it costs nothing. */
#define FINGERPRINT_RECORDS 16
#define FINGERPRINT_SIGNALS 8
#define FINGERPRINT_BYTES 512

/* pread() rather than a mapping, which would turn a pulled drive into SIGBUS. */
gboolean
hl_recording_read_bytes (const HlRecording *self, gint64 offset, gsize length, gpointer bytes,
                         GError **error)
{
  for (gsize done = 0; done < length;)
    {
      const gssize count = pread (self->fd, (char *) bytes + done, length - done, offset + done);

      if (count > 0)
        done += count;
      else if (count == 0)
        return hl_fail (error, HL_ERROR_DAMAGED,
                        _ ("The recording has become shorter since it was opened"));
      else if (errno != EINTR)
        return hl_file_fail (error, errno, _ ("The recording can no longer be read"));
    }
  return TRUE;
}

gboolean
hl_recording_sniff (const char *path)
{
  g_autoptr (GBytes) head = hl_file_read_head (path, HL_EDF_BLOCK_BYTES);

  return g_bytes_get_size (head) == HL_EDF_BLOCK_BYTES
         && hl_edf_header_sniff (g_bytes_get_data (head, NULL));
}

static gboolean
open_file (HlRecording *self, gint64 *file_bytes, GError **error)
{
  struct stat status;

  /* Without O_NONBLOCK, opening a named pipe would wait for ever. */
  self->fd = g_open (self->path, O_RDONLY | O_CLOEXEC | O_NONBLOCK, 0);
  if (self->fd < 0 || fstat (self->fd, &status) != 0)
    return hl_file_fail (error, errno, _ ("The file cannot be opened"));
  if (!S_ISREG (status.st_mode))
    return hl_fail (error, HL_ERROR_FORMAT, _ ("This is a folder or a device, not a recording"));
  if (status.st_size == 0)
    return hl_fail (error, HL_ERROR_FORMAT, _ ("The file is empty"));
  if (status.st_size < HL_EDF_BLOCK_BYTES)
    return hl_fail (error, HL_ERROR_FORMAT,
                    _ ("The file is too short to be an EDF or BDF recording"));
  *file_bytes = status.st_size;
  return TRUE;
}

static gboolean
read_header (HlRecording *self, gint64 file_bytes, GError **error)
{
  char block[HL_EDF_BLOCK_BYTES];
  g_autofree char *bytes = NULL;
  gsize length;

  if (!hl_recording_read_bytes (self, 0, sizeof block, block, error))
    return FALSE;
  length = hl_edf_header_get_length (block, file_bytes, error);
  if (length == 0)
    return FALSE;
  bytes = g_malloc (length);
  return hl_recording_read_bytes (self, 0, length, bytes, error)
         && hl_edf_header_parse (&self->header, bytes, file_bytes, self->warnings, error);
}

static gboolean
take_fingerprint (HlRecording *self, GError **error)
{
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA256);
  guint8 bytes[FINGERPRINT_BYTES];

  /* Records 0, 1, 3, 7…: the very first are often a calibration that every night shares. */
  for (guint i = 0; i < FINGERPRINT_RECORDS && (1 << i) <= self->header.n_records; i++)
    for (guint signal = 0; signal < MIN (self->header.channels->len, FINGERPRINT_SIGNALS); signal++)
      {
        const HlEdfChannel *channel = hl_recording_get_channel (self, signal);
        const gsize length =
            MIN (sizeof bytes, channel->samples_per_record * self->header.bytes_per_sample);

        if (!hl_recording_read_bytes (
                self, hl_recording_get_record_offset (self, (1 << i) - 1) + channel->offset_bytes,
                length, bytes, error))
          return FALSE;
        g_checksum_update (checksum, bytes, length);
      }
  self->fingerprint = g_strdup (g_checksum_get_string (checksum));
  return TRUE;
}

HlRecording *
hl_recording_open (const char *path, GError **error)
{
  g_autoptr (HlRecording) self = g_atomic_rc_box_new0 (HlRecording);
  gint64 file_bytes = 0;

  self->path = g_canonicalize_filename (path, NULL);
  self->runs = g_array_new (FALSE, FALSE, sizeof (HlRecordRun));
  self->gaps = g_array_new (FALSE, FALSE, sizeof (HlSpan));
  self->warnings = g_ptr_array_new_with_free_func (g_free);
  if (!open_file (self, &file_bytes, error) || !read_header (self, file_bytes, error)
      || !hl_recording_lay_out_time (self, error) || !take_fingerprint (self, error))
    return NULL;
  g_ptr_array_add (self->warnings, NULL);
  return g_steal_pointer (&self);
}

HlRecording *
hl_recording_ref (HlRecording *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
recording_clear (gpointer data)
{
  HlRecording *self = data;

  if (self->fd >= 0)
    g_close (self->fd, NULL);
  hl_edf_header_clear (&self->header);
  g_array_unref (self->runs);
  g_array_unref (self->gaps);
  g_ptr_array_unref (self->warnings);
  g_free (self->fingerprint);
  g_free (self->path);
}

void
hl_recording_unref (HlRecording *self)
{
  g_atomic_rc_box_release_full (self, recording_clear);
}

const char *
hl_recording_get_path (const HlRecording *self)
{
  return self->path;
}

double
hl_recording_get_duration_s (const HlRecording *self)
{
  return self->duration_s;
}

GDateTime *
hl_recording_get_start (const HlRecording *self)
{
  return self->header.start;
}

const char *
hl_recording_get_patient (const HlRecording *self)
{
  return self->header.patient;
}

gboolean
hl_recording_is_synthetic (const HlRecording *self)
{
  return self->header.synthetic;
}

guint
hl_recording_get_n_signals (const HlRecording *self)
{
  return self->header.channels->len;
}

const HlSignal *
hl_recording_get_signal (const HlRecording *self, guint signal)
{
  g_assert (signal < self->header.channels->len);

  return &hl_recording_get_channel (self, signal)->signal;
}

const HlSpan *
hl_recording_get_gaps (const HlRecording *self, guint *n_gaps)
{
  *n_gaps = self->gaps->len;
  return (const HlSpan *) self->gaps->data;
}

const char *const *
hl_recording_get_warnings (const HlRecording *self)
{
  return (const char *const *) self->warnings->pdata;
}

const char *
hl_recording_get_fingerprint (HlRecording *self)
{
  return self->fingerprint;
}

guint
hl_recording_get_n_epochs (const HlRecording *self)
{
  /* A duration is a product of decimal fractions, and may fall just short. */
  return self->duration_s / HL_EPOCH_S + 1e-6;
}
