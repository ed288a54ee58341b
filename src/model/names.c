#include "model/names.h"

#include "model/describe.h"
#include "model/directions.h"
#include "model/i18n.h"
#include "model/number.h"

/* Adds up a weight for each of several names, to find the one that stands for them best. */
typedef struct {
  GHashTable *weights; /* of text, to a double */
  const char *leader;
} Tally;

static Tally
tally_new(void)
{
  return (Tally){g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free)};
}

static void
tally_clear(Tally *tally)
{
  g_hash_table_unref(tally->weights);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tally, tally_clear)

static double
leading_weight(const Tally *tally)
{
  return tally->leader ? *(double *)g_hash_table_lookup(tally->weights, tally->leader) : 0;
}

static void
tally_add(Tally *tally, const char *name, double weight)
{
  char *key = NULL;
  double *sum = NULL;

  if (!name || !*name)
    return;
  if (!g_hash_table_lookup_extended(tally->weights, name, (gpointer *)&key, (gpointer *)&sum)) {
    key = g_strdup(name);
    sum = g_new0(double, 1);
    g_hash_table_insert(tally->weights, key, sum);
  }
  *sum += weight;
  if (*sum > leading_weight(tally))
    tally->leader = key;
}

/* An address without the number at its start or end; NULL for a name that has none there. */
static char *
street_of(const SlNode *node)
{
  const char *name = sl_node_is_customer(node) ? node->name : NULL;
  const char *first = name ? strchr(name, ' ') : NULL, *last = name ? strrchr(name, ' ') : NULL;

  if (first && g_ascii_isdigit(*name))
    return g_strstrip(g_strdup(first));
  if (!last || last == name || !g_ascii_isdigit(last[1]))
    return NULL;
  return g_strstrip(g_strndup(name, (gsize)(last - name) - (last[-1] == ',')));
}

static void
tally_street(Tally *streets, const SlNode *node)
{
  g_autofree char *street = street_of(node);
  tally_add(streets, street, 1);
}

/* NULL unless at least two customers share a street. */
static char *
name_streets(const Tally *streets)
{
  const guint n_others = g_hash_table_size(streets->weights) - 1;
  g_autofree char *street = leading_weight(streets) >= 2 ? sl_text_isolated(streets->leader) : NULL;

  if (!street || n_others == 0)
    return g_steal_pointer(&street);
  if (n_others == 1) {
    g_autofree const char **both =
        (const char **)g_hash_table_get_keys_as_array(streets->weights, NULL);
    g_autofree char *other = sl_text_isolated(both[both[0] == streets->leader]);
    return g_strdup_printf(_("%s and %s"), street, other);
  }
  return g_strdup_printf(ngettext("%s and %u more", "%s and %u more", n_others), street, n_others);
}

/* The name that the user gave to most of their length, or NULL. */
static char *
name_sections(const SlSection *const *sections, guint n)
{
  g_auto(Tally) names = tally_new();

  for (guint i = 0; i < n; i++)
    tally_add(&names, sections[i]->name, sections[i]->length_m);
  return names.leader ? sl_text_isolated(names.leader) : NULL;
}

/* Its farthest site, or else its farthest end. */
static const SlNode *
line_end(SlNetwork *network, const SlLine *line)
{
  const SlDirection *farthest = NULL;

  for (guint i = 0; i < line->n_sections; i++) {
    const SlDirection *own = sl_section_direction(network, line->sections[i]);
    if (sl_node_is_site(own->far) && (!farthest || own->distance_m > farthest->distance_m))
      farthest = own;
  }
  return (farthest ? farthest : sl_section_direction(network, sl_line_last_section(network, line)))
      ->far;
}

