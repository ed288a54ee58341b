#include "formats/gdal/blocks.h"

#include <math.h>

enum { DEEPEST = 16, MOST_STEPS = 4000000 };

typedef struct {
  GPtrArray *entities; /* OGRFeatureH */
  OGREnvelope bounds;  /* of its lines and the places of its blocks; MinX > MaxX without any */
  gboolean is_measured, has_lines;
} Block;

struct SlBlocks {
  GHashTable *by_name; /* in lower case, to Block */
  guint n_steps;       /* entities and vertices that have been placed */
};

/* x' = xx x + xy y + x0, and likewise y'. */
typedef struct {
  double xx, xy, x0, yx, yy, y0;
} Affine;

const char *
sl_entity_text(OGRFeatureH entity, const char *field)
{
  const int index = OGR_F_GetFieldIndex(entity, field);
  return index < 0 ? "" : OGR_F_GetFieldAsString(entity, index);
}

static double
number_of(OGRFeatureH entity, const char *field, int place, double otherwise)
{
  const int index = OGR_F_GetFieldIndex(entity, field);
  int n = 0;
  const double *numbers = index < 0 ? NULL : OGR_F_GetFieldAsDoubleList(entity, index, &n);

  return numbers && place < n ? numbers[place] : otherwise;
}

static void
free_block(Block *block)
{
  g_ptr_array_unref(block->entities);
  g_free(block);
}

SlBlocks *
sl_blocks_new(OGRLayerH layer)
{
  SlBlocks *blocks = g_new0(SlBlocks, 1);
  OGRFeatureH entity = NULL;

  blocks->by_name =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)free_block);
  while (layer && (entity = OGR_L_GetNextFeature(layer))) {
    g_autofree char *name = g_ascii_strdown(sl_entity_text(entity, "Block"), -1);
    Block *block = g_hash_table_lookup(blocks->by_name, name);

    if (!block) {
      block = g_new0(Block, 1);
      block->entities = g_ptr_array_new_with_free_func((GDestroyNotify)OGR_F_Destroy);
      g_hash_table_insert(blocks->by_name, g_steal_pointer(&name), block);
    }
    g_ptr_array_add(block->entities, entity);
  }
  return blocks;
}

void
sl_blocks_free(SlBlocks *blocks)
{
  g_hash_table_unref(blocks->by_name);
  g_free(blocks);
}

static gboolean
is_of_type(OGRFeatureH entity, OGRwkbGeometryType type)
{
  OGRGeometryH geometry = OGR_F_GetGeometryRef(entity);

  return geometry && !OGR_G_IsEmpty(geometry) &&
         wkbFlatten(OGR_G_GetGeometryType(geometry)) == type;
}

static gboolean
is_insert(OGRFeatureH entity)
{
  return *sl_entity_text(entity, "BlockName") && is_of_type(entity, wkbPoint);
}

static Block *
block_of(const SlBlocks *blocks, OGRFeatureH insert)
{
  g_autofree char *name = g_ascii_strdown(sl_entity_text(insert, "BlockName"), -1);
  return g_hash_table_lookup(blocks->by_name, name);
}

/* Scaled, turned, mirrored if it is seen from below, and moved to its place. */
static Affine
affine_of(OGRFeatureH insert)
{
  const double angle = g_ascii_strtod(sl_entity_text(insert, "BlockAngle"), NULL) * G_PI / 180,
               x_scale = number_of(insert, "BlockScale", 0, 1),
               y_scale = number_of(insert, "BlockScale", 1, 1),
               mirror = copysign(1, number_of(insert, "BlockOCSNormal", 2, 1));
  OGRGeometryH place = OGR_F_GetGeometryRef(insert);

  return (Affine){mirror * x_scale * cos(angle), -mirror * y_scale * sin(angle),
                  OGR_G_GetX(place, 0),          x_scale * sin(angle),
                  y_scale * cos(angle),          OGR_G_GetY(place, 0)};
}

static Affine
compose(Affine outer, Affine inner)
{
  return (Affine){outer.xx * inner.xx + outer.xy * inner.yx,
                  outer.xx * inner.xy + outer.xy * inner.yy,
                  outer.xx * inner.x0 + outer.xy * inner.y0 + outer.x0,
                  outer.yx * inner.xx + outer.yy * inner.yx,
                  outer.yx * inner.xy + outer.yy * inner.yy,
                  outer.yx * inner.x0 + outer.yy * inner.y0 + outer.y0};
}

