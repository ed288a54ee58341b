/* The map in the window: drawing with the keys, backdrops, rasters and tiles. */
#include "app/common/question.h"
#include "app/driver.h"
#include "app/map/map-private.h"
#include "app/route/canvas.h"
#include "document/edit.h"
#include "formats/routes.h"
#include "model/path.h"
#include "support/rasters.h"
#include "support/tile-server.h"

#include <glib/gstdio.h>

static SlMapView *
map_of(SlWindow *window)
{
  paint(window);
  return SL_MAP_VIEW(find_one(window, SL_TYPE_MAP_VIEW));
}

static const SlProject *
project_in(SlWindow *window)
{
  return sl_editor_project(sl_window_editor(window));
}

static void
reply(SlWindow *window, const char *text, const char *button)
{
  g_autoptr(GPtrArray) entries = find_all(dialog_of(window), GTK_TYPE_ENTRY);

  gtk_editable_set_text(entries->pdata[0], text);
  answer(window, button);
  wait_for_jobs();
}

static SlWindow *
new_on_map(void)
{
  SlWindow *window = new_window();

  act(window, "win.new-on-map");
  reply(window, "geo:0.01,0.01", "Go There");
  return window;
}

/* Names of keys; a capital letter stands for Shift with an arrow, which is 50 pixels. */
static void
press_keys(SlWindow *window, const char *names)
{
  g_auto(GStrv) keys = g_strsplit(names, " ", -1);

  for (char **key = keys; *key; key++) {
    const char *arrow = strlen(*key) == 1 ? strchr("LURD", **key) : NULL;
    sl_map_on_key(map_of(window),
                  arrow ? GDK_KEY_Left + (guint)(4 - strlen(arrow)) : gdk_keyval_from_name(*key), 0,
                  arrow ? GDK_SHIFT_MASK : 0);
  }
}

static void
assert_length(SlWindow *window, double pixels)
{
  g_assert_true(sl_editor_make_ready(sl_window_editor(window)));
  assert_within(tally_of(project_in(window)).length_m, pixels / map_of(window)->camera.scale, 0.01);
}

static void
test_drawing_with_keys(void)
{
  SlWindow *window = new_on_map();
  const char *blank = text_of(project_in(window));

  press_keys(window, "space R space R space U space BackSpace Return");
  assert_length(window, 100);
  g_assert_cmpuint(first_of(project_in(window))->sections->len, ==, 1);

  const char *street = text_of(project_in(window));
  press_keys(window, "D L a space U space R space Escape");
  g_assert_cmpstr(text_of(project_in(window)), ==, street);
  press_keys(window, "L D space D space Return");
  assert_length(window, 150);
  g_assert_cmpuint(tally_of(project_in(window)).n_ends, ==, 3);

  press_keys(window, "m R R Escape");
  assert_length(window, 150);
  press_keys(window, "L L m L Return");
  assert_length(window, 100 + hypot(50, 50));
  for (int i = 0; i < 3; i++)
    act(window, "win.undo");
  g_assert_cmpstr(text_of(project_in(window)), ==, blank);
}

static void
test_bends_with_keys(void)
{
  SlWindow *window = new_on_map();

  press_keys(window, "space R R space Return L m U Return");
  assert_length(window, 2 * hypot(50, 50));
  press_keys(window, "Delete");
  assert_length(window, 100);
  press_keys(window, "D s");
  g_assert_cmpuint(first_of(project_in(window))->sections->len, ==, 2);
}

static void
test_saving_leaves_out_the_preview(void)
{
  SlWindow *window = new_on_map();

  press_keys(window, "space R space R R");
  sl_window_save_as(window, scratch("a.strikeline"));
  assert_length(window, 50);
  g_assert_cmpstr(contents_of(scratch("a.strikeline")), ==, text_of(project_in(window)));
}

static void
test_placing_a_line(void)
{
  SlWindow *window = sl_window_show_project(new_window(), sl_project_copy(example("k47-iii-3")));
  const char *before = verdict_value(window);

  act(window, "win.go-to-place");
  reply(window, "45°N 7°E", "Go There");
  g_assert_true(map_of(window)->is_on_map);
  g_assert_cmpstr(verdict_value(window), ==, before);
  act(window, "win.undo");
  g_assert_false(sl_alternative_is_on_map(first_of(project_in(window))));
}

