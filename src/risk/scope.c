#include "risk/scope.h"

#include "model/describe.h"
#include "model/i18n.h"
#include "model/lines.h"
#include "model/number.h"
#include "risk/summary.h"

typedef struct {
  const SlLine *first, *end;
} Lines;

static Lines
lines_of(const SlAssessment *assessment, const SlLine *line)
{
  const SlLines *lines = sl_network_lines(assessment->network);
  return line ? (Lines){line, line + 1} : (Lines){lines->all, lines->all + lines->n};
}

/* Whether a method that is switched off would bear on @line, were its guesses otherwise. */
static gboolean
may_bear_on(const SlMethod *method, const SlNetwork *network, const SlLine *line)
{
  const gboolean is_for_fibre = method->is_sum && method->family != SL_FAMILY_COPPER;

  for (guint i = 0; method->is_default && i < line->n_sections; i++) {
    const SlSection *section = line->sections[i];
    if (section->medium_assumed ||
        (is_for_fibre && section->cable_assumed && sl_cable_is_fibre(section->cable)))
      return TRUE;
  }
  /* Users at a node without a structure may be in a house. */
  for (guint i = 0; method->follows_paths && i < line->n_nodes; i++)
    if (sl_node_is_plain_joint(line->nodes[i]) && sl_network_users_at(network, line->nodes[i]) > 0)
      return sl_bears_on_copper(network, line);
  return FALSE;
}

SlMethodSet
sl_assessment_left_out(const SlAssessment *assessment, const SlLine *line)
{
  const Lines lines = lines_of(assessment, line);
  SlMethodSet set = 0;

  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlResult *result = assessment->results[id];
    for (const SlLine *own = lines.first; own < lines.end && !(set & 1U << id); own++)
      if (!(result && sl_result_of_line(result, own).n > 0) &&
          (sl_method(id)->bears_on(assessment->network, own) ||
           (!result && may_bear_on(sl_method(id), assessment->network, own))))
        set |= 1U << id;
  }
  return set;
}

/* Takes ownership of @sentence. */
static void
add_once(GPtrArray *sentences, char *sentence)
{
  if (g_ptr_array_find_with_equal_func(sentences, sentence, g_str_equal, NULL))
    g_free(sentence);
  else
    g_ptr_array_add(sentences, sentence);
}

static void
add_raised_limits(GPtrArray *sentences, const SlResult *result, const SlLine *line)
{
  const SlCriteria criteria = sl_result_of_line(result, line);

  for (const SlCriterionType *const *type = result->method->criteria; *type; type++) {
    const SlCriterion *own = (*type)->usual_limit > 0 ? sl_criteria_worst(criteria, *type) : NULL;
    if (!own || own->verdict == SL_NOT_APPLICABLE ||
        !(own->limit > (*type)->usual_limit * (1 + SL_ROUNDING)))
      continue;
    add_once(sentences, g_strdup_printf(_("A limit of %s is set to %s, above the usual %s."),
                                        result->method->name, sl_number_trimmed(own->limit, 3).text,
                                        sl_number_trimmed((*type)->usual_limit, 3).text));
  }
}

GPtrArray *
sl_assessment_reservations(const SlAssessment *assessment, const SlLine *line)
{
  const SlMethodSet left_out = sl_assessment_left_out(assessment, line);
  const Lines lines = lines_of(assessment, line);
  GPtrArray *sentences = g_ptr_array_new_with_free_func(g_free);

  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    if (left_out & 1U << id)
      g_ptr_array_add(sentences, g_strdup(_(sl_method(id)->left_out)));
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlResult *result = assessment->results[id];
    if (!result)
      continue;
    add_raised_limits(sentences, result, line);
    for (const SlReservation *own = result->method->reservations; own && own->text; own++) {
      const SlLine *first = lines.first;
      while (first < lines.end &&
             !(sl_result_of_line(result, first).n > 0 && own->holds(result, first)))
        first++;
      if (first < lines.end)
        g_ptr_array_add(sentences, g_strdup(_(own->text)));
    }
  }
  return sentences;
}

/* Metal-free fibre passes methods that do not bear on it, and those need no mention. */
static char *
covered_text(const SlAssessment *assessment, const SlLine *line)
{
  const Lines lines = lines_of(assessment, line);
  g_autoptr(GPtrArray) hazards = g_ptr_array_new();

  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlResult *result = assessment->results[id];
    const SlLine *own = lines.first;

    if (!result || sl_criteria_verdict(sl_result_of_line(result, line)) != SL_TOLERABLE)
      continue;
    while (own < lines.end && !sl_method(id)->bears_on(assessment->network, own))
      own++;
    if (own < lines.end)
      g_ptr_array_add(hazards, _(sl_method(id)->hazard));
  }

  g_autofree char *list = sl_describe_list(hazards);
  return hazards->len ? g_strdup_printf(_("Tolerable for %s."), list) : NULL;
}

char *
sl_assessment_scope(const SlAssessment *assessment, const SlLine *line)
{
  g_autoptr(GPtrArray) sentences = sl_assessment_reservations(assessment, line);
  const SlVerdict verdict =
      line ? sl_assessment_of_line(assessment, line).verdict : assessment->verdict;

  if (sentences->len == 0)
    return NULL;

  char *covered = verdict == SL_TOLERABLE ? covered_text(assessment, line) : NULL;
  if (covered)
    g_ptr_array_insert(sentences, 0, covered);
  g_ptr_array_add(sentences, NULL);
  return g_strjoinv(" ", (char **)sentences->pdata);
}
