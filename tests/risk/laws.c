#include "risk/laws.h"

#include "document/edit.h"
#include "document/route.h"
#include "methods/k47/inputs.h"
#include "risk/measures.h"

enum { N_SEEDS = 600, FEWEST_COMPARED = 10 };

typedef struct {
  const Law *law;
  SlMethodId method;
} Case;

typedef struct {
  guint n_compared, n_broken;
  guint n_sections; /* of the smallest network that breaks the law */
  char *words;
} Tally;

SlAlternative *
network_of(SlDocument *document)
{
  return first_of(sl_document_project(document));
}

SlSection *
any_section(GRand *random, SlDocument *document)
{
  const GPtrArray *list = network_of(document)->sections;
  return list->pdata[g_rand_int_range(random, 0, (int)list->len)];
}

SlNode *
any_node(GRand *random, SlDocument *document)
{
  const SlSection *section = any_section(random, document);
  return g_rand_boolean(random) ? section->from : section->to;
}

SlSection *
add_spur(SlDocument *document, const SlNode *from, const SlSection *like, double length_m)
{
  SlAlternative *alternative = network_of(document);
  SlNode *end = (SlNode *)sl_record_new(SL_KIND_NODE);
  SlSection *spur = (SlSection *)sl_record_copy(&like->record);

  SL_SET(end, id, SL_VALUE_TEXT(keep(sl_list_fresh_id(alternative->nodes, "end"))));
  SL_SET(end, users, SL_VALUE_NUMBER(0));
  SL_SET(spur, id, SL_VALUE_TEXT(keep(sl_list_fresh_id(alternative->sections, "spur"))));
  SL_SET(spur, name, SL_VALUE_UNSET);
  SL_SET(spur, from, SL_VALUE_RECORD((SlRecord *)&from->record));
  SL_SET(spur, to, SL_VALUE_RECORD(&end->record));
  SL_SET(spur, length_m, SL_VALUE_NUMBER(length_m));
  sl_record_append(&alternative->record, SL_FIELD_OF(alternative, nodes), &end->record);
  sl_record_append(&alternative->record, SL_FIELD_OF(alternative, sections), &spur->record);
  return spur;
}

static gboolean
is_ducted(const SlSection *section)
{
  const SlProtection *protection = sl_section_protection(section);
  return protection && !sl_measure_is_wires(protection->measure);
}

gboolean
move_house_to_drop(GRand *random, SlDocument *document, double length_m)
{
  const SlSection *like = any_section(random, document);
  SlNode *house = g_rand_boolean(random) ? like->from : like->to;
  const GPtrArray *sections = network_of(document)->sections;

  if (!sl_node_is_passed_by(house))
    return FALSE;
  /* One drop can stand in for the cables at the house only if they and their soil are alike. A
   * change between aerial and buried would be a point of its own under IEC 61663-2. */
  for (guint i = 0; i < sections->len; i++) {
    const SlSection *section = sections->pdata[i];
    if ((section->from == house || section->to == house) &&
        (section->cable != like->cable || section->installation != like->installation ||
         is_ducted(section) != is_ducted(like) ||
         sl_section_soil_resistivity(section) != sl_section_soil_resistivity(like)))
      return FALSE;
  }

  const SlSection *drop = add_spur(document, house, like, length_m);
  for (guint i = 0; i + 1 < sections->len; i++) {
    SlSection *section = sections->pdata[i];
    if (section->from == house)
      SL_SET(section, from, SL_VALUE_RECORD(&drop->to->record));
    if (section->to == house)
      SL_SET(section, to, SL_VALUE_RECORD(&drop->to->record));
  }
  return TRUE;
}

void
without_end_deduction(SlProject *project)
{
  SL_SET(sl_k47_options(project), end_deduction, SL_VALUE_NUMBER(FALSE));
}

static const SlRecord *
namesake(const GPtrArray *list, const char *name)
{
  for (guint i = 0; i < list->len; i++)
    if (g_strcmp0(sl_record_name(list->pdata[i]), name) == 0)
      return list->pdata[i];
  g_error("%s is gone", name);
}

static gboolean
is_namesake(const SlNode *a, const SlNode *b)
{
  return a && b ? g_strcmp0(a->name, b->name) == 0 : a == b;
}

/* An end is no longer judged once the line goes on from it, or starts there. The worst of the
 * others then stands for it. */
