#include "study/difference.h"

#include "model/describe.h"
#include "model/i18n.h"
#include "risk/shares.h"

typedef struct {
  SlNetwork *baseline, *other;
  GArray *found;
} Search;

static void
clear_difference(SlDifference *difference)
{
  g_free(difference->place);
  g_free(difference->label);
  g_free(difference->before);
  g_free(difference->after);
}

static GArray *
differences_new(void)
{
  GArray *array = g_array_new(FALSE, FALSE, sizeof(SlDifference));
  g_array_set_clear_func(array, (GDestroyNotify)clear_difference);
  return array;
}

static char *
label_of(const SlRecord *record, const SlField *field)
{
  const gboolean needs_owner = record->kind != SL_KIND_NODE && record->kind != SL_KIND_SECTION &&
                               record->kind != SL_KIND_ZONE && record->kind != SL_KIND_SERVICE;
  g_autofree char *owner = needs_owner ? sl_describe_name(NULL, record) : NULL;

  return owner && !g_str_equal(owner, _(field->label))
             ? g_strdup_printf(_("%s: %s"), owner, _(field->label))
             : g_strdup(_(field->label));
}

/* Takes ownership of the texts. */
static void
note(Search *search, const SlRecord *record, const SlField *field, char *before, char *after)
{
  const gboolean is_removed = record->parent == &sl_network_alternative(search->baseline)->record;
  SlDifference difference = {
      record, field, sl_describe_title(is_removed ? search->baseline : search->other, record),
      field ? label_of(record, field) : g_strdup(_(sl_schema(record->kind)->label))};

  difference.before = before;
  difference.after = after;
  g_array_append_vals(search->found, &difference, 1);
}

static char *
part_text(const SlRecord *part)
{
  if (!part)
    return g_strdup(_("None"));
  if (part->kind == SL_KIND_PROTECTION)
    return sl_describe_measure(((const SlProtection *)part)->measure,
                               sl_protection_wires((const SlProtection *)part));
  if (part->kind == SL_KIND_SECTION) {
    const SlSection *section = (const SlSection *)part;
    g_autofree char *length = sl_describe_length(section->length_m);
    g_autofree char *installation = sl_describe_value(part, SL_FIELD_OF(section, installation));
    g_autofree char *cable = sl_describe_name(NULL, &section->cable->record);
    g_autofree char *protection =
        section->protection ? part_text(&section->protection->record) : NULL;
    return g_strjoin(", ", length, installation, cable, protection, NULL);
  }
  if (part->kind == SL_KIND_NODE && ((const SlNode *)part)->structure)
    return part_text(&((const SlNode *)part)->structure->record);

  const SlField *lead = sl_schema(part->kind)->fields;
  const gboolean is_led = lead->type == SL_FIELD_ENUM && (lead->flags & SL_FIELD_REQUIRED);
  return is_led ? sl_describe_value(part, lead) : g_strdup(_("Present"));
}

static char *
value_text(const SlRecord *record, const SlField *field)
{
  g_autofree char *text = sl_describe_value(record, field);
  return *text ? g_steal_pointer(&text) : g_strdup(_("None"));
}

static void compare_records(Search *search, const SlRecord *a, const SlRecord *b);

static void
compare_parts(Search *search, const SlRecord *owner, const SlField *field, const SlRecord *a,
              const SlRecord *b)
{
  g_autofree char *before = part_text(a), *after = part_text(b);

  if (!g_str_equal(before, after))
    note(search, owner, field, g_steal_pointer(&before), g_steal_pointer(&after));
  if (a && b)
    compare_records(search, a, b);
}

static void
compare_lists(Search *search, const SlRecord *a, const SlRecord *b, const SlField *field)
{
  const GPtrArray *old = sl_record_list(a, field), *new = sl_record_list(b, field);

  if (old->len != new->len)
    note(search, b, field, g_strdup_printf("%u", old->len), g_strdup_printf("%u", new->len));
  for (guint i = 0; i < MIN(old->len, new->len); i++)
    compare_records(search, old->pdata[i], new->pdata[i]);
}

/* Left out: what part_text() has said, and what follows from an input that is itself compared. */
static gboolean
is_compared(const SlRecord *a, const SlRecord *b, const SlField *field)
{
  const gboolean is_lead = field == sl_schema(a->kind)->fields && field->type == SL_FIELD_ENUM &&
                           (field->flags & SL_FIELD_REQUIRED);
  const gboolean is_given = sl_record_is_given(a, field) || sl_record_is_given(b, field);

  if ((field->flags & (SL_FIELD_NO_FORM | SL_FIELD_NO_RISK)) || is_lead ||
      field == SL_FIELD(SL_KIND_PROTECTION, SlProtection, wires))
    return FALSE;
  if (field->type == SL_FIELD_LIST)
    return TRUE;
  return is_given && (sl_record_applies(a, field, sl_all_methods()) ||
                      sl_record_applies(b, field, sl_all_methods()));
}

