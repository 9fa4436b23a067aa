#include "app/hl-lead-row.h"

#include "app/hl-widgets.h"
#include "io/hl-unit.h"
#include "measure/hl-derivation.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The lists of channels start with these entries. Only that of the lead itself has the second. */
enum
{
  NO_CHOICE,
  NO_LEAD
};

struct _HlLeadRow
{
  AdwExpanderRow parent_instance;

  AdwComboRow *signal;
  AdwComboRow *reference;
  GtkSwitch *inverted;
  AdwComboRow *unit;
  AdwComboRow *backup;
  AdwComboRow *backup_reference;
  GtkSpinButton *backup_from;
  GtkSpinButton *backup_to;

  const HlRecording *recording;
};

G_DEFINE_FINAL_TYPE (HlLeadRow, hl_lead_row, ADW_TYPE_EXPANDER_ROW)

static guint
get_first_channel (HlLeadRow *self, AdwComboRow *row)
{
  return (row == self->signal ? NO_LEAD : NO_CHOICE) + 1;
}

static void
fill_list (HlLeadRow *self, AdwComboRow *row, int selected)
{
  g_autoptr (GtkStringList) list = gtk_string_list_new (NULL);

  if (row == self->signal)
    gtk_string_list_append (list, _ ("By the labels"));
  gtk_string_list_append (list, _ ("None"));
  for (guint i = 0; i < hl_recording_get_n_signals (self->recording); i++)
    gtk_string_list_append (list, hl_recording_get_signal (self->recording, i)->label);
  adw_combo_row_set_model (row, G_LIST_MODEL (list));
  adw_combo_row_set_selected (
      row, selected != HL_NO_SIGNAL ? selected + get_first_channel (self, row) : NO_CHOICE);
}

static void
show_derivation (HlLeadRow *self, AdwComboRow *signal, AdwComboRow *reference, const char *text)
{
  HlDerivation derivation = { HL_NO_SIGNAL, HL_NO_SIGNAL };

  if (text != NULL)
    hl_derivation_parse (&derivation, self->recording, text, NULL);
  fill_list (self, signal, derivation.signal);
  fill_list (self, reference, derivation.reference);
  if (signal == self->signal && g_strcmp0 (text, HL_NO_LEAD) == 0)
    adw_combo_row_set_selected (signal, NO_LEAD);
}

static int
get_signal (HlLeadRow *self, AdwComboRow *row)
{
  return MAX (HL_NO_SIGNAL,
              (int) adw_combo_row_get_selected (row) - (int) get_first_channel (self, row));
}

/* By label where that leads back to the same signals, and else by number. */
static char *
read_derivation (HlLeadRow *self, AdwComboRow *signal, AdwComboRow *reference)
{
  const HlDerivation chosen = { get_signal (self, signal), get_signal (self, reference) };
  g_autofree char *name = NULL;
  HlDerivation parsed;

  if (chosen.signal == HL_NO_SIGNAL)
    return adw_combo_row_get_selected (signal) == NO_LEAD ? g_strdup (HL_NO_LEAD) : NULL;
  name = hl_derivation_get_name (&chosen, self->recording);
  hl_derivation_parse (&parsed, self->recording, name, NULL);
  if (parsed.signal == chosen.signal && parsed.reference == chosen.reference)
    return g_steal_pointer (&name);
  return chosen.reference == HL_NO_SIGNAL
             ? g_strdup_printf ("#%d", chosen.signal + 1)
             : g_strdup_printf ("#%d-#%d", chosen.signal + 1, chosen.reference + 1);
}

static const char *
get_unit_name (HlLeadRow *self, guint position)
{
  return gtk_string_list_get_string (GTK_STRING_LIST (adw_combo_row_get_model (self->unit)),
                                     position);
}

