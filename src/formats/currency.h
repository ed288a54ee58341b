/* Currencies as people write them beside a price. ICU knows their codes and signs. */
#pragma once

#include <glib.h>

/* @text without the currency that stands before or after its number, as in “12 €/m”.
 * That is a sign such as “€” or “R$”, a code of ISO 4217, or the word @known, which may be NULL.
 * Sets @currency to it, or to NULL. Both texts are to be freed. */
char *sl_currency_take_off(const char *text, const char *known, char **currency);
/* In any letter case. */
gboolean sl_currency_is_code(const char *text);
/* Whether they may be one currency, as “$” and “CAD” may. */
gboolean sl_currencies_agree(const char *one, const char *other);
