#include "stage/hl-flip.h"

#include "base/hl-format.h"
#include "base/hl-parallel.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define BISECTIONS 9
#define SIGNIFICANT_DIGITS 3

typedef struct
{
  HlThresholdId threshold;
  int direction;
  double tried;
  gboolean flipped;
  double found; /* The last value that flipped */
} Move;

typedef struct
{
  const HlScoring *scoring;
  guint epoch;
  HlStage stage;
  GCancellable *cancellable;
  Move moves[2 * HL_N_THRESHOLDS];
  guint n_moves;
  double distance; /* In spreads */
} Search;

/* Away from where the threshold stands, to the digits that hl_format_quantity() shows. */
static double
round_outwards (double value, int direction)
{
  const int decimals =
      value == 0 ? 0 : MAX (0, SIGNIFICANT_DIGITS - 1 - (int) floor (log10 (fabs (value))));
  const double scale = pow (10, decimals);

  return (direction > 0 ? ceil (value * scale) : floor (value * scale)) / scale;
}

static double
get_moved_value (const HlThresholds *thresholds, const Move *move, double distance)
{
  const double step = distance * hl_threshold_get_info (move->threshold)->spread;
  const double value =
      round_outwards (thresholds->value[move->threshold] + move->direction * step, move->direction);
  double low, high;

  hl_thresholds_get_limits (thresholds, move->threshold, &low, &high);
  return CLAMP (value, low, high);
}

static void
try_move_cb (guint index, gpointer data)
{
  Search *search = data;
  const HlScoring *base = search->scoring;
  Move *move = &search->moves[index];
  HlThresholds thresholds = base->thresholds;

  const double value = get_moved_value (&thresholds, move, search->distance);
  g_autoptr (HlScoring) scoring = NULL;

  if (value == move->tried || g_cancellable_is_cancelled (search->cancellable))
    return;
  thresholds.value[move->threshold] = move->tried = value;
  scoring = hl_scoring_vary (base, &thresholds);
  move->flipped = scoring->automatic[search->epoch] == search->stage;
  if (move->flipped)
    move->found = value;
}

/* Keeps only the moves that flip the epoch at @distance, unless none does. */
static gboolean
narrow (Search *search, double distance)
{
  guint n_kept = 0;

  search->distance = distance;
  hl_parallel_for (search->n_moves, try_move_cb, search);
  for (guint i = 0; i < search->n_moves; i++)
    if (search->moves[i].flipped)
      search->moves[n_kept++] = search->moves[i];
  if (n_kept > 0)
    search->n_moves = n_kept;
  return n_kept > 0;
}

HlFlip
hl_flip_find (const HlScoring *scoring, guint epoch, HlStage stage, GCancellable *cancellable)
{
  /* Near first: far away, a threshold may carry the epoch past @stage to a third one. */
  static const double reaches[] = { 1.5, 4, 20 };
  Search search = {
    .scoring = scoring, .epoch = epoch, .stage = stage, .cancellable = cancellable
  };
  HlFlip flip = { .stage = stage, .threshold = HL_THRESHOLD_NONE };
  double near = 0, far = 0;

  g_return_val_if_fail (epoch < scoring->n_epochs, flip);

  if (stage == HL_STAGE_NONE || stage == scoring->automatic[epoch])
    return flip;
  for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
    if (hl_scorer_uses_threshold (scoring->scorer, id))
      for (int direction = -1; direction <= 1; direction += 2)
        search.moves[search.n_moves++] = (Move){ id, direction, scoring->thresholds.value[id] };

  for (guint i = 0; i < G_N_ELEMENTS (reaches) && far == 0; i++)
    *(narrow (&search, reaches[i]) ? &far : &near) = reaches[i];
  if (far == 0)
    return flip;

  for (guint i = 0; i < BISECTIONS; i++)
    {
      const double middle = (near + far) / 2;

      *(narrow (&search, middle) ? &far : &near) = middle;
    }

  flip.threshold = search.moves[0].threshold;
  flip.from = scoring->thresholds.value[flip.threshold];
  flip.to = search.moves[0].found;
  return flip;
}

char *
hl_flip_describe (const HlFlip *self)
{
  const char *stage = hl_stage_to_string (self->stage);
  g_autofree char *from = NULL;
  g_autofree char *to = NULL;

  if (self->threshold == HL_THRESHOLD_NONE)
    return g_strdup_printf (_ ("No single threshold would make it %s."), stage);

  from = hl_format_quantity (self->from, hl_threshold_get_unit (self->threshold));
  to = hl_format_quantity (self->to, hl_threshold_get_unit (self->threshold));
  /* Translators: a stage, a threshold's name, its new value and its present one */
  return g_strdup_printf (_ ("It would be %s if the threshold “%s” were %s instead of %s."), stage,
                          hl_threshold_get_title (self->threshold), to, from);
}
