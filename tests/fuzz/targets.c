#include "fuzz/targets.h"

#include "document/clipping.h"
#include "document/format.h"
#include "formats/price-list.h"
#include "formats/read/archive.h"
#include "formats/read/formats.h"
#include "formats/read/table.h"
#include "formats/read/workbook.h"
#include "fuzz/follow.h"
#include "map/locate.h"
#include "model/coordinates.h"
#include "model/number.h"
#include "support/support.h"

#include <glib/gstdio.h>

static SlProject *
project_of(const char *json)
{
  g_autofree char *text = g_strdelimit(g_strdup(json), "'", '"');
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
  g_autoptr(GError) error = NULL;
  SlProject *project = sl_project_parse(bytes, "base", NULL, &error);

  g_assert_no_error(error);
  return project;
}

static SlProject *
stormy_project(void)
{
  return project_of("{'strikeline':1,'region':{'thunderstorm_days':50},"
                    "'alternatives':[{'nodes':[{'id':'n1'}]}]}");
}

/* A line with a house, which needs protection and lies across the seeds' grids. */
static SlProject *
placed_project(void)
{
  return project_of("{'strikeline':1,'region':{'thunderstorm_days':50},"
                    "'cables':[{'id':'c'}],'alternatives':[{'nodes':["
                    "{'id':'a','position':[10.1,45.1]},"
                    "{'id':'b','position':[10.9,45.8]," HOUSE(
                        "customer", "") "}],'sections':["
                                        "{'id':'s','from':'a','to':'b'," AERIAL(1000, "c") "}]}]}");
}

/* As an entry or the clipboard gives it. */
static char *
as_text(GBytes *input)
{
  return g_bytes_get_size(input)
             ? g_utf8_make_valid(g_bytes_get_data(input, NULL), (gssize)g_bytes_get_size(input))
             : g_strdup("");
}

static gboolean
run_project(GBytes *input)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(SlProject) project = sl_project_parse(input, "input", warnings, &error);

  if (project)
    follow_project(project);
  return check_outcome(project != NULL, error);
}

typedef gboolean (*Reader)(SlCollector *collector, GBytes *input, GError **error);

static gboolean
read_and_import(Reader read, GBytes *input)
{
  g_autoptr(SlFeatureSet) set = sl_feature_set_new("input", NULL);
  g_autoptr(GError) error = NULL;
  g_auto(SlCollector) collector;

  sl_collector_init(&collector, set, NULL);

  const gboolean is_imported = read(&collector, input, &error) && follow_features(set, &error);
  return check_outcome(is_imported, error);
}

static gboolean
run_table(GBytes *input)
{
  return read_and_import(sl_table_parse, input);
}

/* A changed byte would spoil a zip's checksum, so the input stands for an archive as plain text:
 * each member is its name on one row and then its content, and a form feed parts the members. */
static char *
lend_text(GBytes *bytes, const char *suffix)
{
  return g_strndup(g_bytes_get_size(bytes) ? g_bytes_get_data(bytes, NULL) : "",
                   g_bytes_get_size(bytes));
}

static void
take_nothing_back(const char *path)
{
}

static void
clear_member(SlZipMember *member)
{
  g_free(member->name);
}

/* A member's content follows the end of its name, in the same block. */
static GArray *
list_members(const char *text)
{
  g_auto(GStrv) parts = g_strsplit(text, "\f", -1);
  GArray *members = g_array_new(FALSE, FALSE, sizeof(SlZipMember));

  g_array_set_clear_func(members, (GDestroyNotify)clear_member);
  for (char **part = parts; *part; part++) {
    char *name = g_strconcat(*part, "\n", NULL), *end = strchr(name, '\n');
    *end = '\0';
    g_array_append_vals(members, &(SlZipMember){name, strlen(end + 1)}, 1);
  }
  return members;
}

static GBytes *
unzip_member(const char *text, const SlZipMember *member)
{
  return g_bytes_new(member->name + strlen(member->name) + 1, member->size);
}

static SlMapsStatus
read_no_map(const SlMapSource *source, SlMapSink *sink, char **detail)
{
  return SL_MAPS_DAMAGED;
}

static const SlMaps text_archives = {.read = read_no_map,
                                     .lend = lend_text,
                                     .take_back = take_nothing_back,
                                     .list_zip = list_members,
                                     .unzip = unzip_member};

