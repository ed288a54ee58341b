#include "cli/output.h"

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
