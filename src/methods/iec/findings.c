#include "methods/iec/findings.h"

#include "methods/iec/inputs.h"
#include "methods/iec/section.h"
#include "methods/iec/structure.h"
#include "model/runs.h"
#include "risk/audit.h"
#include "risk/measures.h"
#include "risk/paths.h"

static const SlFindingType no_line = {
    "no_metallic_line", SL_SEVERITY_INFO, "IEC 61663-2 clause 1",
    N_("IEC 61663-2 assesses a copper or coaxial line between two ends, and there is none here.")};
static const SlFindingType fibre_left_out = {
    "fibre_left_out", SL_SEVERITY_WARNING, "IEC 61663-2 clause 1",
    N_("Fibre is left out, and the metallic line ends where it begins. K.25 assesses fibre."),
    SL_MERGED};
static const SlFindingType ring_left_out = {
    "ring_left_out", SL_SEVERITY_WARNING, "IEC 61663-2 clause 4",
    N_("It is part of a ring that has no end, building or equipment, so it is left out. Enter the "
       "site at which it starts."),
    SL_MERGED};
static const SlFindingType bare_end = {
    "bare_end", SL_SEVERITY_INFO, "IEC 61663-2 clause 6.1",
    N_("The line ends here at no structure or earthed equipment, so only the cable’s insulation is "
       "assessed. Add what stands here."),
    SL_MERGED};
static const SlFindingType not_exposed = {
    "not_exposed", SL_SEVERITY_INFO, "IEC 61663-2 clause 6.3",
    N_("It is marked as not exposed, so flashes to it are left out."), SL_MERGED};
static const SlFindingType not_coordinated = {
    "spd_not_coordinated", SL_SEVERITY_WARNING, "IEC 61663-2 clause 7.2.2",
    N_("These SPDs are not marked as coordinated, so they earn nothing against induced surges."),
    SL_MERGED};
static const SlFindingType extra_wires = {
    "extra_wires", SL_SEVERITY_INFO, "IEC 61663-2 Table 3",
    N_("The table has no row for more than two wires, so they earn 0.4."), SL_MERGED};
static const SlFindingType poor_earthing = {"poor_earthing", SL_SEVERITY_WARNING,
                                            "IEC 61663-2 clause 5.3",
                                            N_("The sheath is earthed through {0} Ω, which does "
                                               "not count as an earth. It needs at most 100 Ω."),
                                            SL_MERGED};
static const SlFindingType continuity = {
    "continuity", SL_SEVERITY_CONDITION, "IEC 61663-2 clause 7.1",
    N_("Carry each shield through every joint, and bond it to the bonding bar at both ends. A "
       "customer’s building that needs protection must have such a bar.")};

SlIecAudit
sl_iec_audit_start(SlRun *run)
{
  const guint n_nodes = run->alternative->nodes->len;

  run->revisits_ends = sl_network_paths(run->network)->has_repeats;
  return (SlIecAudit){run, g_new0(guint8, run->alternative->sections->len + 1),
                      g_new0(guint8, n_nodes + 1), g_new0(SlIecSpdNeeds, n_nodes + 1)};
}

static void
audit_section(SlIecAudit *audit, const SlSection *section)
{
  const SlProtection *protection = sl_section_protection(section);

  if (audit->sections_seen[section->record.index])
    return;
  audit->sections_seen[section->record.index] = TRUE;
  sl_audit_section(audit->run, section);
  sl_measure_conditions(audit->run, section);
  if (section->earthing && sl_cable_is_shielded(section->cable) &&
      !sl_section_is_well_earthed(section))
    SL_FIND_AT(audit->run, poor_earthing, section->earthing, resistance_ohm,
               section->earthing->resistance_ohm);
  if (!protection)
    return;
  if (sl_protection_wires(protection) > 2)
    SL_FIND(audit->run, extra_wires, &protection->record);
  sl_iec_direct_flashes(audit->run, NULL, section, sl_iec_environment_factor(NULL, section));
}

static void
audit_node(SlIecAudit *audit, const SlNode *node)
{
  SlRun *run = audit->run;

  if (audit->nodes_seen[node->record.index])
    return;
  audit->nodes_seen[node->record.index] = TRUE;
  if (node->structure && node->structure->exposed)
    sl_audit_structure(run, node);
  else if (node->structure)
    SL_FIND_AT(run, not_exposed, node->structure, exposed);
  else if (sl_starts_of(sl_network_paths(run->network)->starts, node)->n_cables == 1 &&
           !sl_node_cuts(node))
    SL_FIND_AT(run, bare_end, node, structure);
  if (node->spd && !node->spd->coordinated)
    SL_FIND_AT(run, not_coordinated, node->spd, coordinated);
}

static void
audit_side(SlIecAudit *audit, const SlIecLine *line, SlIecSide side)
{
  const SlNode *node = sl_iec_stop(line, side.at)->node;
  SlIecSpdNeeds *needs = &audit->needs[node->record.index];

  audit_node(audit, node);
  if (sl_iec_has(line, side.at, SL_IEC_STRUCK))
    sl_iec_audit_entry(audit->run, line, side);
  if (node->spd && sl_iec_acts(line, side.at))
    *needs = sl_iec_spd_needs_join(*needs, sl_iec_spd_needs(NULL, line, side));
}

void
sl_iec_audit_path(SlIecAudit *audit, const SlIecWalk *walk)
{
  const SlPathStep *steps = sl_network_paths(audit->run->network)->steps;
  const guint end = steps[walk->end].depth;
  guint first = end + 1; /* from this stop on, no longer path shares the way */

  sl_iec_spd_needs_gather(&walk->line, walk->n_shared, audit->needs);
  if (!audit->run->merged)
    return;

  for (const SlPathStep *step = &steps[walk->end]; step->section && step->farthest == walk->end;
       step = &steps[step->previous])
    first = step->depth;
  for (guint at = first; at <= end; at++) {
    audit_side(audit, &walk->line, (SlIecSide){at - 1, TRUE});
    audit_section(audit, sl_iec_stop(&walk->line, at)->section);
    if (at < end)
      audit_side(audit, &walk->line, (SlIecSide){at, FALSE});
  }
  audit_side(audit, &walk->line, (SlIecSide){end, FALSE});
}

static void
audit_other_sections(SlIecAudit *audit)
{
  SlRun *run = audit->run;
  const SlPaths *paths = sl_network_paths(run->network);

  for (guint i = 0; i < run->alternative->sections->len; i++) {
    const SlSection *section = run->alternative->sections->pdata[i];
    if (!sl_network_carries(run->network, SL_FAMILY_COPPER, section))
      SL_FIND(run, fibre_left_out, &section->record);
    else if (!sl_paths_take_in(paths, section))
      SL_FIND(run, ring_left_out, &section->record);
    else
      audit_section(audit, section);
  }
}

void
sl_iec_audit_finish(SlIecAudit *audit)
{
  SlRun *run = audit->run;

  for (guint i = 0; i < run->alternative->nodes->len; i++) {
    const SlNode *node = run->alternative->nodes->pdata[i];
    if (audit->needs[i].injected_a > 0)
      sl_iec_spd_needs_state(run, node->spd, &audit->needs[i]);
  }
  if (run->merged)
    audit_other_sections(audit);
  sl_paths_audit(run);
  if (run->criteria->len > 0)
    sl_audit_record(run, &sl_iec_options(run->project)->record);
  SL_FIND(run, *(run->criteria->len > 0 ? &continuity : &no_line), NULL);
  g_free(audit->sections_seen);
  g_free(audit->nodes_seen);
  g_free(audit->needs);
}
