/* ITU-T K.39: damage to a telecommunication site and its equipment. */
#include "methods/k39/inputs.h"
#include "methods/k39/reach.h"
#include "risk/audit.h"
#include "risk/lightning.h"
#include "risk/site.h"

#define REMEDY                                                                                     \
  N_("Fit coordinated SPDs on the services with the largest share, or use shielded or metal-free " \
     "cable. Against direct flashes, bond the mast’s cables and protect the building.")
static const SlCriterionType damage = {"R_damage",
                                       "R_damage",
                                       N_("Risk of damage to equipment"),
                                       NULL,
                                       "K.39 clause 7.2, Table 5",
                                       REMEDY,
                                       .usual_limit = 1e-3};
static const SlCriterionType service_loss = {
    "R_service", "R_service",        N_("Risk of lost service"), NULL, "K.39 clause 7.2, Table 5",
    REMEDY,      .usual_limit = 1e-4};
static const SlCriterionType frequency = {"F",   "F", N_("Damages"), N_("/yr"), "K.39 clause 7.1",
                                          REMEDY};
static const SlCriterionType injury = {
    "R_injury",
    "R_injury",
    N_("Risk of injury"),
    NULL,
    "K.39 clause 9, 10",
    N_("Cover the working area with an insulating surface, and bond the site well.")};

typedef enum { DIRECT, ADJACENT, NEAR, SERVICES, N_SOURCES } Source;

static const SlComponent components[N_SOURCES] = {
    {"F_d", N_("Flashes to the building")},
    {"F_a", N_("Flashes to the mast")},
    {"F_n", N_("Flashes near the site")},
    {"F_s", N_("Flashes at the services")},
};
static const SlTableType table = {
    "sources", N_("Damages by source"), {{"A", "km²"}, {"p"}, {"F", N_("/yr")}}};

static const SlFindingType no_site = {
    "no_site", SL_SEVERITY_INFO, "K.39 clause 7",
    N_("K.39 assesses exchanges, remote sites and other structures whose site is described. There "
       "are none here.")};
static const SlFindingType site_assumed = {
    "site_assumed", SL_SEVERITY_INFO, "K.39 Table 1, 2b, 4",
    N_("The site is not described, and is taken as a non-screening building on wet ground, with no "
       "inner protection."),
    SL_MERGED};
static const SlFindingType no_other_services = {
    "no_other_services", SL_SEVERITY_INFO, "K.39 clause 8",
    N_("No other services are listed. A power line adds to the risk: enter it if there is one."),
    SL_MERGED};
static const SlFindingType ring = {
    "ring_counted_twice", SL_SEVERITY_INFO, "K.39 clause 8",
    N_("Two of its cables lead into one ring. Each brings the surges of the whole ring, and counts "
       "as a service."),
    SL_MERGED};
static const SlFindingType in_no_service = {
    "in_no_service", SL_SEVERITY_INFO, "K.39 clause 8",
    N_("It is metal-free or lies behind earthed equipment, so it is part of no site’s service and "
       "is left out."),
    SL_MERGED};
static const SlFindingType frequent = {"frequent_damage", SL_SEVERITY_WARNING, "K.39 clause 7.2",
                                       N_("F is {0} a year. The sum R = Σ F δ assumes far less "
                                          "than 1, and overstates the risk here.")};
static const SlFindingType continuity = {
    "continuity", SL_SEVERITY_CONDITION, "K.39 clause 9",
    N_("Keep every shield unbroken along its route, and bond it, antenna cables included, to the "
       "site’s reference plane.")};

typedef struct {
  SlRun *run;
  const SlNode *node;
  SlTerm density, direct_area, structure_factor;
  SlSum sums[N_SOURCES];
  double weights[N_SOURCES]; /* turn a frequency into its share of the criterion explained */
} Site;

/* What cables of the network and other services have in common. */
typedef struct {
  const SlRecord *record;
  double length_m;
  double buried_m; /* of the cable that lies within reach of a nearby flash */
  SlTerm strip, density, soil, shield;
  const SlSpd *spd;
  gboolean has_transformer;
} Service;

