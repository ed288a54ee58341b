#include "document/json-scan.h"

#include "document/json-token.h"
#include "model/error.h"
#include "model/i18n.h"
#include "model/number.h"

#include <float.h>
#include <math.h>

typedef struct {
  const char *start, *at, *end;
  SlJsonToken token; /* the one that was looked at last */
  guint n_values;
  GString *keys; /* those of the open objects, decoded and each ended by a NUL */
  GError **error;

  const char *wanted; /* a path to find, or NULL */
  GString *path;
  const char *found;
} Scanner;

static char *
place(const char *start, const char *at)
{
  guint line = 1, column = 1;
  for (const char *c = start; c < at; c++) {
    const gboolean ends_line = *c == '\n' || (*c == '\r' && c + 1 < at && c[1] != '\n');
    line += (guint)ends_line;
    column = ends_line ? 1 : column + (((guchar)*c & 0xC0) != 0x80);
  }
  return g_strdup_printf("%u:%u", line, column);
}

G_GNUC_PRINTF(2, 3)
static gboolean
fail(Scanner *scanner, const char *format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *cause = g_strdup_vprintf(format, arguments);
  va_end(arguments);

  g_autofree char *where = place(scanner->start, scanner->at);
  g_set_error(scanner->error, SL_ERROR, SL_ERROR_SYNTAX, "%s: %s", where, cause);
  return FALSE;
}

static char
peek(const Scanner *scanner)
{
  return (char)(scanner->at < scanner->end ? *scanner->at : '\0');
}

/* Moves to the start of the next token, and gives its first character. */
static char
next_token(Scanner *scanner)
{
  if (scanner->at != scanner->token.start)
    scanner->token = sl_json_token(scanner->at, scanner->end);
  scanner->at = scanner->token.start;
  return peek(scanner);
}

static gboolean
expected(Scanner *scanner, const char *what)
{
  const char c = peek(scanner);

  if (scanner->at == scanner->end)
    return fail(scanner, _("broken JSON: the file ends where %s should follow"), what);
  if (c == '/' || c == '#')
    return fail(scanner, "%s", _("broken JSON: comments are not allowed"));
  if (g_ascii_iscntrl(c))
    return fail(scanner, _("broken JSON: expected %s, but found the control character %d"), what,
                c);
  const gunichar found = g_utf8_get_char(scanner->at);
  if (g_unichar_isspace(found) || g_unichar_iszerowidth(found))
    return fail(scanner, _("broken JSON: expected %s, but found the invisible character U+%04X"),
                what, found);
  return fail(scanner, _("broken JSON: expected %s, but found “%.*s”"), what,
              (int)(g_utf8_next_char(scanner->at) - scanner->at), scanner->at);
}

static gboolean
scan_hex(Scanner *scanner, gunichar *unit)
{
  *unit = 0;
  for (int i = 0; i < 4; i++, scanner->at++) {
    if (!g_ascii_isxdigit(peek(scanner)))
      return expected(scanner, _("four hexadecimal digits"));
    *unit = *unit * 16 + (gunichar)g_ascii_xdigit_value(*scanner->at);
  }
  return TRUE;
}

/* After the backslash. */
static gboolean
scan_escape(Scanner *scanner, gunichar *character)
{
  static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
  const char c = peek(scanner);
  const char *letter = c ? strchr(letters, c) : NULL;

  if (!letter && c != 'u')
    return fail(scanner, "%s", _("broken JSON: a backslash in text must be written twice"));
  scanner->at++;
  if (letter) {
    *character = (gunichar)meanings[letter - letters];
    return TRUE;
  }
  if (!scan_hex(scanner, character))
    return FALSE;

  gunichar low = 0;
  if (*character >= 0xD800 && *character < 0xDC00 && scanner->end - scanner->at >= 2 &&
      memcmp(scanner->at, "\\u", 2) == 0) {
    scanner->at += 2;
    if (!scan_hex(scanner, &low))
      return FALSE;
    if (low >= 0xDC00 && low < 0xE000)
      *character = 0x10000 + ((*character - 0xD800) << 10) + (low - 0xDC00);
  }
  if (*character == 0 || !g_unichar_validate(*character))
    return fail(scanner, _("\\u%04X is not a character that text may hold"), *character);
  return TRUE;
}