char *
sl_describe_line(SlNetwork *network, const SlLine *line)
{
  const SlNode *start = sl_line_start(network, line), *end = line_end(network, line);
  g_autofree char *from = sl_describe_name(network, &start->record);
  g_autofree char *to = sl_describe_name(network, &end->record);
  g_auto(Tally) streets = tally_new();

  for (guint i = 0; i < line->n_nodes && line->n_sites <= 1; i++)
    tally_street(&streets, line->nodes[i]);

  g_autofree char *street = name_streets(&streets);
  g_autofree char *own = name_sections(line->sections, line->n_sections);
  if (street)
    return sl_node_name(start) ? g_strdup_printf("%s, %s", from, street) : g_steal_pointer(&street);
  /* Routes in a map file often share one name, so the letters stay beside it. */
  if (own && !(sl_node_name(start) && sl_node_name(end)))
    return g_strdup_printf("%s (%s – %s)", own, from, to);
  return g_strdup_printf("%s – %s", from, to);
}

gboolean
sl_name_matches(const char *name, const char *sought)
{
  return name && g_str_match_string(sought, name, TRUE);
}

gboolean
sl_line_matches(SlNetwork *network, const SlLine *line, const char *sought)
{
  g_autofree char *name = sl_describe_line(network, line);
  gboolean matches = sl_name_matches(name, sought);

  for (guint i = 0; i < line->n_nodes && !matches; i++)
    matches = sl_name_matches(line->nodes[i]->name, sought);
  for (guint i = 0; i < line->n_sections && !matches; i++)
    matches = sl_name_matches(line->sections[i]->name, sought);
  return matches;
}

char *
sl_describe_users(double users)
{
  return g_strdup_printf(ngettext("%s user", "%s users", (gulong)ceil(MIN(users, 1e6))),
                         sl_number_amount(users).text);
}

char *
sl_describe_line_facts(const SlLine *line)
{
  g_autofree char *length = sl_describe_length(line->length_m);
  g_autofree char *users = sl_describe_users(line->users);
  gboolean has_copper = FALSE, has_metal = FALSE;

  for (guint i = 0; i < line->n_sections; i++) {
    has_copper |= sl_cable_is_copper(line->sections[i]->cable);
    has_metal |= sl_cable_has_metal(line->sections[i]->cable);
  }

  GString *facts = g_string_new(length);
  if (!has_copper)
    g_string_prepend(g_string_prepend(facts, ", "), has_metal ? _("Fibre") : _("Metal-free"));
  /* Without a site, the bare ends are not known to be users. */
  if (line->users > 0 && line->n_sites > 0)
    g_string_append_printf(facts, ", %s", users);
  return g_string_free(facts, FALSE);
}

/* The streets of the customers at a stretch's nodes, or one section away from them. */
static char *
name_streets_along(SlNetwork *network, const SlStretch *stretch)
{
  g_auto(Tally) streets = tally_new();

  for (guint i = 0; i < stretch->n_sections; i++) {
    const SlNode *node = sl_section_direction(network, stretch->sections[i])->far;
    const SlJunction junction = sl_network_junction(network, node);

    tally_street(&streets, node);
    for (guint j = 0; j < junction.n && !sl_node_is_site(node); j++)
      if (!sl_sections_are_alike(junction.sections[j], stretch->sections[i]))
        tally_street(&streets, sl_section_other_end(junction.sections[j], node));
  }
  return name_streets(&streets);
}

char *
sl_describe_stretch(SlNetwork *network, const SlStretch *stretch, guint n_sections)
{
  if (stretch->n_sections == 1)
    return sl_describe_name(network, &stretch->sections[0]->record);

  g_autofree char *name = name_sections(stretch->sections, stretch->n_sections);
  if (!name)
    name = name_streets_along(network, stretch);
  if (!name)
    name = sl_describe_name(network, &stretch->sections[0]->cable->record);
  return g_strdup_printf(ngettext("%s, %u span", "%s, %u spans", n_sections), name, n_sections);
}

char *
sl_describe_build(const SlSection *section)
{
  const SlProtection *protection = sl_section_protection(section);
  g_autofree char *cable = sl_describe_name(NULL, &section->cable->record);
  g_autofree char *measure =
      protection ? sl_describe_measure(protection->measure, sl_protection_wires(protection)) : NULL;

  return g_strjoin(", ", cable, section->installation == SL_BURIED ? _("buried") : _("aerial"),
                   measure, NULL);
}
