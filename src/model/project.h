/* A project, as plain structs. Members are named as their keys in the file. A number that may be
 * inherited or derived holds NAN until it is given: read it through its function below. Methods
 * add fields of their own beyond these structs (schema.h), so a record is never copied by value. */
#pragma once

#include "model/record.h"

#include <math.h>

#define SL_FORMAT_VERSION 1
#define SL_MAX_WIRES 24
#define SL_DAYS_A_YEAR 366 /* at the most */
#define SL_HOURS_A_YEAR 8760.0

typedef enum { SL_FLASH_LINEAR, SL_FLASH_POWER, SL_FLASH_EACH } SlFlashFormula;
typedef enum { SL_LINES_CONNECTED, SL_LINES_BETWEEN_SITES } SlLineRule;
typedef enum { SL_LOSS_WHOLE_LINE, SL_LOSS_BY_USERS } SlLossShare;
typedef enum { SL_CABLE_SYMMETRIC, SL_CABLE_COAXIAL, SL_CABLE_FIBRE } SlCableKind;
typedef enum {
  SL_FIBRE_UNKNOWN = SL_NO_CHOICE,
  SL_FIBRE_A,
  SL_FIBRE_B,
  SL_FIBRE_C,
  SL_FIBRE_D
} SlFibreType;
typedef enum { SL_PAPER, SL_PLASTIC } SlInsulation;
typedef enum { SL_AERIAL, SL_BURIED } SlInstallation;
typedef enum { SL_ROLE_EXCHANGE, SL_ROLE_REMOTE, SL_ROLE_CUSTOMER } SlRole;
typedef enum { SL_EQUIPMENT_NONE, SL_EQUIPMENT_ISOLATED, SL_EQUIPMENT_EARTHED } SlEquipment;
typedef enum { SL_SPD_LEVEL_I, SL_SPD_LEVEL_II, SL_SPD_LEVEL_III_IV } SlSpdLevel;
typedef enum { SL_TALLER, SL_SAME_HEIGHT, SL_SMALLER, SL_ISOLATED, SL_HILLTOP } SlSurroundings;
typedef enum { SL_URBAN_TALL, SL_URBAN, SL_SUBURBAN, SL_RURAL, SL_RURAL_HILL } SlEnvironment;
typedef enum {
  SL_SHIELD_WIRES,
  SL_DUCT,
  SL_PROTECTIVE_CABLE,
  SL_STEEL_TUBE,
  SL_EARTHED_SUPPORTING_WIRE
} SlMeasure;
typedef enum { SL_GOAL_CHEAPEST, SL_GOAL_BUDGET } SlGoal;
typedef enum { SL_DEPTH_SUMMARY, SL_DEPTH_STANDARD, SL_DEPTH_FULL } SlDepth;
typedef enum { SL_PAPER_BY_LOCALE, SL_PAPER_A4, SL_PAPER_LETTER } SlPaper;
typedef enum { SL_PER_YEAR, SL_PER_MONTH, SL_PER_DAY } SlPeriod;

/* What a region, section or structure says about thunderstorms. */
typedef struct {
  double thunderstorm_days;
  double ground_flash_density; /* per km² and year */
  gboolean is_confirmed;       /* the user stands by figures that look like a slip */
} SlStorms;

typedef struct {
  SlRecord record;
  SlStorms storms;
  SlFlashFormula flash_density_formula;
  double soil_resistivity_ohm_m;
  char *source;
} SlRegion;

typedef struct {
  SlRecord record;
  SlLineRule lines;
  SlLossShare loss_share;
  SlRecord *of_methods[SL_MAX_METHODS]; /* each method's own options, by its id */
} SlOptions;

