/* Workbooks are read from their XML, since GDAL's drivers give no number formats, merged cells or
 * hidden sheets, and drop rows after a long gap. Each reader fills a grid: a set with a layer for
 * each sheet and a feature for each row, whose headings mean nothing. */
#pragma once

#include "formats/read/archive.h"

gboolean sl_read_xlsx(SlCollector *grid, const SlArchive *archive, GError **error);
gboolean sl_read_ods(SlCollector *grid, GBytes *content, GError **error);

/* The cells of one sheet, gathered until its merges are known. Rows count from 1, columns from 0.
 */
typedef struct {
  SlCollector *grid;
  GArray *cells, *merges;
  const char *name; /* set by the reader at the sheet's start */
  guint n_hidden_rows;
} SlSheetCells;

SlSheetCells sl_sheet_cells(SlCollector *grid);
void sl_sheet_cells_clear(SlSheetCells *sheet);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlSheetCells, sl_sheet_cells_clear)

/* Sets the grid's error: at @row, @text stands in the place of a count, an index or an address. */
void sl_sheet_fail(SlSheetCells *sheet, guint64 row, const char *text);
/* The count or index in @text, cut to G_MAXINT, or 0 if it is empty. Any other text fails the
 * sheet, since a guess would put cells in the wrong rows. */
guint64 sl_sheet_whole_number(SlSheetCells *sheet, guint64 row, const char *text);

/* FALSE once the grid has an error, such as too many cells. */
gboolean sl_sheet_add(SlSheetCells *sheet, guint64 row, guint64 column, SlCell cell);
/* The cell at @row and @column stands in each row down to @last_row. */
void sl_sheet_merge(SlSheetCells *sheet, guint64 row, guint64 column, guint64 last_row);
/* Adds the sheet to the grid, and starts the next. */
void sl_sheet_finish(SlSheetCells *sheet, gboolean is_hidden);

/* The cell of a number whose format shows @unit, which may be NULL, and divides it by a thousand
 * @thousands times. Its text, which has the 15 digits of a spreadsheet, is put in @text to be
 * freed. */
SlCell sl_sheet_number(double number, const char *unit, guint thousands, char **text);
