#include "cli/hl-cli-corpus.h"
#include "tune/hl-training.h"

#include <glib/gi18n-lib.h>

static HlExit
train (const HlCorpus *corpus, HlMethod method, const char *output)
{
  const guint n_nights = corpus->nights->len;
  const HlProgress progress = hl_cli_progress_begin (_ ("Fitting the model"));
  g_autoptr (GError) error = NULL;
  g_autoptr (HlModel) model =
      hl_train (method, hl_corpus_get_nights (corpus), n_nights, &progress, &error);

  if (model == NULL)
    return hl_cli_bad_input (NULL, error);
  if (hl_cli_write (output, hl_model_get_text (model)) != HL_EXIT_DONE)
    return HL_EXIT_BAD_INPUT;
  hl_cli_note (output, ngettext ("Fitted on %u night", "Fitted on %u nights", n_nights), n_nights);
  return corpus->n_failed == 0 ? HL_EXIT_DONE : HL_EXIT_BAD_INPUT;
}

HlExit
hl_command_train (char **arguments)
{
  g_autofree char *method_name = NULL;
  g_autofree char *output = NULL;
  const GOptionEntry entries[] = {
    { "method", 'm', 0, G_OPTION_ARG_STRING, &method_name, N_ ("weighted (the default) or trees"),
      N_ ("METHOD") },
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_ ("Write the model to FILE"),
      N_ ("FILE") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context = hl_cli_context_new (N_ ("PATH…"), entries);
  g_auto (HlCorpus) corpus = HL_CORPUS_INIT;
  g_auto (GStrv) operands = NULL;
  g_autoptr (GError) error = NULL;
  HlMethod method = HL_METHOD_DEFAULT;
  HlExit status;

  hl_corpus_add_options (&corpus, context);
  operands = hl_cli_parse (context, arguments, 1, G_MAXUINT);
  if (operands == NULL)
    return HL_EXIT_BAD_USAGE;
  if (method_name != NULL && !hl_method_from_string (method_name, &method, &error))
    return hl_cli_bad_usage ("%s", error->message);
  if (!hl_method_has_model (method))
    return hl_cli_bad_usage (_ ("The method “%s” has no model"), method_name);

  status = hl_corpus_load (&corpus, operands);
  return status == HL_EXIT_DONE ? train (&corpus, method, output) : status;
}
