#include "risk/clarifications.h"

#include "model/runs.h"
#include "risk/lightning.h"
#include "risk/measures.h"

const char sl_clarification_of_runs[] =
    N_("A measure earns its full credit only in an unbroken run of L_p = 2.5 √ρ. A shorter run "
       "earns less, and one below half of that length earns nothing.");
const char sl_clarification_of_entrances[] =
    N_("Entrance protection is never longer than the line that enters. "
       "On aerial cable, its length is put underground.");
const char sl_clarification_of_masts[] =
    N_("A structure’s collection area takes in its mast, as under K.39.");
const char sl_clarification_of_weakest[] =
    N_("Each section that begins within L_p of a structure is taken as "
       "if it entered there, and the one likeliest to fail counts.");
const char sl_clarification_of_breaks[] =
    N_("Less than 10 m of other cable, spliced in with no equipment, does "
       "not stop lightning current.");
const char sl_clarification_of_shares[] =
    N_("The worst subscriber’s line counts: the way from a site to one end, with the structures on "
       "it. Rings on that way, and the ways between sites, count whole.");
const char sl_clarification_of_houses[] = N_("Only earthed equipment stops a surge. A house on the "
                                             "line counts as if it stood on a drop of no length.");

static SlFeatures
features_of_section(const SlSection *section)
{
  const SlProtection *protection = sl_section_protection(section);
  const SlCable *cable = section->cable;
  SlFeatures features = section->installation == SL_BURIED ? SL_HAS_BURIED : 0;

  if (sl_cable_is_shielded(cable) && !sl_sheath_is_earthed(section))
    features |= SL_HAS_UNEARTHED_AERIAL_SHEATH;
  if (sl_cable_is_shielded(cable))
    features |= SL_HAS_SHIELD;
  if (sl_section_is_in_protected_run(section))
    features |= SL_HAS_RUN;
  if (section->length_m < SL_SHORTEST_BREAK_M && sl_project_of(&section->record)->cables->len > 1)
    features |= SL_HAS_SHORT_PIECE;
  if (protection && sl_measure_is_wires(protection->measure))
    features |= SL_HAS_WIRES;
  if (protection && protection->measure != SL_SHIELD_WIRES)
    features |= SL_HAS_OTHER_MEASURE;
  if (sl_cable_is_fibre(cable) && isnan(cable->test_current_ka + cable->connection_current_ka))
    features |= SL_HAS_UNTESTED_FIBRE;
  return features;
}

SlFeatures
sl_features_of(const SlNetwork *network)
{
  const SlAlternative *alternative = sl_network_alternative(network);
  SlFeatures features =
      SL_HAS_LINE | (sl_loss_is_by_users(&alternative->record) ? SL_HAS_SHARES : 0);

  for (guint i = 0; i < alternative->sections->len; i++)
    features |= features_of_section(alternative->sections->pdata[i]);
  for (guint i = 0; i < alternative->nodes->len; i++) {
    const SlNode *node = alternative->nodes->pdata[i];
    features |= node->spd ? SL_HAS_SPD : 0;
    features |= node->structure ? SL_HAS_STRUCTURE : 0;
    features |= node->structure && node->spd ? SL_HAS_SPD_AT_STRUCTURE : 0;
    features |= node->structure && node->structure->entrance_protection
                    ? SL_HAS_OTHER_MEASURE | SL_HAS_ENTRANCE
                    : 0;
    features |=
        node->structure && node->structure->site && node->structure->site->mast ? SL_HAS_MAST : 0;
  }
  return features;
}
