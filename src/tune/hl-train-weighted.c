#include "base/hl-error.h"
#include "base/hl-parallel.h"
#include "base/hl-random.h"
#include "stage/hl-weighted.h"
#include "tune/hl-regression.h"
#include "tune/hl-training.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define RIDGE 1e-3
/* Few epochs need a stronger pull: it is worth this many of them. */
#define RIDGE_EPOCHS 10.0
#define BASELINE_RIDGE 1e-5
/* Neighbouring epochs are not independent, so transitions and priors count for less than in full.
 */
#define TRANSITION_POWER 0.6
#define PRIOR_POWER 0.65
/* Standard deviations in dB: of the slope from band to band, and of each band as a share of that.
 */
#define TILT_DB 0.3
#define CENTRAL_TILT_DB 1.0
#define RIPPLE 0.8
#define LEAST_EPOCHS 20

#define F (1u << HL_ROLE_FRONTAL)
#define C (1u << HL_ROLE_CENTRAL)
#define O (1u << HL_ROLE_OCCIPITAL)
#define E (1u << HL_ROLE_EOG)

static const guint lead_sets[] = { F | C | O | E, F | O | E, F | O, F | E, C | E, O | E, C, F, O };

typedef struct
{
  const HlScoredNight *const *nights;
  guint n_nights;
  HlScoring **observed; /* For each night: its tallies. NULL for a table, which brings its own. */
  HlWeightedModel *model;
  double log_priors[HL_N_STAGES];
  const HlProgress *progress;
  int n_fitted;
} Training;

static const HlTallies *
get_tallies (const Training *self, guint night)
{
  return self->observed[night] != NULL ? self->observed[night]->tallies
                                       : &self->nights[night]->measurements->tallies;
}

static gboolean
has_column (const HlMeasurements *measurements, HlRole role)
{
  return measurements->epochs[role][HL_QUANTITY_DELTA] != NULL;
}

/* A central lead lies between front and back, and their mean stands in for it best. The same serves
 * for any other lead that is alone in its set. */
static float *
make_stand_in (const HlMeasurements *from, HlQuantity quantity)
{
  float *column = g_new0 (float, from->n_epochs);
  guint n_leads = 0;

  for (HlRole role = 0; role < HL_N_EEG_ROLES; role++)
    n_leads += has_column (from, role);
  for (HlRole role = 0; role < HL_N_EEG_ROLES; role++)
    for (guint epoch = 0; has_column (from, role) && epoch < from->n_epochs; epoch++)
      column[epoch] += from->epochs[role][quantity][epoch] / n_leads;
  return column;
}

/* Electrodes and amplifiers colour the spectrum. Giving each night a colour of its own keeps the
 * weights from leaning on that of one lab. */
static void
colour (HlMeasurements *view, guint turn, double tilt_db)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (turn);
  const double tilt = hl_random_normal (random);

  for (HlRole role = 0; role < HL_N_ROLES; role++)
    for (HlQuantity band = HL_QUANTITY_DELTA; band <= HL_QUANTITY_BETA; band++)
      {
        const double shift =
            G_LN10 / 10 * tilt_db * (tilt * band + RIPPLE * hl_random_normal (random));

        for (guint epoch = 0; view->epochs[role][band] != NULL && epoch < view->n_epochs; epoch++)
          view->epochs[role][band][epoch] += shift;
      }
}

static HlMeasurements *
make_view (const HlMeasurements *from, guint leads)
{
  g_autoptr (HlMeasurements) view = hl_measurements_new (from->n_epochs);
  const gboolean lone_eeg = ((leads & ~E) & ((leads & ~E) - 1)) == 0;

  for (HlRole role = 0; role < HL_N_ROLES; role++)
    {
      const gboolean wanted = (leads >> role & 1) || role == HL_ROLE_CHIN;
      const gboolean stands_in = wanted && role != HL_ROLE_CHIN && !has_column (from, role);

      if (stands_in
          && !(hl_role_is_eeg (role)
               && (lone_eeg
                   || (role == HL_ROLE_CENTRAL && has_column (from, HL_ROLE_FRONTAL)
                       && has_column (from, HL_ROLE_OCCIPITAL)))))
        return NULL;
      for (HlQuantity quantity = 0; wanted && quantity < HL_N_QUANTITIES; quantity++)
        if (stands_in && quantity <= HL_QUANTITY_BETA)
          view->epochs[role][quantity] = make_stand_in (from, quantity);
        else if (from->epochs[role][quantity] != NULL)
          view->epochs[role][quantity] =
              g_memdup2 (from->epochs[role][quantity], from->n_epochs * sizeof (float));
    }
  return g_steal_pointer (&view);
}

