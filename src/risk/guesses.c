#include "risk/guesses.h"

#include "model/copper-paths.h"
#include "model/lines.h"
#include "model/runs.h"
#include "risk/method.h"
#include "risk/stand-ins.h"
#include "risk/storm-conflicts.h"

#include <math.h>

/* What the paths say of a node. */
typedef enum {
  JOINS_SITE = 1 << 0,     /* it is a site, and copper joins it to another */
  IS_LAST_SERVED = 1 << 1, /* on some path, nothing lies beyond it but spare cable */
} Place;

typedef struct {
  SlNetwork *network;
  gboolean judges_sites;
  GHashTable *nodes_by_id; /* NULL until a gap is met */
  guint8 *places;          /* Place, by node index; NULL until one is needed */
} Finder;

typedef struct {
  SlScenario *scenario;
  SlNetwork *original;
} Supposition;

static gboolean
are_storms_open(Finder *finder, const SlRecord *place)
{
  const SlStorms own = sl_storms_of(place);

  if (isnan(own.thunderstorm_days) && isnan(own.ground_flash_density))
    return FALSE;

  const SlStorms worst = sl_storms_at_worst(place);
  return (!isnan(own.thunderstorm_days) && worst.thunderstorm_days != own.thunderstorm_days) ||
         (!isnan(own.ground_flash_density) &&
          worst.ground_flash_density != own.ground_flash_density);
}

static SlValue
number_or_unset(double number)
{
  return isnan(number) ? SL_VALUE_UNSET : SL_VALUE_NUMBER(number);
}

/* The region comes first, so an element is held against the region at its worst. */
static void
suppose_storms(const Supposition *self, SlRecord *place)
{
  const SlStorms worst = sl_storms_at_worst(place);

  sl_scenario_set(self->scenario, place, sl_schema_find(place->kind, "thunderstorm_days"),
                  number_or_unset(worst.thunderstorm_days));
  sl_scenario_set(self->scenario, place, sl_schema_find(place->kind, "ground_flash_density"),
                  number_or_unset(worst.ground_flash_density));
}

static gboolean
is_installation_open(Finder *finder, const SlRecord *record)
{
  const SlSection *section = (const SlSection *)record;
  return section->installation_assumed &&
         (section->cable_assumed || sl_cable_has_metal(section->cable));
}

static void
suppose_installation(const Supposition *self, SlRecord *record)
{
  SL_SUPPOSE(self->scenario, (SlSection *)record, installation, SL_VALUE_CHOICE(SL_AERIAL));
}

static gboolean
has_assumed_cable(const SlSection *section)
{
  return section->cable_assumed || section->medium_assumed;
}

static gboolean
is_cable_open(Finder *finder, const SlRecord *record)
{
  return has_assumed_cable((const SlSection *)record);
}

/* Whether @section is the first of its sort on a path: it leaves a start, or copper of another
 * sort. */
static gboolean
is_first_of_sort(SlNetwork *network, const SlSection *section,
                 gboolean (*is_of_sort)(const SlSection *))
{
  const SlNode *const ends[] = {section->from, section->to};

  for (gsize end = 0; end < G_N_ELEMENTS(ends); end++) {
    const SlJunction junction = sl_network_junction(network, ends[end]);

    if (sl_node_cuts(ends[end]) ||
        sl_starts_of(sl_network_paths(network)->starts, ends[end])->kind != SL_START_NONE)
      return TRUE;
    for (guint i = 0; i < junction.n; i++)
      if (!is_of_sort(junction.sections[i]) && sl_cable_is_copper(junction.sections[i]->cable))
        return TRUE;
  }
  return FALSE;
}

/* Under IEC 61663-2 paper is the weakest point of all where it meets other cable, whose surges it
 * takes. So the first of the assumed copper has paper insulation, and that behind it plastic. */
static void
suppose_cable(const Supposition *self, SlRecord *record)
{
  SlSection *section = (SlSection *)record;
  const SlSection *original =
      sl_network_alternative(self->original)->sections->pdata[record->index];
  SlStandIn kind = 0;

  if (section->medium_assumed || sl_cable_is_fibre(section->cable))
    kind |= SL_STAND_IN_FIBRE;
  if (section->medium_assumed || sl_cable_is_copper(section->cable))
    kind |= SL_STAND_IN_COPPER;
  if ((kind & SL_STAND_IN_COPPER) && is_first_of_sort(self->original, original, has_assumed_cable))
    kind |= SL_STAND_IN_PAPER;
  sl_stand_in_lay(self->scenario, section, kind);
}

static gboolean
is_copper_laid_by_guess(const SlSection *section)
{
  return section->installation_assumed && !has_assumed_cable(section) &&
         sl_cable_is_copper(section->cable);
}

