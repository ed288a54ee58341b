#include "formats/read/archive.h"

#include "formats/read/formats.h"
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

gboolean
sl_read_archive(const SlArchive *archive, gboolean is_kmz, GError **error)
{
  SlCollector *collector = archive->collector;
  g_autoptr(GHashTable) done = g_hash_table_new(NULL, NULL);

  if (is_kmz && main_kml(archive) && !read_linked_kml(archive, main_kml(archive), done, error))
    return FALSE;
  for (guint i = 0; i < archive->members->len; i++) {
    const SlZipMember *member = &g_array_index(archive->members, SlZipMember, i);
    const SlMapSource source = {sl_file_format(member->name), NULL, archive->path, member->name,
                                collector->set->crs};

    if (is_of(member, SL_FILE_KML) && is_kmz && !g_hash_table_contains(done, member)) {
      g_autofree char *valid = g_utf8_make_valid(member->name, -1), *name = sl_text_excerpt(valid);
      sl_collector_note(
          collector, _("“%s” is in the archive, but nothing links to it. It is left out."), name);
    } else if (is_of(member, SL_FILE_KML) && !read_linked_kml(archive, member, done, error)) {
      return FALSE;
    }
    if (is_of(member, SL_FILE_MAPINFO) && !check_mif(archive, member, error))
      return FALSE;
    if ((is_of(member, SL_FILE_SHAPEFILE) || is_of(member, SL_FILE_MAPINFO)) &&
        g_hash_table_add(done, (SlZipMember *)member) &&
        !sl_read_with_gdal(collector, archive->maps, &source, error))
      return FALSE;
  }
  return g_hash_table_size(done) > 0 ||
         sl_collector_refuse(collector, SL_ERROR_INVALID,
                             _("the archive holds no KML file, no shapefile and no MIF file"),
                             error);
}
