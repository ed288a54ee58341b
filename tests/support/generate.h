/* Projects made by rule or by chance. The caller frees them. */
#pragma once

#include "model/project.h"

typedef enum {
  PLAUSIBLE, /* every input is there, and of a usual size */
  EXTREME,   /* any value that a file may hold, and any may be missing */
} Values;

/* Branches, rings and separate parts, under all five methods, with any field of the table set. */
SlProject *random_project(GRand *random, guint most_nodes, Values values);
SlRecord *random_record(GRand *random, SlKind kind, Values values);
SlValue random_value(GRand *random, const SlField *field, Values values);

/* An exchange and its network. With @n_customers of 1 it is one chain. */
SlProject *regular_project(guint n_sections, guint n_customers, SlMethodSet methods);

/* A plausible network for the laws. The seed goes through every setting of `lines` and
 * `loss_share`, through trees, meshes and bare rings, and through spans from 1 m to 5 km. Each node
 * and section is named after its id. */
SlProject *seeded_network(guint seed);
/* A cabinet for every eight lines. Each line is a street of poles with a house at every second
 * section, and with `lines: between_sites` a line of its own. All have coordinates and names. */
SlProject *streets_project(guint n_lines, guint sections_a_line, SlMethodSet methods);
