/* Opens a route file of any format, within the limits, and has it surveyed. */
#include "document/encoding.h"
#include "document/storage.h"
#include "exchange/survey/dxf.h"
#include "exchange/survey/geojson.h"
#include "exchange/survey/table.h"
#include "exchange/survey/xml.h"
#include "model/error.h"
#include "model/i18n.h"

static gboolean
refuse(const SlSurveyor *surveyor, SlError code, const char *cause, GError **error)
{
  g_set_error(error, SL_ERROR, (int)code, "%s: %s", surveyor->survey->name, cause);
  return FALSE;
}

static gboolean
read_source(SlSurveyor *surveyor, const SlMaps *maps, const SlMapSource *source, GError **error)
{
  char *detail = NULL;
  const SlMapsStatus status = maps->read(source, &surveyor->sink, &detail);

  return sl_surveyor_check(surveyor, status, detail, source->crs, error);
}

static void
note_lost_lines(SlSurvey *survey, guint first_feature, guint n_lines)
{
  for (guint i = first_feature; i < survey->features->len && n_lines > 0; i++)
    n_lines -= sl_survey_feature(survey, i)->shape == SL_SHAPE_LINE;
  if (n_lines > 0)
    g_ptr_array_add(
        survey->notes,
        g_strdup_printf(ngettext("%u line is skipped, being in a place where KML allows none.",
                                 "%u lines are skipped, being in places where KML allows none.",
                                 n_lines),
                        n_lines));
}

static gboolean
read_xml(SlSurveyor *surveyor, const SlMaps *maps, SlFileFormat format, GBytes *bytes,
         GError **error)
{
  SlSurvey *survey = surveyor->survey;
  const SlXml xml = sl_xml_prepare(bytes, format, survey->name, error);
  g_autoptr(GBytes) text = xml.text;
  const guint first_feature = survey->features->len;

  if (!text || !read_source(surveyor, maps, &(SlMapSource){format, text}, error))
    return FALSE;
  if (xml.has_network_links)
    g_ptr_array_add(survey->notes,
                    g_strdup(_("The file has network links, which are not followed.")));
  if (xml.is_encoding_guessed)
    sl_note_guessed_encoding(survey);
  note_lost_lines(survey, first_feature, xml.n_lines);
  return TRUE;
}

static gboolean
read_geojson(SlSurveyor *surveyor, const SlMaps *maps, GBytes *bytes, const char *crs,
             GError **error)
{
  gboolean is_guessed = FALSE;
  g_autoptr(GBytes) text = sl_decode_text(bytes, &is_guessed, error);

  if (!text) {
    g_prefix_error(error, "%s: ", surveyor->survey->name);
    return FALSE;
  }
  if (g_bytes_get_size(text) == 0)
    return refuse(surveyor, SL_ERROR_SYNTAX, _("the file is empty"), error);
  if (is_guessed)
    sl_note_guessed_encoding(surveyor->survey);

  const SlGeojson geojson = sl_geojson_prepare(text);
  g_autoptr(GBytes) right = geojson.text;
  g_autofree char *other_crs = geojson.other_crs;
  const SlMapSource source = {SL_FILE_GEOJSON, right, .crs = crs,
                              .names_other_crs = other_crs != NULL};
  char *detail = NULL;
  const SlMapsStatus status = maps->read(&source, &surveyor->sink, &detail);

  if (status == SL_MAPS_NO_CRS && other_crs)
    return sl_surveyor_check(surveyor, SL_MAPS_UNKNOWN_CRS, detail, other_crs, error);
  return sl_surveyor_check(surveyor, status, detail, crs, error);
}

static GArray *
list_archive(const SlSurveyor *surveyor, const SlMaps *maps, const char *path, GError **error)
{
  g_autoptr(GArray) members = maps->list_zip(path);
  double size = 0;

  for (guint i = 0; members && i < members->len; i++)
    size += (double)g_array_index(members, SlZipMember, i).size;
  if (!members)
    refuse(surveyor, SL_ERROR_SYNTAX, _("it is not a zip archive, or a damaged one"), error);
  else if (size > SL_MAX_UNPACKED_MIB * 1048576.0)
    g_set_error(error, SL_ERROR, SL_ERROR_TOO_LARGE,
                _("%s: unpacked, it is larger than the limit of %d MiB"), surveyor->survey->name,
                SL_MAX_UNPACKED_MIB);
  else
    return g_steal_pointer(&members);
  return NULL;
}

