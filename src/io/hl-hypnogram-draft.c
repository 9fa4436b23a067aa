#include "io/hl-hypnogram-draft.h"

#include "base/hl-error.h"
#include "base/hl-format.h"
#include "io/hl-clock.h"
#include "io/hl-coding.h"
#include "io/hl-limits.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A shorter mark, such as a movement among the stages, is an event. */
#define MIN_UNSCORED_S 15
#define MAX_STEP_S 60
#define MIN_EPOCHS_TO_INFER 20
#define TOLERANCE_S 0.01

typedef struct
{
  double onset_s;
  double end_s;
  HlStage stage;
} Run;

#define STAGE_AT(self, i) (&g_array_index ((self)->stages, HlAnnotation, (i)))

void
hl_draft_init (HlDraft *self, const HlHypnogramOptions *options, const char *path)
{
  static const HlHypnogramOptions none;

  *self = (HlDraft){ .options = options != NULL ? options : &none,
                     .path = path,
                     .stages = hl_annotations_new (),
                     .events = hl_annotations_new (),
                     .warnings = g_ptr_array_new_with_free_func (g_free) };
}

void
hl_draft_clear (HlDraft *self)
{
  g_clear_pointer (&self->stages, g_array_unref);
  g_clear_pointer (&self->events, g_array_unref);
  g_clear_pointer (&self->start, g_date_time_unref);
  g_clear_pointer (&self->codes, g_free);
  g_clear_pointer (&self->warnings, g_ptr_array_unref);
}

void
hl_draft_add (HlDraft *self, double onset_s, double duration_s, const char *text,
              const char *channel)
{
  HlStage stage;
  const gboolean is_stage = hl_stage_from_word (text, &stage)
                            && (stage != HL_STAGE_NONE
                                || ((duration_s <= 0 || duration_s >= MIN_UNSCORED_S)
                                    && g_ascii_strcasecmp (text, "movement") != 0)
                                || strchr (text, '?'));

  if (is_stage)
    hl_annotations_add (self->stages, onset_s, duration_s, text, NULL);
  else if (*text != '\0')
    hl_annotations_add (self->events, onset_s, MAX (duration_s, 0), text, channel);
}

void
hl_draft_warn (HlDraft *self, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_ptr_array_add (self->warnings, g_strdup_vprintf (format, arguments));
  va_end (arguments);
}

double
hl_draft_get_row_s (HlDraft *self, guint n_rows)
{
  static const int usual_s[] = { 1, 5, 20 };
  const double recording_s = (double) self->options->recording_epochs * HL_EPOCH_S;

  if (self->options->epoch_s > 0)
    return self->options->epoch_s;
  for (guint i = 0; i < G_N_ELEMENTS (usual_s); i++)
    if (self->options->recording_epochs >= MIN_EPOCHS_TO_INFER
        && fabs ((double) n_rows * usual_s[i] - recording_s) <= HL_EPOCH_S)
      {
        hl_draft_warn (self,
                       _ ("There is one row for each %d s of the recording, and so it was read. "
                          "Give an epoch length to change that."),
                       usual_s[i]);
        return usual_s[i];
      }
  return HL_EPOCH_S;
}

static gboolean
choose_coding (HlDraft *self, HlCoding *coding, GError **error)
{
  const char *given = self->options->codes != NULL ? self->options->codes : self->codes;
  gboolean used[HL_N_CODES] = { FALSE }, any = FALSE, has_words = FALSE;
  g_autofree char *text = NULL;

  for (guint i = 0; i < self->stages->len; i++)
    {
      const int code = hl_code_from_text (STAGE_AT (self, i)->text);
      HlStage stage;

      if (code >= 0)
        any = used[code] = TRUE;
      else if (!has_words)
        has_words = hl_stage_from_word (STAGE_AT (self, i)->text, &stage) && stage == HL_STAGE_R;
    }
  if (!any)
    return TRUE;
  if (given != NULL)
    return hl_coding_parse (coding, given) > 0
           || hl_fail (error, HL_ERROR_INVALID,
                       _ ("“%s” is neither a coding’s name nor pairs such as 0=W,4=R"), given);

  if (!hl_coding_propose (coding, used, has_words))
    {
      text = hl_coding_describe (NULL, used);
      return hl_fail (error, HL_ERROR_AMBIGUOUS,
                      _ ("The codes %s can be read in several ways. Say what they mean, as in "
                         "--codes 1=W,2=R,3=N1"),
                      text);
    }
  text = hl_coding_describe (coding, used);
  hl_draft_warn (self, _ ("The file does not say what its numbers mean. They were read as %s."),
                 text);
  return TRUE;
}

