#include "stage/hl-thresholds.h"

#include <glib/gi18n-lib.h>

static const HlThresholdInfo table[HL_N_THRESHOLDS] = {
#define HL_THRESHOLD(name, ...) [HL_THRESHOLD_##name] = { __VA_ARGS__ },
#include "stage/hl-thresholds.def"
#undef HL_THRESHOLD
};

const HlThresholdInfo *
hl_threshold_get_info (HlThresholdId id)
{
  g_assert (id < HL_N_THRESHOLDS);

  return &table[id];
}

const char *
hl_threshold_get_title (HlThresholdId id)
{
  const HlThresholdInfo *info = hl_threshold_get_info (id);
  g_autofree char *title =
      info->lead != NULL ? g_strdup_printf ("%s, %s", _ (info->title), _ (info->lead)) : NULL;

  return title != NULL ? g_intern_string (title) : _ (info->title);
}

const char *
hl_threshold_get_unit (HlThresholdId id)
{
  const char *unit = hl_threshold_get_info (id)->unit;

  return unit != NULL ? _ (unit) : "";
}

HlThresholdId
hl_threshold_find (const char *name)
{
  HlThresholdId id = 0;

  while (id < HL_N_THRESHOLDS && g_ascii_strcasecmp (name, table[id].id) != 0)
    id++;
  return id;
}

void
hl_thresholds_init (HlThresholds *self)
{
  for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
    {
      self->value[id] = table[id].default_value;
      self->locked[id] = FALSE;
    }
}

static gboolean
is_below_next (HlThresholdId id)
{
  return id + 1 < HL_N_THRESHOLDS && table[id + 1].above_previous;
}

void
hl_thresholds_get_limits (const HlThresholds *self, HlThresholdId id, double *low, double *high)
{
  const HlThresholdInfo *info = hl_threshold_get_info (id);

  *low = id > 0 && info->above_previous ? MAX (info->min, self->value[id - 1]) : info->min;
  *high = is_below_next (id) ? MIN (info->max, self->value[id + 1]) : info->max;
}

/* The highest value that leaves room for the thresholds that must stay above. */
static double
get_ceiling (const HlThresholds *self, HlThresholdId id)
{
  double ceiling = table[id].max;

  for (; is_below_next (id); id++)
    ceiling = MIN (ceiling, self->locked[id + 1] ? self->value[id + 1] : table[id + 1].max);
  return ceiling;
}

void
hl_thresholds_constrain (HlThresholds *self)
{
  for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
    if (!self->locked[id])
      {
        const double ceiling = get_ceiling (self, id);
        double floor, unused;

        hl_thresholds_get_limits (self, id, &floor, &unused);
        self->value[id] = CLAMP (self->value[id], floor, ceiling);
      }
}

gboolean
hl_thresholds_equal (const HlThresholds *a, const HlThresholds *b)
{
  for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
    if (a->value[id] != b->value[id] || a->locked[id] != b->locked[id])
      return FALSE;
  return TRUE;
}
