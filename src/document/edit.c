#include "document/edit.h"

#include "document/catalogue.h"
#include "model/describe.h"
#include "model/i18n.h"
#include "model/path.h"
#include "model/text.h"
#include "risk/measures.h"

SlRecord *
sl_record_new_filled(SlKind kind)
{
  const SlSchema *schema = sl_schema(kind);
  SlRecord *record = sl_record_new(kind);

  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++) {
    if ((field->flags & SL_FIELD_REQUIRED) &&
        sl_record_origin(record, field) == SL_ORIGIN_DEFAULT) {
      SlValue value = sl_record_get(record, field);
      value.given = TRUE;
      sl_record_set(record, field, value);
    }
  }
  return record;
}

/* The baseline and plans refer to an alternative by name, and follow it to its new one. */
static void
rename_alternative(SlDocument *document, const SlAlternative *alternative, SlValue name)
{
  const SlProject *project = sl_document_project(document);
  const gboolean is_baseline =
      sl_project_find_alternative(project, project->study->baseline) == alternative;
  g_autoptr(GPtrArray) plans = g_ptr_array_new();

  for (guint i = 0; i < project->alternatives->len; i++) {
    SlAlternative *other = project->alternatives->pdata[i];
    if (sl_project_find_alternative(project, other->planned_from) == alternative)
      g_ptr_array_add(plans, other);
  }
  SL_EDIT(document, alternative, name, name);

  g_autofree char *shown = sl_describe_name(NULL, &alternative->record);
  if (is_baseline)
    SL_EDIT(document, project->study, baseline, SL_VALUE_TEXT(shown));
  for (guint i = 0; i < plans->len; i++)
    SL_EDIT(document, (SlAlternative *)plans->pdata[i], planned_from, SL_VALUE_TEXT(shown));
}

/* Choosing a cable's kind or type takes back what was entered before and would now overrule it. */
static void
drop_contradictions(SlDocument *document, const SlCable *cable, const SlField *chosen)
{
  if (chosen == SL_FIELD_OF(cable, kind) && cable->kind != SL_CABLE_FIBRE)
    SL_EDIT(document, cable, fibre_type, SL_VALUE_UNSET);
  if (chosen == SL_FIELD_OF(cable, kind) && cable->kind == SL_CABLE_FIBRE)
    SL_EDIT(document, cable, pairs, SL_VALUE_UNSET);
  if (chosen != SL_FIELD_OF(cable, fibre_type) || cable->fibre_type != SL_FIBRE_A)
    return;
  SL_EDIT(document, cable, pairs, SL_VALUE_UNSET);
  SL_EDIT(document, cable, kind, SL_VALUE_CHOICE(SL_CABLE_FIBRE));
  SL_EDIT(document, cable, sheath_resistance_ohm_km, SL_VALUE_UNSET);
  SL_EDIT(document, cable, armour_resistance_ohm_km, SL_VALUE_UNSET);
  SL_EDIT(document, cable, sheath_in_soil, SL_VALUE_UNSET);
  SL_EDIT(document, cable, supporting_wire, SL_VALUE_UNSET);
}

/* What the user enters no longer follows the map. */
static void
keep_as_typed(SlDocument *document, const SlRecord *record, const SlField *field)
{
  static const char *const marks[][2] = {{"ground_flash_density", "density_sampled"},
                                         {"soil_resistivity_ohm_m", "soil_sampled"}};
  const SlSection *section = (const SlSection *)record;

  for (gsize i = 0; i < G_N_ELEMENTS(marks); i++)
    if (g_str_equal(field->key, marks[i][0]) && sl_schema_find(record->kind, marks[i][1]))
      sl_document_set(document, record, sl_schema_find(record->kind, marks[i][1]), SL_VALUE_UNSET);
  if (record->kind == SL_KIND_SECTION && field == SL_FIELD_OF(section, length_m) &&
      !isnan(sl_section_shape_m(section)))
    SL_EDIT(document, section, length_typed, SL_VALUE_NUMBER(TRUE));
}

