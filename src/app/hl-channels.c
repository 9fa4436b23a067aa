#include "app/hl-channels.h"

#include "io/hl-file.h"
#include "io/hl-text.h"

#include <math.h>

#define EEG_RANGE_UV 200
#define EOG_RANGE_UV 300
#define CHIN_RANGE_UV 100
#define RANGE_IN_TYPICALS 24
#define ENVELOPE_RANGE_IN_TYPICALS 2
/* A high-pass filter has settled after this many of its periods. */
#define SETTLING_PERIODS 1
#define LONGEST_SETTLING_S 20

static HlChannel
make_lead (const HlLead *lead, HlRole role)
{
  HlChannel self = { .role = role,
                     .name = lead->name,
                     .unit = lead->in_microvolts ? "µV" : "",
                     .rate_hz = lead->rate_hz,
                     .shown = TRUE,
                     .negative_up = TRUE,
                     .range = hl_role_is_eeg (role) ? EEG_RANGE_UV : EOG_RANGE_UV,
                     .filter = { 0.3, 35 } };

  if (role == HL_ROLE_CHIN)
    {
      self.negative_up = !lead->is_envelope;
      self.range = lead->is_envelope ? ENVELOPE_RANGE_IN_TYPICALS * lead->typical : CHIN_RANGE_UV;
      self.filter = lead->is_envelope ? (HlFilterSettings){ 0 } : (HlFilterSettings){ 10, 100 };
    }
  if (!lead->in_microvolts && !lead->is_envelope)
    self.range = RANGE_IN_TYPICALS * lead->typical;
  return self;
}

static HlFilterSettings
choose_filter (const HlSignal *signal)
{
  static const struct
  {
    const char *words;
    HlFilterSettings filter;
  } kinds[] = {
    { "ecg|ekg", { 0.3, 70 } },
    { "emg|leg|jambe|lat|rat|snore", { 10, 100 } },
    { "eeg|eog", { 0.3, 35 } },
    { "flow|airflow|resp|thorax|abdomen|chest|thor|abdo|nasal|effort", { 0.1, 15 } },
  };
  g_autofree char *folded = hl_text_fold (signal->label);
  g_auto (GStrv) words = g_strsplit (folded, " ", -1);

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    for (char **word = words; *word != NULL; word++)
      if (hl_text_is_in_list (*word, kinds[i].words))
        return kinds[i].filter;
  return (HlFilterSettings){ 0 };
}

GArray *
hl_channels_new (const HlMontage *montage)
{
  static const HlRole order[] = { HL_ROLE_EOG_LEFT, HL_ROLE_EOG_RIGHT, HL_ROLE_EOG, HL_ROLE_FRONTAL,
                                  HL_ROLE_CENTRAL,  HL_ROLE_OCCIPITAL, HL_ROLE_CHIN };
  const HlRecording *recording = hl_montage_get_recording (montage);
  const gboolean scorable = hl_montage_check_scorable (montage, NULL);
  GArray *channels = g_array_new (FALSE, FALSE, sizeof (HlChannel));

  for (guint i = 0; i < G_N_ELEMENTS (order); i++)
    if (hl_montage_get_lead (montage, order[i]) != NULL)
      {
        const HlChannel channel = make_lead (hl_montage_get_lead (montage, order[i]), order[i]);

        g_array_append_val (channels, channel);
      }
  for (guint i = 0; i < hl_recording_get_n_signals (recording); i++)
    {
      const HlSignal *signal = hl_recording_get_signal (recording, i);
      const HlChannel channel = { .role = HL_ROLE_NONE,
                                  .signal = i,
                                  .name = signal->label,
                                  .unit = signal->unit,
                                  .rate_hz = signal->rate_hz,
                                  .shown = !scorable && channels->len < 2 * HL_N_ROLES,
                                  .filter = choose_filter (signal) };

      if (signal->usable && !hl_montage_uses_signal (montage, i))
        g_array_append_val (channels, channel);
    }
  return channels;
}

static char *
get_key (const HlChannel *self)
{
  return self->role != HL_ROLE_NONE
             ? g_strconcat (hl_role_to_string (self->role), " ", self->unit, NULL)
             : g_strdup_printf ("#%u", self->signal + 1);
}

static double
get_setting (JsonObject *object, const char *name)
{
  return fmax (hl_json_get_number (object, name), 0);
}

