#pragma once

#include <glib.h>

/* A text at a time: a technologist's note, a stage or an exported event. */
typedef struct
{
  double onset_s;
  double duration_s;
  char *text;    /* UTF-8 */
  char *channel; /* (nullable) */
} HlAnnotation;

/* Returns: (transfer full) (element-type HlAnnotation): an array that owns its elements' text. */
GArray *hl_annotations_new (void);
void hl_annotations_add (GArray *annotations, double onset_s, double duration_s, const char *text,
                         const char *channel);
/* For g_array_sort(). */
int hl_annotation_compare_onsets (gconstpointer a, gconstpointer b);
