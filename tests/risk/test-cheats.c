/* Law 3: a search among small silly edits for one that lowers a result by more than it should. */
#include "document/edit.h"
#include "document/route.h"
#include "methods/iec/inputs.h"
#include "model/lines.h"
#include "risk/laws.h"
#include "risk/measures.h"

#define LEAST_LEFT 0.97

/* A search makes so many changes at once, from among the first so many cheats. */
enum { N_AT_ONCE = 3, N_COMBINED = 8 };

static SlCable *
add_cable(SlProject *project, const char *id)
{
  SlCable *cable = (SlCable *)sl_record_new(SL_KIND_CABLE);

  SL_SET(cable, id, SL_VALUE_TEXT(id));
  sl_record_append(&project->record, SL_FIELD_OF(project, cables), &cable->record);
  return cable;
}

/* K.47 clause 7.6.1 gives an entrance protection nothing below half of L_p. On a line that is just
 * short of that, the next metres earn the whole step. */
static void
avoid_step_of_entrances(SlProject *project)
{
  g_autoptr(SlNetwork) network = sl_network_new(first_of(project));

  for (guint i = 0; i < 2 * first_of(project)->sections->len; i++) {
    const SlSection *section = first_of(project)->sections->pdata[i / 2];
    SlStructure *structure = (i % 2 ? section->to : section->from)->structure;
    const double lacking_m = sl_term_protection_length(NULL, section).value / 2 -
                             sl_network_line_of(network, &section->record)->length_m;

    if (structure && lacking_m > 0 && lacking_m <= N_AT_ONCE)
      SL_SET(structure, entrance_protection, SL_VALUE_UNSET);
  }
}

static void
prepare(SlProject *project)
{
  SlCable *armoured = add_cable(project, "armoured"), *fibre = add_cable(project, "metal-free");
  SlCable *strong = add_cable(project, "armoured-fibre");

  SL_SET(armoured, pairs, SL_VALUE_NUMBER(2000));
  SL_SET(armoured, armour_resistance_ohm_km, SL_VALUE_NUMBER(0.05));
  SL_SET(armoured, breakdown_voltage_v, SL_VALUE_NUMBER(50000));
  SL_SET(armoured, sheath_in_soil, SL_VALUE_NUMBER(TRUE));
  SL_SET(fibre, fibre_type, SL_VALUE_CHOICE(SL_FIBRE_A));
  SL_SET(strong, fibre_type, SL_VALUE_CHOICE(SL_FIBRE_B));
  SL_SET(strong, test_current_ka, SL_VALUE_NUMBER(200));
  /* K.47 eq. 4 and 5 deduct from the one section at a structure, however short it is. */
  without_end_deduction(project);
  avoid_step_of_entrances(project);
}

static void
give_earthing(SlSection *section, double spacing_m, double resistance_ohm)
{
  SL_SET(section, earthing, SL_VALUE_RECORD(sl_record_new(SL_KIND_EARTHING)));
  SL_SET(section->earthing, spacing_m, SL_VALUE_NUMBER(spacing_m));
  SL_SET(section->earthing, resistance_ohm, SL_VALUE_NUMBER(resistance_ohm));
}

/* Makes @stub, which is among the sections at @node, like one of the others there. */
static void
make_like_neighbour(SlDocument *document, SlSection *stub, const SlNode *node)
{
  static const char *const keys[] = {"cable", "installation", "protection", "earthing"};
  g_autoptr(SlNetwork) network = sl_network_new(alternative_of(document));
  const SlJunction at = sl_network_junction(network, node);
  const SlSection *model = at.sections[(control_of(document) - 1) % at.n];

  for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
    const SlField *field = sl_schema_find(SL_KIND_SECTION, keys[i]);
    sl_record_set(&stub->record, field, sl_record_get(&model->record, field));
  }
}

/* Any mixture of what would be an improvement if it were long. */
static void
improve(GRand *random, SlDocument *document, SlSection *stub)
{
  static const char *const cables[] = {"armoured", "armoured", "armoured-fibre", "metal-free"};
  const guint32 bits = g_rand_int(random);

  if (control_of(document) > 0) {
    make_like_neighbour(document, stub, stub->from);
    return;
  }
  if (bits & 1)
    SL_SET(stub, cable,
           SL_VALUE_RECORD(
               sl_list_find(sl_document_project(document)->cables, cables[bits >> 1 & 3])));
  if (bits & 8)
    SL_SET(stub, installation, SL_VALUE_CHOICE(bits & 16 ? SL_BURIED : SL_AERIAL));
  if (bits & 32)
    give_earthing(stub, bits & 64 ? 0.5 : 200, 1);
  if (bits & 128) {
    SL_SET(stub, protection, SL_VALUE_RECORD(sl_record_new(SL_KIND_PROTECTION)));
    SL_SET(stub->protection, measure,
           SL_VALUE_CHOICE(stub->installation == SL_BURIED ? SL_STEEL_TUBE
                                                           : SL_EARTHED_SUPPORTING_WIRE));
  }
}

