/* Each price and quantity reaches the figure that it belongs in. */
#include "study/bill.h"
#include "study/costs.h"
#include "study/scaling.h"
#include "support/support.h"

#define REGION "'region':{'ground_flash_density':4,'soil_resistivity_ohm_m':100}"
#define GUARDED "{'installation':'aerial','length_m':500,'spd':{'coordinated':true}}"
#define WIRES(n) ",'protection':{'measure':'shield_wires','wires':" #n "}"

static SlCosts
costs_of(const SlProject *project)
{
  g_autoptr(SlNetwork) network = sl_network_new(first_of(project));
  return sl_costs(network, NULL);
}

/* K.47 eq. 4 and 5 with C_d = 1, D = 3 H and D = 0.482 √ρ. Any flash damages a cable with no
 * shield. */
static void
test_each_repair_has_its_own_price(void)
{
  static const char head[] = REGION ",'cables':[{'id':'c'}],'prices':{'repair_aerial':400,'repair_"
                                    "buried':1000,'repair_structure':7000}";

  assert_close(costs_of(chain(head, "", AERIAL(1000, "c"), "", NULL)).repairs_a_year,
               400 * 2 * 4 * 1000 * 18e-6);
  assert_close(costs_of(chain(head, "", BURIED(1000, "c"), "", NULL)).repairs_a_year,
               1000 * 2 * 4 * 1000 * 4.82e-6 * 2.5);

  /* The house takes the flashes of 3 × 6 m of the line. */
  assert_within(
      costs_of(chain(head, "", AERIAL(1000, "c"), HOUSE("customer", ""), NULL)).repairs_a_year,
      400 * 2 * 4 * (1000 - 18) * 18e-6 + 7000 * 4 * HOUSE_M2 * 1e-6, 1e-4);
}

static void
test_cables_add_their_prices(void)
{
  const SlProject *project =
      chain(REGION ",'cables':[{'id':'a','price_per_m':3},{'id':'b','price_per_m':11}],"
                   "'prices':{'aerial_per_m':8,'buried_per_m':20}",
            "", AERIAL(1000, "a"), "", BURIED(500, "b"), "", NULL);

  assert_close(costs_of(project).build, 1000 * (8 + 3) + 500 * (20 + 11));
}

static void
test_each_wire_is_paid_once(void)
{
  const SlProject *project =
      chain(REGION ",'cables':[{'id':'c'}],'prices':{'shield_wire_per_m':2}", "",
            BURIED(500, "c") WIRES(1), "", BURIED(500, "c") WIRES(3), "", NULL);
  const SlSection *one = section_of(project, "s1"), *three = section_of(project, "s2");

  assert_close(costs_of(project).protection, (1 + 3) * 500 * 2);
  assert_close(sl_price_section(one, three, NULL), (3 - 1) * 500 * 2);
  g_assert_cmpfloat(sl_price_section(three, one, NULL), ==, 0);
}

static void
test_areas_grow_with_the_square(void)
{
  SlProject *project = chain(REGION ",'cables':[{'id':'c'}]",
                             "'structure':{'role':'exchange','collection_area_m2':5000}",
                             AERIAL(100, "c"), HOUSE("customer", ""), NULL);
  g_auto(SlScaling) scaling = sl_scaling_begin(project, "structure_size");

  sl_scaling_set(&scaling, 3);
  assert_close(node_of(project, "n1")->structure->collection_area_m2, 9 * 5000);
  assert_close(node_of(project, "n2")->structure->height_m, 3 * 6);
}

static void
test_a_run_goes_from_end_to_end(void)
{
  const SlProject *project =
      chain(REGION ",'cables':[{'id':'c'}],'prices':{'shield_wire_per_m':2}", "", BURIED(50, "c"),
            "", BURIED(100, "c") WIRES(1), "", BURIED(200, "c") WIRES(1), "",
            BURIED(400, "c") WIRES(1), "", BURIED(50, "c"), "", NULL);
  SlAlternative *alternative = first_of(project);
  const SlField *sections = SL_FIELD_OF(alternative, sections);

  /* The order in which the sections are listed must not matter. */
  for (guint turn = 0; turn < 5; turn++) {
    sl_record_append(&alternative->record, sections,
                     sl_record_steal(&alternative->record, sections, 0));
    g_autoptr(SlNetwork) network = sl_network_new(alternative);
    g_autoptr(SlBill) bill = sl_bill_new(NULL, network);
    g_autoptr(GArray) runs = sl_bill_runs(bill, network);
    const SlItem *run = &g_array_index(runs, SlItem, 0);

    g_assert_cmpuint(runs->len, ==, 1);
    g_assert_cmpstr(run->from->id, ==, "n2");
    g_assert_cmpstr(run->to->id, ==, "n5");
    g_assert_cmpuint(run->n_sections, ==, 3);
    g_assert_false(run->has_branches);
    assert_close(run->quantity, 700);
  }
}

static void
test_each_measure_in_a_building_is_paid(void)
{
  const SlProject *project =
      chain(REGION ",'cables':[{'id':'c'}],'prices':{'lps_iii':3000,'service_spds':200}", "",
            AERIAL(100, "c"),
            HOUSE("customer", ",'lps':'III','other_services':[" GUARDED "," GUARDED "]"), NULL);

  assert_close(costs_of(project).protection, 3000 + 2 * 200);
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/costs/each-repair-has-its-own-price", test_each_repair_has_its_own_price);
  g_test_add_func("/costs/cables-add-their-prices", test_cables_add_their_prices);
  g_test_add_func("/costs/each-wire-is-paid-once", test_each_wire_is_paid_once);
  g_test_add_func("/costs/areas-grow-with-the-square", test_areas_grow_with_the_square);
  g_test_add_func("/costs/a-run-goes-from-end-to-end", test_a_run_goes_from_end_to_end);
  g_test_add_func("/costs/each-measure-in-a-building-is-paid",
                  test_each_measure_in_a_building_is_paid);
  return g_test_run();
}
