/* Tables as people save them: finds the separator and the header, and passes over titles. */
#pragma once

#include "formats/read/collector.h"

/* Text with separators. */
gboolean sl_table_parse(SlCollector *collector, GBytes *bytes, GError **error);
/* @grid has a layer for each sheet and a feature for each row, and its headings mean nothing. */
gboolean sl_table_read(SlCollector *collector, const SlFeatureSet *grid, GError **error);

/* The header is looked for in so many rows that are not empty. */
#define SL_MOST_TITLE_ROWS 30

typedef struct {
  guint row;    /* among the grid's features */
  int evidence; /* how plainly it is a header; above 0 if it has known headings */
} SlHeader;

/* Among the grid's features from @first to before @end. */
SlHeader sl_table_find_header(const SlFeatureSet *grid, guint first, guint end);
