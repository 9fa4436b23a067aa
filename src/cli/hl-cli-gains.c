#include "cli/hl-cli-gains.h"

#include "base/hl-format.h"
#include "cli/hl-cli-columns.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define WORSE_BY 0.02
#define JSON_DECIMALS 6

typedef struct
{
  const char *id;
  const char *title;
} Name;

static const Name outcome_names[HL_N_OUTCOMES] = {
  { "untuned", N_ ("Untuned") },
  { "pinned", N_ ("Labels pinned") },
  { "thresholds", N_ ("Thresholds tuned") },
  { "tuned", N_ ("Both") },
  { "at_random", N_ ("Both, from random labels") },
};
static const Name adaptation_names[HL_N_ADAPTATIONS] = { { "general", N_ ("General thresholds") },
                                                         { "percentiles",
                                                           N_ ("The night’s percentiles") },
                                                         { "satud", "SATUD" } };

void
hl_gains_add_run (HlGains *self, const HlConfusion *outcomes)
{
  const double untuned = hl_confusion_get_kappa (&outcomes[HL_OUTCOME_UNTUNED]);

  self->n_runs++;
  for (HlOutcome outcome = 0; outcome < HL_N_OUTCOMES; outcome++)
    {
      self->kappa[outcome] += hl_confusion_get_kappa (&outcomes[outcome]);
      self->n_worse[outcome] += hl_confusion_get_kappa (&outcomes[outcome]) < untuned - WORSE_BY;
      for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
        if (!isnan (hl_confusion_get_recall (&outcomes[outcome], stage)))
          {
            self->f1[outcome][stage] += hl_confusion_get_f1 (&outcomes[outcome], stage);
            self->n_f1[outcome][stage]++;
          }
    }
}

void
hl_gains_merge (HlGains *self, const HlGains *other)
{
  self->n_runs += other->n_runs;
  self->n_adapted += other->n_adapted;
  for (HlOutcome outcome = 0; outcome < HL_N_OUTCOMES; outcome++)
    {
      self->kappa[outcome] += other->kappa[outcome];
      self->n_worse[outcome] += other->n_worse[outcome];
      for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
        {
          self->f1[outcome][stage] += other->f1[outcome][stage];
          self->n_f1[outcome][stage] += other->n_f1[outcome][stage];
        }
    }
  for (HlAdaptation i = 0; i < HL_N_ADAPTATIONS; i++)
    {
      self->adapted_kappa[i] += other->adapted_kappa[i];
      self->properties[i].n_epochs += other->properties[i].n_epochs;
      self->properties[i].n_meeting_all += other->properties[i].n_meeting_all;
      self->properties[i].n_meeting_most += other->properties[i].n_meeting_most;
    }
}

static double
get_mean (double sum, guint count)
{
  return count > 0 ? hl_round_to (sum / count, JSON_DECIMALS) : NAN;
}

void
hl_gains_append_text (const HlGains *self, gboolean suggested, GString *out)
{
  g_autoptr (HlColumns) tuning = hl_columns_new (1);
  g_autoptr (HlColumns) adapting = hl_columns_new (1);

  hl_columns_add_row (tuning, _ ("On the epochs not labelled"), _ ("Mean kappa"),
                      _ ("Worse by 0.02"), "F1 W", "F1 N1", "F1 N2", "F1 N3", "F1 R", NULL);
  for (HlOutcome outcome = 0; outcome < HL_N_OUTCOMES - !suggested; outcome++)
    {
      hl_columns_add (tuning, "%s", _ (outcome_names[outcome].title));
      hl_columns_add_figure (tuning, get_mean (self->kappa[outcome], self->n_runs));
      hl_columns_add (tuning, "%u/%u", self->n_worse[outcome], self->n_runs);
      for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
        hl_columns_add_figure (tuning,
                               get_mean (self->f1[outcome][stage], self->n_f1[outcome][stage]));
      hl_columns_end_row (tuning);
    }
  hl_columns_add_row (adapting, _ ("Without labels"), _ ("Mean kappa"), _ ("All properties met"),
                      _ ("Over four fifths met"), NULL);
  for (HlAdaptation i = 0; i < HL_N_ADAPTATIONS; i++)
    {
      hl_columns_add (adapting, "%s", _ (adaptation_names[i].title));
      hl_columns_add_figure (adapting, get_mean (self->adapted_kappa[i], self->n_adapted));
      hl_columns_add_figure (
          adapting, get_mean (self->properties[i].n_meeting_all, self->properties[i].n_epochs));
      hl_columns_add_figure (
          adapting, get_mean (self->properties[i].n_meeting_most, self->properties[i].n_epochs));
      hl_columns_end_row (adapting);
    }
  if (self->n_adapted > 0)
    hl_columns_append_to (adapting, g_string_append_c (out, '\n'));
  if (self->n_runs > 0)
    hl_columns_append_to (tuning, g_string_append_c (out, '\n'));
}

static void
add_tuning (const HlGains *self, gboolean suggested, JsonBuilder *builder)
{
  hl_json_begin_object (builder, "tuning");
  hl_json_add_int (builder, "runs", self->n_runs);
  for (HlOutcome outcome = 0; outcome < HL_N_OUTCOMES - !suggested; outcome++)
    {
      hl_json_begin_object (builder, outcome_names[outcome].id);
      hl_json_add_number (builder, "mean_kappa", get_mean (self->kappa[outcome], self->n_runs));
      hl_json_add_int (builder, "worse", self->n_worse[outcome]);
      hl_json_begin_object (builder, "f1");
      for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
        hl_json_add_number (builder, hl_stage_to_string (stage),
                            get_mean (self->f1[outcome][stage], self->n_f1[outcome][stage]));
      json_builder_end_object (builder);
      json_builder_end_object (builder);
    }
  json_builder_end_object (builder);
}

void
hl_gains_add_to_json (const HlGains *self, gboolean suggested, JsonBuilder *builder)
{
  if (self->n_runs > 0)
    add_tuning (self, suggested, builder);
  if (self->n_adapted == 0)
    return;

  hl_json_begin_object (builder, "adapting");
  for (HlAdaptation i = 0; i < HL_N_ADAPTATIONS; i++)
    {
      hl_json_begin_object (builder, adaptation_names[i].id);
      hl_json_add_number (builder, "mean_kappa",
                          get_mean (self->adapted_kappa[i], self->n_adapted));
      hl_json_add_number (
          builder, "all_properties",
          get_mean (self->properties[i].n_meeting_all, self->properties[i].n_epochs));
      hl_json_add_number (
          builder, "most_properties",
          get_mean (self->properties[i].n_meeting_most, self->properties[i].n_epochs));
      json_builder_end_object (builder);
    }
  json_builder_end_object (builder);
}
