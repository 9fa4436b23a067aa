/* The state machine of Imtiaz and Rodriguez-Villegas, and its file. */
#pragma once

#include "base/hl-json.h"
#include "stage/hl-tree-features.h"

#define HL_CORE_NODES 7
#define HL_CORE_DEPTH 4
#define HL_PERIPHERAL_NODES 3
#define HL_PERIPHERAL_DEPTH 2
/* A core test, four peripheral ones and an extra check. */
#define HL_MOST_TESTS 6

typedef struct
{
  guint feature;
  float threshold;
  guint8 next[2]; /* Below the threshold, and from it up: a later node, or an answer */
} HlTreeNode;

enum
{
  HL_TREE_NO = HL_CORE_NODES,
  HL_TREE_YES
};

/* Answers whether an epoch has the tree's first stage. Without nodes, it says yes. */
typedef struct
{
  guint n_nodes;
  HlTreeNode nodes[HL_CORE_NODES];
} HlTree;

typedef struct
{
  HlSpectra spectra;
  /* [a][a] is the core test of a against the rest; [a][b], for a < b, the peripheral test. */
  HlTree trees[HL_N_STAGES][HL_N_STAGES];
  HlStage order[HL_N_STAGES][HL_N_STAGES - 1]; /* In which each state tries the others */
  /* [state][stage given][expert's stage]: shares in the training nights. */
  float outcomes[HL_N_STAGES][HL_N_STAGES][HL_N_STAGES];
} HlTreeMachine;

typedef struct
{
  guint n_tests;
  struct
  {
    HlStage first;
    HlStage second;
  } tests[HL_MOST_TESTS];
} HlTreePath;

static inline guint
hl_tree_node_follow (const HlTreeNode *self, const HlFeatures *features)
{
  return self->next[features->of[self->feature] >= self->threshold];
}

gboolean hl_tree_run (const HlTree *self, const HlFeatures *features);
/* Listing 1. @path: (nullable): takes the tests that were made. */
HlStage hl_tree_machine_step (const HlTreeMachine *self, HlStage state, const HlFeatures *features,
                              HlTreePath *path);

HlTreeMachine *hl_tree_machine_parse (JsonObject *root, GError **error);
char *hl_tree_machine_to_text (const HlTreeMachine *self);
