/* Office Open XML workbooks (ECMA-376, part 1, clause 18). */
#include "formats/read/other-formats.h"
#include "formats/read/workbook.h"
#include "formats/read/xml.h"
#include "formats/words/words.h"
#include "model/i18n.h"
#include "model/number.h"

/* What a number format does to a number's meaning. */
typedef struct {
  const char *unit;
  guint thousands; /* each comma after the digits divides what is shown by a thousand */
  gboolean is_date;
} Format;

typedef struct {
  const char *name, *relation;
  gboolean is_hidden;
} Sheet;

typedef struct {
  SlXmlWalk walk;
  const SlArchive *archive;
  GHashTable *targets; /* by a relation's id, and by the last word of its type */
  GArray *sheets;
  GPtrArray *strings;
  GHashTable *codes; /* of number formats, by id */
  GArray *formats;   /* by a cell's style */

  SlSheetCells cells;
  guint64 row, column, style;
  char type; /* the first letter of the cell's, but 'f' for a formula's text */
  gboolean has_formula, has_value, is_row_hidden;
  GString *value;
} Xlsx;

static const char *
kept_attribute(SlXmlWalk *walk, const char *name)
{
  return sl_collector_keep(walk->collector, sl_xml_attribute(walk, name));
}

static void
on_relation(SlXmlWalk *walk, const char *element)
{
  GHashTable *targets = ((Xlsx *)walk)->targets;
  const char *type = strrchr(kept_attribute(walk, "Type"), '/');

  g_hash_table_insert(targets, (char *)kept_attribute(walk, "Id"),
                      (char *)kept_attribute(walk, "Target"));
  if (type)
    g_hash_table_insert(targets, (char *)type, (char *)kept_attribute(walk, "Target"));
}

static void
on_workbook(SlXmlWalk *walk, const char *element)
{
  if (g_str_equal(element, "sheet"))
    g_array_append_vals(((Xlsx *)walk)->sheets,
                        &(Sheet){kept_attribute(walk, "name"), kept_attribute(walk, "id"),
                                 strstr(sl_xml_attribute(walk, "state"), "idden") != NULL},
                        1);
}

/* Only the part for positive numbers counts, as in #,##0" ft";-#,##0. A unit may also stand as a
 * currency, as in [$ft] or [$ft-409]. */
static Format
read_format(const char *code)
{
  g_autoptr(GString) literal = g_string_new(NULL);
  Format format = {NULL};

  for (const char *at = code; *at && *at != ';'; at += *at != '\0') {
    if (g_ascii_strncasecmp(at, "General", 7) == 0) {
      at += 6;
    } else if (*at == '"') {
      const gsize length = strcspn(at + 1, "\"");
      g_string_append_len(literal, at + 1, (gssize)length);
      at += length + 1;
    } else if (*at == '[') {
      const gsize length = strcspn(at + 1, "]");
      if (at[1] == '$')
        g_string_append_len(literal, at + 2, (gssize)strcspn(at + 2, "-]"));
      format.is_date |= length > 0 && strspn(at + 1, "hHmMsS") == length; /* elapsed time */
      at += length + 1;
    } else if (strchr("\\_*", *at) && at[1]) {
      g_string_append_len(literal, at + 1, *at == '\\' && (guchar)at[1] < 0x80);
      at++;
    } else if (strchr("0#?", *at)) {
      format.thousands = 0;
    } else if (*at == ',') {
      format.thousands++;
    } else {
      format.is_date |= strchr("dDmMyYhHsS", *at) != NULL;
      g_string_append_len(literal, at, *at == '\'');
    }
  }
  format.unit = sl_length_unit_of(g_strstrip(literal->str));
  return format;
}

