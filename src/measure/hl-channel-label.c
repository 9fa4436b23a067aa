#include "measure/hl-channel-label.h"

#include "io/hl-text.h"

#define SECOND_CHOICE 20
#define LAST_CHOICE 40

typedef struct
{
  const char *name;
  HlRole role;
  HlHeadSide side;
} Electrode;

#define LEFT(name, role)                                                                           \
  {                                                                                                \
    name, HL_ROLE_##role, HL_HEAD_LEFT                                                             \
  }
#define RIGHT(name, role)                                                                          \
  {                                                                                                \
    name, HL_ROLE_##role, HL_HEAD_RIGHT                                                            \
  }
#define MIDDLE(name, role)                                                                         \
  {                                                                                                \
    name, HL_ROLE_##role, HL_HEAD_MIDDLE                                                           \
  }

/* Within a role, the best first. Those without a role are mastoids. */
static const Electrode electrodes[] = {
  RIGHT ("f4", FRONTAL),
  LEFT ("f3", FRONTAL),
  MIDDLE ("fz", FRONTAL),
  RIGHT ("f2", FRONTAL),
  LEFT ("f1", FRONTAL),
  MIDDLE ("fpz", FRONTAL),
  RIGHT ("fp2", FRONTAL),
  LEFT ("fp1", FRONTAL),
  RIGHT ("af8", FRONTAL),
  LEFT ("af7", FRONTAL),
  RIGHT ("f8", FRONTAL),
  LEFT ("f7", FRONTAL),
  RIGHT ("c4", CENTRAL),
  LEFT ("c3", CENTRAL),
  MIDDLE ("cz", CENTRAL),
  RIGHT ("c2", CENTRAL),
  LEFT ("c1", CENTRAL),
  RIGHT ("o2", OCCIPITAL),
  LEFT ("o1", OCCIPITAL),
  RIGHT ("02", OCCIPITAL),
  LEFT ("01", OCCIPITAL),
  MIDDLE ("oz", OCCIPITAL),
  MIDDLE ("pz", OCCIPITAL),
  RIGHT ("p4", OCCIPITAL),
  LEFT ("p3", OCCIPITAL),
  LEFT ("e1", EOG_LEFT),
  LEFT ("loc", EOG_LEFT),
  LEFT ("leog", EOG_LEFT),
  LEFT ("eogl", EOG_LEFT),
  LEFT ("eog1", EOG_LEFT),
  LEFT ("eogleft", EOG_LEFT),
  LEFT ("lefteog", EOG_LEFT),
  LEFT ("eogg", EOG_LEFT),
  RIGHT ("e2", EOG_RIGHT),
  RIGHT ("roc", EOG_RIGHT),
  RIGHT ("reog", EOG_RIGHT),
  RIGHT ("eogr", EOG_RIGHT),
  RIGHT ("eog2", EOG_RIGHT),
  RIGHT ("eogright", EOG_RIGHT),
  RIGHT ("righteog", EOG_RIGHT),
  RIGHT ("eogd", EOG_RIGHT),
  LEFT ("m1", NONE),
  RIGHT ("m2", NONE),
  LEFT ("a1", NONE),
  RIGHT ("a2", NONE),
  LEFT ("tp9", NONE),
  RIGHT ("tp10", NONE),
};

#define LINKED_MASTOIDS "m1m2|a1a2|m2m1|a2a1|a12|m12|lm|a|m"
#define TEMPORAL_ELECTRODES "t3|t4|t5|t6|t7|t8|p7|p8"
static const char *const common_references[] = { "", "ref", "avg", "av", "le", "cz", "fpz", "fz" };

static const HlChannelLabel unknown = { .role = HL_ROLE_NONE, .common = "" };

static const Electrode *
find_electrode (const char *name, gsize length)
{
  for (guint i = 0; i < G_N_ELEMENTS (electrodes); i++)
    if (strlen (electrodes[i].name) == length && strncmp (electrodes[i].name, name, length) == 0)
      return &electrodes[i];
  return NULL;
}

static HlChannelLabel
describe (const Electrode *electrode)
{
  return (HlChannelLabel){ .role = electrode->role,
                           .rank = electrode - electrodes,
                           .is_mastoid = electrode->role == HL_ROLE_NONE,
                           .side = electrode->side,
                           .common = "" };
}

static gboolean
is_eye (const Electrode *electrode)
{
  return electrode->role == HL_ROLE_EOG_LEFT || electrode->role == HL_ROLE_EOG_RIGHT;
}

