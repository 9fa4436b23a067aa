#include "study/hl-demo.h"

#include "io/hl-edf-writer.h"

#include <math.h>

#define DELTA_SMOOTHING_HZ 2

typedef enum
{
  FRONTAL,
  CENTRAL,
  OCCIPITAL,
  LEFT_EYE,
  RIGHT_EYE,
  CHIN,
  N_LEADS
} Lead;
typedef enum
{
  DELTA,
  THETA,
  ALPHA,
  SIGMA,
  BETA,
  N_RHYTHMS
} Rhythm;

static const struct
{
  double centre_hz;
  double width_hz;
} rhythms[N_RHYTHMS] = { { 1.3, 1.8 }, { 5.5, 3.5 }, { 9.8, 1.6 }, { 13.5, 3 }, { 20, 12 } };

/* In µV, root mean square. */
static const struct
{
  float rhythms[N_RHYTHMS];
  float chin;
} levels[HL_N_STAGES] = {
  [HL_STAGE_W] = { { 9, 3.5, 7, 1.8, 4.5 }, 14 },
  [HL_STAGE_N1] = { { 10, 5, 2, 1.2, 2.6 }, 7 },
  [HL_STAGE_N2] = { { 19, 6.2, 1.6, 2, 1 }, 5 },
  [HL_STAGE_N3] = { { 50, 6.5, 1.2, 1.5, 0.5 }, 4.5 },
  [HL_STAGE_R] = { { 10.5, 5, 1.3, 0.3, 1.9 }, 1.5 },
};

/* How much of each rhythm reaches each lead. */
static const float spread[CHIN][N_RHYTHMS] = { { 1.15, 1, 0.7, 0.9, 1 },
                                               { 1, 1, 0.9, 1, 1 },
                                               { 0.75, 0.9, 1.6, 0.7, 1 },
                                               { 0.45, 0.35, 0.25, 0.3, 0.7 },
                                               { 0.45, 0.35, 0.25, 0.3, 0.7 } };
static const float from_brain[N_LEADS] = { 1, 0.85, 0.35, 0.25, 0.25 },
                   from_centre[N_LEADS] = { 0.7, 1, 0.4 },
                   from_eyes[N_LEADS] = { 0.05, 0, 0, 1, -1 },
                   from_lids[N_LEADS] = { 0.25, 0.05, 0, -0.8, 0.8 };

typedef struct
{
  int rate_hz;
  GRand *random;
  guint32 noise;
  const HlStage *stages;
  float *epoch[N_LEADS];
  double state[CHIN][N_RHYTHMS][3];
} Synthesiser;

static void
add_run (HlHypnogram *night, guint *epoch, HlStage stage, double minutes, GRand *random)
{
  for (int n = MAX (0, lround (2 * minutes * g_rand_double_range (random, 0.7, 1.3)));
       n > 0 && *epoch < night->n_epochs; n--)
    night->stages[(*epoch)++] = stage;
}

/* Cycles in which N3 dwindles and R grows. A short night runs through them faster. */
static HlHypnogram *
make_stages (guint n_epochs, GRand *random)
{
  const double pace = CLAMP (n_epochs / 240.0, 0.1, 1);
  HlHypnogram *night = hl_hypnogram_new (n_epochs);

  for (guint epoch = 0, cycle = 0; epoch < n_epochs; cycle = (cycle + 1) % 5)
    {
      add_run (night, &epoch, HL_STAGE_W, pace * (cycle == 0 ? 12 : 2), random);
      add_run (night, &epoch, HL_STAGE_N1, pace * 4, random);
      add_run (night, &epoch, HL_STAGE_N2, pace * (20 + 6 * cycle), random);
      add_run (night, &epoch, HL_STAGE_N3, pace * (38 - 10.0 * cycle), random);
      add_run (night, &epoch, HL_STAGE_N2, pace * 16, random);
      add_run (night, &epoch, HL_STAGE_R, pace * (12 + 5 * cycle), random);
    }
  return night;
}

/* Uniform with a variance of 1. GRand would take most of the time here. */
static inline float
next_noise (guint32 *state)
{
  *state = *state * 1664525 + 1013904223;
  return (gint32) *state * (1.732f / G_MAXINT32);
}

/* Noise through a resonator. Delta is smoothed first, or its skirt would drown the faster bands. */
static void
add_rhythm (Synthesiser *self, Lead lead, Rhythm rhythm, double amplitude_uv)
{
  const double radius = exp (-G_PI * rhythms[rhythm].width_hz / self->rate_hz);
  const double a1 = 2 * radius * cos (2 * G_PI * rhythms[rhythm].centre_hz / self->rate_hz),
               a2 = radius * radius;
  const double gain = amplitude_uv * sqrt ((1 - a2) / 2);
  double *state = self->state[lead][rhythm], one = state[0], two = state[1];
  const double smoothing =
      rhythm == DELTA ? exp (-2 * G_PI * DELTA_SMOOTHING_HZ / self->rate_hz) : 0;
  double input = state[2];
  guint32 noise = self->noise;

  for (int i = 0; i < HL_EPOCH_S * self->rate_hz; i++)
    {
      double next;

      input = smoothing * input + (1 - smoothing) * next_noise (&noise);
      next = gain * input - a2 * two + a1 * one;

      self->epoch[lead][i] += next - two;
      two = one;
      one = next;
    }
  state[0] = one;
  state[1] = two;
  state[2] = input;
  self->noise = noise;
}

/* Each shape runs from 0 to 1 in time. */
static double
spindle (double t)
{
  return sin (G_PI * t) * sin (2 * G_PI * 16 * t);
}

