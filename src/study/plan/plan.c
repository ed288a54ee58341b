#include "study/plan/plan.h"

#include "document/edit.h"
#include "model/describe.h"
#include "model/i18n.h"
#include "model/number.h"
#include "model/path.h"
#include "risk/question-words.h"
#include "risk/scope.h"
#include "risk/summary.h"

static void
change_section(const SlChange *change, SlSection *section)
{
  if (change->cable != SL_KEEP) {
    SL_SET(section, cable,
           SL_VALUE_RECORD(sl_project_of(&section->record)->cables->pdata[change->cable]));
    SL_SET(section, cable_assumed, SL_VALUE_UNSET);
    SL_SET(section, medium_assumed, SL_VALUE_UNSET);
  }
  if (change->buries) {
    SL_SET(section, installation_assumed, SL_VALUE_UNSET);
    SL_SET(section, installation, SL_VALUE_CHOICE(SL_BURIED));
    SL_SET(section, protection, SL_VALUE_UNSET);
  }
  if (change->measure == SL_KEEP)
    return;

  SlProtection *protection = (SlProtection *)sl_record_new(SL_KIND_PROTECTION);
  SL_SET(protection, measure, SL_VALUE_CHOICE(change->measure));
  if (change->wires > 0)
    SL_SET(protection, wires, SL_VALUE_NUMBER(change->wires));
  SL_SET(section, protection, SL_VALUE_RECORD(&protection->record));
}

static void
change_entrance(const SlChange *change, SlStructure *structure)
{
  SlEntrance *entrance = (SlEntrance *)sl_record_new(SL_KIND_ENTRANCE);

  SL_SET(entrance, measure, SL_VALUE_CHOICE(change->measure));
  SL_SET(entrance, length_m, SL_VALUE_NUMBER(change->length_m));
  if (change->wires > 0)
    SL_SET(entrance, wires, SL_VALUE_NUMBER(change->wires));
  SL_SET(structure, entrance_protection, SL_VALUE_RECORD(&entrance->record));
}

void
sl_change_apply(const SlChange *change, SlRecord *element)
{
  SlNode *node = (SlNode *)element;

  switch (change->kind) {
  case SL_CHANGE_NOTHING:
    break;
  case SL_CHANGE_SECTION:
    change_section(change, (SlSection *)element);
    break;
  case SL_CHANGE_SPD:
    SL_SET(node, spd,
           SL_VALUE_RECORD(sl_coordinated_spd_new((SlSpdLevel)change->measure, node->spd)));
    if (change->earthing_ohm > 0)
      SL_SET(node->spd, earthing_ohm, SL_VALUE_NUMBER(change->earthing_ohm));
    break;
  case SL_CHANGE_ENTRANCE:
    change_entrance(change, node->structure);
    break;
  case SL_CHANGE_BUILDING:
    sl_building_work_carry_out(change->work, node->structure, change->part);
    break;
  }
}

#define RESTORE(kind, Type, member)                                                                \
  sl_record_set(element, SL_FIELD(kind, Type, member),                                             \
                sl_record_get(original, SL_FIELD(kind, Type, member)))

void
sl_change_restore(SlRecord *element, const SlRecord *original)
{
  if (element->kind == SL_KIND_NODE) {
    RESTORE(SL_KIND_NODE, SlNode, spd);
    RESTORE(SL_KIND_NODE, SlNode, structure);
  } else {
    RESTORE(SL_KIND_SECTION, SlSection, cable);
    RESTORE(SL_KIND_SECTION, SlSection, installation);
    RESTORE(SL_KIND_SECTION, SlSection, protection);
  }
}

/* Gives the second part. */
static SlSection *
split(SlAlternative *alternative, SlSection *first, double first_m)
{
  SlSection *second = (SlSection *)sl_record_copy(&first->record);
  SlNode *joint = (SlNode *)sl_record_new(SL_KIND_NODE);
  g_autofree char *node_id = sl_list_fresh_id(alternative->nodes, "n");
  g_autofree char *section_id = sl_list_fresh_id(alternative->sections, "s");

  g_autoptr(GArray) course = sl_section_course(first);
  if (course) {
    const SlPathCut cut = sl_path_cut(course, first_m / first->length_m);
    SL_SET(first, path, SL_VALUE_POSITIONS(cut.before));
    SL_SET(joint, position, SL_VALUE_POSITIONS(cut.point));
    SL_SET(second, path, SL_VALUE_POSITIONS(cut.after));
  }
  SL_SET(joint, id, SL_VALUE_TEXT(node_id));
  SL_SET(second, id, SL_VALUE_TEXT(section_id));
  SL_SET(second, name, SL_VALUE_UNSET);
  SL_SET(second, from, SL_VALUE_RECORD(&joint->record));
  SL_SET(second, length_m, SL_VALUE_NUMBER(first->length_m - first_m));
  SL_SET(first, to, SL_VALUE_RECORD(&joint->record));
  SL_SET(first, length_m, SL_VALUE_NUMBER(first_m));
  sl_record_append(&alternative->record, SL_FIELD_OF(alternative, nodes), &joint->record);
  sl_record_append(&alternative->record, SL_FIELD_OF(alternative, sections), &second->record);
  return second;
}

