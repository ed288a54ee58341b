/* Rasters as other programs write them: their axes, series, units, side files and warnings. */
#include "cli/run.h"
#include "document/storage.h"
#include "support/rasters.h"

#include <glib/gstdio.h>

/* One short section at 10.6° E, 5.1° N. */
static const char *
route_file(void)
{
  return write_file(
      "route.strikeline",
      "{'strikeline':1,'cables':[{'id':'c','pairs':2}],'alternatives':[{'nodes':[{'id':'n1','"
      "position':[10.6,5.1]},{'id':'n2','position':[10.601,5.1]}],'sections':[{'id':'s1','from':'"
      "n1','to':'n2'," AERIAL(111, "c") "}]}]}");
}

#define locate(...)                                                                                \
  (g_unlink(scratch("out.strikeline")),                                                            \
   run("locate", route_file(), "-o", scratch("out.strikeline"), __VA_ARGS__))
#define flashes(...) locate("--ground-share", "1", "--flash-density", __VA_ARGS__)
#define soil(...) locate("--soil-resistivity", __VA_ARGS__)

static const SlSection *
section_after(Run done)
{
  g_assert_cmpstr(done.err, ==, "");
  return first_of(keep_project(sl_project_load(scratch("out.strikeline"), NULL, NULL, NULL)))
      ->sections->pdata[0];
}

#define assert_density(done, value)                                                                \
  assert_within(section_after(done)->storms.ground_flash_density, value, 1e-4)
#define assert_soil(done, value)                                                                   \
  assert_within(section_after(done)->soil_resistivity_ohm_m, value, 1e-4)

static void
assert_refused(Run done, const char *cause)
{
  g_assert_cmpint(done.status, ==, 2);
  assert_contains(done.err, cause);
  g_assert_false(g_file_test(scratch("out.strikeline"), G_FILE_TEST_EXISTS));
}

static Run
import_case(const char *name, const char *suffix, const char *flag, const char *share)
{
  const char *stem = keep(g_strconcat(SOURCE_DIR "/tests/data/rasters/", name, NULL));

  g_unlink(scratch("out.strikeline"));
  return run("import", keep(g_strconcat(stem, ".geojson", NULL)), "-o", scratch("out.strikeline"),
             flag, keep(g_strconcat(stem, suffix, NULL)), share);
}

static void
test_cases(void)
{
  const char *ng = "--flash-density", *rho = "--soil-resistivity", *all = "--ground-share=1";

  g_assert_true(isnan(section_after(import_case("34-hrfc-in-lower-case-zero", ".nc", ng, all))
                          ->storms.ground_flash_density));
  assert_density(import_case("35-longitude-before-latitude", ".nc", ng, all), 36);
  assert_density(import_case("35-rows-not-evenly-spaced", ".nc", ng, all), 40);
  assert_density(import_case("36-flashes-per-square-mile", ".nc", ng, all), 8);
  assert_density(import_case("36-per-ten-years", ".tif", ng, all), 4);
  assert_density(import_case("46-scale-in-a-side-file", ".tif", ng, all), 4);
  assert_soil(import_case("36-soil-as-conductivity", ".tif", rho, NULL), 500);
  assert_refused(import_case("36-flashes-as-soil", ".nc", rho, NULL), "not soil");
  assert_refused(import_case("36-soil-as-conductivity", ".tif", ng, all), "not lightning");
  assert_refused(import_case("46-palette", ".tif", ng, all), "palette");
}

/* From netCDF's text form, with single quotes for double ones. */
G_GNUC_PRINTF(1, 2)
static const char *
netcdf_of(const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_autofree char *body = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  output_of("ncgen", "-k", "nc4", "-o", scratch("a.nc"),
            write_file("a.cdl", keep(g_strdup_printf("netcdf a { %s }", body))), NULL);
  return scratch("a.nc");
}

/* The route lies in the middle one of three columns, and in the southern one of two rows. */
#define SIZES "dimensions: lat=2; lon=3; "
#define AXES                                                                                       \
  "variables: float lat(lat); lat:units='degrees_north'; float lon(lon); "                         \
  "lon:units='degrees_east'; "
#define PLACES "data: lat=5,6; lon=9.5,10.5,11.5; "
#define NG "ng:units='km-2 yr-1'; "