/* Checks the token, which is a string. @decoded may be NULL. */
static gboolean
scan_string(Scanner *scanner, GString *decoded)
{
  const SlJsonToken token = scanner->token;

  if (token.is_plain_string) {
    if (decoded)
      g_string_append_len(decoded, token.start + 1, token.end - token.start - 2);
    scanner->at = token.end;
    return TRUE;
  }
  for (scanner->at++; peek(scanner) != '"';) {
    const char c = peek(scanner);
    gunichar character = 0;

    if ((guchar)c < ' ')
      return expected(scanner, _("a closing quotation mark"));
    scanner->at++;
    if (c == '\\' && !scan_escape(scanner, &character))
      return FALSE;
    if (decoded && character)
      g_string_append_unichar(decoded, character);
    else if (decoded)
      g_string_append_c(decoded, c);
  }
  scanner->at++;
  return TRUE;
}

static gboolean
scan_digits(Scanner *scanner)
{
  if (!g_ascii_isdigit(peek(scanner)))
    return expected(scanner, _("a digit"));
  while (g_ascii_isdigit(peek(scanner)))
    scanner->at++;
  return TRUE;
}

static gboolean
scan_number(Scanner *scanner)
{
  enum { MOST_WHOLE_DIGITS = 18 }; /* what fits a gint64 */
  const char *start = scanner->at;

  scanner->at += peek(scanner) == '-';
  const char *digits = scanner->at;
  if (!scan_digits(scanner))
    return FALSE;

  const char *whole_end = scanner->at;
  if (peek(scanner) == '.' && (scanner->at++, !scan_digits(scanner)))
    return FALSE;
  const gboolean has_exponent = peek(scanner) == 'e' || peek(scanner) == 'E';
  if (has_exponent) {
    scanner->at++;
    scanner->at += peek(scanner) == '-' || peek(scanner) == '+';
    if (!scan_digits(scanner))
      return FALSE;
  }

  const char *end = scanner->at;
  scanner->at = start;
  if (*digits == '0' && whole_end - digits > 1)
    return fail(scanner, "%s", _("broken JSON: a number cannot start with a zero"));
  if (end == whole_end && whole_end - digits > MOST_WHOLE_DIGITS)
    return fail(scanner, "%s", _("the number has too many digits"));
  /* Only an exponent, or more digits than a double has places, can overflow. */
  if (has_exponent || whole_end - digits > DBL_MAX_10_EXP) {
    g_autofree char *number = g_strndup(start, (gsize)(end - start));
    if (!isfinite(g_ascii_strtod(number, NULL)))
      return fail(scanner, "%s", _("the number is too large"));
  }
  scanner->at = end;
  return TRUE;
}

/* The keys of one object. A short list is searched, and a long one gets a table. */
typedef struct {
  gsize start;
  guint n;
  GHashTable *table;
} Keys;

static gboolean
add_key(Keys *keys, const GString *all, gsize newest)
{
  enum { MOST_SEARCHED = 32 };
  const char *key = all->str + newest;

  if (++keys->n == MOST_SEARCHED)
    keys->table = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (const char *other = all->str + keys->start; keys->n <= MOST_SEARCHED && other < key;
       other += strlen(other) + 1) {
    if (g_str_equal(other, key))
      return FALSE;
    if (keys->table)
      g_hash_table_add(keys->table, g_strdup(other));
  }
  return !keys->table || g_hash_table_add(keys->table, g_strdup(key));
}

static gboolean scan_value(Scanner *scanner, guint depth);

static gboolean
scan_key(Scanner *scanner, Keys *keys)
{
  const gsize newest = scanner->keys->len;

  if (next_token(scanner) != '"')
    return expected(scanner, _("a key in straight double quotes"));
  const char *start = scanner->at;
  if (!scan_string(scanner, scanner->keys))
    return FALSE;
  g_string_append_c(scanner->keys, '\0');
  if (!add_key(keys, scanner->keys, newest)) {
    g_autofree char *shown = sl_text_excerpt(scanner->keys->str + newest);
    scanner->at = start;
    return fail(scanner, _("the key “%s” is repeated"), shown);
  }
  if (scanner->wanted)
    g_string_append_printf(scanner->path, scanner->path->len ? ".%s" : "%s",
                           scanner->keys->str + newest);
  if (next_token(scanner) != ':')
    return expected(scanner, _("a colon"));
  scanner->at++;
  return TRUE;
}

