#include "study/probe.h"

#include "model/runs.h"

SlProbe *
sl_probe_new(const SlProject *project)
{
  SlProbe *probe = g_new0(SlProbe, 1);
  SlAlternative *alternative = probe->alternative = sl_alternative_new(project);

  for (int i = 0; i < 2; i++) {
    probe->ends[i] = (SlNode *)sl_record_new(SL_KIND_NODE);
    sl_record_append(&alternative->record, SL_FIELD_OF(alternative, nodes),
                     &probe->ends[i]->record);
  }
  probe->section = (SlSection *)sl_record_new(SL_KIND_SECTION);
  SL_SET(probe->section, from, SL_VALUE_RECORD(&probe->ends[0]->record));
  SL_SET(probe->section, to, SL_VALUE_RECORD(&probe->ends[1]->record));
  sl_record_append(&alternative->record, SL_FIELD_OF(alternative, sections),
                   &probe->section->record);
  probe->network = sl_network_new(alternative);
  return probe;
}

void
sl_probe_free(SlProbe *probe)
{
  sl_network_free(probe->network);
  sl_alternative_free(probe->alternative);
  g_free(probe);
}

static void
copy_inputs(SlRecord *copy, const SlRecord *original)
{
  const SlSchema *schema = sl_schema(copy->kind);

  for (guint i = 0; i < schema->n_fields; i++) {
    const SlField *field = &schema->fields[i];
    const guint64 given = copy->given | (original ? original->given : 0);
    if (!(field->flags & SL_FIELD_NO_FORM) && (given >> i & 1))
      sl_record_set(copy, field, original ? sl_record_get(original, field) : SL_VALUE_UNSET);
  }
}

void
sl_probe_load_end(SlProbe *probe, int side, const SlNode *node)
{
  copy_inputs(&probe->ends[side]->record, node ? &node->record : NULL);
}

void
sl_probe_load_section(SlProbe *probe, const SlSection *section)
{
  copy_inputs(&probe->section->record, &section->record);
}

SlProbeTerms
sl_probe_terms(const SlProbe *probe, const SlMethod *method, const SlCriterionType *type)
{
  sl_network_refresh(probe->network);
  sl_network_runs(probe->network)->assumed_m = INFINITY;

  g_autoptr(SlBreakdown) breakdown =
      sl_method_terms(method, type ? type : method->criteria[0], probe->network);
  SlProbeTerms terms = {0};

  for (guint i = 0; i < breakdown->contributions->len; i++) {
    const SlContribution *term = &g_array_index(breakdown->contributions, SlContribution, i);
    *(term->record->kind == SL_KIND_NODE ? &terms.ends[term->record->index] : &terms.section) +=
        term->value;
  }
  return terms;
}
