/* Shares the blocks of a night out to the cores, and gathers what they find. */
#include "base/hl-error.h"
#include "base/hl-parallel.h"
#include "measure/hl-block-worker.h"
#include "measure/hl-detectors.h"
#include "measure/hl-scalp.h"
#include "signal/hl-statistics.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  HlMeasurements *measurements;
  HlSeconds seconds;
  const HlProgress *progress;
  guint n_blocks;
  GArray **found; /* For each block */
  int next_block;
  GError *error; /* The first */
} Job;

static void
add_columns (HlMeasurements *self, HlRole role, HlQuantity first, HlQuantity last)
{
  for (HlQuantity quantity = first; quantity <= last; quantity++)
    if (self->epochs[role][quantity] == NULL)
      self->epochs[role][quantity] = hl_series_new (self->n_epochs);
}

static void
expect (HlMeasurements *self, HlEventType first, HlEventType last)
{
  for (HlEventType type = first; type <= last; type++)
    if (self->candidates[type] == NULL)
      self->candidates[type] = g_array_new (FALSE, FALSE, sizeof (HlEvent));
}

static void
prepare_eeg (Job *job, HlRole role, const HlLead *lead)
{
  HlMeasurements *self = job->measurements;

  add_columns (self, role, HL_QUANTITY_DELTA, HL_QUANTITY_LINE_LENGTH);
  for (HlRhythm rhythm = 0; rhythm < HL_N_RHYTHMS; rhythm++)
    job->seconds.power[role][rhythm] = hl_series_new (job->seconds.n_seconds);
  expect (self, HL_EVENT_ALPHA, lead->in_microvolts ? HL_EVENT_SLOW_WAVE : HL_EVENT_VERTEX);
  expect (self, HL_EVENT_AROUSAL, HL_EVENT_CLIPPED);
  if (self->spectrogram_role == HL_ROLE_NONE || role == HL_ROLE_CENTRAL)
    self->spectrogram_role = role;
}

static void
prepare (Job *job)
{
  HlMeasurements *self = job->measurements;

  job->seconds.n_seconds = self->n_epochs * HL_EPOCH_S;
  self->spectrogram = hl_series_new ((gsize) self->n_epochs * HL_SPECTROGRAM_BINS);
  for (HlRole role = 0; role < HL_N_ROLES; role++)
    {
      const HlLead *lead = hl_montage_get_lead (self->montage, role);

      if (lead == NULL)
        continue;
      job->seconds.quality[role] = g_new0 (guint8, job->seconds.n_seconds);
      if (hl_role_is_eeg (role))
        prepare_eeg (job, role, lead);
      else if (role == HL_ROLE_CHIN)
        {
          add_columns (self, role, HL_QUANTITY_TONE, HL_QUANTITY_ACTIVITY);
          job->seconds.chin = hl_series_new (job->seconds.n_seconds);
          expect (self, HL_EVENT_LOW_CHIN, HL_EVENT_LOW_CHIN);
        }
      else
        {
          add_columns (self, HL_ROLE_EOG, HL_QUANTITY_DELTA, HL_QUANTITY_GAMMA);
          expect (self, HL_EVENT_REM, HL_EVENT_READING);
        }
    }
  if (job->seconds.quality[HL_ROLE_EOG_LEFT] != NULL
      && job->seconds.quality[HL_ROLE_EOG_RIGHT] != NULL)
    add_columns (self, HL_ROLE_EOG, HL_QUANTITY_CORRELATION, HL_QUANTITY_CORRELATION);
}

static void
work_cb (guint thread, gpointer data)
{
  Job *job = data;
  HlBlockWorker *worker = hl_block_worker_new (job->measurements, &job->seconds);
  GError *error = NULL;
  guint block;

  while (error == NULL && g_atomic_pointer_get (&job->error) == NULL
         && (block = g_atomic_int_add (&job->next_block, 1)) < job->n_blocks)
    {
      job->found[block] = g_array_new (FALSE, FALSE, sizeof (HlEvent));
      if (hl_progress_report (job->progress, (double) block / job->n_blocks, &error))
        hl_block_worker_run (worker, block * HL_BLOCK_EPOCHS, job->found[block], &error);
    }
  if (error != NULL && !g_atomic_pointer_compare_and_exchange (&job->error, NULL, error))
    g_error_free (error);
  hl_block_worker_free (worker);
}

static void
gather (Job *job)
{
  for (guint block = 0; block < job->n_blocks; block++)
    for (guint i = 0; i < job->found[block]->len; i++)
      {
        const HlEvent *event = &g_array_index (job->found[block], HlEvent, i);

        g_array_append_vals (job->measurements->candidates[event->type], event, 1);
      }
  hl_detect_background (job->measurements, &job->seconds);
  job->measurements->scalp_muscle_db =
      hl_measure_scalp_muscle (job->measurements, HL_SCALP_OVER_QUIET);
}

static void
job_clear (Job *job)
{
  for (guint block = 0; block < job->n_blocks; block++)
    g_clear_pointer (&job->found[block], g_array_unref);
  for (HlRole role = 0; role < HL_N_ROLES; role++)
    g_free (job->seconds.quality[role]);
  for (HlRole role = 0; role < HL_N_EEG_ROLES; role++)
    for (HlRhythm rhythm = 0; rhythm < HL_N_RHYTHMS; rhythm++)
      g_free (job->seconds.power[role][rhythm]);
  g_free (job->seconds.chin);
  g_free (job->found);
}

static void
copy_warnings (HlMeasurements *self, const char *const *warnings)
{
  for (; warnings != NULL && *warnings != NULL; warnings++)
    g_ptr_array_add (self->warnings, g_strdup (*warnings));
}

HlMeasurements *
hl_measure (HlMontage *montage, const HlProgress *progress, GError **error)
{
  const HlRecording *recording = hl_montage_get_recording (montage);
  const double duration_s = hl_recording_get_duration_s (recording);
  g_autoptr (HlMeasurements) self = hl_measurements_new (hl_recording_get_n_epochs (recording));
  Job job = { .measurements = self,
              .progress = progress,
              .n_blocks = (self->n_epochs + HL_BLOCK_EPOCHS - 1) / HL_BLOCK_EPOCHS };

  if (!hl_montage_check_scorable (montage, error))
    return NULL;
  if (self->n_epochs == 0)
    {
      hl_fail (error, HL_ERROR_TOO_LITTLE,
               _ ("The recording lasts %g s, which is less than one epoch of 30 s"), duration_s);
      return NULL;
    }

  self->montage = hl_montage_ref (montage);
  copy_warnings (self, hl_recording_get_warnings (recording));
  copy_warnings (self, hl_montage_get_warnings (montage));
  prepare (&job);
  job.found = g_new0 (GArray *, job.n_blocks);
  hl_parallel_for (MIN (hl_parallel_get_threads (), job.n_blocks), work_cb, &job);
  if (job.error == NULL)
    gather (&job);
  else
    g_propagate_error (error, job.error);
  job_clear (&job);
  return job.error == NULL ? g_steal_pointer (&self) : NULL;
}
