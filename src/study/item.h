/* One line of a bill of quantities. */
#pragma once

#include "model/network.h"
#include "study/works.h"

typedef struct {
  const SlPricedWork *work;
  const SlRecord *place; /* a section or node, or a service or zone */
  const SlCable *cable;  /* for a change of cable */
  int wires;             /* those added, or 0 */
  double quantity;       /* metres, of each wire counted apart; or pieces */
  double price;          /* NAN where none is entered */

  /* Of a run along the line: its end nearest to the start and its farthest. @place is the section
   * at the first of them. */
  const SlNode *from, *to;
  guint n_sections;
  gboolean has_branches;
} SlItem;

/* Gives the cost of @item at its project's price, and appends it to @items if that is not NULL. */
double sl_item_charge(SlItem item, GArray *items);

/* What @item adds to a total: nothing for an accessory that has no price. */
double sl_item_cost(const SlItem *item);

/* "2 shield wires", "Change to Lead, 400 pairs" */
char *sl_item_label(const SlItem *item);
/* "Pole 3 to Pole 9", "Customer S", "All places" */
char *sl_item_place_text(const SlItem *item, SlNetwork *network);
/* "3000 m", "100" */
char *sl_item_quantity_text(const SlItem *item);