/* @rest is all that follows the first electrode, and has to be a reference as a whole. */
static gboolean
parse_pair (const Electrode *first, const char *rest, HlChannelLabel *label)
{
  const Electrode *second = find_electrode (rest, strlen (rest));

  *label = describe (first);
  for (guint i = 0; i < G_N_ELEMENTS (common_references); i++)
    if (g_str_equal (rest, common_references[i]))
      {
        label->common = common_references[i];
        /* A bare "01" is a number. */
        return *rest != '\0' || first->name[0] != '0';
      }

  if (label->is_mastoid && second != NULL && second->role != HL_ROLE_NONE)
    {
      *label = describe (second);
      label->reversed = TRUE;
      label->reference = HL_REFERENCE_MASTOID;
    }
  else if (label->is_mastoid)
    return FALSE;
  else if (hl_text_is_in_list (rest, LINKED_MASTOIDS)
           || (second != NULL && second->role == HL_ROLE_NONE))
    label->reference = HL_REFERENCE_MASTOID;
  else if (second == NULL || second->role != first->role || !is_eye (first))
    {
      label->reference = HL_REFERENCE_BIPOLAR;
      if (second != NULL && is_eye (first) && is_eye (second))
        label->role = HL_ROLE_EOG;
      return second != NULL || hl_text_is_in_list (rest, TEMPORAL_ELECTRODES);
    }
  return TRUE;
}

static gboolean
parse_electrodes (const char *name, HlChannelLabel *label)
{
  for (gsize length = strlen (name); length > 0; length--)
    {
      const Electrode *first = find_electrode (name, length);

      if (first != NULL && parse_pair (first, name + length, label))
        return TRUE;
    }
  return FALSE;
}

static HlChannelLabel
make_ready (HlRole role, guint rank, gboolean is_guess)
{
  return (HlChannelLabel){ .role = role,
                           .rank = rank,
                           .reference = HL_REFERENCE_BIPOLAR,
                           .common = "",
                           .is_guess = is_guess };
}

static HlChannelLabel
parse_chin (const char *name, const char *folded)
{
  static const char *const words[] = { "chin", "submental", "mentalis", "menton", "kinn" };
  HlChannelLabel single = make_ready (HL_ROLE_CHIN, 0, FALSE);

  single.reference = HL_REFERENCE_COMMON;
  if (hl_text_is_in_list (name,
                          "chin1|chin2|chin3|chinl|chinr|china|chinz|lchin|rchin|cchin|chinctr"))
    return single;
  if (hl_text_is_in_list (folded, "1|2|f"))
    {
      single.is_guess = TRUE;
      return single;
    }
  for (guint i = 0; i < G_N_ELEMENTS (words); i++)
    if (strstr (name, words[i]) != NULL && strstr (name, "machin") == NULL
        && strstr (folded, "imp") == NULL)
      return make_ready (HL_ROLE_CHIN, 0, FALSE);
  if (hl_text_is_in_list (folded, "1 f|2 f|1 2|emg1 emg2|lower left upper"))
    return make_ready (HL_ROLE_CHIN, 1 + g_str_equal (folded, "1 2"), FALSE);
  return unknown;
}

static HlChannelLabel
parse_whole_name (const char *name)
{
  static const struct
  {
    const char *names;
    HlRole role;
    guint rank;
    gboolean is_guess;
  } whole_names[] = {
    { "eeg|eeg3|eegsec|eeg2|eeg1", HL_ROLE_CENTRAL, LAST_CHOICE, TRUE },
    { "eoghorizontal|horizontaleog|heog|eogh|eog", HL_ROLE_EOG, 0, FALSE },
    { "veog|eogv|eogvertical", HL_ROLE_EOG, LAST_CHOICE, TRUE },
    { "emg|emg1|emg2|emg3|lemg|remg|emgaux1|x1", HL_ROLE_CHIN, SECOND_CHOICE, TRUE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (whole_names); i++)
    {
      const int place = hl_text_find_in_list (name, whole_names[i].names);

      if (place >= 0)
        return make_ready (whole_names[i].role, whole_names[i].rank + place,
                           whole_names[i].is_guess);
    }
  return unknown;
}

static char *
join_without (const char *folded, const char *dropped)
{
  g_auto (GStrv) tokens = g_strsplit (folded, " ", -1);
  GString *joined = g_string_new (NULL);

  for (char **token = tokens; *token != NULL; token++)
    if (!hl_text_is_in_list (*token, dropped))
      g_string_append (joined, *token);
  return g_string_free (joined, FALSE);
}

HlChannelLabel
hl_channel_label_parse (const char *text)
{
  g_autofree char *folded = hl_text_fold (text);
  g_autofree char *whole = join_without (folded, "psg");
  g_autofree char *bare = join_without (folded, "psg|eeg|eog|emg");
  HlChannelLabel label = unknown;

  /* The electrode's name wins over the type before it, which may also be part of it: "EOG L". */
  if (parse_electrodes (bare, &label) || parse_electrodes (whole, &label))
    return label;
  label = parse_chin (bare, folded);
  return label.role != HL_ROLE_NONE ? label : parse_whole_name (whole);
}
