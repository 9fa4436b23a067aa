#include "app/hl-montage-dialog.h"

#include "app/hl-lead-row.h"
#include "app/hl-widgets.h"

struct _HlMontageDialog
{
  AdwWindow parent_instance;

  GtkLabel *message;
  GtkListBox *leads;
  GtkCheckButton *make_default;

  HlSession *session; /* Of the parent, with which the dialog goes */
};

G_DEFINE_FINAL_TYPE (HlMontageDialog, hl_montage_dialog, ADW_TYPE_WINDOW)

static void
apply_cb (HlMontageDialog *self)
{
  HlRecording *recording = hl_session_get (self->session)->recording;
  g_autoptr (HlMontageChoice) choice = hl_montage_choice_new ();
  g_autoptr (HlMontage) montage = NULL;
  g_autoptr (GError) error = NULL;
  HlReview *review;

  for (HlRole role = 0; role < HL_N_ROLES; role++)
    hl_lead_row_fill_choice (HL_LEAD_ROW (gtk_list_box_get_row_at_index (self->leads, role)),
                             &choice->leads[role]);
  montage = hl_montage_new (recording, choice, &error);
  if (montage == NULL
      || (gtk_check_button_get_active (self->make_default)
          && !hl_montage_choice_save_default (choice, recording, &error)))
    {
      gtk_label_set_label (self->message, error->message);
      gtk_widget_set_visible (GTK_WIDGET (self->message), TRUE);
      return;
    }
  review = hl_session_begin_edit (self->session);
  g_clear_pointer (&review->montage, hl_montage_choice_free);
  g_clear_pointer (&review->kept, g_free);
  review->montage = g_steal_pointer (&choice);
  hl_session_commit (self->session, review);
  gtk_window_close (GTK_WINDOW (self));
}

GtkWindow *
hl_montage_dialog_new (HlSession *session)
{
  HlMontageDialog *self = g_object_new (HL_TYPE_MONTAGE_DIALOG, NULL);
  const HlSessionState *state = hl_session_get (session);
  const HlMontageChoice *own = hl_study_get_review (state->study)->montage;
  g_autoptr (HlMontageChoice) choice = own != NULL
                                           ? hl_montage_choice_copy (own)
                                           : hl_montage_choice_load_default (state->recording);

  self->session = session;
  if (choice == NULL)
    choice = hl_montage_choice_new ();
  for (HlRole role = 0; role < HL_N_ROLES; role++)
    gtk_list_box_append (self->leads, hl_lead_row_new (state, role, &choice->leads[role]));
  return GTK_WINDOW (self);
}

static void
hl_montage_dialog_class_init (HlMontageDialogClass *class)
{
  HL_SET_TEMPLATE (class, "montage-dialog");
  HL_BIND (class, HlMontageDialog, message);
  HL_BIND (class, HlMontageDialog, leads);
  HL_BIND (class, HlMontageDialog, make_default);
  HL_BIND_CALLBACK (class, apply_cb);
}

static void
hl_montage_dialog_init (HlMontageDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
