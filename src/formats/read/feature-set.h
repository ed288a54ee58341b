/* The first step of an import: what a route file holds, before anything is made of it. It has
 * layers of features, each with its cells and perhaps a shape. Once read it does not change, so
 * threads may share it. */
#pragma once

#include "formats/maps.h"
#include "model/progress.h"

#define SL_MAX_FEATURES 1000000
#define SL_MAX_POSITIONS 20000000
#define SL_MAX_CELLS 30000000
#define SL_MAX_COLUMNS_READ 2000
#define SL_MAX_UNPACKED_MIB 512

#define SL_NO_LAYER G_MAXUINT

/* A layer of a map or a drawing, a folder, or a sheet. */
typedef struct {
  const char *name;
  guint parent; /* the folder that holds it, which comes earlier in the list; or SL_NO_LAYER */
  gboolean is_hidden; /* switched off, frozen or hidden in the program that made the file */
  const char *remark; /* a folder's description, or the titles above a table; may be NULL */
  guint counts[SL_SHAPE_OTHER + 1]; /* of its own features, by shape */
} SlLayer;

typedef enum {
  SL_CELL_TEXT,
  SL_CELL_NUMBER, /* a workbook stores it as one, and its text is as C writes it */
  SL_CELL_PROSE,  /* it was picked out of a description, so it may be anything */
} SlCellType;

typedef struct {
  guint16 column; /* among the set's headings */
  guint16 place;  /* its column in a table */
  SlCellType type : 8;
  guint is_shown_in_thousands : 1; /* by a number format that names no unit */
  const char *text;                /* never empty; equal texts have one address */
  const char *unit; /* the symbol of the length that its number format shows, or NULL */
} SlCell;

/* Each part of a multi-part geometry is a feature, and they share their cells. */
typedef struct {
  SlShape shape;
  guint layer, number; /* its row in a table, or its count in a layer, from 1 */
  guint first_cell, n_cells;
  guint first_position, n_positions;
  gboolean is_hidden;
} SlFeature;

typedef struct {
  char *name; /* of the file, for messages */
  char *crs;  /* what the user gave for coordinates of no stated system, or NULL */
  gboolean is_table;
  gboolean is_drawing;        /* a CAD file, whose layers are kinds of thing and never places */
  gboolean has_plain_numbers; /* a number that C can read is meant as C reads it */
  SlPlane plane;              /* has an origin if the positions are of no real place */
  GArray *layers, *features, *cells, *positions;
  GPtrArray *headings;
  GPtrArray *notes; /* sentences on what was skipped or assumed */
  GStringChunk *texts;
} SlFeatureSet;

/* @crs is for coordinates whose system the file does not state; without it, such a file fails with
 * SL_ERROR_NEEDS_CRS. */
SlFeatureSet *sl_feature_set_read(const char *path, const char *crs, SlProgress *progress,
                                  GError **error);
/* Rows of a table, as they are pasted. */
SlFeatureSet *sl_feature_set_parse(GBytes *text, const char *name, const char *crs, GError **error);

SlFeatureSet *sl_feature_set_new(const char *name, const char *crs);
SlFeatureSet *sl_feature_set_ref(SlFeatureSet *set);
void sl_feature_set_unref(SlFeatureSet *set);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlFeatureSet, sl_feature_set_unref)

static inline SlLayer *
sl_layer_at(const SlFeatureSet *set, guint index)
{
  return &g_array_index(set->layers, SlLayer, index);
}

static inline const SlFeature *
sl_feature_at(const SlFeatureSet *set, guint index)
{
  return &g_array_index(set->features, SlFeature, index);
}

static inline const SlCell *
sl_feature_cell(const SlFeatureSet *set, const SlFeature *feature, guint index)
{
  return &g_array_index(set->cells, SlCell, feature->first_cell + index);
}

static inline const SlPosition *
sl_feature_positions(const SlFeatureSet *set, const SlFeature *feature)
{
  return &g_array_index(set->positions, SlPosition, feature->first_position);
}

/* "spans.csv, cell C5", "route.kml, layer “Phase 1”, feature 12". @cell may be NULL. */
char *sl_feature_place(const SlFeatureSet *set, const SlFeature *feature, const SlCell *cell);