static guint32
ground_colour(SlWindow *window)
{
  for (int i = 0; i < 3; i++) {
    paint(window);
    wait_for_jobs();
  }

  const SlBackdropView *view = &map_of(window)->ground.view;
  const guint32 *pixels =
      (const guint32 *)(gconstpointer)cairo_image_surface_get_data(view->picture);
  return pixels[view->frame.height / 2 * view->frame.width + view->frame.width / 2] & 0xffffff;
}

static void
test_backdrop_goes_missing(void)
{
  SlWindow *window = new_window();

  sl_window_use_backdrop(window, picture_file("ground.tif", 0x3060c0));
  wait_for_jobs();
  g_assert_cmphex(ground_colour(window), ==, 0x3060c0);
  sl_window_save_as(window, scratch("a.strikeline"));
  assert_contains(contents_of(scratch("a.strikeline")), "\"backdrop\": \"ground.tif\"");

  close_all_windows();
  g_assert_cmpint(g_rename(scratch("ground.tif"), scratch("moved.tif")), ==, 0);
  window = sl_window_open(new_window(), scratch("a.strikeline"));
  g_assert_cmphex(ground_colour(window), ==, 0);
  assert_contains(words_in(map_of(window)), "Locate…");
  sl_window_use_backdrop(window, scratch("moved.tif"));
  wait_for_jobs();
  g_assert_cmphex(ground_colour(window), ==, 0x3060c0);
  g_assert_null(strstr(words_in(map_of(window)), "Locate…"));
}

static void
test_raster(void)
{
  SlWindow *window = new_on_map();

  press_keys(window, "space R space Return");

  const char *before = text_of(project_in(window));
  sl_window_use_flash_raster(window, grid_file("minus", 1, "-1 2"));
  wait_for_jobs();
  assert_contains(words_in(dialog_of(window)), "negative");
  answer(window, "Close");
  g_assert_cmpstr(text_of(project_in(window)), ==, before);

  sl_window_use_flash_raster(window, grid_file("all", 1, "20 2"));
  wait_for_jobs();
  reply(window, "25 %", "Use It");
  press_keys(window, "space U space Return");
  assert_close(((const SlSection *)first_of(project_in(window))->sections->pdata[1])
                   ->storms.ground_flash_density,
               5);
  g_object_set(map_of(window), "layer", "flash_density", NULL);
  ground_colour(window);
  assert_close(map_of(window)->ground.view.range.max, 5);
}

static void
test_unit_of_a_raster(void)
{
  SlWindow *window = new_on_map();
  const char *raster = grid_file("ground", 1, "2 2");

  press_keys(window, "space R space Return");
  g_file_set_contents(scratch("ground.asc.aux.xml"),
                      "<PAMDataset><PAMRasterBand band='1'><UnitType>points</UnitType>"
                      "</PAMRasterBand></PAMDataset>",
                      -1, NULL);
  sl_window_use_soil_raster(window, raster);
  wait_for_jobs();
  assert_contains(words_in(dialog_of(window)), "“points” is not understood");
  reply(window, "mS/m", "Use It");
  press_keys(window, "space U space Return");
  for (guint i = 0; i < 2; i++)
    assert_close(((const SlSection *)first_of(project_in(window))->sections->pdata[i])
                     ->soil_resistivity_ohm_m,
                 500);
}

static void
test_region_against_a_raster(void)
{
  SlWindow *window = new_on_map();
  SlEditor *editor = sl_window_editor(window);
  SlDocument *document = sl_editor_document(editor);

  press_keys(window, "space R space Return");
  sl_window_use_flash_raster(window, grid_file("all", 1, "20 2"));
  wait_for_jobs();
  reply(window, "1", "Use It");
  sl_editor_select(editor, NULL);
  sl_edit_set(document, &project_in(window)->region->record,
              SL_FIELD(SL_KIND_REGION, SlRegion, storms.thunderstorm_days), SL_VALUE_NUMBER(60));
  paint(window);
  assert_contains(words_in(window), "that of the raster “all.asc”: 20.0");
  assert_contains(words_in(window), "thunderstorm days and flash density are not used");

  const char *before = text_of(project_in(window));
  const SlSection *section = first_of(project_in(window))->sections->pdata[0];
  press(window, "Use the Region’s Storms");
  g_assert_null(project_in(window)->map->flash_density);
  g_assert_true(isnan(section->storms.ground_flash_density));
  sl_document_undo(document);
  g_assert_cmpstr(text_of(project_in(window)), ==, before);
}

