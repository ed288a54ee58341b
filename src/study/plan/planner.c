#include "study/plan/planner.h"

#include "model/describe.h"
#include "model/error.h"
#include "model/i18n.h"
#include "model/number.h"
#include "risk/summary.h"
#include "study/plan/campaign.h"

static gboolean
check_inputs(const SlAssessment *assessment, const SlStudy *study, GError **error)
{
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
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
  const double least = sl_trial_least_cost(trial);

  if (sl_trial_affords(trial, least))
    return TRUE;
  g_autofree char *budget = sl_describe_money(project, trial->budget),
                  *cheapest = sl_describe_money(project, least);
  g_set_error(error, SL_ERROR, SL_ERROR_INVALID,
              _("A budget of %s buys nothing: the cheapest measure costs %s."), budget, cheapest);
  return FALSE;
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

static void
conclude(SlProposal *proposal, const SlOutcome *outcome, gboolean has_curve)
{
  const SlPlanScore *score = &outcome->plan.score;

  proposal->plan = (SlCandidatePlan){g_array_ref(outcome->plan.changes), *score};
  proposal->curve = has_curve ? g_array_ref(outcome->curve) : sl_curve_new();
  proposal->is_optimal = outcome->is_optimal && (score->is_tolerable || !proposal->ranking);
  if (isnan(proposal->budget) && score->is_tolerable)
    proposal->least_cost = proposal->is_optimal ? score->cost : MIN(outcome->bound, score->cost);
  else if (!isnan(proposal->budget) && proposal->is_optimal)
    proposal->least_ratio = score->ratio;
  else if (!isnan(proposal->budget) && proposal->is_one_sum && outcome->bound > 0)
    proposal->least_ratio = MIN(outcome->bound, score->ratio);
}

SlProposal *
sl_find_protection(const SlAlternative *base, SlMethodSet methods, gboolean wants_curve,
                   SlProgress *progress, GError **error)
{
  const SlStudy *study = sl_project_of(&base->record)->study;
  const SlTask task = {base,        NULL,
                       methods,     study->goal == SL_GOAL_BUDGET ? study->budget : NAN,
                       wants_curve, sl_deadline_in(study->time_limit_s, progress)};
  g_autoptr(SlAssessment) before = sl_assess_partly(base, methods, SL_ASSESS_FINDINGS);
  if (!check_inputs(before, study, error))
    return NULL;

  g_autoptr(SlChoices) choices = sl_choices_new(base, methods, TRUE, NULL);
  const gboolean has_choices = choices->options->len > choices->slots->len;
  const gboolean is_network = has_choices && sl_network_lines(before->network)->n > 1;
  g_autoptr(SlTrial) trial = is_network || !isnan(task.budget)
                                 ? sl_trial_new(choices, methods, task.budget, task.deadline)
                                 : NULL;
  if (trial && has_choices && !isnan(task.budget) && !check_budget(trial, error))
    return NULL;

  g_autoptr(SlProposal) proposal = proposal_new(before, task.budget);
  g_autoptr(SlOutcome) outcome =
      is_network ? sl_campaign_plan(&task, before, trial) : sl_task_solve(&task);
  if (!has_choices)
    proposal->ranking = sl_rank_measures(base, methods, &task.deadline);
  conclude(proposal, outcome, wants_curve && has_choices);

  g_autoptr(SlPlanned) planned = sl_planned_new(base, proposal->plan.changes, methods);
  proposal->needs_answer = proposal->plan.changes->len == 0 && sl_planned_rests_on(planned) != 0 &&
                           sl_planned_is_enough(planned);
  sl_changes_add_earths(proposal->plan.changes, planned->assessment);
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
  if (proposal->needs_answer)
    return _("It needs an answer, not protection");
  if (proposal->plan.score.is_tolerable && proposal->plan.changes->len == 0)
    return _("No protection is needed");
  if (proposal->ranking)
    return _("No measure has a price");
  if (!isnan(proposal->budget))
    return proposal->is_optimal ? _("Lowest risk for the budget") : _("Best found for the budget");
  if (!proposal->plan.score.is_tolerable)
    return proposal->is_optimal ? _("Nothing on offer is enough")
                                : _("No plan was found that is enough");
  return proposal->is_optimal ? _("Cheapest plan") : _("Best plan found");
}

char *
sl_proposal_words(const SlProposal *proposal, const SlProject *project)
{
  g_autofree char *money = sl_describe_money(
      project, isnan(proposal->budget) ? floor(proposal->least_cost) : proposal->budget);

  if (proposal->needs_answer)
    return g_strdup(_("No limit is exceeded at the assumed inputs."));
  if (proposal->plan.score.is_tolerable && proposal->plan.changes->len == 0)
    return g_strdup(proposal->n_lines > 1 ? _("Every line is tolerable as it stands.")
                                          : _("The line is tolerable as it stands."));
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
  if (!proposal->plan.score.is_tolerable)
    return g_strdup(_("This is the nearest plan."));
  if (proposal->is_optimal)
    return g_strdup(_("Proven: no cheaper plan is enough."));
  return g_strdup_printf(
      _("Not proven to be the cheapest. No plan that is enough costs less than %s."), money);
}