static void
include_box(OGREnvelope *bounds, OGREnvelope box, Affine affine)
{
  for (int corner = 0; corner < 4; corner++) {
    const double x = corner % 2 ? box.MaxX : box.MinX, y = corner / 2 ? box.MaxY : box.MinY,
                 new_x = affine.xx * x + affine.xy * y + affine.x0,
                 new_y = affine.yx * x + affine.yy * y + affine.y0;

    *bounds = (OGREnvelope){fmin(bounds->MinX, new_x), fmax(bounds->MaxX, new_x),
                            fmin(bounds->MinY, new_y), fmax(bounds->MaxY, new_y)};
  }
}

static const Affine identity = {.xx = 1, .yy = 1};
static const OGREnvelope no_bounds = {INFINITY, -INFINITY, INFINITY, -INFINITY};

/* FALSE if blocks hold each other too deeply. */
static gboolean
measure(const SlBlocks *blocks, Block *block, int depth)
{
  if (block->is_measured || depth > DEEPEST)
    return block->is_measured;
  block->bounds = no_bounds;
  for (guint i = 0; i < block->entities->len; i++) {
    OGRFeatureH entity = block->entities->pdata[i];
    Block *inner = is_insert(entity) ? block_of(blocks, entity) : NULL;
    OGREnvelope box;

    if (inner && !measure(blocks, inner, depth + 1))
      return FALSE;
    if (inner && inner->has_lines) {
      include_box(&block->bounds, inner->bounds, affine_of(entity));
      block->has_lines = TRUE;
    } else if (is_of_type(entity, wkbLineString)) {
      OGR_G_GetEnvelope(OGR_F_GetGeometryRef(entity), &box);
      include_box(&block->bounds, box, identity);
      block->has_lines = TRUE;
    }
  }
  block->is_measured = TRUE;
  return TRUE;
}

static gboolean
is_symbol(const Block *block, Affine affine, double widest_symbol)
{
  OGREnvelope bounds = no_bounds;

  if (!block->has_lines)
    return TRUE;
  include_box(&bounds, block->bounds, affine);
  return !(fmax(bounds.MaxX - bounds.MinX, bounds.MaxY - bounds.MinY) > widest_symbol);
}

typedef struct {
  SlBlocks *blocks;
  double widest_symbol;
  GArray *parts;
} Expansion;

static void
add_part(const Expansion *self, OGRFeatureH entity, Affine affine, const char *layer)
{
  OGRGeometryH geometry = OGR_G_Clone(OGR_F_GetGeometryRef(entity));

  for (int i = 0; i < OGR_G_GetPointCount(geometry); i++) {
    const double x = OGR_G_GetX(geometry, i), y = OGR_G_GetY(geometry, i);
    OGR_G_SetPoint_2D(geometry, i, affine.xx * x + affine.xy * y + affine.x0,
                      affine.yx * x + affine.yy * y + affine.y0);
  }
  self->blocks->n_steps += (guint)OGR_G_GetPointCount(geometry);
  g_array_append_vals(self->parts,
                      &(SlBlockPart){geometry, layer, sl_entity_text(entity, "BlockName")}, 1);
}

/* What a block has on layer 0 takes the layer of the entity that places it. If that is 0 too, only
 * the block's name tells what it is. */
static gboolean
expand(const Expansion *self, OGRFeatureH entity, Affine outer, const char *outer_layer, int depth)
{
  const char *own = sl_entity_text(entity, "Layer"),
             *layer = *own && !g_str_equal(own, "0") ? own : outer_layer;

  if (++self->blocks->n_steps > MOST_STEPS || depth > DEEPEST)
    return FALSE;
  if (!is_insert(entity)) {
    if (is_of_type(entity, wkbLineString))
      add_part(self, entity, outer, layer);
    return TRUE;
  }

  Block *block = block_of(self->blocks, entity);
  const Affine affine = compose(outer, affine_of(entity));
  if (block && !measure(self->blocks, block, depth))
    return FALSE;
  if (!block || is_symbol(block, affine, self->widest_symbol)) {
    add_part(self, entity, outer, layer);
    return TRUE;
  }
  for (guint i = 0; i < block->entities->len; i++)
    if (!expand(self, block->entities->pdata[i], affine,
                g_str_equal(layer, "0") ? sl_entity_text(block->entities->pdata[i], "Block")
                                        : layer,
                depth + 1))
      return FALSE;
  return TRUE;
}

static void
clear_part(SlBlockPart *part)
{
  OGR_G_DestroyGeometry(part->geometry);
}

GArray *
sl_blocks_expand(SlBlocks *blocks, OGRFeatureH insert, double widest_symbol)
{
  g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(SlBlockPart));

  g_array_set_clear_func(parts, (GDestroyNotify)clear_part);
  return expand(&(Expansion){blocks, widest_symbol, parts}, insert, identity, "0", 0)
             ? g_steal_pointer(&parts)
             : NULL;
}