gboolean
sl_edit_set(SlDocument *document, const SlRecord *record, const SlField *field, SlValue value)
{
  const SlSection *section = record->kind == SL_KIND_SECTION ? (const SlSection *)record : NULL;

  sl_document_begin(document, _(field->label));
  if (field == SL_FIELD(SL_KIND_ALTERNATIVE, SlAlternative, name))
    rename_alternative(document, (const SlAlternative *)record, value);
  else
    sl_document_set(document, record, field, value);
  if (section && field == SL_FIELD_OF(section, installation))
    SL_EDIT(document, section, installation_assumed, SL_VALUE_UNSET);
  if (section && field == SL_FIELD_OF(section, cable)) {
    SL_EDIT(document, section, cable_assumed, SL_VALUE_UNSET);
    SL_EDIT(document, section, medium_assumed, SL_VALUE_UNSET);
  }
  if (field == SL_FIELD(SL_KIND_NODE, SlNode, equipment))
    SL_EDIT(document, (const SlNode *)record, equipment_assumed, SL_VALUE_UNSET);
  if (record->kind == SL_KIND_STRUCTURE && g_strcmp0(field->varies_with, "structure_size") == 0)
    SL_EDIT(document, (const SlStructure *)record, size_assumed, SL_VALUE_UNSET);
  if (g_strcmp0(field->varies_with, "storms") == 0)
    sl_document_set(document, record, sl_schema_find(record->kind, "storms_confirmed"),
                    SL_VALUE_UNSET);
  keep_as_typed(document, record, field);
  if (record->kind == SL_KIND_CABLE)
    drop_contradictions(document, (const SlCable *)record, field);
  const gboolean drops_protection = section && field == SL_FIELD_OF(section, installation) &&
                                    section->protection && !sl_section_protection(section);
  if (drops_protection)
    SL_EDIT(document, section, protection, SL_VALUE_UNSET);
  sl_document_commit(document);
  return drops_protection;
}

void
sl_edit_set_child_choice(SlDocument *document, const SlRecord *owner, const SlField *child,
                         int choice)
{
  const SlField *lead = sl_schema(child->target)->fields;
  const SlRecord *existing = sl_record_target(owner, child);

  sl_document_begin(document, _(child->label));
  if (choice == SL_NO_CHOICE) {
    sl_document_set(document, owner, child, SL_VALUE_UNSET);
  } else if (existing) {
    sl_document_set(document, existing, lead, SL_VALUE_CHOICE(choice));
  } else {
    SlRecord *record = sl_record_new_filled(child->target);
    sl_record_set(record, lead, SL_VALUE_CHOICE(choice));
    if (record->kind == SL_KIND_STRUCTURE)
      sl_structure_give_typical_size((SlStructure *)record);
    sl_document_set(document, owner, child, SL_VALUE_RECORD(record));
  }
  sl_document_commit(document);
}

void
sl_edit_set_structure(SlDocument *document, const SlNode *node, SlRole role)
{
  sl_edit_set_child_choice(document, &node->record, SL_FIELD_OF(node, structure), (int)role);
}

void
sl_edit_place_structure(SlDocument *document, const SlNode *node, SlRole role)
{
  sl_document_begin(document, _("Add Structure"));
  sl_edit_set_structure(document, node, role);
  if (role == SL_ROLE_REMOTE && !SL_GIVEN(node, equipment))
    SL_EDIT(document, node, equipment, SL_VALUE_CHOICE(SL_EQUIPMENT_EARTHED));
  sl_document_commit(document);
}

SlRole
sl_edit_likely_role(SlNetwork *network, const SlNode *node)
{
  if (sl_tree_link(sl_network_tree(network), node)->root == node)
    return SL_ROLE_EXCHANGE;
  return sl_network_junction(network, node).n > 1 ? SL_ROLE_REMOTE : SL_ROLE_CUSTOMER;
}

