/* Where things are in a scene, and what is at a point. */
#include "draw/scene.h"

const SlLaneHeights sl_roomy_lane = {24, 76, 152, 182, 214, 232, 253, 272, 292};
const SlLaneHeights sl_compact_lane = {22, 62, 98, 116, 140, 152, 170, 170, 183};

const SlSection *
sl_scene_next_section(const SlScene *scene, const SlLaneNode *lane_node)
{
  return lane_node < sl_scene_lane_node(scene, scene->lane_nodes->len - 1) ? lane_node[1].section
                                                                           : NULL;
}

const SlLaneNode *
sl_scene_lane_node_before(const SlScene *scene, const SlLane *lane, double x)
{
  guint low = lane->first, high = lane->first + lane->n_lane_nodes;
  while (high - low > 1) {
    const guint middle = low + (high - low) / 2;
    *(sl_scene_lane_node(scene, middle)->x <= x ? &low : &high) = middle;
  }
  return sl_scene_lane_node(scene, low);
}

SlBox
sl_lane_node_building(const SlLaneNode *lane_node)
{
  const SlStructure *structure = lane_node->is_echo ? NULL : lane_node->node->structure;
  if (!structure)
    return (SlBox){lane_node->x, lane_node->heights->ground};

  const double longest_m = fmax(fmax(structure->length_m, structure->width_m), 1);
  const double width = 2 * round(CLAMP(9 + 7 * sqrt(longest_m), 16, 42));
  const double height =
      round(CLAMP(29 * pow(fmax(structure->height_m, 0), 0.44), 30,
                  MIN(106, lane_node->heights->ground - lane_node->heights->badge - 20)));
  return (SlBox){lane_node->x - width / 2, lane_node->heights->ground - height, width, height};
}

void
sl_lane_node_attachment(const SlLaneNode *lane_node, SlInstallation installation, int side,
                        double *x, double *y)
{
  const SlBox building = sl_lane_node_building(lane_node);

  *x = lane_node->x;
  *y = installation == SL_BURIED ? lane_node->heights->buried : lane_node->heights->aerial;
  if (installation == SL_AERIAL && building.width > 0) {
    *x += side * building.width / 2;
    *y = MAX(lane_node->heights->ground - 0.55 * building.height, lane_node->heights->aerial);
  }
}

void
sl_scene_joint(const SlScene *scene, const SlLaneNode *lane_node, double *x, double *y)
{
  const SlSection *left = lane_node->section, *right = sl_scene_next_section(scene, lane_node);
  const gboolean is_aerial = (left || right) && (!left || left->installation == SL_AERIAL) &&
                             (!right || right->installation == SL_AERIAL);

  sl_lane_node_attachment(lane_node, is_aerial ? SL_AERIAL : SL_BURIED, left ? -1 : 1, x, y);
}

SlBox
sl_lane_node_badge(const SlScene *scene, const SlLaneNode *lane_node)
{
  const double width =
      MAX(36, 16 + 10.0 * (double)strlen(sl_network_letters(scene->network, lane_node->node)));
  return (SlBox){lane_node->x - width / 2, lane_node->heights->badge - 13, width, 26};
}

SlBox
sl_lane_node_handle(const SlScene *scene, const SlLaneNode *lane_node)
{
  const SlBox badge = sl_lane_node_badge(scene, lane_node);
  return (SlBox){badge.x + badge.width + 8, lane_node->heights->badge - 11, 22, 22};
}

SlBox
sl_lane_node_mark(const SlLaneNode *lane_node)
{
  return (SlBox){lane_node->x - 27, lane_node->heights->share - 10, 54, 21};
}

SlBox
sl_lane_node_branches(const SlScene *scene, const SlLaneNode *lane_node)
{
  const SlBox badge = sl_lane_node_badge(scene, lane_node);
  return (SlBox){badge.x - 42, badge.y + 3, lane_node->n_branches ? 38 : 0, 20};
}

SlBox
sl_lane_node_fold(const SlLaneNode *lane_node)
{
  const double width =
      CLAMP(lane_node->x - lane_node[-1].x - (lane_node->n_branches ? 140 : 70), 24, 170);
  return (SlBox){(lane_node[-1].x + lane_node->x - width) / 2, lane_node->heights->badge - 10,
                 width, 20};
}

const SlSection *
sl_scene_section_at(const SlScene *scene, const SlLaneNode *lane_node, double x, double *share)
{
  double left_m = lane_node->length_m * (x - lane_node[-1].x) / (lane_node->x - lane_node[-1].x);
  const SlSection *section = lane_node->section;
  const SlNode *near = lane_node[-1].node;

  for (guint i = 0; i < lane_node->folded.n; i++) {
    section = scene->way->pdata[lane_node->folded.first + i];
    if (left_m <= section->length_m || section == lane_node->section)
      break;
    left_m -= section->length_m;
    near = sl_section_other_end(section, near);
  }
  *share = CLAMP(left_m / section->length_m, 0.05, 0.95);
  if (section->from != near)
    *share = 1 - *share;
  return section;
}

