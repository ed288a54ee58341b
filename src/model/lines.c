#include "model/lines.h"

double
sl_network_users_at(const SlNetwork *network, const SlNode *node)
{
  if (sl_node_is_site(node))
    return 0;
  if (!isnan(node->users))
    return node->users;
  if (node->structure)
    return sl_node_is_customer(node) ? 1 : 0;
  return sl_network_junction(network, node).n == 1 ? 1 : 0;
}

static gboolean
is_no_site(const SlNode *node)
{
  return !sl_node_is_site(node);
}

static void
list_sections(SlLines *lines, const GPtrArray *sections)
{
  const SlSection **next = lines->sections;

  for (guint i = 0; i < sections->len; i++)
    lines->all[lines->partition->groups[i]].n_sections++;
  for (guint i = 0; i < lines->n; i++) {
    const guint n_sections = lines->all[i].n_sections;
    lines->all[i] = (SlLine){i, next, .length_m = lines->partition->lengths_m[i]};
    next += n_sections;
  }
  for (guint i = 0; i < sections->len; i++) {
    SlLine *line = &lines->all[lines->partition->groups[i]];
    line->sections[line->n_sections++] = sections->pdata[i];
  }
}

static void
list_nodes(SlLines *lines, const SlNetwork *network)
{
  /* By node index: one more than the index of the last line that listed it. */
  g_autofree guint *listed_by = g_new0(guint, sl_network_alternative(network)->nodes->len + 1);
  const SlNode **next = lines->nodes;

  for (SlLine *line = lines->all; line < lines->all + lines->n; line++) {
    line->nodes = next;
    for (guint i = 0; i < 2 * line->n_sections; i++) {
      const SlNode *node = i % 2 ? line->sections[i / 2]->to : line->sections[i / 2]->from;
      if (listed_by[node->record.index] == line->index + 1)
        continue;
      listed_by[node->record.index] = line->index + 1;
      line->nodes[line->n_nodes++] = node;
      line->n_sites += (guint)sl_node_is_site(node);
      line->users += sl_network_users_at(network, node);
    }
    next += line->n_nodes;
  }
}

SlLines *
sl_lines_new(const SlNetwork *network)
{
  const SlAlternative *alternative = sl_network_alternative(network);
  const gboolean ends_at_sites =
      sl_project_of(&alternative->record)->options->lines == SL_LINES_BETWEEN_SITES;
  const gsize n_sections = alternative->sections->len;
  SlLines *lines = g_new(SlLines, 1);

  lines->partition =
      sl_partition_new(network, (SlPartitionRule){NULL, ends_at_sites ? is_no_site : NULL});
  lines->n = lines->partition->n_groups;
  lines->all = g_new0(SlLine, lines->n + 1);

  lines->sections = g_new(const SlSection *, n_sections + 1);
  /* A connected line has at most one node more than it has sections. */
  lines->nodes = g_new(const SlNode *, n_sections + lines->n + 1);

  list_sections(lines, alternative->sections);
  list_nodes(lines, network);

  return lines;
}

void
sl_lines_free(SlLines *lines)
{
  sl_partition_free(lines->partition);
  g_free(lines->all);

  g_free(lines->sections);
  g_free(lines->nodes);

  g_free(lines);
}

const SlLine *
sl_network_line_of(SlNetwork *network, const SlRecord *element)
{
  const SlLines *lines = sl_network_lines(network);

  if (element->kind == SL_KIND_SECTION)
    return sl_lines_of_section(lines, (const SlSection *)element);

  const SlJunction junction = sl_network_junction(network, (const SlNode *)element);
  const SlLine *line = junction.n ? sl_lines_of_section(lines, junction.sections[0]) : NULL;
  for (guint i = 1; i < junction.n && sl_node_is_site((const SlNode *)element); i++)
    if (sl_lines_of_section(lines, junction.sections[i]) != line)
      return NULL;
  return line;
}

gboolean
sl_line_has_cable_of(const SlLine *line, SlCableFamily family)
{
  for (guint i = 0; i < line->n_sections; i++)
    if (sl_cable_is_of(line->sections[i]->cable, family))
      return TRUE;
  return FALSE;
}
