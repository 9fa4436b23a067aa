#include "measure/hl-montage.h"

#include "base/hl-error.h"
#include "base/hl-format.h"
#include "io/hl-unit.h"
#include "measure/hl-channel-label.h"
#include "measure/hl-derivation.h"
#include "signal/hl-statistics.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_ENVELOPE_RATE_HZ 32
#define PROBES 15
#define PROBE_S 2
/* A wrong unit is out by a factor of a thousand; a quiet or a noisy lead is not. */
#define LEAST_TYPICAL_UV 0.1
#define LEAST_TYPICAL_CHIN_UV 0.02
#define MOST_TYPICAL_UV 1000

typedef struct
{
  HlDerivation derivation;
  char *name;
  float gain;
  float reference_gain;
} Source;

typedef struct
{
  HlLead lead;
  Source main;
  Source backup; /* Without a name where there is none */
  gint64 backup_first;
  gint64 backup_end;
} Lead;

struct _HlMontage
{
  HlRecording *recording;
  Lead leads[HL_N_ROLES];
  GPtrArray *warnings;
};

static float
get_gain (const HlMontage *self, int signal, const HlLeadChoice *choice)
{
  const double microvolts = choice->unit != NULL
                                ? hl_unit_get_microvolts (choice->unit)
                                : hl_recording_get_signal (self->recording, signal)->uv_per_unit;

  return microvolts > 0 ? microvolts : 1;
}

static Source
make_source (const HlMontage *self, HlDerivation derivation, const HlLeadChoice *choice)
{
  const float sign = derivation.reversed != choice->inverted ? -1 : 1;
  g_autofree char *name = hl_derivation_get_name (&derivation, self->recording);

  return (Source){ .derivation = derivation,
                   .name = g_strdup_printf (sign < 0 ? "−(%s)" : "%s", name),
                   .gain = sign * get_gain (self, derivation.signal, choice),
                   .reference_gain = derivation.reference != HL_NO_SIGNAL
                                         ? sign * get_gain (self, derivation.reference, choice)
                                         : 0 };
}

static gboolean
read_sources (const HlMontage *self, const Source *const *sources, const HlLeadRead *reads,
              guint n_reads, GError **error)
{
  g_autofree HlSignalRead *signals = g_new (HlSignalRead, 2 * n_reads);
  g_autoptr (GPtrArray) references = g_ptr_array_new_with_free_func (g_free);
  guint n_signals = 0;

  for (guint i = 0; i < n_reads; i++)
    {
      const HlDerivation *derivation = &sources[i]->derivation;

      g_ptr_array_add (references, derivation->reference != HL_NO_SIGNAL
                                       ? g_new (float, reads[i].n_samples)
                                       : NULL);
      signals[n_signals++] = (HlSignalRead){ derivation->signal, reads[i].first_sample,
                                             reads[i].n_samples, reads[i].samples };
      if (references->pdata[i] != NULL)
        signals[n_signals++] = (HlSignalRead){ derivation->reference, reads[i].first_sample,
                                               reads[i].n_samples, references->pdata[i] };
    }
  if (!hl_recording_read (self->recording, signals, n_signals, error))
    return FALSE;

  for (guint i = 0; i < n_reads; i++)
    {
      const float gain = sources[i]->gain, reference_gain = sources[i]->reference_gain,
                  *reference = references->pdata[i];
      float *samples = reads[i].samples;

      for (gsize j = 0; gain != 1 && j < reads[i].n_samples; j++)
        samples[j] *= gain;
      for (gsize j = 0; reference != NULL && j < reads[i].n_samples; j++)
        samples[j] -= reference_gain * reference[j];
    }
  return TRUE;
}

gboolean
hl_montage_read (const HlMontage *self, const HlLeadRead *reads, guint n_reads, GError **error)
{
  g_autofree const Source **sources = g_new (const Source *, n_reads);

  for (guint i = 0; i < n_reads; i++)
    sources[i] = &self->leads[reads[i].role].main;
  if (!read_sources (self, sources, reads, n_reads, error))
    return FALSE;

  for (guint i = 0; i < n_reads; i++)
    {
      const Lead *lead = &self->leads[reads[i].role];
      const gint64 first = MAX (reads[i].first_sample, lead->backup_first);
      const gint64 end =
          MIN (reads[i].first_sample + (gint64) reads[i].n_samples, lead->backup_end);

      sources[i] = &lead->backup;
      if (first < end
          && !read_sources (self, &sources[i],
                            &(HlLeadRead){ reads[i].role, first, end - first,
                                           reads[i].samples + (first - reads[i].first_sample) },
                            1, error))
        return FALSE;
    }
  return TRUE;
}