const SlLaneNode *
sl_scene_lane_node_of(const SlScene *scene, const SlRecord *element)
{
  const guint index = (element->kind == SL_KIND_NODE ? scene->lane_node_of_node
                                                     : scene->lane_node_of_section)[element->index];
  return index == SL_NO_LANE_NODE ? NULL : sl_scene_lane_node(scene, index);
}

SlBox
sl_scene_bounds(const SlScene *scene, const SlRecord *element)
{
  const SlLaneNode *lane_node = sl_scene_lane_node_of(scene, element);
  if (!lane_node)
    return (SlBox){0};

  const double y = sl_scene_lane(scene, lane_node->lane)->y;
  if (element != &lane_node->node->record)
    return (SlBox){lane_node[-1].x + 8, y + scene->heights->aerial - 22,
                   lane_node->x - lane_node[-1].x - 16,
                   scene->heights->share + 12 - (scene->heights->aerial - 22)};

  const double width =
      MAX(sl_lane_node_badge(scene, lane_node).width, sl_lane_node_building(lane_node).width) + 10;
  return (SlBox){lane_node->x - width / 2, y + scene->heights->badge - 18, width,
                 scene->heights->buried + 14 - (scene->heights->badge - 18)};
}

static gboolean
contains(SlBox box, double x, double y)
{
  return x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;
}

static SlHitKind
hit_lane_node(const SlScene *scene, const SlLaneNode *lane_node, double x, double y)
{
  double joint_x = 0, joint_y = 0;

  sl_scene_joint(scene, lane_node, &joint_x, &joint_y);
  if (contains(sl_lane_node_badge(scene, lane_node), x, y) ||
      contains(sl_lane_node_building(lane_node), x, y) || hypot(x - joint_x, y - joint_y) <= 13 ||
      (fabs(x - lane_node->x) <= 8 && y > lane_node->heights->badge &&
       y < lane_node->heights->buried))
    return SL_HIT_NODE;
  if (lane_node->n_branches && contains(sl_lane_node_branches(scene, lane_node), x, y))
    return SL_HIT_BRANCHES;
  if (!lane_node->is_echo && contains(sl_lane_node_handle(scene, lane_node), x, y))
    return SL_HIT_HANDLE;
  return !lane_node->is_echo && contains(sl_lane_node_mark(lane_node), x, y) ? SL_HIT_MARK
                                                                             : SL_HIT_NOTHING;
}

static SlHit
hit_lane(const SlScene *scene, const SlLane *lane, double x, double y)
{
  const SlLaneNode *left = sl_scene_lane_node_before(scene, lane, x);
  const SlSection *section = sl_scene_next_section(scene, left);

  for (const SlLaneNode *lane_node = left; lane_node <= left + (section != NULL); lane_node++) {
    const SlHitKind kind = hit_lane_node(scene, lane_node, x, y);
    if (kind != SL_HIT_NOTHING)
      return (SlHit){kind, lane_node, &lane_node->node->record};
  }
  if (!section || x < left->x)
    return (SlHit){SL_HIT_NOTHING};
  if (left[1].folded.n && contains(sl_lane_node_fold(left + 1), x, y))
    return (SlHit){SL_HIT_FOLD, left + 1, &section->record};
  if (fabs(y - scene->heights->length) <= 11 && fabs(x - (left->x + left[1].x) / 2) <= 40)
    return (SlHit){SL_HIT_LENGTH, left + 1, &section->record};

  const double top =
      section->installation == SL_AERIAL ? scene->heights->aerial - 20 : scene->heights->ground;
  return y >= top && y <= scene->heights->share + 10
             ? (SlHit){SL_HIT_SECTION, left + 1, &section->record}
             : (SlHit){SL_HIT_NOTHING};
}

SlHit
sl_scene_hit(const SlScene *scene, double x, double y)
{
  for (guint i = 0; i < scene->lanes->len; i++) {
    const SlLane *lane = sl_scene_lane(scene, i);
    const SlHit hit = y >= lane->y && y < lane->y + scene->heights->lane
                          ? hit_lane(scene, lane, x, y - lane->y)
                          : (SlHit){SL_HIT_NOTHING};
    if (hit.kind != SL_HIT_NOTHING)
      return hit;
  }
  return (SlHit){SL_HIT_NOTHING};
}

GPtrArray *
sl_scene_elements_in(const SlScene *scene, SlBox box)
{
  GPtrArray *elements = g_ptr_array_new();

  for (guint i = 0; i < scene->lane_nodes->len; i++) {
    const SlLaneNode *lane_node = sl_scene_lane_node(scene, i);
    const double top = sl_scene_lane(scene, lane_node->lane)->y;
    double x = 0, y = 0;

    if (lane_node->section &&
        contains(box, (lane_node[-1].x + lane_node->x) / 2,
                 top + (lane_node->section->installation == SL_BURIED ? scene->heights->buried
                                                                      : scene->heights->aerial)))
      g_ptr_array_add(elements, (SlSection *)lane_node->section);
    sl_scene_joint(scene, lane_node, &x, &y);
    if (!lane_node->is_echo && contains(box, x, top + y))
      g_ptr_array_add(elements, (SlNode *)lane_node->node);
  }
  return elements;
}