typedef struct
{
  GArray *values;
  GArray *stages;
} Examples;

static gboolean
has_leads (const HlMeasurements *measurements, guint leads, guint epoch)
{
  for (int role = -1; (role = g_bit_nth_lsf (leads, role)) >= 0;)
    if (!hl_measurements_has_lead (measurements, role, epoch))
      return FALSE;
  return TRUE;
}

/* With @first_pass, levels are anchored just as they will be in scoring. */
static void
add_examples (Examples *examples, const Training *self, guint index, guint leads,
              const HlWeightedModel *first_pass)
{
  const HlScoredNight *night = self->nights[index];
  g_autoptr (HlMeasurements) view = make_view (night->measurements, leads);
  g_autofree HlCriterionValues *values = NULL;
  HlWeightedNight *anchored;

  if (view == NULL)
    return;
  /* A central lead means another montage than the tables', so it is coloured more. */
  if (first_pass != NULL)
    colour (view, index, leads & C ? CENTRAL_TILT_DB : TILT_DB);
  values = hl_criteria_measure (view);
  for (guint epoch = 0; epoch < view->n_epochs; epoch++)
    for (HlRole role = 0; role < HL_N_EEG_ROLES && !has_leads (view, leads, epoch); role++)
      if (has_column (view, role))
        view->epochs[role][HL_QUANTITY_DELTA][epoch] = NAN;
  anchored = first_pass != NULL ? hl_weighted_night_new (view, first_pass, NULL) : NULL;

  for (guint epoch = 0;
       (first_pass == NULL || (anchored != NULL && anchored->trust > 0)) && epoch < view->n_epochs;
       epoch++)
    if (night->reference[epoch] != HL_STAGE_NONE && has_leads (view, leads, epoch))
      {
        HlCriterionValues example = anchored != NULL ? anchored->values[epoch] : values[epoch];

        hl_criteria_add_tallies (&example, get_tallies (self, index), epoch, view->n_epochs);
        g_array_append_val (examples->values, example);
        g_array_append_val (examples->stages, night->reference[epoch]);
      }
  g_clear_pointer (&anchored, hl_weighted_night_free);
}

static guint
choose_criteria (const Examples *examples, gboolean with_levels, guint *chosen)
{
  guint n_chosen = 0;

  for (guint i = 0; i < HL_N_CRITERIA; i++)
    {
      guint n_measured = 0;

      for (guint row = 0; row < examples->values->len; row++)
        n_measured += !isnan (g_array_index (examples->values, HlCriterionValues, row).of[i]);
      /* Scored nights nearly always have sleep nearby, so they cannot say what its absence means.
       */
      if (n_measured >= LEAST_EPOCHS && hl_criteria[i].kind != HL_CRITERION_NEARBY
          && (with_levels || hl_criteria[i].kind != HL_CRITERION_LEVEL))
        chosen[n_chosen++] = i;
    }
  return n_chosen;
}

/* Each row is the ramps of the chosen criteria, and a 1 for the baseline. */
static float *
make_rows (const Examples *examples, const guint *chosen, guint n_chosen)
{
  const guint width = n_chosen * HL_N_RAMPS + 1;
  float *rows = g_new0 (float, (gsize) examples->values->len *width);

  for (guint row = 0; row < examples->values->len; row++)
    {
      float *features = rows + (gsize) row * width;

      for (guint i = 0; i < n_chosen; i++)
        {
          const float value =
              g_array_index (examples->values, HlCriterionValues, row).of[chosen[i]];
          const float distance = hl_get_distance (
              value, hl_threshold_get_info (HL_FIRST_CRITERION + chosen[i])->default_value,
              hl_criteria[chosen[i]].width);

          for (guint ramp = 0; ramp < HL_N_RAMPS; ramp++)
            features[i * HL_N_RAMPS + ramp] = hl_get_ramp (distance, ramp);
        }
      features[width - 1] = 1;
    }
  return rows;
}

