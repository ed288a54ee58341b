#include "app/editor-private.h"

#include "document/edit.h"
#include "model/directions.h"
#include "model/i18n.h"

enum {
  CHANGED,
  PROJECT_CHANGED,
  SELECTION_CHANGED,
  HOVER_CHANGED,
  LINE_CHOSEN,
  INTERRUPTED,
  RENAME,
  GROUND_CHOSEN,
  REVEAL,
  MESSAGE,
  N_SIGNALS
};
static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(SlEditor, sl_editor, G_TYPE_OBJECT)

static void
forget_derived(SlEditor *self)
{
  g_clear_pointer(&self->breakdown, sl_breakdown_free);
  g_clear_pointer(&self->overlay, sl_overlay_free);
  g_clear_pointer(&self->map_overlay, sl_overlay_free);
  g_clear_pointer(&self->ranking, g_array_unref);
  g_clear_pointer(&self->way, g_ptr_array_unref);
  for (gsize i = 0; i < G_N_ELEMENTS(self->shares); i++)
    g_clear_pointer(&self->shares[i], g_array_unref);
}

static gboolean
is_decisive(SlEditor *self)
{
  return sl_criteria_verdict(sl_editor_criteria(self)) == sl_editor_verdict(self).verdict;
}

void
sl_editor_announce(SlEditor *self)
{
  forget_derived(self);
  self->had_criteria = sl_editor_criteria(self).n > 0;
  if (!sl_document_is_in_transaction(self->document))
    self->was_decisive = is_decisive(self);
  g_signal_emit(self, signals[CHANGED], 0);
}

static void
drop_what_is_gone(SlEditor *self)
{
  const SlProject *project = sl_editor_project(self);

  if (!self->alternative->record.parent)
    self->alternative =
        project->alternatives->pdata[MIN(self->alternative_index, project->alternatives->len - 1)];
  self->alternative_index = self->alternative->record.index;
  sl_editor_replace_selection(self, self->selection);
  if (self->hovered && self->hovered->parent != &self->alternative->record)
    self->hovered = NULL;
  if (self->subject && self->subject->record.parent != &self->alternative->record)
    self->subject = NULL;
  if (self->spare_anchor && self->spare_anchor->record.parent != &self->alternative->record)
    self->spare_anchor = NULL;
  if (self->anchor && self->anchor->record.parent != &self->alternative->record)
    self->anchor = self->spare_anchor;
  if (!(project->methods & (1U << self->method))) {
    self->method = (SlMethodId)g_bit_nth_lsf(project->methods, -1);
    self->type = NULL;
  }
}

static gboolean
has_copper(const SlSection *const *sections, guint n)
{
  for (guint i = 0; i < n; i++)
    if (sl_cable_is_copper(sections[i]->cable))
      return TRUE;
  return FALSE;
}

/* Of the methods that give the line on show its verdict, that for fibre comes first where there is
 * no copper, and then the one on show. */
void
sl_editor_turn_to_decisive_method(SlEditor *self)
{
  const SlAssessment *assessment = sl_editor_assessment(self);
  const SlLine *line = sl_editor_line(self);
  const SlVerdict verdict =
      line ? sl_assessment_of_line(assessment, line).verdict : assessment->verdict;
  const GPtrArray *all = self->alternative->sections;
  const gboolean is_fibre =
      line ? !has_copper(line->sections, line->n_sections)
           : all->len > 0 && !has_copper((const SlSection *const *)all->pdata, all->len);
  SlMethodId best = self->method;
  int best_rank = 0;

  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlResult *result = assessment->results[id];
    const gboolean is_for_fibre =
        sl_method(id)->is_sum && sl_method(id)->family == SL_FAMILY_METAL_FIBRE;
    const int rank =
        1 + (id == self->method && is_fibre == is_for_fibre) + 2 * (is_fibre && is_for_fibre);

    if (result && sl_criteria_verdict(sl_result_of_line(result, line)) == verdict &&
        rank > best_rank) {
      best = id;
      best_rank = rank;
    }
  }
  if (best != self->method)
    self->type = NULL;
  self->method = best;
}

