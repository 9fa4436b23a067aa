#include "tune/hl-validation.h"

#include "base/hl-error.h"
#include "tune/hl-training.h"

#include <glib/gi18n-lib.h>

/* Returns: the number of subjects. */
static guint
number_subjects (const HlScoredNight *const *nights, guint n_nights, guint *subjects)
{
  guint n_subjects = 0;

  for (guint night = 0; night < n_nights; night++)
    {
      guint first = 0;

      while (!g_str_equal (nights[first]->subject, nights[night]->subject))
        first++;
      subjects[night] = first < night ? subjects[first] : n_subjects++;
    }
  return n_subjects;
}

GPtrArray *
hl_cross_validate (HlMethod method, const HlScoredNight *const *nights, guint n_nights,
                   guint n_folds, const HlProgress *progress, GError **error)
{
  g_autoptr (GPtrArray) by_fold = g_ptr_array_new_with_free_func ((GDestroyNotify) hl_model_unref);
  g_autofree const HlScoredNight **others = g_new (const HlScoredNight *, n_nights);
  g_autofree guint *subjects = g_new (guint, n_nights);
  const guint n_subjects = number_subjects (nights, n_nights, subjects);
  GPtrArray *by_night;

  g_return_val_if_fail (n_folds >= 2, NULL);

  if (n_subjects < n_folds)
    {
      hl_fail (error, HL_ERROR_TOO_LITTLE, _ ("%u folds need as many subjects, but there are %u"),
               n_folds, n_subjects);
      return NULL;
    }

  for (guint fold = 0; fold < n_folds; fold++)
    {
      HlProgressPart part;
      guint n_others = 0;
      HlModel *model;

      for (guint night = 0; night < n_nights; night++)
        if (subjects[night] % n_folds != fold)
          others[n_others++] = nights[night];
      model = hl_train (method, others, n_others, hl_progress_part (&part, progress, fold, n_folds),
                        error);
      if (model == NULL)
        return NULL;
      g_ptr_array_add (by_fold, model);
    }

  by_night = g_ptr_array_new_with_free_func ((GDestroyNotify) hl_model_unref);
  for (guint night = 0; night < n_nights; night++)
    g_ptr_array_add (by_night, hl_model_ref (by_fold->pdata[subjects[night] % n_folds]));
  return by_night;
}
