/* Flash density and soil resistivity from rasters, and backdrops from files. */
#include "cli/run.h"
#include "document/edit.h"
#include "document/files.h"
#include "document/sketch.h"
#include "document/storage.h"
#include "map/backdrop.h"
#include "map/locate.h"
#include "map/raster.h"
#include "support/rasters.h"

#include <glib/gstdio.h>
#include <unistd.h>

/* One section along the middle of the southern row of cells, which are 0.01° wide, to a house. */
static const char *
route_file(const char *region, double from, double to)
{
  return write_file(
      "route.strikeline",
      keep(g_strdup_printf(
          "{'strikeline':1,'region':{%s},'methods':['k47'],'cables':[{'id':'c','pairs':2}],'"
          "alternatives':[{'nodes':[{'id':'n1','position':[%g,0.005]},"
          "{'id':'n2','position':[%g,0.005]," HOUSE(
              "customer",
              "") "}],'sections':[{'id':'s1','from':'n1','to':'n2'," AERIAL(3000, "c") "}]}]}",
          region, from, to)));
}

static const SlProject *
project_after(Run done)
{
  g_assert_cmpstr(done.err, ==, "");
  return keep_project(sl_project_load(scratch("out.strikeline"), NULL, NULL, NULL));
}

#define locate(route, ...) run("locate", route, "-o", scratch("out.strikeline"), __VA_ARGS__)
#define locate_plain(route, raster)                                                                \
  locate(route, "--flash-density", raster, "--ground-share", "1", "--per", "year")

static double
density_of(const SlProject *project)
{
  return section_of(project, "s1")->storms.ground_flash_density;
}

static void
test_mean_along_a_section(void)
{
  const char *raster = grid_file("ng", 0.01, "99 99 99 99\n2 4 40 8");
  const SlProject *project = project_after(locate(route_file("", 0.005, 0.0325), "--flash-density",
                                                  raster, "--ground-share", "0.25", "--per", "year",
                                                  "--soil-resistivity", raster));
  const double mean = (0.5 * 2 + 4 + 40 + 0.25 * 8) / 2.75;

  assert_within(density_of(project), mean / 4, 1e-5);
  assert_within(section_of(project, "s1")->soil_resistivity_ohm_m, mean, 1e-5);
  assert_close(node_of(project, "n2")->structure->storms.ground_flash_density, 2);
  g_assert_cmpstr(project->map->flash_density->file, ==, "ng.asc");

  const char *verdict = run("assess", scratch("out.strikeline")).out;
  g_unlink(raster);
  g_assert_cmpint(run("report", scratch("out.strikeline"), "-o", scratch("out.pdf")).status, ==, 0);
  assert_contains(output_of("pdftotext", scratch("out.pdf"), "-", NULL), "ng.asc");
  g_assert_cmpstr(run("assess", scratch("out.strikeline")).out, ==, verdict);
}

static void
test_no_data_is_not_zero(void)
{
  const char *raster = grid_file("ng", 0.01, "2 -9999");
  const SlProject *project =
      project_after(locate_plain(route_file("'ground_flash_density':10", 0.005, 0.015), raster));

  assert_within(density_of(project), (2 + 10) / 2.0, 1e-5);
  g_assert_nonnull(finding_of(project, "partly_outside_raster"));
  g_assert_nonnull(finding_of(project, "outside_raster"));
  g_assert_cmpint(
      criterion_of(first_of(project_after(locate_plain(route_file("", 0.005, 0.015), raster))),
                   "R_d")
          ->verdict,
      ==, SL_INCOMPLETE);
  g_assert_cmpint(
      criterion_of(first_of(project_after(locate_plain(route_file("", 5, 5.01), raster))), "R_d")
          ->verdict,
      ==, SL_INCOMPLETE);
}

