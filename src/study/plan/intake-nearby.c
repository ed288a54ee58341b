/* Finds the sections near each structure, and asks the engine what each would bring to it. */
#include "model/runs.h"
#include "risk/measures.h"
#include "study/plan/intake.h"

/* Farther sections are left out, which keeps bounds true and leaves plans to the engine's check. */
enum { MOST_NEARBY = 96 };

static guint
count_options(const SlChoices *choices, const SlNode *node, guint slot)
{
  return sl_choices_slot(choices, choices->node_slots[node->record.index] + slot)->n_options;
}

guint
sl_count_fittings(const SlChoices *choices, const SlNode *node)
{
  return count_options(choices, node, 0) * count_options(choices, node, 1);
}

guint
sl_fitting_option(const SlChoices *choices, const SlNode *node, guint fitting, guint slot)
{
  return slot == 0 ? fitting % count_options(choices, node, 0)
                   : fitting / count_options(choices, node, 0);
}

void
sl_pick_fitting(const SlChoices *choices, const SlNode *node, guint fitting, guint *picks)
{
  for (guint i = 0; i < 2; i++)
    picks[choices->node_slots[node->record.index] + i] =
        sl_fitting_option(choices, node, fitting, i);
}

void
sl_probe_take_option(SlProbe *probe, const SlChoices *choices, const SlSection *section,
                     guint option)
{
  sl_change_restore(&probe->section->record, &section->record);
  sl_change_apply(sl_choices_option(choices, section->record.index, option),
                  &probe->section->record);
}

typedef struct {
  const SlSumTerms *terms;
  SlProbe *probe;
  SlIntake *intake;
  guint *places;   /* by section index: one more than its index among the nearby, or 0 */
  GArray *factors; /* double, by nearby and then entrance option: K_p, or 0 if it is out of reach */
  GArray *covered;
} Search;

static const SlChange *
node_option(const Search *search, guint slot, guint option)
{
  const SlChoices *choices = search->terms->choices;
  return sl_choices_option(choices, choices->node_slots[search->intake->node->record.index] + slot,
                           option);
}

/* Gives its index among the nearby, or G_MAXUINT if there is no room. */
static guint
take_in(Search *search, const SlSection *section)
{
  const SlNode *node = search->intake->node;
  const gboolean enters = section->from == node || section->to == node;
  guint *place = &search->places[section->record.index];

  if (*place == 0 && (enters || search->intake->nearby->len < MOST_NEARBY)) {
    *place = g_array_append_vals(search->intake->nearby, &(SlNearby){section, enters}, 1)->len;
    g_array_set_size(search->factors, *place * count_options(search->terms->choices, node, 1));
  }
  return *place - 1;
}

/* Metal-free cable in place of a section cuts off those behind it, unless they change with it. */
static gboolean
can_be_severed(const SlChoices *choices, const GArray *covered)
{
  const GPtrArray *cables = sl_project_of(&choices->base->record)->cables;
  gboolean may_lose_metal = FALSE, changes_as_one = TRUE;

  for (guint i = 0; i < covered->len; i++) {
    const guint slot = g_array_index(covered, SlCovered, i).section->record.index;
    changes_as_one &=
        choices->leaders[slot] != SL_NO_SLOT &&
        choices->leaders[slot] ==
            choices->leaders[g_array_index(covered, SlCovered, 0).section->record.index];
    for (guint option = 1; option < sl_choices_slot(choices, slot)->n_options; option++) {
      const int cable = sl_choices_option(choices, slot, option)->cable;
      may_lose_metal |= cable != SL_KEEP && !sl_cable_has_metal(cables->pdata[cable]);
    }
  }
  return may_lose_metal && !changes_as_one;
}

static double
entrance_factor(const Search *search, const SlSection *entering, guint option)
{
  const SlNode *node = search->intake->node;
  const SlEntrance *old = node->structure->entrance_protection;
  const SlChange change = option > 0 || !old ? *node_option(search, 1, option)
                                             : (SlChange){.measure = (int)old->measure,
                                                          .wires = old->wires,
                                                          .length_m = old->length_m};
  const SlTerm needed = sl_term_protection_length(NULL, entering);
  SlVicinity *vicinity = sl_network_vicinity(search->terms->choices->network);

  if (change.measure == SL_KEEP)
    return 1;
  sl_vicinity_search(vicinity, sl_entrance_vicinity(node, search->terms->method->family, entering,
                                                    fmin(change.length_m, needed.value)));
  return sl_term_shortened_factor(
             NULL, sl_term_protection_factor(NULL, (SlTerm){change.measure}, change.wires), needed,
             (SlTerm){sl_vicinity_extent(vicinity)})
      .value;
}

