/* What Hypnolens takes at most: well above real use, and small enough to refuse nonsense quickly.
 */

#pragma once

#define HL_MAX_DURATION_H 168
#define HL_MAX_DURATION_S (HL_MAX_DURATION_H * 3600)
#define HL_MAX_SIGNALS 2048
#define HL_MAX_RATE_HZ 100000
#define HL_MAX_RECORD_MB 256
#define HL_MAX_ANNOTATIONS 1000000
#define HL_MAX_TEXT_MB 32
#define HL_MAX_TABLE_ROWS 1000000
#define HL_MAX_TABLE_CELLS 8000000

#define HL_BYTES_PER_MB (1024 * 1024)
