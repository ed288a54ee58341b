/* OpenDocument spreadsheets (ODF 1.3, part 3, clause 9). */
#include "formats/read/workbook.h"
#include "formats/read/xml.h"
#include "formats/words/words.h"
#include "model/i18n.h"
#include "model/number.h"

#include <math.h>

typedef struct {
  SlXmlWalk walk;
  GHashTable *hidden_styles;
  const char *style; /* the one that is being defined */

  SlSheetCells cells;
  gboolean has_display_factor; /* some number format divides what it shows */
  gboolean is_sheet_hidden, is_row_hidden;
  guint64 row, column;       /* the first of those in hand */
  guint64 n_rows, n_columns; /* how often they are repeated */
  double number;             /* NAN for text */
  GString *shown;
} Ods;

static guint64
count_of(Ods *self, const char *attribute)
{
  const guint64 count =
      sl_sheet_whole_number(&self->cells, self->row, sl_xml_attribute(&self->walk, attribute));
  return MAX(count, 1);
}

static void
start_cell(Ods *self)
{
  SlXmlWalk *walk = &self->walk;
  const char *value = sl_xml_attribute(walk, "value"), *end = sl_skip_decimal(value);

  self->n_columns = count_of(self, "number-columns-repeated");
  self->number = end && !*end ? g_ascii_strtod(value, NULL) : NAN;
  g_string_assign(self->shown, sl_xml_attribute(walk, "boolean-value"));
  g_string_append(self->shown, sl_xml_attribute(walk, "date-value"));
  sl_sheet_merge(&self->cells, self->row, self->column,
                 self->row + count_of(self, "number-rows-spanned") - 1);
}

/* What is shown is rounded, at worst to a whole number. "1,500" may be either reading. */
static gboolean
shows_thousands(const Ods *self, SlNumberReadings shown)
{
  const gboolean fits_whole = fabs(shown.by_point - self->number) < 1 ||
                              fabs(shown.by_comma - self->number) < 1,
                 fits_thousands = fabs(shown.by_point - self->number / 1000) < 1 ||
                                  fabs(shown.by_comma - self->number / 1000) < 1;

  return fits_thousands && (!fits_whole || (self->has_display_factor &&
                                            islessgreater(shown.by_point, shown.by_comma)));
}

/* The cell holds its text as it is shown, so the unit of its format can be read off that. A format
 * may show metres as thousands, with "km". */
static SlCell
number_cell(const Ods *self, char **text)
{
  const char *shown = self->shown->str, *suffix = shown + self->shown->len;
  SlNumberReadings both = {NAN, NAN};

  while (suffix > shown && !g_ascii_isdigit(suffix[-1]))
    suffix--;

  g_autofree char *digits = g_strndup(shown, (gsize)(suffix - shown)),
                  *word = g_strstrip(g_strdup(suffix));
  const gboolean is_in_thousands =
      sl_number_read(digits, NULL, &both, NULL) && shows_thousands(self, both);
  return sl_sheet_number(self->number, *word ? sl_length_unit_of(word) : NULL,
                         is_in_thousands ? 1 : 0, text);
}

/* A few bytes may ask for billions of cells, so the counts are checked before any is made. */
static gboolean
check_repeats(Ods *self)
{
  SlCollector *grid = self->walk.collector;

  if (self->n_rows <= SL_MAX_FEATURES && self->n_rows * self->n_columns <= SL_MAX_CELLS)
    return TRUE;

  g_autofree char *name = sl_text_excerpt(self->cells.name);
  if (!grid->sink.error)
    g_set_error(&grid->sink.error, SL_ERROR, SL_ERROR_TOO_LARGE,
                _("%s: sheet “%s” repeats a cell of row %d past the limit of %d rows or %d cells"),
                grid->set->name, name, (int)MIN(self->row, G_MAXINT), SL_MAX_FEATURES,
                SL_MAX_CELLS);
  return FALSE;
}