static void
follow_cable(Search *search, const SlSection *entering)
{
  const SlChoices *choices = search->terms->choices;
  const guint n_entrances = count_options(choices, search->intake->node, 1);
  SlVicinity *vicinity = sl_network_vicinity(choices->network);

  g_array_set_size(search->covered, 0);
  sl_vicinity_search(vicinity,
                     (SlVicinityQuery){search->terms->method->family, search->intake->node,
                                       entering, sl_term_protection_length(NULL, entering).value});
  sl_vicinity_cover(vicinity, search->covered);

  const gboolean is_severable = can_be_severed(choices, search->covered);
  for (guint option = 0; option < n_entrances; option++) {
    const double factor = entrance_factor(search, entering, option);
    for (guint i = 0; i < search->covered->len; i++) {
      const SlSection *section = g_array_index(search->covered, SlCovered, i).section;
      const guint at = section == entering || !is_severable ? take_in(search, section) : G_MAXUINT;
      if (at != G_MAXUINT)
        g_array_index(search->factors, double, at *n_entrances + option) =
            MAX(g_array_index(search->factors, double, at *n_entrances + option), factor);
    }
  }
}

static void
follow_entrance(Search *search)
{
  const SlChoices *choices = search->terms->choices;

  g_array_set_size(search->covered, 0);
  sl_entrance_cover(choices->network, search->intake->node, node_option(search, 1, 1)->length_m,
                    search->covered);

  const gboolean is_severable = can_be_severed(choices, search->covered);
  for (guint i = 0; i < search->covered->len; i++) {
    const SlCovered *covered = &g_array_index(search->covered, SlCovered, i);
    const guint at = take_in(search, covered->section);
    if (at == G_MAXUINT)
      continue;

    SlNearby *nearby = &g_array_index(search->intake->nearby, SlNearby, at);
    nearby->covered_m = covered->length_m;
    nearby->paid_share = nearby->enters || !is_severable;
  }
}

/* The probe's first end is the structure, with one option for its SPDs and no entrance protection.
 */
static void
ask_engine(const Search *search, guint index, guint spd_option)
{
  const SlSumTerms *terms = search->terms;
  const SlNode *node = search->intake->node;
  const SlNearby *nearby = &g_array_index(search->intake->nearby, SlNearby, index);
  const SlSectionTerms *own = &terms->sections[nearby->section->record.index];
  const guint n_spds = count_options(terms->choices, node, 0),
              n_entrances = count_options(terms->choices, node, 1);
  SlProbe *probe = search->probe;

  sl_probe_load_section(probe, nearby->section);
  for (guint build = 0; build < own->n_builds; build++) {
    sl_probe_take_option(probe, terms->choices, nearby->section, own->builds[build]);

    const double risk = sl_terms_share(terms, &node->record) *
                        sl_probe_terms(probe, terms->method, terms->type).ends[0];
    const double spd_cost =
        nearby->enters && spd_option > 0
            ? sl_price_node(node, probe->ends[0],
                            sl_network_junction(probe->network, probe->ends[0]), NULL)
            : 0;
    for (guint option = 0; option < n_entrances; option++) {
      const SlChange *entrance = node_option(search, 1, option);
      const double price = option > 0 && nearby->covered_m > 0
                               ? sl_entrance_price_per_m((SlMeasure)entrance->measure,
                                                         entrance->wires, probe->section)
                               : 0;
      nearby->terms[(build * n_entrances + option) * n_spds + spd_option] = (SlNearbyTerms){
          spd_cost, price * nearby->covered_m,
          risk * g_array_index(search->factors, double, index *n_entrances + option)};
    }
  }
}

