/* The lines of a network. Every limit is a limit for one line. A line is a connected part of the
 * network, and with the option `lines: between_sites` it also ends at every site, so a site may be
 * in several. A node that no section reaches is in none. */
#pragma once

#include "model/partition.h"

struct SlLine {
  guint index;
  const SlSection **sections; /* in the order of the file */
  const SlNode **nodes;
  guint n_sections, n_nodes, n_sites;
  double length_m;
  double users; /* n_t */
};

struct SlLines {
  guint n;
  SlLine *all;

  /*< private >*/
  SlPartition *partition;
  const SlSection **sections;
  const SlNode **nodes;
};

/* sl_network_lines() keeps one for each network. */
SlLines *sl_lines_new(const SlNetwork *network);
void sl_lines_free(SlLines *lines);

static inline const SlLine *
sl_lines_of_section(const SlLines *lines, const SlSection *section)
{
  return &lines->all[lines->partition->groups[section->record.index]];
}

/* The one line that a section or node is in; NULL for a node that is in several, or in none. */
const SlLine *sl_network_line_of(SlNetwork *network, const SlRecord *element);

gboolean sl_line_has_cable_of(const SlLine *line, SlCableFamily family);

/* The users at @node: as given, or else 1 at a customer and at a bare end. A site has none. */
double sl_network_users_at(const SlNetwork *network, const SlNode *node);
