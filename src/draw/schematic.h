/* Paints a scene. Only what the clip shows is painted, and detail drops away as it shrinks. */
#pragma once

#include "draw/overlay.h"
#include "draw/paint.h"
#include "draw/scene.h"

typedef struct {
  const SlOverlay *overlay; /* may be NULL */
  GHashTable *selected;     /* a set of elements, or NULL */
  const SlRecord *hovered;
  double zoom;
  gboolean has_handles;
  gboolean is_wordless; /* a picture too small to read */
} SlSchematicView;

/* Below this zoom there are no words, handles or marks. */
#define SL_DETAIL_ZOOM 0.42

void sl_schematic_paint(const SlPainter *painter, const SlScene *scene,
                        const SlSchematicView *view);
/* Whether the + beside a node is on show. */
gboolean sl_schematic_shows_handle(const SlScene *scene, const SlLaneNode *lane_node,
                                   const SlSchematicView *view);
