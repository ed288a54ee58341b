/* Most guesses have one worst, and all of those are taken at once. An installation is tried both
 * ways. Where that leaves a line tolerable, so are the guesses whose worst may lower some results.
 */
#include "risk/worst-case.h"

#include "model/lines.h"
#include "risk/run.h"

#define LEAST_SOIL_OHM_M 30

struct SlWorstCase {
  SlNetwork *network;
  SlMethodSet methods;
  const SlGuesses *guesses;
  SlScenario *scenario; /* NULL until it is needed */
};

/* Methods that are assessed on the same scenarios. */
typedef struct {
  SlWorstCase *worst_case;
  GArray *const *criteria;
  gboolean may_add;
  SlGuessSet guesses;
  SlMethodSet methods;
  SlMethodSet adding; /* further ones, for just their criteria that add these methods' surges */
  SlNetwork *network; /* of the scenario */
  /* By method, then by line index: it has failed already, so the scenario does not concern it. An
   * entry is NULL while the scenario concerns all lines. */
  guint8 *has_failed[SL_MAX_METHODS];
} Group;

SlWorstCase *
sl_worst_case_new(SlNetwork *network, SlMethodSet methods, const SlGuesses *guesses)
{
  return g_memdup2(&(SlWorstCase){network, methods, guesses}, sizeof(SlWorstCase));
}

void
sl_worst_case_free(SlWorstCase *worst_case)
{
  g_clear_pointer(&worst_case->scenario, sl_scenario_free);
  g_free(worst_case);
}

/* A worst case may join lines, and never parts one. */
static const SlLine *
line_in_scenario(const Group *group, const SlLine *line)
{
  return line ? sl_lines_of_section(sl_network_lines(group->network), line->sections[0]) : NULL;
}

/* A number that is the same for criteria of one type and subject on the scenario's @line. */
static gpointer
key_of(const Group *group, const SlMethod *method, const SlCriterion *criterion, const SlLine *line)
{
  const gsize n_subjects = sl_network_alternative(group->network)->nodes->len + 1;
  gsize n_types = 0, type = 0;

  for (; method->criteria[n_types]; n_types++)
    if (method->criteria[n_types] == criterion->type)
      type = n_types;

  const gsize subject = criterion->subject ? criterion->subject->record.index + 1 : 0;
  return GSIZE_TO_POINTER(((line ? line->index + 1 : 0) * n_subjects + subject) * n_types + type);
}

static gboolean
fails(const SlCriterion *criterion)
{
  return criterion->verdict == SL_EXCEEDED || isnan(criterion->value);
}

/* By key, the worst of a scenario's criteria that have a verdict. */
static GHashTable *
index_worst(const Group *group, const SlMethod *method, const GArray *found)
{
  const gboolean wants_all = (group->methods & sl_method_as_set(method)) != 0;
  GHashTable *index = g_hash_table_new(NULL, NULL);

  for (guint i = 0; i < found->len; i++) {
    SlCriterion *own = &g_array_index(found, SlCriterion, i);
    if (own->verdict == SL_NOT_APPLICABLE || !(wants_all || own->type->adds_surges))
      continue;

    gpointer key = key_of(group, method, own, own->line);
    const SlCriterion *other = g_hash_table_lookup(index, key);
    if (!other || (fails(own) != fails(other) ? fails(own) : own->value > other->value))
      g_hash_table_insert(index, key, own);
  }
  return index;
}

static void
raise_to(SlCriterion *criterion, const SlCriterion *worst)
{
  if (criterion->verdict != SL_TOLERABLE && !criterion->is_undecided)
    return;
  if (worst->value > fmax(criterion->value * (1 + SL_ROUNDING), criterion->worst_case))
    criterion->worst_case = worst->value;
  if (isnan(criterion->value))
    criterion->worst_case = fmax(criterion->worst_case, worst->value);
  if (fails(worst)) {
    criterion->verdict = SL_INCOMPLETE;
    criterion->is_undecided = TRUE;
  }
}

static gboolean
concerns(const Group *group, const SlMethod *method, const SlLine *line)
{
  const guint8 *has_failed = group->has_failed[sl_method_id(method)];
  return !has_failed || !line || !has_failed[line->index];
}

