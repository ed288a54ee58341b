#include "formats/read/xml.h"

#include "document/encoding.h"
#include "model/i18n.h"

enum { MOST_DEPTH = 90 };

static const char *
find(const char *text, const char *end, const char *wanted)
{
  return memmem(text, (gsize)(end - text), wanted, strlen(wanted));
}

/* As UTF-8 with no declaration of another encoding, and with nothing before its first tag. */
static GBytes *
decode_xml(GBytes *bytes, gboolean *guessed, GError **error)
{
  g_autofree char *head = g_strndup(g_bytes_get_size(bytes) ? g_bytes_get_data(bytes, NULL) : "",
                                    MIN(g_bytes_get_size(bytes), 200));
  g_autoptr(GRegex) declaration =
      g_regex_new("^<\\?xml[^>]*encoding=.((?!utf|iso-8859-1\\b)[\\w-]+)",
                  G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  g_autofree char *charset =
      g_regex_match(declaration, head, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
  gsize length = 0;
  char *converted = charset
                        ? g_convert(g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes),
                                    "UTF-8", charset, NULL, &length, NULL)
                        : NULL;
  g_autoptr(GBytes) text =
      converted ? g_bytes_new_take(converted, length) : sl_decode_text(bytes, guessed, error);
  if (!text || g_bytes_get_size(text) == 0)
    return g_steal_pointer(&text);

  const char *start = g_bytes_get_data(text, &length), *at = start;
  while (at < start + length && g_ascii_isspace(*at))
    at++;

  const char *close = start + length - at > 5 && memcmp(at, "<?xml", 5) == 0
                          ? find(at, start + length, "?>")
                          : NULL;
  at = close ? close + 2 : at;
  return g_bytes_new_from_bytes(text, (gsize)(at - start), length - (gsize)(at - start));
}

const char *
sl_skip_decimal(const char *text)
{
  char *end = NULL;

  g_ascii_strtod(text, &end);
  /* That alone would take "0x2" and "nan". */
  return end > text && end == text + strspn(text, "0123456789+-.eE") ? end : NULL;
}

static const char *
local_name(const char *name)
{
  return strchr(name, ':') ? strchr(name, ':') + 1 : name;
}

const char *
sl_xml_attribute(const SlXmlWalk *walk, const char *name)
{
  for (guint i = 0; walk->names[i]; i++)
    if (g_str_equal(local_name(walk->names[i]), name))
      return walk->values[i];
  return "";
}

const char *
sl_xml_parent(const SlXmlWalk *walk)
{
  const GSList *open = g_markup_parse_context_get_element_stack(walk->context);
  return open && open->next ? local_name(open->next->data) : "";
}

int
sl_xml_line(const SlXmlWalk *walk)
{
  int line = 0;

  g_markup_parse_context_get_position(walk->context, &line, NULL);
  return line;
}

void
sl_xml_fail(SlXmlWalk *walk, int line, const char *cause)
{
  if (!walk->collector->sink.error)
    g_set_error(&walk->collector->sink.error, SL_ERROR, SL_ERROR_SYNTAX, "%s:%d: %s",
                walk->collector->set->name, line, cause);
}

static void
finish_tag(SlXmlWalk *walk, GError **error)
{
  if (!walk->keeping_depth)
    g_string_truncate(walk->text, 0);
  if (walk->collector->sink.error)
    g_propagate_error(error, g_error_copy(walk->collector->sink.error));
}

static void
on_start(GMarkupParseContext *context, const char *element, const char **names, const char **values,
         gpointer data, GError **error)
{
  SlXmlWalk *walk = data;

  walk->names = names;
  walk->values = values;
  if (!walk->keeping_depth)
    g_string_truncate(walk->text, 0);
  if (++walk->depth > MOST_DEPTH) {
    g_autofree char *cause =
        g_strdup_printf(_("the nesting is deeper than the limit of %d levels"), MOST_DEPTH);
    sl_xml_fail(walk, sl_xml_line(walk), cause);
  } else if (walk->start && !walk->skipped_depth) {
    walk->start(walk, local_name(element));
  }
  finish_tag(walk, error);
}

static void
on_end(GMarkupParseContext *context, const char *element, gpointer data, GError **error)
{
  SlXmlWalk *walk = data;

  if (walk->keeping_depth == walk->depth)
    walk->keeping_depth = 0;
  if (walk->end && !walk->skipped_depth)
    walk->end(walk, local_name(element));
  if (walk->skipped_depth == walk->depth--)
    walk->skipped_depth = 0;
  finish_tag(walk, error);
}

static void
on_text(GMarkupParseContext *context, const char *text, gsize length, gpointer data, GError **error)
{
  SlXmlWalk *walk = data;

  if (!walk->skipped_depth)
    g_string_append_len(walk->text, text, (gssize)length);
}

/* GMarkup sets some errors twice, with a warning if it is given a place for them. */
static void
on_error(GMarkupParseContext *context, GError *error, gpointer data)
{
  SlCollector *collector = ((SlXmlWalk *)data)->collector;
  g_autofree char *words = g_utf8_make_valid(error->message, -1);

  if (!collector->sink.error)
    g_set_error(&collector->sink.error, SL_ERROR, SL_ERROR_SYNTAX,
                _("%s: it is damaged, or not what its name says%s%s"), collector->set->name, ": ",
                words);
}

gboolean
sl_xml_walk(SlXmlWalk *walk, GBytes *bytes, GError **error)
{
  static const GMarkupParser parser = {on_start, on_end, on_text, NULL, on_error};
  SlCollector *collector = walk->collector;
  gboolean is_guessed = FALSE;
  g_autoptr(GBytes) text = decode_xml(bytes, &is_guessed, error);
  const gsize length = text ? g_bytes_get_size(text) : 0;
  const char *start = length ? g_bytes_get_data(text, NULL) : "";

  if (!text) {
    g_prefix_error(error, "%s: ", collector->set->name);
    return FALSE;
  }
  if (length == 0 || find(start, start + length, "<!ENTITY"))
    return sl_collector_refuse(collector, SL_ERROR_SYNTAX,
                               length ? _("the file declares XML entities, which are not read")
                                      : _("the file is empty"),
                               error);
  if (is_guessed)
    sl_collector_note_encoding(collector);

  g_autoptr(GString) buffer = g_string_new(NULL);
  g_autoptr(GMarkupParseContext) context =
      g_markup_parse_context_new(&parser, G_MARKUP_TREAT_CDATA_AS_TEXT, walk, NULL);
  walk->text = buffer;
  walk->context = context;
  if (g_markup_parse_context_parse(context, start, (gssize)length, NULL) && !collector->sink.error)
    g_markup_parse_context_end_parse(context, NULL);
  walk->text = NULL;
  walk->context = NULL;
  return sl_collector_goes_on(collector, error);
}
