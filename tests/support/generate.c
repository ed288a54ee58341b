#include "support/generate.h"

#include "document/edit.h"
#include "document/template.h"
#include "model/path.h"
#include "support/support.h"

static gboolean
chance(GRand *random, double share)
{
  return g_rand_double(random) < share;
}

static int
below(GRand *random, guint n)
{
  return g_rand_int_range(random, 0, (int)n);
}

static double
random_number(GRand *random, const SlField *field, Values values)
{
  static const struct {
    const char *key;
    double low, high;
  } usual[] = {
      {"length_m", 5, 3000},
      {"width_m", 2, 40},
      {"height_m", 3, 30},
      {"soil_resistivity_ohm_m", 50, 3000},
      {"pairs", 1, 400},
      {"conductor_diameter_mm", 0.3, 1},
      {"breakdown_voltage_v", 1000, 15000},
      {"earthing_ohm", 0.5, 20},
      {"services", 1, 8},
      {"wires", 1, 6},
      {"shielding_factor", 0.1, 0.7},
      {"collection_area_m2", 500, 50000},
      {"diameter_mm", 8, 60},
  };
  SlRange range = field->range;

  if (values == EXTREME && chance(random, 0.6))
    return chance(random, 0.5) ? range.min : range.max;
  if (values == PLAUSIBLE) {
    range = (SlRange){MAX(range.min, MIN(0.5, range.max / 100)),
                      MIN(range.max, MAX(60, 2 * range.min))};
    for (gsize i = 0; i < G_N_ELEMENTS(usual); i++)
      if (g_str_equal(usual[i].key, field->key))
        range = (SlRange){usual[i].low, usual[i].high};
  }
  const double low = MAX(range.min, 1e-6),
               number = CLAMP(low * pow(range.max / low, g_rand_double(random)), low, range.max);
  return field->type == SL_FIELD_INTEGER ? round(number) : number;
}

SlValue
random_value(GRand *random, const SlField *field, Values values)
{
  static const char *const texts[] = {"AT&T <duct>", "50 % \"é\" %s", "محطة 北站", "=1+1",
                                      "a_b^c {0}"};
  const int choice = field->choices ? below(random, sl_field_count_choices(field)) : 0;

  switch (field->type) {
  case SL_FIELD_TEXT:
    return SL_VALUE_TEXT(texts[below(random, G_N_ELEMENTS(texts))]);
  case SL_FIELD_NUMBER:
  case SL_FIELD_INTEGER:
    return SL_VALUE_NUMBER(random_number(random, field, values));
  case SL_FIELD_BOOLEAN:
    return SL_VALUE_NUMBER(chance(random, 0.5));
  case SL_FIELD_ENUM:
  case SL_FIELD_FACTOR:
    return (SlValue){.given = TRUE,
                     .choice = choice,
                     .number = field->choices ? field->choices[choice].factor : 0};
  case SL_FIELD_CHILD:
    return SL_VALUE_RECORD(random_record(random, field->target, values));
  default:
    return SL_VALUE_UNSET;
  }
}

static gboolean
is_needed(const SlRecord *record, const SlField *field)
{
  if (record->kind == SL_KIND_STRUCTURE)
    return g_str_has_suffix(field->key, "_m");
  return g_str_equal(field->key, "fibre_type") ||
         (record->kind == SL_KIND_REGION && g_str_equal(field->key, "thunderstorm_days"));
}

static void
fill(GRand *random, SlRecord *record, Values values)
{
  const SlSchema *schema = sl_schema(record->kind);

  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++) {
    const gboolean is_wanted = (field->flags & SL_FIELD_REQUIRED) ||
                               (values == PLAUSIBLE && is_needed(record, field)) ||
                               chance(random, 0.35);
    if (field->flags & SL_FIELD_ALWAYS)
      fill(random, sl_record_target(record, field), values);
    else if ((field->flags & SL_FIELD_NO_FORM) || field->type == SL_FIELD_REFERENCE || !is_wanted)
      continue;
    else if (field->type != SL_FIELD_LIST)
      sl_record_set(record, field, random_value(random, field, values));
    else
      for (int n = 1 + below(random, 3); n > 0; n--)
        sl_record_append(record, field, random_record(random, field->target, values));
  }
}

SlRecord *
random_record(GRand *random, SlKind kind, Values values)
{
  SlRecord *record = sl_record_new(kind);
  fill(random, record, values);
  return record;
}

static void *
add(SlRecord *owner, const char *list, SlRecord *item)
{
  const SlField *field = sl_schema_find(owner->kind, list);
  g_autofree char *id = g_strdup_printf("%c%u", list[0], sl_record_list(owner, field)->len + 1);

  if (sl_schema_find(item->kind, "id"))
    sl_record_set(item, sl_schema_find(item->kind, "id"), SL_VALUE_TEXT(id));
  sl_record_append(owner, field, item);
  return item;
}

