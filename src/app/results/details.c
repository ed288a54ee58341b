#include "app/results/details.h"

#include "model/number.h"

enum { MOST_ROWS = 60 };

struct _SlDetails {
  SlView parent_instance;

  SlEditor *editor;
  GtkWidget *tables;
};

G_DEFINE_FINAL_TYPE(SlDetails, sl_details, SL_TYPE_VIEW)

static GtkWidget *
add_cell(GtkWidget *grid, const char *text, guint column, guint row)
{
  GtkWidget *label =
      column == 0
          ? sl_label_new(text, NULL)
          : sl_styled(g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 1.0, NULL), "numeric");

  gtk_grid_attach(GTK_GRID(grid), label, (int)column, (int)row, 1, 1);
  return label;
}

static void
add_table(SlDetails *self, const SlTable *table)
{
  GtkWidget *grid =
      sl_pack(self->tables, g_object_new(GTK_TYPE_GRID, "column-spacing", 18, "row-spacing", 3,
                                         "halign", GTK_ALIGN_START, NULL));
  g_autofree char *title = sl_notation(_(table->type->title), SL_MARKUP);
  const guint n_columns = sl_table_count_columns(table->type);

  sl_label_show_markup(sl_styled(add_cell(grid, "", 0, 0), "heading"), title);
  for (guint j = 0; j < n_columns; j++) {
    g_autofree char *heading = sl_column_heading(&table->type->columns[j]);
    g_autofree char *markup = sl_notation(heading, SL_MARKUP);
    sl_label_show_markup(sl_styled(add_cell(grid, "", j + 1, 0), "dim-label"), markup);
  }
  for (guint i = 0; i < MIN(table->rows->len, MOST_ROWS); i++) {
    const SlRow *row = &g_array_index(table->rows, SlRow, i);
    g_autofree char *label = sl_row_label(row, sl_editor_network(self->editor));
    add_cell(grid, label, 0, i + 1);
    for (guint j = 0; j < n_columns; j++)
      add_cell(grid, sl_number_result(row->cells[j]).text, j + 1, i + 1);
  }
  if (table->rows->len > MOST_ROWS) {
    const guint n = table->rows->len - MOST_ROWS;
    g_autofree char *rest = g_strdup_printf(
        ngettext("%u more row is in the report.", "%u more rows are in the report.", n), n);
    sl_pack(self->tables, sl_label_new(rest, "dim-label"));
  }
}

static void
refresh(SlDetails *self)
{
  const SlCriterion *criterion = sl_editor_criterion(self->editor);

  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  sl_box_clear(self->tables);
  if (!criterion)
    return;

  g_autoptr(SlBreakdown) breakdown =
      sl_result_explain(sl_editor_result(self->editor), criterion, SL_DETAIL_TABLES, NULL);
  for (guint i = 0; i < breakdown->tables->len; i++)
    add_table(self, &g_array_index(breakdown->tables, SlTable, i));
}

static void
sl_details_attach(SlView *view, SlEditor *editor)
{
  SlDetails *self = SL_DETAILS(view);

  self->editor = editor;
  SL_FOLLOW(editor, "changed", refresh, self);
}

static void
sl_details_class_init(SlDetailsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  SL_VIEW_CLASS(klass)->attach = sl_details_attach;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/strikeline/Strikeline/results/details.ui");
  gtk_widget_class_bind_template_child(widget_class, SlDetails, tables);
  gtk_widget_class_bind_template_callback(widget_class, refresh);
}

static void
sl_details_init(SlDetails *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