/* The members of an object, or with NULL @keys the items of an array. */
static gboolean
scan_members(Scanner *scanner, Keys *keys, guint depth)
{
  const char close = keys ? '}' : ']';
  const gsize path_length = scanner->path->len;

  if (depth >= SL_JSON_MAX_DEPTH)
    return fail(scanner, _("the nesting is deeper than the limit of %d levels"), SL_JSON_MAX_DEPTH);
  scanner->at++;
  for (guint index = 0; index > 0 || next_token(scanner) != close; index++) {
    if (keys && !scan_key(scanner, keys))
      return FALSE;
    if (!keys && scanner->wanted)
      g_string_append_printf(scanner->path, "[%u]", index);
    if (!scan_value(scanner, depth + 1))
      return FALSE;
    if (scanner->wanted)
      g_string_truncate(scanner->path, path_length);

    const char c = next_token(scanner);
    if (c == close)
      break;
    if (c != ',')
      return expected(scanner, keys ? _("a comma or “}”") : _("a comma or “]”"));
    scanner->at++;
    if (keys && g_ascii_isdigit(peek(scanner)) && g_ascii_isdigit(scanner->at[-2]))
      return fail(scanner, "%s",
                  _("broken JSON: write a number with a decimal point, and without commas"));
    if (next_token(scanner) == close)
      return fail(scanner, "%s", _("broken JSON: the comma before this bracket must go"));
  }
  scanner->at++;
  return TRUE;
}

static gboolean
scan_object(Scanner *scanner, guint depth)
{
  Keys keys = {scanner->keys->len};
  const gboolean is_sound = scan_members(scanner, &keys, depth);

  g_string_truncate(scanner->keys, keys.start);
  g_clear_pointer(&keys.table, g_hash_table_unref);
  return is_sound;
}

static gboolean
scan_value(Scanner *scanner, guint depth)
{
  static const char *const words[] = {"true", "false", "null"};
  const char c = next_token(scanner);

  if (scanner->wanted && g_str_equal(scanner->path->str, scanner->wanted)) {
    scanner->found = scanner->at;
    return FALSE;
  }
  if (++scanner->n_values > SL_JSON_MAX_VALUES)
    return fail(scanner, _("the file holds more than the limit of %d values"), SL_JSON_MAX_VALUES);
  if (c == '{')
    return scan_object(scanner, depth);
  if (c == '[')
    return scan_members(scanner, NULL, depth);
  if (c == '"')
    return scan_string(scanner, NULL);
  if (c == '-' || g_ascii_isdigit(c))
    return scan_number(scanner);
  for (gsize i = 0; i < G_N_ELEMENTS(words); i++) {
    if (sl_json_token_is(scanner->token, words[i])) {
      scanner->at = scanner->token.end;
      return TRUE;
    }
  }
  return expected(scanner, _("a value"));
}

static gboolean
scan_document(Scanner *scanner)
{
  g_autoptr(GString) keys = g_string_new(NULL);
  g_autoptr(GString) path = g_string_new(NULL);

  scanner->keys = keys;
  scanner->path = path;
  scanner->token = sl_json_token(scanner->at, scanner->end);
  next_token(scanner);
  if (scanner->at == scanner->end)
    return fail(scanner, "%s", _("the file is empty"));
  if (!scan_value(scanner, 0))
    return FALSE;
  next_token(scanner);
  return scanner->at == scanner->end ||
         fail(scanner, "%s", _("broken JSON: more follows the end of the project"));
}

gboolean
sl_json_check(const char *text, gsize length, GError **error)
{
  const char *start = length ? text : "";
  return scan_document(&(Scanner){start, start, start + length, .error = error});
}

char *
sl_json_locate(const char *text, gsize length, const char *path)
{
  Scanner scanner = {text, text, text + length, .wanted = path, .found = text};
  scan_document(&scanner);
  return place(text, scanner.found);
}
