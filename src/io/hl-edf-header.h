/* The header of an EDF, EDF+ or BDF file, repaired where the meaning is plain. */

#pragma once

#include "io/hl-recording.h"

#define HL_EDF_BLOCK_BYTES 256

/* A signal's place in each record, and its scale. */
typedef struct
{
  HlSignal signal;
  gsize offset_bytes;
  guint samples_per_record;
  double gain;   /* Physical units for each digital step */
  double offset; /* The physical value of a digital zero */
} HlEdfChannel;

typedef struct
{
  guint bytes_per_sample;
  gboolean discontinuous;
  gboolean synthetic;
  char *patient;
  GDateTime *start; /* (nullable) */
  gsize header_bytes;
  gsize record_bytes;
  gint64 n_records;
  double record_s;
  GArray *channels;    /* (element-type HlEdfChannel) */
  GArray *annotations; /* (element-type HlEdfChannel): the annotation signals */
} HlEdfHeader;

/* From the first HL_EDF_BLOCK_BYTES of a file. */
gboolean hl_edf_header_sniff (const char *block);

/* Returns: the length of the whole header, or 0 with @error. */
gsize hl_edf_header_get_length (const char *block, gint64 file_bytes, GError **error);

/* Clear @self even after a failure. */
gboolean hl_edf_header_parse (HlEdfHeader *self, const char *bytes, gint64 file_bytes,
                              GPtrArray *warnings, GError **error);
void hl_edf_header_clear (HlEdfHeader *self);
