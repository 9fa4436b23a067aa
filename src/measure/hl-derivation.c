#include "measure/hl-derivation.h"

#include "base/hl-error.h"
#include "io/hl-text.h"
#include "measure/hl-channel-label.h"
#include "measure/hl-montage-choice.h"

#include <glib/gi18n-lib.h>

#define MAX_LISTED_LABELS 40
/* Added to twice an electrode's rank. */
#define DERIVED_PENALTY 1
#define UNREFERENCED_PENALTY 200
#define GUESS_PENALTY 1000

static const HlDerivation none = { HL_NO_SIGNAL, HL_NO_SIGNAL };

static gboolean
can_be_lead (const HlSignal *signal, HlRole role)
{
  g_autofree char *unit = hl_text_fold (signal->unit);

  return signal->usable && !hl_text_is_in_list (unit, "ohm|kohm|ohms|kohms")
         && strstr (signal->unit, "Ω") == NULL && strchr (signal->unit, '%') == NULL
         && (role == HL_ROLE_CHIN || signal->rate_hz >= HL_MIN_EEG_RATE_HZ);
}

static gboolean
can_subtract (const HlRecording *recording, guint a, guint b)
{
  const HlSignal *first = hl_recording_get_signal (recording, a),
                 *second = hl_recording_get_signal (recording, b);

  return a != b && first->rate_hz == second->rate_hz && can_be_lead (second, HL_ROLE_CHIN);
}

/* For the chin a second electrode; for all else the opposite mastoid, or failing that the other. */
static int
find_reference (const HlRecording *recording, const HlChannelLabel *labels, guint signal)
{
  const HlChannelLabel *label = &labels[signal];
  int found = HL_NO_SIGNAL;

  for (guint i = 0;
       label->reference == HL_REFERENCE_COMMON && i < hl_recording_get_n_signals (recording); i++)
    {
      const HlChannelLabel *other = &labels[i];

      if (other->reference != HL_REFERENCE_COMMON || !g_str_equal (other->common, label->common)
          || !can_subtract (recording, signal, i))
        continue;
      if (label->role == HL_ROLE_CHIN ? other->role == HL_ROLE_CHIN
                                      : other->is_mastoid && other->side != label->side)
        return i;
      if (label->role != HL_ROLE_CHIN && other->is_mastoid && found == HL_NO_SIGNAL)
        found = i;
    }
  return found;
}

/* On an EGI net, E1 and E2 are two of many scalp electrodes. */
static gboolean
is_numbered_net (const HlRecording *recording)
{
  for (guint i = 0; i < hl_recording_get_n_signals (recording); i++)
    if (hl_text_is_in_list (hl_recording_get_signal (recording, i)->label, "E10|EEG E10"))
      return TRUE;
  return FALSE;
}

HlDerivation
hl_derivation_find (const HlRecording *recording, HlRole role)
{
  const guint n_signals = hl_recording_get_n_signals (recording);
  g_autofree HlChannelLabel *labels = g_new (HlChannelLabel, n_signals);
  HlDerivation best = none;
  guint best_cost = G_MAXUINT;

  if ((role == HL_ROLE_EOG_LEFT || role == HL_ROLE_EOG_RIGHT) && is_numbered_net (recording))
    return none;
  for (guint i = 0; i < n_signals; i++)
    labels[i] = hl_channel_label_parse (hl_recording_get_signal (recording, i)->label);

  for (guint i = 0; i < n_signals; i++)
    if (labels[i].role == role && can_be_lead (hl_recording_get_signal (recording, i), role))
      {
        const HlDerivation found = { i, find_reference (recording, labels, i), labels[i].reversed,
                                     labels[i].is_guess };
        const gboolean referenced =
            labels[i].reference
            == (role == HL_ROLE_CHIN ? HL_REFERENCE_BIPOLAR : HL_REFERENCE_MASTOID);
        guint cost = 2 * labels[i].rank + (found.is_guess ? GUESS_PENALTY : 0);

        if (!referenced)
          cost += found.reference != HL_NO_SIGNAL ? DERIVED_PENALTY : UNREFERENCED_PENALTY;
        /* A lone "1" or "F" is only a chin electrode beside another. */
        if (cost < best_cost
            && !(found.is_guess && labels[i].reference == HL_REFERENCE_COMMON
                 && found.reference == HL_NO_SIGNAL))
          {
            best = found;
            best_cost = cost;
          }
      }
  return best;
}

static int
find_signal (const HlRecording *recording, const char *text, gsize length)
{
  g_autofree char *label = g_strstrip (g_strndup (text, length));
  guint64 number;

  for (guint i = 0; i < hl_recording_get_n_signals (recording); i++)
    if (g_ascii_strcasecmp (hl_recording_get_signal (recording, i)->label, label) == 0)
      return i;
  if (*label == '#' && hl_recording_get_n_signals (recording) > 0
      && g_ascii_string_to_unsigned (label + 1, 10, 1, hl_recording_get_n_signals (recording),
                                     &number, NULL))
    return number - 1;
  return HL_NO_SIGNAL;
}

gboolean
hl_derivation_parse (HlDerivation *self, const HlRecording *recording, const char *text,
                     GError **error)
{
  g_autofree char *labels = NULL;

  *self = none;
  if (g_str_equal (text, HL_NO_LEAD))
    return TRUE;

  self->signal = find_signal (recording, text, strlen (text));
  for (const char *minus = text;
       self->signal == HL_NO_SIGNAL && (minus = strchr (minus, '-')) != NULL; minus++)
    {
      self->reference = find_signal (recording, minus + 1, strlen (minus + 1));
      if (self->reference != HL_NO_SIGNAL)
        self->signal = find_signal (recording, text, minus - text);
    }

  if (self->signal == HL_NO_SIGNAL)
    {
      labels = hl_recording_list_labels (recording);
      return hl_fail (error, HL_ERROR_INVALID, _ ("There is no channel “%s”. The file has: %s"),
                      text, labels);
    }
  if (!hl_recording_get_signal (recording, self->signal)->usable)
    return hl_fail (error, HL_ERROR_INVALID, _ ("The channel “%s” cannot be read"), text);
  if (self->reference != HL_NO_SIGNAL && !can_subtract (recording, self->signal, self->reference))
    return hl_fail (error, HL_ERROR_INVALID,
                    _ ("“%s” needs two different channels with one sampling rate"), text);
  self->reversed =
      self->reference == HL_NO_SIGNAL
      && hl_channel_label_parse (hl_recording_get_signal (recording, self->signal)->label).reversed;
  return TRUE;
}

char *
hl_derivation_get_name (const HlDerivation *self, const HlRecording *recording)
{
  const char *label = hl_recording_get_signal (recording, self->signal)->label;

  if (self->reference == HL_NO_SIGNAL)
    return g_strdup (label);
  return g_strconcat (label, "-", hl_recording_get_signal (recording, self->reference)->label,
                      NULL);
}

char *
hl_recording_list_labels (const HlRecording *recording)
{
  const guint n_signals = hl_recording_get_n_signals (recording);
  GString *list = g_string_new (n_signals == 0 ? _ ("no signals") : "");

  for (guint i = 0; i < MIN (n_signals, MAX_LISTED_LABELS); i++)
    g_string_append_printf (list, "%s%s", i > 0 ? ", " : "",
                            hl_recording_get_signal (recording, i)->label);
  return g_string_free (g_string_append (list, n_signals > MAX_LISTED_LABELS ? ", …" : ""), FALSE);
}
