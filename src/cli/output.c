#include "cli/output.h"

#include "risk/questions.h"
#include "risk/scope.h"

GStrv
sl_output_question_codes(const SlAssessment *assessment, const SlCriterion *criterion)
{
  const SlGuessSet guesses = sl_criterion_depends_on(assessment, criterion);
  g_autoptr(GStrvBuilder) codes = g_strv_builder_new();

  for (SlGuess guess = 0; guess < SL_N_GUESSES; guess++)
    if (guesses & SL_GUESS_BIT(guess))
      g_strv_builder_add(codes, sl_guess_code(guess));
  return g_strv_builder_end(codes);
}

GStrv
sl_output_left_out_keys(const SlAssessment *assessment, const SlLine *line)
{
  const SlMethodSet methods = sl_assessment_left_out(assessment, line);
  g_autoptr(GStrvBuilder) keys = g_strv_builder_new();

  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    if (methods & 1U << id)
      g_strv_builder_add(keys, sl_method(id)->key);
  return g_strv_builder_end(keys);
}

GPtrArray *
sl_output_listed_criteria(const SlOutput *output, const SlResult *result)
{
  GPtrArray *listed = g_ptr_array_new();

  for (guint i = 0; output->explains && i < result->criteria->len; i++)
    g_ptr_array_add(listed, &g_array_index(result->criteria, SlCriterion, i));
  for (const SlCriterionType *const *type = result->method->criteria; !output->explains && *type;
       type++) {
    const SlCriterion *worst = sl_result_worst(result, *type);
    if (worst)
      g_ptr_array_add(listed, (SlCriterion *)worst);
  }
  return listed;
}
