/* KML and GeoJSON are written here, since GDAL's writers let text that looks like CDATA or JSON
 * through as such. */
#include "formats/export/export.h"

#include "document/csv-writer.h"
#include "document/json-writer.h"
#include "document/storage.h"
#include "draw/fonts.h"
#include "draw/overview.h"
#include "draw/plan-view.h"
#include "formats/export/plain-ids.h"
#include "formats/export/sheets.h"
#include "model/describe.h"
#include "model/error.h"
#include "model/i18n.h"
#include "model/number.h"
#include "model/path.h"

#include <glib/gstdio.h>

static void
write_csv(GString *out, const SlSheet *sheet)
{
  g_string_append(out, "\xEF\xBB\xBF"); /* without it, Excel takes UTF-8 for a Windows code page */
  for (guint i = 0; i < sheet->headings->len; i++)
    sl_csv_text(out, sheet->headings->pdata[i]);
  sl_csv_end_row(out);
  for (guint row = 0; row < sheet->paths->len; row++) {
    for (guint i = 0; i < sheet->headings->len; i++)
      sl_csv_text(out, sl_sheet_cell(sheet, row, i));
    sl_csv_end_row(out);
  }
}

/* XML cannot hold most control characters, however they are escaped. */
static void
append_xml(GString *out, const char *before, const char *text, const char *after)
{
  g_autofree char *line = sl_text_one_line(text), *escaped = g_markup_escape_text(line, -1);

  g_string_append_printf(out, "%s%s%s", before, escaped, after);
}

static void
write_placemark(GString *out, const SlSheet *sheet, guint row, const guint8 *grades)
{
  const GArray *path = sheet->paths->pdata[row];

  g_string_append(out, "<Placemark>\n");
  for (guint i = 0; i < sheet->headings->len; i++)
    if (g_str_equal(sheet->headings->pdata[i], "name") && sl_sheet_cell(sheet, row, i))
      append_xml(out, " <name>", sl_sheet_cell(sheet, row, i), "</name>\n");
  if (grades)
    g_string_append_printf(out, " <styleUrl>#grade%u</styleUrl>\n", grades[row]);
  g_string_append(out, " <ExtendedData>\n");
  for (guint i = 0; i < sheet->headings->len; i++) {
    if (!sl_sheet_cell(sheet, row, i) || g_str_equal(sheet->headings->pdata[i], "name"))
      continue;
    append_xml(out, "  <Data name=\"", sheet->headings->pdata[i], "\">");
    append_xml(out, "<value>", sl_sheet_cell(sheet, row, i), "</value></Data>\n");
  }
  g_string_append(out, " </ExtendedData>\n");
  if (path) {
    g_string_append(out, path->len == 1 ? " <Point><coordinates>"
                                        : " <LineString><tessellate>1</tessellate><coordinates>");
    for (guint i = 0; i < path->len; i++)
      g_string_append_printf(out, "%s%s,%s", i ? " " : "",
                             sl_number_exact(g_array_index(path, SlPosition, i).longitude).text,
                             sl_number_exact(g_array_index(path, SlPosition, i).latitude).text);
    g_string_append(out,
                    path->len == 1 ? "</coordinates></Point>\n" : "</coordinates></LineString>\n");
  }
  g_string_append(out, "</Placemark>\n");
}

