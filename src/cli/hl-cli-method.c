#include "cli/hl-cli-method.h"

#include <glib/gi18n-lib.h>

void
hl_method_options_add (HlMethodOptions *self, GOptionContext *context)
{
  const GOptionEntry entries[] = {
    { "method", 'm', 0, G_OPTION_ARG_STRING, &self->method_name,
      N_ ("weighted (the default), aasm, fusion or trees"), N_ ("METHOD") },
    { "model", 0, 0, G_OPTION_ARG_FILENAME, &self->model_path,
      N_ ("Use a model from “train” instead of the shipped one"), N_ ("FILE") },
    { "thresholds", 0, 0, G_OPTION_ARG_FILENAME, &self->thresholds_path,
      N_ ("Use the thresholds from “tune” or from the window"), N_ ("FILE") },
    G_OPTION_ENTRY_NULL,
  };

  g_option_context_add_main_entries (context, entries, GETTEXT_PACKAGE);
}

HlExit
hl_method_options_load (HlMethodOptions *self)
{
  g_autoptr (GError) error = NULL;

  self->has_method = self->method_name != NULL || self->model_path != NULL;
  self->method = HL_METHOD_DEFAULT;
  if (self->method_name != NULL
      && !hl_method_from_string (self->method_name, &self->method, &error))
    return hl_cli_bad_usage ("%s", error->message);

  if (self->model_path != NULL)
    {
      self->model = hl_model_load (self->model_path, &error);
      if (self->model != NULL && self->method_name == NULL)
        self->method = hl_model_get_method (self->model);
      if (self->model == NULL || !hl_model_check_method (self->model, self->method, &error))
        return hl_cli_bad_input (self->model_path, error);
    }

  hl_thresholds_init (&self->thresholds);
  if (self->thresholds_path != NULL
      && !hl_thresholds_load (&self->thresholds, self->thresholds_path, &error))
    return hl_cli_bad_input (self->thresholds_path, error);
  return HL_EXIT_DONE;
}

void
hl_method_options_clear (HlMethodOptions *self)
{
  g_clear_pointer (&self->method_name, g_free);
  g_clear_pointer (&self->model_path, g_free);
  g_clear_pointer (&self->thresholds_path, g_free);
  g_clear_pointer (&self->model, hl_model_unref);
}