static const SlSite *
site_of(const SlStructure *structure)
{
  static SlRecord *defaults; /* lives as long as the program: the working points at its fields */

  if (structure->site)
    return structure->site;
  if (g_once_init_enter(&defaults))
    g_once_init_leave(&defaults, sl_record_new(SL_KIND_SITE));
  return (const SlSite *)defaults;
}

static void
add_source(Site *site, SlWorking *w, Source source, const SlRecord *record, SlTerm density,
           SlTerm area, SlTerm probability)
{
#define DAMAGES(symbol, label)                                                                     \
  {                                                                                                \
    symbol, label, N_("/yr"), "K.39 clause 7.1", "$1 * $2 * $3 * 1e-6"                             \
  }
  static const SlFormula formulas[N_SOURCES] = {
      DAMAGES("F_d", N_("Damages, flash to the building")),
      DAMAGES("F_a", N_("Damages, flash to the mast")),
      DAMAGES("F_n", N_("Damages, flash nearby")),
      DAMAGES("F_s", N_("Damages, flash at the service")),
  };
  static const char *const remarks[N_SOURCES] = {N_("direct"), N_("mast"), N_("near"),
                                                 N_("service")};
  const SlTerm damages =
      SL_STEP(w, formulas[source], density.value * area.value * probability.value * 1e-6, density,
              area, probability);

  sl_sum_add(&site->sums[source], site->run->breakdown ? site->run->breakdown->working : NULL,
             damages);
  sl_run_contribute(site->run, record, &components[source], damages.value * site->weights[source]);
  SL_ROW(site->run, table, record, remarks[source], area.value * 1e-6, probability.value,
         damages.value);
}

static double
near_radius(double soil_resistivity_ohm_m)
{
  return MIN(soil_resistivity_ohm_m, 500);
}

/* Buried cable has the narrower strip. It is laid first, which covers the least of the disc. */
static double
covered_area(double radius_m, const Service *service)
{
  const double aerial_m = sl_k39_half_width(SL_AERIAL);

  return sl_disc_under_strip(radius_m, sl_k39_half_width(SL_BURIED), service->buried_m) +
         sl_disc_under_strip(radius_m, aerial_m, service->length_m) -
         sl_disc_under_strip(radius_m, aerial_m, service->buried_m);
}

static SlTerm
near_area(Site *site, SlWorking *w, const Service *service)
{
  static const SlFormula radius_formula = {"d", N_("Reach of a nearby flash"), "m", "K.39 clause 8",
                                           "min($1, 500)"};
  static const SlFormula covered_formula = {
      "A_u", N_("Covered by the service"),
      "m²",  "K.39 appendix I",
      NULL,  N_("The part of the disc under the service’s strip.")};
  static const SlFormula formula = {"A_n", N_("Area for nearby flashes"), "m²",
                                    "K.39 clause 8, appendix I", "max(pi * $1^2 - $2 - $3 / 2, 0)"};
  static const SlAreaType strip = {"A_s", N_("services"), SL_AREA_STRIP};
  static const SlAreaType disc = {"A_n", N_("nearby"), SL_AREA_HALO};
  const double half_width_m = sl_k39_half_width(service->buried_m > 0 ? SL_BURIED : SL_AERIAL);
  const SlTerm radius = SL_STEP(w, radius_formula, near_radius(service->soil.value), service->soil);
  const SlTerm covered = SL_STEP(w, covered_formula, covered_area(radius.value, service));
  const double left =
      G_PI * radius.value * radius.value - covered.value - site->direct_area.value / 2;

  sl_run_add_area(site->run, (SlArea){&strip, service->record, service->length_m / 2,
                                      service->length_m, 2 * half_width_m});
  sl_run_add_area(site->run, (SlArea){&disc, service->record, .margin_m = radius.value});
  return SL_STEP(w, formula, left < 0 ? 0 : left, radius, covered, site->direct_area);
}

