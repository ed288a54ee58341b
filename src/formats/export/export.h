/* One alternative, with its inputs and results, in another format. */
#pragma once

#include "document/storage.h"
#include "formats/maps.h"
#include "model/project.h"

/* The format goes by the suffix. An earlier file at @path stays whole if this fails. In a
 * GeoPackage that exists, only our own layers are replaced. The guard is told what the format
 * cannot hold. */
gboolean sl_export(const SlAlternative *alternative, SlMethodSet methods, const char *path,
                   SlGuard *guard, GError **error);