static double
value_after(const SlResult *after, const SlLine *old_line, const SlCriterion *old)
{
  const SlAlternative *alternative = sl_network_alternative(after->network);
  const SlLine *line = sl_network_line_of(
      after->network, namesake(alternative->sections, old_line->sections[0]->name));
  const SlCriteria criteria = sl_result_of_line(after, line);
  const SlCriterion *worst = sl_result_worst(after, old->type);

  for (guint i = 0; i < criteria.n; i++)
    if (criteria.all[i].type == old->type && is_namesake(criteria.all[i].subject, old->subject))
      return criteria.all[i].value;
  return worst ? worst->value : 0;
}

static void
compare(const Law *law, guint seed, const SlResult *before, const SlResult *after, Tally *tally)
{
  const SlLines *lines = sl_network_lines(before->network);
  const guint n_sections = sl_network_alternative(before->network)->sections->len;

  for (const SlLine *line = lines->all; line < lines->all + lines->n; line++) {
    const SlCriteria criteria = sl_result_of_line(before, line);

    for (guint i = 0; i < criteria.n; i++) {
      const SlCriterion *old = &criteria.all[i];
      const double value = value_after(after, line, old);
      const double share = (value + 1e-18) / (old->value + 1e-18);
      const double excess = MAX(law->least / share, share / law->most) - 1;
      g_assert_true(isfinite(old->value) && isfinite(value));
      tally->n_compared += old->value > 0;
      if (excess <= 1e-9)
        continue;
      tally->n_broken++;
      if (n_sections >= tally->n_sections)
        continue;
      tally->n_sections = n_sections;
      tally->words = keep(g_strdup_printf(
          "Seed %u: %s of %s went from %.9g to %.9g", seed, old->type->id,
          old->subject ? old->subject->name : line->sections[0]->name, old->value, value));
    }
  }
}

/* A bare end keeps its user when the line goes on from it. */
static void
state_users(SlProject *project)
{
  g_autoptr(SlNetwork) network = sl_network_new(first_of(project));

  for (guint i = 0; i < first_of(project)->nodes->len; i++) {
    SlNode *node = first_of(project)->nodes->pdata[i];
    SL_SET(node, users, SL_VALUE_NUMBER(sl_network_users_at(network, node)));
  }
}

static gboolean
lacks_start(const SlResult *result, StartNeeded needed)
{
  for (guint i = 0; needed != ANY_START && i < result->findings->len; i++) {
    const SlFindingType *type = g_array_index(result->findings, SlFinding, i).type;
    if (g_str_equal(type->code, "no_exchange") &&
        (needed == SITE_START || type->severity == SL_SEVERITY_WARNING))
      return TRUE;
  }
  return FALSE;
}

static void
try_seed(const Case *test, guint seed, Tally *tally)
{
  const SlMethodSet methods = 1U << test->method;
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  g_autoptr(SlProject) project = seeded_network(seed);

  state_users(project);
  if (test->law->prepare)
    test->law->prepare(project);

  g_autoptr(SlDocument) document = sl_document_new(sl_project_copy(project));
  sl_document_begin(document, "");
  const gboolean is_changed = test->law->change(random, document);
  sl_document_commit(document);
  if (!is_changed)
    return;

  g_autoptr(SlAssessment) before = sl_assess(first_of(project), methods);
  g_autoptr(SlAssessment) after = sl_assess(network_of(document), methods);
  const guint smallest = tally->n_sections;
  if (lacks_start(before->results[test->method], test->law->start) ||
      lacks_start(after->results[test->method], test->law->start))
    return;
  compare(test->law, seed, before->results[test->method], after->results[test->method], tally);
  if (tally->n_sections < smallest && g_test_verbose())
    g_test_message("Before: %s\nAfter: %s", text_of(project),
                   text_of(sl_document_project(document)));
}

static void
run_case(gconstpointer data)
{
  const char *only = g_getenv("STRIKELINE_SEED");
  Tally tally = {.n_sections = G_MAXUINT};

  if (only) {
    try_seed(data, (guint)g_ascii_strtoull(only, NULL, 10), &tally);
  } else {
    for (guint seed = 0; seed < (g_test_thorough() ? 25 * N_SEEDS : N_SEEDS); seed++)
      try_seed(data, seed, &tally);
    g_assert_cmpuint(tally.n_compared, >=, FEWEST_COMPARED);
  }
  if (tally.words)
    g_test_fail_printf("%s (%u of %u)", tally.words, tally.n_broken, tally.n_compared);
}

void
add_law(const char *suite, const Law *law)
{
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    g_autofree char *path = g_strdup_printf("/%s/%s/%s", suite, law->name, sl_method(id)->key);
    if (law->methods & 1U << id)
      g_test_add_data_func_full(path, g_memdup2(&(Case){law, id}, sizeof(Case)), run_case, g_free);
  }
}
