/* Shared by schematic.c, which paints the route, and schematic-words.c, which labels it. */
#pragma once

#include "draw/schematic.h"

typedef struct {
  const SlPainter *painter;
  const SlScene *scene;
  const SlSchematicView *view;
  const SlLaneHeights *at;
  double left, right, top, bottom; /* of the clip */
} SlPainting;

static inline gboolean
sl_view_has_selected(const SlSchematicView *view, const SlRecord *element)
{
  return view->selected && g_hash_table_contains(view->selected, element);
}

/* Whether SPDs are due at @lane_node. */
static inline gboolean
sl_painting_marks(const SlPainting *p, const SlLaneNode *lane_node)
{
  return p->view->overlay && !lane_node->is_echo &&
         p->view->overlay->marked[lane_node->node->record.index];
}

/* About the leg that ends at @right. */
void sl_paint_leg_words(const SlPainting *p, const SlLaneNode *right);
void sl_paint_lane_node_words(const SlPainting *p, const SlLaneNode *lane_node);
