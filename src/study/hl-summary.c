#include "study/hl-summary.h"

#include "base/hl-format.h"
#include "io/hl-text.h"
#include "study/hl-event-list.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define EPOCH_MIN (HL_EPOCH_S / 60.0)
#define DECIMALS 2
#define N_FIELDS (2 + HL_N_FIGURES + 2 * HL_N_STAGES - 1)

static const struct
{
  const char *id;
  const char *title;
  const char *unit;
} figures[HL_N_FIGURES] = {
  { "total_recording_time_min", N_ ("Total recording time"), N_ ("min") },
  { "total_sleep_time_min", N_ ("Total sleep time"), N_ ("min") },
  { "sleep_efficiency_percent", N_ ("Sleep efficiency"), "%" },
  { "sleep_latency_min", N_ ("Sleep latency"), N_ ("min") },
  { "r_latency_min", N_ ("Stage R latency"), N_ ("min") },
  { "waso_min", N_ ("Wake after sleep onset"), N_ ("min") },
  { "unscored_min", N_ ("Without a stage"), N_ ("min") },
  { "arousals", N_ ("Arousals") },
  { "arousal_index_per_h", N_ ("Arousal index"), N_ ("per h") },
  { "spindle_density_per_min", N_ ("Spindle density in N2"), N_ ("per min") },
  { "epochs", N_ ("Epochs") },
  { "epochs_reviewed", N_ ("Epochs reviewed") },
  { "epochs_changed", N_ ("Epochs changed") },
};

HlLights
hl_lights_find (const GArray *annotations)
{
  HlLights lights = { NAN, NAN };

  for (guint i = 0; annotations != NULL && i < annotations->len; i++)
    {
      const HlAnnotation *annotation = &g_array_index (annotations, HlAnnotation, i);
      g_autofree char *text = hl_text_fold (annotation->text);

      if (isnan (lights.off_s)
          && hl_text_is_in_list (text,
                                 "lights off|lights out|light off|lightsoff|lightsout|lumieres "
                                 "eteintes|extinction des lumieres|licht aus"))
        lights = (HlLights){ annotation->onset_s, NAN };
      else if (hl_text_is_in_list (
                   text,
                   "lights on|light on|lightson|lumieres allumees|allumage des lumieres|licht an"))
        lights.on_s = annotation->onset_s;
    }
  return lights;
}

HlLights
hl_lights_choose (const HlReview *review, HlLights annotated)
{
  return (HlLights){ isnan (review->lights_off_s) ? annotated.off_s : review->lights_off_s,
                     isnan (review->lights_on_s) ? annotated.on_s : review->lights_on_s };
}

static double
divide (double a, double b)
{
  return b > 0 ? a / b : NAN;
}

static double
count_events (const HlObservations *observations, HlEventType type, const HlStage *stages,
              guint n_epochs, HlLights lights)
{
  double count = 0;

  if (observations == NULL)
    return NAN;
  for (guint i = 0; i < observations->events[type]->len; i++)
    {
      const HlEvent *event = &g_array_index (observations->events[type], HlEvent, i);

      count += event->onset_s >= lights.off_s && event->onset_s < lights.on_s
               && hl_event_counts (event, stages, n_epochs)
               && (type != HL_EVENT_SPINDLE
                   || stages[(guint) (event->onset_s / HL_EPOCH_S)] == HL_STAGE_N2);
    }
  return count;
}

HlSummary
hl_summarise_stages (const HlStage *stages, guint n_epochs, HlLights lights,
                     const HlObservations *observations)
{
  const guint first = fmin (fmax (round (lights.off_s / HL_EPOCH_S), 0), n_epochs);
  const guint end = fmax (fmin (round (lights.on_s / HL_EPOCH_S), n_epochs), first);
  HlSummary self = { .lights = { (double) first * HL_EPOCH_S, (double) end * HL_EPOCH_S } };
  double *figure = self.figures, onset_min = NAN, first_r_min = NAN;

  for (guint epoch = first; epoch < end; epoch++)
    {
      *(stages[epoch] != HL_STAGE_NONE ? &self.stage_min[stages[epoch]]
                                       : &figure[HL_FIGURE_UNSCORED]) += EPOCH_MIN;
      if (hl_stage_is_sleep (stages[epoch]))
        {
          figure[HL_FIGURE_SLEEP_TIME] += EPOCH_MIN;
          onset_min = fmin (onset_min, (epoch - first) * EPOCH_MIN);
        }
      if (stages[epoch] == HL_STAGE_R)
        first_r_min = fmin (first_r_min, (epoch - first) * EPOCH_MIN);
    }
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    self.stage_percent[stage] =
        stage != HL_STAGE_W ? divide (100 * self.stage_min[stage], figure[HL_FIGURE_SLEEP_TIME])
                            : NAN;

  figure[HL_FIGURE_EPOCHS] = n_epochs;
  figure[HL_FIGURE_RECORDING_TIME] = (end - first) * EPOCH_MIN;
  figure[HL_FIGURE_EFFICIENCY] =
      divide (100 * figure[HL_FIGURE_SLEEP_TIME], figure[HL_FIGURE_RECORDING_TIME]);
  figure[HL_FIGURE_SLEEP_LATENCY] = onset_min;
  figure[HL_FIGURE_R_LATENCY] = first_r_min - onset_min;
  figure[HL_FIGURE_WASO] =
      figure[HL_FIGURE_RECORDING_TIME] - onset_min - figure[HL_FIGURE_SLEEP_TIME];
  figure[HL_FIGURE_AROUSALS] =
      count_events (observations, HL_EVENT_AROUSAL, stages, n_epochs, self.lights);
  figure[HL_FIGURE_AROUSAL_INDEX] =
      divide (60 * figure[HL_FIGURE_AROUSALS], figure[HL_FIGURE_SLEEP_TIME]);
  figure[HL_FIGURE_SPINDLE_DENSITY] =
      divide (count_events (observations, HL_EVENT_SPINDLE, stages, n_epochs, self.lights),
              self.stage_min[HL_STAGE_N2]);
  return self;
}

