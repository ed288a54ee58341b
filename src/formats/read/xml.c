#include "formats/read/xml.h"

#include "model/i18n.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>

enum { MOST_DEPTH = 90, MOST_NAMES = 50000 };

/* How libxml2 lays out each attribute of an element. */
enum { LOCAL_NAME, PREFIX, URI, VALUE_START, VALUE_END, N_ATTRIBUTE_PARTS };

typedef struct SlXmlParser {
  xmlParserCtxt *context;
  const char *unread, *end;
  const char *open[MOST_DEPTH + 1]; /* the elements, by their depth */
  GString *attributes;              /* names and values in turn, each ended by a NUL */
} SlXmlParser;

const char *
sl_skip_decimal(const char *text)
{
  char *end = NULL;

  g_ascii_strtod(text, &end);
  /* That alone would take "0x2" and "nan". */
  return end > text && end == text + strspn(text, "0123456789+-.eE") ? end : NULL;
}

const char *
sl_xml_attribute(const SlXmlWalk *walk, const char *name)
{
  const GString *all = walk->parser->attributes;

  for (const char *at = all->str; at < all->str + all->len;) {
    const char *value = at + strlen(at) + 1;
    if (g_str_equal(at, name))
      return value;
    at = value + strlen(value) + 1;
  }
  return "";
}

const char *
sl_xml_parent(const SlXmlWalk *walk)
{
  return walk->depth > 1 ? walk->parser->open[walk->depth - 1] : "";
}

int
sl_xml_line(const SlXmlWalk *walk)
{
  return xmlSAX2GetLineNumber(walk->parser->context);
}

void
sl_xml_fail(SlXmlWalk *walk, int line, const char *cause)
{
  if (!walk->collector->sink.error)
    g_set_error(&walk->collector->sink.error, SL_ERROR, SL_ERROR_SYNTAX, "%s:%d: %s",
                walk->collector->set->name, line, cause);
}

static gboolean
has_failed(const SlXmlWalk *walk)
{
  return walk->collector->sink.error != NULL;
}

static void
keep_attributes(GString *kept, int count, const xmlChar **attributes)
{
  g_string_truncate(kept, 0);
  for (int i = 0; i < count; i++) {
    const char **parts = (const char **)attributes + (gsize)i * N_ATTRIBUTE_PARTS;
    g_string_append_len(kept, parts[LOCAL_NAME], (gssize)strlen(parts[LOCAL_NAME]) + 1);
    g_string_append_len(kept, parts[VALUE_START], parts[VALUE_END] - parts[VALUE_START]);
    g_string_append_c(kept, '\0');
  }
}

static void
drop_text(SlXmlWalk *walk)
{
  if (!walk->keeping_depth)
    g_string_truncate(walk->text, 0);
}

static void
on_start(void *data, const xmlChar *element, const xmlChar *prefix, const xmlChar *uri,
         int n_namespaces, const xmlChar **namespaces, int n_attributes, int n_defaulted,
         const xmlChar **attributes)
{
  SlXmlWalk *walk = data;

  if (walk->depth == MOST_DEPTH) {
    g_autofree char *cause =
        g_strdup_printf(_("the nesting is deeper than the limit of %d levels"), MOST_DEPTH);
    sl_xml_fail(walk, sl_xml_line(walk), cause);
  }
  if (has_failed(walk))
    return;
  walk->parser->open[++walk->depth] = (const char *)element;
  drop_text(walk);
  if (walk->start && !walk->skipped_depth) {
    keep_attributes(walk->parser->attributes, n_attributes, attributes);
    walk->start(walk, (const char *)element);
  }
}

static void
on_end(void *data, const xmlChar *element, const xmlChar *prefix, const xmlChar *uri)
{
  SlXmlWalk *walk = data;

  if (has_failed(walk))
    return;
  if (walk->keeping_depth == walk->depth)
    walk->keeping_depth = 0;
  if (walk->end && !walk->skipped_depth)
    walk->end(walk, (const char *)element);
  if (walk->skipped_depth == walk->depth--)
    walk->skipped_depth = 0;
  drop_text(walk);
}

static void
on_text(void *data, const xmlChar *text, int length)
{
  SlXmlWalk *walk = data;

  if (!walk->skipped_depth)
    g_string_append_len(walk->text, (const char *)text, length);
}

