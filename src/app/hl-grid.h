/* The observations of each 5 s slot, under its stretch of the traces, with its rule and stage. */
#pragma once

#include "app/hl-canvas.h"

#define HL_TYPE_GRID (hl_grid_get_type ())
G_DECLARE_FINAL_TYPE (HlGrid, hl_grid, HL, GRID, GtkDrawingArea)

void hl_grid_set_session (HlGrid *self, HlSession *session);
/* The cell of a type in a slot of the night. Returns: FALSE where the type has no row. */
gboolean hl_grid_get_cell (HlGrid *self, HlEventType type, guint slot, HlBox *cell);
/* Returns: (transfer full): the present epoch's slots in words, as a screen reader gets them. */
char *hl_grid_describe (HlGrid *self);
