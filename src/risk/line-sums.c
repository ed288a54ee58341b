#include "risk/line-sums.h"

#include "model/subscribers.h"

struct SlLineSums {
  SlRun *run;
  const SlSubscribers *subscribers; /* NULL unless the project judges subscribers' lines */
  SlAmounts *of_lines;
  SlAmounts *of_blocks; /* at first a block's own; once finished, with those above it */
  guint8 *counts;       /* by block; NULL where all do */
};

gboolean
sl_line_is_judged_by_subscribers(const SlLine *line)
{
  return line->n_sites > 0 && sl_loss_is_by_users(&line->sections[0]->record);
}

SlLineSums *
sl_line_sums_new(SlRun *run)
{
  SlLineSums *sums = g_new(SlLineSums, 1);

  *sums = (SlLineSums){run, .of_lines = g_new0(SlAmounts, sl_network_lines(run->network)->n + 1)};
  /* The terms of all lines, as costs and colours want them, are not added up. */
  if (sl_loss_is_by_users(&run->project->record) &&
      (run->result || run->breakdown->criterion.line)) {
    sums->subscribers = sl_network_subscribers(run->network);
    sums->of_blocks = g_new0(SlAmounts, sums->subscribers->blocks->all->len + 1);
  }
  return sums;
}

void
sl_line_sums_free(SlLineSums *sums)
{
  g_free(sums->of_lines);
  g_free(sums->of_blocks);
  g_free(sums->counts);
  g_free(sums);
}

static gboolean
has_blocks(const SlLineSums *sums, const SlLine *line)
{
  return sums->subscribers && line->n_sites > 0;
}

void
sl_line_sums_restrict(SlLineSums *sums, const SlLine *line, const SlRecord *end)
{
  if (!has_blocks(sums, line))
    return;

  const SlBlocks *blocks = sums->subscribers->blocks;
  guint block = end ? sl_subscribers_line_to(sums->subscribers, line, end)
                    : sums->subscribers->firsts[line->index + 1] - 1;

  sums->counts = g_new0(guint8, blocks->all->len + 1);
  for (; block != SL_NO_BLOCK; block = sl_block(blocks, block)->parent)
    sums->counts[block] = TRUE;
}

gboolean
sl_line_sums_count(const SlLineSums *sums, const SlLine *line, const SlRecord *element)
{
  return !sums->counts ||
         sums->counts[sl_subscribers_first_holding(sums->subscribers, line, element)];
}

gboolean
sl_line_sums_want(const SlLineSums *sums, const SlLine *line, const SlRecord *element)
{
  return sl_line_sums_count(sums, line, element) || sl_run_is_about(sums->run, element);
}

static void
add(SlAmounts *sum, SlAmounts term)
{
  sum->risk += term.risk;
  sum->damages_a_year += term.damages_a_year;
}

void
sl_line_sums_add(SlLineSums *sums, const SlLine *line, const SlRecord *element, SlAmounts term)
{
  if (element->kind == SL_KIND_SECTION)
    sl_run_note_section(sums->run, (const SlSection *)element, term.risk);
  add(&sums->of_lines[line->index], term);
  if (has_blocks(sums, line))
    add(&sums->of_blocks[sl_subscribers_first_holding(sums->subscribers, line, element)], term);
}

void
sl_line_sums_finish(SlLineSums *sums, const SlLine *line)
{
  if (!has_blocks(sums, line))
    return;

  const guint *firsts = &sums->subscribers->firsts[line->index];
  for (guint i = firsts[1] - 1; i-- > firsts[0];)
    add(&sums->of_blocks[i], sums->of_blocks[sl_block(sums->subscribers->blocks, i)->parent]);
}

SlAmounts
sl_line_sums_to(const SlLineSums *sums, const SlLine *line, const SlRecord *end)
{
  return has_blocks(sums, line)
             ? sums->of_blocks[sl_subscribers_line_to(sums->subscribers, line, end)]
             : sums->of_lines[line->index];
}

static double
value_of(SlAmounts amounts, SlSummed summed)
{
  return summed == SL_BY_RISK ? amounts.risk : amounts.damages_a_year;
}

/* Of ends that fare alike, the one that is named is a user's if any is. */
static gboolean
is_more_telling(const SlNetwork *network, const SlNode *node, const SlNode *other)
{
  const gboolean has_users = sl_network_users_at(network, node) > 0;

  if (has_users != (sl_network_users_at(network, other) > 0))
    return has_users;
  if (sl_node_is_site(node) != sl_node_is_site(other))
    return sl_node_is_site(node);
  return sl_id_compare(node->id, other->id) < 0;
}

static void
find_worst_subscriber(const SlLineSums *sums, SlSummed summed, SlCriterion *criterion)
{
  const SlNetwork *network = sums->run->network;
  const SlLine *line = criterion->line;
  const SlNode *worst = line->nodes[0];
  SlAmounts most = sl_line_sums_to(sums, line, &worst->record);
  double for_all_users = 0;

  for (guint i = 0; i < line->n_nodes; i++) {
    const SlNode *node = line->nodes[i];
    const SlAmounts own = sl_line_sums_to(sums, line, &node->record);
    const double value = value_of(own, summed), highest = value_of(most, summed);

    for_all_users += sl_network_users_at(network, node) * value;
    /* A line that lacks an input is the worst, so that it is not passed over. */
    if (value > highest || (isnan(value) && !isnan(highest)) ||
        (value == highest && is_more_telling(network, node, worst))) {
      worst = node;
      most = own;
    }
  }
  criterion->value = value_of(most, summed);
  criterion->damages_a_year = most.damages_a_year;
  if (sl_node_is_site(worst))
    return;
  criterion->worst_off = worst;
  criterion->mean = line->users > 0 ? for_all_users / line->users : NAN;
}

void
sl_line_sums_conclude(const SlLineSums *sums, const SlLine *line, const SlCriterionType *type,
                      SlSummed summed, double limit)
{
  const SlAmounts whole = sums->of_lines[line->index];
  SlCriterion criterion = {type,        NULL, value_of(whole, summed), limit, whole.damages_a_year,
                           .line = line};

  if (has_blocks(sums, line))
    find_worst_subscriber(sums, summed, &criterion);
  sl_run_criterion(sums->run, criterion);
}
