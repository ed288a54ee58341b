/* What the two ways of laying out a scene have in common. */
#pragma once

#include "draw/scene.h"

SlScene *sl_scene_new_empty(SlNetwork *network, const SlLaneHeights *heights);
void sl_scene_start_lane(SlScene *scene, SlLaneNode first, guint origin);
/* Places @lane_node after the last one. */
void sl_scene_add_lane_node(SlScene *scene, SlLaneNode lane_node);
/* Sets the scene's width and height. */
void sl_scene_measure(SlScene *scene);
