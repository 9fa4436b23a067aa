#include "tune/hl-scored-night.h"

#include "base/hl-error.h"
#include "base/hl-path.h"

#include <glib/gi18n-lib.h>

char *
hl_subject_from_name (const char *name)
{
  g_autoptr (GRegex) regex = g_regex_new ("^(SC4|ST7)\\d\\d(?=\\d)|^sub-[[:alnum:]]+", 0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  return g_regex_match (regex, name, 0, &match) ? g_match_info_fetch (match, 0) : g_strdup (name);
}

HlHypnogram *
hl_hypnogram_load_for (const char *path, const HlMeasurements *measurements,
                       const HlHypnogramOptions *options, GError **error)
{
  HlHypnogramOptions aligned = options != NULL ? *options : (HlHypnogramOptions){ 0 };

  aligned.recording_epochs = measurements->n_epochs;
  if (measurements->montage != NULL)
    aligned.recording_start =
        hl_recording_get_start (hl_montage_get_recording (measurements->montage));
  return hl_hypnogram_load (path, &aligned, error);
}

static gboolean
read_reference (HlScoredNight *self, const char *path, const HlHypnogramOptions *options,
                GError **error)
{
  const HlStage *stages = self->measurements->reference;
  g_autoptr (HlHypnogram) hypnogram = NULL;

  if (stages == NULL)
    {
      g_autofree char *beside = hl_hypnogram_find_beside (path);
      g_autofree char *name = beside != NULL ? g_filename_display_basename (beside) : NULL;

      if (beside == NULL)
        return hl_fail (error, HL_ERROR_TOO_LITTLE,
                        _ ("There are no expert stages for it: put a hypnogram such as "
                           "“%s.hypno.txt” beside it, or give a table a “stage” column"),
                        self->name);
      hypnogram = hl_hypnogram_load_for (beside, self->measurements, options, error);
      if (hypnogram == NULL)
        {
          g_prefix_error (error, "%s: ", name);
          return FALSE;
        }
      stages = hypnogram->stages;
      for (guint i = 0; i < hypnogram->warnings->len; i++)
        g_ptr_array_add (self->warnings,
                         g_strconcat (name, ": ", hypnogram->warnings->pdata[i], NULL));
    }
  self->reference = g_memdup2 (stages, self->measurements->n_epochs * sizeof (HlStage));
  return TRUE;
}

HlScoredNight *
hl_scored_night_load (const char *path, const HlMontageChoice *choice,
                      const HlHypnogramOptions *options, GError **error)
{
  g_autoptr (HlScoredNight) self = g_new0 (HlScoredNight, 1);

  self->name = hl_path_get_stem (path);
  self->subject = hl_subject_from_name (self->name);
  self->warnings = g_ptr_array_new_with_free_func (g_free);
  self->measurements = hl_measurements_load (path, choice, NULL, error);
  if (self->measurements == NULL || !read_reference (self, path, options, error))
    return NULL;
  return g_steal_pointer (&self);
}

void
hl_scored_night_free (HlScoredNight *self)
{
  g_free (self->name);
  g_free (self->subject);
  g_clear_pointer (&self->measurements, hl_measurements_unref);
  g_free (self->reference);
  g_clear_pointer (&self->warnings, g_ptr_array_unref);
  g_free (self);
}

void
hl_scored_night_crop (HlScoredNight *self, guint margin_epochs)
{
  const guint n_epochs = self->measurements->n_epochs;
  guint first, last;

  if (!hl_stages_find_sleep (self->reference, n_epochs, &first, &last))
    return;
  for (guint epoch = 0; epoch < n_epochs; epoch++)
    if (epoch + margin_epochs < first || epoch > last + margin_epochs)
      self->reference[epoch] = HL_STAGE_NONE;
}
