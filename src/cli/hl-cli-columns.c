#include "cli/hl-cli-columns.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define GAP 2

struct _HlColumns
{
  guint n_left;
  guint column;
  GPtrArray *cells; /* NULL ends a row */
  GArray *widths;
};

HlColumns *
hl_columns_new (guint n_left)
{
  HlColumns *self = g_new0 (HlColumns, 1);

  self->n_left = n_left;
  self->cells = g_ptr_array_new_with_free_func (g_free);
  self->widths = g_array_new (FALSE, TRUE, sizeof (int));
  return self;
}

void
hl_columns_free (HlColumns *self)
{
  g_ptr_array_unref (self->cells);
  g_array_unref (self->widths);
  g_free (self);
}

void
hl_columns_add (HlColumns *self, const char *format, ...)
{
  va_list arguments;
  char *cell;
  int *width;

  va_start (arguments, format);
  cell = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_ptr_array_add (self->cells, cell);

  if (self->column == self->widths->len)
    g_array_set_size (self->widths, self->column + 1);
  width = &g_array_index (self->widths, int, self->column++);
  *width = MAX (*width, g_utf8_strlen (cell, -1));
}

void
hl_columns_add_figure (HlColumns *self, double value)
{
  if (isnan (value))
    hl_columns_add (self, "%s", _ ("n/a"));
  else
    hl_columns_add (self, "%.3f", value);
}

void
hl_columns_end_row (HlColumns *self)
{
  g_ptr_array_add (self->cells, NULL);
  self->column = 0;
}

void
hl_columns_add_row (HlColumns *self, const char *cell, ...)
{
  va_list rest;

  va_start (rest, cell);
  for (; cell != NULL; cell = va_arg (rest, const char *))
    hl_columns_add (self, "%s", cell);
  va_end (rest);
  hl_columns_end_row (self);
}

void
hl_columns_append_to (const HlColumns *self, GString *out)
{
  guint column = 0;
  int owed = 0; /* Spaces wait for the next text, so that no line ends in them. */

  for (guint i = 0; i < self->cells->len; i++)
    {
      const char *cell = self->cells->pdata[i];
      int padding;

      if (cell == NULL)
        {
          g_string_append_c (out, '\n');
          column = owed = 0;
          continue;
        }
      padding = g_array_index (self->widths, int, column) - g_utf8_strlen (cell, -1);
      if (column >= self->n_left)
        owed += padding;
      if (*cell != '\0')
        {
          g_string_append_printf (out, "%*s%s", owed, "", cell);
          owed = 0;
        }
      owed += GAP + (column++ < self->n_left ? padding : 0);
    }
}