/* ECMA-376, part 1, clause 18.8.30: those of all languages, of East Asia, and of Thailand. */
static gboolean
is_built_in_date(guint64 id)
{
  return (id >= 14 && id <= 22) || (id >= 45 && id <= 47) || (id >= 27 && id <= 36) ||
         (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
}

static void
on_style(SlXmlWalk *walk, const char *element)
{
  Xlsx *self = (Xlsx *)walk;

  if (g_str_equal(element, "numFmt") && g_str_equal(sl_xml_parent(walk), "numFmts"))
    g_hash_table_insert(self->codes, (char *)kept_attribute(walk, "numFmtId"),
                        (char *)kept_attribute(walk, "formatCode"));
  if (g_str_equal(element, "xf") && g_str_equal(sl_xml_parent(walk), "cellXfs")) {
    const char *id = sl_xml_attribute(walk, "numFmtId"),
               *code = g_hash_table_lookup(self->codes, id);
    const guint64 built_in = g_ascii_strtoull(id, NULL, 10);
    const Format format =
        code ? read_format(code) : (Format){.is_date = is_built_in_date(built_in)};
    g_array_append_vals(self->formats, &format, 1);
  }
}

/* _x000D_ stands for a character that XML cannot hold. */
static void
append_text(GString *out, const char *text)
{
  for (const char *at = text; *at; at++) {
    const gboolean is_escape = at[0] == '_' && at[1] == 'x' &&
                               strspn(at + 2, "0123456789ABCDEFabcdef") == 4 && at[6] == '_';
    const gunichar letter = is_escape ? (gunichar)g_ascii_strtoull(at + 2, NULL, 16) : 0;

    if (letter && g_unichar_validate(letter)) {
      g_string_append_unichar(out, letter == '\r' ? ' ' : letter);
      at += 6;
    } else {
      g_string_append_c(out, *at);
    }
  }
}

/* Phonetic runs are no part of the text. */
static void
on_string_start(SlXmlWalk *walk, const char *element)
{
  if (g_str_equal(element, "rPh"))
    walk->skipped_depth = walk->depth;
}

static void
on_string_end(SlXmlWalk *walk, const char *element)
{
  Xlsx *self = (Xlsx *)walk;

  if (g_str_equal(element, "t"))
    append_text(self->value, walk->text->str);
  if (g_str_equal(element, "si")) {
    g_ptr_array_add(self->strings, (char *)sl_collector_keep(walk->collector, self->value->str));
    g_string_truncate(self->value, 0);
  }
}

/* Reads a reference such as C12, and gives what follows it. Its column counts from 1. */
static const char *
read_reference(const char *text, guint64 *row, guint64 *column)
{
  for (*column = 0; g_ascii_isalpha(*text) && *column < G_MAXINT; text++)
    *column = *column * 26 + (guint64)(g_ascii_toupper(*text) - 'A' + 1);
  *row = g_ascii_isdigit(*text) ? g_ascii_strtoull(text, NULL, 10) : 0;
  return text + strspn(text, "0123456789");
}

static void
start_cell(Xlsx *self)
{
  const SlXmlWalk *walk = &self->walk;
  const char *type = sl_xml_attribute(walk, "t"), *reference = sl_xml_attribute(walk, "r");
  guint64 row = 0, column = 0;

  if (*read_reference(reference, &row, &column))
    sl_sheet_fail(&self->cells, self->row, reference);
  self->column = column ? column : self->column + 1;
  self->style = sl_sheet_whole_number(&self->cells, self->row, sl_xml_attribute(walk, "s"));
  self->type = (char)(g_str_equal(type, "str") ? 'f' : *type ? *type : 'n');
  self->has_formula = self->has_value = FALSE;
  g_string_truncate(self->value, 0);
}

static void
read_merge(Xlsx *self, const char *range)
{
  guint64 row = 0, column = 0, last_row = 0, last_column = 0;
  const char *rest = read_reference(range, &row, &column);

  if (*read_reference(rest + (*rest == ':'), &last_row, &last_column))
    sl_sheet_fail(&self->cells, row, range);
  sl_sheet_merge(&self->cells, row, column - 1, last_row);
}

static void
on_sheet_start(SlXmlWalk *walk, const char *element)
{
  Xlsx *self = (Xlsx *)walk;

  on_string_start(walk, element);
  if (g_str_equal(element, "c")) {
    start_cell(self);
  } else if (g_str_equal(element, "row")) {
    const guint64 row =
        sl_sheet_whole_number(&self->cells, self->row + 1, sl_xml_attribute(walk, "r"));
    self->row = row ? row : self->row + 1;
    self->column = 0;
    self->is_row_hidden = sl_truth_of(sl_xml_attribute(walk, "hidden")) == TRUE;
  } else if (g_str_equal(element, "mergeCell")) {
    read_merge(self, sl_xml_attribute(walk, "ref"));
  } else if (g_str_equal(element, "extLst")) {
    walk->skipped_depth = walk->depth;
  }
}

/* A spreadsheet turns 1-2 into a date by itself. As text it cannot pass for a length. */
static char *
date_text(double days)
{
  GDate date;
  char text[16];

  g_date_clear(&date, 1);
  g_date_set_dmy(&date, 30, G_DATE_DECEMBER, 1899);
  g_date_add_days(&date, (guint)CLAMP(days, 0, 2900000));
  g_snprintf(text, sizeof text, "%04d-%02d-%02d", g_date_get_year(&date), g_date_get_month(&date),
             g_date_get_day(&date));
  return g_strdup(text);
}

static void
end_cell(Xlsx *self)
{
  const char *value = self->value->str,
             *number_end = self->type == 'n' ? sl_skip_decimal(value) : NULL;
  const guint64 index =
      self->type == 's' ? sl_sheet_whole_number(&self->cells, self->row, value) : 0;
  const Format format = self->style < self->formats->len
                            ? g_array_index(self->formats, Format, self->style)
                            : (Format){NULL};
  g_autofree char *own = NULL;
  /* A number that is stored as text is still in the unit of its format. */
  SlCell cell = {.text = value, .unit = format.thousands == 0 ? format.unit : NULL};

  if (self->has_formula && !self->has_value && self->type != 'f') {
    cell.text = _("(a formula that was never calculated)");
  } else if (self->type == 's' && value[strspn(value, SL_XML_SPACE)]) {
    if (index >= self->strings->len)
      sl_xml_fail(&self->walk, sl_xml_line(&self->walk),
                  _("a cell names a text that the workbook does not have"));
    cell.text = index < self->strings->len ? self->strings->pdata[index] : "";
  } else if (self->type == 'b') {
    cell.text = *value == '1' ? "true" : "false";
  } else if (number_end && !*number_end) {
    const double number = g_ascii_strtod(value, NULL);
    if (format.is_date)
      cell.text = own = date_text(number);
    else
      cell = sl_sheet_number(number, format.unit, format.thousands, &own);
  }
  self->cells.n_hidden_rows += *cell.text && self->is_row_hidden;
  self->is_row_hidden &= !*cell.text;
  sl_sheet_add(&self->cells, self->row, self->column - 1, cell);
}

static void
on_sheet_end(SlXmlWalk *walk, const char *element)
{
  Xlsx *self = (Xlsx *)walk;

  if (g_str_equal(element, "v") || g_str_equal(element, "t")) {
    append_text(self->value, walk->text->str);
    self->has_value |= walk->text->len > 0;
  } else if (g_str_equal(element, "f")) {
    self->has_formula = TRUE;
  } else if (g_str_equal(element, "c")) {
    end_cell(self);
  }
}

typedef void (*Handler)(SlXmlWalk *walk, const char *element);

static gboolean
read_part(Xlsx *self, const SlZipMember *member, Handler start, Handler end, GError **error)
{
  g_autoptr(GBytes) bytes = sl_archive_unpack(self->archive, member, error);

  self->walk = (SlXmlWalk){start, end, self->walk.collector};
  return bytes && sl_xml_walk(&self->walk, bytes, error);
}

static const SlZipMember *
target_of(const Xlsx *self, const char *from, const char *relation)
{
  const char *target = g_hash_table_lookup(self->targets, relation);
  return target ? sl_archive_find(self->archive, from, target) : NULL;
}

static gboolean
read_book(Xlsx *self, const SlZipMember *book, GError **error)
{
  g_autofree char *name = g_path_get_basename(book->name),
                  *relations = g_strdup_printf("_rels/%s.rels", name);
  g_autoptr(GHashTable) done = g_hash_table_new(NULL, NULL);

  g_hash_table_remove_all(self->targets);
  if (!read_part(self, sl_archive_find(self->archive, book->name, relations), on_relation, NULL,
                 error) ||
      !read_part(self, book, on_workbook, NULL, error))
    return FALSE;

  const SlZipMember *styles = target_of(self, book->name, "/styles"),
                    *strings = target_of(self, book->name, "/sharedStrings");
  if ((styles && !read_part(self, styles, on_style, NULL, error)) ||
      (strings && !read_part(self, strings, on_string_start, on_string_end, error)))
    return FALSE;
  for (guint i = 0; i < self->sheets->len; i++) {
    const Sheet *sheet = &g_array_index(self->sheets, Sheet, i);
    const SlZipMember *member = target_of(self, book->name, sheet->relation);

    /* Excel lists the modules of old macros as sheets that have no part. */
    if (!*sheet->relation)
      continue;
    self->row = 0;
    self->cells.name = sheet->name;
    if (!read_part(self, g_hash_table_add(done, (SlZipMember *)member) ? member : NULL,
                   on_sheet_start, on_sheet_end, error))
      return FALSE;
    sl_sheet_finish(&self->cells, sheet->is_hidden);
  }
  return sl_collector_goes_on(self->walk.collector, error);
}

gboolean
sl_read_xlsx(SlCollector *grid, const SlArchive *archive, GError **error)
{
  g_autoptr(GHashTable) targets = g_hash_table_new(g_str_hash, g_str_equal),
                        codes = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GArray) sheets = g_array_new(FALSE, FALSE, sizeof(Sheet)),
                    formats = g_array_new(FALSE, FALSE, sizeof(Format));
  g_autoptr(GPtrArray) strings = g_ptr_array_new();
  g_autoptr(GString) value = g_string_new(NULL);
  g_auto(SlSheetCells) cells = sl_sheet_cells(grid);
  Xlsx self = {{.collector = grid}, archive, targets, sheets, strings, codes, formats, cells,
               .value = value};
  const SlZipMember *relations = sl_archive_find(archive, "", "_rels/.rels");

  if (relations && !read_part(&self, relations, on_relation, NULL, error))
    return FALSE;

  const SlZipMember *book = target_of(&self, "", "/officeDocument");
  book = book ? book : sl_archive_find(archive, "", "xl/workbook.xml");
  if (book && g_str_has_suffix(book->name, ".bin"))
    return sl_refuse_other_format(grid, sl_other_format_of_name("book.xlsb"), error);
  return book ? read_book(&self, book, error)
              : sl_collector_refuse(grid, SL_ERROR_SYNTAX, _("the archive holds no workbook"),
                                    error);
}
