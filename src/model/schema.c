#include "model/schema.h"

#include "model/fields.h"

static const SlSchema *schemas[SL_MAX_KINDS] = {
    [SL_KIND_PROJECT] = &sl_project_schema,
    [SL_KIND_REGION] = &sl_region_schema,
    [SL_KIND_OPTIONS] = &sl_options_schema,
    [SL_KIND_PRICES] = &sl_prices_schema,
    [SL_KIND_STUDY] = &sl_study_schema,
    [SL_KIND_ALLOWED] = &sl_allowed_schema,
    [SL_KIND_RANGES] = &sl_ranges_schema,
    [SL_KIND_REPORT] = &sl_report_schema,
    [SL_KIND_MAP] = &sl_map_schema,
    [SL_KIND_RASTER] = &sl_raster_schema,
    [SL_KIND_CABLE] = &sl_cable_schema,
    [SL_KIND_ALTERNATIVE] = &sl_alternative_schema,
    [SL_KIND_NODE] = &sl_node_schema,
    [SL_KIND_SPD] = &sl_spd_schema,
    [SL_KIND_STRUCTURE] = &sl_structure_schema,
    [SL_KIND_ENTRANCE] = &sl_entrance_schema,
    [SL_KIND_SERVICE] = &sl_service_schema,
    [SL_KIND_ZONE] = &sl_zone_schema,
    [SL_KIND_SITE] = &sl_site_schema,
    [SL_KIND_MAST] = &sl_mast_schema,
    [SL_KIND_SECTION] = &sl_section_schema,
    [SL_KIND_EARTHING] = &sl_earthing_schema,
    [SL_KIND_PROTECTION] = &sl_protection_schema,
    [SL_KIND_WIRE] = &sl_wire_schema,
};

/* A copy of one of the tables above, once a method has had to change it. */
typedef struct {
  SlSchema schema;
  SlField fields[SL_MAX_FIELDS];
} Table;

static Table *tables[SL_MAX_KINDS];
static guint n_methods;
static SlChoice method_choices[SL_MAX_METHODS + 1];

const SlSchema *
sl_schema(SlKind kind)
{
  return schemas[kind];
}

guint
sl_count_kinds(void)
{
  return SL_KIND_METHOD_OPTIONS + n_methods;
}

guint
sl_count_methods(void)
{
  return n_methods;
}

SlMethodSet
sl_all_methods(void)
{
  return (1U << n_methods) - 1;
}

static Table *
open_table(SlKind kind)
{
  if (tables[kind])
    return tables[kind];

  Table *table = tables[kind] = g_new0(Table, 1);
  table->schema = *schemas[kind];
  table->schema.fields =
      memcpy(table->fields, schemas[kind]->fields, table->schema.n_fields * sizeof(SlField));
  schemas[kind] = &table->schema;
  return table;
}

static SlField *
open_field(SlKind kind, const char *key)
{
  Table *table = open_table(kind);
  const SlField *field = sl_schema_find(kind, key);

  if (!field)
    g_error("A method names the field “%s”, which %s does not have", key, table->schema.label);
  return &table->fields[field - table->fields];
}

/* Puts a copy of @row before the field with the key @before, or with NULL at the end. */
static SlField *
insert_field(SlKind kind, const char *before, const SlField *row, SlMethodId owner)
{
  Table *table = open_table(kind);
  SlField *end = table->fields + table->schema.n_fields;
  SlField *field = before ? open_field(kind, before) : end;

  g_assert(table->schema.n_fields < SL_MAX_FIELDS && !sl_schema_find(kind, row->key));
  memmove(field + 1, field, (gsize)(end - field) * sizeof(SlField));
  table->schema.n_fields++;
  *field = *row;
  field->is_for_some_methods = TRUE;
  field->methods = 1U << owner;
  return field;
}

/* Its value lies beyond the record's struct, in room for the largest type that it may have. */
static void
add_own_field(SlMethodId id, const SlOwnField *own)
{
  SlSchema *schema = &open_table(own->kind)->schema;
  SlField *field = insert_field(own->kind, own->before, &own->row, id);

  g_assert(own->kind != SL_KIND_PROJECT);
  field->offset = schema->size;
  schema->size += sizeof(SlFactor);
}

/* Its two rows are like those of the first input in the table of ranges. */
static void
add_uncertain_input(SlMethodId id, const SlUncertainInput *input)
{
  SlOwnField least = {SL_KIND_RANGES, .row = sl_ranges_schema.fields[0]};
  SlOwnField most = {SL_KIND_RANGES, .row = sl_ranges_schema.fields[1]};

  least.row.key = g_strconcat(input->key, "_low_percent", NULL);
  least.row.fallback = input->percent.min;
  least.row.group = input->label;
  least.row.varies_with = input->key;
  most.row.key = g_strconcat(input->key, "_high_percent", NULL);
  most.row.fallback = input->percent.max;
  add_own_field(id, &least);
  add_own_field(id, &most);
}

static void
offer_method(SlKind kind, SlMethodId id, gboolean is_default)
{
  SlField *field = open_field(kind, "methods");

  field->choices = method_choices;
  field->fallback += is_default ? 1U << id : 0;
}

static void
add_options(SlMethodId id, const SlSchema *options)
{
  const SlField row = {.key = method_choices[id].name,
                       .type = SL_FIELD_CHILD,
                       .flags = SL_FIELD_ALWAYS,
                       .offset = G_STRUCT_OFFSET(SlOptions, of_methods) + id * sizeof(SlRecord *),
                       .label = method_choices[id].label,
                       .target = SL_KIND_METHOD_OPTIONS + id};

  schemas[row.target] = options;
  insert_field(SL_KIND_OPTIONS, NULL, &row, id);
}

SlMethodId
sl_schema_add_method(const char *key, const char *name, gboolean is_default,
                     const SlMethodInputs *inputs)
{
  g_assert(n_methods < SL_MAX_METHODS);

  const SlMethodId id = n_methods++;
  method_choices[id] = (SlChoice){key, name};
  offer_method(SL_KIND_PROJECT, id, is_default);
  offer_method(SL_KIND_REPORT, id, TRUE);
  add_options(id, inputs->options);
  for (const SlFieldKeys *shared = inputs->shared; shared && shared->keys[0]; shared++)
    for (gsize i = 0; i < G_N_ELEMENTS(shared->keys) && shared->keys[i]; i++)
      open_field(shared->kind, shared->keys[i])->methods |= 1U << id;
  for (const SlOwnField *const *own = inputs->own; own && *own; own++)
    add_own_field(id, *own);
  for (const SlUncertainInput *input = inputs->uncertain; input && input->key; input++)
    add_uncertain_input(id, input);
  return id;
}

/* The copy shares the row's key, and comparing addresses is quicker than comparing text. */
const SlField *
sl_own_field(const SlOwnField *own)
{
  const SlSchema *schema = sl_schema(own->kind);

  for (guint i = 0; i < schema->n_fields; i++)
    if (schema->fields[i].key == own->row.key)
      return &schema->fields[i];
  g_assert_not_reached();
}

double
sl_own_number(const SlRecord *record, const SlOwnField *own)
{
  return sl_record_number(record, sl_own_field(own));
}
