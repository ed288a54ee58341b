/* A bill gathered into runs, by work and by line. */
#include "model/i18n.h"
#include "model/names.h"
#include "study/bill.h"

/* The items of one kind of work on one line that meet at a node. */
typedef struct {
  const SlPricedWork *work;
  const SlCable *cable;
  const SlLine *line;
  int wires;
  guint node, item; /* indices */
} Meeting;

static int
compare_meetings(const Meeting *a, const Meeting *b)
{
  const guintptr x[] = {a->node, (guintptr)a->work, (guintptr)a->cable, (guintptr)a->line,
                        (guintptr)a->wires};
  const guintptr y[] = {b->node, (guintptr)b->work, (guintptr)b->cable, (guintptr)b->line,
                        (guintptr)b->wires};

  for (gsize i = 0; i < G_N_ELEMENTS(x); i++)
    if (x[i] != y[i])
      return x[i] < y[i] ? -1 : 1;
  return 0;
}

static GArray *
list_meetings(const GArray *items, SlNetwork *network)
{
  GArray *meetings = g_array_new(FALSE, FALSE, sizeof(Meeting));

  for (guint i = 0; i < 2 * items->len; i++) {
    const SlItem *item = &g_array_index(items, SlItem, i / 2);
    const SlSection *section = (const SlSection *)item->place;
    if (item->place->kind == SL_KIND_SECTION)
      g_array_append_vals(meetings,
                          &(Meeting){item->work, item->cable,
                                     sl_lines_of_section(sl_network_lines(network), section),
                                     item->wires,
                                     (i % 2 ? section->to : section->from)->record.index, i / 2},
                          1);
  }
  g_array_sort(meetings, (GCompareFunc)compare_meetings);
  return meetings;
}

static guint
leader_of(guint *leaders, guint item)
{
  while (leaders[item] != item)
    item = leaders[item] = leaders[leaders[item]];
  return item;
}

static void
take_into(SlItem *run, const SlItem *item, const SlTree *tree)
{
  run->quantity += item->quantity;
  run->n_sections++;
  run->has_branches |= item->has_branches;
  if (sl_tree_link(tree, item->from)->distance_m < sl_tree_link(tree, run->from)->distance_m) {
    run->from = item->from;
    run->place = item->place;
  }
  if (sl_tree_link(tree, item->to)->distance_m > sl_tree_link(tree, run->to)->distance_m)
    run->to = item->to;
}

static int
compare_along_route(const SlItem *a, const SlItem *b, const guint *ranks)
{
  const guint x =
      a->from ? ranks[sl_section_other_end((const SlSection *)a->place, a->from)->record.index]
              : G_MAXUINT;
  const guint y =
      b->from ? ranks[sl_section_other_end((const SlSection *)b->place, b->from)->record.index]
              : G_MAXUINT;
  return (x > y) - (x < y);
}

GArray *
sl_bill_runs(const SlBill *bill, SlNetwork *network)
{
  const SlTree *tree = sl_network_tree(network);
  g_autoptr(GArray) meetings = list_meetings(bill->items, network),
                    items = g_array_copy(bill->items);
  g_autofree guint *leaders = g_new0(guint, items->len + 1),
                   *ranks = g_new0(guint, tree->n_nodes + 1);
  GArray *runs = g_array_new(FALSE, FALSE, sizeof(SlItem));

  for (guint i = 0; i < items->len; i++) {
    SlItem *item = &g_array_index(items, SlItem, i);
    leaders[i] = i;
    if (item->place->kind != SL_KIND_SECTION)
      continue;
    item->from = sl_network_near_end(network, (const SlSection *)item->place);
    item->to = sl_section_other_end((const SlSection *)item->place, item->from);
    item->n_sections = 1;
  }
  for (guint i = 1; i < meetings->len; i++) {
    const Meeting *meeting = &g_array_index(meetings, Meeting, i);
    if (compare_meetings(meeting - 1, meeting) != 0)
      continue;
    leaders[leader_of(leaders, meeting->item)] = leader_of(leaders, meeting[-1].item);
    /* Two sections that both lead away from a node make a fork. */
    g_array_index(items, SlItem, meeting->item).has_branches |=
        (i > 1 && compare_meetings(meeting - 2, meeting) == 0) ||
        g_array_index(items, SlItem, meeting->item).from ==
            g_array_index(items, SlItem, meeting[-1].item).from;
  }
  for (guint i = 0; i < items->len; i++)
    if (leader_of(leaders, i) != i)
      take_into(&g_array_index(items, SlItem, leader_of(leaders, i)),
                &g_array_index(items, SlItem, i), tree);
  for (guint i = 0; i < items->len; i++)
    g_array_append_vals(runs, &g_array_index(items, SlItem, i), leaders[i] == i);
  for (guint i = 0; i < tree->n_nodes; i++)
    ranks[tree->order[i]->record.index] = i;
  g_array_sort_with_data(runs, (GCompareDataFunc)compare_along_route, ranks);
  return runs;
}

