/* Which columns of a table hold a hypnogram: by their headings, or else by what is in them. */
#pragma once

#include "io/hl-table.h"

typedef enum
{
  HL_FIELD_STAGE,
  HL_FIELD_ONSET,
  HL_FIELD_DURATION,
  HL_FIELD_END,
  HL_FIELD_EPOCH,
  HL_FIELD_DATE,
  HL_FIELD_CHANNEL,
  HL_FIELD_GROUP, /* Says which rows are stages */
  HL_FIELD_RUN,   /* Tells several recordings in one table apart */
  HL_FIELD_NOTE,
  HL_N_FIELDS,
} HlField;

typedef struct
{
  int column[HL_N_FIELDS]; /* Or HL_NO_COLUMN */
  guint first_row;
  const HlRow *heading; /* (nullable) */
  gboolean has_events;  /* A row that is no stage is an event, not a mistake */
  gboolean has_rival;   /* Another column holds stages too */
} HlLayout;

/* @wanted: (nullable): the heading of the stage column. Returns: FALSE where none holds stages. */
gboolean hl_layout_find (HlLayout *self, const HlTable *table, const char *wanted);
