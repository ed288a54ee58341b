/* A location problem on the tree of paths, solved by a dynamic programme. A node gets nothing,
 * SPDs, or SPDs with an earth. The state is how many steps back the nearest earthed SPDs lie, and
 * the method says in which states each node is safe, with SPDs of its own and without. */
#include "study/plan/surges.h"

#include "model/copper-paths.h"
#include "risk/run.h"

enum { NONE_NEAR = SL_COVER_STATES - 1 };

typedef struct {
  const SlTrial *trial;
  const guint *picks;
  const SlPaths *paths;
  const SlCover *covers;            /* by step */
  double penalty;                   /* for a node that is not safe: more than any SPDs cost */
  double (*below)[SL_COVER_STATES]; /* by step and its children's state: their least cost */
} Placing;

typedef struct {
  guint option, next_state;
  double cost; /* with all that follows */
} Decision;

static Decision
decide(const Placing *placing, guint step, guint state)
{
  const SlTrial *trial = placing->trial;
  const guint node = placing->paths->steps[step].node->record.index;
  const guint slot = trial->choices->node_slots[node], now = placing->picks[slot];
  const guint options[] = {now, sl_trial_cheapest_spds(trial, node, FALSE),
                           sl_trial_cheapest_spds(trial, node, TRUE)};
  Decision best = {.cost = INFINITY};

  for (gsize i = 0; i < G_N_ELEMENTS(options); i++) {
    const gboolean is_earthed =
        sl_choices_option(trial->choices, slot, options[i])->earthing_ohm > 0;
    const guint next_state = is_earthed ? 0 : MIN(state + 1, NONE_NEAR);
    const SlCover *cover = &placing->covers[step];
    double cost = sl_trial_price(trial, slot, options[i]) + placing->below[step][next_state];

    if (options[i] < now)
      continue;
    if (options[i] == 0 && !(cover->without_spds >> state & 1))
      cost += placing->penalty;
    if (!(cover->with_spds >> state & 1))
      cost += placing->penalty;
    if (cost < best.cost)
      best = (Decision){options[i], next_state, cost};
  }
  return best;
}

static void
solve(const SlTrial *trial, const SlCover *covers, guint *picks)
{
  const SlPaths *paths = sl_network_paths(trial->assessment->network);
  g_autofree double(*below)[SL_COVER_STATES] = g_malloc0_n(paths->n_steps + 1, sizeof *below);
  g_autofree guint *states = g_new0(guint, paths->n_steps + 1); /* of each step's children */
  Placing placing = {trial, picks, paths, covers, 1, below};

  for (guint i = 0; i < trial->copy->nodes->len; i++) {
    const guint slot = trial->choices->node_slots[i];
    placing.penalty +=
        sl_trial_price(trial, slot, sl_choices_slot(trial->choices, slot)->n_options - 1);
  }
  for (guint step = paths->n_steps; step-- > 0;)
    for (guint state = 0; paths->steps[step].section && state < SL_COVER_STATES; state++)
      below[paths->steps[step].previous][state] += decide(&placing, step, state).cost;
  for (guint step = 0; step < paths->n_steps; step++) {
    const SlPathStep *own = &paths->steps[step];
    const Decision decision =
        decide(&placing, step, own->section ? states[own->previous] : NONE_NEAR);

    picks[trial->choices->node_slots[own->node->record.index]] = decision.option;
    states[step] = decision.next_state;
  }
}

/* Notes what a criterion leaves for the surges at its end. Where that is nothing, they get a
 * little, and the sections must make room for it. */
static void
allow(double target, const SlResult *surges, const SlCriterion *criterion, double *allowed)
{
  const double least_share = 0.02, limit = target * criterion->limit;
  const double others = criterion->value - surges->surge_risks[criterion->path];
  double *own = &allowed[criterion->subject->record.index];

  *own = fmin(*own, fmax(limit * (1 - 1e-9) - others, least_share * limit));
}

void
sl_place_spds(SlTrial *trial, double target, guint *picks)
{
  const SlAssessment *assessment = trial->assessment;
  const SlResult *surges = sl_assessment_surges(assessment);
  const SlProject *project = sl_project_of(&trial->copy->record);
  g_autofree double *allowed = g_new(double, trial->copy->nodes->len + 1);

  for (guint i = 0; i < trial->copy->nodes->len; i++)
    allowed[i] = INFINITY;
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const GArray *criteria = assessment->results[id] ? assessment->results[id]->criteria : NULL;

    for (guint i = 0; criteria && i < criteria->len; i++) {
      const SlCriterion *own = &g_array_index(criteria, SlCriterion, i);

      if (own->type->adds_surges || own->type->has_surges)
        allow(target, surges, own, allowed);
      if (own->type->is_met_by_spds && sl_trial_fails(trial, own) &&
          own->value >= target * own->limit)
        picks[trial->choices->node_slots[own->subject->record.index]] =
            sl_trial_cheapest_spds(trial, own->subject->record.index, FALSE);
    }
  }
  if (!surges || !surges->surge_risks || !surges->method->find_covers)
    return;

  SlRun run = {project, trial->copy, assessment->network, assessment};
  g_autofree SlCover *covers =
      surges->method->find_covers(&run, allowed, project->study->earthing_ohm);
  solve(trial, covers, picks);
  trial->effort += sl_trial_run_effort(trial);
}

void
sl_end_wires(const SlTrial *trial, guint *picks)
{
  const SlChoices *choices = trial->choices;

  for (guint i = 0; i < choices->base->nodes->len; i++) {
    const SlNode *node = choices->base->nodes->pdata[i];
    const SlJunction at = sl_network_junction(choices->network, node);
    guint n_wires = 0;

    for (guint j = 0; j < at.n; j++) {
      const guint slot = at.sections[j]->record.index;
      if (sl_choices_needs_spds(choices, slot, sl_picks_option(choices, picks, slot)))
        n_wires++;
    }
    if (n_wires == 1 && !node->spd && picks[choices->node_slots[i]] == 0)
      picks[choices->node_slots[i]] = sl_trial_cheapest_spds(trial, i, FALSE);
  }
}