gboolean
sl_guess_may_hide_transition(SlNetwork *network, const SlSection *section)
{
  return is_copper_laid_by_guess(section) &&
         is_first_of_sort(network, section, is_copper_laid_by_guess);
}

static gboolean
is_soil_open(Finder *finder, const SlRecord *record)
{
  const GPtrArray *sections = sl_network_alternative(finder->network)->sections;

  if (SL_GIVEN((const SlRegion *)record, soil_resistivity_ohm_m))
    return FALSE;
  /* A site's other services lie in the region's soil. */
  if (finder->judges_sites)
    return TRUE;
  for (guint i = 0; i < sections->len; i++) {
    const SlSection *section = sections->pdata[i];
    if (isnan(section->soil_resistivity_ohm_m) &&
        (section->cable_assumed || sl_cable_has_metal(section->cable)))
      return TRUE;
  }
  return FALSE;
}

static void
suppose_soil(const Supposition *self, SlRecord *record)
{
  SL_SUPPOSE(self->scenario, (SlRegion *)record, soil_resistivity_ohm_m,
             SL_VALUE_NUMBER(SL_WORST_SOIL_OHM_M));
}

/* The gap is no longer open once its end is joined to something, or what lay across it is gone. */
static gboolean
is_gap_open(Finder *finder, const SlRecord *record)
{
  const SlNode *node = (const SlNode *)record;

  if (!node->gap_to || sl_network_junction(finder->network, node).n != 1)
    return FALSE;
  if (!finder->nodes_by_id)
    finder->nodes_by_id = sl_list_index(sl_network_alternative(finder->network)->nodes);

  const SlNode *across = g_hash_table_lookup(finder->nodes_by_id, node->gap_to);
  return across && across != node;
}

/* The section that closes it is like the one that ends there. */
static void
suppose_gap_closed(const Supposition *self, SlRecord *record)
{
  SlAlternative *alternative = self->scenario->alternative;
  const SlNode *end = (const SlNode *)record;
  const SlSection *last = sl_network_junction(self->original, end).sections[0];
  SlSection *section =
      (SlSection *)sl_record_copy(sl_scenario_copy_of(self->scenario, &last->record));

  SL_SET(section, from, SL_VALUE_RECORD(record));
  SL_SET(section, to, SL_VALUE_RECORD(&sl_scenario_find_node(self->scenario, end->gap_to)->record));
  SL_SET(section, length_m, SL_VALUE_NUMBER(end->gap_m));
  sl_scenario_append(self->scenario, &alternative->record, SL_FIELD_OF(alternative, sections),
                     &section->record);
}

static guint
count_copper_cables(SlNetwork *network, const SlNode *node)
{
  const SlJunction junction = sl_network_junction(network, node);
  guint n = 0;

  for (guint i = 0; i < junction.n; i++)
    if (junction.sections[i]->medium_assumed ||
        sl_network_carries(network, SL_FAMILY_COPPER, junction.sections[i]))
      n++;
  return n;
}

static gboolean
is_at(Finder *finder, const SlNode *node, Place place)
{
  if (finder->places)
    return (finder->places[node->record.index] & place) != 0;

  const SlPaths *paths = sl_network_paths(finder->network);
  g_autofree guint8 *serves_beyond = g_new0(guint8, paths->n_steps + 1);
  gboolean reaches_site = FALSE;

  finder->places = g_new0(guint8, sl_network_alternative(finder->network)->nodes->len);
  /* Backwards, each start comes after all the steps that go on from it. */
  for (guint i = paths->n_steps; i-- > 0;) {
    const SlPathStep *step = &paths->steps[i];
    guint8 *own = &finder->places[step->node->record.index];

    if (sl_node_is_site(step->node) && (step->section || reaches_site) &&
        step->ending != SL_PATH_CLOSES_RING)
      *own |= JOINS_SITE;
    reaches_site = step->section && (reaches_site || (*own & JOINS_SITE));
    if (!step->section)
      continue;
    if (!serves_beyond[i])
      *own |= IS_LAST_SERVED;
    if (serves_beyond[i] || step->node->structure ||
        sl_network_users_at(finder->network, step->node) > 0)
      serves_beyond[step->previous] = TRUE;
  }
  return (finder->places[node->record.index] & place) != 0;
}

/* Where fibre from another site is the only feed, all the copper leaves and none enters. */
static gboolean
is_fed_by_fibre_alone(Finder *finder, const SlNode *node)
{
  const SlJunction junction = sl_network_junction(finder->network, node);
  gboolean has_feed = FALSE;

  for (guint i = 0; i < junction.n; i++) {
    const SlSection *section = junction.sections[i];

    if (section->medium_assumed)
      return FALSE;
    has_feed |= !sl_network_carries(finder->network, SL_FAMILY_COPPER, section) &&
                sl_network_line_of(finder->network, &section->record)->n_sites > 1;
  }
  return has_feed && !is_at(finder, node, JOINS_SITE);
}

