#include "app/hl-tune-panel.h"

#include "app/hl-convergence.h"
#include "app/hl-seeking.h"
#include "app/hl-threshold-row.h"
#include "app/hl-tune-job.h"
#include "base/hl-format.h"

#include <glib/gi18n-lib.h>

#define SUGGESTIONS 20
#define WATCH_INTERVAL_MS 40

struct _HlTunePanel
{
  HlPanel parent_instance;

  GtkBox *counts;
  GtkStack *guide;
  GtkWidget *guide_start;
  GtkWidget *guide_run;
  GtkLabel *guide_text;
  GtkWidget *start_box;
  GtkSpinButton *samples;
  GtkSpinButton *elite;
  GtkSpinButton *iterations;
  GtkSpinButton *seed;
  GtkCheckButton *adapt_first;
  GtkCheckButton *from_night;
  GtkCheckButton *f_measure;
  GtkDrawingArea *plot;
  GtkWidget *running_box;
  GtkProgressBar *progress;
  GtkLabel *message;
  GtkWidget *preview_box;
  GtkLabel *changes;
  GtkLabel *here;
  GtkLabel *agreement;
  GtkBox *moves;
  GtkEditable *search;
  GtkBox *rows;

  GtkWidget *threshold_rows[HL_N_THRESHOLDS]; /* NULL for one that the night does not use */
  HlScorer *scorer;                           /* For which those rows were made */
  GTask *task;                                /* (nullable): of the job that is running */
  guint watch_source;
  GArray *points; /* (element-type HlFitness) */
};

G_DEFINE_FINAL_TYPE (HlTunePanel, hl_tune_panel, HL_TYPE_PANEL)

static HlScoring *
get_scoring (HlTunePanel *self)
{
  return hl_study_get_scoring (hl_session_get (hl_panel_get_session (self))->study);
}

static void
filter_cb (HlTunePanel *self)
{
  for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
    if (self->threshold_rows[id] != NULL)
      gtk_widget_set_visible (self->threshold_rows[id],
                              g_str_match_string (gtk_editable_get_text (self->search),
                                                  hl_threshold_get_title (id), TRUE));
}

static void
show_rows (HlTunePanel *self, HlSession *session)
{
  const HlScoring *scoring = hl_session_get_shown_scoring (session);
  HlScorer *scorer = scoring != NULL ? scoring->scorer : NULL;

  if (scorer != self->scorer)
    {
      g_clear_pointer (&self->scorer, hl_scorer_unref);
      self->scorer = scorer != NULL ? hl_scorer_ref (scorer) : NULL;
      hl_box_clear (self->rows);
      for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
        {
          self->threshold_rows[id] = scorer != NULL && hl_scorer_uses_threshold (scorer, id)
                                         ? hl_threshold_row_new (session, id)
                                         : NULL;
          if (self->threshold_rows[id] != NULL)
            gtk_box_append (self->rows, self->threshold_rows[id]);
        }
      filter_cb (self);
    }
  for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
    if (self->threshold_rows[id] != NULL)
      hl_threshold_row_refresh (HL_THRESHOLD_ROW (self->threshold_rows[id]));
}

static void
show_counts (HlTunePanel *self, const HlReview *review)
{
  guint counts[HL_N_STAGES + 1] = { 0 };

  for (guint epoch = 0; epoch < review->n_epochs; epoch++)
    counts[review->labels[epoch]]++;
  hl_box_clear (self->counts);
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    {
      g_autofree char *text = g_strdup_printf ("%s  %u", hl_stage_to_string (stage), counts[stage]);

      gtk_box_append (self->counts, hl_label_new (text, counts[stage] > 0 ? NULL : "dim-label"));
    }
}

static void
show_preview (HlTunePanel *self, HlSession *session)
{
  const HlSessionState *state = hl_session_get (session);
  const HlStage now = hl_study_get_stages (state->study)[state->epoch],
                then = state->preview->stages[state->epoch];
  const guint n_changes = hl_seek_count (session, "tuned");

  hl_label_printf (
      self->changes,
      g_dngettext (GETTEXT_PACKAGE, "%u epoch would change", "%u epochs would change", n_changes),
      n_changes);
  gtk_widget_set_visible (GTK_WIDGET (self->here), now != then && !state->blind);
  hl_label_printf (self->here, _ ("This epoch would go from %s to %s."), hl_stage_to_string (now),
                   hl_stage_to_string (then));
}

static void
hl_tune_panel_refresh (HlPanel *panel, HlSession *session, HlChanged changed)
{
  HlTunePanel *self = HL_TUNE_PANEL (panel);
  const HlSessionState *state = hl_session_get (session);
  const gboolean is_free = self->task == NULL && state->preview == NULL;

  if (changed & HL_CHANGED_STUDY)
    {
      show_counts (self, hl_study_get_review (state->study));
      show_rows (self, session);
    }
  gtk_widget_set_sensitive (GTK_WIDGET (self), get_scoring (self) != NULL);
  gtk_stack_set_visible_child (self->guide,
                               state->n_suggestions_left > 0 ? self->guide_run : self->guide_start);
  hl_label_printf (self->guide_text, _ ("Label this epoch (%u to go)"), state->n_suggestions_left);
  gtk_widget_set_visible (self->start_box, is_free);
  gtk_widget_set_sensitive (GTK_WIDGET (self->rows),
                            is_free && hl_study_get_review (state->study)->signed_by == NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->plot),
                          !is_free && (self->task != NULL || self->points->len > 0));
  gtk_widget_set_visible (self->running_box, self->task != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->message), *gtk_label_get_label (self->message) != '\0');
  gtk_widget_set_visible (self->preview_box, state->preview != NULL);
  if (state->preview != NULL)
    show_preview (self, session);
}

