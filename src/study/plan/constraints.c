#include "study/plan/constraints.h"

#include "model/copper-paths.h"
#include "model/runs.h"
#include "model/subscribers.h"
#include "risk/line-sums.h"
#include "risk/measures.h"

#define LONGEST_SPAN_M 100

gboolean
sl_section_is_short_span(const SlSection *section)
{
  return section->length_m < fmax(LONGEST_SPAN_M, sl_term_protection_length(NULL, section).value);
}

/* The sections' indices along the route: depth first, and those that close a ring last. */
static guint *
order_along_route(SlNetwork *network)
{
  const SlTree *tree = sl_network_tree(network);
  const GPtrArray *sections = sl_network_alternative(network)->sections;
  guint *order = g_new0(guint, sections->len + 1), n = 0;

  for (guint i = 0; i < tree->n_nodes; i++)
    if (sl_tree_link(tree, tree->order[i])->section)
      order[n++] = sl_tree_link(tree, tree->order[i])->section->record.index;
  for (guint i = 0; i < sections->len; i++)
    if (!sl_tree_contains(tree, sections->pdata[i]))
      order[n++] = i;
  return order;
}

typedef struct {
  guint block, parent;
} Link;

/* @links has each block after its parent. A block that is an only child joins its parent's branch.
 */
static void
make_branches(SlConstraint *self, const GArray *links, guint n_blocks)
{
  g_autofree guint *n_children = g_new0(guint, n_blocks + 1);

  self->branches = g_array_new(FALSE, FALSE, sizeof(SlBranch));
  self->branch_of_block = g_new0(guint, n_blocks + 1);
  for (guint i = 0; i < links->len; i++)
    n_children[MIN(g_array_index(links, Link, i).parent, n_blocks)]++;
  for (guint i = 0; i < links->len; i++) {
    const Link *link = &g_array_index(links, Link, i);
    const gboolean is_root = link->parent == SL_NO_BLOCK;
    const guint above = is_root ? SL_NO_BRANCH : self->branch_of_block[link->parent];

    if (!is_root && n_children[link->parent] == 1) {
      self->branch_of_block[link->block] = above;
    } else {
      self->branch_of_block[link->block] = self->branches->len;
      g_array_append_vals(self->branches, &(SlBranch){above}, 1);
    }
  }
}

/* Each line that counts whole is a block, and the blocks of the subscribers' lines follow. */
static guint
block_in_sum(SlNetwork *network, const SlLine *line, const SlRecord *element)
{
  if (!sl_line_is_judged_by_subscribers(line))
    return line->index;
  return sl_network_lines(network)->n +
         sl_subscribers_first_holding(sl_network_subscribers(network), line, element);
}

static void
follow_lines(SlConstraint *self, SlNetwork *network)
{
  const SlLines *lines = sl_network_lines(network);
  const SlBlocks *blocks = sl_loss_is_by_users(&sl_network_alternative(network)->record)
                               ? sl_network_subscribers(network)->blocks
                               : NULL;
  g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(Link));

  for (guint i = 0; i < lines->n; i++)
    g_array_append_vals(links, &(Link){i, SL_NO_BLOCK}, 1);
  for (guint i = blocks ? blocks->all->len : 0; i-- > 0;) {
    const guint parent = sl_block(blocks, i)->parent;
    g_array_append_vals(
        links, &(Link){lines->n + i, parent == SL_NO_BLOCK ? parent : lines->n + parent}, 1);
  }
  make_branches(self, links, links->len);
  for (const SlLine *line = lines->all; line < lines->all + lines->n; line++) {
    const gboolean is_shared_out = sl_line_is_judged_by_subscribers(line) && line->users > 0;

    for (guint i = 0; i < line->n_sections; i++) {
      const SlRecord *section = &line->sections[i]->record;
      self->branch_of[section->index] = self->branch_of_block[block_in_sum(network, line, section)];
      self->users[section->index] =
          is_shared_out ? sl_network_users_cut_off(network, line, section) : MAX(line->users, 1);
    }
  }
}

/* A block that several paths reach hangs where the first of them does. One more block holds the
 * sections that are on no path. */
