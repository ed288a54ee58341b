/* Reads a number as people type it, and refuses to guess. */
#include "model/error.h"
#include "model/i18n.h"
#include "model/number.h"

#include <locale.h>
#include <math.h>

#define DIGITS "0123456789"

/* Spellings after normalise(), which has removed spaces and the dots between units. */
static const struct {
  const char *unit, *typed;
  double factor;
} conversions[] = {
    {"m", "km", 1000},      {"m", "cm", 0.01},      {"m", "mm", 0.001},
    {"m", "ft", 0.3048},    {"m", "yd", 0.9144},    {"m", "mi", 1609.344},
    {"mm", "cm", 10},       {"mm", "m", 1000},      {"mm", "in", 25.4},
    {"m²", "km2", 1e6},     {"m²", "ha", 1e4},      {"V", "kv", 1000},
    {"kV", "v", 0.001},     {"kA", "a", 0.001},     {"Ω", "kohm", 1000},
    {"Ω·m", "kohmm", 1000}, {"Ω·m", "ohmcm", 0.01}, {"Ω/km", "ohm/m", 1000},
    {"h", "min", 1.0 / 60}, {"h", "d", 24},         {"/yr", "days", 1},
    {"m", "metre", 1},      {"m", "metres", 1},     {"m", "meter", 1},
    {"m", "meters", 1},     {"m", "mètres", 1},     {"m", "metros", 1},
    {"m", "kms", 1000},     {"m", "feet", 0.3048},  {"m", "miles", 1609.344},
    {NULL, "%", 0.01},
};

/* Lower case, with ASCII for what people paste: the minus sign, raised digits, × and Ω. */
static char *
normalise(const char *text)
{
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_autoptr(GString) marked = g_string_new(valid);

  /* Compatibility normalisation lowers raised digits, so a power of ten is marked first. */
  static const char *const powers[] = {"⁻", "⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  for (gsize i = 0; i < G_N_ELEMENTS(powers); i++) {
    g_autofree char *power = g_strconcat("10", powers[i], NULL);
    g_autofree char *caret = g_strconcat("10^", powers[i], NULL);
    g_string_replace(marked, power, caret, 0);
  }
  g_autofree char *plain = g_utf8_normalize(marked->str, -1, G_NORMALIZE_ALL_COMPOSE);
  g_autofree char *lower = g_utf8_strdown(plain, -1);
  GString *result = g_string_new(g_strstrip(lower));

  static const char *const replacements[][2] = {
      {"−", "-"}, {"×", "x"}, {"*", "x"}, {"ω", "ohm"}, {"ohms", "ohm"}, {"·", ""}, {"’", "'"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(replacements); i++)
    g_string_replace(result, replacements[i][0], replacements[i][1], 0);
  return g_string_free(result, FALSE);
}

static char *
without(const char *text, const char *unwanted)
{
  GString *kept = g_string_new(NULL);
  for (const char *c = text; *c; c++)
    if (!strchr(unwanted, *c))
      g_string_append_c(kept, *c);
  return g_string_free(kept, FALSE);
}

/* Whether @text is digits in groups of three, with one and the same separator between them. */
static gboolean
is_grouped(const char *text, gsize length)
{
  const gsize first = strspn(text, DIGITS);

  if (first >= length)
    return TRUE;
  if (first == 0 || first > 3 || text[0] == '0' || (length - first) % 4 != 0)
    return FALSE;
  for (gsize i = first; i < length; i += 4)
    if (text[i] != text[first] || strspn(text + i + 1, DIGITS) != 3)
      return FALSE;
  return TRUE;
}

/* The mantissa with @point as its decimal separator, in C's spelling; NULL if it cannot be so. */
static char *
read_with_point(const char *mantissa, char point)
{
  const char *fraction = strchr(mantissa, point);
  const gsize whole_length = fraction ? (gsize)(fraction - mantissa) : strlen(mantissa);

  if (!is_grouped(mantissa, whole_length) ||
      (fraction && fraction[1 + strspn(fraction + 1, DIGITS)]))
    return NULL;
  return g_strdelimit(without(mantissa, point == '.' ? ", '" : ". '"), ",", '.');
}

/* Reads "e-3" or "x10^-3" at the start of @text, if it is there, and gives the rest. */
static const char *
read_exponent(const char *text, int *exponent)
{
  const char *start = NULL;
  if (text[0] == 'e')
    start = text + 1;
  else if (g_str_has_prefix(text, "x10^"))
    start = text + 4;
  if (!start || !g_ascii_isdigit(start[start[0] == '-' || start[0] == '+']))
    return text;

  char *end = NULL;
  const gint64 power = g_ascii_strtoll(start, &end, 10);
  *exponent = (int)CLAMP(power, -9999, 9999);
  return end;
}

/* What the typed unit is worth in the field's unit, or NAN. */
static double
unit_factor(const char *typed, const char *unit)
{
  const char *spellings[] = {"", unit ? unit : "", sl_translate(unit)};
  g_autofree char *bare = without(typed, ".-");

  for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++) {
    g_autofree char *own = normalise(spellings[i]);
    if (g_str_equal(i == 0 ? typed : bare, own) && (i == 0 || *own))
      return 1;
  }
  for (gsize i = 0; i < G_N_ELEMENTS(conversions); i++)
    if (g_strcmp0(conversions[i].unit, unit) == 0 && g_str_equal(conversions[i].typed, bare))
      return conversions[i].factor;
  return NAN;
}

