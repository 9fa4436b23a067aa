#include "io/hl-coding.h"

#include "io/hl-text.h"

#include <math.h>

#define MAX_WORD_LENGTH 64
#define MAX_LEGEND_LENGTH 4096

static const char *const words[] = {
  [HL_STAGE_W] = "w|wake|wk|awake|wakefulness|waking|s0|eveil|veille|wach|veglia|vigilia",
  [HL_STAGE_N1] = "n1|s1|nrem1|nonrem1|nr1",
  [HL_STAGE_N2] = "n2|s2|nrem2|nonrem2|nr2",
  [HL_STAGE_N3] = "n3|n4|s3|s4|nrem3|nrem4|nonrem3|nonrem4|nr3|nr4|sws",
  [HL_STAGE_R] = "r|rem|sp|paradoxal|sommeilparadoxal",
  [HL_STAGE_NONE] = ("u|uns|unscored|notscored|nostage|unknown|undefined|na|nan|none|ns|l|a|art|"
                     "artefact|artifact|m|mt|mvt|movement|movementtime|disconnected|noncote"),
};

static const struct
{
  const char *name;
  const char *pairs;
} codings[] = {
  { "yasa", "0=W 1=N1 2=N2 3=N3 4=R -1=? -2=? 6=? 7=? 8=? 9=?" },
  { "nsrr", "0=W 1=N1 2=N2 3=N3 4=N3 5=R -1=? -2=? 6=? 7=? 8=? 9=?" },
  { "eesm", "1=W 2=R 3=N1 4=N2 5=N3 6=? 7=? 8=?" },
  { "dreams", "5=W 4=R 3=N1 2=N2 1=N3 0=N3 -1=? -2=? -3=?" },
  { "scoringhero", "1=W -1=N1 -2=N2 -3=N3 0=R" },
  { "alice", "11=W 12=N1 13=N2 14=N3 15=R 10=?" },
};

/* "Sleep stage 2" and "Stage 2 sleep" leave "2", and count as named. */
static char *
strip_stage_words (const char *text, gboolean *named)
{
  g_autofree char *folded = hl_text_fold (text);
  g_auto (GStrv) tokens = g_strsplit (folded, " ", -1);
  GString *rest = g_string_new (NULL);

  for (char **token = tokens; *token != NULL; token++)
    if (hl_text_is_in_list (*token, "sleep|stage|stade|stadium|sleepstage"))
      *named = TRUE;
    else if (g_str_has_prefix (*token, "stage"))
      {
        *named = TRUE;
        g_string_append (rest, *token + strlen ("stage"));
      }
    else
      g_string_append (rest, *token);
  return g_string_free (rest, FALSE);
}

gboolean
hl_stage_from_word (const char *text, HlStage *stage)
{
  g_autofree char *word = NULL;
  gboolean named = FALSE;

  if (hl_stage_from_string (text, stage))
    return TRUE;
  if (strlen (text) > MAX_WORD_LENGTH)
    return FALSE;

  word = strip_stage_words (text, &named);
  if (named && hl_text_is_in_list (word, "0|1|2|3|4"))
    {
      *stage = MIN (*word - '0', HL_STAGE_N3);
      return TRUE;
    }
  for (*stage = 0; *stage < HL_STAGE_NONE; (*stage)++)
    if (hl_text_is_in_list (word, words[*stage]))
      return TRUE;
  return hl_text_is_in_list (word, words[HL_STAGE_NONE])
         || (*word == '\0' && g_str_has_suffix (text, "?"));
}

int
hl_code_from_text (const char *text)
{
  const double code = hl_text_to_number (text);

  return code >= HL_MIN_CODE && code <= HL_MAX_CODE && code == floor (code)
             ? (int) code - HL_MIN_CODE
             : -1;
}

const char *
hl_coding_get_name (guint index)
{
  return index < G_N_ELEMENTS (codings) ? codings[index].name : NULL;
}

const char *
hl_coding_get_pairs (const char *name)
{
  for (guint i = 0; i < G_N_ELEMENTS (codings); i++)
    if (g_ascii_strcasecmp (name, codings[i].name) == 0)
      return codings[i].pairs;
  return NULL;
}

static guint
find_pairs (HlCoding *self, const char *text, const char *pattern)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  guint n_found = 0;

  *self = (HlCoding){ 0 };
  for (g_regex_match (regex, text, 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL))
    {
      g_autofree char *number = g_match_info_fetch_named (match, "code");
      g_autofree char *word = g_match_info_fetch_named (match, "word");
      const int code = hl_code_from_text (number);

      if (code >= 0 && !self->known[code] && hl_stage_from_word (word, &self->stage[code]))
        {
          self->known[code] = TRUE;
          n_found++;
        }
    }
  return n_found;
}

#define CODE "(?<![\\w.-])(?<code>-?\\d+)(?![\\w.]\\w)"
#define WORD "(?<word>(?:sleep )?stage \\w+|\\pL\\w*|\\?)"
#define MEANS "[ \\t]*(?:[=:]|->)?[ \\t]*"

guint
hl_coding_parse (HlCoding *self, const char *text)
{
  const char *pairs = hl_coding_get_pairs (text);
  g_autofree char *legend = g_utf8_make_valid (text, MIN (strlen (text), MAX_LEGEND_LENGTH));
  const guint n_code_first = find_pairs (self, pairs != NULL ? pairs : legend, CODE MEANS WORD);
  HlCoding word_first;
  const guint n_word_first = find_pairs (&word_first, legend, WORD MEANS CODE);

  if (n_word_first > n_code_first)
    *self = word_first;
  return MAX (n_code_first, n_word_first);
}

static gboolean
covers (HlCoding *self, const char *name, const gboolean *used)
{
  hl_coding_parse (self, name);
  for (int code = 0; code < HL_N_CODES; code++)
    if (used[code] && !self->known[code])
      return FALSE;
  return TRUE;
}

gboolean
hl_coding_propose (HlCoding *self, const gboolean *used, gboolean among_words)
{
  const gboolean *has = used - HL_MIN_CODE;

  /* Beside W and R, numbers are those of Rechtschaffen and Kales. */
  if (among_words)
    return covers (self, "nsrr", used);
  if (has[5])
    return (has[0] || !has[4]) && covers (self, "nsrr", used);
  if (has[-3])
    return covers (self, "scoringhero", used);
  return covers (self, "yasa", used) || covers (self, "alice", used);
}

char *
hl_coding_describe (const HlCoding *self, const gboolean *used)
{
  GString *text = g_string_new (NULL);

  for (int code = 0; code < HL_N_CODES; code++)
    if (used[code])
      {
        g_string_append_printf (text, "%s%d", text->len > 0 ? ", " : "", code + HL_MIN_CODE);
        if (self != NULL)
          g_string_append_printf (text, "=%s", hl_stage_to_string (self->stage[code]));
      }
  return g_string_free (text, FALSE);
}
