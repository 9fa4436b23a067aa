#include "study/hl-history.h"

#include "base/hl-format.h"
#include "io/hl-table.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define DECIMALS 4

static void
change_clear (gpointer data)
{
  HlChange *change = data;

  g_free (change->time);
  g_free (change->user);
  g_free (change->what);
  g_free (change->from);
  g_free (change->to);
}

GArray *
hl_history_new (void)
{
  GArray *history = g_array_new (FALSE, FALSE, sizeof (HlChange));

  g_array_set_clear_func (history, change_clear);
  return history;
}

char *
hl_history_get_user (void)
{
  const char *name = g_get_real_name ();

  return g_utf8_make_valid (
      *name != '\0' && !g_str_equal (name, "Unknown") ? name : g_get_user_name (), -1);
}

char *
hl_history_get_now (void)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();

  return g_date_time_format (now, "%FT%T%:z");
}

/* Takes @from and @to, and adds nothing where they are the same. */
static void
add (GArray *history, const char *what, guint first_epoch, guint last_epoch, char *from, char *to)
{
  if (g_str_equal (from, to))
    {
      g_free (from);
      g_free (to);
    }
  else
    g_array_append_vals (history,
                         &(HlChange){ hl_history_get_now (), hl_history_get_user (),
                                      g_strdup (what), first_epoch, last_epoch, from, to },
                         1);
}

static char *
describe_label (const HlReview *review, const HlStage *automatic, guint epoch)
{
  if (review->labels[epoch] != HL_STAGE_NONE)
    return g_strdup (hl_stage_to_string (review->labels[epoch]));
  return g_strconcat ("automatic", automatic != NULL ? " " : NULL,
                      automatic != NULL ? hl_stage_to_string (automatic[epoch]) : NULL, NULL);
}

static void
add_labels (GArray *history, const HlReview *before, const HlReview *after,
            const HlStage *automatic)
{
  for (guint first = 0, end = 0; first < after->n_epochs; first = end)
    {
      while (end < after->n_epochs && before->labels[end] == before->labels[first]
             && after->labels[end] == after->labels[first]
             && (automatic == NULL || automatic[end] == automatic[first]))
        end++;
      if (before->labels[first] != after->labels[first])
        add (history, "label", first + 1, end, describe_label (before, automatic, first),
             describe_label (after, automatic, first));
    }
}

static char *
describe_remark (const HlReview *review, guint epoch)
{
  const HlRemark *remark = hl_review_get_remark (review, epoch);

  return remark != NULL ? hl_remark_describe (remark) : g_strdup ("");
}

static void
add_remarks (GArray *history, const HlReview *before, const HlReview *after)
{
  for (guint i = 0; i < after->remarks->len + before->remarks->len; i++)
    {
      const gboolean is_old = i >= after->remarks->len;
      const guint epoch =
          (is_old ? g_array_index (before->remarks, HlRemark, i - after->remarks->len)
                  : g_array_index (after->remarks, HlRemark, i))
              .epoch;

      if (!is_old || hl_review_get_remark (after, epoch) == NULL)
        add (history, "remark", epoch + 1, epoch + 1, describe_remark (before, epoch),
             describe_remark (after, epoch));
    }
}

static char *
describe_numbers (const char *prefix, double first, const char *between, double second)
{
  GString *text = g_string_new (prefix);

  hl_append_number (text, first, DECIMALS);
  hl_append_number (g_string_append (text, between), second, DECIMALS);
  return g_string_free (text, FALSE);
}

/* Edits are only ever appended, or undone from the end. */
static void
add_edits (GArray *history, const GArray *before, const GArray *after)
{
  const gboolean undone = before->len > after->len;

  for (guint i = MIN (before->len, after->len); i < MAX (before->len, after->len); i++)
    {
      const HlEvidenceEdit *edit = &g_array_index (undone ? before : after, HlEvidenceEdit, i);
      g_autofree char *prefix = g_strconcat (edit->kind == HL_EDIT_ADD ? "" : "no ",
                                             hl_event_type_to_string (edit->type), " ", NULL);
      char *text =
          describe_numbers (prefix, edit->onset_s, " to ", edit->onset_s + edit->duration_s);
      const guint epoch = edit->onset_s / HL_EPOCH_S + 1;

      add (history, "evidence", epoch, epoch, undone ? text : g_strdup (""),
           undone ? g_strdup ("") : text);
    }
}

