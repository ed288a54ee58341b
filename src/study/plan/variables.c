#include "study/plan/variables.h"

#include "risk/lightning.h"
#include "risk/measures.h"
#include "study/probe.h"

typedef struct {
  const SlTrial *trial;
  const SlChoices *choices;
  const GArray *constraints;
  SlProbe *probe;
  gboolean has_entrances; /* in place, which a new one may share its metres with */
} Listing;

/* A structure's loads without any entrance protection, by whether it gets SPDs. */
typedef struct {
  double loads[2][SL_MOST_CONSTRAINTS];
} Struck;

static void
load_structure(const Listing *listing, const SlNode *node)
{
  sl_probe_load_end(listing->probe, 0, node);
  SL_SET(listing->probe->ends[0]->structure, entrance_protection, SL_VALUE_UNSET);
}

static void
read_loads(const Listing *listing, double *loads)
{
  for (guint i = 0; i < listing->constraints->len; i++) {
    const SlConstraint *own = &g_array_index(listing->constraints, SlConstraint, i);

    loads[i] = own->type->path_term
                   ? 0
                   : sl_probe_terms(listing->probe, own->method, own->type).ends[0] / own->limit;
  }
}

static double
total_load(const Listing *listing, const SlSection *section)
{
  double loads[SL_MOST_CONSTRAINTS] = {0}, sum = 0;

  sl_probe_load_section(listing->probe, section);
  read_loads(listing, loads);
  for (guint i = 0; i < listing->constraints->len; i++)
    sum += loads[i];
  return sum;
}

static void
charge_structure(const Listing *listing, const SlNode *node, guint8 *charged)
{
  const SlJunction at = sl_network_junction(listing->choices->network, node);
  const SlLines *lines = sl_network_lines(listing->choices->network);
  g_autofree double *loads = g_new0(double, at.n + 1);

  if (at.n > 1)
    load_structure(listing, node);
  for (guint i = 0; at.n > 1 && i < at.n; i++)
    loads[i] = total_load(listing, at.sections[i]);
  for (guint i = 0; i < at.n; i++) {
    gboolean is_weakest = TRUE;

    for (guint j = 0; j < at.n && is_weakest; j++)
      is_weakest = sl_lines_of_section(lines, at.sections[j]) !=
                       sl_lines_of_section(lines, at.sections[i]) ||
                   (j < i ? loads[j] < loads[i] : !(loads[j] > loads[i]));
    if (is_weakest)
      charged[at.sections[i]->record.index] |= at.sections[i]->from == node ? 1 : 2;
  }
}

static guint
spds_on_offer(const Listing *listing, const SlNode *node)
{
  return node->spd ? 0 : sl_trial_cheapest_spds(listing->trial, node->record.index, FALSE);
}

static void
set_probe(const Listing *listing, const SlSection *section, guint option)
{
  SlRecord *own = &listing->probe->section->record;

  sl_change_restore(own, &section->record);
  sl_change_apply(sl_choices_option(listing->choices, section->record.index, option), own);
}

/* A measure in the soil does nothing for the structure. */
static gboolean
enter_alike(const SlChange *a, const SlChange *b)
{
  return a->cable == b->cable && a->buries == b->buries &&
         (a->measure == SL_EARTHED_SUPPORTING_WIRE) == (b->measure == SL_EARTHED_SUPPORTING_WIRE);
}