static void
follow_paths(SlConstraint *self, SlNetwork *network)
{
  const SlPaths *paths = sl_network_paths(network);
  const guint *block_of = paths->blocks->of_section, n_blocks = paths->blocks->all->len;
  g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(Link));
  g_autofree guint8 *is_linked = g_new0(guint8, n_blocks + 1);
  g_autofree double *users = g_new0(double, n_blocks + 1);

  g_array_append_vals(links, &(Link){n_blocks, SL_NO_BLOCK}, 1);
  for (const SlPathStep *step = paths->steps; step < paths->steps + paths->n_steps; step++) {
    if (!step->section)
      continue;

    const SlSection *before = paths->steps[step->previous].section;
    const guint block = block_of[step->section->record.index];
    if (step->ending == SL_PATH_ENDS && !is_linked[block])
      users[block] = MAX(sl_network_users_at(network, step->node), 1);
    if (!is_linked[block])
      g_array_append_vals(links,
                          &(Link){block, before ? block_of[before->record.index] : SL_NO_BLOCK}, 1);
    is_linked[block] = TRUE;
  }
  make_branches(self, links, n_blocks + 1);
  for (guint i = links->len; i-- > 0;) {
    const Link *link = &g_array_index(links, Link, i);
    if (link->parent != SL_NO_BLOCK)
      users[link->parent] += users[link->block];
  }
  for (guint i = 0; i < sl_network_alternative(network)->sections->len; i++) {
    const guint block =
        block_of[i] != SL_NO_BLOCK && is_linked[block_of[i]] ? block_of[i] : n_blocks;
    self->branch_of[i] = self->branch_of_block[block];
    self->users[i] = users[block];
  }
}

static void
sort_by_branch(SlConstraint *self, const guint *along_route, guint n_sections)
{
  SlBranch *branches = (SlBranch *)(gpointer)self->branches->data;
  guint first = 0;

  for (guint i = 0; i < n_sections; i++)
    branches[self->branch_of[i]].n_groups++;
  for (guint i = 0; i < self->branches->len; i++) {
    branches[i].first_group = first;
    first += branches[i].n_groups;
    branches[i].n_groups = 0;
  }
  for (guint i = 0; i < n_sections; i++) {
    SlBranch *branch = &branches[self->branch_of[along_route[i]]];
    self->order[branch->first_group + branch->n_groups++] = along_route[i];
  }
}

static void
note_load(SlConstraint *self, const SlTrial *trial, guint section, double term)
{
  self->loads[sl_choices_slot(trial->choices, section)->first + trial->picks[section]] =
      isnan(term) ? INFINITY : term / self->limit;
}

static void
read_loads(SlConstraint *self, const SlTrial *trial)
{
  if (self->type->path_term) {
    SlRun run = {sl_project_of(&trial->copy->record), trial->copy, trial->network};

    /* The first branch holds the sections that are on no path. */
    for (guint i = 0; i < trial->copy->sections->len; i++)
      if (self->branch_of[i] > 0)
        note_load(self, trial, i, self->type->path_term(&run, trial->copy->sections->pdata[i]));
    return;
  }

  g_autoptr(SlBreakdown) terms = sl_method_terms(self->method, self->type, trial->network);
  for (guint i = 0; i < terms->contributions->len; i++) {
    const SlContribution *term = &g_array_index(terms->contributions, SlContribution, i);
    if (term->record->kind == SL_KIND_SECTION)
      note_load(self, trial, term->record->index, term->value);
  }
}

/* The engine is asked about the first option of every section at once, then the second, and so on.
 * Fibre in place of copper has no load. */
static void
find_loads(GArray *constraints, SlTrial *trial)
{
  const SlChoices *choices = trial->choices;
  g_autofree guint *picks = sl_picks_new(choices);

  for (guint option = 0; constraints->len > 0; option++) {
    gboolean is_offered = FALSE;

    for (guint i = 0; i < choices->base->sections->len; i++) {
      if (option < sl_choices_slot(choices, i)->n_options &&
          !sl_choices_is_conversion(choices, i, option)) {
        picks[i] = option;
        is_offered = TRUE;
      }
    }
    if (!is_offered)
      return;
    sl_trial_set(trial, picks);
    sl_network_runs(trial->network)->assumed_m = INFINITY;
    for (guint i = 0; i < constraints->len; i++)
      read_loads(&g_array_index(constraints, SlConstraint, i), trial);
  }
}