/* The window stays with the verdict as it passes from one method to another, unless the user has
 * turned away from it. It waits until a drag has ended or a number is entered. */
static gboolean
has_method_lapsed(SlEditor *self)
{
  if (self->had_criteria && sl_editor_criteria(self).n == 0 && self->alternative->sections->len > 0)
    return TRUE;
  return self->was_decisive && !sl_document_is_in_transaction(self->document) && !is_decisive(self);
}

static void
on_document_changed(SlEditor *self)
{
  drop_what_is_gone(self);
  forget_derived(self);
  if (has_method_lapsed(self))
    sl_editor_turn_to_decisive_method(self);
  g_signal_emit(self, signals[PROJECT_CHANGED], 0);
  sl_editor_announce(self);
}

static void
sl_editor_finalize(GObject *object)
{
  SlEditor *self = SL_EDITOR(object);

  forget_derived(self);
  g_ptr_array_unref(self->selection);
  g_hash_table_unref(self->selected);
  g_object_unref(self->document);
  G_OBJECT_CLASS(sl_editor_parent_class)->finalize(object);
}

static void
sl_editor_class_init(SlEditorClass *klass)
{
  static const char *const plain[] = {[CHANGED] = "changed",
                                      [PROJECT_CHANGED] = "project-changed",
                                      [LINE_CHOSEN] = "line-chosen",
                                      [INTERRUPTED] = "interrupted",
                                      [RENAME] = "rename",
                                      [SELECTION_CHANGED] = "selection-changed",
                                      [HOVER_CHANGED] = "hover-changed"};

  G_OBJECT_CLASS(klass)->finalize = sl_editor_finalize;
  for (gsize i = 0; i < G_N_ELEMENTS(plain); i++)
    signals[i] = g_signal_new(plain[i], SL_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                              G_TYPE_NONE, 0);
  signals[GROUND_CHOSEN] = g_signal_new("ground-chosen", SL_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL,
                                        NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  signals[REVEAL] = g_signal_new("reveal", SL_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_POINTER);
  signals[MESSAGE] = g_signal_new("message", SL_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 2, G_TYPE_STRING, G_TYPE_BOOLEAN);
}

static void
sl_editor_init(SlEditor *self)
{
  self->selection = g_ptr_array_new();
  self->selected = g_hash_table_new(NULL, NULL);
}

SlEditor *
sl_editor_new(SlDocument *document)
{
  SlEditor *self = g_object_new(SL_TYPE_EDITOR, NULL);

  self->document = g_object_ref(document);
  self->alternative = sl_editor_project(self)->alternatives->pdata[0];
  SL_FOLLOW(document, "changed", on_document_changed, self);
  drop_what_is_gone(self);
  sl_editor_show_decisive_method(self);
  return self;
}

SlEditor *
sl_editor_keep_alive_for(SlEditor *self, GObject *user)
{
  g_object_set_data_full(user, "sl-editor", g_object_ref(self), g_object_unref);
  return self;
}

SlDocument *
sl_editor_document(SlEditor *self)
{
  return self->document;
}

const SlProject *
sl_editor_project(SlEditor *self)
{
  return sl_document_project(self->document);
}

const SlAlternative *
sl_editor_alternative(SlEditor *self)
{
  return self->alternative;
}

static void
add_namesakes(const GPtrArray *selection, SlKind kind, const GPtrArray *list, GPtrArray *namesakes)
{
  g_autoptr(GHashTable) ids = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint i = 0; i < selection->len; i++)
    if (((const SlRecord *)selection->pdata[i])->kind == kind)
      g_hash_table_add(ids, (char *)sl_record_id(selection->pdata[i]));
  for (guint i = 0; i < list->len; i++)
    if (g_hash_table_contains(ids, sl_record_id(list->pdata[i])))
      g_ptr_array_add(namesakes, list->pdata[i]);
}

