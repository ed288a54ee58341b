/* What is selected and hovered, and how the line, the way and the criterion on show follow it. */
#include "app/editor-private.h"

#include "model/directions.h"

void
sl_editor_replace_selection(SlEditor *self, const GPtrArray *elements)
{
  GPtrArray *kept = g_ptr_array_new();

  g_hash_table_remove_all(self->selected);
  for (guint i = 0; i < elements->len; i++) {
    SlRecord *element = elements->pdata[i];
    if (element && element->parent == &self->alternative->record &&
        g_hash_table_add(self->selected, element))
      g_ptr_array_add(kept, element);
  }
  g_ptr_array_unref(self->selection);
  self->selection = kept;
}

const GPtrArray *
sl_editor_selection(SlEditor *self)
{
  return self->selection;
}

GHashTable *
sl_editor_selected(SlEditor *self)
{
  return self->selected;
}

GPtrArray *
sl_editor_selection_of(SlEditor *self, SlKind kind)
{
  GPtrArray *elements = g_ptr_array_new();
  for (guint i = 0; i < self->selection->len; i++)
    if (((const SlRecord *)self->selection->pdata[i])->kind == kind)
      g_ptr_array_add(elements, self->selection->pdata[i]);
  return elements;
}

const SlRecord *
sl_editor_single(SlEditor *self)
{
  return self->selection->len == 1 ? self->selection->pdata[0] : NULL;
}

void
sl_editor_select(SlEditor *self, const SlRecord *element)
{
  g_autoptr(GPtrArray) elements = g_ptr_array_new();
  g_ptr_array_add(elements, (SlRecord *)element);
  sl_editor_select_many(self, elements);
}

static gboolean
has_selection_on(SlEditor *self, const GPtrArray *way)
{
  for (guint i = 0; i < way->len; i++) {
    const SlSection *section = way->pdata[i];
    if (g_hash_table_contains(self->selected, section) ||
        g_hash_table_contains(self->selected, section->from) ||
        g_hash_table_contains(self->selected, section->to))
      return TRUE;
  }
  return FALSE;
}

/* A section whose way passes what was selected last, in the line on show if that can be. */
static const SlSection *
way_to_selection(SlEditor *self)
{
  const SlRecord *element = self->selection->pdata[self->selection->len - 1];
  SlNetwork *network = sl_editor_network(self);
  if (element->kind == SL_KIND_SECTION)
    return (const SlSection *)element;

  const SlNode *node = (const SlNode *)element;
  const SlJunction junction = sl_network_junction(network, node);
  const SlSection *arrival = sl_line_arrival(network, sl_editor_line(self), node);
  if (!arrival && junction.n > 0)
    arrival = sl_line_arrival(
        network, sl_lines_of_section(sl_network_lines(network), junction.sections[0]), node);
  if (arrival)
    return arrival;
  return junction.n > 0 ? junction.sections[0] : self->anchor;
}

/* The way stays if it passes any of the selection, unless it has to lead @through a section. */
static void
select_along(SlEditor *self, const GPtrArray *elements, const SlSection *through)
{
  const SlCriterion *before = sl_editor_criterion(self);
  const SlLine *line = sl_editor_line(self);
  const SlSection *last = sl_editor_last_of_way(self);
  g_autoptr(GPtrArray) way = g_steal_pointer(&self->way);

  sl_editor_replace_selection(self, elements);
  if (way && self->selection->len > 0) {
    const gboolean stays =
        through ? g_ptr_array_find(way, through, NULL) : has_selection_on(self, way);
    self->anchor = through ? through : way_to_selection(self);
    self->anchor = stays ? last : self->anchor;
    self->spare_anchor = sl_editor_way(self)->pdata[0];
  }
  if (sl_editor_line(self) != line)
    sl_editor_turn_to_decisive_method(self);

  /* Choosing a customer or site shows its own result; choosing nothing goes back to the worst. */
  const SlNode *node = (const SlNode *)sl_editor_single(self);
  const SlCriterion *worst = sl_result_worst(sl_editor_result(self), self->type);
  if (worst && node && sl_result_find(sl_editor_result(self), worst->type, node))
    self->subject = node;
  else if (self->selection->len == 0 || way)
    self->subject = NULL;
  if (sl_editor_criterion(self) != before || sl_editor_last_of_way(self) != last)
    sl_editor_announce(self);
  g_signal_emit_by_name(self, "selection-changed");
}

void
sl_editor_select_many(SlEditor *self, const GPtrArray *elements)
{
  select_along(self, elements, NULL);
}

void
sl_editor_select_stretch(SlEditor *self, const SlSection *section)
{
  const SlStretch *stretch =
      sl_stretches_of_section(sl_network_stretches(sl_editor_network(self)), section);
  g_autoptr(GPtrArray) sections = g_ptr_array_new();

  /* Commands add to what was selected last. */
  for (guint i = 0; i < stretch->n_sections; i++)
    if (stretch->sections[i] != section)
      g_ptr_array_add(sections, (SlSection *)stretch->sections[i]);
  g_ptr_array_add(sections, (SlSection *)section);
  select_along(self, sections, section);
}

const SlStretch *
sl_editor_common_stretch(SlEditor *self, const GPtrArray *records)
{
  const SlStretch *stretch = NULL;

  for (guint i = 0; records->len > 1 && sl_editor_line(self) && i < records->len; i++) {
    const SlSection *section = records->pdata[i];
    const SlStretch *own =
        section->record.kind == SL_KIND_SECTION
            ? sl_stretches_of_section(sl_network_stretches(sl_editor_network(self)), section)
            : NULL;
    if (!own || (stretch && own != stretch))
      return NULL;
    stretch = own;
  }
  return stretch;
}

void
sl_editor_toggle(SlEditor *self, const SlRecord *element)
{
  g_autoptr(GPtrArray) elements = g_ptr_array_copy(self->selection, NULL, NULL);
  if (!g_ptr_array_remove(elements, (SlRecord *)element))
    g_ptr_array_add(elements, (SlRecord *)element);
  sl_editor_select_many(self, elements);
}

const SlRecord *
sl_editor_hovered(SlEditor *self)
{
  return self->hovered;
}

void
sl_editor_hover(SlEditor *self, const SlRecord *element)
{
  if (element == self->hovered)
    return;
  self->hovered = element;
  g_signal_emit_by_name(self, "hover-changed");
}
