/* UDUNITS does the arithmetic. It knows neither flashes nor French, takes “a” for the are, and
 * reads “/km² yr” as years per km², so the text is first spelt in its way. */
#include "map/unit.h"

#include "formats/words/words.h"

#include <locale.h>
#include <math.h>
#include <udunits2.h>

enum { MOST_BYTES = 120 };

static const struct {
  const char *words, *spelling;
  int period;
} spellings[] = {
    {"year|years|yr|yrs|y|a|annum|an|ans|annee|ano|anos|anno|jahr", "(365.25 day)", SL_PER_YEAR},
    {"month|months|mon|mo|mois|mes", "(30.4375 day)", SL_PER_MONTH},
    {"day|days|d|jour|dia|tag", "day", SL_PER_DAY},
    {"decade", "(3652.5 day)", SL_NO_CHOICE},
    {"flash|flashes|fl|stroke|strokes|strike|strikes|event|events|count|counts|number|no|n|of|to|"
     "ground|cloud|cg|total|lightning|eclairs|impacts|coups|arcs|descargas|rayos|raios|relampagos|"
     "blitze",
     "count", SL_NO_CHOICE},
    {"km|kilometre|kilometres", "km", SL_NO_CHOICE},
    {"sqkm", "km2", SL_NO_CHOICE},
    {"sqmi", "mi2", SL_NO_CHOICE},
    {"ohm|ohms", "ohm", SL_NO_CHOICE},
    {"m|metre|metres|metro", "m", SL_NO_CHOICE},
    {"ohmm|ohmmeter|ohmmetre", "ohm m", SL_NO_CHOICE},
    {"mho", "S", SL_NO_CHOICE},
    {"mmho|mmhos", "mS", SL_NO_CHOICE},
};

/* Patterns and their replacements, in this order. */
static const char *const rewritings[][2] = {
    {"−", "-"},
    {"[_·⋅∙]|\\. ", " "},
    {"#", "count"},
    {"Ω", "ohm "},
    {"μ", "u"},
    {"\\^[({](-?\\d)[)}]", "^\\1"},
    {"\\bsq(?:uare)?\\b\\.?[ -]*(\\p{L}+)", "\\g<1>2"},
    {"(\\p{L}+) (?:squared|carrés?|cuadrados?|quadrados?)", "\\g<1>2"},
    {"\\b(?:(?:and|et|und) )?(?:per|par|por|pro)\\b|\\b(?:and|et|und)\\b", "/"},
    {"ohm [-.* ]+", "ohm "},
};

static gboolean
spell_word(const GMatchInfo *match, GString *out, gpointer data)
{
  SlUnit *unit = data;
  g_autofree char *word = g_match_info_fetch(match, 0), *folded = sl_words_fold(word);

  for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++) {
    if (sl_words_are_among(folded, spellings[i].words)) {
      unit->period = spellings[i].period == SL_NO_CHOICE ? unit->period : spellings[i].period;
      g_string_append(out, spellings[i].spelling);
      return FALSE;
    }
  }
  g_string_append(out, word);
  return FALSE;
}

static char *
replaced(const char *text, const char *pattern, const char *replacement)
{
  g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
  return g_regex_replace(regex, text, -1, 0, replacement, 0, NULL);
}

/* All that stands between two strokes, or after the last, is one divisor. A number is taken only
 * before what it counts: “/yr*100” may say that the values were multiplied, or that the unit is.
 * NULL if there is such a number, or a sign that no unit has. */
