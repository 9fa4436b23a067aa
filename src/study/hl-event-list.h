/* The observed events as a scorer would report them, which depends on the stages around them. */
#pragma once

#include "io/hl-annotation.h"
#include "stage/hl-scorer.h"

typedef enum
{
  HL_LIST_ALL,
  HL_LIST_FOR_EXPORT, /* To stand among stages: without the background that fills most of a night */
} HlEventListing;

/* An arousal counts only after 10 s of sleep, and in R only with a rise of the chin. */
gboolean hl_event_counts (const HlEvent *event, const HlStage *stages, guint n_epochs);
/* Appends the events of a recording's @scoring that count, in order of onset. */
void hl_event_list_add (const HlScoring *scoring, const HlStage *stages, HlEventListing listing,
                        GArray *annotations);
