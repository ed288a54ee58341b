/* Map tiles, from a server of the test's own. */
#include "map/tile-fetcher.h"
#include "support/support.h"
#include "support/tile-server.h"

enum { N_IN_VIEW = 6 };

/* Three tiles by two at zoom 10, from tile 512, 512. */
static const SlMapFrame frame = {1e-9, 1e-9, 2 * G_PI / 1024 / 256, 760, 500};

static SlTileFetcher *
fetch_from(const TileServer *server)
{
  SlTileFetcher *fetcher =
      sl_tile_fetcher_new(server->address, server->serving == SERVE_NOTHING ? 1 : 60, NULL);

  sl_tile_fetcher_ask(fetcher, &frame);
  while (sl_tile_fetcher_is_busy(fetcher))
    g_main_context_iteration(NULL, TRUE);
  return fetcher;
}

static void
test_fetched_once(void)
{
  g_autoptr(TileServer) server = tile_server_new(SERVE_TILES);
  g_autoptr(SlTileFetcher) fetcher = fetch_from(server), again = fetch_from(server);
  g_autoptr(GdkPixbuf) tile =
      sl_tile_cache_load(sl_tile_fetcher_source(again), (SlTile){10, 514, 513});

  g_assert_null(sl_tile_fetcher_problem(fetcher));
  g_assert_cmpuint(server->requests->len, ==, N_IN_VIEW);
  g_assert_cmpuint(gdk_pixbuf_read_pixels(tile)[1], ==, TILE_RGB >> 8 & 255);
  assert_contains(server->requests->pdata[0], "GET /10/513/51");
  assert_contains(server->requests->pdata[0], "User-Agent: Strikeline/");
  g_assert_null(strstr(server->requests->pdata[0], "no-cache"));

  sl_tile_cache_prune(0);
  g_assert_false(sl_tile_cache_is_fresh(sl_tile_fetcher_source(again), (SlTile){10, 514, 513}));
}

static void
test_faults(void)
{
  static const struct {
    Serving serving;
    guint most_requests;
    const char *problem;
  } faults[] = {{SERVE_HTML, 5, "not a map tile"},      {SERVE_WIDE_TILE, 5, "not a map tile"},
                {SERVE_LONG_TILE, 5, "not a map tile"}, {SERVE_429, 2, "asks for a pause"},
                {SERVE_REDIRECT, 5, "status 302"},      {SERVE_NOTHING, 5, "does not answer"}};
  for (gsize i = 0; i < G_N_ELEMENTS(faults); i++) {
    g_autoptr(TileServer) server = tile_server_new(faults[i].serving);
    g_autoptr(SlTileFetcher) fetcher = fetch_from(server);

    assert_contains(sl_tile_fetcher_problem(fetcher), faults[i].problem);
    sl_tile_fetcher_ask(fetcher, &frame);
    g_assert_false(sl_tile_fetcher_is_busy(fetcher));
    g_assert_cmpuint(server->requests->len, <=, faults[i].most_requests);
    g_assert_null(sl_tile_cache_load(sl_tile_fetcher_source(fetcher), (SlTile){10, 513, 512}));
  }
}

static void
test_addresses(void)
{
  g_assert_true(sl_tile_address_check("https://127.0.0.1/{z}/{x}/{y}.png?key=1", NULL, NULL));
  g_assert_false(sl_tile_address_check("https://127.0.0.1/tiles.png", NULL, NULL));
  g_assert_false(sl_tile_address_check("file:///{z}/{x}/{y}.png", NULL, NULL));
  g_assert_null(
      strstr(keep(sl_tile_source_of("https://127.0.0.1/{z}/{x}/{y}?key=secret")), "secret"));
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/tiles/fetched-once", test_fetched_once);
  g_test_add_func("/tiles/faults", test_faults);
  g_test_add_func("/tiles/addresses", test_addresses);
  return g_test_run();
}
