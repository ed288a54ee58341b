#include "study/bill.h"

#include "model/describe.h"
#include "model/i18n.h"
#include "model/number.h"
#include "risk/lightning.h"
#include "risk/measures.h"

static double
charge(SlItem item, GArray *items)
{
  if (item.quantity == 0)
    return 0;
  item.price = sl_work_price(item.work, sl_project_of(item.place), item.cable);
  if (items)
    g_array_append_vals(items, &item, 1);
  return item.quantity * item.price;
}

double
sl_price_section(const SlSection *before, const SlSection *after, GArray *items)
{
  const SlProtection *old = before ? sl_section_protection(before) : NULL,
                     *new = sl_section_protection(after);
  const SlRecord *place = &after->record;
  double cost = 0;

  if (before && before->installation == SL_AERIAL && after->installation == SL_BURIED)
    cost += charge((SlItem){&sl_burying_work, place, .quantity = after->length_m}, items);
  if (before && before->cable != after->cable)
    cost +=
        charge((SlItem){&sl_cable_work, place, after->cable, .quantity = after->length_m}, items);
  if (!new)
    return cost;

  const gboolean is_same = old && old->measure == new->measure;
  const SlWork *work = &sl_section_works[new->measure];
  if (new->measure != SL_SHIELD_WIRES)
    return cost + charge((SlItem){work, place, .quantity = is_same ? 0 : after->length_m}, items);

  const int wires = MAX(sl_protection_wires(new) - (is_same ? sl_protection_wires(old) : 0), 0);
  return cost + charge((SlItem){work, place, NULL, wires, wires * after->length_m}, items);
}

static double
price_spds(const SlSpd *old, const SlNode *node, SlJunction entering, GArray *items)
{
  const SlSpd *new = node->spd;
  double conductors = 0;

  if (!new || (old && old->level <= new->level && old->coordinated >= new->coordinated))
    return 0;
  for (guint i = 0; i < entering.n; i++)
    if (sl_cable_is_copper(entering.sections[i]->cable))
      conductors += sl_term_conductors(NULL, entering.sections[i]->cable).count.value;
  return charge((SlItem){&sl_spd_works[new->level], &node->record, .quantity = conductors}, items);
}

static double
price_entrance(const SlEntrance *old, const SlNode *node, SlJunction entering, GArray *items)
{
  const SlEntrance *new = node->structure->entrance_protection;
  double length_m = 0;

  if (!new || (old && sl_record_equal(&old->record, &new->record)))
    return 0;
  for (guint i = 0; i < entering.n; i++)
    if (sl_cable_has_metal(entering.sections[i]->cable))
      length_m += isnan(new->length_m) ? sl_term_protection_length(NULL, entering.sections[i]).value
                                       : new->length_m;

  const int wires = new->measure == SL_SHIELD_WIRES ? new->wires : 0;
  return charge((SlItem){&sl_entrance_works[new->measure], &node->record, NULL, wires,
                         MAX(wires, 1) * length_m},
                items);
}

/* Of the works for one input, the strongest that is met is the one that was done. */
static double
price_building(const SlStructure *old, const SlStructure *new, GArray *items)
{
  double cost = 0;

  for (const SlBuildingWork *work = sl_building_works; work->key; work++) {
    const gboolean has_stronger = g_strcmp0(work[1].key, work->key) == 0;
    /* A floor is a fact about the building, and a measure only where a plan changed it. */
    if (!old && work->work.price == G_STRUCT_OFFSET(SlPrices, insulating_floor))
      continue;
    for (guint i = 0; i < sl_structure_count_parts(new, work->kind); i++) {
      const SlRecord *part = sl_structure_part(new, work->kind, i);
      if (sl_building_work_is_met(work, part) &&
          !(has_stronger && sl_building_work_is_met(work + 1, part)) &&
          !sl_building_work_is_met(work, sl_structure_part(old, work->kind, i)))
        cost += charge((SlItem){&work->work, part, .quantity = 1}, items);
    }
  }
  return cost;
}

double
sl_price_node(const SlNode *before, const SlNode *after, SlJunction entering, GArray *items)
{
  const SlStructure *old = before ? before->structure : NULL;
  double cost = price_spds(before ? before->spd : NULL, after, entering, items);

  if (after->structure) {
    cost += price_entrance(old ? old->entrance_protection : NULL, after, entering, items);
    cost += price_building(old, after->structure, items);
  }
  return cost;
}

/* A section that is new, and meets a shortened one at a node that is new, was split from it. */
static const SlSection *
split_from(const SlNetwork *network, const SlSection *section, GHashTable *old_nodes,
           GHashTable *old_sections)
{
  const SlNode *const ends[] = {section->from, section->to};

  for (gsize i = 0; i < G_N_ELEMENTS(ends); i++) {
    const SlJunction at = sl_network_junction(network, ends[i]);
    if (at.n != 2 || g_hash_table_contains(old_nodes, ends[i]->id))
      continue;
    const SlSection *other = at.sections[at.sections[0] == section];
    const SlSection *whole = g_hash_table_lookup(old_sections, other->id);
    if (whole && whole->length_m > other->length_m)
      return whole;
  }
  return NULL;
}

SlBill *
sl_bill_new(const SlAlternative *before, const SlNetwork *after)
{
  const SlAlternative *later = sl_network_alternative(after);
  const GPtrArray none = {0};
  g_autoptr(GHashTable) nodes = sl_list_index(before ? before->nodes : &none);
  g_autoptr(GHashTable) sections = sl_list_index(before ? before->sections : &none);
  SlBill *bill = g_new0(SlBill, 1);

  bill->items = g_array_new(FALSE, FALSE, sizeof(SlItem));
  for (guint i = 0; i < later->sections->len; i++) {
    const SlSection *section = later->sections->pdata[i];
    const SlSection *old = g_hash_table_lookup(sections, section->id);
    bill->cost += sl_price_section(old ? old : split_from(after, section, nodes, sections), section,
                                   bill->items);
  }
  for (guint i = 0; i < later->nodes->len; i++) {
    const SlNode *node = later->nodes->pdata[i];
    bill->cost += sl_price_node(g_hash_table_lookup(nodes, node->id), node,
                                sl_network_junction(after, node), bill->items);
  }
  return bill;
}

void
sl_bill_free(SlBill *bill)
{
  g_array_unref(bill->items);
  g_free(bill);
}

GArray *
sl_bill_totals(const SlBill *bill)
{
  GArray *totals = g_array_new(FALSE, FALSE, sizeof(SlItem));

  for (guint i = 0; i < bill->items->len; i++) {
    const SlItem *item = &g_array_index(bill->items, SlItem, i);
    guint at = 0;
    while (at < totals->len && (g_array_index(totals, SlItem, at).work != item->work ||
                                g_array_index(totals, SlItem, at).cable != item->cable))
      at++;
    if (at == totals->len)
      g_array_append_vals(totals, &(SlItem){item->work, NULL, item->cable, .price = item->price},
                          1);
    g_array_index(totals, SlItem, at).quantity += item->quantity;
  }
  return totals;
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
  if (item->wires > 1)
    return g_strdup_printf(
        ngettext("%d shield wire at the entrance", "%d shield wires at the entrance", item->wires),
        item->wires);
  return g_strdup(
      _(item->work->label ? item->work->label : sl_work_price_field(item->work)->label));
}

char *
sl_item_quantity_text(const SlItem *item)
{
  return sl_number_with_unit(sl_number_amount(item->quantity),
                             item->work->is_by_length ? "m" : NULL);
}
