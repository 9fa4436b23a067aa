/* Opening and measuring, off the main thread. */
#include "app/hl-session-private.h"
#include "base/hl-error.h"
#include "io/hl-file.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define PROGRESS_INTERVAL_MS 80

typedef struct
{
  char *path;
  HlRecovery recovery;
  HlRecording *recording;
  HlStore *store;
  HlStudy *study;
  gboolean has_last_good;
} Opening;

typedef struct
{
  HlMontage *montage;
  gboolean wants_annotations;
  GArray *annotations;
  HlMeasurements *measurements;
} Measuring;

static gboolean
show_progress_cb (gpointer data)
{
  HlSession *self = data;

  self->state.progress = g_atomic_int_get (&self->permille) / 1000.0;
  hl_session_emit (self, HL_CHANGED_STATUS);
  return G_SOURCE_CONTINUE;
}

static GTask *
begin_work (HlSession *self, GAsyncReadyCallback callback, gpointer user_data)
{
  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  self->cancellable = g_cancellable_new ();
  g_atomic_int_set (&self->permille, 0);
  if (self->progress_source == 0)
    self->progress_source = g_timeout_add (PROGRESS_INTERVAL_MS, show_progress_cb, self);
  self->state.progress = 0;
  return g_task_new (self, self->cancellable, callback, user_data);
}

static void
end_work (HlSession *self)
{
  g_clear_handle_id (&self->progress_source, g_source_remove);
  self->state.progress = NAN;
}

void
hl_session_cancel (HlSession *self)
{
  g_cancellable_cancel (self->cancellable);
}

static char *
get_position_path (HlSession *self)
{
  return g_strdup_printf ("%s/hypnolens/positions/%s.json", g_get_user_data_dir (),
                          hl_recording_get_fingerprint (self->state.recording));
}

void
hl_session_close (HlSession *self)
{
  g_autofree char *path = self->state.recording != NULL ? get_position_path (self) : NULL;
  g_autoptr (JsonNode) root = json_node_init_object (json_node_alloc (), NULL);
  g_autoptr (JsonObject) object = json_object_new ();

  hl_session_cancel (self);
  end_work (self);
  json_object_set_int_member (object, "epoch", self->state.epoch + 1);
  json_node_set_object (root, object);
  if (path != NULL)
    hl_file_write_setting (path, root, NULL);
}

/* Where the user last was, or else where the last edit was made. */
static void
restore_position (HlSession *self)
{
  const GArray *history = hl_study_get_history (self->state.study);
  g_autofree char *path = get_position_path (self);
  g_autoptr (JsonNode) root = hl_file_read_json (path, NULL);
  double epoch = hl_json_get_number (hl_json_as_object (root), "epoch");

  if (isnan (epoch) && history->len > 0)
    epoch = g_array_index (history, HlChange, history->len - 1).last_epoch;
  if (epoch >= 1)
    hl_session_go_to_time (self, (epoch - 1) * HL_EPOCH_S);
}

static void
report_cb (double fraction, gpointer session)
{
  g_atomic_int_set (&HL_SESSION (session)->permille, (int) (1000 * fraction));
}

static void
measuring_free (gpointer data)
{
  Measuring *self = data;

  hl_montage_unref (self->montage);
  g_clear_pointer (&self->annotations, g_array_unref);
  g_clear_pointer (&self->measurements, hl_measurements_unref);
  g_free (self);
}

static void
measure_in_thread (GTask *task, gpointer session, gpointer data, GCancellable *cancellable)
{
  Measuring *self = data;
  GError *error = NULL;

  self->measurements =
      hl_measure (self->montage, &(HlProgress){ cancellable, report_cb, session }, &error);
  if (self->wants_annotations)
    self->annotations =
        hl_recording_read_annotations (hl_montage_get_recording (self->montage), cancellable, NULL);
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
}

static void
measured_cb (GObject *object, GAsyncResult *result, gpointer unused)
{
  HlSession *self = HL_SESSION (object);
  HlSessionState *state = &self->state;
  Measuring *measuring = g_task_get_task_data (G_TASK (result));

  if (g_task_get_cancellable (G_TASK (result)) != self->cancellable)
    return;
  end_work (self);
  if (measuring->annotations != NULL)
    {
      state->annotations = g_steal_pointer (&measuring->annotations);
      state->annotated_lights = hl_lights_find (state->annotations);
    }
  if (g_task_propagate_boolean (G_TASK (result), &state->scoring_error))
    hl_study_set_measurements (state->study, measuring->measurements, &state->scoring_error);
  g_clear_pointer (&state->preview, hl_scoring_unref);
  hl_session_emit (self, HL_CHANGED_ALL);
}

