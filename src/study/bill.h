/* What it costs to get from one alternative to another. The planner, its bill of quantities and the
 * comparison all price through here. What is in place already costs nothing. */
#pragma once

#include "model/network.h"
#include "study/works.h"

typedef struct {
  const SlWork *work;
  const SlRecord *place; /* a section or node, or a service or zone */
  const SlCable *cable;  /* for a change of cable */
  int wires;             /* those added, or 0 */
  double quantity;       /* metres, of each wire counted apart; or pieces */
  double price;          /* NAN where none is entered */
} SlItem;

/* These give the cost, and append SlItem to @items if that is not NULL. With a NULL @before, all of
 * the protection in @after is priced. */
double sl_price_section(const SlSection *before, const SlSection *after, GArray *items);
double sl_price_node(const SlNode *before, const SlNode *after, SlJunction entering, GArray *items);

typedef struct {
  GArray *items; /* SlItem, pointing into the later alternative */
  double cost;   /* NAN if a price is missing */
} SlBill;

/* Elements are matched by id, and a part of a split section with the whole. @before may be NULL. */
SlBill *sl_bill_new(const SlAlternative *before, const SlNetwork *after);
void sl_bill_free(SlBill *bill);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlBill, sl_bill_free)
/* SlItem without a place: the quantities added up for each work and cable. */
GArray *sl_bill_totals(const SlBill *bill);

/* "2 shield wires", "Change to Lead, 400 pairs" */
char *sl_item_label(const SlItem *item);
/* "3000 m", "100" */
char *sl_item_quantity_text(const SlItem *item);
