/* Branch and bound over a short line. The tables, which are optimistic, rule out most plans, and
 * the engine judges the rest. */
#include "model/runs.h"
#include "study/plan/goal.h"
#include "study/plan/intake.h"

enum {
  MOST_SECTIONS = 24,
  MOST_STRUCTURES = 24,
  MOST_WORK = 300000,
  WORK_OF_A_PLAN = 30,
  N_VIEWS = 6
};

/* A plan that is to be as good as the best has no more cost and no more risk than the goal allows,
 * and so no more of any weighted sum of the two. Each view is one such sum. */
typedef struct {
  double in[N_VIEWS];
} Values;

typedef struct {
  const SlSumGoal *goal;
  SlTerms weights[N_VIEWS];
  Values *options; /* as SlChoices.options, with their shares of the structures */
  Values *rest;    /* by section: the least that it and all after it add */
  guint *picks;
  gint64 work_left;
} Search;

static Values
plus(Values a, Values b)
{
  for (int view = 0; view < N_VIEWS; view++)
    a.in[view] += b.in[view];
  return a;
}

static Values
least_of(Values a, Values b)
{
  for (int view = 0; view < N_VIEWS; view++)
    a.in[view] = MIN(a.in[view], b.in[view]);
  return a;
}

static Values
values_of(const Search *search, SlTerms terms)
{
  Values values;

  for (int view = 0; view < N_VIEWS; view++)
    values.in[view] = sl_terms_weigh(terms, search->weights[view]);
  return values;
}

static gboolean
is_promising(Search *search, Values values)
{
  const SlSumGoal *goal = search->goal;
  const SlPlanScore *best = &goal->trial->best.score;
  const SlTerms most = sl_goal_has_budget(goal)
                           ? (SlTerms){goal->trial->budget, best->ratio * goal->limit}
                           : (SlTerms){best->is_tolerable ? best->cost : 1e300, goal->limit};

  for (int view = 0; view < N_VIEWS; view++)
    if (values.in[view] > sl_terms_weigh(most, search->weights[view]) * (1 + 1e-9))
      return FALSE;
  return --search->work_left > 0;
}

/* @rest holds, by structure, the least that it and all after it add. */
static void
try_fittings(Search *search, guint index, Values sum, const Values *rest)
{
  const SlSumTerms *terms = search->goal->terms;

  if (!is_promising(search, plus(sum, rest[index])))
    return;
  if (index == terms->intakes->len) {
    search->work_left -= WORK_OF_A_PLAN;
    if (sl_deadline_has_passed(&search->goal->trial->deadline))
      search->work_left = 0;
    sl_trial_run(search->goal->trial, search->picks);
    return;
  }

  const SlIntake *intake = terms->intakes->pdata[index];
  for (guint fitting = 0; fitting < intake->n_fittings; fitting++) {
    sl_pick_fitting(terms->choices, intake->node, fitting, search->picks);
    try_fittings(
        search, index + 1,
        plus(sum, values_of(search, sl_intake_terms(terms, intake, search->picks, fitting, TRUE))),
        rest);
  }
  sl_pick_fitting(terms->choices, intake->node, 0, search->picks);
}

/* With all the sections chosen, their runs are known, and so are the builds near each structure. */
static void
try_structures(Search *search)
{
  const SlSumTerms *terms = search->goal->terms;
  SlTrial *trial = search->goal->trial;
  Values rest[MOST_STRUCTURES + 1] = {0};
  SlTerms sum = {sl_trial_set(trial, search->picks)};

  search->work_left -= WORK_OF_A_PLAN / 4;
  for (guint i = 0; i < trial->copy->sections->len; i++)
    sum.risk += sl_terms_risk_in_run(
        terms, i, search->picks[i],
        sl_network_protected_run(trial->network, trial->copy->sections->pdata[i]));
  for (guint i = terms->intakes->len; i-- > 0;) {
    const SlIntake *intake = terms->intakes->pdata[i];
    for (guint fitting = 0; fitting < intake->n_fittings; fitting++) {
      const Values own =
          plus(rest[i + 1],
               values_of(search, sl_intake_terms(terms, intake, search->picks, fitting, TRUE)));
      rest[i] = fitting == 0 ? own : least_of(rest[i], own);
    }
  }
  try_fittings(search, 0, values_of(search, sum), rest);
}

static void
try_sections(Search *search, guint index, Values sum)
{
  const SlSumTerms *terms = search->goal->terms;

  if (!is_promising(search, plus(sum, search->rest[index])))
    return;
  if (index == terms->choices->base->sections->len) {
    try_structures(search);
    return;
  }

  const SlSlot *slot = sl_choices_slot(terms->choices, index);
  for (guint option = 0; option < slot->n_options; option++) {
    search->picks[index] = option;
    if (!terms->sections[index].options[option].is_barred &&
        sl_picks_option(terms->choices, search->picks, index) == option)
      try_sections(search, index + 1, plus(sum, search->options[slot->first + option]));
  }
}

static void
weigh_options(Search *search, int view)
{
  SlSumTerms *terms = search->goal->terms;

  sl_intakes_apportion(terms, search->weights[view], TRUE);
  for (guint i = terms->choices->base->sections->len; i-- > 0;) {
    const SlSlot *slot = sl_choices_slot(terms->choices, i);
    double least = INFINITY;

    for (guint j = 0; j < slot->n_options; j++) {
      const SlOptionTerms *option = &terms->sections[i].options[j];
      const SlTerms charge = terms->sections[i].charges[option->build];
      const double value = sl_terms_weigh(
          (SlTerms){option->cost + charge.cost, option->risk + charge.risk}, search->weights[view]);

      search->options[slot->first + j].in[view] = value;
      least = option->is_barred ? least : MIN(least, value);
    }
    search->rest[i].in[view] = least + search->rest[i + 1].in[view];
  }
}

gboolean
sl_goal_exhaust(const SlSumGoal *goal)
{
  const SlChoices *choices = goal->terms->choices;
  const double rate = goal->rate;

  if (choices->base->sections->len > MOST_SECTIONS || goal->terms->intakes->len > MOST_STRUCTURES)
    return FALSE;

  g_autofree Values *options = g_new0(Values, choices->options->len),
                    *rest = g_new0(Values, choices->base->sections->len + 1);
  g_autofree guint *picks = sl_picks_new(choices);
  Search search = {
      goal,    {{1, 0}, {1, rate / 3}, {1, rate}, {1, rate * 1.5}, {1, rate * 4}, {0, 1}},
      options, rest,
      picks,   MOST_WORK};

  for (int view = 0; view < N_VIEWS; view++)
    weigh_options(&search, view);
  try_sections(&search, 0, (Values){0});
  return search.work_left > 0 && !sl_choices_are_open_ended(choices);
}
