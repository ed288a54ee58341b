/* Fills a feature set, within its limits. The readers of all formats go through it: a layer, then
 * for each feature its start, its cells and its shapes. After an error, which is kept in the sink,
 * every call does nothing. */
#pragma once

#include "formats/read/feature-set.h"
#include "model/error.h"

typedef struct {
  SlMapSink sink;
  SlFeatureSet *set;
  SlProgress *progress;
  GHashTable *columns, *layers; /* by name, to 1 + the index */
  GHashTable *codes; /* by a layer, a heading and a code, to the words that it stands for */
  SlFeature feature; /* the one that is being read */
  gboolean has_guessed_encoding, has_wrapped;
} SlCollector;

void sl_collector_init(SlCollector *self, SlFeatureSet *set, SlProgress *progress);
void sl_collector_clear(SlCollector *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlCollector, sl_collector_clear)

/* A copy in UTF-8, without spaces around it, that lives as long as the set. */
const char *sl_collector_keep(SlCollector *self, const char *text);
void sl_collector_note(SlCollector *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Notes that some text was not UTF-8, once. */
void sl_collector_note_encoding(SlCollector *self);

/* Goes on in a new layer, and gives its index. */
guint sl_collector_add_layer(SlCollector *self, SlLayer layer);
/* Goes on in the layer of this name, which is added if need be. */
SlLayer *sl_collector_layer(SlCollector *self, const char *name);
gboolean sl_collector_feature(SlCollector *self, guint number);
/* The cell's column is found from @heading. One without text is left out. */
void sl_collector_cell(SlCollector *self, const char *heading, SlCell cell);
/* In the values that GDAL gives for @layer, @code stands for @words under @heading. */
void sl_collector_code(SlCollector *self, guint layer, const char *heading, const char *code,
                       const char *words);
gboolean sl_collector_shape(SlCollector *self, SlShape shape, const SlPosition *positions, guint n);

/* FALSE, with the sink's error, if there is one. */
gboolean sl_collector_goes_on(SlCollector *self, GError **error);
/* Sets the error "FILE: CAUSE", and gives FALSE. */
gboolean sl_collector_refuse(const SlCollector *self, SlError code, const char *cause,
                             GError **error);
/* Puts what the module has said into words, and frees @detail. TRUE for SL_MAPS_DONE. */
gboolean sl_collector_check(SlCollector *self, SlMapsStatus status, char *detail, const char *crs,
                            GError **error);
/* Any format that GDAL is trusted with as it is. */
gboolean sl_read_with_gdal(SlCollector *collector, const SlMaps *maps, const SlMapSource *source,
                           GError **error);
