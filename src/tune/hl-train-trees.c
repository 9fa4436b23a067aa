/* Every tree, threshold and order is chosen by the F-score of the whole machine on the training
 * nights, since a wrong answer costs not one epoch but all those until the machine recovers. */
#include "base/hl-error.h"
#include "base/hl-parallel.h"
#include "tune/hl-agreement.h"
#include "tune/hl-training.h"
#include "tune/hl-tree-growth.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define ROUNDS 7
/* How much an epoch counts against the one before it, in following an answer's consequences. */
#define DISCOUNT 0.9f
#define LEAST_EPOCHS 20
#define N_ORDERS 24

static const float leanings[] = { 0.35f, 0.6f, 1, 1.7f, 3, 5 };
/* How much a tree's present answers are favoured, since all change at once. */
static const float inertias[] = { 0, 0.15f, 0.4f, 1 };
static const int nudges[] = { -6, -3, -1, 1, 3, 6 };
#define MAX_CANDIDATES N_ORDERS

typedef struct
{
  GArray *features; /* (element-type HlFeatures): the nights' scored epochs, end to end */
  GArray *stages;   /* (element-type HlStage) */
  HlBinned binned;
  HlTreeMachine best;
  double best_score;

  /* The tree or state being improved, and the machines that are tried for it. */
  HlStage first;
  HlStage second;
  guint node;
  float *stakes; /* For each row: the epochs that the machine gains if that tree says yes, not no */
  HlTreeMachine candidates[MAX_CANDIDATES];
  double scores[MAX_CANDIDATES];
  void (*vary) (gconstpointer self, guint index, HlTreeMachine *machine);
} Training;

static void
run_machine (const Training *self, const HlTreeMachine *machine,
             guint counts[HL_N_STAGES][HL_N_STAGES][HL_N_STAGES])
{
  HlStage state = HL_STAGE_W;

  for (guint row = 0; row < self->stages->len; row++)
    {
      const HlStage given = hl_tree_machine_step (
          machine, state, &g_array_index (self->features, HlFeatures, row), NULL);

      counts[state][given][g_array_index (self->stages, HlStage, row)]++;
      state = given;
    }
}

/* The mean of the F-score over epochs, which is the accuracy, and over stages. */
static double
judge (const Training *self, const HlTreeMachine *machine)
{
  guint counts[HL_N_STAGES][HL_N_STAGES][HL_N_STAGES] = { 0 };
  HlConfusion confusion = { 0 };

  run_machine (self, machine, counts);
  for (HlStage state = 0; state < HL_N_STAGES; state++)
    for (HlStage given = 0; given < HL_N_STAGES; given++)
      for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
        confusion.count[stage][given] += counts[state][given][stage];
  return (hl_confusion_get_accuracy (&confusion) + hl_confusion_get_macro_f1 (&confusion)) / 2;
}

static HlTree
grow_for (const Training *self, HlStage first, HlStage second, const float *wishes)
{
  return first == second
             ? hl_tree_grow (&self->binned, wishes, HL_CORE_NODES, HL_CORE_DEPTH)
             : hl_tree_grow (&self->binned, wishes, HL_PERIPHERAL_NODES, HL_PERIPHERAL_DEPTH);
}

static HlTree
grow (const Training *self, HlStage first, HlStage second, float leaning, gboolean in_state)
{
  const HlStage *stages = (const HlStage *) self->stages->data;
  g_autofree float *wishes = g_new0 (float, self->stages->len);

  for (guint row = 1; row < self->stages->len; row++)
    {
      /* A core test is only ever asked after its own stage. */
      const float weight =
          in_state && stages[row - 1] != first && stages[row - 1] != second ? 0.15f : 1;

      if (stages[row] == first)
        wishes[row] = weight * leaning;
      else if (first == second || stages[row] == second)
        wishes[row] = -weight;
    }
  return grow_for (self, first, second, wishes);
}

static void
vary_tree (gconstpointer data, guint index, HlTreeMachine *machine)
{
  const Training *self = data;

  machine->trees[self->first][self->second] =
      grow (self, self->first, self->second, leanings[index / 2], index % 2);
}

