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

/* Of a service. */
extern const SlOwnField sl_k89_transformer;

/* Of a zone. */
extern const SlOwnField sl_k89_floor, sl_k89_fire_risk, sl_k89_fire_provisions, sl_k89_hazard,
    sl_k89_damage_loss, sl_k89_touch_protection, sl_k89_line_touch_protection;

static inline SlK89Options *
sl_k89_options(const SlProject *project)
{
  return (SlK89Options *)sl_method_options(&sl_k89_method, project);
}
