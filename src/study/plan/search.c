/* Local search. A move gives one slot another option. On a large network, moves that lie far apart
 * are tried in one assessment, and each limit that is then missed takes back the nearest move on
 * its way. */
#include "study/plan/search.h"

#include "model/runs.h"
#include "risk/measures.h"
#include "study/plan/surges.h"

typedef struct {
  guint slot, from, to;
  guint node;  /* the index of its node, or of its section's far end */
  guint batch; /* moves that have the same are tried together */
  double saving;
} Move;

typedef struct {
  SlProgramme *programme;
  SlTrial *trial;
  const SlChoices *choices;
  const SlTree *tree;
  guint *picks;
  SlPlanScore score;
  double *excess; /* as in SlTrial, of those picks */
  double *runs_m; /* by section index: the length of its protected run, with those picks */
  guint n_places; /* in that */
} Search;

static void
settle(Search *search, SlPlanScore score)
{
  search->score = score;
  memcpy(search->excess, search->trial->excess, sizeof(double) * search->n_places);
  for (guint i = 0; i < search->trial->copy->sections->len; i++)
    search->runs_m[i] = sl_network_protected_run(search->trial->assessment->network,
                                                 search->trial->copy->sections->pdata[i]);
  sl_programme_measure(search->programme);
}

static Search
search_begin(SlProgramme *programme)
{
  SlTrial *trial = programme->trial;
  const SlChoices *choices = trial->choices;
  const guint n_places = choices->base->nodes->len + sl_network_lines(choices->network)->n;
  Search search = {programme,
                   trial,
                   choices,
                   sl_network_tree(choices->network),
                   sl_picks_copy(choices, trial->best_picks),
                   .excess = g_new0(double, n_places + 1),
                   .runs_m = g_new0(double, choices->base->sections->len + 1),
                   .n_places = n_places};

  settle(&search, sl_trial_run(trial, search.picks));
  return search;
}

static void
search_clear(Search *search)
{
  g_free(search->picks);
  g_free(search->excess);
  g_free(search->runs_m);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, search_clear)

static const SlNode *
node_of_slot(const Search *search, guint slot)
{
  const SlRecord *element = sl_choices_slot(search->choices, slot)->element;
  const SlSection *section = (const SlSection *)element;

  if (element->kind == SL_KIND_NODE)
    return (const SlNode *)element;
  return sl_section_other_end(section, sl_network_near_end(search->choices->network, section));
}

/* By node index, for the caller to free: whether a criterion fails there. With @with_ways, also the
 * nodes on the way to such a node, and all those of a line that fails as a whole. */
static guint8 *
mark_failures(const Search *search, gboolean with_ways)
{
  const SlLines *lines = sl_network_lines(search->choices->network);
  const guint n_nodes = search->tree->n_nodes;
  guint8 *marks = g_new0(guint8, n_nodes + 1);

  for (guint i = 0; i < n_nodes; i++)
    marks[i] = search->excess[i] > 0;
  for (guint i = 0; with_ways && i < lines->n; i++)
    for (guint j = 0; search->excess[n_nodes + i] > 0 && j < lines->all[i].n_nodes; j++)
      marks[lines->all[i].nodes[j]->record.index] = TRUE;
  for (guint i = n_nodes; with_ways && i-- > 0;) {
    const SlNode *node = search->tree->order[i], *parent = sl_tree_parent(search->tree, node);
    if (parent)
      marks[parent->record.index] |= marks[node->record.index];
  }
  return marks;
}

typedef enum { AT_FAILURES, NODES_ON_WAYS, SECTIONS_ON_WAYS, FIBRE_ON_WAYS, N_STAGES } Stage;

