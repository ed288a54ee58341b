/* What is painted over the map while a route is drawn: handles, the pen and a raster's legend. */
#pragma once

#include "draw/paint.h"
#include "draw/plan-layout.h"

typedef enum {
  SL_HANDLE_NONE,
  SL_HANDLE_NODE,
  SL_HANDLE_BEND,
  SL_HANDLE_LEG, /* dragging it adds a bend */
} SlHandleKind;

typedef struct {
  SlHandleKind kind;
  const SlRecord *element;
  guint index; /* of the bend among the points of the section's course, or of the one to be added */
  SlPlanPoint at;
} SlHandle;

/* SlHandle: those in view of the sections among @elements; none if they would be a thicket. */
GArray *sl_handles_of(const SlPlanLayout *layout, const SlPlanCamera *camera,
                      const GPtrArray *elements);
void sl_handles_paint(const SlPainter *painter, const GArray *handles);
/* The handle of the section's leg that is nearest to @at. */
SlHandle sl_handle_of_leg(const SlPlanLayout *layout, const SlPlanCamera *camera,
                          const SlRecord *section, SlPlanPoint at);

void sl_sketch_paint_crosshair(const SlPainter *painter, SlPlanPoint at);
/* A label that follows the pointer, and stays in view. @notes are lines of small text below it. */
void sl_sketch_paint_tag(const SlPainter *painter, const SlPlanCamera *camera, SlPlanPoint at,
                         const char *text, const GPtrArray *notes, SlColour colour);
/* The colours of a raster, at the left above the scale. @rgb gives that at a share of the range. */
void sl_sketch_paint_legend(const SlPainter *painter, const SlPlanCamera *camera, const char *title,
                            SlRange range, guint32 (*rgb)(double share));
