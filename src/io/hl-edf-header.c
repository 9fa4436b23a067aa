#include "io/hl-edf-header.h"

#include "base/hl-error.h"
#include "io/hl-edf-start.h"
#include "io/hl-limits.h"
#include "io/hl-text.h"
#include "io/hl-unit.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct
{
  guint offset; /* In the first block, or for each signal in the blocks after it */
  guint width;
  const char *name;
} Field;

static const Field patient_field = { 8, 80 };
static const Field recording_field = { 88, 80 };
static const Field date_field = { 168, 8 };
static const Field time_field = { 176, 8 };
static const Field header_bytes_field = { 184, 8, N_ ("number of header bytes") };
static const Field reserved_field = { 192, 44 };
static const Field n_records_field = { 236, 8, N_ ("number of records") };
static const Field record_duration_field = { 244, 8, N_ ("record duration") };
static const Field n_signals_field = { 252, 4, N_ ("number of signals") };

static const Field label_field = { 0, 16 };
static const Field unit_field = { 96, 8 };
static const Field physical_min_field = { 104, 8, N_ ("physical minimum") };
static const Field physical_max_field = { 112, 8, N_ ("physical maximum") };
static const Field digital_min_field = { 120, 8, N_ ("digital minimum") };
static const Field digital_max_field = { 128, 8, N_ ("digital maximum") };
static const Field n_samples_field = { 216, 8, N_ ("number of samples per record") };

typedef struct
{
  const char *bytes;
  guint n_signals;
  GPtrArray *warnings; /* (nullable) */
} Reader;

#define WHOLE_FILE G_MAXUINT

static char *
read_text (const Reader *reader, const Field *field, guint signal)
{
  const gsize offset = signal == WHOLE_FILE ? field->offset
                                            : HL_EDF_BLOCK_BYTES + field->offset * reader->n_signals
                                                  + field->width * signal;

  return hl_text_from_field (reader->bytes + offset, field->width);
}

/* Each sentence stands once, though a fault may recur in every signal. */
G_GNUC_PRINTF (2, 3)
static void
warn (const Reader *reader, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list arguments;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  if (reader->warnings != NULL
      && !g_ptr_array_find_with_equal_func (reader->warnings, text, g_str_equal, NULL))
    g_ptr_array_add (reader->warnings, g_steal_pointer (&text));
}

static double
read_number (const Reader *reader, const Field *field, guint signal)
{
  g_autofree char *text = read_text (reader, field, signal);
  const double value = hl_text_to_number (text);

  if (!isnan (value) && strchr (text, ',') != NULL)
    warn (reader, _ ("The field “%s” has a decimal comma, which was read as a point."),
          _ (field->name));
  return value;
}

static gboolean
fail_field (const Reader *reader, const Field *field, guint signal, GError **error)
{
  g_autofree char *text = read_text (reader, field, signal);

  return hl_fail (error, HL_ERROR_DAMAGED, _ ("The header is damaged: its %s is “%s”"),
                  _ (field->name), text);
}

static gboolean
is_count (double value)
{
  return value >= 0 && value == floor (value);
}

gboolean
hl_edf_header_sniff (const char *block)
{
  const Reader reader = { block };
  g_autofree char *version = hl_text_from_field (block, 8);

  if (memcmp (block, "\377BIOSEMI", 8) == 0)
    return TRUE;
  /* A list of stages may start with a 0 too, but then has line ends. */
  return g_str_equal (version, "0") && memchr (block, '\n', 8) == NULL
         && (memchr (block, '\n', HL_EDF_BLOCK_BYTES) == NULL
             || read_number (&reader, &header_bytes_field, WHOLE_FILE) >= HL_EDF_BLOCK_BYTES);
}

gsize
hl_edf_header_get_length (const char *block, gint64 file_bytes, GError **error)
{
  const Reader reader = { block };
  const double n_signals = read_number (&reader, &n_signals_field, WHOLE_FILE);

  if (!hl_edf_header_sniff (block))
    return hl_fail (error, HL_ERROR_FORMAT, _ ("This is not an EDF or BDF recording"));
  if (!is_count (n_signals) || n_signals < 1)
    return fail_field (&reader, &n_signals_field, WHOLE_FILE, error);
  if (n_signals > HL_MAX_SIGNALS)
    return hl_fail (error, HL_ERROR_LIMIT, _ ("The header claims %.0f signals; the limit is %d"),
                    n_signals, HL_MAX_SIGNALS);
  if ((n_signals + 1) * HL_EDF_BLOCK_BYTES > file_bytes)
    return hl_fail (error, HL_ERROR_DAMAGED,
                    _ ("The file is cut short: it ends within the header of its %.0f signals"),
                    n_signals);
  return ((gsize) n_signals + 1) * HL_EDF_BLOCK_BYTES;
}

