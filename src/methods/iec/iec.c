/* IEC 61663-2 (2001): induced surges and direct flashes, for each path from a start to an end. */
#include "methods/iec/covers.h"
#include "methods/iec/explain.h"
#include "methods/iec/findings.h"
#include "methods/iec/inputs.h"
#include "methods/iec/point.h"
#include "methods/iec/section.h"
#include "risk/paths.h"

static double
direct_risk(SlRun *run, const SlSection *section)
{
  return sl_iec_direct_flashes(run, NULL, section, sl_iec_environment_factor(NULL, section))
      .risk.value;
}

static const SlCriterionType with_surges = {
    "R_p1",
    "R_p1",
    N_("Risk from induced surges"),
    NULL,
    "IEC 61663-2 eq. 7, 10",
    N_("Fit coordinated SPDs at the marked points. Where a structure has the largest share, "
       "protect its entrance."),
    .usual_limit = 1e-3,
    .has_surges = TRUE};
static const SlCriterionType with_flashes = {
    "R_p2",
    "R_p2",
    N_("Risk from direct flashes"),
    NULL,
    "IEC 61663-2 eq. 8, 11",
    N_("Protect the sections with the largest share with shield wires, a duct, a tube or an "
       "earthed supporting wire."),
    .usual_limit = 1e-3,
    .path_term = direct_risk};

static void
add_criteria(SlRun *run, const SlIecWalk *walk)
{
  const SlNode *end = sl_network_paths(run->network)->steps[walk->end].node;
  const double limit = sl_iec_options(run->project)->tolerable_risk;
  const SlIecShare struck = walk->structures;

  g_assert(run->result->surge_risks);
  run->result->surge_risks[walk->end] = walk->surges.risk;
  sl_paths_add_criterion(run, walk->end, SL_DIFFERS_BY_WAY,
                         (SlCriterion){&with_surges, end, walk->surges.risk + struck.risk, limit,
                                       walk->surges.damages + struck.damages});
  sl_paths_add_criterion(run, walk->end, SL_NEARLY_SAME_EITHER_WAY,
                         (SlCriterion){&with_flashes, end, walk->flashes.risk + struck.risk, limit,
                                       walk->flashes.damages + struck.damages});
}

/* @audit may be NULL. */
static void
assess_paths(SlRun *run, SlIecAudit *audit)
{
  g_auto(SlIecWalk) walk;

  g_array_set_size(run->criteria, 0);
  sl_iec_walk_init(&walk, run);
  while (sl_iec_walk_next(&walk)) {
    if (audit)
      sl_iec_audit_path(audit, &walk);
    add_criteria(run, &walk);
  }
}

/* Gives whether any SPDs are earthed too poorly to earn their credit. */
static gboolean
keep_earthing_needs(SlRun *run, const SlIecSpdNeeds *needs)
{
  const GPtrArray *nodes = run->alternative->nodes;
  double *most_ohm = run->result->most_earthing_ohm = g_new(double, nodes->len + 1);
  gboolean is_lacking = FALSE;

  for (guint i = 0; i < nodes->len; i++) {
    const SlNode *node = nodes->pdata[i];

    most_ohm[i] = INFINITY;
    if (needs[i].injected_a > 0 && node->spd->coordinated && sl_node_is_along_line(node)) {
      most_ohm[i] = needs[i].most_ohm;
      is_lacking |= node->spd->earthing_ohm > most_ohm[i];
    }
  }
  return is_lacking;
}

/* What SPDs need is known only once every path through them has been seen. So the paths are
 * assessed a second time if some turn out to lack it. */
static void
assess(SlRun *run)
{
  const guint n_steps = sl_network_paths(run->network)->n_steps;
  SlIecAudit audit = sl_iec_audit_start(run);

  run->result->surge_risks = n_steps > 0 ? g_new0(double, n_steps) : NULL;
  assess_paths(run, &audit);
  if (keep_earthing_needs(run, audit.needs))
    assess_paths(run, NULL);
  sl_iec_audit_finish(&audit);
}

static gboolean
exceeds(const SlIecLine *line, SlIecSide point, double allowed)
{
  return sl_iec_side_section(line, point) && sl_iec_reach(line, point).risk > allowed;
}

