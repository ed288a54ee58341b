/* What K.89 asks of the user beyond the network itself. */
#pragma once

#include "risk/method.h"

typedef enum { SL_AREAS_IEC62305, SL_AREAS_K47 } SlLineAreas;
typedef enum { SL_SHIELD_BY_FORMULA, SL_SHIELD_BY_TABLE } SlShieldProbability;

typedef struct {
  SlRecord record;
  double tolerable_risk, tolerable_events, loss_touch;
  SlLineAreas line_areas;
  SlShieldProbability shield_probability;
  double withstand_voltage_kv;
} SlK89Options;

extern const SlMethod sl_k89_method;
extern const SlMethodInputs sl_k89_inputs;

static inline SlK89Options *
sl_k89_options(const SlProject *project)
{
  return (SlK89Options *)sl_method_options(&sl_k89_method, project);
}
