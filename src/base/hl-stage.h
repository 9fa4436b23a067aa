/* Sleep stages, and the time grid on which they are scored. */

#pragma once

#include <glib.h>

#define HL_EPOCH_S 30
#define HL_SLOT_S 5
#define HL_SLOTS_PER_EPOCH 6

typedef enum
{
  HL_STAGE_W,
  HL_STAGE_N1,
  HL_STAGE_N2,
  HL_STAGE_N3,
  HL_STAGE_R,
  HL_STAGE_NONE, /* Unscored, or without a label: "?" */
} HlStage;

/* The real stages, which index arrays. HL_STAGE_NONE is not one of them. */
#define HL_N_STAGES HL_STAGE_NONE

const char *hl_stage_to_string (HlStage stage);

/* Reads what hl_stage_to_string() writes, in any letter case. */
gboolean hl_stage_from_string (const char *text, HlStage *stage);

/* Returns: (transfer full): @n_epochs times HL_STAGE_NONE. */
HlStage *hl_stages_new (guint n_epochs);

guint hl_stages_count_differences (const HlStage *a, const HlStage *b, guint n_epochs);
/* Finds the first and the last epoch of sleep. Returns: FALSE where there is none. */
gboolean hl_stages_find_sleep (const HlStage *stages, guint n_epochs, guint *first, guint *last);

/* The same for the stretch with the most sleep that no two hours of wake interrupt. */
gboolean hl_stages_find_main_sleep (const HlStage *stages, guint n_epochs, guint *first,
                                    guint *last);

static inline gboolean
hl_stage_is_sleep (HlStage stage)
{
  return stage != HL_STAGE_W && stage != HL_STAGE_NONE;
}
