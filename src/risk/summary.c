#include "risk/summary.h"

#include "model/describe.h"
#include "model/i18n.h"
#include "model/number.h"

static const struct {
  const char *name, *label, *sign;
} verdicts[] = {
    [SL_NOT_APPLICABLE] = {"not_applicable", N_("Does not apply"), "–"},
    [SL_TOLERABLE] = {"tolerable", N_("Tolerable"), "✓"},
    [SL_INCOMPLETE] = {"incomplete", N_("Input missing"), "?"},
    [SL_EXCEEDED] = {"exceeded", N_("Protection needed"), "✕"},
};

const char *
sl_verdict_name(SlVerdict verdict)
{
  return verdicts[verdict].name;
}

const char *
sl_verdict_label(SlVerdict verdict)
{
  return _(verdicts[verdict].label);
}

const char *
sl_verdict_sign(SlVerdict verdict)
{
  return verdicts[verdict].sign;
}

const char *
sl_criterion_verdict_label(const SlCriterion *criterion)
{
  return criterion->verdict == SL_NOT_APPLICABLE ? _("No limit set")
                                                 : sl_verdict_label(criterion->verdict);
}

/* So that a value just above its limit never reads as equal to it. */
static SlNumberText
apart_from(double value, double limit)
{
  int digits = 3;
  while (digits < 9 && value > limit &&
         g_str_equal(sl_number_rounded(value, digits).text, sl_number_rounded(limit, digits).text))
    digits++;
  return sl_number_rounded(value, digits);
}

char *
sl_criterion_value_text(const SlCriterion *criterion)
{
  return sl_number_with_unit(apart_from(criterion->value, criterion->limit),
                             isnan(criterion->value) ? NULL : criterion->type->unit);
}

char *
sl_criterion_limit_text(const SlCriterion *criterion)
{
  return sl_number_with_unit(sl_number_trimmed(criterion->limit, 6),
                             isnan(criterion->limit) ? NULL : criterion->type->unit);
}

char *
sl_criterion_equation(const SlCriterion *criterion, SlTextStyle style)
{
  g_autofree char *symbol = sl_notation(criterion->type->symbol, style);
  g_autofree char *value = sl_criterion_value_text(criterion);
  return g_strdup_printf("%s = %s", symbol, value);
}

char *
sl_criterion_title(const SlCriterion *criterion, SlNetwork *network)
{
  if (!criterion->subject)
    return g_strdup(_(criterion->type->label));
  g_autofree char *subject = sl_describe_title(network, &criterion->subject->record);
  return g_strdup_printf("%s, %s", _(criterion->type->label), subject);
}

static int
compare_shares(const void *a, const void *b)
{
  const double x = ((const SlShare *)a)->value, y = ((const SlShare *)b)->value;
  if (isnan(x) || isnan(y))
    return (isnan(x) != 0) - (isnan(y) != 0);
  return (x < y) - (x > y);
}

GArray *
sl_breakdown_shares(const SlBreakdown *breakdown, SlGrouping grouping)
{
  GArray *shares = g_array_new(FALSE, FALSE, sizeof(SlShare));
  g_autoptr(GHashTable) places = g_hash_table_new(NULL, NULL); /* to 1 + the index in shares */

  for (guint i = 0; i < breakdown->contributions->len; i++) {
    const SlContribution *part = &g_array_index(breakdown->contributions, SlContribution, i);
    const SlShare empty =
        grouping == SL_BY_ELEMENT ? (SlShare){part->record} : (SlShare){NULL, part->component};
    gpointer key = empty.record ? (gpointer)empty.record : (gpointer)empty.component;
    guint place = GPOINTER_TO_UINT(g_hash_table_lookup(places, key));

    if (place == 0) {
      place = g_array_append_vals(shares, &empty, 1)->len;
      g_hash_table_insert(places, key, GUINT_TO_POINTER(place));
    }
    g_array_index(shares, SlShare, place - 1).value += part->value;
  }
  g_array_sort(shares, compare_shares);
  return shares;
}

char *
sl_share_label(const SlShare *share, SlNetwork *network)
{
  if (!share->record)
    return g_strdup(_(share->component->label));
  if (share->record->kind != SL_KIND_SECTION)
    return sl_describe_title(network, share->record);

  g_autofree char *name = sl_describe_name(network, share->record);
  const gboolean is_buried = ((const SlSection *)share->record)->installation == SL_BURIED;
  return is_buried ? g_strdup_printf(_("%s buried"), name) : g_strdup_printf(_("%s aerial"), name);
}

char *
sl_column_heading(const SlColumn *column)
{
  return column->unit ? g_strdup_printf("%s (%s)", column->symbol, _(column->unit))
                      : g_strdup(column->symbol);
}

char *
sl_row_label(const SlRow *row, SlNetwork *network)
{
  g_autofree char *title = sl_describe_title(network, row->record);
  return row->remark ? g_strdup_printf("%s, %s", title, _(row->remark)) : g_steal_pointer(&title);
}

static void
append_standing(GString *words, const SlCriterion *criterion)
{
  const double ratio = criterion->value / criterion->limit;

  if (criterion->verdict == SL_TOLERABLE && ratio > 1)
    g_string_append(words, _("Above the limit, and met by the SPDs at the entry."));
  else if (ratio >= 1)
    g_string_append_printf(words, _("%s times the limit."), apart_from(ratio, 1).text);
  else if (ratio > 0.995)
    g_string_append(words, _("Just within the limit."));
  else if (!isnan(ratio))
    g_string_append_printf(words, _("%s of the limit."), sl_number_percent(ratio).text);
}

static void
append_frequency(GString *words, double damages_a_year)
{
  if (isnan(damages_a_year))
    return;
  g_string_append(words, words->len ? " " : "");
  if (damages_a_year < 1e-6)
    g_string_append(words, _("No damage is expected."));
  else if (damages_a_year < 0.95)
    g_string_append_printf(words, _("About one damage every %s years."),
                           sl_number_trimmed(1 / damages_a_year, 2).text);
  else if (damages_a_year < 1.05)
    g_string_append(words, _("About one damage a year."));
  else
    g_string_append_printf(words, _("About %s damages a year."),
                           sl_number_trimmed(damages_a_year, 2).text);
}

char *
sl_criterion_plain_words(const SlCriterion *criterion, const SlShare *largest, SlNetwork *network)
{
  GString *words = g_string_new(NULL);

  append_standing(words, criterion);
  append_frequency(words, criterion->damages_a_year);
  if (largest && largest->value > 0 && largest->value < criterion->value * 0.9999) {
    g_autofree char *title = sl_describe_title(network, largest->record);
    g_string_append(words, words->len ? " " : "");
    g_string_append_printf(words, _("%s matters most, with %s."), title,
                           sl_number_percent(largest->value / criterion->value).text);
  }
  return g_string_free(words, FALSE);
}

char *
sl_result_reason(const SlResult *result, SlTextStyle style)
{
  /* A method that does not apply says why in its only finding about the network as a whole. */
  for (guint i = 0; i < result->findings->len; i++) {
    const SlFinding *finding = &g_array_index(result->findings, SlFinding, i);
    if (finding->type->severity == SL_SEVERITY_ERROR)
      return sl_finding_sentence(finding, result->network, style);
    if (result->criteria->len == 0 && !finding->record)
      return sl_finding_text(finding, style);
  }
  return g_strdup("");
}

char *
sl_step_subject(const SlStep *step, SlNetwork *network)
{
  return step->record->kind == SL_KIND_ALTERNATIVE ? g_strdup(_("Whole line"))
                                                   : sl_describe_title(network, step->record);
}