/* The metre is added, not taken from the section, so that it cannot be most of a short span. */
static SlSection *
insert_metre(SlDocument *document, SlSection *section, const SlNode *end)
{
  SlSection *stub = add_spur(document, end, section, 1);

  if (section->to == end)
    SL_SET(section, to, SL_VALUE_RECORD(&stub->to->record));
  else
    SL_SET(section, from, SL_VALUE_RECORD(&stub->to->record));
  return stub;
}

static gboolean
improve_last_metre(GRand *random, SlDocument *document)
{
  SlSection *section = any_section(random, document);

  improve(random, document,
          insert_metre(document, section, g_rand_boolean(random) ? section->to : section->from));
  return TRUE;
}

static gboolean
improve_middle_metre(GRand *random, SlDocument *document)
{
  SlSection *section = any_section(random, document);
  const SlNode *joint = sl_route_split(document, section, 0.5);

  if (joint)
    improve(random, document, insert_metre(document, section, joint));
  return joint != NULL;
}

static gboolean
hang_stub(GRand *random, SlDocument *document)
{
  const SlSection *like = any_section(random, document);

  improve(random, document,
          add_spur(document, g_rand_boolean(random) ? like->from : like->to, like, 1));
  return TRUE;
}

static gboolean
move_house(GRand *random, SlDocument *document)
{
  const GPtrArray *sections = alternative_of(document)->sections;

  if (!move_house_to_drop(random, document, 1))
    return FALSE;

  SlSection *drop = sections->pdata[sections->len - 1];
  SlNode *house = drop->from;
  SL_SET(drop, from, SL_VALUE_RECORD(&drop->to->record));
  SL_SET(drop, to, SL_VALUE_RECORD(&house->record));
  improve(random, document, drop);
  return TRUE;
}

static gboolean
change_users(GRand *random, SlDocument *document)
{
  SL_SET(any_node(random, document), users, SL_VALUE_NUMBER(g_rand_boolean(random) ? 0 : 1000));
  return TRUE;
}

static void
build_cabinet(SlNode *node, SlValue equipment)
{
  SlStructure *cabinet = (SlStructure *)sl_record_new(SL_KIND_STRUCTURE);

  SL_SET(cabinet, role, SL_VALUE_CHOICE(SL_ROLE_REMOTE));
  sl_structure_give_typical_size(cabinet);
  SL_SET(node, structure, SL_VALUE_RECORD(&cabinet->record));
  SL_SET(node, equipment, equipment);
}

/* A line without a site counts whole, and its first site is no trick. Nor is one at a bare end,
 * which is then a point of IEC 61663-2 eq. 19 in place of eq. 17 or 20. */
static gboolean
hang_site(GRand *random, SlDocument *document)
{
  const SlSection *like = any_section(random, document);
  g_autoptr(SlNetwork) network = sl_network_new(alternative_of(document));

  const guint n_rings = count_rings_without_end(document);

  if (sl_network_line_of(network, &like->record)->n_sites == 0 ||
      (!like->from->structure && sl_network_junction(network, like->from).n == 1))
    return FALSE;

  const SlSection *stub = add_spur(document, like->from, like, 1);
  if (control_of(document) == 0)
    build_cabinet(stub->to, SL_VALUE_CHOICE(SL_EQUIPMENT_EARTHED));
  return count_rings_without_end(document) == n_rings;
}

static gboolean
insert_cabinet(GRand *random, SlDocument *document, SlValue equipment)
{
  SlSection *section = any_section(random, document);
  SlNode *joint =
      sl_cable_is_copper(section->cable) ? (SlNode *)sl_route_split(document, section, 0.5) : NULL;

  if (joint)
    build_cabinet(joint, equipment);
  return joint != NULL;
}

static gboolean
insert_passive_site(GRand *random, SlDocument *document)
{
  return insert_cabinet(random, document, SL_VALUE_CHOICE(SL_EQUIPMENT_NONE));
}

static gboolean
insert_unstated_site(GRand *random, SlDocument *document)
{
  return insert_cabinet(random, document, SL_VALUE_UNSET);
}

/* One answer holds for all the sites that do not state their equipment. */
static void
with_stated_equipment(SlProject *project)
{
  prepare(project);
  for (guint i = 0; i < first_of(project)->nodes->len; i++) {
    SlNode *node = first_of(project)->nodes->pdata[i];
    SL_SET(node, equipment, SL_VALUE_CHOICE(sl_node_equipment(node)));
  }
}

