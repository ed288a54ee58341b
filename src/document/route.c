#include "document/route.h"

#include "document/catalogue.h"
#include "document/edit.h"
#include "document/shape.h"
#include "model/i18n.h"
#include "model/path.h"

static const SlAlternative *
alternative_of(const SlRecord *element)
{
  return (const SlAlternative *)element->parent;
}

static SlValue
reference(const SlNode *node)
{
  return SL_VALUE_RECORD((SlRecord *)&node->record);
}

gboolean
sl_node_is_bare(const SlNode *node)
{
  return !node->structure && !node->spd && !sl_node_name(node) &&
         node->equipment == SL_EQUIPMENT_NONE && !node->record.unknown_keys;
}

const SlNode *
sl_route_add_node(SlDocument *document, const SlAlternative *alternative)
{
  SlNode *node = (SlNode *)sl_record_new(SL_KIND_NODE);
  g_autofree char *id = sl_list_fresh_id(alternative->nodes, "n");

  SL_SET(node, id, SL_VALUE_TEXT(id));
  sl_document_append(document, &alternative->record, SL_FIELD_OF(alternative, nodes),
                     &node->record);
  return node;
}

/* Takes ownership of @section. */
static const SlSection *
add_section(SlDocument *document, SlSection *section, const SlNode *from, const SlNode *to,
            guint index)
{
  const SlAlternative *alternative = alternative_of(&from->record);
  g_autofree char *id = sl_list_fresh_id(alternative->sections, "s");

  SL_SET(section, id, SL_VALUE_TEXT(id));
  SL_SET(section, from, reference(from));
  SL_SET(section, to, reference(to));
  sl_document_insert(document, &alternative->record, SL_FIELD_OF(alternative, sections), index,
                     &section->record);
  return section;
}

static const SlSection *
neighbour_at(const SlNode *node)
{
  const GPtrArray *sections = alternative_of(&node->record)->sections;
  for (guint i = 0; i < sections->len; i++) {
    const SlSection *section = sections->pdata[i];
    if (section->from == node || section->to == node)
      return section;
  }
  return NULL;
}

static const SlCable *
first_cable(SlDocument *document)
{
  const GPtrArray *cables = sl_document_project(document)->cables;
  if (cables->len > 0)
    return cables->pdata[0];

  g_autoptr(SlProject) typical = sl_catalogue_typical();
  return sl_edit_adopt_cable(document, typical->cables->pdata[0]);
}

static const SlSection *
add_like_neighbour(SlDocument *document, const SlNode *from, const SlNode *to,
                   SlInstallation installation, double length_m)
{
  const SlSchema *schema = sl_schema(SL_KIND_SECTION);
  const SlSection *neighbour = neighbour_at(from) ? neighbour_at(from) : neighbour_at(to);
  SlSection *section = (SlSection *)sl_record_new(SL_KIND_SECTION);

  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++)
    if (neighbour && field->is_carried_on)
      sl_record_set(&section->record, field, sl_record_get(&neighbour->record, field));
  if (!neighbour)
    SL_SET(section, cable, SL_VALUE_RECORD((SlRecord *)first_cable(document)));
  SL_SET(section, length_m, SL_VALUE_NUMBER(length_m));
  SL_SET(section, installation, SL_VALUE_CHOICE(installation));
  /* On a map, what is added from the side gets a place too. */
  if (!from->position != !to->position)
    sl_shape_place_beyond(document, from->position ? from : to, from->position ? to : from,
                          length_m);
  return add_section(document, section, from, to, alternative_of(&from->record)->sections->len);
}

/* On a map, a new line starts at its centre, or beside a node that has a place. */
static const SlNode *
add_start(SlDocument *document, const SlAlternative *alternative)
{
  enum { APART_M = 200 };
  const GArray *centre =
      alternative->nodes->len == 0 ? sl_project_of(&alternative->record)->map->centre : NULL;
  const SlNode *start = sl_route_add_node(document, alternative);

  if (centre)
    SL_EDIT(document, start, position, sl_value_position(g_array_index(centre, SlPosition, 0)));
  for (guint i = 0; !start->position && i < alternative->nodes->len; i++)
    if (((const SlNode *)alternative->nodes->pdata[i])->position)
      sl_shape_place_beyond(document, alternative->nodes->pdata[i], start, APART_M);
  return start;
}