/* By the section's option, for the caller to free. */
static Struck *
strike(const Listing *listing, const SlSection *section, const SlNode *node)
{
  const SlChoices *choices = listing->choices;
  const guint slot = section->record.index, n = sl_choices_slot(choices, slot)->n_options;
  const guint spds = spds_on_offer(listing, node);
  Struck *struck = g_new0(Struck, n);

  load_structure(listing, node);
  for (int has_spds = 0; has_spds <= (spds > 0 ? 1 : 0); has_spds++) {
    if (has_spds)
      sl_change_apply(sl_choices_option(choices, choices->node_slots[node->record.index], spds),
                      &listing->probe->ends[0]->record);
    for (guint option = 0; option < n; option++) {
      double *loads = struck[option].loads[has_spds];

      if (option > 0 && enter_alike(sl_choices_option(choices, slot, option - 1),
                                    sl_choices_option(choices, slot, option))) {
        memcpy(loads, struck[option - 1].loads[has_spds], sizeof struck->loads[0]);
      } else {
        set_probe(listing, section, option);
        read_loads(listing, loads);
      }
    }
  }
  return struck;
}

static double
conductors_of(const SlCable *cable)
{
  return sl_cable_is_copper(cable) ? sl_term_conductors(NULL, cable).count.value : 0;
}

/* Only what lies on the section itself is sure to be paid for it alone. */
static void
add_spds(const Listing *listing, const SlSection *section, int side, SlVariable *variable)
{
  const guint slot = listing->choices->node_slots[sl_section_end(section, side)->record.index];
  const SlChange *change = sl_choices_option(listing->choices, slot, variable->spds[side]);
  const double each =
      sl_priced_work_price(&sl_spd_works[change->measure], sl_project_of(&section->record), NULL);
  const double own = each * conductors_of(listing->probe->section->cable);

  variable->least_cost += own;
  variable->cost += sl_trial_price(listing->trial, slot, variable->spds[side]) + own -
                    each * conductors_of(section->cable);
}

/* Gives its K_p. */
static double
add_entrance(const Listing *listing, const SlSection *section, int side, SlVariable *variable)
{
  const SlNode *node = sl_section_end(section, side);
  const guint slot = listing->choices->node_slots[node->record.index] + 1;
  const SlChange *change = sl_choices_option(listing->choices, slot, variable->entrances[side]);
  const SlEntrance *old = node->structure->entrance_protection;

  if (variable->entrances[side] == 0)
    return old ? sl_term_protection_factor(NULL, (SlTerm){old->measure}, old->wires).value : 1;

  const SlMeasure measure = (SlMeasure)change->measure;
  const double own_m = MIN(
      change->length_m, section->length_m / (sl_section_end(section, 1 - side)->structure ? 2 : 1));
  const double own =
      own_m * sl_entrance_price_per_m(measure, change->wires, listing->probe->section);

  variable->least_cost += listing->has_entrances ? 0 : own;
  variable->cost += MAX(sl_trial_price(listing->trial, slot, variable->entrances[side]) + own -
                            own_m * sl_entrance_price_per_m(measure, change->wires, section),
                        0);
  return sl_term_protection_factor(NULL, (SlTerm){measure}, change->wires).value;
}

/* SPDs may lower other risks than these loads, so they are compared only with their like. */
static gboolean
dominates(const Listing *listing, const SlVariable *a, const SlVariable *b)
{
  gboolean does = a->least_cost <= b->least_cost && a->cost <= b->cost &&
                  a->spds[0] == b->spds[0] && a->spds[1] == b->spds[1];

  for (guint i = 0; does && i < listing->constraints->len; i++)
    does = a->end_loads[i] <= b->end_loads[i];
  return does;
}

/* Multiplies the variables from @first on by what can be done at one end. */
static void
add_end(const Listing *listing, const SlSection *section, int side, const Struck *struck,
        GArray *all, guint first)
{
  const SlNode *node = sl_section_end(section, side);
  const guint spds = spds_on_offer(listing, node), end = all->len;
  const guint n_entrances =
      sl_choices_slot(listing->choices, listing->choices->node_slots[node->record.index] + 1)
          ->n_options;
  const guint n_ways = n_entrances * (spds > 0 ? 2 : 1);

  for (guint i = 0; i < (end - first) * n_ways; i++) {
    SlVariable variable = g_array_index(all, SlVariable, first + i / n_ways);
    const guint has_spds = i % n_ways / n_entrances;
    guint rival = end;

    variable.entrances[side] = i % n_entrances;
    if (has_spds) {
      variable.spds[side] = spds;
      add_spds(listing, section, side, &variable);
    }

    const double factor = add_entrance(listing, section, side, &variable);
    for (guint j = 0; j < listing->constraints->len; j++)
      variable.end_loads[j] += factor * struck->loads[has_spds][j];
    while (rival < all->len &&
           !dominates(listing, &g_array_index(all, SlVariable, rival), &variable))
      rival++;
    if (rival == all->len)
      g_array_append_vals(all, &variable, 1);
  }
  g_array_remove_range(all, first, end - first);
}

