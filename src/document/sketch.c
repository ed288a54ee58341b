#include "document/sketch.h"

#include "document/catalogue.h"
#include "document/edit.h"
#include "document/route.h"
#include "document/shape.h"
#include "model/geodesic.h"
#include "model/i18n.h"
#include "model/path.h"

#define SAME_PLACE_M 0.2
#define LONGEST_DROP_M 200.0
#define SAME_POLE_M 8.0 /* a drop leaves from a node that is this near its foot */

static const SlAlternative *
alternative_of(const SlRecord *element)
{
  return (const SlAlternative *)element->parent;
}

/* A cut that falls on a bend leaves that bend at the end, where it is taken out. */
static void
measure_anew(SlDocument *document, const SlSection *section)
{
  g_autoptr(GArray) course = sl_section_course(section);
  if (!course)
    return;

  GArray *path = g_array_copy(course);
  for (int side = 0; side < 2 && path->len > 2; side++) {
    const guint bend = side ? path->len - 2 : 1;
    if (sl_position_distance(g_array_index(path, SlPosition, bend),
                             g_array_index(path, SlPosition, side ? bend + 1 : 0)) < SAME_PLACE_M)
      g_array_remove_index(path, bend);
  }
  sl_shape_set(document, section, path, TRUE);
}

static const SlNode *
split(SlDocument *document, const SlSection *section, double share)
{
  const gboolean follows = sl_section_follows_shape(section);
  const SlNode *joint = sl_route_split(document, section, share);

  if (!joint)
    return share < 0.5 ? section->from : section->to;
  if (follows) {
    measure_anew(document, section);
    measure_anew(document,
                 alternative_of(&section->record)->sections->pdata[section->record.index + 1]);
  }
  return joint;
}

static const SlNode *
node_at(SlDocument *document, const SlAlternative *alternative, const SlSpot *spot)
{
  if (spot->element && spot->element->kind == SL_KIND_SECTION)
    return split(document, (const SlSection *)spot->element, spot->share);

  const SlNode *node =
      spot->element ? (const SlNode *)spot->element : sl_route_add_node(document, alternative);
  if (!node->position)
    SL_EDIT(document, node, position, sl_value_position(spot->position));
  return node;
}

/* The nearest spot on any section. Its element is NULL if none is within
 * @reach_m. Drops are passed over, so that one house does not hang on another's. */
static SlSpot
spot_near(const SlAlternative *alternative, SlPosition position, double reach_m)
{
  SlSpot spot = {position};

  for (guint i = 0; i < alternative->sections->len; i++) {
    const SlSection *section = alternative->sections->pdata[i];
    const gboolean is_drop =
        sl_node_is_customer(section->to) && section->length_m <= LONGEST_DROP_M;
    g_autoptr(GArray) course = is_drop ? NULL : sl_section_course(section);
    double along_m = 0, share = 0;

    for (guint leg = 1; course && leg < course->len; leg++) {
      const SlPosition *ends = &g_array_index(course, SlPosition, leg - 1);
      const double leg_m = sl_position_distance(ends[0], ends[1]),
                   distance_m = sl_leg_distance(position, ends[0], ends[1], &share);
      if (distance_m < reach_m) {
        spot = (SlSpot){sl_position_between(ends[0], ends[1], share), &section->record,
                        (along_m + share * leg_m) / fmax(sl_section_shape_m(section), 1e-9)};
        reach_m = distance_m;
      }
      along_m += leg_m;
    }
  }
  return spot;
}

SlSpot
sl_spot_on(const SlRecord *element, double share)
{
  if (element->kind == SL_KIND_NODE)
    return (SlSpot){sl_node_position((const SlNode *)element), element};

  g_autoptr(GArray) course = sl_section_course((const SlSection *)element);
  const SlPathCut cut = sl_path_cut(course, share);
  const SlSpot spot = {g_array_index(cut.point, SlPosition, 0), element, share};

  g_array_unref(cut.before);
  g_array_unref(cut.point);
  g_array_unref(cut.after);
  return spot;
}

const SlSection *
sl_sketch_start_line(SlDocument *document, const SlAlternative *alternative, const SlSpot *from,
                     const SlSpot *to, SlInstallation installation)
{
  if (sl_position_distance(from->position, to->position) < SAME_PLACE_M ||
      (from->element && from->element == to->element))
    return NULL;

  sl_document_begin(document, _("Draw a Line"));
  const SlNode *start = node_at(document, alternative, from);
  const SlSection *section =
      sl_route_connect(document, start, node_at(document, alternative, to), installation);
  SL_EDIT(
      document, section, cable,
      SL_VALUE_RECORD((SlRecord *)sl_edit_adopt_fitting(document, section->cable, installation)));
  sl_document_commit(document);
  return section;
}