const SlSection *
sl_route_extend(SlDocument *document, const SlAlternative *alternative, const SlNode *from,
                SlInstallation installation, double length_m)
{
  sl_document_begin(document, _("Add Section"));
  const SlNode *start = from ? from : add_start(document, alternative);
  const SlSection *section = add_like_neighbour(
      document, start, sl_route_add_node(document, alternative), installation, length_m);
  sl_document_commit(document);
  return section;
}

static void
move_end(SlDocument *document, const SlSection *section, const SlNode *old_end,
         const SlNode *new_end)
{
  sl_document_set(document, &section->record,
                  section->from == old_end ? SL_FIELD_OF(section, from) : SL_FIELD_OF(section, to),
                  reference(new_end));
  if (section->path)
    sl_shape_follow_end(document, section, new_end, FALSE);
}

const SlSection *
sl_route_insert(SlDocument *document, const SlNode *node, SlInstallation installation)
{
  const SlAlternative *alternative = alternative_of(&node->record);
  g_autoptr(SlNetwork) network = sl_network_new(alternative);
  const SlSection *back = sl_tree_link(sl_network_tree(network), node)->section;
  const SlJunction junction = sl_network_junction(network, node);
  const gboolean ends_line =
      back && junction.n == 1 && node->structure && node->structure->role == SL_ROLE_CUSTOMER;
  const SlSection *displaced = ends_line ? back : NULL;

  for (guint i = 0; i < junction.n && !displaced; i++)
    if (junction.sections[i] != back)
      displaced = junction.sections[i];

  sl_document_begin(document, _("Add Section"));
  const SlNode *joint = sl_route_add_node(document, alternative);
  const SlSection *section = add_like_neighbour(
      document, ends_line ? joint : node, ends_line ? node : joint, installation, SL_NEW_SECTION_M);
  if (displaced)
    move_end(document, displaced, node, joint);
  sl_document_commit(document);
  return section;
}

const SlSection *
sl_route_connect(SlDocument *document, const SlNode *from, const SlNode *to,
                 SlInstallation installation)
{
  if (from == to)
    return NULL;
  sl_document_begin(document, _("Connect"));
  const SlSection *section = add_like_neighbour(document, from, to, installation, SL_NEW_SECTION_M);
  if (from->position)
    sl_shape_follow_end(document, section, to, TRUE);
  sl_document_commit(document);
  return section;
}

gboolean
sl_route_reconnect(SlDocument *document, const SlSection *section, const SlNode *old_end,
                   const SlNode *new_end)
{
  if (new_end == section->from || new_end == section->to)
    return FALSE;

  const gboolean follows = sl_section_follows_shape(section);
  sl_document_begin(document, _("Reconnect"));
  move_end(document, section, old_end, new_end);
  sl_shape_follow_end(document, section, new_end, follows);
  if (sl_node_is_bare(old_end) && !neighbour_at(old_end))
    sl_document_remove(document, &old_end->record);
  sl_document_commit(document);
  return TRUE;
}

static void
split_path(SlDocument *document, const SlSection *first, SlSection *second, const SlNode *joint,
           double share)
{
  g_autoptr(GArray) course = sl_section_course(first);
  if (!course)
    return;

  const SlPathCut cut = sl_path_cut(course, share);

  SL_SET(second, path, SL_VALUE_POSITIONS(cut.after));
  SL_EDIT(document, joint, position, SL_VALUE_POSITIONS(cut.point));
  SL_EDIT(document, first, path, SL_VALUE_POSITIONS(cut.before));
}

