#include "risk/stand-ins.h"

/* No file can hold these ids, since they have a line break. There is one for each SlStandIn. */
static const char *const ids[] = {"\n0", "\n1", "\n2", "\n3", "\n4", "\n5", "\n6", "\n7"};

/* The weakest typical copper has no shield, and the weakest fibre a wire and no sheath. Behind SPDs
 * a thin shielded cable bears less than a drop wire (K.47 eq. A.4), so the copper is that of one
 * pair of 0.25 mm. It is spread over 25 pairs, from which SPDs inject the most current
 * (IEC 61663-2 eq. B.1). */
static SlCable *
stand_in_new(SlStandIn kind)
{
  SlCable *cable = (SlCable *)sl_record_new(SL_KIND_CABLE);

  SL_SET(cable, id, SL_VALUE_TEXT(ids[kind]));
  if (kind & SL_STAND_IN_FIBRE)
    SL_SET(cable, fibre_type, SL_VALUE_CHOICE(SL_FIBRE_D));
  if (kind & SL_STAND_IN_COPPER) {
    SL_SET(cable, pairs, SL_VALUE_NUMBER(25));
    SL_SET(cable, conductor_diameter_mm, SL_VALUE_NUMBER(0.05));
  }
  if (kind & SL_STAND_IN_PAPER)
    SL_SET(cable, insulation, SL_VALUE_CHOICE(SL_PAPER));
  return cable;
}

void
sl_stand_in_lay(SlScenario *scenario, SlSection *section, SlStandIn kind)
{
  SlProject *project = scenario->project;
  const GPtrArray *cables = project->cables;
  SlCable *cable = NULL;

  /* Those that the scenario has so far are the last of its cables. */
  for (guint i = cables->len; i > 0 && i + G_N_ELEMENTS(ids) > cables->len; i--)
    if (g_str_equal(sl_record_id(cables->pdata[i - 1]), ids[kind]))
      cable = cables->pdata[i - 1];
  if (!cable) {
    cable = stand_in_new(kind);
    sl_scenario_append(scenario, &project->record, SL_FIELD_OF(project, cables), &cable->record);
  }
  SL_SUPPOSE(scenario, section, cable, SL_VALUE_RECORD(&cable->record));
}
