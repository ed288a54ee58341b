#include "methods/trial.h"

#include "model/fields.h"
#include "risk/audit.h"
#include "risk/lightning.h"

#define OWNER TrialOptions
typedef struct {
  SlRecord record;
  double tolerable_flashes;
} TrialOptions;

static const SlField options_fields[] = {
    {LIMIT(tolerable_flashes, "Tolerable flashes", 0.1), .symbol = "N_T", .group = "Trial options"},
};
static SCHEMA(options_schema, "Trial options", options_fields);

static const SlChoice roof_choices[] = {{"bare", "Bare", 1}, {"net", "Under a net", 0.25}, {NULL}};

static const SlOwnField attraction = {SL_KIND_STRUCTURE,
                                      "surroundings",
                                      {OWN_NUMBER("roof_attraction", "Roof attraction", 0, 100, 1),
                                       .symbol = "k_a", .varies_with = "attraction"}};
static const SlOwnField roof = {
    SL_KIND_STRUCTURE, "lps", {OWN_FACTOR("roof", "Roof", roof_choices, 1), .symbol = "k_n"}};
static const SlOwnField net_price = {
    SL_KIND_PRICES, "aerial_per_m", {OWN_PRICE("roof_net", "Net over the roof")}};

static const SlMethodInputs inputs = {
    .options = &options_schema,
    .shared = (const SlFieldKeys[]){{SL_KIND_ALLOWED, {"building_measures"}}, {0}},
    .own = (const SlOwnField *const[]){&attraction, &roof, &net_price, NULL},
    .uncertain = (const SlUncertainInput[]){{"attraction", "Attraction of roofs", {50, 300}}, {0}},
};

static const SlCriterionType flashes = {"N_r", "N_r",         "Flashes to the roof",
                                        "/yr", "Trial eq. 1", "Spread a net."};

static double
count_flashes(SlRun *run, const SlNode *node)
{
  static const SlFormula formula = {"N_r", "Flashes to the roof", "/yr", "Trial eq. 1",
                                    "$1 * $2 * $3 * $4 * 1e-6"};
  static const SlComponent direct = {"N_r", "Flashes to the roof"};
  static const SlAreaType catchment = {"A_r", "catchment", SL_AREA_HALO};
  const SlRecord *structure = &node->structure->record;
  SlWorking *w = sl_run_working(run, &node->record);
  const SlTerm density = sl_term_flash_density(w, structure, SL_FLASH_LINEAR);
  const SlTerm area = sl_term_building_area(w, node->structure);
  const SlTerm pull = sl_term_own(w, structure, &attraction),
               net = sl_term_own(w, structure, &roof);
  const SlTerm total =
      SL_STEP(w, formula, density.value * area.value * pull.value * net.value * 1e-6, density, area,
              pull, net);

  sl_audit_structure(run, node);
  sl_run_add_area(run, (SlArea){&catchment, structure, .margin_m = sqrt(area.value / G_PI)});
  if (sl_run_explains(run, &flashes)) {
    sl_run_contribute(run, &node->record, &direct, total.value);
    sl_run_conclude(run, total);
  }
  return total.value;
}

static void
assess(SlRun *run)
{
  const TrialOptions *options = (TrialOptions *)sl_method_options(&trial_method, run->project);

  for (guint i = 0; i < run->alternative->nodes->len; i++) {
    const SlNode *node = run->alternative->nodes->pdata[i];
    if (node->structure)
      sl_run_criterion(run, (SlCriterion){&flashes, node, count_flashes(run, node),
                                          options->tolerable_flashes, NAN});
  }
}

static void
explain(SlRun *run, const SlCriterion *criterion)
{
  count_flashes(run, criterion->subject);
}

const SlMethod trial_method = {
    .key = "trial",
    .name = "Trial",
    .edition = "Trial standard, first edition",
    .question = "Flashes to roofs",
    .hazard = "the trial",
    .left_out = "The trial was not assessed.",
    .bears_on = sl_bears_on_copper,
    .inputs = &inputs,
    .criteria = (const SlCriterionType *const[]){&flashes, NULL},
    .clarifications =
        (const SlClarification[]){{SL_HAS_STRUCTURE, "Every roof is taken to be flat."}, {0}},
    .credits = SL_CREDITS_BUILDING_WORKS,
    .measures =
        (const SlBuildingMeasure[]){{SL_KIND_STRUCTURE, "roof", 1, .price = "roof_net"}, {0}},
    .assess = assess,
    .explain = explain,
};
