/* The works that have a price: the one list from which plans are made and bills are written. */
#pragma once

#include "risk/method.h"

typedef struct {
  const char *name;  /* for programs */
  const char *label; /* NULL where the price's own label does */
  gsize price;   /* the offset of its field among the prices; 0 for a cable, which has its own */
  gsize allowed; /* the offset in SlAllowed */
  gboolean is_by_length;
  /* Another measure needs it. Without a price it is listed all the same, and adds to no total. */
  gboolean is_accessory;
} SlPricedWork;

/* An SlBuildingMeasure, with its fields looked up. */
typedef struct {
  SlPricedWork work;
  SlKind kind;
  const SlField *field; /* the one that it sets */
  int choice;
  gboolean is_incidental;
} SlBuildingWork;

extern const SlPricedWork sl_burying_work, sl_cable_work;
extern const SlPricedWork sl_earth_work, sl_terminal_work;
extern const SlPricedWork sl_section_works[];  /* by SlMeasure */
extern const SlPricedWork sl_entrance_works[]; /* by SlMeasure, of those for buried cable */
extern const SlPricedWork sl_spd_works[];      /* by SlSpdLevel */

/* Those that several methods credit, and each method's own. The works for one field stand together,
 * the weakest first, and a NULL field ends the list. */
const SlBuildingWork *sl_building_works(void);

/* NAN where none is entered. @cable matters to sl_cable_work alone. */
double sl_priced_work_price(const SlPricedWork *work, const SlProject *project,
                            const SlCable *cable);
gboolean sl_priced_work_is_allowed(const SlPricedWork *work, const SlProject *project);
const SlField *sl_priced_work_price_field(const SlPricedWork *work);

/* How many records of @kind a structure has or is taken to have, and one of them; that is NULL for
 * a site that is left to its defaults. */
guint sl_structure_count_parts(const SlStructure *structure, SlKind kind);
SlRecord *sl_structure_part(const SlStructure *structure, SlKind kind, guint index);
/* Whether @part, which may be NULL, has this measure or a stronger one. */
gboolean sl_building_work_is_met(const SlBuildingWork *work, const SlRecord *part);
void sl_building_work_carry_out(const SlBuildingWork *work, SlStructure *structure, guint index);

SlRecord *sl_coordinated_spd_new(SlSpdLevel level, const SlSpd *old);
/* Whether @spd, which may be NULL, is coordinated and of this level or a stronger one. */
gboolean sl_spd_meets(const SlSpd *spd, SlSpdLevel level);
