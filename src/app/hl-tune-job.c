#include "app/hl-tune-job.h"

#include "tune/hl-adaptation.h"

HlTuneJob *
hl_tune_job_new (HlScoring *start)
{
  HlTuneJob *self = g_new0 (HlTuneJob, 1);

  self->start = hl_scoring_ref (start);
  self->result = start->thresholds;
  self->cancellable = g_cancellable_new ();
  self->iterations = g_async_queue_new_full (g_free);
  hl_tuning_options_init (&self->options);
  return self;
}

static void
job_free (gpointer data)
{
  HlTuneJob *self = data;

  hl_scoring_unref (self->start);
  g_object_unref (self->cancellable);
  g_async_queue_unref (self->iterations);
  g_free (self->warnings);
  g_free (self);
}

static void
report_cb (double fraction, gpointer job)
{
  g_atomic_int_set (&((HlTuneJob *) job)->permille, (int) (1000 * fraction));
}

static void
iterated_cb (const HlSearch *search, gpointer job)
{
  const HlFitness fitness = { search->best_fitness, search->mean_fitness };

  g_async_queue_push (((HlTuneJob *) job)->iterations, g_memdup2 (&fitness, sizeof fitness));
}

static gboolean
tune (HlTuneJob *self, const HlProgress *progress, GError **error)
{
  g_autoptr (HlScoring) start = hl_scoring_vary (self->start, &self->result);
  g_autoptr (HlTuning) tuning = NULL;
  HlTuningOptions watched = self->options;
  HlProgressPart part;

  watched.iterated = iterated_cb;
  watched.user_data = self;
  tuning = hl_tune (start, &watched, hl_progress_part (&part, progress, 0, 2), error);
  if (tuning == NULL)
    return FALSE;
  self->result = tuning->tuned->thresholds;
  g_ptr_array_add (tuning->warnings, NULL);
  self->warnings = g_strjoinv (" ", (char **) tuning->warnings->pdata);
  return hl_tuning_hold_out (&self->start->thresholds, start, &self->options, &self->held_out,
                             hl_progress_part (&part, progress, 1, 2), error);
}

static void
run_in_thread (GTask *task, gpointer unused, gpointer data, GCancellable *cancellable)
{
  HlTuneJob *self = data;
  const HlProgress progress = { cancellable, report_cb, self };
  GError *error = NULL;

  if ((!self->adapts || hl_adapt (self->start, HL_ADAPT_BY_SATUD, &self->result, &progress, &error))
      && (!self->tunes || tune (self, &progress, &error)))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

GTask *
hl_tune_job_start (HlTuneJob *self, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (NULL, self->cancellable, callback, user_data);

  g_task_set_task_data (task, self, job_free);
  g_task_run_in_thread (task, run_in_thread);
  return task;
}
