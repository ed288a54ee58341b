/* What IEC 61663-2 asks of the user beyond the network itself. */
#pragma once

#include "risk/method.h"

typedef struct {
  SlRecord record;
  double tolerable_risk;
  double loss_exchange, loss_equipment, loss_customer, loss_transition, loss_shield_end;
  double loss_aerial, loss_buried, loss_structure;
} SlIecOptions;

extern const SlMethod sl_iec_method;
extern const SlMethodInputs sl_iec_inputs;

/* Of a section. */
extern const SlOwnField sl_iec_built_fraction;

static inline SlIecOptions *
sl_iec_options(const SlProject *project)
{
  return (SlIecOptions *)sl_method_options(&sl_iec_method, project);
}