static gboolean
is_equipment_open(Finder *finder, const SlRecord *record)
{
  const SlNode *node = (const SlNode *)record;

  if (!sl_node_is_site(node))
    return FALSE;
  return node->equipment_assumed ||
         (node->structure->role == SL_ROLE_REMOTE && !SL_GIVEN(node, equipment) &&
          count_copper_cables(finder->network, node) > 1 && !is_fed_by_fibre_alone(finder, node));
}

static void
suppose_equipment(const Supposition *self, SlRecord *record)
{
  SL_SUPPOSE(self->scenario, (SlNode *)record, equipment, SL_VALUE_CHOICE(SL_EQUIPMENT_NONE));
}

static gboolean
is_bare_end_open(Finder *finder, const SlRecord *record)
{
  const SlNode *node = (const SlNode *)record;

  if (!sl_node_is_plain_joint(node) || sl_network_users_at(finder->network, node) == 0 ||
      count_copper_cables(finder->network, node) == 0)
    return FALSE;
  /* Spare cable beyond its users does not make it any less their end. */
  if (sl_network_junction(finder->network, node).n > 1 && !is_at(finder, node, IS_LAST_SERVED))
    return FALSE;
  /* Of ends that tie as the start, each is an end when another is taken. */
  return sl_starts_of(sl_network_paths(finder->network)->starts, node)->kind >= SL_START_TIED;
}

/* The house is given by its area alone, so that it takes nothing off the line under K.47. It may
 * relieve: paper insulation is a weaker point than a house, SPDs in a house need no earth of their
 * own, and a house moves a start that is guessed. */
static void
suppose_house(const Supposition *self, SlRecord *record)
{
  SlStructure *house = (SlStructure *)sl_record_new(SL_KIND_STRUCTURE);

  SL_SET(house, role, SL_VALUE_CHOICE(SL_ROLE_CUSTOMER));
  sl_structure_give_typical_size(house);
  SL_SET(house, collection_area_m2, SL_VALUE_NUMBER(sl_structure_area(house)));
  SL_SET(house, height_m, SL_VALUE_UNSET);
  SL_SUPPOSE(self->scenario, (SlNode *)record, structure, SL_VALUE_RECORD(&house->record));
}

static gboolean
is_size_open(Finder *finder, const SlRecord *record)
{
  const SlStructure *structure = (const SlStructure *)record;
  return structure->size_assumed && structure->height_m > 0;
}

/* The area grows and the height stays, so that no guess buys a longer deduction under K.47. */
static void
suppose_size(const Supposition *self, SlRecord *record)
{
  SlStructure *structure = (SlStructure *)record;
  SlStructure higher = *structure;

  higher.height_m *= 2;
  SL_SUPPOSE(self->scenario, structure, collection_area_m2,
             SL_VALUE_NUMBER(sl_structure_area(&higher)));
}

/* Whether annex B asks for an earth depends on the other guesses, so the method finds that out. */
static gboolean
is_earth_open(Finder *finder, const SlRecord *record)
{
  const SlSpd *spd = (const SlSpd *)record;
  const SlNode *node = (const SlNode *)record->parent;

  return spd->coordinated && isnan(spd->earthing_ohm) &&
         (sl_node_is_along_line(node) || is_equipment_open(finder, &node->record));
}

static void
suppose_no_earth(const Supposition *self, SlRecord *record)
{
  if (sl_node_is_along_line((const SlNode *)record->parent))
    SL_SUPPOSE(self->scenario, (SlSpd *)record, earthing_ohm, SL_VALUE_NUMBER(SL_NO_EARTH_OHM));
}

static gboolean
are_services_open(Finder *finder, const SlRecord *record)
{
  const SlStructure *structure = (const SlStructure *)record;

  const gboolean is_site = structure->role != SL_ROLE_CUSTOMER || structure->site;

  return ((is_site && finder->judges_sites) || structure->zones->len > 0) &&
         !sl_structure_states_services(structure);
}

SlService *
sl_power_line_new(void)
{
  SlService *power = (SlService *)sl_record_new(SL_KIND_SERVICE);

  SL_SET(power, installation, SL_VALUE_CHOICE(SL_AERIAL));
  SL_SET(power, length_m, SL_VALUE_NUMBER(1000));
  return power;
}

static void
suppose_power_line(const Supposition *self, SlRecord *record)
{
  sl_scenario_append(self->scenario, record,
                     SL_FIELD(SL_KIND_STRUCTURE, SlStructure, other_services),
                     &sl_power_line_new()->record);
}

