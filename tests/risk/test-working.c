/* The working that a reader sees must be the calculation that was made. */
#include "model/copper-paths.h"
#include "support/generate.h"
#include "support/support.h"

#include <pango/pango.h>

/* A calculator for the formulas, as a checking engineer would use one. */
typedef struct {
  const char *at;
  const SlStep *step;
} Reader;

static double read_sum(Reader *reader);

static gboolean
takes(Reader *reader, const char *word)
{
  reader->at += strspn(reader->at, " ");
  const gboolean is_there = g_str_has_prefix(reader->at, word);
  reader->at += is_there ? strlen(word) : 0;
  return is_there;
}

static double
read_group(Reader *reader, double (*combine)(double, double))
{
  double value = read_sum(reader);
  while (combine && takes(reader, ","))
    value = combine(value, read_sum(reader));
  g_assert_true(takes(reader, ")"));
  return value;
}

static double
read_atom(Reader *reader)
{
  if (takes(reader, "$")) {
    const guint index = (guint)(*reader->at++ - '1');
    g_assert_cmpuint(index, <, reader->step->n_operands);
    return reader->step->operands[index].value;
  }
  if (takes(reader, "sqrt("))
    return sqrt(read_group(reader, NULL));
  if (takes(reader, "exp("))
    return exp(read_group(reader, NULL));
  if (takes(reader, "ln("))
    return log(read_group(reader, NULL));
  if (takes(reader, "min("))
    return read_group(reader, fmin);
  if (takes(reader, "max("))
    return read_group(reader, fmax);
  if (takes(reader, "("))
    return read_group(reader, NULL);
  return takes(reader, "pi") ? G_PI : g_ascii_strtod(reader->at, (char **)&reader->at);
}

static double
read_power(Reader *reader)
{
  const double base = read_atom(reader);
  return takes(reader, "^") ? pow(base, read_atom(reader)) : base;
}

static double
read_product(Reader *reader)
{
  double value = read_power(reader);
  for (gboolean divides = FALSE; (divides = takes(reader, "/")) || takes(reader, "*");)
    value = divides ? value / read_power(reader) : value * read_power(reader);
  return value;
}

static double
read_sum(Reader *reader)
{
  double value = read_product(reader);
  for (gboolean subtracts = FALSE; (subtracts = takes(reader, "-")) || takes(reader, "+");)
    value += subtracts ? -read_product(reader) : read_product(reader);
  return value;
}

static double
recalculate(const SlStep *step)
{
  Reader reader = {step->formula->expression, step};
  const gboolean is_sum = g_str_equal(reader.at, SL_SUM);
  double value = 0;

  if (is_sum || g_str_equal(reader.at, SL_LARGEST)) {
    for (guint i = 0; i < step->n_operands; i++)
      value = is_sum ? value + step->operands[i].value : MAX(value, step->operands[i].value);
    return value;
  }
  value = read_sum(&reader);
  g_assert_cmpstr(reader.at, ==, "");
  return value;
}

static void
check_step(const SlStep *step)
{
  g_assert_nonnull(step->formula->clause);
  if (step->formula->expression &&
      !(fabs(recalculate(step) - step->value) <= 1e-7 * fabs(step->value) + 1e-13) &&
      step->value != 0)
    g_error("%s, but the formula gives %.12g", sl_step_equation(step, SL_PLAIN), recalculate(step));
  if (step->formula->expression && step->value == 0)
    g_assert_cmpfloat(fabs(recalculate(step)), <, 1e-3);
  for (guint i = 0; i < step->n_operands; i++) {
    const SlStep *operand = step->operands[i].step;
    if (operand && !operand->formula && operand->field->type == SL_FIELD_NUMBER)
      assert_close(step->operands[i].value, sl_record_number(operand->record, operand->field));
  }
}

