/* Formats that are sound but not read, so that a refusal can say what a file is. */
#pragma once

#include "formats/read/collector.h"

/* What a file is by its suffix, such as "an AutoCAD drawing (DWG)", translated; or NULL. */
const char *sl_other_format_of_name(const char *path);
/* Likewise by its first bytes. */
const char *sl_other_format_of_content(GBytes *bytes);
/* Sets the error that the file is @what, and gives FALSE. */
gboolean sl_refuse_other_format(const SlCollector *collector, const char *what, GError **error);
