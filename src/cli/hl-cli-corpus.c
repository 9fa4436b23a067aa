#include "cli/hl-cli-corpus.h"

#include "base/hl-error.h"
#include "base/hl-parallel.h"
#include "cli/hl-cli-files.h"
#include "cli/hl-cli-hypnogram.h"
#include "cli/hl-cli-montage.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <sys/resource.h>

#define MAX_CROP_MIN 1e6

typedef struct
{
  HlScoredNight *night;
  GError *error;
} Outcome;

typedef struct
{
  const HlCorpus *corpus;
  const GPtrArray *paths;
  Outcome *outcomes;
  HlProgress progress;
  int n_done;
} Loading;

void
hl_corpus_add_options (HlCorpus *self, GOptionContext *context)
{
  const GOptionEntry entries[] = {
    { "crop", 0, 0, G_OPTION_ARG_DOUBLE, &self->crop_min,
      N_ ("Count only the expert’s sleep period and MINUTES on each side"), N_ ("MINUTES") },
    { "exclude-subject", 0, 0, G_OPTION_ARG_STRING_ARRAY, &self->excluded_subjects,
      N_ ("Leave out a subject, such as SC400; may be repeated"), N_ ("SUBJECT") },
    { "subject", 0, 0, G_OPTION_ARG_STRING, &self->subject_pattern,
      N_ ("The part of a file’s name that tells its subject"), N_ ("REGEX") },
    G_OPTION_ENTRY_NULL,
  };

  g_option_context_add_main_entries (context, entries, GETTEXT_PACKAGE);
  hl_cli_add_montage_options (context, &self->choice);
  hl_cli_add_hypnogram_options (context, &self->hypnogram);
}

/* Each night keeps its recording open, and a lab may have thousands. */
static void
allow_many_open_files (void)
{
  struct rlimit limit;

  if (getrlimit (RLIMIT_NOFILE, &limit) == 0)
    {
      limit.rlim_cur = limit.rlim_max;
      setrlimit (RLIMIT_NOFILE, &limit);
    }
}

static void
load_night_cb (guint index, gpointer data)
{
  Loading *loading = data;
  Outcome *outcome = &loading->outcomes[index];

  outcome->night = hl_scored_night_load (loading->paths->pdata[index], loading->corpus->choice,
                                         &loading->corpus->hypnogram, &outcome->error);
  hl_progress_report (&loading->progress,
                      (g_atomic_int_add (&loading->n_done, 1) + 1.0) / loading->paths->len, NULL);
}

static void
take_outcome (HlCorpus *self, const char *path, const Outcome *outcome, gboolean was_named)
{
  g_autoptr (GError) error = outcome->error;

  if (outcome->night != NULL)
    {
      hl_cli_warn_all (path, outcome->night->measurements->warnings);
      hl_cli_warn_all (path, outcome->night->warnings);
      if (self->crop_min >= 0)
        hl_scored_night_crop (outcome->night, lround (self->crop_min * 60 / HL_EPOCH_S));
      g_ptr_array_add (self->nights, outcome->night);
    }
  else if (!was_named && g_error_matches (error, HL_ERROR, HL_ERROR_TOO_LITTLE))
    hl_cli_warn (path, "%s", error->message);
  else
    {
      hl_cli_bad_input (path, error);
      self->n_failed++;
    }
}

static void
name_subjects (const HlCorpus *self, const GRegex *regex)
{
  for (guint i = 0; i < self->nights->len; i++)
    {
      HlScoredNight *night = self->nights->pdata[i];
      g_autoptr (GMatchInfo) match = NULL;

      if (g_regex_match (regex, night->name, 0, &match))
        {
          g_free (night->subject);
          night->subject = g_match_info_fetch (match, 0);
        }
      else
        hl_cli_warn (night->name, _ ("--subject does not match this name"));
    }
}

static gboolean
exclude_subject (HlCorpus *self, const char *subject)
{
  const guint n_before = self->nights->len;

  for (guint i = n_before; i-- > 0;)
    if (g_str_equal (hl_corpus_get_nights (self)[i]->subject, subject))
      g_ptr_array_remove_index (self->nights, i);
  return self->nights->len < n_before;
}

static void
load_all (HlCorpus *self, const GPtrArray *paths, char **operands)
{
  g_autofree Outcome *outcomes = g_new0 (Outcome, paths->len);
  Loading loading = { self, paths, outcomes, hl_cli_progress_begin (_ ("Reading the nights")) };

  allow_many_open_files ();
  hl_parallel_for (paths->len, load_night_cb, &loading);
  hl_cli_progress_end ();

  self->nights = g_ptr_array_new_with_free_func ((GDestroyNotify) hl_scored_night_free);
  for (guint i = 0; i < paths->len; i++)
    take_outcome (self, paths->pdata[i], &outcomes[i],
                  g_strv_contains ((const char *const *) operands, paths->pdata[i]));
}

HlExit
hl_corpus_load (HlCorpus *self, char **operands)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GRegex) regex = NULL;
  g_autoptr (GPtrArray) paths = NULL;

  if (self->crop_min != -1 && !(self->crop_min >= 0 && self->crop_min <= MAX_CROP_MIN))
    return hl_cli_bad_usage (_ ("--crop takes a number of minutes, 0 or more"));
  if (self->subject_pattern != NULL)
    regex = g_regex_new (self->subject_pattern, 0, 0, &error);
  if (error != NULL)
    return hl_cli_bad_usage ("%s", error->message);

  paths = hl_cli_find_nights (operands);
  if (paths == NULL)
    return HL_EXIT_BAD_INPUT;
  load_all (self, paths, operands);
  if (regex != NULL)
    name_subjects (self, regex);

  /* A mistyped name would silently leave the subject in, and flatter every figure. */
  for (char **subject = self->excluded_subjects; subject != NULL && *subject != NULL; subject++)
    if (!exclude_subject (self, *subject))
      return hl_cli_bad_usage (_ ("No night is of the subject “%s”"), *subject);

  if (self->nights->len > 0)
    return HL_EXIT_DONE;
  if (self->n_failed == 0)
    hl_cli_note (NULL, _ ("There is no night with expert stages"));
  return HL_EXIT_BAD_INPUT;
}

const HlScoredNight *const *
hl_corpus_get_nights (const HlCorpus *self)
{
  return (const HlScoredNight *const *) self->nights->pdata;
}

void
hl_corpus_clear (HlCorpus *self)
{
  g_clear_pointer (&self->choice, hl_montage_choice_free);
  g_clear_pointer (&self->excluded_subjects, g_strfreev);
  g_clear_pointer (&self->subject_pattern, g_free);
  g_clear_pointer (&self->nights, g_ptr_array_unref);
}
