#include "base/hl-format.h"
#include "cli/hl-cli-columns.h"
#include "cli/hl-cli-montage.h"
#include "cli/hl-cli.h"

#include <glib/gi18n-lib.h>

static GPtrArray *
list_warnings (const HlMontage *montage)
{
  const char *const *lists[] = { hl_recording_get_warnings (hl_montage_get_recording (montage)),
                                 hl_montage_get_warnings (montage) };
  GPtrArray *warnings = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
    for (const char *const *warning = lists[i]; warning != NULL && *warning != NULL; warning++)
      g_ptr_array_add (warnings, g_strdup (*warning));
  if (!hl_montage_check_scorable (montage, &error))
    g_ptr_array_add (warnings, g_strdup (error->message));
  return warnings;
}

static char *
to_json (const HlMontage *montage, const GPtrArray *warnings)
{
  const HlRecording *recording = hl_montage_get_recording (montage);
  g_autofree char *start = hl_recording_get_start (recording) != NULL
                               ? g_date_time_format (hl_recording_get_start (recording), "%FT%T")
                               : NULL;
  g_autoptr (JsonBuilder) builder = json_builder_new ();

  hl_json_begin_object (builder, NULL);
  hl_json_add_number (builder, "duration",
                      hl_round_to (hl_recording_get_duration_s (recording), 7));
  hl_json_add_string (builder, "start", start);
  hl_json_add_boolean (builder, "synthetic", hl_recording_is_synthetic (recording));
  hl_json_begin_array (builder, "signals");
  for (guint i = 0; i < hl_recording_get_n_signals (recording); i++)
    {
      const HlSignal *signal = hl_recording_get_signal (recording, i);

      hl_json_begin_object (builder, NULL);
      hl_json_add_string (builder, "label", signal->label);
      hl_json_add_number (builder, "rate", signal->rate_hz);
      hl_json_add_string (builder, "unit", signal->unit);
      json_builder_end_object (builder);
    }
  json_builder_end_array (builder);
  hl_json_begin_object (builder, "montage");
  for (HlRole role = 0; role < HL_N_ROLES; role++)
    if (hl_montage_get_lead (montage, role) != NULL)
      hl_json_add_string (builder, hl_role_to_string (role),
                          hl_montage_get_lead (montage, role)->name);
  json_builder_end_object (builder);
  hl_json_begin_array (builder, "warnings");
  for (guint i = 0; i < warnings->len; i++)
    hl_json_add_string (builder, NULL, warnings->pdata[i]);
  json_builder_end_array (builder);
  json_builder_end_object (builder);
  return hl_json_builder_to_text (builder);
}

static char *
to_text (const HlMontage *montage)
{
  const HlRecording *recording = hl_montage_get_recording (montage);
  g_autofree char *length = hl_format_clock (NULL, hl_recording_get_duration_s (recording));
  g_autoptr (HlColumns) signals = hl_columns_new (2);
  g_autoptr (HlColumns) leads = hl_columns_new (2);
  GString *out = g_string_new (NULL);

  g_string_printf (out, _ ("Duration: %g s (%s)"), hl_recording_get_duration_s (recording), length);
  if (hl_recording_is_synthetic (recording))
    g_string_append_printf (out, "\n%s", _ ("This night is synthetic. It is no one’s sleep."));
  hl_columns_add_row (signals, _ ("Signal"), _ ("Unit"), "Hz", NULL);
  for (guint i = 0; i < hl_recording_get_n_signals (recording); i++)
    {
      const HlSignal *signal = hl_recording_get_signal (recording, i);
      g_autofree char *rate = g_strdup_printf ("%g", signal->rate_hz);

      hl_columns_add_row (signals, signal->label, signal->unit, rate, NULL);
    }
  hl_columns_add_row (leads, _ ("Role"), _ ("Lead"), NULL);
  for (HlRole role = 0; role < HL_N_ROLES; role++)
    if (hl_montage_get_lead (montage, role) != NULL)
      hl_columns_add_row (leads, hl_role_to_string (role),
                          hl_montage_get_lead (montage, role)->name, NULL);
  hl_columns_append_to (signals, g_string_append (out, "\n\n"));
  hl_columns_append_to (leads, g_string_append_c (out, '\n'));
  return g_string_free (out, FALSE);
}

HlExit
hl_command_info (char **arguments)
{
  gboolean json = FALSE, remember = FALSE;
  const GOptionEntry entries[] = {
    { "json", 0, 0, G_OPTION_ARG_NONE, &json, N_ ("Write JSON") },
    { "make-default", 0, 0, G_OPTION_ARG_NONE, &remember,
      N_ ("Keep the montage options for all files with these channels") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context = hl_cli_context_new (N_ ("FILE"), entries);
  g_autoptr (HlMontageChoice) choice = NULL;
  g_autoptr (HlRecording) recording = NULL;
  g_autoptr (HlMontage) montage = NULL;
  g_autoptr (GPtrArray) warnings = NULL;
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) operands = NULL;
  g_autofree char *text = NULL;

  hl_cli_add_montage_options (context, &choice);
  operands = hl_cli_parse (context, arguments, 1, 1);
  if (operands == NULL)
    return HL_EXIT_BAD_USAGE;
  if (remember && choice == NULL)
    choice = hl_montage_choice_new ();
  recording = hl_recording_open (operands[0], &error);
  montage = recording != NULL ? hl_montage_new (recording, choice, &error) : NULL;
  if (montage == NULL || (remember && !hl_montage_choice_save_default (choice, recording, &error)))
    return hl_cli_bad_input (operands[0], error);

  warnings = list_warnings (montage);
  hl_cli_warn_all (operands[0], warnings);
  text = json ? to_json (montage, warnings) : to_text (montage);
  return hl_cli_write (NULL, text);
}
