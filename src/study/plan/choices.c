#include "study/plan/choices.h"

#include "model/partition.h"
#include "risk/measures.h"
#include "risk/result.h"

enum { MOST_WIRES = 3 };

typedef struct {
  SlChoices *choices;
  const SlProject *project;
  SlMethodSet methods;
  gboolean needs_prices;
} Listing;

static gboolean
is_offered(const Listing *listing, const SlPricedWork *work, const SlCable *cable)
{
  return sl_priced_work_is_allowed(work, listing->project) &&
         !(listing->needs_prices && isnan(sl_priced_work_price(work, listing->project, cable))) &&
         sl_field_serves(sl_priced_work_price_field(work), listing->methods);
}

static void
offer(const Listing *listing, SlChange change)
{
  GArray *slots = listing->choices->slots;
  SlSlot *slot = &g_array_index(slots, SlSlot, slots->len - 1);

  change.element = slot->element->index;
  g_array_append_vals(listing->choices->options, &change, 1);
  slot->n_options++;
}

static void
open_slot(const Listing *listing, const SlRecord *element)
{
  g_array_append_vals(listing->choices->slots, &(SlSlot){element, listing->choices->options->len},
                      1);
  offer(listing, (SlChange){SL_CHANGE_NOTHING, .cable = SL_KEEP, .measure = SL_KEEP});
}

/* Another cable must do the same job. Copper is not swapped for fibre section by section. */
static gboolean
can_replace(const SlCable *cable, const SlCable *old)
{
  if (cable == old || !sl_cable_has_metal(old) ||
      sl_cable_is_copper(cable) != sl_cable_is_copper(old))
    return FALSE;
  return !sl_cable_is_copper(old) || (cable->kind == old->kind && cable->pairs >= old->pairs);
}

/* The cheapest metal-free fibre. Fibre with metal would only move the risk to another standard. */
static const SlCable *
fibre_on_offer(const Listing *listing)
{
  const SlCable *cheapest = NULL;

  for (guint i = 0; i < listing->project->cables->len; i++) {
    const SlCable *cable = listing->project->cables->pdata[i];
    if (!sl_cable_has_metal(cable) && is_offered(listing, &sl_cable_work, cable) &&
        (!cheapest || cable->price_per_m < cheapest->price_per_m))
      cheapest = cable;
  }
  return cheapest;
}

static gboolean
is_copper(const SlSection *section)
{
  return sl_cable_is_copper(section->cable);
}

static gboolean
has_no_equipment(const SlNode *node)
{
  return !sl_node_is_site(node) && node->equipment == SL_EQUIPMENT_NONE;
}

/* Copper with a locked section in it cannot be converted. */
static void
find_leaders(SlChoices *choices)
{
  const GPtrArray *sections = choices->base->sections;
  g_autoptr(SlPartition) units =
      sl_partition_new(choices->network, (SlPartitionRule){is_copper, has_no_equipment});
  g_autofree guint *firsts = g_new0(guint, units->n_groups + 1);

  for (guint i = sections->len; i-- > 0;) {
    guint *first = &firsts[MIN(units->groups[i], units->n_groups)];
    if (*first != SL_NO_SLOT)
      *first = ((const SlSection *)sections->pdata[i])->locked ? SL_NO_SLOT : i;
  }
  for (guint i = 0; i < sections->len; i++)
    if (units->groups[i] != SL_NO_GROUP)
      choices->leaders[i] = firsts[units->groups[i]];
}

static gboolean
needs_spds(const SlChoices *choices, const SlSection *section, const SlChange *change)
{
  if (!choices->has_line_spds || change->measure != SL_EARTHED_SUPPORTING_WIRE)
    return FALSE;

  const SlCable *cable = change->cable == SL_KEEP
                             ? section->cable
                             : sl_project_of(&section->record)->cables->pdata[change->cable];
  return sl_cable_is_copper(cable) && !sl_cable_is_shielded(cable);
}

static void
offer_protections(const Listing *listing, const SlSection *section, SlChange change,
                  const gboolean *is_priced)
{
  const SlProtection *old = change.buries ? NULL : sl_section_protection(section);
  const gboolean has_wires = old && old->measure == SL_SHIELD_WIRES;
  /* Wires with a layout or a factor of their own are not added to. */
  const gboolean is_custom = has_wires && (old->layout->len > 0 || !isnan(old->shielding_factor));

  for (SlMeasure measure = 0; measure <= SL_EARTHED_SUPPORTING_WIRE; measure++) {
    if (!is_priced[measure] ||
        !sl_measure_suits(measure, change.buries ? SL_BURIED : section->installation))
      continue;
    change.measure = (int)measure;
    change.wires = 0;
    if (measure != SL_SHIELD_WIRES && !(old && old->measure == measure))
      offer(listing, change);
    for (change.wires = has_wires ? old->wires + 1 : 1;
         measure == SL_SHIELD_WIRES && !is_custom && change.wires <= MOST_WIRES; change.wires++)
      offer(listing, change);
  }
}