typedef struct {
  SlRecord record;
  char *currency;
  double shield_wire_per_m, duct_per_m, protective_cable_per_m, steel_tube_per_m;
  double earthed_supporting_wire_per_m, bury_per_m;
  double spd_per_conductor, spd_ii_per_conductor, spd_i_per_conductor;
  double earth_electrode, fibre_terminal;
  double entrance_shield_wire_per_m, entrance_duct_per_m;
  double entrance_protective_cable_per_m, entrance_steel_tube_per_m;
  double lps_iv, lps_iii, lps_ii, lps_i;
  double service_spds, service_spds_ii, service_spds_i, isolation_transformer;
  double insulating_floor;
  double aerial_per_m, buried_per_m;
  double repair_aerial, repair_buried, repair_structure;
  double life_years, interest_percent;
} SlPrices;

/* The measures that a plan may use. */
typedef struct {
  SlRecord record;
  gboolean shield_wires, duct, protective_cable, steel_tube, earthed_supporting_wire;
  gboolean burying, cable_change, spds, entrance_protection, building_measures;
} SlAllowed;

/* How far each input may be from what is entered: its least and its most, in per cent of that. */
typedef struct {
  SlRecord record;
  SlRange storms, soil, length, line_height, sheath, breakdown, test_current, structure_size, loss;
} SlRanges;

typedef struct {
  SlRecord record;
  char *baseline; /* an alternative's name */
  SlGoal goal;
  double budget, time_limit_s, margin_percent, earthing_ohm;
  gboolean partial_sections;
  SlAllowed *allow;
  SlRanges *ranges;
} SlStudy;

typedef struct {
  SlRecord record;
  SlDepth depth;
  SlPaper paper;
  SlMethodSet methods;
  gboolean sensitivity;
  char *date, *checked_by, *approved_by, *logo;
  char *lines; /* the names of those to report, one to a row; NULL for all */
} SlReportSettings;

/* A grid of values over the ground, from which sections and structures take theirs. */
typedef struct {
  SlRecord record;
  char *file, *variable, *source;
  char *unit;          /* unless that is Ω·m, or per km² and the period */
  SlPeriod period;     /* of a raster of flashes */
  double ground_share; /* likewise */
} SlRaster;

typedef struct {
  SlRecord record;
  GArray *centre; /* where drawing starts, while there is no route */
  char *backdrop, *backdrop_crs, *guides, *guides_crs;
  char *tiles, *tiles_credit; /* the first names a folder of the cache, and is never an address */
  SlRaster *flash_density, *soil_resistivity;
} SlMap;

typedef struct {
  SlRecord record;
  char *id, *name, *source;
  SlCableKind kind;
  SlFibreType fibre_type;
  SlInsulation insulation;
  int pairs;
  double conductor_diameter_mm, diameter_mm;
  double sheath_resistance_ohm_km, armour_resistance_ohm_km;
  gboolean sheath_in_soil, supporting_wire;
  double breakdown_voltage_v, test_current_ka, connection_current_ka;
  double price_per_m;
} SlCable;

typedef struct {
  SlRecord record;
  SlSpdLevel level;
  gboolean coordinated;
  double earthing_ohm;
} SlSpd;

typedef struct {
  SlRecord record;
  SlMeasure measure;
  int wires;
  double length_m, resistivity_ohm_mm2_m, covering_breakdown_kv;
} SlEntrance;

typedef struct {
  SlRecord record;
  char *name;
  SlInstallation installation;
  SlEnvironment environment;
  double length_m, sheath_resistance_ohm_km;
  gboolean isolation_transformer;
  SlSpd *spd;
} SlService;

typedef struct {
  SlRecord record;
  char *name;
  double persons, hours_per_year;
} SlZone;

typedef struct {
  SlRecord record;
  double height_m, distance_m;
} SlMast;

typedef struct {
  SlRecord record;
  SlMast *mast;
} SlSite;

typedef struct {
  SlRecord record;
  SlRole role;
  SlSurroundings surroundings;
  double length_m, width_m, height_m, collection_area_m2;
  int services;
  gboolean exposed;
  SlStorms storms;
  SlEntrance *entrance_protection;
  SlFactor lps;
  GPtrArray *other_services; /* SlService */
  GPtrArray *zones;          /* SlZone */
  SlSite *site;
  gboolean size_assumed;
  double density_sampled; /* as for a section */
} SlStructure;