/* The machine is deterministic, so one pass backwards gives what each state is worth in each row.
 */
static void
find_stakes (Training *self)
{
  const HlFeatures *features = (const HlFeatures *) self->features->data;
  const HlStage *stages = (const HlStage *) self->stages->data;
  g_autofree HlStage *states = g_new0 (HlStage, self->stages->len + 1);
  HlTreeMachine yes = self->best, no = self->best;
  float ahead[HL_N_STAGES] = { 0 };

  yes.trees[self->first][self->second].n_nodes = 0;
  no.trees[self->first][self->second] = (HlTree){ 1, { { .next = { HL_TREE_NO, HL_TREE_NO } } } };
  for (guint row = 0; row < self->stages->len; row++)
    states[row + 1] = hl_tree_machine_step (&self->best, states[row], &features[row], NULL);
  for (guint row = self->stages->len; row-- > 0;)
    {
      float worth[HL_N_STAGES];

      for (HlStage given = 0; given < HL_N_STAGES; given++)
        worth[given] = (given == stages[row]) + DISCOUNT * ahead[given];
      self->stakes[row] = worth[hl_tree_machine_step (&yes, states[row], &features[row], NULL)]
                          - worth[hl_tree_machine_step (&no, states[row], &features[row], NULL)];
      for (HlStage state = 0; state < HL_N_STAGES; state++)
        ahead[state] = worth[hl_tree_machine_step (&self->best, state, &features[row], NULL)];
    }
}

/* Grows a new tree for the stakes, or refines the one there is. */
static void
vary_by_stakes (gconstpointer data, guint index, HlTreeMachine *machine)
{
  const Training *self = data;
  HlTree *tree = &machine->trees[self->first][self->second];
  g_autofree float *wishes = g_memdup2 (self->stakes, self->stages->len * sizeof (float));

  for (guint row = 0; row < self->stages->len; row++)
    if (wishes[row] != 0)
      wishes[row] +=
          inertias[index / 2]
          * (hl_tree_run (tree, &g_array_index (self->features, HlFeatures, row)) ? 1 : -1);
  if (index % 2 == 0)
    *tree = grow_for (self, self->first, self->second, wishes);
  hl_tree_refine (tree, &self->binned, (const HlFeatures *) self->features->data, wishes);
}

static void
vary_threshold (gconstpointer data, guint index, HlTreeMachine *machine)
{
  const Training *self = data;
  HlTreeNode *node = &machine->trees[self->first][self->second].nodes[self->node];
  const float *cuts = self->binned.cuts[node->feature];
  int cut = 0;

  while (cut + 1 < HL_N_CUTS && cuts[cut] < node->threshold)
    cut++;
  node->threshold = cuts[CLAMP (cut + nudges[index], 0, HL_N_CUTS - 1)];
}

/* Each index is one permutation, read as a number with the bases 4, 3 and 2. */
static void
vary_order (gconstpointer data, guint index, HlTreeMachine *machine)
{
  HlStage *order = machine->order[((const Training *) data)->first];

  for (guint n = HL_N_STAGES - 1; n > 1; index /= n--)
    {
      const HlStage swapped = order[index % n];

      order[index % n] = order[n - 1];
      order[n - 1] = swapped;
    }
}

static void
try_cb (guint index, gpointer data)
{
  Training *self = data;

  self->candidates[index] = self->best;
  self->vary (self, index, &self->candidates[index]);
  self->scores[index] = judge (self, &self->candidates[index]);
}

static void
keep_best (Training *self, void (*vary) (gconstpointer, guint, HlTreeMachine *), guint n_candidates)
{
  self->vary = vary;
  hl_parallel_for (n_candidates, try_cb, self);
  for (guint i = 0; i < n_candidates; i++)
    if (self->scores[i] > self->best_score)
      {
        self->best = self->candidates[i];
        self->best_score = self->scores[i];
      }
}

