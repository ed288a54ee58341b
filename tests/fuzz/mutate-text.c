#include "fuzz/mutate.h"

#include <string.h>

typedef struct {
  gsize start, end;
} Part;

static gboolean
is_in_token(char c)
{
  return g_ascii_isalnum(c) || (c & 0x80) || (c && strchr("._-", c));
}

/* The word or number at @at, or the first after it. It is empty at the end of the text. */
static Part
token_at(const char *text, gsize at)
{
  while (text[at] && !is_in_token(text[at]))
    at++;

  Part token = {at, at};
  while (token.start > 0 && is_in_token(text[token.start - 1]))
    token.start--;
  while (is_in_token(text[token.end]))
    token.end++;
  return token;
}

static Part
row_at(const char *text, gsize at, guint n_rows)
{
  Part rows = {at, at};

  while (rows.start > 0 && text[rows.start - 1] != '\n')
    rows.start--;
  while (text[rows.end] && n_rows > 0)
    n_rows -= text[rows.end++] == '\n';
  return rows;
}

/* The next XML element or JSON object or array, whole. Brackets within text mislead it, which makes
 * for one more ill-formed input. */
static Part
nested_at(const char *text, gsize at)
{
  const gboolean is_xml = strstr(text, "</") && *text != '{';
  int depth = 0;

  while (text[at] && !(is_xml ? text[at] == '<' && text[at + 1] != '/' : !!strchr("[{", text[at])))
    at++;
  for (gsize end = at; text[end]; end++) {
    const char c = text[end], next = text[end + 1];
    depth += is_xml ? (c == '<') * (next == '/' ? -1 : 1) - (c == '/' && next == '>')
                    : (c == '[' || c == '{') - (c == ']' || c == '}');
    if (depth == 0 && (!is_xml || c == '>'))
      return (Part){at, end + 1};
  }
  return (Part){at, at};
}

static char *
other_number(GRand *random, double number)
{
  static const char *const edges[] = {
      "0",     "-0",      "1",          "-1",         "2",          "90",
      "-90",   "180",     "-180",       "360",        "1e-7",       "1e-320",
      "1e9",   "1e308",   "1e999",      "1.500",      "1,500",      "65536",
      "16384", "1048577", "2147483647", "2147483648", "4294967296", "18446744073709551616"};
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  if (below(random, 3) == 0)
    return g_strdup(edges[below(random, G_N_ELEMENTS(edges))]);

  /* From a step that a tolerance takes in to one that makes another route. */
  static const double steps[] = {1e-7, 1e-5, 1e-4, 1e-3, 0.01, 1, 1, 100};
  number += steps[below(random, G_N_ELEMENTS(steps))] * g_rand_int_range(random, -3, 4);
  return g_strdup(g_ascii_formatd(text, sizeof text, "%.10g", number));
}

static char *
other_token(GRand *random, const char *text, Part token, const GPtrArray *words)
{
  const Part other = token_at(text, below(random, strlen(text)));
  char *end = NULL;
  const double number = g_ascii_strtod(text + token.start, &end);
  const char *word = words->pdata[below(random, words->len)];

  if (below(random, 4) == 0)
    return g_strndup(text + other.start, other.end - other.start);
  if (end == text + token.end && below(random, 8))
    return other_number(random, number);
  if (below(random, 4) == 0)
    return g_strdup_printf("%.*s %s", (int)(token.end - token.start), text + token.start, word);
  return g_strdup(word);
}

char *
mutate_text(GRand *random, const char *text, const GPtrArray *words)
{
  if (!*text)
    return NULL;

  const gsize at = below(random, strlen(text));
  const guint kind = below(random, 10);
  const Part part = kind < 7   ? token_at(text, at)
                    : kind < 8 ? row_at(text, at, 1 + below(random, 2))
                               : nested_at(text, at);
  const int length = (int)(part.end - part.start);
  const gboolean is_json = kind >= 8 && text[part.start] != '<';
  g_autofree char *other = NULL;

  if (kind < 7)
    other = other_token(random, text, part, words);
  else if (below(random, 3))
    other = g_strdup_printf("%.*s%s%.*s", length, text + part.start, is_json ? "," : "", length,
                            text + part.start);
  else
    other = g_strdup(is_json ? "null" : "");
  return g_strdup_printf("%.*s%s%s", (int)part.start, text, other, text + part.end);
}
