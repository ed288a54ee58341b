/* Small projects that each try to break one law. Each says in its notes what must come of it. */
#include "study/plan/planner.h"
#include "support/support.h"

typedef struct {
  const char *file;
  double least, most; /* each later alternative's results, as a share of the first's */
} Pair;

static SlProject *
law_file(const char *name)
{
  return test_file(keep(g_strconcat("laws/", name, NULL)));
}

static SlAssessment *
assess(const SlProject *project, guint alternative)
{
  SlAssessment *assessment = sl_assess(project->alternatives->pdata[alternative], project->methods);

  g_test_queue_destroy((GDestroyNotify)sl_assessment_free, assessment);
  return assessment;
}

/* The criterion of the same type about the node that stands at the same place in its list, or
 * failing that has the same id. */
static const SlCriterion *
counterpart(const SlResult *result, const SlCriterion *criterion)
{
  const GPtrArray *nodes = sl_network_alternative(result->network)->nodes;
  const SlNode *subject = criterion->subject;

  if (subject && subject->structure && subject->structure->role == SL_ROLE_EXCHANGE)
    subject = nodes->pdata[subject->record.index];
  else if (subject)
    subject = (const SlNode *)sl_list_find(nodes, subject->id);
  return sl_result_find(result, criterion->type, subject);
}

static void
test_pair(gconstpointer data)
{
  const Pair *pair = data;
  const SlProject *project = law_file(pair->file);
  const SlAssessment *first = assess(project, 0);
  guint n_compared = 0;

  for (guint i = 1; i < project->alternatives->len; i++) {
    const SlAssessment *other = assess(project, i);
    for (SlMethodId id = 0; id < sl_count_methods(); id++)
      for (guint j = 0; first->results[id] && j < first->results[id]->criteria->len; j++) {
        const SlCriterion *old = &g_array_index(first->results[id]->criteria, SlCriterion, j);
        const SlCriterion *new = counterpart(other->results[id], old);

        if (old->is_worst_case_only)
          continue;
        g_assert_nonnull(new);
        g_test_message("%s %s", old->type->id, old->subject ? old->subject->id : "");
        g_assert_cmpfloat(new->value, >=, old->value * (pair->least - 1e-9));
        g_assert_cmpfloat(new->value, <=, (old->value + 1e-300) * (pair->most + 1e-9));
        n_compared += old->value > 0;
      }
  }
  g_assert_cmpuint(n_compared, >, 0);
}

static const Pair pairs[] = {
    {"1-cabinet", 1, 1},
    {"1-ids", 1, 1},
    {"2-house-near-site", 0.99, 1.01},
    {"2-house-on-line", 0.99, 1.01},
    {"3-bad-earth", 1, 1},
    {"3-long-entrance", 1, 1},
    {"3-short-tubes", 1, 1},
    {"3-stub", 0.98, INFINITY},
    {"3-supporting-wire", 1, 1},
    {"3-taper", 0.98, INFINITY},
    {"4-mast", 1, INFINITY},
    {"4-worse-spd", 0, 1},
    {"5-fibre-types", 1, 1},
};

static double
worst_value(const SlProject *project, guint alternative, SlMethodId method, const char *id)
{
  const SlResult *result = assess(project, alternative)->results[method];

  for (const SlCriterionType *const *type = result->method->criteria; *type; type++)
    if (g_str_equal((*type)->id, id))
      return sl_result_worst(result, *type)->value;
  g_error("There is no criterion %s", id);
}

static void
test_values(void)
{
  static const struct {
    const char *file;
    SlMethodId method;
    const char *criterion;
    double value;
  } rows[] = {
      {"1-ids", SL_METHOD_K89, "NP", 6 * 40 * 4020e-6},
      {"2-house-on-line", SL_METHOD_K89, "NP", 0.28},
      {"3-supporting-wire", SL_METHOD_K25, "F_p", 0.509},
      {"5-coaxial", SL_METHOD_K47, "R_d", 8.566e-4},
      {"5-fibre-risk", SL_METHOD_K25, "R_d", 5.13e-4},
      {"5-fibre-types", SL_METHOD_K25, "F_p", 2.05},
      {"5-users-served", SL_METHOD_K47, "R_d", 3.27e-3},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(rows); i++)
    assert_within(worst_value(law_file(rows[i].file), 0, rows[i].method, rows[i].criterion),
                  rows[i].value, 2.5e-3);
}

static void
test_both_limits_of_fibre(void)
{
  const SlAlternative *line = first_of(law_file("5-fibre-risk"));

  g_assert_cmpint(criterion_of(line, "F_p")->verdict, ==, SL_TOLERABLE);
  g_assert_cmpint(result_of(line)->verdict, ==, SL_EXCEEDED);
}

