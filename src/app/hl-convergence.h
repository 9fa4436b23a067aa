/* The plot of a search's fitness against its iterations. */
#pragma once

#include "app/hl-canvas.h"

/* A GtkDrawingAreaDrawFunc. @data: (element-type HlFitness) */
void hl_draw_convergence (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data);
