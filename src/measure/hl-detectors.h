/* The detectors. They know no thresholds: each finds candidates, with their true times and a
 * strength, well below what any threshold will ask. */
#pragma once

#include "measure/hl-block.h"

/* Each looks at one lead of a block. */
void hl_detect_spindles (HlBlock *block, HlRole role);
void hl_detect_slow_waves (HlBlock *block, HlRole role);
void hl_detect_k_complexes (HlBlock *block, HlRole role);
void hl_detect_vertex_waves (HlBlock *block, HlRole role);
/* Rapid and slow eye movements, blinks and reading, from the streams of HL_ROLE_EOG. */
void hl_detect_eye_movements (HlBlock *block, HlRole role);

/* What is judged against the whole night: alpha, LAMF, slowing, low chin tone, arousals, movements
 * and bad signal. Fills those candidates of @measurements. */
void hl_detect_background (HlMeasurements *measurements, const HlSeconds *seconds);