static double
one_cycle (double t)
{
  return -sin (2 * G_PI * t) * sqrt (sin (G_PI * t));
}

static double
saccade (double t)
{
  return t < 0.1 ? (1 - cos (10 * G_PI * t)) / 2 : (1 - t) / 0.9 * exp (2 * (0.1 - t));
}

static double
blink (double t)
{
  return pow (sin (G_PI * t), 2);
}

static void
add_waves (Synthesiser *self, int most, double (*shape) (double), double duration_s,
           double amplitude_uv, const float *reach)
{
  const int length = duration_s * self->rate_hz,
            count = g_rand_int_range (self->random, most / 3, most + 1);

  for (int wave = 0; wave < count; wave++)
    {
      const int room = HL_EPOCH_S * self->rate_hz / count,
                first = wave * room + g_rand_int_range (self->random, 0, room - length);
      const double size = amplitude_uv * g_rand_double_range (self->random, 0.75, 1.25)
                          * (reach == from_eyes && g_rand_boolean (self->random) ? -1 : 1);

      for (int i = 0; i < length; i++)
        {
          const double value = size * shape ((double) i / length);

          for (Lead lead = 0; lead < CHIN; lead++)
            self->epoch[lead][first + i] += reach[lead] * value;
        }
    }
}

static void
add_arousal (Synthesiser *self)
{
  const int first = g_rand_int_range (self->random, 2, 8) * self->rate_hz;

  for (int i = first; i < first + 5 * self->rate_hz; i++)
    for (Lead lead = 0; lead < N_LEADS; lead++)
      self->epoch[lead][i] += (lead == CHIN ? 18 : 7) * next_noise (&self->noise)
                              + (lead < LEFT_EYE ? 12 * sin (2 * G_PI * 10 * i / self->rate_hz)
                                                       + 7 * sin (2 * G_PI * 21 * i / self->rate_hz)
                                                 : 0);
}

static void
make_epoch (Synthesiser *self, guint epoch)
{
  const HlStage stage = self->stages[epoch];

  for (Lead lead = 0; lead < N_LEADS; lead++)
    {
      for (int i = 0; i < HL_EPOCH_S * self->rate_hz; i++)
        self->epoch[lead][i] = (lead == CHIN ? levels[stage].chin : 1) * next_noise (&self->noise);
      for (Rhythm rhythm = 0; lead < CHIN && rhythm < N_RHYTHMS; rhythm++)
        add_rhythm (self, lead, rhythm,
                    levels[stage].rhythms[rhythm] * spread[lead][rhythm]
                        * g_rand_double_range (self->random, 0.9, 1.1));
    }
  if (stage == HL_STAGE_W)
    add_waves (self, 6, blink, 0.35, 110, from_lids);
  if (stage == HL_STAGE_N1)
    add_waves (self, 4, one_cycle, 5, 40, from_eyes);
  if (stage == HL_STAGE_N2 || stage == HL_STAGE_N3)
    add_waves (self, stage == HL_STAGE_N2 ? 4 : 1, spindle, 1.22, 22, from_centre);
  if (stage == HL_STAGE_N2)
    add_waves (self, 2, one_cycle, 1, 85, from_brain);
  if (stage == HL_STAGE_R)
    add_waves (self, 7, saccade, 1.4, 75, from_eyes);
  if (epoch > 0 && stage != self->stages[epoch - 1]
      && (stage == HL_STAGE_W || self->stages[epoch - 1] == HL_STAGE_N3))
    add_arousal (self);
}

static void
fill_cb (guint signal, int second, double *samples, gpointer data)
{
  Synthesiser *self = data;

  if (signal == 0 && second % HL_EPOCH_S == 0)
    make_epoch (self, second / HL_EPOCH_S);
  for (int i = 0; i < self->rate_hz; i++)
    samples[i] = self->epoch[signal][second % HL_EPOCH_S * self->rate_hz + i];
}

HlHypnogram *
hl_demo_write (const HlDemo *demo, const char *path, GError **error)
{
  static const char *const labels[N_LEADS] = { "EEG F4-M1", "EEG C4-M1", "EEG O2-M1",
                                               "EOG E1-M2", "EOG E2-M2", "EMG chin" };
  g_autoptr (GRand) random = g_rand_new_with_seed (demo->seed);
  g_autoptr (HlHypnogram) night =
      make_stages (MAX (1, lround (demo->hours * 3600 / HL_EPOCH_S)), random);
  g_autoptr (GArray) annotations = hl_annotations_new ();
  g_autofree float *samples = g_new (float, N_LEADS *HL_EPOCH_S * demo->rate_hz);
  Synthesiser self = {
    .rate_hz = demo->rate_hz, .random = random, .noise = demo->seed, .stages = night->stages
  };
  HlEdfSignal signals[N_LEADS];

  for (Lead lead = 0; lead < N_LEADS; lead++)
    {
      signals[lead] = (HlEdfSignal){ labels[lead], "uV", demo->rate_hz, 500 };
      self.epoch[lead] = samples + lead * HL_EPOCH_S * demo->rate_hz;
    }
  night->start = g_date_time_new_utc (2000, 1, 1, 23, 0, 0);
  hl_annotations_add (annotations, 0, 0, "Synthetic recording", NULL);
  hl_annotations_add (annotations, 0, 0, "Lights off", NULL);
  hl_annotations_add (annotations, night->n_epochs * HL_EPOCH_S - 1, 0, "Lights on", NULL);
  return hl_edf_write (&(HlEdfContents){ night->start, "Synthetic", TRUE, annotations, signals,
                                         N_LEADS, night->n_epochs * HL_EPOCH_S, fill_cb, &self },
                       path, error)
             ? g_steal_pointer (&night)
             : NULL;
}