typedef struct {
  SlRecord record;
  char *id, *name;
  GArray *position;
  SlStructure *structure;
  SlEquipment equipment;
  SlSpd *spd;
  double users;               /* NAN unless given: see sl_network_users_at() */
  gboolean equipment_assumed; /* an import took this for a site on weak evidence */
  /* Where an import left a gap that it could have closed: the id of the node across it. */
  char *gap_to;
  double gap_m;
} SlNode;

typedef struct {
  SlRecord record;
  double spacing_m, resistance_ohm;
} SlEarthing;

/* A shield wire, seen along the cable and measured from the cable's axis. */
typedef struct {
  SlRecord record;
  double across_m, above_m;
} SlWire;

typedef struct {
  SlRecord record;
  SlMeasure measure;
  int wires;
  double shielding_factor, wire_diameter_mm;
  GPtrArray *layout; /* SlWire */
} SlProtection;

typedef struct {
  SlRecord record;
  char *id, *name;
  SlNode *from, *to;
  SlCable *cable;
  double length_m, height_m;
  SlInstallation installation;
  SlSurroundings surroundings;
  SlEnvironment environment;
  SlStorms storms;
  double soil_resistivity_ohm_m;
  SlEarthing *earthing;
  SlProtection *protection;
  GArray *path;
  gboolean locked, installation_assumed, cable_assumed, medium_assumed;
  gboolean length_typed; /* so it does not follow the shape */
  /* NAN unless the value is from a raster: the share of the length that the raster covered, or 0
   * if the section has moved since. */
  double density_sampled, soil_sampled;
} SlSection;

typedef struct {
  SlRecord record;
  char *name, *notes;
  char *import_notes; /* how its file was read, a sentence to a row */
  char *planned_from; /* the name of the alternative that this one protects */
  gboolean in_report;
  GPtrArray *nodes;    /* SlNode */
  GPtrArray *sections; /* SlSection */
} SlAlternative;

typedef struct {
  SlRecord record;
  char *title, *client, *author, *reference, *notes;
  SlRegion *region;
  SlMethodSet methods;
  SlOptions *options;
  SlPrices *prices;
  SlStudy *study;
  SlReportSettings *report;
  SlMap *map;
  GPtrArray *cables;       /* SlCable */
  GPtrArray *alternatives; /* SlAlternative */
} SlProject;

/* A project with no cables and no alternatives. */
SlProject *sl_project_new(void);
/* An empty project with the settings that new work starts from. They differ from the defaults of
 * the file format, which cannot change without changing what older files mean. */
SlProject *sl_project_new_recommended(void);
SlProject *sl_project_copy(const SlProject *project);
void sl_project_free(SlProject *project);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlProject, sl_project_free)

/* The settings and cables of @project, with no alternatives. */
SlProject *sl_project_copy_settings(const SlProject *project);
/* A new project with the settings and cables of @alternative's, and a copy of that alternative
 * alone. */
SlProject *sl_project_with_only(const SlAlternative *alternative);

/* A copy to try things on. It sees the project's cables and settings, and is not in its list. */
SlAlternative *sl_alternative_copy(const SlAlternative *alternative);
/* An empty alternative that sees the project's cables and settings, and is not in its list. */
SlAlternative *sl_alternative_new(const SlProject *project);
void sl_alternative_free(SlAlternative *alternative);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlAlternative, sl_alternative_free)

static inline SlProject *
sl_project_of(const SlRecord *record)
{
  while (record->parent)
    record = record->parent;
  return (SlProject *)record;
}