static void
compare_records(Search *search, const SlRecord *a, const SlRecord *b)
{
  const SlSchema *schema = sl_schema(a->kind);

  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++) {
    if (sl_record_field_equal(a, b, field) || !is_compared(a, b, field))
      continue;
    if (field->type == SL_FIELD_LIST) {
      compare_lists(search, a, b, field);
    } else if (field->type == SL_FIELD_CHILD) {
      compare_parts(search, b, field, sl_record_target(a, field), sl_record_target(b, field));
    } else {
      g_autofree char *before = value_text(a, field), *after = value_text(b, field);
      const gboolean is_number = field->type == SL_FIELD_NUMBER;
      const gboolean differs = is_number ? sl_record_number(a, field) != sl_record_number(b, field)
                                         : !g_str_equal(before, after);
      if (differs || field->type == SL_FIELD_REFERENCE)
        note(search, b, field, g_steal_pointer(&before), g_steal_pointer(&after));
    }
  }
}

static char *
ends_text(const SlSection *section)
{
  const gboolean is_in_order = sl_id_compare(section->from->id, section->to->id) < 0;
  return g_strconcat((is_in_order ? section->from : section->to)->id, " – ",
                     (is_in_order ? section->to : section->from)->id, NULL);
}

static void
compare_ends(Search *search, const SlSection *a, const SlSection *b)
{
  g_autofree char *before = ends_text(a), *after = ends_text(b);

  if (g_str_equal(before, after))
    return;
  note(search, &b->record, SL_FIELD_OF(b, to), g_steal_pointer(&before), g_steal_pointer(&after));

  SlDifference *last = &g_array_index(search->found, SlDifference, search->found->len - 1);
  g_free(last->label);
  last->label = g_strdup(_("Ends"));
}

static void
compare_elements(Search *search, const GPtrArray *old, const GPtrArray *new)
{
  g_autoptr(GHashTable) unmatched = sl_list_index(old);

  for (guint i = 0; i < new->len; i++) {
    const SlRecord *b = new->pdata[i], *a = g_hash_table_lookup(unmatched, sl_record_id(b));
    if (!a) {
      note(search, b, NULL, part_text(NULL), part_text(b));
      continue;
    }
    g_hash_table_remove(unmatched, sl_record_id(b));
    if (a->kind == SL_KIND_SECTION)
      compare_ends(search, (const SlSection *)a, (const SlSection *)b);
    compare_records(search, a, b);
  }
  for (guint i = 0; i < old->len; i++)
    if (g_hash_table_contains(unmatched, sl_record_id(old->pdata[i])))
      note(search, old->pdata[i], NULL, part_text(old->pdata[i]), part_text(NULL));
}

GArray *
sl_differences(SlNetwork *baseline, SlNetwork *other)
{
  const SlAlternative *a = sl_network_alternative(baseline), *b = sl_network_alternative(other);
  Search search = {baseline, other, differences_new()};

  compare_elements(&search, a->sections, b->sections);
  compare_elements(&search, a->nodes, b->nodes);
  return search.found;
}

/* The places of one change. In a network they are named by stretch, if all are in @network. */
static char *
places_text(const GPtrArray *alike, SlNetwork *network)
{
  g_autoptr(GPtrArray) elements = g_ptr_array_new();
  g_autoptr(GString) text = g_string_new(NULL);

  for (guint i = 0; i < alike->len; i++) {
    const SlDifference *own = alike->pdata[i];
    SlRecord *element = sl_element_of(own->record);

    g_string_append_printf(text, i ? ", %s" : "%s", own->place);
    if (element->parent == &sl_network_alternative(network)->record &&
        (elements->len == 0 || elements->pdata[elements->len - 1] != element))
      g_ptr_array_add(elements, element);
  }
  if (elements->len > 1 && sl_network_grouping(network) == SL_BY_STRETCH)
    return sl_describe_records(network, elements);
  return g_string_free(g_steal_pointer(&text), FALSE);
}

GArray *
sl_differences_merged(const GArray *differences, SlNetwork *other)
{
  GArray *merged = differences_new();
  g_autoptr(GHashTable) by_change = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GPtrArray) lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);

  for (guint i = 0; i < differences->len; i++) {
    SlDifference *own = &g_array_index(differences, SlDifference, i);
    g_autofree char *change = g_strjoin("\n", own->label, own->before, own->after, NULL);
    GPtrArray *alike = g_hash_table_lookup(by_change, change);

    if (!alike) {
      g_ptr_array_add(lists, alike = g_ptr_array_new());
      g_hash_table_insert(by_change, g_steal_pointer(&change), alike);
    }
    g_ptr_array_add(alike, own);
  }
  for (guint i = 0; i < lists->len; i++) {
    const SlDifference *first = ((const GPtrArray *)lists->pdata[i])->pdata[0];
    g_array_append_vals(merged,
                        &(SlDifference){first->record, first->field,
                                        places_text(lists->pdata[i], other), g_strdup(first->label),
                                        g_strdup(first->before), g_strdup(first->after)},
                        1);
  }
  return merged;
}
