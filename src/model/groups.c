#include "model/groups.h"

#include "model/describe.h"
#include "model/i18n.h"
#include "model/names.h"

static const SlStretch *
stretch_of(SlNetwork *network, const SlRecord *section)
{
  return sl_stretches_of_section(sl_network_stretches(network), (const SlSection *)section);
}

static SlGroupKind
kind_of(SlNetwork *network, const SlRecord *record)
{
  if (record->kind == SL_KIND_SECTION)
    return stretch_of(network, record)->is_drop ? SL_GROUP_DROPS : SL_GROUP_STRETCH;
  if (record->kind == SL_KIND_STRUCTURE)
    record = record->parent;

  const SlNode *node = record->kind == SL_KIND_NODE ? (const SlNode *)record : NULL;
  return node && sl_node_is_customer(node) ? SL_GROUP_HOUSES : SL_GROUP_ONE;
}

static void
clear_group(SlGroup *group)
{
  g_ptr_array_unref(group->members);
}

GArray *
sl_groups_of(SlNetwork *network, const GPtrArray *records)
{
  GArray *groups = g_array_new(FALSE, FALSE, sizeof(SlGroup));
  /* From a stretch, or a kind, to the members of its group. */
  g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL);

  g_array_set_clear_func(groups, (GDestroyNotify)clear_group);
  for (guint i = 0; i < records->len; i++) {
    SlRecord *record = records->pdata[i];
    const SlGroupKind kind = kind_of(network, record);
    gpointer key =
        kind == SL_GROUP_STRETCH ? (gpointer)stretch_of(network, record) : GUINT_TO_POINTER(kind);
    GPtrArray *members = kind == SL_GROUP_ONE ? NULL : g_hash_table_lookup(known, key);

    if (!members) {
      members = g_ptr_array_new();
      g_array_append_vals(groups, &(SlGroup){kind, members}, 1);
      g_hash_table_insert(known, key, members);
    }
    g_ptr_array_add(members, record);
  }
  return groups;
}

static guint
count_stretches(SlNetwork *network, const GPtrArray *sections)
{
  g_autoptr(GHashTable) stretches = g_hash_table_new(NULL, NULL);

  for (guint i = 0; i < sections->len; i++)
    g_hash_table_add(stretches, (SlStretch *)stretch_of(network, sections->pdata[i]));
  return g_hash_table_size(stretches);
}

char *
sl_describe_group(SlNetwork *network, const SlGroup *group)
{
  const guint n = group->kind == SL_GROUP_DROPS ? count_stretches(network, group->members)
                                                : group->members->len;

  if (group->members->len == 1)
    return sl_describe_title(network, group->members->pdata[0]);
  if (group->kind == SL_GROUP_STRETCH)
    return sl_describe_stretch(network, stretch_of(network, group->members->pdata[0]), n);
  return group->kind == SL_GROUP_DROPS ? g_strdup_printf(ngettext("%u drop", "%u drops", n), n)
                                       : g_strdup_printf(ngettext("%u house", "%u houses", n), n);
}

char *
sl_describe_records(SlNetwork *network, const GPtrArray *records)
{
  enum { MOST_NAMED = 3 };
  g_autoptr(GArray) groups = sl_groups_of(network, records);
  GString *text = g_string_new(NULL);
  guint n_left = records->len;

  for (guint i = 0; i < MIN(groups->len, MOST_NAMED); i++) {
    g_autofree char *name = sl_describe_group(network, &g_array_index(groups, SlGroup, i));
    g_string_append_printf(text, i ? "; %s" : "%s", name);
    n_left -= g_array_index(groups, SlGroup, i).members->len;
  }
  g_autofree char *named = g_string_free(text, FALSE);
  return n_left
             ? g_strdup_printf(ngettext("%s and %u more", "%s and %u more", n_left), named, n_left)
             : g_steal_pointer(&named);
}
