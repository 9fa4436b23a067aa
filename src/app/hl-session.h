/* The state that the views of one window share. They observe it, and never call each other. */
#pragma once

#include "app/hl-channels.h"
#include "study/hl-store.h"
#include "study/hl-summary.h"

#define HL_TYPE_SESSION (hl_session_get_type ())
G_DECLARE_FINAL_TYPE (HlSession, hl_session, HL, SESSION, GObject)

/* The argument of the signal "changed". The signal "message" carries a sentence for the user. */
typedef enum
{
  HL_CHANGED_POSITION = 1 << 0,
  HL_CHANGED_STUDY = 1 << 1, /* Or what is laid beside it: a comparison, a preview */
  HL_CHANGED_CHANNELS = 1 << 2,
  HL_CHANGED_HIGHLIGHT = 1 << 3,
  HL_CHANGED_STATUS = 1 << 4, /* Progress, and the problems */
  HL_CHANGED_ALL = (1 << 5) - 1,
} HlChanged;

typedef struct
{
  HlEventSet types;
  double from_s;
  double to_s;
} HlHighlight;

typedef struct
{
  /* All NULL until a recording is open. */
  HlRecording *recording;
  HlMontage *montage;
  GArray *channels; /* (element-type HlChannel) */
  HlStore *store;
  HlStudy *study;
  guint n_epochs;
  GArray *annotations; /* (nullable) (element-type HlAnnotation) */
  HlLights annotated_lights;

  double progress;       /* NAN unless it is opening or measuring */
  GError *scoring_error; /* Why there are no automatic stages */
  GError *read_error;    /* Why the page is blank */
  GError *save_error;    /* The latest edits are only in memory */

  guint epoch;
  int page_s;
  int part;          /* Of the epoch, for a page shorter than that */
  guint range_first; /* What a key labels: the epoch, or a selection with it at one end */
  guint range_last;
  HlHighlight highlight;
  gboolean blind;

  HlStage *comparison; /* (nullable) */
  char *comparison_name;
  HlScoring *preview;       /* (nullable): the night under thresholds that are not yet applied */
  guint n_suggestions_left; /* Of the guided run, if there is one */
} HlSessionState;

/* After a failure to open: whether it was only the study file, and whether there is a copy. */
typedef struct
{
  gboolean in_study_file;
  gboolean has_last_good;
} HlStudyFault;

HlSession *hl_session_new (void);
const HlSessionState *hl_session_get (HlSession *self);
/* Calls @func with @observer first, and a HlChanged, for as long as @observer lives. */
void hl_session_observe (HlSession *self, GCallback func, gpointer observer);
void hl_session_say (HlSession *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Finishes once the traces can be shown. Measuring goes on after that. */
void hl_session_open_async (HlSession *self, const char *path, HlRecovery recovery,
                            GAsyncReadyCallback callback, gpointer user_data);
gboolean hl_session_open_finish (HlSession *self, GAsyncResult *result, HlStudyFault *fault,
                                 GError **error);
void hl_session_measure (HlSession *self);
void hl_session_cancel (HlSession *self);
/* Cancels, and notes where the user was. */
void hl_session_close (HlSession *self);

/* Returns: (transfer none) (nullable): NULL in blind mode too. */
HlScoring *hl_session_get_shown_scoring (HlSession *self);
/* In blind mode, the labels alone. */
const HlStage *hl_session_get_shown_stages (HlSession *self);
/* The time that the traces show, with the context on each side. */
HlSpan hl_session_get_page (HlSession *self);

void hl_session_go_to (HlSession *self, int epoch);
void hl_session_go_to_time (HlSession *self, double time_s);
void hl_session_turn_pages (HlSession *self, int n_pages);
void hl_session_select (HlSession *self, int anchor, int epoch);
void hl_session_set_page_s (HlSession *self, int page_s);
void hl_session_set_highlight (HlSession *self, HlHighlight highlight);
/* @error: (nullable). May be called while drawing, so the views hear of it later. */
void hl_session_set_read_error (HlSession *self, const GError *error);
void hl_session_set_blind (HlSession *self, gboolean blind);
/* Takes @channels, and remembers them. */
void hl_session_set_channels (HlSession *self, GArray *channels);
/* Copies @stages, which may be NULL. */
void hl_session_set_comparison (HlSession *self, const HlStage *stages, const char *name);
/* With its stages as they would be without any label. */
void hl_session_compare_with_method (HlSession *self, HlMethod method);
/* @thresholds: (nullable) */
void hl_session_set_preview (HlSession *self, const HlThresholds *thresholds);

/* Returns: (transfer full): a copy of the review to change and commit. */
HlReview *hl_session_begin_edit (HlSession *self);
/* Takes @review, and saves. Says why where it cannot be applied. */
gboolean hl_session_commit (HlSession *self, HlReview *review);
void hl_session_step (HlSession *self, HlUndoDirection direction);
void hl_session_try_thresholds (HlSession *self, const HlThresholds *thresholds);
gboolean hl_session_set_thresholds (HlSession *self, const HlThresholds *thresholds);
/* Tries again after a failure. */
void hl_session_save (HlSession *self);
gboolean hl_session_save_as (HlSession *self, const char *path, GError **error);

/* Labels the range and goes on. HL_STAGE_NONE returns it to automatic, and stays. */
void hl_session_label (HlSession *self, HlStage stage);
/* Makes the stages that the range has its labels, and goes on. */
void hl_session_confirm (HlSession *self);
/* Takes another scoring's stages for the epochs that have no label. */
void hl_session_adopt (HlSession *self, const HlStage *stages);
/* On the present epoch. */
void hl_session_set_remark (HlSession *self, HlEpochFlags flags, const char *note);
void hl_session_edit_evidence (HlSession *self, const HlEvidenceEdit *edits, guint n_edits);
/* Starts a guided run through @n_epochs suggestions; 0 ends it. */
void hl_session_suggest (HlSession *self, guint n_epochs);
void hl_session_skip_suggestion (HlSession *self);
