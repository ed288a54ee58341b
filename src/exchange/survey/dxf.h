/* What GDAL does not check in a drawing: that its coordinates are numbers, and in which unit. */
#pragma once

#include "exchange/survey/survey.h"

/* Adds a note if @crs is a local one in another unit than the drawing states. */
gboolean sl_dxf_check(SlSurvey *survey, GBytes *bytes, const char *crs, GError **error);
