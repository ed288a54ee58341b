/* The report's inputs, by walking the field table. */
#include "model/describe.h"
#include "model/i18n.h"
#include "report/chapters.h"

static gboolean
is_listed(const SlRecord *record, const SlField *field, SlMethodSet methods)
{
  if ((field->flags & SL_FIELD_NO_FORM) || g_str_equal(field->key, "name") ||
      !sl_record_applies(record, field, methods))
    return FALSE;
  return field->type == SL_FIELD_LIST || sl_record_origin(record, field) != SL_ORIGIN_NONE;
}

/* A value that the user did not type is in italics, with where it comes from. */
static char *
value_markup(const SlRecord *record, const SlField *field)
{
  g_autofree char *value = sl_describe_value(record, field);
  const char *origin = sl_describe_origin(record, field);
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
  if (list)
    return;

  g_string_append(out, out->len ? "; " : "");
  if (field->type == SL_FIELD_CHILD) {
    append_part(out, _(sl_schema(field->target)->label), sl_record_target(record, field), methods);
    return;
  }
  g_autofree char *value = value_markup(record, field);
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
    if (is_listed(record, field, methods) &&
        g_strcmp0(sl_describe_origin(record, field), _("region")) != 0)
      append_field(out, record, field, methods);
}

static char *
fields_markup(const SlRecord *record, SlMethodSet methods, const SlField *after)
{
  GString *out = g_string_new(NULL);
  append_fields(out, record, methods, after);
  return g_string_free(out, FALSE);
}

static SlFlowTable *
table_with(const char *alignments, const char *const *headings)
{
  SlFlowTable *table = sl_flow_table_new(alignments, TRUE);
  for (gsize i = 0; alignments[i]; i++)
    sl_flow_table_add(table, headings[i]);
  return table;
}

static void
add_name(SlFlowTable *table, SlNetwork *network, const SlRecord *record)
{
  g_autofree char *name = sl_describe_name(network, record);
  g_autofree char *id = sl_describe_value(record, sl_schema(record->kind)->fields);

  sl_flow_table_take(table, g_str_equal(name, id)
                                ? g_markup_escape_text(name, -1)
                                : g_markup_printf_escaped("%s <small>(%s)</small>", name, id));
}

void
sl_report_route_inputs(SlFlow *flow, SlNetwork *network, SlMethodSet methods)
{
  const SlAlternative *alternative = sl_network_alternative(network);
  const SlTree *tree = sl_network_tree(network, SL_TREE_ALL);
  SlFlowTable *sections =
      table_with("lrlll", (const char *const[]){_("Section"), _("Length"), _("Installation"),
                                                _("Cable"), _("Other inputs")});
  SlFlowTable *nodes = table_with("ll", (const char *const[]){_("Node"), _("Inputs")});

  if (alternative->nodes->len > 0)
    sl_flow_plain(flow, SL_TEXT_SECTION, _("Inputs of the route"));
  for (guint i = 0; i < alternative->sections->len; i++) {
    const SlSection *section = alternative->sections->pdata[i];
    add_name(sections, network, &section->record);
    for (const SlField *field = SL_FIELD_OF(section, length_m);
         field <= SL_FIELD_OF(section, cable); field++)
      sl_flow_table_take(sections, value_markup(&section->record, field));
    sl_flow_table_take(sections,
                       fields_markup(&section->record, methods, SL_FIELD_OF(section, cable)));
  }
  for (guint i = 0; i < tree->n_nodes; i++) {
    const SlNode *node = tree->order[i];
    if (!node->structure && !node->spd && node->equipment == SL_EQUIPMENT_NONE)
      continue;
    add_name(nodes, network, &node->record);
    sl_flow_table_take(nodes, fields_markup(&node->record, methods, NULL));
  }
  sl_flow_table(flow, sections);
  sl_flow_table(flow, nodes);
}

static void
set_settings(SlFlow *flow, const SlRecord *record, SlMethodSet methods)
{
  const SlSchema *schema = sl_schema(record->kind);
  SlFlowTable *table = sl_flow_table_new("lll", FALSE);

  sl_flow_plain(flow, SL_TEXT_CAPTION, _(schema->label));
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
set_cables(SlFlow *flow, const SlProject *project, const SlReportOptions *options)
{
  SlFlowTable *table = table_with("ll", (const char *const[]){_("Cable"), _("Inputs")});
  g_autofree guint8 *is_used = g_new0(guint8, project->cables->len + 1);

  for (guint i = 0; i < options->alternatives->len; i++) {
    const GPtrArray *sections = ((const SlAlternative *)options->alternatives->pdata[i])->sections;
    for (guint j = 0; j < sections->len; j++)
      is_used[((const SlSection *)sections->pdata[j])->cable->record.index] = TRUE;
  }
  for (guint i = 0; i < project->cables->len; i++) {
    if (is_used[i]) {
      add_name(table, NULL, project->cables->pdata[i]);
      sl_flow_table_take(table, fields_markup(project->cables->pdata[i], options->methods, NULL));
    }
  }
  sl_flow_table(flow, table);
}

void
sl_report_shared_inputs(SlFlow *flow, const SlProject *project, const SlReportOptions *options)
{
  const SlSchema *schema = sl_schema(SL_KIND_OPTIONS);

  sl_flow_plain(flow, SL_TEXT_CHAPTER, _("Inputs of all alternatives"));
  sl_flow_plain(flow, SL_TEXT_SMALL,
                _("Values in italics were not entered. A section or structure that lists no "
                  "thunderstorms or soil of its own has the region’s."));
  set_settings(flow, &project->region->record, options->methods);
  set_cables(flow, project, options);
  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++)
    if (sl_field_serves(field, options->methods))
      set_settings(flow, sl_record_target(&project->options->record, field), options->methods);
}
