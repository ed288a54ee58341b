#include "draw/network-view.h"

#include "draw/plan-marks.h"
#include "model/describe.h"
#include "model/directions.h"
#include "model/i18n.h"
#include "risk/summary.h"

/* With more than these in view, they are left out. */
enum { MOST_HOUSES = 1500, MOST_NAMES = 40, MOST_DASHED = 1500 };

static SlNetwork *
network_of(const SlNetworkView *view)
{
  return view->assessment->network;
}

static gboolean
is_in_view(const SlNetworkView *view, SlPlanPoint at)
{
  return at.x > -8 && at.x < view->camera.width + 8 && at.y > -8 && at.y < view->camera.height + 8;
}

static void
trace_element(const SlPainter *painter, const SlNetworkView *view, const SlRecord *element)
{
  if (element->kind == SL_KIND_SECTION) {
    sl_plan_trace(painter->cr, view->layout, &view->camera, element->index);
    return;
  }
  const SlPlanPoint at = sl_plan_node_at(view->layout, &view->camera, (const SlNode *)element);
  if (is_in_view(view, at))
    sl_path_circle(painter->cr, at.x, at.y, 5);
}

static void
stroke_glow(const SlPainter *painter, double alpha, double width)
{
  sl_paint_colour(painter, SL_ACCENT, alpha);
  cairo_set_line_width(painter->cr, width);
  cairo_stroke(painter->cr);
}

void
sl_network_view_paint_glow(const SlPainter *painter, const SlNetworkView *view)
{
  GHashTableIter iter;
  const SlRecord *element = NULL;

  cairo_save(painter->cr);
  cairo_set_line_cap(painter->cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(painter->cr, CAIRO_LINE_JOIN_ROUND);
  for (guint i = 0; view->way && i < view->way->len; i++)
    trace_element(painter, view, view->way->pdata[i]);
  stroke_glow(painter, 0.18, 13);
  if (view->hovered)
    trace_element(painter, view, view->hovered);
  if (view->selected)
    for (g_hash_table_iter_init(&iter, view->selected);
         g_hash_table_iter_next(&iter, (gpointer *)&element, NULL);)
      trace_element(painter, view, element);
  stroke_glow(painter, 0.42, view->is_wordless ? 6 : 13);
  cairo_restore(painter->cr);
}

/* A line that fails is wider as well as red. */
static void
stroke_route(const SlPainter *painter, SlVerdict verdict, gboolean is_dashed, double boldness)
{
  const double width = (verdict == SL_EXCEEDED ? 2.6 : 1.6) * boldness;

  if (is_dashed)
    sl_paint_dashed(painter, sl_verdict_colour(verdict), width, 5, 2.5);
  else
    sl_paint_stroke(painter, sl_verdict_colour(verdict), width);
}

static void
paint_line(const SlPainter *painter, const SlNetworkView *view, const SlLine *line,
           SlVerdict verdict)
{
  const gboolean has_dashes =
      view->layout->alternative->sections->len <= MOST_DASHED || line == view->line;
  const double boldness = view->is_wordless ? 0.7 : 1 + 0.45 * (line == view->line);

  for (guint i = 0; i < line->n_sections; i++) {
    sl_plan_trace(painter->cr, view->layout, &view->camera, line->sections[i]->record.index);
    if (!cairo_has_current_point(painter->cr))
      continue;
    if (view->fades_others && line != view->line)
      sl_paint_stroke(painter, SL_INK_FAINT, 1.2);
    else
      stroke_route(painter, verdict, has_dashes && line->sections[i]->installation == SL_AERIAL,
                   boldness);
  }
}

static void
paint_buildings(const SlPainter *painter, const SlNetworkView *view)
{
  const GPtrArray *nodes = view->layout->alternative->nodes;
  g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(SlPlanPoint));

  for (guint i = 0; i < nodes->len && places->len <= MOST_HOUSES; i++) {
    const SlNode *node = nodes->pdata[i];
    const SlPlanPoint at = sl_plan_node_at(view->layout, &view->camera, node);
    g_array_append_vals(
        places, &at,
        is_in_view(view, at) &&
            (node->structure || sl_network_junction(network_of(view), node).n == 0));
  }

  const double size = places->len > 30 || view->is_wordless ? 3 : 6;
  for (guint i = 0; places->len <= MOST_HOUSES && i < places->len; i++)
    cairo_rectangle(painter->cr, round(g_array_index(places, SlPlanPoint, i).x - size / 2),
                    round(g_array_index(places, SlPlanPoint, i).y - size / 2), size, size);
  sl_paint_fill(painter, SL_INK_DIM, 1);
}

