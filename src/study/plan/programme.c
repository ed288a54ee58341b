#include "study/plan/programme.h"

/* An estimate is solved many times over, so only a small one is solved exactly. */
enum { MOST_EXACT_SECTIONS = 200 };

typedef struct {
  SlLoad load;
  guint variable;
} Candidate;

/* A knapsack as it is put together, a group at a time. */
typedef struct {
  GArray *items, *variables, *firsts; /* SlLoad, and guint twice */
  GArray *candidates;                 /* Candidate, for the next group */
} Builder;

static Builder
builder_new(void)
{
  /* The items have room from the start, so that an empty knapsack has an address to count from. */
  const Builder builder = {
      g_array_sized_new(FALSE, FALSE, sizeof(SlLoad), 1), g_array_new(FALSE, FALSE, sizeof(guint)),
      g_array_new(FALSE, TRUE, sizeof(guint)), g_array_new(FALSE, FALSE, sizeof(Candidate))};

  g_array_set_size(builder.firsts, 1);
  return builder;
}

static void
builder_clear(Builder *builder)
{
  g_array_unref(builder->items);
  g_array_unref(builder->variables);
  g_array_unref(builder->firsts);
  g_array_unref(builder->candidates);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Builder, builder_clear)

static void
offer(Builder *builder, guint variable, SlLoad load)
{
  if (isfinite(load.value + load.weight))
    g_array_append_vals(builder->candidates, &(Candidate){load, variable}, 1);
}

static int
compare_candidates(const Candidate *a, const Candidate *b)
{
  if (a->load.value != b->load.value)
    return a->load.value < b->load.value ? -1 : 1;
  return (a->load.weight > b->load.weight) - (a->load.weight < b->load.weight);
}

/* Keeps the candidates that no other dominates. Without any, @fallback stands, and never fits. */
static void
close_group(Builder *builder, guint fallback)
{
  const double too_heavy = 1e30;
  double lightest = INFINITY;

  if (builder->candidates->len == 0)
    offer(builder, fallback, (SlLoad){0, too_heavy});
  g_array_sort(builder->candidates, (GCompareFunc)compare_candidates);
  for (guint i = 0; i < builder->candidates->len; i++) {
    const Candidate *own = &g_array_index(builder->candidates, Candidate, i);
    if (own->load.weight >= lightest * (1 - 1e-13))
      continue;
    lightest = own->load.weight;
    g_array_append_vals(builder->items, &own->load, 1);
    g_array_append_vals(builder->variables, &own->variable, 1);
  }
  g_array_append_vals(builder->firsts, &builder->items->len, 1);
  g_array_set_size(builder->candidates, 0);
}

/* @order has the section of each group. Gives the bound. */
static double
pack(SlProgramme *self, const Builder *builder, const guint *order, const GArray *branches,
     double capacity, SlPackingMode mode)
{
  const SlKnapsack groups = {(SlLoad *)(gpointer)builder->items->data,
                             (guint *)(gpointer)builder->firsts->data, builder->firsts->len - 1};
  const SlPacking packing =
      sl_tree_knapsack_solve(&groups, branches, capacity, mode, &self->trial->deadline);

  for (guint i = 0; i < groups.n_groups; i++)
    self->chosen[order[i]] = g_array_index(builder->variables, guint, packing.picks[i]);
  g_free(packing.picks);
  self->trial->effort += groups.n_groups;
  return packing.bound;
}

static guint
count_sections(const SlProgramme *self)
{
  return self->trial->copy->sections->len;
}

static SlConstraint *
constraint_at(const SlProgramme *self, guint index)
{
  return &g_array_index(self->constraints, SlConstraint, index);
}

static const SlVariable *
variable_at(const SlProgramme *self, guint index)
{
  return &g_array_index(self->variables->all, SlVariable, index);
}

