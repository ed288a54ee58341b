#include "risk/by-line.h"

/* Remembers where in a list the criterion of each type and subject stands. */
typedef struct {
  const SlMethod *method;
  guint n_types;
  guint *places; /* one more than the index in the list; 0 for none */
} Index;

static Index
index_new(const SlResult *result)
{
  Index index = {result->method};

  while (result->method->criteria[index.n_types])
    index.n_types++;
  index.places = g_new0(
      guint, (sl_network_alternative(result->network)->nodes->len + 1) * (gsize)index.n_types + 1);
  return index;
}

/* Adds @criterion to @list, or puts it in place of a better one that stands from @first on. */
static void
keep_worst(const Index *index, GArray *list, guint first, const SlCriterion *criterion)
{
  gsize slot =
      criterion->subject ? (criterion->subject->record.index + 1) * (gsize)index->n_types : 0;

  for (const SlCriterionType *const *type = index->method->criteria; *type != criterion->type;
       type++)
    slot++;
  if (index->places[slot] <= first)
    index->places[slot] = g_array_append_vals(list, criterion, 1)->len;
  else if (sl_criterion_is_worse(criterion,
                                 &g_array_index(list, SlCriterion, index->places[slot] - 1)))
    g_array_index(list, SlCriterion, index->places[slot] - 1) = *criterion;
}

typedef struct {
  guint line, found; /* indices */
} Membership;

static int
compare_memberships(const Membership *a, const Membership *b)
{
  return (a->line > b->line) - (a->line < b->line);
}

/* Which criteria belong to which line, in the order of the lines. */
static GArray *
list_memberships(SlNetwork *network, const GArray *found)
{
  const SlLines *lines = sl_network_lines(network);
  GArray *memberships = g_array_sized_new(FALSE, FALSE, sizeof(Membership), found->len);

  for (guint i = 0; i < found->len; i++) {
    const SlCriterion *criterion = &g_array_index(found, SlCriterion, i);
    const SlJunction cables =
        criterion->line ? (SlJunction){0} : sl_network_junction(network, criterion->subject);

    if (criterion->line)
      g_array_append_vals(memberships, &(Membership){criterion->line->index, i}, 1);
    for (guint j = 0; j < cables.n; j++)
      g_array_append_vals(
          memberships, &(Membership){sl_lines_of_section(lines, cables.sections[j])->index, i}, 1);
  }
  g_array_sort(memberships, (GCompareFunc)compare_memberships);
  return memberships;
}

static void
sort_by_line(SlResult *result, const GArray *found)
{
  const SlLines *lines = sl_network_lines(result->network);
  g_autoptr(GArray) memberships = list_memberships(result->network, found);
  const Index index = index_new(result);
  guint next = 0;

  result->by_line = g_array_sized_new(FALSE, FALSE, sizeof(SlCriterion), found->len);
  result->line_firsts = g_new0(guint, lines->n + 1);
  for (guint line = 0; line < lines->n; line++) {
    for (; next < memberships->len && g_array_index(memberships, Membership, next).line == line;
         next++) {
      SlCriterion criterion =
          g_array_index(found, SlCriterion, g_array_index(memberships, Membership, next).found);
      criterion.line = &lines->all[line];
      keep_worst(&index, result->by_line, result->line_firsts[line], &criterion);
    }
    result->line_firsts[line + 1] = result->by_line->len;
  }
  g_free(index.places);
}

void
sl_result_sort_criteria(SlResult *result, const GArray *found)
{
  const Index index = index_new(result);

  result->criteria = g_array_new(FALSE, FALSE, sizeof(SlCriterion));
  for (guint i = 0; i < found->len; i++)
    keep_worst(&index, result->criteria, 0, &g_array_index(found, SlCriterion, i));
  g_free(index.places);
  sort_by_line(result, found);
}

SlCriteria
sl_result_of_line(const SlResult *result, const SlLine *line)
{
  const GArray *list = line ? result->by_line : result->criteria;
  const guint first = line ? result->line_firsts[line->index] : 0;
  const guint n = line ? result->line_firsts[line->index + 1] - first : list->len;

  return (SlCriteria){n ? &g_array_index(list, SlCriterion, first) : NULL, n};
}

const SlCriterion *
sl_criteria_worst(SlCriteria criteria, const SlCriterionType *type)
{
  const SlCriterion *worst = NULL;

  for (guint i = 0; i < criteria.n; i++)
    if ((!type || criteria.all[i].type == type) &&
        (!worst || sl_criterion_is_worse(&criteria.all[i], worst)))
      worst = &criteria.all[i];
  return worst;
}

const SlCriterion *
sl_criteria_find(SlCriteria criteria, const SlCriterionType *type, const SlNode *subject)
{
  for (guint i = 0; i < criteria.n; i++)
    if (criteria.all[i].type == type && criteria.all[i].subject == subject)
      return &criteria.all[i];
  return NULL;
}

SlVerdict
sl_criteria_verdict(SlCriteria criteria)
{
  SlVerdict verdict = SL_NOT_APPLICABLE;

  for (guint i = 0; i < criteria.n; i++)
    verdict = MAX(verdict, criteria.all[i].verdict);
  return verdict;
}

static int
compare_criteria(const SlCriterion *const *a, const SlCriterion *const *b)
{
  return sl_criterion_is_worse(*b, *a) - sl_criterion_is_worse(*a, *b);
}

GPtrArray *
sl_criteria_rank_subjects(SlCriteria criteria)
{
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  GPtrArray *ranked = g_ptr_array_new();
  guint n_kept = 0;

  for (guint i = 0; i < criteria.n; i++)
    if (criteria.all[i].subject)
      g_ptr_array_add(ranked, (SlCriterion *)&criteria.all[i]);
  g_ptr_array_sort(ranked, (GCompareFunc)compare_criteria);
  for (guint i = 0; i < ranked->len; i++)
    if (g_hash_table_add(seen, (SlNode *)((const SlCriterion *)ranked->pdata[i])->subject))
      ranked->pdata[n_kept++] = ranked->pdata[i];
  g_ptr_array_set_size(ranked, (int)n_kept);
  return ranked;
}

SlLineVerdict
sl_assessment_of_line(const SlAssessment *assessment, const SlLine *line)
{
  SlLineVerdict verdict = {line};

  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlResult *result = assessment->results[id];
    const SlCriterion *own =
        result ? sl_criteria_worst(sl_result_of_line(result, line), NULL) : NULL;

    if (own && (!verdict.worst || sl_criterion_is_worse(own, verdict.worst)))
      verdict = (SlLineVerdict){line, own->verdict, own, result};
  }
  return verdict;
}

static int
compare_lines(const SlLineVerdict *a, const SlLineVerdict *b)
{
  if (!a->worst || !b->worst)
    return (a->worst == NULL) - (b->worst == NULL);
  return sl_criterion_is_worse(b->worst, a->worst) - sl_criterion_is_worse(a->worst, b->worst);
}

GArray *
sl_assessment_rank_lines(const SlAssessment *assessment)
{
  const SlLines *lines = sl_network_lines(assessment->network);
  GArray *ranked = g_array_sized_new(FALSE, FALSE, sizeof(SlLineVerdict), lines->n);

  for (guint i = 0; i < lines->n; i++) {
    const SlLineVerdict verdict = sl_assessment_of_line(assessment, &lines->all[i]);
    g_array_append_vals(ranked, &verdict, 1);
  }
  g_array_sort(ranked, (GCompareFunc)compare_lines);
  return ranked;
}
