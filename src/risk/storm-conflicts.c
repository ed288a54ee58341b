#include "risk/storm-conflicts.h"
#include "model/network.h"

#include <math.h>

/* Two figures on lightning may differ by this factor without contradicting each other. */
#define STORMS_TOLERANCE 3

static double
density_of_days(const SlRecord *place, double days)
{
  return sl_flash_formula(place, SL_FLASH_LINEAR) == SL_FLASH_POWER ? 0.04 * pow(days, 1.25)
                                                                    : days / 10;
}

static gboolean
is_density_typed(const SlRecord *place)
{
  if (place->kind == SL_KIND_SECTION)
    return isnan(((const SlSection *)place)->density_sampled);
  return place->kind != SL_KIND_STRUCTURE || isnan(((const SlStructure *)place)->density_sampled);
}

static gboolean
is_far_below(double figure, double other)
{
  return STORMS_TOLERANCE * figure < other * (1 - SL_ROUNDING);
}

static SlStorms
without_lower_figure(const SlRecord *place)
{
  SlStorms storms = sl_storms_of(place);
  const double by_days = density_of_days(place, storms.thunderstorm_days);

  if (storms.is_confirmed)
    return storms;
  if (is_far_below(by_days, storms.ground_flash_density))
    storms.thunderstorm_days = NAN;
  if (is_far_below(storms.ground_flash_density, by_days))
    storms.ground_flash_density = NAN;
  return storms;
}

SlStorms
sl_storms_at_worst(const SlRecord *place)
{
  const SlRecord *region = &sl_project_of(place)->region->record;
  SlStorms storms = without_lower_figure(place);

  if (storms.is_confirmed || place == region)
    return storms;

  const double days = sl_thunderstorm_days(region), density = sl_flash_density(region);
  const gboolean has_few_days = is_far_below(storms.thunderstorm_days, days);
  const gboolean has_few_flashes =
      is_density_typed(place) && is_far_below(storms.ground_flash_density, density);

  if ((has_few_days || isnan(storms.thunderstorm_days)) &&
      (has_few_flashes || isnan(storms.ground_flash_density)))
    return (SlStorms){NAN, NAN};
  if (has_few_days)
    storms.thunderstorm_days = days;
  if (has_few_flashes)
    storms.ground_flash_density = density;
  return storms;
}
