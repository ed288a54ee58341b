/* The report's inputs, by walking the field table. */
#include "model/describe.h"
#include "model/groups.h"
#include "model/i18n.h"
#include "report/chapters.h"

/* No form has these, since an import or an answer sets them, but a result rests on them. */
static gboolean
is_gap_or_confirmation(const SlRecord *record, const SlField *field)
{
  const gboolean is_gap =
      record->kind == SL_KIND_NODE && (field == SL_FIELD(SL_KIND_NODE, SlNode, gap_to) ||
                                       field == SL_FIELD(SL_KIND_NODE, SlNode, gap_m));

  return (is_gap || g_str_equal(field->key, "storms_confirmed")) &&
         sl_record_origin(record, field) == SL_ORIGIN_GIVEN;
}

static gboolean
is_listed(const SlRecord *record, const SlField *field, SlMethodSet methods)
{
  if (is_gap_or_confirmation(record, field))
    return TRUE;
  if ((field->flags & (SL_FIELD_NO_FORM | SL_FIELD_NO_RISK)) || g_str_equal(field->key, "name") ||
      !sl_record_applies(record, field, methods))
    return FALSE;
  return field->type == SL_FIELD_LIST || sl_record_origin(record, field) != SL_ORIGIN_NONE;
}

static gboolean
is_own(const SlRecord *record, const SlField *field, SlMethodSet methods)
{
  return is_listed(record, field, methods) &&
         g_strcmp0(sl_describe_origin(record, field), _("region")) != 0;
}

/* What an import assumed is in the file like a typed value, with a mark beside it. */
static gboolean
is_guessed(const SlRecord *record, const SlField *field)
{
  switch (field->guess) {
  case SL_GUESS_SOIL:
    return sl_record_origin(record, field) == SL_ORIGIN_DEFAULT;
  case SL_GUESS_INSTALLATION:
    return ((const SlSection *)record)->installation_assumed;
  case SL_GUESS_CABLE:
    return ((const SlSection *)record)->cable_assumed ||
           ((const SlSection *)record)->medium_assumed;
  case SL_GUESS_EQUIPMENT:
    return ((const SlNode *)record)->equipment_assumed;
  default:
    return record->kind == SL_KIND_STRUCTURE && ((const SlStructure *)record)->size_assumed &&
           field >= SL_FIELD(SL_KIND_STRUCTURE, SlStructure, length_m) &&
           field <= SL_FIELD(SL_KIND_STRUCTURE, SlStructure, height_m);
  }
}

/* A value that the user did not type is in italics, with where it comes from. */
static char *
value_markup(const SlRecord *record, const SlField *field)
{
  g_autofree char *value = sl_describe_value(record, field);
  const char *origin = is_guessed(record, field) ? _("guessed") : sl_describe_origin(record, field);
  return origin ? g_markup_printf_escaped("<i>%s (%s)</i>", value, origin)
                : g_markup_escape_text(value, -1);
}

static void append_fields(GString *out, const SlRecord *record, SlMethodSet methods,
                          const SlField *after);

static void
append_part(GString *out, const char *label, const SlRecord *part, SlMethodSet methods)
{
  const SlField *lead = sl_schema(part->kind)->fields;
  const gboolean is_led = lead->type == SL_FIELD_ENUM && (lead->flags & SL_FIELD_REQUIRED);
  g_autofree char *choice = is_led ? sl_describe_value(part, lead) : NULL;
  g_autoptr(GString) inner = g_string_new(NULL);

  append_fields(inner, part, methods, is_led ? lead : NULL);
  g_string_append(out, "<b>");
  sl_notation_append_verbatim(out, label, SL_MARKUP);
  if (choice) {
    g_string_append(out, ": ");
    sl_notation_append_verbatim(out, choice, SL_MARKUP);
  }
  g_string_append(out, "</b>");
  if (inner->len > 0)
    g_string_append_printf(out, " [%s]", inner->str);
}

