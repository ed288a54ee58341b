/* A price for each of the project's cables. */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_CABLE_PRICES (sl_cable_prices_get_type())
G_DECLARE_FINAL_TYPE(SlCablePrices, sl_cable_prices, SL, CABLE_PRICES, SlView)