static void
fit_weights (const Training *self, const Examples *examples, gboolean with_levels,
             HlWeights *weights)
{
  guint chosen[HL_N_CRITERIA];
  const guint n_chosen = choose_criteria (examples, with_levels, chosen),
              n_ramps = n_chosen * HL_N_RAMPS;
  g_autofree float *rows = make_rows (examples, chosen, n_chosen);
  g_autofree double *fitted = NULL;
  const char *orders[HL_N_CRITERIA * HL_N_RAMPS + 1];
  double ridges[G_N_ELEMENTS (orders)], priors[G_N_ELEMENTS (orders)][HL_N_STAGES] = { 0 };

  for (guint i = 0; i <= n_ramps; i++)
    {
      orders[i] = i < n_ramps ? hl_criteria[chosen[i / HL_N_RAMPS]].order : "?????";
      ridges[i] = (i < n_ramps ? RIDGE : BASELINE_RIDGE)
                  + (i < n_ramps ? RIDGE_EPOCHS : 1) / examples->values->len;
      for (HlStage stage = 0; i < n_ramps && stage < HL_N_STAGES; stage++)
        priors[i][stage] = hl_criteria[chosen[i / HL_N_RAMPS]].prior[stage][i % HL_N_RAMPS];
    }
  fitted = hl_regression_fit (&(HlRegression){ n_ramps + 1, orders, ridges, priors[0],
                                               examples->values->len, rows,
                                               (const HlStage *) examples->stages->data });

  hl_weights_init (weights);
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    {
      weights->baseline.of[stage] =
          fitted[n_ramps * HL_N_STAGES + stage] - PRIOR_POWER * self->log_priors[stage];
      for (guint i = 0; i < n_ramps; i++)
        {
          weights->counts[chosen[i / HL_N_RAMPS]] = TRUE;
          weights->slopes[chosen[i / HL_N_RAMPS]][i % HL_N_RAMPS].of[stage] =
              fitted[i * HL_N_STAGES + stage];
        }
    }
}

static gboolean
fit_pass (Training *self, guint leads, const HlWeightedModel *first_pass, HlWeights *weights)
{
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (HlCriterionValues));
  g_autoptr (GArray) stages = g_array_new (FALSE, FALSE, sizeof (HlStage));
  Examples examples = { values, stages };

  if (!hl_progress_report (
          self->progress,
          (double) g_atomic_int_add (&self->n_fitted, 1) / (2 * self->model->sets->len), NULL))
    return FALSE;
  for (guint night = 0; night < self->n_nights; night++)
    add_examples (&examples, self, night, leads, first_pass);
  if (values->len >= LEAST_EPOCHS)
    fit_weights (self, &examples, first_pass != NULL, weights);
  return values->len >= LEAST_EPOCHS;
}

static void
fit_set_cb (guint index, gpointer data)
{
  Training *self = data;
  HlLeadSet *set = &g_array_index (self->model->sets, HlLeadSet, index);
  g_autoptr (HlWeightedModel) first_pass = hl_weighted_model_new ();

  if (!fit_pass (self, lead_sets[index], NULL, &set->plain))
    return;
  set->leads = lead_sets[index];
  set->with_levels = set->plain;
  memcpy (first_pass->transitions, self->model->transitions, sizeof first_pass->transitions);
  g_array_append_vals (first_pass->sets, set, 1);
  fit_pass (self, set->leads, first_pass, &set->with_levels);
}