static void
read_scale (const Reader *reader, guint index, guint bytes_per_sample, HlEdfChannel *channel)
{
  HlSignal *signal = &channel->signal;
  const double full_scale = 1 << (8 * bytes_per_sample - 1);
  const double digital_min = read_number (reader, &digital_min_field, index);
  const double digital_max = read_number (reader, &digital_max_field, index);
  const double first = read_number (reader, &physical_min_field, index);
  const double second = read_number (reader, &physical_max_field, index);

  channel->gain = (second - first) / (digital_max - digital_min);
  channel->offset = first - channel->gain * digital_min;
  signal->physical_min = MIN (first, second);
  signal->physical_max = MAX (first, second);
  signal->resolution = fabs (channel->gain);

  /* Beyond this, powers of the samples would overflow a float. */
  signal->usable =
      signal->resolution > 0 && signal->resolution * full_scale + fabs (channel->offset) < 1e15;
  if (!signal->usable)
    warn (reader,
          digital_min == digital_max || isnan (digital_min + digital_max)
              ? _ ("“%s” is disabled: its digital minimum and maximum give no scale.")
              : _ ("“%s” is disabled: its physical minimum and maximum give no scale."),
          signal->label);
  else if (digital_max >= full_scale || digital_min < -full_scale)
    warn (reader, _ ("The digital minimum or maximum of “%s” is beyond what a sample can hold."),
          signal->label);
}

static void
channel_clear (gpointer data)
{
  HlEdfChannel *channel = data;

  g_free (channel->signal.label);
  g_free (channel->signal.unit);
}

static void
add_channel (HlEdfHeader *self, const Reader *reader, guint index, guint samples_per_record)
{
  HlEdfChannel channel = { .offset_bytes = self->record_bytes,
                           .samples_per_record = samples_per_record,
                           .signal.label = read_text (reader, &label_field, index),
                           .signal.unit = read_text (reader, &unit_field, index) };
  HlSignal *signal = &channel.signal;

  self->record_bytes += (gsize) samples_per_record * self->bytes_per_sample;
  if (g_ascii_strcasecmp (signal->label, "EDF Annotations") == 0
      || g_ascii_strcasecmp (signal->label, "BDF Annotations") == 0)
    {
      g_array_append_val (self->annotations, channel);
      return;
    }

  read_scale (reader, index, self->bytes_per_sample, &channel);
  signal->uv_per_unit = hl_unit_get_microvolts (signal->unit);
  signal->rate_hz = self->record_s > 0 ? samples_per_record / self->record_s : 0;
  if (samples_per_record == 0)
    warn (reader, _ ("“%s” is disabled: its number of samples per record is 0."), signal->label);
  else if (signal->rate_hz > HL_MAX_RATE_HZ)
    warn (reader, _ ("“%s” is disabled: its sampling rate is above %d Hz."), signal->label,
          HL_MAX_RATE_HZ);
  signal->usable &= samples_per_record > 0 && signal->rate_hz <= HL_MAX_RATE_HZ;
  g_array_append_val (self->channels, channel);
}

static gboolean
read_channels (HlEdfHeader *self, const Reader *reader, GError **error)
{
  for (guint index = 0; index < reader->n_signals; index++)
    {
      const double n_samples = read_number (reader, &n_samples_field, index);

      if (!is_count (n_samples))
        return fail_field (reader, &n_samples_field, index, error);
      if (self->record_bytes + n_samples * self->bytes_per_sample
          > HL_MAX_RECORD_MB * HL_BYTES_PER_MB)
        return hl_fail (error, HL_ERROR_LIMIT, _ ("The header claims records of more than %d MB"),
                        HL_MAX_RECORD_MB);
      add_channel (self, reader, index, (guint) n_samples);
    }

  if (self->record_bytes == 0)
    return fail_field (reader, &n_samples_field, 0, error);
  /* Only a file of annotations alone may have records without a duration. */
  if (!(self->record_s > 0) && self->channels->len > 0)
    return fail_field (reader, &record_duration_field, WHOLE_FILE, error);
  return TRUE;
}