static const struct {
  const char *code;
  gboolean (*is_open)(Finder *finder, const SlRecord *record);
  void (*suppose_worst)(const Supposition *self, SlRecord *copy);
} rules[SL_N_GUESSES] = {
    [SL_GUESS_STORMS] = {"lightning", are_storms_open, suppose_storms},
    [SL_GUESS_INSTALLATION] = {"installation", is_installation_open, suppose_installation},
    [SL_GUESS_CABLE] = {"cable", is_cable_open, suppose_cable},
    [SL_GUESS_SOIL] = {"soil", is_soil_open, suppose_soil},
    [SL_GUESS_GAP] = {"gap", is_gap_open, suppose_gap_closed},
    [SL_GUESS_EQUIPMENT] = {"equipment", is_equipment_open, suppose_equipment},
    [SL_GUESS_BARE_END] = {"bare_end", is_bare_end_open, suppose_house},
    [SL_GUESS_SIZE] = {"size", is_size_open, suppose_size},
    [SL_GUESS_SPD_EARTH] = {"spd_earth", is_earth_open, suppose_no_earth},
    [SL_GUESS_SERVICES] = {"other_services", are_services_open, suppose_power_line},
};

const char *
sl_guess_code(SlGuess guess)
{
  return rules[guess].code;
}

const SlField *
sl_guess_field(SlGuess guess, SlKind kind)
{
  const SlSchema *schema = sl_schema(kind);

  for (guint i = 0; i < schema->n_fields; i++)
    if (schema->fields[i].guess == guess)
      return &schema->fields[i];
  return NULL;
}

/* The kinds of record that can have a guess, in the order in which they are looked at. */
static const SlKind kinds[] = {SL_KIND_REGION, SL_KIND_SECTION, SL_KIND_NODE, SL_KIND_STRUCTURE,
                               SL_KIND_SPD};

static SlGuessSet
guesses_of_kind(SlKind kind, SlMethodSet methods)
{
  const SlSchema *schema = sl_schema(kind);
  SlGuessSet set = 0;

  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++)
    for (SlMethodId id = 0; field->guess && id < sl_count_methods(); id++)
      if (sl_field_serves(field, methods & 1U << id) && (methods & 1U << id))
        set |= SL_GUESS_BIT(field->guess) & ~sl_method(id)->ignored_guesses;
  return set;
}

SlGuessSet
sl_guesses_bearing_on(SlMethodId method)
{
  SlGuessSet set = 0;

  for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++)
    set |= guesses_of_kind(kinds[i], 1U << method);
  return set;
}

static void
look_at(Finder *finder, SlGuesses *guesses, SlGuessSet possible, const SlRecord *record)
{
  for (; record && possible; possible &= possible - 1) {
    const SlGuess guess = (SlGuess)__builtin_ctz(possible);

    if (!rules[guess].is_open(finder, record))
      continue;
    if (!guesses->records[guess])
      guesses->records[guess] = g_ptr_array_new();
    g_ptr_array_add(guesses->records[guess], (SlRecord *)record);
    guesses->open |= SL_GUESS_BIT(guess);
  }
}

SlGuesses *
sl_guesses_find(SlNetwork *network, SlMethodSet methods)
{
  const SlAlternative *alternative = sl_network_alternative(network);
  SlGuesses *guesses = g_new0(SlGuesses, 1);
  SlGuessSet possible[SL_MAX_KINDS] = {0};
  Finder finder = {network};

  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    finder.judges_sites |= (methods & 1U << id) && sl_method(id)->judges_sites;

  for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++)
    possible[kinds[i]] = guesses_of_kind(kinds[i], methods);
  look_at(&finder, guesses, possible[SL_KIND_REGION],
          &sl_project_of(&alternative->record)->region->record);
  for (guint i = 0; i < alternative->sections->len; i++)
    look_at(&finder, guesses, possible[SL_KIND_SECTION], alternative->sections->pdata[i]);
  for (guint i = 0; i < alternative->nodes->len; i++) {
    const SlNode *node = alternative->nodes->pdata[i];

    look_at(&finder, guesses, possible[SL_KIND_NODE], &node->record);
    look_at(&finder, guesses, possible[SL_KIND_STRUCTURE], (const SlRecord *)node->structure);
    look_at(&finder, guesses, possible[SL_KIND_SPD], (const SlRecord *)node->spd);
  }
  g_clear_pointer(&finder.nodes_by_id, g_hash_table_unref);
  g_free(finder.places);
  return guesses;
}

void
sl_guesses_free(SlGuesses *guesses)
{
  for (SlGuess guess = 0; guess < SL_N_GUESSES; guess++)
    g_clear_pointer(&guesses->records[guess], g_ptr_array_unref);
  g_free(guesses);
}

void
sl_guess_suppose(SlGuess guess, SlScenario *scenario, SlNetwork *network, const SlRecord *original)
{
  rules[guess].suppose_worst(&(Supposition){scenario, network},
                             sl_scenario_copy_of(scenario, original));
}
