#include "model/error.h"

G_DEFINE_QUARK(sl - error - quark, sl_error)
