#include "base/hl-stage.h"

static const char *const stage_names[] = { "W", "N1", "N2", "N3", "R", "?" };

const char *
hl_stage_to_string (HlStage stage)
{
  g_return_val_if_fail (stage <= HL_STAGE_NONE, "?");

  return stage_names[stage];
}

gboolean
hl_stage_from_string (const char *text, HlStage *stage)
{
  g_return_val_if_fail (text != NULL, FALSE);

  for (HlStage candidate = HL_STAGE_W; candidate <= HL_STAGE_NONE; candidate++)
    if (g_ascii_strcasecmp (text, stage_names[candidate]) == 0)
      {
        *stage = candidate;
        return TRUE;
      }
  return FALSE;
}

HlStage *
hl_stages_new (guint n_epochs)
{
  HlStage *stages = g_new (HlStage, MAX (n_epochs, 1));

  for (guint epoch = 0; epoch < n_epochs; epoch++)
    stages[epoch] = HL_STAGE_NONE;
  return stages;
}

gboolean
hl_stages_find_sleep (const HlStage *stages, guint n_epochs, guint *first, guint *last)
{
  gboolean found = FALSE;

  for (guint epoch = 0; epoch < n_epochs; epoch++)
    if (hl_stage_is_sleep (stages[epoch]))
      {
        if (!found)
          *first = epoch;
        *last = epoch;
        found = TRUE;
      }
  return found;
}

guint
hl_stages_count_differences (const HlStage *a, const HlStage *b, guint n_epochs)
{
  guint count = 0;

  for (guint epoch = 0; epoch < n_epochs; epoch++)
    count += a[epoch] != b[epoch];
  return count;
}

gboolean
hl_stages_find_main_sleep (const HlStage *stages, guint n_epochs, guint *first, guint *last)
{
  const guint longest_break = 2 * 3600 / HL_EPOCH_S;
  guint start = 0, previous = 0, n_asleep = 0, most_asleep = 0;

  for (guint epoch = 0; epoch < n_epochs; epoch++)
    {
      if (!hl_stage_is_sleep (stages[epoch]))
        continue;
      if (n_asleep == 0 || epoch - previous > longest_break)
        {
          start = epoch;
          n_asleep = 0;
        }
      previous = epoch;
      if (++n_asleep > most_asleep)
        {
          most_asleep = n_asleep;
          *first = start;
          *last = epoch;
        }
    }
  return most_asleep > 0;
}
