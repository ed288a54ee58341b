/* A GIS that writes KML often puts a feature's attributes into its description. */
#include "formats/headings.h"
#include "formats/read/formats.h"
#include "formats/words/words.h"

#include <libxml/HTMLparser.h>

enum { LONGEST_HEADING = 40, MOST_COLUMNS = SL_MAX_COLUMNS_READ / 2 };
/* In the text without markup, the first follows the tab of a <th> cell, and the second is a line
 * of its own where a table starts or ends. XML can hold neither. */
#define HEADER_MARK '\1'
#define TABLE_MARK "\2"

static const char *
append_entity(GString *out, const char *at)
{
  char name[16] = "";
  const gsize length = strspn(at + 1, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "#");
  guint64 code = 0;

  if (length < sizeof name && at[1 + length] == ';')
    memcpy(name, at + 1, length);
  if (*name == '#') {
    const gboolean is_hex = g_ascii_tolower(name[1]) == 'x';
    code = g_ascii_strtoull(name + (is_hex ? 2 : 1), NULL, is_hex ? 16 : 10);
  } else if (*name && htmlEntityLookup((const xmlChar *)name)) {
    code = htmlEntityLookup((const xmlChar *)name)->value;
  }
  if (code < ' ' || code > 0x10FFFF || !g_unichar_validate((gunichar)code)) {
    g_string_append_c(out, '&');
    return at + 1;
  }
  g_string_append_unichar(out, code == 0xA0 ? ' ' : (gunichar)code);
  return at + length + 2;
}

/* Text with a line for each row or paragraph, and a tab before each cell of a table. */
static char *
without_markup(const char *html)
{
  static const char *const breaks[] = {"tr", "br", "p", "div", "li", NULL};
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
      else if (!closes && g_str_equal(tag, "td"))
        g_string_append_c(out, '\t');
      else if (!closes && g_str_equal(tag, "th"))
        g_string_append_c(g_string_append_c(out, '\t'), HEADER_MARK);
      else if (g_str_equal(tag, "table"))
        g_string_append(out, "\n" TABLE_MARK "\n");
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

typedef struct {
  GStrv cells;
  guint n;
  gboolean is_header;  /* all its cells are <th> */
  gboolean alternates; /* <th> and <td> take turns */
} Row;

static void
clear_row(Row *row)
{
  g_strfreev(row->cells);
}

static Row
row_of(const char *line)
{
  Row row = {g_strsplit(strchr(line, '\t') + 1, "\t", -1), 0, TRUE, TRUE};

  for (; row.cells[row.n]; row.n++) {
    char *cell = row.cells[row.n];
    const gboolean is_header = *cell == HEADER_MARK;

    row.is_header &= is_header;
    row.alternates &= is_header == (row.n % 2 == 0);
    if (is_header)
      *cell = ' ';
    g_strstrip(cell);
  }
  row.alternates &= row.n % 2 == 0;
  return row;
}

static gboolean
is_value(const char *text)
{
  const SlSaying saying = sl_text_says(text, SL_TEXT_STATED);

  return g_ascii_isdigit(*text) || sl_truth_of(text) != SL_NO_CHOICE ||
         (saying.is_understood && (saying.senses & (SL_SAYS_INSTALLATION | SL_SAYS_MEDIUM)));
}

/* Whether the first of @n rows holds the headings of the others. In a table of two columns it is
 * more often one heading with its value, or a caption such as "Field, Value". */
static gboolean
has_headings_above(const Row *rows, guint n)
{
  if (n < 2 || rows[0].n == 0 || rows[1].n != rows[0].n || rows[0].alternates ||
      rows[1].is_header || rows[1].alternates)
    return FALSE;
  if (rows[0].n > 2)
    return !g_str_has_suffix(rows[0].cells[0], ":") || g_str_has_suffix(rows[0].cells[1], ":");

  const gboolean is_first_known = sl_heading_meaning(rows[0].cells[0], FALSE).key != NULL,
                 is_last_known =
                     sl_heading_meaning(rows[0].cells[rows[0].n - 1], FALSE).key != NULL;
  if (rows[0].is_header)
    return (is_first_known || is_last_known) &&
           (is_value(rows[1].cells[0]) || !sl_heading_meaning(rows[1].cells[0], FALSE).key);
  return is_first_known && is_last_known && is_value(rows[1].cells[0]) &&
         !(is_value(rows[0].cells[rows[0].n - 1]) &&
           sl_heading_meaning(rows[1].cells[0], FALSE).key);
}

/* Cells that are no heading's value go to @rest. Empties @table. */
static void
read_table(SlCollector *collector, GArray *table, GString *rest)
{
  const Row *rows = (const Row *)(gconstpointer)table->data;
  guint first = 0;

  /* A title may span the columns. */
  if (table->len > 1 && rows[0].n == 1 && rows[1].n > 1)
    g_string_append_printf(rest, "%s\n", rows[first++].cells[0]);

  const Row *headings = table->len > 0 && has_headings_above(rows + first, table->len - first)
                            ? &rows[first++]
                            : NULL;
  for (guint i = first; i < table->len; i++) {
    const Row *row = &rows[i];
    const gboolean is_headed = headings && row->n == headings->n;

    for (guint j = 0; j < row->n; j += is_headed ? 1 : 2) {
      const char *heading = (is_headed ? headings : row)->cells[j],
                 *value = row->cells[is_headed ? j : j + 1];
      if (!value || !add_cell(collector, heading, value))
        g_string_append_printf(rest, "%s %s\n", heading, value ? value : "");
    }
  }
  g_array_set_size(table, 0);
}

void
sl_read_description(SlCollector *collector, const char *html)
{
  g_autofree char *text = without_markup(html);
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  g_autoptr(GString) rest = g_string_new(NULL);
  g_autoptr(GArray) table = g_array_new(FALSE, FALSE, sizeof(Row));

  g_array_set_clear_func(table, (GDestroyNotify)clear_row);
  for (char **line = lines; *line; line++) {
    const gsize sign = strcspn(*line, ":=");
    g_autofree char *heading = g_strndup(*line, sign);

    if (strchr(*line, '\t')) {
      const Row row = row_of(*line);
      g_array_append_vals(table, &row, 1);
    } else if (g_str_equal(*line, TABLE_MARK)) {
      read_table(collector, table, rest);
    } else if (!((*line)[sign] && add_cell(collector, heading, *line + sign + 1)) &&
               *g_strstrip(*line)) {
      g_string_append_c(g_string_append(rest, *line), '\n');
    }
  }
  read_table(collector, table, rest);
  sl_collector_cell(collector, "description", (SlCell){.type = SL_CELL_PROSE, .text = rest->str});
}