static void
test_says_which_value_counts(void)
{
  const char *route = route_file("'thunderstorm_days':30", 0.005, 0.015);

  assert_contains(locate(route, "--format=json", "--ground-share=1", "--flash-density",
                         grid_file("ng", 0.01, "2 4"))
                      .out,
                  "“ng.asc”: 3.00 to 4.00 /km²·yr. The region’s thunderstorm days and flash "
                  "density are not used");
  assert_contains(locate(route, "--format=json", "--ground-share=1", "--flash-density",
                         grid_file("ng", 0.01, "2 -9999"))
                      .out,
                  "The region’s counts only for 2 elements");
  assert_contains(locate(route_file("'soil_resistivity_ohm_m':50", 0.005, 0.015), "--format=json",
                         "--soil-resistivity", grid_file("rho", 0.01, "200 400"))
                      .out,
                  "The region’s is not used");
}

/* A netCDF file with one variable, of @n_bands steps that all hold @value. */
static const char *
netcdf_file(const char *variable, const char *unit, int n_bands, double value)
{
  g_autoptr(GString) xml = g_string_new(NULL);
  const char *path = scratch(keep(g_strconcat(variable, ".nc", NULL)));

  g_string_printf(
      xml,
      "<VRTDataset><Group name='/'><Dimension name='time' size='%d'/><Dimension name='lat' "
      "size='2' indexingVariable='lat'/><Dimension name='lon' size='2' indexingVariable='lon'/>",
      n_bands);
  for (int i = 0; i < 2; i++)
    g_string_append_printf(xml,
                           "<Array name='%s'><DataType>Float64</DataType><DimensionRef "
                           "ref='%s'/><Unit>degrees_%s</Unit><RegularlySpacedValues start='0.25' "
                           "increment='0.5'/></Array>",
                           i ? "lon" : "lat", i ? "lon" : "lat", i ? "east" : "north");
  g_string_append_printf(
      xml,
      "<Array name='%s'><DataType>Float32</DataType><DimensionRef ref='time'/><DimensionRef "
      "ref='lat'/><DimensionRef "
      "ref='lon'/><Unit>%s</Unit><ConstantValue>%g</ConstantValue></Array></Group></VRTDataset>",
      variable, unit, value);
  output_of("gdalmdimtranslate", "-q", "-of", "netCDF", write_file("in.vrt", xml->str), path, NULL);
  return path;
}

static void
test_known_layouts(void)
{
  const char *route = route_file("'ground_flash_density':7", 0.005, 0.015),
             *nasa = netcdf_file("HRFC_COM_FR", "", 1, 20);
  const Run unsure = locate(route, "--flash-density", nasa);

  g_assert_cmpint(unsure.status, ==, 2);
  assert_contains(unsure.err, "--ground-share");
  assert_within(
      density_of(project_after(locate(route, "--flash-density", nasa, "--ground-share", "0.25"))),
      5, 1e-5);
  assert_within(density_of(project_after(locate(
                    route, "--flash-density", netcdf_file("density", "strokes km-2 d-1", 12, 0.01),
                    "--ground-share", "0.5"))),
                0.01 * 365.25 * 0.5, 1e-4);
  g_assert_true(isnan(density_of(project_after(locate(
      route, "--flash-density", netcdf_file("VHRFC_LIS_FRD", "", 1, 0), "--ground-share", "1")))));
}

static void
assert_refused(const char *raster, const char *cause)
{
  const Run done = locate_plain(route_file("", 0.005, 0.015), raster);

  g_assert_cmpint(done.status, ==, 2);
  assert_contains(done.err, keep(g_path_get_basename(raster)));
  assert_contains(done.err, cause);
  g_assert_false(g_file_test(scratch("out.strikeline"), G_FILE_TEST_EXISTS));
}

