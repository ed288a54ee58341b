/* Laws 1, 2, 4 and 8 of docs/conformance/laws.md, on seeded networks. */
#include "document/edit.h"
#include "document/route.h"
#include "methods/iec/inputs.h"
#include "model/lines.h"
#include "risk/laws.h"

static gboolean
shuffle(GRand *random, SlDocument *document)
{
  SlAlternative *alternative = alternative_of(document);
  const SlField *lists[] = {SL_FIELD_OF(alternative, nodes), SL_FIELD_OF(alternative, sections)};

  for (gsize i = 0; i < G_N_ELEMENTS(lists); i++)
    for (guint n = sl_record_list(&alternative->record, lists[i])->len; n > 0; n--)
      sl_record_append(
          &alternative->record, lists[i],
          sl_record_steal(&alternative->record, lists[i], g_rand_int_range(random, 0, (int)n)));
  return TRUE;
}

static gboolean
rename_all(GRand *random, SlDocument *document)
{
  const GPtrArray *lists[] = {alternative_of(document)->nodes, alternative_of(document)->sections,
                              sl_document_project(document)->cables};

  for (gsize i = 0; i < G_N_ELEMENTS(lists); i++)
    for (guint j = 0; j < lists[i]->len; j++) {
      SlRecord *record = lists[i]->pdata[j];
      g_autofree char *id = g_strdup_printf("%u-%u", g_rand_int(random), j);
      sl_record_set(record, sl_schema_find(record->kind, "id"), SL_VALUE_TEXT(id));
    }
  return TRUE;
}

static gboolean
reverse(GRand *random, SlDocument *document)
{
  for (int i = 0; i < 5; i++) {
    SlSection *section = any_section(random, document);
    SlNode *from = section->from;
    SL_SET(section, from, SL_VALUE_RECORD(&section->to->record));
    SL_SET(section, to, SL_VALUE_RECORD(&from->record));
  }
  return TRUE;
}

static gboolean
split(GRand *random, SlDocument *document)
{
  for (int i = 0; i < 3; i++) {
    const SlSection *section = any_section(random, document);
    const double near_end = 0.5 / section->length_m,
                 shares[] = {near_end, 1 - near_end, g_rand_double_range(random, 0.1, 0.9)};
    sl_route_split(document, section, shares[g_rand_int_range(random, 0, 3)]);
  }
  return TRUE;
}

static gboolean
put_house_on_drop(GRand *random, SlDocument *document)
{
  return move_house_to_drop(random, document, 1e-6);
}

static gboolean
raise_storms(GRand *random, SlDocument *document)
{
  SlRegion *region = sl_document_project(document)->region;

  region->storms.thunderstorm_days *= 1.5;
  region->storms.ground_flash_density *= 1.5;
  return TRUE;
}

static gboolean
expose_section(GRand *random, SlDocument *document)
{
  SlSection *section = any_section(random, document);

  SL_SET(section, surroundings, SL_VALUE_CHOICE(MIN(section->surroundings + 1, SL_HILLTOP)));
  SL_SET(section, environment, SL_VALUE_CHOICE(MIN(section->environment + 1, SL_RURAL_HILL)));
  /* By eq. A.3 a higher line has a better earthed sheath, which can outweigh its flashes. */
  if (!section->earthing && !section->protection)
    SL_SET(section, height_m, SL_VALUE_NUMBER(section->height_m * 1.5));
  return TRUE;
}

static gboolean
add_branch(GRand *random, SlDocument *document)
{
  const SlSection *like = any_section(random, document);
  SlSection *branch = add_spur(document, like->from, like, like->length_m);

  /* More length of a measure, or of sheath in the soil, would be more protection too. */
  SL_SET(branch, protection, SL_VALUE_UNSET);
  SL_SET(branch, earthing, SL_VALUE_UNSET);
  SL_SET(branch, installation, SL_VALUE_CHOICE(SL_AERIAL));
  return !like->from->structure;
}

/* A branch would give an entrance protection more line to lie along, make a break in the metal long
 * enough to count, make a shield long enough to earn the lower loss at its end, and bring its own
 * flash density into K.39's disc. */
