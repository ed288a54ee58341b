/* IEC 61663-2 (2001): induced surges and direct flashes, for each path from a start to an end. */
#include "methods/iec/explain.h"
#include "methods/iec/findings.h"
#include "methods/iec/inputs.h"
#include "methods/iec/point.h"
#include "risk/paths.h"

static const SlCriterionType with_surges = {
    "R_p1",
    "R_p1",
    N_("Risk from induced surges"),
    NULL,
    "IEC 61663-2 eq. 7, 10",
    N_("Fit coordinated SPDs at the marked points. Where a structure has the largest share, "
       "protect its entrance.")};
static const SlCriterionType with_flashes = {
    "R_p2",
    "R_p2",
    N_("Risk from direct flashes"),
    NULL,
    "IEC 61663-2 eq. 8, 11",
    N_("Protect the sections with the largest share with shield wires, a duct, a tube or an "
       "earthed supporting wire.")};

static void
add_criterion(SlRun *run, const SlIecWalk *walk, const SlCriterionType *type, SlIecShare own)
{
  sl_paths_add_criterion(run, walk->end,
                         (SlCriterion){type, sl_network_paths(run->network)->steps[walk->end].node,
                                       own.risk + walk->structures.risk,
                                       sl_iec_options(run->project)->tolerable_risk,
                                       own.damages + walk->structures.damages});
}

static void
assess(SlRun *run)
{
  SlIecAudit audit = sl_iec_audit_start(run);
  g_auto(SlIecWalk) walk;

  sl_iec_walk_init(&walk, run);
  while (sl_iec_walk_next(&walk)) {
    sl_iec_audit_path(&audit, &walk);
    add_criterion(run, &walk, &with_surges, walk.surges);
    add_criterion(run, &walk, &with_flashes, walk.flashes);
  }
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
     N_("Each path runs from an end to its nearest site, or to where fibre feeds the copper. Of "
        "equal ways the worst counts. R_pi is that of the path’s worst point.")},
    {SL_HAS_STRUCTURE, sl_clarification_of_houses},
    {SL_HAS_SHIELD,
     N_("A shield counts against a flash to a structure only if it runs unbroken to an earth. An "
        "earthing above 100 Ω is none, and a stub of shield below half of L_p earns nothing.")},
    {SL_HAS_SPD, N_("Of the SPDs that eq. 39 could use, the best count, not the nearest.")},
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
    .inputs = &sl_iec_inputs,
    .criteria = criteria,
    .clarifications = clarifications,
    .credits = SL_CREDITS_SPDS_AT_STRUCTURES | SL_CREDITS_SPDS_ON_THE_LINE,
    .assess = assess,
    .explain = explain,
    .mark = mark,
    .follows_paths = TRUE,
};