static gboolean
has_finding(const SlResult *result, const char *code)
{
  for (guint i = 0; i < result->findings->len; i++)
    if (g_str_equal(g_array_index(result->findings, SlFinding, i).type->code, code))
      return TRUE;
  return FALSE;
}

static void
test_findings(void)
{
  const SlProject *fibre = law_file("5-fibre-types");

  g_assert_true(has_finding(assess(fibre, 1)->results[SL_METHOD_K25], "metal_in_type_a"));
  g_assert_true(has_finding(assess(fibre, 2)->results[SL_METHOD_K25], "fibre_by_type"));
  g_assert_true(
      has_finding(assess(law_file("3-short-tubes"), 1)->results[SL_METHOD_K47], "run_too_short"));
  g_assert_true(has_finding(assess(law_file("3-long-entrance"), 1)->results[SL_METHOD_K47],
                            "entrance_beyond_line"));
  g_assert_true(
      has_finding(assess(law_file("3-bad-earth"), 1)->results[SL_METHOD_IEC], "poor_earthing"));
}

/* The hut lies wholly within the mast's disc, whose radius is 3 × 80 m. */
static void
test_mast(void)
{
  const SlProject *project = law_file("4-mast");
  const double hut_m2 = 100 + 6 * 3 * 20 + 9 * G_PI * 9, mast_m2 = G_PI * 240 * 240;

  assert_close(step_of(project->alternatives->pdata[1], "R_d", "R", "N_D") /
                   step_of(first_of(project), "R_d", "R", "N_D"),
               mast_m2 / hut_m2);
  g_assert_cmpfloat(worst_value(project, 1, SL_METHOD_IEC, "R_p2"), >,
                    10 * worst_value(project, 0, SL_METHOD_IEC, "R_p2"));
  g_assert_cmpfloat(worst_value(project, 1, SL_METHOD_K89, "R_1"), >,
                    10 * worst_value(project, 0, SL_METHOD_K89, "R_1"));
}

static const SlPlanned *
plan(const char *name)
{
  const SlProject *project = law_file(name);
  g_autoptr(SlProposal) proposal =
      sl_find_protection(first_of(project), project->methods, FALSE, NULL, NULL);
  SlPlanned *planned = sl_planned_new(first_of(project), proposal->plan.changes, project->methods);

  g_test_queue_destroy((GDestroyNotify)sl_planned_free, planned);
  return planned;
}

/* L_p is 2.5 √900 = 75 m. */
static void
test_plan_of_spans(void)
{
  const SlPlanned *planned = plan("6-plan-spans");
  g_autoptr(GArray) runs = sl_bill_runs(planned->bill, planned->assessment->network);

  g_assert_cmpint(planned->assessment->verdict, ==, SL_TOLERABLE);
  g_assert_cmpuint(runs->len, >, 0);
  for (guint i = 0; i < runs->len; i++)
    g_assert_cmpfloat(g_array_index(runs, SlItem, i).quantity, >=, 75);
}

static void
test_plan_splices_no_fibre(void)
{
  const SlPlanned *planned = plan("6-plan-splice");
  guint n_copper = 0;

  for (guint i = 0; i < planned->alternative->sections->len; i++)
    n_copper += sl_cable_is_copper(((SlSection *)planned->alternative->sections->pdata[i])->cable);
  g_assert_cmpint(planned->assessment->verdict, ==, SL_TOLERABLE);
  g_assert_true(n_copper == 0 || n_copper == planned->alternative->sections->len);
}

static void
test_plan_is_no_stub(void)
{
  const SlPlanned *planned = plan("6-plan-stub");
  const SlSection *long_part = planned->alternative->sections->pdata[0];

  g_assert_cmpstr(long_part->cable->id, ==, "armoured");
}

static void
test_plan_pays_once(void)
{
  const SlPlanned *planned = plan("6-plan-twice");

  g_assert_cmpint(planned->assessment->verdict, ==, SL_TOLERABLE);
  assert_close(planned->bill->cost, 75 * 30);
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++) {
    g_autofree char *path = g_strconcat("/law-cases/", pairs[i].file, NULL);
    g_test_add_data_func(path, &pairs[i], test_pair);
  }
  g_test_add_func("/law-cases/values", test_values);
  g_test_add_func("/law-cases/both-limits-of-fibre", test_both_limits_of_fibre);
  g_test_add_func("/law-cases/findings", test_findings);
  g_test_add_func("/law-cases/mast", test_mast);
  g_test_add_func("/law-cases/6-plan-spans", test_plan_of_spans);
  g_test_add_func("/law-cases/6-plan-splice", test_plan_splices_no_fibre);
  g_test_add_func("/law-cases/6-plan-stub", test_plan_is_no_stub);
  g_test_add_func("/law-cases/6-plan-twice", test_plan_pays_once);
  return g_test_run();
}
