/* Grows one small decision tree. */
#pragma once

#include "stage/hl-tree-machine.h"

#define HL_N_CUTS 63

/* Each feature's values, replaced by how many of its cuts they reach. */
typedef struct
{
  guint n_rows;
  guint8 (*bins)[HL_N_FEATURES];
  gboolean usable[HL_N_FEATURES]; /* Every row has it */
  float cuts[HL_N_FEATURES][HL_N_CUTS];
} HlBinned;

void hl_binned_init (HlBinned *self, const HlFeatures *rows, guint n_rows);
void hl_binned_clear (HlBinned *self);

/* @wishes: for each row, above 0 for yes and below for no, by how much it matters. Splits the leaf
 * that gains most by Gini's measure, until @max_nodes or @max_depth. */
HlTree hl_tree_grow (const HlBinned *binned, const float *wishes, guint max_nodes, guint max_depth);
/* Asks at each node in turn the question that best meets @wishes, with the rest of the tree fixed.
 */
void hl_tree_refine (HlTree *tree, const HlBinned *binned, const HlFeatures *rows,
                     const float *wishes);
