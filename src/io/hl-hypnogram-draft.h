/* What a format's reader found, before it is decoded and laid on epochs. A reader only finds texts
 * and their times. */
#pragma once

#include "io/hl-hypnogram.h"

/* A duration that lasts until the next stage. */
#define HL_UNTIL_NEXT (-1.0)

typedef struct
{
  const HlHypnogramOptions *options;
  const char *path; /* (nullable): for finding a sidecar */

  GArray *stages; /* (element-type HlAnnotation): words or codes; duration 0 where none is given */
  GArray *events; /* (element-type HlAnnotation) */
  GDateTime *start;               /* (nullable): from which the onsets count */
  gboolean starts_at_first_stage; /* @start is only that of a row, not of a recording */
  char *codes; /* (nullable): what the format, a comment or a sidecar says that codes mean */
  GPtrArray *warnings;
} HlDraft;

void hl_draft_init (HlDraft *self, const HlHypnogramOptions *options, const char *path);
void hl_draft_clear (HlDraft *self);
/* Files @text as a stage if it is a stage's name, and else as an event. */
void hl_draft_add (HlDraft *self, double onset_s, double duration_s, const char *text,
                   const char *channel);
void hl_draft_warn (HlDraft *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* How long each of @n_rows rows without times lasts. */
double hl_draft_get_row_s (HlDraft *self, guint n_rows);
HlHypnogram *hl_draft_finish (HlDraft *self, GError **error);

gboolean hl_draft_read_table (HlDraft *self, const char *text, GError **error);
gboolean hl_draft_read_xml (HlDraft *self, const char *text, GError **error);
gboolean hl_draft_read_json (HlDraft *self, const char *text, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (HlDraft, hl_draft_clear)