void
sl_edit_fit_spds(SlDocument *document, const SlNode *node, gboolean coordinated)
{
  sl_document_begin(document, _("Fit SPDs"));
  if (!node->spd)
    SL_EDIT(document, node, spd, SL_VALUE_RECORD(sl_record_new_filled(SL_KIND_SPD)));
  if (coordinated)
    SL_EDIT(document, node->spd, coordinated, SL_VALUE_NUMBER(TRUE));
  sl_document_commit(document);
}

static void
append_wire(SlDocument *document, const SlProtection *protection, double across_m, double above_m)
{
  SlWire *wire = (SlWire *)sl_record_new(SL_KIND_WIRE);

  SL_SET(wire, across_m, SL_VALUE_NUMBER(round(across_m * 1000) / 1000 + 0.0));
  SL_SET(wire, above_m, SL_VALUE_NUMBER(round(above_m * 1000) / 1000 + 0.0));
  sl_document_append(document, &protection->record, SL_FIELD_OF(protection, layout), &wire->record);
}

void
sl_edit_lay_out_wires(SlDocument *document, const SlProtection *protection)
{
  SlConductor wires[SL_MAX_WIRES];
  const guint n = sl_protection_conductors(protection, wires);

  sl_document_begin(document, _("Layout of the wires"));
  for (guint i = protection->layout->len; i < n; i++)
    append_wire(document, protection, wires[i].x, wires[i].y);
  SL_EDIT(document, protection, wires, SL_VALUE_UNSET);
  sl_document_commit(document);
}

void
sl_edit_add_wire(SlDocument *document, const SlProtection *protection)
{
  enum { N_PLACES = 2 * SL_MAX_WIRES };
  SlConductor wires[SL_MAX_WIRES], best = {0};
  const guint n = sl_protection_conductors(protection, wires);
  double most_room = -1;

  for (int i = 0; i < N_PLACES; i++) {
    const SlConductor place = {0.25 * sin(2 * G_PI * i / N_PLACES),
                               0.25 * cos(2 * G_PI * i / N_PLACES)};
    double room = INFINITY;
    for (guint j = 0; j < n; j++)
      room = MIN(room, hypot(wires[j].x - place.x, wires[j].y - place.y));
    if (room > most_room) {
      most_room = room;
      best = place;
    }
  }
  sl_document_begin(document, _("Layout of the wires"));
  sl_edit_lay_out_wires(document, protection);
  if (n < SL_MAX_WIRES)
    append_wire(document, protection, best.x, best.y);
  sl_document_commit(document);
}

static char *
name_of_copy(const SlRecord *record)
{
  const GPtrArray *list = sl_record_list(record->parent, sl_record_holder(record));
  g_autofree char *original = sl_describe_name(NULL, record);

  for (guint n = 1;; n++) {
    g_autofree char *name = n == 1 ? g_strdup_printf(_("%s (copy)"), original)
                                   : g_strdup_printf(_("%s (copy %u)"), original, n);
    gboolean is_taken = FALSE;
    for (guint i = 0; i < list->len; i++)
      is_taken |= g_strcmp0(sl_record_name(list->pdata[i]), name) == 0;
    if (!is_taken)
      return g_steal_pointer(&name);
  }
}

void
sl_alternative_name_freshly(SlAlternative *alternative, const SlProject *project, const char *shown)
{
  g_autofree char *name = sl_text_without_isolation(shown);
  g_autofree char *fresh = g_strdup(name);

  for (guint n = 2; sl_project_find_alternative(project, fresh); n++) {
    g_free(fresh);
    fresh = g_strdup_printf("%s %u", name, n);
  }
  SL_SET(alternative, name, SL_VALUE_TEXT(fresh));
}

void
sl_edit_add_alternative(SlDocument *document, SlAlternative *alternative, const char *label)
{
  const SlProject *project = sl_document_project(document);

  sl_document_begin(document, label);
  sl_document_append(document, &project->record, SL_FIELD_OF(project, alternatives),
                     &alternative->record);
  sl_document_commit(document);
}