static gboolean
read_archive(SlSurveyor *surveyor, const SlMaps *maps, const char *path, const char *crs,
             GError **error)
{
  g_autoptr(GArray) members = list_archive(surveyor, maps, path, error);
  guint n_read = 0;

  for (guint i = 0; members && i < members->len; i++) {
    const SlZipMember *member = &g_array_index(members, SlZipMember, i);
    const SlFileFormat format = sl_file_format(member->name);
    if (g_str_has_prefix(member->name, "__MACOSX") ||
        (format != SL_FILE_KML && format != SL_FILE_SHAPEFILE))
      continue;

    g_autoptr(GBytes) bytes = format == SL_FILE_KML ? maps->unzip(path, member) : NULL;
    if (format == SL_FILE_KML && !bytes)
      return refuse(surveyor, SL_ERROR_SYNTAX, _("it is not a zip archive, or a damaged one"),
                    error);
    if (!(bytes ? read_xml(surveyor, maps, format, bytes, error)
                : read_source(surveyor, maps, &(SlMapSource){format, NULL, path, member->name, crs},
                              error)))
      return FALSE;
    n_read++;
  }
  return members &&
         (n_read > 0 || refuse(surveyor, SL_ERROR_INVALID,
                               _("the archive holds no KML file and no shapefile"), error));
}

static gboolean
read_workbook(SlSurveyor *surveyor, const SlMaps *maps, const SlMapSource *source, GError **error)
{
  g_autoptr(GArray) members = list_archive(surveyor, maps, source->path, error);
  g_autoptr(SlSurvey) grid = sl_survey_new(surveyor->survey->name);
  g_auto(SlSurveyor) filler;

  sl_surveyor_init(&filler, grid, surveyor->progress);
  grid->is_table = TRUE;
  return members && read_source(&filler, maps, source, error) &&
         sl_table_read(surveyor, grid, source->crs, error);
}

static gboolean
read_zipped(SlSurveyor *surveyor, const SlMaps *maps, SlFileFormat format, GBytes *bytes,
            const char *crs, GError **error)
{
  g_autofree char *path = maps->lend(bytes, format == SL_FILE_XLSX  ? ".xlsx"
                                            : format == SL_FILE_ODS ? ".ods"
                                                                    : ".zip");
  const gboolean is_read =
      format == SL_FILE_XLSX || format == SL_FILE_ODS
          ? read_workbook(surveyor, maps, &(SlMapSource){format, NULL, path, NULL, crs}, error)
          : read_archive(surveyor, maps, path, crs, error);

  maps->take_back(path);
  return is_read;
}

static gboolean
read_file(SlSurveyor *surveyor, const char *path, const char *crs, GError **error)
{
  const SlFileFormat format = sl_file_format(path);
  if (format > SL_FILE_ODS)
    return refuse(surveyor, SL_ERROR_INVALID,
                  _("its name does not end in a format that can be imported: kml, kmz, geojson, "
                    "gpkg, shp, zip, gpx, dxf, csv, tsv, xlsx or ods"),
                  error);

  /* This shows that it is a real file within the limit, before GDAL makes more of its name. */
  g_autoptr(GBytes) bytes = sl_file_read(path, error);
  if (!bytes)
    return FALSE;
  if (g_bytes_get_size(bytes) == 0)
    return refuse(surveyor, SL_ERROR_SYNTAX, _("the file is empty"), error);
  if (format == SL_FILE_TABLE)
    return sl_table_parse(surveyor, bytes, crs, error);

  const SlMaps *maps = sl_maps(error);
  g_autofree char *whole = g_canonicalize_filename(path, NULL);
  const SlMapSource source = {format, NULL, whole, NULL, crs};
  if (!maps) {
    g_prefix_error(error, "%s: ", surveyor->survey->name);
    return FALSE;
  }
  surveyor->survey->has_plain_numbers = TRUE;
  if (format == SL_FILE_KML || format == SL_FILE_GPX)
    return read_xml(surveyor, maps, format, bytes, error);
  if (format == SL_FILE_GEOJSON)
    return read_geojson(surveyor, maps, bytes, crs, error);
  if (format == SL_FILE_DXF && !sl_dxf_check(surveyor->survey, bytes, crs, error))
    return FALSE;
  if (format == SL_FILE_KMZ || format == SL_FILE_ZIP || format == SL_FILE_XLSX ||
      format == SL_FILE_ODS)
    return read_zipped(surveyor, maps, format, bytes, crs, error);
  g_clear_pointer(&bytes, g_bytes_unref);
  return read_source(surveyor, maps, &source, error);
}

static SlSurvey *
survey_new(const char *name, const char *crs)
{
  SlSurvey *survey = sl_survey_new(name);

  survey->is_local = sl_local_unit_m(crs) > 0;
  return survey;
}

SlSurvey *
sl_survey_read(const char *path, const char *crs, SlProgress *progress, GError **error)
{
  g_autofree char *name = g_filename_display_name(path);
  g_autoptr(SlSurvey) survey = survey_new(name, crs);
  g_auto(SlSurveyor) surveyor;

  sl_surveyor_init(&surveyor, survey, progress);
  return read_file(&surveyor, path, crs, error) ? g_steal_pointer(&survey) : NULL;
}

SlSurvey *
sl_survey_parse(GBytes *text, const char *name, const char *crs, GError **error)
{
  g_autoptr(SlSurvey) survey = survey_new(name, crs);
  g_auto(SlSurveyor) surveyor;

  sl_surveyor_init(&surveyor, survey, NULL);
  return sl_table_parse(&surveyor, text, crs, error) ? g_steal_pointer(&survey) : NULL;
}