void
sl_editor_show_alternative(SlEditor *self, const SlAlternative *alternative)
{
  if (!alternative || alternative == self->alternative)
    return;

  g_autoptr(GPtrArray) namesakes = g_ptr_array_new();
  add_namesakes(self->selection, SL_KIND_NODE, alternative->nodes, namesakes);
  add_namesakes(self->selection, SL_KIND_SECTION, alternative->sections, namesakes);
  if (self->subject)
    self->subject = (const SlNode *)sl_list_find(alternative->nodes, self->subject->id);
  if (self->anchor)
    self->anchor = (const SlSection *)sl_list_find(alternative->sections, self->anchor->id);
  self->alternative = alternative;
  sl_editor_replace_selection(self, namesakes);
  drop_what_is_gone(self);
  forget_derived(self);
  if (has_method_lapsed(self))
    sl_editor_turn_to_decisive_method(self);
  sl_editor_announce(self);
}

gboolean
sl_editor_make_ready(SlEditor *self)
{
  g_signal_emit(self, signals[INTERRUPTED], 0);
  sl_document_drop_trial(self->document);
  return !sl_document_is_in_transaction(self->document);
}

void
sl_editor_undo(SlEditor *self)
{
  sl_editor_show_alternative(self, sl_document_undo(self->document));
}

void
sl_editor_redo(SlEditor *self)
{
  sl_editor_show_alternative(self, sl_document_redo(self->document));
}

const SlAssessment *
sl_editor_assessment(SlEditor *self)
{
  return sl_document_assessment(self->document, self->alternative);
}

SlNetwork *
sl_editor_network(SlEditor *self)
{
  return sl_editor_assessment(self)->network;
}

const SlResult *
sl_editor_result(SlEditor *self)
{
  return sl_editor_assessment(self)->results[self->method];
}

const GArray *
sl_editor_ranking(SlEditor *self)
{
  if (!self->ranking)
    self->ranking = sl_assessment_rank_lines(sl_editor_assessment(self));
  return self->ranking;
}

const SlLine *
sl_editor_line(SlEditor *self)
{
  SlNetwork *network = sl_editor_network(self);

  if (sl_network_is_single_line(network))
    return NULL;
  if (!self->anchor)
    self->anchor = g_array_index(sl_editor_ranking(self), SlLineVerdict, 0).line->sections[0];
  return sl_lines_of_section(sl_network_lines(network), self->anchor);
}

GPtrArray *
sl_editor_way(SlEditor *self)
{
  const SlLine *line = self->way ? NULL : sl_editor_line(self);
  SlNetwork *network = sl_editor_network(self);

  if (line)
    self->way = sl_way_through(network,
                               self->selection->len > 0
                                   ? self->anchor
                                   : sl_line_telling_end(network, line, sl_editor_criterion(self)));
  return self->way;
}

const SlSection *
sl_editor_last_of_way(SlEditor *self)
{
  const GPtrArray *way = sl_editor_way(self);
  return way ? way->pdata[way->len - 1] : NULL;
}

static const SlLine *
judged_line(SlEditor *self)
{
  const gboolean is_in_no_line =
      self->subject && sl_network_junction(sl_editor_network(self), self->subject).n == 0;
  return is_in_no_line ? NULL : sl_editor_line(self);
}

SlCriteria
sl_editor_criteria(SlEditor *self)
{
  return sl_result_of_line(sl_editor_result(self), judged_line(self));
}

SlLineVerdict
sl_editor_verdict(SlEditor *self)
{
  const SlAssessment *assessment = sl_editor_assessment(self);
  SlLineVerdict whole = {NULL, assessment->verdict};

  if (judged_line(self))
    return sl_assessment_of_line(assessment, judged_line(self));
  whole.worst = sl_assessment_worst(assessment, &whole.result);
  return whole;
}

const SlCriterion *
sl_editor_criterion(SlEditor *self)
{
  const SlCriteria criteria = sl_editor_criteria(self);
  const SlCriterion *worst = sl_criteria_worst(criteria, self->type), *own = NULL;

  if (!worst)
    worst = sl_criteria_worst(criteria, NULL);
  if (worst && self->subject)
    own = sl_criteria_find(criteria, worst->type, self->subject);
  if (worst && !own && self->selection->len > 0 && sl_editor_last_of_way(self))
    own = sl_criteria_find(
        criteria, worst->type,
        sl_section_direction(sl_editor_network(self), sl_editor_last_of_way(self))->far);
  return own ? own : worst;
}