static double
scaled(const char *mantissa, int exponent, double factor)
{
  g_autofree char *text = g_strdup_printf("%se%d", mantissa, exponent);
  const double value = g_ascii_strtod(text, NULL) * factor;
  char rounded[G_ASCII_DTOSTR_BUF_SIZE];

  if (fabs(factor) == 1)
    return value + 0.0; /* no negative zero */
  /* 1.1 km is 1100 m, not 1100.0000000000002. */
  return g_ascii_strtod(g_ascii_formatd(rounded, sizeof rounded, "%.14g", value), NULL);
}

gboolean
sl_number_read(const char *text, const char *unit, SlNumberReadings *readings, GError **error)
{
  g_autofree char *shown = sl_text_excerpt(text);
  g_autofree char *normal = normalise(text);
  const char *start = normal + (normal[0] == '-' || normal[0] == '+');
  const double sign = normal[0] == '-' ? -1 : 1;
  const gboolean is_bare_power = g_str_has_prefix(start, "10^");
  const gsize length = is_bare_power ? 0 : strspn(start, DIGITS ".,' ");

  g_autofree char *mantissa = is_bare_power ? g_strdup("1") : g_strstrip(g_strndup(start, length));
  g_autofree char *tail = g_strconcat(is_bare_power ? "x" : "", start + length, NULL);
  g_autofree char *compact_tail = without(tail, " ");
  g_autofree char *with_dot = read_with_point(mantissa, '.');
  g_autofree char *with_comma = read_with_point(mantissa, ',');
  if (!strpbrk(mantissa, DIGITS) || (!with_dot && !with_comma)) {
    g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX, _("“%s” is not a number"), shown);
    return FALSE;
  }

  int exponent = 0;
  const double factor = sign * unit_factor(read_exponent(compact_tail, &exponent), unit);
  if (isnan(factor)) {
    if (unit)
      g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX, _("“%s” is not a number of %s"), shown,
                  sl_translate(unit));
    else
      g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX, _("“%s” is not a number"), shown);
    return FALSE;
  }

  *readings = (SlNumberReadings){with_dot ? scaled(with_dot, exponent, factor) : NAN,
                                 with_comma ? scaled(with_comma, exponent, factor) : NAN};
  if (isinf(readings->by_point) || isinf(readings->by_comma)) {
    g_set_error(error, SL_ERROR, SL_ERROR_INVALID, _("“%s” is too large"), shown);
    return FALSE;
  }
  return TRUE;
}

gboolean
sl_number_refuse_ambiguous(const char *text, SlNumberReadings both, GError **error)
{
  g_autofree char *shown = sl_text_excerpt(text);

  g_set_error(error, SL_ERROR, SL_ERROR_AMBIGUOUS, _("“%s” could be %s or %s"), shown,
              sl_number_input(fmin(both.by_point, both.by_comma)).text,
              sl_number_input(fmax(both.by_point, both.by_comma)).text);
  return FALSE;
}

gboolean
sl_number_parse(const char *text, const char *unit, double readings[2], GError **error)
{
  SlNumberReadings both;

  if (!sl_number_read(text, unit, &both, error))
    return FALSE;
  readings[0] = fmin(both.by_point, both.by_comma);
  readings[1] = fmax(both.by_point, both.by_comma);
  /* Where the point is the decimal separator, nobody means a thousand by 1.000. */
  if (readings[0] != readings[1] && !strchr(text, ',') && localeconv()->decimal_point[0] == '.')
    readings[0] = readings[1] = both.by_point;
  return readings[0] == readings[1] || sl_number_refuse_ambiguous(text, both, error);
}
