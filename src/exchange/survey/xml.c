#include "exchange/survey/xml.h"

#include "document/encoding.h"
#include "model/error.h"
#include "model/i18n.h"

#define SPACE " \t\r\n"

enum { MOST_DEPTH = 90 }; /* libkml gives up at 100, and does not say why */

typedef struct {
  SlXml xml;
  const char *name;
  GString *out;          /* NULL for GPX, which is only checked */
  GString *coordinates;  /* the text of the open element, if that holds some */
  int first_line;        /* of that text */
  guint depth, n_points; /* the points of the open geometry */
  guint skipped_depth;   /* of the open track or schema, whose markup is left out; or 0 */
  GError *error;
} Pass;

/* libkml crashes on a track without times. It loses typed data whose schema is missing, and cuts
 * it to its type. */
static const struct {
  const char *name, *start, *end;
  gboolean skips_content;
} replacements[] = {
    {"Track", "<LineString><coordinates>", "</coordinates></LineString>", TRUE},
    {"MultiTrack", "<MultiGeometry>", "</MultiGeometry>"},
    {"Schema", "", "", TRUE},
    {"SchemaData", "", ""},
    {"SimpleData", NULL, "</value></Data>"},
};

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

static void
fail_at_coordinates(const Pass *pass, int line, GError **error)
{
  g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX,
              _("%s:%u: these coordinates are not numbers in the form longitude,latitude"),
              pass->name, (guint)line);
}

/* Copies one point without its altitude, and gives where it ends or NULL. A track has spaces where
 * a line has commas. */
static const char *
copy_point(GString *out, const char *at, gboolean is_in_track)
{
  for (int i = 0; i < 3; i++) {
    const char *end = sl_skip_decimal(at);
    if (!end || (*end && !strchr(SPACE ",", *end)))
      return NULL;
    if (i < 2)
      g_string_append_c(g_string_append_len(out, at, end - at), i ? ' ' : ',');

    at = end + strspn(end, SPACE);
    const gboolean has_comma = *at == ',';
    at += has_comma + strspn(at + has_comma, SPACE);
    if (!*at || (!has_comma && !is_in_track))
      return i > 0 ? at : NULL;
    if (i == 2)
      break;
  }
  return NULL;
}

static void
copy_coordinates(Pass *pass, gboolean is_in_track, GError **error)
{
  g_autoptr(GString) text = g_steal_pointer(&pass->coordinates);
  const char *at = text->str + strspn(text->str, SPACE), *next = NULL;

  for (; *at && (next = copy_point(pass->out, at, is_in_track)); at = next)
    pass->n_points++;
  if (!*at)
    return;
  for (const char *c = text->str; c < at; c++)
    pass->first_line += *c == '\n';
  fail_at_coordinates(pass, pass->first_line, error);
}

static const char *
local_name(const char *name)
{
  return strchr(name, ':') ? strchr(name, ':') + 1 : name;
}

static const char *
attribute(const char **names, const char **values, const char *wanted)
{
  for (; *names; names++, values++)
    if (g_str_equal(*names, wanted))
      return *values;
  return "";
}

static void
append_escaped(GString *out, const char *text, gsize length)
{
  g_autofree char *escaped = g_markup_escape_text(text, (gssize)length);
  g_string_append(out, escaped);
}

static int
find_replacement(const char *name)
{
  for (int i = 0; i < (int)G_N_ELEMENTS(replacements); i++)
    if (g_str_equal(name, replacements[i].name))
      return i;
  return -1;
}

/* The only attribute that matters is the name of a datum. */
static void
open_kml(Pass *pass, const char *name, const char *datum)
{
  const int i = find_replacement(name);

  if (g_str_equal(name, "Data") || g_str_equal(name, "SimpleData")) {
    append_escaped(g_string_append(pass->out, "<Data name=\""), datum, strlen(datum));
    g_string_append(pass->out, i < 0 ? "\">" : "\"><value>");
  } else if (i < 0) {
    g_string_append_c(g_string_append(g_string_append_c(pass->out, '<'), name), '>');
  } else {
    g_string_append(pass->out, replacements[i].start);
    pass->skipped_depth = replacements[i].skips_content ? pass->depth : 0;
  }
}

static gboolean
is_decimal(const char *text)
{
  const char *end = sl_skip_decimal(text + strspn(text, SPACE));
  return end && !end[strspn(end, SPACE)];
}

