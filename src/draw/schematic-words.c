/* The letters, names, lengths and shares of the side view, and the marks for what is not drawn. */
#include "draw/schematic-private.h"
#include "model/describe.h"
#include "model/i18n.h"
#include "model/number.h"

#define SMALL_TEXT_ZOOM 0.62 /* below it only letters and lengths are written, and larger */

static SlTextLook
share_look(const SlPainting *p, double share, double max_width)
{
  const gboolean leads = p->view->overlay && p->view->overlay->is_exceeded && share >= 0.2;
  return (SlTextLook){12.5, leads ? SL_DANGER : SL_INK_DIM, 0.5, max_width, TRUE};
}

static double
leg_share(const SlPainting *p, const SlLaneNode *right)
{
  const double *shares = p->view->overlay ? p->view->overlay->section_shares : NULL;
  double share = shares ? shares[right->section->record.index] : 0;

  for (guint i = 0; shares && i + 1 < right->folded.n; i++)
    share += shares[((const SlRecord *)p->scene->way->pdata[right->folded.first + i])->index];
  return share;
}

static void
paint_dimension(const SlPainting *p, const SlLaneNode *right, double middle, double room)
{
  const guint n = right->folded.n;
  const double y = p->at->length, size = p->view->zoom < SMALL_TEXT_ZOOM ? 21 : 14;
  const SlColour ink = sl_view_has_selected(p->view, &right->section->record) ? SL_ACCENT : SL_INK;
  g_autofree char *length = sl_describe_length(right->length_m);
  g_autofree char *text =
      n ? g_strdup_printf(ngettext("%s in %u span", "%s in %u spans", n), length, n)
        : g_strdup(length);
  const double gap =
      7 + sl_paint_text(p->painter, text, middle, y, &(SlTextLook){size, ink, 0.5, room, TRUE}) / 2;

  for (int side = -1; side <= 1; side += 2) {
    const double end = floor(middle + side * (room / 2 + 4)) + 0.5;
    sl_path_line(p->painter->cr, middle + side * MIN(gap, room / 2), y + 0.5, end, y + 0.5);
    sl_path_line(p->painter->cr, end, y - 4, end, y + 5);
  }
  sl_paint_stroke(p->painter, SL_INK_FAINT, 1);
}

/* A compact lane has one row for both. */
static void
paint_cable_and_share(const SlPainting *p, const SlLaneNode *right, double middle, double room)
{
  const double share = leg_share(p, right);
  const double between_marks =
      sl_painting_marks(p, right) || sl_painting_marks(p, right - 1) ? room - 48 : room;
  const SlNumberText percent = sl_number_percent(share);
  const SlTextLook look = share_look(p, share, between_marks);
  g_autofree char *cable = sl_describe_name(NULL, &right->section->cable->record);
  g_autofree char *long_share = g_strdup_printf(_("%s of the risk"), percent.text);

  if (p->view->zoom < SMALL_TEXT_ZOOM) {
    if (share > 0)
      sl_paint_text(p->painter, percent.text, middle, p->at->share - 8,
                    &(SlTextLook){20, SL_INK_DIM, 0.5, between_marks});
  } else if (p->at->share == p->at->cable_name) {
    const double own = share > 0 ? sl_measure_text(p->painter, percent.text, &look) + 8 : 0;
    const double width = sl_paint_text(p->painter, cable, middle - own / 2, p->at->share,
                                       &(SlTextLook){12, SL_INK_DIM, 0.5, between_marks - own});
    if (share > 0)
      sl_paint_text(p->painter, percent.text, middle + width / 2 + 4, p->at->share, &look);
  } else {
    sl_paint_text(p->painter, cable, middle, p->at->cable_name,
                  &(SlTextLook){12, SL_INK_DIM, 0.5, room});
    if (share > 0)
      sl_paint_text(p->painter, between_marks < 110 ? percent.text : long_share, middle,
                    p->at->share, &look);
  }
}

static void
paint_pill(const SlPainting *p, SlBox box)
{
  sl_path_rounded(p->painter->cr, box.x, box.y, box.width, box.height, box.height / 2);
  sl_paint_fill(p->painter, SL_INK, 0.08);
}