static void
append_field(GString *out, const SlRecord *record, const SlField *field, SlMethodSet methods)
{
  const GPtrArray *list = field->type == SL_FIELD_LIST ? sl_record_list(record, field) : NULL;

  for (guint i = 0; list && i < list->len; i++) {
    g_autofree char *name = sl_describe_name(NULL, list->pdata[i]);
    g_string_append(out, out->len ? "; " : "");
    append_part(out, name, list->pdata[i], methods);
  }
  if (list && (list->len > 0 || field->guess != SL_GUESS_SERVICES ||
               !sl_structure_states_services((const SlStructure *)record)))
    return;

  g_string_append(out, out->len ? "; " : "");
  if (field->type == SL_FIELD_CHILD) {
    append_part(out, _(sl_schema(field->target)->label), sl_record_target(record, field), methods);
    return;
  }
  g_autofree char *value = list ? g_markup_escape_text(_("None"), -1) : value_markup(record, field);
  sl_notation_append(out, _(field->label), SL_MARKUP);
  g_string_append_printf(out, ": %s", value);
}

/* The fields that follow @after, or all. What comes from the region is listed there alone. */
static void
append_fields(GString *out, const SlRecord *record, SlMethodSet methods, const SlField *after)
{
  const SlSchema *schema = sl_schema(record->kind);

  for (const SlField *field = after ? after + 1 : schema->fields;
       field < schema->fields + schema->n_fields; field++)
    if (is_own(record, field, methods))
      append_field(out, record, field, methods);
}

static char *
fields_markup(const SlRecord *record, SlMethodSet methods, const SlField *after)
{
  GString *out = g_string_new(NULL);
  append_fields(out, record, methods, after);
  return g_string_free(out, FALSE);
}

static void
add_name(SlFlowTable *table, SlNetwork *network, const SlRecord *record)
{
  g_autofree char *name = sl_describe_name(network, record);
  g_autofree char *id = sl_describe_value(record, sl_schema(record->kind)->fields);

  sl_flow_table_take(table, g_str_equal(name, id) ||
                                    (record->kind == SL_KIND_CABLE && !sl_record_name(record))
                                ? g_markup_escape_text(name, -1)
                                : g_markup_printf_escaped("%s <small>(%s)</small>", name, id));
}

/* The index of a section that has the input, if all that it applies to have the same; or else -1.
 */
static int
shared_by_all(const GPtrArray *sections, const SlField *field, SlMethodSet methods)
{
  int last = -1;

  for (guint i = 0; i < sections->len; i++) {
    const SlRecord *section = sections->pdata[i];
    if (!sl_record_applies(section, field, methods))
      continue;
    if (!is_own(section, field, methods) || field->type == SL_FIELD_CHILD || field->derive ||
        (last >= 0 && !sl_record_field_equal(sections->pdata[last], section, field)))
      return -1;
    last = (int)i;
  }
  return last;
}

static void
set_sections(SlFlow *flow, SlNetwork *network, SlMethodSet methods)
{
  const GPtrArray *sections = sl_network_alternative(network)->sections;
  const SlSchema *schema = sl_schema(SL_KIND_SECTION);
  const SlField *cable = SL_FIELD(SL_KIND_SECTION, SlSection, cable),
                *end = schema->fields + schema->n_fields;
  SlFlowTable *table =
      sl_flow_table_new("ldlll", SL_HEADINGS(_("Section"), _("Length"), _("Installation"),
                                             _("Cable"), _("Other inputs")));
  g_autoptr(GString) common = g_string_new(NULL);
  gboolean is_common[SL_MAX_FIELDS] = {FALSE};

  for (const SlField *field = cable + 1; field < end; field++) {
    const int sample = shared_by_all(sections, field, methods);
    is_common[field - schema->fields] = sample >= 0;
    if (sample >= 0)
      append_field(common, sections->pdata[sample], field, methods);
  }
  for (guint i = 0; i < sections->len; i++) {
    const SlSection *section = sections->pdata[i];
    GString *others = g_string_new(NULL);
    add_name(table, network, &section->record);
    for (const SlField *field = SL_FIELD_OF(section, length_m); field <= cable; field++)
      sl_flow_table_take(table, value_markup(&section->record, field));
    for (const SlField *field = cable + 1; field < end; field++)
      if (!is_common[field - schema->fields] && is_own(&section->record, field, methods))
        append_field(others, &section->record, field, methods);
    sl_flow_table_take(table, g_string_free(others, FALSE));
  }
  sl_flow_table(flow, table);
  if (common->len > 0) {
    g_autofree char *text =
        g_strdup_printf(_("In every section that they apply to: %s."), common->str);
    sl_flow_text(flow, SL_TEXT_SMALL, text);
  }
}

