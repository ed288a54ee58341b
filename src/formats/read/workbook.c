#include "formats/read/workbook.h"

#include "formats/read/xml.h"
#include "model/i18n.h"
#include "model/number.h"

#include <math.h>

typedef struct {
  guint row;
  SlCell cell;
} Placed;

typedef struct {
  guint row, column, last_row;
} Merge;

SlSheetCells
sl_sheet_cells(SlCollector *grid)
{
  return (SlSheetCells){grid, g_array_new(FALSE, FALSE, sizeof(Placed)),
                        g_array_new(FALSE, FALSE, sizeof(Merge)), ""};
}

void
sl_sheet_cells_clear(SlSheetCells *sheet)
{
  g_array_unref(sheet->cells);
  g_array_unref(sheet->merges);
}

void
sl_sheet_fail(SlSheetCells *sheet, guint64 row, const char *text)
{
  SlCollector *grid = sheet->grid;
  g_autofree char *name = sl_text_excerpt(sheet->name), *shown = sl_text_excerpt(text);

  if (!grid->sink.error)
    g_set_error(&grid->sink.error, SL_ERROR, SL_ERROR_SYNTAX,
                _("%s: sheet “%s” is damaged near row %d: “%s” is not a count or an address"),
                grid->set->name, name, (int)CLAMP(row, 1, G_MAXINT), shown);
}

guint64
sl_sheet_whole_number(SlSheetCells *sheet, guint64 row, const char *text)
{
  const char *start = text + strspn(text, SL_XML_SPACE);
  char *end = NULL;
  const guint64 number = g_ascii_strtoull(start, &end, 10);

  /* That function reads a minus sign too, and gives a vast number. */
  if (*start == '-' || end[strspn(end, SL_XML_SPACE)]) {
    sl_sheet_fail(sheet, row, text);
    return 0;
  }
  return MIN(number, G_MAXINT);
}

gboolean
sl_sheet_add(SlSheetCells *sheet, guint64 row, guint64 column, SlCell cell)
{
  SlCollector *grid = sheet->grid;

  if (grid->sink.error || !cell.text[strspn(cell.text, " \t\r\n")])
    return !grid->sink.error;
  if (column >= SL_MAX_COLUMNS_READ || row > G_MAXINT ||
      sheet->cells->len + grid->set->cells->len >= SL_MAX_CELLS) {
    g_set_error(&grid->sink.error, SL_ERROR, SL_ERROR_TOO_LARGE,
                _("%s: it is past the limit of %d columns or %d cells"), grid->set->name,
                SL_MAX_COLUMNS_READ, SL_MAX_CELLS);
    return FALSE;
  }
  cell.place = (guint16)column;
  cell.text = sl_collector_keep(grid, cell.text);
  g_array_append_vals(sheet->cells, &(Placed){(guint)row, cell}, 1);
  return TRUE;
}

void
sl_sheet_merge(SlSheetCells *sheet, guint64 row, guint64 column, guint64 last_row)
{
  if (last_row > row && row <= G_MAXINT && column < SL_MAX_COLUMNS_READ)
    g_array_append_vals(sheet->merges,
                        &(Merge){(guint)row, (guint)column, (guint)MIN(last_row, G_MAXINT)}, 1);
}

static int
compare_places(const Placed *a, const Placed *b)
{
  return a->row != b->row ? (a->row > b->row) - (a->row < b->row) : a->cell.place - b->cell.place;
}

static int
compare_merges(const Merge *a, const Merge *b)
{
  return (a->row > b->row) - (a->row < b->row);
}

/* A merged cell, and how far down it reaches. */
typedef struct {
  SlCell cell;
  guint last_row;
} Hanging;

/* Adds the cells of one row, and among them those that hang down from above. @hanging is sorted by
 * column, and loses those that have ended. */
static void
add_row(SlCollector *grid, const Placed *cells, guint n, GArray *hanging)
{
  guint n_kept = 0, next = 0;

  sl_collector_feature(grid, cells->row);
  for (guint i = 0; i < hanging->len; i++) {
    const Hanging above = g_array_index(hanging, Hanging, i);
    if (above.last_row < cells->row)
      continue;
    g_array_index(hanging, Hanging, n_kept++) = above;
    for (; next < n && cells[next].cell.place < above.cell.place; next++)
      sl_collector_cell(grid, "", cells[next].cell);
    sl_collector_cell(grid, "", above.cell);
    while (next < n && cells[next].cell.place == above.cell.place)
      next++;
  }
  g_array_set_size(hanging, n_kept);
  for (; next < n; next++)
    sl_collector_cell(grid, "", cells[next].cell);
  sl_collector_shape(grid, SL_SHAPE_NONE, NULL, 0);
}

static void
hang(GArray *hanging, const Merge *merge, const Placed *cells, guint n)
{
  const Placed *top = bsearch(&(Placed){merge->row, {.place = (guint16)merge->column}}, cells, n,
                              sizeof *cells, (GCompareFunc)compare_places);
  guint at = 0;

  while (at < hanging->len && g_array_index(hanging, Hanging, at).cell.place < merge->column)
    at++;
  if (top && (at == hanging->len || g_array_index(hanging, Hanging, at).cell.place > merge->column))
    g_array_insert_vals(hanging, at, &(Hanging){top->cell, merge->last_row}, 1);
}

void
sl_sheet_finish(SlSheetCells *sheet, gboolean is_hidden)
{
  g_autoptr(GArray) hanging = g_array_new(FALSE, FALSE, sizeof(Hanging));
  g_autofree char *shown = sl_text_excerpt(sheet->name);

  g_array_sort(sheet->cells, (GCompareFunc)compare_places);
  g_array_sort(sheet->merges, (GCompareFunc)compare_merges);
  sl_collector_add_layer(sheet->grid, (SlLayer){sheet->name, SL_NO_LAYER, is_hidden});
  for (guint first = 0, n = 0, merge = 0; first < sheet->cells->len && !sheet->grid->sink.error;
       first += n) {
    const Placed *cells = &g_array_index(sheet->cells, Placed, first);
    for (n = 1; first + n < sheet->cells->len && cells[n].row == cells->row;)
      n++;
    add_row(sheet->grid, cells, n, hanging);
    for (;
         merge < sheet->merges->len && g_array_index(sheet->merges, Merge, merge).row <= cells->row;
         merge++)
      hang(hanging, &g_array_index(sheet->merges, Merge, merge), cells, n);
  }
  if (sheet->n_hidden_rows > 0 && !is_hidden)
    sl_collector_note(
        sheet->grid,
        ngettext(
            "Sheet “%s” has %u row that is hidden or filtered out. It is read like the others.",
            "Sheet “%s” has %u rows that are hidden or filtered out. They are read like the "
            "others.",
            sheet->n_hidden_rows),
        shown, sheet->n_hidden_rows);
  g_array_set_size(sheet->cells, 0);
  g_array_set_size(sheet->merges, 0);
  sheet->n_hidden_rows = 0;
}

SlCell
sl_sheet_number(double number, const char *unit, guint thousands, char **text)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  *text = g_strdup(g_ascii_formatd(digits, sizeof digits, "%.15g",
                                   unit ? number / pow(1000, thousands) : number));
  return (SlCell){.type = SL_CELL_NUMBER,
                  .is_shown_in_thousands = !unit && thousands == 1,
                  .text = *text,
                  .unit = unit};
}