static void
test_axes(void)
{
  static const char *const sevens[] = {
      SIZES AXES "float ng(lat,lon);" NG PLACES "ng=1,7,1,1,1,1;",
      SIZES AXES "float ng(lon,lat);" NG PLACES "ng=1,1,7,1,1,1;",
      SIZES AXES "float ng(lat,lon);" NG "data: lat=6,5; lon=12.5,11.5,10.5; ng=1,1,1,1,1,7;",
      SIZES AXES "float ng(lat,lon);" NG "data: lat=5,6; lon=350,10,30; ng=1,7,1,1,1,1;",
      SIZES AXES "float ng(lat,lon);" NG "data: lat=5,6; lon=-350.5,-349.5,-348.5; ng=1,7,1,1,1,1;",
      /* Spread evenly, the route would lie in the first column. */
      SIZES AXES "float ng(lat,lon);" NG "data: lat=5,6; lon=10,11,14; ng=1,7,1,1,1,1;",
      SIZES "t=1; z=1;" AXES "float ng(t,lon,z,lat);" NG PLACES "ng=1,1,7,1,1,1;",
      SIZES AXES "short ng(lon,lat); ng:scale_factor=0.5; ng:add_offset=2.;" NG PLACES
                 "ng=1,1,10,1,1,1;",
      SIZES AXES "byte ng(lat,lon); ng:_Unsigned='true'; ng:scale_factor=0.035;" NG PLACES
                 "ng=1,-56,1,1,1,1;",
      SIZES AXES "float ng(lat,lon); ng:_FillValue=-9.f; ng:missing_value=-0.1;" NG PLACES
                 "ng=_,7,-0.1,1,1,1;",
      "dimensions: i=3; j=2; variables: float Longitude(i); float Latitude(j); float ng(i,j);" NG
      "data: Latitude=5,6; Longitude=9.5,10.5,11.5; ng=1,1,7,1,1,1;",
      "dimensions: x=3; y=2; variables: float x(x); float y(y); float ng(x,y);" NG
      "data: y=5,6; x=9.5,10.5,11.5; ng=1,1,7,1,1,1;",
      /* In UTM zone 32 the route is at 677 km E, 564 km N. */
      "dimensions: x=3; y=2; variables: float x(x); x:units='km'; x:standard_name='projection_x_"
      "coordinate'; float y(y); y:units='km'; y:standard_name='projection_y_coordinate'; int crs; "
      "crs:grid_mapping_name='transverse_mercator'; crs:longitude_of_central_meridian=9.; "
      "crs:scale_factor_at_central_meridian=0.9996; crs:false_easting=500.; "
      "crs:latitude_of_projection_origin=0.; float ng(y,x); ng:grid_mapping='crs';" NG
      "data: y=565,575; x=667,677,687; ng=1,7,1,1,1,1;"};

  for (gsize i = 0; i < G_N_ELEMENTS(sevens); i++) {
    g_test_message("File %zu", i);
    assert_density(flashes(netcdf_of("%s", sevens[i])), 7);
  }
  assert_refused(
      flashes(netcdf_of(SIZES AXES "float ng(lat,lon);" NG "data: lat=5,6; lon=10,12,11;")),
      "axis “lon”");
  assert_refused(
      flashes(netcdf_of(SIZES AXES "float ng(lat,lon);" NG "data: lat=5,6; lon=1,2,30;")),
      "has a gap");
  assert_refused(flashes(netcdf_of(SIZES "t=12; z=2;" AXES "float ng(t,z,lat,lon);" NG PLACES)),
                 "more axes");
  /* Its x and y only count the cells. */
  assert_refused(
      flashes(netcdf_of(
          "dimensions: x=3; y=2; variables: float x(x); float y(y); float lat(y,x); "
          "lat:units='degrees_north'; float lon(y,x); lon:units='degrees_east'; float ng(y,x); "
          "ng:coordinates='lon lat';" NG
          "data: y=5,6; x=10,11,12; lat=50,50,50,51,51,51; lon=1,2,3,1,2,3; ng=1,7,1,1,1,1;")),
      "coordinate system");
}

/* @count numbers, from @first by @step. */
static const char *
numbers(int count, double first, double step)
{
  GString *text = g_string_new(NULL);

  for (int i = 0; i < count; i++)
    g_string_append_printf(text, i ? ",%g" : "%g", first + i * step);
  return keep(g_string_free(text, FALSE));
}

static const char *
series_of(int n_steps, const char *time_unit, double step, const char *unit, double value)
{
  return netcdf_of(SIZES "time=%d;" AXES "double time(time); time:units='%s'; float "
                         "density(time,lat,lon); density:units='%s';" PLACES "time=%s; density=%s;",
                   n_steps, time_unit, unit, numbers(n_steps, 0, step),
                   numbers(n_steps * 6, value, 0));
}