/* As in sl_feature_set_read(), whose files would take most of the time. */
static gboolean
read_xml(SlCollector *collector, GBytes *input, GError **error)
{
  g_autofree char *text = lend_text(input, NULL);
  g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(SlKmlLink));
  g_autoptr(SlArchive) archive =
      strchr(text, '\f') ? sl_archive_open(collector, &text_archives, input, NULL) : NULL;

  collector->set->has_plain_numbers = TRUE;
  if (archive)
    return sl_read_archive(archive, strlen(text) % 2, error);
  if (strstr(text, "<gpx"))
    return sl_read_gpx(collector, input, error);
  if (strstr(text, "gml"))
    return sl_check_gml(collector, input, error) &&
           sl_read_with_gdal(collector, sl_maps(NULL), &(SlMapSource){SL_FILE_GML, input}, error);
  return sl_read_kml(collector, input, SL_NO_LAYER, links, error);
}

static gboolean
run_xml(GBytes *input)
{
  return read_and_import(read_xml, input);
}

static gboolean
read_xlsx(SlCollector *grid, GBytes *input, GError **error)
{
  g_autoptr(SlArchive) archive = sl_archive_open(grid, &text_archives, input, error);
  return archive && sl_read_xlsx(grid, archive, error);
}

static gboolean
read_workbook(Reader read, SlCollector *collector, GBytes *input, GError **error)
{
  g_autoptr(SlFeatureSet) cells = sl_feature_set_new("input", NULL);
  g_auto(SlCollector) grid;

  sl_collector_init(&grid, cells, NULL);
  collector->set->has_plain_numbers = cells->is_table = TRUE;
  return read(&grid, input, error) && sl_table_read(collector, cells, error);
}

static gboolean
read_whole_xlsx(SlCollector *collector, GBytes *input, GError **error)
{
  return read_workbook(read_xlsx, collector, input, error);
}

static gboolean
read_whole_ods(SlCollector *collector, GBytes *input, GError **error)
{
  return read_workbook(sl_read_ods, collector, input, error);
}

static gboolean
run_xlsx(GBytes *input)
{
  return read_and_import(read_whole_xlsx, input);
}

static gboolean
run_ods(GBytes *input)
{
  return read_and_import(read_whole_ods, input);
}

static gboolean
read_json(SlCollector *collector, GBytes *input, GError **error)
{
  collector->set->has_plain_numbers = TRUE;
  return sl_read_json(collector, sl_maps(NULL), input, error);
}

/* GeoJSON, Esri JSON and the Open Fibre Data Standard's share a reader, and differ in their seeds.
 */
static gboolean
run_json(GBytes *input)
{
  return read_and_import(read_json, input);
}

static gboolean
read_drawing(SlCollector *collector, GBytes *input, GError **error)
{
  collector->set->has_plain_numbers = TRUE;
  collector->set->crs = g_strdup("local");
  return sl_check_mif(input, "input", error) && sl_read_dxf(collector, sl_maps(NULL), input, error);
}

static gboolean
run_drawing(GBytes *input)
{
  return g_bytes_get_size(input) > 0 && read_and_import(read_drawing, input);
}

static gboolean
run_position(GBytes *input)
{
  g_autofree char *text = as_text(input);
  g_autoptr(GError) error = NULL;
  SlPosition position, again;
  const gboolean is_read = sl_position_parse(text, &position, &error);

  if (!check_outcome(is_read, error))
    return FALSE;

  g_autofree char *written = sl_position_text(position);
  g_assert_true(sl_position_parse(written, &again, NULL));
  g_assert_cmpfloat_with_epsilon(again.latitude, position.latitude, 1e-5);
  g_assert_cmpfloat_with_epsilon(again.longitude, position.longitude, 1e-5);
  return TRUE;
}

static gboolean
run_number(GBytes *input)
{
  g_autofree char *text = as_text(input);
  g_autoptr(GError) error = NULL;
  double readings[2], again[2];

  const gboolean is_read = sl_number_parse(text, "m", readings, &error);

  if (!check_outcome(is_read, error))
    return FALSE;
  g_assert_true(isfinite(readings[0]));
  /* With its point taken for a thousands mark, the largest of numbers would overflow. */
  if (fabs(readings[0]) < 1e300) {
    g_assert_true(sl_number_parse(sl_number_exact(readings[0]).text, "m", again, NULL));
    g_assert_cmpfloat(again[0], ==, readings[0]);
  }
  g_assert_true(g_utf8_validate(sl_number_result(readings[0]).text, -1, NULL));
  g_assert_true(g_utf8_validate(sl_number_amount(readings[0]).text, -1, NULL));

  g_autofree char *table =
      g_strdup_printf("length_m,installation\n%s,aerial\n", sl_number_exact(readings[0]).text);
  g_autoptr(GBytes) bytes = g_bytes_new_static(table, strlen(table));
  run_table(bytes);
  return TRUE;
}