const SlAlternative *
sl_edit_duplicate_alternative(SlDocument *document, const SlAlternative *alternative)
{
  const SlRecord *original = &alternative->record;
  SlAlternative *copy = (SlAlternative *)sl_record_copy(original);
  g_autofree char *name = name_of_copy(original);

  SL_SET(copy, name, SL_VALUE_TEXT(name));
  sl_document_begin(document, _("Duplicate Alternative"));
  sl_document_insert(document, original->parent, sl_record_holder(original), original->index + 1,
                     &copy->record);
  sl_document_commit(document);
  return copy;
}

/* Takes ownership of @cable. */
static const SlCable *
add_cable(SlDocument *document, SlCable *cable)
{
  const SlProject *project = sl_document_project(document);

  if (sl_list_find(project->cables, cable->id)) {
    g_autofree char *prefix = g_strconcat(cable->id, "-", NULL);
    g_autofree char *id = sl_list_fresh_id(project->cables, prefix);
    SL_SET(cable, id, SL_VALUE_TEXT(id));
  }
  sl_document_begin(document, _("Add Cable"));
  sl_document_append(document, &project->record, SL_FIELD_OF(project, cables), &cable->record);
  sl_document_commit(document);
  return cable;
}

static gboolean
is_same_cable(const SlCable *a, const SlCable *b)
{
  const SlSchema *schema = sl_schema(SL_KIND_CABLE);
  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++)
    if (field->type != SL_FIELD_ID && !sl_record_field_equal(&a->record, &b->record, field))
      return FALSE;
  return TRUE;
}

const SlCable *
sl_project_find_cable_like(const SlProject *project, const SlCable *cable)
{
  const SlCable *namesake = (const SlCable *)sl_list_find(project->cables, cable->id);

  if (namesake && is_same_cable(namesake, cable))
    return namesake;
  for (guint i = 0; i < project->cables->len; i++)
    if (is_same_cable(project->cables->pdata[i], cable))
      return project->cables->pdata[i];
  return NULL;
}

const SlCable *
sl_edit_adopt_cable(SlDocument *document, const SlCable *cable)
{
  const SlCable *known = sl_project_find_cable_like(sl_document_project(document), cable);
  return known ? known : add_cable(document, (SlCable *)sl_record_copy(&cable->record));
}

const SlCable *
sl_edit_adopt_fitting(SlDocument *document, const SlCable *cable, SlInstallation installation)
{
  g_autoptr(SlRecord) fitting = (SlRecord *)sl_catalogue_fitting(cable, installation);
  const SlCable *earlier =
      fitting ? (const SlCable *)sl_list_find(sl_document_project(document)->cables,
                                              sl_record_id(fitting))
              : NULL;

  /* One that was adopted before may have been given its price or its real figures since. */
  if (earlier && g_strcmp0(earlier->name, ((const SlCable *)fitting)->name) == 0)
    return earlier;
  return fitting ? sl_edit_adopt_cable(document, (const SlCable *)fitting) : cable;
}

const SlCable *
sl_edit_new_cable(SlDocument *document)
{
  SlCable *cable = (SlCable *)sl_record_new(SL_KIND_CABLE);
  g_autofree char *id = sl_list_fresh_id(sl_document_project(document)->cables, "cable-");

  SL_SET(cable, id, SL_VALUE_TEXT(id));
  return add_cable(document, cable);
}

const SlCable *
sl_edit_duplicate_cable(SlDocument *document, const SlCable *cable)
{
  SlCable *copy = (SlCable *)sl_record_copy(&cable->record);
  g_autofree char *name = name_of_copy(&cable->record);

  SL_SET(copy, name, SL_VALUE_TEXT(name));
  return add_cable(document, copy);
}

guint
sl_cable_count_uses(const SlCable *cable)
{
  const GPtrArray *alternatives = sl_project_of(&cable->record)->alternatives;
  guint n = 0;

  for (guint i = 0; i < alternatives->len; i++) {
    const GPtrArray *sections = ((const SlAlternative *)alternatives->pdata[i])->sections;
    for (guint j = 0; j < sections->len; j++)
      n += ((const SlSection *)sections->pdata[j])->cable == cable;
  }
  return n;
}
