#include "formats/words/words.h"

#include "model/i18n.h"
#include "model/number.h"

#include <math.h>

static const struct {
  const char *symbol, *spellings;
  double metres;
} length_units[] = {
    {"m",
     "m|ml|lm|mt|mts|mtr|mtrs|metre|metres|meter|meters|metro|metros|linear m|linear metres|linear "
     "meters|metres lineaires|metros lineares|metros lineales",
     1},
    {"km",
     "km|kms|kilometre|kilometres|kilometer|kilometers|kilometro|kilometros|quilometro|quilometros|"
     "route km",
     1000},
    {"ft",
     "ft|fts|feet|foot|lf|lft|lin ft|linear ft|linear feet|linear foot|us ft|us survey "
     "feet|pied|pieds|pes|pies",
     0.3048},
    {"kft", "kft|kf|kilofeet", 304.8},
    {"yd", "yd|yds|yard|yards", 0.9144},
    {"mi", "mi|mile|miles|route miles|milha|milhas|milla|millas", 1609.344},
    {"cm", "cm", 0.01},
    {"mm", "mm", 0.001},
};

char *
sl_words_fold(const char *text)
{
  g_autofree char *plain =
      g_str_is_ascii(text) ? g_strdup(text) : g_utf8_normalize(text, -1, G_NORMALIZE_ALL);
  GString *out = g_string_new(" ");
  gunichar before = ' ';

  for (const char *c = plain ? plain : ""; *c; c = g_utf8_next_char(c)) {
    const gunichar letter = g_utf8_get_char(c);
    if (g_unichar_ismark(letter))
      continue;
    /* belowGround is two words. */
    if ((!g_unichar_isalnum(letter) || (g_unichar_isupper(letter) && g_unichar_islower(before))) &&
        out->str[out->len - 1] != ' ')
      g_string_append_c(out, ' ');
    if (g_unichar_tolower(letter) == 0x153) /* œ, which no normal form takes apart */
      g_string_append(out, "oe");
    else if (g_unichar_isalnum(letter))
      g_string_append_unichar(out, g_unichar_tolower(letter));
    before = letter;
  }
  if (out->str[out->len - 1] != ' ')
    g_string_append_c(out, ' ');
  return g_string_free(out, FALSE);
}

gboolean
sl_words_are_among(const char *folded, const char *list)
{
  const gsize length = strlen(folded) < 2 ? 0 : strlen(folded) - 2;

  for (const char *start = list; *start; start += *start == '|') {
    const gsize own = strcspn(start, "|");
    if (own == length && memcmp(start, folded + 1, own) == 0)
      return TRUE;
    start += own;
  }
  return FALSE;
}

char *
sl_name_key(const char *name)
{
  /* Most ids are of this kind, and a large table has many. */
  if (!name[strspn(name, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "-_./")])
    return g_ascii_strdown(name, -1);

  g_autofree char *lower = g_utf8_casefold(name, -1),
                  *composed = g_utf8_normalize(lower, -1, G_NORMALIZE_NFKC);
  GString *key = g_string_new(NULL);
  gboolean is_after_space = FALSE;

  for (const char *c = composed ? composed : ""; *c; c = g_utf8_next_char(c)) {
    const gunichar letter = g_utf8_get_char(c);
    if (g_unichar_type(letter) == G_UNICODE_FORMAT)
      continue;
    if (!g_unichar_isspace(letter))
      g_string_append_unichar(is_after_space && key->len ? g_string_append_c(key, ' ') : key,
                              g_unichar_type(letter) == G_UNICODE_DASH_PUNCTUATION ? '-'
                              : letter == 0x2019                                   ? '\''
                                                                                   : letter);
    is_after_space = g_unichar_isspace(letter);
  }
  return g_string_free(key, FALSE);
}

int
sl_truth_of(const char *text)
{
  g_autofree char *folded = sl_words_fold(text);

  if (sl_words_are_among(folded, "true|yes|y|1|x|oui|vrai|sim|verdadeiro|si|verdadero"))
    return TRUE;
  return g_str_equal(folded, " ") ||
                 sl_words_are_among(
                     folded, "false|no|n|0|none|n "
                             "a|non|faux|aucun|aucune|nao|falso|nenhum|nenhuma|ninguno|ninguna")
             ? FALSE
             : SL_NO_CHOICE;
}

gboolean
sl_is_placeholder(const char *text)
{
  enum { LONGEST = 20 };

  if (strlen(text) > LONGEST || strpbrk(text, G_CSET_DIGITS))
    return FALSE;

  g_autofree char *folded = sl_words_fold(text);
  return (g_str_equal(folded, " ") ||
          sl_words_are_among(
              folded,
              "n a|na|n d|nd|n c|nc|n k|s o|s d|tbd|tbc|tba|null|nil|unk|unknown|not known|not "
              "applicable|"
              "not available|not measured|no data|pending|inconnu|inconnue|sans objet|a definir|"
              "desconhecido|nao se aplica|desconocido|no aplica|por definir|sin datos"));
}

const char *
sl_length_unit_of(const char *text)
{
  g_autofree char *folded = sl_words_fold(text);

  if (g_strv_contains((const char *const[]){"'", "’", "′", NULL}, text))
    return "ft";
  for (gsize i = 0; i < G_N_ELEMENTS(length_units); i++)
    if (sl_words_are_among(folded, length_units[i].spellings))
      return length_units[i].symbol;
  return NULL;
}

double
sl_length_unit_m(const char *symbol)
{
  for (gsize i = 0; i < G_N_ELEMENTS(length_units); i++)
    if (g_strcmp0(symbol, length_units[i].symbol) == 0)
      return length_units[i].metres;
  return NAN;
}

char *
sl_quote_some(const GPtrArray *texts)
{
  enum { MOST = 40 };
  GString *list = g_string_new(NULL);

  for (guint i = 0; i < MIN(texts->len, MOST); i++) {
    g_autofree char *shown = sl_text_excerpt(texts->pdata[i]);
    g_string_append_printf(list, i ? ", “%s”" : "“%s”", shown);
  }
  if (texts->len > MOST)
    g_string_append_printf(list, _(" and %u more"), texts->len - MOST);
  return g_string_free(list, FALSE);
}
