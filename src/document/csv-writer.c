#include "document/csv-writer.h"

#include "model/number.h"

#include <math.h>

gboolean
sl_text_is_formula(const char *text)
{
  /* Text that starts with apostrophes counts too, so that taking one off again is always right. */
  const char first = text[strspn(text, " '")];
  return first && strchr("=+-@\t\r\n", first);
}

void
sl_csv_text(GString *out, const char *text)
{
  g_autoptr(GString) cell = g_string_new(text);

  if (sl_text_is_formula(cell->str))
    g_string_prepend_c(cell, '\'');
  if (strpbrk(cell->str, "\",;\t\r\n")) {
    g_string_replace(cell, "\"", "\"\"", 0);
    g_string_append_printf(out, "\"%s\",", cell->str);
  } else {
    g_string_append_printf(out, "%s,", cell->str);
  }
}

void
sl_csv_number(GString *out, double number)
{
  const SlNumberText text = isnan(number) ? (SlNumberText){""} : sl_number_exact(number);
  g_string_append_printf(out, "%s,", text.text);
}

void
sl_csv_end_row(GString *out)
{
  out->str[out->len - 1] = '\n';
}
