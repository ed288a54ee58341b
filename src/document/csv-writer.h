/* Writes CSV with commas, in the same way in every locale. */
#pragma once

#include <glib.h>

/* Whether a spreadsheet would run @text as a formula. */
gboolean sl_text_is_formula(const char *text);

/* Such text gets an apostrophe in front. NULL and NAN give an empty cell. */
void sl_csv_text(GString *out, const char *text);
void sl_csv_number(GString *out, double number);
void sl_csv_end_row(GString *out);
