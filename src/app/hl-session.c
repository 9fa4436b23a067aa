/* The session's life, and where in the night it is. */
#include "app/hl-session-private.h"

#include <math.h>

#define CONTEXT_S 5

G_DEFINE_FINAL_TYPE (HlSession, hl_session, G_TYPE_OBJECT)

enum
{
  CHANGED,
  MESSAGE,
  N_SIGNALS
};
static guint signals[N_SIGNALS];

static void
hl_session_finalize (GObject *object)
{
  HlSession *self = HL_SESSION (object);
  HlSessionState *state = &self->state;

  g_clear_handle_id (&self->progress_source, g_source_remove);
  g_clear_object (&self->cancellable);
  g_clear_pointer (&state->preview, hl_scoring_unref);
  g_clear_pointer (&state->study, hl_study_free);
  g_clear_pointer (&state->store, hl_store_free);
  g_clear_pointer (&state->channels, g_array_unref);
  g_clear_pointer (&state->annotations, g_array_unref);
  g_clear_pointer (&state->montage, hl_montage_unref);
  g_clear_pointer (&state->recording, hl_recording_unref);
  g_clear_error (&state->scoring_error);
  g_clear_error (&state->read_error);
  g_clear_error (&state->save_error);
  g_free (state->comparison);
  g_free (state->comparison_name);
  g_free (self->montage_source);
  g_free (self->passed_over);
  G_OBJECT_CLASS (hl_session_parent_class)->finalize (object);
}

