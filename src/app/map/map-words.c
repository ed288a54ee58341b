/* What the map says: its tooltips, its hints, and its description for a screen reader. */
#include "app/common/figure.h"
#include "app/map/map-private.h"
#include "draw/plan-view.h"
#include "model/coordinates.h"
#include "model/describe.h"
#include "model/names.h"
#include "model/number.h"
#include "risk/scope.h"

/* "Cabinet 4, North Street: Tolerable, 0.5 × limit", above the element's own title and what the
 * verdict leaves out. */
static char *
describe_in_network(SlMapView *self, const SlRecord *element)
{
  SlNetwork *network = sl_editor_network(self->editor);
  const SlLine *line = sl_network_line_of(network, element);
  g_autofree char *title = sl_describe_title(network, element);
  if (!line)
    return g_steal_pointer(&title);

  const SlLineVerdict own = sl_assessment_of_line(sl_editor_assessment(self->editor), line);
  g_autofree char *name = sl_describe_line(network, line),
                  *ratio = sl_line_verdict_ratio_text(&own);
  g_autofree char *verdict =
      g_strdup_printf("%s %s, %s", sl_verdict_sign(own.verdict), name, ratio);
  g_autofree char *scope = sl_assessment_scope(sl_editor_assessment(self->editor), line);
  return g_strjoin("\n", verdict, title, scope, NULL);
}

gboolean
sl_map_on_tooltip(SlMapView *self, int x, int y, gboolean is_by_keyboard, GtkTooltip *tooltip)
{
  const SlRecord *element = self->tool == SL_TOOL_SELECT && !self->is_pressed
                                ? sl_map_hit(self, (SlPlanPoint){x, y}).element
                                : NULL;
  if (!element)
    return FALSE;

  const double risk =
      self->is_by_risk && element->kind == SL_KIND_SECTION
          ? sl_risk_per_km((const SlSection *)element, sl_editor_map_overlay(self->editor))
          : NAN;
  g_autofree char *title = sl_describe_title(sl_editor_network(self->editor), element);
  g_autofree char *text = isnan(risk)
                              ? describe_in_network(self, element)
                              : g_strdup_printf(_("%s: %s per km. Double-click to split it here."),
                                                title, sl_number_result(risk).text);
  gtk_tooltip_set_text(tooltip, text);
  return TRUE;
}

static const char *
hint_for(const SlMapView *self)
{
  const SlMap *map = sl_editor_project(self->editor)->map;

  if (self->grip.has_begun)
    return self->is_pressed
               ? NULL
               : _("Move it with the arrows. Enter puts it down, and Escape puts it back.");
  if (self->pen.is_down)
    return _("Double-click to end. Backspace takes back a point, and Escape the line.");
  if (self->shown->nodes->len == 0 && !map->backdrop && !map->guides && !map->tiles)
    return _("Choose a backdrop or map tiles from the Map menu, and click to draw.");
  switch (self->tool) {
  case SL_TOOL_BURIED:
  case SL_TOOL_AERIAL:
    return _("Click to start a line. Start on another to branch from it.");
  case SL_TOOL_SITE:
    return _("Click where an exchange or a cabinet with equipment stands.");
  case SL_TOOL_HOUSE:
    return _("Click on a house. It gets a drop from a line within 200 m.");
  default:
    return NULL;
  }
}

void
sl_map_show_hint(SlMapView *self)
{
  const char *hint = self->is_on_map ? hint_for(self) : NULL;

  gtk_widget_set_visible(self->hint, hint != NULL);
  if (hint && !g_str_equal(hint, gtk_label_get_text(GTK_LABEL(self->hint))))
    gtk_label_set_text(GTK_LABEL(self->hint), hint);
}

void
sl_map_describe_crosshair(SlMapView *self)
{
  const SlRecord *element = sl_map_hit(self, self->pointer).element;
  g_autofree char *text =
      element ? describe_in_network(self, element)
      : self->is_on_map
          ? sl_position_text(sl_plan_position_of(self->layout, &self->camera, self->pointer))
          : g_strdup("");

  sl_figure_describe(self->figure, text);
}
