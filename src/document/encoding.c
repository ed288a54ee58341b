#include "document/encoding.h"

#include "model/error.h"
#include "model/i18n.h"

#include <unicode/ucsdet.h>

#define BYTE_ORDER_MARK "\uFEFF"
#define DEFAULT_CHARSET "WINDOWS-1252"

/* NULL unless ICU is certain. Its lesser guesses go by the words of a language, and take a list of
 * coordinates with one accent for UTF-16 or Latin-2. */
static const char *
certain_charset(const char *bytes, gsize length)
{
  enum { CERTAIN = 100, SAMPLE_BYTES = 1 << 20 };
  UErrorCode status = U_ZERO_ERROR;
  UCharsetDetector *detector = ucsdet_open(&status);

  ucsdet_setText(detector, bytes, (int32_t)MIN(length, SAMPLE_BYTES), &status);

  const UCharsetMatch *match = ucsdet_detect(detector, &status);
  const char *charset = match && ucsdet_getConfidence(match, &status) == CERTAIN
                            ? g_intern_string(ucsdet_getName(match, &status))
                            : NULL;
  ucsdet_close(detector);
  return charset;
}

static GBytes *
without_mark(GBytes *text)
{
  const gsize length = g_bytes_get_size(text), mark = strlen(BYTE_ORDER_MARK);

  if (length >= mark && memcmp(g_bytes_get_data(text, NULL), BYTE_ORDER_MARK, mark) == 0)
    return g_bytes_new_from_bytes(text, mark, length - mark);
  return g_bytes_ref(text);
}

GBytes *
sl_decode_text(GBytes *bytes, gboolean *guessed, GError **error)
{
  gsize length = 0, read = 0, written = 0;
  const char *data = g_bytes_get_data(bytes, &length);

  *guessed = FALSE;
  if (length == 0 || g_utf8_validate_len(data, length, NULL))
    return without_mark(bytes);

  const char *certain = certain_charset(data, length),
             *charset = certain ? certain : DEFAULT_CHARSET;
  g_autofree char *converted =
      g_convert(data, (gssize)length, "UTF-8", charset, &read, &written, NULL);
  if (!converted || read < length) {
    g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX,
                _("byte %lu is not valid in %s, or in UTF-8. Save the file as UTF-8"),
                (gulong)read + 1, charset);
    return NULL;
  }

  g_autoptr(GBytes) text = g_bytes_new_take(g_steal_pointer(&converted), written);
  *guessed = !certain;
  return without_mark(text);
}

char *
sl_decode_name(const char *bytes)
{
  char *text = g_convert(bytes, -1, "UTF-8", DEFAULT_CHARSET, NULL, NULL, NULL);
  return text ? text : g_utf8_make_valid(bytes, -1);
}