static GArray *
copy_course(const SlSection *section)
{
  g_autoptr(GArray) course = sl_section_course(section);
  return g_array_copy(course);
}

gboolean
sl_sketch_carry_on(SlDocument *document, const SlSection *section, const SlSpot *to)
{
  const SlAlternative *alternative = alternative_of(&section->record);
  const SlNode *loose = section->to;

  if (to->element == &section->record || to->element == &loose->record ||
      sl_position_distance(sl_node_position(loose), to->position) < SAME_PLACE_M)
    return FALSE;

  sl_document_begin(document, _("Draw a Line"));
  if (to->element == &section->from->record) {
    sl_route_connect(document, loose, section->from, section->installation);
  } else {
    GArray *path = g_array_append_vals(copy_course(section), &to->position, 1);
    const SlNode *end = to->element ? node_at(document, alternative, to) : loose;

    sl_shape_set(document, section, path, TRUE);
    if (end == loose)
      SL_EDIT(document, loose, position, sl_value_position(to->position));
    else
      sl_route_reconnect(document, section, loose, end);
    measure_anew(document, section);
  }
  sl_document_commit(document);
  return TRUE;
}

gboolean
sl_sketch_take_back(SlDocument *document, const SlSection *section)
{
  if (!section->path || section->path->len < 3)
    return FALSE;

  GArray *path = g_array_set_size(g_array_copy(section->path), section->path->len - 1);
  sl_document_begin(document, _("Draw a Line"));
  SL_EDIT(document, section->to, position,
          sl_value_position(g_array_index(path, SlPosition, path->len - 1)));
  sl_shape_set(document, section, path, TRUE);
  sl_document_commit(document);
  return TRUE;
}

static void
hang_drop(SlDocument *document, const SlNode *house, SlSpot foot)
{
  const SlSection *street = (const SlSection *)foot.element;
  const SlNode *near = foot.share < 0.5 ? street->from : street->to;
  g_autoptr(SlProject) typical = sl_catalogue_typical();
  const SlCable *cable = (const SlCable *)sl_list_find(
      typical->cables, sl_cable_is_copper(street->cable) ? "drop-2" : "fibre-drop");

  if (near->position && sl_position_distance(sl_node_position(near), foot.position) < SAME_POLE_M)
    foot.element = &near->record;

  const SlSection *drop =
      sl_route_connect(document, node_at(document, alternative_of(&house->record), &foot), house,
                       street->installation);
  SL_EDIT(document, drop, cable,
          SL_VALUE_RECORD((SlRecord *)&sl_edit_adopt_cable(document, cable)->record));
}

const SlNode *
sl_sketch_put(SlDocument *document, const SlAlternative *alternative, const SlSpot *spot,
              SlRole role)
{
  const gboolean needs_drop = role == SL_ROLE_CUSTOMER && !spot->element;
  const SlSpot foot = spot_near(alternative, spot->position, needs_drop ? LONGEST_DROP_M : 0);

  sl_document_begin(document, _("Add Structure"));
  const SlNode *node = node_at(document, alternative, spot);
  if (!node->structure)
    sl_edit_place_structure(document, node, role);
  if (foot.element)
    hang_drop(document, node, foot);
  sl_document_commit(document);
  return node;
}

void
sl_sketch_move_node(SlDocument *document, const SlNode *node, SlPosition position)
{
  const GPtrArray *sections = alternative_of(&node->record)->sections;
  g_autoptr(GPtrArray) following = g_ptr_array_new(), keeping = g_ptr_array_new();

  for (guint i = 0; i < sections->len; i++) {
    SlSection *section = sections->pdata[i];
    if (section->from == node || section->to == node)
      g_ptr_array_add(sl_section_follows_shape(section) ? following : keeping, section);
  }
  sl_document_begin(document, _("Move"));
  SL_EDIT(document, node, position, sl_value_position(position));
  for (guint i = 0; i < following->len; i++)
    sl_shape_follow_end(document, following->pdata[i], node, TRUE);
  for (guint i = 0; i < keeping->len; i++)
    sl_shape_follow_end(document, keeping->pdata[i], node, FALSE);
  sl_document_commit(document);
}

