/* A server of map tiles on the loopback address, which answers from the main loop. */
#pragma once

#include <gio/gio.h>

typedef enum {
  SERVE_TILES,
  SERVE_HTML,
  SERVE_429,
  SERVE_REDIRECT,
  SERVE_NOTHING,
  SERVE_WIDE_TILE, /* of 1025 pixels, one past the limit */
  SERVE_LONG_TILE, /* a good one, padded to the limit of 2 MiB */
} Serving;

typedef struct {
  Serving serving;
  char *address;       /* with {z}, {x} and {y} */
  GPtrArray *requests; /* the head of each */
  GSocketService *service;
  GPtrArray *held; /* the connections that get no answer */
} TileServer;

#define TILE_RGB 0x20c040

TileServer *tile_server_new(Serving serving);
void tile_server_free(TileServer *server);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TileServer, tile_server_free)
