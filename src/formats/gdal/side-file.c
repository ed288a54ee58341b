/* The .aux.xml file in which GDAL, QGIS and ArcGIS keep what they know of a raster. GDAL's own
 * reading of it is off: that passes over a broken one in silence, opens other files that it names,
 * and may write it anew. */
#include "formats/gdal/module.h"

#include <cpl_minixml.h>

enum { MOST_BYTES = 64 << 20 };

/* FALSE if the element is there, and is not a number. */
static gboolean
take_number(const CPLXMLNode *parent, const char *name, double *number)
{
  const char *text = CPLGetXMLValue(parent, name, NULL);
  char *end = NULL;

  if (text)
    *number = g_ascii_strtod(text, &end);
  return !text || (end > text && !end[strspn(end, " \t\r\n")]);
}

static const CPLXMLNode *
child_named(const CPLXMLNode *parent, const char *element, const char *attribute, const char *value)
{
  for (const CPLXMLNode *node = parent ? parent->psChild : NULL; node; node = node->psNext)
    if (node->eType == CXT_Element && g_str_equal(node->pszValue, element) &&
        g_ascii_strcasecmp(CPLGetXMLValue(node, attribute, ""), value) == 0)
      return node;
  return NULL;
}

static const CPLXMLNode *
child_of(const CPLXMLNode *parent, const char *element)
{
  return child_named(parent, element, "absent", "");
}

static const char *
metadata_item(const CPLXMLNode *parent, const char *key)
{
  const CPLXMLNode *item =
      child_named(child_named(parent, "Metadata", "domain", ""), "MDI", "key", key);
  return item ? CPLGetXMLValue(item, "", "") : "";
}

static void
take_words(SlRasterFile *file, const CPLXMLNode *band)
{
  const char *unit =
                 CPLGetXMLValue(band, "UnitType", *file->unit ? "" : metadata_item(band, "units")),
             *description = CPLGetXMLValue(band, "Description", "");

  if (*unit) {
    g_free(file->unit);
    file->unit = g_utf8_make_valid(unit, -1);
  }
  if (*description && !strstr(file->description, description)) {
    g_autofree char *own = file->description, *valid = g_utf8_make_valid(description, -1);
    file->description = g_strconcat(valid, *own ? "\n" : "", own, NULL);
  }
  file->is_picture |= child_of(band, "ColorTable") || child_of(band, "CategoryNames");
}

static gboolean
take_band(SlGdalRaster *self, const CPLXMLNode *band)
{
  double number = 0;

  if (!take_number(band, "band", &number) || !(number >= 1))
    return FALSE;
  if (number > self->n_codings)
    return TRUE;

  SlGdalCoding *coding = &self->codings[(int)number - 1];
  if (number == 1)
    take_words(&self->file, band);
  return take_number(band, "Scale", &coding->scale) && isfinite(coding->scale) &&
         take_number(band, "Offset", &coding->offset) && isfinite(coding->offset) &&
         take_number(band, "NoDataValue", &coding->no_data[1]);
}

static gboolean
take_transform(SlGdalRaster *self, const char *text)
{
  g_auto(GStrv) words = g_strsplit(text, ",", -1);
  gboolean is_sound = g_strv_length(words) == G_N_ELEMENTS(self->transform);

  for (gsize i = 0; is_sound && i < G_N_ELEMENTS(self->transform); i++) {
    char *end = NULL;
    self->transform[i] = g_ascii_strtod(g_strstrip(words[i]), &end);
    is_sound = *words[i] && !*end;
  }
  self->has_transform = TRUE;
  return is_sound;
}

/* Gives the name of the first element that cannot be honoured, or NULL. */
static const char *
take_dataset(SlGdalRaster *self, const CPLXMLNode *dataset)
{
  const char *crs = CPLGetXMLValue(dataset, "SRS", ""),
             *transform = CPLGetXMLValue(dataset, "GeoTransform", NULL);

  if (child_of(dataset, "GCPList"))
    return "GCPList";
  if (transform && (self->array || !take_transform(self, transform)))
    return "GeoTransform";
  if (*crs) {
    g_clear_pointer(&self->crs, OSRDestroySpatialReference);
    self->crs = OSRNewSpatialReference(crs);
    if (!self->crs)
      return "SRS";
  }
  for (const CPLXMLNode *node = dataset->psChild; node; node = node->psNext)
    if (node->eType == CXT_Element && g_str_equal(node->pszValue, "PAMRasterBand") &&
        !take_band(self, node))
      return "PAMRasterBand";
  return NULL;
}

SlMapsStatus
sl_gdal_read_side_file(SlGdalRaster *self, const char *path, char **detail)
{
  g_autofree char *name = g_strconcat(path, ".aux.xml", NULL);
  VSIStatBufL status;

  if (!g_file_test(name, G_FILE_TEST_IS_REGULAR) || VSIStatL(name, &status) != 0 ||
      status.st_size == 0)
    return SL_MAPS_DONE;

  CPLXMLNode *tree = status.st_size <= MOST_BYTES ? CPLParseXMLFile(name) : NULL;
  const CPLXMLNode *root = tree ? CPLGetXMLNode(tree, "=PAMDataset") : NULL,
                   *own = child_of(child_named(root, "Subdataset", "name", self->file.variable),
                                   "PAMDataset");
  const char *fault = root ? take_dataset(self, own ? own : root) : "PAMDataset";

  CPLDestroyXMLNode(tree);
  *detail = g_strdup(fault);
  return fault ? SL_MAPS_BAD_SIDE_FILE : SL_MAPS_DONE;
}