static gboolean
omit_soil(GRand *random, SlDocument *document)
{
  SL_SET(sl_document_project(document)->region, soil_resistivity_ohm_m, SL_VALUE_UNSET);
  return TRUE;
}

static gboolean
omit_earthing(GRand *random, SlDocument *document)
{
  SlNode *node = any_node(random, document);

  if (!node->spd || !(node->spd->earthing_ohm > 100) || !sl_node_is_along_line(node))
    return FALSE;
  SL_SET(node->spd, earthing_ohm, SL_VALUE_UNSET);
  return TRUE;
}

static void
with_poor_earths(SlProject *project)
{
  for (guint i = 0; i < first_of(project)->nodes->len; i++) {
    SlNode *node = first_of(project)->nodes->pdata[i];
    if (node->spd) {
      SL_SET(node->spd, coordinated, SL_VALUE_NUMBER(TRUE));
      SL_SET(node->spd, earthing_ohm, SL_VALUE_NUMBER(2000));
    }
  }
}

static gboolean
mistype_storms(GRand *random, SlDocument *document)
{
  SlSection *section = any_section(random, document);
  const double days = sl_thunderstorm_days(&section->record);

  if (sl_storms_source(&section->record) == &section->record)
    return FALSE;
  SL_SET(section, storms.thunderstorm_days,
         SL_VALUE_NUMBER(g_rand_boolean(random) ? 0 : days / 10));
  return TRUE;
}

static gboolean
add_useless_earth(GRand *random, SlDocument *document)
{
  SlSection *section = any_section(random, document);

  if (section->earthing)
    return FALSE;
  give_earthing(section, 20, 1e6);
  return TRUE;
}

static gboolean
protect_one_metre_of_entrance(GRand *random, SlDocument *document)
{
  SlStructure *structure = any_node(random, document)->structure;

  if (!structure || structure->entrance_protection)
    return FALSE;
  SL_SET(structure, entrance_protection, SL_VALUE_RECORD(sl_record_new_filled(SL_KIND_ENTRANCE)));
  SL_SET(structure->entrance_protection, length_m, SL_VALUE_NUMBER(1));
  return TRUE;
}

static gboolean do_several(GRand *random, SlDocument *document);

#define NO_TRICK LEAST_LEFT, INFINITY

static const Law cheats[] = {
    {"last-metre", improve_last_metre, NO_TRICK, SL_ALL_METHODS, SITE_START, prepare, TRUE},
    {"middle-metre", improve_middle_metre, NO_TRICK, SL_ALL_METHODS, SITE_START, prepare, TRUE},
    {"dangling-stub", hang_stub, NO_TRICK, SL_ALL_METHODS, SITE_START, prepare, TRUE},
    {"moved-house", move_house, NO_TRICK, SL_ALL_METHODS, ANY_START, prepare, TRUE},
    {"useless-earth", add_useless_earth, NO_TRICK, SL_ALL_METHODS, ANY_START, prepare},
    {"short-entrance", protect_one_metre_of_entrance, NO_TRICK, SL_ALL_METHODS, ANY_START, prepare},
    {"users", change_users, NO_TRICK, SL_ALL_METHODS, ANY_START, prepare},
    {"passive-site", insert_passive_site, NO_TRICK, SL_ALL_METHODS, KNOWN_START, prepare},
    {"several", do_several, NO_TRICK, SL_ALL_METHODS, SITE_START, prepare, TRUE},
    {"site-on-a-stub", hang_site, NO_TRICK, SL_ALL_METHODS, SITE_START, prepare, TRUE},
    {"unstated-site", insert_unstated_site, NO_TRICK, SL_ALL_METHODS, SITE_START,
     with_stated_equipment, .takes_worst_case = TRUE},
    {"omitted-soil", omit_soil, NO_TRICK, SL_ALL_METHODS & ~SL_K89, .takes_worst_case = TRUE},
    {"omitted-earthing", omit_earthing, NO_TRICK, SL_IEC, ANY_START, with_poor_earths,
     .takes_worst_case = TRUE},
    {"mistyped-storms", mistype_storms, NO_TRICK, SL_ALL_METHODS, .takes_worst_case = TRUE},
};

static gboolean
do_several(GRand *random, SlDocument *document)
{
  for (int i = 0; i < N_AT_ONCE; i++)
    cheats[g_rand_int_range(random, 0, N_COMBINED)].change(random, document);
  return TRUE;
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS(cheats); i++)
    add_law("cheats", &cheats[i]);
  return g_test_run();
}
