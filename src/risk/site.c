#include "risk/site.h"

#include "risk/lightning.h"

static const SlAreaType of_building = {"A_d", N_("building"), SL_AREA_SUBJECT};
static const SlAreaType of_mast = {"A_a", N_("mast"), SL_AREA_NEIGHBOUR};

/* ∫ √(r² − y²) dy from 0 to @y. */
static double
under_arc(double radius, double y)
{
  return (y * sqrt(MAX(radius * radius - y * y, 0)) + radius * radius * asin(MIN(y / radius, 1))) /
         2;
}

double
sl_disc_under_strip(double radius_m, double half_width_m, double length_m)
{
  const double side = MIN(half_width_m, radius_m);
  /* Out to here the strip ends before the rim does. */
  const double square =
      length_m >= radius_m ? 0 : MIN(side, sqrt(radius_m * radius_m - length_m * length_m));
  return 2 * (square * MIN(length_m, radius_m) + under_arc(radius_m, side) -
              under_arc(radius_m, square));
}

/* Half the length of the chord that crosses @area at @y from its axis. */
static double
half_chord(const SlArea *area, double y)
{
  const double beyond = MAX(y - area->width_m / 2, 0);
  return area->length_m / 2 + sqrt(MAX(area->margin_m * area->margin_m - beyond * beyond, 0));
}

static double
outline_area(const SlArea *area)
{
  return area->length_m * area->width_m + 2 * area->margin_m * (area->length_m + area->width_m) +
         G_PI * area->margin_m * area->margin_m;
}

double
sl_area_overlap(const SlArea *building, const SlArea *mast)
{
  enum { STRIPS = 1000 }; /* good to a few parts in a million */
  const double reach = MIN(building->width_m / 2 + building->margin_m, mast->margin_m);
  double overlap = 0;

  if (hypot(mast->offset_m + building->length_m / 2, building->width_m / 2) + building->margin_m <=
      mast->margin_m)
    return outline_area(building);
  /* With y = reach × sin t the chords vary smoothly right up to the rim. */
  for (int i = 0; i < STRIPS; i++) {
    const double t = G_PI_2 * (i + 0.5) / STRIPS, y = reach * sin(t);
    const double own = half_chord(building, y), other = half_chord(mast, y);
    const double chord = MIN(own, mast->offset_m + other) - MAX(-own, mast->offset_m - other);
    overlap += 2 * MAX(chord, 0) * reach * cos(t) * G_PI_2 / STRIPS;
  }
  return MIN(overlap, outline_area(building));
}

/* Where the area is given rather than derived, its shape is unknown and taken as a disc. */
static SlArea
building_outline(const SlStructure *structure)
{
  if (structure->collection_area_m2 == sl_structure_area(structure))
    return (SlArea){&of_building, &structure->record,
                    .margin_m = sqrt(structure->collection_area_m2 / G_PI)};
  return (SlArea){&of_building,
                  &structure->record,
                  0,
                  fmax(structure->length_m, 0),
                  fmax(structure->width_m, 0),
                  3 * sl_structure_height(structure)};
}

SlDirectArea
sl_term_direct_area(SlRun *run, SlWorking *w, const SlStructure *structure)
{
  static const SlFormula mast_area = {"A_a", N_("Area of the mast"), "m²", "K.39 clause 8",
                                      "pi * (3 * $1)^2"};
  static const SlFormula overlap_area = {
      "A_o", N_("Covered by the mast"),
      "m²",  "K.39 clause 7.1",
      NULL,  N_("The part of A_d within A_a, found by integration.")};
  static const SlFormula own_area = {"A′_d", N_("Area left to the building"), "m²",
                                     "K.39 clause 7.1", "max($1 - $2, 0)"};
  static const SlFormula total_area = {"A", N_("Direct area"), "m²", "K.39 clause 8", "$1 + $2"};
  const SlMast *mast = structure->site ? structure->site->mast : NULL;
  const SlArea outline = building_outline(structure);
  const SlTerm building = sl_term_building_area(w, structure);

  if (!isnan(building.value))
    sl_run_add_area(run, outline);
  if (!mast || isnan(building.value))
    return (SlDirectArea){building, {0}, building};

  const double half_length = isnan(structure->length_m) ? 0 : structure->length_m / 2;
  const SlArea disc = {&of_mast, &mast->record, half_length + mast->distance_m,
                       .margin_m = 3 * mast->height_m};
  SlDirectArea area;

  sl_run_add_area(run, disc);
  area.mast = SL_STEP(w, mast_area, outline_area(&disc), SL_INPUT(w, mast, height_m));
  const SlTerm overlap =
      SL_STEP(w, overlap_area, sl_area_overlap(&outline, &disc), SL_INPUT(w, mast, distance_m));
  const double left = building.value - overlap.value;
  area.building = SL_STEP(w, own_area, left > 1e-9 * building.value ? left : 0, building, overlap);
  area.total =
      SL_STEP(w, total_area, area.building.value + area.mast.value, area.building, area.mast);
  return area;
}

SlTerm
sl_term_collection_area(SlWorking *w, const SlStructure *structure)
{
  SlRun no_drawing = {0};
  return sl_term_direct_area(&no_drawing, w, structure).total;
}
