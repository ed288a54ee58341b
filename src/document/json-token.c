#include "document/json-token.h"

static SlJsonToken
string_at(const char *start, const char *end)
{
  const char *at = start + 1;
  gboolean is_plain = TRUE;

  while (at < end && *at != '"') {
    is_plain &= *at != '\\' && (guchar)*at >= ' ';
    at += *at == '\\' && at + 1 < end ? 2 : 1;
  }
  return (SlJsonToken){start, at + (at < end), is_plain && at < end};
}

SlJsonToken
sl_json_token(const char *at, const char *end)
{
  while (at < end && (*at == ' ' || *at == '\n' || *at == '\t' || *at == '\r'))
    at++;
  if (at == end)
    return (SlJsonToken){end, end};
  if (*at == '"')
    return string_at(at, end);

  const char *start = at++;
  while ((g_ascii_isalnum(*start) || *start == '-') && at < end &&
         (g_ascii_isalnum(*at) || *at == '.' || *at == '-' || *at == '+'))
    at++;
  return (SlJsonToken){start, at};
}

gboolean
sl_json_token_is(SlJsonToken token, const char *text)
{
  const gsize length = strlen(text);
  return (gsize)(token.end - token.start) == length && memcmp(token.start, text, length) == 0;
}