static void
prepare_for_branch(SlProject *project)
{
  SlIecOptions *iec = sl_iec_options(project);

  SL_SET(iec, loss_shield_end, SL_VALUE_NUMBER(iec->loss_transition));
  for (guint i = 0; i < first_of(project)->nodes->len; i++) {
    SlStructure *structure = ((SlNode *)first_of(project)->nodes->pdata[i])->structure;
    if (structure) {
      SL_SET(structure, entrance_protection, SL_VALUE_UNSET);
      SL_SET(structure, storms.thunderstorm_days, SL_VALUE_UNSET);
      SL_SET(structure, storms.ground_flash_density, SL_VALUE_UNSET);
    }
  }
  for (guint i = 0; i < first_of(project)->sections->len; i++) {
    SlSection *section = first_of(project)->sections->pdata[i];
    section->length_m = MAX(section->length_m, 10);
    SL_SET(section, storms.thunderstorm_days, SL_VALUE_UNSET);
    SL_SET(section, storms.ground_flash_density, SL_VALUE_UNSET);
  }
}

static gboolean
raise_mast(GRand *random, SlDocument *document)
{
  SlStructure *structure = any_node(random, document)->structure;

  if (!structure || !structure->site)
    return FALSE;
  if (!structure->site->mast)
    SL_SET(structure->site, mast, SL_VALUE_RECORD(sl_record_new_filled(SL_KIND_MAST)));
  SL_SET(structure->site->mast, height_m, SL_VALUE_NUMBER(structure->site->mast->height_m * 2));
  return TRUE;
}

static void
describe_sites(SlProject *project)
{
  for (guint i = 0; i < first_of(project)->nodes->len; i++) {
    SlStructure *structure = ((SlNode *)first_of(project)->nodes->pdata[i])->structure;
    if (structure && !structure->site)
      SL_SET(structure, site, SL_VALUE_RECORD(sl_record_new(SL_KIND_SITE)));
  }
}

static gboolean
protect_section(GRand *random, SlDocument *document)
{
  SlSection *section = any_section(random, document);

  /* An earthed wire takes J away from type C fibre, and J may be more than its sheath bears. */
  if (sl_section_protection(section) || (section->cable->fibre_type == SL_FIBRE_C &&
                                         section->installation == SL_AERIAL && !section->earthing))
    return FALSE;
  SL_SET(section, protection, random_value(random, SL_FIELD_OF(section, protection), PLAUSIBLE));
  return TRUE;
}

static gboolean
protect_structure(GRand *random, SlDocument *document)
{
  SlStructure *structure = any_node(random, document)->structure;

  if (structure && !structure->entrance_protection)
    SL_SET(structure, entrance_protection,
           random_value(random, SL_FIELD_OF(structure, entrance_protection), PLAUSIBLE));
  if (structure && structure->lps.value == 1)
    SL_SET(structure, lps, random_value(random, SL_FIELD_OF(structure, lps), PLAUSIBLE));
  return structure != NULL;
}

static gboolean
fit_spds(GRand *random, SlDocument *document)
{
  SlNode *node = any_node(random, document);

  if (node->spd)
    return FALSE;
  SL_SET(node, spd, random_value(random, SL_FIELD_OF(node, spd), PLAUSIBLE));
  return TRUE;
}

/* K.47 eq. A.5, which is C.7 of IEC 61663-2, lets SPDs lower the failure current of a good sheath
 * over few conductors. With enough copper it does not. */
static void
with_many_pairs(SlProject *project)
{
  for (guint i = 0; i < project->cables->len; i++)
    SL_SET((SlCable *)project->cables->pdata[i], pairs, SL_VALUE_NUMBER(1000));
}

static gboolean
add_users(GRand *random, SlDocument *document)
{
  for (int i = 0; i < 3; i++)
    SL_SET(any_node(random, document), users, SL_VALUE_NUMBER(g_rand_boolean(random) ? 0 : 1000));
  return TRUE;
}