static void
test_series(void)
{
  const char *days = "days since 2010-01-01", *a_day = "strokes km-2 d-1";

  /* As NASA's monthly grid is stored. Only July has flashes, and 0 is its value for no data. */
  assert_density(
      flashes(netcdf_of(SIZES "Month=12;" AXES
                              "float hrmc_com_fr(lat,lon,Month); hrmc_com_fr:_FillValue=0.f; float "
                              "other(lat,lon);" PLACES "hrmc_com_fr=%s,0,0,0,0,0,0,0.5,0,0,0,0,0;",
                        numbers(12, 9, 0))),
      0.5 * 31);
  /* As WGLC's daily one is. */
  assert_density(flashes(series_of(5844, days, 1, a_day, 0.01)), 3.6525);
  assert_density(flashes(series_of(365, days, 1, "", 0.01)), 3.6525);
  assert_density(flashes(series_of(24, "hours since 2010-01-01", 730.5, "km-2 month-1", 2)), 24);
  assert_density(flashes(series_of(5, days, 365, "km-2 yr-1", 2)), 2);
  assert_density(flashes(series_of(4, days, 91, a_day, 0.01)), 3.6525);
  assert_contains(flashes(series_of(18, days, 30.4, a_day, 0.01)).out, "first 12 of");
  assert_contains(flashes(series_of(500, days, 1, a_day, 0.01)).out, "first 365 of");
  assert_refused(flashes(series_of(12, days, 1, a_day, 0.01)), "only 12 days");
  assert_refused(flashes(series_of(3, "m", 1, a_day, 0.01)), "3 values for each place");
}

static void
test_nasa_without_coordinates(void)
{
  /* The cell is in row (5.1 + 90) × 2 from the south, and in column (10.6 + 180) × 2. */
  assert_density(
      flashes(netcdf_of(
          "dimensions: a=360; b=720; variables: float HRFC_COM_FR(a,b); data: HRFC_COM_FR=%s,7;",
          numbers(190 * 720 + 381, 1, 0))),
      7);
}

static void
test_variables(void)
{
  const char *two = netcdf_of(SIZES AXES "float ng(lat,lon);" NG "float rho(lat,lon);" PLACES
                                         "ng=1,7,1,1,1,1; rho=1,300,1,1,1,1;");

  assert_refused(flashes(two), "ng, rho");
  assert_refused(flashes(two, "--variable", "flashes"), "no variable “flashes”");
  assert_density(flashes(two, "--variable", "NG"), 7);
  assert_soil(soil(two, "--variable", "rho"), 300);
  assert_soil(flashes(two, "--variable=ng", "--soil-resistivity", two, "--soil-variable=rho"), 300);
  assert_refused(flashes(two, "--variable=ng", "--soil-resistivity", two), "--soil-variable");
  assert_refused(flashes(netcdf_of(SIZES AXES "float ng(lat,lon);" NG PLACES), "--variable=rho"),
                 "only “ng”");
  assert_refused(flashes(grid_file("a", 20, "7"), "--variable=ng"), "no variable “ng”");
  assert_refused(run("import", write_file("a.csv", "length_m\n5\n"), "-o",
                     scratch("out.strikeline"), "--variable=ng"),
                 "--variable");
}

static const char *
stating(const char *unit, const char *description)
{
  return netcdf_of(SIZES AXES "float v(lat,lon); v:units='%s'; v:long_name='%s';" PLACES
                              "v=2,2,2,2,2,2;",
                   unit, description);
}

static void
test_units_are_asked_for(void)
{
  assert_refused(flashes(stating("flashes per cell", ""), "--per=year"), "--flash-unit");
  assert_density(flashes(scratch("a.nc"), "--flash-unit=flashes/100 km2/day"), 7.305);
  assert_contains(contents_of(scratch("out.strikeline")), "\"unit\": \"flashes/100 km2/day\"");
  assert_refused(flashes(stating("flashes/mi2", "")), "--per");
  assert_density(flashes(scratch("a.nc"), "--per=month"), 24 / 2.589988);
  assert_refused(flashes(stating("km-2 d-1", ""), "--per=year"), "does not agree");
  assert_refused(flashes(stating("", "Flashes per square mile")), "description");
  assert_refused(flashes(stating("", "Thunderstorm days")), "description");
  assert_refused(flashes(stating("", "Flashes per km2 per day")), "--per");
  assert_density(flashes(stating("", "Flash density (flashes/km2/10 yr)")), 0.2);
  assert_density(flashes(stating("", "Flash density (v2), mean of 20 years")), 2);
  assert_density(flashes(stating("unknown", "Flashes per km2 and year")), 2);

  assert_refused(soil(stating("m", "")), "--soil-unit");
  assert_refused(soil(stating("", "Ground conductivity")), "--soil-unit");
  assert_soil(soil(scratch("a.nc"), "--soil-unit=mS/m"), 500);
  assert_refused(soil(stating("ohm m", "log10 of the resistivity")), "description");
  assert_refused(soil(stating("", "Lightning density")), "not soil");
  assert_soil(soil(stating("", "Soil resistivity for lightning protection")), 2);
  assert_soil(soil(stating("ohm m", "From conductivity surveys and well logs")), 2);
  assert_soil(soil(stating("", "Ground conductivity [mS/m]")), 500);
}

