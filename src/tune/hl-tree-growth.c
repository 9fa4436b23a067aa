#include "tune/hl-tree-growth.h"

#include "base/hl-format.h"
#include "signal/hl-statistics.h"

#include <math.h>

#define CUT_DECIMALS 2
#define REFINING_PASSES 2
#define SAMPLED_ROWS 20000

void
hl_binned_init (HlBinned *self, const HlFeatures *rows, guint n_rows)
{
  const gsize stride = (gsize) HL_N_FEATURES * (n_rows / SAMPLED_ROWS + 1);

  *self = (HlBinned){ .n_rows = n_rows, .bins = g_malloc0_n (n_rows, HL_N_FEATURES) };
  for (guint feature = 0; feature < HL_N_FEATURES; feature++)
    {
      self->usable[feature] = TRUE;
      for (guint row = 0; row < n_rows; row++)
        self->usable[feature] &= !isnan (rows[row].of[feature]);
      for (guint cut = 0; self->usable[feature] && cut < HL_N_CUTS; cut++)
        {
          const float value = self->cuts[feature][cut] =
              hl_round_to (hl_percentile ((const float *) rows + feature,
                                          (gsize) n_rows * HL_N_FEATURES - feature, stride,
                                          (cut + 1.0) / (HL_N_CUTS + 1)),
                           CUT_DECIMALS);

          for (guint row = 0; row < n_rows; row++)
            self->bins[row][feature] += rows[row].of[feature] >= value;
        }
    }
}

void
hl_binned_clear (HlBinned *self)
{
  g_free (self->bins);
}

typedef struct
{
  double yes;
  double no;
} Mass;

typedef struct
{
  guint8 *link; /* In its parent; NULL for the root */
  guint depth;
  gboolean is_last; /* Its children cannot be split */
  double gain;
  guint feature;
  guint cut;
  Mass sides[2];
} Leaf;

static double
get_impurity (Mass mass)
{
  return mass.yes + mass.no > 0 ? mass.yes * mass.no / (mass.yes + mass.no) : 0;
}

static void
try_cuts (Leaf *leaf, guint feature, const Mass *histogram)
{
  Mass total = { 0 }, below = { 0 };

  for (guint bin = 0; bin <= HL_N_CUTS; bin++)
    total = (Mass){ total.yes + histogram[bin].yes, total.no + histogram[bin].no };
  for (guint cut = 0; cut < HL_N_CUTS; cut++)
    {
      Mass above;
      double gain;

      below = (Mass){ below.yes + histogram[cut].yes, below.no + histogram[cut].no };
      above = (Mass){ total.yes - below.yes, total.no - below.no };
      gain = get_impurity (total) - get_impurity (below) - get_impurity (above);
      /* A split with one answer on both sides is of use only if it can be split again. */
      if (leaf->is_last && (below.yes > below.no) == (above.yes > above.no))
        continue;
      if (gain > leaf->gain)
        *leaf =
            (Leaf){ leaf->link, leaf->depth, leaf->is_last, gain, feature, cut, { below, above } };
    }
}

static void
find_split (const HlBinned *binned, const float *wishes, const guint8 *homes, guint home,
            Leaf *leaf)
{
  Mass histograms[HL_N_FEATURES][HL_N_CUTS + 1] = { 0 };
  guint features[HL_N_FEATURES], n_features = 0;

  for (guint feature = 0; feature < HL_N_FEATURES; feature++)
    if (binned->usable[feature])
      features[n_features++] = feature;
  for (guint row = 0; row < binned->n_rows; row++)
    for (guint i = 0; homes[row] == home && wishes[row] != 0 && i < n_features; i++)
      {
        Mass *mass = &histograms[i][binned->bins[row][features[i]]];

        *(wishes[row] > 0 ? &mass->yes : &mass->no) += fabsf (wishes[row]);
      }
  for (guint i = 0; i < n_features; i++)
    try_cuts (leaf, features[i], histograms[i]);
}

HlTree
hl_tree_grow (const HlBinned *binned, const float *wishes, guint max_nodes, guint max_depth)
{
  g_autofree guint8 *homes = g_new0 (guint8, binned->n_rows);
  Leaf leaves[HL_CORE_NODES + 1] = { 0 };
  HlTree tree = { 0 };

  find_split (binned, wishes, homes, 0, &leaves[0]);
  while (tree.n_nodes < max_nodes)
    {
      HlTreeNode *node = &tree.nodes[tree.n_nodes];
      guint best = 0;
      Leaf parent;

      for (guint i = 1; i <= tree.n_nodes; i++)
        best = leaves[i].gain > leaves[best].gain ? i : best;
      parent = leaves[best];
      if (parent.gain <= 0)
        break;

      if (parent.link != NULL)
        *parent.link = tree.n_nodes;
      *node = (HlTreeNode){ parent.feature, binned->cuts[parent.feature][parent.cut] };
      tree.n_nodes++;
      for (guint row = 0; row < binned->n_rows; row++)
        if (homes[row] == best && binned->bins[row][parent.feature] > parent.cut)
          homes[row] = tree.n_nodes;
      for (guint side = 0; side < 2; side++)
        {
          const guint home = side == 0 ? best : tree.n_nodes;

          node->next[side] =
              parent.sides[side].yes > parent.sides[side].no ? HL_TREE_YES : HL_TREE_NO;
          leaves[home] =
              (Leaf){ &node->next[side], parent.depth + 1, parent.depth + 2 == max_depth };
          if (parent.depth + 1 < max_depth)
            find_split (binned, wishes, homes, home, &leaves[home]);
        }
    }
  return tree;
}

/* Returns: @goal, or the answer where the way from @node does not pass it. */
static guint
descend (const HlTree *tree, guint node, guint goal, const HlFeatures *features)
{
  while (node != goal && node < HL_TREE_NO)
    node = hl_tree_node_follow (&tree->nodes[node], features);
  return node;
}

static void
refine_node (HlTree *tree, guint index, const HlBinned *binned, const HlFeatures *rows,
             const float *wishes)
{
  HlTreeNode *node = &tree->nodes[index];
  double gains[HL_N_FEATURES][HL_N_CUTS + 1] = { 0 }, best = 0;

  /* What each row gains by going to the side below the threshold. */
  for (guint row = 0; row < binned->n_rows; row++)
    if (wishes[row] != 0 && descend (tree, 0, index, &rows[row]) == index)
      {
        const float gain = wishes[row]
                           * ((int) descend (tree, node->next[0], HL_TREE_NO, &rows[row])
                              - (int) descend (tree, node->next[1], HL_TREE_NO, &rows[row]));

        best += rows[row].of[node->feature] < node->threshold ? gain : 0;
        for (guint feature = 0; gain != 0 && feature < HL_N_FEATURES; feature++)
          gains[feature][binned->bins[row][feature]] += gain;
      }
  for (guint feature = 0; feature < HL_N_FEATURES; feature++)
    {
      double sum = 0;

      for (guint cut = 0; binned->usable[feature] && cut < HL_N_CUTS; cut++)
        {
          sum += gains[feature][cut];
          if (sum <= best)
            continue;
          best = sum;
          node->feature = feature;
          node->threshold = binned->cuts[feature][cut];
        }
    }
}

void
hl_tree_refine (HlTree *tree, const HlBinned *binned, const HlFeatures *rows, const float *wishes)
{
  for (int pass = 0; pass < REFINING_PASSES; pass++)
    for (guint index = 0; index < tree->n_nodes; index++)
      refine_node (tree, index, binned, rows, wishes);
}
