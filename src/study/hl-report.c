#include "study/hl-report.h"

#include "config.h"

#include "base/hl-error.h"
#include "base/hl-format.h"
#include "io/hl-clock.h"
#include "io/hl-file.h"
#include "study/hl-drawing.h"

#include <cairo-pdf.h>
#include <glib/gi18n-lib.h>

/* A4, in points. */
#define PAGE_WIDTH 595.0
#define PAGE_HEIGHT 842.0
#define MARGIN 44.0
#define TEXT_WIDTH (PAGE_WIDTH - 2 * MARGIN)
#define GUTTER 30.0
#define LINE 15.0
#define FOOTER_HEIGHT 30.0

static const HlColour ink = { 0.1, 0.1, 0.1 };

typedef struct
{
  const HlReport *report;
  const HlReview *review;
  const HlScoring *scoring;
  const HlMeasurements *measurements;
  HlRecording *recording; /* NULL for a table */
  GDateTime *start;       /* (nullable) */
  HlSummary summary;
  cairo_t *cr;
  PangoLayout *layout;
  double y;
} Page;

static Page
page_new (const HlReport *report)
{
  const HlScoring *scoring = hl_study_get_scoring (report->study);
  const HlMeasurements *measurements = hl_scorer_get_measurements (scoring->scorer);
  HlRecording *recording =
      measurements->montage != NULL ? hl_montage_get_recording (measurements->montage) : NULL;

  return (Page){ report,
                 hl_study_get_review (report->study),
                 scoring,
                 measurements,
                 recording,
                 recording != NULL ? hl_recording_get_start (recording) : NULL,
                 hl_summarise_study (report->study, report->annotated_lights),
                 .y = MARGIN };
}

static void
set_font (Page *self, const char *font)
{
  g_autoptr (PangoFontDescription) description = pango_font_description_from_string (font);

  pango_layout_set_font_description (self->layout, description);
  hl_set_colour (self->cr, ink, 1);
}

/* Text that does not fit in @most_height ends in an ellipsis. */
static void
add_paragraph (Page *self, const char *font, const char *text, double most_height)
{
  int height;

  set_font (self, font);
  pango_layout_set_width (self->layout, TEXT_WIDTH * PANGO_SCALE);
  pango_layout_set_height (self->layout, most_height * PANGO_SCALE);
  pango_layout_set_ellipsize (self->layout, PANGO_ELLIPSIZE_END);
  hl_draw_text (self->cr, self->layout, text, MARGIN, self->y, 0, 0);
  pango_layout_get_pixel_size (self->layout, NULL, &height);
  pango_layout_set_width (self->layout, -1);
  self->y += height + 3;
}

static void
add_heading (Page *self, const char *text)
{
  self->y += 10;
  add_paragraph (self, "Sans Bold 10.5px", text, LINE);
}

static char *
describe_subject (const Page *self)
{
  const char *patient = self->recording != NULL ? hl_recording_get_patient (self->recording) : "";
  g_autofree char *date = self->start != NULL && hl_clock_has_date (self->start)
                              ? g_date_time_format (self->start, " · %F")
                              : g_strdup ("");

  if (self->report->name == NULL)
    return g_strdup (_ ("Patient identity left out"));
  return g_strconcat (patient, *patient != '\0' ? " · " : "", self->report->name, date, NULL);
}

static void
add_title (Page *self)
{
  g_autofree char *subject = describe_subject (self);
  g_autofree char *status =
      self->review->signed_by != NULL
          ? g_strdup_printf (_ ("Signed off by %s on %.10s"), self->review->signed_by,
                             self->review->signed_at != NULL ? self->review->signed_at : "")
          : g_strdup (_ ("This draft has not been signed off."));

  set_font (self, "Sans Bold 13px");
  if (self->review->signed_by == NULL)
    hl_set_colour (self->cr, (HlColour){ 0.75, 0.1, 0.1 }, 1);
  hl_draw_text (self->cr, self->layout, self->review->signed_by != NULL ? _ ("FINAL") : _ ("DRAFT"),
                PAGE_WIDTH - MARGIN, self->y + 5, 1, 0);
  add_paragraph (self, "Sans Bold 19px", _ ("Sleep staging report"), 2 * LINE);
  add_paragraph (self, "Sans 9.5px", subject, 2 * LINE);
  add_paragraph (self, "Sans 9.5px", status, LINE);
  if (self->recording != NULL && hl_recording_is_synthetic (self->recording))
    add_paragraph (self, "Sans Bold 9.5px", _ ("This night is synthetic. It is no one’s sleep."),
                   LINE);
}

