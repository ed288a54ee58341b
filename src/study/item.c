#include "study/item.h"

#include "model/describe.h"
#include "model/i18n.h"
#include "model/number.h"

double
sl_item_cost(const SlItem *item)
{
  return item->work->is_accessory && isnan(item->price) ? 0 : item->quantity * item->price;
}

double
sl_item_charge(SlItem item, GArray *items)
{
  if (item.quantity == 0)
    return 0;
  item.price = sl_priced_work_price(item.work, sl_project_of(item.place), item.cable);
  if (items)
    g_array_append_vals(items, &item, 1);
  return sl_item_cost(&item);
}

char *
sl_item_place_text(const SlItem *item, SlNetwork *network)
{
  if (!item->place)
    return g_strdup(_("All places"));
  if (item->n_sections <= 1 && (!item->from || sl_record_name(item->place) ||
                                !(sl_node_name(item->from) || sl_node_name(item->to))))
    return sl_describe_title(network, item->place);

  g_autofree char *from = sl_describe_name(network, &item->from->record);
  g_autofree char *to = sl_describe_name(network, &item->to->record);
  return g_strdup_printf(item->has_branches ? _("%s to %s, with branches") : _("%s to %s"), from,
                         to);
}

char *
sl_item_label(const SlItem *item)
{
  if (item->cable) {
    g_autofree char *name = sl_describe_name(NULL, &item->cable->record);
    return g_strdup_printf(_("Change to cable %s"), name);
  }
  if (item->work == &sl_section_works[SL_SHIELD_WIRES])
    return item->wires ? sl_describe_measure(SL_SHIELD_WIRES, item->wires)
                       : g_strdup(_("Shield wire"));
  if (item->work == &sl_earth_work && item->place)
    return g_strdup_printf(
        _("Earth electrode, at most %s Ω"),
        sl_number_trimmed(((const SlNode *)item->place)->spd->earthing_ohm, 6).text);
  if (item->wires > 1)
    return g_strdup_printf(
        ngettext("%d shield wire at the entrance", "%d shield wires at the entrance", item->wires),
        item->wires);
  return g_strdup(
      _(item->work->label ? item->work->label : sl_priced_work_price_field(item->work)->label));
}

char *
sl_item_quantity_text(const SlItem *item)
{
  if (item->work->is_by_length && item->quantity >= 1e5)
    return sl_number_with_unit(sl_number_amount(item->quantity / 1000), "km");
  return sl_number_with_unit(sl_number_amount(item->quantity),
                             item->work->is_by_length ? "m" : NULL);
}
