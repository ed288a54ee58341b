/* The few prices that a decision needs, and the buttons for price lists.
 *
 * Property: "measures-only", for just those that would protect the alternative on show. */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_NEEDED_PRICES (sl_needed_prices_get_type())
G_DECLARE_FINAL_TYPE(SlNeededPrices, sl_needed_prices, SL, NEEDED_PRICES, SlView)

/* Focuses the first row of @field that has no price. */
void sl_needed_prices_focus(SlNeededPrices *self, const SlField *field);
