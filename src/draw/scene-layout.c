/* Cuts a network into lanes and places them. */
#include "draw/scene-private.h"

#define LEAST_WIDTH 112.0
#define MOST_WIDTH 460.0
#define WIDTH_FACTOR 9.0
#define COMPRESSION 0.35
#define FOLD_ROOM 110.0 /* for the mark above folded spans */

double
sl_scene_section_width(double length_m)
{
  return MIN(LEAST_WIDTH + WIDTH_FACTOR * pow(length_m, COMPRESSION), MOST_WIDTH);
}

double
sl_scene_section_length(double width)
{
  return pow(MAX(width - LEAST_WIDTH, 0) / WIDTH_FACTOR, 1 / COMPRESSION);
}

/* By node index: the section that carries a node's lane on, towards the most sections. */
static const SlSection **
find_main_ways(const SlTree *tree)
{
  const SlSection **onward = g_new0(const SlSection *, tree->n_nodes + 1);
  g_autofree guint *height = g_new0(guint, tree->n_nodes + 1);

  for (guint i = tree->n_nodes; i-- > 0;) {
    const SlNode *node = tree->order[i], *parent = sl_tree_parent(tree, node);
    if (parent && height[node->record.index] + 1 >= height[parent->record.index]) {
      height[parent->record.index] = height[node->record.index] + 1;
      onward[parent->record.index] = sl_tree_link(tree, node)->section;
    }
  }
  return onward;
}

static double
room_for(const SlLaneNode *lane_node)
{
  return sl_lane_node_building(lane_node).width / 3;
}

void
sl_scene_add_lane_node(SlScene *scene, SlLaneNode lane_node)
{
  SlLane *lane = &g_array_index(scene->lanes, SlLane, scene->lanes->len - 1);

  lane_node.lane = scene->lanes->len - 1;
  lane_node.heights = scene->heights;
  if (lane_node.section) {
    lane_node.length_m = lane_node.folded.n ? lane_node.length_m : lane_node.section->length_m;
    const SlLaneNode *before = sl_scene_lane_node(scene, scene->lane_nodes->len - 1);
    lane_node.x = before->x + room_for(before) + sl_scene_section_width(lane_node.length_m) +
                  (lane_node.folded.n ? FOLD_ROOM : 0) + room_for(&lane_node);
    scene->lane_node_of_section[lane_node.section->record.index] = scene->lane_nodes->len;
  }
  if (!lane_node.is_echo)
    scene->lane_node_of_node[lane_node.node->record.index] = scene->lane_nodes->len;
  g_array_append_vals(scene->lane_nodes, &lane_node, 1);
  lane->n_lane_nodes++;
}

void
sl_scene_start_lane(SlScene *scene, SlLaneNode first, guint origin)
{
  g_array_append_vals(scene->lanes, &(SlLane){scene->lane_nodes->len, 0, origin}, 1);
  sl_scene_add_lane_node(scene, first);
}

/* A lane that is yet to be made. */
typedef struct {
  const SlNode *node;
  const SlSection *section; /* NULL for a root's own lane */
  guint origin;
} Start;

typedef struct {
  SlScene *scene;
  const SlTree *tree;
  const SlSection **onward;
  GArray *pending; /* Start */
  double wrap_width;
} Cutter;

static int
compare_starts(const void *a, const void *b)
{
  return sl_id_compare(((const Start *)a)->section->id, ((const Start *)b)->section->id);
}

/* Queues the branches at @node, and gives the section that goes on in its lane. A section that
 * closes a ring hangs from its farther end. */
static const SlSection *
leave(Cutter *cutter, const SlNode *node)
{
  const SlJunction junction = sl_network_junction(cutter->scene->network, node);
  const SlSection *onward = cutter->onward[node->record.index];
  GArray *pending = cutter->pending;
  const guint first = pending->len;

  for (guint i = 0; i < junction.n; i++) {
    const SlSection *section = junction.sections[i];
    if (section != onward && (sl_network_near_end(cutter->scene->network, section) == node) ==
                                 sl_tree_contains(cutter->tree, section))
      g_array_append_vals(pending, &(Start){node, section, cutter->scene->lane_nodes->len - 1}, 1);
  }
  if (pending->len == first)
    return onward;
  qsort(&g_array_index(pending, Start, first), pending->len - first, sizeof(Start), compare_starts);
  if (!onward) {
    onward = g_array_index(pending, Start, first).section;
    g_array_remove_index(pending, first);
  }
  return onward;
}

