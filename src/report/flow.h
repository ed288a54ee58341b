/* Sets headings, paragraphs, tables and figures on pages, top to bottom. Sizes are in points, and
 * all text is Pango markup. */
#pragma once

#include "draw/paint.h"

#define SL_PAGE_WIDTH 595.28 /* A4 */
#define SL_PAGE_HEIGHT 841.89
#define SL_PAGE_MARGIN 52.0
#define SL_TEXT_WIDTH (SL_PAGE_WIDTH - 2 * SL_PAGE_MARGIN)

typedef struct {
  char *title; /* plain text */
  guint level, page;
  double y;
} SlBookmark;

typedef struct {
  GPtrArray *pages;  /* cairo recording surfaces */
  GArray *bookmarks; /* SlBookmark */
  SlPainter painter; /* on the last page */
  double y;
  GPtrArray *held; /* headings that wait for what follows them, so that none is left at a foot */
} SlFlow;

void sl_flow_init(SlFlow *flow);
void sl_flow_clear(SlFlow *flow);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlFlow, sl_flow_clear)

typedef enum {
  SL_TEXT_TITLE,
  SL_TEXT_CHAPTER,
  SL_TEXT_SECTION,
  SL_TEXT_CAPTION, /* this and those above stay with what follows */
  SL_TEXT_BODY,
  SL_TEXT_SMALL,
  SL_TEXT_BULLET,
} SlTextRole;

void sl_flow_text(SlFlow *flow, SlTextRole role, const char *markup);
/* For text that is not markup. */
void sl_flow_plain(SlFlow *flow, SlTextRole role, const char *text);
/* Makes sure of @height on one page, turning it if need be, and gives the y at which that starts.
 */
double sl_flow_reserve(SlFlow *flow, double height);
/* Sets @markup into the painter's layout, and gives its height. */
double sl_flow_lay_out(SlFlow *flow, const char *markup, double size, double width);

typedef struct SlFlowTable SlFlowTable;

/* One letter for each column: l to align it left, r to align it right. With @has_heading the first
 * row is repeated on each page. */
SlFlowTable *sl_flow_table_new(const char *alignments, gboolean has_heading);
/* Cells fill the rows in turn. The first takes ownership of markup; the second escapes text. */
void sl_flow_table_take(SlFlowTable *table, char *markup);
void sl_flow_table_add(SlFlowTable *table, const char *text);
void sl_flow_table_take_text(SlFlowTable *table, char *text);
/* Sets the table, unless it has no rows but its heading, and frees it. */
void sl_flow_table(SlFlow *flow, SlFlowTable *table);

/* @markup in one of the palette's colours. */
char *sl_markup_coloured(const char *markup, SlColour colour);

#define SL_FLOW_BOTTOM (SL_PAGE_HEIGHT - 60)