static gboolean
are_offered_the_same(const SlChoices *choices, const SlSection *a, const SlSection *b)
{
  const guint i = a->record.index, j = b->record.index;
  gboolean are_same =
      a->cable == b->cable && a->installation == b->installation &&
      sl_choices_slot(choices, i)->n_options == sl_choices_slot(choices, j)->n_options;

  for (guint option = 1; are_same && option < sl_choices_slot(choices, i)->n_options; option++)
    are_same = sl_change_kind_of_run(sl_choices_option(choices, i, option)) ==
               sl_change_kind_of_run(sl_choices_option(choices, j, option));
  return are_same;
}

/* Cuts the short spans into rows that are long enough for a run. At a fork a row goes on along the
 * longer way. Gives, by section index, the first section of its row, and fills the rows' lengths.
 */
static guint *
find_rows(const SlChoices *choices, double *lengths_m)
{
  const SlTree *tree = sl_network_tree(choices->network);
  const GPtrArray *sections = choices->base->sections;
  g_autofree double *reach_m = g_new0(double, tree->n_nodes + 1);
  g_autofree const SlSection **onward = g_new0(const SlSection *, tree->n_nodes + 1);
  guint *rows = g_new0(guint, sections->len + 1);

  for (guint i = 0; i < sections->len; i++) {
    rows[i] = i;
    lengths_m[i] = ((const SlSection *)sections->pdata[i])->length_m;
  }
  for (guint i = tree->n_nodes; i-- > 0;) {
    const SlNode *node = tree->order[i], *parent = sl_tree_parent(tree, node);
    const SlSection *section = sl_tree_link(tree, node)->section;

    if (parent && reach_m[node->record.index] + section->length_m > reach_m[parent->record.index]) {
      reach_m[parent->record.index] = reach_m[node->record.index] + section->length_m;
      onward[parent->record.index] = section;
    }
  }
  for (guint i = 0; i < tree->n_nodes; i++) {
    const SlSection *in = sl_tree_link(tree, tree->order[i])->section,
                    *out = onward[tree->order[i]->record.index];

    if (in && out &&
        lengths_m[rows[in->record.index]] < sl_term_protection_length(NULL, in).value &&
        sl_section_is_short_span(out) && are_offered_the_same(choices, in, out)) {
      rows[out->record.index] = rows[in->record.index];
      lengths_m[rows[in->record.index]] += out->length_m;
    }
  }
  return rows;
}

static void
even_out(SlConstraint *self, const SlChoices *choices, const guint *rows, const double *lengths_m)
{
  const GPtrArray *sections = choices->base->sections;
  g_autofree double *sums = g_new0(double, choices->options->len + 1);

  for (guint i = 0; i < sections->len; i++)
    for (guint option = 0; option < sl_choices_slot(choices, i)->n_options; option++)
      sums[sl_choices_slot(choices, rows[i])->first + option] +=
          self->loads[sl_choices_slot(choices, i)->first + option];
  for (guint i = 0; i < sections->len; i++) {
    const double share = ((const SlSection *)sections->pdata[i])->length_m / lengths_m[rows[i]];

    for (guint option = 0; option < sl_choices_slot(choices, i)->n_options; option++)
      self->even_loads[sl_choices_slot(choices, i)->first + option] =
          share * sums[sl_choices_slot(choices, rows[i])->first + option];
  }
}

static void
clear_constraint(SlConstraint *self)
{
  g_array_unref(self->branches);
  g_free(self->order);
  g_free(self->branch_of);
  g_free(self->loads);
  g_free(self->even_loads);
  g_free(self->users);
  g_free(self->slack);
  g_free(self->branch_of_block);
}

