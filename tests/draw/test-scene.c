#include "draw/scene.h"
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
  for (guint i = 0; i < scene->posts->len; i++) {
    for (guint j = 0; j < i; j++) {
      const SlPost *a = sl_scene_post(scene, i), *b = sl_scene_post(scene, j);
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

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/scene/layout", test_layout);
  g_test_add_func("/scene/compression", test_compression);
  return g_test_run();
}
