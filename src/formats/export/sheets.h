/* An alternative as tables, from which every export but a picture is written. */
#pragma once

#include "formats/maps.h"
#include "risk/result.h"

enum { SL_SHEET_SECTIONS, SL_SHEET_NODES, SL_SHEET_PROJECT, SL_N_SHEETS };

/* In bytes. A spreadsheet's cell holds 32,767 characters. */
enum { SL_LONGEST_CELL = 32000 };

typedef struct {
  SlSheet sheets[SL_N_SHEETS];
  /* What the risk per km is that of; NULL if there is none. */
  const SlMethod *graded_method;
  const SlCriterionType *graded_type;
  guint8 *grades;         /* by section: its class of risk per km, as on the plan view */
  guint n_texts_left_out; /* as too long for a workbook's cell */
} SlSheets;

/* For a map, the project's settings ride on the first section, and the last sheet is empty. For a
 * table, coordinates are a column of WKT. */
SlSheets *sl_sheets_new(const SlAssessment *assessment, SlFileFormat format);
void sl_sheets_free(SlSheets *sheets);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlSheets, sl_sheets_free)

static inline const char *
sl_sheet_cell(const SlSheet *sheet, guint row, guint column)
{
  return sheet->cells->pdata[row * sheet->headings->len + column];
}