static void
cut_lane(Cutter *cutter, Start start)
{
  SlScene *scene = cutter->scene;
  const gboolean is_wrapped = cutter->wrap_width > 0;
  const double x =
      start.section && !is_wrapped ? sl_scene_lane_node(scene, start.origin)->x : SL_LANE_MARGIN;
  const SlNode *node = start.node;

  sl_scene_start_lane(scene, (SlLaneNode){node, .x = x, .is_echo = start.section != NULL},
                      is_wrapped ? SL_NO_LANE_NODE : start.origin);
  for (const SlSection *section = start.section ? start.section : leave(cutter, node); section;) {
    const SlLaneNode *last = sl_scene_lane_node(scene, scene->lane_nodes->len - 1);
    const gboolean closes_ring = !sl_tree_contains(cutter->tree, section);
    const SlLaneNode next = {sl_section_other_end(section, node), section, .is_echo = closes_ring,
                             .heights = scene->heights};
    const double right = last->x + room_for(last) + sl_scene_section_width(section->length_m) +
                         room_for(&next) + SL_LANE_MARGIN;

    if (is_wrapped && last->section && right > cutter->wrap_width)
      sl_scene_start_lane(scene, (SlLaneNode){node, .x = SL_LANE_MARGIN, .is_echo = TRUE},
                          SL_NO_LANE_NODE);
    sl_scene_add_lane_node(scene, next);
    node = next.node;
    section = closes_ring ? NULL : leave(cutter, node);
  }
}

static guint *
no_lane_nodes(guint n)
{
  guint *lane_nodes = g_new(guint, n + 1);

  for (guint i = 0; i <= n; i++)
    lane_nodes[i] = SL_NO_LANE_NODE;
  return lane_nodes;
}

SlScene *
sl_scene_new_empty(SlNetwork *network, const SlLaneHeights *heights)
{
  const SlAlternative *alternative = sl_network_alternative(network);
  SlScene *scene = g_new(SlScene, 1);

  *scene = (SlScene){network,
                     g_array_new(FALSE, FALSE, sizeof(SlLaneNode)),
                     g_array_new(FALSE, FALSE, sizeof(SlLane)),
                     no_lane_nodes(alternative->nodes->len),
                     no_lane_nodes(alternative->sections->len),
                     .heights = heights};
  return scene;
}

/* Each lane is followed by all that branches from it, from right to left. */
static SlScene *
cut_lanes(SlNetwork *network, double wrap_width)
{
  const SlTree *tree = sl_network_tree(network);
  g_autofree const SlSection **onward = find_main_ways(tree);
  g_autoptr(GArray) pending = g_array_new(FALSE, FALSE, sizeof(Start));
  Cutter cutter = {sl_scene_new_empty(network, &sl_roomy_lane), tree, onward, pending, wrap_width};

  for (guint i = 0; i < tree->n_nodes; i++) {
    if (sl_tree_parent(tree, tree->order[i]))
      continue;
    g_array_set_size(pending, 0);
    cut_lane(&cutter, (Start){tree->order[i], NULL, SL_NO_LANE_NODE});
    /* On paper nothing shows where a branch hangs, so they come in the order of the line. */
    for (guint next = 0; wrap_width > 0 && next < pending->len; next++)
      cut_lane(&cutter, g_array_index(pending, Start, next));
    while (wrap_width == 0 && pending->len > 0) {
      const Start start = g_array_index(pending, Start, pending->len - 1);
      g_array_set_size(pending, pending->len - 1);
      cut_lane(&cutter, start);
    }
  }
  return cutter.scene;
}

static double
left_of(const SlScene *scene, const SlLane *lane)
{
  return sl_scene_lane_node(scene, lane->first)->x - SL_LANE_MARGIN;
}

static double
right_of(const SlScene *scene, const SlLane *lane)
{
  return sl_scene_lane_node(scene, lane->first + lane->n_lane_nodes - 1)->x + SL_LANE_MARGIN;
}

void
sl_scene_measure(SlScene *scene)
{
  scene->width = scene->height = 0;
  for (guint i = 0; i < scene->lanes->len; i++) {
    scene->width = MAX(scene->width, right_of(scene, sl_scene_lane(scene, i)));
    scene->height = MAX(scene->height, sl_scene_lane(scene, i)->y + scene->heights->lane);
  }
}

/* A lane with all that branches from it. */
typedef struct {
  guint parent;       /* a lane, or SL_NO_LANE_NODE */
  guint next_sibling; /* to the left */
  guint first_child;  /* the rightmost */
  double right;
  guint n_rows, row; /* row counts from the parent's */
} Block;