static void
write_kml(GString *out, const SlSheets *sheets, const SlAlternative *alternative)
{
  g_autofree char *shown = sl_describe_name(NULL, &alternative->record),
                  *name = sl_text_without_isolation(shown);

  append_xml(out,
             "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<kml "
             "xmlns=\"http://www.opengis.net/kml/2.2\">\n<Document>\n<name>",
             name, "</name>\n");
  if (sheets->graded_type) {
    g_autofree char *legend = g_strdup_printf(
        _("The darker and wider a line, the more each km of it adds to this criterion of %s: %s."),
        sheets->graded_method->name, _(sheets->graded_type->label));
    append_xml(out, "<description>", legend, "</description>\n");
  }
  for (guint grade = 0; grade < SL_N_GRADES; grade++) {
    const guint32 rgb = sl_grade_rgb(grade, FALSE);
    g_string_append_printf(out,
                           "<Style "
                           "id=\"grade%u\"><LineStyle><color>ff%02x%02x%02x</color><width>%u</"
                           "width></LineStyle></Style>\n",
                           grade, rgb & 0xff, rgb >> 8 & 0xff, rgb >> 16, grade + 2);
  }
  for (int i = SL_SHEET_SECTIONS; i <= SL_SHEET_NODES; i++) {
    append_xml(out, "<Folder>\n<name>", sheets->sheets[i].name, "</name>\n");
    for (guint row = 0; row < sheets->sheets[i].paths->len; row++)
      write_placemark(out, &sheets->sheets[i], row, i == SL_SHEET_SECTIONS ? sheets->grades : NULL);
    g_string_append(out, "</Folder>\n");
  }
  g_string_append(out, "</Document>\n</kml>\n");
}

static void
write_geometry(SlJsonWriter *json, const GArray *path)
{
  if (!path) {
    sl_json_string(json, NULL);
    return;
  }
  sl_json_open(json, '{');
  sl_json_string(sl_json_key(json, "type"), path->len == 1 ? "Point" : "LineString");
  sl_json_key(json, "coordinates");
  if (path->len > 1)
    sl_json_open(json, '[');
  for (guint i = 0; i < path->len; i++) {
    sl_json_open(json, '[');
    sl_json_number(json, g_array_index(path, SlPosition, i).longitude);
    sl_json_number(json, g_array_index(path, SlPosition, i).latitude);
    sl_json_close(json, ']');
  }
  if (path->len > 1)
    sl_json_close(json, ']');
  sl_json_close(json, '}');
}

static void
write_geojson(GString *out, const SlSheets *sheets)
{
  SlJsonWriter *json = &SL_JSON_WRITER(out, FALSE);

  sl_json_open(json, '{');
  sl_json_string(sl_json_key(json, "type"), "FeatureCollection");
  sl_json_open(sl_json_key(json, "features"), '[');
  for (const SlSheet *sheet = sheets->sheets; sheet <= &sheets->sheets[SL_SHEET_NODES]; sheet++) {
    for (guint row = 0; row < sheet->paths->len; row++) {
      sl_json_open(json, '{');
      sl_json_string(sl_json_key(json, "type"), "Feature");
      sl_json_open(sl_json_key(json, "properties"), '{');
      for (guint i = 0; i < sheet->headings->len; i++)
        if (sl_sheet_cell(sheet, row, i))
          (sheet->are_numbers->data[i] ? sl_json_raw : sl_json_string)(
              sl_json_key(json, sheet->headings->pdata[i]), sl_sheet_cell(sheet, row, i));
      sl_json_close(json, '}');
      write_geometry(sl_json_key(json, "geometry"), sheet->paths->pdata[row]);
      sl_json_close(json, '}');
    }
  }
  sl_json_close(json, ']');
  sl_json_close(json, '}');
  g_string_append_c(out, '\n');
}

static gboolean
check_exportable(const SlAlternative *alternative, SlFileFormat format, GError **error)
{
  const gboolean is_map = format >= SL_FILE_KML && format <= SL_FILE_GEOPACKAGE;

  if (!is_map && format != SL_FILE_TABLE && format != SL_FILE_XLSX && format != SL_FILE_SVG &&
      format != SL_FILE_PNG)
    g_set_error_literal(error, SL_ERROR, SL_ERROR_INVALID,
                        _("its name does not end in a format that can be exported: kml, kmz, "
                          "geojson, gpkg, csv, xlsx, svg or png"));
  else if (alternative->sections->len == 0)
    g_set_error_literal(error, SL_ERROR, SL_ERROR_INVALID,
                        _("this alternative has no line to export"));
  else if (is_map && !sl_alternative_has_coordinates(alternative))
    g_set_error_literal(error, SL_ERROR, SL_ERROR_INVALID,
                        _("a map format needs coordinates, and this route has none. Export csv, "
                          "xlsx, svg or png instead"));
  else
    return TRUE;
  return FALSE;
}

