/* How far the price of burying, the flash density and the soil may move before another design is
 * recommended. */
#include "model/i18n.h"
#include "study/recommendation.h"
#include "study/scaling.h"

/* Each input is doubled or halved this many times, and the change is then placed to within 1 %, or
 * to within 5 % where the plans are not proven. */
enum { N_STEPS = 4, N_HALVINGS = 7, N_ROUGH_HALVINGS = 4, NOTHING = -1 };

/* For the progress: each side of each input, and what comes before and after. */
enum { N_STAGES = 6 };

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
  int n_halvings;
  double *corrections; /* by design: what a rough plan's yearly total lies above the full one's */
} Search;

/* With a rough plan; NAN where none is enough. */
static double
total_of(const Search *search, guint index)
{
  const SlDesign *design = search->recommendation->designs->pdata[index];
  const SlAlternative *alternative = search->project->alternatives->pdata[index];
  g_autoptr(SlProposal) proposal =
      sl_find_protection_near(alternative, search->recommendation->methods, design->proposal,
                              search->deadline.progress, NULL);
  if (!proposal || !proposal->plan.score.is_tolerable)
    return NAN;

  g_autoptr(SlAlternative) planned = sl_plan_carry_out(alternative, proposal->plan.changes);
  g_autoptr(SlNetwork) network = sl_network_new(planned);
  return sl_costs(network, NULL).total_a_year;
}

/* The design that is recommended now stays so unless another is cheaper. */
static int
recommended_at(const Search *search, double factor)
{
  double least = INFINITY;
  int best = NOTHING;

  sl_scaling_set(search->scaling, factor);
  for (int i = 0; i < (int)search->recommendation->designs->len; i++) {
    const double total =
        (total_of(search, (guint)i) - search->corrections[i]) * (i == search->own ? 1 - 1e-9 : 1);

    if (total < least) {
      least = total;
      best = i;
    }
  }
  return best;
}

static SlTurn
find_turn(const Search *search, double step)
{
  const double entered = search->scaling->entered;
  double same = 1;

  for (int i = 0; i < N_STEPS && !sl_deadline_has_passed(&search->deadline); i++) {
    double turned = fmin(same * step, search->scaling->most / entered);
    int then = recommended_at(search, turned);

    for (int j = 0; then != search->own && j < search->n_halvings &&
                    !sl_deadline_has_passed(&search->deadline);
         j++) {
      const double middle = sqrt(same * turned);
      const int there = recommended_at(search, middle);

      if (there == search->own) {
        same = middle;
      } else {
        turned = middle;
        then = there;
      }
    }
    if (then != search->own)
      return (SlTurn){entered * turned, entered * same,
                      then == NOTHING ? NULL : search->recommendation->designs->pdata[then]};
    same = turned;
  }
  return (SlTurn){NAN, entered * same};
}

static void
add_by_planning_anew(GArray *all, const SlRecommendation *recommendation, SlProgress *progress)
{
  static const char *const inputs[] = {"storms", "soil"};
  const GPtrArray *designs = recommendation->designs;
  g_autoptr(SlProject) project = sl_project_copy(sl_document_project(recommendation->document));
  g_autofree double *corrections = g_new0(double, designs->len);
  Search search = {recommendation, project, .deadline = {0, progress}, .n_halvings = N_HALVINGS,
                   .corrections = corrections};

  for (guint i = 0; i < designs->len; i++) {
    const SlDesign *design = designs->pdata[i];
    const double more = total_of(&search, i) - design->costs.total_a_year;

    corrections[i] = isnan(more) ? 0 : more;
    if (design == recommendation->best)
      search.own = (int)i;
    if (design->proposal && !design->proposal->is_optimal)
      search.n_halvings = N_ROUGH_HALVINGS;
  }
  for (gsize i = 0; i < G_N_ELEMENTS(inputs); i++) {
    g_auto(SlScaling) scaling = sl_scaling_begin(project, inputs[i]);
    SlBreakEven found = {scaling.key, scaling.label, scaling.unit, scaling.entered};
    SlTurn *const turns[] = {&found.below, &found.above};

    search.scaling = &scaling;
    for (gsize side = 0; side < G_N_ELEMENTS(turns); side++) {
      sl_progress_set(progress, (double)(2 * i + side + 1) / N_STAGES);
      search.deadline = sl_deadline_in(project->study->time_limit_s / 2, progress);
      *turns[side] = find_turn(&search, side == 0 ? 0.5 : 2);
    }
    g_array_append_vals(all, &found, 1);
  }
}

GArray *
sl_find_break_evens(const SlRecommendation *recommendation, gboolean replans, SlProgress *progress)
{
  GArray *all = g_array_new(FALSE, FALSE, sizeof(SlBreakEven));
  if (!recommendation->best || recommendation->designs->len < 2)
    return all;

  const SlBreakEven by_price = by_price_of_burying(recommendation);
  g_array_append_vals(all, &by_price, !isnan(by_price.entered));
  if (replans)
    add_by_planning_anew(all, recommendation, progress);
  return all;
}
