/* A walk through an XML file by libxml2, for the readers of KML, GPX and workbooks. Names come
 * without their prefixes. Entities are refused, and nothing that the file names is opened. */
#pragma once

#include "formats/read/collector.h"

#define SL_XML_SPACE " \t\r\n"

/* A reader has this as its first member. */
typedef struct SlXmlWalk SlXmlWalk;
struct SlXmlWalk {
  /* Each may be NULL, and may stop the walk by setting the error in the collector's sink. */
  void (*start)(SlXmlWalk *walk, const char *element);
  void (*end)(SlXmlWalk *walk, const char *element);
  SlCollector *collector;

  GString *text;       /* since the last tag, or since the start of the element that keeps it */
  guint depth;         /* of the element in hand; the root's is 1 */
  guint keeping_depth; /* set to the depth at a start, to keep all the text up to that end */
  guint skipped_depth; /* likewise, to hear of nothing up to and with that end */

  struct SlXmlParser *parser;
};

gboolean sl_xml_walk(SlXmlWalk *walk, GBytes *bytes, GError **error);

/* At a start. "" if the element has no such attribute. */
const char *sl_xml_attribute(const SlXmlWalk *walk, const char *name);
/* The element that holds the one in hand, or "". */
const char *sl_xml_parent(const SlXmlWalk *walk);
int sl_xml_line(const SlXmlWalk *walk);
/* Stops the walk with the error "FILE:LINE: CAUSE". */
void sl_xml_fail(SlXmlWalk *walk, int line, const char *cause);

/* The end of the decimal number that @text starts with, or NULL. */
const char *sl_skip_decimal(const char *text);
