#include "base/hl-error.h"
#include "support/hl-test-night.h"

#include <unistd.h>

/* Returns: the leads' names between bars, in the order of the roles. */
static char *
describe (const HlMontage *montage)
{
  GString *text = g_string_new (NULL);

  for (HlRole role = 0; role < HL_N_ROLES; role++)
    g_string_append_printf (text, "%s%s", role > 0 ? "|" : "",
                            hl_montage_get_lead (montage, role) != NULL
                                ? hl_montage_get_lead (montage, role)->name
                                : "");
  return g_string_free (text, FALSE);
}

static HlMontage *
make (const char *labels, const HlMontageChoice *choice)
{
  g_autofree char *path = hl_test_write_recording ("montage.edf", labels, 100, 60, NULL, NULL);
  g_autoptr (HlRecording) recording = hl_test_open (path);

  unlink (path);
  return hl_montage_new (recording, choice, NULL);
}

static void
check (const char *labels, const char *leads)
{
  g_autoptr (HlMontage) montage = make (labels, NULL);
  g_autofree char *found = describe (montage);

  g_assert_cmpstr (found, ==, leads);
}

/* Signal i starts at 10 (i + 1) µV. */
static void
check_sample (const HlMontage *montage, int second, double expected)
{
  float sample;

  g_assert_true (hl_montage_read (
      montage, &(HlLeadRead){ HL_ROLE_CENTRAL, 100 * (gint64) second, 1, &sample }, 1, NULL));
  g_assert_cmpfloat_with_epsilon (sample, expected, ABS (expected) / 100);
}