static void
search_intake(Search *search)
{
  const SlChoices *choices = search->terms->choices;
  SlIntake *intake = search->intake;
  const SlJunction entering = sl_network_junction(choices->network, intake->node);

  g_array_set_size(search->factors, 0);
  for (guint i = 0; i < entering.n; i++)
    take_in(search, entering.sections[i]);
  for (guint i = 0; i < entering.n; i++)
    if (sl_network_carries(choices->network, search->terms->method->family, entering.sections[i]))
      follow_cable(search, entering.sections[i]);
  if (count_options(choices, intake->node, 1) > 1)
    follow_entrance(search);
  for (guint i = 0; i < intake->nearby->len; i++) {
    SlNearby *nearby = &g_array_index(intake->nearby, SlNearby, i);
    search->places[nearby->section->record.index] = 0;
    nearby->terms = g_new0(SlNearbyTerms,
                           (gsize)search->terms->sections[nearby->section->record.index].n_builds *
                               intake->n_fittings);
  }
  for (guint option = 0; option < count_options(choices, intake->node, 0); option++) {
    SlNode *copy = search->probe->ends[0];
    sl_probe_load_end(search->probe, 0, intake->node);
    SL_SET(copy->structure, entrance_protection, SL_VALUE_UNSET);
    sl_change_apply(node_option(search, 0, option), &copy->record);
    for (guint i = 0; i < intake->nearby->len; i++)
      ask_engine(search, i, option);
  }
}

/* Where the entrances of several structures can lie along the same metres, each may pay a part. */
static void
share_overlaps(const SlChoices *choices, const GPtrArray *intakes, GArray *covered)
{
  typedef struct {
    double covered_m;
    guint n;
    gboolean has_passer, has_one_in_place;
  } Claims;
  g_autofree Claims *claims = g_new0(Claims, choices->base->sections->len + 1);

  for (guint i = 0; i < intakes->len; i++) {
    const SlIntake *intake = intakes->pdata[i];
    const SlEntrance *old = intake->node->structure->entrance_protection;

    g_array_set_size(covered, 0);
    if (old)
      sl_entrance_cover(choices->network, intake->node, old->length_m, covered);
    for (guint j = 0; j < covered->len; j++)
      claims[g_array_index(covered, SlCovered, j).section->record.index].has_one_in_place = TRUE;
    for (guint j = 0; j < intake->nearby->len; j++) {
      const SlNearby *nearby = &g_array_index(intake->nearby, SlNearby, j);
      Claims *own = &claims[nearby->section->record.index];
      own->covered_m += nearby->covered_m;
      own->n += nearby->covered_m > 0;
      own->has_passer |= nearby->covered_m > 0 && !nearby->enters;
    }
  }
  for (guint i = 0; i < intakes->len; i++) {
    const GArray *all = ((const SlIntake *)intakes->pdata[i])->nearby;
    for (guint j = 0; j < all->len; j++) {
      SlNearby *nearby = &g_array_index(all, SlNearby, j);
      const Claims *own = &claims[nearby->section->record.index];
      if (own->has_one_in_place)
        nearby->paid_share = 0;
      else if (own->has_passer || own->covered_m > nearby->section->length_m)
        nearby->paid_share /= own->n;
    }
  }
}

static void
intake_free(SlIntake *intake)
{
  for (guint i = 0; i < intake->nearby->len; i++)
    g_free(g_array_index(intake->nearby, SlNearby, i).terms);
  g_array_unref(intake->nearby);
  g_free(intake->floors);
  g_free(intake);
}

GPtrArray *
sl_intakes_new(const SlSumTerms *terms, SlProbe *probe, const SlProgress *progress)
{
  const SlChoices *choices = terms->choices;
  GPtrArray *intakes = g_ptr_array_new_with_free_func((GDestroyNotify)intake_free);
  g_autofree guint *places = g_new0(guint, choices->base->sections->len + 1);
  g_autoptr(GArray) factors = g_array_new(FALSE, TRUE, sizeof(double));
  g_autoptr(GArray) covered = g_array_new(FALSE, FALSE, sizeof(SlCovered));

  sl_probe_load_end(probe, 1, NULL);
  for (guint i = 0; i < choices->base->nodes->len && !sl_progress_is_cancelled(progress); i++) {
    const SlNode *node = choices->base->nodes->pdata[i];
    if (!node->structure || sl_network_junction(choices->network, node).n == 0)
      continue;

    SlIntake *intake = g_new(SlIntake, 1);
    const guint n_fittings = sl_count_fittings(choices, node);
    *intake = (SlIntake){node, n_fittings, g_array_new(FALSE, FALSE, sizeof(SlNearby)),
                         g_new0(SlFloor, n_fittings)};
    search_intake(&(Search){terms, probe, intake, places, factors, covered});
    g_ptr_array_add(intakes, intake);
  }
  share_overlaps(choices, intakes, covered);
  return intakes;
}
