/* Works out a sheath's or armour's resistance from its metal and size. */
#pragma once

#include "app/common/view.h"

#define SL_TYPE_SHEATH_CALCULATOR (sl_sheath_calculator_get_type())
G_DECLARE_FINAL_TYPE(SlSheathCalculator, sl_sheath_calculator, SL, SHEATH_CALCULATOR, SlView)

/* Hidden while @cable is NULL or can have no sheath. */
void sl_sheath_calculator_show(SlSheathCalculator *self, const SlCable *cable);