void
sl_network_view_paint_routes(const SlPainter *painter, const SlNetworkView *view)
{
  const SlLines *lines = sl_network_lines(network_of(view));
  const guint n_sections = view->layout->alternative->sections->len;
  g_autofree SlVerdict *verdicts = g_new0(SlVerdict, lines->n + 1);

  for (guint i = 0; i < lines->n; i++)
    verdicts[i] = sl_assessment_of_line(view->assessment, &lines->all[i]).verdict;
  cairo_save(painter->cr);
  cairo_new_path(painter->cr);
  cairo_set_line_cap(painter->cr, CAIRO_LINE_CAP_BUTT);
  cairo_set_line_join(painter->cr, CAIRO_LINE_JOIN_ROUND);
  for (guint i = 0; view->has_backdrop && i < n_sections && n_sections <= MOST_DASHED; i++) {
    sl_plan_trace(painter->cr, view->layout, &view->camera, i);
    sl_paint_stroke(painter, SL_PAPER_COLOUR, 5.5);
  }
  /* The gravest lie on top. */
  for (SlVerdict verdict = 0; verdict <= SL_EXCEEDED; verdict++)
    for (guint i = 0; i < lines->n; i++)
      if (verdicts[i] == verdict)
        paint_line(painter, view, &lines->all[i], verdict);
  paint_buildings(painter, view);
  cairo_restore(painter->cr);
}

/* FNV-1a, a word at a time. */
static guint64
mix(guint64 hash, double value)
{
  const union {
    double number;
    guint64 bits;
  } word = {value};

  hash = (hash ^ word.bits) * 1099511628211U;
  return hash ^ hash >> 32;
}

static guint64
mix_point(guint64 hash, const SlNetworkView *view, SlPlanPoint point)
{
  hash = mix(hash, rint(2 * (point.x - view->camera.centre.x) * view->camera.scale));
  return mix(hash, rint(2 * (point.y - view->camera.centre.y) * view->camera.scale));
}

guint64
sl_network_view_fingerprint(const SlNetworkView *view)
{
  const SlLines *lines = sl_network_lines(network_of(view));
  const GPtrArray *nodes = view->layout->alternative->nodes;
  guint64 hash = mix(mix(view->has_backdrop, view->camera.width), view->camera.height);

  for (guint i = 0; i < view->layout->points->len; i++)
    hash = mix_point(hash, view, g_array_index(view->layout->points, SlPlanPoint, i));
  for (guint i = 0; i < nodes->len; i++)
    if (((const SlNode *)nodes->pdata[i])->structure ||
        sl_network_junction(network_of(view), nodes->pdata[i]).n == 0)
      hash = mix_point(hash, view, view->layout->nodes[i]);
  for (const SlLine *line = lines->all; line < lines->all + lines->n; line++) {
    hash =
        mix(hash, 2 * sl_assessment_of_line(view->assessment, line).verdict + (line == view->line));
    for (guint i = 0; i < line->n_sections; i++)
      hash = mix(hash, 2.0 * line->sections[i]->record.index + line->sections[i]->installation);
  }
  return hash;
}

static void
paint_tag(const SlPainter *painter, const char *text, SlPlanPoint at, SlColour colour,
          double radius, GArray *taken)
{
  const SlBox box = {at.x - 8, at.y - 8, 16, 16};

  sl_path_rounded(painter->cr, box.x, box.y, box.width, box.height, radius);
  sl_paint_outlined(painter, colour, SL_PAPER_COLOUR, 1);
  sl_paint_text(painter, text, at.x, at.y,
                &(SlTextLook){10.5, SL_PAPER_COLOUR, 0.5, .is_bold = TRUE});
  g_array_append_vals(taken, &box, 1);
}

static void
paint_name(const SlPainter *painter, const SlNetworkView *view, const SlNode *node,
           gboolean is_bold, GArray *taken)
{
  g_autofree char *name = sl_node_name(node) ? sl_describe_name(NULL, &node->record) : NULL;

  if (name)
    sl_plan_paint_label(painter, &view->camera, name,
                        sl_plan_node_at(view->layout, &view->camera, node), is_bold, taken);
}

/* The nodes in view that are sites, or else the named ones that are not; none if they are many. */
static GPtrArray *
list_in_view(const SlNetworkView *view, gboolean wants_sites)
{
  const GPtrArray *nodes = view->layout->alternative->nodes;
  const guint most = wants_sites ? MOST_NAMES : MOST_NAMES / 5;
  GPtrArray *listed = g_ptr_array_new();

  for (guint i = 0; i < nodes->len && listed->len <= most; i++) {
    SlNode *node = nodes->pdata[i];
    if ((wants_sites ? sl_node_is_site(node) : sl_node_name(node) && !sl_node_is_site(node)) &&
        is_in_view(view, sl_plan_node_at(view->layout, &view->camera, node)))
      g_ptr_array_add(listed, node);
  }
  if (listed->len > most)
    g_ptr_array_set_size(listed, 0);
  return listed;
}