/* The node, section or cable that @record is or belongs to; NULL for the project's settings. */
SlRecord *sl_element_of(const SlRecord *record);
/* The item of a list that has this id, or NULL. */
SlRecord *sl_list_find(const GPtrArray *list, const char *id);
/* An id that no item of @list has: @prefix and the next number. */
char *sl_list_fresh_id(const GPtrArray *list, const char *prefix);
/* The highest number that follows @prefix in an id of @list. */
guint64 sl_list_last_number(const GPtrArray *list, const char *prefix);

/* The items of a list by their ids. */
GHashTable *sl_list_index(const GPtrArray *list);

/* The region, section or structure whose figures on thunderstorms hold at @place. */
const SlRecord *sl_storms_source(const SlRecord *place);
/* What @place itself says. Nowhere has no lightning at all, so a figure of 0 is not given: NAN. */
static inline SlStorms
sl_storms_of(const SlRecord *place)
{
  SlStorms storms;

  if (place->kind == SL_KIND_SECTION)
    storms = ((const SlSection *)place)->storms;
  else if (place->kind == SL_KIND_STRUCTURE)
    storms = ((const SlStructure *)place)->storms;
  else
    storms = ((const SlRegion *)place)->storms;
  if (storms.thunderstorm_days == 0)
    storms.thunderstorm_days = NAN;
  if (storms.ground_flash_density == 0)
    storms.ground_flash_density = NAN;
  return storms;
}

/* The region's formula between N_g and T_d. Where that is `each`, it is @own: the one that the
 * standard in question gives. */
SlFlashFormula sl_flash_formula(const SlRecord *place, SlFlashFormula own);
/* N_g and T_d at a region, section or structure; NAN where neither is known (K.47 eq. 8). */
double sl_flash_density_by(const SlRecord *place, SlFlashFormula own);
double sl_thunderstorm_days_by(const SlRecord *place, SlFlashFormula own);
/* N_g, per km² and year, and T_d as forms show them. Under `each` these are as K.47 takes them. */
double sl_flash_density(const SlRecord *place);
double sl_thunderstorm_days(const SlRecord *place);

/* Whether the project that holds @record judges each subscriber's line, and not the whole line. */
gboolean sl_loss_is_by_users(const SlRecord *record);

/* A cable that has a fibre type is fibre, whatever its kind says. */
static inline gboolean
sl_cable_is_fibre(const SlCable *cable)
{
  return cable->kind == SL_CABLE_FIBRE || cable->fibre_type != SL_FIBRE_UNKNOWN;
}

/* Fibre that has copper pairs too, and so is a metallic line as well (IEC 61663-2 clause 1). */
gboolean sl_cable_is_hybrid(const SlCable *cable);

/* Whether it has pairs or coaxial tubes, with fibres beside them or not. */
static inline gboolean
sl_cable_is_copper(const SlCable *cable)
{
  return !sl_cable_is_fibre(cable) || sl_cable_is_hybrid(cable);
}

/* The type that counts (K.25 clause 5.1): type A with any metal stated is type B, and pairs make
 * a cable type C or D. */
SlFibreType sl_cable_fibre_type(const SlCable *cable);

static inline gboolean
sl_cable_has_metal(const SlCable *cable)
{
  return cable->fibre_type != SL_FIBRE_A || sl_cable_fibre_type(cable) != SL_FIBRE_A;
}

/* The cables that a method assesses together. */
typedef enum {
  SL_FAMILY_COPPER,
  SL_FAMILY_METAL_FIBRE,
  SL_FAMILY_METAL, /* both of those */
  SL_N_FAMILIES,
} SlCableFamily;

static inline gboolean
sl_cable_is_of(const SlCable *cable, SlCableFamily family)
{
  if (family == SL_FAMILY_COPPER)
    return sl_cable_is_copper(cable);
  return sl_cable_has_metal(cable) && (family == SL_FAMILY_METAL || sl_cable_is_fibre(cable));
}

