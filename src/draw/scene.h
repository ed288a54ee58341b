/* The side view of a route, laid out but not painted, so that hit-testing and tests share it.
 * A scene is of a whole network, in lanes that each have their own ground, or of one way through
 * it.
 */
#pragma once

#include "model/network.h"

/* Heights within a lane, in pixels from its top. */
typedef struct {
  double badge, aerial, ground, buried, soil_bottom, length, cable_name, share;
  double lane; /* its own height */
} SlLaneHeights;

/* The second leaves room for an overview above it. */
extern const SlLaneHeights sl_roomy_lane, sl_compact_lane;

#define SL_LANE_MARGIN 84.0 /* beside a lane's first and last node */
#define SL_NO_LANE_NODE G_MAXUINT

/* A node where it stands in a lane. */
typedef struct {
  const SlNode *node;
  const SlSection *section; /* from the node before; NULL for a lane's first */
  double x;
  guint lane;
  gboolean is_echo; /* the node is drawn in full elsewhere: a branch starts or a ring closes here */
  const SlLaneHeights *heights;
  double length_m;  /* from the node before */
  guint n_branches; /* that leave the way here, and are not drawn */
  /* Spans of one stretch may be folded into one leg. @section is then the last of them. */
  struct {
    guint first, n;             /* in the scene's way; n is 0 where nothing is folded */
    guint n_houses, n_branches; /* that leave between the two nodes: drops, and all */
  } folded;
} SlLaneNode;

typedef struct {
  guint first, n_lane_nodes;
  guint origin; /* the node that it branches from, or SL_NO_LANE_NODE */
  double y;
} SlLane;

typedef struct {
  SlNetwork *network;
  GArray *lane_nodes, *lanes;
  guint *lane_node_of_node,
      *lane_node_of_section; /* by index: its own node, the next one, or SL_NO_LANE_NODE */
  double width, height;
  const SlLaneHeights *heights;
  GPtrArray *way; /* SlSection, in order; NULL for a scene of the whole network */
} SlScene;

typedef struct {
  double x, y, width, height;
} SlBox;

SlScene *sl_scene_new(SlNetwork *network);
/* For paper: lanes are cut to @width and set in rows, without lines between them. */
SlScene *sl_scene_new_wrapped(SlNetwork *network, double width);
/* One lane for @way, as sl_way_through() gives it. The spans of each stretch are folded, except
 * around @opened, a section that may be NULL. */
SlScene *sl_scene_new_way(SlNetwork *network, GPtrArray *way, const SlSection *opened);
void sl_scene_free(SlScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlScene, sl_scene_free)

/* The factor, up to a limit, by which sections would have to widen to fill @width. */
double sl_scene_stretch_to_fill(const SlScene *scene, double width);
void sl_scene_stretch(SlScene *scene, double factor);

/* Lengths are compressed, so that a 40 m drop can be hit beside a 7 km feeder. */
double sl_scene_section_width(double length_m);
/* The reverse: 0 for a width that is too small for any section. */
double sl_scene_section_length(double width);

static inline const SlLaneNode *
sl_scene_lane_node(const SlScene *scene, guint index)
{
  return &g_array_index(scene->lane_nodes, SlLaneNode, index);
}

static inline const SlLane *
sl_scene_lane(const SlScene *scene, guint index)
{
  return &g_array_index(scene->lanes, SlLane, index);
}

/* The section that leaves @lane_node to the right, or NULL. */
const SlSection *sl_scene_next_section(const SlScene *scene, const SlLaneNode *lane_node);
/* The last node of @lane at or left of @x, or else its first. */
const SlLaneNode *sl_scene_lane_node_before(const SlScene *scene, const SlLane *lane, double x);

/* These are within the node's lane: add its y. The building's box is empty where none is drawn. */
SlBox sl_lane_node_building(const SlLaneNode *lane_node);
/* Where a section of @installation meets @lane_node, coming from its left (−1) or right (1). */
void sl_lane_node_attachment(const SlLaneNode *lane_node, SlInstallation installation, int side,
                             double *x, double *y);
void sl_scene_joint(const SlScene *scene, const SlLaneNode *lane_node, double *x, double *y);
SlBox sl_lane_node_badge(const SlScene *scene, const SlLaneNode *lane_node);
SlBox sl_lane_node_handle(const SlScene *scene, const SlLaneNode *lane_node);
SlBox sl_lane_node_mark(const SlLaneNode *lane_node);

/* The marks for what leaves a way: at a node, and along the folded leg that ends at it. */
SlBox sl_lane_node_branches(const SlScene *scene, const SlLaneNode *lane_node);
SlBox sl_lane_node_fold(const SlLaneNode *lane_node);
/* The section at @x in the leg that ends at @lane_node, and in @share how far that is from its
 * `from`.
 */
const SlSection *sl_scene_section_at(const SlScene *scene, const SlLaneNode *lane_node, double x,
                                     double *share);

/* The node of a node, or the one at the right of a section or folded node. Both of these give
 * nothing for an element that is not in the scene. */
const SlLaneNode *sl_scene_lane_node_of(const SlScene *scene, const SlRecord *element);
SlBox sl_scene_bounds(const SlScene *scene, const SlRecord *element);

typedef enum {
  SL_HIT_NOTHING,
  SL_HIT_NODE,
  SL_HIT_SECTION,
  SL_HIT_LENGTH, /* a section's dimension */
  SL_HIT_HANDLE, /* the + beside a node */
  SL_HIT_MARK,   /* where a node's call for SPDs stands, if it has one */
  SL_HIT_BRANCHES,
  SL_HIT_FOLD,
} SlHitKind;

typedef struct {
  SlHitKind kind;
  const SlLaneNode *lane_node;
  const SlRecord *element;
} SlHit;

SlHit sl_scene_hit(const SlScene *scene, double x, double y);
/* The nodes and sections whose middle lies in @box. */
GPtrArray *sl_scene_elements_in(const SlScene *scene, SlBox box);
