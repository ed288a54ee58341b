/* A GIS that writes KML often puts a feature's attributes into its description. */
#include "formats/read/formats.h"

enum { LONGEST_HEADING = 40, MOST_COLUMNS = SL_MAX_COLUMNS_READ / 2 };

/* The names are those that turn up in headings and values. Others stay as they are. */
static const char *
append_entity(GString *out, const char *at)
{
  static const char *const named[][2] = {
      {"&amp;", "&"},    {"&lt;", "<"},     {"&gt;", ">"},     {"&quot;", "\""}, {"&apos;", "'"},
      {"&nbsp;", " "},   {"&eacute;", "é"}, {"&egrave;", "è"}, {"&acirc;", "â"}, {"&atilde;", "ã"},
      {"&aacute;", "á"}, {"&oacute;", "ó"}, {"&ccedil;", "ç"}};
  char *end = NULL;
  const gboolean is_hex = at[1] == '#' && g_ascii_tolower(at[2]) == 'x';
  const guint64 code = at[1] == '#' ? g_ascii_strtoull(at + 2 + is_hex, &end, is_hex ? 16 : 10) : 0;

  if (code >= ' ' && code <= 0x10FFFF && *end == ';' && g_unichar_validate((gunichar)code)) {
    g_string_append_unichar(out, code == 0xA0 ? ' ' : (gunichar)code);
    return end + 1;
  }
  for (gsize i = 0; i < G_N_ELEMENTS(named); i++) {
    if (strncmp(at, named[i][0], strlen(named[i][0])) == 0) {
      g_string_append(out, named[i][1]);
      return at + strlen(named[i][0]);
    }
  }
  g_string_append_c(out, '&');
  return at + 1;
}

/* Text with a line for each row or paragraph, and a tab before each cell of a table. */
static char *
without_markup(const char *html)
{
  static const char *const breaks[] = {"tr", "br", "p", "div", "li", "table", NULL};
  GString *out = g_string_new(NULL);
  const char *last_close = strrchr(html, '>');
  gboolean is_in_row = FALSE, is_in_script = FALSE;

  for (const char *at = html; *at;) {
    if (*at == '<' && last_close && at < last_close &&
        (g_ascii_isalpha(at[1]) || strchr("/!?", at[1]))) {
      const gboolean closes = at[1] == '/';
      g_autofree char *tag =
          g_ascii_strdown(at + 1 + closes, (gssize)strcspn(at + 1 + closes, " />\r\n\t"));

      if (g_str_equal(tag, "script") || g_str_equal(tag, "style"))
        is_in_script = !closes;
      else if (!closes && (g_str_equal(tag, "td") || g_str_equal(tag, "th")))
        g_string_append_c(out, '\t');
      else if (g_strv_contains(breaks, tag))
        g_string_append_c(out, is_in_row && *tag != 't' ? ' ' : '\n');
      is_in_row = g_str_equal(tag, "tr") ? !closes : is_in_row;
      at = strchr(at, '>') + 1;
    } else if (is_in_script) {
      at++;
    } else if (*at == '&') {
      at = append_entity(out, at);
    } else {
      g_string_append_c(out, *at == '\t' || *at == '\r' || (*at == '\n' && is_in_row) ? ' ' : *at);
      at++;
    }
  }
  return g_string_free(out, FALSE);
}

static gboolean
add_cell(SlCollector *collector, const char *heading, const char *value)
{
  g_autofree char *own = g_strstrip(g_strdup(heading));

  if (g_str_has_suffix(own, ":"))
    own[strlen(own) - 1] = '\0';
  if (!*own || strlen(own) > LONGEST_HEADING ||
      (collector->set->headings->len >= MOST_COLUMNS &&
       !g_hash_table_contains(collector->columns, own)))
    return FALSE;
  sl_collector_cell(collector, own, (SlCell){.type = SL_CELL_PROSE, .text = value});
  return TRUE;
}

/* A row of two cells is a heading and its value. Wider rows come in twos: headings, and values. */
static gboolean
read_row(SlCollector *collector, const char *row, GStrv *headings)
{
  g_auto(GStrv) cells = g_strsplit(strchr(row, '\t') + 1, "\t", -1),
                above = g_steal_pointer(headings);
  const guint n = g_strv_length(cells);

  if (n == 2)
    return add_cell(collector, cells[0], cells[1]);
  if (n > 2 && !above)
    *headings = g_steal_pointer(&cells);
  for (guint i = 0; above && i < n && above[i]; i++)
    add_cell(collector, above[i], cells[i]);
  return n > 2;
}

void
sl_read_description(SlCollector *collector, const char *html)
{
  g_autofree char *text = without_markup(html);
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1), headings = NULL;
  g_autoptr(GString) rest = g_string_new(NULL);

  for (char **line = lines; *line; line++) {
    const gsize sign = strcspn(*line, ":=");
    g_autofree char *heading = g_strndup(*line, sign);
    const gboolean is_read = strchr(*line, '\t')
                                 ? read_row(collector, *line, &headings)
                                 : (*line)[sign] && add_cell(collector, heading, *line + sign + 1);

    if (!is_read && *g_strstrip(*line))
      g_string_append_c(g_string_append(rest, *line), '\n');
  }
  sl_collector_cell(collector, "description", (SlCell){.type = SL_CELL_PROSE, .text = rest->str});
}
