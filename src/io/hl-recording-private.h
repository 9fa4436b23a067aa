/* Shared by the files that open a recording and read from it. */

#pragma once

#include "io/hl-edf-header.h"

/* Records that follow one another without a gap. */
typedef struct
{
  gint64 first_record;
  gint64 n_records;
  double onset_s;
} HlRecordRun;

struct _HlRecording
{
  char *path;
  int fd;
  HlEdfHeader header;
  double origin_s; /* The first record's time stamp */
  double duration_s;
  GArray *runs; /* (element-type HlRecordRun) */
  GArray *gaps; /* (element-type HlSpan) */
  GPtrArray *warnings;
  char *fingerprint;
};

gboolean hl_recording_read_bytes (const HlRecording *self, gint64 offset, gsize length,
                                  gpointer bytes, GError **error);

static inline gint64
hl_recording_get_record_offset (const HlRecording *self, gint64 record)
{
  return self->header.header_bytes + record * self->header.record_bytes;
}

static inline HlEdfChannel *
hl_recording_get_channel (const HlRecording *self, guint signal)
{
  return &g_array_index (self->header.channels, HlEdfChannel, signal);
}

/* Fills the origin, runs, gaps and duration from the records' time stamps. */
gboolean hl_recording_lay_out_time (HlRecording *self, GError **error);
