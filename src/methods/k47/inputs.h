/* What K.47 asks of the user beyond the network itself. */
#pragma once

#include "risk/method.h"

typedef enum { SL_WIRES_BY_CURRENT, SL_WIRES_BY_TABLE } SlShieldWireMethod;

typedef struct {
  SlRecord record;
  double tolerable_risk;
  double loss_aerial, loss_buried, loss_structure;
  gboolean end_deduction;
  SlShieldWireMethod shield_wire_method;
  double outage_aerial_h, outage_buried_h, outage_structure_h;
  double users_affected, users_served;
} SlK47Options;

extern const SlMethod sl_k47_method;
extern const SlMethodInputs sl_k47_inputs;

/* Of a section. */
extern const SlOwnField sl_k47_route_separation;

static inline SlK47Options *
sl_k47_options(const SlProject *project)
{
  return (SlK47Options *)sl_method_options(&sl_k47_method, project);
}

/* n_p: all who are served, unless fewer are said to be cut off. */
double sl_k47_users_affected(const SlK47Options *options);
/* The loss of one damage, L = n_p t / (n_t × 8760), for an outage t in hours (eq. II.1). Where
 * each subscriber's line is judged it is t / 8760. NAN if @outage_h is. */
double sl_k47_outage_loss(const SlK47Options *options, double outage_h);