static void
join(SlSection *section, SlAlternative *alternative, guint from, guint to, SlCable *cable)
{
  SL_SET(section, from, SL_VALUE_RECORD(alternative->nodes->pdata[from]));
  SL_SET(section, to, SL_VALUE_RECORD(alternative->nodes->pdata[to]));
  SL_SET(section, cable, SL_VALUE_RECORD(&cable->record));
  add(&alternative->record, "sections", &section->record);
}

SlProject *
random_project(GRand *random, guint most_nodes, Values values)
{
  SlProject *project = sl_project_new();
  const guint n_nodes = 1 + below(random, most_nodes);

  fill(random, &project->record, values);
  SL_SET(project, methods, SL_VALUE_CHOICE(SL_ALL_METHODS));
  for (int i = 0; i < 5; i++) {
    SlCable *cable = add(&project->record, "cables", random_record(random, SL_KIND_CABLE, values));
    if (i < 3)
      SL_SET(cable, kind, SL_VALUE_UNSET);
    if (i < 3 || (values == PLAUSIBLE && cable->kind != SL_CABLE_FIBRE))
      SL_SET(cable, fibre_type, SL_VALUE_UNSET);
    if (values == PLAUSIBLE && (i < 2 || cable->fibre_type == SL_FIBRE_C))
      SL_SET(cable, sheath_resistance_ohm_km, SL_VALUE_NUMBER(g_rand_double_range(random, 0.3, 8)));
  }

  SlAlternative *alternative =
      add(&project->record, "alternatives", random_record(random, SL_KIND_ALTERNATIVE, values));
  for (guint i = 0; i < n_nodes; i++) {
    SlNode *node = add(&alternative->record, "nodes", random_record(random, SL_KIND_NODE, values));
    if (n_nodes > 12 && chance(random, 0.7)) {
      SL_SET(node, structure, SL_VALUE_UNSET);
      SL_SET(node, equipment, SL_VALUE_UNSET);
    }
    for (int n = i == 0 || chance(random, 0.04) ? 0 : 1 + chance(random, 0.08); n > 0; n--)
      join((SlSection *)random_record(random, SL_KIND_SECTION, values), alternative,
           n == 1 && chance(random, 0.8) ? i - 1 : (guint)below(random, i), i,
           project->cables->pdata[below(random, chance(random, 0.7) ? 3 : 5)]);
  }
  return project;
}

static void
close_ring(GRand *random, SlAlternative *alternative)
{
  const SlProject *project = sl_project_of(&alternative->record);
  const guint n = alternative->nodes->len;

  while (alternative->sections->len > 0)
    sl_record_free(sl_record_steal(&alternative->record, SL_FIELD_OF(alternative, sections), 0));
  for (guint i = 0; i < n; i++)
    join((SlSection *)random_record(random, SL_KIND_SECTION, PLAUSIBLE), alternative, i,
         (i + 1) % n, project->cables->pdata[below(random, chance(random, 0.8) ? 3 : 5)]);
}

/* The last two cables become fibre, and in a quarter of the networks most sections use them. */
static void
mix_in_fibre(GRand *random, SlProject *project)
{
  const double share = chance(random, 0.25) ? 0.8 : 0;

  for (guint i = 3; i < project->cables->len; i++) {
    SlCable *cable = project->cables->pdata[i];
    SL_SET(cable, kind, SL_VALUE_CHOICE(SL_CABLE_FIBRE));
    SL_SET(cable, fibre_type, random_value(random, SL_FIELD_OF(cable, fibre_type), PLAUSIBLE));
    if (cable->fibre_type == SL_FIBRE_C)
      SL_SET(cable, sheath_resistance_ohm_km, SL_VALUE_NUMBER(g_rand_double_range(random, 0.3, 8)));
  }
  for (guint i = 0; i < first_of(project)->sections->len; i++)
    if (chance(random, share))
      SL_SET((SlSection *)first_of(project)->sections->pdata[i], cable,
             SL_VALUE_RECORD(project->cables->pdata[3 + chance(random, 0.2)]));
}

SlProject *
seeded_network(guint seed)
{
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  SlProject *project = random_project(random, seed % 5 ? 10 : 40, PLAUSIBLE);

  while (first_of(project)->sections->len == 0) {
    sl_project_free(project);
    project = random_project(random, 10, PLAUSIBLE);
  }

  SlAlternative *alternative = first_of(project);
  SL_SET(project->options, lines, SL_VALUE_CHOICE(seed & 1));
  SL_SET(project->options, loss_share, SL_VALUE_CHOICE(seed >> 1 & 1));
  if (seed % 7 == 0)
    close_ring(random, alternative);
  mix_in_fibre(random, project);
  for (guint i = 0; i < alternative->sections->len; i++) {
    SlSection *section = alternative->sections->pdata[i];
    SL_SET(section, name, SL_VALUE_TEXT(section->id));
    SL_SET(section, length_m,
           SL_VALUE_NUMBER(round(pow(seed % 3 ? 5000 : 60, g_rand_double(random)))));
  }
  for (guint i = 0; i < alternative->nodes->len; i++) {
    SlNode *node = alternative->nodes->pdata[i];
    SL_SET(node, name, SL_VALUE_TEXT(node->id));
    if (node->structure && node->structure->length_m > 60)
      SL_SET(node->structure, length_m, SL_VALUE_NUMBER(g_rand_double_range(random, 3, 60)));
  }
  return project;
}