static void
for_each_breakdown(guint n_seeds, guint most_nodes, SlDetail detail,
                   void (*check)(const SlResult *, const SlBreakdown *))
{
  for (guint seed = 0; seed < n_seeds; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(SlProject) project = random_project(random, most_nodes, PLAUSIBLE);
    g_autoptr(SlAssessment) assessment = sl_assess(first_of(project), SL_ALL_METHODS);

    for (SlMethodId id = 0; id < sl_count_methods(); id++) {
      const SlResult *result = assessment->results[id];
      for (guint i = 0; i < result->criteria->len; i++) {
        g_autoptr(SlBreakdown) breakdown = sl_result_explain(
            result, &g_array_index(result->criteria, SlCriterion, i), detail, NULL);
        if (breakdown->criterion.is_worst_case_only)
          g_assert_true(!breakdown->total && breakdown->contributions->len == 0);
        else if (isnan(breakdown->criterion.value))
          g_assert_true(sl_network_paths(result->network)->has_crowded);
        else
          check(result, breakdown);
      }
    }
  }
}

static void
check_formulas(const SlResult *result, const SlBreakdown *breakdown)
{
  const GPtrArray *steps = sl_working_steps(breakdown->working);

  for (guint i = 0; i < steps->len; i++)
    check_step(steps->pdata[i]);
  assert_within(breakdown->total->value, breakdown->criterion.value, 1e-7);
}

static void
test_formulas_give_their_values(void)
{
  for_each_breakdown(500, 10, SL_DETAIL_ALL, check_formulas);
}

static void
check_contributions(const SlResult *result, const SlBreakdown *breakdown)
{
  double sum = 0;
  for (guint i = 0; i < breakdown->contributions->len; i++)
    sum += g_array_index(breakdown->contributions, SlContribution, i).value;
  assert_within(sum, breakdown->criterion.value, 1e-7);
}

/* Verdicts come from sums shared along the tree, and breakdowns from walking one line. */
static void
test_contributions_add_up(void)
{
  for_each_breakdown(400, 150, SL_DETAIL_CONTRIBUTIONS, check_contributions);
}

static void
assert_markup(char *markup)
{
  g_autoptr(GError) error = NULL;

  pango_parse_markup(markup ? markup : "", -1, 0, NULL, NULL, NULL, &error);
  g_assert_no_error(error);
  g_free(markup);
}

static void
check_markup(const SlResult *result, const SlBreakdown *breakdown)
{
  const GPtrArray *steps = sl_working_steps(breakdown->working);

  for (guint i = 0; i < steps->len; i++) {
    assert_markup(sl_step_equation(steps->pdata[i], SL_MARKUP));
    assert_markup(sl_step_remark(steps->pdata[i], SL_MARKUP));
  }
  for (guint i = 0; i < result->findings->len; i++)
    assert_markup(sl_finding_sentence(&g_array_index(result->findings, SlFinding, i),
                                      result->network, SL_MARKUP));
}

static void
test_markup_is_sound(void)
{
  for_each_breakdown(40, 8, SL_DETAIL_WORKING, check_markup);
}

static void
test_equation_in_words(void)
{
  const SlProject *project = example("k47-iii-3");
  const SlResult *result = result_of(first_of(project));
  g_autoptr(SlBreakdown) breakdown = sl_result_explain(
      result, sl_result_worst(result, NULL), SL_DETAIL_WORKING, &section_of(project, "s1")->record);
  g_autoptr(GString) text = g_string_new(NULL);

  for (guint i = 0; i < sl_working_steps(breakdown->working)->len; i++)
    g_string_append(
        text, keep(sl_step_equation(sl_working_steps(breakdown->working)->pdata[i], SL_PLAIN)));
  assert_contains(text->str, "I_a = min(I_t, 2 × I_s) = min(40, 2 × 11.46) = 22.9 kA");
  assert_contains(text->str, "D = 2.91 + 0.191 × √ρ = 2.91 + 0.191 × √600 = 7.59 m");
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/working/formulas-give-their-values", test_formulas_give_their_values);
  g_test_add_func("/working/contributions-add-up", test_contributions_add_up);
  g_test_add_func("/working/markup-is-sound", test_markup_is_sound);
  g_test_add_func("/working/equation-in-words", test_equation_in_words);
  return g_test_run();
}