SlAlternative *
sl_plan_carry_out(const SlAlternative *base, const GArray *changes)
{
  SlAlternative *copy = sl_alternative_copy(base);

  for (guint i = 0; i < changes->len; i++) {
    const SlChange *change = &g_array_index(changes, SlChange, i);
    SlRecord *element =
        (change->kind == SL_CHANGE_SECTION ? copy->sections : copy->nodes)->pdata[change->element];

    if (change->kind == SL_CHANGE_SECTION && change->length_m > 0) {
      SlSection *first = (SlSection *)element;
      SlSection *second = split(
          copy, first, change->is_at_end ? first->length_m - change->length_m : change->length_m);
      element = change->is_at_end ? &second->record : element;
    }
    sl_change_apply(change, element);
  }
  return copy;
}

SlAlternative *
sl_plan_as_alternative(const SlAlternative *base, const GArray *changes)
{
  SlAlternative *alternative = sl_plan_carry_out(base, changes);
  g_autofree char *origin = sl_describe_name(NULL, &base->record);
  g_autofree char *name = g_strdup_printf(_("%s, protected"), origin);

  sl_alternative_name_freshly(alternative, sl_project_of(&base->record), name);
  SL_SET(alternative, planned_from, SL_VALUE_TEXT(origin));
  SL_SET(alternative, notes, SL_VALUE_UNSET);
  SL_SET(alternative, in_report, SL_VALUE_UNSET);
  return alternative;
}

SlPlanned *
sl_planned_new(const SlAlternative *base, const GArray *changes, SlMethodSet methods)
{
  SlPlanned *planned = g_new(SlPlanned, 1);

  planned->alternative = sl_plan_carry_out(base, changes);
  planned->assessment = sl_assess(planned->alternative, methods);
  planned->bill = sl_bill_new(base, planned->assessment->network);
  return planned;
}

void
sl_planned_free(SlPlanned *planned)
{
  sl_bill_free(planned->bill);
  sl_assessment_free(planned->assessment);
  sl_alternative_free(planned->alternative);
  g_free(planned);
}

gboolean
sl_changes_add_earths(GArray *changes, const SlAssessment *assessment)
{
  const SlResult *surges = sl_assessment_surges(assessment);
  const GPtrArray *nodes = sl_network_alternative(assessment->network)->nodes;
  gboolean has_added = FALSE;

  for (guint i = 0; surges && surges->most_earthing_ohm && i < changes->len; i++) {
    SlChange *change = &g_array_index(changes, SlChange, i);
    if (change->kind != SL_CHANGE_SPD)
      continue;

    const double most_ohm = surges->most_earthing_ohm[change->element];
    const SlSpd *spd = ((const SlNode *)nodes->pdata[change->element])->spd;
    if (isinf(most_ohm) || spd->earthing_ohm <= most_ohm)
      continue;

    const SlRange range = SL_FIELD_OF(spd, earthing_ohm)->range;
    change->earthing_ohm = CLAMP(sl_round_down(most_ohm, 2), range.min, range.max);
    has_added = TRUE;
  }
  return has_added;
}

gboolean
sl_planned_is_enough(const SlPlanned *planned)
{
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlResult *result = planned->assessment->results[id];

    for (guint i = 0; result && i < result->criteria->len; i++) {
      const SlCriterion *criterion = &g_array_index(result->criteria, SlCriterion, i);
      if (criterion->verdict > SL_TOLERABLE && !criterion->is_undecided)
        return FALSE;
    }
  }
  return TRUE;
}

SlGuessSet
sl_planned_rests_on(const SlPlanned *planned)
{
  g_autoptr(GArray) questions = sl_assessment_questions(planned->assessment, NULL);
  SlGuessSet guesses = 0;

  for (guint i = 0; i < questions->len; i++)
    guesses |= SL_GUESS_BIT(g_array_index(questions, SlQuestion, i).guess);
  return guesses;
}

GPtrArray *
sl_planned_caveats(const SlPlanned *planned)
{
  GPtrArray *sentences = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GArray) questions = sl_assessment_questions(planned->assessment, NULL);
  char *const others[] = {sl_assessment_scope(planned->assessment, NULL),
                          sl_bill_unpriced_words(planned->bill)};

  if (questions->len > 0) {
    g_autofree char *guesses = sl_guesses_text(sl_planned_rests_on(planned));
    g_ptr_array_add(sentences, g_strdup_printf(_("This rests on what is assumed for %s. It cannot "
                                                 "be called tolerable without an answer."),
                                               guesses));
  }
  for (guint i = 0; i < questions->len; i++)
    g_ptr_array_add(sentences, sl_question_in_full(planned->assessment,
                                                   &g_array_index(questions, SlQuestion, i)));
  for (gsize i = 0; i < G_N_ELEMENTS(others); i++)
    if (others[i])
      g_ptr_array_add(sentences, others[i]);
  return sentences;
}

