/* Hypnograms from and for other programs. */

#pragma once

#include "base/hl-stage.h"
#include "io/hl-annotation.h"

typedef struct
{
  guint n_epochs;
  HlStage *stages;     /* Epoch i starts 30 i seconds after @start */
  float *confidence;   /* (nullable): 0 to 1 for each epoch */
  GDateTime *start;    /* (nullable) */
  GArray *events;      /* (element-type HlAnnotation): all that is not a stage, such as notes */
  GPtrArray *warnings; /* (element-type utf8): the readings taken, and what did not fit */
} HlHypnogram;

/* All zero means: no recording to align with, and no choices made. */
typedef struct
{
  GDateTime *recording_start; /* (nullable) */
  guint recording_epochs;     /* The result is padded or cut to this length, with a warning */
  double offset_s;            /* Added to every time in the file */
  const char *codes;          /* (nullable): a coding's name, or pairs such as "0=W,4=R" */
  const char *column;         /* (nullable): which of several stage columns, raters or runs */
  double epoch_s;             /* How long a row without times lasts, where that is not 30 s */
} HlHypnogramOptions;

/* All epochs start as HL_STAGE_NONE. */
HlHypnogram *hl_hypnogram_new (guint n_epochs);
void hl_hypnogram_free (HlHypnogram *self);

/* Recognises the format by content. Messages name the cause but not the file. */
HlHypnogram *hl_hypnogram_load (const char *path, const HlHypnogramOptions *options,
                                GError **error);

/* The same for the text of any format but EDF+, without looking for a sidecar. */
HlHypnogram *hl_hypnogram_parse (const char *text, const HlHypnogramOptions *options,
                                 GError **error);
/* Returns: (transfer full) (nullable): the path of the hypnogram that belongs to a recording, which
 * is the recording itself where it holds stage annotations. */
char *hl_hypnogram_find_beside (const char *recording_path);

/* Writes atomically, and never over a recording. A NULL @format is taken from the extension. */
gboolean hl_hypnogram_save (const HlHypnogram *self, const char *path, const char *format,
                            GError **error);

typedef struct
{
  const char *name;
  const char *extension;
  const char *title; /* Marked with N_() */
} HlHypnogramFormat;

/* The formats that can be written. Returns: NULL after the last. */
const HlHypnogramFormat *hl_hypnogram_get_format (guint index);
/* By name, or by the extension of @path where @name is NULL. */
const HlHypnogramFormat *hl_hypnogram_find_format (const char *name, const char *path,
                                                   GError **error);

/* Returns: (transfer full): `epoch,onset,stage`, with `confidence` and `events` where there are
 * any. */
char *hl_hypnogram_to_csv (const HlHypnogram *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlHypnogram, hl_hypnogram_free)