static char *
section_inputs(const SlRecord *section, SlMethodSet methods)
{
  return fields_markup(section, methods, SL_FIELD(SL_KIND_SECTION, SlSection, length_m));
}

static char *
node_inputs(const SlRecord *node, SlMethodSet methods)
{
  return fields_markup(node, methods, NULL);
}

static int
compare_sizes(const GPtrArray *const *a, const GPtrArray *const *b)
{
  return ((*a)->len < (*b)->len) - ((*a)->len > (*b)->len);
}

/* Elements with the same inputs share a row, and the commonest come first. */
static void
set_kinds(SlFlow *flow, SlNetwork *network, const GPtrArray *elements, SlMethodSet methods,
          char *(*inputs_of)(const SlRecord *element, SlMethodSet methods), const char *heading)
{
  enum { MOST_KINDS = 10 };
  g_autoptr(GHashTable) by_inputs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GPtrArray) kinds = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
  SlFlowTable *table = sl_flow_table_new("Ll", SL_HEADINGS(heading, _("Inputs")));
  guint n_left = elements->len;

  for (guint i = 0; i < elements->len; i++) {
    g_autofree char *inputs = inputs_of(elements->pdata[i], methods);
    GPtrArray *kind = g_hash_table_lookup(by_inputs, inputs);

    if (!kind) {
      g_ptr_array_add(kinds, kind = g_ptr_array_new());
      g_hash_table_insert(by_inputs, g_steal_pointer(&inputs), kind);
    }
    g_ptr_array_add(kind, elements->pdata[i]);
  }
  g_ptr_array_sort(kinds, (GCompareFunc)compare_sizes);
  for (guint i = 0; i < MIN(kinds->len, MOST_KINDS); i++) {
    const GPtrArray *kind = kinds->pdata[i];
    sl_flow_table_take_text(table, sl_describe_records(network, kind));
    sl_flow_table_take(table, inputs_of(kind->pdata[0], methods));
    n_left -= kind->len;
  }
  if (n_left > 0) {
    sl_flow_table_take_text(table, g_strdup_printf(_("The other %u"), n_left));
    sl_flow_table_add(table, _("Mixed"));
  }
  sl_flow_table(flow, table);
}

static gboolean
has_inputs(const SlNode *node)
{
  return node->structure || node->spd || node->equipment != SL_EQUIPMENT_NONE ||
         !isnan(node->users) || node->gap_to;
}

static void
set_abridged_route(SlFlow *flow, SlNetwork *network, SlMethodSet methods)
{
  const SlAlternative *alternative = sl_network_alternative(network);
  g_autoptr(GPtrArray) nodes = g_ptr_array_new();

  for (guint i = 0; i < alternative->nodes->len; i++)
    if (has_inputs(alternative->nodes->pdata[i]))
      g_ptr_array_add(nodes, alternative->nodes->pdata[i]);
  set_kinds(flow, network, alternative->sections, methods, section_inputs, _("Sections"));
  set_kinds(flow, network, nodes, methods, node_inputs, _("Node"));
  sl_flow_plain(flow, SL_TEXT_SMALL,
                _("What has the same inputs is listed together. A full report lists each section "
                  "with its length, and each node."));
}

static void
set_route(const SlWriting *writing, SlNetwork *network)
{
  SlFlow *flow = writing->flow;
  const SlMethodSet methods = writing->methods;
  const SlTree *tree = sl_network_tree(network);
  g_autofree char *name = sl_describe_name(NULL, &sl_network_alternative(network)->record);

  sl_flow_take_plain(flow, SL_TEXT_SECTION, g_strdup_printf(_("Route: %s"), name));
  if (sl_writing_abridges(writing, network)) {
    set_abridged_route(flow, network, methods);
    return;
  }
  if (sl_network_alternative(network)->sections->len == 0)
    sl_flow_plain(flow, SL_TEXT_BODY, _("This alternative has no line."));
  set_sections(flow, network, methods);

  SlFlowTable *nodes = sl_flow_table_new("ll", SL_HEADINGS(_("Node"), _("Inputs")));
  for (guint i = 0; i < tree->n_nodes; i++) {
    const SlNode *node = tree->order[i];
    if (!has_inputs(node) && !sl_node_name(node))
      continue;
    add_name(nodes, network, &node->record);
    sl_flow_table_take(nodes, fields_markup(&node->record, methods, NULL));
  }
  sl_flow_table(flow, nodes);
}