static void
on_start(GMarkupParseContext *context, const char *element, const char **names, const char **values,
         gpointer data, GError **error)
{
  static const char *const gpx_points[] = {"wpt", "rtept", "trkpt", NULL};
  Pass *pass = data;
  const char *name = local_name(element);
  int line = 0;

  g_markup_parse_context_get_position(context, &line, NULL);
  if (++pass->depth > MOST_DEPTH) {
    g_set_error(error, SL_ERROR, SL_ERROR_TOO_LARGE,
                _("the nesting is deeper than the limit of %d levels"), MOST_DEPTH);
    g_prefix_error(error, "%s:%d: ", pass->name, line);
  } else if (pass->coordinates || (!pass->out && g_strv_contains(gpx_points, name) &&
                                   !(is_decimal(attribute(names, values, "lon")) &&
                                     is_decimal(attribute(names, values, "lat"))))) {
    fail_at_coordinates(pass, line, error);
  } else if (pass->out) {
    pass->xml.has_network_links |= g_str_equal(name, "NetworkLink");
    if (g_str_equal(name, pass->skipped_depth ? "coord" : "coordinates")) {
      pass->coordinates = g_string_new(NULL);
      pass->first_line = line;
    }
    if (!pass->skipped_depth) {
      pass->n_points = 0;
      open_kml(pass, name, attribute(names, values, "name"));
    }
  }
}

static gboolean
is_line(const GSList *elements)
{
  const char *name = local_name(elements->data);

  if (g_str_equal(name, "Track"))
    return TRUE;
  return g_str_equal(name, "coordinates") && elements->next &&
         g_str_equal(local_name(elements->next->data), "LineString");
}

static void
on_end(GMarkupParseContext *context, const char *element, gpointer data, GError **error)
{
  Pass *pass = data;
  const char *name = local_name(element);
  const int i = find_replacement(name);

  if (pass->coordinates)
    copy_coordinates(pass, pass->skipped_depth > 0, error);
  if (pass->depth-- == pass->skipped_depth)
    pass->skipped_depth = 0;
  if (!pass->out || pass->skipped_depth)
    return;
  pass->xml.n_lines +=
      pass->n_points > 1 && is_line(g_markup_parse_context_get_element_stack(context));
  if (i < 0)
    g_string_append_c(g_string_append(g_string_append(pass->out, "</"), name), '>');
  else
    g_string_append(pass->out, replacements[i].end);
}

static void
on_text(GMarkupParseContext *context, const char *text, gsize length, gpointer data, GError **error)
{
  Pass *pass = data;

  if (pass->coordinates)
    g_string_append_len(pass->coordinates, text, (gssize)length);
  else if (pass->out && !pass->skipped_depth)
    append_escaped(pass->out, text, length);
}

/* GMarkup sets some errors twice, with a warning if it is given a place for them. */
static void
on_error(GMarkupParseContext *context, GError *error, gpointer data)
{
  Pass *pass = data;

  if (!pass->error)
    pass->error = g_error_copy(error);
}

static gboolean
run_pass(Pass *pass, const char *text, gsize length, GError **error)
{
  static const GMarkupParser parser = {on_start, on_end, on_text, NULL, on_error};
  g_autoptr(GMarkupParseContext) context =
      g_markup_parse_context_new(&parser, G_MARKUP_TREAT_CDATA_AS_TEXT, pass, NULL);

  if (g_markup_parse_context_parse(context, text, (gssize)length, NULL) && !pass->error)
    g_markup_parse_context_end_parse(context, NULL);

  g_autoptr(GError) cause = pass->error;
  if (!cause)
    return TRUE;
  if (pass->coordinates)
    g_string_free(pass->coordinates, TRUE);

  g_autofree char *words = g_utf8_make_valid(cause->message, -1);
  if (cause->domain == SL_ERROR)
    g_propagate_error(error, g_steal_pointer(&cause));
  else
    g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX,
                _("%s: it is damaged, or not what its name says%s%s"), pass->name, ": ", words);
  return FALSE;
}

SlXml
sl_xml_prepare(GBytes *bytes, SlFileFormat format, const char *name, GError **error)
{
  g_autoptr(GString) out = format == SL_FILE_KML ? g_string_new(NULL) : NULL;
  Pass pass = {.name = name, .out = out};
  g_autoptr(GBytes) text = decode_xml(bytes, &pass.xml.is_encoding_guessed, error);
  const gsize length = text ? g_bytes_get_size(text) : 0;
  const char *start = length ? g_bytes_get_data(text, NULL) : "";

  if (!text)
    g_prefix_error(error, "%s: ", name);
  else if (length == 0 || find(start, start + length, "<!ENTITY"))
    g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX, "%s: %s", name,
                length ? _("the file declares XML entities, which are not read")
                       : _("the file is empty"));
  else if (run_pass(&pass, start, length, error))
    pass.xml.text = out ? g_string_free_to_bytes(g_steal_pointer(&out)) : g_steal_pointer(&text);
  return pass.xml;
}
