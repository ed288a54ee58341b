/* Numbers as text. Only sl_number_exact() is for files: the rest follow the locale. */
#pragma once

#include "model/text.h"

typedef struct {
  char text[56];
} SlNumberText;

/* A positive @value cut to so many significant digits, for a bound that must hold as it is shown.
 */
double sl_round_down(double value, int digits);

/* The shortest JSON number that reads back as @value. */
SlNumberText sl_number_exact(double value);
/* As a person would type it, with every digit that matters. */
SlNumberText sl_number_input(double value);
/* Rounded to so many significant digits: 0.285, 4827, 1.32 × 10⁻³. A dash for NAN. */
SlNumberText sl_number_rounded(double value, int digits);
/* Rounded and without trailing zeros, for figures that are exact: 0.5, 1 × 10⁻³. */
SlNumberText sl_number_trimmed(double value, int digits);
/* A result: three significant digits. */
SlNumberText sl_number_result(double value);
/* A result with the power of ten of @reference, so that several can be compared: 0.453 × 10⁻³. */
SlNumberText sl_number_in_scale(double value, double reference);
/* Money or a quantity: digits in groups, and two decimals unless it is whole. */
SlNumberText sl_number_amount(double value);
/* A share between 0 and 1, in per cent. */
SlNumberText sl_number_percent(double share);
/* @unit is untranslated, and may be NULL. */
char *sl_number_with_unit(SlNumberText number, const char *unit);

/* Reads what a person typed into a field whose unit is @unit: 1.5, 1,5, 2e-3, 1 500, 1.2 km.
 * Text such as 1,500 fails with SL_ERROR_AMBIGUOUS and leaves both readings in @readings. */
gboolean sl_number_parse(const char *text, const char *unit, double readings[2], GError **error);

/* What a text means if its decimal sign is a point, and if it is a comma. A reading that is
 * impossible is NAN. */
typedef struct {
  double by_point, by_comma;
} SlNumberReadings;

gboolean sl_number_read(const char *text, const char *unit, SlNumberReadings *readings,
                        GError **error);
/* Sets the error that names both readings, and gives FALSE. */
gboolean sl_number_refuse_ambiguous(const char *text, SlNumberReadings both, GError **error);

/* The rows of @text, which may be NULL, stripped of spaces and without those that are empty. */
GStrv sl_text_rows(const char *text);