const SlNode *
sl_route_split(SlDocument *document, const SlSection *section, double share)
{
  const double exact_m = section->length_m * share;
  const double first_m = section->length_m >= 20 ? round(exact_m) : exact_m;
  const double second_m = section->length_m - first_m;

  if (!(MIN(first_m, second_m) >= SL_FIELD_OF(section, length_m)->range.min))
    return NULL;

  SlSection *second = (SlSection *)sl_record_copy(&section->record);
  sl_document_begin(document, _("Split Section"));
  const SlNode *joint = sl_route_add_node(document, alternative_of(&section->record));
  SL_SET(second, name, SL_VALUE_UNSET);
  SL_SET(second, length_m, SL_VALUE_NUMBER(second_m));
  split_path(document, section, second, joint, share);
  add_section(document, second, joint, section->to, section->record.index + 1);
  SL_EDIT(document, section, to, reference(joint));
  SL_EDIT(document, section, length_m, SL_VALUE_NUMBER(first_m));
  sl_document_commit(document);
  return joint;
}

gboolean
sl_route_can_merge(SlNetwork *network, const SlNode *node)
{
  const SlJunction at = sl_network_junction(network, node);
  return at.n == 2 &&
         sl_section_other_end(at.sections[0], node) != sl_section_other_end(at.sections[1], node) &&
         at.sections[0]->length_m + at.sections[1]->length_m <=
             SL_FIELD_OF(at.sections[0], length_m)->range.max;
}

static gboolean
are_alike(const SlSection *a, const SlSection *b)
{
  const SlSchema *schema = sl_schema(SL_KIND_SECTION);
  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++) {
    const gboolean is_own = (field->flags & SL_FIELD_NO_FORM) || field->type == SL_FIELD_TEXT ||
                            field == SL_FIELD_OF(a, length_m);
    if (!is_own && !sl_record_field_equal(&a->record, &b->record, field))
      return FALSE;
  }
  return TRUE;
}

/* The path of @kept carried on along that of @gone, which it meets at @node. */
static SlValue
joined_path(const SlSection *kept, const SlSection *gone, const SlNode *node)
{
  if (!kept->path || !gone->path)
    return SL_VALUE_UNSET;

  GArray *path = g_array_copy(kept->path);
  const guint n = gone->path->len;
  for (guint i = 1; i < n; i++) {
    const SlPosition *next =
        &g_array_index(gone->path, SlPosition, gone->from == node ? i : n - 1 - i);
    g_array_insert_vals(path, kept->to == node ? path->len : 0, next, 1);
  }
  return SL_VALUE_POSITIONS(path);
}

const SlSection *
sl_route_merge(SlDocument *document, const SlNode *node, gboolean *differed)
{
  g_autoptr(SlNetwork) network = sl_network_new(alternative_of(&node->record));
  if (!sl_route_can_merge(network, node))
    return NULL;

  const SlSection *const *pair = sl_network_junction(network, node).sections;
  const guint longer = pair[1]->length_m > pair[0]->length_m;
  const SlSection *kept = pair[longer], *gone = pair[1 - longer];

  *differed = !are_alike(kept, gone);
  sl_document_begin(document, _("Merge Sections"));
  SL_EDIT(document, kept, path, joined_path(kept, gone, node));
  SL_EDIT(document, kept, length_m, SL_VALUE_NUMBER(kept->length_m + gone->length_m));
  move_end(document, kept, node, sl_section_other_end(gone, node));
  sl_document_remove(document, &gone->record);
  sl_document_remove(document, &node->record);
  sl_document_commit(document);
  return kept;
}

void
sl_route_scale(SlDocument *document, const GPtrArray *sections, double factor)
{
  const SlField *length = SL_FIELD(SL_KIND_SECTION, SlSection, length_m);
  g_autoptr(GPtrArray) all = g_ptr_array_copy((GPtrArray *)sections, NULL, NULL);
  double exact_m = 0, given_m = 0;

  sl_document_begin(document, _(length->label));
  for (guint i = 0; i < all->len; i++) {
    const SlSection *section = all->pdata[i];
    /* Lengths are kept to the millimetre, and each makes up for the rounding of those before. */
    exact_m += section->length_m * factor;
    const double length_m = CLAMP(round((exact_m - given_m) * 1000) / 1000,
                                  MAX(length->range.min, 0.001), length->range.max);
    given_m += length_m;
    sl_edit_set(document, &section->record, length, SL_VALUE_NUMBER(length_m));
  }
  sl_document_commit(document);
}