static void
end_cell(Ods *self)
{
  g_autofree char *digits = NULL;
  const SlCell cell =
      isnan(self->number) ? (SlCell){.text = self->shown->str} : number_cell(self, &digits);
  gboolean goes_on = cell.text[strspn(cell.text, SL_XML_SPACE)] != '\0' && check_repeats(self);

  self->cells.n_hidden_rows += goes_on && self->is_row_hidden;
  self->is_row_hidden &= !goes_on;
  for (guint64 i = 0; goes_on && i < self->n_rows * self->n_columns; i++)
    goes_on = sl_sheet_add(&self->cells, self->row + i / self->n_columns,
                           self->column + i % self->n_columns, cell);
  self->column += self->n_columns;
}

static void
on_start(SlXmlWalk *walk, const char *element)
{
  Ods *self = (Ods *)walk;
  const gboolean is_in_cell = g_str_equal(sl_xml_parent(walk), "table-cell");

  if (walk->keeping_depth) {
    if (g_str_equal(element, "s") || g_str_equal(element, "tab") ||
        g_str_equal(element, "line-break"))
      g_string_append_c(walk->text, ' ');
    walk->skipped_depth = g_str_equal(element, "annotation") ? walk->depth : 0;
  } else if (is_in_cell) {
    /* All else in a cell is a comment or a picture. */
    *(g_str_equal(element, "p") ? &walk->keeping_depth : &walk->skipped_depth) = walk->depth;
  } else if (g_str_equal(element, "table-cell")) {
    start_cell(self);
  } else if (g_str_equal(element, "covered-table-cell")) {
    self->column += count_of(self, "number-columns-repeated");
    walk->skipped_depth = walk->depth;
  } else if (g_str_equal(element, "table-row")) {
    self->column = 0;
    self->n_rows = count_of(self, "number-rows-repeated");
    self->is_row_hidden = *sl_xml_attribute(walk, "visibility") &&
                          !g_str_equal(sl_xml_attribute(walk, "visibility"), "visible");
  } else if (g_str_equal(element, "table")) {
    self->cells.name = sl_collector_keep(walk->collector, sl_xml_attribute(walk, "name"));
    self->is_sheet_hidden =
        g_hash_table_contains(self->hidden_styles, sl_xml_attribute(walk, "style-name"));
    self->row = 1;
  } else if (g_str_equal(element, "number")) {
    self->has_display_factor |= g_ascii_strtod(sl_xml_attribute(walk, "display-factor"), NULL) > 1;
  } else if (g_str_equal(element, "style")) {
    self->style = sl_collector_keep(walk->collector, sl_xml_attribute(walk, "name"));
  } else if (g_str_equal(element, "table-properties") &&
             g_str_equal(sl_xml_attribute(walk, "display"), "false")) {
    g_hash_table_add(self->hidden_styles, (char *)self->style);
  } else if (g_str_equal(element, "shapes") || g_str_equal(element, "tracked-changes") ||
             g_str_equal(element, "dde-links")) {
    walk->skipped_depth = walk->depth;
  }
}

static void
on_end(SlXmlWalk *walk, const char *element)
{
  Ods *self = (Ods *)walk;

  if (walk->keeping_depth)
    return;
  if (g_str_equal(element, "p") && !g_str_equal(self->shown->str, "true") &&
      !g_str_equal(self->shown->str, "false"))
    g_string_append(self->shown->len ? g_string_append_c(self->shown, '\n') : self->shown,
                    walk->text->str);
  else if (g_str_equal(element, "table-cell"))
    end_cell(self);
  else if (g_str_equal(element, "table-row"))
    self->row += self->n_rows;
  else if (g_str_equal(element, "table"))
    sl_sheet_finish(&self->cells, self->is_sheet_hidden);
}

gboolean
sl_read_ods(SlCollector *grid, GBytes *content, GError **error)
{
  g_autoptr(GHashTable) hidden_styles = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GString) shown = g_string_new(NULL);
  g_auto(SlSheetCells) cells = sl_sheet_cells(grid);
  Ods self = {{on_start, on_end, grid}, hidden_styles, "", cells, .shown = shown};

  return sl_xml_walk(&self.walk, content, error);
}
