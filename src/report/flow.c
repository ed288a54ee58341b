#include "report/flow.h"

#define TOP 64.0

static const struct {
  double size, before, after, indent;
  gboolean is_bold;
  SlColour colour;
} roles[] = {
    [SL_TEXT_TITLE] = {21, 0, 8, 0, TRUE, SL_INK},
    [SL_TEXT_CHAPTER] = {15, 22, 6, 0, TRUE, SL_INK},
    [SL_TEXT_SECTION] = {11.5, 16, 4, 0, TRUE, SL_INK},
    [SL_TEXT_CAPTION] = {9.5, 9, 3, 0, TRUE, SL_INK},
    [SL_TEXT_BODY] = {9.5, 0, 5, 0, FALSE, SL_INK},
    [SL_TEXT_SMALL] = {8, 0, 5, 0, FALSE, SL_INK_DIM},
    [SL_TEXT_BULLET] = {8.5, 0, 2.5, 11, FALSE, SL_INK},
};

typedef struct {
  SlTextRole role;
  char markup[];
} Held;

static void
clear_bookmark(SlBookmark *bookmark)
{
  g_free(bookmark->title);
}

static void
turn_page(SlFlow *flow)
{
  cairo_surface_t *page = cairo_recording_surface_create(
      CAIRO_CONTENT_COLOR_ALPHA,
      &(cairo_rectangle_t){0, 0, ceil(SL_PAGE_WIDTH), ceil(SL_PAGE_HEIGHT)});

  g_clear_pointer(&flow->painter.cr, cairo_destroy);
  flow->painter.cr = cairo_create(page);
  g_ptr_array_add(flow->pages, page);
  flow->y = TOP;
}

void
sl_flow_init(SlFlow *flow)
{
  *flow = (SlFlow){g_ptr_array_new_with_free_func((GDestroyNotify)cairo_surface_destroy),
                   g_array_new(FALSE, FALSE, sizeof(SlBookmark)),
                   sl_painter_new(NULL, SL_THEME_PRINT, NULL),
                   .held = g_ptr_array_new_with_free_func(g_free)};
  g_array_set_clear_func(flow->bookmarks, (GDestroyNotify)clear_bookmark);
  turn_page(flow);
}

void
sl_flow_clear(SlFlow *flow)
{
  cairo_destroy(flow->painter.cr);
  sl_painter_clear(&flow->painter);
  g_ptr_array_unref(flow->pages);
  g_ptr_array_unref(flow->held);
  g_array_unref(flow->bookmarks);
}

static double
lay_out(SlFlow *flow, const char *markup, double size, double width, gboolean is_bold)
{
  PangoLayout *layout = flow->painter.layout;
  int height = 0;

  sl_measure_text(&flow->painter, "", &(SlTextLook){size, .max_width = width, .is_bold = is_bold});
  pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_NONE);
  pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_markup(layout, markup, -1);
  pango_layout_get_size(layout, NULL, &height);
  return pango_units_to_double(height);
}

double
sl_flow_lay_out(SlFlow *flow, const char *markup, double size, double width)
{
  return lay_out(flow, markup, size, width, FALSE);
}

static double
lay_out_role(SlFlow *flow, SlTextRole role, const char *markup)
{
  return lay_out(flow, markup, roles[role].size, SL_TEXT_WIDTH - roles[role].indent,
                 roles[role].is_bold);
}

/* Line by line, so that a long text runs over pages. */
static void
set_text(SlFlow *flow, SlTextRole role, const char *markup)
{
  flow->y += flow->y > TOP ? roles[role].before : 0;
  lay_out_role(flow, role, markup);
  if (role == SL_TEXT_CHAPTER || role == SL_TEXT_SECTION) {
    const SlBookmark bookmark = {g_strdup(pango_layout_get_text(flow->painter.layout)),
                                 role - SL_TEXT_CHAPTER, flow->pages->len, flow->y};
    g_array_append_vals(flow->bookmarks, &bookmark, 1);
  }
  if (role == SL_TEXT_BULLET) {
    sl_path_circle(flow->painter.cr, SL_PAGE_MARGIN + 3, flow->y + 6.5, 1.3);
    sl_paint_fill(&flow->painter, SL_INK_DIM, 1);
  }

  g_autoptr(PangoLayoutIter) lines = pango_layout_get_iter(flow->painter.layout);
  do {
    PangoRectangle box;
    pango_layout_iter_get_line_extents(lines, NULL, &box);
    if (flow->y + pango_units_to_double(box.height) > SL_FLOW_BOTTOM)
      turn_page(flow);
    sl_paint_colour(&flow->painter, roles[role].colour, 1);
    cairo_move_to(flow->painter.cr, SL_PAGE_MARGIN + roles[role].indent,
                  flow->y + pango_units_to_double(pango_layout_iter_get_baseline(lines) - box.y));
    pango_cairo_show_layout_line(flow->painter.cr, pango_layout_iter_get_line_readonly(lines));
    cairo_new_path(flow->painter.cr);
    flow->y += pango_units_to_double(box.height);
  } while (pango_layout_iter_next_line(lines));
  flow->y += roles[role].after;
}

double
sl_flow_reserve(SlFlow *flow, double height)
{
  double needed = height;

  for (guint i = 0; i < flow->held->len; i++) {
    const Held *held = flow->held->pdata[i];
    needed += roles[held->role].before + lay_out_role(flow, held->role, held->markup) +
              roles[held->role].after;
  }
  if (flow->y + needed > SL_FLOW_BOTTOM && flow->y > TOP)
    turn_page(flow);
  for (guint i = 0; i < flow->held->len; i++) {
    const Held *held = flow->held->pdata[i];
    set_text(flow, held->role, held->markup);
  }
  g_ptr_array_set_size(flow->held, 0);
  if (flow->y + height > SL_FLOW_BOTTOM && flow->y > TOP)
    turn_page(flow);
  return flow->y;
}

void
sl_flow_text(SlFlow *flow, SlTextRole role, const char *markup)
{
  if (role <= SL_TEXT_CAPTION) {
    Held *held = g_malloc(sizeof(Held) + strlen(markup) + 1);
    held->role = role;
    g_strlcpy(held->markup, markup, strlen(markup) + 1);
    g_ptr_array_add(flow->held, held);
    return;
  }
  sl_flow_reserve(flow, MIN(lay_out_role(flow, role, markup), 4 * roles[role].size));
  set_text(flow, role, markup);
}

void
sl_flow_plain(SlFlow *flow, SlTextRole role, const char *text)
{
  g_autofree char *markup = g_markup_escape_text(text, -1);
  sl_flow_text(flow, role, markup);
}

char *
sl_markup_coloured(const char *markup, SlColour colour)
{
  return g_strdup_printf("<span color=\"#%06x\">%s</span>", sl_theme_rgb(SL_THEME_PRINT, colour),
                         markup);
}
