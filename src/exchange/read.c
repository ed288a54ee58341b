/* Opens a route file of any format, within the limits, and has it surveyed. */
#include "document/encoding.h"
#include "document/storage.h"
#include "exchange/table.h"
#include "model/error.h"
#include "model/i18n.h"

#include <glib/gstdio.h>

static gboolean
refuse(const SlSurveyor *surveyor, SlError code, const char *cause, GError **error)
{
  g_set_error(error, SL_ERROR, (int)code, "%s: %s", surveyor->survey->name, cause);
  return FALSE;
}

static const char *
find(const char *text, const char *end, const char *wanted)
{
  return memmem(text, (gsize)(end - text), wanted, strlen(wanted));
}

/* As UTF-8 with no declaration of another encoding, and with nothing before its first tag. */
static GBytes *
decode_xml(GBytes *bytes, gboolean *guessed, GError **error)
{
  g_autofree char *head =
      g_strndup(g_bytes_get_data(bytes, NULL), MIN(g_bytes_get_size(bytes), 200));
  g_autoptr(GRegex) declaration =
      g_regex_new("^<\\?xml[^>]*encoding=.((?!utf|iso-8859-1\\b)[\\w-]+)",
                  G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  g_autofree char *charset =
      g_regex_match(declaration, head, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
  gsize length = 0;
  char *converted = charset
                        ? g_convert(g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes),
                                    "UTF-8", charset, NULL, &length, NULL)
                        : NULL;
  g_autoptr(GBytes) text =
      converted ? g_bytes_new_take(converted, length) : sl_decode_text(bytes, guessed, error);
  if (!text)
    return NULL;

  const char *start = g_bytes_get_data(text, &length), *at = start;
  while (at < start + length && g_ascii_isspace(*at))
    at++;

  const char *close = start + length - at > 5 && memcmp(at, "<?xml", 5) == 0
                          ? find(at, start + length, "?>")
                          : NULL;
  at = close ? close + 2 : at;
  return g_bytes_new_from_bytes(text, (gsize)(at - start), length - (gsize)(at - start));
}

/* libkml reads past a slip in a coordinate without a word. */
static gboolean
check_coordinates(const SlSurveyor *surveyor, const char *text, const char *end, GError **error)
{
  for (const char *at = text; (at = find(at, end, "coordinates>"));) {
    const gboolean opens = at > text && at[-1] == '<';
    guint n_commas = 0;
    char last = ',';

    for (at += strlen("coordinates>"); opens && at < end && *at != '<'; at++) {
      n_commas = g_ascii_isspace(at[-1]) && last != ',' && *at != ',' && !g_ascii_isspace(*at)
                     ? 0
                     : n_commas + (*at == ',');
      last = g_ascii_isspace(*at) ? last : *at;
      if (*at && strchr("0123456789+-.,eE \t\r\n&#;x", *at) &&
          (n_commas < 3 || !g_ascii_isdigit(*at)))
        continue;

      guint line = 1;
      for (const char *c = text; c < at; c++)
        line += *c == '\n';
      g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX,
                  _("%s:%u: these coordinates are not numbers in the form longitude,latitude"),
                  surveyor->survey->name, line);
      return FALSE;
    }
  }
  return TRUE;
}

static gboolean
read_text_map(SlSurveyor *surveyor, const SlMaps *maps, SlFileFormat format, GBytes *bytes,
              const char *crs, GError **error)
{
  gboolean is_guessed = FALSE;
  g_autoptr(GBytes) text = format == SL_FILE_GEOJSON ? sl_decode_text(bytes, &is_guessed, error)
                                                     : decode_xml(bytes, &is_guessed, error);
  if (!text) {
    g_prefix_error(error, "%s: ", surveyor->survey->name);
    return FALSE;
  }
  if (g_bytes_get_size(text) == 0)
    return refuse(surveyor, SL_ERROR_SYNTAX, _("the file is empty"), error);

  const char *start = g_bytes_get_data(text, NULL), *end = start + g_bytes_get_size(text);
  if (format != SL_FILE_GEOJSON && find(start, end, "<!ENTITY"))
    return refuse(surveyor, SL_ERROR_INVALID,
                  _("the file declares XML entities, which are not read"), error);
  if (format == SL_FILE_KML && !check_coordinates(surveyor, start, end, error))
    return FALSE;
  if (format == SL_FILE_KML && find(start, end, "<NetworkLink"))
    g_ptr_array_add(surveyor->survey->notes,
                    g_strdup(_("The file has network links, which are not followed.")));
  if (is_guessed)
    sl_note_guessed_encoding(surveyor->survey);

  char *detail = NULL;
  const SlMapsStatus status =
      maps->read(&(SlMapSource){format, text, .crs = crs}, &surveyor->sink, &detail);
  return sl_surveyor_check(surveyor, status, detail, crs, error);
}

static gboolean
read_in_place(SlSurveyor *surveyor, const SlMaps *maps, const SlMapSource *source, GError **error)
{
  char *detail = NULL;
  const SlMapsStatus status = maps->read(source, &surveyor->sink, &detail);

  return sl_surveyor_check(surveyor, status, detail, source->crs, error);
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
    if (!(bytes ? read_text_map(surveyor, maps, format, bytes, crs, error)
                : read_in_place(surveyor, maps,
                                &(SlMapSource){format, NULL, path, member->name, crs}, error)))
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
  return members && read_in_place(&filler, maps, source, error) &&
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
  const gboolean is_text = format == SL_FILE_TABLE || format == SL_FILE_KML ||
                           format == SL_FILE_GEOJSON || format == SL_FILE_GPX;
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
  if (is_text)
    return read_text_map(surveyor, maps, format, bytes, crs, error);
  if (format == SL_FILE_KMZ || format == SL_FILE_ZIP || format == SL_FILE_XLSX ||
      format == SL_FILE_ODS)
    return read_zipped(surveyor, maps, format, bytes, crs, error);
  g_clear_pointer(&bytes, g_bytes_unref);
  return read_in_place(surveyor, maps, &source, error);
}

static SlSurvey *
survey_new(const char *name, const char *crs)
{
  SlSurvey *survey = sl_survey_new(name);

  survey->is_local = crs && g_ascii_strcasecmp(crs, SL_LOCAL_CRS) == 0;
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