static void
add_service(Site *site, SlWorking *w, const Service *service)
{
  static const SlFormula entry_formula = {
      "p_entry",
      N_("Measures at the entry"),
      NULL,
      "K.39 Table 3",
      NULL,
      N_("0.1 for SPDs, 0.01 if they are coordinated, and 0.1 for an isolation transformer.")};
  static const SlFormula conducted_formula = {"p_s", N_("Probability, flash at the service"), NULL,
                                              "K.39 clause 9", "$1 * $2"};
  static const SlFormula near_formula = {"p_n", N_("Probability, flash nearby"), NULL,
                                         "K.39 clause 9", "$1 * $2"};
  static const SlFormula area_formula = {"A_s", N_("Area of the service"), "m²",
                                         "K.39 clause 8, appendix I", "max($1 - $2 / 2, 0)"};
  const double spds = service->spd && service->spd->coordinated ? 0.01 : 0.1;
  const SlTerm entry =
      SL_STEP(w, entry_formula, (service->spd ? spds : 1) * (service->has_transformer ? 0.1 : 1));
  const SlTerm conducted =
      SL_STEP(w, conducted_formula, service->shield.value * entry.value, service->shield, entry);
  const double left = service->strip.value - site->direct_area.value / 2;
  const SlTerm area =
      SL_STEP(w, area_formula, left < 0 ? 0 : left, service->strip, site->direct_area);

  add_source(site, w, SERVICES, service->record, service->density, area, conducted);
  const SlTerm near = near_area(site, w, service);
  add_source(site, w, NEAR, service->record, site->density, near,
             SL_STEP(w, near_formula, site->structure_factor.value * conducted.value,
                     site->structure_factor, conducted));
}

static SlTerm
strip_area(SlWorking *w, SlTerm installation, SlTerm length)
{
  static const SlFormula width_formula = {"d_1", N_("Reach from the cable"), "m", "K.39 clause 8"};
  static const SlFormula formula = {"A_i", N_("Strip along the cable"), "m²", "K.39 clause 8",
                                    "2 * $1 * $2"};
  const SlTerm half_width = SL_STEP(
      w, width_formula, sl_k39_half_width((SlInstallation)installation.value), installation);
  return SL_STEP(w, formula, 2 * half_width.value * length.value, half_width, length);
}

static void
add_other_service(Site *site, const SlService *other)
{
  static const SlFormula shield = {"p_shield", N_("Shield factor"), NULL, "K.39 Table 3"};
  SlWorking *w = sl_run_working(site->run, &other->record);
  Service service = {&other->record,
                     other->length_m,
                     other->installation == SL_BURIED ? other->length_m : 0,
                     .density = site->density,
                     .spd = other->spd,
                     .has_transformer = other->isolation_transformer};

  sl_audit_region(site->run);
  service.strip = strip_area(w, SL_INPUT(w, other, installation), SL_INPUT(w, other, length_m));
  service.soil = SL_INPUT(w, site->run->project->region, soil_resistivity_ohm_m);
  service.shield = isnan(other->sheath_resistance_ohm_km)
                       ? SL_STEP(w, shield, 1)
                       : SL_STEP(w, shield, sl_k39_shield_factor(other->sheath_resistance_ohm_km),
                                 SL_INPUT(w, other, sheath_resistance_ohm_km));
  add_service(site, w, &service);
}