GArray *
hl_channels_load (const HlMontage *montage)
{
  g_autofree char *path = hl_channel_set_get_path (hl_montage_get_recording (montage), "layouts");
  g_autoptr (JsonNode) root = hl_file_read_json (path, NULL);
  JsonArray *saved = hl_json_get_array (hl_json_as_object (root), "channels");
  GArray *channels = hl_channels_new (montage);

  for (guint i = 0, n_placed = 0; saved != NULL && i < json_array_get_length (saved); i++)
    for (guint j = n_placed; j < channels->len; j++)
      {
        JsonObject *object = hl_json_as_object (json_array_get_element (saved, i));
        HlChannel channel = g_array_index (channels, HlChannel, j);
        g_autofree char *key = get_key (&channel);

        if (g_strcmp0 (key, hl_json_get_string (object, "channel")) != 0)
          continue;
        channel.shown = hl_json_get_boolean (object, "shown");
        channel.negative_up = hl_json_get_boolean (object, "negative_up");
        channel.range = get_setting (object, "range");
        channel.filter =
            (HlFilterSettings){ get_setting (object, "high_pass"), get_setting (object, "low_pass"),
                                get_setting (object, "notch") };
        g_array_insert_val (g_array_remove_index (channels, j), n_placed++, channel);
        break;
      }
  return channels;
}

gboolean
hl_channels_save (const GArray *channels, const HlMontage *montage, GError **error)
{
  g_autofree char *path = hl_channel_set_get_path (hl_montage_get_recording (montage), "layouts");
  g_autoptr (JsonBuilder) builder = json_builder_new ();
  g_autoptr (JsonNode) root = NULL;

  hl_json_begin_object (builder, NULL);
  hl_json_begin_array (builder, "channels");
  for (guint i = 0; i < channels->len; i++)
    {
      const HlChannel *channel = &g_array_index (channels, HlChannel, i);
      g_autofree char *key = get_key (channel);

      hl_json_begin_object (builder, NULL);
      hl_json_add_string (builder, "channel", key);
      hl_json_add_boolean (builder, "shown", channel->shown);
      hl_json_add_boolean (builder, "negative_up", channel->negative_up);
      hl_json_add_number (builder, "range", channel->range);
      hl_json_add_number (builder, "high_pass", channel->filter.high_pass_hz);
      hl_json_add_number (builder, "low_pass", channel->filter.low_pass_hz);
      hl_json_add_number (builder, "notch", channel->filter.notch_hz);
      json_builder_end_object (builder);
    }
  json_builder_end_array (builder);
  json_builder_end_object (builder);
  root = json_builder_get_root (builder);
  return hl_file_write_setting (path, root, error);
}

float *
hl_channel_read (const HlChannel *self, const HlMontage *montage, double *first_s, double to_s,
                 gsize *n_samples, GError **error)
{
  HlRecording *recording = hl_montage_get_recording (montage);
  const gint64 total = self->role != HL_ROLE_NONE
                           ? hl_montage_get_lead (montage, self->role)->n_samples
                           : hl_recording_get_signal (recording, self->signal)->n_samples;
  const gint64 margin =
      ceil (self->rate_hz
            * (self->filter.high_pass_hz > 0
                   ? CLAMP (SETTLING_PERIODS / self->filter.high_pass_hz, 1, LONGEST_SETTLING_S)
                   : 1));
  const gint64 first = CLAMP (floor (*first_s * self->rate_hz), 0, total),
               end = CLAMP (ceil (to_s * self->rate_hz) + 1, first, total);
  const gint64 from = MAX (first - margin, 0), n_read = MIN (end + margin, total) - from;
  g_autofree float *samples = g_new (float, n_read + 1);

  if (self->role != HL_ROLE_NONE
          ? !hl_montage_read (montage, &(HlLeadRead){ self->role, from, n_read, samples }, 1, error)
          : !hl_recording_read (recording, &(HlSignalRead){ self->signal, from, n_read, samples },
                                1, error))
    return NULL;
  hl_filter_apply (&self->filter, self->rate_hz, samples, n_read);
  *first_s = first / self->rate_hz;
  *n_samples = end - first;
  memmove (samples, samples + (first - from), *n_samples * sizeof (float));
  return g_steal_pointer (&samples);
}