static void
switch_tiles_on(SlWindow *window, const TileServer *server)
{
  g_object_set(map_of(window), "online", TRUE, NULL);
  g_assert_cmpuint(server->requests->len, ==, 0);
  reply(window, server->address, "Fetch Tiles");
  while (server->requests->len == 0)
    paint(window);
}

static void
test_tiles(void)
{
  g_autoptr(TileServer) server = tile_server_new(SERVE_TILES);
  SlWindow *window = new_on_map();

  switch_tiles_on(window, server);
  while (sl_tile_fetcher_is_busy(map_of(window)->ground.fetcher))
    settle();
  g_assert_cmphex(ground_colour(window), ==, TILE_RGB);
  press_keys(window, "space R space Return");
  sl_window_save_as(window, scratch("a.strikeline"));
  g_assert_null(strstr(contents_of(scratch("a.strikeline")), "http"));
  close_all_windows();

  const guint n_requests = server->requests->len;
  window = sl_window_open(new_window(), scratch("a.strikeline"));
  g_assert_cmphex(ground_colour(window), ==, TILE_RGB);
  sl_window_export_pdf(window, scratch("a.pdf"));
  wait_for_jobs();
  assert_contains(output_of("pdftotext", scratch("a.pdf"), "-", NULL),
                  "OpenStreetMap contributors");
  g_assert_cmpuint(server->requests->len, ==, n_requests);
}

static void
test_server_that_hangs(void)
{
  g_autoptr(TileServer) server = tile_server_new(SERVE_NOTHING);
  SlWindow *window = new_on_map();

  switch_tiles_on(window, server);
  press_keys(window, "space R space Return");
  assert_length(window, 50);
  g_assert_true(sl_tile_fetcher_is_busy(map_of(window)->ground.fetcher));
  close_all_windows();
}

static void
test_dropping_an_end_on_a_line(void)
{
  SlWindow *window = new_on_map();

  press_keys(window, "space R R space Return D space L space Return m U Return");
  g_assert_cmpuint(tally_of(project_in(window)).n_parts, ==, 1);
  assert_length(window, 100 + hypot(50, 50));
}

static void
test_f6_goes_to_the_map_first(void)
{
  SlWindow *window = new_window();

  act(window, "win.open-example::village");
  paint(window);
  gtk_root_set_focus(GTK_ROOT(window), NULL);
  act(window, "route.focus-drawing");
  g_assert_true(
      gtk_widget_is_ancestor(gtk_root_get_focus(GTK_ROOT(window)), GTK_WIDGET(map_of(window))));
  act(window, "route.focus-drawing");
  g_assert_true(SL_IS_CANVAS(gtk_root_get_focus(GTK_ROOT(window))));
}

int
main(int argc, char **argv)
{
  window_test_init(&argc, &argv);
  g_test_add_func("/map/drawing-with-keys", test_drawing_with_keys);
  g_test_add_func("/map/bends-with-keys", test_bends_with_keys);
  g_test_add_func("/map/saving-leaves-out-the-preview", test_saving_leaves_out_the_preview);
  g_test_add_func("/map/placing-a-line", test_placing_a_line);
  g_test_add_func("/map/backdrop-goes-missing", test_backdrop_goes_missing);
  g_test_add_func("/map/raster", test_raster);
  g_test_add_func("/map/unit-of-a-raster", test_unit_of_a_raster);
  g_test_add_func("/map/region-against-a-raster", test_region_against_a_raster);
  g_test_add_func("/map/tiles", test_tiles);
  g_test_add_func("/map/server-that-hangs", test_server_that_hangs);
  g_test_add_func("/map/dropping-an-end-on-a-line", test_dropping_an_end_on_a_line);
  g_test_add_func("/map-window/f6", test_f6_goes_to_the_map_first);
  return g_test_run();
}
