#include "import/parts.h"

#include "document/edit.h"
#include "document/storage.h"
#include "import/join/sets.h"
#include "model/describe.h"
#include "model/error.h"
#include "model/i18n.h"
#include "model/number.h"
#include "model/text.h"
#include "risk/summary.h"

guint
sl_network_count_parts(SlNetwork *network)
{
  const SlTree *tree = sl_network_tree(network);
  guint n = 0;

  for (guint i = 0; i < tree->n_nodes; i++)
    n += tree->links[i].depth == 0;
  return n;
}

static void
clear_part(SlPart *part)
{
  g_free(part->name);
  g_ptr_array_unref(part->nodes);
  g_ptr_array_unref(part->sections);
}

static int
compare_parts(const SlPart *a, const SlPart *b)
{
  const double x = fmax(a->value / a->limit, -1), y = fmax(b->value / b->limit, -1);

  if (a->verdict != b->verdict)
    return (int)b->verdict - (int)a->verdict;
  return x != y ? (x < y) - (x > y) : (a->length_m < b->length_m) - (a->length_m > b->length_m);
}

static void
add_results(GArray *parts, const guint *part_of, const SlAlternative *alternative)
{
  g_autoptr(SlAssessment) assessment =
      sl_assess(alternative, sl_project_of(&alternative->record)->methods);
  g_autoptr(GArray) ranking = sl_assessment_rank_lines(assessment);

  for (guint i = 0; i < ranking->len; i++) {
    const SlLineVerdict *line = &g_array_index(ranking, SlLineVerdict, i);
    SlPart *part =
        &g_array_index(parts, SlPart, part_of[line->line->sections[0]->from->record.index]);

    part->verdict = MAX(part->verdict, line->verdict);
    if (part->method || !line->worst)
      continue;
    part->method = line->result->method;
    part->criterion = line->worst->type;
    part->value = line->worst->value;
    part->limit = line->worst->limit;
  }
}

/* Gives each part its nodes, and fills @part_of by node. */
static void
add_nodes(GArray *parts, guint *part_of, SlNetwork *network)
{
  const SlAlternative *alternative = sl_network_alternative(network);
  const SlTree *tree = sl_network_tree(network);
  g_autoptr(GHashTable) by_id = sl_list_index(alternative->nodes);
  g_autofree guint *leaders = g_new0(guint, tree->n_nodes + 1),
                   *numbers = g_new0(guint, tree->n_nodes + 1); /* by leader: its part, from 1 */

  for (guint i = 0; i < tree->n_nodes; i++)
    leaders[i] = i;
  for (guint i = 0; i < alternative->sections->len; i++) {
    const SlSection *section = alternative->sections->pdata[i];
    sl_sets_unite(leaders, section->from->record.index, section->to->record.index);
  }
  for (guint i = 0; i < tree->n_nodes; i++) {
    const SlNode *node = tree->order[i];
    const SlNode *across = node->gap_to ? g_hash_table_lookup(by_id, node->gap_to) : NULL;
    if (across)
      sl_sets_unite(leaders, node->record.index, across->record.index);
  }
  for (guint i = 0; i < tree->n_nodes; i++) {
    const SlNode *node = tree->order[i];
    guint *number = &numbers[sl_set_of(leaders, node->record.index)];

    if (*number == 0) {
      const SlPart part = {NULL, g_ptr_array_new(), g_ptr_array_new(), .value = NAN, .limit = NAN};
      *number = g_array_append_vals(parts, &part, 1)->len;
    }
    part_of[node->record.index] = *number - 1;
    g_ptr_array_add(g_array_index(parts, SlPart, *number - 1).nodes, (SlNode *)node);
  }
}

GArray *
sl_network_parts(SlNetwork *network)
{
  const SlAlternative *alternative = sl_network_alternative(network);
  const SlTree *tree = sl_network_tree(network);
  GArray *parts = g_array_new(FALSE, FALSE, sizeof(SlPart));
  g_autofree guint *part_of = g_new0(guint, tree->n_nodes + 1);
  g_autofree double *named_m = g_new0(double, tree->n_nodes + 1);

  g_array_set_clear_func(parts, (GDestroyNotify)clear_part);
  add_nodes(parts, part_of, network);
  for (guint i = 0; i < alternative->sections->len; i++) {
    SlSection *section = alternative->sections->pdata[i];
    const guint index = part_of[section->from->record.index];
    SlPart *part = &g_array_index(parts, SlPart, index);
    g_ptr_array_add(part->sections, section);
    part->length_m += section->length_m;
    if (section->name && section->length_m > named_m[index]) {
      named_m[index] = section->length_m;
      g_free(part->name);
      part->name = sl_text_one_line(section->name);
    }
  }
  add_results(parts, part_of, alternative);
  g_array_sort(parts, (GCompareFunc)compare_parts);
  return parts;
}