static void
list_sections(const Listing *listing)
{
  const GPtrArray *sections = listing->choices->base->sections, *cables = listing->project->cables;
  const gboolean may_bury = is_offered(listing, &sl_burying_work, NULL);
  const SlCable *fibre = fibre_on_offer(listing);
  g_autoptr(GPtrArray) spares = g_ptr_array_new();
  gboolean is_priced[SL_EARTHED_SUPPORTING_WIRE + 1];

  for (gsize i = 0; i < G_N_ELEMENTS(is_priced); i++)
    is_priced[i] = is_offered(listing, &sl_section_works[i], NULL);
  g_ptr_array_add(spares, NULL); /* the section's own */
  for (guint i = 0; i < cables->len; i++)
    if (is_offered(listing, &sl_cable_work, cables->pdata[i]))
      g_ptr_array_add(spares, cables->pdata[i]);
  for (guint i = 0; i < sections->len; i++)
    listing->choices->leaders[i] = SL_NO_SLOT;
  if (fibre)
    find_leaders(listing->choices);

  for (guint i = 0; i < sections->len; i++) {
    const SlSection *section = sections->pdata[i];
    open_slot(listing, &section->record);
    for (guint j = 0; !section->locked && j < spares->len; j++) {
      const SlCable *spare = spares->pdata[j];
      const gboolean has_metal = sl_cable_has_metal(spare ? spare : section->cable);
      const int n_ways = 1 + (may_bury && has_metal && section->installation == SL_AERIAL);
      for (int buries = 0; buries < n_ways && (!spare || can_replace(spare, section->cable));
           buries++) {
        const SlChange change = {SL_CHANGE_SECTION,
                                 .cable = spare ? (int)spare->record.index : SL_KEEP,
                                 .buries = buries, .measure = SL_KEEP};
        if (spare || buries)
          offer(listing, change);
        if (has_metal)
          offer_protections(listing, section, change, is_priced);
      }
    }
    if (fibre && listing->choices->leaders[i] != SL_NO_SLOT)
      offer(listing,
            (SlChange){SL_CHANGE_SECTION, .cable = (int)fibre->record.index, .measure = SL_KEEP});
  }
}

/* Along the line they come with an earth or without, and those in place may get a better one. */
static void
list_spds(const Listing *listing, const SlNode *node)
{
  const SlJunction entering = sl_network_junction(listing->choices->network, node);
  const SlSpd *old = node->spd;
  const double new_ohm = listing->project->study->earthing_ohm;
  const gboolean may_earth = listing->choices->has_line_spds && sl_node_is_along_line(node) &&
                             is_offered(listing, &sl_earth_work, NULL);
  const gboolean gains_by_earth = may_earth && !(old && old->earthing_ohm <= new_ohm);
  gboolean may_help = FALSE;

  for (guint i = 0; i < entering.n; i++)
    may_help |= is_copper(entering.sections[i]);
  may_help &= node->structure || listing->choices->has_line_spds;
  open_slot(listing, &node->record);
  /* Annex B may ask for less than either earth, and the plan then gives it that. */
  if (may_help && may_earth && old && old->coordinated && old->earthing_ohm != 0)
    offer(listing, (SlChange){SL_CHANGE_SPD, .measure = (int)old->level,
                              .earthing_ohm = fmin(new_ohm, old->earthing_ohm)});
  for (int level = SL_SPD_LEVEL_III_IV; may_help && level >= SL_SPD_LEVEL_I; level--) {
    if (sl_spd_meets(old, (SlSpdLevel)level) || (old && level > (int)old->level) ||
        !is_offered(listing, &sl_spd_works[level], NULL))
      continue;
    offer(listing, (SlChange){SL_CHANGE_SPD, .measure = level});
    if (gains_by_earth)
      offer(listing, (SlChange){SL_CHANGE_SPD, .measure = level, .earthing_ohm = new_ohm});
  }
}

static gboolean
can_be_laid(const Listing *listing, const SlChange *change, const GArray *covered)
{
  for (guint i = 0; i < covered->len; i++) {
    const SlSection *section = g_array_index(covered, SlCovered, i).section;
    const SlProtection *own = sl_section_protection(section);

    if (!sl_cable_has_metal(section->cable))
      continue;
    if (section->installation == SL_AERIAL && !is_offered(listing, &sl_burying_work, NULL))
      return FALSE;
    if (section->locked &&
        !(own && (int)own->measure == change->measure && sl_protection_wires(own) >= change->wires))
      return FALSE;
  }
  return TRUE;
}

static gboolean
improves_on(const SlEntrance *old, const SlChange *change)
{
  return !old || old->length_m < floor(change->length_m) ||
         sl_term_protection_factor(NULL, (SlTerm){change->measure}, change->wires).value <
             sl_term_protection_factor(NULL, (SlTerm){old->measure}, old->wires).value;
}

static double
longest_cable(SlNetwork *network, const SlNode *node, double most_m)
{
  const SlJunction entering = sl_network_junction(network, node);
  SlVicinity *vicinity = sl_network_vicinity(network);
  double longest_m = 0;

  for (guint i = 0; i < entering.n && longest_m < most_m; i++) {
    sl_vicinity_search(vicinity,
                       sl_entrance_vicinity(node, SL_FAMILY_METAL, entering.sections[i], most_m));
    longest_m = MAX(longest_m, sl_vicinity_extent(vicinity));
  }
  return longest_m;
}