static char *
spell(const char *text, SlUnit *unit)
{
  static const char sound_part[] = "^[ (]*(\\d+(\\.\\d+)?(e[-+]?\\d+|\\^-?\\d)?)?"
                                   "([ .*()-]*\\p{L}++((\\^|\\*\\*)?-?\\d)?|"
                                   " *\\(\\d+ \\p{L}++\\d?\\)\\^?-1)*[ )]*$";
  g_autoptr(GRegex) word = g_regex_new("(?!(?<=\\d)e[-+]?\\d)\\p{L}+", 0, 0, NULL);
  g_auto(GStrv) parts = g_strsplit(text, "/", -1);
  g_autoptr(GString) out = g_string_new("1");

  for (char **part = parts; *part; part++) {
    if (!g_regex_match_simple(sound_part, g_strstrip(*part), 0, 0) ||
        (part > parts && !g_regex_match(word, *part, 0, NULL)))
      return NULL;

    g_autofree char *spelt = g_regex_replace_eval(word, *part, -1, 0, 0, spell_word, unit, NULL);
    if (*spelt || part > parts)
      g_string_append_printf(out, part == parts ? " (%s)" : "/(%s)", spelt);
  }
  return g_str_is_ascii(out->str) && !strchr(out->str, '\n') ? g_strdup(out->str) : NULL;
}

/* How many of @wanted make one @unit, or NAN. */
static double
factor_to(const ut_system *system, const ut_unit *unit, const char *wanted)
{
  ut_unit *other = ut_parse(system, wanted, UT_ASCII), *ratio = ut_divide(unit, other),
          *one = ut_get_dimensionless_unit_one(system);
  cv_converter *converter = ratio ? ut_get_converter(ratio, one) : NULL;
  const double factor = converter ? cv_convert_double(converter, 1) : NAN;

  g_clear_pointer(&converter, cv_free);
  ut_free(one);
  ut_free(ratio);
  ut_free(other);
  return factor;
}

/* UDUNITS keeps its state in globals, and reads numbers by the locale. */
static void
measure(const char *spelt, SlUnit *unit)
{
  static const char *const wanted[] = {[SL_UNIT_FLASH_DENSITY] = "km-2 (365.25 day)-1",
                                       [SL_UNIT_PER_AREA] = "km-2",
                                       [SL_UNIT_RESISTIVITY] = "ohm m",
                                       [SL_UNIT_CONDUCTIVITY] = "S/m"};
  static GMutex lock;
  static ut_system *system;
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
  locale_t plain = newlocale(LC_ALL_MASK, "C", NULL), own = uselocale(plain);

  ut_set_error_message_handler(ut_ignore);
  system = system ? system : ut_read_xml(NULL);

  ut_unit *parsed = system ? ut_parse(system, spelt, UT_ASCII) : NULL;
  for (SlUnitKind kind = SL_UNIT_FLASH_DENSITY; parsed && kind < G_N_ELEMENTS(wanted); kind++) {
    const double factor = factor_to(system, parsed, wanted[kind]);
    if (isnormal(factor) && factor > 0) {
      unit->kind = kind;
      unit->factor = factor;
    }
  }
  ut_free(parsed);
  uselocale(own);
  freelocale(plain);
}

SlUnit
sl_unit_parse(const char *text)
{
  SlUnit unit = {SL_UNIT_UNKNOWN, NAN, .period = SL_NO_CHOICE};
  g_autofree char *normal =
      strlen(text) <= MOST_BYTES ? g_utf8_normalize(text, -1, G_NORMALIZE_NFKC) : NULL;
  if (!normal)
    return unit;

  g_autofree char *bare = replaced(g_strstrip(normal), "^[[(]([^][()]*)[])]$", "\\1"),
                  *rest = replaced(bare, "^(?:log_?10|lg)(?: *\\((.*)\\)| +(.*))$", "\\1\\2");
  unit.is_logarithm = !g_str_equal(rest, bare);
  for (gsize i = 0; i < G_N_ELEMENTS(rewritings); i++) {
    g_autofree char *before = rest;
    rest = replaced(before, rewritings[i][0], rewritings[i][1]);
  }

  g_autofree char *spelt = spell(rest, &unit);
  if (spelt)
    measure(spelt, &unit);
  if (unit.is_logarithm && unit.kind < SL_UNIT_RESISTIVITY)
    unit.kind = SL_UNIT_UNKNOWN;
  return unit;
}

double
sl_unit_convert(const SlUnit *unit, double value)
{
  const double plain = unit->factor * (unit->is_logarithm ? pow(10, value) : value);
  return unit->kind == SL_UNIT_CONDUCTIVITY ? 1 / plain : plain;
}
