#include "study/plan/planner.h"

#include "model/describe.h"
#include "model/error.h"
#include "model/i18n.h"
#include "risk/summary.h"
#include "study/plan/memo.h"
#include "study/plan/partial.h"

enum { N_PURCHASES = 8, MOST_CURVE_STEPS = 12, LEAST_CURVE_STEPS = 4, CURVE_EFFORT = 15000 };

static gboolean
check_inputs(const SlAssessment *assessment, const SlStudy *study, GError **error)
{
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlResult *result = assessment->results[id];
    for (guint i = 0; result && i < result->criteria->len; i++) {
      if (g_array_index(result->criteria, SlCriterion, i).verdict != SL_INCOMPLETE)
        continue;

      g_autoptr(SlAssessment) explained = sl_assess_partly(
          sl_network_alternative(assessment->network), assessment->methods, SL_ASSESS_FINDINGS);
      g_autofree char *reason = sl_result_reason(explained->results[id], SL_PLAIN);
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
check_budget(const SlTrial *trial, double budget, GError **error)
{
  const SlChoices *choices = trial->choices;
  const SlProject *project = sl_project_of(&choices->base->record);
  g_autofree double *conversions = sl_trial_conversion_prices(trial);
  double least = INFINITY;

  for (guint slot = 0; slot < choices->slots->len; slot++)
    for (guint option = 1; option < sl_choices_slot(choices, slot)->n_options; option++)
      least = MIN(least, sl_choices_is_conversion(choices, slot, option)
                             ? conversions[slot]
                             : sl_trial_price(trial, slot, option));
  if (!(least > budget * (1 + 2e-12)))
    return TRUE;

  g_autofree char *money = sl_describe_money(project, budget),
                  *cheapest = sl_describe_money(project, least);
  g_set_error(error, SL_ERROR, SL_ERROR_INVALID,
              _("A budget of %s buys nothing: the cheapest measure costs %s."), money, cheapest);
  return FALSE;
}

static SlProposal *
proposal_new(const SlAssessment *before, const SlStudy *study)
{
  const SlResult *result = NULL;
  const SlCriterion *worst = sl_assessment_worst(before, &result);
  SlProposal *proposal = g_new(SlProposal, 1);

  *proposal = (SlProposal){.least_cost = NAN,
                           .budget = study->goal == SL_GOAL_BUDGET ? study->budget : NAN,
                           .margin_percent = study->margin_percent,
                           .margin_cost = NAN,
                           .curve = sl_candidates_new(),
                           .purchases = g_array_new(FALSE, FALSE, sizeof(SlPurchase)),
                           .method = result->method,
                           .before = {worst->type, NULL, worst->value, worst->limit,
                                      worst->damages_a_year, worst->verdict},
                           .is_one_sum = result->method->is_sum && result->criteria->len == 1,
                           .n_lines = sl_network_lines(before->network)->n};
  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    if (before->results[id] && before->results[id] != result &&
        before->results[id]->criteria->len > 0)
      proposal->is_one_sum = FALSE;
  return proposal;
}

/* Gives the trial's best plan, or a better one that splits a section, for the caller to unref. */
static SlCandidatePlan
take_best(const SlTrial *trial)
{
  SlCandidatePlan plan = {g_array_ref(trial->best.changes), trial->best.score};

  if (sl_project_of(&trial->choices->base->record)->study->partial_sections)
    sl_try_parts(trial, &plan);
  return plan;
}

/* Gives the plan's picks, for the caller to free. */
static guint *
find_plan(SlProposal *proposal, SlProgramme *programme, const SlOutcome *near)
{
  SlTrial *trial = programme->trial;
  const double target = 1 - proposal->margin_percent / 100;
  const gboolean may_split = sl_project_of(&trial->choices->base->record)->study->partial_sections;

  sl_trial_aim(trial, target, NAN);
  proposal->outcome = near ? sl_plan_cheapest(programme, near) : sl_plan_cheapest_once(programme);
  proposal->is_optimal = proposal->outcome.is_optimal;
  if (!isnan(proposal->budget)) {
    g_autofree guint *cheapest = sl_picks_copy(trial->choices, trial->best_picks);

    sl_trial_aim(trial, target, proposal->budget);
    proposal->is_optimal = sl_plan_within_budget(programme, cheapest);
    /* A plan that is enough would come first, so there must be none within the budget. */
    proposal->is_optimal &= trial->best.score.is_tolerable || proposal->outcome.is_optimal ||
                            proposal->outcome.bound > proposal->budget;
  }
  proposal->plan = take_best(trial);

  /* A part of a section is bounded only by the linear relaxation. */
  const gboolean is_whole = !may_split || proposal->plan.changes->len == 0;
  if (proposal->plan.score.is_tolerable || !isnan(proposal->budget))
    proposal->is_optimal &= is_whole;
  if (isnan(proposal->budget) && proposal->plan.score.is_tolerable)
    proposal->least_cost =
        MIN(is_whole ? proposal->outcome.bound : sl_programme_bound_on_parts(programme),
            proposal->plan.score.cost);
  if (proposal->is_optimal && !isnan(proposal->least_cost))
    proposal->least_cost = proposal->plan.score.cost;
  proposal->is_cut_short = !proposal->is_optimal && sl_deadline_has_passed(&trial->deadline);
  return sl_picks_copy(trial->choices, trial->best_picks);
}

static int
compare_candidates(const SlCandidatePlan *a, const SlCandidatePlan *b)
{
  return (a->score.cost > b->score.cost) - (a->score.cost < b->score.cost);
}

static void
add_to_curve(GArray *curve, const SlCandidatePlan *candidate)
{
  g_array_append_vals(curve, &(SlCandidatePlan){g_array_ref(candidate->changes), candidate->score},
                      1);
}

/* From nothing up to the plan, and on to three times its cost. Each point is safer than the last.
 */
static void
draw_curve(SlProposal *proposal, SlProgramme *programme, const guint *picks)
{
  SlTrial *trial = programme->trial;
  const SlPlanScore *own = &proposal->plan.score;
  const guint n_steps =
      (guint)CLAMP(CURVE_EFFORT / sl_trial_run_effort(trial), LEAST_CURVE_STEPS, MOST_CURVE_STEPS);
  g_autofree guint *none = sl_picks_new(trial->choices);
  g_autoptr(GArray) cheaper = sl_plan_further_sums(programme, none, own->cost, n_steps),
                    dearer = sl_plan_further_sums(programme, picks, 2 * own->cost, 2 * n_steps);
  const SlPlanScore bare = sl_trial_run(trial, none);
  double ratio = bare.ratio;

  add_to_curve(proposal->curve, &proposal->plan);
  if (own->cost > 0)
    add_to_curve(proposal->curve, &(SlCandidatePlan){trial->changes, bare});
  for (guint i = 0; i < cheaper->len + dearer->len; i++) {
    const gboolean is_cheaper = i < cheaper->len;
    const SlCandidatePlan *other = is_cheaper
                                       ? &g_array_index(cheaper, SlCandidatePlan, i)
                                       : &g_array_index(dearer, SlCandidatePlan, i - cheaper->len);

    if (!is_cheaper)
      ratio = MIN(ratio, own->ratio);
    if (other->score.ratio < ratio && (!is_cheaper || (other->score.cost < own->cost * (1 - 1e-9) &&
                                                       other->score.ratio > own->ratio))) {
      add_to_curve(proposal->curve, other);
      ratio = other->score.ratio;
    }
  }
  g_array_sort(proposal->curve, (GCompareFunc)compare_candidates);
}

static double
loss_avoided_for_the_money(const SlPlanScore *before, const SlPlanScore *after)
{
  return (before->loss - after->loss) / MAX(after->cost - before->cost, 1e-9);
}

/* A sum that makes the next a better buy, as by beginning a run, is joined to it. */
static void
keep_hull(GArray *plans, const SlPlanScore *start)
{
  for (guint i = 0; i + 1 < plans->len;) {
    const SlCandidatePlan *own = &g_array_index(plans, SlCandidatePlan, i);

    if (loss_avoided_for_the_money(i > 0 ? &own[-1].score : start, &own->score) * (1 + 1e-9) >=
        loss_avoided_for_the_money(&own->score, &own[1].score)) {
      i++;
    } else {
      g_array_remove_index(plans, i);
      i = i > 0 ? i - 1 : 0;
    }
  }
}

/* Each sum is about a quarter of the budget. */
static void
list_purchases(SlProposal *proposal, SlProgramme *programme, const guint *picks)
{
  SlTrial *trial = programme->trial;
  g_autofree guint *none = sl_picks_new(trial->choices);
  const double loss = sl_trial_run(trial, none).loss;
  const SlPlanScore score = sl_trial_run(trial, picks);
  g_autoptr(GArray) changes = g_array_ref(trial->changes);
  g_autoptr(GArray) plans =
      sl_plan_further_sums(programme, picks, N_PURCHASES * proposal->budget / 4, N_PURCHASES);

  keep_hull(plans, &score);
  g_array_unref(proposal->purchases);
  proposal->purchases =
      sl_purchases_new(trial->choices->base, loss, &(SlCandidatePlan){changes, score}, plans);
}

static double
cost_with_margin(SlProgramme *programme)
{
  sl_trial_aim(programme->trial, 1 - SL_ADVISED_MARGIN_PERCENT / 100.0, NAN);
  sl_plan_cheapest_once(programme);

  const SlCandidatePlan plan = take_best(programme->trial);
  g_array_unref(plan.changes);
  if (sl_deadline_has_passed(&programme->trial->deadline))
    return NAN;
  return plan.score.is_tolerable ? plan.score.cost : INFINITY;
}

static void
add_extras(SlProposal *proposal, SlProgramme *programme, const guint *picks, SlPlanExtras extras)
{
  SlProgress *progress = programme->trial->deadline.progress;

  if (!isnan(proposal->budget))
    list_purchases(proposal, programme, picks);
  if (extras & SL_PLAN_WITH_CURVE) {
    sl_progress_set(progress, 0.45);
    draw_curve(proposal, programme, picks);
    sl_progress_set(progress, 0.6);
  }
  if ((extras & SL_PLAN_WITH_MARGIN_COST) && isnan(proposal->budget) &&
      proposal->plan.score.is_tolerable && proposal->margin_percent < SL_ADVISED_MARGIN_PERCENT)
    proposal->margin_cost = cost_with_margin(programme);
}

static gboolean
is_all_locked(const SlAlternative *alternative)
{
  for (guint i = 0; i < alternative->sections->len; i++)
    if (!((const SlSection *)alternative->sections->pdata[i])->locked)
      return FALSE;
  return alternative->sections->len > 0;
}

static SlProposal *
propose(const SlAlternative *base, SlMethodSet methods, SlPlanExtras extras, const SlOutcome *near,
        SlProgress *progress, GError **error)
{
  const SlStudy *study = sl_project_of(&base->record)->study;
  const SlDeadline deadline = sl_deadline_in(study->time_limit_s, progress);
  g_autoptr(SlAssessment) before = sl_assess_partly(base, methods, SL_ASSESS_VALUES);
  if (!check_inputs(before, study, error))
    return NULL;

  g_autoptr(SlChoices) choices = sl_choices_new(base, methods, TRUE);
  g_autoptr(SlTrial) trial = sl_trial_new(choices, methods, deadline);
  g_autoptr(SlProposal) proposal = proposal_new(before, study);
  const gboolean has_choices = choices->options->len > choices->slots->len;
  if (has_choices && !check_budget(trial, proposal->budget, error))
    return NULL;

  g_autoptr(SlProgramme) programme = sl_programme_new(trial);
  g_autofree guint *picks = find_plan(proposal, programme, near);
  if (has_choices)
    add_extras(proposal, programme, picks, extras);
  else if (!near && !is_all_locked(base))
    proposal->ranking = sl_rank_measures(base, methods, &deadline);
  proposal->is_optimal &= !proposal->ranking || proposal->plan.score.is_tolerable;
  if (proposal->plan.changes->len == 0 && proposal->plan.score.is_tolerable && !near) {
    g_autoptr(SlAssessment) at_worst = sl_assess_partly(base, methods, SL_ASSESS_WORST_CASE);
    proposal->needs_answer = at_worst->verdict == SL_INCOMPLETE;
  }
  return sl_progress_goes_on(progress, error) ? g_steal_pointer(&proposal) : NULL;
}

SlProposal *
sl_find_protection(const SlAlternative *base, SlMethodSet methods, SlPlanExtras extras,
                   SlProgress *progress, GError **error)
{
  return propose(base, methods, extras, NULL, progress, error);
}

SlProposal *
sl_find_protection_near(const SlAlternative *base, SlMethodSet methods, const SlProposal *near,
                        SlProgress *progress, GError **error)
{
  return propose(base, methods, SL_PLAN_ALONE, near ? &near->outcome : &(SlOutcome){TRUE}, progress,
                 error);
}

void
sl_proposal_free(SlProposal *proposal)
{
  g_clear_pointer(&proposal->plan.changes, g_array_unref);
  g_clear_pointer(&proposal->ranking, g_array_unref);
  g_array_unref(proposal->curve);
  g_array_unref(proposal->purchases);
  g_free(proposal);
}