static void
set_settings(SlFlow *flow, const SlRecord *record, SlMethodSet methods)
{
  const SlSchema *schema = sl_schema(record->kind);
  SlFlowTable *table = sl_flow_table_new("lll", NULL);
  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++) {
    if (!is_listed(record, field, methods))
      continue;
    sl_flow_table_add(table, _(field->label));
    sl_flow_table_take(table, field->symbol ? sl_notation(field->symbol, SL_MARKUP) : NULL);
    sl_flow_table_take(table, value_markup(record, field));
  }
  sl_flow_table(flow, table);
}

static void
set_cables(const SlWriting *writing)
{
  const SlProject *project = writing->project;
  SlFlowTable *table = sl_flow_table_new("ll", SL_HEADINGS(_("Cable"), _("Inputs")));
  g_autofree guint8 *is_used = g_new0(guint8, project->cables->len + 1);

  for (guint i = 0; i < writing->alternatives->len; i++) {
    const GPtrArray *sections = ((const SlAlternative *)writing->alternatives->pdata[i])->sections;
    for (guint j = 0; j < sections->len; j++)
      is_used[((const SlSection *)sections->pdata[j])->cable->record.index] = TRUE;
  }
  for (guint i = 0; i < project->cables->len; i++) {
    if (is_used[i]) {
      add_name(table, NULL, project->cables->pdata[i]);
      sl_flow_table_take(table, fields_markup(project->cables->pdata[i], writing->methods, NULL));
    }
  }
  sl_flow_table(writing->flow, table);
}

static void
set_rasters(SlFlow *flow, const SlMap *map)
{
  const SlRaster *rasters[] = {map->flash_density, map->soil_resistivity};

  for (gsize i = 0; i < G_N_ELEMENTS(rasters); i++)
    if (rasters[i])
      sl_flow_take_plain(flow, SL_TEXT_BODY, sl_describe_raster(rasters[i]));
}

/* The others found nothing to assess, so their options bear on no result. */
static SlMethodSet
methods_with_criteria(const GPtrArray *assessments)
{
  SlMethodSet methods = 0;

  for (guint i = 0; i < assessments->len; i++) {
    for (SlMethodId id = 0; id < sl_count_methods(); id++) {
      const SlResult *result = ((const SlAssessment *)assessments->pdata[i])->results[id];
      if (result && result->criteria->len > 0)
        methods |= 1U << id;
    }
  }
  return methods;
}

void
sl_write_inputs(const SlWriting *writing)
{
  const SlSchema *schema = sl_schema(SL_KIND_OPTIONS);
  const SlMethodSet in_use = methods_with_criteria(writing->assessments);
  SlFlow *flow = writing->flow;

  sl_flow_plain(flow, SL_TEXT_CHAPTER, _("Inputs"));
  sl_flow_plain(flow, SL_TEXT_SMALL,
                _("Values in italics were not entered. A section or structure that lists no "
                  "thunderstorms or soil of its own has the region’s."));
  sl_flow_plain(flow, SL_TEXT_SECTION, _("Region, cables and options"));
  set_settings(flow, &writing->project->region->record, writing->methods);
  set_rasters(flow, writing->project->map);
  set_settings(flow, &writing->project->options->record, writing->methods);
  set_cables(writing);
  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++) {
    if (field->type != SL_FIELD_CHILD || !sl_field_serves(field, in_use))
      continue;
    sl_flow_plain(flow, SL_TEXT_CAPTION, _(sl_schema(field->target)->label));
    set_settings(flow, sl_record_target(&writing->project->options->record, field),
                 writing->methods);
  }
  for (guint i = 0; i < writing->assessments->len; i++)
    set_route(writing, ((const SlAssessment *)writing->assessments->pdata[i])->network);
}
