#include "risk/summary.h"

#include "model/describe.h"
#include "model/directions.h"
#include "model/i18n.h"
#include "model/names.h"
#include "model/number.h"
#include "risk/question-words.h"

static const struct {
  const char *name, *label, *sign;
} verdicts[] = {
    [SL_NOT_APPLICABLE] = {"not_applicable", N_("Does not apply"), "–"},
    [SL_TOLERABLE] = {"tolerable", N_("Tolerable"), "✓"},
    [SL_INCOMPLETE] = {"incomplete", N_("Answer needed"), "?"},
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
  if (criterion->verdict != SL_NOT_APPLICABLE)
    return sl_verdict_label(criterion->verdict);
  return isnan(criterion->limit) ? _("No limit set") : _("Not assessed");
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
sl_criterion_worst_case_text(const SlCriterion *criterion)
{
  if (isnan(criterion->worst_case))
    return NULL;
  return sl_number_with_unit(apart_from(criterion->worst_case, criterion->limit),
                             criterion->type->unit);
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
append_against_limit(GString *words, const SlCriterion *criterion)
{
  const double ratio = criterion->value / criterion->limit;

  if (criterion->verdict == SL_NOT_APPLICABLE && !isnan(criterion->limit))
    g_string_append(words, _("This value is for a typical building, and gets no verdict."));
  else if (criterion->verdict != SL_EXCEEDED && ratio > 1)
    g_string_append(words, _("Above the limit, and met by the SPDs at the entry."));
  else if (ratio >= 1)
    g_string_append_printf(words, _("%s times the limit."), apart_from(ratio, 1).text);
  else if (ratio > 0.995)
    g_string_append(words, _("Just within the limit."));
  else if (!isnan(ratio))
    g_string_append_printf(words, _("%s of the limit."), sl_number_percent(ratio).text);
}

static void
append_worst_case(GString *words, const SlCriterion *criterion)
{
  const double ratio = criterion->worst_case / criterion->limit;

  if (!criterion->is_undecided || isnan(ratio))
    return;
  g_string_append(words, words->len ? " " : "");
  g_string_append_printf(words, _("With what was guessed at its worst, it is %s times the limit."),
                         apart_from(ratio, 1).text);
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

static void
append_worst_off(GString *words, const SlCriterion *criterion, SlNetwork *network)
{
  if (!criterion->worst_off || sl_network_is_single_line(network))
    return;

  g_autofree char *users = sl_describe_users(criterion->line->users);
  g_autofree char *name = sl_describe_name(network, &criterion->worst_off->record);
  g_string_append(words, words->len ? " " : "");
  g_string_append_printf(words, _("This is the worst subscriber’s line, to %s."), name);
  if (criterion->mean < criterion->value * 0.9999)
    g_string_append_printf(g_string_append_c(words, ' '), _("The mean over %s is %s."), users,
                           sl_number_result(criterion->mean).text);
}

double
sl_criterion_for_100_km(const SlCriterion *criterion, SlNetwork *network)
{
  return !criterion->subject && criterion->line && sl_line_is_backbone(network, criterion->line)
             ? criterion->value * 100e3 / criterion->line->length_m
             : NAN;
}

char *
sl_criterion_ratio_text(const SlCriterion *criterion)
{
  const double ratio = criterion->value / criterion->limit;
  int digits = 2;

  if (isnan(ratio) || criterion->verdict == SL_NOT_APPLICABLE ||
      criterion->verdict == SL_INCOMPLETE)
    return g_strdup(sl_criterion_verdict_label(criterion));
  if (ratio == 0)
    return g_strdup(_("no risk"));
  if (ratio < 0.01)
    return g_strdup_printf(_("< %s × limit"), sl_number_trimmed(0.01, 1).text);
  while (digits < 9 && ratio != 1 && g_str_equal(sl_number_trimmed(ratio, digits).text, "1"))
    digits++;
  return g_strdup_printf(_("%s × limit"), sl_number_trimmed(ratio, digits).text);
}

char *
sl_criterion_plain_words(const SlCriterion *criterion, const SlShare *largest, SlNetwork *network)
{
  GString *words = g_string_new(NULL);

  append_against_limit(words, criterion);
  append_worst_case(words, criterion);
  if (!isnan(sl_criterion_for_100_km(criterion, network))) {
    g_string_append(words, words->len ? " " : "");
    g_string_append_printf(words, _("For 100 km it is %s."),
                           sl_number_result(sl_criterion_for_100_km(criterion, network)).text);
  }
  append_frequency(words, criterion->damages_a_year);
  if (largest && largest->value > 0 && largest->value < criterion->value * 0.995) {
    const gboolean is_group = sl_share_is_of_several(largest);
    g_autofree char *title =
        is_group ? sl_share_label(largest, network) : sl_describe_title(network, largest->record);
    g_string_append(words, words->len ? " " : "");
    g_string_append_printf(
        words, is_group ? _("The largest share: %s, with %s.") : _("%s matters most, with %s."),
        title, sl_number_percent(largest->value / criterion->value).text);
  }
  append_worst_off(words, criterion, network);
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

  const SlCriterion *worst = sl_result_worst(result, NULL);
  if (!worst || !worst->is_undecided)
    return g_strdup("");

  g_autofree char *topics = sl_guesses_text(sl_criterion_depends_on(result->assessment, worst));
  g_autofree char *sentence = g_strdup_printf(_("The verdict depends on %s."), topics);
  return sl_notation(sentence, style);
}

char *
sl_step_subject(const SlStep *step, SlNetwork *network)
{
  return step->record->kind == SL_KIND_ALTERNATIVE ? g_strdup(_("Whole line"))
                                                   : sl_describe_title(network, step->record);
}
