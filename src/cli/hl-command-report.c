#include "cli/hl-cli-cohort.h"
#include "cli/hl-cli-night.h"
#include "io/hl-file.h"
#include "study/hl-report.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct
{
  HlNightOptions night;
  HlLights lights;
  gboolean json;
  gboolean anonymous;
} Command;

static gboolean
set_lights (const Command *self, HlStudy *study, GError **error)
{
  HlReview *review;

  if (isnan (self->lights.off_s) && isnan (self->lights.on_s))
    return TRUE;
  review = hl_review_copy (hl_study_get_review (study));
  review->lights_off_s = isnan (self->lights.off_s) ? review->lights_off_s : self->lights.off_s;
  review->lights_on_s = isnan (self->lights.on_s) ? review->lights_on_s : self->lights.on_s;
  hl_review_set_final (review, FALSE);
  return hl_study_commit (study, review, error);
}

static gboolean
report_cb (HlCohortJob *job, gpointer data, GError **error)
{
  const Command *self = data;
  g_autoptr (HlStudy) study = hl_night_load (&self->night, job->path, job->progress, error);
  g_autofree char *name = self->anonymous ? NULL : g_filename_display_basename (job->path);
  const gboolean wants_pdf =
      job->output != NULL && (!self->json || g_str_has_suffix (job->output, ".pdf"));
  g_autofree char *json = NULL;
  HlReport report;

  if (study == NULL || !set_lights (self, study, error))
    return FALSE;
  report = (HlReport){ study, hl_night_find_lights (study), name };
  json = self->json ? hl_report_to_json (&report) : NULL;
  if (wants_pdf ? !hl_report_save_pdf (&report, job->output, error)
                : job->output != NULL && !hl_file_write_export (job->output, json, -1, error))
    return FALSE;

  if (wants_pdf || job->output == NULL)
    job->text = g_steal_pointer (&json);
  if (job->wants_row)
    {
      const HlSummary summary = hl_summarise_study (study, report.annotated_lights);

      job->row = hl_summary_to_row (&summary);
    }
  return TRUE;
}

HlExit
hl_command_report (char **arguments)
{
  g_autofree char *header = hl_summary_get_header ();
  g_auto (HlCohort) cohort = { .table_header = header };
  Command self = { .lights = { NAN, NAN } };
  const GOptionEntry entries[] = {
    { "json", 0, 0, G_OPTION_ARG_NONE, &self.json, N_ ("Write JSON") },
    { "anonymous", 0, 0, G_OPTION_ARG_NONE, &self.anonymous,
      N_ ("Leave out the patient, the file’s name and the date") },
    { "lights-off", 0, 0, G_OPTION_ARG_DOUBLE, &self.lights.off_s, N_ ("When the lights went off"),
      N_ ("SECONDS") },
    { "lights-on", 0, 0, G_OPTION_ARG_DOUBLE, &self.lights.on_s, N_ ("When the lights came on"),
      N_ ("SECONDS") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context = hl_cli_context_new (N_ ("STUDY…"), entries);
  g_auto (GStrv) operands = NULL;
  HlExit status;

  hl_cohort_add_options (&cohort, context, N_ ("Write the PDF to a file, or into a folder"));
  hl_night_options_add (&self.night, context);
  operands = hl_night_options_parse (&self.night, context, arguments, G_MAXUINT, &status);
  cohort.extension = self.json ? "json" : "pdf";
  if (operands != NULL && cohort.output == NULL && cohort.table == NULL && !self.json)
    status = hl_cli_bad_usage (_ ("Give -o, --json or --table"));
  else if (operands != NULL && self.lights.on_s <= self.lights.off_s)
    status = hl_cli_bad_usage (_ ("The lights must come on after they went off"));
  else if (operands != NULL)
    status = hl_cohort_run (&cohort, operands, report_cb, &self);
  hl_night_options_clear (&self.night);
  return status;
}