static char *
describe_threshold (const HlReview *review, HlThresholdId id)
{
  return describe_numbers ("", review->thresholds.value[id],
                           review->thresholds.locked[id] ? " locked" : "", NAN);
}

static char *
describe_model (const HlModel *model)
{
  return model != NULL ? hl_model_digest_subject (hl_model_get_text (model)) : g_strdup ("shipped");
}

static char *
describe_montage (const HlReview *review)
{
  g_autoptr (JsonNode) node =
      review->montage != NULL ? hl_montage_choice_to_json (review->montage) : NULL;

  return node != NULL ? json_to_string (node, FALSE) : g_strdup ("");
}

void
hl_history_add_differences (GArray *history, const HlReview *before, const HlReview *after,
                            const HlStage *automatic)
{
  add_labels (history, before, after, automatic);
  add_remarks (history, before, after);
  add_edits (history, before->edits, after->edits);
  for (HlThresholdId id = 0; id < HL_N_THRESHOLDS; id++)
    add (history, hl_threshold_get_info (id)->id, 0, 0, describe_threshold (before, id),
         describe_threshold (after, id));
  for (HlMethod method = 0; method < HL_N_METHODS; method++)
    if (before->models[method] != after->models[method])
      add (history, "model", 0, 0, describe_model (before->models[method]),
           describe_model (after->models[method]));
  add (history, "method", 0, 0, g_strdup (hl_method_to_string (before->method)),
       g_strdup (hl_method_to_string (after->method)));
  add (history, "montage", 0, 0, describe_montage (before), describe_montage (after));
  add (history, "lights", 0, 0,
       describe_numbers ("", before->lights_off_s, " to ", before->lights_on_s),
       describe_numbers ("", after->lights_off_s, " to ", after->lights_on_s));
  add (history, "stages", 0, 0, g_strdup (before->kept != NULL ? "as saved" : "rescored"),
       g_strdup (after->kept != NULL ? "as saved" : "rescored"));
  add (history, "status", 0, 0, g_strdup (before->signed_by != NULL ? "final" : "draft"),
       g_strdup (after->signed_by != NULL ? "final" : "draft"));
}

char *
hl_history_to_csv (const GArray *history)
{
  GString *out = g_string_new ("time,user,what,from,to,first_epoch,last_epoch\n");

  for (guint i = 0; i < history->len; i++)
    {
      const HlChange *change = &g_array_index (history, HlChange, i);
      const char *cells[] = { change->time, change->user, change->what, change->from, change->to };

      for (guint cell = 0; cell < G_N_ELEMENTS (cells); cell++)
        {
          hl_append_text_cell (out, cells[cell], ',');
          g_string_append_c (out, ',');
        }
      if (change->first_epoch > 0)
        g_string_append_printf (out, "%u,%u\n", change->first_epoch, change->last_epoch);
      else
        g_string_append (out, ",\n");
    }
  return g_string_free (out, FALSE);
}

const char *
hl_change_get_title (const HlChange *self)
{
  static const char *const titles[][2] = { { "label", N_ ("Label") },
                                           { "remark", N_ ("Flag or note") },
                                           { "evidence", N_ ("Observation") },
                                           { "method", N_ ("Method") },
                                           { "model", N_ ("Model") },
                                           { "montage", N_ ("Montage") },
                                           { "lights", N_ ("Lights") },
                                           { "status", N_ ("Status") },
                                           { "stages", N_ ("Automatic stages") } };
  const HlThresholdId id = hl_threshold_find (self->what);

  for (guint i = 0; i < G_N_ELEMENTS (titles); i++)
    if (g_str_equal (self->what, titles[i][0]))
      return _ (titles[i][1]);
  return id != HL_THRESHOLD_NONE ? hl_threshold_get_title (id) : self->what;
}