static void
paint_numbers(const SlPainter *painter, const SlNetworkView *view, GArray *taken)
{
  for (guint i = view->numbered ? view->numbered->len : 0; i-- > 0;) {
    const SlLineVerdict *own = &g_array_index(view->numbered, SlLineVerdict, i);
    g_autoptr(GPtrArray) way =
        sl_way_through(network_of(view), sl_line_last_section(network_of(view), own->line));
    const SlPlanPoint at = sl_plan_middle_of(view->layout, &view->camera,
                                             ((const SlRecord *)way->pdata[way->len / 2])->index);
    g_autofree char *number = g_strdup_printf("%u", i + 1);

    if (is_in_view(view, at))
      paint_tag(painter, number, at, SL_ACCENT, 8, taken);
  }
}

static void
paint_legend(const SlPainter *painter, const SlNetworkView *view)
{
  const SlLines *lines = sl_network_lines(network_of(view));
  const double y = floor(view->camera.height - 14) + 0.5;
  gboolean occurs[SL_EXCEEDED + 1] = {FALSE};
  double right = view->camera.width - 10;

  for (guint i = 0; i < lines->n; i++)
    if (!view->fades_others || &lines->all[i] == view->line)
      occurs[sl_assessment_of_line(view->assessment, &lines->all[i]).verdict] = TRUE;
  cairo_set_line_cap(painter->cr, CAIRO_LINE_CAP_BUTT);
  for (int verdict = SL_EXCEEDED; verdict >= 0; verdict--) {
    if (occurs[verdict]) {
      right = sl_plan_paint_key(painter, sl_verdict_label((SlVerdict)verdict), right, y);
      stroke_route(painter, (SlVerdict)verdict, FALSE, 1.2);
    }
  }
  if (right > 250 && view->layout->alternative->sections->len <= MOST_DASHED) {
    right = sl_plan_paint_key(painter, _("aerial"), right, y);
    sl_paint_dashed(painter, SL_INK_DIM, 2, 5, 2.5);
    sl_plan_paint_key(painter, _("buried"), right, y);
    sl_paint_stroke(painter, SL_INK_DIM, 2);
  }
}

void
sl_network_view_paint_marks(const SlPainter *painter, const SlNetworkView *view)
{
  g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(SlBox));
  g_autoptr(GPtrArray) sites = list_in_view(view, TRUE), others = list_in_view(view, FALSE);
  const SlNode *end =
      view->way ? sl_section_direction(network_of(view), view->way->pdata[view->way->len - 1])->far
                : NULL;

  cairo_save(painter->cr);
  for (guint i = 0; i < sites->len; i++) {
    const SlNode *site = sites->pdata[i];
    paint_tag(painter, site->structure->role == SL_ROLE_EXCHANGE ? "E" : "R",
              sl_plan_node_at(view->layout, &view->camera, site), SL_INK, 3, taken);
  }
  paint_numbers(painter, view, taken);
  if (end && !g_ptr_array_find(sites, end, NULL))
    paint_name(painter, view, end, TRUE, taken);
  for (guint i = 0; i < sites->len; i++)
    paint_name(painter, view, sites->pdata[i], TRUE, taken);
  for (guint i = 0; i < others->len; i++)
    if (others->pdata[i] != end)
      paint_name(painter, view, others->pdata[i], FALSE, taken);

  cairo_rectangle(painter->cr, 0, view->camera.height - 27, view->camera.width, 27);
  sl_paint_fill(painter, SL_PAPER_COLOUR, 0.85);
  if (view->layout->metres_a_radian > 0)
    sl_plan_paint_scale(painter, view->layout, &view->camera);
  paint_legend(painter, view);
  cairo_restore(painter->cr);
}

void
sl_network_view_paint(const SlPainter *painter, const SlNetworkView *view)
{
  cairo_save(painter->cr);
  cairo_rectangle(painter->cr, 0, 0, view->camera.width, view->camera.height);
  cairo_clip(painter->cr);
  sl_network_view_paint_glow(painter, view);
  sl_network_view_paint_routes(painter, view);
  if (!view->is_wordless)
    sl_network_view_paint_marks(painter, view);
  cairo_restore(painter->cr);
}
