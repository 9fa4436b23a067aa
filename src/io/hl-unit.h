#pragma once

/* How many µV one @unit is, for V, mV, µV and nV in any spelling; 0 for all else. */
double hl_unit_get_microvolts (const char *unit);
