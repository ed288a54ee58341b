#include "app/results/chart-view.h"

#include "app/common/figure.h"
#include "app/fields/chooser.h"
#include "app/fields/entry.h"
#include "app/results/working-dialog.h"
#include "draw/areas.h"
#include "draw/chart.h"
#include "model/number.h"

struct _SlChartView {
  GtkBox parent_instance;

  SlEditor *editor;
  SlGrouping grouping;
  GtkWidget *bars, *areas, *chooser;
  double pointer_y;
};

static const char *const groupings[] = {
    [SL_BY_ELEMENT] = N_("By element"), [SL_BY_COMPONENT] = N_("By component")};

G_DEFINE_FINAL_TYPE(SlChartView, sl_chart_view, GTK_TYPE_BOX)

static SlChart
chart_of(SlChartView *self)
{
  return (SlChart){
      sl_editor_criterion(self->editor), sl_editor_shares(self->editor, self->grouping),
      sl_editor_network(self->editor),   gtk_widget_get_width(self->bars),
      gtk_widget_get_height(self->bars), sl_editor_selected(self->editor),
      sl_editor_hovered(self->editor)};
}

static void
paint_bars(SlChartView *self, const SlPainter *painter)
{
  const SlChart chart = chart_of(self);

  if (chart.criterion)
    sl_chart_paint(painter, &chart);
}

static void
paint_areas(SlChartView *self, const SlPainter *painter, double width, double height)
{
  sl_areas_paint(painter, sl_editor_breakdown(self->editor)->areas, sl_editor_network(self->editor),
                 width, height);
}

static const SlShare *
share_at(SlChartView *self, double y)
{
  const SlChart chart = chart_of(self);
  return chart.criterion && !isnan(chart.criterion->value) ? sl_chart_hit(&chart, y) : NULL;
}

static void
on_motion(SlChartView *self, double x, double y)
{
  if (y == self->pointer_y)
    return;
  const SlShare *share = share_at(self, y);
  self->pointer_y = y;
  sl_editor_hover(self->editor, share ? sl_element_of(share->record) : NULL);
}

static void
on_leave(SlChartView *self)
{
  self->pointer_y = -1;
  sl_editor_hover(self->editor, NULL);
}

static void
on_released(SlChartView *self, int n_presses, double x, double y)
{
  sl_entry_commit_focused(self->bars);

  const SlShare *share = share_at(self, y);
  if (share && share->record)
    sl_editor_reveal(self->editor, share->record, NULL);
  else if (sl_editor_criterion(self->editor))
    sl_working_dialog_present(self->editor, self->bars, NULL);
}

static gboolean
on_query_tooltip(SlChartView *self, int x, int y, gboolean is_by_keyboard, GtkTooltip *tooltip)
{
  const SlShare *share = share_at(self, y);
  if (!share || !(share->value > 0))
    return FALSE;

  g_autofree char *label = sl_share_label(share, sl_editor_network(self->editor));
  g_autofree char *part = g_strdup_printf(
      _("%s of the risk"),
      sl_number_percent(share->value / sl_editor_criterion(self->editor)->value).text);
  g_autofree char *text = g_strdup_printf(_("%s: %s"), label, part);
  gtk_tooltip_set_text(tooltip, text);
  return TRUE;
}

static void
describe_bars(SlChartView *self)
{
  const GArray *shares = sl_editor_shares(self->editor, self->grouping);
  g_autoptr(GString) text = g_string_new(NULL);

  for (guint i = 0; shares && i < MIN(shares->len, 8); i++) {
    const SlShare *share = &g_array_index(shares, SlShare, i);
    g_autofree char *label = sl_share_label(share, sl_editor_network(self->editor));
    g_string_append_printf(text, "%s: %s. ", label, sl_number_result(share->value).text);
  }
  sl_figure_describe(self->bars, text->str);
}

static void
refresh(SlChartView *self)
{
  const SlBreakdown *breakdown = sl_editor_breakdown(self->editor);

  sl_chooser_set_text(SL_CHOOSER(self->chooser), _(groupings[self->grouping]));
  gtk_widget_set_visible(self->chooser, breakdown && !isnan(breakdown->criterion.value));
  gtk_widget_set_visible(self->areas, breakdown && breakdown->areas->len > 0);
  describe_bars(self);
  gtk_widget_queue_draw(self->areas);
}

static void
on_fill(SlChartView *self, SlChooser *chooser)
{
  for (SlGrouping i = 0; i < G_N_ELEMENTS(groupings); i++)
    sl_chooser_add(chooser, _(groupings[i]), NULL, (int)i, i == self->grouping);
}

static void
on_chosen(SlChartView *self, int grouping)
{
  self->grouping = (SlGrouping)grouping;
  refresh(self);
}

static void
sl_chart_view_class_init(SlChartViewClass *klass)
{
}

static void
sl_chart_view_init(SlChartView *self)
{
  GtkEventController *motion = gtk_event_controller_motion_new(),
                     *click = GTK_EVENT_CONTROLLER(gtk_gesture_click_new());
  GtkWidget *corner = sl_row_box_new(0);

  self->bars = sl_figure_new(_("Where the risk lies"), 96);
  self->chooser = sl_pack(corner, sl_styled(sl_chooser_new(_("Grouping")), "inherited small"));
  g_object_set(corner, "halign", GTK_ALIGN_START, "valign", GTK_ALIGN_START, NULL);
  gtk_overlay_add_overlay(
      GTK_OVERLAY(sl_pack(GTK_WIDGET(self), g_object_new(GTK_TYPE_OVERLAY, "child", self->bars,
                                                         "hexpand", TRUE, NULL))),
      corner);
  self->areas =
      sl_pack(GTK_WIDGET(self), sl_figure_new(_("The site’s risk areas, seen from above"), 96));
  gtk_drawing_area_set_content_width(GTK_DRAWING_AREA(self->areas), 320);

  SL_FOLLOW(self->bars, "paint", paint_bars, self);
  SL_FOLLOW(self->areas, "paint", paint_areas, self);
  SL_FOLLOW(motion, "motion", on_motion, self);
  SL_FOLLOW(motion, "leave", on_leave, self);
  SL_FOLLOW(click, "released", on_released, self);
  SL_FOLLOW(self->bars, "query-tooltip", on_query_tooltip, self);
  SL_FOLLOW(self->chooser, "fill", on_fill, self);
  SL_FOLLOW(self->chooser, "chosen", on_chosen, self);
  gtk_widget_set_has_tooltip(self->bars, TRUE);
  gtk_widget_add_controller(self->bars, motion);
  gtk_widget_add_controller(self->bars, click);
}

GtkWidget *
sl_chart_view_new(SlEditor *editor)
{
  SlChartView *self = g_object_new(SL_TYPE_CHART_VIEW, "spacing", 12, NULL);

  self->editor = sl_editor_lend(editor, G_OBJECT(self));
  SL_FOLLOW(editor, "changed", refresh, self);
  SL_FOLLOW(editor, "selection-changed", gtk_widget_queue_draw, self->bars);
  SL_FOLLOW(editor, "hover-changed", gtk_widget_queue_draw, self->bars);
  refresh(self);
  return GTK_WIDGET(self);
}