static void
list_if_unusable(GString *list, const SlPricedWork *work, const SlProject *project)
{
  g_autofree char *label = sl_item_label(&(SlItem){work});

  if (!sl_priced_work_is_allowed(work, project) || isnan(sl_priced_work_price(work, project, NULL)))
    g_string_append_printf(list, list->len ? "; %s" : "%s", label);
}

/* Names the weakest work for each field. @structure may be NULL. */
static void
list_unusable_in_building(GString *list, const SlStructure *structure, const SlMethod *method)
{
  const SlMethodSet methods = sl_method_as_set(method);
  const SlField *last = NULL;

  for (const SlBuildingWork *work = sl_building_works(); structure && work->field; work++) {
    if (work->field != last && !work->is_incidental &&
        sl_structure_count_parts(structure, work->kind) > 0 &&
        sl_field_serves(work->field, methods) &&
        sl_field_serves(sl_priced_work_price_field(&work->work), methods))
      list_if_unusable(list, &work->work, sl_project_of(&structure->record));
    last = work->field;
  }
}

/* Why nothing more was done at @place. */
static char *
reason_at(const SlRecord *place, const SlMethod *method)
{
  const SlProject *project = sl_project_of(place);
  const SlSection *section = place->kind == SL_KIND_SECTION ? (const SlSection *)place : NULL;
  const SlStructure *structure = section ? NULL : ((const SlNode *)sl_element_of(place))->structure;
  g_autoptr(GString) list = g_string_new(NULL);

  if (section && section->locked)
    return g_strdup(_("It is locked."));
  if (section && section->installation == SL_AERIAL)
    list_if_unusable(list, &sl_burying_work, project);
  for (SlMeasure measure = 0; section && measure <= SL_EARTHED_SUPPORTING_WIRE; measure++)
    if (sl_measure_suits(measure, section->installation))
      list_if_unusable(list, &sl_section_works[measure], project);
  if (place->kind == SL_KIND_NODE && (method->credits & SL_CREDITS_SPDS_AT_STRUCTURES))
    list_if_unusable(list, &sl_spd_works[SL_SPD_LEVEL_III_IV], project);
  if (structure && sl_field_serves(sl_priced_work_price_field(&sl_entrance_works[SL_STEEL_TUBE]),
                                   sl_method_as_set(method)))
    list_if_unusable(list, &sl_entrance_works[SL_STEEL_TUBE], project);
  if (!section && !structure && (method->credits & SL_CREDITS_SPDS_ON_THE_LINE))
    list_if_unusable(list, &sl_earth_work, project);
  list_unusable_in_building(list, structure, method);
  if (list->len > 0)
    return g_strdup_printf(_("Without a price, or ruled out: %s."), list->str);
  return g_strdup(project->study->goal == SL_GOAL_BUDGET ? _("The budget does not reach further.")
                                                         : _("No stronger measure is on offer."));
}

GPtrArray *
sl_planned_obstacles(const SlPlanned *planned)
{
  enum { MOST_PLACES = 3 };
  GPtrArray *sentences = g_ptr_array_new_with_free_func(g_free);

  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlResult *result = planned->assessment->results[id];
    const SlCriterion *worst = result ? sl_result_worst(result, NULL) : NULL;
    if (worst && worst->verdict == SL_INCOMPLETE && !worst->is_undecided)
      g_ptr_array_add(sentences, sl_result_reason(result, SL_PLAIN));
    if (!worst || worst->verdict != SL_EXCEEDED)
      continue;

    g_autoptr(SlBreakdown) breakdown =
        sl_result_explain(result, worst, SL_DETAIL_CONTRIBUTIONS, NULL);
    g_autoptr(GArray) shares = sl_breakdown_shares(breakdown, SL_BY_ELEMENT, result->network);
    double left = worst->value;
    for (guint i = 0; i < MIN(shares->len, MOST_PLACES) && left >= worst->limit; i++) {
      const SlShare *share = &g_array_index(shares, SlShare, i);
      g_autofree char *title = sl_describe_title(result->network, share->record);
      g_autofree char *reason = reason_at(share->record, result->method);
      g_ptr_array_add(sentences,
                      g_strdup_printf(_("%s still adds %s under %s, against a limit of %s. %s"),
                                      title, sl_number_result(share->value).text,
                                      result->method->name, sl_number_trimmed(worst->limit, 6).text,
                                      reason));
      left -= share->value;
    }
  }
  return sentences;
}