static void
improve_state (Training *self, guint round)
{
  for (self->second = self->first; self->second < HL_N_STAGES; self->second++)
    if (round == 0)
      keep_best (self, vary_tree, 2 * G_N_ELEMENTS (leanings));
    else if (round + 1 < ROUNDS)
      {
        find_stakes (self);
        keep_best (self, vary_by_stakes, 2 * G_N_ELEMENTS (inertias));
      }
    else
      for (self->node = 0; self->node < self->best.trees[self->first][self->second].n_nodes;
           self->node++)
        keep_best (self, vary_threshold, G_N_ELEMENTS (nudges));
  keep_best (self, vary_order, N_ORDERS);
}

static void
count_outcomes (Training *self)
{
  guint counts[HL_N_STAGES][HL_N_STAGES][HL_N_STAGES] = { 0 };

  run_machine (self, &self->best, counts);
  for (HlStage state = 0; state < HL_N_STAGES; state++)
    for (HlStage given = 0; given < HL_N_STAGES; given++)
      {
        guint total = 0;

        counts[state][given][given]++;
        for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
          total += counts[state][given][stage];
        for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
          self->best.outcomes[state][given][stage] = (float) counts[state][given][stage] / total;
      }
}

static char *
fit (Training *self, const HlProgress *progress, GError **error)
{
  for (HlStage first = 0; first < HL_N_STAGES; first++)
    {
      for (HlStage second = first; second < HL_N_STAGES; second++)
        self->best.trees[first][second] = grow (self, first, second, 1, FALSE);
      for (guint i = 0; i < HL_N_STAGES - 1; i++)
        self->best.order[first][i] = i + (i >= first);
    }
  self->best_score = judge (self, &self->best);

  for (guint step = 0; step < ROUNDS * HL_N_STAGES; step++)
    {
      if (!hl_progress_report (progress, (double) step / (ROUNDS * HL_N_STAGES), error))
        return NULL;
      self->first = step % HL_N_STAGES;
      improve_state (self, step / HL_N_STAGES);
    }
  count_outcomes (self);
  return hl_tree_machine_to_text (&self->best);
}

static HlSpectra
choose_spectra (const HlScoredNight *const *nights, guint n_nights)
{
  for (guint i = 0; i < n_nights; i++)
    for (HlRole role = 0; role < HL_N_EEG_ROLES; role++)
      if (nights[i]->measurements->epochs[role][HL_QUANTITY_DELTA] != NULL
          && nights[i]->measurements->epochs[role][HL_QUANTITY_MEAN_TOTAL] == NULL)
        return HL_SPECTRA_BAND_POWERS;
  return HL_SPECTRA_SUB_EPOCHS;
}

char *
hl_train_trees (const HlScoredNight *const *nights, guint n_nights, const HlProgress *progress,
                GError **error)
{
  g_autofree Training *self = g_new0 (Training, 1);
  g_autoptr (GArray) features = self->features = g_array_new (FALSE, FALSE, sizeof (HlFeatures));
  g_autoptr (GArray) stages = self->stages = g_array_new (FALSE, FALSE, sizeof (HlStage));
  char *text;

  self->best.spectra = choose_spectra (nights, n_nights);
  for (guint i = 0; i < n_nights; i++)
    {
      g_autofree HlFeatures *epochs =
          hl_features_measure (nights[i]->measurements, self->best.spectra);

      for (guint epoch = 0; epoch < nights[i]->measurements->n_epochs; epoch++)
        if (nights[i]->reference[epoch] != HL_STAGE_NONE
            && hl_measurements_has_eeg (nights[i]->measurements, epoch))
          {
            g_array_append_val (features, epochs[epoch]);
            g_array_append_val (stages, nights[i]->reference[epoch]);
          }
    }
  if (stages->len < LEAST_EPOCHS)
    {
      hl_fail (error, HL_ERROR_TOO_LITTLE, _ ("Fitting a model takes at least %d scored epochs"),
               LEAST_EPOCHS);
      return NULL;
    }
  hl_binned_init (&self->binned, (const HlFeatures *) features->data, features->len);
  self->stakes = g_new (float, stages->len);
  text = fit (self, progress, error);
  g_free (self->stakes);
  hl_binned_clear (&self->binned);
  return text;
}
