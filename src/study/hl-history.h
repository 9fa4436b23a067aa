/* Who changed what in a study, and when. It only grows: an undo is one more change. */
#pragma once

#include "study/hl-review.h"

typedef struct
{
  char *time; /* ISO 8601 */
  char *user;
  char *what; /* "label", "remark", "evidence", "method", "model", "montage", "lights", "status",
                 "stages", or a threshold */
  guint first_epoch; /* From 1; 0 for the whole night */
  guint last_epoch;
  char *from;
  char *to;
} HlChange;

/* Returns: (transfer full) (element-type HlChange) */
GArray *hl_history_new (void);
/* Appends how two reviews differ. @automatic: (nullable): the stages that new labels replace. */
void hl_history_add_differences (GArray *history, const HlReview *before, const HlReview *after,
                                 const HlStage *automatic);
/* What was changed, translated. */
const char *hl_change_get_title (const HlChange *self);
char *hl_history_to_csv (const GArray *history);

/* Both (transfer full). */
char *hl_history_get_user (void);
char *hl_history_get_now (void);