static void
strengthen(const Search *search, Stage stage, guint *picks)
{
  const SlChoices *choices = search->choices;
  const guint n_sections = choices->base->sections->len;
  g_autofree guint8 *marks = mark_failures(search, stage != AT_FAILURES);

  for (guint slot = 0; slot < choices->slots->len; slot++) {
    const guint leader = slot < n_sections ? choices->leaders[slot] : SL_NO_SLOT;

    if (!marks[node_of_slot(search, slot)->record.index])
      continue;
    if (slot >= n_sections)
      picks[slot] = sl_choices_slot(choices, slot)->n_options - 1;
    else if (stage == SECTIONS_ON_WAYS)
      picks[slot] = sl_programme_strongest(search->programme, slot);
    else if (stage == FIBRE_ON_WAYS && leader != SL_NO_SLOT)
      picks[leader] = sl_choices_slot(choices, leader)->n_options - 1;
  }
  sl_end_wires(search->trial, picks);
}

void
sl_search_repair(SlProgramme *programme)
{
  for (Stage stage = 0; stage < N_STAGES && !programme->trial->best.score.is_tolerable; stage++) {
    g_auto(Search) search = search_begin(programme);

    strengthen(&search, stage, search.picks);
    sl_trial_run(search.trial, search.picks);
  }
}

/* How many runs a section adds to the plan with @option: 1 if it touches none of its kind. */
static int
runs_added(const Search *search, guint slot, guint option)
{
  const SlChoices *choices = search->choices;
  const SlSection *section = choices->base->sections->pdata[slot];
  const int kind = sl_change_kind_of_run(sl_choices_option(choices, slot, option));
  int n_runs = 1;

  for (int side = 0; side < 2; side++) {
    const SlJunction at = sl_network_junction(choices->network, sl_section_end(section, side));
    gboolean touches = FALSE;

    for (guint i = 0; i < at.n && !touches; i++) {
      const guint other = at.sections[i]->record.index;
      touches =
          other != slot &&
          kind == sl_change_kind_of_run(sl_choices_option(choices, other, search->picks[other]));
    }
    if (touches)
      n_runs--;
  }
  return option > 0 ? n_runs : 0;
}

/* Whether dropping the section would leave a rest of its run that is too short for full credit. */
static gboolean
cuts_run_short(const Search *search, const Move *move)
{
  const SlSection *section = search->choices->base->sections->pdata[move->slot];
  const double run_m = search->runs_m[move->slot],
               needed_m = sl_term_protection_length(NULL, section).value;
  const double rest_m = run_m - section->length_m;

  return move->to == 0 && run_m >= needed_m && rest_m > 0 && rest_m < needed_m * (1 - SL_ROUNDING);
}

/* A short span may leave its run at an end, or join the next run, but makes no new one. */
static gboolean
is_worth_trying(const Search *search, const Move *move)
{
  if (search->picks[move->slot] != move->from)
    return FALSE;
  if (move->slot >= search->choices->base->sections->len)
    return TRUE;
  return sl_programme_has_room(search->programme, move->slot, move->from, move->to) &&
         !cuts_run_short(search, move) &&
         (!sl_section_is_short_span(search->choices->base->sections->pdata[move->slot]) ||
          runs_added(search, move->slot, move->to) <= runs_added(search, move->slot, move->from));
}

static int
compare_moves(const Move *a, const Move *b)
{
  if (a->batch != b->batch)
    return a->batch < b->batch ? -1 : 1;
  return (a->saving < b->saving) - (a->saving > b->saving);
}

/* The greatest savings first, or from the far end of the route among equals. */
static GArray *
list_moves(const Search *search, guint kept)
{
  const SlChoices *choices = search->choices;
  GArray *moves = g_array_new(FALSE, FALSE, sizeof(Move));

  for (guint slot = choices->slots->len; slot-- > 0;) {
    const guint from = sl_picks_option(choices, search->picks, slot);

    if (from == 0 || slot == kept || sl_choices_is_conversion(choices, slot, from))
      continue;
    for (guint to = 0; to < sl_choices_slot(choices, slot)->n_options; to++) {
      const Move move = {slot, from, to, node_of_slot(search, slot)->record.index,
                         .saving = sl_trial_price(search->trial, slot, from) -
                                   sl_trial_price(search->trial, slot, to)};

      if ((to == 0 || move.saving > 0) && !sl_choices_is_conversion(choices, slot, to) &&
          is_worth_trying(search, &move))
        g_array_append_vals(moves, &move, 1);
    }
  }
  g_array_sort(moves, (GCompareFunc)compare_moves);
  return moves;
}

