#include "study/costs.h"

#include "model/describe.h"
#include "model/i18n.h"
#include "risk/result.h"
#include "study/bill.h"

static double
price_of(const SlRecord *record, const SlField *field, GArray *missing)
{
  const double price = sl_record_number(record, field);

  for (guint i = 0; missing && isnan(price) && i < missing->len; i++)
    if (g_array_index(missing, SlMissingPrice, i).record == record &&
        g_array_index(missing, SlMissingPrice, i).field == field)
      return NAN;
  if (missing && isnan(price))
    g_array_append_vals(missing, &(SlMissingPrice){record, field}, 1);
  return price;
}
#define PRICE_OF(object, member) price_of(&(object)->record, SL_FIELD_OF(object, member), missing)

gboolean
sl_project_prices_cables(const SlProject *project)
{
  for (guint i = 0; i < project->cables->len; i++)
    if (!isnan(((const SlCable *)project->cables->pdata[i])->price_per_m))
      return TRUE;
  return FALSE;
}

static double
cost_to_build(const SlAlternative *alternative, GArray *missing)
{
  const SlProject *project = sl_project_of(&alternative->record);
  const gboolean adds_cable = sl_project_prices_cables(project);
  double cost = 0;

  for (guint i = 0; i < alternative->sections->len; i++) {
    const SlSection *section = alternative->sections->pdata[i];
    const double route = section->installation == SL_BURIED
                             ? PRICE_OF(project->prices, buried_per_m)
                             : PRICE_OF(project->prices, aerial_per_m);
    cost += section->length_m * (route + (adds_cable ? PRICE_OF(section->cable, price_per_m) : 0));
  }
  return cost;
}

static double
cost_of_protection(SlNetwork *network, const SlPrices *prices, GArray *missing)
{
  g_autoptr(SlBill) bill = sl_bill_new(NULL, network);

  for (guint i = 0; i < bill->items->len; i++) {
    const SlPricedWork *work = g_array_index(bill->items, SlItem, i).work;
    if (!work->is_accessory)
      price_of(&prices->record, sl_priced_work_price_field(work), missing);
  }
  return bill->cost;
}

static double
price_of_repair(const SlPrices *prices, const SlRecord *element, GArray *missing)
{
  if (element->kind == SL_KIND_NODE)
    return PRICE_OF(prices, repair_structure);
  return ((const SlSection *)element)->installation == SL_BURIED ? PRICE_OF(prices, repair_buried)
                                                                 : PRICE_OF(prices, repair_aerial);
}

double
sl_annuity_factor(double interest_percent, double years)
{
  const double rate = interest_percent / 100;
  return rate == 0 ? 1 / years : rate / -expm1(-years * log1p(rate));
}

static gboolean
has_hybrid_cable(const SlNetwork *network, const SlRecord *element)
{
  if (element->kind == SL_KIND_SECTION)
    return sl_cable_is_hybrid(((const SlSection *)element)->cable);

  const SlJunction entering = sl_network_junction(network, (const SlNode *)element);
  for (guint i = 0; i < entering.n; i++)
    if (sl_cable_is_hybrid(entering.sections[i]->cable))
      return TRUE;
  return FALSE;
}

static void
add_damages(SlNetwork *network, const SlMethod *method, SlDamage *all)
{
  const SlAlternative *alternative = sl_network_alternative(network);
  const guint n_sections = alternative->sections->len, n = n_sections + alternative->nodes->len;
  g_autoptr(SlBreakdown) terms = sl_method_terms(method, method->criteria[0], network);
  g_autofree double *own = g_new0(double, n + 1);

  for (guint i = 0; i < terms->contributions->len; i++) {
    const SlContribution *term = &g_array_index(terms->contributions, SlContribution, i);
    own[term->record->index + (term->record->kind == SL_KIND_NODE ? n_sections : 0)] +=
        term->damages_a_year;
  }
  for (guint i = 0; i < n; i++) {
    if (!has_hybrid_cable(network, all[i].element))
      all[i].a_year += own[i];
    else if (own[i] > all[i].a_year || isnan(own[i]))
      all[i].a_year = own[i];
  }
}

GArray *
sl_damages(SlNetwork *network)
{
  const SlAlternative *alternative = sl_network_alternative(network);
  const GPtrArray *const lists[] = {alternative->sections, alternative->nodes};
  GArray *all = g_array_new(FALSE, FALSE, sizeof(SlDamage));

  for (gsize i = 0; i < G_N_ELEMENTS(lists); i++)
    for (guint j = 0; j < lists[i]->len; j++)
      g_array_append_vals(all, &(SlDamage){lists[i]->pdata[j]}, 1);
  for (SlMethodId id = 0; id < sl_count_methods() && all->len > 0; id++)
    if (sl_method(id)->is_sum)
      add_damages(network, sl_method(id), &g_array_index(all, SlDamage, 0));
  return all;
}

SlCosts
sl_costs(SlNetwork *network, GArray *missing)
{
  const SlAlternative *alternative = sl_network_alternative(network);
  const SlPrices *prices = sl_project_of(&alternative->record)->prices;
  g_autoptr(GArray) damages = sl_damages(network);
  SlCosts costs = {.build = cost_to_build(alternative, missing)};

  costs.protection = cost_of_protection(network, prices, missing);
  for (guint i = 0; i < damages->len; i++) {
    const SlDamage *own = &g_array_index(damages, SlDamage, i);

    costs.damages_a_year += own->a_year;
    if (own->a_year != 0)
      costs.repairs_a_year += own->a_year * price_of_repair(prices, own->element, missing);
  }
  const double years = PRICE_OF(prices, life_years), interest = PRICE_OF(prices, interest_percent);
  costs.total_a_year =
      (costs.build + costs.protection) * sl_annuity_factor(interest, years) + costs.repairs_a_year;
  return costs;
}

char *
sl_missing_price_label(const SlMissingPrice *missing)
{
  if (missing->record->kind == SL_KIND_CABLE) {
    g_autofree char *name = sl_describe_name(NULL, missing->record);
    return g_strdup_printf(_("Price of cable %s"), name);
  }
  return g_strdup(_(missing->field->label));
}
