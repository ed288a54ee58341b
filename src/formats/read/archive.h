/* A zip archive in memory, within the limit on its unpacked size. */
#pragma once

#include "formats/read/collector.h"

typedef struct {
  SlCollector *collector;
  const SlMaps *maps;
  char *path;          /* under which GDAL knows it */
  GArray *members;     /* SlZipMember */
  GHashTable *by_name; /* in lower case, to SlZipMember */
} SlArchive;

/* @bytes must outlive it. */
SlArchive *sl_archive_open(SlCollector *collector, const SlMaps *maps, GBytes *bytes,
                           GError **error);
void sl_archive_free(SlArchive *archive);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlArchive, sl_archive_free)

/* The member that @address leads to from the member called @from, in any letter case; or NULL. */
const SlZipMember *sl_archive_find(const SlArchive *archive, const char *from, const char *address);
/* A NULL @member is an error too. */
GBytes *sl_archive_unpack(const SlArchive *archive, const SlZipMember *member, GError **error);

/* A KMZ gives its main file and what that links to. Any other archive gives all its map files. */
gboolean sl_read_archive(const SlArchive *archive, gboolean is_kmz, GError **error);
