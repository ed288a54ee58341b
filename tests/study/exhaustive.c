#include "study/exhaustive.h"

#include "model/runs.h"
#include "support/support.h"

static void
set_child(void *owner, const char *key, SlKind kind, int choice, int wires)
{
  SlRecord *child = sl_record_new(kind);

  sl_record_set(child, sl_schema(kind)->fields, SL_VALUE_CHOICE(choice));
  if (kind == SL_KIND_SPD)
    SL_SET((SlSpd *)child, coordinated, SL_VALUE_NUMBER(TRUE));
  if (wires)
    sl_record_set(child, sl_schema_find(kind, "wires"), SL_VALUE_NUMBER(wires));
  sl_record_set(owner, sl_schema_find(((SlRecord *)owner)->kind, key), SL_VALUE_RECORD(child));
}

double
loss_of(const SlAssessment *assessment)
{
  double loss = 0;

  for (SlMethodId id = SL_METHOD_K47; id <= SL_METHOD_K25; id++) {
    const GArray *criteria = assessment->results[id] ? assessment->results[id]->by_line : NULL;

    for (guint i = 0; criteria && i < criteria->len; i++) {
      const SlCriterion *own = &g_array_index(criteria, SlCriterion, i);
      loss += MAX(own->line->users, 1) *
              (own->worst_off && !isnan(own->mean) ? own->mean : own->value) / own->limit;
    }
  }
  return loss;
}

static gboolean
lacks_spds_at_a_wire(const SlAssessment *assessment)
{
  const GPtrArray *sections = sl_network_alternative(assessment->network)->sections;

  for (guint i = 0; assessment->results[SL_METHOD_IEC] && i < sections->len; i++) {
    const SlSection *section = sections->pdata[i];
    if (sl_section_has_earthed_wire(section) && !sl_cable_is_shielded(section->cable) &&
        !sl_network_wire_joins_spds(assessment->network, section))
      return TRUE;
  }
  return FALSE;
}

static void
judge(Exhaustive *all, double cost)
{
  g_autoptr(SlAssessment) assessment =
      sl_assess_partly(first_of(all->project), all->methods, SL_ASSESS_VALUES);
  const gboolean is_enough = assessment->verdict <= SL_TOLERABLE;

  if (lacks_spds_at_a_wire(assessment))
    return;
  if (is_enough)
    all->cheapest = MIN(all->cheapest, cost);
  if (cost > all->budget || (all->buys_enough && !is_enough))
    return;
  if ((is_enough && !all->buys_enough) || loss_of(assessment) < all->least_loss)
    all->least_loss = loss_of(assessment);
  all->buys_enough = is_enough;
}

/* Spreads the metres of tube that are left at each node along the metallic cable. It leaves a site
 * only where it begins. */
static void
spread(const SlAlternative *line, const SlNode *origin, double length_m, double left_m[MOST_NODES])
{
  double own_m[MOST_NODES] = {0};

  own_m[origin->record.index] = length_m;
  for (guint i = 0; i < 2 * line->sections->len * line->nodes->len; i++) {
    const SlSection *section = line->sections->pdata[i / 2 % line->sections->len];
    const SlNode *from = i % 2 ? section->to : section->from,
                 *to = i % 2 ? section->from : section->to;
    if (section->cable->fibre_type != SL_FIBRE_A && !sl_node_is_site(to))
      own_m[to->record.index] =
          MAX(own_m[to->record.index], own_m[from->record.index] - section->length_m);
  }
  for (int i = 0; i < MOST_NODES; i++)
    left_m[i] = MAX(left_m[i], own_m[i]);
}

static double
cost_of_tubes(const SlProject *project, const double left_m[MOST_NODES])
{
  double cost = 0;

  for (guint i = 0; i < first_of(project)->sections->len; i++) {
    const SlSection *section = first_of(project)->sections->pdata[i];
    const double covered_m = MIN(
        left_m[section->from->record.index] + left_m[section->to->record.index], section->length_m);

    if (covered_m == 0 || section->cable->fibre_type == SL_FIBRE_A)
      continue;
    if (section->installation == SL_AERIAL)
      cost += covered_m * project->prices->bury_per_m;
    if (!section->protection || section->protection->measure != SL_STEEL_TUBE)
      cost += covered_m * project->prices->entrance_steel_tube_per_m;
  }
  return cost;
}

