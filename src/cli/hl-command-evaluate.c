#include "base/hl-parallel.h"
#include "cli/hl-cli-corpus.h"
#include "cli/hl-cli-evaluation.h"
#include "cli/hl-cli-method.h"
#include "cli/hl-cli-tuning.h"
#include "io/hl-text.h"
#include "tune/hl-training.h"
#include "tune/hl-validation.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct
{
  HlCorpus corpus;
  HlMethodOptions method;
  int n_folds;
  gboolean alternate;
  gboolean json;
  gboolean adapt;
  char *labels_text;
  double n_labels; /* Or a percentage */
  int n_draws;
  HlRehearsal rehearsal;

  GPtrArray *models; /* (nullable): one for each night, where they are fitted here */
  HlFigures **figures;
  GError **errors;
} Command;

static void
command_clear (Command *self)
{
  hl_corpus_clear (&self->corpus);
  hl_method_options_clear (&self->method);
  g_clear_pointer (&self->models, g_ptr_array_unref);
  g_free (self->labels_text);
  g_free (self->figures);
  g_free (self->errors);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Command, command_clear)

/* Fits on the first, third, fifth… night, and leaves only the others in @nights. */
static GPtrArray *
fit_on_alternate_nights (HlMethod method, GPtrArray *nights, const HlProgress *progress,
                         GError **error)
{
  g_autoptr (GPtrArray) training =
      g_ptr_array_new_with_free_func ((GDestroyNotify) hl_scored_night_free);
  g_autoptr (HlModel) model = NULL;
  GPtrArray *models;

  for (guint i = 0; i < nights->len; i++)
    g_ptr_array_add (training, g_ptr_array_steal_index (nights, i));
  model = hl_train (method, (const HlScoredNight *const *) training->pdata, training->len, progress,
                    error);
  if (model == NULL)
    return NULL;

  models = g_ptr_array_new_with_free_func ((GDestroyNotify) hl_model_unref);
  while (models->len < nights->len)
    g_ptr_array_add (models, hl_model_ref (model));
  return models;
}

static gboolean
fit_models (Command *self, GError **error)
{
  const HlMethod method = self->method.method;
  const HlProgress progress = hl_cli_progress_begin (_ ("Fitting the models"));

  if (self->alternate)
    self->models = fit_on_alternate_nights (method, self->corpus.nights, &progress, error);
  else
    self->models = hl_cross_validate (method, hl_corpus_get_nights (&self->corpus),
                                      self->corpus.nights->len, self->n_folds, &progress, error);
  return self->models != NULL;
}

/* Judges each way of adapting, and leaves *@scoring adapted by the last. */
static gboolean
adapt (HlScoring **scoring, const HlStage *reference, HlGains *gains, GError **error)
{
  g_autoptr (HlScoring) general = hl_scoring_ref (*scoring);
  g_autoptr (HlProperties) properties = hl_properties_new (general);

  gains->n_adapted = 1;
  for (HlAdaptation adaptation = 0; adaptation < HL_N_ADAPTATIONS; adaptation++)
    {
      HlConfusion confusion = { 0 };
      HlThresholds thresholds;

      if (!hl_adapt (general, adaptation, &thresholds, NULL, error))
        return FALSE;
      hl_scoring_unref (*scoring);
      *scoring = hl_scorer_run (general->scorer, &(HlScoringInput){ .thresholds = &thresholds });
      hl_confusion_add (&confusion, reference, (*scoring)->stages, general->n_epochs);
      gains->adapted_kappa[adaptation] = hl_confusion_get_kappa (&confusion);
      hl_properties_count (properties, &thresholds, reference, general->n_epochs,
                           &gains->properties[adaptation]);
    }
  return TRUE;
}