static void
add_on_line(const Group *group, const SlMethod *method, const SlCriterion *worst,
            const SlNode *subject, const SlLine *line)
{
  const SlCriterion criterion = {worst->type,
                                 subject,
                                 NAN,
                                 worst->limit,
                                 NAN,
                                 SL_INCOMPLETE,
                                 line,
                                 .worst_case = worst->value,
                                 .is_undecided = TRUE,
                                 .is_worst_case_only = TRUE};

  if (concerns(group, method, line))
    g_array_append_vals(group->criteria[sl_method_id(method)], &criterion, 1);
}

/* Such as K.89's, for a house at a bare end. It goes to the original's lines that it is about. */
static void
add_criterion(const Group *group, const SlMethod *method, const SlCriterion *worst)
{
  SlNetwork *original = group->worst_case->network;
  const SlLines *lines = sl_network_lines(original);
  const SlAlternative *alternative = sl_network_alternative(original);

  if (worst->subject) {
    const SlNode *subject = alternative->nodes->pdata[worst->subject->record.index];
    const SlJunction junction = sl_network_junction(original, subject);
    const SlLine *line = NULL;

    for (guint i = 0; !line && i < junction.n; i++)
      if (sl_lines_of_section(sl_network_lines(group->network), junction.sections[i]) ==
          worst->line)
        line = sl_lines_of_section(lines, junction.sections[i]);
    add_on_line(group, method, worst, subject, line);
    return;
  }
  /* A line that is only a closed gap goes to the line at whose end the gap opens. */
  if (worst->line->sections[0]->record.index >= alternative->sections->len) {
    const SlNode *end = alternative->nodes->pdata[worst->line->sections[0]->from->record.index];

    add_on_line(group, method, worst, NULL,
                sl_lines_of_section(lines, sl_network_junction(original, end).sections[0]));
    return;
  }
  for (guint i = 0; i < worst->line->n_sections; i++) {
    const guint index = worst->line->sections[i]->record.index;
    const SlLine *line = index < alternative->sections->len
                             ? sl_lines_of_section(lines, alternative->sections->pdata[index])
                             : NULL;

    if (line && line->sections[0]->record.index == index)
      add_on_line(group, method, worst, NULL, line);
  }
}

static void
take_in(const Group *group, const SlMethod *method, GArray *found)
{
  GArray *criteria = group->criteria[sl_method_id(method)];
  g_autoptr(GHashTable) index = index_worst(group, method, found);
  g_autofree guint8 *is_matched = g_new0(guint8, found->len + 1);

  for (guint i = 0; i < criteria->len; i++) {
    SlCriterion *own = &g_array_index(criteria, SlCriterion, i);
    const SlCriterion *worst =
        g_hash_table_lookup(index, key_of(group, method, own, line_in_scenario(group, own->line)));

    /* What holds for each line of its subject alike has no line. */
    if (!worst && own->line)
      worst = g_hash_table_lookup(index, key_of(group, method, own, NULL));
    if (!worst)
      continue;
    is_matched[worst - &g_array_index(found, SlCriterion, 0)] = TRUE;
    if (concerns(group, method, own->line))
      raise_to(own, worst);
  }
  for (guint i = 0; group->may_add && i < found->len; i++) {
    const SlCriterion *worst = &g_array_index(found, SlCriterion, i);
    if (!is_matched[i] && fails(worst) &&
        g_hash_table_lookup(index, key_of(group, method, worst, worst->line)) == worst)
      add_criterion(group, method, worst);
  }
}

/* @section_risks is by method, and may be NULL. */
static void
assess_scenario(const Group *group, double *const *section_risks)
{
  const SlMethodSet methods = group->methods | group->adding;
  SlAssessment assessment = {group->network};
  GArray *found[SL_MAX_METHODS] = {0};

  sl_run_methods(&assessment, methods, FALSE, section_risks, found);
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    if (found[id] && group->criteria[id])
      take_in(group, sl_method(id), found[id]);
    g_clear_pointer(&found[id], g_array_unref);
    g_clear_pointer(&assessment.results[id], sl_result_free);
  }
}

/* The scenario's sections whose installation is assumed: those of the original, in their order, and
 * then any that close a gap. The caller unrefs the array. */
