#include "formats/read/archive.h"

#include "formats/read/formats.h"
#include "formats/read/other-formats.h"
#include "formats/words/words.h"
#include "model/i18n.h"
#include "model/number.h"

static gboolean
refuse_damaged(const SlCollector *collector, GError **error)
{
  return sl_collector_refuse(collector, SL_ERROR_SYNTAX,
                             _("it is not a zip archive, or a damaged one"), error);
}

SlArchive *
sl_archive_open(SlCollector *collector, const SlMaps *maps, GBytes *bytes, GError **error)
{
  g_autoptr(SlArchive) archive = g_new(SlArchive, 1);
  double size = 0;

  *archive = (SlArchive){collector, maps, maps->lend(bytes, ".zip"),
                         .by_name = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
  archive->members = maps->list_zip(archive->path);
  for (guint i = 0; archive->members && i < archive->members->len; i++) {
    SlZipMember *member = &g_array_index(archive->members, SlZipMember, i);
    g_hash_table_insert(archive->by_name, g_ascii_strdown(member->name, -1), member);
    size += (double)member->size;
  }
  if (!archive->members)
    refuse_damaged(collector, error);
  else if (size > SL_MAX_UNPACKED_MIB * 1048576.0)
    g_set_error(error, SL_ERROR, SL_ERROR_TOO_LARGE,
                _("%s: unpacked, it is larger than the limit of %d MiB"), collector->set->name,
                SL_MAX_UNPACKED_MIB);
  else
    return g_steal_pointer(&archive);
  return NULL;
}

void
sl_archive_free(SlArchive *archive)
{
  archive->maps->take_back(archive->path);
  g_clear_pointer(&archive->members, g_array_unref);
  g_hash_table_unref(archive->by_name);
  g_free(archive->path);
  g_free(archive);
}

const SlZipMember *
sl_archive_find(const SlArchive *archive, const char *from, const char *address)
{
  g_autofree char *origin = g_strconcat("/", from, NULL), *folder = g_path_get_dirname(origin),
                  *unescaped = g_uri_unescape_string(address, NULL),
                  *plain = g_strdelimit(g_strdup(unescaped ? unescaped : address), "\\", '/'),
                  *whole = g_canonicalize_filename(plain, folder),
                  *name = g_ascii_strdown(whole + 1, -1);

  return g_hash_table_lookup(archive->by_name, name);
}

GBytes *
sl_archive_unpack(const SlArchive *archive, const SlZipMember *member, GError **error)
{
  GBytes *bytes = member ? archive->maps->unzip(archive->path, member) : NULL;

  if (!bytes)
    refuse_damaged(archive->collector, error);
  return bytes;
}

static gboolean
is_of(const SlZipMember *member, SlFileFormat format)
{
  return !g_str_has_prefix(member->name, "__MACOSX") && sl_file_format(member->name) == format;
}

/* Reads @first and all within the archive that it leads to, unless they are among those @done. */
static gboolean
read_linked_kml(const SlArchive *archive, const SlZipMember *first, GHashTable *done,
                GError **error)
{
  typedef struct {
    const SlZipMember *member;
    guint parent;
  } Waiting;
  g_autoptr(GArray) queue = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(Waiting)),
                                                &(Waiting){first, SL_NO_LAYER}, 1);
  gboolean leads_outside = FALSE;

  for (guint i = 0; i < queue->len; i++) {
    const Waiting next = g_array_index(queue, Waiting, i);
    if (!g_hash_table_add(done, (SlZipMember *)next.member))
      continue;

    g_autoptr(GBytes) bytes = sl_archive_unpack(archive, next.member, error);
    g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(SlKmlLink));
    if (!bytes || !sl_read_kml(archive->collector, bytes, next.parent, links, error))
      return FALSE;
    for (guint j = 0; j < links->len; j++) {
      const SlKmlLink *link = &g_array_index(links, SlKmlLink, j);
      const SlZipMember *member = sl_archive_find(archive, next.member->name, link->address);
      if (member && is_of(member, SL_FILE_KML))
        g_array_append_vals(queue, &(Waiting){member, link->layer}, 1);
      else
        leads_outside = TRUE;
    }
  }
  if (leads_outside)
    sl_collector_note(archive->collector, "%s",
                      _("The file has network links, which are not followed."));
  return TRUE;
}