static gboolean
tune (const Command *self, HlScoring *scoring, HlFigures *figures, GError **error)
{
  HlRehearsal rehearsal = self->rehearsal;
  guint n_scored = 0;

  for (guint epoch = 0; epoch < scoring->n_epochs; epoch++)
    n_scored += figures->night->reference[epoch] != HL_STAGE_NONE;
  rehearsal.n_labels = g_str_has_suffix (self->labels_text, "%")
                           ? ceil (n_scored * self->n_labels / 100)
                           : self->n_labels;
  rehearsal.tuning.search.seed += g_str_hash (figures->night->name);
  for (int draw = 0; draw < self->n_draws; draw++, rehearsal.tuning.search.seed++)
    {
      HlConfusion outcomes[HL_N_OUTCOMES] = { 0 };

      if (!hl_rehearse (&rehearsal, scoring, figures->night->reference, outcomes, error))
        return FALSE;
      hl_gains_add_run (&figures->gains, outcomes);
      hl_confusion_merge (&figures->confusion, &outcomes[HL_OUTCOME_TUNED]);
    }
  return TRUE;
}

static void
evaluate_night_cb (guint index, gpointer data)
{
  const Command *self = data;
  const HlScoredNight *night = self->corpus.nights->pdata[index];
  HlModel *model = self->models != NULL ? self->models->pdata[index] : self->method.model;
  GError **error = &self->errors[index];
  g_autoptr (HlScorer) scorer =
      hl_scorer_new (night->measurements, self->method.method, model, error);
  g_autoptr (HlScoring) scoring = NULL;
  g_autofree HlFigures *figures = g_new0 (HlFigures, 1);

  if (scorer == NULL)
    return;
  scoring = hl_scorer_run (scorer, &(HlScoringInput){ .thresholds = &self->method.thresholds });
  model = hl_scorer_get_model (scorer);
  figures->night = night;
  figures->fitted = model != NULL && hl_model_was_fitted_on (model, night->subject);
  if ((self->adapt && !adapt (&scoring, night->reference, &figures->gains, error))
      || (self->labels_text != NULL && !tune (self, scoring, figures, error)))
    return;
  if (self->labels_text == NULL)
    {
      hl_confusion_add (&figures->confusion, night->reference, scoring->stages, scoring->n_epochs);
      hl_calibration_add (&figures->calibration, scoring, night->reference);
    }
  self->figures[index] = g_steal_pointer (&figures);
}

static void
pool_night (HlEvaluation *evaluation, HlFigures *figures)
{
  g_ptr_array_add (evaluation->nights, figures);
  evaluation->pooled.fitted |= figures->fitted;
  hl_gains_merge (&evaluation->pooled.gains, &figures->gains);
  hl_confusion_merge (&evaluation->pooled.confusion, &figures->confusion);
  hl_calibration_merge (&evaluation->pooled.calibration, &figures->calibration);
}

static HlExit
evaluate (Command *self)
{
  const guint n_nights = self->corpus.nights->len;
  g_autoptr (GPtrArray) nights = g_ptr_array_new_with_free_func (g_free);
  HlEvaluation evaluation = { .method = self->method.method,
                              .split = "none",
                              .nights = nights,
                              .suggested = self->rehearsal.suggested };
  HlExit status = self->corpus.n_failed == 0 ? HL_EXIT_DONE : HL_EXIT_BAD_INPUT;
  g_autofree char *text = NULL;

  if (self->models != NULL)
    evaluation.split = self->alternate ? "alternate" : "subject";
  self->figures = g_new0 (HlFigures *, n_nights);
  self->errors = g_new0 (GError *, n_nights);
  hl_parallel_for (n_nights, evaluate_night_cb, self);

  for (guint i = 0; i < n_nights; i++)
    if (self->figures[i] != NULL)
      pool_night (&evaluation, self->figures[i]);
    else
      {
        status = hl_cli_bad_input (hl_corpus_get_nights (&self->corpus)[i]->name, self->errors[i]);
        g_error_free (self->errors[i]);
      }
  if (nights->len == 0)
    return HL_EXIT_BAD_INPUT;

  text = self->json ? hl_evaluation_to_json (&evaluation) : hl_evaluation_to_text (&evaluation);
  return hl_cli_write (NULL, text) == HL_EXIT_DONE ? status : HL_EXIT_BAD_INPUT;
}