static double
probe_typical (const HlMontage *self, HlRole role)
{
  const HlLead *lead = &self->leads[role].lead;
  const gsize n_samples = MIN (lead->n_samples, ceil (PROBE_S * lead->rate_hz));
  g_autofree float *samples = g_new (float, n_samples);
  float typical[PROBES];

  for (guint probe = 0; probe < PROBES; probe++)
    {
      const HlLeadRead read = { role, (lead->n_samples - n_samples) * probe / PROBES, n_samples,
                                samples };
      float baseline;

      if (n_samples == 0 || !hl_montage_read (self, &read, 1, NULL))
        return 0;
      baseline = lead->is_envelope ? 0 : hl_median (samples, n_samples);
      for (gsize i = 0; i < n_samples; i++)
        samples[i] = fabsf (samples[i] - baseline);
      typical[probe] = hl_median (samples, n_samples);
      typical[probe] = typical[probe] > lead->resolution / 2 ? typical[probe] : NAN;
    }
  return fmax (hl_median (typical, PROBES), 0);
}

static void
check_unit (HlMontage *self, HlRole role, const HlSignal *signal, const HlLeadChoice *choice)
{
  HlLead *lead = &self->leads[role].lead;
  const double least = role == HL_ROLE_CHIN ? LEAST_TYPICAL_CHIN_UV : LEAST_TYPICAL_UV;
  g_autofree char *typical = hl_format_quantity (lead->typical, "µV");

  if (choice->unit == NULL && signal->uv_per_unit == 0)
    g_ptr_array_add (self->warnings,
                     g_strdup_printf (_ ("%s has no unit of voltage (“%s”). Amplitude rules are "
                                         "left out until you give one."),
                                      lead->name, signal->unit));
  else if (choice->unit == NULL && lead->typical > 0
           && (lead->typical < least || lead->typical > MOST_TYPICAL_UV))
    g_ptr_array_add (
        self->warnings,
        g_strdup_printf (_ ("%s has an implausible unit (“%s”): the signal would be about %s. "
                            "Amplitude rules are left out until you give one."),
                         lead->name, signal->unit, typical));
  else
    lead->in_microvolts = TRUE;
}

static gboolean
set_backup (HlMontage *self, Lead *lead, const HlLeadChoice *choice, GError **error)
{
  const double duration_s = hl_recording_get_duration_s (self->recording);
  HlDerivation derivation;

  if (!hl_derivation_parse (&derivation, self->recording, choice->backup, error))
    return FALSE;
  if (derivation.signal == HL_NO_SIGNAL)
    return TRUE;
  if (hl_recording_get_signal (self->recording, derivation.signal)->rate_hz != lead->lead.rate_hz)
    return hl_fail (error, HL_ERROR_INVALID,
                    _ ("The backup lead “%s” has another sampling rate than “%s”"), choice->backup,
                    lead->lead.name);
  lead->backup = make_source (self, derivation, choice);
  lead->backup_first =
      llround (fmin (fmax (choice->backup_from_s, 0), duration_s) * lead->lead.rate_hz);
  lead->backup_end =
      llround (fmax (fmin (choice->backup_to_s, duration_s), 0) * lead->lead.rate_hz);
  return TRUE;
}

static gboolean
set_lead (HlMontage *self, HlRole role, HlDerivation derivation, const HlLeadChoice *choice,
          GError **error)
{
  const HlSignal *signal = hl_recording_get_signal (self->recording, derivation.signal);
  const gboolean alone = derivation.reference == HL_NO_SIGNAL;
  Lead *lead = &self->leads[role];
  double ends[2];

  lead->main = make_source (self, derivation, choice);
  ends[0] = lead->main.gain * signal->physical_min;
  ends[1] = lead->main.gain * signal->physical_max;
  lead->lead =
      (HlLead){ .name = lead->main.name,
                .rate_hz = signal->rate_hz,
                .n_samples = signal->n_samples,
                .is_envelope = role == HL_ROLE_CHIN && signal->rate_hz <= MAX_ENVELOPE_RATE_HZ,
                .clip_low = alone ? MIN (ends[0], ends[1]) : -INFINITY,
                .clip_high = alone ? MAX (ends[0], ends[1]) : INFINITY,
                .resolution = fabs (lead->main.gain * signal->resolution) };

  lead->lead.against_vertex =
      alone && g_str_equal (hl_channel_label_parse (signal->label).common, "cz");

  if (role != HL_ROLE_CHIN && signal->rate_hz < HL_MIN_EEG_RATE_HZ)
    return hl_fail (error, HL_ERROR_INVALID,
                    _ ("“%s” is sampled at %g Hz, and EEG and EOG need %d Hz or more"),
                    lead->lead.name, signal->rate_hz, HL_MIN_EEG_RATE_HZ);
  if (choice->unit != NULL && hl_unit_get_microvolts (choice->unit) == 0)
    return hl_fail (error, HL_ERROR_INVALID, _ ("“%s” is not a unit of voltage: use V, mV or uV"),
                    choice->unit);
  if (choice->backup != NULL && !set_backup (self, lead, choice, error))
    return FALSE;

  lead->lead.typical = probe_typical (self, role);
  check_unit (self, role, signal, choice);
  if (derivation.is_guess)
    g_ptr_array_add (
        self->warnings,
        g_strdup_printf (_ ("The label “%s” is ambiguous. It was taken as: %s. Check the montage."),
                         lead->lead.name, hl_role_get_title (role)));
  return TRUE;
}