static GPtrArray *
list_assumed_installations(const SlWorstCase *self)
{
  const GPtrArray *originals = self->guesses->records[SL_GUESS_INSTALLATION];
  const GPtrArray *all = self->scenario->alternative->sections;
  GPtrArray *assumed = g_ptr_array_sized_new(originals->len);

  for (guint i = 0; i < originals->len; i++)
    g_ptr_array_add(assumed, sl_scenario_copy_of(self->scenario, originals->pdata[i]));
  for (guint i = sl_network_alternative(self->network)->sections->len; i < all->len; i++)
    if (((const SlSection *)all->pdata[i])->installation_assumed)
      g_ptr_array_add(assumed, all->pdata[i]);
  return assumed;
}

/* Lays each section in the way for which its risk is the higher. Gives FALSE if that is the same
 * way for all. */
static gboolean
lay_each_at_its_worst(const GPtrArray *assumed, const double *aerial, const double *buried)
{
  gboolean has_aerial = FALSE, has_buried = FALSE;

  for (guint i = 0; i < assumed->len; i++) {
    SlSection *section = assumed->pdata[i];
    const guint index = section->record.index;

    has_aerial |= aerial[index] > buried[index];
    has_buried |= buried[index] > aerial[index];
    section->installation = buried[index] > aerial[index] ? SL_BURIED : SL_AERIAL;
  }
  return has_aerial && has_buried;
}

/* Buries just the sections that then end in a transition. Gives whether there are any. */
static gboolean
lay_with_transitions(const SlWorstCase *self, const GPtrArray *assumed)
{
  const GPtrArray *originals = self->guesses->records[SL_GUESS_INSTALLATION];
  gboolean has_any = FALSE;

  for (guint i = 0; i < assumed->len; i++) {
    const gboolean is_buried =
        i < originals->len && sl_guess_may_hide_transition(self->network, originals->pdata[i]);

    ((SlSection *)assumed->pdata[i])->installation = is_buried ? SL_BURIED : SL_AERIAL;
    has_any |= is_buried;
  }
  return has_any;
}

static void
assess_as_laid(const Group *group, double *const *section_risks)
{
  sl_network_refresh_measures(group->network);
  assess_scenario(group, section_risks);
}

/* The scenario has them aerial, and takes back whatever they are left as. */
static void
assess_installations(const Group *group)
{
  const guint n_sections = sl_network_alternative(group->network)->sections->len;
  g_autoptr(GPtrArray) assumed = list_assumed_installations(group->worst_case);
  double *aerial[SL_MAX_METHODS] = {0}, *buried[SL_MAX_METHODS] = {0};

  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    aerial[id] = g_new0(double, n_sections);
    buried[id] = g_new0(double, n_sections);
  }
  assess_scenario(group, aerial);
  for (guint i = 0; i < assumed->len; i++)
    ((SlSection *)assumed->pdata[i])->installation = SL_BURIED;
  assess_as_laid(group, buried);
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    if ((group->methods & 1U << id) && lay_each_at_its_worst(assumed, aerial[id], buried[id]))
      assess_as_laid(group, NULL);
    g_free(aerial[id]);
    g_free(buried[id]);
  }
  if ((group->methods & sl_methods_assessing_surges()) &&
      lay_with_transitions(group->worst_case, assumed))
    assess_as_laid(group, NULL);
}

/* Takes the guesses in @set at their worst, and the others as assumed. Unless it is NAN,
 * @soil_ohm_m replaces the region's. */
static void
assess_at_worst(Group *group, SlGuessSet set, double soil_ohm_m)
{
  SlWorstCase *self = group->worst_case;

  if (!self->scenario)
    self->scenario = sl_scenario_new(sl_network_alternative(self->network));
  for (SlGuess guess = 0; guess < SL_N_GUESSES; guess++) {
    const GPtrArray *records = set & SL_GUESS_BIT(guess) ? self->guesses->records[guess] : NULL;

    for (guint i = 0; records && i < records->len; i++)
      sl_guess_suppose(guess, self->scenario, self->network, records->pdata[i]);
  }
  if (!isnan(soil_ohm_m))
    SL_SUPPOSE(self->scenario, self->scenario->project->region, soil_resistivity_ohm_m,
               SL_VALUE_NUMBER(soil_ohm_m));
  group->network = sl_network_new(self->scenario->alternative);
  if (set & SL_GUESS_BIT(SL_GUESS_INSTALLATION))
    assess_installations(group);
  else
    assess_scenario(group, NULL);
  sl_network_free(group->network);
  sl_scenario_reset(self->scenario);
}

