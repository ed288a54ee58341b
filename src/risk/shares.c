#include "risk/shares.h"

#include "model/describe.h"
#include "model/i18n.h"

SlGrouping
sl_network_grouping(SlNetwork *network)
{
  return sl_network_is_single_line(network) &&
                 sl_network_alternative(network)->sections->len <= SL_FEW_SECTIONS
             ? SL_BY_ELEMENT
             : SL_BY_STRETCH;
}

static int
compare_shares(const void *a, const void *b)
{
  const double x = ((const SlShare *)a)->value, y = ((const SlShare *)b)->value;
  if (isnan(x) || isnan(y))
    return (isnan(x) != 0) - (isnan(y) != 0);
  return (x < y) - (x > y);
}

static GArray *
add_up(const SlBreakdown *breakdown, SlGrouping grouping)
{
  GArray *shares = g_array_new(FALSE, FALSE, sizeof(SlShare));
  g_autoptr(GHashTable) places = g_hash_table_new(NULL, NULL); /* to 1 + the index in shares */

  for (guint i = 0; i < breakdown->contributions->len; i++) {
    const SlContribution *part = &g_array_index(breakdown->contributions, SlContribution, i);
    const SlShare empty =
        grouping != SL_BY_COMPONENT ? (SlShare){part->record} : (SlShare){NULL, part->component};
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

static void
clear_share(SlShare *share)
{
  g_ptr_array_unref(share->group.members);
}

static GArray *
add_up_groups(const GArray *elements, SlNetwork *network)
{
  GArray *shares = g_array_new(FALSE, FALSE, sizeof(SlShare));
  g_autoptr(GPtrArray) records = g_ptr_array_sized_new(elements->len);
  g_autoptr(GHashTable) share_of = g_hash_table_new(NULL, NULL);

  for (guint i = 0; i < elements->len; i++) {
    SlShare *own = &g_array_index(elements, SlShare, i);
    g_ptr_array_add(records, (SlRecord *)own->record);
    g_hash_table_insert(share_of, (SlRecord *)own->record, own);
  }

  g_autoptr(GArray) groups = sl_groups_of(network, records);
  g_array_set_clear_func(shares, (GDestroyNotify)clear_share);
  for (guint i = 0; i < groups->len; i++) {
    const SlGroup *group = &g_array_index(groups, SlGroup, i);
    SlShare share = {group->members->pdata[0],
                     .group = {group->kind, g_ptr_array_ref(group->members)}};

    for (guint j = 0; j < group->members->len; j++)
      share.value +=
          ((const SlShare *)g_hash_table_lookup(share_of, group->members->pdata[j]))->value;
    g_array_append_vals(shares, &share, 1);
  }
  g_array_sort(shares, compare_shares);
  return shares;
}

GArray *
sl_breakdown_shares(const SlBreakdown *breakdown, SlGrouping grouping, SlNetwork *network)
{
  g_autoptr(GArray) shares = add_up(breakdown, grouping);
  return grouping == SL_BY_STRETCH ? add_up_groups(shares, network) : g_steal_pointer(&shares);
}

char *
sl_share_label(const SlShare *share, SlNetwork *network)
{
  if (!share->record)
    return g_strdup(_(share->component->label));
  if (sl_share_is_of_several(share))
    return sl_describe_group(network, &share->group);
  if (share->record->kind != SL_KIND_SECTION)
    return sl_describe_title(network, share->record);

  g_autofree char *name = sl_describe_name(network, share->record);
  const gboolean is_buried = ((const SlSection *)share->record)->installation == SL_BURIED;
  return is_buried ? g_strdup_printf(_("%s buried"), name) : g_strdup_printf(_("%s aerial"), name);
}

GPtrArray *
sl_share_elements(const SlShare *share)
{
  GPtrArray *elements = g_ptr_array_new();

  if (sl_share_is_of_several(share))
    g_ptr_array_extend(elements, share->group.members, NULL, NULL);
  else if (share->record)
    g_ptr_array_add(elements, sl_element_of(share->record));
  return elements;
}

static void
keep_terms(const SlBreakdown *breakdown, SlKind kind, gboolean adds_up, double *terms)
{
  for (guint i = 0; i < breakdown->contributions->len; i++) {
    const SlContribution *part = &g_array_index(breakdown->contributions, SlContribution, i);
    const SlRecord *element = sl_element_of(part->record);
    if (element->kind == kind)
      terms[element->index] =
          fmax(terms[element->index], part->value + (adds_up ? fmax(terms[element->index], 0) : 0));
  }
}

/* Moves the terms of a breakdown's elements from @own into @terms, where they are larger. */
static void
move_terms(const SlBreakdown *breakdown, SlKind kind, double *own, double *terms)
{
  for (guint i = 0; i < breakdown->contributions->len; i++) {
    const SlRecord *element =
        sl_element_of(g_array_index(breakdown->contributions, SlContribution, i).record);
    if (element->kind != kind)
      continue;
    terms[element->index] = fmax(terms[element->index], own[element->index]);
    own[element->index] = NAN;
  }
}

static double *
terms_new(const SlAlternative *alternative, SlKind kind)
{
  const guint n = (kind == SL_KIND_NODE ? alternative->nodes : alternative->sections)->len;
  double *terms = g_new0(double, n + 1);

  for (guint i = 0; i < n; i++)
    terms[i] = NAN;
  return terms;
}

double *
sl_result_terms(const SlResult *result, const SlCriterionType *type, SlKind kind)
{
  const SlLines *lines = sl_network_lines(result->network);
  double *terms = terms_new(sl_network_alternative(result->network), kind);
  g_autofree double *own = terms_new(sl_network_alternative(result->network), kind);
  g_autoptr(GHashTable) subjects = g_hash_table_new(NULL, NULL);

  if (result->method->is_sum && result->criteria->len > 0) {
    g_autoptr(SlBreakdown) all = sl_method_terms(
        result->method, type->adds_surges ? result->method->criteria[0] : type, result->network);
    keep_terms(all, kind, FALSE, terms);
    return terms;
  }
  /* The last turn is for the network's worst, which may be a structure that no line reaches. */
  for (guint i = 0; i <= lines->n; i++) {
    const SlCriterion *worst =
        sl_criteria_worst(sl_result_of_line(result, i < lines->n ? &lines->all[i] : NULL), type);
    if (!worst || !g_hash_table_add(subjects, (SlNode *)worst->subject))
      continue;

    g_autoptr(SlBreakdown) breakdown =
        sl_result_explain(result, worst, SL_DETAIL_CONTRIBUTIONS, NULL);
    keep_terms(breakdown, kind, TRUE, own);
    move_terms(breakdown, kind, own, terms);
  }
  return terms;
}