static gboolean
choose_derivations (HlMontage *self, const HlMontageChoice *choice, HlDerivation *derivations,
                    GError **error)
{
  for (HlRole role = 0; role < HL_N_ROLES; role++)
    if (choice->leads[role].derivation == NULL)
      derivations[role] = hl_derivation_find (self->recording, role);
    else if (!hl_derivation_parse (&derivations[role], self->recording,
                                   choice->leads[role].derivation, error))
      return FALSE;

  /* A signal that the user gave one role does not keep another from its label. */
  for (HlRole chosen = 0; chosen < HL_N_ROLES; chosen++)
    for (HlRole role = 0; role < HL_N_ROLES && choice->leads[chosen].derivation != NULL; role++)
      if (choice->leads[role].derivation == NULL
          && derivations[role].signal == derivations[chosen].signal)
        derivations[role].signal = HL_NO_SIGNAL;

  if (choice->leads[HL_ROLE_EOG].derivation != NULL
      && derivations[HL_ROLE_EOG].signal != HL_NO_SIGNAL)
    derivations[HL_ROLE_EOG_LEFT].signal = derivations[HL_ROLE_EOG_RIGHT].signal = HL_NO_SIGNAL;
  else if (derivations[HL_ROLE_EOG_LEFT].signal != HL_NO_SIGNAL
           || derivations[HL_ROLE_EOG_RIGHT].signal != HL_NO_SIGNAL)
    derivations[HL_ROLE_EOG].signal = HL_NO_SIGNAL;
  return TRUE;
}

HlMontage *
hl_montage_new (HlRecording *recording, const HlMontageChoice *choice, GError **error)
{
  static const HlMontageChoice by_labels;
  g_autoptr (HlMontageChoice) usual =
      choice == NULL ? hl_montage_choice_load_default (recording) : NULL;
  g_autoptr (HlMontage) self = g_atomic_rc_box_new0 (HlMontage);
  HlDerivation derivations[HL_N_ROLES];

  self->recording = hl_recording_ref (recording);
  self->warnings = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  if (usual != NULL)
    g_ptr_array_add (self->warnings,
                     g_strdup (_ ("The montage is your default for files with these channels.")));
  if (choice == NULL)
    choice = usual != NULL ? usual : &by_labels;

  if (!choose_derivations (self, choice, derivations, error))
    return NULL;
  for (HlRole role = 0; role < HL_N_ROLES; role++)
    if (derivations[role].signal != HL_NO_SIGNAL
        && !set_lead (self, role, derivations[role], &choice->leads[role], error))
      return NULL;
  return g_steal_pointer (&self);
}

HlMontage *
hl_montage_ref (HlMontage *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
montage_clear (gpointer data)
{
  HlMontage *self = data;

  for (HlRole role = 0; role < HL_N_ROLES; role++)
    {
      g_free (self->leads[role].main.name);
      g_free (self->leads[role].backup.name);
    }
  g_ptr_array_unref (self->warnings);
  hl_recording_unref (self->recording);
}

void
hl_montage_unref (HlMontage *self)
{
  g_atomic_rc_box_release_full (self, montage_clear);
}

HlRecording *
hl_montage_get_recording (const HlMontage *self)
{
  return self->recording;
}

const HlLead *
hl_montage_get_lead (const HlMontage *self, HlRole role)
{
  return role < HL_N_ROLES && self->leads[role].lead.name != NULL ? &self->leads[role].lead : NULL;
}

const char *
hl_montage_get_name_at (const HlMontage *self, HlRole role, double time_s)
{
  const Lead *lead;

  if (hl_montage_get_lead (self, role) == NULL)
    return "";
  lead = &self->leads[role];
  return time_s * lead->lead.rate_hz >= lead->backup_first
                 && time_s * lead->lead.rate_hz < lead->backup_end
             ? lead->backup.name
             : lead->main.name;
}

gboolean
hl_montage_uses_signal (const HlMontage *self, guint signal)
{
  for (HlRole role = 0; role < HL_N_ROLES; role++)
    if (self->leads[role].main.name != NULL
        && self->leads[role].main.derivation.signal == (int) signal)
      return TRUE;
  return FALSE;
}

const char *const *
hl_montage_get_warnings (const HlMontage *self)
{
  return (const char *const *) self->warnings->pdata;
}

gboolean
hl_montage_check_scorable (const HlMontage *self, GError **error)
{
  g_autofree char *labels = NULL;

  for (HlRole role = 0; role < HL_N_EEG_ROLES; role++)
    if (hl_montage_get_lead (self, role) != NULL)
      return TRUE;
  labels = hl_recording_list_labels (self->recording);
  return hl_fail (error, HL_ERROR_NO_EEG,
                  _ ("No EEG lead was recognised. The file has: %s. Choose one in the window’s "
                     "montage dialog, or with --lead central=LABEL."),
                  labels);
}