static double
load_of(const SlProgramme *self, guint constraint, guint section, guint variable, gboolean is_even)
{
  const SlConstraint *own = constraint_at(self, constraint);
  const guint option =
      sl_choices_slot(self->trial->choices, section)->first + variable_at(self, variable)->option;

  return (is_even ? own->even_loads : own->loads)[option] +
         variable_at(self, variable)->end_loads[constraint];
}

static guint
node_slot(const SlProgramme *self, guint section, int side)
{
  const SlChoices *choices = self->trial->choices;
  return choices
      ->node_slots[sl_section_end(choices->base->sections->pdata[section], side)->record.index];
}

static void
add_chosen(const SlProgramme *self, guint *picks)
{
  for (guint i = 0; i < count_sections(self); i++) {
    const SlVariable *variable = variable_at(self, self->chosen[i]);

    picks[i] = variable->option;
    for (int side = 0; side < 2; side++) {
      guint *at_node = &picks[node_slot(self, i, side)];
      at_node[0] = MAX(at_node[0], variable->spds[side]);
      at_node[1] = MAX(at_node[1], variable->entrances[side]);
    }
  }
}

/* With NULL @options, even fibre may be chosen section by section. */
static double
relax(SlProgramme *self, guint index, const guint *options, SlPackingMode mode)
{
  const SlConstraint *constraint = constraint_at(self, index);
  g_auto(Builder) builder = builder_new();

  for (guint i = 0; i < count_sections(self); i++) {
    const guint section = constraint->order[i], *firsts = &self->variables->firsts[section];

    for (guint j = firsts[0]; j < firsts[1]; j++) {
      const guint option = variable_at(self, j)->option;
      if (!options || options[section] == option ||
          (options[section] == SL_ANY_OPTION &&
           !sl_choices_is_conversion(self->trial->choices, section, option)))
        offer(&builder, j,
              (SlLoad){variable_at(self, j)->least_cost, load_of(self, index, section, j, FALSE)});
    }
    close_group(&builder, firsts[0]);
  }
  return pack(self, &builder, constraint->order, constraint->branches,
              self->trial->target * (1 + 1e-12), mode);
}

double
sl_programme_bound_with(SlProgramme *programme, const guint *options)
{
  double bound = 0;

  sl_programme_reserve(programme, 0);
  for (guint i = 0; i < count_sections(programme); i++)
    bound += options[i] == SL_ANY_OPTION ? 0 : sl_trial_price(programme->trial, i, options[i]);
  for (guint i = 0; i < programme->constraints->len; i++)
    bound = fmax(bound, relax(programme, i, options, SL_PACK_RELAXED));
  return bound;
}

double
sl_programme_bound(SlProgramme *programme, guint *picks)
{
  const guint n = count_sections(programme);
  g_autofree guint *any = g_new0(guint, n + 1);
  g_autofree double *conversions = sl_trial_conversion_prices(programme->trial);
  double bounds[SL_MOST_CONSTRAINTS] = {0}, with_fibre = INFINITY;

  sl_programme_reserve(programme, 0);
  for (guint i = 0; i < n; i++) {
    any[i] = SL_ANY_OPTION;
    with_fibre = MIN(with_fibre, conversions[i]);
  }
  for (guint i = 0; i < programme->constraints->len; i++) {
    guint place = i;

    bounds[i] =
        relax(programme, i, any, programme->has_short_spans ? SL_PACK_RELAXED : SL_PACK_EXACTLY);
    for (; place > 0 && bounds[programme->ranking[place - 1]] < bounds[i]; place--)
      programme->ranking[place] = programme->ranking[place - 1];
    programme->ranking[place] = i;
    if (place == 0) {
      memset(picks, 0, sizeof(guint) * programme->trial->choices->slots->len);
      add_chosen(programme, picks);
    }
  }
  for (guint i = 0; isfinite(with_fibre) && i < programme->constraints->len; i++)
    with_fibre = fmax(with_fibre, relax(programme, i, NULL, SL_PACK_RELAXED));
  return MIN(bounds[programme->ranking[0]], with_fibre);
}

