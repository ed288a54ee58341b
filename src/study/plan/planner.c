#include "study/plan/planner.h"

#include "model/describe.h"
#include "model/error.h"
#include "model/i18n.h"
#include "model/number.h"
#include "risk/summary.h"
#include "study/plan/search.h"
#include "study/plan/sum.h"

typedef struct {
  SlProposal *proposal;
  const SlStudy *study;
  const SlAssessment *before;
  SlTrial *trial;
  gboolean has_budget, wants_curve;
  guint *seed;     /* the best plans for the sums, laid over each other */
  guint *bargains; /* for the one sum */
  double bound;    /* on the cost; with a budget, on the ratio */
} Planning;

static gboolean
check_inputs(const SlAssessment *assessment, const SlStudy *study, GError **error)
{
  for (SlMethodId id = 0; id < SL_N_METHODS; id++) {
    const SlResult *result = assessment->results[id];
    for (guint i = 0; result && i < result->criteria->len; i++) {
      if (g_array_index(result->criteria, SlCriterion, i).verdict != SL_INCOMPLETE)
        continue;
      g_autofree char *reason = sl_result_reason(result, SL_PLAIN);
      g_set_error(error, SL_ERROR, SL_ERROR_INVALID, _("%s lacks an input. %s"),
                  result->method->name, reason);
      return FALSE;
    }
  }
  if (assessment->verdict == SL_NOT_APPLICABLE)
    g_set_error_literal(
        error, SL_ERROR, SL_ERROR_INVALID,
        _("None of the chosen methods applies to this line, so there is no limit to meet."));
  else if (study->goal == SL_GOAL_BUDGET && isnan(study->budget))
    g_set_error_literal(error, SL_ERROR, SL_ERROR_INVALID, _("Enter the budget."));
  else
    return TRUE;
  return FALSE;
}

static gboolean
check_budget(SlTrial *trial, GError **error)
{
  const SlProject *project = sl_project_of(&trial->choices->base->record);
  const double least = sl_search_least_cost(trial);

  if (sl_trial_affords(trial, least))
    return TRUE;
  g_autofree char *budget = sl_describe_money(project, trial->budget),
                  *cheapest = sl_describe_money(project, least);
  g_set_error(error, SL_ERROR, SL_ERROR_INVALID,
              _("A budget of %s buys nothing: the cheapest measure costs %s."), budget, cheapest);
  return FALSE;
}

/* The curve runs to three times the plan's cost: dearer plans would squeeze it into a corner. */
static double
dearest_shown(const SlTrial *trial)
{
  const double cost = fmax(trial->best.standing.cost, trial->budget);
  return cost > 0 ? 3 * cost : INFINITY;
}

static void
trace_curve(const Planning *planning, const SlGroups *groups)
{
  enum { N_BUDGETS = 30 };
  const SlKnapsack problem = sl_groups_knapsack(groups);
  SlTrial *trial = planning->trial;
  double all = 0;

  for (guint group = 0; group < problem.n_groups; group++)
    all += problem.items[problem.firsts[group + 1] - 1].value;

  const double dearest = MIN(all, dearest_shown(trial));
  for (int i = 1; i <= N_BUDGETS && !sl_progress_is_cancelled(trial->deadline.progress); i++) {
    const SlDeadline at_once = sl_deadline_in(0, NULL);
    g_autofree guint *picks =
        sl_sum_plan(trial->choices, groups, dearest * i / N_BUDGETS, TRUE, &at_once).picks;
    sl_trial_run(trial, picks);
  }
}

/* For where the groups leave plans out: parts of sections, or long runs of structures. */
static double
hopeful_bound(const Planning *planning, const SlMethod *method, double limit)
{
  const SlTrial *trial = planning->trial;
  SlSectionTerms *terms = sl_terms_new(trial->choices, method, planning->study->partial_sections,
                                       trial->deadline.progress);
  if (!terms)
    return 0;

  g_autoptr(SlGroups) groups = sl_groups_new(trial->choices, terms, TRUE, &trial->deadline);
  sl_terms_free(terms, trial->choices);
  return sl_sum_relaxed_bound(groups, limit, planning->has_budget);
}

static void
plan_sum(Planning *planning, const SlResult *result)
{
  SlTrial *trial = planning->trial;
  const SlChoices *choices = trial->choices;
  const double tolerable = sl_result_worst(result, NULL)->limit,
               limit = planning->has_budget ? trial->budget : tolerable;
  SlSectionTerms *terms = sl_terms_new(choices, result->method, FALSE, trial->deadline.progress);
  if (!terms)
    return;

  g_autoptr(SlGroups) groups = sl_groups_new(choices, terms, FALSE, &trial->deadline);
  sl_terms_free(terms, choices);

  const SlSumPlan plan =
      sl_sum_plan(choices, groups, limit, planning->has_budget, &trial->deadline);
  const double bound = groups->is_exact && !planning->study->partial_sections
                           ? plan.bound
                           : hopeful_bound(planning, result->method, limit);
  planning->bound = MAX(planning->bound, planning->has_budget ? bound / tolerable : bound);
  for (guint slot = 0; slot < choices->slots->len; slot++)
    planning->seed[slot] = MAX(planning->seed[slot], plan.picks[slot]);
  sl_trial_run(trial, plan.picks);
  g_free(plan.picks);

  if (!groups->is_exact)
    sl_search_trim_best(trial);
  if (planning->proposal->is_one_sum && planning->study->partial_sections)
    planning->bargains = sl_sum_bargains(choices, groups, limit, planning->has_budget);
  if (planning->proposal->is_one_sum && planning->wants_curve)
    trace_curve(planning, groups);
}

