/* The side view of a route, laid out but not painted, so that hit-testing and tests share it.
 * Each run of sections is a lane with its own ground; a branch gets a lane below its parent. */
#pragma once

#include "model/network.h"

/* Heights within a lane, in pixels from its top. */
enum {
  SL_BADGE_Y = 24,
  SL_AERIAL_Y = 76,
  SL_GROUND_Y = 152,
  SL_BURIED_Y = 182,
  SL_SOIL_BOTTOM_Y = 214,
  SL_LENGTH_Y = 232,
  SL_CABLE_NAME_Y = 253,
  SL_SHARE_Y = 272,
  SL_LANE_HEIGHT = 292,
};

#define SL_LANE_MARGIN 84.0 /* beside a lane's first and last node */
#define SL_NO_POST G_MAXUINT

/* A node where it stands in a lane. */
typedef struct {
  const SlNode *node;
  const SlSection *section; /* from the post before; NULL for a lane's first */
  double x;
  guint lane;
  gboolean is_echo; /* the node is drawn in full elsewhere: a branch starts or a ring closes here */
} SlPost;

typedef struct {
  guint first, n_posts;
  guint origin; /* the post that it branches from, or SL_NO_POST */
  double y;
} SlLane;

typedef struct {
  SlNetwork *network;
  GArray *posts, *lanes;
  guint *post_of_node, *post_of_section; /* by index; a section's is the post at its right */
  double width, height;
} SlScene;

typedef struct {
  double x, y, width, height;
} SlBox;

SlScene *sl_scene_new(SlNetwork *network);
/* For paper: lanes are cut to @width and set in rows, without lines between them. */
SlScene *sl_scene_new_wrapped(SlNetwork *network, double width);
void sl_scene_free(SlScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlScene, sl_scene_free)

/* The factor, up to a limit, by which sections would have to widen to fill @width. */
double sl_scene_stretch_to_fill(const SlScene *scene, double width);
void sl_scene_stretch(SlScene *scene, double factor);

/* Lengths are compressed, so that a 40 m drop can be hit beside a 7 km feeder. */
double sl_scene_section_width(double length_m);
/* The reverse: 0 for a width that is too small for any section. */
double sl_scene_section_length(double width);

static inline const SlPost *
sl_scene_post(const SlScene *scene, guint index)
{
  return &g_array_index(scene->posts, SlPost, index);
}

static inline const SlLane *
sl_scene_lane(const SlScene *scene, guint index)
{
  return &g_array_index(scene->lanes, SlLane, index);
}

/* The section that leaves @post to the right, or NULL. */
const SlSection *sl_scene_next_section(const SlScene *scene, const SlPost *post);
/* The last post of @lane at or left of @x, or else its first. */
const SlPost *sl_scene_post_before(const SlScene *scene, const SlLane *lane, double x);

/* These are within the post's lane: add its y. The building's box is empty where none is drawn. */
SlBox sl_post_building(const SlPost *post);
/* Where a section of @installation meets @post, coming from its left (−1) or right (1). */
void sl_post_attachment(const SlPost *post, SlInstallation installation, int side, double *x,
                        double *y);
void sl_scene_joint(const SlScene *scene, const SlPost *post, double *x, double *y);
SlBox sl_post_badge(const SlScene *scene, const SlPost *post);
SlBox sl_post_handle(const SlScene *scene, const SlPost *post);
SlBox sl_post_mark(const SlPost *post);

/* The post of a node, or the one at a section's right. */
const SlPost *sl_scene_post_of(const SlScene *scene, const SlRecord *element);
SlBox sl_scene_bounds(const SlScene *scene, const SlRecord *element);

typedef enum {
  SL_HIT_NOTHING,
  SL_HIT_NODE,
  SL_HIT_SECTION,
  SL_HIT_LENGTH, /* a section's dimension */
  SL_HIT_HANDLE, /* the + beside a node */
  SL_HIT_MARK,   /* where a node's call for SPDs stands, if it has one */
} SlHitKind;

typedef struct {
  SlHitKind kind;
  const SlPost *post;
  const SlRecord *element;
} SlHit;

SlHit sl_scene_hit(const SlScene *scene, double x, double y);
/* The nodes and sections whose middle lies in @box. */
GPtrArray *sl_scene_elements_in(const SlScene *scene, SlBox box);
