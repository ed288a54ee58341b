#include "risk/stand-ins.h"

/* The weakest typical copper has no shield, and the weakest fibre a wire and no sheath. Where the
 * medium is not known either, a cable that is both stands for the two. Behind SPDs a thin shielded
 * cable bears less than a drop wire (K.47 eq. A.4), so the copper is that of one pair of 0.25 mm.
 * It is spread over 25 pairs, from which SPDs inject the most current (IEC 61663-2 eq. B.1). */
static SlCable *
stand_in_new(SlStandIn kind)
{
  SlCable *cable = (SlCable *)sl_record_new(SL_KIND_CABLE);

  if (kind == SL_WEAKEST_FIBRE || kind == SL_WEAKEST_OF_EITHER)
    SL_SET(cable, fibre_type, SL_VALUE_CHOICE(SL_FIBRE_D));
  if (kind == SL_WEAKEST_COPPER || kind == SL_WEAKEST_OF_EITHER) {
    SL_SET(cable, pairs, SL_VALUE_NUMBER(25));
    SL_SET(cable, conductor_diameter_mm, SL_VALUE_NUMBER(0.05));
  }
  if (kind == SL_PAPER_COPPER) {
    SL_SET(cable, insulation, SL_VALUE_CHOICE(SL_PAPER));
    SL_SET(cable, pairs, SL_VALUE_NUMBER(400));
    SL_SET(cable, sheath_resistance_ohm_km, SL_VALUE_NUMBER(1.1));
  }
  return cable;
}

void
sl_stand_in_lay(SlScenario *scenario, SlSection *section, SlStandIn kind)
{
  static const char *const ids[] = {"\ncopper", "\nfibre", "\neither", "\npaper"};
  SlProject *project = scenario->project;
  SlCable *cable = NULL;

  for (guint i = project->cables->len; i > 0 && i + SL_N_STAND_INS > project->cables->len; i--)
    if (g_str_equal(sl_record_id(project->cables->pdata[i - 1]), ids[kind]))
      cable = project->cables->pdata[i - 1];
  if (!cable) {
    cable = stand_in_new(kind);
    SL_SET(cable, id, SL_VALUE_TEXT(ids[kind]));
    sl_scenario_append(scenario, &project->record, SL_FIELD_OF(project, cables), &cable->record);
  }
  SL_SUPPOSE(scenario, section, cable, SL_VALUE_RECORD(&cable->record));
}