/* With enough batches each move has its own. Otherwise a batch holds at most one move of a node,
 * and nodes whose heights in the tree differ by a multiple of a period. All leaves have the height
 * 0. */
static void
form_batches(const Search *search, GArray *moves, guint64 most_batches)
{
  const SlTree *tree = search->tree;
  g_autofree guint *heights = g_new0(guint, tree->n_nodes + 1),
                   *turns = g_new0(guint, tree->n_nodes + 1);
  const guint period = (guint)CLAMP(most_batches / 8, 4, 1000);

  for (guint i = tree->n_nodes; i-- > 0;) {
    const SlNode *node = tree->order[i], *parent = sl_tree_parent(tree, node);
    if (parent)
      heights[parent->record.index] =
          MAX(heights[parent->record.index], heights[node->record.index] + 1);
  }
  for (guint i = 0; i < moves->len; i++) {
    Move *move = &g_array_index(moves, Move, i);
    const guint height = heights[move->node];

    if (moves->len <= most_batches)
      move->batch = i;
    else
      move->batch = turns[move->node]++ * (period + 1) + (height > 0 ? height % period : period);
  }
  g_array_sort(moves, (GCompareFunc)compare_moves);
}

static gboolean
has_worsened(const Search *search, guint place)
{
  return search->trial->excess[place] > search->excess[place] * (1 + 1e-12);
}

/* Takes back the nearest move on the way to each node that has worsened, and gives how many are
 * left of @batch. If that is no way out, all are taken back. */
static guint
take_back(Search *search, Move *batch, guint n)
{
  const SlTree *tree = search->tree;
  g_autofree guint8 *has_move = g_new0(guint8, tree->n_nodes + 1),
                    *is_cause = g_new0(guint8, tree->n_nodes + 1);
  guint n_left = 0;

  for (guint i = 0; i < n; i++)
    has_move[batch[i].node] = TRUE;
  for (guint i = tree->n_nodes; i-- > 0;) {
    const SlNode *node = tree->order[i], *parent = sl_tree_parent(tree, node);

    is_cause[node->record.index] |= (guint8)has_worsened(search, node->record.index);
    if (parent && !has_move[node->record.index])
      is_cause[parent->record.index] |= is_cause[node->record.index];
  }
  for (guint i = 0; i < n; i++) {
    const SlLine *line = sl_network_line_of(
        search->choices->network, sl_choices_slot(search->choices, batch[i].slot)->element);

    if (is_cause[batch[i].node] || (line && has_worsened(search, tree->n_nodes + line->index)))
      search->picks[batch[i].slot] = batch[i].from;
    else
      batch[n_left++] = batch[i];
  }
  for (guint i = 0; n_left == n && i < n; i++)
    search->picks[batch[i].slot] = batch[i].from;
  return n_left == n ? 0 : n_left;
}

/* Gives whether any of the moves was kept. */
static gboolean
try_batch(Search *search, Move *batch, guint n_moves)
{
  guint n = 0;

  for (guint i = 0; i < n_moves; i++) {
    if (is_worth_trying(search, &batch[i])) {
      search->picks[batch[i].slot] = batch[i].to;
      batch[n++] = batch[i];
    }
  }
  for (; n > 0; n = take_back(search, batch, n)) {
    const SlPlanScore score = sl_trial_run(search->trial, search->picks);

    if (score.excess <= search->score.excess * (1 + 1e-12) &&
        score.cost <= search->score.cost * (1 + 1e-12)) {
      settle(search, score);
      return TRUE;
    }
  }
  return FALSE;
}

