#include "io/hl-table.h"

#include "base/hl-error.h"
#include "io/hl-limits.h"
#include "io/hl-text.h"

#include <glib/gi18n-lib.h>

/* A comma comes after the semicolon and the tab, beside which it is a decimal mark. */
#define SEPARATORS "\t;,|"
#define FORMULA_STARTS "=+-@"
#define NO_BREAK_SPACE "\u00a0"

static gboolean
is_comment (const char *line)
{
  static const char *const errors[] = { "#DIV/0!", "#N/A",  "#NAME?", "#NULL!",
                                        "#NUM!",   "#REF!", "#VALUE!" };

  line += strspn (line, " \"");
  /* A spreadsheet's error is a cell, and dropping its row would shift the night. */
  for (guint i = 0; i < G_N_ELEMENTS (errors); i++)
    if (g_str_has_prefix (line, errors[i]))
      return FALSE;
  return *line == '*' || *line == '#';
}

/* The first separator that half the lines have. Titles may have any, but they are few. */
static char
find_separator (const char *text, HlSpaces spaces)
{
  gsize n_with[sizeof SEPARATORS] = { 0 }, n_lines = 0;

  for (const char *at = text; *at != '\0'; at += *at == '\n')
    {
      const gboolean counts = !is_comment (at) && !strchr ("\n", at[strspn (at, " \t;,")]);
      gboolean quoted = FALSE;
      guint seen = 0;

      for (; *at != '\0' && *at != '\n'; at++)
        {
          quoted ^= *at == '"';
          for (guint i = 0; !quoted && SEPARATORS[i] != '\0'; i++)
            if (*at == SEPARATORS[i] && !strchr ("\n", at[1]))
              seen |= 1u << i;
        }
      n_lines += counts;
      for (guint i = 0; counts && SEPARATORS[i] != '\0'; i++)
        n_with[i] += (seen >> i) & 1;
    }
  for (guint i = 0; SEPARATORS[i] != '\0'; i++)
    if (n_with[i] > 0 && 2 * n_with[i] >= n_lines)
      return SEPARATORS[i];
  return spaces == HL_SPACES_SEPARATE ? ' ' : '\n';
}

static char *
trim (char *cell, char separator)
{
  /* A single column may still end in the separators of a wider sheet. */
  const char *padding = separator == '\n' ? " \t;," : " \t";
  gsize length;

  for (char *space = cell; (space = strstr (space, NO_BREAK_SPACE)) != NULL;)
    memset (space, ' ', strlen (NO_BREAK_SPACE));
  cell += strspn (cell, padding);
  for (length = strlen (cell); length > 0 && strchr (padding, cell[length - 1]); length--)
    cell[length - 1] = '\0';
  return cell;
}

/* Unquotes in place. Returns: where the cell's last character was read. */
static char *
read_quoted (char *at, char **out, guint *line)
{
  for (at++; *at != '\0'; at++)
    {
      if (*at == '"' && *++at != '"')
        break;
      *line += *at == '\n';
      *(*out)++ = *at;
    }
  return at;
}

/* Ends the cell at *@cursor with a NUL. Returns: the character that ended it. */
static char
cut_cell (char **cursor, char separator, guint *line, char **cell)
{
  char *at = *cursor + strspn (*cursor, separator == '\t' ? " " : " \t");
  char *out = at, end;

  *cell = at;
  if (*at == '"' && strchr (at + 1, '"') != NULL)
    at = read_quoted (at, &out, line);
  while (*at != '\0' && *at != '\n' && *at != separator)
    *out++ = *at++;
  end = *at;
  *out = '\0';
  *cursor = at + (end != '\0');
  *cell = trim (*cell, separator);
  return end;
}

static guint
read_row (char **cursor, char separator, guint *line, GPtrArray *cells)
{
  const guint first = cells->len;
  char end;

  do
    {
      char *cell;

      end = cut_cell (cursor, separator, line, &cell);
      g_ptr_array_add (cells, cell);
    }
  while (end != '\n' && end != '\0' && cells->len <= HL_MAX_TABLE_CELLS);

  while (cells->len > first && *(char *) cells->pdata[cells->len - 1] == '\0')
    cells->len--;
  return cells->len - first;
}

HlTable *
hl_table_parse (const char *text, HlSpaces spaces, GError **error)
{
  const char separator = find_separator (text, spaces);
  g_autoptr (HlTable) self = g_new0 (HlTable, 1);
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (HlRow));
  g_autoptr (GPtrArray) cells = g_ptr_array_new ();
  char *at = self->storage = g_strdup (text);

  self->comments = g_string_new (NULL);
  for (guint line = 1; *at != '\0'; line++)
    {
      HlRow row = { .line = line };

      if (is_comment (at))
        {
          const gsize length = strcspn (at, "\n");

          g_string_append_c (g_string_append_len (self->comments, at, length), '\n');
          at += length + (at[length] == '\n');
        }
      else if ((row.n_cells = read_row (&at, separator, &line, cells)) > 0)
        g_array_append_val (rows, row);

      if (rows->len > HL_MAX_TABLE_ROWS || cells->len >= HL_MAX_TABLE_CELLS)
        {
          hl_fail (error, HL_ERROR_LIMIT,
                   _ ("The table is beyond the limits of %d rows and %d cells"), HL_MAX_TABLE_ROWS,
                   HL_MAX_TABLE_CELLS);
          return NULL;
        }
    }

  self->n_rows = rows->len;
  self->rows = g_array_steal (rows, NULL);
  self->cell_storage = (char **) g_ptr_array_steal (cells, NULL);
  for (guint i = 0, first = 0; i < self->n_rows; first += self->rows[i++].n_cells)
    self->rows[i].cells = self->cell_storage + first;
  return g_steal_pointer (&self);
}

void
hl_table_free (HlTable *self)
{
  g_string_free (self->comments, TRUE);
  g_free (self->rows);
  g_free (self->cell_storage);
  g_free (self->storage);
  g_free (self);
}

const char *
hl_row_get (const HlRow *self, int column)
{
  return column >= 0 && (guint) column < self->n_cells ? self->cells[column] : "";
}

int
hl_row_find (const HlRow *self, const char *names)
{
  int best = HL_NO_COLUMN, best_place = G_MAXINT;

  for (guint column = 0; column < self->n_cells; column++)
    {
      g_autofree char *name = hl_text_fold (self->cells[column]);
      const int place = hl_text_find_in_list (name, names);

      if (place >= 0 && place < best_place)
        {
          best = column;
          best_place = place;
        }
    }
  return best;
}

static gboolean
looks_like_formula (const char *text)
{
  text += strspn (text, "' \t\r\n");
  return *text != '\0' && strchr (FORMULA_STARTS, *text) != NULL;
}

void
hl_append_text_cell (GString *out, const char *text, char separator)
{
  const gboolean quoted = strpbrk (text, separator == '\t' ? "\"" : "\",;\t\r\n") != NULL;

  g_string_append (out, quoted ? "\"" : "");
  g_string_append (out, looks_like_formula (text) ? "'" : "");
  for (; *text != '\0'; text++)
    {
      if (*text == '"')
        g_string_append_c (out, '"');
      /* Readers of tab-separated files split at these even within quotes. */
      g_string_append_c (out, separator == '\t' && strchr ("\t\r\n", *text) ? ' ' : *text);
    }
  g_string_append (out, quoted ? "\"" : "");
}

const char *
hl_cell_get_text (const char *cell)
{
  return *cell == '\'' && looks_like_formula (cell) ? cell + 1 : cell;
}
