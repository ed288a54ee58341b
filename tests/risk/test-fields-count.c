/* Law 5: every input counts, or a finding says that it does not. It walks the field table, so a new
 * field is tested as soon as it is declared. */
#include "document/edit.h"
#include "support/generate.h"
#include "support/support.h"

enum { N_SEEDS = 5000 };

/* All that an assessment says: its values, their worst cases and means, its limits and its
 * findings. */
static char *
outcome(const SlProject *project, SlMethodSet methods)
{
  g_autoptr(SlAssessment) assessment = sl_assess(first_of(project), methods);
  GString *text = g_string_new(NULL);

  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlResult *result = assessment->results[id];
    if (!result)
      continue;
    for (guint i = 0; i < result->by_line->len; i++) {
      const SlCriterion *criterion = &g_array_index(result->by_line, SlCriterion, i);
      g_string_append_printf(text, "%.9g %.9g %.9g %.9g\n", criterion->value, criterion->worst_case,
                             criterion->mean, criterion->limit);
    }

    const GArray *lists[] = {result->findings, result->conditions};
    for (gsize i = 0; i < G_N_ELEMENTS(lists); i++)
      for (guint j = 0; j < lists[i]->len; j++) {
        const SlFinding *finding = &g_array_index(lists[i], SlFinding, j);
        /* That a default is no longer assumed is no sign that the entry counts. */
        if (!g_str_equal(finding->type->code, "assumed") &&
            !g_str_equal(finding->type->code, "outside_range"))
          g_string_append_printf(text, "%s %u %g %g %g\n", finding->type->code,
                                 sl_finding_count(finding), finding->numbers[0],
                                 finding->numbers[1], finding->numbers[2]);
      }
  }
  return g_string_free(text, FALSE);
}

static void
gather(SlRecord *record, SlKind kind, GPtrArray *found)
{
  const SlSchema *schema = sl_schema(record->kind);

  if (record->kind == kind)
    g_ptr_array_add(found, record);
  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++) {
    if (field->type == SL_FIELD_CHILD && sl_record_target(record, field))
      gather(sl_record_target(record, field), kind, found);
    for (guint i = 0; field->type == SL_FIELD_LIST && i < sl_record_list(record, field)->len; i++)
      gather(sl_record_list(record, field)->pdata[i], kind, found);
  }
}

static SlRecord *
any_record(GRand *random, SlProject *project, SlKind kind)
{
  g_autoptr(GPtrArray) found = g_ptr_array_new();

  gather(&project->record, kind, found);
  return found->len ? found->pdata[g_rand_int_range(random, 0, (int)found->len)] : NULL;
}

static void
change_field(GRand *random, SlRecord *record, const SlField *field)
{
  if (field->type == SL_FIELD_REFERENCE) {
    SlRecord *target = any_record(random, sl_project_of(record), field->target);
    const SlSection *section = (const SlSection *)record;
    if (target != &section->from->record && target != &section->to->record)
      sl_record_set(record, field, SL_VALUE_RECORD(target));
  } else if (field->type == SL_FIELD_LIST) {
    sl_record_append(record, field, sl_record_new_filled(field->target));
  } else if (field == SL_FIELD(SL_KIND_NODE, SlNode, users) && g_rand_boolean(random)) {
    /* To some methods it matters only whether an end is spare. */
    sl_record_set(record, field, SL_VALUE_NUMBER(0));
  } else {
    sl_record_set(record, field, random_value(random, field, PLAUSIBLE));
  }
}

/* It is tried only where it applies. Elsewhere a finding says that it is unused. */
static gboolean
counts(SlKind kind, const SlField *field, SlMethodSet methods)
{
  for (guint seed = 0; seed < N_SEEDS; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(SlProject) project = seeded_network(seed);
    SlRecord *record = any_record(random, project, kind);

    if (!record || !sl_record_applies(record, field, SL_ALL_METHODS))
      continue;

    /* Only a gap has a width. */
    if (field == SL_FIELD(SL_KIND_NODE, SlNode, gap_m))
      SL_SET((SlNode *)record, gap_to,
             SL_VALUE_TEXT(sl_record_id(any_record(random, project, SL_KIND_NODE))));

    g_autofree char *before = outcome(project, methods);
    change_field(random, record, field);
    g_autofree char *after = outcome(project, methods);
    if (!g_str_equal(before, after))
      return TRUE;
  }
  return FALSE;
}

static gboolean
describes_the_network(SlKind kind)
{
  return kind != SL_KIND_PROJECT && kind != SL_KIND_ALTERNATIVE &&
         (kind < SL_KIND_PRICES || kind > SL_KIND_REPORT);
}

static void
test_kind(gconstpointer data)
{
  const SlKind kind = GPOINTER_TO_UINT(data);
  const SlSchema *schema = sl_schema(kind);

  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++) {
    if (sl_field_is_description(field) || (field->flags & SL_FIELD_ALWAYS))
      continue;
    if (!field->is_for_some_methods && !counts(kind, field, SL_ALL_METHODS))
      g_test_fail_printf("“%s” counts for nothing", field->key);
    for (SlMethodId id = 0; id < sl_count_methods(); id++)
      if ((field->methods & 1U << id) && !counts(kind, field, 1U << id)) {
        g_test_message("“%s” counts for nothing under %s", field->key, sl_method(id)->name);
        g_test_fail();
      }
  }
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  for (SlKind kind = 0; kind < sl_count_kinds(); kind++) {
    g_autofree char *path = g_strdup_printf("/fields-count/%u-%s", kind, sl_schema(kind)->label);
    if (describes_the_network(kind))
      g_test_add_data_func(g_strdelimit(path, " ", '-'), GUINT_TO_POINTER(kind), test_kind);
  }
  return g_test_run();
}