/* It leaves the slot @kept alone, which may be SL_NO_SLOT, and stops at the effort @end. */
static void
descend(Search *search, guint kept, guint64 end)
{
  SlTrial *trial = search->trial;

  for (gboolean has_moved = TRUE; has_moved && trial->effort < end;) {
    g_autoptr(GArray) moves = list_moves(search, kept);
    Move *all = (Move *)(gpointer)moves->data;

    has_moved = FALSE;
    form_batches(search, moves, (end - trial->effort) / sl_trial_run_effort(trial) / 2);
    for (guint first = 0, next = 0;
         first < moves->len && trial->effort < end && !sl_deadline_has_passed(&trial->deadline);
         first = next) {
      while (next < moves->len && all[next].batch == all[first].batch)
        next++;
      has_moved |= try_batch(search, all + first, next - first);
    }
  }
}

void
sl_search_descend(SlProgramme *programme, guint64 effort)
{
  g_auto(Search) search = search_begin(programme);
  descend(&search, SL_NO_SLOT, programme->trial->effort + effort);
}

/* Gives a short span's option to its neighbours too, the nearest first, until they make a run. */
static void
extend_run(const Search *search, guint slot)
{
  const SlChoices *choices = search->choices;
  const int kind = sl_change_kind_of_run(sl_choices_option(choices, slot, search->picks[slot]));
  const SlSection *first = choices->base->sections->pdata[slot];
  g_autoptr(GPtrArray) run = g_ptr_array_new();
  double lacking_m = sl_term_protection_length(NULL, first).value - first->length_m;

  g_ptr_array_add(run, (SlSection *)first);
  for (guint i = 0; i < 2 * run->len && lacking_m > 0; i++) {
    const SlJunction at =
        sl_network_junction(choices->network, sl_section_end(run->pdata[i / 2], (int)(i % 2)));

    for (guint j = 0; j < at.n && lacking_m > 0; j++) {
      const guint other = at.sections[j]->record.index;

      for (guint option = 1; option < sl_choices_slot(choices, other)->n_options; option++) {
        const SlChange *change = sl_choices_option(choices, other, option);
        if (sl_change_kind_of_run(change) != kind || g_ptr_array_find(run, at.sections[j], NULL))
          continue;
        search->picks[other] = option;
        g_ptr_array_add(run, (SlSection *)at.sections[j]);
        lacking_m -= at.sections[j]->length_m;
      }
    }
  }
}

/* Every option that the best plan lacks and that costs less than it, the cheapest first. */
static GArray *
list_additions(const SlTrial *trial)
{
  const SlChoices *choices = trial->choices;
  GArray *moves = g_array_new(FALSE, FALSE, sizeof(Move));

  for (guint slot = 0; slot < choices->slots->len; slot++) {
    for (guint to = 1; to < sl_choices_slot(choices, slot)->n_options; to++) {
      const Move move = {slot, .to = to, .saving = -sl_trial_price(trial, slot, to)};

      if (to != trial->best_picks[slot] && -move.saving < trial->best.score.cost &&
          !sl_choices_is_conversion(choices, slot, to))
        g_array_append_vals(moves, &move, 1);
    }
  }
  g_array_sort(moves, (GCompareFunc)compare_moves);
  return moves;
}

