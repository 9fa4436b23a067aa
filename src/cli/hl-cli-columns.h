/* Aligned columns for a terminal, whatever the length of their translated text. */

#pragma once

#include <glib.h>

typedef struct _HlColumns HlColumns;

/* The first @n_left columns are set flush left, and the others flush right. */
HlColumns *hl_columns_new (guint n_left);
void hl_columns_free (HlColumns *self);

void hl_columns_add (HlColumns *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Three decimals, or "n/a" for NAN. */
void hl_columns_add_figure (HlColumns *self, double value);
void hl_columns_end_row (HlColumns *self);
void hl_columns_add_row (HlColumns *self, const char *cell, ...) G_GNUC_NULL_TERMINATED;

void hl_columns_append_to (const HlColumns *self, GString *out);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlColumns, hl_columns_free)
