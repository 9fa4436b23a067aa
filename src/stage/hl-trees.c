/* The method `trees`: a state machine that picks small decision trees. */
#include "base/hl-error.h"
#include "stage/hl-method-class.h"
#include "stage/hl-tree-machine.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct
{
  const HlMeasurements *measurements;
  const HlTreeMachine *machine;
  HlFeatures *features;
} Night;

static gpointer
parse_model (JsonObject *root, GError **error)
{
  return hl_tree_machine_parse (root, error);
}

static void
night_free (gpointer night)
{
  g_free (((Night *) night)->features);
  g_free (night);
}

static gboolean
check_features (const Night *self, const HlTree *tree, GError **error)
{
  for (guint epoch = 0; epoch < self->measurements->n_epochs; epoch++)
    for (guint i = 0; i < tree->n_nodes; i++)
      if (isnan (self->features[epoch].of[tree->nodes[i].feature])
          && hl_measurements_has_eeg (self->measurements, epoch))
        return hl_fail (error, HL_ERROR_MISMATCH,
                        _ ("The model needs the feature %s, which this night lacks: it takes a "
                           "recording with its EEG in a known unit"),
                        hl_feature_get_id (tree->nodes[i].feature));
  return TRUE;
}

static gpointer
prepare (const HlMeasurements *measurements, gconstpointer model, GError **error)
{
  const HlTreeMachine *machine = model;
  Night *self = g_new (Night, 1);

  *self = (Night){ measurements, machine, hl_features_measure (measurements, machine->spectra) };
  for (HlStage first = 0; first < HL_N_STAGES; first++)
    for (HlStage second = first; second < HL_N_STAGES; second++)
      if (!check_features (self, &machine->trees[first][second], error))
        {
          night_free (self);
          return NULL;
        }
  return self;
}

/* The detail is the state in which the machine met each epoch. A label sets it for the next. */
static void
score (gconstpointer night, HlScoring *scoring)
{
  const Night *self = night;
  HlStage *states = scoring->detail = g_new (HlStage, scoring->n_epochs);
  HlStage state = HL_STAGE_W;

  for (guint epoch = 0; epoch < scoring->n_epochs; epoch++)
    {
      states[epoch] = state;
      if (hl_measurements_has_eeg (self->measurements, epoch))
        {
          state = scoring->automatic[epoch] =
              hl_tree_machine_step (self->machine, state, &self->features[epoch], NULL);
          memcpy (scoring->probabilities[epoch].of, self->machine->outcomes[states[epoch]][state],
                  sizeof (HlProbabilities));
        }
      if (scoring->labels[epoch] != HL_STAGE_NONE)
        state = scoring->labels[epoch];
    }
}

static void
add_test (HlExplanation *explanation, const Night *self, HlStage first, HlStage second)
{
  const HlFeatures *features = &self->features[explanation->epoch];
  const HlTree *tree = &self->machine->trees[first][second];
  const gboolean yes = hl_tree_run (tree, features);
  const char *one = hl_stage_to_string (first), *other = hl_stage_to_string (second);
  g_autofree char *title =
      first == second
          ? g_strdup_printf (
              yes ? _ ("Core test: still %s") : _ ("Core test: perhaps no longer %s"), one)
          : g_strdup_printf (_ ("Test of %s against %s: %s"), one, other, yes ? one : other);

  hl_explanation_add_term (explanation, HL_TERM_STEP, title)->id =
      g_strdup (first == second ? "core" : "peripheral");
  for (guint index = tree->n_nodes > 0 ? 0 : HL_TREE_YES; index < HL_TREE_NO;
       index = hl_tree_node_follow (&tree->nodes[index], features))
    {
      const HlTreeNode *node = &tree->nodes[index];
      g_autofree char *feature = hl_feature_get_title (node->feature);
      g_autofree char *indented = g_strconcat ("→ ", feature, NULL);
      HlTerm *term = hl_explanation_add_term (explanation, HL_TERM_STEP, indented);

      term->id = g_strdup (hl_feature_get_id (node->feature));
      term->value = features->of[node->feature];
      term->threshold = node->threshold;
      term->unit = hl_feature_get_unit (node->feature);
    }
}

static void
explain (gconstpointer night, const HlScoring *scoring, HlExplanation *explanation)
{
  const Night *self = night;
  const HlStage state = ((const HlStage *) scoring->detail)[explanation->epoch];
  const char *stage = hl_stage_to_string (explanation->stage);
  g_autofree char *title =
      g_strdup_printf (_ ("The machine is in the state %s"), hl_stage_to_string (state));
  HlTreePath path = { 0 };

  hl_tree_machine_step (self->machine, state, &self->features[explanation->epoch], &path);
  hl_explanation_add_term (explanation, HL_TERM_STEP, title)->id = g_strdup ("state");
  for (guint i = 0; i < path.n_tests; i++)
    add_test (explanation, self, path.tests[i].first, path.tests[i].second);

  if (state != explanation->stage)
    explanation->summary = g_strdup_printf (
        _ ("%s, because the epoch failed the core test of %s and then won a test for %s."), stage,
        hl_stage_to_string (state), stage);
  else
    explanation->summary = g_strdup_printf (
        path.n_tests == 1 ? _ ("%s goes on, because the epoch passed its core test.")
                          : _ ("%s goes on, because no other stage won its test."),
        stage);
}

const HlMethodClass hl_trees_class = { .parse_model = parse_model,
                                       .free_model = g_free,
                                       .prepare = prepare,
                                       .free_night = night_free,
                                       .score = score,
                                       .free_detail = g_free,
                                       .explain = explain };
