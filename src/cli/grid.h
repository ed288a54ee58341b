/* Text for a terminal: columns that line up, and paragraphs that wrap. */
#pragma once

#include <glib.h>

typedef struct SlGrid SlGrid;

/* One letter for each column: l to align it left, r to align it right. */
SlGrid *sl_grid_new(const char *alignments);
/* Cells fill the rows in turn. The second takes ownership. */
void sl_grid_add(SlGrid *grid, const char *text);
void sl_grid_take(SlGrid *grid, char *text);
/* Appends the grid to @out and frees it. */
void sl_grid_finish(SlGrid *grid, GString *out, guint indent);

/* Lines after the first are indented further by @hang. */
void sl_append_wrapped(GString *out, const char *text, guint indent, guint hang);