static void
count_transitions (Training *self)
{
  double counts[HL_N_STAGES][HL_N_STAGES] = { 0 }, totals[HL_N_STAGES] = { 0 }, total = 0;

  for (guint i = 0; i < self->n_nights; i++)
    {
      const HlStage *stages = self->nights[i]->reference;

      for (guint epoch = 1; epoch < self->nights[i]->measurements->n_epochs; epoch++)
        if (stages[epoch - 1] != HL_STAGE_NONE && stages[epoch] != HL_STAGE_NONE)
          {
            counts[stages[epoch - 1]][stages[epoch]]++;
            totals[stages[epoch - 1]]++;
            total++;
          }
    }
  /* One made-up transition of each kind keeps the unseen ones possible. */
  for (HlStage from = 0; from < HL_N_STAGES; from++)
    {
      self->log_priors[from] =
          log (HL_N_STAGES * (totals[from] + HL_N_STAGES) / (total + HL_N_STAGES * HL_N_STAGES));
      for (HlStage to = 0; to < HL_N_STAGES; to++)
        self->model->transitions[from][to] =
            TRANSITION_POWER * log ((counts[from][to] + 1) / (totals[from] + HL_N_STAGES));
    }
}

#define N_TEMPERATURES 36
#define TEMPERATURE(index) (1 + 0.1f * (index))

/* Adds by how much the confidence in the winning stage exceeds its truth, at each temperature. */
static void
add_excess (const HlStanding *standing, HlStage reference,
            double excess[HL_N_STAGES][N_TEMPERATURES])
{
  const HlStage stage = hl_standing_get_best (standing);
  float temperatures[HL_N_STAGES];

  for (guint t = 0; t < N_TEMPERATURES; t++)
    {
      temperatures[stage] = TEMPERATURE (t);
      excess[stage][t] += (double) hl_standing_get_probabilities (standing, temperatures).of[stage]
                          - (stage == reference);
    }
}

/* Finds the temperatures at which the mean confidence in each stage equals its precision. */
static void
calibrate (const Training *self)
{
  double excess[HL_N_STAGES][N_TEMPERATURES] = { 0 };
  HlThresholds defaults;

  hl_thresholds_init (&defaults);
  for (guint i = 0; i < self->n_nights; i++)
    {
      HlWeightedNight *night =
          hl_weighted_night_new (self->nights[i]->measurements, self->model, NULL);
      g_autofree HlStanding *standings =
          night != NULL ? hl_weighted_night_weigh (night, get_tallies (self, i), &defaults, NULL)
                        : NULL;

      for (guint epoch = 0; night != NULL && epoch < night->n_epochs; epoch++)
        if (night->weights[epoch] != NULL && self->nights[i]->reference[epoch] != HL_STAGE_NONE)
          add_excess (&standings[epoch], self->nights[i]->reference[epoch], excess);
      g_clear_pointer (&night, hl_weighted_night_free);
    }
  for (HlStage stage = 0; stage < HL_N_STAGES; stage++)
    {
      guint best = 0;

      while (best + 1 < N_TEMPERATURES && excess[stage][best] > 0)
        best++;
      self->model->temperatures[stage] = TEMPERATURE (best);
    }
}

char *
hl_train_weighted (const HlScoredNight *const *nights, guint n_nights, const HlProgress *progress,
                   GError **error)
{
  g_autoptr (HlWeightedModel) model = hl_weighted_model_new ();
  g_autofree HlScoring **observed = g_new0 (HlScoring *, n_nights);
  Training self = { nights, n_nights, observed, model, .progress = progress };

  for (guint i = 0; i < n_nights; i++)
    {
      g_autoptr (HlScorer) rules =
          hl_scorer_new (nights[i]->measurements, HL_METHOD_AASM, NULL, NULL);

      observed[i] = rules != NULL ? hl_scorer_run (rules, NULL) : NULL;
    }
  count_transitions (&self);
  g_array_set_size (model->sets, G_N_ELEMENTS (lead_sets));
  hl_parallel_for (model->sets->len, fit_set_cb, &self);
  for (guint i = model->sets->len; i-- > 0;)
    if (g_array_index (model->sets, HlLeadSet, i).leads == 0)
      g_array_remove_index (model->sets, i);
  calibrate (&self);
  for (guint i = 0; i < n_nights; i++)
    g_clear_pointer (&observed[i], hl_scoring_unref);

  if (!hl_progress_report (progress, 1, error))
    return NULL;
  if (model->sets->len > 0)
    return hl_weighted_model_to_text (model);
  hl_fail (error, HL_ERROR_TOO_LITTLE, _ ("Fitting a model takes at least %d scored epochs"),
           LEAST_EPOCHS);
  return NULL;
}