static void
try_nodes(Exhaustive *all, guint index, double cost, const double left_m[MOST_NODES])
{
  const SlAlternative *line = first_of(all->project);
  const SlPrices *prices = all->project->prices;
  const double total = cost + cost_of_tubes(all->project, left_m);

  if (total > all->cheapest && total > all->budget)
    return;
  if (index == line->nodes->len) {
    judge(all, total);
    return;
  }

  SlNode *node = line->nodes->pdata[index];
  double conductors = 0;
  for (guint i = 0; i < line->sections->len; i++) {
    const SlSection *section = line->sections->pdata[i];
    if ((section->from == node || section->to == node) && section->cable->kind != SL_CABLE_FIBRE)
      conductors += 2 * section->cable->pairs;
  }
  for (int spd = 0; spd <= (!isnan(prices->spd_per_conductor) && conductors > 0 &&
                            (node->structure || (all->methods & SL_IEC)));
       spd++) {
    for (int tube = 0; tube <= (node->structure && all->may_have_tube[index]); tube++) {
      double more_m[MOST_NODES];
      memcpy(more_m, left_m, sizeof more_m);
      if (spd)
        set_child(node, "spd", SL_KIND_SPD, SL_SPD_LEVEL_III_IV, 0);
      if (tube) {
        set_child(node->structure, "entrance_protection", SL_KIND_ENTRANCE, SL_STEEL_TUBE, 0);
        spread(line, node, all->tube_m[index], more_m);
      }
      try_nodes(all, index + 1, cost + (spd ? conductors * prices->spd_per_conductor : 0), more_m);
      SL_SET(node, spd, SL_VALUE_UNSET);
      if (tube)
        SL_SET(node->structure, entrance_protection, SL_VALUE_UNSET);
    }
  }
}

static void try_sections(Exhaustive *all, guint index, double cost);

static void
try_protections(Exhaustive *all, SlSection *section, double cost)
{
  const SlPrices *prices = all->project->prices;
  const struct {
    SlMeasure measure;
    int wires;
    double price;
  } measures[] = {{SL_SHIELD_WIRES, 1, prices->shield_wire_per_m},
                  {SL_SHIELD_WIRES, 2, 2 * prices->shield_wire_per_m},
                  {SL_SHIELD_WIRES, 3, 3 * prices->shield_wire_per_m},
                  {SL_STEEL_TUBE, 0, prices->steel_tube_per_m},
                  {SL_EARTHED_SUPPORTING_WIRE, 0, prices->earthed_supporting_wire_per_m}};

  try_sections(all, section->record.index + 1, cost);
  for (gsize i = 0; i < G_N_ELEMENTS(measures) && section->cable->fibre_type != SL_FIBRE_A; i++) {
    if (isnan(measures[i].price) || (i == 4) != (section->installation == SL_AERIAL))
      continue;
    set_child(section, "protection", SL_KIND_PROTECTION, measures[i].measure, measures[i].wires);
    try_sections(all, section->record.index + 1, cost + section->length_m * measures[i].price);
    SL_SET(section, protection, SL_VALUE_UNSET);
  }
}

/* Copper must not meet fibre that has replaced copper, except at a site. */
static gboolean
is_spliced(const SlAlternative *line, guint index)
{
  const SlSection *own = line->sections->pdata[index];

  for (guint i = 0; i < 4 * index; i++) {
    const SlSection *other = line->sections->pdata[i / 4];
    const SlNode *end = i % 2 ? own->to : own->from;
    if (end == (i / 2 % 2 ? other->to : other->from) && !sl_node_is_site(end) &&
        own->cable->kind != other->cable->kind)
      return TRUE;
  }
  return FALSE;
}

static void
try_sections(Exhaustive *all, guint index, double cost)
{
  if (cost > all->cheapest && cost > all->budget)
    return;
  if (index == first_of(all->project)->sections->len) {
    try_nodes(all, 0, cost, (double[MOST_NODES]){0});
    return;
  }

  SlSection *section = first_of(all->project)->sections->pdata[index];
  SlCable *own = section->cable;
  const SlInstallation installation = section->installation;
  for (guint i = 0; i < all->project->cables->len; i++) {
    SlCable *cable = section->cable = all->project->cables->pdata[i];
    const double change = cable == own ? 0 : section->length_m * cable->price_per_m;
    if (isnan(change) || is_spliced(first_of(all->project), index) ||
        (cable->kind == own->kind ? cable->pairs < own->pairs : cable->fibre_type != SL_FIBRE_A))
      continue;
    try_protections(all, section, cost + change);
    section->installation = SL_BURIED;
    if (installation == SL_AERIAL && cable->fibre_type != SL_FIBRE_A &&
        !isnan(all->project->prices->bury_per_m))
      try_protections(all, section,
                      cost + change + section->length_m * all->project->prices->bury_per_m);
    section->installation = installation;
  }
  section->cable = own;
}

Exhaustive
try_every_plan(SlProject *project, SlMethodSet methods, double budget)
{
  const SlAlternative *line = first_of(project);
  Exhaustive all = {project, methods, budget, INFINITY, INFINITY};

  for (guint i = 0; i < 2 * line->sections->len; i++) {
    const SlSection *section = line->sections->pdata[i / 2];
    double *tube_m = &all.tube_m[(i % 2 ? section->to : section->from)->record.index];
    *tube_m = MAX(*tube_m, ceil(2.5 * sqrt(sl_section_soil_resistivity(section))));
  }
  for (guint i = 0; i < line->nodes->len; i++) {
    double left_m[MOST_NODES] = {0};
    spread(line, line->nodes->pdata[i], all.tube_m[i], left_m);
    all.may_have_tube[i] = !isnan(cost_of_tubes(project, left_m));
  }
  try_sections(&all, 0, 0);
  return all;
}
