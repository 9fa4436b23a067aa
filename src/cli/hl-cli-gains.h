/* What `evaluate` says of tuning and of adapting. */
#pragma once

#include "base/hl-json.h"
#include "tune/hl-adaptation.h"
#include "tune/hl-properties.h"
#include "tune/hl-rehearsal.h"

/* Sums over nights and draws, so that they pool by adding. */
typedef struct
{
  guint n_runs;
  double kappa[HL_N_OUTCOMES];
  guint n_worse[HL_N_OUTCOMES];
  double f1[HL_N_OUTCOMES][HL_N_STAGES];
  guint n_f1[HL_N_OUTCOMES][HL_N_STAGES];

  guint n_adapted;
  double adapted_kappa[HL_N_ADAPTATIONS];
  HlPropertyCounts properties[HL_N_ADAPTATIONS];
} HlGains;

void hl_gains_add_run (HlGains *self, const HlConfusion *outcomes);
void hl_gains_merge (HlGains *self, const HlGains *other);
void hl_gains_append_text (const HlGains *self, gboolean suggested, GString *out);
/* Adds members to an open object. */
void hl_gains_add_to_json (const HlGains *self, gboolean suggested, JsonBuilder *builder);
