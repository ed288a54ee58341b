#include "study/recommendation.h"

#include "document/edit.h"
#include "model/describe.h"
#include "model/i18n.h"

SlDesign *
sl_design_new(const SlAlternative *alternative, SlMethodSet methods, const SlDesign *like,
              GArray *missing, SlProgress *progress)
{
  SlDesign *design = g_new(SlDesign, 1);
  g_autoptr(GError) error = NULL;
  g_autoptr(GArray) no_changes = g_array_new(FALSE, FALSE, sizeof(SlChange));

  *design =
      (SlDesign){sl_describe_name(NULL, &alternative->record), sl_assess(alternative, methods)};
  /* A line that is tolerable may still lack the margin that is asked for. */
  if (design->before->verdict != SL_TOLERABLE ||
      sl_project_of(&alternative->record)->study->margin_percent > 0)
    design->proposal =
        like ? sl_find_protection_near(alternative, methods, like->proposal, progress, &error)
             : sl_find_protection(alternative, methods, SL_PLAN_ALONE, progress, &error);

  const gboolean has_plan =
      design->proposal && !design->proposal->ranking && design->proposal->plan.score.is_tolerable;
  design->planned =
      sl_planned_new(alternative, has_plan ? design->proposal->plan.changes : no_changes, methods);
  design->is_enough = design->proposal ? design->proposal->plan.score.is_tolerable &&
                                             sl_planned_is_enough(design->planned)
                                       : design->before->verdict == SL_TOLERABLE;
  design->rests_on = design->is_enough ? sl_planned_rests_on(design->planned) : 0;
  design->costs =
      sl_costs(design->planned->assessment->network, design->is_enough ? missing : NULL);
  if (design->is_enough)
    return design;
  design->costs.total_a_year = NAN;

  g_autoptr(GPtrArray) lacking = has_plan ? sl_planned_obstacles(design->planned) : NULL;
  if (lacking && lacking->len > 0)
    design->obstacle = g_strdup(lacking->pdata[0]);
  else
    design->obstacle =
        g_strdup(error ? error->message : _("No measure that has a price is enough for it."));
  return design;
}

void
sl_design_free(SlDesign *design)
{
  g_free(design->name);
  g_free(design->obstacle);
  g_clear_pointer(&design->caveats, g_ptr_array_unref);
  sl_assessment_free(design->before);
  g_clear_pointer(&design->proposal, sl_proposal_free);
  sl_planned_free(design->planned);
  if (design->own)
    sl_record_free(&design->own->record);
  g_free(design);
}

static SlProject *
copy_with(const GPtrArray *alternatives)
{
  SlProject *copy = sl_project_copy_settings(sl_project_of(alternatives->pdata[0]));

  SL_SET(copy->study, goal, SL_VALUE_UNSET);
  for (guint i = 0; i < alternatives->len; i++) {
    SlAlternative *own = (SlAlternative *)sl_record_copy(alternatives->pdata[i]);
    g_autofree char *name = sl_describe_name(NULL, alternatives->pdata[i]);

    SL_SET(own, name, SL_VALUE_TEXT(name));
    for (guint j = 0; j < own->sections->len; j++) {
      SlSection *section = own->sections->pdata[j];
      section->cable = copy->cables->pdata[section->cable->record.index];
    }
    sl_record_append(&copy->record, SL_FIELD_OF(copy, alternatives), &own->record);
  }
  return copy;
}

static void
want(GArray *prices, const SlRecord *record, const SlField *field)
{
  for (guint i = 0; i < prices->len; i++)
    if (g_array_index(prices, SlMissingPrice, i).record == record &&
        g_array_index(prices, SlMissingPrice, i).field == field)
      return;
  g_array_append_vals(prices, &(SlMissingPrice){record, field}, 1);
}
#define WANT(list, object, member) want(list, &(object)->record, SL_FIELD_OF(object, member))

static void
want_work(GArray *prices, const SlProject *project, const SlPricedWork *work)
{
  if (sl_priced_work_is_allowed(work, project))
    want(prices, &project->prices->record, sl_priced_work_price_field(work));
}