HlSummary
hl_summarise_study (const HlStudy *study, HlLights annotated)
{
  const HlReview *review = hl_study_get_review (study);
  const HlScoring *scoring = hl_study_get_scoring (study);
  const HlLights lights = hl_lights_choose (review, annotated);
  HlSummary self = hl_summarise_stages (hl_study_get_stages (study), review->n_epochs, lights,
                                        scoring != NULL ? scoring->observations : NULL);
  /* Labels pull their neighbours along, so a change is told from the night without any. */
  g_autoptr (HlScoring) unlabelled = NULL;
  const HlStage *automatic = hl_study_get_automatic (study);

  for (guint epoch = 0; epoch < review->n_epochs; epoch++)
    if (review->labels[epoch] != HL_STAGE_NONE)
      {
        if (unlabelled == NULL && scoring != NULL && review->kept == NULL)
          {
            unlabelled = hl_scorer_run (
                scoring->scorer, &(HlScoringInput){ &scoring->thresholds, NULL, review->edits });
            automatic = unlabelled->automatic;
          }
        self.figures[HL_FIGURE_REVIEWED]++;
        self.figures[HL_FIGURE_CHANGED] += review->labels[epoch] != automatic[epoch];
      }
  return self;
}

const char *
hl_figure_get_title (HlFigure figure)
{
  return _ (figures[figure].title);
}

char *
hl_summary_format_figure (const HlSummary *self, HlFigure figure)
{
  const double value = self->figures[figure];

  if (isnan (value))
    return g_strdup (_ ("n/a"));
  return figures[figure].unit != NULL
             ? g_strdup_printf ("%.1f\u00a0%s", value, _ (figures[figure].unit))
             : g_strdup_printf ("%.0f", value);
}

char *
hl_summary_format_stage (const HlSummary *self, HlStage stage)
{
  if (isnan (self->stage_percent[stage]))
    return g_strdup_printf ("%.1f\u00a0%s", self->stage_min[stage], _ ("min"));
  return g_strdup_printf ("%.1f\u00a0%s · %.1f\u00a0%%", self->stage_min[stage], _ ("min"),
                          self->stage_percent[stage]);
}

/* Every value by its name for scripts. @name: (out) (transfer full) */
static double
get_field (const HlSummary *self, guint index, char **name)
{
  static const char *const stages[HL_N_STAGES] = { "w", "n1", "n2", "n3", "r" };

  if (index < 2)
    {
      *name = g_strdup (index == 0 ? "lights_off_s" : "lights_on_s");
      return index == 0 ? self->lights.off_s : self->lights.on_s;
    }
  if ((index -= 2) < HL_N_FIGURES)
    {
      *name = g_strdup (figures[index].id);
      return self->figures[index];
    }
  if ((index -= HL_N_FIGURES) < HL_N_STAGES)
    {
      *name = g_strconcat (stages[index], "_min", NULL);
      return self->stage_min[index];
    }
  index -= HL_N_STAGES - HL_STAGE_N1;
  *name = g_strconcat (stages[index], "_percent", NULL);
  return self->stage_percent[index];
}

void
hl_summary_add_to_json (const HlSummary *self, JsonBuilder *builder)
{
  for (guint i = 0; i < N_FIELDS; i++)
    {
      g_autofree char *name = NULL;
      const double value = get_field (self, i, &name);

      hl_json_add_number (builder, name, hl_round_to (value, DECIMALS));
    }
}

static char *
join_fields (const HlSummary *self, gboolean names)
{
  GString *out = g_string_new (NULL);

  for (guint i = 0; i < N_FIELDS; i++)
    {
      g_autofree char *name = NULL;
      const double value = get_field (self, i, &name);

      g_string_append (out, i > 0 ? "," : "");
      if (names)
        g_string_append (out, name);
      else
        hl_append_number (out, value, DECIMALS);
    }
  return g_string_free (out, FALSE);
}

char *
hl_summary_get_header (void)
{
  return join_fields (&(HlSummary){ 0 }, TRUE);
}

char *
hl_summary_to_row (const HlSummary *self)
{
  return join_fields (self, FALSE);
}
