#include "app/hl-seeking.h"

#include "io/hl-clock.h"
#include "io/hl-text.h"
#include "study/hl-event-list.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static gboolean
starts_event (const HlScoring *scoring, const HlStage *stages, HlEventType type, guint epoch)
{
  const double from_s = (double) epoch * HL_EPOCH_S;
  guint n_events;
  const HlEvent *events =
      hl_events_find (scoring->observations->events[type], from_s, from_s + HL_EPOCH_S, &n_events);

  for (guint i = 0; i < n_events; i++)
    if (events[i].onset_s >= from_s && hl_event_counts (&events[i], stages, scoring->n_epochs))
      return TRUE;
  return FALSE;
}

static gboolean
is_in_cell (const char *cell, HlStage other, HlStage own)
{
  g_autofree char *name =
      g_strconcat (hl_stage_to_string (other), "/", hl_stage_to_string (own), NULL);

  return g_str_equal (name, cell);
}

static gboolean
matches (HlSession *session, const char *target, guint epoch)
{
  const HlSessionState *state = hl_session_get (session);
  const HlScoring *scoring = hl_session_get_shown_scoring (session);
  const HlStage *stages = hl_session_get_shown_stages (session), *other = state->comparison;
  HlEventType type;

  if (g_str_equal (target, "doubtful"))
    return scoring != NULL && hl_scoring_is_doubtful (scoring, epoch);
  if (g_str_equal (target, "change"))
    return epoch > 0 && stages[epoch] != stages[epoch - 1];
  if (g_str_equal (target, "remark"))
    return hl_review_get_remark (hl_study_get_review (state->study), epoch) != NULL;
  if (g_str_equal (target, "tuned"))
    return state->preview != NULL
           && state->preview->stages[epoch] != hl_study_get_stages (state->study)[epoch];
  if (hl_event_type_from_string (target, &type))
    {
      scoring = hl_study_get_scoring (state->study);
      return scoring != NULL && starts_event (scoring, scoring->stages, type, epoch);
    }
  if (other == NULL || other[epoch] == HL_STAGE_NONE || stages[epoch] == HL_STAGE_NONE)
    return FALSE;
  return g_str_equal (target, "disagreement") ? other[epoch] != stages[epoch]
                                              : is_in_cell (target, other[epoch], stages[epoch]);
}

guint
hl_seek_count (HlSession *session, const char *target)
{
  guint count = 0;

  for (guint epoch = 0; epoch < hl_session_get (session)->n_epochs; epoch++)
    count += matches (session, target, epoch);
  return count;
}

void
hl_seek (HlSession *session, const char *target, int direction)
{
  const HlSessionState *state = hl_session_get (session);
  const int n_epochs = state->n_epochs;

  for (int step = 1; step <= n_epochs; step++)
    {
      const int unwrapped = (int) state->epoch + direction * step,
                epoch = (unwrapped + n_epochs) % n_epochs;

      if (!matches (session, target, epoch))
        continue;
      if (epoch != unwrapped)
        hl_session_say (session, "%s",
                        direction > 0 ? _ ("Went on from the start of the night")
                                      : _ ("Went on from the end of the night"));
      hl_session_go_to (session, epoch);
      return;
    }
  hl_session_say (session, _ ("There is no such epoch"));
}

double
hl_session_parse_clock (HlSession *session, const char *text)
{
  const HlRecording *recording = hl_session_get (session)->recording;
  GDateTime *start = hl_recording_get_start (recording);
  double time_s =
      hl_clock_parse (text) - (start != NULL ? floor (hl_clock_get_time_of_day (start)) : 0);

  time_s += time_s < 0 ? HL_DAY_S : 0;
  return time_s <= hl_recording_get_duration_s (recording) ? time_s : NAN;
}

gboolean
hl_seek_text (HlSession *session, const char *text)
{
  g_autofree char *trimmed = g_strstrip (g_strdup (text));
  const double epoch = hl_text_to_number (trimmed);
  const double time_s =
      epoch >= 1 && epoch <= hl_session_get (session)->n_epochs && epoch == floor (epoch)
          ? (epoch - 1) * HL_EPOCH_S
          : hl_session_parse_clock (session, trimmed);

  if (!isnan (time_s))
    hl_session_go_to_time (session, time_s);
  return !isnan (time_s);
}
