#include "draw/areas.h"

#include "model/describe.h"
#include "model/i18n.h"

#define LEGEND_WIDTH 128.0

static const struct {
  SlColour colour;
  double alpha, dash;
} looks[] = {
    [SL_AREA_STRIP] = {SL_AERIAL_COLOUR, 0.10, 2},
    [SL_AREA_HALO] = {SL_BURIED_COLOUR, 0.10, 6},
    [SL_AREA_NEIGHBOUR] = {SL_STRUCTURE_COLOUR, 0.25, 0},
    [SL_AREA_SUBJECT] = {SL_INK, 0.6, 0},
};

static void
paint_path(const SlPainter *painter, SlAreaLook look)
{
  sl_paint_colour(painter, looks[look].colour, looks[look].alpha);
  cairo_fill_preserve(painter->cr);
  if (looks[look].dash > 0)
    sl_paint_dashed(painter, looks[look].colour, 1.2, looks[look].dash, 3);
  else
    sl_paint_stroke(painter, looks[look].colour, 1.2);
}

static void
paint_area(const SlPainter *painter, const SlArea *area, double scale, double angle, double reach)
{
  cairo_t *cr = painter->cr;
  const double margin = area->margin_m * scale;
  const double left = (area->offset_m - area->length_m / 2) * scale - margin;
  /* A strip may be many kilometres long, and cairo's coordinates are not. */
  const double length = MIN(area->length_m * scale + 2 * margin, 4 * reach),
               width = MIN(area->width_m * scale + 2 * margin, 4 * reach);

  cairo_save(cr);
  cairo_rotate(cr, angle);
  sl_path_rounded(cr, left, -MAX(width, 3) / 2, MAX(length, 3), MAX(width, 3), MAX(margin, 0.1));
  paint_path(painter, area->type->look);
  if (area->type->look == SL_AREA_STRIP) {
    sl_path_line(cr, 0, 0, length, 0);
    sl_paint_stroke(painter, SL_AERIAL_COLOUR, 2);
  }
  cairo_restore(cr);
}

static int
compare_topmost_first(const SlAreaType *const *a, const SlAreaType *const *b)
{
  return (int)(*b)->look - (int)(*a)->look;
}

static void
paint_legend(const SlPainter *painter, const GPtrArray *types, double x, double height,
             double scale)
{
  double y = 12;

  for (guint i = 0; i < types->len; i++) {
    const SlAreaType *type = types->pdata[i];
    g_autofree char *text = g_strdup_printf("%s %s", type->symbol, _(type->label));
    g_autofree char *markup = sl_notation(text, SL_MARKUP);
    cairo_rectangle(painter->cr, x, y - 6, 18, 12);
    paint_path(painter, type->look);
    sl_paint_text(painter, markup, x + 25, y,
                  &(SlTextLook){12, SL_INK, 0, LEGEND_WIDTH - 36, .is_markup = TRUE});
    y += 21;
  }

  const double most_m = (LEGEND_WIDTH - 24) / scale, decade = pow(10, floor(log10(most_m)));
  const double bar_m = decade * (most_m >= 5 * decade ? 5 : 1 + (most_m >= 2 * decade));
  g_autofree char *length = sl_describe_length(bar_m);
  cairo_rectangle(painter->cr, x, height - 8, bar_m * scale, 3);
  sl_paint_fill(painter, SL_INK_DIM, 1);
  sl_paint_text(painter, length, x, height - 19, &(SlTextLook){12, SL_INK_DIM});
}

void
sl_areas_paint(const SlPainter *painter, const GArray *areas, SlNetwork *network, double width,
               double height)
{
  enum { MOST_SERVICES = 6 };
  cairo_t *cr = painter->cr;
  const double plot_width = width - LEGEND_WIDTH, reach = MIN(plot_width, height) / 2;
  double extent_m = 1;
  guint n_services = 0;
  g_autoptr(GPtrArray) types = g_ptr_array_new();

  for (guint i = 0; i < areas->len; i++) {
    const SlArea *area = &g_array_index(areas, SlArea, i);
    if (!g_ptr_array_find(types, area->type, NULL))
      g_ptr_array_add(types, (SlAreaType *)area->type);
    n_services += area->type->look == SL_AREA_STRIP;
    if (area->type->look != SL_AREA_STRIP)
      extent_m =
          MAX(extent_m, area->offset_m + MAX(area->length_m, area->width_m) / 2 + area->margin_m);
  }
  n_services = MIN(n_services, MOST_SERVICES);
  const double scale = reach / (extent_m * (n_services ? 1.45 : 1.1));

  cairo_save(cr);
  sl_path_rounded(cr, 0, 0, plot_width, height, 8);
  cairo_clip(cr);
  cairo_translate(cr, plot_width / 2, height / 2);
  for (SlAreaLook look = SL_AREA_STRIP; look <= SL_AREA_SUBJECT; look++) {
    for (guint i = 0, n = 0; i < areas->len && n < MOST_SERVICES; i++) {
      const SlArea *area = &g_array_index(areas, SlArea, i);
      if (area->type->look != look)
        continue;
      const double angle = look == SL_AREA_STRIP ? G_PI + 2 * G_PI * n / MAX(n_services, 1) : 0;
      n++;
      paint_area(painter, area, scale, angle, MAX(plot_width, height));
      if (look == SL_AREA_STRIP) {
        g_autofree char *name = sl_describe_name(network, area->record);
        sl_paint_text(painter, name, cos(angle) * (plot_width / 2 - 5),
                      sin(angle) * (height / 2 - 22) - 11,
                      &(SlTextLook){12, SL_INK, (1 + cos(angle)) / 2, plot_width / 3});
      }
    }
  }
  cairo_restore(cr);
  g_ptr_array_sort(types, (GCompareFunc)compare_topmost_first);
  paint_legend(painter, types, plot_width + 10, height, scale);
}