static void
test_spellings (void)
{
  static const struct
  {
    HlRole role;
    const char *labels;
  } cases[] = {
    { HL_ROLE_CENTRAL,
      "C4-M1|C4-A1|c4:m1|C4_M1|C4M1|C4A1|EEG C4-M1|C4|PSG_C4|C3_AVG|C4-Cz|C4:M1+M2|EEG C4-A12|EEG "
      "C4-REF|EEG C4-LE|M1:C4|EEG|EEG(sec)|EEG3" },
    { HL_ROLE_FRONTAL, "F3/A2|FZ-A1A2|EEG Fpz-Cz" },
    { HL_ROLE_OCCIPITAL, "01-A2|O2-M1|EEG Pz-Oz" },
    { HL_ROLE_EOG_LEFT,
      "E1|E1-M2|E1M2|EOG E1-M2|E1 (LEOG)|LOC|EOG LOC-A2|EOG(L)|EOG-L|L-EOG|LEOG|EOGl|EOG1:A2" },
    { HL_ROLE_EOG_RIGHT, "E2:M1|ROC|EOG(R)|EEG ROC-M1" },
    { HL_ROLE_EOG, "EOG horizontal|ROC-LOC|E1:E2|HEOG|PSG_EOG" },
    { HL_ROLE_CHIN, "Chin|EMG chin|CHINEMG|EMG submental|Chin1-Chin2|Chin 1-Chin 2|Chin2:Chin|L "
                    "Chin-R Chin|Chin_L-Chin-Ctr|cchin_l|EEG "
                    "Chin1-Chin2|Lower.Left-Upper|1-F|EMG1-EMG2|Menton|Kinn|EMG" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_auto (GStrv) labels = g_strsplit (cases[i].labels, "|", -1);

      for (char **label = labels; *label != NULL; label++)
        {
          g_autoptr (HlMontage) montage = make (*label, NULL);

          if (hl_montage_get_lead (montage, cases[i].role) == NULL)
            g_test_fail_printf ("%s is not taken for %s", *label,
                                hl_role_to_string (cases[i].role));
        }
    }
}

static void
test_traps (void)
{
  check ("SpO2|SaO2|EtCO2|O2_Masimo|DC3|Heart Rate|M1|A2|EEG A1-A2|C4-M1 (Imp)|Leg 1|LLEGEMG|EMG "
         "RAT|Arm EMG|Masseter-L|Integral EMG|InterEMG|ECG1-ECG2|Snore",
         "||||||");
}

static void
test_derives_once (void)
{
  g_autoptr (HlMontage) montage = make ("M1|M2|C3|C4", NULL);

  check ("F4|C4|O2|E1|E2|M1|M2|Chin1|Chin2", "F4-M1|C4-M1|O2-M1|E1-M2|E2-M1||Chin1-Chin2");
  check ("C4-M1|M1|M2", "|C4-M1|||||");
  check ("C3-M2|C4-M1", "|C4-M1|||||");
  check_sample (montage, 0, 30);
}

static void
test_reversed_pair (void)
{
  g_autoptr (HlMontage) montage = make ("M1:C4", NULL);

  check_sample (montage, 0, -10);
}

static void
test_choice_overrides (void)
{
  g_autoptr (HlMontageChoice) choice = hl_montage_choice_new ();
  g_autoptr (HlMontage) montage = NULL;

  choice->leads[HL_ROLE_CENTRAL] =
      (HlLeadChoice){ g_strdup ("B"), TRUE, NULL, g_strdup ("C"), 30, 50 };
  montage = make ("C4-M1|B|C", choice);
  check_sample (montage, 0, -20);
  hl_assert_contains (hl_montage_get_name_at (montage, HL_ROLE_CENTRAL, 40), "C");
  check_sample (montage, 40, -30);
  check_sample (montage, 55, -20);
}

static void
test_default_follows_the_channels (void)
{
  g_autoptr (HlMontageChoice) choice = hl_montage_choice_new ();
  g_autoptr (HlMontage) montage = make ("A|B", NULL);

  choice->leads[HL_ROLE_CENTRAL].derivation = g_strdup ("B-A");
  g_assert_true (hl_montage_choice_save_default (choice, hl_montage_get_recording (montage), NULL));
  check ("A|B", "|B-A|||||");
  check ("A|B|X", "||||||");
}

static void
test_no_eeg_lists_the_channels (void)
{
  g_autoptr (HlMontage) montage = make ("Flow|SpO2", NULL);
  g_autoptr (GError) error = NULL;

  g_assert_null (hl_measure (montage, NULL, &error));
  g_assert_error (error, HL_ERROR, HL_ERROR_NO_EEG);
  hl_assert_contains (error->message, "Flow, SpO2");
  hl_assert_contains (error->message, "--lead");
}

static void
test_implausible_unit_drops_amplitude_rules (void)
{
  g_autoptr (HlMontageChoice) choice = hl_montage_choice_new ();
  g_autofree char *path = hl_test_write_demo ("night", 0.1, 1);
  g_autoptr (HlMeasurements) as_written = hl_test_measure (path), in_volts = NULL,
                             overridden = NULL;
  enum
  {
    UNITS = 256 + 7 * (16 + 80)
  };

  hl_test_patch_file (path, UNITS, "V       V       V       ");
  in_volts = hl_test_measure (path);
  for (HlRole role = 0; role < HL_N_EEG_ROLES; role++)
    choice->leads[role].unit = g_strdup ("uV");
  overridden = hl_measurements_load (path, choice, NULL, NULL);
  g_assert_null (in_volts->candidates[HL_EVENT_SLOW_WAVE]);
  g_assert_nonnull (hl_montage_get_warnings (in_volts->montage)[0]);
  g_assert_cmpuint (overridden->candidates[HL_EVENT_SLOW_WAVE]->len, ==,
                    as_written->candidates[HL_EVENT_SLOW_WAVE]->len);
}

static void
test_nox_export (void)
{
  g_autofree char *path = hl_test_shared_path ("formats/edf/rsleep_nox_a1.edf");
  g_autoptr (HlMeasurements) measurements = path != NULL ? hl_test_measure (path) : NULL;
  g_autofree char *found = path != NULL ? describe (measurements->montage) : NULL;

  if (path == NULL)
    return;
  g_assert_cmpstr (found, ==, "F4-M1|C4-M1|O2-M1|E1-M2|E2-M1||1-F");
  g_assert_true (hl_montage_get_lead (measurements->montage, HL_ROLE_CENTRAL)->in_microvolts);
}

int
main (int argc, char **argv)
{
  hl_test_init (&argc, &argv);

  HL_TEST_ADD ("montage", spellings);
  HL_TEST_ADD ("montage", traps);
  HL_TEST_ADD ("montage", derives_once);
  HL_TEST_ADD ("montage", reversed_pair);
  HL_TEST_ADD ("montage", choice_overrides);
  HL_TEST_ADD ("montage", default_follows_the_channels);
  HL_TEST_ADD ("montage", no_eeg_lists_the_channels);
  HL_TEST_ADD ("montage", implausible_unit_drops_amplitude_rules);
  HL_TEST_ADD ("montage", nox_export);
  return g_test_run ();
}
