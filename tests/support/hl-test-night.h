/* Recordings for tests. The synthetic ones test mechanics, never accuracy. */
#pragma once

#include "study/hl-study.h"
#include "support/hl-test.h"

/* Returns: (transfer full): the path of a demo night, with NAME.hypno.txt beside it. */
char *hl_test_write_demo (const char *name, double hours, guint32 seed);

/* Returns: the value of a signal in µV. */
typedef double (*HlTestWave) (guint signal, double time_s, gconstpointer user_data);

/* @labels stand between bars. A NULL @wave gives signal i a 10 Hz cosine of 10 (i + 1) µV.
 * Returns: (transfer full): the path. */
char *hl_test_write_recording (const char *name, const char *labels, int rate_hz, int duration_s,
                               HlTestWave wave, gconstpointer user_data);
/* Noise of about 1 µV that depends only on its arguments. */
double hl_test_noise (guint signal, double time_s);

HlRecording *hl_test_open (const char *path);
HlMeasurements *hl_test_measure (const char *path);
/* @model and @input are nullable. */
HlScoring *hl_test_score (HlMeasurements *measurements, HlMethod method, HlModel *model,
                          const HlScoringInput *input);
/* Among the automatic stages. */
guint hl_test_count_stage (const HlScoring *scoring, HlStage stage);
/* A two-hour demo night, measured. @truth: (out) (optional) (transfer full) */
HlMeasurements *hl_test_measure_demo (HlStage **truth);
/* Returns: (nullable): the real night, or NULL with the test skipped. */
HlMeasurements *hl_test_measure_real_night (void);

/* Stages as one letter each, of "W123R?". Both (transfer full). */
char *hl_test_spell (const HlStage *stages, guint n_epochs);
HlStage *hl_test_stages (const char *letters);

#define hl_assert_stages(stages, n_epochs, letters)                                                \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *spelt = hl_test_spell ((stages), (n_epochs));                                 \
    g_assert_cmpstr (spelt, ==, (letters));                                                        \
  }                                                                                                \
  G_STMT_END