char *
sl_part_verdict(const SlPart *part)
{
  if (isnan(part->value))
    return g_strdup(sl_verdict_sign(part->verdict));
  return g_strdup_printf("%s %s = %s", sl_verdict_sign(part->verdict), part->criterion->symbol,
                         sl_number_result(part->value).text);
}

SlProject *
sl_part_project(const SlPart *part)
{
  const SlAlternative *whole =
      (const SlAlternative *)((const SlRecord *)part->nodes->pdata[0])->parent;
  SlProject *project = sl_project_copy_settings(sl_project_of(&whole->record));
  SlAlternative *alternative = (SlAlternative *)sl_record_new(SL_KIND_ALTERNATIVE);
  g_autoptr(GHashTable) copies = g_hash_table_new(NULL, NULL);
  g_autofree char *shown = sl_describe_name(NULL, &whole->record),
                  *name = sl_text_without_isolation(shown);

  SL_SET(alternative, name, SL_VALUE_TEXT(part->name ? part->name : name));
  sl_record_append(&project->record, SL_FIELD_OF(project, alternatives), &alternative->record);
  for (guint i = 0; i < part->nodes->len; i++) {
    sl_record_append(&alternative->record, SL_FIELD_OF(alternative, nodes),
                     sl_record_copy(part->nodes->pdata[i]));
    g_hash_table_insert(copies, part->nodes->pdata[i], alternative->nodes->pdata[i]);
  }
  for (guint i = 0; i < part->sections->len; i++) {
    SlSection *section = (SlSection *)sl_record_copy(part->sections->pdata[i]);
    section->from = g_hash_table_lookup(copies, section->from);
    section->to = g_hash_table_lookup(copies, section->to);
    section->cable = project->cables->pdata[section->cable->record.index];
    sl_record_append(&alternative->record, SL_FIELD_OF(alternative, sections), &section->record);
  }
  return project;
}

static char *
part_path(const char *stem, guint index)
{
  return g_strdup_printf("%s-%03u.strikeline", stem, index + 1);
}

gboolean
sl_parts_save(const GArray *parts, const char *stem, SlGuard *guard, SlProgress *progress,
              GError **error)
{
  for (guint i = 0; i < parts->len; i++) {
    g_autoptr(SlProject) project = sl_part_project(&g_array_index(parts, SlPart, i));
    g_autofree char *path = part_path(stem, i);
    g_autofree char *fingerprint = sl_progress_goes_on(progress, error)
                                       ? sl_project_save(project, path, NULL, guard, error)
                                       : NULL;
    if (!fingerprint)
      return FALSE;
    sl_progress_set(progress, (double)i / parts->len);
  }
  return TRUE;
}

static void
take_settings(SlDocument *document, const SlRecord *record, const SlRecord *imported)
{
  const SlSchema *schema = sl_schema(record->kind);

  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++) {
    if (field->flags & SL_FIELD_ALWAYS)
      take_settings(document, sl_record_target(record, field), sl_record_target(imported, field));
    else if (field->type != SL_FIELD_LIST)
      sl_document_set(document, record, field, sl_record_get(imported, field));
  }
}

const SlAlternative *
sl_edit_add_import(SlDocument *document, const SlProject *imported, gboolean takes_settings)
{
  const SlProject *project = sl_document_project(document);
  const SlAlternative *first = project->alternatives->pdata[0];
  const gboolean replaces =
      project->alternatives->len == 1 && first->nodes->len == 0 && !first->notes;
  SlAlternative *alternative = (SlAlternative *)sl_record_copy(imported->alternatives->pdata[0]);
  g_autofree const SlCable **cables = g_new0(const SlCable *, imported->cables->len + 1);
  g_autofree char *name = sl_describe_name(NULL, &alternative->record);

  sl_document_begin(document, _("Import"));
  if (takes_settings)
    take_settings(document, &project->record, &imported->record);
  else if (isnan(sl_flash_density(&project->region->record)))
    take_settings(document, &project->region->record, &imported->region->record);
  for (guint i = 0; i < imported->cables->len; i++) {
    const SlCable *cable = imported->cables->pdata[i];
    cables[i] = (const SlCable *)sl_list_find(project->cables, cable->id);
    if (cables[i] && !sl_record_equal(&cables[i]->record, &cable->record))
      cables[i] = sl_edit_adopt_cable(document, cable);
    else if (!cables[i])
      sl_document_append(document, &project->record, SL_FIELD_OF(project, cables),
                         (SlRecord *)(cables[i] = (const SlCable *)sl_record_copy(&cable->record)));
  }
  for (guint i = 0; i < alternative->sections->len; i++) {
    SlSection *section = alternative->sections->pdata[i];
    section->cable = (SlCable *)cables[section->cable->record.index];
  }
  if (!replaces)
    sl_alternative_name_freshly(alternative, project, name);
  sl_edit_add_alternative(document, alternative, _("Import"));
  if (replaces)
    sl_document_remove(document, &first->record);
  sl_document_commit(document);
  return alternative;
}
