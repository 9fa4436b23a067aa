/* What a channel's label says about the electrodes behind it. */
#pragma once

#include "measure/hl-role.h"

typedef enum
{
  HL_REFERENCE_COMMON, /* None, or one that all channels share: a mastoid can still be subtracted */
  HL_REFERENCE_MASTOID,
  HL_REFERENCE_BIPOLAR,
} HlReference;

typedef enum
{
  HL_HEAD_MIDDLE,
  HL_HEAD_LEFT,
  HL_HEAD_RIGHT
} HlHeadSide;

typedef struct
{
  HlRole role; /* HL_ROLE_NONE for a mastoid, and for all that scoring does not use */
  guint rank;  /* 0 is the best for the role */
  gboolean is_mastoid;
  HlHeadSide side;
  HlReference reference;
  const char *common; /* Static: the shared reference's name, or "" */
  gboolean reversed;  /* As in "M1-C4" */
  gboolean is_guess;  /* The label could mean something else */
} HlChannelLabel;

HlChannelLabel hl_channel_label_parse (const char *text);
