/* The blocks of a drawing: named groups of entities, which it places any number of times. */
#pragma once

#include <glib.h>
#include <ogr_api.h>

typedef struct SlBlocks SlBlocks;

/* From GDAL's layer "blocks", which may be NULL. */
SlBlocks *sl_blocks_new(OGRLayerH layer);
void sl_blocks_free(SlBlocks *blocks);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlBlocks, sl_blocks_free)

/* A line or a point of a block, where it lies in the drawing. The names last as long as the blocks
 * and the entity that places them. */
typedef struct {
  OGRGeometryH geometry;
  const char *layer;
  const char *symbol; /* the name of the block that a point stands for, or "" */
} SlBlockPart;

/* A new array of the SlBlockPart that the entity @insert stands for. A block that is no wider than
 * @widest_symbol, in the drawing's units, is one point. NULL if blocks hold each other too deeply,
 * or the drawing has had too many parts. */
GArray *sl_blocks_expand(SlBlocks *blocks, OGRFeatureH insert, double widest_symbol);

/* "" if the entity has no such field. */
const char *sl_entity_text(OGRFeatureH entity, const char *field);
