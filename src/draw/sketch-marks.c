#include "draw/sketch-marks.h"

#include "model/i18n.h"
#include "model/number.h"

static SlPlanPoint
point_of(const SlPlanLayout *layout, const SlPlanCamera *camera, const SlRecord *section,
         guint index)
{
  return sl_plan_on_screen(
      camera, g_array_index(layout->points, SlPlanPoint, layout->firsts[section->index] + index));
}

static guint
count_points(const SlPlanLayout *layout, const SlRecord *section)
{
  return section->kind == SL_KIND_SECTION
             ? layout->firsts[section->index + 1] - layout->firsts[section->index]
             : 0;
}

static void
add_in_view(GArray *handles, const SlPlanCamera *camera, SlHandle handle)
{
  if (handle.at.x >= 0 && handle.at.x <= camera->width && handle.at.y >= 0 &&
      handle.at.y <= camera->height)
    g_array_append_vals(handles, &handle, 1);
}

GArray *
sl_handles_of(const SlPlanLayout *layout, const SlPlanCamera *camera, const GPtrArray *elements)
{
  enum { MOST_HANDLES = 150, SHORTEST_LEG = 44 }; /* the second in pixels */
  GArray *handles = g_array_new(FALSE, FALSE, sizeof(SlHandle));

  for (guint i = 0; i < elements->len && handles->len <= MOST_HANDLES; i++) {
    const SlRecord *section = elements->pdata[i];
    for (guint j = 1, n = count_points(layout, section); j < n; j++) {
      const SlPlanPoint a = point_of(layout, camera, section, j - 1),
                        b = point_of(layout, camera, section, j);
      if (hypot(b.x - a.x, b.y - a.y) >= SHORTEST_LEG)
        add_in_view(handles, camera,
                    (SlHandle){SL_HANDLE_LEG, section, j, {(a.x + b.x) / 2, (a.y + b.y) / 2}});
      if (j == 1 && !((const SlSection *)section)->from->structure)
        add_in_view(handles, camera,
                    (SlHandle){SL_HANDLE_NODE, &((const SlSection *)section)->from->record, 0, a});
      if (j + 1 == n && !((const SlSection *)section)->to->structure)
        add_in_view(handles, camera,
                    (SlHandle){SL_HANDLE_NODE, &((const SlSection *)section)->to->record, 0, b});
      if (j + 1 < n)
        add_in_view(handles, camera, (SlHandle){SL_HANDLE_BEND, section, j, b});
    }
  }
  return handles->len > MOST_HANDLES ? g_array_set_size(handles, 0) : handles;
}

SlHandle
sl_handle_of_leg(const SlPlanLayout *layout, const SlPlanCamera *camera, const SlRecord *section,
                 SlPlanPoint at)
{
  SlHandle nearest = {SL_HANDLE_NONE};
  double least = INFINITY;

  for (guint j = 1; j < count_points(layout, section); j++) {
    const SlPlanPoint a = point_of(layout, camera, section, j - 1),
                      b = point_of(layout, camera, section, j);
    const double detour =
        hypot(at.x - a.x, at.y - a.y) + hypot(b.x - at.x, b.y - at.y) - hypot(b.x - a.x, b.y - a.y);

    nearest = detour < least ? (SlHandle){SL_HANDLE_LEG, section, j, at} : nearest;
    least = fmin(least, detour);
  }
  return nearest;
}

void
sl_handles_paint(const SlPainter *painter, const GArray *handles)
{
  for (guint i = 0; i < handles->len; i++) {
    const SlHandle *handle = &g_array_index(handles, SlHandle, i);
    const gboolean is_bend = handle->kind == SL_HANDLE_BEND;

    sl_path_circle(painter->cr, handle->at.x, handle->at.y,
                   handle->kind == SL_HANDLE_LEG ? 3 : 4.5);
    sl_paint_outlined(painter, is_bend ? SL_ACCENT : SL_PAPER_COLOUR,
                      is_bend                          ? SL_PAPER_COLOUR
                      : handle->kind == SL_HANDLE_NODE ? SL_INK
                                                       : SL_ACCENT,
                      1.3);
  }
}

void
sl_sketch_paint_crosshair(const SlPainter *painter, SlPlanPoint at)
{
  for (int pass = 0; pass < 2; pass++) {
    for (int side = -1; side <= 1; side += 2) {
      sl_path_line(painter->cr, at.x + 4 * side, at.y, at.x + 14 * side, at.y);
      sl_path_line(painter->cr, at.x, at.y + 4 * side, at.x, at.y + 14 * side);
    }
    sl_paint_stroke(painter, pass ? SL_INK : SL_PAPER_COLOUR, pass ? 1.6 : 4);
  }
}

void
sl_sketch_paint_tag(const SlPainter *painter, const SlPlanCamera *camera, SlPlanPoint at,
                    const char *text, const GPtrArray *notes, SlColour colour)
{
  enum { NOTE_HEIGHT = 15 };
  const SlTextLook look = {12, colour, .is_bold = TRUE}, note_look = {11, SL_INK};
  const double height = 22.0 + NOTE_HEIGHT * notes->len;
  double width = sl_measure_text(painter, text, &look) + 14;

  for (guint i = 0; i < notes->len; i++)
    width = fmax(width, sl_measure_text(painter, notes->pdata[i], &note_look) + 14);

  const double x = at.x + 16 + width > camera->width ? fmax(at.x - 16 - width, 0) : at.x + 16,
               y = at.y + height + 42 > camera->height ? at.y - height - 12 : at.y + 14;

  sl_path_rounded(painter->cr, round(x) + 0.5, round(y) + 0.5, round(width), height, 6);
  sl_paint_outlined(painter, SL_PAPER_COLOUR, colour, 1);
  sl_paint_text(painter, text, x + 7, y + 11.5, &look);
  for (guint i = 0; i < notes->len; i++)
    sl_paint_text(painter, notes->pdata[i], x + 7, y + 11.5 + NOTE_HEIGHT * (i + 1.0), &note_look);
}

void
sl_sketch_paint_legend(const SlPainter *painter, const SlPlanCamera *camera, const char *title,
                       SlRange range, guint32 (*rgb)(double share))
{
  enum { LEFT = 14, N_STEPS = 24 };
  const SlTextLook look = {11, SL_INK};
  const double width = fmax(sl_measure_text(painter, title, &look), 120), y = camera->height - 62;
  const gboolean is_even = !(range.max > range.min);

  sl_path_rounded(painter->cr, LEFT - 6, y - 22, width + 12, 50, 6);
  sl_paint_fill(painter, SL_PAPER_COLOUR, 0.9);
  sl_paint_text(painter, title, LEFT, y - 10, &look);
  for (int i = 0; !isnan(range.min) && i < N_STEPS; i++) {
    const guint32 colour = rgb(is_even ? 0.3 : i / (N_STEPS - 1.0));
    cairo_rectangle(painter->cr, LEFT + floor(i * width / N_STEPS), y, ceil(width / N_STEPS), 8);
    cairo_set_source_rgba(painter->cr, (colour >> 16) / 255.0, (colour >> 8 & 0xff) / 255.0,
                          (colour & 0xff) / 255.0, 0.6);
    cairo_fill(painter->cr);
  }
  sl_paint_text(painter,
                isnan(range.min) ? _("No data here") : sl_number_rounded(range.min, 3).text, LEFT,
                y + 18, &look);
  if (!is_even)
    sl_paint_text(painter, sl_number_rounded(range.max, 3).text, LEFT + width, y + 18,
                  &(SlTextLook){11, SL_INK, 1});
}
