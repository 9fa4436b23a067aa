#include "base/hl-vector.h"
#include "io/hl-recording-private.h"

#include <math.h>

/* Small enough to stay in the processor's cache between reading and converting. */
#define BLOCK_BYTES (256 * 1024)
/* Skipping fewer bytes than this costs more, in system calls, than reading them. */
#define WORTH_SKIPPING_BYTES (16 * 1024)

/* The records of a run, and the bytes of each, that some reads need. */
typedef struct
{
  gint64 first_record;
  gint64 end_record;
  gsize first_byte;
  gsize end_byte;
} Extent;

HL_VECTORISED static void
convert_16 (const guint8 *restrict bytes, gsize count, float gain, float offset,
            float *restrict samples)
{
  for (gsize i = 0; i < count; i++)
    {
      gint16 digital;

      memcpy (&digital, bytes + 2 * i, sizeof digital);
      samples[i] = GINT16_FROM_LE (digital) * gain + offset;
    }
}

HL_VECTORISED static void
convert_24 (const guint8 *restrict bytes, gsize count, double gain, double offset,
            float *restrict samples)
{
  for (gsize i = 0; i < count; i++)
    {
      const guint8 *at = bytes + 3 * i;

      samples[i] = (at[0] + at[1] * 256 + (gint8) at[2] * 65536) * gain + offset;
    }
}

/* Where on the recording's time line a record's first sample of a signal lies. */
static gint64
get_first_sample (const HlRecordRun *run, const HlEdfChannel *channel, gint64 record)
{
  return llround (run->onset_s * channel->signal.rate_hz)
         + (record - run->first_record) * channel->samples_per_record;
}

static void
widen_extent (const HlRecording *self, const HlRecordRun *run, const HlSignalRead *read,
              Extent *extent)
{
  const HlEdfChannel *channel = hl_recording_get_channel (self, read->signal);
  const gint64 per_record = channel->samples_per_record;
  gint64 first, end;

  if (!channel->signal.usable)
    return;
  first = read->first_sample - get_first_sample (run, channel, run->first_record);
  end = MIN (first + (gint64) read->n_samples, run->n_records * per_record);
  first = MAX (first, 0);
  if (first >= end)
    return;

  extent->first_record = MIN (extent->first_record, run->first_record + first / per_record);
  extent->end_record = MAX (extent->end_record, run->first_record + (end - 1) / per_record + 1);
  extent->first_byte = MIN (extent->first_byte, channel->offset_bytes);
  extent->end_byte =
      MAX (extent->end_byte, channel->offset_bytes + per_record * self->header.bytes_per_sample);
}

/* @bytes holds the record from its byte @first_byte on. */
static void
convert_record (const HlRecording *self, const HlRecordRun *run, gint64 record, const guint8 *bytes,
                gsize first_byte, const HlSignalRead *read)
{
  const HlEdfChannel *channel = hl_recording_get_channel (self, read->signal);
  gint64 origin, first, end;

  if (!channel->signal.usable)
    return;
  origin = get_first_sample (run, channel, record);
  first = MAX (origin, read->first_sample);
  end = MIN (origin + channel->samples_per_record, read->first_sample + (gint64) read->n_samples);
  if (first >= end)
    return;

  bytes += channel->offset_bytes - first_byte + (first - origin) * self->header.bytes_per_sample;
  if (self->header.bytes_per_sample == 2)
    convert_16 (bytes, end - first, channel->gain, channel->offset,
                read->samples + (first - read->first_sample));
  else
    convert_24 (bytes, end - first, channel->gain, channel->offset,
                read->samples + (first - read->first_sample));
}

static gboolean
read_extent (const HlRecording *self, const HlRecordRun *run, const Extent *extent,
             const HlSignalRead *reads, guint n_reads, GError **error)
{
  const gsize record_bytes = self->header.record_bytes;
  const gsize needed_bytes = extent->end_byte - extent->first_byte;
  const gint64 per_block =
      record_bytes - needed_bytes > WORTH_SKIPPING_BYTES ? 1 : BLOCK_BYTES / record_bytes + 1;
  g_autofree guint8 *block = g_malloc ((per_block - 1) * record_bytes + needed_bytes);

  for (gint64 first = extent->first_record; first < extent->end_record; first += per_block)
    {
      const gint64 count = MIN (per_block, extent->end_record - first);

      if (!hl_recording_read_bytes (
              self, hl_recording_get_record_offset (self, first) + extent->first_byte,
              (count - 1) * record_bytes + needed_bytes, block, error))
        return FALSE;
      for (gint64 i = 0; i < count; i++)
        for (guint read = 0; read < n_reads; read++)
          convert_record (self, run, first + i, block + i * record_bytes, extent->first_byte,
                          &reads[read]);
    }
  return TRUE;
}

gboolean
hl_recording_read (HlRecording *self, const HlSignalRead *reads, guint n_reads, GError **error)
{
  for (guint i = 0; i < n_reads; i++)
    {
      g_return_val_if_fail (reads[i].signal < self->header.channels->len, FALSE);

      if (reads[i].n_samples > 0)
        memset (reads[i].samples, 0, reads[i].n_samples * sizeof (float));
    }

  for (guint r = 0; r < self->runs->len; r++)
    {
      const HlRecordRun *run = &g_array_index (self->runs, HlRecordRun, r);
      Extent extent = { .first_record = G_MAXINT64, .first_byte = G_MAXSIZE };

      for (guint i = 0; i < n_reads; i++)
        widen_extent (self, run, &reads[i], &extent);
      if (extent.first_record < extent.end_record
          && !read_extent (self, run, &extent, reads, n_reads, error))
        return FALSE;
    }
  return TRUE;
}
