#include "stage/hl-tree-machine.h"

#include "base/hl-error.h"
#include "base/hl-format.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define DECIMALS 3
#define OTHERS "others"

static const char *const spectra_names[] = { "sub-epochs", "band-powers" };

gboolean
hl_tree_run (const HlTree *self, const HlFeatures *features)
{
  guint node = self->n_nodes > 0 ? 0 : HL_TREE_YES;

  while (node < HL_TREE_NO)
    node = hl_tree_node_follow (&self->nodes[node], features);
  return node == HL_TREE_YES;
}

/* Returns: the stage that wins; for a core test, @a or HL_STAGE_NONE. */
static HlStage
test (const HlTreeMachine *self, HlStage a, HlStage b, const HlFeatures *features, HlTreePath *path)
{
  const HlStage first = MIN (a, b), second = MAX (a, b);

  if (path != NULL)
    {
      path->tests[path->n_tests].first = first;
      path->tests[path->n_tests++].second = second;
    }
  if (hl_tree_run (&self->trees[first][second], features))
    return first;
  return first != second ? second : HL_STAGE_NONE;
}

HlStage
hl_tree_machine_step (const HlTreeMachine *self, HlStage state, const HlFeatures *features,
                      HlTreePath *path)
{
  if (test (self, state, state, features, path) == state)
    return state;

  for (guint i = 0; i < HL_N_STAGES - 1; i++)
    {
      const HlStage other = self->order[state][i];

      if (test (self, state, other, features, path) != other)
        continue;
      if (state == HL_STAGE_N3 && other == HL_STAGE_N1)
        return test (self, HL_STAGE_W, HL_STAGE_N1, features, path);
      if (state == HL_STAGE_R && other == HL_STAGE_W)
        return test (self, HL_STAGE_W, HL_STAGE_N2, features, path);
      return other;
    }
  return state;
}

static const char *
get_second_name (HlStage first, HlStage second)
{
  return first != second ? hl_stage_to_string (second) : OTHERS;
}

static char *
get_tree_name (HlStage first, HlStage second)
{
  return g_strconcat (hl_stage_to_string (first), " against ", get_second_name (first, second),
                      NULL);
}

/* Returns: the node or answer, or -1. */
static int
read_branch (HlTree *tree, JsonNode *json, HlStage first, HlStage second, guint depth)
{
  JsonObject *object = hl_json_as_object (json);
  const guint index = tree->n_nodes;
  guint feature = 0;

  if (g_strcmp0 (hl_json_as_string (json), hl_stage_to_string (first)) == 0)
    return HL_TREE_YES;
  if (g_strcmp0 (hl_json_as_string (json), get_second_name (first, second)) == 0)
    return HL_TREE_NO;

  while (feature < HL_N_FEATURES
         && g_strcmp0 (hl_json_get_string (object, "feature"), hl_feature_get_id (feature)) != 0)
    feature++;
  if (feature == HL_N_FEATURES || isnan (hl_json_get_number (object, "threshold"))
      || index == (first == second ? HL_CORE_NODES : HL_PERIPHERAL_NODES)
      || depth == (first == second ? HL_CORE_DEPTH : HL_PERIPHERAL_DEPTH))
    return -1;

  tree->nodes[tree->n_nodes++] = (HlTreeNode){ feature, hl_json_get_number (object, "threshold") };
  for (guint side = 0; side < 2; side++)
    {
      const int next =
          read_branch (tree, json_object_get_member (object, side == 0 ? "below" : "above"), first,
                       second, depth + 1);

      if (next < 0)
        return -1;
      tree->nodes[index].next[side] = next;
    }
  return index;
}

static gboolean
read_state (HlTreeMachine *self, JsonObject *object, HlStage state)
{
  JsonArray *order = hl_json_get_array (object, "order");
  guint seen = 1u << state;

  for (guint i = 0; order != NULL && i < MIN (json_array_get_length (order), HL_N_STAGES - 1); i++)
    {
      const char *name = hl_json_as_string (json_array_get_element (order, i));

      if (name != NULL && hl_stage_from_string (name, &self->order[state][i]))
        seen |= 1u << self->order[state][i];
    }
  for (HlStage given = 0; given < HL_N_STAGES; given++)
    {
      JsonArray *shares =
          hl_json_get_array (hl_json_get_object (object, "outcomes"), hl_stage_to_string (given));

      for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
        {
          const double share = shares != NULL && json_array_get_length (shares) == HL_N_STAGES
                                   ? hl_json_as_number (json_array_get_element (shares, stage))
                                   : NAN;

          if (!(share >= 0 && share <= 1))
            return FALSE;
          self->outcomes[state][given][stage] = share;
        }
    }
  return seen == (1u << HL_N_STAGES) - 1;
}

