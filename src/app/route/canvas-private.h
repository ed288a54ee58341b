/* Shared by the files of the canvas: canvas.c paints and scrolls, and the others each add one way
 * of working with it. */
#pragma once

#include "app/route/canvas.h"
#include "draw/schematic.h"

typedef enum {
  SL_DRAG_NONE,
  SL_DRAG_UNDECIDED, /* pressed, and still a click */
  SL_DRAG_BAND,
  SL_DRAG_ADD,
  SL_DRAG_MOVE,
  SL_DRAG_FLIP,
} SlDragKind;

/* Positions are in the scene. */
typedef struct {
  SlDragKind kind;
  SlHitKind hit;
  const SlRecord *element;
  const SlSection *left, *right; /* beside the pressed node, in its lane */
  double start_x, start_y, x, y;
  double lane_node_x, lane_y; /* of the pressed node */
  double left_x, right_x;
  const SlLaneHeights *heights;
  gboolean is_at_fold;   /* what was pressed is folded spans, or a node beside them */
  gboolean extends;      /* Shift or Ctrl was held */
  GPtrArray *kept;       /* the selection that a band adds to */
  const SlRecord *added; /* the section that the preview holds */
  const SlSection *held; /* the selected section whose end was pressed, or NULL */
  gboolean drops_protection;
} SlDrag;

struct _SlCanvas {
  GtkWidget parent_instance;

  SlEditor *editor;
  SlScene *scene;          /* NULL when stale */
  const SlSection *opened; /* the spans around it are not folded */
  SlNetwork *held;         /* while a section is being added, the picture stands still on this */

  int width, height; /* as last allocated */
  double zoom;
  double stretch, natural_width; /* sections are widened by this, from a scene so wide */
  double origin_x, origin_y;     /* where the scene's corner is in the widget */
  gboolean is_fitted;            /* the view follows the route until the user moves it */
  gboolean wants_whole, wants_selection;
  GtkAdjustment *adjustments[2];
  gboolean is_adjusting, is_refreshing;
  double pointer_x, pointer_y, pinch_zoom, pan_x, pan_y;

  GSimpleActionGroup *actions;
  SlDrag drag;
  const SlRecord *cursor;           /* where the keyboard is */
  const SlNode *picking_from;       /* while the user picks a node to connect this one to… */
  const SlSection *picking_section; /* …or to move this section's end to */

  GPtrArray *spots; /* buttons over the visible elements, for assistive technology */
  GPtrArray *spotted;
  guint spots_timer;
};

/* Settles the view and paints it, in the next frame. */
void sl_canvas_refresh(SlCanvas *self);
const SlScene *sl_canvas_scene(SlCanvas *self);
/* Selects a node or section as it is drawn: folded spans go with their whole stretch. */
void sl_canvas_select(SlCanvas *self, const SlRecord *element);
/* The node at the end of the folded spans that @element is one of, or lies between; else NULL. */
const SlLaneNode *sl_canvas_fold_of(SlCanvas *self, const SlRecord *element);
/* Shows the spans around @section one by one. NULL folds them again. */
void sl_canvas_open(SlCanvas *self, const SlSection *section);
/* Turns the way into the next (1) or the previous (−1) branch at @node, if there is one. */
gboolean sl_canvas_turn_at(SlCanvas *self, const SlNode *node, int direction);
SlSchematicView sl_canvas_view(SlCanvas *self);
void sl_canvas_hold_picture(SlCanvas *self, gboolean holds);
void sl_canvas_to_scene(const SlCanvas *self, double *x, double *y);
/* At a point of the widget. Handles and marks that are not on show are not hit. */
SlHit sl_canvas_hit(SlCanvas *self, double x, double y);

/* canvas-view.c */
void sl_canvas_init_view(SlCanvas *self);
void sl_canvas_set_adjustment(SlCanvas *self, GtkOrientation orientation,
                              GtkAdjustment *adjustment);
void sl_canvas_settle_view(SlCanvas *self);
void sl_canvas_zoom_by(SlCanvas *self, double factor);
void sl_canvas_fit(SlCanvas *self);

/* canvas-drag.c */
void sl_canvas_init_drag(SlCanvas *self);
void sl_canvas_paint_drag(SlCanvas *self, const SlPainter *painter);
gboolean sl_canvas_cancel_drag(SlCanvas *self);

/* canvas-keys.c */
void sl_canvas_init_keys(SlCanvas *self);
void sl_canvas_edit_length(SlCanvas *self, const SlSection *section, const char *typed);
/* Ends the picking of a node with @element. FALSE if none was being picked. */
gboolean sl_canvas_pick(SlCanvas *self, const SlRecord *element);

/* canvas-menu.c */
void sl_canvas_init_menu(SlCanvas *self);
void sl_canvas_show_menu(SlCanvas *self, double x, double y);

/* canvas-words.c */
void sl_canvas_init_words(SlCanvas *self);
void sl_canvas_update_words(SlCanvas *self);
void sl_canvas_renew_spots(SlCanvas *self);
void sl_canvas_allocate_spots(SlCanvas *self);