/* A point needs SPDs if it breaks eq. 10; where the structures alone break that, eq. 12. */
static void
mark(SlRun *run, GPtrArray *nodes)
{
  const double limit = sl_iec_options(run->project)->tolerable_risk;
  g_autofree guint8 *is_marked = g_new0(guint8, run->alternative->nodes->len + 1);
  g_auto(SlIecWalk) walk;

  sl_iec_walk_init(&walk, run);
  while (sl_iec_walk_next(&walk)) {
    const double allowed = walk.structures.risk < limit ? limit - walk.structures.risk : limit;
    const GArray *stops = walk.line.with[SL_IEC_POINT];

    for (guint i = 0; walk.surges.risk > allowed && i < stops->len; i++) {
      const guint at = g_array_index(stops, guint, i);
      const SlNode *node = sl_iec_stop(&walk.line, at)->node;
      if (is_marked[node->record.index] || (node->spd && node->spd->coordinated))
        continue;
      if (exceeds(&walk.line, (SlIecSide){at, FALSE}, allowed) ||
          exceeds(&walk.line, (SlIecSide){at, TRUE}, allowed)) {
        is_marked[node->record.index] = TRUE;
        g_ptr_array_add(nodes, (SlNode *)node);
      }
    }
  }
}

static void
explain(SlRun *run, const SlCriterion *criterion)
{
  sl_run_conclude(run, criterion->type == &with_surges
                           ? sl_iec_explain_with_surges(run, criterion->path)
                           : sl_iec_explain_with_flashes(run, criterion->path));
}

static const SlCriterionType *const criteria[] = {&with_surges, &with_flashes, NULL};

static const SlClarification clarifications[] = {
    {SL_HAS_LINE,
     N_("A path runs from each end to each site with earthed equipment that it reaches, or to "
        "where fibre feeds the copper, and the worst counts. A ring on the way counts whole in "
        "R_p2, and by its worse side in R_p1. R_pi is that of the path’s worst point.")},
    {SL_HAS_STRUCTURE, sl_clarification_of_houses},
    {SL_HAS_SHIELD,
     N_("A shield counts against a flash to a structure only if it runs unbroken to an earth. An "
        "earthing above 100 Ω is none, and a stub of shield below half of L_p earns nothing.")},
    {SL_HAS_SPD, N_("Of the SPDs that eq. 39 could use, the best count, not the nearest.")},
    {SL_HAS_SPD, N_("SPDs along the line earn nothing unless the sheath bears their current, eq. "
                    "40 covers them, or their earthing meets annex B.")},
    {SL_HAS_MAST, sl_clarification_of_masts},
    {SL_HAS_RUN, sl_clarification_of_runs},
    {SL_HAS_ENTRANCE, sl_clarification_of_entrances},
    {SL_HAS_SHORT_PIECE, sl_clarification_of_breaks},
    {SL_HAS_LINE,
     N_("The constant b follows the insulation on each side of a transition (clause 6.1). The "
        "losses are those of annex E, not the rounded limits of eq. 22 to 28.")},
    {SL_HAS_SPD,
     N_("Only coordinated SPDs earn anything against induced surges. They divide a line along one "
        "unbroken shield; seen from unshielded cable, only as clause 7.2.2 b allows.")},
    {SL_HAS_SPD_AT_STRUCTURE,
     N_("With SPDs at a struck structure, the conductors are in parallel with each sheath, as in "
        "example F.2.1.3; eq. C.7 caps the current.")},
    {0},
};

const SlMethod sl_iec_method = {
    .key = "iec61663",
    .name = "IEC 61663-2",
    .edition = "IEC 61663-2:2001",
    .question = N_("Induced surges and direct flashes on metallic lines"),
    .is_default = TRUE,
    .hazard = N_("induced surges"),
    .left_out = N_("Induced surges were not assessed."),
    .bears_on = sl_bears_on_copper,
    .inputs = &sl_iec_inputs,
    .criteria = criteria,
    .clarifications = clarifications,
    .credits = SL_CREDITS_SPDS_AT_STRUCTURES | SL_CREDITS_SPDS_ON_THE_LINE,
    .assess = assess,
    .explain = explain,
    .mark = mark,
    .explain_surges = sl_iec_explain_surges,
    .find_covers = sl_iec_find_covers,
    .follows_paths = TRUE,
};