/* A branch goes just below the siblings to its right that it would run into. So short drops share
 * a row, and no line to a branch crosses a lane. */
static void
stack_branches(const SlScene *scene, Block *blocks, Block *parent, GArray *in_the_way)
{
  g_array_set_size(in_the_way, 0);
  for (guint i = parent->first_child; i != SL_NO_LANE_NODE; i = blocks[i].next_sibling) {
    Block *branch = &blocks[i];
    branch->row = 1;
    while (in_the_way->len > 0) {
      const guint other = g_array_index(in_the_way, guint, in_the_way->len - 1);
      if (left_of(scene, sl_scene_lane(scene, other)) >= branch->right)
        break;
      branch->row = MAX(branch->row, blocks[other].row + blocks[other].n_rows);
      g_array_set_size(in_the_way, in_the_way->len - 1);
    }
    g_array_append_vals(in_the_way, &i, 1);
    parent->right = MAX(parent->right, branch->right);
    parent->n_rows = MAX(parent->n_rows, branch->row + branch->n_rows);
  }
}

SlScene *
sl_scene_new(SlNetwork *network)
{
  SlScene *scene = cut_lanes(network, 0);
  const guint n = scene->lanes->len;
  g_autofree Block *blocks = g_new0(Block, n + 1);
  g_autoptr(GArray) in_the_way = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint i = 0; i < n; i++) {
    const SlLane *lane = sl_scene_lane(scene, i);
    const guint parent = lane->origin == SL_NO_LANE_NODE
                             ? SL_NO_LANE_NODE
                             : sl_scene_lane_node(scene, lane->origin)->lane;
    blocks[i] = (Block){parent, SL_NO_LANE_NODE, SL_NO_LANE_NODE, right_of(scene, lane), 1};
  }
  for (guint i = n; i-- > 0;) {
    stack_branches(scene, blocks, &blocks[i], in_the_way);
    if (blocks[i].parent != SL_NO_LANE_NODE) {
      blocks[i].next_sibling = blocks[blocks[i].parent].first_child;
      blocks[blocks[i].parent].first_child = i;
    }
  }
  guint n_rows = 0;
  for (guint i = 0; i < n; i++) {
    const gboolean is_root = blocks[i].parent == SL_NO_LANE_NODE;
    blocks[i].row += is_root ? n_rows : blocks[blocks[i].parent].row;
    n_rows += is_root ? blocks[i].n_rows : 0;
    g_array_index(scene->lanes, SlLane, i).y = (double)blocks[i].row * scene->heights->lane;
  }
  sl_scene_measure(scene);
  return scene;
}

SlScene *
sl_scene_new_wrapped(SlNetwork *network, double width)
{
  SlScene *scene = cut_lanes(network, width);
  double x = 0, y = 0;

  for (guint i = 0; i < scene->lanes->len; i++) {
    SlLane *lane = &g_array_index(scene->lanes, SlLane, i);
    const double own_width = right_of(scene, lane);
    if (x > 0 && x + own_width > width) {
      x = 0;
      y += scene->heights->lane;
    }
    for (guint j = 0; j < lane->n_lane_nodes; j++)
      g_array_index(scene->lane_nodes, SlLaneNode, lane->first + j).x += x;
    lane->y = y;
    x += own_width + 12;
  }
  sl_scene_measure(scene);
  return scene;
}

void
sl_scene_free(SlScene *scene)
{
  g_array_unref(scene->lane_nodes);
  g_array_unref(scene->lanes);
  g_clear_pointer(&scene->way, g_ptr_array_unref);
  g_free(scene->lane_node_of_node);
  g_free(scene->lane_node_of_section);
  g_free(scene);
}

double
sl_scene_stretch_to_fill(const SlScene *scene, double width)
{
  const double factor = (width - 2 * SL_LANE_MARGIN) / MAX(scene->width - 2 * SL_LANE_MARGIN, 1);
  return CLAMP(factor, 1, 1.5);
}

void
sl_scene_stretch(SlScene *scene, double factor)
{
  for (guint i = 0; i < scene->lane_nodes->len; i++) {
    SlLaneNode *lane_node = &g_array_index(scene->lane_nodes, SlLaneNode, i);
    lane_node->x = round(SL_LANE_MARGIN + (lane_node->x - SL_LANE_MARGIN) * factor);
  }
  sl_scene_measure(scene);
}