/* A short part at a structure lowers all of that structure's load, so those loads are left out. */
double
sl_programme_bound_on_parts(SlProgramme *programme)
{
  const SlChoices *choices = programme->trial->choices;
  double bound = 0;

  sl_programme_reserve(programme, 0);
  for (guint index = 0; index < programme->constraints->len; index++) {
    const SlConstraint *own = constraint_at(programme, index);
    g_auto(Builder) builder = builder_new();

    for (guint i = 0; i < count_sections(programme); i++) {
      const SlSlot *slot = sl_choices_slot(choices, own->order[i]);

      for (guint option = slot->first; option < slot->first + slot->n_options; option++)
        offer(&builder, 0, (SlLoad){programme->trial->prices[option], own->loads[option]});
      close_group(&builder, 0);
    }
    bound = fmax(bound, pack(programme, &builder, own->order, own->branches,
                             programme->trial->target, SL_PACK_RELAXED));
  }
  return bound;
}

void
sl_programme_reserve(SlProgramme *programme, double share)
{
  for (guint i = 0; i < programme->constraints->len; i++) {
    const SlConstraint *own = constraint_at(programme, i);

    for (guint j = 0; j < own->branches->len; j++)
      g_array_index(own->branches, SlBranch, j).end_weight =
          own->adds_surges ? share * programme->trial->target : 0;
  }
}

/* Whether the variable has the SPDs that @picks has, as far as it decides them. */
static gboolean
has_spds_of(const SlProgramme *self, guint section, guint variable, const guint *picks)
{
  const SlVariable *last = variable_at(self, self->variables->firsts[section + 1] - 1);

  for (int side = 0; side < 2; side++)
    if (last->spds[side] > 0 && picks[node_slot(self, section, side)] > 0 &&
        variable_at(self, variable)->spds[side] == 0)
      return FALSE;
  return TRUE;
}

/* Whether it is no worse than the chosen variable for the first @n constraints of the ranking. */
static gboolean
is_no_worse(const SlProgramme *self, guint section, guint variable, guint n)
{
  for (guint i = 0; i < n; i++)
    if (load_of(self, self->ranking[i], section, variable, TRUE) >
        load_of(self, self->ranking[i], section, self->chosen[section], TRUE))
      return FALSE;
  return TRUE;
}

/* The constraints are met one after the other, and none may undo what those before it needed. */
void
sl_programme_solve(SlProgramme *programme, guint *picks)
{
  const guint n = count_sections(programme), *firsts = programme->variables->firsts;
  const gboolean is_exact = !programme->has_short_spans && n <= MOST_EXACT_SECTIONS;

  memcpy(programme->chosen, firsts, sizeof(guint) * n);
  for (guint rank = 0; rank < programme->constraints->len; rank++) {
    const guint index = programme->ranking[rank];
    const SlConstraint *constraint = constraint_at(programme, index);
    g_auto(Builder) builder = builder_new();

    for (guint i = 0; i < n; i++) {
      const guint section = constraint->order[i];

      for (guint j = firsts[section]; j < firsts[section + 1]; j++)
        if (!sl_choices_is_conversion(programme->trial->choices, section,
                                      variable_at(programme, j)->option) &&
            has_spds_of(programme, section, j, picks) && is_no_worse(programme, section, j, rank))
          offer(&builder, j,
                (SlLoad){variable_at(programme, j)->cost,
                         load_of(programme, index, section, j, TRUE)});
      close_group(&builder, firsts[section]);
    }
    pack(programme, &builder, constraint->order, constraint->branches,
         programme->trial->target * (1 - 1e-9), is_exact ? SL_PACK_EXACTLY : SL_PACK_IN_ORDER);
  }
  add_chosen(programme, picks);
}