/* Notes the lines that have failed. Gives whether a criterion on any other is still tolerable. */
static gboolean
note_failed_lines(Group *group)
{
  const guint n_lines = sl_network_lines(group->worst_case->network)->n;
  gboolean is_any_left = FALSE;

  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const GArray *criteria =
        (group->methods | group->adding) & 1U << id ? group->criteria[id] : NULL;
    if (!criteria)
      continue;
    if (!group->has_failed[id])
      group->has_failed[id] = g_new0(guint8, n_lines + 1);
    for (guint i = 0; i < criteria->len; i++) {
      const SlCriterion *own = &g_array_index(criteria, SlCriterion, i);
      if (own->line && own->verdict > SL_TOLERABLE)
        group->has_failed[id][own->line->index] = TRUE;
    }
    for (guint i = 0; i < criteria->len; i++) {
      const SlCriterion *own = &g_array_index(criteria, SlCriterion, i);
      is_any_left |= own->verdict == SL_TOLERABLE && concerns(group, sl_method(id), own->line);
    }
  }
  return is_any_left;
}

static void
assess_group(Group *group)
{
  const SlGuessSet relieving = group->guesses & SL_RELIEVING_GUESSES;

  assess_at_worst(group, group->guesses, NAN);
  /* Under IEC 61663-2 annex C, an earthed sheath can bear less in good soil than in poor. */
  if ((group->guesses & SL_GUESS_BIT(SL_GUESS_SOIL)) && note_failed_lines(group))
    assess_at_worst(group, group->guesses, LEAST_SOIL_OHM_M);
  /* This leaves each subset of them as assumed in turn, the whole first. */
  for (SlGuessSet left = relieving; left && note_failed_lines(group); left = (left - 1) & relieving)
    if (left != group->guesses)
      assess_at_worst(group, group->guesses & ~left, NAN);
  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    g_free(group->has_failed[id]);
}

/* The worst case can decide nothing where each line fails already, in every criterion. */
static gboolean
can_be_decided(const SlWorstCase *self, const GArray *criteria, gboolean may_add)
{
  const guint n_lines = sl_network_lines(self->network)->n;
  g_autofree guint8 *is_failing = g_new0(guint8, n_lines + 1);
  guint n_failing = 0;

  for (guint i = 0; i < criteria->len; i++) {
    const SlCriterion *own = &g_array_index(criteria, SlCriterion, i);

    if (own->verdict == SL_TOLERABLE)
      return TRUE;
    if (own->verdict != SL_NOT_APPLICABLE && own->line && !is_failing[own->line->index]) {
      is_failing[own->line->index] = TRUE;
      n_failing++;
    }
  }
  return may_add && n_failing < n_lines;
}

void
sl_worst_case_judge(SlWorstCase *worst_case, SlGuessSet set, GArray *const criteria[SL_MAX_METHODS],
                    gboolean may_add)
{
  const SlMethodSet surges = worst_case->methods & sl_methods_assessing_surges();
  SlMethodSet pending = 0;

  set &= worst_case->guesses->open;
  for (SlMethodId id = 0; set && id < sl_count_methods(); id++)
    if (criteria[id] && can_be_decided(worst_case, criteria[id], may_add))
      pending |= 1U << id;

  const SlMethodSet adding = surges ? pending & sl_methods_adding_surges() : 0;
  if (adding)
    pending |= surges;
  while (pending) {
    const SlMethodId first = (SlMethodId)g_bit_nth_lsf(pending, -1);
    Group group = {worst_case, criteria, may_add, set & ~sl_method(first)->ignored_guesses};

    for (SlMethodId id = first; id < sl_count_methods(); id++) {
      if (!(pending & 1U << id) || (set & ~sl_method(id)->ignored_guesses) != group.guesses)
        continue;
      pending &= ~(1U << id);
      if (set & sl_guesses_bearing_on(id))
        group.methods |= 1U << id;
    }
    if (group.methods & surges)
      group.adding = adding & ~group.methods;
    if (group.methods)
      assess_group(&group);
  }
}