SlProject *
regular_project(guint n_sections, guint n_customers, SlMethodSet methods)
{
  SlProject *project = sl_template_build("reference");
  g_autoptr(SlRecord) model =
      sl_record_steal(&project->record, SL_FIELD_OF(project, alternatives), 0);
  const GPtrArray *ends = ((SlAlternative *)model)->nodes;
  SlAlternative *alternative =
      add(&project->record, "alternatives", sl_record_new(SL_KIND_ALTERNATIVE));
  const guint run = n_sections / n_customers;

  SL_SET(project->region, storms.thunderstorm_days, SL_VALUE_NUMBER(40));
  SL_SET(project, methods, SL_VALUE_CHOICE(methods));
  add(&alternative->record, "nodes", sl_record_copy(ends->pdata[0]));
  for (guint i = 1; i <= n_sections; i++) {
    const guint branch = (i - 1) / run;
    SlSection *section = (SlSection *)sl_record_new(SL_KIND_SECTION);

    add(&alternative->record, "nodes",
        i % run == 0 ? sl_record_copy(ends->pdata[ends->len - 1]) : sl_record_new(SL_KIND_NODE));
    SL_SET(section, length_m, SL_VALUE_NUMBER(50 + i * 37 % 900));
    SL_SET(section, installation, SL_VALUE_CHOICE(i % 5 < 3 ? SL_BURIED : SL_AERIAL));
    /* Each run to a customer leaves an earlier run, so that the runs make a binary tree. */
    join(section, alternative,
         (i - 1) % run == 0 && branch > 0 ? (branch - 1) / 2 * run + 1 + (branch % 2) * (run > 2)
                                          : i - 1,
         i, project->cables->pdata[i / 3 % project->cables->len]);
  }
  return project;
}

static guint
add_place(SlAlternative *alternative, const SlNode *model, SlPosition position, char *name)
{
  SlNode *node = add(&alternative->record, "nodes",
                     model ? sl_record_copy(&model->record) : sl_record_new(SL_KIND_NODE));

  SL_SET(node, position, SL_VALUE_POSITIONS(sl_path_new(&position, 1)));
  if (name)
    SL_SET(node, name, SL_VALUE_TEXT(name));
  g_free(name);
  return node->record.index;
}

SlProject *
streets_project(guint n_lines, guint sections_a_line, SlMethodSet methods)
{
  SlProject *project = sl_template_build("reference");
  g_autoptr(SlRecord) model =
      sl_record_steal(&project->record, SL_FIELD_OF(project, alternatives), 0);
  const GPtrArray *ends = ((SlAlternative *)model)->nodes;
  SlAlternative *alternative =
      add(&project->record, "alternatives", sl_record_new(SL_KIND_ALTERNATIVE));
  const guint n_columns = (guint)ceil(sqrt(n_lines / 4.0));
  guint cabinet = 0;

  SL_SET(project->region, storms.thunderstorm_days, SL_VALUE_NUMBER(40));
  SL_SET(project, methods, SL_VALUE_CHOICE(methods));
  for (guint line = 0; line < n_lines; line++) {
    const guint number = line / 8, row = number / n_columns;
    const SlPosition centre = {0.03 * (number % n_columns), 0.03 * row};
    const double east = cos(line * G_PI / 4) / 2000, north = sin(line * G_PI / 4) / 2000;

    if (line % 8 == 0)
      cabinet =
          add_place(alternative, ends->pdata[0], centre, g_strdup_printf("Cabinet %u", number + 1));
    for (guint i = 1, pole = cabinet; i <= sections_a_line; i++) {
      const gboolean is_drop = i % 2 == 0 || i == sections_a_line;
      const SlPosition at = {centre.longitude + i * east - is_drop * north,
                             centre.latitude + i * north + is_drop * east};
      const guint end =
          add_place(alternative, is_drop ? ends->pdata[ends->len - 1] : NULL, at,
                    is_drop ? g_strdup_printf("%u Road%u Street", i, line + 1) : NULL);
      SlSection *section = (SlSection *)sl_record_new(SL_KIND_SECTION);

      SL_SET(section, length_m, SL_VALUE_NUMBER(is_drop ? 40 : 60 + line * 37 % 90));
      SL_SET(section, installation, SL_VALUE_CHOICE(SL_AERIAL));
      join(section, alternative, pole, end, project->cables->pdata[is_drop ? 3 : 2]);
      pole = is_drop ? pole : end;
    }
  }
  return project;
}