void
sl_search_exchange(SlProgramme *programme, guint64 effort)
{
  SlTrial *trial = programme->trial;
  const guint64 end = trial->effort + effort;
  g_auto(Search) search = search_begin(programme);

  for (double cost = INFINITY; trial->best.score.cost < cost && trial->effort < end;) {
    g_autoptr(GArray) moves = list_additions(trial);

    cost = trial->best.score.cost;
    for (guint i = 0;
         i < moves->len && trial->effort < end && !sl_deadline_has_passed(&trial->deadline); i++) {
      const Move *move = &g_array_index(moves, Move, i);
      const SlPlanScore best = trial->best.score;

      memcpy(search.picks, trial->best_picks, sizeof(guint) * trial->choices->slots->len);
      search.picks[move->slot] = move->to;
      if (move->slot < trial->copy->sections->len)
        extend_run(&search, move->slot);
      sl_end_wires(trial, search.picks);

      const SlPlanScore score = sl_trial_run(trial, search.picks);
      if (score.excess > best.excess || score.loss >= best.loss)
        continue;
      settle(&search, score);
      descend(&search, move->slot, end);
    }
  }
}

/* The SPDs and entrance protections that served only that copper go with it. */
static void
convert(const SlChoices *choices, guint leader, guint *picks)
{
  picks[leader] = sl_choices_slot(choices, leader)->n_options - 1;
  for (guint i = 0; i < choices->base->nodes->len; i++) {
    const SlJunction at = sl_network_junction(choices->network, choices->base->nodes->pdata[i]);
    gboolean has_metal = FALSE;

    for (guint j = 0; j < at.n && !has_metal; j++) {
      const guint slot = at.sections[j]->record.index;
      has_metal = sl_cable_has_metal(at.sections[j]->cable) &&
                  !sl_choices_is_conversion(choices, slot, sl_picks_option(choices, picks, slot));
    }
    if (!has_metal)
      picks[choices->node_slots[i]] = picks[choices->node_slots[i] + 1] = 0;
  }
}

void
sl_search_convert(SlProgramme *programme)
{
  SlTrial *trial = programme->trial;
  g_autofree double *prices = sl_trial_conversion_prices(trial);

  for (guint i = 0; i < trial->copy->sections->len; i++) {
    const double most = isnan(trial->budget) ? trial->best.score.cost : trial->budget;
    if (prices[i] > most || sl_deadline_has_passed(&trial->deadline))
      continue;

    g_autofree guint *picks = sl_picks_copy(trial->choices, trial->best_picks);
    convert(trial->choices, i, picks);
    if (sl_trial_set(trial, picks) > most && !isnan(trial->budget)) {
      memset(picks, 0, sizeof(guint) * trial->choices->slots->len);
      convert(trial->choices, i, picks);
    }
    if (sl_trial_set(trial, picks) <= most)
      sl_trial_run(trial, picks);
  }
}

void
sl_search_ascend(SlProgramme *programme, guint64 effort)
{
  SlTrial *trial = programme->trial;
  const SlChoices *choices = trial->choices;
  const guint64 end = trial->effort + effort;
  g_autofree guint *picks = sl_picks_copy(choices, trial->best_picks);

  while (trial->effort < end && !sl_deadline_has_passed(&trial->deadline)) {
    const SlPlanScore now = sl_trial_run(trial, picks);
    Move best = {.saving = 0}; /* the loss that it avoids for its price */

    for (guint slot = trial->copy->sections->len; slot < choices->slots->len; slot++) {
      const guint from = picks[slot];

      for (picks[slot]++;
           picks[slot] < sl_choices_slot(choices, slot)->n_options && trial->effort < end;
           picks[slot]++) {
        const double more =
            sl_trial_price(trial, slot, picks[slot]) - sl_trial_price(trial, slot, from);
        if (!sl_trial_affords(trial, now.cost + more))
          continue;

        const SlPlanScore score = sl_trial_run(trial, picks);
        const double rate = (now.loss * (1 - 1e-9) - score.loss) / MAX(score.cost - now.cost, 1e-9);
        if (rate > best.saving && sl_trial_affords(trial, score.cost))
          best = (Move){slot, from, picks[slot], .saving = rate};
      }
      picks[slot] = from;
    }
    if (best.saving == 0)
      return;
    picks[best.slot] = best.to;
  }
}
