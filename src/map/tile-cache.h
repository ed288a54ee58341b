/* Map tiles on disk, in the user's cache. Nothing here makes a connection, and any thread may call
 * it. */
#pragma once

#include "formats/maps.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

#define SL_TILE_PIXELS 256
#define SL_MOST_TILE_ZOOM 19
#define SL_TILE_CACHE_MIB 200

typedef struct {
  int zoom, x, y;
} SlTile;

/* SlTile: those that cover @frame at the zoom that suits it, from the middle outward. Their x is
 * not yet taken around the globe. */
GArray *sl_tiles_of(const SlMapFrame *frame);

/* The name of the folder for a server's address, which does not give away a key in it. */
char *sl_tile_source_of(const char *address);
/* Whether @address is http or https and has {z}, {x} and {y}. @host may be NULL. */
gboolean sl_tile_address_check(const char *address, char **host, GError **error);
char *sl_tile_url(const char *address, SlTile tile);

/* NULL if it is not there. One that has expired is still given. */
GdkPixbuf *sl_tile_cache_load(const char *source, SlTile tile);
gboolean sl_tile_cache_is_fresh(const char *source, SlTile tile);
/* FALSE unless @bytes are a whole PNG or JPEG picture of a tile's size. */
gboolean sl_tile_cache_store(const char *source, SlTile tile, GBytes *bytes, gint64 lifetime_s);
/* Removes those that expire first, until all take at most @most_bytes. */
void sl_tile_cache_prune(guint64 most_bytes);
