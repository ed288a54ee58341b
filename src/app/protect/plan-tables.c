#include "app/protect/plan-tables.h"

#include "model/describe.h"
#include "model/number.h"
#include "risk/line-summary.h"

enum { MOST_LINES = 150, N_COLUMNS = 5 };

GtkWidget *
sl_verdict_chips_new(const SlAssessment *assessment)
{
  GtkWidget *label = sl_paragraph_new(NULL, NULL);
  g_autoptr(GString) markup = g_string_new(NULL);

  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    for (const SlCriterionType *const *type = sl_method(id)->criteria;
         assessment->results[id] && *type; type++) {
      const SlCriterion *worst = sl_result_worst(assessment->results[id], *type);
      if (!worst || worst->verdict == SL_NOT_APPLICABLE)
        continue;
      g_autofree char *equation = sl_criterion_equation(worst, SL_MARKUP);
      g_string_append_printf(markup, "<span allow_breaks=\"false\"><b>%s</b> %s %s</span>      ",
                             sl_verdict_sign(worst->verdict), sl_method(id)->name, equation);
    }
  }
  sl_label_show_markup(label, markup->str);
  return label;
}

static void
add_line(GtkGrid *grid, int row, const char *const cells[N_COLUMNS], const char *classes)
{
  for (int i = 0; i < N_COLUMNS; i++) {
    GtkWidget *label = sl_label_new(cells[i], classes);
    g_object_set(label, "xalign", i < 2 ? 0.0 : 1.0, "hexpand", i == 1, "ellipsize",
                 i < 2 ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, NULL);
    gtk_grid_attach(grid, label, i, row, 1, 1);
  }
}

static void
add_item(GtkGrid *grid, int row, const SlPlanned *planned, const SlItem *item)
{
  g_autofree char *place = sl_item_place_text(item, planned->assessment->network);
  g_autofree char *label = sl_item_label(item), *quantity = sl_item_quantity_text(item);
  g_autofree char *cost =
      sl_describe_money(sl_project_of(&planned->alternative->record), item->quantity * item->price);

  add_line(
      grid, row,
      (const char *const[]){place, label, quantity, sl_number_trimmed(item->price, 10).text, cost},
      item->place ? "numeric" : "numeric dim-label");
}

GtkWidget *
sl_bill_table_new(const SlPlanned *planned)
{
  g_autoptr(GArray) items = sl_bill_runs(planned->bill, planned->assessment->network);
  g_autoptr(GArray) totals = sl_bill_totals(planned->bill);
  g_autofree char *cost =
      sl_describe_money(sl_project_of(&planned->alternative->record), planned->bill->cost);
  GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 18, "row-spacing", 5, NULL);
  int row = 0;

  add_line(grid, row++,
           (const char *const[]){_("Where"), _("Measure"), _("Quantity"), _("Price"), _("Cost")},
           "caption-heading dim-label");
  for (guint i = 0; i < MIN(items->len, MOST_LINES); i++)
    add_item(grid, row++, planned, &g_array_index(items, SlItem, i));
  if (items->len > MOST_LINES) {
    g_autofree char *more = g_strdup_printf(_("And %u more."), items->len - MOST_LINES);
    gtk_grid_attach(grid, sl_label_new(more, "dim-label"), 0, row++, N_COLUMNS, 1);
  }
  gtk_grid_attach(grid, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL), 0, row++, N_COLUMNS, 1);
  for (guint i = 0; totals->len < items->len && i < totals->len; i++)
    add_item(grid, row++, planned, &g_array_index(totals, SlItem, i));
  add_line(grid, row, (const char *const[]){_("In all"), "", "", "", cost}, "numeric heading");
  return GTK_WIDGET(grid);
}

GtkWidget *
sl_line_costs_new(const SlPlanned *planned)
{
  SlNetwork *network = planned->assessment->network;
  const SlProject *project = sl_project_of(&planned->alternative->record);
  g_autoptr(GArray) costs = sl_bill_by_line(planned->bill, network);
  g_autofree char *total = sl_describe_money(project, planned->bill->cost);
  GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 18, "row-spacing", 5, NULL);
  int row = 0;

  for (guint i = 0; i < MIN(costs->len, MOST_LINES); i++) {
    const SlLineCost *own = &g_array_index(costs, SlLineCost, i);
    g_autofree char *name = sl_line_cost_name(own, network),
                    *cost = sl_describe_money(project, own->cost);
    g_autofree char *verdict =
        own->line ? sl_line_verdict_text(planned->assessment, own->line) : NULL;
    add_line(grid, row++, (const char *const[]){name, "", verdict ? verdict : "", "", cost},
             "numeric");
  }
  if (costs->len > MOST_LINES) {
    g_autofree char *more = g_strdup_printf(_("And %u more."), costs->len - MOST_LINES);
    gtk_grid_attach(grid, sl_label_new(more, "dim-label"), 0, row++, N_COLUMNS, 1);
  }
  add_line(grid, row, (const char *const[]){_("In all"), "", "", "", total}, "numeric heading");
  return GTK_WIDGET(grid);
}

GtkWidget *
sl_purchases_table_new(const SlProposal *proposal, const SlProject *project)
{
  GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 18, "row-spacing", 5, NULL);

  add_line(grid, 0,
           (const char *const[]){_("Where"), _("Measure"), _("Avoids"), "", _("A further")},
           "caption-heading dim-label");
  for (guint i = 0; i < proposal->purchases->len; i++) {
    const SlPurchase *purchase = &g_array_index(proposal->purchases, SlPurchase, i);
    g_autofree char *gain = sl_purchase_gain_text(purchase),
                    *cost = sl_describe_money(project, round(purchase->cost));

    add_line(grid, (int)i + 1,
             (const char *const[]){purchase->place, purchase->label, gain, "", cost}, "numeric");
  }
  return GTK_WIDGET(grid);
}

GtkWidget *
sl_ranking_list_new(const SlProposal *proposal)
{
  GtkWidget *list = sl_styled(gtk_list_box_new(), "boxed-list");

  for (guint i = 0; i < proposal->ranking->len; i++) {
    const SlRanked *ranked = &g_array_index(proposal->ranking, SlRanked, i);
    const SlVerdict verdict = ranked->verdict;
    g_autofree char *title = g_strdup_printf(_("%s: %s"), ranked->place, ranked->label);
    g_autofree char *removed = g_strdup_printf(
        _("removes %s"), sl_number_percent(ranked->removed / proposal->before.value).text);
    g_autofree char *left =
        g_strdup_printf("%s %s", sl_number_result(ranked->value).text, sl_verdict_sign(verdict));
    GtkWidget *box = sl_row_box_new(16);

    sl_pack(box, sl_expanding(sl_label_new(title, NULL)));
    sl_pack(box, sl_label_new(removed, "dim-label numeric"));
    GtkWidget *value = sl_pack(box, sl_label_new(left, "numeric"));
    gtk_label_set_width_chars(GTK_LABEL(value), 13);
    sl_set_verdict_class(value, verdict);
    sl_pack(box,
            sl_styled(g_object_new(GTK_TYPE_BUTTON, "label", _("Use"), "action-target",
                                   g_variant_new_uint32(i), "action-name", "protect.apply-ranked",
                                   "tooltip-text", _("Add this plan as a new alternative"), NULL),
                      "flat chooser"));
    gtk_list_box_append(GTK_LIST_BOX(list),
                        sl_styled(g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "tooltip-text",
                                               sl_verdict_label(verdict), NULL),
                                  "compact"));
  }
  return list;
}