static void
add_cable(Site *site, const SlK39Reaches *reaches, const SlSection *entering)
{
  static const SlFormula strips = {"A_l", N_("Strips of the network behind it"), "m²",
                                   "K.39 clause 8", SL_SUM};
  static const SlFormula mean = {"N_g",         N_("Flash density along them"),
                                 N_("/km²·yr"), "K.39 clause 7.1",
                                 NULL,          N_("The mean over the strips, by area.")};
  static const SlFormula shield = {
      "p_shield", N_("Shield factor"),
      NULL,       "K.39 Table 3",
      NULL,       N_("That of the worst section, since a shield counts only if it is unbroken.")};
  SlRun *run = site->run;
  SlK39Reach *reach = reaches->of_section[entering->record.index];
  const gboolean is_listed = sl_run_working(run, &entering->record) != NULL;
  const gboolean needs_audit = run->result && !reach->is_audited;
  SlSum sum = {reach->area_m2};

  for (guint at = reach->first; (is_listed || needs_audit) && at != G_MAXUINT;
       at = reaches->next[at]) {
    const SlSection *section = run->alternative->sections->pdata[at];
    SlWorking *w = sl_run_working(run, &section->record);
    sl_audit_section(run, section);
    sl_audit_power_law(run, &section->record);
    if (is_listed)
      sl_sum_keep(
          &sum, strip_area(w, SL_INPUT(w, section, installation), SL_INPUT(w, section, length_m)));
  }
  reach->is_audited = TRUE;

  SlWorking *w = sl_run_working(run, &entering->record);
  Service service = {&entering->record, reach->length_m,
                     sl_k39_buried_within(run->network, reach, site->node, entering,
                                          near_radius(sl_section_soil_resistivity(entering))),
                     .spd = site->node->spd};
  service.strip = sl_sum_finish(&sum, w, &strips);
  service.density = SL_STEP(w, mean, reach->flashes / (reach->area_m2 * 1e-6));
  service.soil = sl_term_soil_resistivity(w, entering);
  service.shield = SL_STEP(w, shield, reach->shield);
  add_service(site, w, &service);
}

/* Earthed equipment takes each cable by itself. Cables that meet without it are one service, and
 * the one in the poorest soil stands for it. */
static void
add_cables(Site *site, const SlK39Reaches *reaches)
{
  const SlJunction junction = sl_network_junction(site->run->network, site->node);
  g_autoptr(GHashTable) met = g_hash_table_new(NULL, NULL);
  const SlSection *poorest = NULL;

  for (guint i = 0; i < junction.n; i++) {
    const SlSection *section = junction.sections[i];
    SlK39Reach *reach = reaches->of_section[section->record.index];

    if (reach && sl_node_cuts(site->node)) {
      if (!g_hash_table_add(met, reach))
        SL_FIND(site->run, ring, &site->node->record);
      add_cable(site, reaches, section);
    } else if (reach && (!poorest || sl_section_soil_resistivity(section) >
                                         sl_section_soil_resistivity(poorest))) {
      poorest = section;
    }
  }
  if (poorest)
    add_cable(site, reaches, poorest);
}

/* Table 2a knows one kind of LPS. One that is poorer than class IV counts as it is stated. */
static double
lps_factor(const SlStructure *structure)
{
  return structure->lps.value <= 0.2 ? 0.1 : structure->lps.value;
}

static SlTerm
add_direct_flashes(Site *site)
{
  static const SlFormula own_factor = {"p_b", N_("Building and inner protection"), NULL,
                                       "K.39 Table 1, 2b", "$1 * $2"};
  static const SlFormula lps_formula = {"p_2a", N_("Outer lightning protection"), NULL,
                                        "K.39 Table 2a"};
  static const SlFormula direct_formula = {"p_d", N_("Probability, direct flash"), NULL,
                                           "K.39 clause 9", "$1 * $2"};
  const SlStructure *structure = site->node->structure;
  const SlSite *described = site_of(structure);
  SlWorking *w = sl_run_working(site->run, &site->node->record);

  site->density = sl_term_flash_density(w, &structure->record, SL_FLASH_POWER);
  const SlDirectArea area = sl_term_direct_area(site->run, w, structure);
  site->direct_area = area.total;

  const SlTerm material = sl_term_own(w, &described->record, &sl_k39_building);
  const SlTerm inner = sl_term_own(w, &described->record, &sl_k39_internal_measures);
  site->structure_factor = SL_STEP(w, own_factor, material.value * inner.value, material, inner);

  const SlTerm lps = SL_STEP(w, lps_formula, lps_factor(structure), SL_FACTOR(w, structure, lps));
  add_source(site, w, DIRECT, &site->node->record, site->density, area.building,
             SL_STEP(w, direct_formula, site->structure_factor.value * lps.value,
                     site->structure_factor, lps));
  if (described->mast)
    add_source(site, w, ADJACENT, &site->node->record, site->density, area.mast,
               sl_term_own(w, &described->mast->record, &sl_k39_mast_probability));
  return lps;
}

