/* What K.25 asks of the user beyond the network itself. */
#pragma once

#include "risk/method.h"

typedef struct {
  SlRecord record;
  double tolerable_frequency, tolerable_risk;
  double loss_cable, loss_structure;
} SlK25Options;

extern const SlMethod sl_k25_method;
extern const SlMethodInputs sl_k25_inputs;

static inline SlK25Options *
sl_k25_options(const SlProject *project)
{
  return (SlK25Options *)sl_method_options(&sl_k25_method, project);
}

/* F_a in failures a year: as entered, or else R_a / δ_c (eq. II-1). */
double sl_k25_tolerable_frequency(const SlK25Options *options);