const SlOverlay *
sl_editor_overlay(SlEditor *self)
{
  if (!self->overlay)
    self->overlay = sl_overlay_new(sl_editor_result(self), sl_editor_breakdown(self));
  return self->overlay;
}

const SlOverlay *
sl_editor_map_overlay(SlEditor *self)
{
  if (!sl_editor_line(self) || !sl_editor_result(self)->method->is_sum)
    return sl_editor_overlay(self);
  if (!self->map_overlay) {
    self->map_overlay = sl_overlay_new(sl_editor_result(self), sl_editor_breakdown(self));
    sl_overlay_cover_all_sections(self->map_overlay, sl_editor_result(self));
  }
  return self->map_overlay;
}

void
sl_editor_show_line(SlEditor *self, const SlLine *line)
{
  self->anchor = line->sections[0];
  self->spare_anchor = line->sections[line->n_sections - 1];
  self->subject = NULL;
  sl_editor_replace_selection(self, &(GPtrArray){0});
  sl_editor_turn_to_decisive_method(self);
  sl_editor_announce(self);
  g_signal_emit(self, signals[SELECTION_CHANGED], 0);
  g_signal_emit(self, signals[LINE_CHOSEN], 0);
}

const SlBreakdown *
sl_editor_breakdown(SlEditor *self)
{
  const SlCriterion *criterion = self->breakdown ? NULL : sl_editor_criterion(self);
  if (criterion)
    self->breakdown =
        sl_result_explain(sl_editor_result(self), criterion, SL_DETAIL_CONTRIBUTIONS, NULL);
  return self->breakdown;
}

const GArray *
sl_editor_shares(SlEditor *self, SlGrouping grouping)
{
  if (!self->shares[grouping] && sl_editor_breakdown(self))
    self->shares[grouping] =
        sl_breakdown_shares(self->breakdown, grouping, sl_editor_network(self));
  return self->shares[grouping];
}

void
sl_editor_show_method(SlEditor *self, SlMethodId method)
{
  const SlProject *project = sl_editor_project(self);

  self->method = method;
  self->type = NULL;
  if (project->methods & (1U << method)) {
    sl_editor_announce(self);
    return;
  }
  self->had_criteria = self->was_decisive = FALSE;
  sl_document_begin(self->document, _("Add Method"));
  SL_EDIT(self->document, project, methods, SL_VALUE_CHOICE(project->methods | (1U << method)));
  sl_document_commit(self->document);
}

void
sl_editor_show_decisive_method(SlEditor *self)
{
  self->anchor = self->selection->len > 0 ? self->anchor : NULL;
  forget_derived(self);
  sl_editor_turn_to_decisive_method(self);
  sl_editor_announce(self);
}

void
sl_editor_show_criterion(SlEditor *self, const SlCriterionType *type, const SlNode *subject)
{
  self->type = type;
  self->subject = subject;
  sl_editor_announce(self);
}

void
sl_editor_reveal(SlEditor *self, const SlRecord *record, const SlField *field)
{
  const SlRecord *element = sl_element_of(record);

  if (element && element->kind != SL_KIND_CABLE)
    sl_editor_select(self, element);
  g_signal_emit(self, signals[REVEAL], 0, record, field);
}

void
sl_editor_show_ground(SlEditor *self, const SlPosition corners[2])
{
  g_signal_emit(self, signals[GROUND_CHOSEN], 0, corners);
}

void
sl_editor_say(SlEditor *self, const char *text, gboolean offers_undo)
{
  g_signal_emit(self, signals[MESSAGE], 0, text, offers_undo);
}

void
sl_editor_set(SlEditor *self, const GPtrArray *records, const SlField *field, SlValue value)
{
  gboolean drops_protection = FALSE;

  sl_document_begin(self->document, _(field->label));
  for (guint i = 0; i < records->len; i++)
    drops_protection |=
        sl_edit_set(self->document, records->pdata[i], field, sl_value_copy(&value, field));
  sl_value_clear(&value, field);
  sl_document_commit(self->document);
  if (drops_protection)
    sl_editor_say(self, _("Protection that no longer suits was removed"), TRUE);
}
