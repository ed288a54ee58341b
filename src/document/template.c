#include "document/template.h"

#include "document/catalogue.h"
#include "document/edit.h"
#include "document/route.h"
#include "model/i18n.h"
#include "risk/method.h"

typedef struct {
  const char *cable; /* from the catalogue; NULL ends the line */
  SlInstallation installation;
  double length_m;
} Leg;

typedef struct Recipe Recipe;

/* What a line is laid with. */
typedef struct {
  SlDocument *document;
  const SlAlternative *alternative;
  const SlProject *catalogue;
  const Recipe *recipe;
} Laying;

struct Recipe {
  SlTemplate about;
  SlRole start, end;
  SlEnvironment environment;
  SlSurroundings surroundings;
  const char *extra_method; /* its key; NULL where the default methods are enough */
  double mast_m;            /* beside the end; 0 for none */
  Leg legs[5];
  void (*lay)(const Laying *laying); /* NULL to lay the legs one after the other */
};

static void lay_village(const Laying *laying);
static void lay_ring(const Laying *laying);

static const Recipe recipes[] = {
    {{"reference", N_("New line"), N_("Exchange to customer, with every kind of transition")},
     SL_ROLE_EXCHANGE,
     SL_ROLE_CUSTOMER,
     SL_RURAL,
     SL_ISOLATED,
     .legs = {{"lead-400", SL_BURIED, 1500},
              {"alu-50", SL_BURIED, 1000},
              {"alu-10", SL_AERIAL, 500},
              {"drop-2", SL_AERIAL, 100}}},
    {{"urban", N_("Urban subscriber line"), N_("Buried all the way, among buildings")},
     SL_ROLE_EXCHANGE,
     SL_ROLE_CUSTOMER,
     SL_URBAN,
     SL_TALLER,
     .legs = {{"lead-1200", SL_BURIED, 1200}, {"alu-50", SL_BURIED, 300}}},
    {{"suburban", N_("Suburban subscriber line"),
      N_("A buried feeder, then poles and a drop wire")},
     SL_ROLE_EXCHANGE,
     SL_ROLE_CUSTOMER,
     SL_SUBURBAN,
     SL_SAME_HEIGHT,
     .legs = {{"lead-1200", SL_BURIED, 2500},
              {"alu-100", SL_AERIAL, 500},
              {"drop-1", SL_AERIAL, 50}}},
    {{"rural", N_("Rural subscriber line"), N_("Long and in the open")},
     SL_ROLE_EXCHANGE,
     SL_ROLE_CUSTOMER,
     SL_RURAL,
     SL_ISOLATED,
     .legs = {{"alu-50", SL_BURIED, 3000},
              {"alu-10", SL_AERIAL, 2000},
              {"drop-2", SL_AERIAL, 200}}},
    {{"fibre", N_("Fibre link"), N_("Exchange to remote site, in cable with a metal sheath")},
     SL_ROLE_EXCHANGE,
     SL_ROLE_REMOTE,
     SL_RURAL,
     SL_ISOLATED,
     .legs = {{"fibre-b", SL_BURIED, 10000}}},
    {{"village", N_("Village"), N_("A buried feeder, and two streets of poles with their houses")},
     SL_ROLE_EXCHANGE,
     SL_ROLE_CUSTOMER,
     SL_RURAL,
     SL_SAME_HEIGHT,
     .legs = {{"alu-50", SL_BURIED, 1200}, {"alu-10", SL_AERIAL, 60}, {"drop-2", SL_AERIAL, 30}},
     .lay = lay_village},
    {{"ring", N_("Fibre ring"), N_("An exchange and three cabinets, buried and on poles")},
     SL_ROLE_EXCHANGE,
     SL_ROLE_REMOTE,
     SL_RURAL,
     SL_ISOLATED,
     .legs = {{"fibre-armoured", SL_BURIED, 3000},
              {"fibre-figure-8", SL_AERIAL, 2500},
              {"fibre-adss", SL_AERIAL, 4000},
              {"fibre-armoured", SL_BURIED, 2000}},
     .lay = lay_ring},
    {{"mast", N_("Remote site with a mast"), N_("A shelter, its mast, its power and its line")},
     SL_ROLE_EXCHANGE,
     SL_ROLE_REMOTE,
     SL_RURAL,
     SL_ISOLATED,
     "k39",
     40,
     {{"alu-50", SL_BURIED, 2000}}},
    {{"buildings", N_("Link between two buildings"), N_("On one customer’s site")},
     SL_ROLE_CUSTOMER,
     SL_ROLE_CUSTOMER,
     SL_SUBURBAN,
     SL_SAME_HEIGHT,
     .legs = {{"unshielded-20", SL_BURIED, 300}}},
    {{"empty", N_("Empty project"), N_("Draw your own line from the start")}},
};

const SlTemplate *
sl_template(guint index)
{
  return index < G_N_ELEMENTS(recipes) ? &recipes[index].about : NULL;
}

static void
add_power(SlDocument *document, const SlStructure *structure)
{
  SlService *power = (SlService *)sl_record_new_filled(SL_KIND_SERVICE);

  SL_SET(power, name, SL_VALUE_TEXT(_("Power")));
  sl_document_append(document, &structure->record, SL_FIELD_OF(structure, other_services),
                     &power->record);
}

