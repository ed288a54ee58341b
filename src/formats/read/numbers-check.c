/* GDAL reads a word among the coordinates of a GML or MIF file as 0, and "3,01" as 3. */
#include "formats/read/formats.h"
#include "formats/read/xml.h"
#include "model/error.h"
#include "model/i18n.h"

static const char *
cause(void)
{
  return _("these coordinates are not numbers with a decimal point");
}

static gboolean
has_only_numbers(const char *text, const char *separators)
{
  while (text && *(text += strspn(text, separators)))
    text = sl_skip_decimal(text);
  return text != NULL;
}

static void
on_gml_end(SlXmlWalk *walk, const char *element)
{
  const gboolean has_commas = g_str_equal(element, "coordinates");
  const char *parent = sl_xml_parent(walk);
  /* An attribute of a feature may have one of these names too. */
  const gboolean is_in_geometry =
      g_str_equal(parent, "Point") || g_str_has_prefix(parent, "LineString");

  if (is_in_geometry &&
      (has_commas || g_str_equal(element, "pos") || g_str_equal(element, "posList")) &&
      !has_only_numbers(walk->text->str, has_commas ? SL_XML_SPACE "," : SL_XML_SPACE))
    sl_xml_fail(walk, sl_xml_line(walk), cause());
}

gboolean
sl_check_gml(SlCollector *collector, GBytes *bytes, GError **error)
{
  return sl_xml_walk(&(SlXmlWalk){.end = on_gml_end, .collector = collector}, bytes, error);
}

/* A row starts with a keyword or with quoted text, or else it holds coordinates. */
static gboolean
is_sound_mif_row(const char *row)
{
  static const char *const before_numbers[] = {"point", "line", NULL},
                           *const others[] = {"pline",      "region",    "arc",     "text",
                                              "rect",       "roundrect", "ellipse", "multipoint",
                                              "collection", "none",      "pen",     "brush",
                                              "symbol",     "smooth",    "center",  "font",
                                              "spacing",    "justify",   "angle",   "label",
                                              NULL};
  const gsize length = strcspn(row, " \t(\"");
  g_autofree char *word = g_ascii_strdown(row, (gssize)length);

  return *row == '"' || g_strv_contains(others, word) ||
         has_only_numbers(g_strv_contains(before_numbers, word) ? row + length : row, " \t");
}

gboolean
sl_check_mif(GBytes *bytes, const char *name, GError **error)
{
  g_autofree char *text = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
  gboolean is_in_data = FALSE;
  guint line = 1;

  for (char *row = text, *next = NULL; row && *row; row = next, line++) {
    char *end = row + strcspn(row, "\r\n");

    next = end + (end[0] == '\r' && end[1] == '\n' ? 2 : *end != '\0');
    *end = '\0';
    g_strstrip(row);
    if (is_in_data && !is_sound_mif_row(row)) {
      g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX, "%s:%u: %s", name, line, cause());
      return FALSE;
    }
    is_in_data |= g_ascii_strcasecmp(row, "data") == 0;
  }
  return TRUE;
}
