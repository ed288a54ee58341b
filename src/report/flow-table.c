#include "report/flow.h"

#define TEXT_SIZE 8.5
#define FIXED_SHARE 0.22
#define GAP 10.0      /* between columns */
#define PADDING 2.5   /* above and below a row */
#define TALLEST 360.0 /* a taller row may run over pages */

typedef struct {
  char alignment;
  gboolean is_fixed;
  double width;
  double whole, fraction; /* the widest part of a number before its point, and from it on */
} Column;

struct SlFlowTable {
  Column *columns;
  guint n_columns;
  gboolean has_heading;
  GPtrArray *cells;
};

SlFlowTable *
sl_flow_table_new(const char *alignments, const char *const *headings)
{
  SlFlowTable *table = g_new(SlFlowTable, 1);
  const guint n_columns = (guint)strlen(alignments);

  *table = (SlFlowTable){g_new0(Column, n_columns), n_columns, headings != NULL,
                         g_ptr_array_new_with_free_func(g_free)};
  for (guint i = 0; i < n_columns; i++) {
    table->columns[i].alignment = g_ascii_tolower(alignments[i]);
    table->columns[i].is_fixed = g_ascii_isupper(alignments[i]);
    if (headings)
      g_ptr_array_add(table->cells, g_strdup_printf("<b>%s</b>", headings[i]));
  }
  return table;
}

void
sl_flow_table_take(SlFlowTable *table, char *markup)
{
  g_ptr_array_add(table->cells, markup ? markup : g_strdup(""));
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

/* How wide the laid-out number is up to its decimal point, or to where that would be. */
static double
whole_width(PangoLayout *layout)
{
  const char *text = pango_layout_get_text(layout), *c = text + strcspn(text, "0123456789");
  int x = 0;

  while (g_ascii_isdigit(*c) || (g_str_has_prefix(c, "\u00a0") && g_ascii_isdigit(c[2])))
    c = g_utf8_next_char(c);
  pango_layout_line_index_to_x(pango_layout_get_line_readonly(layout, 0), (int)(c - text), FALSE,
                               &x);
  return pango_units_to_double(x);
}

static gboolean
is_decimal(const SlFlowTable *table, guint cell)
{
  return table->columns[cell % table->n_columns].alignment == 'd' &&
         !(table->has_heading && cell < table->n_columns);
}

static void
measure_columns(SlFlow *flow, SlFlowTable *table)
{
  for (guint i = 0; i < table->cells->len && !sl_progress_is_cancelled(flow->progress); i++) {
    Column *column = &table->columns[i % table->n_columns];
    if (column->is_fixed)
      column->width = FIXED_SHARE * flow->width;
    if (column->is_fixed || column->width >= flow->width)
      continue;

    const double width = 1 + sl_measure_text(&flow->painter, table->cells->pdata[i],
                                             &(SlTextLook){TEXT_SIZE, .is_markup = TRUE});
    if (is_decimal(table, i)) {
      const double whole = whole_width(flow->painter.layout);
      column->whole = MAX(column->whole, whole);
      column->fraction = MAX(column->fraction, width - whole);
    }
    column->width = MAX(MAX(column->width, width), column->whole + column->fraction);
  }
}

/* Narrow columns keep their width, and the wide ones share what is left. */
static void
fit_columns(SlFlow *flow, SlFlowTable *table)
{
  const double room = flow->width - GAP * (table->n_columns - 1);
  double total = 0;

  guint n_free = 0;

  measure_columns(flow, table);
  for (guint i = 0; i < table->n_columns; i++)
    n_free += !table->columns[i].is_fixed;
  for (int cap = (int)room; cap == (int)room || (total > room && cap > 0); cap--) {
    total = 0;
    for (guint i = 0; i < table->n_columns; i++)
      total += table->columns[i].width = MIN(table->columns[i].width, cap);
  }
  for (guint i = 0; i < table->n_columns; i++) {
    Column *column = &table->columns[i];
    if (column->alignment == 'd' && column->whole + column->fraction > column->width + 0.01)
      column->alignment = 'r';
    if (table->has_heading && !column->is_fixed)
      column->width += (room - total) / n_free;
    else if (!table->has_heading && i + 1 == table->n_columns)
      column->width += room - total;
  }
}

/* Gives the cell's height, and in @indent how far it stands from its column's left. */
static double
lay_out_cell(SlFlow *flow, const SlFlowTable *table, guint cell, double *indent)
{
  const Column *column = &table->columns[cell % table->n_columns];
  const double height = sl_flow_lay_out(flow, table->cells->pdata[cell], TEXT_SIZE, column->width);

  *indent = 0;
  if (is_decimal(table, cell))
    *indent =
        (column->width + column->whole - column->fraction) / 2 - whole_width(flow->painter.layout);
  else if (column->alignment != 'l')
    pango_layout_set_alignment(flow->painter.layout,
                               column->alignment == 'r' ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_CENTER);
  return height;
}

static double
row_height(SlFlow *flow, const SlFlowTable *table, guint row)
{
  double height = 0, indent = 0;

  for (guint i = 0; i < table->n_columns; i++)
    height = fmax(height, lay_out_cell(flow, table, row * table->n_columns + i, &indent));
  return height + 2 * PADDING;
}

static void
set_row(SlFlow *flow, const SlFlowTable *table, guint row, double height)
{
  const gboolean is_heading = table->has_heading && row == 0;

  /* Cells that are too tall for the row follow the others, one after another. */
  for (int is_tall = FALSE; is_tall <= (height > TALLEST); is_tall++) {
    double x = SL_PAGE_MARGIN, indent = 0;
    for (guint i = 0; i < table->n_columns; i++) {
      x += i > 0 ? table->columns[i - 1].width + GAP : 0;
      const double own =
          lay_out_cell(flow, table, row * table->n_columns + i, &indent) + 2 * PADDING;
      if (own > TALLEST && is_tall)
        sl_flow_set_lines(flow, x, SL_INK);
      if (own > TALLEST || is_tall)
        continue;
      sl_paint_colour(&flow->painter, SL_INK, 1);
      cairo_move_to(flow->painter.cr, x + indent,
                    flow->y + PADDING + TEXT_SIZE -
                        pango_units_to_double(pango_layout_get_baseline(flow->painter.layout)));
      pango_cairo_show_layout(flow->painter.cr, flow->painter.layout);
    }
  }
  flow->y += height > TALLEST ? PADDING : height;
  cairo_new_path(flow->painter.cr);
  sl_path_line(flow->painter.cr, SL_PAGE_MARGIN, flow->y, SL_PAGE_MARGIN + flow->width, flow->y);
  sl_paint_stroke(&flow->painter, is_heading ? SL_INK : SL_INK_FAINT, is_heading ? 0.6 : 0.25);
}

static void
set_rows(SlFlow *flow, SlFlowTable *table, guint first, guint n_rows)
{
  fit_columns(flow, table);

  const double heading_height = table->has_heading ? row_height(flow, table, 0) : 0;
  for (guint row = first; row < n_rows && !sl_progress_is_cancelled(flow->progress); row++) {
    const double height = row_height(flow, table, row), own = MIN(height, TALLEST);
    /* A table's first row is not left alone at a foot. */
    const double needed =
        own + (row == first && row + 1 < n_rows ? fmin(row_height(flow, table, row + 1), 60) : 0);
    if (row == first || flow->y + needed > flow->bottom) {
      sl_flow_reserve(flow, MIN(heading_height, TALLEST / 2) + needed);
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
  g_free(table->columns);
  g_free(table);
}