/* m: two for each pair, or one for each coaxial tube. */
int sl_cable_count_conductors(const SlCable *cable);
/* Whether the cable's type allows a sheath, whether its resistance is given or not. */
gboolean sl_cable_may_have_sheath(const SlCable *cable);
gboolean sl_cable_is_shielded(const SlCable *cable);
/* Sheath and armour in parallel, Ω/km; NAN for unshielded cable. */
double sl_cable_resistance(const SlCable *cable);
double sl_cable_breakdown_voltage(const SlCable *cable);  /* V */
double sl_cable_test_current(const SlCable *cable);       /* kA */
double sl_cable_connection_current(const SlCable *cable); /* kA */

/* NULL if it has none, or an empty one. */
static inline const char *
sl_node_name(const SlNode *node)
{
  return node->name && *node->name ? node->name : NULL;
}

static inline gboolean
sl_node_is_customer(const SlNode *node)
{
  return node->structure && node->structure->role == SL_ROLE_CUSTOMER;
}

/* An exchange or a remote site has earthed equipment unless the user says otherwise. */
static inline SlEquipment
sl_node_equipment(const SlNode *node)
{
  if (node->structure && !sl_node_is_customer(node) && !SL_GIVEN(node, equipment))
    return SL_EQUIPMENT_EARTHED;
  return node->equipment;
}

/* An exchange or a remote site that has equipment (K.89 clause 5). One without, such as a
 * cross-connect cabinet, is a structure that the line passes. */
static inline gboolean
sl_node_is_site(const SlNode *node)
{
  return node->structure && !sl_node_is_customer(node) &&
         sl_node_equipment(node) != SL_EQUIPMENT_NONE;
}

/* Whether a surge ends here: only earthed equipment stops one, and a house on the line does not. */
gboolean sl_node_cuts(const SlNode *node);
/* Whether a line that runs through the node only passes its building, which hangs on it by a drop
 * of no length: that is so of a customer without earthed equipment. */
gboolean sl_node_is_passed_by(const SlNode *node);
/* Whether SPDs here are along the line, and so discharge into the sheath. At an exchange, a
 * customer or earthed equipment they have a bonding bar (IEC 61663-2 clause 7.2.2). */
gboolean sl_node_is_along_line(const SlNode *node);
/* A customer's building, or another that lists zones. */
gboolean sl_node_has_people(const SlNode *node);
/* Whether the node has neither a structure nor equipment. */
static inline gboolean
sl_node_is_plain_joint(const SlNode *node)
{
  return !node->structure && node->equipment == SL_EQUIPMENT_NONE;
}

/* m², by K.47 eq. 7 from the dimensions that are given. */
double sl_structure_block_area(const SlStructure *structure);
/* The collection area in m²: that of the dimensions, or the given one if it is larger. NAN where
 * neither the area nor all three dimensions are given. */
double sl_structure_area(const SlStructure *structure);
/* Whether it lists other services, or says by an empty list that it has none. */
gboolean sl_structure_states_services(const SlStructure *structure);
/* The buildings of K.47's examples: a start for the user's own figures. */
void sl_structure_give_typical_size(SlStructure *structure);
/* A dimension that is not given counts as 0. */
double sl_structure_height(const SlStructure *structure);

/* A lower line collects as many flashes as one of this height (K.47 clause 5.4.3). */
#define SL_LEAST_LINE_HEIGHT_M 4

double sl_section_soil_resistivity(const SlSection *section);
/* Buried, with a sheath that is bare or has a conducting covering. */
gboolean sl_section_touches_soil(const SlSection *section);
/* A shield with earthing points of at most 100 Ω (IEC 61663-2 clause 5.3). */
gboolean sl_section_is_well_earthed(const SlSection *section);
gboolean sl_measure_suits(SlMeasure measure, SlInstallation installation);
/* The section's protection, or NULL if it has none or none that suits its installation. */
const SlProtection *sl_section_protection(const SlSection *section);
/* Where a count and a layout disagree, the fewer wires count. */
int sl_protection_wires(const SlProtection *protection);

static inline SlNode *
sl_section_other_end(const SlSection *section, const SlNode *node)
{
  return section->from == node ? section->to : section->from;
}