/* The file's length is believed before the header, which recorders often fail to finish. */
static gboolean
count_records (HlEdfHeader *self, const Reader *reader, gint64 file_bytes, GError **error)
{
  g_autofree char *stated = read_text (reader, &n_records_field, WHOLE_FILE);
  const gint64 data_bytes = file_bytes - self->header_bytes;
  const guint n_spare_bytes = data_bytes % self->record_bytes;

  self->n_records = data_bytes / self->record_bytes;
  if (self->n_records == 0)
    return hl_fail (error, HL_ERROR_DAMAGED,
                    _ ("The file is cut short: it holds not even one whole record"));

  if (hl_text_to_number (stated) != self->n_records)
    warn (reader, _ ("The number of records is “%s” in the header, but the file holds %.0f."),
          stated, (double) self->n_records);
  if (n_spare_bytes > 0)
    warn (reader,
          ngettext ("%u byte after the last whole record was left out.",
                    "%u bytes after the last whole record were left out.", n_spare_bytes),
          n_spare_bytes);
  return TRUE;
}

/* EDF+ has "code sex birthdate name", with X for what is unknown; older files have free text. */
static char *
read_patient (const Reader *reader)
{
  g_autofree char *text = read_text (reader, &patient_field, WHOLE_FILE);
  g_auto (GStrv) words = g_strsplit (text, " ", -1);
  const guint n_words = g_strv_length (words);
  const gboolean has_subfields = n_words >= 4 && strlen (words[1]) == 1;
  const char *name = text;

  if (has_subfields)
    name = words[strspn (words[3], "X,_") < strlen (words[3]) ? 3 : 0];
  if (strspn (name, "X ") == strlen (name) || (!has_subfields && g_str_has_suffix (text, " X X")))
    return g_strdup ("");
  return g_strdelimit (g_strdup (name), "_", ' ');
}

static void
read_identity (HlEdfHeader *self, const Reader *reader)
{
  g_autofree char *recording = read_text (reader, &recording_field, WHOLE_FILE);
  g_autofree char *date = read_text (reader, &date_field, WHOLE_FILE);
  g_autofree char *time = read_text (reader, &time_field, WHOLE_FILE);

  self->patient = read_patient (reader);
  self->synthetic = strstr (recording, HL_SYNTHETIC_MARK) != NULL;
  self->start = hl_edf_parse_start (date, time, recording, reader->warnings);
}

gboolean
hl_edf_header_parse (HlEdfHeader *self, const char *bytes, gint64 file_bytes, GPtrArray *warnings,
                     GError **error)
{
  Reader reader = { .bytes = bytes, .warnings = warnings };
  g_autofree char *reserved = read_text (&reader, &reserved_field, WHOLE_FILE);

  reader.n_signals = (guint) read_number (&reader, &n_signals_field, WHOLE_FILE);
  self->header_bytes = (gsize) (reader.n_signals + 1) * HL_EDF_BLOCK_BYTES;
  self->bytes_per_sample = bytes[0] == '\377' ? 3 : 2;
  self->discontinuous = strstr (reserved, "DF+D") != NULL;
  self->record_s = read_number (&reader, &record_duration_field, WHOLE_FILE);
  self->channels = g_array_new (FALSE, FALSE, sizeof (HlEdfChannel));
  self->annotations = g_array_new (FALSE, FALSE, sizeof (HlEdfChannel));
  g_array_set_clear_func (self->channels, channel_clear);
  g_array_set_clear_func (self->annotations, channel_clear);

  read_identity (self, &reader);
  if (read_number (&reader, &header_bytes_field, WHOLE_FILE) != self->header_bytes)
    warn (&reader, _ ("The number of header bytes is wrong; that of the signals was used."));
  if (!read_channels (self, &reader, error) || !count_records (self, &reader, file_bytes, error))
    return FALSE;
  if (strstr (reserved, "DF+") != NULL && self->annotations->len == 0)
    warn (&reader, _ ("The reserved field says EDF+, but there is no annotation signal."));
  return TRUE;
}

void
hl_edf_header_clear (HlEdfHeader *self)
{
  g_clear_pointer (&self->patient, g_free);
  g_clear_pointer (&self->start, g_date_time_unref);
  g_clear_pointer (&self->channels, g_array_unref);
  g_clear_pointer (&self->annotations, g_array_unref);
}
