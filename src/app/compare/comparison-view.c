#include "app/compare/comparison-view.h"

#include "app/common/figure.h"
#include "draw/comparison-bars.h"
#include "draw/overview.h"

enum { MOST_DIFFERENCES = 60, MOST_LINES = 20 };

struct _SlComparisonView {
  SlView parent_instance;

  SlEditor *editor;
  SlComparison *comparison;
  GtkWidget *scroller, *note, *lines, *bars, *differences;
};

G_DEFINE_FINAL_TYPE(SlComparisonView, sl_comparison_view, SL_TYPE_VIEW)

static void
paint_side(SlComparisonView *self, const SlPainter *painter, double width, double height,
           GtkWidget *figure)
{
  const SlCompared *side = self->comparison->sides->pdata[sl_get_index(figure)];
  sl_overview_paint(painter, side->assessment, NULL, NULL, width, height);
}

static void
paint_bars(SlComparisonView *self, const SlPainter *painter, double width)
{
  const SlComparison *comparison = self->comparison;

  for (guint i = 0; comparison && i < comparison->yardsticks->len; i++) {
    sl_comparison_bars_paint(painter, comparison,
                             &g_array_index(comparison->yardsticks, SlYardstick, i), width);
    cairo_translate(painter->cr, 0, sl_comparison_bars_height(comparison) + 8);
  }
}

static void
add_side(SlComparisonView *self, GtkGrid *grid, guint index)
{
  const SlCompared *side = self->comparison->sides->pdata[index];
  const SlVerdict verdict = side->assessment->verdict;
  g_autofree char *words =
      g_strdup_printf("%s %s", sl_verdict_sign(verdict), sl_verdict_label(verdict));
  GtkWidget *const cells[] = {
      sl_label_new(side->name, "heading"),
      sl_figure_new(side->name, sl_network_is_single_line(side->assessment->network) ? 64 : 110),
      sl_label_new(words, "heading")};

  g_object_set(cells[1], "content-width", 150, "hexpand", TRUE, NULL);
  sl_set_index(cells[1], (int)index);
  SL_FOLLOW(cells[1], "paint", paint_side, self);
  sl_set_verdict_class(cells[2], verdict);
  gtk_label_set_max_width_chars(GTK_LABEL(cells[0]), 14);
  for (gsize row = 0; row < G_N_ELEMENTS(cells); row++)
    gtk_grid_attach(grid, cells[row], (int)index + 1, (int)row, 1, 1);
}

static void
add_heading(GtkGrid *grid, int row, const char *markup)
{
  GtkWidget *label = sl_styled(
      g_object_new(GTK_TYPE_LABEL, "label", markup, "use-markup", TRUE, "xalign", 0.0, NULL),
      "dim-label");
  gtk_grid_attach(grid, label, 0, row, 1, 1);
}

static void
add_count_row(GtkGrid *grid, int row, const GPtrArray *sides, const char *label,
              char *(*text_of)(const SlCompared *side))
{
  g_autofree char *heading = g_markup_escape_text(label, -1);

  add_heading(grid, row, heading);
  for (guint i = 0; i < sides->len; i++) {
    g_autofree char *text = text_of(sides->pdata[i]);
    gtk_grid_attach(grid, sl_label_new(text, "numeric"), (int)i + 1, row, 1, 1);
  }
}

static GtkWidget *
table_new(SlComparisonView *self)
{
  const SlComparison *comparison = self->comparison;
  GtkGrid *grid =
      g_object_new(GTK_TYPE_GRID, "column-spacing", 14, "row-spacing", 5, "margin-bottom", 8, NULL);
  int row = 3;

  for (guint i = 0; i < comparison->sides->len; i++)
    add_side(self, grid, i);
  if (comparison->has_lines) {
    add_count_row(grid, row++, comparison->sides, _("Lines that pass"), sl_compared_lines_text);
    add_count_row(grid, row++, comparison->sides, _("Users on those lines"),
                  sl_compared_users_text);
  }
  for (guint j = 0; j < comparison->yardsticks->len; j++, row++) {
    const SlYardstick *yardstick = &g_array_index(comparison->yardsticks, SlYardstick, j);
    g_autofree char *symbol = sl_notation(yardstick->type->symbol, SL_MARKUP),
                    *heading = g_strconcat(yardstick->method->name, " ", symbol, NULL);
    add_heading(grid, row, heading);
    for (guint i = 0; i < comparison->sides->len; i++) {
      const SlCriterion *criterion = sl_compared_criterion(comparison->sides->pdata[i], yardstick);
      g_autofree char *value = criterion ? sl_criterion_value_text(criterion) : g_strdup("–");
      gtk_grid_attach(grid, sl_label_new(value, "numeric"), (int)i + 1, row, 1, 1);
    }
  }
  for (const SlCostRow *cost = sl_cost_rows; cost->key; cost++, row++) {
    g_autofree char *heading = g_markup_escape_text(_(cost->label), -1);
    for (guint i = 0; i < comparison->sides->len; i++) {
      g_autofree char *text = sl_cost_row_text(cost, comparison, comparison->sides->pdata[i]);
      if (text && i == 0)
        add_heading(grid, row, heading);
      if (text)
        gtk_grid_attach(grid, sl_label_new(text, cost[1].key ? "numeric" : "numeric heading"),
                        (int)i + 1, row, 1, 1);
    }
  }
  return GTK_WIDGET(grid);
}

