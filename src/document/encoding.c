#include "document/encoding.h"

#include "model/error.h"
#include "model/i18n.h"

static const struct {
  const char *mark;
  gsize length;
  const char *charset;
} marks[] = {
    {"\xFF\xFE\0\0", 4, "UTF-32LE"}, {"\0\0\xFE\xFF", 4, "UTF-32BE"}, {"\xEF\xBB\xBF", 3, "UTF-8"},
    {"\xFF\xFE", 2, "UTF-16LE"},     {"\xFE\xFF", 2, "UTF-16BE"},
};

static GBytes *
convert(const char *text, gsize length, const char *charset, GError **error)
{
  gsize read = 0, written = 0;
  char *converted = g_convert(text, (gssize)length, "UTF-8", charset, &read, &written, NULL);

  if (converted && read == length)
    return g_bytes_new_take(converted, written);
  g_free(converted);
  g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX,
              _("byte %lu is not valid in %s, or in UTF-8. Save the file as UTF-8"),
              (gulong)read + 1, charset);
  return NULL;
}

/* NUL is valid here: the caller can say better what is wrong with it. */
static gboolean
is_utf8(const char *text, gsize length)
{
  const char *end = NULL;
  return g_utf8_validate_len(text, length, &end) || *end == '\0';
}

GBytes *
sl_decode_text(GBytes *bytes, gboolean *guessed, GError **error)
{
  gsize length = 0;
  const char *text = g_bytes_get_data(bytes, &length);

  *guessed = FALSE;
  for (gsize i = 0; i < G_N_ELEMENTS(marks); i++) {
    const gsize skip = marks[i].length;
    if (length >= skip && memcmp(text, marks[i].mark, skip) == 0)
      return convert(text + skip, length - skip, marks[i].charset, error);
  }
  /* The files that we read start with an ASCII character. */
  if (length >= 2 && length % 2 == 0 && (text[0] == '\0') != (text[1] == '\0'))
    return convert(text, length, text[0] ? "UTF-16LE" : "UTF-16BE", error);
  if (length == 0 || is_utf8(text, length))
    return g_bytes_ref(bytes);
  *guessed = TRUE;
  return convert(text, length, "WINDOWS-1252", error);
}
