#include "app/results/chart-view.h"

#include "app/common/figure.h"
#include "app/fields/chooser.h"
#include "app/fields/entry.h"
#include "app/results/working-dialog.h"
#include "draw/areas.h"
#include "draw/chart.h"
#include "draw/path-chart.h"
#include "model/describe.h"
#include "model/number.h"

typedef enum { PROP_GROUPING = 1, N_PROPS } Property;
static GParamSpec *properties[N_PROPS];

struct _SlChartView {
  SlView parent_instance;

  SlEditor *editor;
  int chosen; /* an SlGrouping, ALONG_PATH, or SL_NO_CHOICE for whichever suits */
  GtkWidget *bars, *areas, *chooser;
  double pointer_y;
};

enum { ALONG_PATH = SL_N_GROUPINGS };
static const char *const groupings[] = {[SL_BY_ELEMENT] = N_("By element"),
                                        [SL_BY_STRETCH] = N_("By stretch"),
                                        [SL_BY_COMPONENT] = N_("By component"),
                                        [ALONG_PATH] = N_("Along the path")};

G_DEFINE_FINAL_TYPE(SlChartView, sl_chart_view, SL_TYPE_VIEW)

static gboolean
has_points(SlChartView *self)
{
  const SlBreakdown *breakdown = sl_editor_breakdown(self->editor);
  return breakdown && breakdown->points->len > 0 && !isnan(breakdown->criterion.value);
}

static int
grouping_of(SlChartView *self)
{
  if (has_points(self) && (self->chosen == ALONG_PATH ||
                           (self->chosen == SL_NO_CHOICE && sl_editor_line(self->editor))))
    return ALONG_PATH;
  return self->chosen == ALONG_PATH || self->chosen == SL_NO_CHOICE
             ? (int)sl_network_grouping(sl_editor_network(self->editor))
             : self->chosen;
}

static const GArray *
shares_of(SlChartView *self)
{
  return grouping_of(self) == ALONG_PATH
             ? NULL
             : sl_editor_shares(self->editor, (SlGrouping)grouping_of(self));
}

static SlPathChart
path_chart_of(SlChartView *self)
{
  return (SlPathChart){sl_editor_breakdown(self->editor), sl_editor_overlay(self->editor),
                       sl_editor_network(self->editor),   gtk_widget_get_width(self->bars),
                       gtk_widget_get_height(self->bars), sl_editor_selected(self->editor)};
}

static SlChart
chart_of(SlChartView *self)
{
  return (SlChart){sl_editor_criterion(self->editor), shares_of(self),
                   sl_editor_network(self->editor),   gtk_widget_get_width(self->bars),
                   gtk_widget_get_height(self->bars), sl_editor_selected(self->editor),
                   sl_editor_hovered(self->editor)};
}

