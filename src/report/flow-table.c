#include "report/flow.h"

#define TEXT_SIZE 8.5
#define GAP 10.0      /* between columns */
#define PADDING 2.5   /* above and below a row */
#define TALLEST 560.0 /* a cell that would not fit a page ends in an ellipsis */

struct SlFlowTable {
  char *alignments;
  guint n_columns;
  gboolean has_heading;
  GPtrArray *cells;
  double *widths;
};

SlFlowTable *
sl_flow_table_new(const char *alignments, gboolean has_heading)
{
  SlFlowTable *table = g_new(SlFlowTable, 1);
  const guint n_columns = (guint)strlen(alignments);

  *table = (SlFlowTable){g_strdup(alignments), n_columns, has_heading,
                         g_ptr_array_new_with_free_func(g_free), g_new0(double, n_columns)};
  return table;
}

void
sl_flow_table_take(SlFlowTable *table, char *markup)
{
  g_autofree char *cell = markup ? markup : g_strdup("");
  const gboolean is_heading = table->has_heading && table->cells->len < table->n_columns;

  g_ptr_array_add(table->cells,
                  is_heading ? g_strdup_printf("<b>%s</b>", cell) : g_steal_pointer(&cell));
}

void
sl_flow_table_add(SlFlowTable *table, const char *text)
{
  sl_flow_table_take(table, g_markup_escape_text(text ? text : "", -1));
}

void
sl_flow_table_take_text(SlFlowTable *table, char *text)
{
  sl_flow_table_add(table, text);
  g_free(text);
}

/* Narrow columns keep their width, and the wide ones share what is left. */
static void
fit_columns(SlFlow *flow, SlFlowTable *table)
{
  const double room = SL_TEXT_WIDTH - GAP * (table->n_columns - 1);
  double *widths = table->widths;

  for (guint i = 0; i < table->cells->len; i++) {
    double *width = &widths[i % table->n_columns];
    if (*width < room)
      *width = MAX(*width, 1 + sl_measure_text(&flow->painter, table->cells->pdata[i],
                                               &(SlTextLook){TEXT_SIZE, .is_markup = TRUE}));
  }
  double total = 0;
  for (int cap = (int)room; cap == (int)room || total > room; cap--) {
    total = 0;
    for (guint i = 0; i < table->n_columns; i++)
      total += widths[i] = MIN(widths[i], cap);
  }
  for (guint i = 0; i < table->n_columns; i++)
    widths[i] += table->has_heading ? (room - total) / table->n_columns
                                    : (i + 1 == table->n_columns) * (room - total);
}

static double
lay_out_cell(SlFlow *flow, const SlFlowTable *table, guint row, guint column)
{
  const double height = sl_flow_lay_out(flow, table->cells->pdata[row * table->n_columns + column],
                                        TEXT_SIZE, table->widths[column]);

  if (table->alignments[column] == 'r')
    pango_layout_set_alignment(flow->painter.layout, PANGO_ALIGN_RIGHT);
  if (height > TALLEST) {
    pango_layout_set_height(flow->painter.layout, pango_units_from_double(TALLEST));
    pango_layout_set_ellipsize(flow->painter.layout, PANGO_ELLIPSIZE_END);
  }
  return MIN(height, TALLEST);
}

static double
row_height(SlFlow *flow, const SlFlowTable *table, guint row)
{
  double height = 0;
  for (guint column = 0; column < table->n_columns; column++)
    height = MAX(height, lay_out_cell(flow, table, row, column));
  return height + 2 * PADDING;
}

static void
set_row(SlFlow *flow, const SlFlowTable *table, guint row, double height)
{
  const gboolean is_heading = table->has_heading && row == 0;
  cairo_t *cr = flow->painter.cr;
  double x = SL_PAGE_MARGIN;

  for (guint column = 0; column < table->n_columns; column++) {
    lay_out_cell(flow, table, row, column);
    sl_paint_colour(&flow->painter, SL_INK, 1);
    cairo_move_to(cr, x,
                  flow->y + PADDING + TEXT_SIZE -
                      pango_units_to_double(pango_layout_get_baseline(flow->painter.layout)));
    pango_cairo_show_layout(cr, flow->painter.layout);
    x += table->widths[column] + GAP;
  }
  flow->y += height;
  cairo_new_path(cr);
  sl_path_line(cr, SL_PAGE_MARGIN, flow->y, SL_PAGE_MARGIN + SL_TEXT_WIDTH, flow->y);
  sl_paint_stroke(&flow->painter, is_heading ? SL_INK : SL_INK_FAINT, is_heading ? 0.6 : 0.25);
}

static void
set_rows(SlFlow *flow, SlFlowTable *table, guint first, guint n_rows)
{
  fit_columns(flow, table);

  const double heading_height = table->has_heading ? row_height(flow, table, 0) : 0;
  for (guint row = first; row < n_rows; row++) {
    const double height = row_height(flow, table, row);
    if (row == first || flow->y + height > SL_FLOW_BOTTOM) {
      sl_flow_reserve(flow, heading_height + height);
      if (table->has_heading)
        set_row(flow, table, 0, heading_height);
    }
    set_row(flow, table, row, height);
  }
  flow->y += 8;
}

void
sl_flow_table(SlFlow *flow, SlFlowTable *table)
{
  const guint first = table->has_heading ? 1 : 0, n_rows = table->cells->len / table->n_columns;

  if (n_rows > first)
    set_rows(flow, table, first, n_rows);
  g_ptr_array_unref(table->cells);
  g_free(table->alignments);
  g_free(table->widths);
  g_free(table);
}
