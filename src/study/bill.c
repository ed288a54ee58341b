#include "study/bill.h"

#include "model/lines.h"
#include "risk/lightning.h"

double
sl_price_section(const SlSection *before, const SlSection *after, GArray *items)
{
  const SlProtection *old = before ? sl_section_protection(before) : NULL,
                     *new = sl_section_protection(after);
  const SlRecord *place = &after->record;
  double cost = 0;

  if (before && before->installation == SL_AERIAL && after->installation == SL_BURIED)
    cost += sl_item_charge((SlItem){&sl_burying_work, place, .quantity = after->length_m}, items);
  /* The two may be in different copies of the project. */
  if (before && before->cable != after->cable && !g_str_equal(before->cable->id, after->cable->id))
    cost += sl_item_charge(
        (SlItem){&sl_cable_work, place, after->cable, .quantity = after->length_m}, items);
  if (!new)
    return cost;

  const gboolean is_same = old && old->measure == new->measure;
  const SlPricedWork *work = &sl_section_works[new->measure];
  if (new->measure != SL_SHIELD_WIRES)
    return cost +
           sl_item_charge((SlItem){work, place, .quantity = is_same ? 0 : after->length_m}, items);

  const int wires = MAX(sl_protection_wires(new) - (is_same ? sl_protection_wires(old) : 0), 0);
  return cost + sl_item_charge((SlItem){work, place, NULL, wires, wires * after->length_m}, items);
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
  return sl_item_charge((SlItem){&sl_spd_works[new->level], &node->record, .quantity = conductors},
                        items);
}

/* SPDs in a building or at equipment use its bonding bar, and only those along the line an earth
 * of their own (IEC 61663-2 clause 7.2.2). */
static double
price_earth(const SlSpd *old, const SlNode *node, GArray *items)
{
  if (!node->spd || isnan(node->spd->earthing_ohm) || !sl_node_is_along_line(node) ||
      (old && old->earthing_ohm <= node->spd->earthing_ohm))
    return 0;
  return sl_item_charge((SlItem){&sl_earth_work, &node->record, .quantity = 1}, items);
}

double
sl_price_terminal(const SlNetwork *network, const SlNode *node, GArray *items)
{
  if (!sl_node_is_site(node) && !sl_node_is_customer(node) &&
      sl_node_equipment(node) == SL_EQUIPMENT_NONE && sl_network_users_at(network, node) == 0)
    return 0;
  return sl_item_charge((SlItem){&sl_terminal_work, &node->record, .quantity = 1}, items);
}

/* Of the works for one input, the strongest that is met is the one that was done. */
static double
price_building(const SlStructure *old, const SlStructure *new, GArray *items)
{
  double cost = 0;

  for (const SlBuildingWork *work = sl_building_works(); work->field; work++) {
    const gboolean has_stronger = work[1].field == work->field;
    if (!old && work->is_incidental)
      continue;
    for (guint i = 0; i < sl_structure_count_parts(new, work->kind); i++) {
      const SlRecord *part = sl_structure_part(new, work->kind, i);
      if (sl_building_work_is_met(work, part) &&
          !(has_stronger && sl_building_work_is_met(work + 1, part)) &&
          !sl_building_work_is_met(work, sl_structure_part(old, work->kind, i)))
        cost += sl_item_charge((SlItem){&work->work, part, .quantity = 1}, items);
    }
  }
  return cost;
}

double
sl_price_node(const SlNode *before, const SlNode *after, SlJunction entering, GArray *items)
{
  const SlStructure *old = before ? before->structure : NULL;
  double cost = price_spds(before ? before->spd : NULL, after, entering, items);

  cost += price_earth(before ? before->spd : NULL, after, items);
  if (after->structure)
    cost += price_building(old, after->structure, items);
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
sl_bill_new(const SlAlternative *before, SlNetwork *after)
{
  const SlAlternative *later = sl_network_alternative(after);
  const GPtrArray none = {0};
  g_autoptr(GHashTable) nodes = sl_list_index(before ? before->nodes : &none);
  g_autoptr(GHashTable) sections = sl_list_index(before ? before->sections : &none);
  g_autofree const SlNode **old_nodes = g_new0(const SlNode *, later->nodes->len + 1);
  g_autofree guint8 *is_converted = g_new0(guint8, later->nodes->len + 1);
  SlBill *bill = g_new0(SlBill, 1);

  bill->items = g_array_new(FALSE, FALSE, sizeof(SlItem));
  for (guint i = 0; i < later->sections->len; i++) {
    const SlSection *section = later->sections->pdata[i];
    const SlSection *old = g_hash_table_lookup(sections, section->id);
    bill->cost += sl_price_section(old ? old : split_from(after, section, nodes, sections), section,
                                   bill->items);
    if (old && sl_cable_is_copper(old->cable) && !sl_cable_is_copper(section->cable))
      is_converted[section->from->record.index] = is_converted[section->to->record.index] = TRUE;
  }
  for (guint i = 0; i < later->nodes->len; i++)
    old_nodes[i] = g_hash_table_lookup(nodes, ((const SlNode *)later->nodes->pdata[i])->id);

  g_autoptr(SlCovering) covering = sl_covering_new(after, old_nodes);
  for (guint i = 0; i < later->nodes->len; i++) {
    const SlNode *node = later->nodes->pdata[i];
    bill->cost += sl_price_node(old_nodes[i], node, sl_network_junction(after, node), bill->items);
    bill->cost += sl_covering_lay(covering, node, bill->items);
    if (is_converted[i])
      bill->cost += sl_price_terminal(after, node, bill->items);
  }
  return bill;
}

void
sl_bill_free(SlBill *bill)
{
  g_array_unref(bill->items);
  g_free(bill);
}
