#include "study/village.h"

#include "document/format.h"

static const char head[] =
    "{'strikeline':1,'region':{'thunderstorm_days':100,'soil_resistivity_ohm_m':900},"
    "'methods':['k47','iec61663','k89'],'options':{'loss_share':'by_users','lines':'between_sites'}"
    ","
    "'prices':{'aerial_per_m':11,'buried_per_m':28,'bury_per_m':30,'shield_wire_per_m':3,"
    "'duct_per_m':14,'steel_tube_per_m':29,'earthed_supporting_wire_per_m':2,'spd_per_conductor':5,"
    "'earth_electrode':140,'repair_aerial':400,'repair_buried':1100,'repair_structure':600,"
    "'life_years':25,'interest_percent':5},"
    "'cables':[{'id':'drop','pairs':2},{'id':'c0','pairs':10,'sheath_resistance_ohm_km':6},"
    "{'id':'c1','pairs':50,'sheath_resistance_ohm_km':3},"
    "{'id':'c2','pairs':300,'sheath_resistance_ohm_km':1.5}],"
    "'alternatives':[{'nodes':[{'id':'p0','structure':{'role':'exchange','length_m':10,"
    "'width_m':10,'height_m':6,'services':4}}";

SlProject *
village_project(guint n_houses)
{
  const guint n_poles = n_houses * 3 / 4;
  g_autoptr(GRand) random = g_rand_new_with_seed(n_houses);
  g_autoptr(GString) json = g_string_new(head), sections = g_string_new(NULL);
  g_autofree guint *parents = g_new0(guint, n_poles + 1), *behind = g_new0(guint, n_poles + 1);

  for (guint i = 1; i <= n_poles; i++)
    parents[i] =
        g_rand_int_range(random, 0, 12) > 0 ? i - 1 : (guint)g_rand_int_range(random, 0, (int)i);
  for (guint i = 0; i < n_houses; i++) {
    const int pole = g_rand_int_range(random, 1, (int)n_poles + 1);

    behind[pole]++;
    g_string_append_printf(json,
                           ",{'id':'h%u','structure':{'role':'customer','length_m':10,"
                           "'width_m':10,'height_m':6,'services':2}}",
                           i);
    g_string_append_printf(sections,
                           "%s{'id':'d%u','from':'p%d','to':'h%u','length_m':%d,"
                           "'installation':'aerial','cable':'drop'}",
                           i > 0 ? "," : "", i, pole, i, g_rand_int_range(random, 8, 35));
  }
  for (guint i = n_poles; i > 0; i--) {
    int size = behind[i] > 10 ? 1 : 0;

    if (behind[i] > 50)
      size = 2;
    behind[parents[i]] += behind[i];
    g_string_append_printf(json, ",{'id':'p%u','users':0}", i);
    g_string_append_printf(sections,
                           ",{'id':'s%u','from':'p%u','to':'p%u','length_m':%d,"
                           "'installation':'aerial','cable':'c%d'}",
                           i, parents[i], i, g_rand_int_range(random, 33, 42), size);
  }
  g_string_append_printf(json, "],'sections':[%s]}]}", sections->str);

  g_autoptr(GBytes) bytes = g_bytes_new(g_strdelimit(json->str, "'", '"'), json->len);
  return sl_project_parse(bytes, "village", NULL, NULL);
}
