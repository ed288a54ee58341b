/* The table of a plan's measures and their costs. */
#include "study/bill.h"

#include "model/describe.h"
#include "model/i18n.h"
#include "model/number.h"
#include "report/chapters.h"

static void
add_items(SlFlowTable *table, const GArray *items, SlNetwork *network)
{
  for (guint i = 0; i < items->len; i++) {
    const SlItem *item = &g_array_index(items, SlItem, i);
    sl_flow_table_take_text(table, sl_item_place_text(item, network));
    sl_flow_table_take_text(table, sl_item_label(item));
    sl_flow_table_take_text(table, sl_item_quantity_text(item));
    sl_flow_table_add(table, sl_number_trimmed(item->price, 10).text);
    sl_flow_table_take_text(
        table, sl_describe_money(sl_project_of(&sl_network_alternative(network)->record),
                                 item->quantity * item->price));
  }
}

void
sl_write_bill(const SlWriting *writing, const GArray *items, SlNetwork *network, double cost)
{
  SlFlowTable *table = sl_flow_table_new(
      "llddd", SL_HEADINGS(_("Where"), _("Measure"), _("Quantity"), _("Price"), _("Cost")));
  g_autofree char *total = sl_describe_money(writing->project, cost);

  add_items(table, items, network);
  sl_flow_table_take(table, g_markup_printf_escaped("<b>%s</b>", _("In all")));
  for (int i = 0; i < 3; i++)
    sl_flow_table_add(table, "");
  sl_flow_table_take(table, g_markup_printf_escaped("<b>%s</b>", total));
  sl_flow_table(writing->flow, table);
}