/* Takes @value. */
static void
add_row (Page *self, guint column, guint row, const char *title, char *value)
{
  const double width = (TEXT_WIDTH - GUTTER) / 2, x = MARGIN + column * (width + GUTTER),
               y = self->y + row * LINE;

  set_font (self, "Sans 9px");
  hl_draw_text (self->cr, self->layout, title, x, y + LINE / 2, 0, 0.5);
  hl_draw_text (self->cr, self->layout, value, x + width, y + LINE / 2, 1, 0.5);
  hl_set_colour (self->cr, ink, 0.15);
  cairo_rectangle (self->cr, x, y + LINE, width, 0.5);
  cairo_fill (self->cr);
  g_free (value);
}

static void
add_figures (Page *self)
{
  guint rows[2] = { 0 };

  add_heading (self, _ ("Sleep parameters"));
  add_row (self, 0, rows[0]++, _ ("Lights off"),
           hl_format_clock (self->start, self->summary.lights.off_s));
  add_row (self, 0, rows[0]++, _ ("Lights on"),
           hl_format_clock (self->start, self->summary.lights.on_s));
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    add_row (self, 1, rows[1]++, hl_stage_to_string (stage),
             hl_summary_format_stage (&self->summary, stage));
  for (HlFigure figure = 0; figure < HL_N_FIGURES; figure++)
    {
      const guint column = figure > HL_FIGURE_UNSCORED && figure != HL_FIGURE_EPOCHS;

      add_row (self, column, rows[column]++, hl_figure_get_title (figure),
               hl_summary_format_figure (&self->summary, figure));
    }
  self->y += MAX (rows[0], rows[1]) * LINE + 6;
}

static void
add_pictures (Page *self)
{
  const HlLights lights = self->summary.lights;
  const HlTimeAxis axis = { lights.off_s, MAX (lights.on_s, lights.off_s + HL_EPOCH_S),
                            MARGIN + GUTTER, TEXT_WIDTH - GUTTER };
  g_autoptr (cairo_surface_t) spectrogram = hl_spectrogram_render (self->measurements);
  HlBox box = { .height = 100 };

  add_heading (self, _ ("Hypnogram"));
  box.y = self->y;
  set_font (self, "Sans 8px");
  hl_draw_hypnogram (self->cr, self->layout, &axis, &box, hl_study_get_stages (self->report->study),
                     self->review->n_epochs, ink);
  hl_set_colour (self->cr, ink, 0.8);
  hl_draw_clock_ticks (self->cr, self->layout, &axis, box.y + box.height, self->start);
  self->y += box.height + LINE;
  if (spectrogram == NULL)
    return;

  add_heading (self, _ ("Spectrogram"));
  box.y = self->y + 4;
  set_font (self, "Sans 8px");
  hl_draw_epoch_image (self->cr, spectrogram, &axis, &box);
  for (int hz = 0; hz <= 30; hz += 10)
    {
      g_autofree char *text = g_strdup_printf (hz == 30 ? "%d Hz" : "%d", hz);

      hl_draw_text (self->cr, self->layout, text, axis.x - 4, box.y + box.height * (1 - hz / 30.0),
                    1, 0.5);
    }
  hl_draw_clock_ticks (self->cr, self->layout, &axis, box.y + box.height, self->start);
  self->y += box.height + LINE + 4;
}

static char *
describe_thresholds (const Page *self)
{
  g_autoptr (GString) list = g_string_new (NULL);
  guint n_changed = 0;

  for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
    if (self->scoring->thresholds.value[id] != hl_threshold_get_info (id)->default_value
        && hl_scorer_uses_threshold (self->scoring->scorer, id))
      {
        g_autofree char *value =
            hl_format_quantity (self->scoring->thresholds.value[id], hl_threshold_get_unit (id));

        g_string_append_printf (list, "%s%s %s", n_changed++ > 0 ? "; " : "",
                                hl_threshold_get_title (id), value);
      }
  return n_changed > 0 ? g_strdup_printf (_ ("Thresholds that differ from the defaults (%u): %s."),
                                          n_changed, list->str)
                       : g_strdup (_ ("All thresholds are at their defaults."));
}