static void
paint_bars(SlChartView *self, const SlPainter *painter)
{
  const SlChart chart = chart_of(self);

  if (chart.shares) {
    sl_chart_paint(painter, &chart);
  } else if (chart.criterion) {
    const SlPathChart along = path_chart_of(self);
    sl_path_chart_paint(painter, &along);
  }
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
  return chart.shares && !isnan(chart.criterion->value) ? sl_chart_hit(&chart, y) : NULL;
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

static const SlPathPoint *
point_at(SlChartView *self, double x)
{
  const SlPathChart chart = path_chart_of(self);
  return grouping_of(self) == ALONG_PATH ? sl_path_chart_hit(&chart, x) : NULL;
}

static void
select_share(SlChartView *self, const SlShare *share)
{
  g_autoptr(GPtrArray) elements = sl_share_elements(share);

  if (elements->len > 1)
    sl_editor_select_many(self->editor, elements);
  else
    sl_editor_reveal(self->editor, share->record, NULL);
}

static void
on_released(SlChartView *self, int n_presses, double x, double y)
{
  sl_entry_commit_focused(self->bars);

  const SlShare *share = share_at(self, y);
  if (point_at(self, x))
    sl_editor_select(self->editor, &point_at(self, x)->node->record);
  else if (share && share->record)
    select_share(self, share);
  else if (sl_editor_criterion(self->editor))
    sl_working_dialog_present(self->editor, self->bars, NULL);
}

/* What the bar or column at @index is of, or the first of several. NULL past the last. */
static const SlRecord *
element_at(SlChartView *self, guint index)
{
  const GArray *shares = shares_of(self);

  if (shares)
    return index < shares->len ? sl_element_of(g_array_index(shares, SlShare, index).record) : NULL;
  return has_points(self) && index < sl_editor_breakdown(self->editor)->points->len
             ? &g_array_index(sl_editor_breakdown(self->editor)->points, SlPathPoint, index)
                    .node->record
             : NULL;
}

/* The arrow keys select the next bar or column. */
static gboolean
on_key(SlChartView *self, guint key)
{
  const int step =
      (key == GDK_KEY_Down || key == GDK_KEY_Right) - (key == GDK_KEY_Up || key == GDK_KEY_Left);
  guint at = 0;

  if (step == 0)
    return GDK_EVENT_PROPAGATE;
  while (element_at(self, at) &&
         !g_hash_table_contains(sl_editor_selected(self->editor), element_at(self, at)))
    at++;
  at = element_at(self, at) ? at + (guint)step : 0;

  g_autoptr(GPtrArray) elements =
      shares_of(self) && element_at(self, at)
          ? sl_share_elements(&g_array_index(shares_of(self), SlShare, at))
          : NULL;
  if (elements)
    sl_editor_select_many(self->editor, elements);
  else if (element_at(self, at))
    sl_editor_select(self->editor, element_at(self, at));
  else
    gtk_widget_error_bell(self->bars);
  return GDK_EVENT_STOP;
}

static char *
describe_point(SlChartView *self, const SlPathPoint *point)
{
  g_autofree char *title = sl_describe_title(sl_editor_network(self->editor), &point->node->record);
  return g_strdup_printf(
      _("%s: %s"), title,
      sl_number_result(point->value + sl_editor_breakdown(self->editor)->at_every_point).text);
}

static gboolean
on_query_tooltip(SlChartView *self, int x, int y, gboolean is_by_keyboard, GtkTooltip *tooltip)
{
  const SlShare *share = share_at(self, y);
  g_autofree char *at_point = point_at(self, x) ? describe_point(self, point_at(self, x)) : NULL;

  if (at_point) {
    gtk_tooltip_set_text(tooltip, at_point);
    return TRUE;
  }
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
  const GArray *shares = shares_of(self);
  g_autoptr(GString) text = g_string_new(NULL);

  for (guint i = 0; shares && i < MIN(shares->len, 8); i++) {
    const SlShare *share = &g_array_index(shares, SlShare, i);
    g_autofree char *label = sl_share_label(share, sl_editor_network(self->editor));
    g_string_append_printf(text, "%s: %s. ", label, sl_number_result(share->value).text);
  }
  for (guint i = 0; !shares && i < 8 && element_at(self, i); i++) {
    g_autofree char *words = describe_point(
        self, &g_array_index(sl_editor_breakdown(self->editor)->points, SlPathPoint, i));
    g_string_append_printf(text, "%s. ", words);
  }
  sl_figure_describe(self->bars, text->str);
}

static void
refresh(SlChartView *self)
{
  const SlBreakdown *breakdown = sl_editor_breakdown(self->editor);

  sl_chooser_set_text(SL_CHOOSER(self->chooser), _(groupings[grouping_of(self)]));
  gtk_widget_set_visible(self->chooser, breakdown && !isnan(breakdown->criterion.value));
  gtk_widget_set_visible(self->areas, breakdown && breakdown->areas->len > 0);
  describe_bars(self);
  gtk_widget_queue_draw(self->areas);
}

static void
on_fill(SlChartView *self, SlChooser *chooser)
{
  for (int i = 0; i < ALONG_PATH + has_points(self); i++)
    sl_chooser_add(chooser, _(groupings[i]), NULL, i, i == grouping_of(self));
}

static void
on_chosen(SlChartView *self, int grouping)
{
  g_object_set(self, "grouping", grouping, NULL);
}

static void
sl_chart_view_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  const SlChartView *self = SL_CHART_VIEW(object);

  switch ((Property)id) {
  case PROP_GROUPING:
    g_value_set_int(value, self->chosen);
    break;
  default:
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
  }
}

static void
sl_chart_view_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  SlChartView *self = SL_CHART_VIEW(object);

  switch ((Property)id) {
  case PROP_GROUPING:
    self->chosen = g_value_get_int(value);
    refresh(self);
    break;
  default:
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
  }
}

static void
sl_chart_view_attach(SlView *view, SlEditor *editor)
{
  SlChartView *self = SL_CHART_VIEW(view);

  self->editor = editor;
  SL_FOLLOW(editor, "changed", refresh, self);
  SL_FOLLOW(editor, "selection-changed", gtk_widget_queue_draw, self->bars);
  SL_FOLLOW(editor, "hover-changed", gtk_widget_queue_draw, self->bars);
  refresh(self);
}

static void
sl_chart_view_class_init(SlChartViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->get_property = sl_chart_view_get_property;
  G_OBJECT_CLASS(klass)->set_property = sl_chart_view_set_property;
  properties[PROP_GROUPING] = g_param_spec_int("grouping", NULL, NULL, SL_NO_CHOICE, ALONG_PATH,
                                               SL_NO_CHOICE, SL_PARAM_PLAIN);
  g_object_class_install_properties(G_OBJECT_CLASS(klass), N_PROPS, properties);
  SL_VIEW_CLASS(klass)->attach = sl_chart_view_attach;
  g_type_ensure(SL_TYPE_FIGURE);
  g_type_ensure(SL_TYPE_CHOOSER);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/strikeline/Strikeline/results/chart-view.ui");
  gtk_widget_class_bind_template_child(widget_class, SlChartView, bars);
  gtk_widget_class_bind_template_child(widget_class, SlChartView, chooser);
  gtk_widget_class_bind_template_child(widget_class, SlChartView, areas);
  gtk_widget_class_bind_template_callback(widget_class, paint_bars);
  gtk_widget_class_bind_template_callback(widget_class, on_query_tooltip);
  gtk_widget_class_bind_template_callback(widget_class, on_motion);
  gtk_widget_class_bind_template_callback(widget_class, on_leave);
  gtk_widget_class_bind_template_callback(widget_class, on_released);
  gtk_widget_class_bind_template_callback(widget_class, on_key);
  gtk_widget_class_bind_template_callback(widget_class, on_fill);
  gtk_widget_class_bind_template_callback(widget_class, on_chosen);
  gtk_widget_class_bind_template_callback(widget_class, paint_areas);
}

static void
sl_chart_view_init(SlChartView *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  self->chosen = SL_NO_CHOICE;
}