void
sl_programme_learn(SlProgramme *programme, gboolean only_tightens)
{
  for (guint i = 0; i < programme->constraints->len; i++) {
    SlConstraint *own = constraint_at(programme, i);
    g_autofree double *found = sl_constraint_measure(own, programme->trial);
    g_autofree double *estimated = g_new0(double, own->branches->len + 1);

    for (guint j = 0; j < count_sections(programme); j++)
      estimated[own->branch_of[j]] += load_of(programme, i, j, programme->chosen[j], TRUE);
    for (guint j = 0; j < own->branches->len; j++) {
      SlBranch *branch = &g_array_index(own->branches, SlBranch, j);

      estimated[j] += branch->parent == SL_NO_BRANCH ? 0 : estimated[branch->parent];
      if (!only_tightens || found[j] - estimated[j] > branch->end_weight)
        branch->end_weight = found[j] - estimated[j];
    }
  }
}

static double *
find_spd_gains(SlTrial *trial)
{
  const SlChoices *choices = trial->choices;
  const GPtrArray *nodes = choices->base->nodes;
  g_autofree guint *picks = sl_picks_new(choices);

  sl_trial_run(trial, picks);

  double *gains = g_memdup2(trial->losses, sizeof(double) * (nodes->len + 1));
  for (guint i = 0; i < nodes->len; i++)
    if (((const SlNode *)nodes->pdata[i])->structure)
      picks[choices->node_slots[i]] = sl_trial_cheapest_spds(trial, i, FALSE);
  sl_trial_run(trial, picks);
  for (guint i = 0; i < nodes->len; i++)
    gains[i] = fmax(gains[i] - trial->losses[i], 0);
  return gains;
}

static double
loss_of(const SlProgramme *self, guint section, guint variable, gboolean is_even)
{
  const SlSection *own = self->trial->choices->base->sections->pdata[section];
  double loss = 0;

  for (guint i = 0; i < self->constraints->len; i++)
    loss += constraint_at(self, i)->users[section] * load_of(self, i, section, variable, is_even);
  for (int side = 0; self->spd_gains && side < 2; side++)
    if ((self->variables->charged[section] & 1U << side) &&
        variable_at(self, variable)->spds[side] == 0)
      loss += self->spd_gains[sl_section_end(own, side)->record.index];
  return loss;
}

/* The last of the section's variables that @picks has all of. */
static guint
variable_in(const SlProgramme *self, guint section, const guint *picks)
{
  guint found = self->variables->firsts[section];

  for (guint i = found; i < self->variables->firsts[section + 1]; i++) {
    const SlVariable *own = variable_at(self, i);
    gboolean is_in = own->option == sl_picks_option(self->trial->choices, picks, section);

    for (int side = 0; side < 2; side++) {
      const guint *at_node = &picks[node_slot(self, section, side)];
      is_in = is_in && own->spds[side] <= at_node[0] && own->entrances[side] <= at_node[1];
    }
    if (is_in)
      found = i;
  }
  return found;
}

/* The knapsack is turned about: the loss is its value, and the money its weight. It saves money in
 * the order of its groups, so they run against the route, and a run grows from the start. */
