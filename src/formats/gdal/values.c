/* Hands a feature's attributes to a sink, with the words of a coded domain in place of its codes.
 */
#include "formats/gdal/module.h"

#include <ogr_api.h>

/* 1.1 is not 1.1000000000000001, but no digit that matters is lost. */
static const char *
spell(char text[G_ASCII_DTOSTR_BUF_SIZE], double number)
{
  g_ascii_formatd(text, G_ASCII_DTOSTR_BUF_SIZE, "%.15g", number);
  return g_ascii_strtod(text, NULL) == number
             ? text
             : g_ascii_dtostr(text, G_ASCII_DTOSTR_BUF_SIZE, number);
}

void
sl_gdal_send_domains(SlMapSink *sink, GDALDatasetH dataset, OGRLayerH layer)
{
  OGRFeatureDefnH fields = OGR_L_GetLayerDefn(layer);

  for (int i = 0; i < OGR_FD_GetFieldCount(fields); i++) {
    OGRFieldDefnH field = OGR_FD_GetFieldDefn(fields, i);
    const char *name = OGR_Fld_GetDomainName(field);
    OGRFieldDomainH domain = name && *name ? GDALDatasetGetFieldDomain(dataset, name) : NULL;

    if (!domain || OGR_FldDomain_GetDomainType(domain) != OFDT_CODED)
      continue;
    for (const OGRCodedValue *coded = OGR_CodedFldDomain_GetEnumeration(domain);
         coded && coded->pszCode; coded++) {
      char number[G_ASCII_DTOSTR_BUF_SIZE];
      if (coded->pszValue && *coded->pszValue)
        sink->code(sink, OGR_Fld_GetNameRef(field),
                   OGR_Fld_GetType(field) == OFTReal
                       ? spell(number, g_ascii_strtod(coded->pszCode, NULL))
                       : coded->pszCode,
                   coded->pszValue);
    }
  }
}

void
sl_gdal_send_values(SlMapSink *sink, OGRFeatureH feature)
{
  for (int i = 0; i < OGR_F_GetFieldCount(feature); i++) {
    if (!OGR_F_IsFieldSetAndNotNull(feature, i))
      continue;

    OGRFieldDefnH field = OGR_F_GetFieldDefnRef(feature, i);
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    g_autofree char *joined = NULL;
    const char *text = NULL;
    if (OGR_Fld_GetType(field) == OFTReal)
      text = spell(number, OGR_F_GetFieldAsDouble(feature, i));
    else if (OGR_Fld_GetType(field) == OFTStringList)
      text = joined = OGR_F_GetFieldAsStringList(feature, i)
                          ? g_strjoinv(", ", OGR_F_GetFieldAsStringList(feature, i))
                          : g_strdup("");
    else
      text = OGR_F_GetFieldAsString(feature, i);
    sink->value(sink, (guint)i, OGR_Fld_GetNameRef(field), text);
  }
}