GArray *
sl_bill_totals(const SlBill *bill)
{
  GArray *totals = g_array_new(FALSE, FALSE, sizeof(SlItem));

  for (guint i = 0; i < bill->items->len; i++) {
    const SlItem *item = &g_array_index(bill->items, SlItem, i);
    guint at = 0;
    while (at < totals->len && (g_array_index(totals, SlItem, at).work != item->work ||
                                g_array_index(totals, SlItem, at).cable != item->cable))
      at++;
    if (at == totals->len)
      g_array_append_vals(totals, &(SlItem){item->work, NULL, item->cable, .price = item->price},
                          1);
    g_array_index(totals, SlItem, at).quantity += item->quantity;
  }
  return totals;
}

static int
compare_line_costs(const SlLineCost *a, const SlLineCost *b)
{
  if (!a->line || !b->line)
    return !a->line - !b->line;
  return (a->cost < b->cost) - (a->cost > b->cost);
}

GArray *
sl_bill_by_line(const SlBill *bill, SlNetwork *network)
{
  const SlLines *lines = sl_network_lines(network);
  g_autofree guint *places = g_new0(guint, lines->n + 1); /* one more than the index in the list */
  GArray *costs = g_array_new(FALSE, FALSE, sizeof(SlLineCost));

  for (guint i = 0; i < bill->items->len; i++) {
    const SlItem *item = &g_array_index(bill->items, SlItem, i);
    const SlLine *line = sl_network_line_of(network, sl_element_of(item->place));
    guint *place = &places[line ? line->index : lines->n];

    if (*place == 0)
      *place = g_array_append_vals(costs, &(SlLineCost){line}, 1)->len;
    g_array_index(costs, SlLineCost, *place - 1).cost += sl_item_cost(item);
  }
  g_array_sort(costs, (GCompareFunc)compare_line_costs);
  return costs;
}

char *
sl_line_cost_name(const SlLineCost *cost, SlNetwork *network)
{
  return cost->line ? sl_describe_line(network, cost->line) : g_strdup(_("Sites that lines share"));
}

GPtrArray *
sl_bill_unpriced(const SlBill *bill)
{
  GPtrArray *fields = g_ptr_array_new();

  for (guint i = 0; i < bill->items->len; i++) {
    const SlItem *item = &g_array_index(bill->items, SlItem, i);
    const SlField *field = sl_priced_work_price_field(item->work);

    if (item->work->is_accessory && isnan(item->price) && !g_ptr_array_find(fields, field, NULL))
      g_ptr_array_add(fields, (SlField *)field);
  }
  return fields;
}

char *
sl_bill_unpriced_words(const SlBill *bill)
{
  g_autoptr(GPtrArray) fields = sl_bill_unpriced(bill);
  g_autoptr(GString) list = g_string_new(NULL);

  for (guint i = 0; i < fields->len; i++)
    g_string_append_printf(list, i ? "; %s" : "%s", _(((const SlField *)fields->pdata[i])->label));
  if (fields->len == 0)
    return NULL;
  return g_strdup_printf(_("The total leaves out what is needed but has no price: %s."), list->str);
}