/* δ, and for injury the probability too, by which @type weighs damages from @source. */
static double
weight(const SlCriterionType *type, Source source, const SlStructure *structure,
       const SlK39Options *options)
{
  if (type == &damage)
    return source <= ADJACENT ? options->loss_direct : options->loss_indirect;
  if (type == &service_loss)
    return options->outage_h / SL_HOURS_A_YEAR * options->affected_fraction;
  if (type == &injury)
    return lps_factor(structure) *
           sl_own_number(&site_of(structure)->record, &sl_k39_internal_measures) *
           sl_own_number(&site_of(structure)->record, &sl_k39_surface);
  return 1;
}

static const SlCriterionType *const criteria[] = {&damage, &service_loss, &frequency, &injury,
                                                  NULL};

static void
conclude(Site *site, SlTerm lps)
{
#define TOTAL(symbol, label)                                                                       \
  {                                                                                                \
    symbol, label, N_("/yr"), "K.39 clause 7.1", SL_SUM                                            \
  }
  static const SlFormula sums[N_SOURCES] = {
      TOTAL("F_d", N_("Damages, all direct flashes")),
      TOTAL("F_a", N_("Damages, all flashes to the mast")),
      TOTAL("F_n", N_("Damages, all flashes nearby")),
      TOTAL("F_s", N_("Damages, all services")),
  };
  static const SlFormula total_formula = {"F", N_("Damages"), N_("/yr"), "K.39 clause 7.1",
                                          "$1 + $2 + $3 + $4"};
  static const SlFormula damage_formula = {"R_damage", N_("Risk of damage to equipment"), NULL,
                                           "K.39 clause 7.2, 10",
                                           "($1 + $2) * $3 + ($4 + $5) * $6"};
  static const SlFormula service_formula = {"R_service", N_("Risk of lost service"), NULL,
                                            "K.39 clause 7.2, 10", "$1 * $2 / 8760 * $3"};
  static const SlFormula injury_formula = {"R_injury", N_("Risk of injury"), NULL,
                                           "K.39 clause 9, 10", "$1 * $2 * $3 * $4"};
  SlRun *run = site->run;
  const SlK39Options *options = sl_k39_options(run->project);
  const SlStructure *structure = site->node->structure;
  const SlSite *described = site_of(structure);
  const double limits[] = {options->tolerable_damage, options->tolerable_service,
                           options->tolerable_frequency, options->tolerable_injury};
  SlWorking *w = sl_run_working(run, &site->node->record);
  SlTerm f[N_SOURCES];
  double values[G_N_ELEMENTS(limits)] = {0};

  for (Source source = 0; source < N_SOURCES; source++) {
    f[source] = sl_sum_finish(&site->sums[source], w, &sums[source]);
    for (gsize i = 0; i < G_N_ELEMENTS(values); i++)
      values[i] += f[source].value * weight(criteria[i], source, structure, options);
  }
  const SlTerm total =
      SL_STEP(w, total_formula, values[2], f[DIRECT], f[NEAR], f[SERVICES], f[ADJACENT]);
  if (total.value > 1)
    SL_FIND(run, frequent, &site->node->record, total.value);

  if (sl_run_explains(run, &damage))
    sl_run_conclude(run, SL_STEP(w, damage_formula, values[0], f[DIRECT], f[ADJACENT],
                                 SL_INPUT(w, options, loss_direct), f[NEAR], f[SERVICES],
                                 SL_INPUT(w, options, loss_indirect)));
  else if (sl_run_explains(run, &service_loss))
    sl_run_conclude(run,
                    SL_STEP(w, service_formula, values[1], total, SL_INPUT(w, options, outage_h),
                            SL_INPUT(w, options, affected_fraction)));
  else if (sl_run_explains(run, &injury))
    sl_run_conclude(run, SL_STEP(w, injury_formula, values[3], total, lps,
                                 sl_term_own(w, &described->record, &sl_k39_internal_measures),
                                 sl_term_own(w, &described->record, &sl_k39_surface)));
  else
    sl_run_conclude(run, total);
  for (gsize i = 0; run->result && i < G_N_ELEMENTS(values); i++)
    sl_run_criterion(run, (SlCriterion){criteria[i], site->node, values[i], limits[i],
                                        criteria[i] == &injury ? NAN : total.value});
}