static gboolean
watch_cb (gpointer data)
{
  HlTunePanel *self = data;
  HlTuneJob *job = g_task_get_task_data (self->task);

  for (HlFitness *point; (point = g_async_queue_try_pop (job->iterations)) != NULL; g_free (point))
    g_array_append_vals (self->points, point, 1);
  gtk_progress_bar_set_fraction (self->progress, g_atomic_int_get (&job->permille) / 1000.0);
  gtk_widget_queue_draw (GTK_WIDGET (self->plot));
  return G_SOURCE_CONTINUE;
}

static void
show_result (HlTunePanel *self, const HlTuneJob *job)
{
  const HlHeldOut *held_out = &job->held_out;

  if (held_out->n_labels > 0)
    hl_label_printf (self->agreement,
                     _ ("Of %u labels, each held out from the fit in turn, the old thresholds "
                        "match %u and the new ones %u."),
                     held_out->n_labels, held_out->n_right_before, held_out->n_right_after);
  else
    gtk_label_set_label (self->agreement,
                         job->tunes
                             ? _ ("There are too few labels to estimate the agreement.")
                             : _ ("Adapted without labels, so the agreement is not estimated."));
  gtk_label_set_label (self->message, held_out->n_right_after < held_out->n_right_before
                                          ? _ ("The new thresholds do worse on the held-out "
                                               "labels. Label more epochs before you apply them.")
                                      : job->warnings != NULL ? job->warnings
                                                              : "");

  hl_box_clear (self->moves);
  for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
    {
      g_autofree char *from = hl_format_quantity (job->start->thresholds.value[id], NULL);
      g_autofree char *to = hl_format_quantity (job->result.value[id], hl_threshold_get_unit (id));
      g_autofree char *move = g_strconcat (from, " → ", to, NULL);

      if (job->start->thresholds.value[id] != job->result.value[id])
        hl_box_add_pair (self->moves, hl_threshold_get_title (id), move);
    }
}

static void
stop_job (HlTunePanel *self)
{
  if (self->task != NULL)
    g_cancellable_cancel (g_task_get_cancellable (self->task));
  g_clear_handle_id (&self->watch_source, g_source_remove);
  g_clear_object (&self->task);
}

static void
finished_cb (GObject *unused, GAsyncResult *result, gpointer panel)
{
  const HlTuneJob *job = g_task_get_task_data (G_TASK (result));
  HlTunePanel *self = panel; /* May be gone if the job was cancelled */
  g_autoptr (GError) error = NULL;

  if (g_cancellable_is_cancelled (job->cancellable))
    return;
  watch_cb (self);
  if (!g_task_propagate_boolean (G_TASK (result), &error))
    gtk_label_set_label (self->message, error->message);
  else if (get_scoring (self) != NULL && get_scoring (self)->scorer == job->start->scorer)
    {
      show_result (self, job);
      hl_session_set_preview (hl_panel_get_session (self), &job->result);
    }
  stop_job (self);
  hl_panel_refresh (self, HL_CHANGED_STATUS);
}

static void
start_job (HlTunePanel *self, gboolean tunes)
{
  HlTuneJob *job;

  if (self->task != NULL || get_scoring (self) == NULL)
    return;
  job = hl_tune_job_new (get_scoring (self));
  job->tunes = tunes;
  job->adapts = !tunes || gtk_check_button_get_active (self->adapt_first);
  job->options.search.n_samples = gtk_spin_button_get_value_as_int (self->samples);
  job->options.search.elite_rate = gtk_spin_button_get_value (self->elite);
  job->options.search.max_iterations = gtk_spin_button_get_value_as_int (self->iterations);
  job->options.search.seed = gtk_spin_button_get_value_as_int (self->seed);
  job->options.start =
      gtk_check_button_get_active (self->from_night) ? HL_START_NIGHT : HL_START_THRESHOLDS;
  job->options.objective = gtk_check_button_get_active (self->f_measure) ? HL_OBJECTIVE_F_MEASURE
                                                                         : HL_OBJECTIVE_LIKELIHOOD;

  g_array_set_size (self->points, 0);
  gtk_label_set_label (self->message, "");
  self->task = hl_tune_job_start (job, finished_cb, self);
  self->watch_source = g_timeout_add (WATCH_INTERVAL_MS, watch_cb, self);
  hl_session_set_preview (hl_panel_get_session (self), NULL);
  hl_panel_refresh (self, HL_CHANGED_STATUS);
}

