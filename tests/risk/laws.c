#include "risk/laws.h"

#include "document/edit.h"
#include "document/route.h"
#include "methods/k47/inputs.h"
#include "model/copper-paths.h"
#include "risk/measures.h"

enum { N_SEEDS = 600, FEWEST_COMPARED = 10, N_CONTROLS = 4 };

typedef struct {
  const Law *law;
  SlMethodId method;
} Case;

typedef struct {
  guint n_compared, n_broken;
  guint n_sections; /* of the smallest network that breaks the law */
  char *words;
} Tally;

guint
control_of(SlDocument *document)
{
  return GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(document), "control"));
}

SlAlternative *
alternative_of(SlDocument *document)
{
  return first_of(sl_document_project(document));
}

SlSection *
any_section(GRand *random, SlDocument *document)
{
  const GPtrArray *list = alternative_of(document)->sections;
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
  SlAlternative *alternative = alternative_of(document);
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
  const GPtrArray *sections = alternative_of(document)->sections;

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

guint
count_rings_without_end(SlDocument *document)
{
  g_autoptr(SlNetwork) network = sl_network_new(alternative_of(document));
  const SlPaths *paths = sl_network_paths(network);
  g_autoptr(GHashTable) rings = g_hash_table_new(NULL, NULL);

  for (guint i = 0; i < paths->n_steps; i++)
    if (paths->steps[i].ending == SL_PATH_CLOSES_RING)
      g_hash_table_add(rings, (SlBlock *)sl_paths_block(paths, paths->steps[i].section));
  return g_hash_table_size(rings);
}

void
lift_limits(SlProject *project)
{
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    SlRecord *options = project->options->of_methods[id];
    const SlSchema *schema = sl_schema(options->kind);

    for (guint i = 0; i < schema->n_fields; i++)
      if (g_str_has_prefix(schema->fields[i].key, "tolerable_"))
        sl_record_set(options, &schema->fields[i], SL_VALUE_NUMBER(schema->fields[i].range.max));
  }
}

const SlField *
limit_field(const SlRecord *options, const SlCriterionType *type)
{
  static const char *const keys[][2] = {
      {"F_p", "tolerable_frequency"},     {"F", "tolerable_frequency"},
      {"NP", "tolerable_events"},         {"R_damage", "tolerable_damage"},
      {"R_service", "tolerable_service"}, {"R_injury", "tolerable_injury"}};

  for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
    if (g_str_equal(keys[i][0], type->id))
      return sl_schema_find(options->kind, keys[i][1]);
  return sl_schema_find(options->kind, "tolerable_risk");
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
  const SlCriteria all = sl_result_of_line(after, NULL);
  double worst = 0;

  for (guint i = 0; i < criteria.n; i++)
    if (criteria.all[i].type == old->type && is_namesake(criteria.all[i].subject, old->subject))
      return criteria.all[i].value;
  for (guint i = 0; i < all.n; i++)
    if (all.all[i].type == old->type)
      worst = fmax(worst, all.all[i].value);
  return worst;
}

/* The assessments of one seed: after the change, and then after each of its controls. */
typedef struct {
  SlDocument *documents[1 + N_CONTROLS];
  SlAssessment *assessments[1 + N_CONTROLS];
} Outcomes;

static void
clear_outcomes(Outcomes *outcomes)
{
  for (guint i = 0; i <= N_CONTROLS; i++) {
    sl_assessment_free(outcomes->assessments[i]);
    g_clear_object(&outcomes->documents[i]);
  }
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Outcomes, clear_outcomes)

static void
compare(const Law *law, guint seed, const SlResult *before, const Outcomes *after, Tally *tally)
{
  const SlMethodId id = sl_method_id(before->method);
  const SlLines *lines = sl_network_lines(before->network);
  const guint n_sections = sl_network_alternative(before->network)->sections->len;

  for (const SlLine *line = lines->all; line < lines->all + lines->n; line++) {
    const SlCriteria criteria = sl_result_of_line(before, line);

    for (guint i = 0; i < criteria.n; i++) {
      const SlCriterion *old = &criteria.all[i];
      const double value = value_after(after->assessments[0]->results[id], line, old);
      double reference = old->value;

      for (guint j = 1; j <= N_CONTROLS && after->assessments[j]; j++)
        reference = fmin(reference, value_after(after->assessments[j]->results[id], line, old));

      const double share = (value + 1e-18) / (reference + 1e-18);
      const double excess = MAX(law->least / share, share / law->most) - 1;

      g_assert_true(isfinite(old->value) && isfinite(value));
      tally->n_compared += old->value > 0;
      if (excess <= 1e-9)
        continue;
      tally->n_broken++;
      if (g_test_verbose())
        g_test_message("Seed %u of %u sections: %s × %.3f", seed, n_sections, old->type->id, share);
      if (n_sections >= tally->n_sections)
        continue;
      tally->n_sections = n_sections;
      tally->words = keep(g_strdup_printf(
          "Seed %u: %s of %s went from %.9g to %.9g", seed, old->type->id,
          old->subject ? old->subject->name : line->sections[0]->name, reference, value));
    }
  }
}

