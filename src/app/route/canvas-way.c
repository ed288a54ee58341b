/* What the canvas does for a way through a network: folded stretches, and turns into branches. */
#include "app/route/canvas-private.h"
#include "model/directions.h"

const SlLaneNode *
sl_canvas_fold_of(SlCanvas *self, const SlRecord *element)
{
  const SlLaneNode *lane_node =
      element ? sl_scene_lane_node_of(sl_canvas_scene(self), element) : NULL;
  return lane_node && lane_node->folded.n > 0 && element != &lane_node->node->record ? lane_node
                                                                                     : NULL;
}

void
sl_canvas_select(SlCanvas *self, const SlRecord *element)
{
  const SlLaneNode *fold = sl_canvas_fold_of(self, element);

  if (fold)
    sl_editor_select_stretch(self->editor, fold->section);
  else
    sl_editor_select(self->editor, element);
}

void
sl_canvas_open(SlCanvas *self, const SlSection *section)
{
  if (section == self->opened || self->held)
    return;
  self->opened = section;
  g_clear_pointer(&self->scene, sl_scene_free);
  sl_canvas_update_words(self);
  sl_canvas_refresh(self);
}

gboolean
sl_canvas_turn_at(SlCanvas *self, const SlNode *node, int direction)
{
  SlNetwork *network = sl_editor_network(self->editor);
  const SlJunction junction = sl_network_junction(network, node);
  GPtrArray *way = sl_editor_way(self->editor);
  g_autoptr(GPtrArray) turns = g_ptr_array_new();
  guint taken = G_MAXUINT; /* the index of the turn that the way takes now */

  for (guint i = 0; i < junction.n; i++) {
    const SlSection *section = junction.sections[i];
    const gboolean is_on_way = g_ptr_array_find(way, section, NULL);

    if (sl_network_line_of(network, &section->record) != sl_editor_line(self->editor) ||
        (is_on_way && sl_section_direction(network, section)->far == node))
      continue;
    taken = is_on_way ? turns->len : taken;
    g_ptr_array_add(turns, (SlSection *)section);
  }
  if (turns->len <= (taken != G_MAXUINT))
    return FALSE;

  /* The node stays selected, so that doing this again goes on to the next branch. */
  sl_editor_select_stretch(
      self->editor,
      turns->pdata[taken == G_MAXUINT ? 0 : (taken + turns->len + (guint)direction) % turns->len]);
  sl_editor_select(self->editor, &node->record);
  return TRUE;
}
