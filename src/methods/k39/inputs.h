/* What K.39 asks of the user beyond the network itself. */
#pragma once

#include "risk/method.h"

typedef struct {
  SlRecord record;
  double tolerable_damage, tolerable_service, tolerable_frequency, tolerable_injury;
  double loss_direct, loss_indirect;
  double outage_h, affected_fraction;
} SlK39Options;

extern const SlMethod sl_k39_method;
extern const SlMethodInputs sl_k39_inputs;

/* Of a site. */
extern const SlOwnField sl_k39_building, sl_k39_internal_measures, sl_k39_surface;

/* Of a mast. */
extern const SlOwnField sl_k39_mast_probability;

static inline SlK39Options *
sl_k39_options(const SlProject *project)
{
  return (SlK39Options *)sl_method_options(&sl_k39_method, project);
}
