#include "risk/line-summary.h"

#include "model/describe.h"
#include "model/directions.h"
#include "model/i18n.h"
#include "model/names.h"

SlLineCount
sl_count_lines(const SlAssessment *assessment)
{
  const SlLines *lines = sl_network_lines(assessment->network);
  SlLineCount count = {lines->n, .verdict = assessment->verdict};

  for (const SlLine *line = lines->all; line < lines->all + lines->n; line++) {
    const SlVerdict verdict = sl_assessment_of_line(assessment, line).verdict;
    count.with_verdict[verdict]++;
    count.length_m += line->length_m;
    count.has_sites |= line->n_sites > 0;
    count.users += line->users;
    count.tolerable_users += verdict == SL_TOLERABLE ? line->users : 0;
  }
  return count;
}

/* The gravest verdict that any line has. */
static SlVerdict
leading_verdict(const SlLineCount *count)
{
  SlVerdict verdict = SL_EXCEEDED;

  while (verdict > SL_NOT_APPLICABLE && count->with_verdict[verdict] == 0)
    verdict--;
  return verdict;
}

char *
sl_line_count_headline(const SlLineCount *count)
{
  static const char *const of_one[] = {[SL_NOT_APPLICABLE] =
                                           N_("No chosen method assesses the line"),
                                       [SL_TOLERABLE] = N_("The line is tolerable"),
                                       [SL_INCOMPLETE] = N_("The line needs an answer"),
                                       [SL_EXCEEDED] = N_("The line needs protection")};
  const SlVerdict verdict = leading_verdict(count);
  const guint n = count->with_verdict[verdict], all = count->n_lines;

  if (count->verdict > MAX(verdict, SL_TOLERABLE))
    return g_strdup(count->verdict == SL_EXCEEDED ? _("A structure with no line needs protection")
                                                  : _("A structure with no line needs an answer"));
  if (all == 1)
    return g_strdup(_(of_one[verdict]));
  if (verdict == SL_EXCEEDED)
    return g_strdup_printf(
        ngettext("%u of %u lines needs protection", "%u of %u lines need protection", n), n, all);
  if (verdict == SL_INCOMPLETE)
    return g_strdup_printf(
        ngettext("%u of %u lines needs an answer", "%u of %u lines need an answer", n), n, all);
  if (verdict == SL_NOT_APPLICABLE)
    return g_strdup(_("No chosen method assesses these lines"));
  if (n == all)
    return g_strdup_printf(ngettext("%u line is tolerable", "All %u lines are tolerable", n), n);
  return g_strdup_printf(ngettext("%u of %u lines is tolerable", "%u of %u lines are tolerable", n),
                         n, all);
}

char *
sl_line_count_facts(const SlLineCount *count)
{
  const guint n_incomplete = count->with_verdict[SL_INCOMPLETE],
              n_left = count->with_verdict[SL_NOT_APPLICABLE];
  g_autofree char *length = sl_describe_length(count->length_m),
                  *users = sl_describe_users(count->users);
  GString *text = g_string_new(length);

  if (count->users > 0 && count->has_sites)
    g_string_append_printf(text, " · %s", users);
  if (n_incomplete > 0 && leading_verdict(count) == SL_EXCEEDED)
    g_string_append_printf(g_string_append(text, " · "),
                           ngettext("%u needs an answer", "%u need an answer", n_incomplete),
                           n_incomplete);
  if (n_left > 0 && n_left < count->n_lines)
    g_string_append_printf(g_string_append(text, " · "),
                           ngettext("%u is not assessed", "%u are not assessed", n_left), n_left);
  return g_string_free(text, FALSE);
}

char *
sl_line_verdict_ratio_text(const SlLineVerdict *verdict)
{
  return verdict->worst ? sl_criterion_ratio_text(verdict->worst) : g_strdup(_("not assessed"));
}

char *
sl_line_verdict_text(const SlAssessment *assessment, const SlLine *line)
{
  const SlLineVerdict own = sl_assessment_of_line(assessment, line);
  g_autofree char *ratio = sl_line_verdict_ratio_text(&own);

  return g_strconcat(sl_verdict_sign(own.verdict), "\u00a0", ratio, NULL);
}

const SlCriterion *
sl_line_worst_sum(const SlAssessment *assessment, const SlLine *line)
{
  const SlCriterion *worst = NULL;

  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlResult *result = assessment->results[id];
    const SlCriteria criteria = result ? sl_result_of_line(result, line) : (SlCriteria){0};

    for (guint i = 0; i < criteria.n; i++)
      if (!criteria.all[i].subject && (!worst || sl_criterion_is_worse(&criteria.all[i], worst)))
        worst = &criteria.all[i];
  }
  return worst;
}

const SlSection *
sl_line_telling_end(SlNetwork *network, const SlLine *line, const SlCriterion *criterion)
{
  const SlNode *node = criterion ? criterion->subject : NULL;

  if (criterion && !node)
    node = criterion->worst_off;

  const SlSection *arrival = node ? sl_line_arrival(network, line, node) : NULL;
  return arrival ? arrival : sl_line_last_section(network, line);
}
