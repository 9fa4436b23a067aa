#include "app/hl-notice.h"

#include "app/hl-widgets.h"
#include "base/hl-error.h"

#include <glib/gi18n-lib.h>

struct _HlNotice
{
  AdwBin parent_instance;

  HlSession *session; /* Outlives the window's widgets */
  char *text;         /* (nullable): what shows */
};

G_DEFINE_FINAL_TYPE (HlNotice, hl_notice, ADW_TYPE_BIN)

typedef struct
{
  const char *label;
  const char *action;
} Remedy;
typedef struct
{
  GtkMessageType type;
  char *text;
  Remedy remedies[2];
} Notice;

static Notice
choose_notice (const HlSessionState *state)
{
  const HlReview *review = hl_study_get_review (state->study);
  const HlScoring *scoring = hl_study_get_scoring (state->study);

  if (state->save_error != NULL)
    return (Notice){
      GTK_MESSAGE_ERROR,
      g_strdup_printf (_ ("Your latest edits are not saved. %s"), state->save_error->message),
      { { _ ("Try Again"), "win.save" }, { _ ("Save Elsewhere…"), "win.save-as" } }
    };
  if (state->read_error != NULL)
    return (Notice){ GTK_MESSAGE_ERROR, g_strdup (state->read_error->message) };
  if (g_error_matches (state->scoring_error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return (Notice){ GTK_MESSAGE_INFO,
                     g_strdup (_ ("Scoring was cancelled.")),
                     { { _ ("Score the Night"), "win.measure" } } };
  if (state->scoring_error != NULL)
    return (Notice){ GTK_MESSAGE_WARNING,
                     g_strdup (state->scoring_error->message),
                     { state->scoring_error->domain == HL_ERROR
                           ? (Remedy){ _ ("Montage…"), "win.montage" }
                           : (Remedy){ _ ("Try Again"), "win.measure" } } };
  if (review->signed_by != NULL)
    return (Notice){ GTK_MESSAGE_INFO,
                     g_strdup_printf (_ ("Final, signed by %s"), review->signed_by),
                     { { _ ("Reopen for Editing"), "win.reopen" } } };
  if (review->kept != NULL && scoring != NULL)
    return (Notice){ GTK_MESSAGE_INFO,
                     g_strdup (_ ("The study shows the stages that it was saved with. Scoring it "
                                  "again would change some, but none of your labels.")),
                     { { _ ("Score Again"), "win.rescore" } } };
  return (Notice){ 0 };
}

static void
session_changed_cb (HlNotice *self, HlChanged changed)
{
  const HlSessionState *state = hl_session_get (self->session);
  g_autofree char *before = NULL;
  GtkInfoBar *bar;
  Notice notice;

  if (state->study == NULL || !(changed & HL_CHANGED_STATUS))
    return;
  notice = choose_notice (state);
  before = self->text;
  self->text = notice.text;
  if (g_strcmp0 (before, notice.text) == 0)
    return;
  adw_bin_set_child (ADW_BIN (self), NULL);
  if (notice.text == NULL)
    return;

  bar = g_object_new (GTK_TYPE_INFO_BAR, "message-type", notice.type, "accessible-role",
                      GTK_ACCESSIBLE_ROLE_ALERT, NULL);
  gtk_info_bar_add_child (bar, hl_label_new (notice.text, NULL));
  for (guint i = 0; i < G_N_ELEMENTS (notice.remedies) && notice.remedies[i].label != NULL; i++)
    gtk_info_bar_add_action_widget (
        bar,
        g_object_new (GTK_TYPE_BUTTON, "label", notice.remedies[i].label, "action-name",
                      notice.remedies[i].action, "valign", GTK_ALIGN_CENTER, NULL),
        GTK_RESPONSE_NONE);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (bar));
}

void
hl_notice_set_session (HlNotice *self, HlSession *session)
{
  self->session = session;
  hl_session_observe (session, G_CALLBACK (session_changed_cb), self);
}

static void
hl_notice_finalize (GObject *object)
{
  g_free (HL_NOTICE (object)->text);
  G_OBJECT_CLASS (hl_notice_parent_class)->finalize (object);
}

static void
hl_notice_class_init (HlNoticeClass *class)
{
  G_OBJECT_CLASS (class)->finalize = hl_notice_finalize;
}

static void
hl_notice_init (HlNotice *self)
{
}