static gboolean
decode (const HlCoding *coding, const char *text, HlStage *stage, GError **error)
{
  const int code = hl_code_from_text (text);

  *stage = code >= 0 ? coding->stage[code] : HL_STAGE_NONE;
  if (code >= 0)
    return coding->known[code]
           || hl_fail (error, HL_ERROR_AMBIGUOUS,
                       _ ("The code %s has no meaning in this coding. Say what all codes mean, as "
                          "in --codes 0=W,4=R,9=?"),
                       text);
  return *text == '\0' || hl_stage_from_word (text, stage)
         || hl_fail (error, HL_ERROR_FORMAT, _ ("“%s” is not a sleep stage"), text);
}

/* Where rows have onsets alone: the step between most of them, or else a list of changes. */
static double
infer_duration (HlDraft *self)
{
  const guint n_steps = self->stages->len - 1;
  guint n_shortest = 0, n_repeats = 0;
  double shortest = INFINITY;

  if (self->options->epoch_s > 0)
    return self->options->epoch_s;
  for (guint i = 0; i < n_steps; i++)
    {
      const double step = STAGE_AT (self, i + 1)->onset_s - STAGE_AT (self, i)->onset_s;

      n_repeats += g_str_equal (STAGE_AT (self, i)->text, STAGE_AT (self, i + 1)->text);
      if (step > TOLERANCE_S && step < shortest - TOLERANCE_S)
        {
          shortest = step;
          n_shortest = 0;
        }
      n_shortest += fabs (step - shortest) <= TOLERANCE_S;
    }
  if (n_repeats == 0 && n_shortest < n_steps)
    {
      hl_draft_warn (self,
                     _ ("The stages have no durations, so each was taken to last until the next."));
      return HL_UNTIL_NEXT;
    }
  return 2 * n_shortest >= n_steps && shortest <= MAX_STEP_S ? shortest : HL_EPOCH_S;
}

static GArray *
make_runs (HlDraft *self, GError **error)
{
  g_autoptr (GArray) runs = g_array_new (FALSE, FALSE, sizeof (Run));
  double usual_s = NAN;
  HlCoding coding = { 0 };

  if (!choose_coding (self, &coding, error))
    return NULL;
  g_array_sort (self->stages, hl_annotation_compare_onsets);

  for (guint i = 0; i < self->stages->len; i++)
    {
      const HlAnnotation *mark = STAGE_AT (self, i);
      const double next_s =
          i + 1 < self->stages->len ? mark[1].onset_s : mark->onset_s + HL_EPOCH_S;
      double duration_s = mark->duration_s;
      Run run = { .onset_s = mark->onset_s };

      if (duration_s == 0)
        duration_s = usual_s = isnan (usual_s) ? infer_duration (self) : usual_s;
      run.end_s = duration_s < 0 ? next_s : mark->onset_s + duration_s;
      if (!decode (&coding, mark->text, &run.stage, error))
        return NULL;
      g_array_append_val (runs, run);
    }
  return g_steal_pointer (&runs);
}

static double
get_overlap (double from_s, double to_s, double length_s)
{
  return MIN (to_s, length_s) - MAX (from_s, 0);
}

/* Dates are often anonymised or ambiguous, so the clock decides unless the dates fit too. */
static double
align_clocks (HlDraft *self, double from_s, double to_s)
{
  GDateTime *recording = self->options->recording_start;
  const double length_s = (double) self->options->recording_epochs * HL_EPOCH_S;
  const double dated_s = (double) g_date_time_difference (self->start, recording) / G_USEC_PER_SEC;
  double shift_s = hl_clock_get_time_of_day (self->start) - hl_clock_get_time_of_day (recording);
  const double other_s = shift_s + (shift_s < 0 ? HL_DAY_S : -HL_DAY_S);
  g_autofree char *clock = hl_format_clock (self->start, from_s);

  if (hl_clock_has_date (self->start)
      && get_overlap (from_s + dated_s, to_s + dated_s, length_s) > 0)
    return dated_s;
  if (get_overlap (from_s + other_s, to_s + other_s, length_s)
      > get_overlap (from_s + shift_s, to_s + shift_s, length_s))
    shift_s = other_s;
  if (get_overlap (from_s + shift_s, to_s + shift_s, length_s) > 0)
    return shift_s;

  hl_draft_warn (self,
                 _ ("The hypnogram starts at %s, outside the recording, and was laid from the "
                    "recording’s start instead. Give an offset to move it."),
                 clock);
  return self->starts_at_first_stage ? -from_s : 0;
}

static double
find_shift (HlDraft *self, double from_s, double to_s)
{
  if (self->start != NULL && self->options->recording_start != NULL)
    return align_clocks (self, from_s, to_s);
  return self->starts_at_first_stage ? -from_s : 0;
}

