#include "formats/currency.h"

#include "formats/words/words.h"

#include <unicode/ucurr.h>

enum { CODE_LENGTH = 3 };

/* FALSE unless @text is a code of ISO 4217. */
static gboolean
read_code(const char *text, UChar code[CODE_LENGTH + 1])
{
  if (strlen(text) != CODE_LENGTH || !g_str_is_ascii(text))
    return FALSE;
  for (int i = 0; i <= CODE_LENGTH; i++)
    code[i] = (UChar)g_ascii_toupper(text[i]);
  return ucurr_getNumericCode(code) != 0;
}

gboolean
sl_currency_is_code(const char *text)
{
  UChar code[CODE_LENGTH + 1];
  return read_code(text, code);
}

/* “Rs.” is “Rs”. */
static char *
key_of(const char *text)
{
  g_autofree char *bare = g_strndup(text, strlen(text) - (g_str_has_suffix(text, ".") ? 1 : 0));
  return sl_name_key(bare);
}

static gboolean
are_spelt_alike(const char *one, const char *other)
{
  g_autofree char *key = key_of(one), *other_key = key_of(other);
  return g_str_equal(key, other_key);
}

/* The dollar of the United States is “$” there, and “US$” elsewhere. */
static gboolean
is_sign_of(const char *sign, const char *text)
{
  static const struct {
    const char *locale;
    UCurrNameStyle style;
  } forms[] = {{"en", UCURR_NARROW_SYMBOL_NAME},
               {"en", UCURR_SYMBOL_NAME},
               {"root", UCURR_SYMBOL_NAME},
               {"en", UCURR_LONG_NAME}};
  UChar code[CODE_LENGTH + 1];

  for (gsize i = 0; read_code(text, code) && i < G_N_ELEMENTS(forms); i++) {
    UErrorCode status = U_ZERO_ERROR;
    int32_t length = 0;
    const UChar *name =
        ucurr_getName(code, forms[i].locale, forms[i].style, NULL, &length, &status);
    g_autofree char *own = name ? g_utf16_to_utf8(name, length, NULL, NULL, NULL) : NULL;

    if (own && are_spelt_alike(own, sign))
      return TRUE;
  }
  return FALSE;
}

gboolean
sl_currencies_agree(const char *one, const char *other)
{
  return are_spelt_alike(one, other) || is_sign_of(one, other) || is_sign_of(other, one);
}

char *
sl_currency_take_off(const char *text, const char *known, char **currency)
{
  g_autoptr(GRegex) word = g_regex_new("\\p{Lu}{0,3}\\p{Sc}|\\p{L}+", 0, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;

  *currency = NULL;
  for (g_regex_match(word, text, 0, &match); g_match_info_matches(match);
       g_match_info_next(match, NULL)) {
    g_autofree char *found = g_match_info_fetch(match, 0);
    int start = 0, end = 0;

    g_match_info_fetch_pos(match, 0, &start, &end);

    const gboolean has_sign =
        g_unichar_type(g_utf8_get_char(g_utf8_prev_char(text + end))) == G_UNICODE_CURRENCY_SYMBOL;
    /* “12€50” would become 1250. */
    const gboolean is_among_digits =
        strcspn(text, "0123456789") < (gsize)start && strpbrk(text + end, "0123456789");
    if (!is_among_digits &&
        (has_sign || sl_currency_is_code(found) || (known && sl_currencies_agree(found, known)))) {
      *currency = g_steal_pointer(&found);
      if (text[end] == '.' && !g_ascii_isdigit(text[end + 1]))
        end++;
      return g_strstrip(g_strdup_printf("%.*s%s", start, text, text + end));
    }
  }
  return g_strdup(text);
}