/* A block of flats on a drop, anywhere but at a structure. */
static gboolean
add_flats(GRand *random, SlDocument *document)
{
  const guint n_rings = count_rings_without_end(document);

  if (!add_branch(random, document))
    return FALSE;

  /* At a bare end the house would be that end, by IEC 61663-2 eq. 16 in place of eq. 17 or 20. */
  g_autoptr(SlNetwork) network = sl_network_new(alternative_of(document));
  const GPtrArray *sections = alternative_of(document)->sections;
  const SlSection *drop = sections->pdata[sections->len - 1];
  if (sl_network_junction(network, drop->from).n == 2)
    return FALSE;

  SlNode *flats = alternative_of(document)->nodes->pdata[alternative_of(document)->nodes->len - 1];
  sl_edit_set_structure(document, flats, SL_ROLE_CUSTOMER);
  SL_SET(flats, users, SL_VALUE_NUMBER(200));
  return count_rings_without_end(document) == n_rings;
}

/* A further cable between two nodes of one line, like a section of it. */
static gboolean
close_a_ring(GRand *random, SlDocument *document)
{
  SlAlternative *alternative = alternative_of(document);
  g_autoptr(SlNetwork) network = sl_network_new(alternative);
  const SlSection *like = any_section(random, document);
  const SlLine *line = sl_network_line_of(network, &like->record);
  const SlNode *other = line->nodes[g_rand_int_range(random, 0, (int)line->n_nodes)];

  for (guint i = 0; i < line->n_sections; i++)
    if (sl_cable_is_copper(line->sections[i]->cable) != sl_cable_is_copper(like->cable))
      return FALSE;
  /* A bare end that the ring passes is no longer an end, and so no longer judged. */
  if (other == like->from || sl_network_junction(network, other).n == 1 ||
      sl_network_junction(network, like->from).n == 1)
    return FALSE;

  SlSection *cable = add_spur(document, like->from, like, like->length_m);
  SL_SET(cable, to, SL_VALUE_RECORD((SlRecord *)&other->record));
  SL_SET(cable, protection, SL_VALUE_UNSET);
  SL_SET(cable, earthing, SL_VALUE_UNSET);
  SL_SET(cable, installation, SL_VALUE_CHOICE(SL_AERIAL));
  return TRUE;
}

#define SAME 1, 1
#define NO_LOWER 1, INFINITY
#define NO_HIGHER 0, 1

static const Law laws[] = {
    {"1-order-of-lists", shuffle, SAME, SL_ALL_METHODS},
    {"1-ids", rename_all, SAME, SL_ALL_METHODS},
    {"1-direction", reverse, SAME, SL_ALL_METHODS},
    {"2-split", split, SAME, SL_ALL_METHODS, .prepare = without_end_deduction},
    {"2-house-on-drop", put_house_on_drop, 0.99, 1.01, SL_ALL_METHODS,
     .prepare = without_end_deduction, .start = KNOWN_START},
    {"4-more-storms", raise_storms, NO_LOWER, SL_ALL_METHODS},
    {"4-open-ground", expose_section, NO_LOWER, SL_ALL_METHODS},
    {"4-branch", add_branch, NO_LOWER, SL_ALL_METHODS & ~SL_K39, .prepare = prepare_for_branch,
     .start = KNOWN_START},
    /* K.39 takes half the direct area off each strip, so a short strip may add less than it covers.
     */
    {"4-branch", add_branch, 0.95, INFINITY, SL_K39, .prepare = prepare_for_branch},
    {"4-mast", raise_mast, NO_LOWER, SL_ALL_METHODS & ~SL_K39, .prepare = describe_sites},
    {"4-section-measure", protect_section, NO_HIGHER, SL_ALL_METHODS},
    {"4-structure-measure", protect_structure, NO_HIGHER, SL_ALL_METHODS},
    {"4-spds", fit_spds, NO_HIGHER, SL_K25 | SL_K89 | SL_K39},
    {"4-spds", fit_spds, NO_HIGHER, SL_K47 | SL_IEC, .prepare = with_many_pairs},
    {"8-users", add_users, SAME, SL_ALL_METHODS},
    {"8-flats", add_flats, NO_LOWER, SL_ALL_METHODS & ~SL_K39, .prepare = prepare_for_branch,
     .start = KNOWN_START},
    {"8-ring", close_a_ring, NO_LOWER, SL_ALL_METHODS & ~SL_K39, .prepare = prepare_for_branch,
     .start = KNOWN_START},
};

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS(laws); i++)
    add_law("laws", &laws[i]);
  return g_test_run();
}
