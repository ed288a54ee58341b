#include "study/comparison.h"

#include "document/catalogue.h"
#include "document/edit.h"
#include "model/describe.h"
#include "model/i18n.h"
#include "model/number.h"

#define ROW(member, label)                                                                         \
  {                                                                                                \
#member, label, G_STRUCT_OFFSET(SlCosts, member)                                               \
  }
const SlCostRow sl_cost_rows[] = {
    ROW(damages_a_year, N_("Damages a year, direct flashes")),
    ROW(build, N_("Cost to build")),
    ROW(protection, N_("Cost of protection")),
    ROW(repairs_a_year, N_("Repairs a year")),
    ROW(total_a_year, N_("Total a year")),
    {NULL},
};

static void
compared_free(SlCompared *side)
{
  g_array_unref(side->differences);
  g_array_unref(side->line_changes);
  sl_assessment_free(side->assessment);
  g_free(side->name);
  g_free(side);
}

const SlCriterion *
sl_compared_criterion(const SlCompared *side, const SlYardstick *yardstick)
{
  const SlResult *result = side->assessment->results[sl_method_id(yardstick->method)];
  return result ? sl_result_worst(result, yardstick->type) : NULL;
}

static void
find_yardsticks(SlComparison *comparison)
{
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    for (const SlCriterionType *const *type = sl_method(id)->criteria; *type; type++) {
      const SlYardstick yardstick = {sl_method(id), *type};
      gboolean applies = FALSE;
      for (guint i = 0; i < comparison->sides->len; i++)
        applies |= sl_compared_criterion(comparison->sides->pdata[i], &yardstick) != NULL;
      g_array_append_vals(comparison->yardsticks, &yardstick, applies);
    }
  }
}

SlComparison *
sl_comparison_new(const GPtrArray *alternatives, SlMethodSet methods, const SlAlternative *baseline)
{
  const SlProject *project = sl_project_of(alternatives->pdata[0]);
  SlComparison *comparison = g_new(SlComparison, 1);

  *comparison =
      (SlComparison){project, g_ptr_array_new_with_free_func((GDestroyNotify)compared_free), NULL,
                     g_array_new(FALSE, FALSE, sizeof(SlYardstick)),
                     g_array_new(FALSE, FALSE, sizeof(SlMissingPrice))};
  if (!baseline)
    baseline = sl_project_find_alternative(project, project->study->baseline);
  for (guint i = 0; i < alternatives->len; i++) {
    SlCompared *side = g_new(SlCompared, 1);
    *side = (SlCompared){sl_describe_name(NULL, alternatives->pdata[i]),
                         sl_assess(alternatives->pdata[i], methods)};
    side->costs = sl_costs(side->assessment->network, comparison->missing_prices);
    side->count = sl_count_lines(side->assessment);
    comparison->has_lines |= side->count.n_lines > 1;
    g_ptr_array_add(comparison->sides, side);
    if (i == 0 || alternatives->pdata[i] == baseline)
      comparison->baseline = side;
  }
  for (guint i = 0; i < alternatives->len; i++) {
    SlCompared *side = comparison->sides->pdata[i];
    side->differences =
        sl_differences(comparison->baseline->assessment->network, side->assessment->network);
    side->line_changes = sl_line_changes(comparison->baseline->assessment, side->assessment);
    if (!comparison->has_lines)
      g_array_set_size(side->line_changes, 0);
  }
  find_yardsticks(comparison);
  return comparison;
}

void
sl_comparison_free(SlComparison *comparison)
{
  g_ptr_array_unref(comparison->sides);
  g_array_unref(comparison->yardsticks);
  g_array_unref(comparison->missing_prices);
  g_free(comparison);
}

char *
sl_comparison_change_text(const SlComparison *comparison, const SlCompared *side,
                          const SlYardstick *yardstick)
{
  const SlCriterion *own = sl_compared_criterion(side, yardstick),
                    *base = sl_compared_criterion(comparison->baseline, yardstick);
  const double change = own && base ? own->value / base->value - 1 : NAN;

  if (side == comparison->baseline || !isfinite(change))
    return NULL;
  if (fabs(change) < 1e-9)
    return g_strdup(_("the same"));
  return g_strdup_printf("%s%s\u00a0%%", change < 0 ? "−" : "+",
                         sl_number_trimmed(100 * fabs(change), 2).text);
}

char *
sl_compared_lines_text(const SlCompared *side)
{
  return g_strdup_printf(_("%s of %s"),
                         sl_number_amount(side->count.with_verdict[SL_TOLERABLE]).text,
                         sl_number_amount(side->count.n_lines).text);
}

char *
sl_compared_users_text(const SlCompared *side)
{
  return g_strdup_printf(_("%s of %s"), sl_number_amount(side->count.tolerable_users).text,
                         sl_number_amount(side->count.users).text);
}