gboolean
sl_sketch_reconnect(SlDocument *document, const SlSection *section, const SlNode *end,
                    const SlSpot *to)
{
  if (to->element == &section->record || to->element == &section->from->record ||
      to->element == &section->to->record)
    return FALSE;

  sl_document_begin(document, _("Move"));
  const gboolean is_done = sl_route_reconnect(
      document, section, end, node_at(document, alternative_of(&section->record), to));
  sl_document_commit(document);
  return is_done;
}

/* Each point keeps its distance east and north of @from. */
static SlValue
shifted(const GArray *positions, SlPosition from, SlPosition to)
{
  GArray *moved = g_array_copy((GArray *)positions);
  const double stretch =
      cos(from.latitude * G_PI / 180) / fmax(cos(to.latitude * G_PI / 180), 0.01);

  for (guint i = 0; i < moved->len; i++) {
    SlPosition *at = &g_array_index(moved, SlPosition, i);
    *at = (SlPosition){
        remainder(to.longitude + stretch * remainder(at->longitude - from.longitude, 360), 360),
        CLAMP(at->latitude + to.latitude - from.latitude, -90, 90)};
  }
  return SL_VALUE_POSITIONS(moved);
}

void
sl_sketch_move_all(SlDocument *document, const SlAlternative *alternative, SlPosition from,
                   SlPosition to)
{
  sl_document_begin(document, _("Move"));
  for (guint i = 0; i < alternative->nodes->len; i++) {
    const SlNode *node = alternative->nodes->pdata[i];
    if (node->position)
      SL_EDIT(document, node, position, shifted(node->position, from, to));
  }
  for (guint i = 0; i < alternative->sections->len; i++) {
    const SlSection *section = alternative->sections->pdata[i];
    if (section->path)
      SL_EDIT(document, section, path, shifted(section->path, from, to));
  }
  sl_document_commit(document);
}

static void
reshape(SlDocument *document, const SlSection *section, GArray *path, const char *label)
{
  sl_document_begin(document, label);
  sl_shape_set(document, section, path, sl_section_follows_shape(section));
  sl_document_commit(document);
}

void
sl_sketch_add_bend(SlDocument *document, const SlSection *section, guint index, SlPosition position)
{
  reshape(document, section, g_array_insert_vals(copy_course(section), index, &position, 1),
          _("Add Bend"));
}

void
sl_sketch_move_bend(SlDocument *document, const SlSection *section, guint index,
                    SlPosition position)
{
  GArray *path = copy_course(section);

  g_array_index(path, SlPosition, index) = position;
  reshape(document, section, path, _("Move"));
}

void
sl_sketch_remove_bend(SlDocument *document, const SlSection *section, guint index)
{
  reshape(document, section, g_array_remove_index(copy_course(section), index), _("Remove Bend"));
}

void
sl_sketch_use_shape_length(SlDocument *document, const SlSection *section)
{
  sl_document_begin(document, _("Length"));
  measure_anew(document, section);
  sl_document_commit(document);
}

void
sl_sketch_place(SlDocument *document, const SlAlternative *alternative, SlPosition start)
{
  enum { APART_M = 200 }; /* separate lines lie side by side */
  g_autoptr(SlNetwork) network = sl_network_new(alternative);
  const SlTree *tree = sl_network_tree(network);
  g_autofree double *bearings = g_new0(double, alternative->nodes->len + 1);
  g_autofree guint *n_children = g_new0(guint, alternative->nodes->len + 1);
  guint n_parts = 0;

  sl_document_begin(document, _("Place on the Map"));
  for (guint i = 0; i < alternative->sections->len; i++)
    if (isnan(sl_section_shape_m(alternative->sections->pdata[i])))
      SL_EDIT(document, (const SlSection *)alternative->sections->pdata[i], length_typed,
              SL_VALUE_NUMBER(TRUE));
  for (guint i = 0; i < tree->n_nodes; i++) {
    const SlNode *node = tree->order[i], *parent = sl_tree_parent(tree, node);
    /* The first goes straight on, and the others turn off to either side in turn. */
    const guint nth = parent ? n_children[parent->record.index]++ : 0;
    double *bearing = &bearings[node->record.index];

    *bearing =
        parent ? bearings[parent->record.index] + (nth % 2 ? 1 : -1) * ceil(nth / 2.0) * G_PI / 3.5
               : G_PI / 2;
    if (!node->position)
      SL_EDIT(
          document, node, position,
          sl_value_position(parent ? sl_position_beyond(sl_node_position(parent), *bearing,
                                                        sl_tree_link(tree, node)->section->length_m)
                                   : sl_position_beyond(start, G_PI, (double)APART_M * n_parts++)));
  }
  sl_document_commit(document);
}
