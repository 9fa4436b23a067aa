#include "base/hl-error.h"
#include "io/hl-edf-annotations.h"
#include "io/hl-limits.h"
#include "io/hl-recording-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define STAMP_BYTES 40
/* A stamp this close to where it should be is a recorder's rounding, not a gap. */
#define JITTER_S 0.1

static gsize
get_channel_bytes (const HlRecording *self, const HlEdfChannel *channel)
{
  return (gsize) channel->samples_per_record * self->header.bytes_per_sample;
}

/* Returns: NAN for a record without a readable stamp, which is then taken to follow on. */
static double
read_stamp (const HlRecording *self, gint64 record)
{
  const HlEdfChannel *channel = &g_array_index (self->header.annotations, HlEdfChannel, 0);
  const gsize length = MIN (STAMP_BYTES, get_channel_bytes (self, channel));
  char bytes[STAMP_BYTES];

  if (!hl_recording_read_bytes (
          self, hl_recording_get_record_offset (self, record) + channel->offset_bytes, length,
          bytes, NULL))
    return NAN;
  return hl_edf_parse_record_onset (bytes, length) - self->origin_s;
}

static void
find_runs (HlRecording *self)
{
  const double record_s = self->header.record_s;
  HlRecordRun run = { .n_records = 1 };
  gboolean goes_back = FALSE;

  for (gint64 record = 1; record < self->header.n_records; record++)
    {
      const double end_s = run.onset_s + run.n_records * record_s;
      const double late_s = read_stamp (self, record) - end_s;

      if (late_s >= MIN (JITTER_S, record_s / 2))
        {
          g_array_append_val (self->runs, run);
          g_array_append_val (self->gaps, ((HlSpan){ end_s, late_s }));
          run = (HlRecordRun){ .first_record = record, .onset_s = end_s + late_s };
        }
      goes_back |= late_s <= -JITTER_S;
      run.n_records++;
    }
  g_array_append_val (self->runs, run);

  if (goes_back)
    g_ptr_array_add (self->warnings, g_strdup (_ ("Some records’ time stamps run backwards; those "
                                                  "records were placed one after the other.")));
  if (self->gaps->len > 0 && !self->header.discontinuous)
    g_ptr_array_add (self->warnings, g_strdup (_ ("The reserved field says continuous, but the "
                                                  "records’ time stamps show gaps.")));
}

static void
move_start_to_first_record (HlRecording *self)
{
  const double first_s = read_stamp (self, 0);

  if (!(fabs (first_s) <= HL_MAX_DURATION_S))
    return;
  self->origin_s = first_s;
  if (self->header.start != NULL)
    {
      g_autoptr (GDateTime) stated = self->header.start;

      self->header.start = g_date_time_add_seconds (stated, first_s);
    }
  if (fabs (first_s) >= 1)
    g_ptr_array_add (self->warnings,
                     g_strdup_printf (_ ("The start time was moved by %g s, to the first record’s "
                                         "time stamp."),
                                      first_s));
}

/* Where the last record is on time, none before it can be late, and they need not be read. */
static gboolean
may_have_gaps (const HlRecording *self)
{
  const gint64 last = self->header.n_records - 1;
  const double late_s = read_stamp (self, last) - last * self->header.record_s;

  return fabs (late_s) >= MIN (JITTER_S, self->header.record_s / 2)
         || (isnan (late_s) && self->header.discontinuous);
}

static gboolean
check_duration (double duration_s, GError **error)
{
  return duration_s <= HL_MAX_DURATION_S
         || hl_fail (error, HL_ERROR_LIMIT, _ ("The recording lasts %.0f h; the limit is %d h"),
                     ceil (duration_s / 3600), HL_MAX_DURATION_H);
}

gboolean
hl_recording_lay_out_time (HlRecording *self, GError **error)
{
  const HlEdfHeader *header = &self->header;
  const gboolean has_signals = header->channels->len > 0;
  const gboolean has_stamps = has_signals && header->annotations->len > 0;
  const HlRecordRun whole = { .n_records = header->n_records };
  const HlRecordRun *last;

  if (has_signals && !check_duration (header->n_records * header->record_s, error))
    return FALSE;
  if (has_stamps)
    move_start_to_first_record (self);
  if (has_stamps && may_have_gaps (self))
    find_runs (self);
  else
    g_array_append_val (self->runs, whole);

  last = &g_array_index (self->runs, HlRecordRun, self->runs->len - 1);
  self->duration_s = has_signals ? last->onset_s + last->n_records * header->record_s : 0;
  if (!check_duration (self->duration_s, error))
    return FALSE;

  for (guint i = 0; i < header->channels->len; i++)
    {
      HlSignal *signal = &hl_recording_get_channel (self, i)->signal;

      signal->n_samples = signal->usable ? llround (self->duration_s * signal->rate_hz) : 0;
    }
  if (self->gaps->len > 0)
    g_ptr_array_add (self->warnings,
                     g_strdup_printf (ngettext ("The recording has %u gap, which stays unscored.",
                                                "The recording has %u gaps, which stay unscored.",
                                                self->gaps->len),
                                      self->gaps->len));
  return TRUE;
}

GArray *
hl_recording_read_annotations (HlRecording *self, GCancellable *cancellable, GError **error)
{
  g_autoptr (GArray) annotations = hl_annotations_new ();

  for (guint i = 0; i < self->header.annotations->len; i++)
    {
      const HlEdfChannel *channel = &g_array_index (self->header.annotations, HlEdfChannel, i);
      const gsize length = get_channel_bytes (self, channel);
      g_autofree char *bytes = g_malloc (length);

      for (gint64 record = 0; record < self->header.n_records; record++)
        {
          const gint64 offset =
              hl_recording_get_record_offset (self, record) + channel->offset_bytes;

          if (g_cancellable_set_error_if_cancelled (cancellable, error)
              || !hl_recording_read_bytes (self, offset, length, bytes, error))
            return NULL;
          hl_edf_parse_annotations (bytes, length, self->origin_s, annotations);
          if (annotations->len > HL_MAX_ANNOTATIONS)
            {
              hl_fail (error, HL_ERROR_LIMIT, _ ("The file has more than %d annotations"),
                       HL_MAX_ANNOTATIONS);
              return NULL;
            }
        }
    }
  g_array_sort (annotations, hl_annotation_compare_onsets);
  return g_steal_pointer (&annotations);
}