void
hl_tune_panel_tune (HlTunePanel *self)
{
  start_job (self, TRUE);
}

static void
adapt_cb (HlTunePanel *self)
{
  start_job (self, FALSE);
}

static void
cancel_cb (HlTunePanel *self)
{
  stop_job (self);
  hl_panel_refresh (self, HL_CHANGED_STATUS);
}

static void
discard_cb (HlTunePanel *self)
{
  gtk_label_set_label (self->message, "");
  hl_session_set_preview (hl_panel_get_session (self), NULL);
  hl_panel_refresh (self, 0);
}

static void
apply_cb (HlTunePanel *self)
{
  HlSession *session = hl_panel_get_session (self);
  const HlScoring *preview = hl_session_get (session)->preview;

  if (preview != NULL && hl_session_set_thresholds (session, &preview->thresholds))
    discard_cb (self);
}

static void
suggest_cb (HlTunePanel *self)
{
  hl_session_suggest (hl_panel_get_session (self), SUGGESTIONS);
}

static void
skip_cb (HlTunePanel *self)
{
  hl_session_skip_suggestion (hl_panel_get_session (self));
}

static void
stop_cb (HlTunePanel *self)
{
  hl_session_suggest (hl_panel_get_session (self), 0);
}

void
hl_tune_panel_show_threshold (HlTunePanel *self, HlThresholdId id)
{
  hl_panel_refresh (self, 0);
  gtk_editable_set_text (self->search, hl_threshold_get_title (id));
  if (self->threshold_rows[id] != NULL)
    hl_threshold_row_focus (HL_THRESHOLD_ROW (self->threshold_rows[id]));
}

static void
hl_tune_panel_dispose (GObject *object)
{
  HlTunePanel *self = HL_TUNE_PANEL (object);

  stop_job (self);
  g_clear_pointer (&self->scorer, hl_scorer_unref);
  memset (self->threshold_rows, 0, sizeof self->threshold_rows);
  G_OBJECT_CLASS (hl_tune_panel_parent_class)->dispose (object);
}

static void
hl_tune_panel_class_init (HlTunePanelClass *class)
{
  G_OBJECT_CLASS (class)->dispose = hl_tune_panel_dispose;
  HL_PANEL_CLASS (class)->watches = HL_CHANGED_POSITION | HL_CHANGED_STUDY | HL_CHANGED_STATUS;
  HL_PANEL_CLASS (class)->refresh = hl_tune_panel_refresh;
  HL_SET_TEMPLATE (class, "tune-panel");
  HL_BIND (class, HlTunePanel, counts);
  HL_BIND (class, HlTunePanel, guide);
  HL_BIND (class, HlTunePanel, guide_start);
  HL_BIND (class, HlTunePanel, guide_run);
  HL_BIND (class, HlTunePanel, guide_text);
  HL_BIND (class, HlTunePanel, start_box);
  HL_BIND (class, HlTunePanel, samples);
  HL_BIND (class, HlTunePanel, elite);
  HL_BIND (class, HlTunePanel, iterations);
  HL_BIND (class, HlTunePanel, seed);
  HL_BIND (class, HlTunePanel, adapt_first);
  HL_BIND (class, HlTunePanel, from_night);
  HL_BIND (class, HlTunePanel, f_measure);
  HL_BIND (class, HlTunePanel, plot);
  HL_BIND (class, HlTunePanel, running_box);
  HL_BIND (class, HlTunePanel, progress);
  HL_BIND (class, HlTunePanel, message);
  HL_BIND (class, HlTunePanel, preview_box);
  HL_BIND (class, HlTunePanel, changes);
  HL_BIND (class, HlTunePanel, here);
  HL_BIND (class, HlTunePanel, agreement);
  HL_BIND (class, HlTunePanel, moves);
  HL_BIND (class, HlTunePanel, search);
  HL_BIND (class, HlTunePanel, rows);
  HL_BIND_CALLBACK (class, suggest_cb);
  HL_BIND_CALLBACK (class, skip_cb);
  HL_BIND_CALLBACK (class, stop_cb);
  HL_BIND_CALLBACK (class, adapt_cb);
  HL_BIND_CALLBACK (class, cancel_cb);
  HL_BIND_CALLBACK (class, discard_cb);
  HL_BIND_CALLBACK (class, apply_cb);
  HL_BIND_CALLBACK (class, filter_cb);
}

static void
hl_tune_panel_init (HlTunePanel *self)
{
  HlTuningOptions defaults;

  gtk_widget_init_template (GTK_WIDGET (self));
  hl_tuning_options_init (&defaults);
  gtk_spin_button_set_value (self->samples, defaults.search.n_samples);
  gtk_spin_button_set_value (self->elite, defaults.search.elite_rate);
  gtk_spin_button_set_value (self->iterations, defaults.search.max_iterations);
  gtk_spin_button_set_value (self->seed, defaults.search.seed);
  self->points = g_array_new (FALSE, FALSE, sizeof (HlFitness));
  gtk_drawing_area_set_draw_func (self->plot, hl_draw_convergence, self->points,
                                  (GDestroyNotify) g_array_unref);
}
