/* What a route file holds, before anything is made of it: layers of features, each with its values
 * and perhaps a shape. Once read it does not change, so threads may share it. */
#pragma once

#include "exchange/maps.h"
#include "model/progress.h"

#define SL_MAX_FEATURES 1000000
#define SL_MAX_POSITIONS 20000000
#define SL_MAX_COLUMNS_READ 2000
#define SL_MAX_UNPACKED_MIB 512

typedef struct {
  const char *name;
  guint counts[SL_SHAPE_OTHER + 1]; /* of features, by shape */
} SlLayer;

typedef struct {
  guint16 column; /* among the survey's headings */
  guint16 place;  /* its column in a table */
  const char *text;
} SlCell;

/* Each part of a multi-part geometry is a feature, and they share their cells. */
typedef struct {
  SlShape shape;
  guint layer, number; /* its row in a table, or its count in a layer, from 1 */
  guint first_cell, n_cells;
  guint first_position, n_positions;
} SlFeature;

typedef struct {
  char *name; /* of the file, for messages */
  gboolean is_table;
  gboolean has_plain_numbers; /* a number that C can read is meant as C reads it */
  gboolean is_local;          /* its positions are of no real place */
  GArray *layers, *features, *cells, *positions;
  GPtrArray *headings;
  GPtrArray *notes; /* sentences on what was skipped or assumed */
  GStringChunk *texts;
} SlSurvey;

/* @crs is for coordinates whose system the file does not state; without it, such a file fails with
 * SL_ERROR_NEEDS_CRS. */
SlSurvey *sl_survey_read(const char *path, const char *crs, SlProgress *progress, GError **error);
/* Rows of a table, as they are pasted. */
SlSurvey *sl_survey_parse(GBytes *text, const char *name, const char *crs, GError **error);

SlSurvey *sl_survey_new(const char *name);
SlSurvey *sl_survey_ref(SlSurvey *survey);
void sl_survey_unref(SlSurvey *survey);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlSurvey, sl_survey_unref)

static inline const SlFeature *
sl_survey_feature(const SlSurvey *survey, guint index)
{
  return &g_array_index(survey->features, SlFeature, index);
}

static inline const SlCell *
sl_feature_cell(const SlSurvey *survey, const SlFeature *feature, guint index)
{
  return &g_array_index(survey->cells, SlCell, feature->first_cell + index);
}

static inline const SlPosition *
sl_feature_positions(const SlSurvey *survey, const SlFeature *feature)
{
  return &g_array_index(survey->positions, SlPosition, feature->first_position);
}

/* "spans.csv, cell C5", "route.kml, layer “Phase 1”, feature 12". @cell may be NULL. */
char *sl_survey_place(const SlSurvey *survey, const SlFeature *feature, const SlCell *cell);

/* The sink that fills a survey. */
typedef struct {
  SlMapSink sink;
  SlSurvey *survey;
  SlProgress *progress;
  GHashTable *columns, *layers; /* by name, to 1 + the index */
  SlFeature feature;
} SlSurveyor;

void sl_surveyor_init(SlSurveyor *self, SlSurvey *survey, SlProgress *progress);
void sl_surveyor_clear(SlSurveyor *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlSurveyor, sl_surveyor_clear)
/* Puts what the module has said into words, and frees @detail. TRUE for SL_MAPS_DONE. */
gboolean sl_surveyor_check(SlSurveyor *self, SlMapsStatus status, char *detail, const char *crs,
                           GError **error);
