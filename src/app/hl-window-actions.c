/* The commands on the open study, by name, and when each is possible. */
#include "app/hl-channels-dialog.h"
#include "app/hl-history-dialog.h"
#include "app/hl-montage-dialog.h"
#include "app/hl-seeking.h"
#include "app/hl-window-private.h"
#include "io/hl-text.h"

#include <math.h>

#define GAIN_STEP G_SQRT2
#define ZOOM_STEP 2
#define LEAST_RANGE 1e-6
#define MOST_RANGE 1e6

static HlSession *
get_session (gpointer self)
{
  return HL_WINDOW (self)->session;
}

static const HlSessionState *
get_state (gpointer self)
{
  return hl_session_get (get_session (self));
}

static GSimpleAction *
get_action (gpointer self, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (self, name));
}

static void
label_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  HlStage stage;

  if (hl_stage_from_string (g_variant_get_string (value, NULL), &stage))
    hl_session_label (get_session (self), stage);
}

static void
confirm_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  hl_session_confirm (get_session (self));
}

static void
flag_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  const HlRemark *remark =
      hl_review_get_remark (hl_study_get_review (get_state (self)->study), get_state (self)->epoch);

  hl_session_set_remark (get_session (self),
                         (remark != NULL ? remark->flags : 0)
                             ^ (g_str_equal (g_variant_get_string (value, NULL), "unsure")
                                    ? HL_FLAG_UNSURE
                                    : HL_FLAG_ARTEFACT),
                         remark != NULL ? remark->note : "");
}

static void
note_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  hl_score_bar_ask_note (HL_WINDOW (self)->score_bar);
}

static void
undo_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  hl_session_step (get_session (self), HL_UNDO);
}

static void
redo_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  hl_session_step (get_session (self), HL_REDO);
}

static void
turn_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  hl_session_turn_pages (get_session (self), g_variant_get_int32 (value));
}

static void
jump_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  hl_session_go_to (get_session (self),
                    (int) get_state (self)->epoch + g_variant_get_int32 (value));
}

static void
select_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  const HlSessionState *state = get_state (self);

  hl_session_select (get_session (self),
                     state->epoch == state->range_first ? state->range_last : state->range_first,
                     (int) state->epoch + g_variant_get_int32 (value));
}

static void
go_to_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  hl_score_bar_ask_destination (HL_WINDOW (self)->score_bar);
}

static void
seek (gpointer self, const char *target, int direction)
{
  g_autoptr (GVariant) kind = g_action_group_get_action_state (self, "event-kind");

  hl_seek (get_session (self),
           g_str_equal (target, "event") ? g_variant_get_string (kind, NULL) : target, direction);
}

static void
seek_next_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  seek (self, g_variant_get_string (value, NULL), 1);
}

static void
seek_previous_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  seek (self, g_variant_get_string (value, NULL), -1);
}

static void
event_kind_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  g_simple_action_set_state (action, value);
  seek (self, "event", 1);
}

static void
page_length_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  g_simple_action_set_state (action, value);
  hl_session_set_page_s (get_session (self), g_variant_get_int32 (value));
}

static void
lengthen_page_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  static const int lengths_s[] = { 10, 15, 30, 60, 120, 300 };
  const int step = g_variant_get_int32 (value), last = G_N_ELEMENTS (lengths_s) - 1;
  int index = 0;

  while (index < last && lengths_s[index] < get_state (self)->page_s)
    index++;
  g_action_group_activate_action (self, "page-length",
                                  g_variant_new_int32 (lengths_s[CLAMP (index + step, 0, last)]));
}

static void
gain_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  GArray *channels = g_array_copy (get_state (self)->channels);

  for (guint i = 0; i < channels->len; i++)
    {
      HlChannel *channel = &g_array_index (channels, HlChannel, i);
      const double range = channel->range / pow (GAIN_STEP, g_variant_get_int32 (value));

      if (channel->shown && range > LEAST_RANGE && range < MOST_RANGE)
        channel->range = range;
    }
  hl_session_set_channels (get_session (self), channels);
}

static void
zoom_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  hl_overview_zoom (
      HL_WINDOW (self)->overview,
      g_variant_get_int32 (value) == 0 ? 0 : pow (ZOOM_STEP, -g_variant_get_int32 (value)));
}

static void
focus_traces_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  gtk_widget_grab_focus (GTK_WIDGET (HL_WINDOW (self)->traces));
}

static void
blind_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  hl_session_set_blind (get_session (self), g_variant_get_boolean (value));
}

static void
set_final (gpointer self, gboolean final)
{
  HlReview *review = hl_session_begin_edit (get_session (self));

  hl_review_set_final (review, final);
  hl_session_commit (get_session (self), review);
}

static void
final_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  set_final (self, g_variant_get_boolean (value));
}

static void
reopen_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  set_final (self, FALSE);
}

static void
method_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  HlReview *review = hl_session_begin_edit (get_session (self));

  hl_method_from_string (g_variant_get_string (value, NULL), &review->method, NULL);
  hl_session_commit (get_session (self), review);
}

static void
shipped_model_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  HlReview *review = hl_session_begin_edit (get_session (self));

  g_clear_pointer (&review->models[review->method], hl_model_unref);
  hl_session_commit (get_session (self), review);
}

static void
rescore_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  HlReview *review = hl_session_begin_edit (get_session (self));

  g_clear_pointer (&review->kept, g_free);
  hl_session_commit (get_session (self), review);
}