static gboolean
meets_bound(const Planning *planning, const SlStanding *standing)
{
  const double margin = 1 + SL_KNAPSACK_TOLERANCE;

  if (planning->has_budget)
    return planning->proposal->is_one_sum && standing->ratio <= planning->bound * margin;
  if (!standing->is_tolerable)
    return planning->proposal->is_one_sum && isinf(planning->bound);
  return standing->cost <= planning->bound * margin;
}

static void
search(Planning *planning)
{
  SlTrial *trial = planning->trial;
  SlProposal *proposal = planning->proposal;
  const gboolean is_partial = planning->study->partial_sections;
  gboolean has_tried_all = FALSE;

  for (SlMethodId id = 0; id < SL_N_METHODS; id++) {
    const SlResult *result = planning->before->results[id];
    if (result && result->method->is_sum && result->criteria->len > 0 &&
        (proposal->is_one_sum || (result->verdict == SL_EXCEEDED && !planning->has_budget)))
      plan_sum(planning, result);
  }
  if (!proposal->is_one_sum && !meets_bound(planning, &trial->best.standing)) {
    /* Parts of sections get the last quarter of the time. */
    const SlDeadline whole = trial->deadline;
    trial->deadline.end -= is_partial ? (whole.end - whole.start) / 4 : 0;
    has_tried_all = sl_search(trial, planning->seed) && !is_partial;
    trial->deadline = whole;
  }

  proposal->plan =
      (SlOffer){sl_picks_changes(trial->choices, trial->best.picks), trial->best.standing};
  if (planning->bargains)
    sl_try_parts(trial, planning->bargains, &proposal->plan);
  if (is_partial && trial->best.standing.is_tolerable && !planning->has_budget)
    sl_try_parts(trial, trial->best.picks, &proposal->plan);
  for (guint i = 0; is_partial && planning->has_budget && i < trial->efficient->len; i++) {
    const SlTried *dearer = &g_array_index(trial->efficient, SlTried, i);
    if (!proposal->is_one_sum && !sl_trial_affords(trial, dearer->standing.cost) &&
        sl_trial_affords(trial, dearer[-1].standing.cost))
      sl_try_parts(trial, dearer->picks, &proposal->plan);
  }
  proposal->is_optimal = has_tried_all || meets_bound(planning, &proposal->plan.standing);
}

static void
conclude(const Planning *planning)
{
  SlProposal *proposal = planning->proposal;
  const SlStanding *standing = &proposal->plan.standing;

  if (planning->has_budget && (proposal->is_optimal || proposal->is_one_sum))
    proposal->least_ratio =
        proposal->is_optimal ? standing->ratio : MIN(planning->bound, standing->ratio);
  if (planning->has_budget || !standing->is_tolerable)
    return;
  proposal->least_cost =
      proposal->is_optimal ? standing->cost : MIN(planning->bound, standing->cost);
  if (proposal->least_cost == 0 && !proposal->is_optimal && !planning->study->partial_sections)
    proposal->least_cost = sl_search_least_cost(planning->trial);
}

static void
clear_offer(SlOffer *offer)
{
  g_array_unref(offer->changes);
}

static int
compare_offers(const SlOffer *a, const SlOffer *b)
{
  return (a->standing.cost > b->standing.cost) - (a->standing.cost < b->standing.cost);
}

static void
list_curve(const SlTrial *trial, SlProposal *proposal)
{
  const SlStanding *plan = &proposal->plan.standing;

  for (guint i = 0; i < trial->efficient->len; i++) {
    const SlTried *tried = &g_array_index(trial->efficient, SlTried, i);
    const gboolean is_beaten = tried->standing.cost >= plan->cost * (1 - 1e-9) &&
                               tried->standing.ratio >= plan->ratio * (1 - 1e-9);
    if (!is_beaten && isfinite(tried->standing.ratio) &&
        tried->standing.cost <= dearest_shown(trial) * (1 + 1e-9))
      g_array_append_vals(
          proposal->curve,
          &(SlOffer){sl_picks_changes(trial->choices, tried->picks), tried->standing}, 1);
  }
  g_array_append_vals(proposal->curve, &(SlOffer){g_array_ref(proposal->plan.changes), *plan}, 1);
  g_array_sort(proposal->curve, (GCompareFunc)compare_offers);
}

