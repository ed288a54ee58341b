#include "draw/cost-bars.h"

#include "model/describe.h"
#include "model/i18n.h"

enum { TOP = 26, PITCH = 28, MOST_BARS = 12, N_PARTS = 3 };

static const struct {
  const char *label;
  SlColour colour;
} parts[N_PARTS] = {{NC_("cost", "Building"), SL_INK_DIM},
                    {NC_("cost", "Protection"), SL_ACCENT},
                    {NC_("cost", "Repairs"), SL_CAUTION}};

static guint
count_bars(const SlRecommendation *self)
{
  return MIN(self->designs->len, MOST_BARS) + (self->mixed != NULL);
}

static const SlDesign *
design_at(const SlRecommendation *self, guint index)
{
  return index < MIN(self->designs->len, MOST_BARS) ? self->designs->pdata[index] : self->mixed;
}

static double
yearly_part(const SlRecommendation *self, const SlDesign *design, int part)
{
  const SlPrices *prices = sl_document_project(self->document)->prices;
  const double annuity = sl_annuity_factor(prices->interest_percent, prices->life_years);

  return (double[N_PARTS]){annuity * design->costs.build, annuity * design->costs.protection,
                           design->costs.repairs_a_year}[part];
}

static char *
total_text(const SlRecommendation *self, const SlDesign *design)
{
  g_autofree char *total =
      sl_describe_money_roughly(sl_document_project(self->document), design->costs.total_a_year);

  return !design->is_enough ? g_strdup(_("Cannot be made tolerable"))
                            : g_strdup_printf(_("%s a year"), total);
}

double
sl_cost_bars_height(const SlRecommendation *self)
{
  return TOP + PITCH * count_bars(self) + 2;
}

static void
paint_legend(const SlPainter *painter, double x)
{
  for (int i = 0; i < N_PARTS; i++) {
    sl_path_rounded(painter->cr, x, 6, 10, 10, 2);
    sl_paint_fill(painter, parts[i].colour, 0.9);
    x += 30 + sl_paint_text(painter, g_dpgettext2(GETTEXT_PACKAGE, "cost", parts[i].label), x + 15,
                            11, &(SlTextLook){12, SL_INK_DIM});
  }
}

void
sl_cost_bars_paint(const SlPainter *painter, const SlRecommendation *self, double width)
{
  const SlTextLook bold = {13, SL_INK, .is_bold = TRUE};
  double left = 60, room = 0, most = 0;

  for (guint i = 0; i < count_bars(self); i++) {
    const SlDesign *design = design_at(self, i);
    g_autofree char *total = total_text(self, design);

    left = fmax(left, fmin(sl_measure_text(painter, design->name, &bold), 0.3 * width) + 14);
    room = design->is_enough ? fmax(room, sl_measure_text(painter, total, &bold) + 10) : room;
    most = fmax(most, design->costs.total_a_year);
  }
  paint_legend(painter, left);
  for (guint i = 0; i < count_bars(self); i++) {
    const SlDesign *design = design_at(self, i);
    const double y = TOP + PITCH * (i + 0.5);
    g_autofree char *total = total_text(self, design);
    double x = left;

    sl_paint_text(painter, design->name, left - 12, y,
                  &(SlTextLook){13, design == self->mixed ? SL_INK_DIM : SL_INK, 1, left - 13,
                                design == self->best});
    for (int part = 0; most > 0 && design->costs.total_a_year >= 0 && part < N_PARTS; part++) {
      const double length = (width - left - room) * yearly_part(self, design, part) / most;

      cairo_rectangle(painter->cr, x, y - 9, length > 2 ? length - 1 : length, 18);
      sl_paint_fill(painter, parts[part].colour, design == self->best ? 0.95 : 0.55);
      x += length;
    }
    sl_paint_text(
        painter, total, x + (x > left ? 8 : 0), y,
        &(SlTextLook){13, design->is_enough ? SL_INK : SL_DANGER, .is_bold = design == self->best});
  }
}

char *
sl_cost_bars_text(const SlRecommendation *self)
{
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < count_bars(self); i++) {
    const SlDesign *design = design_at(self, i);
    g_autofree char *total = total_text(self, design);

    g_string_append_printf(i ? g_string_append_c(text, '\n') : text, _("%s: %s"), design->name,
                           total);
    for (int part = 0; design->is_enough && part < N_PARTS; part++) {
      g_autofree char *amount = sl_describe_money_roughly(sl_document_project(self->document),
                                                          yearly_part(self, design, part));
      g_string_append_printf(text, "; %s %s",
                             g_dpgettext2(GETTEXT_PACKAGE, "cost", parts[part].label), amount);
    }
  }
  return g_string_free(text, FALSE);
}