HlTreeMachine *
hl_tree_machine_parse (JsonObject *root, GError **error)
{
  g_autofree HlTreeMachine *self = g_new0 (HlTreeMachine, 1);
  JsonObject *trees = hl_json_get_object (root, "trees");

  self->spectra =
      g_strcmp0 (hl_json_get_string (root, "spectra"), spectra_names[HL_SPECTRA_BAND_POWERS]) == 0
          ? HL_SPECTRA_BAND_POWERS
          : HL_SPECTRA_SUB_EPOCHS;
  for (HlStage first = 0; first < HL_N_STAGES; first++)
    {
      if (!read_state (
              self,
              hl_json_get_object (hl_json_get_object (root, "states"), hl_stage_to_string (first)),
              first))
        {
          hl_fail (error, HL_ERROR_DAMAGED, _ ("The state %s in the model cannot be read"),
                   hl_stage_to_string (first));
          return NULL;
        }
      for (HlStage second = first; second < HL_N_STAGES; second++)
        {
          g_autofree char *name = get_tree_name (first, second);
          const int root_node = read_branch (
              &self->trees[first][second],
              trees != NULL ? json_object_get_member (trees, name) : NULL, first, second, 0);

          if (root_node != 0 && root_node != HL_TREE_YES)
            {
              hl_fail (error, HL_ERROR_DAMAGED,
                       _ ("The tree “%s” in the model is missing, too large or cannot be read"),
                       name);
              return NULL;
            }
        }
    }
  return g_steal_pointer (&self);
}

static void
add_branch (JsonBuilder *builder, const char *name, const HlTree *tree, guint index, HlStage first,
            HlStage second)
{
  if (index >= HL_TREE_NO)
    {
      hl_json_add_string (builder, name,
                          index == HL_TREE_YES ? hl_stage_to_string (first)
                                               : get_second_name (first, second));
      return;
    }
  hl_json_begin_object (builder, name);
  hl_json_add_string (builder, "feature", hl_feature_get_id (tree->nodes[index].feature));
  hl_json_add_number (builder, "threshold", hl_round_to (tree->nodes[index].threshold, DECIMALS));
  add_branch (builder, "below", tree, tree->nodes[index].next[0], first, second);
  add_branch (builder, "above", tree, tree->nodes[index].next[1], first, second);
  json_builder_end_object (builder);
}

static void
add_state (JsonBuilder *builder, const HlTreeMachine *self, HlStage state)
{
  hl_json_begin_object (builder, hl_stage_to_string (state));
  hl_json_begin_array (builder, "order");
  for (guint i = 0; i < HL_N_STAGES - 1; i++)
    hl_json_add_string (builder, NULL, hl_stage_to_string (self->order[state][i]));
  json_builder_end_array (builder);
  hl_json_begin_object (builder, "outcomes");
  for (HlStage given = 0; given < HL_N_STAGES; given++)
    {
      hl_json_begin_array (builder, hl_stage_to_string (given));
      for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
        hl_json_add_number (builder, NULL,
                            hl_round_to (self->outcomes[state][given][stage], DECIMALS));
      json_builder_end_array (builder);
    }
  json_builder_end_object (builder);
  json_builder_end_object (builder);
}

char *
hl_tree_machine_to_text (const HlTreeMachine *self)
{
  g_autoptr (JsonBuilder) builder = json_builder_new ();

  hl_json_begin_object (builder, NULL);
  hl_json_add_string (builder, "format", "hypnolens-model");
  hl_json_add_int (builder, "version", 1);
  hl_json_add_string (builder, "method", "trees");
  hl_json_add_string (builder, "spectra", spectra_names[self->spectra]);
  hl_json_begin_object (builder, "trees");
  for (HlStage first = 0; first < HL_N_STAGES; first++)
    for (HlStage second = first; second < HL_N_STAGES; second++)
      {
        g_autofree char *name = get_tree_name (first, second);
        const HlTree *tree = &self->trees[first][second];

        add_branch (builder, name, tree, tree->n_nodes > 0 ? 0 : HL_TREE_YES, first, second);
      }
  json_builder_end_object (builder);
  hl_json_begin_object (builder, "states");
  for (HlStage state = 0; state < HL_N_STAGES; state++)
    add_state (builder, self, state);
  json_builder_end_object (builder);
  json_builder_end_object (builder);
  return hl_json_builder_to_text (builder);
}