static gboolean
passes(const SlProject *original, const SlMethod *method, const SlCriterionType *type, double limit)
{
  const SlMethodId id = sl_method_id(method);
  g_autoptr(SlProject) project = sl_project_copy(original);
  SlRecord *options = project->options->of_methods[id];

  sl_record_set(options, limit_field(options, type), SL_VALUE_NUMBER(limit));

  g_autoptr(SlAssessment) assessment = sl_assess_partly(
      first_of(project), 1U << id | (type->adds_surges ? SL_IEC : 0), SL_ASSESS_WORST_CASE);
  const SlCriteria criteria = sl_result_of_line(assessment->results[id], NULL);

  for (guint i = 0; i < criteria.n; i++)
    if (criteria.all[i].verdict > SL_TOLERABLE &&
        limit_field(options, criteria.all[i].type) == limit_field(options, type))
      return FALSE;
  return TRUE;
}

/* Under a limit that the worst criterion of @type fails by the law's margin, the changed network
 * must not pass. */
static void
compare_verdicts(const Law *law, guint seed, const SlResult *before, const SlCriterionType *type,
                 SlDocument *after, Tally *tally)
{
  const SlAlternative *alternative = sl_network_alternative(before->network);
  const SlCriteria old = sl_result_of_line(before, NULL);
  double limit = 0;

  for (guint i = 0; i < old.n; i++)
    if (old.all[i].type == type && old.all[i].verdict == SL_TOLERABLE)
      limit = fmax(limit, law->least * old.all[i].value);
  /* K.89's limit only says where GDTs are due, so a line that has them passes any. */
  if (limit == 0 || passes(sl_project_of(&alternative->record), before->method, type, limit))
    return;
  tally->n_compared++;
  if (!passes(sl_document_project(after), before->method, type, limit))
    return;
  tally->n_broken++;
  if (alternative->sections->len < tally->n_sections) {
    tally->n_sections = alternative->sections->len;
    tally->words =
        keep(g_strdup_printf("Seed %u: %s came to pass a limit of %.9g", seed, type->id, limit));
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

/* Copper with too many ways has no values to compare. */
static gboolean
is_comparable(const Case *test, const SlAssessment *assessment)
{
  const SlStartKind weakest[] = {[ANY_START] = SL_START_NONE,
                                 [KNOWN_START] = SL_START_CUSTOMER_FED,
                                 [SITE_START] = SL_START_EARTHED_SITE};

  if (test->method != SL_METHOD_IEC && test->method != SL_METHOD_K89)
    return TRUE;

  const SlPaths *paths = sl_network_paths(assessment->network);
  for (guint i = 0; i < paths->starts->all->len; i++)
    if (sl_starts_of(paths->starts, paths->starts->all->pdata[i])->kind > weakest[test->law->start])
      return FALSE;
  return !paths->has_crowded;
}

/* NULL where the network has no place for the change. */
static SlDocument *
changed(const SlProject *project, const Law *law, guint seed, guint control)
{
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  g_autoptr(SlDocument) document = sl_document_new(sl_project_copy(project));

  g_object_set_data(G_OBJECT(document), "control", GUINT_TO_POINTER(control));
  sl_document_begin(document, "");
  const gboolean is_changed = law->change(random, document);
  sl_document_commit(document);
  return is_changed ? g_steal_pointer(&document) : NULL;
}

static void
try_seed(const Case *test, guint seed, Tally *tally)
{
  const Law *law = test->law;
  /* K.47's R_total exists beside IEC 61663-2, and is tried there. */
  const SlMethodSet methods =
      1U << test->method | (test->method == SL_METHOD_IEC ? law->methods & SL_K47 : 0);
  g_autoptr(SlProject) project = seeded_network(seed);
  g_auto(Outcomes) after = {0};

  state_users(project);
  if (law->takes_worst_case)
    lift_limits(project);
  if (law->prepare)
    law->prepare(project);

  g_autoptr(SlAssessment) before = sl_assess_partly(first_of(project), methods, SL_ASSESS_VALUES);
  if (!is_comparable(test, before))
    return;
  for (guint i = 0; i <= (law->has_controls ? N_CONTROLS : 0); i++) {
    after.documents[i] = changed(project, law, seed, i);
    if (!after.documents[i])
      return;
    after.assessments[i] =
        sl_assess_partly(alternative_of(after.documents[i]), methods, SL_ASSESS_VALUES);
    if (!is_comparable(test, after.assessments[i]))
      return;
  }

  const guint smallest = tally->n_sections;
  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    if (before->results[id] && !law->takes_worst_case)
      compare(law, seed, before->results[id], &after, tally);
    else if (before->results[id])
      for (const SlCriterionType *const *type = sl_method(id)->criteria; *type; type++)
        compare_verdicts(law, seed, before->results[id], *type, after.documents[0], tally);
  if (tally->n_sections < smallest && g_test_verbose() && g_getenv("STRIKELINE_SEED"))
    g_test_message("Before: %s\nAfter: %s", text_of(project),
                   text_of(sl_document_project(after.documents[0])));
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
