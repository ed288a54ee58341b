/* Drawing on the map, near the equator, where a thousandth of a degree is EAST_M or NORTH_M. */
#include "document/edit.h"
#include "document/route.h"
#include "document/sketch.h"
#include "formats/routes.h"
#include "model/geodesic.h"
#include "model/path.h"

#define AT(east, north) ((SlPosition){(east) / 1000.0, (north) / 1000.0})
#define GROUND(east, north) (&(SlSpot){AT(east, north)})

static SlDocument *
blank(void)
{
  return sl_document_new(sl_project_copy(
      parse("{'strikeline':1,'region':{'thunderstorm_days':40},'alternatives':[{}]}")));
}

static const SlAlternative *
route(SlDocument *document)
{
  return first_of(sl_document_project(document));
}

static const SlSection *
draw_street(SlDocument *document)
{
  return sl_sketch_start_line(document, route(document), GROUND(0, 0), GROUND(10, 0), SL_AERIAL);
}

static gboolean
has_finding(SlDocument *document, const char *code)
{
  const GArray *findings =
      sl_document_assessment(document, route(document))->results[SL_METHOD_K47]->findings;

  for (guint i = 0; i < findings->len; i++)
    if (g_str_equal(g_array_index(findings, SlFinding, i).type->code, code))
      return TRUE;
  return FALSE;
}

static void
test_geodesic(void)
{
  g_autoptr(GRand) random = g_rand_new_with_seed(1);

  for (int i = 0; i < 2000; i++) {
    const SlPosition from = {g_rand_double_range(random, -180, 180),
                             g_rand_double_range(random, -85, 85)};
    const double length_m = pow(10, g_rand_double_range(random, 0, 6.5));
    const SlPosition to =
        sl_position_beyond(from, g_rand_double_range(random, 0, 2 * G_PI), length_m);

    g_assert_cmpfloat_with_epsilon(sl_geodesic_m(from, to), sl_maps(NULL)->distance_m(from, to),
                                   0.002); /* PROJ's */
    if (length_m < 1e4)
      assert_within(sl_geodesic_m(from, to), length_m, 1e-3);
  }
}

static void
test_length_follows_shape(void)
{
  g_autoptr(SlDocument) document = blank();
  const SlSection *street = draw_street(document);

  assert_within(street->length_m, 10 * EAST_M, 2e-4);
  g_assert_true(sl_sketch_carry_on(document, street, GROUND(10, 5)));
  assert_within(street->length_m, 10 * EAST_M + 5 * NORTH_M, 2e-4);
  sl_sketch_move_node(document, street->to, AT(10, 8));
  assert_within(street->length_m, 10 * EAST_M + 8 * NORTH_M, 2e-4);
  sl_sketch_move_bend(document, street, 1, AT(0, 8));
  sl_sketch_add_bend(document, street, 1, AT(0, 4));
  assert_within(street->length_m, 10 * EAST_M + 8 * NORTH_M, 2e-4);
  sl_sketch_remove_bend(document, street, 2);
  assert_within(street->length_m, 4 * NORTH_M + hypot(10 * EAST_M, 4 * NORTH_M), 2e-4);
  g_assert_true(sl_sketch_take_back(document, street));
  assert_within(street->length_m, 4 * NORTH_M, 2e-4);
  g_assert_false(sl_sketch_take_back(document, street));
  while (sl_document_undo_label(document))
    sl_document_undo(document);
  g_assert_cmpuint(route(document)->nodes->len, ==, 0);
}

static void
test_typed_length_stays(void)
{
  g_autoptr(SlDocument) document = blank();
  const SlSection *street = draw_street(document);

  sl_edit_set(document, &street->record, SL_FIELD_OF(street, length_m), SL_VALUE_NUMBER(1200));
  g_assert_false(has_finding(document, "shorter_than_shape"));
  sl_sketch_move_node(document, street->to, AT(20, 0));
  g_assert_cmpfloat(street->length_m, ==, 1200);
  g_assert_true(has_finding(document, "shorter_than_shape"));
  sl_sketch_move_node(document, street->to, AT(2, 0));
  g_assert_true(has_finding(document, "longer_than_shape"));
  sl_sketch_use_shape_length(document, street);
  sl_sketch_move_node(document, street->to, AT(3, 0));
  assert_within(street->length_m, 3 * EAST_M, 2e-4);
}

static void
test_branch_and_ring(void)
{
  g_autoptr(SlDocument) document = blank();
  const SlSection *street = draw_street(document);
  const SlNode *end = street->to;
  const SlSection *branch =
      sl_sketch_start_line(document, route(document), &(SlSpot){AT(4, 0), &street->record, 0.4},
                           GROUND(4, 3), SL_BURIED);

  g_assert_cmpuint(tally_of(sl_document_project(document)).n_ends, ==, 3);
  assert_within(street->length_m, 4 * EAST_M, 2e-4);
  g_assert_true(sl_sketch_carry_on(document, branch, &(SlSpot){AT(10, 0), &end->record}));

  const Tally tally = tally_of(sl_document_project(document));
  g_assert_cmpuint(tally.n_ends, ==, 1);
  g_assert_cmpuint(tally.n_parts, ==, 1);
  assert_within(tally.length_m - tally.aerial_m, 3 * NORTH_M + hypot(6 * EAST_M, 3 * NORTH_M),
                1e-4);
}

static void
test_house_gets_its_drop(void)
{
  g_autoptr(SlDocument) document = blank();

  draw_street(document);

  const SlNode *house = sl_sketch_put(document, route(document), GROUND(6, 0.3), SL_ROLE_CUSTOMER);
  const SlSection *drop = route(document)->sections->pdata[2];
  g_assert_true(drop->to == house);
  assert_within(drop->length_m, 0.3 * NORTH_M, 2e-3);
  g_assert_cmpint(drop->cable->pairs, ==, 2);
  sl_sketch_put(document, route(document), GROUND(6, 30), SL_ROLE_CUSTOMER);
  g_assert_cmpuint(route(document)->sections->len, ==, 3);
  sl_document_undo(document);
  sl_document_undo(document);
  g_assert_cmpuint(route(document)->sections->len, ==, 1);
}

static void
test_placing_keeps_lengths(void)
{
  g_autoptr(SlDocument) document = sl_document_new(sl_project_copy(example("k47-iii-3")));
  const double risk = criterion_of(route(document), "R_d")->value;

  sl_sketch_place(document, route(document), (SlPosition){25, 60});
  g_assert_true(sl_alternative_has_coordinates(route(document)));
  sl_sketch_move_all(document, route(document), (SlPosition){25, 60}, (SlPosition){30, 10});
  for (guint i = 0; i < route(document)->sections->len; i++) {
    const SlSection *section = route(document)->sections->pdata[i];
    assert_within(sl_section_shape_m(section), section->length_m, 0.01);
  }
  sl_sketch_move_node(document, route(document)->nodes->pdata[1], (SlPosition){30.01, 10.01});
  assert_close(criterion_of(route(document), "R_d")->value, risk);
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/sketch/geodesic", test_geodesic);
  g_test_add_func("/sketch/length-follows-shape", test_length_follows_shape);
  g_test_add_func("/sketch/typed-length-stays", test_typed_length_stays);
  g_test_add_func("/sketch/branch-and-ring", test_branch_and_ring);
  g_test_add_func("/sketch/house-gets-its-drop", test_house_gets_its_drop);
  g_test_add_func("/sketch/placing-keeps-lengths", test_placing_keeps_lengths);
  return g_test_run();
}
