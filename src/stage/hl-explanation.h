/* Why an epoch has its automatic stage, as data. The window, the terminal and JSON only render it.
 * All text is translated, and plain rather than markup. */

#pragma once

#include "stage/hl-scorer.h"

typedef enum
{
  HL_TERM_CRITERION,  /* A measurement against a threshold */
  HL_TERM_SLOTS,      /* What the slot rules found */
  HL_TERM_NEIGHBOURS, /* The epochs before, or those after */
  HL_TERM_BASELINE,   /* How the two stages stand before any evidence */
  HL_TERM_PREFERENCE, /* An AASM preference that settles a close call */
  HL_TERM_SYMBOL,     /* `fusion`: a parameter and its symbol */
  HL_TERM_STEP,       /* `trees`: the state, or a node on the path taken */
} HlTermKind;

typedef struct
{
  HlTermKind kind;
  char *id;              /* (nullable): for scripts */
  char *title;           /* What was found, as a clinician would say it: "Chin tone is low" */
  char *detail;          /* (nullable): a symbol, a test's outcome, or a few more words */
  double value;          /* Measured, or NAN */
  double threshold;      /* Or NAN */
  const char *unit;      /* (nullable): static, and of both */
  HlThresholdId slider;  /* The threshold to adjust, or HL_THRESHOLD_NONE */
  double contribution;   /* To the margin: above 0 for the stage, below for its rival; or NAN */
  HlEventSet reads;      /* The observations that it rests on */
  gboolean by_clinician; /* The clinician corrected one of those; hl_explain() sets it */
  gboolean cited;        /* The summary gives it as a reason */
} HlTerm;

typedef struct
{
  guint epoch;
  HlStage stage;  /* The automatic stage */
  HlStage versus; /* Its rival */
  HlStage label;  /* The clinician's, or HL_STAGE_NONE */
  char *summary;  /* One plain sentence */

  double margin;           /* The sum of the terms' contributions; NAN for a method without them */
  const char *margin_unit; /* (nullable): static */
  GArray *terms;           /* (element-type HlTerm) */

  GPtrArray *rules;         /* (element-type HlRule): those that fired, each once */
  const HlRule *preference; /* (nullable): the one that settled the epoch */
  HlStage literal_stage;    /* What the AASM rules give, or HL_STAGE_NONE */
  GPtrArray *notes;         /* (element-type utf8): missing leads, corrected evidence, dissent */
} HlExplanation;

/* @versus: HL_STAGE_NONE, or the stage itself, means the runner-up. */
HlExplanation *hl_explain (const HlScoring *scoring, guint epoch, HlStage versus);
void hl_explanation_free (HlExplanation *self);

/* For the methods. Returns: (transfer none): a term with no numbers yet, valid until the next. */
HlTerm *hl_explanation_add_term (HlExplanation *self, HlTermKind kind, const char *title);
void hl_explanation_add_rule (HlExplanation *self, const HlRule *rule);
void hl_explanation_add_note (HlExplanation *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlExplanation, hl_explanation_free)
