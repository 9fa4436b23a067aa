#include "base/hl-error.h"
#include "study/hl-study-file.h"
#include "support/hl-test-night.h"

static HlStudy *
make_study (void)
{
  g_autoptr (HlMeasurements) measurements = hl_test_measure_demo (NULL);
  HlStudy *study = hl_study_new (hl_review_new (measurements->n_epochs), NULL);

  g_assert_true (hl_study_set_measurements (study, measurements, NULL));
  return study;
}

static gboolean
label (HlStudy *study, guint epoch, HlStage stage, GError **error)
{
  HlReview *review = hl_review_copy (hl_study_get_review (study));

  review->labels[epoch] = stage;
  return hl_study_commit (study, review, error);
}

static void
test_undo_and_history (void)
{
  g_autoptr (HlStudy) study = make_study ();
  g_autofree char *history = NULL;

  label (study, 2, HL_STAGE_R, NULL);
  label (study, 2, HL_STAGE_N3, NULL);
  hl_study_step (study, HL_UNDO);
  g_assert_cmpint (hl_study_get_stages (study)[2], ==, HL_STAGE_R);
  hl_study_step (study, HL_UNDO);
  g_assert_cmpint (hl_study_get_stages (study)[2], ==, HL_STAGE_W);
  g_assert_false (hl_study_can_step (study, HL_UNDO));
  hl_study_step (study, HL_REDO);
  g_assert_cmpint (hl_study_get_stages (study)[2], ==, HL_STAGE_R);
  history = hl_history_to_csv (hl_study_get_history (study));
  g_assert_cmpuint (hl_study_get_history (study)->len, ==, 5);
  hl_assert_contains (history, "R,N3");
}

static void
test_final_is_locked (void)
{
  g_autoptr (HlStudy) study = make_study ();
  g_autoptr (GError) error = NULL;

  for (int final = TRUE; final >= FALSE; final--)
    {
      HlReview *review = hl_review_copy (hl_study_get_review (study));

      hl_review_set_final (review, final);
      g_assert_true (hl_study_commit (study, review, NULL));
      g_assert_false (hl_study_can_step (study, HL_UNDO));
      g_assert_true (label (study, 0, HL_STAGE_R, final ? &error : NULL) == !final);
    }
  g_assert_error (error, HL_ERROR, HL_ERROR_CONFLICT);
}

/* A file with other stages stands for one that an earlier model scored. */
static void
test_saved_stages_stand_until_rescored (void)
{
  g_autoptr (HlStudy) study = make_study (), reopened = NULL;
  g_autofree char *text = hl_study_to_text (study, "f"), *fingerprint = NULL;
  HlReview *review;

  strstr (text, "\"automatic\": \"W")[strlen ("\"automatic\": \"")] = '3';
  reopened = hl_study_parse (text, hl_study_get_review (study)->n_epochs, &fingerprint, NULL);
  g_assert_true (hl_study_set_measurements (
      reopened, hl_scorer_get_measurements (hl_study_get_scoring (study)->scorer), NULL));
  label (reopened, 50, HL_STAGE_W, NULL);
  g_assert_cmpint (hl_study_get_stages (reopened)[0], ==, HL_STAGE_N3);

  review = hl_review_copy (hl_study_get_review (reopened));
  g_clear_pointer (&review->kept, g_free);
  hl_study_commit (reopened, review, NULL);
  g_assert_cmpint (hl_study_get_stages (reopened)[0], ==, HL_STAGE_W);
  g_assert_cmpint (hl_study_get_stages (reopened)[50], ==, HL_STAGE_W);
}

static void
check_version_1 (const HlStudy *study)
{
  const HlReview *review = hl_study_get_review (study);
  const HlEvidenceEdit *edit = &g_array_index (review->edits, HlEvidenceEdit, 0);

  hl_assert_stages (review->labels, 12, "W?1????????R");
  hl_assert_stages (hl_study_get_stages (study), 12, "WW1W2222332R");
  g_assert_cmpint (review->method, ==, HL_METHOD_FUSION);
  g_assert_nonnull (review->models[HL_METHOD_TREES]);
  g_assert_cmpstr (hl_review_get_remark (review, 2)->note, ==, "=électrode \"C4\" <b>");
  g_assert_cmpint (hl_review_get_remark (review, 2)->flags, ==, HL_FLAG_UNSURE | HL_FLAG_ARTEFACT);
  g_assert_true (review->edits->len == 2 && edit->kind == HL_EDIT_ADD
                 && edit->type == HL_EVENT_SPINDLE && edit->onset_s == 65.5
                 && edit->duration_s == 1.25);
  g_assert_true (review->thresholds.value[HL_THRESHOLD_SLOW_WAVE_AMPLITUDE] == 60
                 && review->thresholds.locked[HL_THRESHOLD_SLOW_WAVE_AMPLITUDE]);
  g_assert_true (review->montage->leads[HL_ROLE_CENTRAL].inverted
                 && review->montage->leads[HL_ROLE_CENTRAL].backup_to_s == 120);
  g_assert_true (review->lights_off_s == 30 && review->lights_on_s == 330);
  g_assert_cmpstr (review->signed_by, ==, "scorer");
  g_assert_cmpuint (hl_study_get_history (study)->len, ==, 12);
}

static void
test_format_version_1 (void)
{
  g_autofree char *path = hl_test_source_path ("tests/data/study/version-1.hypnolens"),
                  *text = hl_test_read_file (path);
  g_autofree char *fingerprint = NULL, *same = NULL;
  g_autoptr (HlStudy) study = hl_study_parse (text, 12, &fingerprint, NULL);
  g_autofree char *saved = hl_study_to_text (study, fingerprint);
  g_autoptr (HlStudy) again = hl_study_parse (saved, 12, &same, NULL);

  check_version_1 (study);
  check_version_1 (again);
  g_assert_cmpstr (same, ==, "0123456789abcdef0123456789abcdef");
}

int
main (int argc, char **argv)
{
  hl_test_init (&argc, &argv);

  HL_TEST_ADD ("study", undo_and_history);
  HL_TEST_ADD ("study", final_is_locked);
  HL_TEST_ADD ("study", saved_stages_stand_until_rescored);
  HL_TEST_ADD ("study", format_version_1);
  return g_test_run ();
}
