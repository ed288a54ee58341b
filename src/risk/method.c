#include "risk/method.h"
#include "model/lines.h"
#include "risk/result.h"

static const SlMethod *methods[SL_MAX_METHODS];

void
sl_method_register(const SlMethod *method)
{
  methods[sl_schema_add_method(method->key, method->name, method->is_default, method->inputs)] =
      method;
}

const SlMethod *
sl_method(SlMethodId id)
{
  return methods[id];
}

SlMethodId
sl_method_id(const SlMethod *method)
{
  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    if (methods[id] == method)
      return id;
  g_assert_not_reached();
}

SlMethodSet
sl_method_as_set(const SlMethod *method)
{
  return 1U << sl_method_id(method);
}

SlMethodSet
sl_method_set_of(const char *key)
{
  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    if (g_str_equal(methods[id]->key, key))
      return 1U << id;
  g_assert_not_reached();
}

SlRecord *
sl_method_options(const SlMethod *method, const SlProject *project)
{
  return project->options->of_methods[sl_method_id(method)];
}

gboolean
sl_bears_on_copper(const SlNetwork *network, const SlLine *line)
{
  return sl_line_has_cable_of(line, SL_FAMILY_COPPER);
}

SlMethodSet
sl_methods_crediting(SlCredits credits)
{
  SlMethodSet set = 0;

  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    set |= methods[id]->credits & credits ? 1U << id : 0;
  return set;
}

SlMethodSet
sl_methods_following_paths(void)
{
  SlMethodSet set = 0;

  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    set |= methods[id]->follows_paths ? 1U << id : 0;
  return set;
}

SlMethodSet
sl_methods_assessing_surges(void)
{
  SlMethodSet set = 0;

  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    set |= methods[id]->explain_surges ? 1U << id : 0;
  return set;
}

SlMethodSet
sl_methods_adding_surges(void)
{
  SlMethodSet set = 0;

  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    for (const SlCriterionType *const *type = methods[id]->criteria; *type; type++)
      set |= (*type)->adds_surges ? 1U << id : 0;
  return set;
}

SlMethodSet
sl_method_with_partners(const SlMethod *method, SlMethodSet chosen)
{
  const SlMethodSet own = sl_method_as_set(method);
  return own & sl_methods_adding_surges() ? own | (chosen & sl_methods_assessing_surges()) : own;
}

const SlMethod *
sl_method_summing(const SlCable *cable)
{
  const SlCableFamily family = sl_cable_is_copper(cable) ? SL_FAMILY_COPPER : SL_FAMILY_METAL_FIBRE;

  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    if (methods[id]->is_sum && methods[id]->family == family)
      return methods[id];
  g_assert_not_reached();
}
