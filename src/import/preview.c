#include "import/preview.h"

#include "draw/plan-marks.h"
#include "import/join/gaps.h"
#include "model/i18n.h"

enum { MOST_NAMES = 30, MOST_JOINTS = 400 };

typedef enum { LOOK_ASSUMED, LOOK_BURIED, LOOK_AERIAL, N_LAYINGS } Laying;

typedef struct {
  const SlPainter *painter;
  const SlPlanLayout *layout;
  SlPlanCamera camera;
  gboolean has_laying[N_LAYINGS], has_medium[2]; /* the second by whether it is fibre */
} Preview;

static void
stroke(const SlPainter *painter, Laying laying, gboolean is_fibre)
{
  static const SlColour colours[] = {SL_INK_DIM, SL_BURIED_COLOUR, SL_AERIAL_COLOUR};

  if (laying == LOOK_AERIAL)
    sl_paint_dashed(painter, colours[laying], is_fibre ? 1.8 : 3.4, 7, 2.5);
  else
    sl_paint_stroke(painter, colours[laying], is_fibre ? 1.8 : 3.4);
}

static void
paint_sections(Preview *self)
{
  const GPtrArray *sections = self->layout->alternative->sections;

  for (guint i = 0; i < sections->len; i++) {
    const SlSection *section = sections->pdata[i];
    const Laying laying = section->installation_assumed        ? LOOK_ASSUMED
                          : section->installation == SL_AERIAL ? LOOK_AERIAL
                                                               : LOOK_BURIED;
    const gboolean is_fibre = !sl_cable_is_copper(section->cable);

    self->has_laying[laying] = self->has_medium[is_fibre] = TRUE;
    sl_plan_trace(self->painter->cr, self->layout, &self->camera, i);
    stroke(self->painter, laying, is_fibre);
  }
}

static void
paint_nodes(const Preview *self)
{
  const GPtrArray *nodes = self->layout->alternative->nodes;
  g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(SlBox));

  for (guint i = 0; i < nodes->len; i++) {
    const SlNode *node = nodes->pdata[i];
    const SlPlanPoint at = sl_plan_node_at(self->layout, &self->camera, node);
    const double size = sl_node_is_site(node) ? 11 : 6;

    if (node->structure && !isnan(at.x))
      cairo_rectangle(self->painter->cr, round(at.x - size / 2), round(at.y - size / 2), size,
                      size);
    else if (nodes->len <= MOST_JOINTS && !isnan(at.x))
      sl_path_circle(self->painter->cr, at.x, at.y, 2.2);
    sl_paint_outlined(self->painter, node->structure ? SL_INK : SL_PAPER_COLOUR,
                      node->structure ? SL_PAPER_COLOUR : SL_INK_DIM, 1);
  }
  /* Sites are named first, and the others where there is room. */
  for (guint i = 0; i < 2 * nodes->len && taken->len < MOST_NAMES; i++) {
    const SlNode *node = nodes->pdata[i % nodes->len];
    const gboolean has_own_id = node->id[0] != 'n' || !g_ascii_isdigit(node->id[1]);

    if (sl_node_is_site(node) == (i < nodes->len) && (node->name || has_own_id) &&
        (i < nodes->len || nodes->len <= MOST_JOINTS))
      sl_plan_paint_label(self->painter, &self->camera, node->name ? node->name : node->id,
                          sl_plan_node_at(self->layout, &self->camera, node), sl_node_is_site(node),
                          taken);
  }
}

static gboolean
paint_gaps(const Preview *self, const GArray *gaps)
{
  const gboolean has_any = gaps && gaps->len > 0 && self->layout->metres_a_radian > 0;

  for (guint i = 0; has_any && i < gaps->len; i++) {
    const SlPlanPoint at =
        sl_plan_position_at(self->layout, &self->camera, g_array_index(gaps, SlGap, i).end);
    sl_path_circle(self->painter->cr, at.x, at.y, gaps->len > 50 ? 3.5 : 7);
    sl_paint_stroke(self->painter, SL_DANGER, gaps->len > 50 ? 1 : 1.8);
  }
  return has_any;
}

static void
paint_legend(const Preview *self, gboolean has_gaps)
{
  static const char *const labels[] = {N_("not stated"), N_("buried"), N_("aerial")};
  const SlPainter *painter = self->painter;
  const double y = floor(self->camera.height - 14) + 0.5;
  double right = self->camera.width - 12;

  if (has_gaps) {
    right = sl_plan_paint_key(painter, _("gap"), right, y);
    cairo_new_path(painter->cr);
    sl_path_circle(painter->cr, right + 23, y, 5);
    sl_paint_stroke(painter, SL_DANGER, 1.8);
  }
  for (Laying laying = 0; laying < N_LAYINGS; laying++) {
    if (self->has_laying[laying]) {
      right = sl_plan_paint_key(painter, _(labels[laying]), right, y);
      stroke(painter, laying, !self->has_medium[FALSE]);
    }
  }
  for (int is_fibre = FALSE; is_fibre <= TRUE && self->has_medium[FALSE] && self->has_medium[TRUE];
       is_fibre++) {
    right = sl_plan_paint_key(painter, is_fibre ? _("fibre") : _("copper"), right, y);
    sl_paint_stroke(painter, SL_INK, is_fibre ? 1.8 : 3.4);
  }
}

void
sl_import_preview_paint(const SlPainter *painter, SlNetwork *network, const GArray *gaps,
                        double width, double height)
{
  g_autoptr(SlPlanLayout) layout = sl_plan_layout_of_network(network);
  Preview self = {painter, layout, sl_plan_fit(&layout->bounds, width, height)};

  cairo_save(painter->cr);
  cairo_set_line_join(painter->cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_cap(painter->cr, CAIRO_LINE_CAP_BUTT);
  paint_sections(&self);

  const gboolean has_gaps = paint_gaps(&self, gaps);
  paint_nodes(&self);
  if (layout->metres_a_radian > 0)
    sl_plan_paint_scale(painter, layout, &self.camera);
  paint_legend(&self, has_gaps);
  cairo_restore(painter->cr);
}
