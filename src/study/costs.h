/* What an alternative costs to build, protect and repair. A figure is NAN while a price that it
 * needs is missing: none is ever made up. */
#pragma once

#include "model/network.h"

typedef struct {
  const SlRecord *record; /* the prices, or a cable */
  const SlField *field;
} SlMissingPrice;

typedef struct {
  double damages_a_year; /* by direct flashes: K.47's and K.25's together */
  double build, protection, repairs_a_year;
  double total_a_year; /* build and protection as an annuity, and the repairs */
} SlCosts;

typedef struct {
  const SlRecord *element;
  double a_year;
} SlDamage;

/* SlDamage by direct flashes, for the caller to unref: each section's and then each node's. Two
 * methods count a flash to fibre with pairs, which is one damage: the higher figure stands. */
GArray *sl_damages(SlNetwork *network);

/* Once one cable has a price, the price of building is without the cable, and all need one. */
gboolean sl_project_prices_cables(const SlProject *project);
/* Appends to @missing, which may be NULL, each SlMissingPrice that it does not hold yet. */
SlCosts sl_costs(SlNetwork *network, GArray *missing);
/* i / (1 − (1 + i)⁻ⁿ): the share of a sum that pays it off in n equal yearly payments at the
 * interest i. Without interest it is 1 / n. */
double sl_annuity_factor(double interest_percent, double years);
/* "Building, buried", "Price of cable lead-400" */
char *sl_missing_price_label(const SlMissingPrice *missing);