static void
tell_what_is_left_out(const SlSheets *sheets, const SlAlternative *alternative, SlFileFormat format,
                      SlGuard *guard)
{
  const guint n = sheets->sheets[SL_SHEET_SECTIONS].n_paths_left_out;
  gboolean has_furnished_node = FALSE;

  for (guint i = 0; format == SL_FILE_TABLE && i < alternative->nodes->len; i++)
    has_furnished_node |= ((const SlNode *)alternative->nodes->pdata[i])->structure ||
                          ((const SlNode *)alternative->nodes->pdata[i])->spd;
  if (has_furnished_node)
    g_ptr_array_add(
        guard->notes,
        g_strdup(_("CSV holds only the sections. For the structures and SPDs too, export xlsx.")));
  if (n > 0)
    g_ptr_array_add(
        guard->warnings,
        g_strdup_printf(ngettext("The path of %u section is too long for a spreadsheet’s cell, and "
                                 "is left out. A GeoPackage holds it.",
                                 "The paths of %u sections are too long for a spreadsheet’s cells, "
                                 "and are left out. A GeoPackage holds them.",
                                 n),
                        n));
  if (sheets->n_texts_left_out > 0)
    g_ptr_array_add(
        guard->warnings,
        g_strdup_printf(ngettext("%u name or list is too long for a spreadsheet’s cell, and is "
                                 "left out. A CSV file or a GeoPackage holds it.",
                                 "%u names or lists are too long for a spreadsheet’s cells, and "
                                 "are left out. A CSV file or a GeoPackage holds them.",
                                 sheets->n_texts_left_out),
                        sheets->n_texts_left_out));
}

static GBytes *
write_sheets(const SlAssessment *assessment, SlFileFormat format, SlGuard *guard, GError **error)
{
  const gboolean is_text =
      format == SL_FILE_TABLE || format == SL_FILE_KML || format == SL_FILE_GEOJSON;
  const SlMaps *maps = is_text ? NULL : sl_maps(error);
  if (!is_text && !maps)
    return NULL;

  g_autoptr(SlSheets) sheets = sl_sheets_new(assessment, format);
  GString *out = g_string_new(NULL);
  if (guard)
    tell_what_is_left_out(sheets, sl_network_alternative(assessment->network), format, guard);
  if (format == SL_FILE_TABLE)
    write_csv(out, &sheets->sheets[SL_SHEET_SECTIONS]);
  else if (format == SL_FILE_GEOJSON)
    write_geojson(out, sheets);
  else if (format == SL_FILE_KML || format == SL_FILE_KMZ)
    write_kml(out, sheets, sl_network_alternative(assessment->network));

  g_autoptr(GBytes) text = g_string_free_to_bytes(out);
  g_autofree char *detail = NULL;
  if (is_text)
    return g_steal_pointer(&text);

  GBytes *bytes =
      format == SL_FILE_KMZ
          ? maps->zip("doc.kml", text)
          : maps->write(format, sheets->sheets,
                        format == SL_FILE_XLSX ? SL_N_SHEETS : SL_SHEET_PROJECT, &detail);
  if (!bytes)
    g_set_error(error, SL_ERROR, SL_ERROR_OUTPUT, _("it cannot be made: %s"),
                detail ? detail : "GDAL");
  return bytes;
}

static gboolean
is_database(const char *path)
{
  static const char mark[] = "SQLite format 3";
  char start[sizeof mark] = {0};
  FILE *file = g_file_test(path, G_FILE_TEST_IS_REGULAR) ? g_fopen(path, "rbe") : NULL;
  const gboolean is_read = file && fread(start, sizeof start, 1, file) == 1;

  if (file)
    (void)fclose(file);
  return is_read && memcmp(start, mark, sizeof mark) == 0;
}

