/* The detectors against experts' marks: the figures of docs/accuracy.md. */
#include "io/hl-table.h"
#include "io/hl-text.h"
#include "support/hl-test-night.h"

#define MARKED_S 1000

typedef struct
{
  guint n_marks;
  guint n_marks_found;
  guint n_events;
  guint n_events_marked;
} Counts;

static GArray *
read_marks (const char *stem, int n_experts)
{
  GArray *marks = g_array_new (FALSE, FALSE, sizeof (HlEvent));

  for (int expert = 1; expert <= n_experts; expert++)
    {
      g_autofree char *path = g_strdup_printf ("%s.expert%d.tsv", stem, expert),
                      *text = hl_test_read_file (path);
      g_autoptr (HlTable) table = hl_table_parse (text, HL_SPACES_ARE_TEXT, NULL);

      for (guint row = 1; row < table->n_rows; row++)
        g_array_append_vals (marks,
                             &(HlEvent){ hl_text_to_number (hl_row_get (&table->rows[row], 0)),
                                         hl_text_to_number (hl_row_get (&table->rows[row], 1)) },
                             1);
    }
  /* The union: marks that overlap become one. */
  g_array_sort (marks, hl_event_compare_onsets);
  for (guint i = 1; i < marks->len; i++)
    {
      HlEvent *before = &g_array_index (marks, HlEvent, i - 1), *mark = before + 1;

      if (mark->onset_s >= hl_event_get_end_s (before))
        continue;
      before->duration_s = MAX (before->duration_s, hl_event_get_end_s (mark) - before->onset_s);
      g_array_remove_index (marks, i--);
    }
  return marks;
}

static void
count_overlaps (const GArray *these, const GArray *those, guint *n_all, guint *n_met)
{
  for (guint i = 0; i < these->len && g_array_index (these, HlEvent, i).onset_s < MARKED_S; i++)
    {
      const HlEvent *event = &g_array_index (these, HlEvent, i);
      guint n_found;

      *n_all += 1;
      *n_met +=
          hl_events_find (those, event->onset_s, hl_event_get_end_s (event), &n_found) != NULL;
    }
}

static Counts
compare (const char *folder, int n_excerpts, int n_experts, HlEventType type)
{
  Counts counts = { 0 };

  for (int i = 1; i <= n_excerpts; i++)
    {
      g_autofree char *stem = g_strdup_printf ("%s/dreams-%d", folder, i),
                      *path = g_strconcat (stem, ".edf", NULL);
      g_autoptr (GArray) marks = read_marks (stem, n_experts);
      g_autoptr (HlMeasurements) measurements = hl_test_measure (path);
      g_autoptr (HlScoring) scoring = hl_test_score (measurements, HL_METHOD_DEFAULT, NULL, NULL);

      count_overlaps (marks, scoring->observations->events[type], &counts.n_marks,
                      &counts.n_marks_found);
      count_overlaps (scoring->observations->events[type], marks, &counts.n_events,
                      &counts.n_events_marked);
    }
  g_test_message ("%u of %u marks found; %u of %u events marked", counts.n_marks_found,
                  counts.n_marks, counts.n_events_marked, counts.n_events);
  return counts;
}

static void
test_spindles (void)
{
  g_autofree char *folder = hl_test_shared_path ("corpus/spindles");
  Counts counts;
  double f1;

  if (folder == NULL)
    return;
  counts = compare (folder, 4, 2, HL_EVENT_SPINDLE);
  f1 = 2
       / ((double) counts.n_marks / counts.n_marks_found
          + (double) counts.n_events / counts.n_events_marked);
  g_test_message ("F1 %.3f", f1);
  g_assert_cmpfloat (f1, >=, 0.7);
}

static void
test_k_complexes (void)
{
  g_autofree char *folder = hl_test_shared_path ("corpus/k-complexes");
  Counts counts;

  if (folder == NULL)
    return;
  counts = compare (folder, 5, 1, HL_EVENT_K_COMPLEX);
  g_assert_cmpuint (counts.n_marks_found, >=, 12);
  g_assert_cmpuint (counts.n_events - counts.n_events_marked, <=, 5);
}

static void
test_rapid_eye_movements (void)
{
  g_autoptr (HlMeasurements) measurements = hl_test_measure_real_night ();
  g_autofree char *path = hl_test_shared_path ("corpus/nights/SC4001.hypno.txt");
  g_autoptr (HlHypnogram) expert = NULL;
  g_autoptr (HlScoring) scoring = NULL;
  double n_events[HL_N_STAGES + 1] = { 0 }, n_epochs[HL_N_STAGES + 1] = { 0 }, ratio;

  if (measurements == NULL)
    return;
  expert = hl_hypnogram_load (
      path, &(HlHypnogramOptions){ .recording_epochs = measurements->n_epochs }, NULL);
  scoring = hl_test_score (measurements, HL_METHOD_DEFAULT, NULL, NULL);
  for (guint epoch = 0; epoch < scoring->n_epochs; epoch++)
    {
      n_events[expert->stages[epoch]] += scoring->tallies->count[HL_EVENT_REM][epoch];
      n_epochs[expert->stages[epoch]]++;
    }
  ratio = n_events[HL_STAGE_R] / n_epochs[HL_STAGE_R]
          * (n_epochs[HL_STAGE_N2] + n_epochs[HL_STAGE_N3])
          / (n_events[HL_STAGE_N2] + n_events[HL_STAGE_N3]);
  g_test_message ("%.1f times as dense in R", ratio);
  g_assert_cmpfloat (ratio, >=, 10);
}

int
main (int argc, char **argv)
{
  hl_test_init (&argc, &argv);

  HL_TEST_ADD ("real-events", spindles);
  HL_TEST_ADD ("real-events", k_complexes);
  HL_TEST_ADD ("real-events", rapid_eye_movements);
  return g_test_run ();
}
