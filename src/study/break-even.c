/* How far the price of burying, the flash density and the soil may move before another design is
 * recommended. */
#include "model/i18n.h"
#include "study/recommendation.h"
#include "study/scaling.h"

/* Each input is doubled or halved this many times, and the change is then placed to within 1 %. */
enum { N_STEPS = 4, N_HALVINGS = 7, NOTHING = -1 };

static double
buried_m(const SlDesign *design)
{
  const GPtrArray *sections = design->planned->alternative->sections;
  double length_m = 0;

  for (guint i = 0; i < sections->len; i++)
    if (((const SlSection *)sections->pdata[i])->installation == SL_BURIED)
      length_m += ((const SlSection *)sections->pdata[i])->length_m;
  return length_m;
}

/* No plan depends on this price, so each total is a straight line over it. */
static SlBreakEven
by_price_of_burying(const SlRecommendation *recommendation)
{
  const SlPrices *prices = sl_document_project(recommendation->document)->prices;
  const SlField *field = SL_FIELD_OF(prices, buried_per_m);
  const SlDesign *best = recommendation->best;
  const double annuity = sl_annuity_factor(prices->interest_percent, prices->life_years);
  SlBreakEven found = {field->key, _(field->label), field->unit,     prices->buried_per_m,
                       {NAN, 0},   {NAN, INFINITY}, prices->currency};

  for (guint i = 0; i < recommendation->designs->len; i++) {
    const SlDesign *other = recommendation->designs->pdata[i];
    const double more_m = buried_m(other) - buried_m(best);
    const double price =
        found.entered - (other->costs.total_a_year - best->costs.total_a_year) / (annuity * more_m);

    if (more_m > 1e-6 && price > 0 && !(price <= found.below.value))
      found.below = (SlTurn){price, price, other};
    if (more_m < -1e-6 && price > 0 && !(price >= found.above.value))
      found.above = (SlTurn){price, price, other};
  }
  return found;
}

typedef struct {
  const SlRecommendation *recommendation;
  SlProject *project;
  const SlScaling *scaling;
  SlDeadline deadline;
  int own; /* the index of the design that is recommended now */
} Search;

static int
recommended_at(const Search *search, double factor)
{
  guint index = 0;

  sl_scaling_set(search->scaling, factor);

  g_autoptr(SlRecommendation) there = sl_recommend(
      search->project->alternatives, search->recommendation->methods, search->deadline.progress);
  return there && g_ptr_array_find(there->designs, there->best, &index) ? (int)index : NOTHING;
}

static SlTurn
find_turn(const Search *search, double step)
{
  const double entered = search->scaling->entered;
  double same = 1;

  for (int i = 0; i < N_STEPS && !sl_deadline_has_passed(&search->deadline); i++) {
    double turned = same * step;
    int then = recommended_at(search, turned);

    for (int j = 0;
         then != search->own && j < N_HALVINGS && !sl_deadline_has_passed(&search->deadline); j++) {
      const double middle = sqrt(same * turned);
      const int there = recommended_at(search, middle);

      *(there == search->own ? &same : &turned) = middle;
      then = there == search->own ? then : there;
    }
    if (then != search->own)
      return (SlTurn){entered * turned, entered * same,
                      then == NOTHING ? NULL : search->recommendation->designs->pdata[then]};
    same = turned;
  }
  return (SlTurn){NAN, entered * same};
}

static SlBreakEven
by_planning_anew(const SlRecommendation *recommendation, const char *input, SlProgress *progress)
{
  g_autoptr(SlProject) project = sl_project_copy(sl_document_project(recommendation->document));
  g_auto(SlScaling) scaling = sl_scaling_begin(project, input);
  SlBreakEven found = {scaling.key, scaling.label, scaling.unit, scaling.entered};
  guint own = 0;

  g_ptr_array_find(recommendation->designs, recommendation->best, &own);

  Search search = {recommendation, project, &scaling,
                   sl_deadline_in(project->study->time_limit_s / 2, progress), (int)own};
  found.below = find_turn(&search, 0.5);
  search.deadline = sl_deadline_in(project->study->time_limit_s / 2, progress);
  found.above = find_turn(&search, 2);
  return found;
}

GArray *
sl_find_break_evens(const SlRecommendation *recommendation, gboolean replans, SlProgress *progress)
{
  GArray *all = g_array_new(FALSE, FALSE, sizeof(SlBreakEven));
  if (!recommendation->best || recommendation->designs->len < 2)
    return all;

  const SlBreakEven by_price = by_price_of_burying(recommendation);
  g_array_append_vals(all, &by_price, !isnan(by_price.entered));
  static const char *const inputs[] = {"storms", "soil"};
  for (gsize i = 0; replans && i < G_N_ELEMENTS(inputs); i++) {
    const SlBreakEven found = by_planning_anew(recommendation, inputs[i], progress);
    g_array_append_vals(all, &found, 1);
  }
  return all;
}
