#include "cli/hl-cli-evaluation.h"

#include "base/hl-format.h"
#include "cli/hl-cli-columns.h"

#include <glib/gi18n-lib.h>

#define JSON_DECIMALS 6
#define LEAST_CONFIDENT_SHARE 0.2

typedef double (*StageFigure) (const HlConfusion *confusion, HlStage stage);

static const struct
{
  const char *id;
  const char *title;
  StageFigure get;
} stage_figures[] = {
  { "precision", N_ ("Precision"), hl_confusion_get_precision },
  { "recall", N_ ("Recall"), hl_confusion_get_recall },
  { "f1", N_ ("F1"), hl_confusion_get_f1 },
};

static void
add_night_row (HlColumns *columns, const char *name, const HlFigures *figures)
{
  const HlConfusion *confusion = &figures->confusion;

  hl_columns_add (columns, "%s%s", name, figures->fitted ? " *" : "");
  hl_columns_add (columns, "%u", hl_confusion_get_total (confusion));
  hl_columns_add_figure (columns, hl_confusion_get_accuracy (confusion));
  hl_columns_add_figure (columns, hl_confusion_get_kappa (confusion));
  hl_columns_add_figure (columns, hl_confusion_get_macro_f1 (confusion));
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    hl_columns_add_figure (columns, hl_confusion_get_f1 (confusion, stage));
  hl_columns_end_row (columns);
}

static void
append_nights (GString *out, const HlEvaluation *self)
{
  g_autoptr (HlColumns) columns = hl_columns_new (1);

  hl_columns_add_row (columns, _ ("Night"), _ ("Epochs"), _ ("Accuracy"), _ ("Kappa"),
                      _ ("Macro-F1"), "F1 W", "F1 N1", "F1 N2", "F1 N3", "F1 R", NULL);
  for (guint i = 0; i < self->nights->len; i++)
    {
      const HlFigures *figures = self->nights->pdata[i];

      add_night_row (columns, figures->night->name, figures);
    }
  add_night_row (columns, _ ("Pooled"), &self->pooled);
  hl_columns_append_to (columns, out);
}

static void
append_confusion (GString *out, const HlConfusion *confusion)
{
  g_autoptr (HlColumns) columns = hl_columns_new (1);

  hl_columns_add (columns, "%s", _ ("Expert \\ scored"));
  for (HlStage stage = 0; stage <= HL_STAGE_NONE; stage++)
    hl_columns_add (columns, "%s", hl_stage_to_string (stage));
  for (guint i = 0; i < G_N_ELEMENTS (stage_figures); i++)
    hl_columns_add (columns, "%s", _ (stage_figures[i].title));
  hl_columns_end_row (columns);

  for (HlStage row = 0; row < HL_N_STAGES; row++)
    {
      hl_columns_add (columns, "%s", hl_stage_to_string (row));
      for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
        hl_columns_add (columns, "%u", confusion->count[row][stage]);
      hl_columns_add (columns, "%u", confusion->unscored[row]);
      for (guint i = 0; i < G_N_ELEMENTS (stage_figures); i++)
        hl_columns_add_figure (columns, stage_figures[i].get (confusion, row));
      hl_columns_end_row (columns);
    }
  hl_columns_append_to (columns, out);
}

static void
append_calibration (GString *out, const HlCalibration *calibration)
{
  g_autoptr (HlColumns) columns = hl_columns_new (1);

  hl_columns_add (columns, "%s", _ ("Calibration error"));
  hl_columns_add_figure (columns, hl_calibration_get_error (calibration));
  hl_columns_end_row (columns);
  hl_columns_add (columns, "%s", _ ("Share of the errors in the least confident fifth"));
  hl_columns_add_figure (columns,
                         hl_calibration_get_errors_caught (calibration, LEAST_CONFIDENT_SHARE));
  hl_columns_end_row (columns);
  hl_columns_append_to (columns, out);
}

char *
hl_evaluation_to_text (const HlEvaluation *self)
{
  GString *out = g_string_new (NULL);

  append_nights (out, self);
  if (self->pooled.fitted)
    g_string_append_printf (
        out, "* %s\n", _ ("The model was fitted on this subject, which flatters the figures."));
  append_confusion (g_string_append_c (out, '\n'), &self->pooled.confusion);
  if (self->pooled.gains.n_runs == 0)
    append_calibration (g_string_append_c (out, '\n'), &self->pooled.calibration);
  hl_gains_append_text (&self->pooled.gains, self->suggested, out);
  return g_string_free (out, FALSE);
}

static void
add_figure (JsonBuilder *builder, const char *name, double value)
{
  hl_json_add_number (builder, name, hl_round_to (value, JSON_DECIMALS));
}

static void
add_confusion (JsonBuilder *builder, const HlConfusion *confusion)
{
  hl_json_begin_array (builder, "confusion");
  for (HlStage row = 0; row < HL_N_STAGES; row++)
    {
      hl_json_begin_array (builder, NULL);
      for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
        hl_json_add_int (builder, NULL, confusion->count[row][stage]);
      json_builder_end_array (builder);
    }
  json_builder_end_array (builder);

  hl_json_begin_array (builder, "unscored");
  for (HlStage row = 0; row < HL_N_STAGES; row++)
    hl_json_add_int (builder, NULL, confusion->unscored[row]);
  json_builder_end_array (builder);
}

static void
add_figures (JsonBuilder *builder, const char *name, const HlFigures *figures)
{
  const HlConfusion *confusion = &figures->confusion;

  hl_json_begin_object (builder, name);
  if (figures->night != NULL)
    {
      hl_json_add_string (builder, "name", figures->night->name);
      hl_json_add_string (builder, "subject", figures->night->subject);
    }
  hl_json_add_boolean (builder, "fitted", figures->fitted);
  hl_json_add_int (builder, "epochs", hl_confusion_get_total (confusion));
  add_figure (builder, "accuracy", hl_confusion_get_accuracy (confusion));
  add_figure (builder, "kappa", hl_confusion_get_kappa (confusion));
  add_figure (builder, "macro_f1", hl_confusion_get_macro_f1 (confusion));
  for (guint i = 0; i < G_N_ELEMENTS (stage_figures); i++)
    {
      hl_json_begin_object (builder, stage_figures[i].id);
      for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
        add_figure (builder, hl_stage_to_string (stage), stage_figures[i].get (confusion, stage));
      json_builder_end_object (builder);
    }
  add_confusion (builder, confusion);
  add_figure (builder, "calibration_error", hl_calibration_get_error (&figures->calibration));
  add_figure (builder, "errors_in_least_confident_fifth",
              hl_calibration_get_errors_caught (&figures->calibration, LEAST_CONFIDENT_SHARE));
  json_builder_end_object (builder);
}

char *
hl_evaluation_to_json (const HlEvaluation *self)
{
  g_autoptr (JsonBuilder) builder = json_builder_new ();

  hl_json_begin_object (builder, NULL);
  hl_json_add_string (builder, "method", hl_method_to_string (self->method));
  hl_json_add_string (builder, "split", self->split);
  add_figures (builder, "pooled", &self->pooled);
  hl_gains_add_to_json (&self->pooled.gains, self->suggested, builder);
  hl_json_begin_array (builder, "nights");
  for (guint i = 0; i < self->nights->len; i++)
    add_figures (builder, NULL, self->nights->pdata[i]);
  json_builder_end_array (builder);
  json_builder_end_object (builder);
  return hl_json_builder_to_text (builder);
}