/* Each is L_p long, in whole metres, or as long as the line if that is less. */
static void
list_entrances(const Listing *listing, const SlNode *node)
{
  SlNetwork *network = listing->choices->network;
  const double full_m = node->structure ? ceil(sl_entrance_full_length(network, node)) : 0;
  g_autoptr(GArray) covered = NULL;
  SlChange change = {SL_CHANGE_ENTRANCE};

  open_slot(listing, &node->record);
  for (change.measure = 0; full_m > 0 && change.measure <= SL_STEEL_TUBE; change.measure++) {
    const gboolean is_wires = change.measure == SL_SHIELD_WIRES;
    if (!is_offered(listing, &sl_entrance_works[change.measure], NULL))
      continue;
    if (!covered) {
      covered = g_array_new(FALSE, FALSE, sizeof(SlCovered));
      sl_entrance_cover(network, node, full_m, covered);
      change.length_m = longest_cable(network, node, full_m);
    }
    for (change.wires = is_wires; change.wires <= is_wires * MOST_WIRES; change.wires++)
      if (change.length_m >= 1 && can_be_laid(listing, &change, covered) &&
          improves_on(node->structure->entrance_protection, &change))
        offer(listing, change);
  }
}

/* A customer's building is its owner's to protect, and is not assessed until it is described (K.89
 * Table 2). */
static gboolean
is_left_to_owner(const SlNode *node)
{
  const SlStructure *building = node->structure;

  return sl_node_is_customer(node) && !building->site && building->zones->len == 0 &&
         building->other_services->len == 0;
}

static void
list_building_works(const Listing *listing, const SlNode *node)
{
  for (const SlBuildingWork *first = sl_building_works(), *next = first; first->field;
       first = next) {
    while (next->field == first->field)
      next++;
    if (!sl_field_serves(first->field, listing->methods))
      continue;
    for (guint i = 0; i < sl_structure_count_parts(node->structure, first->kind); i++) {
      const SlRecord *part = sl_structure_part(node->structure, first->kind, i);
      gboolean is_open = FALSE;
      for (const SlBuildingWork *work = first; work < next; work++) {
        if (!is_offered(listing, &work->work, NULL) || sl_building_work_is_met(work, part))
          continue;
        if (!is_open)
          open_slot(listing, &node->record);
        is_open = TRUE;
        offer(listing, (SlChange){SL_CHANGE_BUILDING, .part = i, .work = work});
      }
    }
  }
}

SlChoices *
sl_choices_new(const SlAlternative *base, SlMethodSet methods, gboolean needs_prices)
{
  SlChoices *choices = g_new(SlChoices, 1);
  const Listing listing = {choices, sl_project_of(&base->record), methods, needs_prices};

  *choices = (SlChoices){base,
                         sl_network_new(base),
                         g_array_new(FALSE, FALSE, sizeof(SlSlot)),
                         g_array_new(FALSE, FALSE, sizeof(SlChange)),
                         g_new(guint, base->nodes->len + 1),
                         g_new(guint, base->sections->len + 1),
                         (methods & sl_methods_crediting(SL_CREDITS_SPDS_ON_THE_LINE)) != 0};
  list_sections(&listing);
  for (guint i = 0; i < base->nodes->len; i++) {
    const SlNode *node = base->nodes->pdata[i];
    choices->node_slots[i] = choices->slots->len;
    list_spds(&listing, node);
    list_entrances(&listing, node);
    if (node->structure && (methods & sl_methods_crediting(SL_CREDITS_BUILDING_WORKS)) &&
        !is_left_to_owner(node))
      list_building_works(&listing, node);
  }
  choices->node_slots[base->nodes->len] = choices->slots->len;
  return choices;
}

void
sl_choices_free(SlChoices *choices)
{
  sl_network_free(choices->network);
  g_array_unref(choices->slots);
  g_array_unref(choices->options);
  g_free(choices->node_slots);
  g_free(choices->leaders);
  g_free(choices);
}

gboolean
sl_choices_needs_spds(const SlChoices *choices, guint slot, guint option)
{
  return needs_spds(choices, choices->base->sections->pdata[slot],
                    sl_choices_option(choices, slot, option));
}

guint *
sl_picks_new(const SlChoices *choices)
{
  return g_new0(guint, choices->slots->len + 1);
}

guint *
sl_picks_copy(const SlChoices *choices, const guint *picks)
{
  return g_memdup2(picks, sizeof(guint) * (choices->slots->len + 1));
}

GArray *
sl_picks_changes(const SlChoices *choices, const guint *picks)
{
  GArray *changes = g_array_new(FALSE, FALSE, sizeof(SlChange));

  for (guint i = 0; i < choices->slots->len; i++)
    if (sl_picks_option(choices, picks, i) > 0)
      g_array_append_vals(changes,
                          sl_choices_option(choices, i, sl_picks_option(choices, picks, i)), 1);
  return changes;
}