double
sl_cost_row_value(const SlCostRow *row, const SlCompared *side)
{
  return G_STRUCT_MEMBER(double, &side->costs, row->offset);
}

char *
sl_cost_row_text(const SlCostRow *row, const SlComparison *comparison, const SlCompared *side)
{
  const double value = sl_cost_row_value(row, side);
  gboolean has_figure = FALSE;

  if (row->offset == G_STRUCT_OFFSET(SlCosts, damages_a_year))
    return g_strdup(sl_number_result(value).text);
  for (guint i = 0; i < comparison->sides->len; i++)
    has_figure |= sl_cost_row_value(row, comparison->sides->pdata[i]) > 0;
  return has_figure ? sl_describe_money(comparison->project, value >= 100 ? round(value) : value)
                    : NULL;
}

char *
sl_comparison_cost_note(const SlComparison *comparison)
{
  const SlPrices *prices = comparison->project->prices;
  g_autoptr(GString) list = g_string_new(NULL);

  if (comparison->missing_prices->len == 0)
    return g_strdup_printf(_("The total spreads the cost of building and protection over %s years "
                             "at %s %% interest, and adds the expected repairs."),
                           sl_number_trimmed(prices->life_years, 6).text,
                           sl_number_trimmed(prices->interest_percent, 6).text);
  for (guint i = 0; i < comparison->missing_prices->len; i++) {
    g_autofree char *label =
        sl_missing_price_label(&g_array_index(comparison->missing_prices, SlMissingPrice, i));
    g_string_append_printf(list, i ? "; %s" : "%s", label);
  }
  return g_strdup_printf(_("For the yearly total, enter these prices: %s."), list->str);
}

SlAlternative *
sl_alternative_installed(SlNetwork *original, const GPtrArray *sections,
                         SlInstallation installation, GPtrArray *dropped)
{
  static const char *const names[2][2] = {{N_("All aerial"), N_("All buried")},
                                          {N_("Partly aerial"), N_("Partly buried")}};
  const SlAlternative *source = sl_network_alternative(original);
  const GPtrArray *chosen = sections ? sections : source->sections;
  SlAlternative *copy = sl_alternative_copy(source);
  gboolean is_partly = FALSE;

  for (guint i = 0; i < chosen->len; i++) {
    SlSection *section = copy->sections->pdata[((const SlRecord *)chosen->pdata[i])->index];
    SL_SET(section, installation, SL_VALUE_CHOICE(installation));
    SL_SET(section, installation_assumed, SL_VALUE_UNSET);
    if (!section->protection || sl_section_protection(section))
      continue;
    g_autofree char *title = sl_describe_title(original, chosen->pdata[i]);
    g_autofree char *measure =
        sl_describe_measure(section->protection->measure, sl_protection_wires(section->protection));
    g_ptr_array_add(dropped, g_strdup_printf(_("%s: %s"), title, measure));
    SL_SET(section, protection, SL_VALUE_UNSET);
  }
  for (guint i = 0; i < copy->sections->len; i++)
    is_partly |= ((const SlSection *)copy->sections->pdata[i])->installation != installation;
  SL_SET(copy, notes, SL_VALUE_UNSET);
  SL_SET(copy, planned_from, SL_VALUE_UNSET);
  sl_alternative_name_freshly(copy, sl_project_of(&source->record),
                              _(names[is_partly][installation]));
  return copy;
}

void
sl_alternative_recable(SlAlternative *copy, const SlAlternative *original, const SlCable *cable,
                       SlDocument *document)
{
  g_autoptr(GHashTable) fitting = g_hash_table_new(NULL, NULL);

  for (guint i = 0; i < copy->sections->len; i++) {
    SlSection *section = copy->sections->pdata[i];
    if (section->installation == ((const SlSection *)original->sections->pdata[i])->installation)
      continue;
    if (!cable && !g_hash_table_contains(fitting, section->cable))
      g_hash_table_insert(
          fitting, section->cable,
          (SlCable *)sl_edit_adopt_fitting(document, section->cable, section->installation));
    SL_SET(
        section, cable,
        SL_VALUE_RECORD(cable ? (SlRecord *)cable : g_hash_table_lookup(fitting, section->cable)));
  }
}

const SlCable *
sl_alternative_find_misfit(const SlAlternative *copy, const SlAlternative *original)
{
  for (guint i = 0; i < copy->sections->len; i++) {
    const SlSection *section = copy->sections->pdata[i];
    g_autoptr(SlRecord) fitting =
        section->installation == ((const SlSection *)original->sections->pdata[i])->installation
            ? NULL
            : (SlRecord *)sl_catalogue_fitting(section->cable, section->installation);
    if (fitting)
      return section->cable;
  }
  return NULL;
}