/* A wire needs SPDs where it ends. It is likely to go on past a joint with more of the same cable.
 */
static double
price_of_wire_ends(const Listing *listing, const SlSection *section)
{
  double cost = 0;

  for (int side = 0; side < 2; side++) {
    const SlNode *node = sl_section_end(section, side);
    const SlJunction at = sl_network_junction(listing->choices->network, node);
    gboolean goes_on = FALSE;

    for (guint i = 0; i < at.n; i++)
      goes_on |= at.sections[i] != section && at.sections[i]->cable == section->cable;
    if (!goes_on)
      cost += sl_trial_price(listing->trial, listing->choices->node_slots[node->record.index],
                             spds_on_offer(listing, node));
  }
  return cost;
}

static void
list_section(const Listing *listing, const SlSection *section, SlVariables *variables)
{
  /* It keeps a plan from taking what is free and of no use. */
  const double least_price_per_m = 1e-9;
  const guint slot = section->record.index;
  Struck *struck[2] = {0};

  if (variables->charged[slot])
    sl_probe_load_section(listing->probe, section);
  for (int side = 0; side < 2; side++)
    if (variables->charged[slot] & 1U << side)
      struck[side] = strike(listing, section, sl_section_end(section, side));
  for (guint option = 0; option < sl_choices_slot(listing->choices, slot)->n_options; option++) {
    const double price = sl_trial_price(listing->trial, slot, option);
    const guint first = variables->all->len;
    SlVariable variable = {option, .least_cost = price, .cost = price};

    if (option > 0)
      variable.cost = MAX(price, least_price_per_m * section->length_m);
    if (sl_choices_needs_spds(listing->choices, slot, option))
      variable.cost += price_of_wire_ends(listing, section);
    g_array_append_vals(variables->all, &variable, 1);
    if (variables->charged[slot])
      set_probe(listing, section, option);
    for (int side = 0; side < 2; side++)
      if (struck[side])
        add_end(listing, section, side, &struck[side][option], variables->all, first);
  }
  g_free(struck[0]);
  g_free(struck[1]);
}

SlVariables *
sl_variables_new(const SlTrial *trial, const GArray *constraints)
{
  const SlAlternative *base = trial->choices->base;
  g_autoptr(SlProbe) probe = sl_probe_new(sl_project_of(&base->record));
  Listing listing = {trial, trial->choices, constraints, probe};
  SlVariables *variables = g_new(SlVariables, 1);

  *variables = (SlVariables){g_array_new(FALSE, FALSE, sizeof(SlVariable)),
                             g_new0(guint, base->sections->len + 1),
                             g_new0(guint8, base->sections->len + 1)};
  for (guint i = 0; i < base->nodes->len; i++) {
    const SlNode *node = base->nodes->pdata[i];
    if (!node->structure)
      continue;
    listing.has_entrances |= node->structure->entrance_protection != NULL;
    charge_structure(&listing, node, variables->charged);
  }
  for (guint i = 0; i < base->sections->len; i++) {
    list_section(&listing, base->sections->pdata[i], variables);
    variables->firsts[i + 1] = variables->all->len;
  }
  return variables;
}

void
sl_variables_free(SlVariables *variables)
{
  g_array_unref(variables->all);
  g_free(variables->firsts);
  g_free(variables->charged);
  g_free(variables);
}
