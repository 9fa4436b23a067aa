/* An EDF, EDF+ or BDF file, open for reading only. Any thread may use it, several at once.
 * Times are seconds from the recording's start, gaps included. */

#pragma once

#include "io/hl-annotation.h"

#include <gio/gio.h>

/* In the recording field of a night that Hypnolens made up. */
#define HL_SYNTHETIC_MARK "Hypnolens-synthetic"

typedef struct _HlRecording HlRecording;

typedef struct
{
  char *label; /* UTF-8, trimmed */
  char *unit;  /* UTF-8, trimmed, as the file spells it */
  double rate_hz;
  gint64 n_samples; /* Over the whole duration, gaps included */
  double physical_min;
  double physical_max;
  double resolution;  /* One digital step, in @unit */
  double uv_per_unit; /* 0 unless @unit is a voltage */
  gboolean usable;    /* FALSE where the header's entry is beyond repair */
} HlSignal;

typedef struct
{
  double onset_s;
  double duration_s;
} HlSpan;

/* Sample i of a signal lies at i / rate_hz. Samples in a gap or outside the recording read as 0. */
typedef struct
{
  guint signal;
  gint64 first_sample;
  gsize n_samples;
  float *samples; /* (out): in the signal's own unit */
} HlSignalRead;

/* Whether the file starts as a recording does, whatever its name. */
gboolean hl_recording_sniff (const char *path);

/* Fails with a message that names the cause but not the file. A file of annotations alone opens,
 * with no signals. */
HlRecording *hl_recording_open (const char *path, GError **error);
HlRecording *hl_recording_ref (HlRecording *self);
void hl_recording_unref (HlRecording *self);

const char *hl_recording_get_path (const HlRecording *self);
double hl_recording_get_duration_s (const HlRecording *self);
/* Whole epochs. */
guint hl_recording_get_n_epochs (const HlRecording *self);

/* Returns: (transfer none) (nullable): the wall-clock start, held as UTC. */
GDateTime *hl_recording_get_start (const HlRecording *self);

/* Returns: the patient's name or code for display, or "" where the file has none. */
const char *hl_recording_get_patient (const HlRecording *self);

/* Whether `hypnolens-cli demo` made it. */
gboolean hl_recording_is_synthetic (const HlRecording *self);

/* Annotation signals are not counted. */
guint hl_recording_get_n_signals (const HlRecording *self);
const HlSignal *hl_recording_get_signal (const HlRecording *self, guint signal);

const HlSpan *hl_recording_get_gaps (const HlRecording *self, guint *n_gaps);

/* Returns: (transfer none): one sentence for each repair, naming the field. */
const char *const *hl_recording_get_warnings (const HlRecording *self);

/* Returns: (transfer none): a digest that tells recordings apart, survives renaming and
 * anonymising, and reveals nothing of the patient. */
const char *hl_recording_get_fingerprint (HlRecording *self);

/* Serves all @reads in one pass over the records, so they should cover about the same time. */
gboolean hl_recording_read (HlRecording *self, const HlSignalRead *reads, guint n_reads,
                            GError **error);

/* Reads the whole file. Returns: (transfer full) (element-type HlAnnotation): in order of onset. */
GArray *hl_recording_read_annotations (HlRecording *self, GCancellable *cancellable,
                                       GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlRecording, hl_recording_unref)