static void
assess_site(SlRun *run, const SlNode *node, const SlK39Reaches *reaches)
{
  const SlStructure *structure = node->structure;
  Site site = {run, node};

  sl_audit_structure(run, node);
  sl_audit_power_law(run, &structure->record);
  if (!structure->site)
    SL_FIND_AT(run, site_assumed, structure, site);
  if (!sl_structure_states_services(structure))
    SL_FIND_AT(run, no_other_services, structure, other_services);
  for (Source source = 0; run->breakdown && source < N_SOURCES; source++)
    site.weights[source] =
        weight(run->breakdown->criterion.type, source, structure, sl_k39_options(run->project));

  const SlTerm lps = add_direct_flashes(&site);
  add_cables(&site, reaches);
  for (guint i = 0; i < structure->other_services->len; i++)
    add_other_service(&site, structure->other_services->pdata[i]);
  conclude(&site, lps);
}

static void
assess(SlRun *run)
{
  const SlTree *tree = sl_network_tree(run->network);
  g_auto(SlK39Reaches) reaches = sl_k39_reaches(run->network);

  for (guint i = 0; i < tree->n_nodes; i++)
    if (sl_k39_is_site(tree->order[i]))
      assess_site(run, tree->order[i], &reaches);
  for (guint i = 0; run->criteria->len > 0 && i < run->alternative->sections->len; i++)
    if (!reaches.of_section[i])
      SL_FIND(run, in_no_service, run->alternative->sections->pdata[i]);
  sl_audit_breaks(run, SL_FAMILY_METAL);
  SL_FIND(run, *(run->criteria->len ? &continuity : &no_site), NULL);
}

static void
explain(SlRun *run, const SlCriterion *criterion)
{
  g_auto(SlK39Reaches) reaches = sl_k39_reaches(run->network);
  assess_site(run, criterion->subject, &reaches);
}

static const SlClarification clarifications[] = {
    {SL_HAS_LINE,
     N_("Each cable with metal in it is a service, with the network behind it up to the next "
        "earthed equipment. Its shield is that of its worst section.")},
    {SL_HAS_STRUCTURE, sl_clarification_of_houses},
    {SL_HAS_SHORT_PIECE, sl_clarification_of_breaks},
    {SL_HAS_LINE, N_("As in appendix I, each service has its own A_s and A_n, and each is reduced "
                     "by half of the "
                     "direct area. Overlap between building and mast counts for the mast.")},
    {0},
};

static const SlBuildingMeasure measures[] = {
    {SL_KIND_SERVICE, "isolation_transformer", TRUE, .price = "isolation_transformer"},
    {SL_KIND_SITE, "internal_measures", 1, .price = "bonding_k27"},
    {SL_KIND_SITE, "internal_measures", 2, .price = "installation_iec62305"},
    {SL_KIND_SITE, "surface", 3, .price = "insulating_floor", .label = N_("Insulating surface"),
     .is_incidental = TRUE},
    {0},
};

static gboolean
bears_on(const SlNetwork *network, const SlLine *line)
{
  return line->n_sites > 0;
}

const SlMethod sl_k39_method = {
    .key = "k39",
    .name = "K.39",
    .edition = "ITU-T K.39 (undated; cites 2019 editions)",
    .question = N_("The site and its equipment"),
    .hazard = N_("the sites’ equipment"),
    .left_out = N_("Damage to the sites’ equipment was not assessed."),
    .bears_on = bears_on,
    .inputs = &sl_k39_inputs,
    .ignored_guesses = SL_GUESS_BIT(SL_GUESS_BARE_END),
    .judges_sites = TRUE,
    .criteria = criteria,
    .clarifications = clarifications,
    .credits = SL_CREDITS_SPDS_AT_STRUCTURES | SL_CREDITS_BUILDING_WORKS,
    .measures = measures,
    .assess = assess,
    .explain = explain,
};
