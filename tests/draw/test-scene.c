#include "draw/plan-layout.h"
#include "draw/scene.h"
#include "model/directions.h"
#include "support/generate.h"
#include "support/support.h"

static void
check_scene(const SlScene *scene, const SlAlternative *alternative)
{
  const GPtrArray *lists[] = {alternative->nodes, alternative->sections};

  for (gsize i = 0; i < G_N_ELEMENTS(lists); i++) {
    for (guint j = 0; j < lists[i]->len; j++) {
      const SlBox box = sl_scene_bounds(scene, lists[i]->pdata[j]);
      g_assert_true(sl_scene_hit(scene, box.x + box.width / 2, box.y + box.height / 2).element ==
                    lists[i]->pdata[j]);
      g_assert_true(box.x >= 0 && box.x + box.width <= scene->width &&
                    box.y + box.height <= scene->height);
    }
  }
  for (guint i = 0; i < scene->lane_nodes->len; i++) {
    for (guint j = 0; j < i; j++) {
      const SlLaneNode *a = sl_scene_lane_node(scene, i), *b = sl_scene_lane_node(scene, j);
      if (sl_scene_lane(scene, a->lane)->y == sl_scene_lane(scene, b->lane)->y)
        g_assert_cmpfloat(fabs(a->x - b->x), >=, 110); /* room for a badge, its handle and a name */
    }
  }
}

/* Every element can be clicked where it is drawn, and none stands on another. */
static void
test_layout(void)
{
  for (guint seed = 0; seed < 200; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(SlProject) project = random_project(random, 60, seed % 4 ? PLAUSIBLE : EXTREME);
    g_autoptr(SlNetwork) network = sl_network_new(first_of(project));
    g_autoptr(SlScene) scene = sl_scene_new(network);
    g_autoptr(SlScene) wrapped = sl_scene_new_wrapped(network, 1100);

    check_scene(scene, first_of(project));
    check_scene(wrapped, first_of(project));
    g_assert_cmpfloat(wrapped->width, <=, 1100);
  }
}

static void
test_compression(void)
{
  g_assert_cmpfloat(sl_scene_section_width(40), <, sl_scene_section_width(7000));
  g_assert_cmpfloat(sl_scene_section_width(40), >, sl_scene_section_width(7000) / 3);
  assert_close(sl_scene_section_length(sl_scene_section_width(850)), 850);
}

static void
test_way_is_folded(void)
{
  const SlProject *project = example("district");
  g_autoptr(SlNetwork) network = sl_network_new(first_of(project));
  const SlSection *span = section_of(project, "North4x1-North4x2");
  g_autoptr(GPtrArray) way = sl_way_through(network, span);
  g_autoptr(SlScene) folded = sl_scene_new_way(network, way, NULL),
                     opened = sl_scene_new_way(network, way, span);
  const SlLaneNode *leg = sl_scene_lane_node_of(folded, &span->record);
  double share = 0;

  g_assert_cmpuint(folded->lane_nodes->len, ==, 3);
  g_assert_cmpuint(leg->folded.n, ==, 12);
  g_assert_cmpuint(leg->folded.n_houses, ==, 11);
  g_assert_true(sl_scene_section_at(folded, leg, leg[-1].x + 1, &share) == way->pdata[0]);
  g_assert_null(sl_scene_lane_node_of(folded, &section_of(project, "E-R1")->record));
  g_assert_cmpuint(opened->lane_nodes->len, ==, 14);
  g_assert_cmpuint(sl_scene_lane_node(opened, 1)->n_branches, ==, 1);
}

/* Each section lies on an unbroken way from its line's start, and has a place in the tidy tree. */
static void
test_any_way(void)
{
  for (guint seed = 0; seed < 300; seed++) {
    g_autoptr(SlProject) project = seeded_network(seed);
    g_autoptr(SlNetwork) network = sl_network_new(first_of(project));
    g_autoptr(SlPlanLayout) layout = sl_plan_layout_of_network(network);

    for (guint i = 0; i < first_of(project)->sections->len; i++) {
      const SlSection *section = first_of(project)->sections->pdata[i];
      const SlLine *line = sl_network_line_of(network, &section->record);
      g_autoptr(GPtrArray) way = sl_way_through(network, section);
      g_autoptr(SlScene) scene = sl_scene_new_way(network, way, NULL);
      const SlNode *at = sl_line_start(network, line);

      for (guint j = 0; j < way->len; j++) {
        const SlSection *own = way->pdata[j];
        g_assert_true(own->from == at || own->to == at);
        g_assert_true(sl_network_line_of(network, &own->record) == line);
        at = sl_section_other_end(own, at);
      }
      g_assert_cmpfloat(sl_scene_bounds(scene, &section->record).width, >, 0);

      const SlBox box = sl_plan_bounds_of(layout, &section, 1);
      g_assert_cmpfloat(box.width + box.height, >, 0);
    }
  }
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/scene/layout", test_layout);
  g_test_add_func("/scene/compression", test_compression);
  g_test_add_func("/scene/way-is-folded", test_way_is_folded);
  g_test_add_func("/scene/any-way", test_any_way);
  return g_test_run();
}
