/* What it costs to get from one alternative to another. The planner, its bill of quantities and the
 * comparison all price through here. What is in place already costs nothing. */
#pragma once

#include "study/covering.h"

/* These give the cost, and append SlItem to @items if that is not NULL. With a NULL @before, all of
 * the protection in @after is priced. A node's entrance protection is left to covering.h. */
double sl_price_section(const SlSection *before, const SlSection *after, GArray *items);
double sl_price_node(const SlNode *before, const SlNode *after, SlJunction entering, GArray *items);

/* For a node at which fibre replaces copper: the terminal, if the line ends or serves users there.
 */
double sl_price_terminal(const SlNetwork *network, const SlNode *node, GArray *items);

typedef struct {
  GArray *items; /* SlItem for each section and node, pointing into the later alternative */
  double cost;   /* NAN if a price is missing, other than that of an accessory */
} SlBill;

/* Elements are matched by id, and a part of a split section with the whole. @before may be NULL. */
SlBill *sl_bill_new(const SlAlternative *before, SlNetwork *after);
void sl_bill_free(SlBill *bill);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlBill, sl_bill_free)

/* SlItem, as a builder needs them: the same work on sections of a line that touch is one run. They
 * are in the order of the route, and what is done at nodes comes last. */
GArray *sl_bill_runs(const SlBill *bill, SlNetwork *network);
/* SlItem without a place: the quantities added up for each work and cable. */
GArray *sl_bill_totals(const SlBill *bill);

/* SlField, for the caller to unref: the prices that accessories on the bill lack. */
GPtrArray *sl_bill_unpriced(const SlBill *bill);
/* A sentence that names them, for the caller to free; NULL if there are none. */
char *sl_bill_unpriced_words(const SlBill *bill);

typedef struct {
  const SlLine *line; /* NULL for the sites that several lines share */
  double cost;
} SlLineCost;

/* SlLineCost for each line that has work on it, the dearest first, and the shared sites last. */
GArray *sl_bill_by_line(const SlBill *bill, SlNetwork *network);
char *sl_line_cost_name(const SlLineCost *cost, SlNetwork *network);