static void
paint_fold(const SlPainting *p, const SlLaneNode *right)
{
  const guint n = right->folded.n_branches;
  const SlBox box = sl_lane_node_fold(right);
  g_autofree char *text = NULL;

  if (n == 0 && !p->view->has_handles)
    return;
  if (n == 0)
    text = g_strdup(_("Show the spans"));
  else if (n == right->folded.n_houses)
    text = g_strdup_printf(ngettext("%u house branches off", "%u houses branch off", n), n);
  else
    text = g_strdup_printf(ngettext("%u branch", "%u branches", n), n);

  if (sl_measure_text(p->painter, text, &(SlTextLook){12}) > box.width - 20) {
    g_free(text);
    text = n > 0 && n == right->folded.n_houses
               ? g_strdup_printf(ngettext("%u house", "%u houses", n), n)
               : g_strdup("…");
  }

  g_autofree char *label = g_strconcat(text, p->view->has_handles ? " ›" : NULL, NULL);
  paint_pill(p, box);
  sl_paint_text(p->painter, label, box.x + box.width / 2, p->at->badge,
                &(SlTextLook){12, SL_INK, 0.5, box.width - 12});
}

void
sl_paint_leg_words(const SlPainting *p, const SlLaneNode *right)
{
  const SlSection *section = right->section;
  const SlProtection *protection = sl_section_protection(section);
  const double middle = (right[-1].x + right->x) / 2, room = right->x - right[-1].x - 14;

  paint_dimension(p, right, middle, room);
  paint_cable_and_share(p, right, middle, room);
  if (right->folded.n)
    paint_fold(p, right);
  if (p->view->zoom < SMALL_TEXT_ZOOM)
    return;

  g_autofree char *own =
      sl_record_name(&section->record) ? sl_describe_name(NULL, &section->record) : NULL;
  g_autofree char *name = section->locked && p->view->has_handles
                              ? g_strjoin(" ", _("(locked)"), own, NULL)
                              : g_steal_pointer(&own);
  g_autofree char *measure =
      protection ? sl_describe_measure(protection->measure, sl_protection_wires(protection)) : NULL;
  if (name)
    sl_paint_text(p->painter, name, middle, MIN(p->at->badge + 27, p->at->aerial - 21),
                  &(SlTextLook){12, SL_INK, 0.5, room - 76});
  if (measure)
    sl_paint_text(p->painter, measure, middle, MIN(p->at->buried + 21, p->at->soil_bottom - 9),
                  &(SlTextLook){11.5, SL_MEASURE_COLOUR, 0.5, room - 56, TRUE});
}

static void
paint_badge(const SlPainting *p, const SlLaneNode *lane_node)
{
  const SlBox box = sl_lane_node_badge(p->scene, lane_node);
  const SlColour colour =
      sl_view_has_selected(p->view, &lane_node->node->record) ? SL_ACCENT : SL_INK;
  const double size = p->view->zoom < SMALL_TEXT_ZOOM ? 17 : 14;

  sl_path_rounded(p->painter->cr, box.x, box.y, box.width, box.height, 13);
  sl_paint_outlined(p->painter, lane_node->is_echo ? SL_PAPER_COLOUR : colour, colour, 1.2);
  sl_paint_text(
      p->painter, sl_network_letters(p->scene->network, lane_node->node), lane_node->x,
      p->at->badge,
      &(SlTextLook){size, lane_node->is_echo ? colour : SL_PAPER_COLOUR, 0.5, .is_bold = TRUE});
}

/* A fork, and how many branches it stands for. */
static void
paint_branches(const SlPainting *p, const SlLaneNode *lane_node)
{
  const SlBox box = sl_lane_node_branches(p->scene, lane_node);
  const double x = box.x + 7, y = p->at->badge;
  g_autofree char *count = g_strdup_printf("%u", lane_node->n_branches);

  paint_pill(p, box);
  sl_path_line(p->painter->cr, x, y - 3, x + 12, y - 3);
  sl_path_line(p->painter->cr, x + 2, y - 3, x + 10, y + 4);
  sl_paint_stroke(p->painter, SL_INK, 1.5);
  sl_paint_text(p->painter, count, box.x + 28, y,
                &(SlTextLook){lane_node->n_branches > 99 ? 9 : 12, SL_INK, 0.5});
}

void
sl_paint_lane_node_words(const SlPainting *p, const SlLaneNode *lane_node)
{
  const double share =
      p->view->overlay ? p->view->overlay->node_shares[lane_node->node->record.index] : 0;

  paint_badge(p, lane_node);
  if (lane_node->n_branches > 0)
    paint_branches(p, lane_node);
  if (lane_node->is_echo || p->view->zoom < SMALL_TEXT_ZOOM)
    return;
  if (sl_record_name(&lane_node->node->record)) {
    g_autofree char *name = sl_describe_name(NULL, &lane_node->node->record);
    sl_paint_text(p->painter, name, lane_node->x, p->at->badge - 21,
                  &(SlTextLook){12, SL_INK, 0.5, 124});
  }
  if (share > 0) {
    const SlTextLook look = share_look(p, share, 56);
    sl_paint_text(p->painter, sl_number_percent(share).text, lane_node->x,
                  MIN(p->at->buried + 21, p->at->soil_bottom - 9), &look);
  }
}