void
sl_route_remove(SlDocument *document, const GPtrArray *elements)
{
  enum { CHOSEN = 1, LOSES_SECTION = 2, KEEPS_SECTION = 4 };

  if (elements->len == 0)
    return;
  const SlAlternative *alternative = alternative_of(elements->pdata[0]);
  g_autofree guint8 *nodes = g_new0(guint8, alternative->nodes->len + 1);
  g_autofree guint8 *sections = g_new0(guint8, alternative->sections->len + 1);
  for (guint i = 0; i < elements->len; i++) {
    const SlRecord *element = elements->pdata[i];
    (element->kind == SL_KIND_NODE ? nodes : sections)[element->index] = CHOSEN;
  }

  sl_document_begin(document, _("Delete"));
  for (guint i = alternative->sections->len; i-- > 0;) {
    const SlSection *section = alternative->sections->pdata[i];
    guint8 *from = &nodes[section->from->record.index], *to = &nodes[section->to->record.index];
    const gboolean goes = ((sections[i] | *from | *to) & CHOSEN) != 0;
    *from |= goes ? LOSES_SECTION : KEEPS_SECTION;
    *to |= goes ? LOSES_SECTION : KEEPS_SECTION;
    if (goes)
      sl_document_remove(document, &section->record);
  }
  for (guint i = alternative->nodes->len; i-- > 0;)
    if ((nodes[i] & CHOSEN) ||
        (nodes[i] == LOSES_SECTION && sl_node_is_bare(alternative->nodes->pdata[i])))
      sl_document_remove(document, alternative->nodes->pdata[i]);
  sl_document_commit(document);
}

static gboolean
has_ring(SlNetwork *network, const SlNode *node)
{
  const SlTree *tree = sl_network_tree(network);
  const GPtrArray *sections = sl_network_alternative(network)->sections;

  for (guint i = 0; i < sections->len; i++) {
    const SlSection *section = sections->pdata[i];
    if (!sl_tree_contains(tree, section) &&
        sl_tree_link(tree, section->from)->root == sl_tree_link(tree, node)->root)
      return TRUE;
  }
  return FALSE;
}

void
sl_route_remove_section(SlDocument *document, const SlSection *section)
{
  g_autoptr(SlNetwork) network = sl_network_new(alternative_of(&section->record));
  g_autoptr(GPtrArray) elements = g_ptr_array_new();
  const SlNode *ends[] = {section->to, section->from};
  const SlNode *joint = NULL;
  gboolean is_stub = FALSE;

  for (gsize i = 0; i < G_N_ELEMENTS(ends); i++) {
    const guint degree = sl_node_is_bare(ends[i]) ? sl_network_junction(network, ends[i]).n : 0;
    is_stub |= degree == 1;
    if (degree == 2 && !joint)
      joint = ends[i];
  }

  sl_document_begin(document, _("Delete"));
  /* In a ring the gap is what the user is after. */
  if (joint && !is_stub && !has_ring(network, joint)) {
    const SlSection *const *pair = sl_network_junction(network, joint).sections;
    move_end(document, pair[pair[0] == section], joint, sl_section_other_end(section, joint));
  }
  g_ptr_array_add(elements, (SlSection *)section);
  sl_route_remove(document, elements);
  sl_document_commit(document);
}

const SlNode *
sl_route_last_node(SlNetwork *network)
{
  const SlTree *tree = sl_network_tree(network);
  const SlNode *last = NULL;

  for (guint i = 0; i < tree->n_nodes && (i == 0 || sl_tree_link(tree, tree->order[i])->depth > 0);
       i++)
    if (!last || sl_tree_link(tree, tree->order[i])->depth > sl_tree_link(tree, last)->depth)
      last = tree->order[i];
  return last;
}