double
sl_programme_spend(SlProgramme *programme, guint *picks, double money, gboolean is_exact)
{
  const SlChoices *choices = programme->trial->choices;
  const guint n = count_sections(programme), *firsts = programme->variables->firsts;
  g_autoptr(GArray) branches = g_array_new(FALSE, FALSE, sizeof(SlBranch));
  g_autofree guint *order = g_new0(guint, n + 1);
  g_auto(Builder) builder = builder_new();

  if (!programme->is_complete && !programme->spd_gains)
    programme->spd_gains = find_spd_gains(programme->trial);
  for (guint i = 0; i < n; i++) {
    const guint section =
        programme->constraints->len ? constraint_at(programme, 0)->order[n - 1 - i] : i;
    const guint now = variable_in(programme, section, picks);
    const gboolean is_converted =
        sl_choices_is_conversion(choices, section, variable_at(programme, now)->option);

    order[i] = section;
    programme->chosen[section] = now;
    for (guint j = firsts[section]; j < firsts[section + 1]; j++) {
      const SlVariable *own = variable_at(programme, j);
      const double more = is_exact ? own->least_cost - variable_at(programme, now)->least_cost
                                   : own->cost - variable_at(programme, now)->cost;

      if (j == now || (!is_converted && !sl_choices_is_conversion(choices, section, own->option) &&
                       (now == firsts[section] ||
                        is_no_worse(programme, section, j, programme->constraints->len))))
        offer(&builder, j, (SlLoad){loss_of(programme, section, j, !is_exact), MAX(more, 0)});
    }
    close_group(&builder, now);
  }
  g_array_append_vals(branches, &(SlBranch){SL_NO_BRANCH, 0, n}, 1);

  const double least = pack(programme, &builder, order, branches, money * (1 + 1e-12),
                            is_exact ? SL_PACK_EXACTLY : SL_PACK_IN_ORDER);
  add_chosen(programme, picks);
  return least;
}

void
sl_programme_measure(SlProgramme *programme)
{
  for (guint i = 0; i < programme->constraints->len; i++)
    g_free(sl_constraint_measure(constraint_at(programme, i), programme->trial));
}

gboolean
sl_programme_has_room(const SlProgramme *programme, guint section, guint from, guint to)
{
  const SlChoices *choices = programme->trial->choices;
  const guint first = sl_choices_slot(choices, section)->first;

  for (guint i = 0; i < programme->constraints->len; i++) {
    const SlConstraint *own = constraint_at(programme, i);
    if (own->loads[first + to] - own->loads[first + from] >
        MAX(own->slack[own->branch_of[section]], 0))
      return FALSE;
  }
  return TRUE;
}

guint
sl_programme_strongest(const SlProgramme *programme, guint section)
{
  const guint *firsts = &programme->variables->firsts[section];
  double least = INFINITY;
  guint strongest = 0;

  for (guint i = firsts[0]; i < firsts[1]; i++) {
    const guint option = variable_at(programme, i)->option;
    double load = 0;

    for (guint j = 0; j < programme->constraints->len; j++)
      load += load_of(programme, j, section, i, FALSE);
    if (load <= least && !sl_choices_is_conversion(programme->trial->choices, section, option)) {
      least = load;
      strongest = option;
    }
  }
  return strongest;
}

static gboolean
has_short_spans(const SlChoices *choices)
{
  double short_m = 0, all_m = 0;

  for (guint i = 0; i < choices->base->sections->len; i++) {
    const SlSection *section = choices->base->sections->pdata[i];
    if (sl_choices_slot(choices, i)->n_options == 1)
      continue;
    all_m += section->length_m;
    short_m += sl_section_is_short_span(section) ? section->length_m : 0;
  }
  return short_m > all_m / 10;
}

SlProgramme *
sl_programme_new(SlTrial *trial)
{
  SlProgramme *self = g_new(SlProgramme, 1);
  g_autofree guint *none = sl_picks_new(trial->choices);

  *self =
      (SlProgramme){trial, .has_short_spans = has_short_spans(trial->choices), .is_complete = TRUE,
                    .chosen = g_new0(guint, trial->copy->sections->len + 1)};
  sl_trial_run(trial, none);
  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    if (trial->assessment->results[id] && trial->assessment->results[id]->criteria->len > 0)
      self->is_complete &= sl_method(id)->is_sum;
  self->constraints = sl_constraints_new(trial);
  self->variables = sl_variables_new(trial, self->constraints);
  for (guint i = 0; i < SL_MOST_CONSTRAINTS; i++)
    self->ranking[i] = i;
  return self;
}

void
sl_programme_free(SlProgramme *programme)
{
  g_array_unref(programme->constraints);
  sl_variables_free(programme->variables);
  g_free(programme->chosen);
  g_free(programme->spd_gains);
  g_free(programme);
}