static void
add_line_changes(SlComparisonView *self, const SlCompared *side)
{
  const GArray *changes = side->line_changes;
  if (changes->len == 0)
    return;

  g_autofree char *heading = g_strdup_printf(_("Lines that change in “%s”"), side->name);
  GtkWidget *box = sl_pack(self->lines, sl_styled(sl_column_box_new(4), "card padded"));
  sl_pack(box, sl_paragraph_new(heading, "heading"));
  for (guint i = 0; i < MIN(changes->len, MOST_LINES); i++) {
    const SlLineChange *change = &g_array_index(changes, SlLineChange, i);
    g_autofree char *name =
        sl_line_change_name(change, self->comparison->baseline->assessment, side->assessment);
    g_autofree char *text = sl_line_change_text(change);
    GtkWidget *row = sl_pack(box, sl_row_box_new(12));

    sl_pack(row, sl_expanding(sl_label_new(name, NULL)));
    sl_set_verdict_class(sl_pack(row, sl_label_new(text, "numeric")), change->after.verdict);
  }
  if (changes->len > MOST_LINES) {
    g_autofree char *more = g_strdup_printf(_("And %u more."), changes->len - MOST_LINES);
    sl_pack(box, sl_paragraph_new(more, "dim-label"));
  }
}

static void
add_differences(SlComparisonView *self, const SlCompared *side)
{
  g_autoptr(GArray) merged = sl_differences_merged(side->differences, side->assessment->network);
  g_autofree char *heading = g_strdup_printf(merged->len ? _("How “%s” differs from “%s”")
                                                         : _("“%s” has the same inputs as “%s”"),
                                             side->name, self->comparison->baseline->name);
  GtkWidget *box = sl_pack(self->differences, sl_column_box_new(4));

  sl_pack(box, sl_paragraph_new(heading, "heading"));
  for (guint i = 0; i < MIN(merged->len, MOST_DIFFERENCES); i++) {
    const SlDifference *difference = &g_array_index(merged, SlDifference, i);
    g_autofree char *places =
        g_utf8_substring(difference->place, 0, MIN(g_utf8_strlen(difference->place, -1), 1500));
    g_autofree char *markup = g_markup_printf_escaped(
        "%s: %s → %s   <span alpha=\"65%%\">%s%s</span>", difference->label, difference->before,
        difference->after, places, strlen(places) < strlen(difference->place) ? "…" : "");
    sl_label_show_markup(sl_pack(box, sl_paragraph_new(NULL, NULL)), markup);
  }
  if (merged->len > MOST_DIFFERENCES) {
    g_autofree char *more = g_strdup_printf(_("And %u more."), merged->len - MOST_DIFFERENCES);
    sl_pack(box, sl_paragraph_new(more, "dim-label"));
  }
}

static void
refresh(SlComparisonView *self)
{
  const SlProject *project = sl_editor_project(self->editor);

  g_clear_pointer(&self->comparison, sl_comparison_free);
  self->comparison = sl_comparison_new(project->alternatives, project->methods, NULL);

  g_autofree char *note = sl_comparison_cost_note(self->comparison);
  gtk_scrolled_window_set_child(GTK_SCROLLED_WINDOW(self->scroller), table_new(self));
  gtk_label_set_text(GTK_LABEL(self->note), note);
  gtk_drawing_area_set_content_height(
      GTK_DRAWING_AREA(self->bars),
      (int)(self->comparison->yardsticks->len * (sl_comparison_bars_height(self->comparison) + 8)));
  sl_figure_describe(self->bars, _("The values are those of the table above."));
  sl_box_clear(self->lines);
  for (guint i = 0; i < self->comparison->sides->len; i++)
    add_line_changes(self, self->comparison->sides->pdata[i]);
  gtk_widget_set_visible(self->lines, gtk_widget_get_first_child(self->lines) != NULL);
  sl_box_clear(self->differences);
  for (guint i = 0; i < self->comparison->sides->len; i++)
    if (self->comparison->sides->pdata[i] != self->comparison->baseline)
      add_differences(self, self->comparison->sides->pdata[i]);
  if (self->comparison->sides->len == 1)
    sl_pack(self->differences, sl_paragraph_new(_("There is one alternative so far. Add an aerial "
                                                  "or a buried one with the buttons above."),
                                                NULL));
}

static void
sl_comparison_view_finalize(GObject *object)
{
  g_clear_pointer(&SL_COMPARISON_VIEW(object)->comparison, sl_comparison_free);
  G_OBJECT_CLASS(sl_comparison_view_parent_class)->finalize(object);
}

static void
sl_comparison_view_attach(SlView *view, SlEditor *editor)
{
  SlComparisonView *self = SL_COMPARISON_VIEW(view);

  self->editor = editor;
  sl_follow_on_show(editor, GTK_WIDGET(self), G_CALLBACK(refresh));
}

static void
sl_comparison_view_class_init(SlComparisonViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = sl_comparison_view_finalize;
  SL_VIEW_CLASS(klass)->attach = sl_comparison_view_attach;
  g_type_ensure(SL_TYPE_FIGURE);
  gtk_widget_class_set_template_from_resource(
      widget_class, "/org/strikeline/Strikeline/compare/comparison-view.ui");
  gtk_widget_class_bind_template_child(widget_class, SlComparisonView, scroller);
  gtk_widget_class_bind_template_child(widget_class, SlComparisonView, note);
  gtk_widget_class_bind_template_child(widget_class, SlComparisonView, lines);
  gtk_widget_class_bind_template_child(widget_class, SlComparisonView, bars);
  gtk_widget_class_bind_template_child(widget_class, SlComparisonView, differences);
  gtk_widget_class_bind_template_callback(widget_class, paint_bars);
}

static void
sl_comparison_view_init(SlComparisonView *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