static SlProposal *
proposal_new(const SlAssessment *before, double budget)
{
  const SlResult *result = NULL;
  const SlCriterion *worst = sl_assessment_worst(before, &result);
  SlProposal *proposal = g_new(SlProposal, 1);

  *proposal = (SlProposal){.least_cost = NAN,
                           .least_ratio = NAN,
                           .budget = budget,
                           .curve = g_array_new(FALSE, FALSE, sizeof(SlOffer)),
                           .method = result->method,
                           .before = *worst,
                           .is_one_sum = result->method->is_sum};
  proposal->before.subject = NULL;
  g_array_set_clear_func(proposal->curve, (GDestroyNotify)clear_offer);
  for (SlMethodId id = 0; id < SL_N_METHODS; id++)
    if (before->results[id] && before->results[id] != result &&
        before->results[id]->criteria->len > 0)
      proposal->is_one_sum = FALSE;
  return proposal;
}

SlProposal *
sl_find_protection(const SlAlternative *base, SlMethodSet methods, gboolean wants_curve,
                   SlProgress *progress, GError **error)
{
  const SlStudy *study = sl_project_of(&base->record)->study;
  const SlDeadline deadline = sl_deadline_in(study->time_limit_s, progress);
  g_autoptr(SlAssessment) before = sl_assess(base, methods);
  if (!check_inputs(before, study, error))
    return NULL;

  const gboolean has_budget = study->goal == SL_GOAL_BUDGET;
  g_autoptr(SlProposal) proposal = proposal_new(before, has_budget ? study->budget : NAN);
  g_autoptr(SlChoices) choices = sl_choices_new(base, methods, TRUE);
  g_autoptr(SlTrial) trial = sl_trial_new(choices, methods, proposal->budget, deadline);
  g_autofree guint *seed = sl_picks_new(choices);
  Planning planning = {proposal, study, before, trial, has_budget, wants_curve, seed};
  const SlStanding as_it_is = sl_trial_run(trial, seed);
  const gboolean has_offers = choices->options->len > choices->slots->len;

  if (has_offers && has_budget && !check_budget(trial, error))
    return NULL;
  if (has_offers && (as_it_is.score > 0 || (wants_curve && proposal->is_one_sum))) {
    search(&planning);
  } else {
    proposal->plan = (SlOffer){sl_picks_changes(choices, seed), as_it_is};
    proposal->is_optimal = as_it_is.is_tolerable;
  }
  if (!has_offers)
    proposal->ranking = sl_rank_measures(base, methods, &deadline);
  conclude(&planning);
  if (wants_curve && has_offers)
    list_curve(trial, proposal);
  g_free(planning.bargains);
  return sl_progress_goes_on(progress, error) ? g_steal_pointer(&proposal) : NULL;
}

void
sl_proposal_free(SlProposal *proposal)
{
  g_clear_pointer(&proposal->plan.changes, g_array_unref);
  g_clear_pointer(&proposal->ranking, g_array_unref);
  g_array_unref(proposal->curve);
  g_free(proposal);
}

const char *
sl_proposal_heading(const SlProposal *proposal)
{
  if (proposal->plan.standing.is_tolerable && proposal->plan.changes->len == 0)
    return _("No protection is needed");
  if (proposal->ranking)
    return _("No measure has a price");
  if (!isnan(proposal->budget))
    return proposal->is_optimal ? _("Lowest risk for the budget") : _("Best found for the budget");
  if (!proposal->plan.standing.is_tolerable)
    return proposal->is_optimal ? _("Nothing on offer is enough")
                                : _("No plan was found that is enough");
  return proposal->is_optimal ? _("Cheapest plan") : _("Best plan found");
}

char *
sl_proposal_words(const SlProposal *proposal, const SlProject *project)
{
  g_autofree char *money = sl_describe_money(
      project, isnan(proposal->budget) ? floor(proposal->least_cost) : proposal->budget);

  if (proposal->plan.standing.is_tolerable && proposal->plan.changes->len == 0)
    return g_strdup(_("The line is tolerable as it stands."));
  if (proposal->ranking)
    return g_strdup(_("Enter the price of a measure that may be used, and the search will offer "
                      "it. Until then, single measures are ranked by the risk that they remove."));
  if (!isnan(proposal->budget) && proposal->is_optimal)
    return g_strdup_printf(_("Proven: no plan within %s does better."), money);
  if (!isnan(proposal->least_ratio))
    return g_strdup_printf(_("Not proven to be the best. No plan within %s gets below %s."), money,
                           sl_number_result(proposal->least_ratio * proposal->before.limit).text);
  if (!isnan(proposal->budget))
    return g_strdup_printf(_("Not proven to be the best within %s."), money);
  if (!proposal->plan.standing.is_tolerable)
    return g_strdup(_("This is the nearest plan."));
  if (proposal->is_optimal)
    return g_strdup(_("Proven: no cheaper plan is enough."));
  return g_strdup_printf(
      _("Not proven to be the cheapest. No plan that is enough costs less than %s."), money);
}
