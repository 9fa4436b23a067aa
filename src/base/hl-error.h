/* Bad input. Failures of the file system keep their G_IO_ERROR or G_FILE_ERROR. */

#pragma once

#include <glib.h>

#define HL_ERROR (hl_error_quark ())

typedef enum
{
  HL_ERROR_FORMAT,     /* Not the kind of file that was expected */
  HL_ERROR_DAMAGED,    /* The right kind, but beyond repair */
  HL_ERROR_LIMIT,      /* Larger than the documented limits */
  HL_ERROR_AMBIGUOUS,  /* Readable in several ways: the user has to choose */
  HL_ERROR_NEWER,      /* Written by a later version */
  HL_ERROR_MISMATCH,   /* Belongs to another recording or method */
  HL_ERROR_CONFLICT,   /* Would overwrite a recording, or someone else's work */
  HL_ERROR_NO_EEG,     /* Can be viewed but not scored */
  HL_ERROR_TOO_LITTLE, /* Too short, or too few labels or measurements, for what was asked */
  HL_ERROR_INVALID,    /* A value or name that the user gave is not allowed */
} HlError;

GQuark hl_error_quark (void);

/* Sets @error in the HL_ERROR domain. Returns: FALSE, so that a caller can return it. */
gboolean hl_fail (GError **error, HlError code, const char *format, ...) G_GNUC_PRINTF (3, 4);