/* Each epoch takes the stage that covers most of it, if at least half of it is covered at all. */
static void
lay_runs (HlHypnogram *hypnogram, const GArray *runs, double shift_s)
{
  g_autofree float *cover = g_new0 (float, (gsize) hypnogram->n_epochs *(HL_N_STAGES + 1));
  const double length_s = (double) hypnogram->n_epochs * HL_EPOCH_S;
  double laid_s = 0;

  for (guint i = 0; i < runs->len; i++)
    {
      const Run *run = &g_array_index (runs, Run, i);
      /* Where runs overlap the first stands, which also bounds the work. */
      const double from_s = MAX (run->onset_s + shift_s, laid_s),
                   to_s = MIN (run->end_s + shift_s, length_s);

      for (guint epoch = MIN (from_s, length_s) / HL_EPOCH_S;
           from_s < to_s && (double) epoch * HL_EPOCH_S < to_s; epoch++)
        cover[epoch * (HL_N_STAGES + 1) + run->stage] +=
            get_overlap (from_s - epoch * HL_EPOCH_S, to_s - epoch * HL_EPOCH_S, HL_EPOCH_S);
      laid_s = MAX (laid_s, to_s);
    }

  for (guint epoch = 0; epoch < hypnogram->n_epochs; epoch++)
    {
      const float *seconds = &cover[epoch * (HL_N_STAGES + 1)];
      HlStage best = HL_STAGE_W;
      float total = 0;

      for (HlStage stage = 0; stage <= HL_STAGE_NONE; stage++)
        {
          total += seconds[stage];
          best = seconds[stage] > seconds[best] ? stage : best;
        }
      hypnogram->stages[epoch] = total >= HL_EPOCH_S / 2.0 - TOLERANCE_S ? best : HL_STAGE_NONE;
    }
}

static void
warn_of_fit (HlDraft *self, double from_s, guint n_epochs)
{
  const guint wanted = self->options->recording_epochs;

  if (wanted > 0 && n_epochs != wanted)
    hl_draft_warn (self,
                   _ ("The hypnogram ends with epoch %u and the recording with epoch %u. Nothing "
                      "was stretched: give an offset if they do not start together."),
                   n_epochs, wanted);
  if (from_s <= -HL_EPOCH_S)
    hl_draft_warn (self, _ ("The hypnogram’s first %.0f s lie before the start and were left out."),
                   -from_s);
}

static void
hand_over (HlDraft *self, HlHypnogram *hypnogram, double shift_s)
{
  if (self->options->recording_start != NULL)
    hypnogram->start = g_date_time_ref (self->options->recording_start);
  else if (self->start != NULL)
    hypnogram->start = g_date_time_add_seconds (self->start, -shift_s);

  g_array_sort (self->events, hl_annotation_compare_onsets);
  for (guint i = 0; i < self->events->len; i++)
    {
      const HlAnnotation *event = &g_array_index (self->events, HlAnnotation, i);

      if (event->onset_s + shift_s >= 0
          && event->onset_s + shift_s + event->duration_s <= HL_MAX_DURATION_S)
        hl_annotations_add (hypnogram->events, event->onset_s + shift_s, event->duration_s,
                            event->text, event->channel);
    }
  g_ptr_array_extend_and_steal (hypnogram->warnings, g_steal_pointer (&self->warnings));
}

HlHypnogram *
hl_draft_finish (HlDraft *self, GError **error)
{
  g_autoptr (GArray) runs = make_runs (self, error);
  double from_s, to_s = -INFINITY, shift_s;
  HlHypnogram *hypnogram;
  guint n_epochs;

  if (runs == NULL)
    return NULL;
  if (runs->len == 0)
    {
      hl_fail (error, HL_ERROR_FORMAT, _ ("No sleep stages were found in the file"));
      return NULL;
    }

  from_s = g_array_index (runs, Run, 0).onset_s;
  for (guint i = 0; i < runs->len; i++)
    to_s = MAX (to_s, g_array_index (runs, Run, i).end_s);
  if (!(MAX (fabs (from_s), fabs (to_s)) + fabs (self->options->offset_s) <= HL_MAX_DURATION_S))
    {
      hl_fail (error, HL_ERROR_LIMIT, _ ("The hypnogram runs beyond the limit of %d hours"),
               HL_MAX_DURATION_H);
      return NULL;
    }

  shift_s = find_shift (self, from_s, to_s) + self->options->offset_s;
  n_epochs = MAX (0, floor ((to_s + shift_s) / HL_EPOCH_S + 0.5));
  if (n_epochs == 0)
    {
      hl_fail (error, HL_ERROR_TOO_LITTLE, _ ("The stages do not fill half of an epoch"));
      return NULL;
    }
  warn_of_fit (self, from_s + shift_s, n_epochs);
  hypnogram = hl_hypnogram_new (
      self->options->recording_epochs > 0 ? self->options->recording_epochs : n_epochs);
  lay_runs (hypnogram, runs, shift_s);
  hand_over (self, hypnogram, shift_s);
  return hypnogram;
}