void
hl_session_measure (HlSession *self)
{
  g_autoptr (GTask) task = begin_work (self, measured_cb, NULL);
  Measuring *measuring = g_new0 (Measuring, 1);

  g_clear_error (&self->state.scoring_error);
  measuring->montage = hl_montage_ref (self->state.montage);
  measuring->wants_annotations = self->state.annotations == NULL;
  g_task_set_task_data (task, measuring, measuring_free);
  g_task_run_in_thread (task, measure_in_thread);
  hl_session_emit (self, HL_CHANGED_STATUS);
}

void
hl_session_follow_montage (HlSession *self)
{
  HlSessionState *state = &self->state;
  const HlMontageChoice *choice = hl_study_get_review (state->study)->montage;
  g_autoptr (JsonNode) node = choice != NULL ? hl_montage_choice_to_json (choice) : NULL;
  g_autofree char *source = node != NULL ? json_to_string (node, FALSE) : g_strdup ("");
  g_autoptr (HlMontageChoice) by_labels = hl_montage_choice_new ();
  g_autoptr (HlMontage) old = NULL;
  g_autoptr (GError) error = NULL;

  if (g_strcmp0 (source, self->montage_source) == 0)
    return;
  g_free (self->montage_source);
  self->montage_source = g_steal_pointer (&source);
  old = state->montage;
  state->montage = hl_montage_new (state->recording, choice, &error);
  if (state->montage == NULL)
    {
      hl_session_say (self, "%s", error->message);
      state->montage = hl_montage_new (state->recording, by_labels, NULL);
    }
  g_clear_pointer (&state->channels, g_array_unref);
  state->channels = hl_channels_load (state->montage);
  hl_session_emit (self, HL_CHANGED_CHANNELS);
  hl_session_measure (self);
}

static void
opening_free (gpointer data)
{
  Opening *self = data;

  g_clear_pointer (&self->study, hl_study_free);
  g_clear_pointer (&self->store, hl_store_free);
  g_clear_pointer (&self->recording, hl_recording_unref);
  g_free (self->path);
  g_free (self);
}

static void
open_in_thread (GTask *task, gpointer session, gpointer data, GCancellable *cancellable)
{
  Opening *self = data;
  GError *error = NULL;

  self->recording = hl_recording_open (self->path, &error);
  if (self->recording != NULL && hl_recording_get_n_signals (self->recording) == 0)
    hl_fail (&error, HL_ERROR_FORMAT,
             _ ("The file holds only annotations. Open its recording, and then import it."));
  if (error == NULL)
    {
      self->store = hl_store_new (self->recording);
      self->study = hl_store_load (self->store, self->recovery, &error);
      self->has_last_good = self->study == NULL && hl_store_has_last_good (self->store);
    }
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
}

void
hl_session_open_async (HlSession *self, const char *path, HlRecovery recovery,
                       GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = begin_work (self, callback, user_data);
  Opening *opening = g_new0 (Opening, 1);

  opening->path = g_strdup (path);
  opening->recovery = recovery;
  g_task_set_task_data (task, opening, opening_free);
  g_task_run_in_thread (task, open_in_thread);
  hl_session_emit (self, HL_CHANGED_STATUS);
}

gboolean
hl_session_open_finish (HlSession *self, GAsyncResult *result, HlStudyFault *fault, GError **error)
{
  Opening *opening = g_task_get_task_data (G_TASK (result));
  HlSessionState *state = &self->state;

  end_work (self);
  if (!g_task_propagate_boolean (G_TASK (result), error))
    {
      *fault = (HlStudyFault){ opening->store != NULL && opening->study == NULL,
                               opening->has_last_good };
      hl_session_emit (self, HL_CHANGED_STATUS);
      return FALSE;
    }
  state->recording = g_steal_pointer (&opening->recording);
  state->store = g_steal_pointer (&opening->store);
  state->study = g_steal_pointer (&opening->study);
  state->n_epochs = hl_recording_get_n_epochs (state->recording);
  hl_session_follow_montage (self);
  restore_position (self);
  if (opening->recovery != HL_RECOVER_NOT)
    hl_session_save (self);
  hl_session_emit (self, HL_CHANGED_ALL);
  return TRUE;
}
