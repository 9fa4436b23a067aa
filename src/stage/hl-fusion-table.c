#include "stage/hl-fusion-table.h"

#include <glib/gi18n-lib.h>

const HlParameterInfo hl_parameters[HL_N_PARAMETERS] = {
  { "low_wave_energy",
    N_ ("Low-wave energy"),
    HL_THRESHOLD_LOW_WAVES_MIDDLE,
    2,
    { N_ ("low"), N_ ("middle"), N_ ("high") } },
  { "spindles",
    N_ ("Spindles"),
    HL_THRESHOLD_SPINDLES_CONFIDENT,
    1,
    { N_ ("not confident"), N_ ("confident") } },
  { "k_complexes",
    N_ ("K-complexes"),
    HL_THRESHOLD_K_COMPLEXES_MIDDLE,
    2,
    { N_ ("low"), N_ ("middle"), N_ ("high") } },
  { "delta", N_ ("Delta share"), HL_THRESHOLD_DELTA_HIGH, 1, { N_ ("low"), N_ ("high") } },
  { "theta", N_ ("Theta share"), HL_THRESHOLD_THETA_HIGH, 1, { N_ ("low"), N_ ("high") } },
  { "stability",
    N_ ("Stability, by the fast share"),
    HL_THRESHOLD_STABILITY_UNSURE,
    2,
    { N_ ("stable"), N_ ("not confident"), N_ ("unstable") } },
  { "eye_movements",
    N_ ("Eye movements"),
    HL_THRESHOLD_EYES_LOW,
    3,
    { N_ ("lowest"), N_ ("low"), N_ ("middle"), N_ ("high") } },
  { "eye_correlation",
    N_ ("EOG correlation"),
    HL_THRESHOLD_EYES_DISCONJUGATE,
    1,
    { N_ ("conjugate"), N_ ("disconjugate") } },
  { "chin_activity",
    N_ ("Chin activity"),
    HL_THRESHOLD_CHIN_MIDDLE,
    2,
    { N_ ("low"), N_ ("middle"), N_ ("high") } },
};

/* The first to the fourth symbol of a parameter, and its absence. */
enum
{
  S1 = 1,
  S2 = 2,
  S3 = 4,
  S4 = 8,
  ABSENT = 1 << HL_NO_SYMBOL
};

#define IS(parameter, symbols) [HL_PARAMETER_##parameter] = (symbols)
#define AFTER(stage) (1 << HL_STAGE_##stage)

/* The papers do not print their table. This one follows the AASM definitions. */
static const HlFusionRule rules[] = {
  { HL_STAGE_W,
    N_ ("the EEG is unstable and the chin is not low"),
    { IS (STABILITY, S3), IS (CHIN, S2 | S3 | ABSENT) } },
  { HL_STAGE_W,
    N_ ("the eyes move a lot and the chin is not low"),
    { IS (EYE_MOVEMENTS, S3 | S4), IS (CHIN, S2 | S3), IS (SPINDLES, S1),
      IS (K_COMPLEXES, S1 | S2) } },
  { HL_STAGE_W,
    N_ ("the chin is high and the EEG is not stable"),
    { IS (CHIN, S3), IS (STABILITY, S2 | S3) } },
  { HL_STAGE_N3,
    N_ ("low waves and delta are high in a stable EEG"),
    { IS (LOW_WAVES, S3), IS (DELTA, S2), IS (STABILITY, S1),
      IS (EYE_MOVEMENTS, S1 | S2 | ABSENT) } },
  { HL_STAGE_R,
    N_ ("the eyes move together on a low EEG, with a low chin and no spindle"),
    { IS (EYE_MOVEMENTS, S3 | S4), IS (EYE_CORRELATION, S1 | ABSENT), IS (CHIN, S1 | ABSENT),
      IS (LOW_WAVES, S1 | S2), IS (SPINDLES, S1) } },
  { HL_STAGE_N2, N_ ("there are spindles"), { IS (SPINDLES, S2), IS (STABILITY, S1 | S2) } },
  { HL_STAGE_N2,
    N_ ("there are several K-complexes in a stable EEG"),
    { IS (K_COMPLEXES, S3), IS (STABILITY, S1) } },
  { HL_STAGE_R,
    N_ ("the chin is low under a low EEG that is rich in theta"),
    { IS (CHIN, S1), IS (LOW_WAVES, S1), IS (THETA, S2) } },
  { HL_STAGE_R,
    N_ ("R goes on while the EEG and the chin stay low"),
    { IS (CHIN, S1 | ABSENT), IS (LOW_WAVES, S1 | S2), IS (SPINDLES, S1), IS (K_COMPLEXES, S1) },
    AFTER (R) },
  { HL_STAGE_N2,
    N_ ("there is a K-complex in a stable EEG"),
    { IS (K_COMPLEXES, S2), IS (STABILITY, S1) } },
  { HL_STAGE_N2,
    N_ ("low waves have built up in a stable EEG"),
    { IS (LOW_WAVES, S2 | S3), IS (STABILITY, S1), IS (EYE_MOVEMENTS, S1 | S2 | ABSENT) } },
  { HL_STAGE_N2,
    N_ ("N2 goes on while the EEG stays stable"),
    { IS (STABILITY, S1) },
    AFTER (N2) | AFTER (N3) },
  { HL_STAGE_R,
    N_ ("the EEG stays low and rich in theta after sleep, with no eye lead to say more"),
    { IS (LOW_WAVES, S1), IS (THETA, S2), IS (EYE_MOVEMENTS, ABSENT), IS (CHIN, ABSENT) },
    AFTER (N2) | AFTER (R) },
  { HL_STAGE_W,
    N_ ("wake goes on while theta stays low"),
    { IS (THETA, S1) },
    AFTER (W) | AFTER (NONE) },
  { HL_STAGE_N1, N_ ("there is no sign of another stage") },
};

static gboolean
matches (const HlFusionRule *rule, const guint8 *symbols, HlStage before)
{
  for (HlParameter parameter = 0; parameter < HL_N_PARAMETERS; parameter++)
    if (rule->accepts[parameter] != 0 && !(rule->accepts[parameter] >> symbols[parameter] & 1))
      return FALSE;
  return rule->after == 0 || (rule->after >> before & 1);
}

const HlFusionRule *
hl_fusion_match (const guint8 *symbols, HlStage before)
{
  const HlFusionRule *rule = rules;

  while (!matches (rule, symbols, before))
    rule++;
  return rule;
}