void
hl_lead_row_fill_choice (HlLeadRow *self, HlLeadChoice *choice)
{
  const guint unit = adw_combo_row_get_selected (self->unit);

  choice->derivation = read_derivation (self, self->signal, self->reference);
  choice->inverted = gtk_switch_get_active (self->inverted);
  choice->unit = unit != NO_CHOICE ? g_strdup (get_unit_name (self, unit)) : NULL;
  choice->backup = read_derivation (self, self->backup, self->backup_reference);
  if (choice->backup == NULL)
    return;
  choice->backup_from_s = (gtk_spin_button_get_value (self->backup_from) - 1) * HL_EPOCH_S;
  choice->backup_to_s = gtk_spin_button_get_value (self->backup_to) * HL_EPOCH_S;
}

static void
update_sensitivity (HlLeadRow *self)
{
  const gboolean has_backup = get_signal (self, self->backup) != HL_NO_SIGNAL;

  gtk_widget_set_sensitive (GTK_WIDGET (self->reference),
                            get_signal (self, self->signal) != HL_NO_SIGNAL);
  gtk_widget_set_visible (GTK_WIDGET (self->backup_reference), has_backup);
  gtk_widget_set_visible (
      gtk_widget_get_ancestor (GTK_WIDGET (self->backup_from), ADW_TYPE_ACTION_ROW), has_backup);
}

static void
show_epoch (GtkSpinButton *spin, guint n_epochs, double epoch)
{
  gtk_spin_button_set_adjustment (spin, gtk_adjustment_new (CLAMP (epoch, 1, MAX (n_epochs, 1)), 1,
                                                            MAX (n_epochs, 1), 1, 10, 0));
}

GtkWidget *
hl_lead_row_new (const HlSessionState *state, HlRole role, const HlLeadChoice *choice)
{
  const HlLead *lead = hl_montage_get_lead (state->montage, role);
  g_autofree char *subtitle = g_markup_escape_text (lead != NULL ? lead->name : _ ("None"), -1);
  HlLeadRow *self = g_object_new (HL_TYPE_LEAD_ROW, "title", hl_role_get_title (role), "subtitle",
                                  subtitle, NULL);

  self->recording = state->recording;
  show_derivation (self, self->signal, self->reference, choice->derivation);
  show_derivation (self, self->backup, self->backup_reference, choice->backup);
  gtk_switch_set_active (self->inverted, choice->inverted);
  for (guint i = NO_CHOICE + 1; choice->unit != NULL && get_unit_name (self, i) != NULL; i++)
    if (hl_unit_get_microvolts (get_unit_name (self, i)) == hl_unit_get_microvolts (choice->unit))
      adw_combo_row_set_selected (self->unit, i);
  show_epoch (self->backup_from, state->n_epochs,
              choice->backup != NULL ? choice->backup_from_s / HL_EPOCH_S + 1 : state->epoch + 1);
  show_epoch (self->backup_to, state->n_epochs,
              choice->backup != NULL ? choice->backup_to_s / HL_EPOCH_S : state->n_epochs);
  g_signal_connect_object (self->signal, "notify::selected", G_CALLBACK (update_sensitivity), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->backup, "notify::selected", G_CALLBACK (update_sensitivity), self,
                           G_CONNECT_SWAPPED);
  update_sensitivity (self);
  return GTK_WIDGET (self);
}

static void
hl_lead_row_class_init (HlLeadRowClass *class)
{
  HL_SET_TEMPLATE (class, "lead-row");
  HL_BIND (class, HlLeadRow, signal);
  HL_BIND (class, HlLeadRow, reference);
  HL_BIND (class, HlLeadRow, inverted);
  HL_BIND (class, HlLeadRow, unit);
  HL_BIND (class, HlLeadRow, backup);
  HL_BIND (class, HlLeadRow, backup_reference);
  HL_BIND (class, HlLeadRow, backup_from);
  HL_BIND (class, HlLeadRow, backup_to);
}

static void
hl_lead_row_init (HlLeadRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
