/* Delimited text, as spreadsheets and other programs write it. */
#pragma once

#include <glib.h>

#define HL_NO_COLUMN (-1)

typedef struct
{
  guint line; /* From 1 */
  guint n_cells;
  char **cells; /* Trimmed and unquoted, without the empty ones at the row's end */
} HlRow;

typedef struct
{
  guint n_rows;
  HlRow *rows;       /* Neither empty nor comments */
  GString *comments; /* The lines that start with # or * */

  char *storage;
  char **cell_storage;
} HlTable;

typedef enum
{
  HL_SPACES_ARE_TEXT,
  HL_SPACES_SEPARATE, /* Where there is no tab, semicolon, comma or bar to do it */
} HlSpaces;

/* @text is as hl_text_decode() gives it. */
HlTable *hl_table_parse (const char *text, HlSpaces spaces, GError **error);
void hl_table_free (HlTable *self);

/* Returns: "" for a cell that the row lacks, and for HL_NO_COLUMN. */
const char *hl_row_get (const HlRow *self, int column);
/* @names are as hl_text_fold() gives them, between bars, the most wanted first: "onset|start s". */
int hl_row_find (const HlRow *self, const char *names);

/* Appends a cell that a spreadsheet will take as text, even where it looks like a formula. */
void hl_append_text_cell (GString *out, const char *text, char separator);
/* Returns: (transfer none): a cell without the apostrophe that kept it from being a formula. */
const char *hl_cell_get_text (const char *cell);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlTable, hl_table_free)