static void
add_method (Page *self)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *thresholds = describe_thresholds (self);

  g_string_printf (text,
                   self->review->models[self->review->method] != NULL
                       ? _ ("Staged automatically (%s, with the lab’s own model), then corrected "
                            "as counted above.")
                       : _ ("Staged automatically (%s), then corrected as counted above."),
                   hl_method_get_title (self->review->method));
  if (self->review->kept != NULL)
    g_string_append_printf (text, " %s", _ ("The stages are those that the study was saved with."));
  for (HlRole role = 0; self->recording != NULL && role < HL_N_ROLES; role++)
    if (hl_montage_get_lead (self->measurements->montage, role) != NULL)
      g_string_append_printf (text, " %s: %s.", hl_role_get_title (role),
                              hl_montage_get_lead (self->measurements->montage, role)->name);

  add_heading (self, _ ("Method"));
  add_paragraph (self, "Sans 8.5px", text->str, 4 * LINE);
  add_paragraph (self, "Sans 7px", thresholds, PAGE_HEIGHT - MARGIN - FOOTER_HEIGHT - self->y);
  self->y = PAGE_HEIGHT - MARGIN - FOOTER_HEIGHT + 6;
  add_paragraph (self, "Sans Bold 8px",
                 _ ("Breathing, cardiac and limb events are not scored. Arousals and spindles are "
                    "detected automatically."),
                 2 * LINE);
  g_string_printf (text, "Hypnolens %s. %s", HL_VERSION, _ ("Not a certified medical device."));
  add_paragraph (self, "Sans 8px", text->str, LINE);
}

static cairo_status_t
append_cb (void *out, const unsigned char *bytes, unsigned int length)
{
  g_string_append_len (out, (const char *) bytes, length);
  return CAIRO_STATUS_SUCCESS;
}

gboolean
hl_report_save_pdf (const HlReport *self, const char *path, GError **error)
{
  g_autoptr (GString) bytes = g_string_new (NULL);
  g_autoptr (cairo_surface_t) surface =
      cairo_pdf_surface_create_for_stream (append_cb, bytes, PAGE_WIDTH, PAGE_HEIGHT);
  g_autoptr (cairo_t) cr = cairo_create (surface);
  g_autoptr (PangoLayout) layout = pango_cairo_create_layout (cr);
  Page page = page_new (self);

  page.cr = cr;
  page.layout = layout;
  pango_context_set_round_glyph_positions (pango_layout_get_context (layout), FALSE);
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_TITLE, _ ("Sleep staging report"));
  add_title (&page);
  add_figures (&page);
  add_pictures (&page);
  add_method (&page);
  cairo_surface_finish (surface);

  if (cairo_status (cr) != CAIRO_STATUS_SUCCESS)
    return hl_fail (error, HL_ERROR_INVALID, _ ("The report could not be drawn: %s"),
                    cairo_status_to_string (cairo_status (cr)));
  return hl_file_write_export (path, bytes->str, bytes->len, error);
}

char *
hl_report_to_json (const HlReport *self)
{
  const Page page = page_new (self);
  g_autoptr (JsonBuilder) builder = json_builder_new ();
  g_autofree char *off = hl_format_clock (page.start, page.summary.lights.off_s);
  g_autofree char *on = hl_format_clock (page.start, page.summary.lights.on_s);

  hl_json_begin_object (builder, NULL);
  hl_json_add_string (builder, "file", self->name);
  hl_json_add_string (builder, "patient",
                      self->name != NULL && page.recording != NULL
                          ? hl_recording_get_patient (page.recording)
                          : NULL);
  hl_json_add_string (builder, "status", page.review->signed_by != NULL ? "final" : "draft");
  hl_json_add_string (builder, "method", hl_method_to_string (page.review->method));
  hl_json_add_string (builder, "lights_off", off);
  hl_json_add_string (builder, "lights_on", on);
  hl_summary_add_to_json (&page.summary, builder);
  hl_json_begin_object (builder, "thresholds");
  for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
    if (hl_scorer_uses_threshold (page.scoring->scorer, id))
      hl_json_add_number (builder, hl_threshold_get_info (id)->id,
                          page.scoring->thresholds.value[id]);
  json_builder_end_object (builder);
  json_builder_end_object (builder);
  return hl_json_builder_to_text (builder);
}