static SlConstraint
constraint_new(const SlChoices *choices, const SlResult *result, const SlCriterion *example)
{
  const guint n = choices->base->sections->len;
  g_autofree guint *along_route = order_along_route(choices->network);
  SlConstraint self = {result->method,
                       example->type,
                       example->limit,
                       .order = g_new0(guint, n + 1),
                       .branch_of = g_new0(guint, n + 1),
                       .loads = g_new0(double, choices->options->len + 1),
                       .even_loads = g_new0(double, choices->options->len + 1),
                       .users = g_new0(double, n + 1)};

  for (const SlCriterionType *const *type = result->method->criteria; *type; type++)
    self.adds_surges |= (*type)->adds_surges && sl_result_worst(result, *type);
  (self.type->path_term ? follow_paths : follow_lines)(&self, choices->network);
  sort_by_branch(&self, along_route, n);
  self.slack = g_new0(double, self.branches->len + 1);
  return self;
}

GArray *
sl_constraints_new(SlTrial *trial)
{
  const SlChoices *choices = trial->choices;
  GArray *all = g_array_new(FALSE, FALSE, sizeof(SlConstraint));
  g_autofree double *lengths_m = g_new0(double, choices->base->sections->len + 1);
  g_autofree guint *rows = find_rows(choices, lengths_m);

  g_array_set_clear_func(all, (GDestroyNotify)clear_constraint);
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlResult *result = trial->assessment->results[id];

    for (const SlCriterionType *const *type = sl_method(id)->criteria; result && *type; type++) {
      const gboolean is_sum =
          (*type)->path_term || (result->method->is_sum && !(*type)->adds_surges);
      const SlCriterion *example = is_sum ? sl_result_worst(result, *type) : NULL;

      if (example && example->limit > 0 && all->len < SL_MOST_CONSTRAINTS) {
        const SlConstraint constraint = constraint_new(choices, result, example);
        g_array_append_vals(all, &constraint, 1);
      }
    }
  }
  find_loads(all, trial);
  for (guint i = 0; i < all->len; i++)
    even_out(&g_array_index(all, SlConstraint, i), choices, rows, lengths_m);
  return all;
}

/* A line's terms come together, and those of its sections first. */
static void
add_up_terms(const SlConstraint *self, SlTrial *trial, double *loads)
{
  SlNetwork *network = trial->choices->network;
  const SlAlternative *base = trial->choices->base;
  g_autoptr(SlBreakdown) terms =
      sl_method_terms(self->method, self->type, trial->assessment->network);
  const SlLine *line = NULL;

  for (guint i = 0; i < terms->contributions->len; i++) {
    const SlContribution *term = &g_array_index(terms->contributions, SlContribution, i);
    const gboolean is_section = term->record->kind == SL_KIND_SECTION;
    const SlRecord *element =
        (is_section ? base->sections : base->nodes)->pdata[term->record->index];

    if (is_section)
      line = sl_lines_of_section(sl_network_lines(network), (const SlSection *)element);
    if (line && isfinite(term->value))
      loads[self->branch_of_block[block_in_sum(network, line, element)]] +=
          term->value / self->limit;
  }
  for (guint i = 0; i < self->branches->len; i++)
    if (g_array_index(self->branches, SlBranch, i).parent != SL_NO_BRANCH)
      loads[i] += loads[g_array_index(self->branches, SlBranch, i).parent];
}

double *
sl_constraint_measure(SlConstraint *constraint, SlTrial *trial)
{
  const GArray *criteria = trial->assessment->results[sl_method_id(constraint->method)]->by_line;
  const guint n = constraint->branches->len;
  double *loads = g_new0(double, n + 1);

  if (!constraint->type->path_term)
    add_up_terms(constraint, trial, loads);
  for (guint i = 0; i < criteria->len; i++) {
    const SlCriterion *own = &g_array_index(criteria, SlCriterion, i);
    if (!own->subject || !isfinite(own->value) ||
        (own->type != constraint->type && !own->type->adds_surges))
      continue;

    const SlSection *last = sl_network_paths(trial->assessment->network)->steps[own->path].section;
    double *load = &loads[constraint->branch_of[last->record.index]];
    *load = MAX(*load, own->value / own->limit);
  }
  for (guint i = 0; i < n; i++)
    constraint->slack[i] = trial->target - loads[i];
  for (guint i = n; i-- > 0;) {
    const guint parent = g_array_index(constraint->branches, SlBranch, i).parent;
    if (parent != SL_NO_BRANCH)
      constraint->slack[parent] = MIN(constraint->slack[parent], constraint->slack[i]);
  }
  return loads;
}
