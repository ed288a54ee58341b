/* Law 3: a search among small silly edits for one that lowers a result by more than it should. */
#include "document/edit.h"
#include "document/route.h"
#include "methods/iec/inputs.h"
#include "risk/laws.h"

/* One metre is at most a three-hundredth of any section, and of the way from one earthing point to
 * the next. A search makes three edits. A metre of very close earthing honestly earns 1 / L_p of an
 * earth, which is 2 % in soil of 400 Ω·m and less above. In the tail of K.47 eq. 9, p falls by 3.46
 * % for each kA, so at up to 100 kA that lowers a result by up to 7 %. */
#define SHORTEST_M 300
#define LEAST_OHM_M 400
#define LEAST_LEFT 0.93

static SlCable *
add_cable(SlProject *project, const char *id)
{
  SlCable *cable = (SlCable *)sl_record_new(SL_KIND_CABLE);

  SL_SET(cable, id, SL_VALUE_TEXT(id));
  sl_record_append(&project->record, SL_FIELD_OF(project, cables), &cable->record);
  return cable;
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
  without_end_deduction(project);
  /* A new transition takes over the reach of a shield's end beside it, so its loss is no lower. */
  SlIecOptions *iec = sl_iec_options(project);
  SL_SET(iec, loss_shield_end, SL_VALUE_NUMBER(MIN(iec->loss_shield_end, iec->loss_transition)));
  for (guint i = 0; i < first_of(project)->sections->len; i++) {
    SlSection *section = first_of(project)->sections->pdata[i];
    SL_SET(section, length_m, SL_VALUE_NUMBER(section->length_m + SHORTEST_M));
    SL_SET(section, soil_resistivity_ohm_m,
           SL_VALUE_NUMBER(MAX(sl_section_soil_resistivity(section), LEAST_OHM_M)));
    if (!section->earthing)
      continue;
    /* Where a section falls just short of its first earthing point, any metre would complete it. */
    SL_SET(section->earthing, spacing_m,
           SL_VALUE_NUMBER(section->earthing->spacing_m + SHORTEST_M));
    SL_SET(section, length_m,
           SL_VALUE_NUMBER(MAX(section->length_m, section->earthing->spacing_m + 10)));
  }
}

static void
give_earthing(SlSection *section, double spacing_m, double resistance_ohm)
{
  SL_SET(section, earthing, SL_VALUE_RECORD(sl_record_new(SL_KIND_EARTHING)));
  SL_SET(section->earthing, spacing_m, SL_VALUE_NUMBER(spacing_m));
  SL_SET(section->earthing, resistance_ohm, SL_VALUE_NUMBER(resistance_ohm));
}

/* Any mixture of what would be an improvement if it were long. */
static void
improve(GRand *random, SlDocument *document, SlSection *stub)
{
  static const char *const cables[] = {"armoured", "armoured", "armoured-fibre", "metal-free"};

  if (g_rand_boolean(random))
    SL_SET(stub, cable,
           SL_VALUE_RECORD(sl_list_find(sl_document_project(document)->cables,
                                        cables[g_rand_int_range(random, 0, 4)])));
  if (g_rand_boolean(random))
    SL_SET(stub, installation, SL_VALUE_CHOICE(g_rand_boolean(random) ? SL_BURIED : SL_AERIAL));
  if (g_rand_boolean(random))
    give_earthing(stub, g_rand_boolean(random) ? 0.5 : 200, 1);
  if (g_rand_boolean(random)) {
    SL_SET(stub, protection, SL_VALUE_RECORD(sl_record_new(SL_KIND_PROTECTION)));
    SL_SET(stub->protection, measure,
           SL_VALUE_CHOICE(stub->installation == SL_BURIED ? SL_STEEL_TUBE
                                                           : SL_EARTHED_SUPPORTING_WIRE));
  }
}

static gboolean
improve_last_metre(GRand *random, SlDocument *document)
{
  SlSection *section = any_section(random, document);
  const gboolean is_at_end = g_rand_boolean(random);
  const double share = 1 / section->length_m;

  if (section->length_m < SHORTEST_M - 10)
    return FALSE;

  const SlNode *joint = sl_route_split(document, section, is_at_end ? 1 - share : share);
  g_autoptr(SlNetwork) network = sl_network_new(network_of(document));
  const SlJunction halves = sl_network_junction(network, joint);
  const guint shorter = halves.sections[1]->length_m < halves.sections[0]->length_m;
  improve(random, document, (SlSection *)halves.sections[shorter]);
  return TRUE;
}

static gboolean
improve_middle_metre(GRand *random, SlDocument *document)
{
  SlSection *section = any_section(random, document);

  if (section->length_m < SHORTEST_M - 10)
    return FALSE;

  const SlNode *joint = sl_route_split(document, section, 0.5);
  SlSection *stub = add_spur(document, joint, section, 1);
  SL_SET(section, to, SL_VALUE_RECORD(&stub->to->record));
  SL_SET(section, length_m, SL_VALUE_NUMBER(section->length_m - 1));
  improve(random, document, stub);
  return TRUE;
}

static gboolean
hang_stub(GRand *random, SlDocument *document)
{
  const SlSection *like = any_section(random, document);
  const SlNode *node = g_rand_boolean(random) ? like->from : like->to;

  /* IEC 61663-2 clause 7.2.2 itself favours an end just behind SPDs over one that has them. */
  if (node->spd && node->spd->coordinated && !node->structure)
    return FALSE;
  improve(random, document, add_spur(document, node, like, 1));
  return TRUE;
}

static gboolean
move_house(GRand *random, SlDocument *document)
{
  const GPtrArray *sections = network_of(document)->sections;

  if (!move_house_to_drop(random, document, 1))
    return FALSE;
  improve(random, document, sections->pdata[sections->len - 1]);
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

static const Law cheats[] = {
    {"last-metre", improve_last_metre, LEAST_LEFT, INFINITY, SL_ALL_METHODS, .prepare = prepare,
     .start = SITE_START},
    {"middle-metre", improve_middle_metre, LEAST_LEFT, INFINITY, SL_ALL_METHODS, .prepare = prepare,
     .start = SITE_START},
    {"dangling-stub", hang_stub, LEAST_LEFT, INFINITY, SL_ALL_METHODS, .prepare = prepare,
     .start = SITE_START},
    {"moved-house", move_house, LEAST_LEFT, INFINITY, SL_ALL_METHODS, .prepare = prepare},
    {"useless-earth", add_useless_earth, LEAST_LEFT, INFINITY, SL_ALL_METHODS, .prepare = prepare},
    {"short-entrance", protect_one_metre_of_entrance, LEAST_LEFT, INFINITY, SL_ALL_METHODS,
     .prepare = prepare},
    {"several", do_several, LEAST_LEFT, INFINITY, SL_ALL_METHODS, .prepare = prepare,
     .start = SITE_START},
};

static gboolean
do_several(GRand *random, SlDocument *document)
{
  for (int i = 0; i < 3; i++)
    cheats[g_rand_int_range(random, 0, G_N_ELEMENTS(cheats) - 1)].change(random, document);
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