static void
test_bad_rasters(void)
{
  const char *cut = picture_file("cut.tif", 0x010101);

  assert_refused(grid_file("minus", 0.01, "2 -1"), "negative");
  output_of("gdal_create", "-q", "-outsize", "2", "2", "-a_ullr", "500000", "2000", "502000", "0",
            scratch("bare.tif"), NULL);
  assert_refused(scratch("bare.tif"), "coordinate system");
  output_of("gdal_create", "-q", "-outsize", "2", "2", "-a_srs", "EPSG:3857", "-a_ullr", "0",
            "2000", "1e300", "0", scratch("vast.tif"), NULL);
  assert_refused(scratch("vast.tif"), "out of range");
  assert_refused(
      write_file("service.tif",
                 "<GDAL_WMS><Service "
                 "name='TMS'><ServerUrl>http://127.0.0.1:1/${z}</ServerUrl></Service></GDAL_WMS>"),
      "raster");
  g_assert_cmpint(truncate(cut, 100), ==, 0);
  assert_refused(cut, "");
  assert_refused(scratch("absent.tif"), "");
  assert_refused(write_file("empty.asc", ""), "is empty");
}

static void
test_later_edits_follow(void)
{
  const char *raster = grid_file("ng", 0.01, "2 4 40");

  project_after(locate_plain(route_file("", 0.001, 0.009), raster));

  g_autoptr(SlDocument) document = sl_document_open(scratch("out.strikeline"), NULL, NULL);
  const SlProject *project = sl_document_project(document);
  const SlSection *first = section_of(project, "s1");

  sl_document_follow_rasters(document);
  sl_sketch_move_node(document, first->to, (SlPosition){0.019, 0.005});
  assert_within(density_of(project), 3, 1e-5);
  assert_close(first->to->structure->storms.ground_flash_density, 4);
  assert_close(sl_sketch_start_line(document, first_of(project), &(SlSpot){{0.022, 0.005}},
                                    &(SlSpot){{0.028, 0.005}}, SL_BURIED)
                   ->storms.ground_flash_density,
               40);
  sl_document_undo(document);
  sl_document_undo(document);
  assert_close(density_of(project), 2);

  sl_edit_set(document, &first->record, SL_FIELD_OF(first, storms.ground_flash_density),
              SL_VALUE_NUMBER(9));
  sl_sketch_move_node(document, first->to, (SlPosition){0.019, 0.005});
  assert_close(density_of(project), 9);
}

static guint32
pixel_at(const char *file, SlPosition at, char **problem)
{
  const SlProject *project = parse(
      keep(g_strdup_printf("{'strikeline':1,'map':{'backdrop':'%s'},'alternatives':[{}]}", file)));
  g_autoptr(SlBackdrop) backdrop = sl_backdrop_new(project, scratch("a.strikeline"), SL_NO_CHOICE);
  const SlMapFrame frame = {at.longitude * G_PI / 180, -at.latitude * G_PI / 180, 1e-6, 8, 8};
  g_auto(SlBackdropView) view = sl_backdrop_render(backdrop, &frame, NULL);

  *problem = keep(g_strdup(view.problem));
  cairo_surface_flush(view.picture);
  return *(const guint32 *)(gconstpointer)cairo_image_surface_get_data(view.picture);
}

static void
test_backdrops(void)
{
  const char *source = picture_file("plain.tif", 0x3060c0);
  char *problem = NULL;

  output_of("gdalwarp", "-q", "-t_srs", "EPSG:32631", source, scratch("utm.tif"), NULL);
  output_of("gdal_translate", "-q", "-co", "TILE_FORMAT=PNG", scratch("utm.tif"), scratch("a.gpkg"),
            NULL);
  output_of("gdal_translate", "-q", source, scratch("a.mbtiles"), NULL);
  output_of("gdal_translate", "-q", "-co", "WORLDFILE=YES", source, scratch("a.png"), NULL);
  for (const char *const *name =
           (const char *const[]){"plain.tif", "utm.tif", "a.gpkg", "a.mbtiles", "a.png", NULL};
       *name; name++) {
    g_test_message("%s", *name);
    g_assert_cmphex(pixel_at(*name, (SlPosition){0.01, 0.01}, &problem), ==, 0xff3060c0);
    g_assert_cmphex(pixel_at(*name, (SlPosition){0.03, 0.01}, &problem), ==, 0);
    g_assert_null(problem);
  }
  pixel_at("gone.tif", (SlPosition){0}, &problem);
  assert_contains(problem, "gone.tif");
}