static void
hl_session_class_init (HlSessionClass *class)
{
  G_OBJECT_CLASS (class)->finalize = hl_session_finalize;
  signals[CHANGED] = g_signal_new ("changed", HL_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
  signals[MESSAGE] = g_signal_new ("message", HL_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
hl_session_init (HlSession *self)
{
  self->state =
      (HlSessionState){ .annotated_lights = { NAN, NAN }, .progress = NAN, .page_s = HL_EPOCH_S };
}

HlSession *
hl_session_new (void)
{
  return g_object_new (HL_TYPE_SESSION, NULL);
}

const HlSessionState *
hl_session_get (HlSession *self)
{
  return &self->state;
}

void
hl_session_observe (HlSession *self, GCallback func, gpointer observer)
{
  g_signal_connect_object (self, "changed", func, observer, G_CONNECT_SWAPPED);
}

void
hl_session_emit (HlSession *self, HlChanged changed)
{
  g_signal_emit (self, signals[CHANGED], 0, changed);
}

void
hl_session_say (HlSession *self, const char *format, ...)
{
  g_autofree char *message = NULL;
  va_list arguments;

  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_signal_emit (self, signals[MESSAGE], 0, message);
}

HlScoring *
hl_session_get_shown_scoring (HlSession *self)
{
  return self->state.study != NULL && !self->state.blind ? hl_study_get_scoring (self->state.study)
                                                         : NULL;
}

const HlStage *
hl_session_get_shown_stages (HlSession *self)
{
  return self->state.blind ? hl_study_get_review (self->state.study)->labels
                           : hl_study_get_stages (self->state.study);
}

static int
count_parts (const HlSession *self)
{
  return MAX (1, HL_EPOCH_S / self->state.page_s);
}

HlSpan
hl_session_get_page (HlSession *self)
{
  const HlSessionState *state = &self->state;
  const int n_before = MAX (0, state->page_s / HL_EPOCH_S - 1) / 2;
  const double context_s = MIN (CONTEXT_S, state->page_s / 5);

  return (HlSpan){ ((double) state->epoch - n_before) * HL_EPOCH_S + state->part * state->page_s
                       - context_s,
                   state->page_s + 2 * context_s };
}

static guint
clamp_epoch (const HlSession *self, int epoch)
{
  return CLAMP (epoch, 0, MAX ((int) self->state.n_epochs, 1) - 1);
}

static void
move (HlSession *self, guint anchor, guint epoch, int part)
{
  HlSessionState *state = &self->state;

  if (state->epoch == epoch && state->part == part && state->range_first == MIN (anchor, epoch)
      && state->range_last == MAX (anchor, epoch))
    return;
  state->epoch = epoch;
  state->part = part;
  state->range_first = MIN (anchor, epoch);
  state->range_last = MAX (anchor, epoch);
  state->highlight.types = 0;
  hl_session_emit (self, HL_CHANGED_POSITION);
}

void
hl_session_select (HlSession *self, int anchor, int epoch)
{
  move (self, clamp_epoch (self, anchor), clamp_epoch (self, epoch), 0);
}

void
hl_session_go_to (HlSession *self, int epoch)
{
  hl_session_select (self, epoch, epoch);
}

void
hl_session_go_to_time (HlSession *self, double time_s)
{
  const double inside_s =
      CLAMP (time_s, 0, MAX (self->state.n_epochs, 1) * (double) HL_EPOCH_S - 1);
  const guint epoch = inside_s / HL_EPOCH_S;

  move (self, epoch, epoch, (int) (inside_s - epoch * HL_EPOCH_S) / self->state.page_s);
}

/* A page is an epoch, or a part of one where the traces show less. */
void
hl_session_turn_pages (HlSession *self, int n_pages)
{
  const int n_parts = count_parts (self);

  hl_session_go_to_time (self, ((double) self->state.epoch * n_parts + self->state.part + n_pages)
                                   * HL_EPOCH_S / n_parts);
}

void
hl_session_set_page_s (HlSession *self, int page_s)
{
  self->state.page_s = page_s;
  self->state.part = 0;
  hl_session_emit (self, HL_CHANGED_POSITION);
}

void
hl_session_set_highlight (HlSession *self, HlHighlight highlight)
{
  if (highlight.types == self->state.highlight.types
      && highlight.from_s == self->state.highlight.from_s)
    return;
  self->state.highlight = highlight;
  hl_session_emit (self, HL_CHANGED_HIGHLIGHT);
}

static gboolean
emit_status_cb (gpointer self)
{
  hl_session_emit (self, HL_CHANGED_STATUS);
  return G_SOURCE_REMOVE;
}

void
hl_session_set_read_error (HlSession *self, const GError *error)
{
  if ((error == NULL) == (self->state.read_error == NULL))
    return;
  g_clear_error (&self->state.read_error);
  self->state.read_error = error != NULL ? g_error_copy (error) : NULL;
  g_idle_add_full (G_PRIORITY_DEFAULT_IDLE, emit_status_cb, g_object_ref (self), g_object_unref);
}

void
hl_session_set_blind (HlSession *self, gboolean blind)
{
  self->state.blind = blind;
  hl_session_emit (self, HL_CHANGED_STUDY | HL_CHANGED_STATUS);
}

void
hl_session_set_channels (HlSession *self, GArray *channels)
{
  g_autoptr (GError) error = NULL;

  g_array_unref (self->state.channels);
  self->state.channels = channels;
  hl_session_emit (self, HL_CHANGED_CHANNELS);
  if (!hl_channels_save (channels, self->state.montage, &error))
    hl_session_say (self, "%s", error->message);
}

void
hl_session_set_comparison (HlSession *self, const HlStage *stages, const char *name)
{
  g_free (self->state.comparison);
  g_free (self->state.comparison_name);
  self->state.comparison = g_memdup2 (stages, self->state.n_epochs * sizeof (HlStage));
  self->state.comparison_name = g_strdup (name);
  hl_session_emit (self, HL_CHANGED_STUDY);
}

void
hl_session_compare_with_method (HlSession *self, HlMethod method)
{
  const HlReview *review = hl_study_get_review (self->state.study);
  g_autoptr (GError) error = NULL;
  g_autoptr (HlScorer) scorer =
      hl_scorer_new (hl_scorer_get_measurements (hl_study_get_scoring (self->state.study)->scorer),
                     method, review->models[method], &error);
  g_autoptr (HlScoring) scoring =
      scorer != NULL
          ? hl_scorer_run (scorer, &(HlScoringInput){ &review->thresholds, NULL, review->edits })
          : NULL;

  if (scoring != NULL)
    hl_session_set_comparison (self, scoring->stages, hl_method_get_title (method));
  else
    hl_session_say (self, "%s", error->message);
}
