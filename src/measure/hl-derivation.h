/* A lead as one signal of a recording, or as the difference of two. */
#pragma once

#include "io/hl-recording.h"
#include "measure/hl-role.h"

#define HL_NO_SIGNAL (-1)
#define HL_MIN_EEG_RATE_HZ 40

typedef struct
{
  int signal;    /* HL_NO_SIGNAL for no lead */
  int reference; /* To subtract, or HL_NO_SIGNAL */
  gboolean reversed;
  gboolean is_guess;
} HlDerivation;

/* The best that the labels offer for the role. */
HlDerivation hl_derivation_find (const HlRecording *recording, HlRole role);
/* Reads a derivation as HlLeadChoice has it. */
gboolean hl_derivation_parse (HlDerivation *self, const HlRecording *recording, const char *text,
                              GError **error);
/* Returns: (transfer full): "C4-M1" */
char *hl_derivation_get_name (const HlDerivation *self, const HlRecording *recording);

/* Returns: (transfer full): the labels of all signals, for messages. */
char *hl_recording_list_labels (const HlRecording *recording);