/* A GeoTIFF that holds 40 under the route, with @side in its side file. */
static const char *
with_side_file(const char *side)
{
  g_unlink(scratch("a.tif"));
  output_of("gdal_create", "-q", "-outsize", "2", "2", "-burn", "40", "-a_srs", "EPSG:4326",
            "-a_ullr", "10", "6", "12", "4", scratch("a.tif"), NULL);
  write_file("a.tif.aux.xml", side);
  return scratch("a.tif");
}

#define BAND(inner) "<PAMDataset><PAMRasterBand band='1'>" inner "</PAMRasterBand></PAMDataset>"

static void
test_side_files(void)
{
  assert_soil(soil(with_side_file(BAND("<Offset>5</Offset><Scale>10</Scale>"))), 405);
  assert_soil(soil(with_side_file(BAND("<UnitType>mS/m</UnitType>"))), 25);
  assert_soil(soil(with_side_file(BAND("<Metadata><MDI key='units'>ohm cm</MDI></Metadata>"))),
              0.4);
  assert_soil(soil(with_side_file(BAND("<Metadata><MDI key='STATISTICS_MEAN'>4</MDI></Metadata>"))),
              40);
  assert_contains(soil(with_side_file(BAND("<NoDataValue>4.0E+01</NoDataValue>"))).out, "no data");
  assert_contains(
      soil(with_side_file(
               "<PAMDataset><GeoTransform>50, 1, 0, 6, 0, -1</GeoTransform></PAMDataset>"))
          .out,
      "no data");
  assert_refused(soil(with_side_file(BAND("<Scale>0,1</Scale>"))), ".aux.xml");
  assert_refused(soil(with_side_file("<PAMDataset><PAMRasterBand band='1'><Scale>0.1")),
                 ".aux.xml");
  assert_refused(soil(with_side_file("<PAMDataset><GCPList/></PAMDataset>")), "GCPList");
  assert_refused(
      soil(with_side_file(BAND("<CategoryNames><Category>clay</Category></CategoryNames>"))),
      "classes");

  /* As GDAL itself writes one, with the system and the place of a file that has room for neither.
   */
  output_of("gdalwarp", "-q", "-t_srs", "EPSG:32632", with_side_file(""), scratch("utm.tif"), NULL);
  output_of("gdal_translate", "-q", "-co", "PROFILE=BASELINE", "-a_scale", "2", scratch("utm.tif"),
            scratch("b.tif"), NULL);
  assert_soil(soil(scratch("b.tif")), 80);
}

/* Overwrites the first @old in a file with @replacement, which is as long. */
static void
patch(const char *path, const char *old, const char *replacement, gsize length)
{
  g_autofree char *bytes = NULL;
  gsize size = 0;

  g_assert_true(g_file_get_contents(path, &bytes, &size, NULL));

  char *found = memmem(bytes, size, old, length);
  g_assert_nonnull(found);
  memcpy(found, replacement, length);
  g_assert_true(g_file_set_contents(path, bytes, (gssize)size, NULL));
}

static void
test_warnings(void)
{
  const char *path = scratch("b.tif");

  /* GDAL opens it without its scale. */
  output_of("gdal_translate", "-q", "-a_scale", "10", with_side_file(""), path, NULL);
  assert_soil(soil(path), 400);
  patch(path, "</Item>", "</Itxm>", 7);
  assert_refused(soil(path), "GDAL warns");

  /* The tag for the format of samples, 339, becomes 65000, which is out of order. */
  patch(with_side_file(""), "\x53\x01\x03\x00", "\xe8\xfd\x03\x00", 4);
  assert_contains(soil(scratch("a.tif")).out, "GDAL warns");
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/raster-files/cases", test_cases);
  g_test_add_func("/raster-files/axes", test_axes);
  g_test_add_func("/raster-files/series", test_series);
  g_test_add_func("/raster-files/nasa-without-coordinates", test_nasa_without_coordinates);
  g_test_add_func("/raster-files/variables", test_variables);
  g_test_add_func("/raster-files/units-are-asked-for", test_units_are_asked_for);
  g_test_add_func("/raster-files/side-files", test_side_files);
  g_test_add_func("/raster-files/warnings", test_warnings);
  return g_test_run();
}
