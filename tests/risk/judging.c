#include "risk/judging.h"

static void
add_node(GString *nodes, const char *id, const char *keys)
{
  if (!strstr(nodes->str, keep(g_strdup_printf("{'id':'%s'", id))))
    g_string_append_printf(nodes, "%s{'id':'%s'%s%s}", nodes->len ? "," : "", id, *keys ? "," : "",
                           keys);
}

SlProject *
network_from(const char *head, const char *const *elements)
{
  g_autoptr(GString) nodes = g_string_new(NULL);
  g_autoptr(GString) sections = g_string_new(NULL);
  guint n_sections = 0;

  for (const char *const *element = elements; *element; element++) {
    g_auto(GStrv) parts = g_strsplit(*element, " ", 2);
    g_auto(GStrv) ends = g_strsplit(parts[0], "-", 2);

    if (!ends[1]) {
      add_node(nodes, ends[0], parts[1]);
      continue;
    }
    add_node(nodes, ends[0], "");
    add_node(nodes, ends[1], "");
    n_sections++;
    g_string_append_printf(sections, "%s{'id':'s%u','from':'%s','to':'%s',%s}",
                           sections->len ? "," : "", n_sections, ends[0], ends[1], parts[1]);
  }
  return parse(
      keep(g_strdup_printf("{'strikeline':1,%s,'alternatives':[{'nodes':[%s],'sections':[%s]}]}",
                           head, nodes->str, sections->str)));
}

SlProject *
network_of(const char *head, ...)
{
  g_autoptr(GPtrArray) elements = g_ptr_array_new();
  va_list rest;

  va_start(rest, head);
  for (const char *element = NULL; (element = va_arg(rest, const char *));)
    g_ptr_array_add(elements, (char *)element);
  va_end(rest);
  g_ptr_array_add(elements, NULL);
  return network_from(head, (const char *const *)elements->pdata);
}

const SlAssessment *
assessed(const SlProject *project)
{
  SlAssessment *assessment = sl_assess(first_of(project), project->methods);

  g_test_queue_destroy((GDestroyNotify)sl_assessment_free, assessment);
  return assessment;
}

const SlCriterion *
criterion_at(const SlAssessment *assessment, const char *id, const char *subject)
{
  const GPtrArray *nodes = sl_network_alternative(assessment->network)->nodes;

  for (SlMethodId method = 0; method < sl_count_methods(); method++) {
    const SlResult *result = assessment->results[method];

    for (const SlCriterionType *const *type = sl_method(method)->criteria; result && *type; type++)
      if (g_str_equal((*type)->id, id))
        return subject ? sl_result_find(result, *type, (const SlNode *)sl_list_find(nodes, subject))
                       : sl_result_worst(result, *type);
  }
  return NULL;
}

double
value_at(const SlProject *project, const char *id, const char *subject)
{
  const SlCriterion *criterion = criterion_at(assessed(project), id, subject);

  g_assert_nonnull(criterion);
  return criterion->value;
}

const char *
questions_of(const SlAssessment *assessment)
{
  g_autoptr(GArray) questions = sl_assessment_questions(assessment, NULL);
  GString *codes = g_string_new(NULL);

  for (guint i = 0; i < questions->len; i++)
    g_string_append_printf(codes, "%s%s", i ? " " : "",
                           sl_guess_code(g_array_index(questions, SlQuestion, i).guess));
  return keep(g_string_free(codes, FALSE));
}

const SlQuestion *
question_about(const SlAssessment *assessment, SlGuess guess)
{
  GArray *questions = sl_assessment_questions(assessment, NULL);

  g_test_queue_destroy((GDestroyNotify)g_array_unref, questions);
  for (guint i = 0; i < questions->len; i++)
    if (g_array_index(questions, SlQuestion, i).guess == guess)
      return &g_array_index(questions, SlQuestion, i);
  g_error("Nothing is asked about %s", sl_guess_code(guess));
}