static void
on_entity(void *data, const xmlChar *name, int type, const xmlChar *public_id,
          const xmlChar *system_id,
          xmlChar *content) /* NOLINT(readability-non-const-parameter): libxml2's signature */
{
  SlXmlWalk *walk = data;

  sl_xml_fail(walk, sl_xml_line(walk), _("the file declares XML entities, which are not read"));
  xmlStopParser(walk->parser->context);
}

/* Google Earth itself writes prefixes that it does not declare, and names count without them. */
static void
on_error(void *data, const xmlError *error)
{
  SlXmlWalk *walk = data;

  if (error->level < XML_ERR_ERROR || error->domain == XML_FROM_NAMESPACE || has_failed(walk))
    return;

  g_autofree char *words = g_utf8_make_valid(error->message ? error->message : "", -1);
  g_autofree char *place = g_strdup_printf("%s:%d", walk->collector->set->name, error->line);
  g_set_error(&walk->collector->sink.error, SL_ERROR, SL_ERROR_SYNTAX,
              _("%s: it is damaged, or not what its name says%s%s"),
              error->line > 0 ? place : walk->collector->set->name, ": ",
              g_strchomp(g_strdelimit(words, "\n", ' ')));
}

/* Hands libxml2 the next bytes, or none once the walk has failed. Its time grows with the square of
 * the number of different names, so that is limited. */
static int
read_bytes(void *data, char *buffer, int size)
{
  SlXmlWalk *walk = data;
  SlXmlParser *parser = walk->parser;

  if (parser->context && xmlDictSize(parser->context->dict) > MOST_NAMES) {
    g_autofree char *cause = g_strdup_printf(
        _("its elements and attributes have more than the limit of %d different names"),
        MOST_NAMES);
    sl_xml_fail(walk, sl_xml_line(walk), cause);
  }

  const int count = has_failed(walk) ? 0 : (int)MIN(size, parser->end - parser->unread);
  memcpy(buffer, parser->unread, (gsize)count);
  parser->unread += count;
  return count;
}

/* With no handler for them, libxml2 neither loads a document type nor looks up an entity. Then
 * XML_PARSE_NOENT only turns “&amp;” in an attribute into “&”. */
static void
parse(SlXmlWalk *walk)
{
  static gsize is_started = 0;
  xmlSAXHandler handlers = {.initialized = XML_SAX2_MAGIC,
                            .startElementNs = on_start,
                            .endElementNs = on_end,
                            .characters = on_text,
                            .ignorableWhitespace = on_text,
                            .cdataBlock = on_text,
                            .entityDecl = on_entity};

  if (g_once_init_enter(&is_started)) {
    xmlInitParser();
    g_once_init_leave(&is_started, 1);
  }
  /* For this thread. A handler of the parser's own would not hear of a wrong encoding. */
  xmlSetStructuredErrorFunc(walk, (xmlStructuredErrorFunc)on_error);
  walk->parser->context =
      xmlCreateIOParserCtxt(&handlers, walk, read_bytes, NULL, walk, XML_CHAR_ENCODING_NONE);
  xmlCtxtUseOptions(walk->parser->context, XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_HUGE);
  xmlParseDocument(walk->parser->context);
  xmlFreeDoc(walk->parser->context->myDoc);
  xmlFreeParserCtxt(walk->parser->context);
  xmlSetStructuredErrorFunc(NULL, NULL);
}

gboolean
sl_xml_walk(SlXmlWalk *walk, GBytes *bytes, GError **error)
{
  const gsize length = g_bytes_get_size(bytes);
  const char *start = length ? g_bytes_get_data(bytes, NULL) : "";
  g_autoptr(GString) text = g_string_new(NULL), attributes = g_string_new(NULL);
  SlXmlParser parser = {.unread = start, .end = start + length, .attributes = attributes};

  /* Servers often put empty lines before the declaration, where XML allows none. */
  while (parser.unread < parser.end && g_ascii_isspace(*parser.unread))
    parser.unread++;
  if (parser.unread == parser.end)
    return sl_collector_refuse(walk->collector, SL_ERROR_SYNTAX, _("the file is empty"), error);
  walk->text = text;
  walk->parser = &parser;
  parse(walk);
  walk->text = NULL;
  walk->parser = NULL;
  return sl_collector_goes_on(walk->collector, error);
}
