#include "model/number.h"

#include "model/i18n.h"

#include <locale.h>
#include <math.h>

/* A number as sign, significant digits and power of ten. */
typedef struct {
  gboolean negative;
  char digits[20];
  int exponent; /* of the first digit */
} Decimal;

static Decimal
to_decimal(double value, int n_digits)
{
  Decimal decimal = {.negative = value < 0};
  char format[8], text[G_ASCII_DTOSTR_BUF_SIZE];
  gsize length = 0;

  g_snprintf(format, sizeof format, "%%.%de", n_digits - 1);
  const char *c = g_ascii_formatd(text, sizeof text, format, fabs(value));
  for (; *c != 'e'; c++)
    if (*c != '.')
      decimal.digits[length++] = *c;
  decimal.exponent = (int)g_ascii_strtoll(c + 1, NULL, 10);
  return decimal;
}

static Decimal
trimmed(Decimal decimal)
{
  for (gsize n = strlen(decimal.digits); n > 1 && decimal.digits[n - 1] == '0'; n--)
    decimal.digits[n - 1] = '\0';
  return decimal;
}

static void
append(SlNumberText *number, const char *text)
{
  g_strlcat(number->text, text, sizeof number->text);
}

/* The digits with the point after the one that counts units, taking the first as 10^@exponent. */
static SlNumberText
positional(const Decimal *decimal, int exponent, const char *point)
{
  SlNumberText number = {""};
  const int n_digits = (int)strlen(decimal->digits);

  if (decimal->negative)
    append(&number, "-");
  for (int i = MIN(exponent, 0); i < MAX(n_digits, exponent + 1); i++) {
    if (i == exponent + 1)
      append(&number, point);
    append(&number, (char[]){(char)(i >= 0 && i < n_digits ? decimal->digits[i] : '0'), '\0'});
  }
  return number;
}

static SlNumberText
typeable(const Decimal *decimal, int least_exponent, const char *point)
{
  if (decimal->exponent >= least_exponent && decimal->exponent < 15)
    return positional(decimal, decimal->exponent, point);

  SlNumberText number = positional(decimal, 0, point);
  char exponent[16];
  g_snprintf(exponent, sizeof exponent, "e%d", decimal->exponent);
  append(&number, exponent);
  return number;
}

static SlNumberText
typeset_in(const Decimal *decimal, int power)
{
  static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  SlNumberText number = positional(decimal, decimal->exponent - power, localeconv()->decimal_point);

  if (power == 0)
    return number;

  char exponent[16];
  g_snprintf(exponent, sizeof exponent, "%d", power);
  append(&number, " × 10");
  for (const char *c = exponent; *c; c++)
    append(&number, *c == '-' ? "⁻" : raised[*c - '0']);
  return number;
}

static int
usual_power(const Decimal *decimal)
{
  return decimal->exponent >= -2 && decimal->exponent < 6 ? 0 : decimal->exponent;
}

static SlNumberText
typeset(const Decimal *decimal)
{
  return typeset_in(decimal, usual_power(decimal));
}

SlNumberText
sl_number_exact(double value)
{
  g_return_val_if_fail(isfinite(value), (SlNumberText){"null"});

  /* Most inputs are whole, and printf is slow with doubles. */
  if (value == trunc(value) && fabs(value) < 1e15) {
    SlNumberText whole;
    g_snprintf(whole.text, sizeof whole.text, "%" G_GINT64_FORMAT, (gint64)value);
    return whole;
  }
  /* Any decimal of up to 15 digits survives a double, so trimming finds the short ones. */
  for (int n_digits = 15;; n_digits++) {
    const Decimal decimal = trimmed(to_decimal(value, n_digits));
    const SlNumberText number = typeable(&decimal, -4, ".");
    if (n_digits == 17 || g_ascii_strtod(number.text, NULL) == value)
      return number;
  }
}

SlNumberText
sl_number_input(double value)
{
  if (!isfinite(value))
    return (SlNumberText){""};
  const Decimal decimal = trimmed(to_decimal(value, 12));
  SlNumberText number = typeable(&decimal, -3, localeconv()->decimal_point);
  const char *comma = strchr(number.text, ',');

  /* 1,234 could be read as over a thousand, and 1,2340 cannot. */
  if (comma && strlen(comma) == 4 && fabs(value) >= 1 && fabs(value) < 1000)
    g_strlcat(number.text, "0", sizeof number.text);
  return number;
}

