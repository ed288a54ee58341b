/* Lays out one way through a network, with its stretches folded and its branches as marks. */
#include "draw/scene-private.h"
#include "model/directions.h"
#include "model/stretches.h"

/* Fewer spans than this are shown one by one. */
enum { LEAST_FOLDED = 3 };

static const SlNode *
far_end(const SlScene *scene, guint index)
{
  return sl_section_direction(scene->network, scene->way->pdata[index])->far;
}

/* The sections of the way's own line that leave it at @node. @n_on_way of them are part of it. */
static guint
count_branches(const SlScene *scene, const SlNode *node, guint n_on_way, guint *n_houses)
{
  const SlLines *lines = sl_network_lines(scene->network);
  const SlLine *line = sl_lines_of_section(lines, scene->way->pdata[0]);
  const SlJunction junction = sl_network_junction(scene->network, node);
  guint n = 0;

  for (guint i = 0; i < junction.n; i++) {
    n += sl_lines_of_section(lines, junction.sections[i]) == line;
    if (n_houses)
      *n_houses +=
          (guint)sl_stretches_of_section(sl_network_stretches(scene->network), junction.sections[i])
              ->is_drop;
  }
  return n - n_on_way;
}

/* How many sections from @first on could be drawn as one. A node with anything at it ends them. */
static guint
count_alike(const SlScene *scene, guint first)
{
  const GPtrArray *way = scene->way;
  guint end = first + 1;

  while (end < way->len && sl_sections_are_alike(way->pdata[first], way->pdata[end]) &&
         sl_node_is_plain_joint(far_end(scene, end - 1)) && !far_end(scene, end - 1)->spd)
    end++;
  return end - first;
}

/* Adds the node at the end of @n sections. */
static void
add_leg(SlScene *scene, guint first, guint n)
{
  const guint last = first + n - 1;
  SlLaneNode lane_node = {far_end(scene, last), scene->way->pdata[last],
                          .folded = {first, n > 1 ? n : 0}};

  lane_node.n_branches =
      count_branches(scene, lane_node.node, last + 1 < scene->way->len ? 2 : 1, NULL);
  for (guint i = first; i <= last; i++) {
    const SlSection *section = scene->way->pdata[i];

    lane_node.length_m += section->length_m;
    scene->lane_node_of_section[section->record.index] = scene->lane_nodes->len;
    scene->lane_node_of_node[far_end(scene, i)->record.index] = scene->lane_nodes->len;
    if (i < last)
      lane_node.folded.n_branches +=
          count_branches(scene, far_end(scene, i), 2, &lane_node.folded.n_houses);
  }
  sl_scene_add_lane_node(scene, lane_node);
}

SlScene *
sl_scene_new_way(SlNetwork *network, GPtrArray *way, const SlSection *opened)
{
  SlScene *scene = sl_scene_new_empty(network, &sl_compact_lane);
  const SlNode *start = sl_section_direction(network, way->pdata[0])->near;

  scene->way = g_ptr_array_ref(way);
  sl_scene_start_lane(
      scene,
      (SlLaneNode){start, .x = SL_LANE_MARGIN, .n_branches = count_branches(scene, start, 1, NULL)},
      SL_NO_LANE_NODE);
  for (guint first = 0, n = 0; first < way->len; first += n) {
    n = count_alike(scene, first);
    gboolean folds = n >= LEAST_FOLDED;

    for (guint i = first; i < first + n; i++)
      folds &= way->pdata[i] != opened;
    for (guint i = first; i < first + n; i += folds ? n : 1)
      add_leg(scene, i, folds ? n : 1);
  }
  sl_scene_measure(scene);
  return scene;
}