static void
test_names_follow_the_project(void)
{
  SlProject *project =
      parse("{'strikeline':1,'map':{'backdrop':'maps/a.tif'},'alternatives':[{}]}");

  sl_project_move_files(project, "/srv/job/a.strikeline", "/srv/job/old/a.strikeline");
  g_assert_cmpstr(project->map->backdrop, ==, "../maps/a.tif");
}

/* 8208 × 8192 cells of four bytes are just over 256 MiB. */
static void
test_huge_blocks(void)
{
  g_autoptr(GError) error = NULL;

  output_of("gdal_create", "-outsize", "9000", "9000", "-ot", "Float32", "-a_srs", "EPSG:4326",
            "-a_ullr", "-1", "1", "1", "-1", "-co", "SPARSE_OK=YES", "-co", "TILED=YES", "-co",
            "BLOCKXSIZE=8208", "-co", "BLOCKYSIZE=8192", scratch("blocks.tif"), NULL);
  g_assert_null(sl_raster_open_values(scratch("blocks.tif"), NULL, &error));
  assert_contains(error->message,
                  "blocks.tif: it is stored in blocks larger than the limit of 256 MiB");
}

/* Half of the section lies in each of the two cells. */
static void
test_slips_in_an_ascii_grid(void)
{
  static const char *const bad[][2] = {{"2 NA", "ng.asc:7: “NA” is not a number"},
                                       {"2 4\n2 x4", "ng.asc:8:"},
                                       {"2 4\r2 4;", "ng.asc:8:"},
                                       {"2 4e", "“4e”"},
                                       {"2 -", "“-”"},
                                       {"nan 4\n2 4", "ng.asc:7: the header cannot be told"},
                                       {" dx 4\n2 4", "ng.asc:7: the header"},
                                       {"2 1,200.5", "“1,200.5”"},
                                       {"2 1,200", "ng.asc:7: the comma in “1,200”"},
                                       {"2 4\n2 4 9", "is 4, but the number of values is 5"},
                                       {"2 4\n2", "is 4, but the number of values is 3"}},
                           *const good[][2] = {
                               {"2 4", "3"}, {"+2. 40E-1", "3"}, {"2 nan", "6"}, {"2 NaN", "6"}};
  const char *route = route_file("'ground_flash_density':10", 0.005, 0.015);

  for (gsize i = 0; i < G_N_ELEMENTS(bad); i++)
    assert_contains(locate_plain(route, grid_file("ng", 0.01, bad[i][0])).err, bad[i][1]);
  for (gsize i = 0; i < G_N_ELEMENTS(good); i++) {
    g_unlink(scratch("out.strikeline"));
    assert_within(density_of(project_after(locate_plain(route, grid_file("ng", 0.01, good[i][0])))),
                  g_ascii_strtod(good[i][1], NULL), 1e-5);
  }

  const char *commas = grid_file("ng", 0.01, "1,500 4,250");
  g_file_set_contents(commas, keep(g_strdelimit(g_strdup(contents_of(commas)), ".", ',')), -1,
                      NULL);
  g_unlink(scratch("out.strikeline"));
  assert_within(density_of(project_after(locate_plain(route, commas))), 2.875, 1e-5);
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/rasters/mean-along-a-section", test_mean_along_a_section);
  g_test_add_func("/rasters/no-data-is-not-zero", test_no_data_is_not_zero);
  g_test_add_func("/rasters/says-which-value-counts", test_says_which_value_counts);
  g_test_add_func("/rasters/known-layouts", test_known_layouts);
  g_test_add_func("/rasters/bad-rasters", test_bad_rasters);
  g_test_add_func("/rasters/later-edits-follow", test_later_edits_follow);
  g_test_add_func("/rasters/backdrops", test_backdrops);
  g_test_add_func("/rasters/names-follow-the-project", test_names_follow_the_project);
  g_test_add_func("/rasters/huge-blocks", test_huge_blocks);
  g_test_add_func("/rasters/slips-in-an-ascii-grid", test_slips_in_an_ascii_grid);
  return g_test_run();
}
