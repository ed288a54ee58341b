/* The unit of a raster's values, as files and people write it. */
#pragma once

#include "model/project.h"

typedef enum {
  SL_UNIT_UNKNOWN,       /* some part of it is not understood, or it measures something else */
  SL_UNIT_FLASH_DENSITY, /* a count per area and time */
  SL_UNIT_PER_AREA,      /* a count per area, in a time that it does not name */
  SL_UNIT_RESISTIVITY,
  SL_UNIT_CONDUCTIVITY,
} SlUnitKind;

typedef struct {
  SlUnitKind kind;
  double factor;         /* to 1/km²·yr, 1/km², Ω·m or S/m */
  gboolean is_logarithm; /* to base 10, of a resistivity or a conductivity */
  int period;            /* the SlPeriod that it names, or SL_NO_CHOICE */
} SlUnit;

/* All of @text counts: “flashes/mi2/10 yr”, “strokes km-2 d-1”, “mS/m”, “log10(Ω·m)”. */
SlUnit sl_unit_parse(const char *text);
/* @value per km² and year, or in Ω·m. */
double sl_unit_convert(const SlUnit *unit, double value);
