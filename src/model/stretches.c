#include "model/stretches.h"

gboolean
sl_sections_are_alike(const SlSection *a, const SlSection *b)
{
  const SlProtection *one = sl_section_protection(a), *other = sl_section_protection(b);

  if (a->installation != b->installation || a->cable != b->cable || !one || !other)
    return a->installation == b->installation && a->cable == b->cable && one == other;
  return one->measure == other->measure && sl_protection_wires(one) == sl_protection_wires(other);
}

/* The first section of the group that the section at @index is in. */
static guint
find_first(guint *firsts, guint index)
{
  while (firsts[index] != index)
    index = firsts[index] = firsts[firsts[index]];
  return index;
}

/* @kinds is room for one section of each kind that meets at the node. */
static void
join_alike(guint *firsts, SlJunction junction, GPtrArray *kinds)
{
  g_ptr_array_set_size(kinds, 0);
  for (guint i = 0; i < junction.n; i++) {
    guint kind = 0;
    while (kind < kinds->len && !sl_sections_are_alike(kinds->pdata[kind], junction.sections[i]))
      kind++;
    if (kind == kinds->len)
      g_ptr_array_add(kinds, (SlSection *)junction.sections[i]);

    const guint a = find_first(firsts, ((const SlSection *)kinds->pdata[kind])->record.index);
    const guint b = find_first(firsts, junction.sections[i]->record.index);
    firsts[MAX(a, b)] = MIN(a, b);
  }
}

static void
list_sections(SlStretches *stretches, const GPtrArray *sections)
{
  const SlSection **next = stretches->sections;

  for (guint i = 0; i < sections->len; i++)
    stretches->all[stretches->of_section[i]].n_sections++;
  for (guint i = 0; i < stretches->n; i++) {
    const guint n_sections = stretches->all[i].n_sections;
    stretches->all[i] = (SlStretch){i, next};
    next += n_sections;
  }
  for (guint i = 0; i < sections->len; i++) {
    const SlSection *section = sections->pdata[i];
    SlStretch *stretch = &stretches->all[stretches->of_section[i]];
    stretch->sections[stretch->n_sections++] = section;
    stretch->length_m += section->length_m;
  }
}

static gboolean
is_drop(const SlNetwork *network, const SlStretch *stretch)
{
  enum { MOST_SECTIONS = 3, LONGEST_M = 300 };
  guint n_customers = 0;

  if (stretch->n_sections > MOST_SECTIONS || stretch->length_m > LONGEST_M)
    return FALSE;
  for (guint i = 0; i < 2 * stretch->n_sections; i++) {
    const SlNode *end = i % 2 ? stretch->sections[i / 2]->to : stretch->sections[i / 2]->from;
    n_customers += sl_node_is_customer(end) && sl_network_junction(network, end).n == 1;
  }
  return n_customers == 1;
}

SlStretches *
sl_stretches_new(const SlNetwork *network)
{
  const SlAlternative *alternative = sl_network_alternative(network);
  const guint n_sections = alternative->sections->len;
  SlStretches *stretches = g_new0(SlStretches, 1);
  g_autofree guint *firsts = g_new(guint, n_sections + 1);
  g_autoptr(GPtrArray) kinds = g_ptr_array_new();

  for (guint i = 0; i < n_sections; i++)
    firsts[i] = i;
  for (guint i = 0; i < alternative->nodes->len; i++)
    if (!sl_node_is_site(alternative->nodes->pdata[i]))
      join_alike(firsts, sl_network_junction(network, alternative->nodes->pdata[i]), kinds);

  stretches->of_section = g_new0(guint, n_sections + 1);
  for (guint i = 0; i < n_sections; i++) {
    const guint first = find_first(firsts, i);
    stretches->of_section[i] = first == i ? stretches->n++ : stretches->of_section[first];
  }
  stretches->all = g_new0(SlStretch, stretches->n + 1);
  stretches->sections = g_new(const SlSection *, n_sections + 1);
  list_sections(stretches, alternative->sections);
  for (guint i = 0; i < stretches->n; i++)
    stretches->all[i].is_drop = is_drop(network, &stretches->all[i]);
  return stretches;
}

void
sl_stretches_free(SlStretches *stretches)
{
  g_free(stretches->all);
  g_free(stretches->of_section);
  g_free(stretches->sections);
  g_free(stretches);
}