static void
reset_thresholds_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  HlThresholds defaults;

  hl_thresholds_init (&defaults);
  hl_session_set_thresholds (get_session (self), &defaults);
}

static void
compare_method_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  HlMethod method;

  if (hl_method_from_string (g_variant_get_string (value, NULL), &method, NULL))
    hl_session_compare_with_method (get_session (self), method);
}

static void
show_panel (HlWindow *self, const char *name)
{
  gtk_widget_set_visible (self->side, TRUE);
  gtk_stack_set_visible_child_name (self->panels, name);
}

static void
panel_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  show_panel (self, g_variant_get_string (value, NULL));
  focus_traces_cb (NULL, NULL, self);
}

static void
tune_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  show_panel (self, "tune");
  hl_tune_panel_tune (HL_WINDOW (self)->tune_panel);
}

static void
show_threshold_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  const HlThresholdId id = hl_threshold_find (g_variant_get_string (value, NULL));

  show_panel (self, "tune");
  if (id != HL_THRESHOLD_NONE)
    hl_tune_panel_show_threshold (HL_WINDOW (self)->tune_panel, id);
}

static void
montage_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  hl_window_show_dialog (self, hl_montage_dialog_new (get_session (self)));
}

static void
channels_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  hl_window_show_dialog (self, hl_channels_dialog_new (get_session (self)));
}

static void
history_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  hl_window_show_dialog (self, hl_history_dialog_new (get_session (self)));
}

static void
save_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  hl_session_save (get_session (self));
}

static void
measure_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  hl_session_measure (get_session (self));
}

static void
cancel_cb (GSimpleAction *action, GVariant *value, gpointer self)
{
  hl_session_cancel (get_session (self));
}

void
hl_window_add_actions (HlWindow *self)
{
  static const GActionEntry entries[] = {
    { "label", label_cb, "s" },
    { "confirm", confirm_cb },
    { "flag", flag_cb, "s" },
    { "note", note_cb },
    { "undo", undo_cb },
    { "redo", redo_cb },
    { "turn", turn_cb, "i" },
    { "jump", jump_cb, "i" },
    { "select", select_cb, "i" },
    { "go-to", go_to_cb },
    { "seek-next", seek_next_cb, "s" },
    { "seek-previous", seek_previous_cb, "s" },
    { "event-kind", event_kind_cb, "s", "'arousal'" },
    { "page-length", page_length_cb, "i", G_STRINGIFY (HL_EPOCH_S) },
      { "lengthen-page", lengthen_page_cb, "i" }, { "gain", gain_cb, "i" },
      { "zoom", zoom_cb, "i" }, { "focus-traces", focus_traces_cb },
      { "blind", NULL, NULL, "false", blind_cb }, { "final", NULL, NULL, "false", final_cb },
      { "reopen", reopen_cb }, { "method", method_cb, "s", "''" },
      { "shipped-model", shipped_model_cb }, { "rescore", rescore_cb },
      { "reset-thresholds", reset_thresholds_cb }, { "compare-method", compare_method_cb, "s" },
      { "panel", panel_cb, "s" }, { "tune", tune_cb }, { "show-threshold", show_threshold_cb, "s" },
      { "montage", montage_cb }, { "channels", channels_cb }, { "history", history_cb },
      { "save", save_cb }, { "measure", measure_cb }, { "cancel", cancel_cb },
    };
  g_autoptr (GPropertyAction) show_side =
      g_property_action_new ("show-panel", self->side, "visible");

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  g_action_map_add_action (G_ACTION_MAP (self), G_ACTION (show_side));
}

static gboolean
is_possible (const HlSessionState *state, const char *name)
{
  const HlReview *review;

  if (g_str_equal (name, "cancel"))
    return !isnan (state->progress);
  if (state->study == NULL)
    return FALSE;
  review = hl_study_get_review (state->study);
  if (g_str_equal (name, "undo") || g_str_equal (name, "redo"))
    return hl_study_can_step (state->study, g_str_equal (name, "undo") ? HL_UNDO : HL_REDO);
  if (review->signed_by != NULL
      && hl_text_is_in_list (name, "label|confirm|flag|note|method|load-model|shipped-model|"
                                   "rescore|reset-thresholds|load-thresholds|tune|montage"))
    return FALSE;
  if (hl_text_is_in_list (name, "report|tune|compare-method|show-threshold|rescore"))
    return hl_study_get_scoring (state->study) != NULL;
  if (hl_text_is_in_list (name, "label|confirm|flag|note|import|export"))
    return state->n_epochs > 0;
  return !g_str_equal (name, "shipped-model") || review->models[review->method] != NULL;
}

void
hl_window_update_actions (HlWindow *self)
{
  const HlSessionState *state = get_state (self);
  g_auto (GStrv) names = g_action_group_list_actions (G_ACTION_GROUP (self));

  for (char **name = names; *name != NULL; name++)
    if (!g_str_has_prefix (*name, "open")
        && !hl_text_is_in_list (*name, "show-panel|show-help-overlay"))
      g_simple_action_set_enabled (get_action (self, *name), is_possible (state, *name));
  if (state->study == NULL)
    return;
  g_simple_action_set_state (get_action (self, "blind"), g_variant_new_boolean (state->blind));
  g_simple_action_set_state (
      get_action (self, "final"),
      g_variant_new_boolean (hl_study_get_review (state->study)->signed_by != NULL));
  g_simple_action_set_state (
      get_action (self, "method"),
      g_variant_new_string (hl_method_to_string (hl_study_get_review (state->study)->method)));
}