/* That is doc.kml, or else the first at the top, or else the first. */
static const SlZipMember *
main_kml(const SlArchive *archive)
{
  const SlZipMember *best = sl_archive_find(archive, "", "doc.kml");

  for (guint i = 0; i < archive->members->len; i++) {
    const SlZipMember *member = &g_array_index(archive->members, SlZipMember, i);
    if (is_of(member, SL_FILE_KML) &&
        (!best || (strchr(best->name, '/') && !strchr(member->name, '/'))))
      best = member;
  }
  return best;
}

static gboolean
check_mif(const SlArchive *archive, const SlZipMember *member, GError **error)
{
  g_autoptr(GBytes) bytes = sl_archive_unpack(archive, member, error);
  g_autofree char *valid = g_utf8_make_valid(member->name, -1),
                  *name = g_strconcat(archive->collector->set->name, "/", valid, NULL);

  return bytes && sl_check_mif(bytes, name, error);
}

/* The length of the name of the geodatabase's folder, if @member is its catalogue; otherwise 0. */
static gsize
geodatabase_of(const SlZipMember *member)
{
  static const char catalogue[] = "/a00000001.gdbtable";
  g_autofree char *name = g_ascii_strdown(member->name, -1);

  return g_str_has_suffix(name, ".gdb/a00000001.gdbtable") && !g_str_has_prefix(name, "__macosx")
             ? strlen(name) - strlen(catalogue)
             : 0;
}

/* KML, shapefiles and MIF files. */
static gboolean
read_plain_map(const SlArchive *archive, const SlZipMember *member, GHashTable *done,
               GError **error)
{
  const SlMapSource source = {sl_file_format(member->name), NULL, archive->path, member->name,
                              archive->collector->set->crs};

  if (is_of(member, SL_FILE_KML))
    return read_linked_kml(archive, member, done, error);
  if (!is_of(member, SL_FILE_SHAPEFILE) && !is_of(member, SL_FILE_MAPINFO))
    return TRUE;
  g_hash_table_add(done, (SlZipMember *)member);
  return (source.format != SL_FILE_MAPINFO || check_mif(archive, member, error)) &&
         sl_read_with_gdal(archive->collector, archive->maps, &source, error);
}

static gboolean
read_database(const SlArchive *archive, const SlZipMember *member, GHashTable *done, GError **error)
{
  SlCollector *collector = archive->collector;
  g_autofree char *folder = g_strndup(member->name, geodatabase_of(member));

  if (!*folder && !is_of(member, SL_FILE_GEOPACKAGE))
    return TRUE;
  g_hash_table_add(done, (SlZipMember *)member);
  if (*folder)
    return sl_read_with_gdal(
        collector, archive->maps,
        &(SlMapSource){SL_FILE_GEODATABASE, NULL, archive->path, folder, collector->set->crs},
        error);

  g_autoptr(GBytes) bytes = sl_archive_unpack(archive, member, error);
  return bytes && sl_read_with_gdal(
                      collector, archive->maps,
                      &(SlMapSource){SL_FILE_GEOPACKAGE, bytes, .crs = collector->set->crs}, error);
}

static void
add_rows(SlCollector *collector, const SlFeatureSet *table, const char *name)
{
  sl_collector_add_layer(collector, (SlLayer){name, SL_NO_LAYER});
  for (guint i = 0; i < table->features->len; i++) {
    const SlFeature *row = sl_feature_at(table, i);

    sl_collector_feature(collector, row->number);
    for (guint j = 0; j < row->n_cells; j++)
      sl_collector_cell(collector, table->headings->pdata[sl_feature_cell(table, row, j)->column],
                        *sl_feature_cell(table, row, j));
    sl_collector_shape(collector, SL_SHAPE_NONE, NULL, 0);
  }
}

static gboolean
has_suffix(const SlZipMember *member, const char *suffixes)
{
  const char *dot = strrchr(member->name, '.');
  g_autofree char *lower = g_ascii_strdown(dot ? dot + 1 : "", -1),
                  *suffix = g_strconcat(" ", lower, " ", NULL);

  return sl_words_are_among(suffix, suffixes);
}

static gboolean
read_lone_dbf(const SlArchive *archive, const SlZipMember *member, GError **error)
{
  SlCollector *collector = archive->collector;
  g_autofree char *detail = NULL, *valid = g_utf8_make_valid(member->name, -1),
                  *name = sl_text_excerpt(valid);

  if (archive->maps->read(&(SlMapSource){SL_FILE_SHAPEFILE, NULL, archive->path, member->name},
                          &collector->sink, &detail) != SL_MAPS_DONE)
    sl_collector_note(collector, _("The table “%s” cannot be read to its end."), name);
  return sl_collector_goes_on(collector, error);
}

