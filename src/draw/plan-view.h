/* The route from above, in its true shape, with sections graded by their risk per km. */
#pragma once

#include "draw/schematic.h"

/* Grade 0 is for no risk, or none known. */
#define SL_N_GRADES 6

typedef struct {
  double least, most; /* risk per km, over the sections that have any */
} SlGrading;

/* NAN without @overlay or a result. */
double sl_risk_per_km(const SlSection *section, const SlOverlay *overlay);
SlGrading sl_grading(const SlAlternative *alternative, const SlOverlay *overlay);
guint sl_grade(const SlGrading *grading, double risk_per_km);
guint32 sl_grade_rgb(guint grade, gboolean is_on_dark);

typedef struct {
  double x, y;
} SlPlanPoint;

/* Mercator's projection, in metres at the route's middle, with y running south. */
typedef struct {
  const SlAlternative *alternative;
  double longitude, metres_a_radian;
  GArray *points; /* SlPlanPoint */
  guint *firsts;  /* by section index, into the points; one more marks the end of the last */
  SlBox bounds;
} SlPlanLayout;

SlPlanLayout *sl_plan_layout_new(const SlAlternative *alternative);
void sl_plan_layout_free(SlPlanLayout *layout);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlPlanLayout, sl_plan_layout_free)

typedef struct {
  double width, height;
  SlPlanPoint centre;
  double scale; /* pixels to the metre */
} SlPlanCamera;

SlPlanCamera sl_plan_fit(const SlPlanLayout *layout, double width, double height);

typedef struct {
  const SlRecord *element; /* NULL for none */
  double share;            /* along a section, from its `from` */
} SlPlanHit;

SlPlanHit sl_plan_hit(const SlPlanLayout *layout, const SlPlanCamera *camera, double x, double y);
/* Of @view, the overlay, the selection and the hovered element count. @network may be NULL, and
 * nodes then show only names that the user gave. */
void sl_plan_paint(const SlPainter *painter, const SlPlanLayout *layout, SlNetwork *network,
                   const SlPlanCamera *camera, const SlSchematicView *view);