static void
add_mast(SlDocument *document, const SlStructure *structure, double height_m)
{
  SlSite *site = (SlSite *)sl_record_new_filled(SL_KIND_SITE);
  SlMast *mast = (SlMast *)sl_record_new_filled(SL_KIND_MAST);

  SL_SET(mast, height_m, SL_VALUE_NUMBER(height_m));
  SL_SET(mast, distance_m, SL_VALUE_NUMBER(4));
  SL_SET(site, mast, SL_VALUE_RECORD(&mast->record));
  SL_EDIT(document, structure, site, SL_VALUE_RECORD(&site->record));
}

/* From @from, which is NULL for the first, to @to, which is NULL for a new node. */
static const SlSection *
lay_leg(const Laying *laying, const Leg *leg, const SlNode *from, const SlNode *to)
{
  SlDocument *document = laying->document;
  const SlCable *cable = sl_edit_adopt_cable(
      document, (const SlCable *)sl_list_find(laying->catalogue->cables, leg->cable));
  const SlSection *section =
      to ? sl_route_connect(document, from, to, leg->installation)
         : sl_route_extend(document, laying->alternative, from, leg->installation, leg->length_m);

  SL_EDIT(document, section, length_m, SL_VALUE_NUMBER(leg->length_m));
  SL_EDIT(document, section, cable, SL_VALUE_RECORD((SlRecord *)cable));
  SL_EDIT(document, section, environment, SL_VALUE_CHOICE(laying->recipe->environment));
  SL_EDIT(document, section, surroundings, SL_VALUE_CHOICE(laying->recipe->surroundings));
  if (!from)
    sl_edit_place_structure(document, section->from, laying->recipe->start);
  return section;
}

static void
lay_line(const Laying *laying)
{
  const Recipe *recipe = laying->recipe;
  const SlNode *end = NULL;

  for (const Leg *leg = recipe->legs; leg->cable; leg++)
    end = lay_leg(laying, leg, end, NULL)->to;
  if (end)
    sl_edit_place_structure(laying->document, end, recipe->end);
  if (end && recipe->mast_m > 0) {
    const SlNode *start = laying->alternative->nodes->pdata[0];

    add_mast(laying->document, end->structure, recipe->mast_m);
    add_power(laying->document, end->structure);
    add_power(laying->document, start->structure);
  }
}

/* The legs are the feeder, a span of a street, and a drop. */
static void
lay_village(const Laying *laying)
{
  enum { HOUSES_A_STREET = 6 };
  const char *const streets[] = {_("North Street"), _("South Street")};
  const Leg *legs = laying->recipe->legs;
  const SlSection *feeder = lay_leg(laying, &legs[0], NULL, NULL);

  SL_EDIT(laying->document, feeder->from, name, SL_VALUE_TEXT(_("Exchange")));
  for (gsize i = 0; i < G_N_ELEMENTS(streets); i++) {
    const SlNode *pole = feeder->to;
    for (int number = 1; number <= HOUSES_A_STREET; number++) {
      g_autofree char *address = g_strdup_printf(C_("address", "%d %s"), number, streets[i]);
      pole = lay_leg(laying, &legs[1], pole, NULL)->to;

      const SlNode *house = lay_leg(laying, &legs[2], pole, NULL)->to;
      sl_edit_place_structure(laying->document, house, laying->recipe->end);
      SL_EDIT(laying->document, house, name, SL_VALUE_TEXT(address));
    }
  }
}

/* Each leg leads to a site, and the last back to the first. */
static void
lay_ring(const Laying *laying)
{
  const Leg *leg = laying->recipe->legs;
  const SlNode *start = NULL, *end = NULL;

  for (int number = 1; leg[1].cable; leg++, number++) {
    const SlSection *section = lay_leg(laying, leg, end, NULL);
    g_autofree char *name = g_strdup_printf(_("Cabinet %d"), number);

    if (!start) {
      start = section->from;
      SL_EDIT(laying->document, start, name, SL_VALUE_TEXT(_("Exchange")));
    }
    end = section->to;
    sl_edit_place_structure(laying->document, end, laying->recipe->end);
    SL_EDIT(laying->document, end, name, SL_VALUE_TEXT(name));
  }
  lay_leg(laying, leg, end, start);
}

SlProject *
sl_template_build(const char *id)
{
  const Recipe *recipe = recipes;
  while (!g_str_equal(recipe->about.id, id))
    if (++recipe == recipes + G_N_ELEMENTS(recipes))
      return NULL;

  SlProject *project = sl_project_new_recommended();
  SlAlternative *alternative = (SlAlternative *)sl_record_new(SL_KIND_ALTERNATIVE);
  SL_SET(alternative, name, SL_VALUE_TEXT(_("As planned")));
  sl_record_append(&project->record, SL_FIELD_OF(project, alternatives), &alternative->record);
  if (recipe->extra_method)
    SL_SET(project, methods,
           SL_VALUE_CHOICE(project->methods | sl_method_set_of(recipe->extra_method)));

  g_autoptr(SlProject) catalogue = sl_catalogue_typical();
  g_autoptr(SlDocument) document = sl_document_new(project);
  sl_document_begin(document, "");
  (recipe->lay ? recipe->lay : lay_line)(&(Laying){document, alternative, catalogue, recipe});
  sl_document_commit(document);
  return sl_project_copy(project);
}