/* The measures that most often do: for a sum over the line those along it, and otherwise SPDs. */
static void
want_measures(GArray *prices, const SlAssessment *assessment)
{
  const SlAlternative *alternative = sl_network_alternative(assessment->network);
  const SlProject *project = sl_project_of(&alternative->record);

  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    if (!assessment->results[id] || assessment->results[id]->verdict != SL_EXCEEDED)
      continue;
    if (!sl_method(id)->is_sum)
      want_work(prices, project, &sl_spd_works[SL_SPD_LEVEL_III_IV]);
    for (guint i = 0; sl_method(id)->is_sum && i < alternative->sections->len; i++) {
      const gboolean is_buried =
          ((const SlSection *)alternative->sections->pdata[i])->installation == SL_BURIED;
      want_work(prices, project,
                &sl_section_works[is_buried ? SL_SHIELD_WIRES : SL_EARTHED_SUPPORTING_WIRE]);
      want_work(prices, project, is_buried ? &sl_section_works[SL_STEEL_TUBE] : &sl_burying_work);
    }
  }
}

static void
want_for_route(GArray *list, const SlAlternative *alternative)
{
  const SlProject *project = sl_project_of(&alternative->record);
  const gboolean has_cable_prices = sl_project_prices_cables(project);

  for (guint i = 0; has_cable_prices && i < alternative->sections->len; i++)
    WANT(list, ((const SlSection *)alternative->sections->pdata[i])->cable, price_per_m);
  for (guint i = 0; i < alternative->nodes->len; i++)
    if (((const SlNode *)alternative->nodes->pdata[i])->structure)
      WANT(list, project->prices, repair_structure);
}

GArray *
sl_prices_to_decide(const GPtrArray *assessments, guint *n_required)
{
  const SlPrices *prices =
      sl_project_of(
          &sl_network_alternative(((const SlAssessment *)assessments->pdata[0])->network)->record)
          ->prices;
  GArray *list = g_array_new(FALSE, FALSE, sizeof(SlMissingPrice));

  WANT(list, prices, aerial_per_m);
  WANT(list, prices, buried_per_m);
  WANT(list, prices, repair_aerial);
  WANT(list, prices, repair_buried);
  for (guint i = 0; i < assessments->len; i++) {
    SlNetwork *network = ((const SlAssessment *)assessments->pdata[i])->network;
    g_autoptr(SlBill) in_place = sl_bill_new(NULL, network);

    want_for_route(list, sl_network_alternative(network));
    for (guint j = 0; j < in_place->items->len; j++) {
      const SlPricedWork *work = g_array_index(in_place->items, SlItem, j).work;
      if (!work->is_accessory)
        want(list, &prices->record, sl_priced_work_price_field(work));
    }
  }
  WANT(list, prices, life_years);
  WANT(list, prices, interest_percent);
  *n_required = list->len;
  for (guint i = 0; i < assessments->len; i++) {
    const SlResult *surges = sl_assessment_surges(assessments->pdata[i]);

    want_measures(list, assessments->pdata[i]);
    if (surges && surges->verdict == SL_EXCEEDED)
      want_work(list, sl_project_of(&prices->record), &sl_earth_work);
  }
  return list;
}

static gboolean
prices_any_measure(const SlProject *project)
{
  for (const SlField *field = SL_FIELD_OF(project->prices, shield_wire_per_m);
       field < SL_FIELD_OF(project->prices, aerial_per_m); field++)
    if (sl_record_is_given(&project->prices->record, field) &&
        field != sl_priced_work_price_field(&sl_earth_work) &&
        field != sl_priced_work_price_field(&sl_terminal_work))
      return TRUE;
  return sl_project_prices_cables(project);
}

/* Of two that cost the same, the one that needs less added to it. */
static gboolean
is_better(const SlDesign *design, const SlDesign *best)
{
  const double saving = best ? best->costs.total_a_year - design->costs.total_a_year : 0;

  return design->is_enough && (!best || saving > 1e-9 * best->costs.total_a_year ||
                               (saving >= -1e-9 * best->costs.total_a_year &&
                                design->planned->bill->cost < best->planned->bill->cost));
}