static HlExit
check_options (Command *self)
{
  g_autofree char *number =
      g_strdelimit (g_strdup (self->labels_text != NULL ? self->labels_text : "1"), "%", '\0');

  self->n_labels = hl_text_to_number (number);
  if (!(self->n_labels >= 1 && self->n_labels <= G_MAXUINT16) || self->n_draws < 1)
    return hl_cli_bad_usage (_ ("--tune-labels and --draws take 1 or more"));
  if (self->labels_text == NULL && (self->rehearsal.suggested || self->n_draws > 1))
    return hl_cli_bad_usage (_ ("--suggest and --draws need --tune-labels"));
  if (self->n_folds < 0 || self->n_folds == 1)
    return hl_cli_bad_usage (_ ("--folds takes 2 or more"));
  if ((self->n_folds > 0) + self->alternate + (self->method.model_path != NULL) > 1)
    return hl_cli_bad_usage (_ ("Give only one of --folds, --alternate and --model"));
  return HL_EXIT_DONE;
}

static HlExit
run (Command *self, char **operands)
{
  HlExit status = check_options (self);
  g_autoptr (GError) error = NULL;

  if (status == HL_EXIT_DONE)
    status = hl_method_options_load (&self->method);
  if (status == HL_EXIT_DONE)
    status = hl_corpus_load (&self->corpus, operands);
  if (status != HL_EXIT_DONE)
    return status;

  if (self->alternate && self->corpus.nights->len < 2)
    return hl_cli_bad_usage (_ ("--alternate needs two nights or more"));
  if ((self->n_folds > 0 || self->alternate) && hl_method_has_model (self->method.method)
      && !fit_models (self, &error))
    return hl_cli_bad_input (NULL, error);
  return evaluate (self);
}

HlExit
hl_command_evaluate (char **arguments)
{
  g_auto (Command) self = { .corpus = HL_CORPUS_INIT, .n_draws = 1 };
  const GOptionEntry entries[] = {
    { "folds", 0, 0, G_OPTION_ARG_INT, &self.n_folds, N_ ("Cross-validate by subject, in N folds"),
      "N" },
    { "alternate", 0, 0, G_OPTION_ARG_NONE, &self.alternate,
      N_ ("Fit on every other night and judge the rest, which is not a split by subject") },
    { "adapt", 0, 0, G_OPTION_ARG_NONE, &self.adapt,
      N_ ("Adapt the thresholds to the night, without labels") },
    { "tune-labels", 0, 0, G_OPTION_ARG_STRING, &self.labels_text,
      N_ ("Tune each night on so many of its epochs, or such a percentage, and judge the rest"),
      "N" },
    { "suggest", 0, 0, G_OPTION_ARG_NONE, &self.rehearsal.suggested,
      N_ ("Label the epochs that Hypnolens suggests, and compare with random ones") },
    { "draws", 0, 0, G_OPTION_ARG_INT, &self.n_draws, N_ ("Draw the labels so many times"), "N" },
    { "json", 0, 0, G_OPTION_ARG_NONE, &self.json, N_ ("Write JSON") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context = hl_cli_context_new (N_ ("PATH…"), entries);
  g_auto (GStrv) operands = NULL;

  hl_method_options_add (&self.method, context);
  hl_corpus_add_options (&self.corpus, context);
  hl_cli_add_tuning_options (context, &self.rehearsal.tuning);
  operands = hl_cli_parse (context, arguments, 1, G_MAXUINT);
  return operands != NULL ? run (&self, operands) : HL_EXIT_BAD_USAGE;
}