/* A CSV file, or a .dbf file without shapes. One that cannot be read is listed as left out. */
static gboolean
read_side_table(const SlArchive *archive, const SlZipMember *member, GHashTable *done,
                GError **error)
{
  if (!has_suffix(member, "csv|dbf") || g_str_has_prefix(member->name, "__MACOSX"))
    return TRUE;

  g_autofree char *stem = g_strndup(member->name, strlen(member->name) - strlen(".csv")),
                  *shapes = g_strconcat(stem, ".shp", NULL), *name = g_path_get_basename(stem);
  if (has_suffix(member, "dbf"))
    return sl_archive_find(archive, "", shapes) || read_lone_dbf(archive, member, error);

  g_autoptr(GBytes) bytes = sl_archive_unpack(archive, member, NULL);
  g_autoptr(SlFeatureSet) table = bytes ? sl_feature_set_parse(bytes, "", NULL, NULL) : NULL;
  if (table && table->positions->len == 0) {
    g_hash_table_add(done, (SlZipMember *)member);
    add_rows(archive->collector, table, name);
  }
  return sl_collector_goes_on(archive->collector, error);
}

typedef gboolean (*MemberReader)(const SlArchive *archive, const SlZipMember *member,
                                 GHashTable *done, GError **error);

static gboolean
read_each(const SlArchive *archive, MemberReader read, GHashTable *done, GError **error)
{
  for (guint i = 0; i < archive->members->len; i++)
    if (!read(archive, &g_array_index(archive->members, SlZipMember, i), done, error))
      return FALSE;
  return TRUE;
}

/* The names of the files that were not read, but for the parts, styles and icons of the others. */
static GPtrArray *
list_unread(const SlArchive *archive, GHashTable *done)
{
  GPtrArray *names = g_ptr_array_new_with_free_func(g_free);

  for (guint i = 0; i < archive->members->len; i++) {
    const SlZipMember *member = &g_array_index(archive->members, SlZipMember, i);
    const gboolean is_part =
        g_hash_table_size(done) > 0 &&
        (strstr(member->name, ".gdb/") ||
         has_suffix(member,
                    "shx|dbf|prj|cpg|qix|sbn|sbx|qpj|qmd|qml|xml|xsl|mid|csvt|png|jpg|gif"));

    if (!is_part && !g_hash_table_contains(done, member) &&
        !g_str_has_prefix(member->name, "__MACOSX"))
      g_ptr_array_add(names, g_utf8_make_valid(member->name, -1));
  }
  return names;
}

static gboolean
refuse_unread(const SlArchive *archive, const GPtrArray *unread, GError **error)
{
  g_autofree char *list = sl_quote_some(unread);
  const char *what = NULL;

  for (guint i = 0; i < unread->len && !what; i++)
    if (sl_file_format(unread->pdata[i]) <= SL_FILE_ODS)
      what = _("files that must be unpacked first");
  for (guint i = 0; i < unread->len && !what; i++)
    what = sl_other_format_of_name(unread->pdata[i]);
  g_set_error(error, SL_ERROR, SL_ERROR_INVALID,
              _("%s: the archive holds no KML file, shapefile, MIF file, GeoPackage or File "
                "Geodatabase, but %s: %s"),
              archive->collector->set->name, what ? what : _("other files"), list);
  return FALSE;
}

gboolean
sl_read_archive(const SlArchive *archive, gboolean is_kmz, GError **error)
{
  SlCollector *collector = archive->collector;
  g_autoptr(GHashTable) done = g_hash_table_new(NULL, NULL);
  const SlZipMember *kml = is_kmz ? main_kml(archive) : NULL;

  if (kml ? !read_linked_kml(archive, kml, done, error)
          : !read_each(archive, read_plain_map, done, error))
    return FALSE;
  /* Beside those, a database is most often the same route again. */
  if (g_hash_table_size(done) == 0 && !read_each(archive, read_database, done, error))
    return FALSE;
  if (!kml && g_hash_table_size(done) > 0 &&
      !(read_each(archive, read_side_table, done, error) && sl_join_side_tables(collector, error)))
    return FALSE;

  g_autoptr(GPtrArray) unread = list_unread(archive, done);
  if (g_hash_table_size(done) == 0)
    return refuse_unread(archive, unread, error);

  g_autofree char *list = sl_quote_some(unread);
  if (unread->len > 0)
    sl_collector_note(collector,
                      kml ? _("These files are in the archive, but nothing links to them. They are "
                              "left out: %s.")
                          : _("These files in the archive are left out: %s."),
                      list);
  return TRUE;
}