static void
conclude(SlRecommendation *self)
{
  const gboolean has_measures = prices_any_measure(sl_document_project(self->document));
  SlDesign *best = NULL;
  gboolean lacks_input = FALSE;

  for (guint i = 0; i < self->designs->len; i++) {
    SlDesign *design = self->designs->pdata[i];

    lacks_input |= !design->proposal && design->before->verdict > SL_TOLERABLE;
    best = is_better(design, best) ? design : best;
    if (!has_measures)
      want_measures(self->missing_prices, design->before);
  }
  self->advice = lacks_input                     ? SL_LACKS_INPUT
                 : self->missing_prices->len > 0 ? SL_LACKS_PRICE
                 : best                          ? SL_RECOMMENDS
                                                 : SL_NOTHING_IS_ENOUGH;
  self->best = self->advice == SL_RECOMMENDS ? best : NULL;
  if (self->best)
    best->caveats = sl_planned_caveats(best->planned);
}

SlRecommendation *
sl_recommend(const GPtrArray *alternatives, SlMethodSet methods, SlProgress *progress)
{
  g_autoptr(SlRecommendation) self = g_new(SlRecommendation, 1);

  *self = (SlRecommendation){sl_document_new(copy_with(alternatives)), methods,
                             g_ptr_array_new_with_free_func((GDestroyNotify)sl_design_free),
                             .missing_prices = g_array_new(FALSE, FALSE, sizeof(SlMissingPrice)),
                             .break_evens = g_array_new(FALSE, FALSE, sizeof(SlBreakEven))};
  for (guint i = 0; i < alternatives->len && !sl_progress_is_cancelled(progress); i++) {
    sl_progress_set(progress, (double)i / alternatives->len);
    g_ptr_array_add(self->designs,
                    sl_design_new(sl_document_project(self->document)->alternatives->pdata[i],
                                  methods, NULL, self->missing_prices, progress));
  }
  conclude(self);
  return sl_progress_is_cancelled(progress) ? NULL : g_steal_pointer(&self);
}

void
sl_recommendation_probe(SlRecommendation *recommendation, gboolean replans, SlProgress *progress)
{
  g_array_unref(recommendation->break_evens);
  recommendation->break_evens = sl_find_break_evens(recommendation, replans, progress);
  recommendation->mixed = sl_find_mixed_design(recommendation, progress);
}

void
sl_recommendation_free(SlRecommendation *recommendation)
{
  g_clear_pointer(&recommendation->mixed, sl_design_free);
  g_ptr_array_unref(recommendation->designs);
  g_array_unref(recommendation->missing_prices);
  g_array_unref(recommendation->break_evens);
  g_object_unref(recommendation->document);
  g_free(recommendation);
}

static const SlAlternative *
keep(SlDocument *document, const SlDesign *design, gboolean is_new)
{
  const SlProject *project = sl_document_project(document);
  SlAlternative *own = (SlAlternative *)sl_record_copy(&design->planned->alternative->record);
  g_autofree char *name =
      is_new ? g_strdup(design->name) : g_strdup_printf(_("%s, protected"), design->name);

  for (guint i = 0; i < own->sections->len; i++) {
    SlSection *section = own->sections->pdata[i];
    section->cable = section->cable->record.index < project->cables->len &&
                             sl_record_equal(project->cables->pdata[section->cable->record.index],
                                             &section->cable->record)
                         ? project->cables->pdata[section->cable->record.index]
                         : (SlCable *)sl_edit_adopt_cable(document, section->cable);
  }
  sl_alternative_name_freshly(own, project, name);
  SL_SET(own, planned_from, is_new ? SL_VALUE_UNSET : SL_VALUE_TEXT(design->name));
  SL_SET(own, notes, SL_VALUE_UNSET);
  SL_SET(own, in_report, SL_VALUE_UNSET);
  sl_edit_add_alternative(document, own, _("Keep Designs"));
  return own;
}

const SlAlternative *
sl_edit_keep_designs(SlDocument *document, const SlRecommendation *recommendation)
{
  const SlAlternative *best =
      recommendation->best
          ? sl_project_find_alternative(sl_document_project(document), recommendation->best->name)
          : NULL;

  sl_document_begin(document, _("Keep Designs"));
  for (guint i = 0; i < recommendation->designs->len; i++) {
    const SlDesign *design = recommendation->designs->pdata[i];
    const SlAlternative *kept =
        design->planned->bill->items->len > 0 ? keep(document, design, FALSE) : NULL;

    best = kept && design == recommendation->best ? kept : best;
  }
  if (recommendation->mixed)
    keep(document, recommendation->mixed, TRUE);
  sl_document_commit(document);
  return best;
}
