/* Files in GDAL's memory, and its last error. */
#include "formats/gdal/module.h"

char *
sl_gdal_scratch_name(const char *suffix)
{
  static int count;
  return g_strdup_printf("/vsimem/%d/file%s", g_atomic_int_add(&count, 1), suffix);
}

char *
sl_gdal_file_of_bytes(GBytes *bytes, const char *suffix)
{
  char *name = sl_gdal_scratch_name(suffix);

  VSIFCloseL(VSIFileFromMemBuffer(name, (GByte *)g_bytes_get_data(bytes, NULL),
                                  g_bytes_get_size(bytes), FALSE));
  return name;
}

GBytes *
sl_gdal_take_file(const char *name)
{
  vsi_l_offset length = 0;
  GByte *data = VSIGetMemFileBuffer(name, &length, TRUE);

  return data ? g_bytes_new_with_free_func(data, length, VSIFree, data) : NULL;
}

char *
sl_gdal_last_error(void)
{
  return CPLGetLastErrorType() >= CE_Failure ? g_utf8_make_valid(CPLGetLastErrorMsg(), -1) : NULL;
}