static gboolean
run_clipboard(GBytes *input)
{
  g_autofree char *text = as_text(input);
  g_autoptr(SlDocument) document = sl_document_new(stormy_project());
  const SlAlternative *alternative = sl_document_project(document)->alternatives->pdata[0];
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) added = sl_clipping_paste(
      document, alternative, strlen(text) % 2 ? alternative->nodes->pdata[0] : NULL, text, &error);

  if (added)
    follow_project(sl_document_project(document));
  return check_outcome(added != NULL, error);
}

static gboolean
run_prices(GBytes *input)
{
  g_autoptr(SlDocument) document = sl_document_new(placed_project());
  g_autoptr(SlFeatureSet) table = sl_feature_set_new("input", NULL);
  g_autoptr(GError) error = NULL;
  g_auto(SlCollector) collector;
  guint n_taken = 0;

  sl_collector_init(&collector, table, NULL);

  const gboolean is_read = sl_table_parse(&collector, input, &error) &&
                           sl_edit_take_prices(document, table, &n_taken, &error);
  if (is_read)
    follow_project(sl_document_project(document));
  return check_outcome(is_read, error);
}

static void
write_input(const char *path, GBytes *input)
{
  /* GLib 2.74 would leave the tail of a longer file in place. */
  g_unlink(path);
  g_assert_true(g_file_set_contents_full(path, g_bytes_get_data(input, NULL),
                                         (gssize)g_bytes_get_size(input), G_FILE_SET_CONTENTS_NONE,
                                         0600, NULL));
}

static gboolean
run_grid(GBytes *input)
{
  g_autofree char *path = passing_file("grid.asc");
  g_autoptr(SlDocument) document = sl_document_new(placed_project());
  g_autoptr(SlRecord) settings = sl_record_new(SL_KIND_RASTER);
  g_autoptr(GError) error = NULL;
  const SlField *missing = NULL;
  SlLocated located;

  write_input(path, input);
  SL_SET((SlRaster *)settings, file, SL_VALUE_TEXT(path));
  SL_SET((SlRaster *)settings, period, SL_VALUE_CHOICE(SL_PER_YEAR));
  SL_SET((SlRaster *)settings, ground_share, SL_VALUE_NUMBER(1));

  g_autoptr(SlValueGrid) grid =
      sl_value_grid_open(path, SL_FLASH_DENSITY, (SlRaster *)settings, &missing, &error);
  const gboolean is_located =
      grid && sl_edit_locate(document, grid, SL_FLASH_DENSITY,
                             (SlRaster *)g_steal_pointer(&settings), TRUE, &located, &error);
  if (is_located)
    follow_project(sl_document_project(document));
  return check_outcome(is_located, error);
}

static gboolean
run_unit(GBytes *input)
{
  g_autofree char *text = as_text(input);
  const SlUnit unit = sl_unit_parse(text);

  g_assert_true(unit.kind == SL_UNIT_UNKNOWN || (isfinite(unit.factor) && unit.factor > 0));
  return unit.kind != SL_UNIT_UNKNOWN;
}

/* A side file for a small grid. */
static gboolean
run_side_file(GBytes *input)
{
  static const char grid[] = "ncols 2\nnrows 1\nxllcorner -1\nyllcorner -1\ncellsize 2\n4 8\n";
  g_autofree char *path = passing_file("grid.asc.aux.xml");
  g_autoptr(GBytes) cells = g_bytes_new_static(grid, strlen(grid));

  write_input(path, input);

  const gboolean is_located = run_grid(cells);
  g_assert_cmpint(g_unlink(path), ==, 0);
  return is_located;
}

const FuzzTarget fuzz_targets[] = {{"project", run_project, .reads_projects = TRUE},
                                   {"clipboard", run_clipboard, .reads_projects = TRUE},
                                   {"table", run_table},
                                   {"xml", run_xml},
                                   {"geojson", run_json},
                                   {"open-fibre", run_json},
                                   {"drawing", run_drawing},
                                   {"xlsx", run_xlsx},
                                   {"ods", run_ods},
                                   {"number", run_number},
                                   {"position", run_position},
                                   {"prices", run_prices},
                                   {"grid", run_grid},
                                   {"side-file", run_side_file},
                                   {"unit", run_unit}};