/* It is changed through SQLite, which minds the other programs that have it open. */
static gboolean
update_geopackage(const SlAssessment *assessment, const char *path, SlGuard *guard, GError **error)
{
  const SlMaps *maps = sl_guard_allows(guard, path, NULL, error) ? sl_maps(error) : NULL;
  g_autoptr(SlSheets) sheets = maps ? sl_sheets_new(assessment, SL_FILE_GEOPACKAGE) : NULL;
  g_autofree char *whole = g_canonicalize_filename(path, NULL),
                  *name = g_filename_display_name(path), *detail = NULL;

  if (!maps || maps->update(whole, sheets->sheets, SL_SHEET_PROJECT, &detail))
    return maps != NULL;
  g_set_error(error, SL_ERROR, SL_ERROR_OUTPUT, _("%s: cannot be written: %s"), name,
              detail ? detail : "GDAL");
  return FALSE;
}

static gboolean
replace_file(const char *path, GBytes *bytes, SlGuard *guard, GError **error)
{
  g_autofree char *name = g_filename_display_name(path);

  if (!bytes)
    g_prefix_error(error, "%s: ", name);
  return bytes && sl_file_replace(path, bytes, guard, error);
}

static gboolean
export_picture(const SlAlternative *alternative, SlMethodSet methods, const char *path,
               SlGuard *guard, GError **error)
{
  g_autoptr(SlAssessment) assessment = sl_assess(alternative, methods);
  g_autoptr(SlOverlay) overlay = sl_overlay_of_worst(assessment);
  g_autoptr(GBytes) bytes = sl_route_picture(
      assessment, overlay, sl_file_format(path) == SL_FILE_SVG ? SL_PICTURE_SVG : SL_PICTURE_PNG,
      error);

  if (guard)
    sl_warn_of_missing_glyphs(sl_project_of(&alternative->record), guard->warnings);
  return replace_file(path, bytes, guard, error);
}

static gboolean
export_sheets(const SlAlternative *alternative, SlMethodSet methods, const char *path,
              SlGuard *guard, GError **error)
{
  g_autoptr(SlProject) copy = sl_project_with_only(alternative);
  const guint n_changed = sl_project_make_ids_plain(copy);
  g_autoptr(SlAssessment) assessment = sl_assess(copy->alternatives->pdata[0], methods);

  if (guard && n_changed > 0)
    g_ptr_array_add(
        guard->warnings,
        g_strdup_printf(ngettext("%u id is changed in the export, as other formats would not keep "
                                 "its spaces, its control characters or its length.",
                                 "%u ids are changed in the export, as other formats would not "
                                 "keep their spaces, their control characters or their length.",
                                 n_changed),
                        n_changed));
  if (sl_file_format(path) == SL_FILE_GEOPACKAGE && is_database(path))
    return update_geopackage(assessment, path, guard, error);

  g_autoptr(GBytes) bytes = write_sheets(assessment, sl_file_format(path), guard, error);
  return replace_file(path, bytes, guard, error);
}

gboolean
sl_export(const SlAlternative *alternative, SlMethodSet methods, const char *path, SlGuard *guard,
          GError **error)
{
  g_autofree char *name = g_filename_display_name(path), *lower = g_ascii_strdown(path, -1);
  const SlFileFormat format =
      sl_file_format(path) == SL_FILE_TABLE && !g_str_has_suffix(lower, ".csv")
          ? SL_FILE_UNKNOWN
          : sl_file_format(path);

  if (!check_exportable(alternative, format, error)) {
    g_prefix_error(error, "%s: ", name);
    return FALSE;
  }
  if (format == SL_FILE_SVG || format == SL_FILE_PNG)
    return export_picture(alternative, methods, path, guard, error);
  return export_sheets(alternative, methods, path, guard, error);
}
