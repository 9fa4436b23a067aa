#include "app/hl-channels-dialog.h"

#include "app/hl-widgets.h"

#include <glib/gi18n-lib.h>

static const double notches_hz[] = { 0, 50, 60 };

struct _HlChannelsDialog
{
  AdwWindow parent_instance;

  GtkListBox *list;
  GtkWidget *editor;
  GtkLabel *name;
  GtkLabel *range_title;
  GtkSpinButton *range;
  GtkSpinButton *high_pass;
  GtkSpinButton *low_pass;
  GtkDropDown *notch;
  GtkCheckButton *negative_up;

  HlSession *session; /* Of the parent, with which the dialog goes */
  int index;          /* Of the channel in the editor; −1 while that is being filled */
};

G_DEFINE_FINAL_TYPE (HlChannelsDialog, hl_channels_dialog, ADW_TYPE_WINDOW)

static GArray *
copy_channels (HlChannelsDialog *self)
{
  return g_array_copy (hl_session_get (self->session)->channels);
}

static void
selected_cb (HlChannelsDialog *self, GtkListBoxRow *row)
{
  const HlChannel *channel;

  self->index = -1;
  if (row == NULL)
    return;
  channel = &g_array_index (hl_session_get (self->session)->channels, HlChannel,
                            gtk_list_box_row_get_index (row));
  gtk_label_set_label (self->name, channel->name);
  hl_label_printf (self->range_title, _ ("Height of the lane (%s)"),
                   *channel->unit != '\0' ? channel->unit : "?");
  gtk_spin_button_set_value (self->range, channel->range);
  gtk_spin_button_set_value (self->high_pass, channel->filter.high_pass_hz);
  gtk_spin_button_set_value (self->low_pass, channel->filter.low_pass_hz);
  for (guint i = 0; i < G_N_ELEMENTS (notches_hz); i++)
    if (notches_hz[i] == channel->filter.notch_hz)
      gtk_drop_down_set_selected (self->notch, i);
  gtk_check_button_set_active (self->negative_up, channel->negative_up);
  self->index = gtk_list_box_row_get_index (row);
}

static void
edited_cb (HlChannelsDialog *self)
{
  GArray *channels;
  HlChannel *channel;

  if (self->index < 0)
    return;
  channels = copy_channels (self);
  channel = &g_array_index (channels, HlChannel, self->index);
  channel->range = gtk_spin_button_get_value (self->range);
  channel->filter = (HlFilterSettings){
    gtk_spin_button_get_value (self->high_pass), gtk_spin_button_get_value (self->low_pass),
    notches_hz[gtk_drop_down_get_selected (self->notch) % G_N_ELEMENTS (notches_hz)]
  };
  channel->negative_up = gtk_check_button_get_active (self->negative_up);
  hl_session_set_channels (self->session, channels);
}

static void
shown_cb (GtkCheckButton *check, HlChannelsDialog *self)
{
  GtkListBoxRow *row =
      GTK_LIST_BOX_ROW (gtk_widget_get_ancestor (GTK_WIDGET (check), GTK_TYPE_LIST_BOX_ROW));
  GArray *channels = copy_channels (self);

  g_array_index (channels, HlChannel, gtk_list_box_row_get_index (row)).shown =
      gtk_check_button_get_active (check);
  hl_session_set_channels (self->session, channels);
  gtk_list_box_select_row (self->list, row);
}

static void
fill_list (HlChannelsDialog *self, int selected)
{
  const GArray *channels = hl_session_get (self->session)->channels;

  hl_list_box_clear (self->list);
  for (guint i = 0; i < channels->len; i++)
    {
      const HlChannel *channel = &g_array_index (channels, HlChannel, i);
      GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6),
                *check = g_object_new (GTK_TYPE_CHECK_BUTTON, "active", channel->shown, NULL);
      g_autofree char *name = g_strdup_printf (_ ("Show %s"), channel->name);

      hl_widget_set_name (check, name);
      g_signal_connect (check, "toggled", G_CALLBACK (shown_cb), self);
      gtk_box_append (GTK_BOX (row), check);
      gtk_box_append (GTK_BOX (row), g_object_new (GTK_TYPE_LABEL, "label", channel->name,
                                                   "ellipsize", PANGO_ELLIPSIZE_END, NULL));
      gtk_list_box_append (self->list, row);
      hl_widget_set_spoken_name (gtk_widget_get_parent (row), channel->name);
    }
  gtk_widget_set_sensitive (self->editor, channels->len > 0);
  gtk_list_box_select_row (self->list, gtk_list_box_get_row_at_index (self->list, selected));
}

static void
move (HlChannelsDialog *self, int step)
{
  const int from = self->index, to = from + step;
  GArray *channels;
  HlChannel channel;

  if (from < 0 || to < 0 || to >= (int) hl_session_get (self->session)->channels->len)
    return;
  channels = copy_channels (self);
  channel = g_array_index (channels, HlChannel, from);
  g_array_insert_val (g_array_remove_index (channels, from), to, channel);
  hl_session_set_channels (self->session, channels);
  fill_list (self, to);
}

static void
up_cb (HlChannelsDialog *self)
{
  move (self, -1);
}

static void
down_cb (HlChannelsDialog *self)
{
  move (self, 1);
}

static void
reset_cb (HlChannelsDialog *self)
{
  hl_session_set_channels (self->session,
                           hl_channels_new (hl_session_get (self->session)->montage));
  fill_list (self, 0);
}

GtkWindow *
hl_channels_dialog_new (HlSession *session)
{
  HlChannelsDialog *self = g_object_new (HL_TYPE_CHANNELS_DIALOG, NULL);

  self->session = session;
  fill_list (self, 0);
  gtk_window_set_focus (GTK_WINDOW (self), GTK_WIDGET (gtk_list_box_get_selected_row (self->list)));
  return GTK_WINDOW (self);
}

static void
hl_channels_dialog_dispose (GObject *object)
{
  HL_CHANNELS_DIALOG (object)->index = -1;
  G_OBJECT_CLASS (hl_channels_dialog_parent_class)->dispose (object);
}

static void
hl_channels_dialog_class_init (HlChannelsDialogClass *class)
{
  G_OBJECT_CLASS (class)->dispose = hl_channels_dialog_dispose;
  HL_SET_TEMPLATE (class, "channels-dialog");
  HL_BIND (class, HlChannelsDialog, list);
  HL_BIND (class, HlChannelsDialog, editor);
  HL_BIND (class, HlChannelsDialog, name);
  HL_BIND (class, HlChannelsDialog, range_title);
  HL_BIND (class, HlChannelsDialog, range);
  HL_BIND (class, HlChannelsDialog, high_pass);
  HL_BIND (class, HlChannelsDialog, low_pass);
  HL_BIND (class, HlChannelsDialog, notch);
  HL_BIND (class, HlChannelsDialog, negative_up);
  HL_BIND_CALLBACK (class, selected_cb);
  HL_BIND_CALLBACK (class, edited_cb);
  HL_BIND_CALLBACK (class, up_cb);
  HL_BIND_CALLBACK (class, down_cb);
  HL_BIND_CALLBACK (class, reset_cb);
}

static void
hl_channels_dialog_init (HlChannelsDialog *self)
{
  self->index = -1;
  gtk_widget_init_template (GTK_WIDGET (self));
  /* A drop-down's focus goes to the button inside it. */
  hl_widget_set_spoken_name (gtk_widget_get_first_child (GTK_WIDGET (self->notch)),
                             _ ("Mains notch"));
}
