/* One alternative, with its inputs and results, in another format. */
#pragma once

#include "exchange/maps.h"
#include "model/project.h"

/* The format goes by the suffix. An earlier file at @path stays whole if this fails. */
gboolean sl_export(const SlAlternative *alternative, SlMethodSet methods, const char *path,
                   GError **error);
