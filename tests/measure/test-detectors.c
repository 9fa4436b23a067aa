/* Made-up waves at known times. They show that each detector runs and keeps true time, not how
 * well it does on real sleep. */
#include "base/hl-parallel.h"
#include "measure/hl-measurement-table.h"
#include "support/hl-test-night.h"

#include <math.h>
#include <unistd.h>

enum
{
  FRONTAL,
  CENTRAL,
  OCCIPITAL,
  LEFT,
  RIGHT,
  CHIN
};

#define ONSET_S 148.0 /* Across the border between two blocks */

typedef struct
{
  HlEventType type;
  double duration_s;
} Case;

static double
get_background (guint signal, double time_s)
{
  double sum = 2 * hl_test_noise (signal, time_s);

  for (int i = 1; signal != CHIN && i <= 12; i++)
    sum += 4 / sqrt (i) * sin (2 * G_PI * (0.61 * i + 0.07 * signal) * time_s + i * i);
  /* Faded, so that the recording does not start or end on a wave. */
  return signal == CHIN ? 4 * sum : sum * CLAMP (MIN (time_s, 300 - time_s) / 3, 0.3, 1);
}

static double
get_eye_wave (HlEventType type, double t)
{
  if (type == HL_EVENT_REM)
    return 150 * (t < 0.15 ? t / 0.15 : pow ((1.5 - t) / 1.35, 2));
  if (type == HL_EVENT_BLINK)
    return 200 * pow (sin (G_PI * t / 0.35), 2);
  return type == HL_EVENT_SEM
             ? 120 * sin (2 * G_PI * t / 4)
             : 160 * (fmod (t, 2) < 0.15 ? -fmod (t, 2) / 0.15 : (fmod (t, 2) - 2) / 1.85);
}

static double
wave_cb (guint signal, double time_s, gconstpointer data)
{
  const Case *self = data;
  const double t = time_s - ONSET_S, background = get_background (signal, time_s),
               eeg = signal < LEFT;

  if (t < 0 || t >= self->duration_s)
    return background;
  switch (self->type)
    {
    case HL_EVENT_ALPHA:
      return background + eeg * 25 * sin (2 * G_PI * 10 * t);
    case HL_EVENT_SPINDLE:
      return background + eeg * 25 * sin (G_PI * t / self->duration_s) * sin (2 * G_PI * 13 * t);
    case HL_EVENT_K_COMPLEX:
    case HL_EVENT_SLOW_WAVE:
      return background - eeg * 70 * sin (2 * G_PI * t);
    case HL_EVENT_VERTEX:
      return background
             - eeg * (fmod (t, 0.7) < 0.15 ? 90 : 40) * (fmod (t, 0.7) < 0.3)
                   * sin (2 * G_PI * fmod (t, 0.7) / 0.3);
    case HL_EVENT_LOW_CHIN:
      return signal == CHIN ? background / 6 : background;
    case HL_EVENT_AROUSAL:
      return background + eeg * (8 * sin (2 * G_PI * 10 * t) + 6 * sin (2 * G_PI * 21 * t));
    case HL_EVENT_MOVEMENT:
      return background + 60 * hl_test_noise (signal + CHIN, time_s);
    case HL_EVENT_FLAT:
      return signal == CENTRAL ? 0 : background;
    case HL_EVENT_CLIPPED:
      return signal == CENTRAL ? 5000 * sin (2 * G_PI * t) : background;
    default:
      return background + (signal == LEFT ? -1 : signal == RIGHT) * get_eye_wave (self->type, t);
    }
}

static void
check_detection (gconstpointer data)
{
  static const int rates_hz[] = { 100, 256, 1000 };
  const Case *self = data;

  for (guint i = 0; i < G_N_ELEMENTS (rates_hz); i++)
    {
      g_autofree char *path = hl_test_write_recording (
          "waves.edf", "F4-M1|C4-M1|O2-M1|E1-M2|E2-M2|Chin", rates_hz[i], 300, wave_cb, self);
      g_autoptr (HlMeasurements) measurements = hl_test_measure (path);
      g_autoptr (HlScoring) scoring = hl_test_score (measurements, HL_METHOD_AASM, NULL, NULL);
      const GArray *events = scoring->observations->events[self->type];
      const double slack_s = self->duration_s < 2 ? 0.4 : 2;

      g_assert_cmpuint (events->len, >, 0);
      g_assert_cmpfloat_with_epsilon (g_array_index (events, HlEvent, 0).onset_s, ONSET_S, slack_s);
      g_assert_cmpfloat (hl_event_get_end_s (&g_array_index (events, HlEvent, events->len - 1)), <,
                         ONSET_S + self->duration_s + slack_s);
      unlink (path);
    }
}

static char *
measure_to_table (const char *path, guint n_threads)
{
  g_autoptr (HlMeasurements) measurements = NULL;
  g_autoptr (HlScoring) scoring = NULL;

  hl_parallel_set_threads (n_threads);
  measurements = hl_test_measure (path);
  scoring = hl_test_score (measurements, HL_METHOD_DEFAULT, NULL, NULL);
  return hl_measurements_to_table (measurements, scoring->tallies);
}

static void
test_threads_change_nothing (void)
{
  g_autofree char *path = hl_test_write_demo ("night", 1, 1), *one = measure_to_table (path, 1),
                  *many = measure_to_table (path, 7);

  g_assert_cmpstr (one, ==, many);
}

static void
test_table_scores_like_its_recording (void)
{
  g_autofree char *path = hl_test_write_demo ("night", 1, 1), *text = measure_to_table (path, 0);
  g_autoptr (HlMeasurements) recording = hl_test_measure (path),
                             table = hl_measurement_table_parse (text, NULL);
  g_autoptr (HlScoring) one = hl_test_score (recording, HL_METHOD_DEFAULT, NULL, NULL),
                        two = hl_test_score (table, HL_METHOD_DEFAULT, NULL, NULL);

  g_assert_cmpuint (hl_stages_count_differences (one->stages, two->stages, one->n_epochs), ==, 0);
}

static void
test_cancels (void)
{
  g_autofree char *path = hl_test_write_demo ("night", 0.2, 1);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  g_cancellable_cancel (cancellable);
  g_assert_null (hl_measurements_load (path, NULL, &(HlProgress){ cancellable }, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
add_cases (void)
{
  static const Case cases[] = {
    { HL_EVENT_ALPHA, 12 },    { HL_EVENT_SPINDLE, 1.2 }, { HL_EVENT_K_COMPLEX, 1 },
    { HL_EVENT_VERTEX, 2 },    { HL_EVENT_SLOW_WAVE, 8 }, { HL_EVENT_REM, 1.5 },
    { HL_EVENT_SEM, 8 },       { HL_EVENT_BLINK, 0.35 },  { HL_EVENT_READING, 12 },
    { HL_EVENT_LOW_CHIN, 60 }, { HL_EVENT_AROUSAL, 6 },   { HL_EVENT_MOVEMENT, 20 },
    { HL_EVENT_FLAT, 10 },     { HL_EVENT_CLIPPED, 10 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *name =
          g_strconcat ("/detectors/", hl_event_type_to_string (cases[i].type), NULL);

      g_test_add_data_func (name, &cases[i], check_detection);
    }
}

int
main (int argc, char **argv)
{
  hl_test_init (&argc, &argv);
  add_cases ();
  HL_TEST_ADD ("detectors", threads_change_nothing);
  HL_TEST_ADD ("detectors", table_scores_like_its_recording);
  HL_TEST_ADD ("detectors", cancels);
  return g_test_run ();
}