/* Whole numbers keep their digits rather than end in false zeros. */
static Decimal
to_shown_decimal(double value, int digits)
{
  const Decimal decimal = to_decimal(value, digits);
  const gboolean is_long_whole = decimal.exponent >= digits && decimal.exponent < 6;
  return is_long_whole ? to_decimal(round(value), decimal.exponent + 1) : decimal;
}

SlNumberText
sl_number_rounded(double value, int digits)
{
  if (!isfinite(value))
    return (SlNumberText){"–"};
  const Decimal decimal = to_shown_decimal(value, value == 0 ? 1 : digits);
  return typeset(&decimal);
}

SlNumberText
sl_number_trimmed(double value, int digits)
{
  if (!isfinite(value))
    return (SlNumberText){"–"};
  const Decimal decimal = trimmed(to_shown_decimal(value, digits));
  return typeset(&decimal);
}

SlNumberText
sl_number_result(double value)
{
  return sl_number_rounded(value, 3);
}

SlNumberText
sl_number_in_scale(double value, double reference)
{
  enum { MOST_PLACES = 4 };
  if (!(value > 0 && isfinite(value) && reference > 0 && isfinite(reference)))
    return sl_number_result(value);

  const Decimal scale = to_decimal(reference, 3);
  const int power = usual_power(&scale), places = MIN(power, scale.exponent) - MOST_PLACES;
  const int exponent = to_decimal(value, 3).exponent;
  if (exponent - power > 5)
    return sl_number_result(value);
  if (exponent >= places) {
    const Decimal decimal = to_shown_decimal(value, MIN(3, exponent - places + 1));
    return typeset_in(&decimal, power);
  }

  SlNumberText number = {"<\u00a0"};
  append(&number, typeset_in(&(Decimal){FALSE, "1", places}, power).text);
  return number;
}

SlNumberText
sl_number_amount(double value)
{
  const double size = fabs(value), cents = round(size * 100);
  if (!(size < 1e15) || (size > 1e-9 && size < 0.1))
    return sl_number_trimmed(value, 3);

  SlNumberText number = {""};
  char digits[24];
  const int n = g_snprintf(digits, sizeof digits, "%03.0f", cents) - 2;
  append(&number, value < 0 && cents > 0 ? "-" : "");
  for (int i = 0; i < n; i++) {
    append(&number, i > 0 && n > 4 && (n - i) % 3 == 0 ? "\u00a0" : "");
    append(&number, (char[]){digits[i], '\0'});
  }
  if (!g_str_equal(digits + n, "00")) {
    append(&number, localeconv()->decimal_point);
    append(&number, digits + n);
  }
  return number;
}

SlNumberText
sl_number_percent(double share)
{
  SlNumberText number = {"–"};
  if (share > 0 && share < 0.005)
    g_strlcpy(number.text, "<\u00a01\u00a0%", sizeof number.text);
  else if (isfinite(share))
    g_snprintf(number.text, sizeof number.text, "%.0f\u00a0%%", 100 * share);
  return number;
}

char *
sl_number_with_unit(SlNumberText number, const char *unit)
{
  return unit ? g_strconcat(number.text, " ", sl_translate(unit), NULL) : g_strdup(number.text);
}

GStrv
sl_text_rows(const char *text)
{
  GStrv rows = g_strsplit(text ? text : "", "\n", -1);
  guint n_kept = 0;

  for (guint i = 0; rows[i]; i++) {
    if (*g_strstrip(rows[i]))
      rows[n_kept++] = rows[i];
    else
      g_free(rows[i]);
  }
  rows[n_kept] = NULL;
  return rows;
}

double
sl_round_down(double value, int digits)
{
  const double exponent = floor(log10(value)) + 1 - digits;

  /* Dividing by a whole power of ten gives the nearest double to the decimal, as 0.1 would not. */
  if (exponent < 0)
    return floor(value * pow(10, -exponent)) / pow(10, -exponent);
  return floor(value / pow(10, exponent)) * pow(10, exponent);
}
