#include "document/catalogue.h"
#include "document/clipping.h"
#include "document/edit.h"
#include "document/route.h"
#include "document/template.h"
#include "model/describe.h"
#include "support/support.h"

static SlDocument *
rural(void)
{
  SlDocument *document = sl_document_new(sl_project_copy(example("k47-iii-3")));
  g_test_queue_unref(document);
  return document;
}

/* "E/P 1500, P/CD 2400" */
static const char *
outline(SlDocument *document)
{
  SlNetwork *network =
      sl_document_assessment(document, first_of(sl_document_project(document)))->network;
  const GPtrArray *sections = sl_network_alternative(network)->sections;
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < sections->len; i++)
    g_string_append_printf(text, "%s%s %g", i ? ", " : "",
                           keep(sl_describe_name(network, sections->pdata[i])),
                           ((const SlSection *)sections->pdata[i])->length_m);
  return keep(g_string_free(text, FALSE));
}

static void
test_split_and_merge(void)
{
  SlDocument *document = rural();
  const SlNode *joint =
      sl_route_split(document, section_of(sl_document_project(document), "s2"), 0.25);
  gboolean differed = TRUE;

  g_assert_cmpstr(outline(document), ==, "E/P 1500, P/V 600, V/CD 1800, CD/S 400");
  sl_route_merge(document, joint, &differed);
  g_assert_cmpstr(outline(document), ==, "E/P 1500, P/CD 2400, CD/S 400");
  g_assert_false(differed);
  sl_route_merge(document, node_of(sl_document_project(document), "n2"), &differed);
  g_assert_cmpstr(outline(document), ==, "E/CD 3900, CD/S 400");
  g_assert_true(differed);
}

static void
test_insert_and_remove(void)
{
  SlDocument *document = rural();
  const SlProject *project = sl_document_project(document);
  const SlSection *drop = sl_route_insert(document, node_of(project, "n4"), SL_AERIAL);

  g_assert_cmpstr(outline(document), ==, "E/P 1500, P/CD 2400, CD/V 400, V/S 500");
  sl_route_remove_section(document, drop);
  sl_route_remove_section(document, section_of(project, "s2"));
  g_assert_cmpstr(outline(document), ==, "E/PCD 1500, PCD/S 400");
}

static void
test_ring_and_reconnect(void)
{
  SlDocument *document = rural();
  const SlProject *project = sl_document_project(document);
  const SlSection *link =
      sl_route_connect(document, node_of(project, "n1"), node_of(project, "n4"), SL_BURIED);

  g_assert_false(sl_route_reconnect(document, link, link->to, link->from));
  g_assert_true(sl_route_reconnect(document, link, link->to, node_of(project, "n3")));
  g_assert_true(link->to == node_of(project, "n3"));
  sl_route_remove_section(document, link);
  g_assert_cmpstr(outline(document), ==, "E/P 1500, P/CD 2400, CD/S 400");
}

static void
test_gesture_is_one_step(void)
{
  SlDocument *document = rural();
  const SlSection *section = section_of(sl_document_project(document), "s1");
  const char *before = text_of(sl_document_project(document));

  for (int is_kept = 0; is_kept <= 1; is_kept++) {
    sl_document_begin(document, "Drag");
    for (int length = 100; length <= 300; length += 100) {
      sl_document_rewind(document);
      SL_EDIT(document, section, length_m, SL_VALUE_NUMBER(length));
      sl_document_preview(document);
    }
    (is_kept ? sl_document_commit : sl_document_roll_back)(document);
    g_assert_cmpfloat(section->length_m, ==, is_kept ? 300 : 1500);
    g_assert_cmpint(sl_document_is_modified(document), ==, is_kept);
  }
  sl_document_undo(document);
  g_assert_null(sl_document_undo_label(document));
  g_assert_false(sl_document_is_modified(document));
  g_assert_cmpstr(text_of(sl_document_project(document)), ==, before);
}

static void
test_paste_between_projects(void)
{
  SlDocument *document = rural();
  const SlProject *project = sl_document_project(document), *other = example("k47-iii-1");
  g_autoptr(GPtrArray) elements = g_ptr_array_new();

  g_ptr_array_add(elements, section_of(other, "s3"));
  g_ptr_array_add(elements, node_of(other, "n4"));
  g_autoptr(GPtrArray) added = sl_clipping_paste(
      document, first_of(project), node_of(project, "n3"), keep(sl_clipping_new(elements)), NULL);
  g_assert_nonnull(added);
  g_assert_cmpstr(outline(document), ==, "E/P 1500, P/CD 2400, CD/S1 400, CD/S2 140");
  g_assert_cmpuint(project->cables->len, ==, 4);
  g_assert_null(sl_clipping_paste(document, first_of(project), NULL, "plain words", NULL));
}

static void
test_templates(void)
{
  for (guint i = 0; sl_template(i); i++) {
    g_autoptr(SlProject) project = sl_template_build(sl_template(i)->id);
    SL_SET(project->region, storms.thunderstorm_days, SL_VALUE_NUMBER(30));
    g_autoptr(SlAssessment) assessment = sl_assess(first_of(project), project->methods);
    g_assert_cmpint(assessment->verdict, !=, SL_INCOMPLETE);
    g_assert_cmpint(assessment->verdict == SL_NOT_APPLICABLE, ==, sl_template(i + 1) == NULL);
  }
  g_autoptr(SlDocument) reference = sl_document_new(sl_template_build("reference"));
  g_assert_cmpstr(outline(reference), ==, "E/P 1500, P/C 1000, C/D 500, D/S 100");
}

static void
test_own_catalogue(void)
{
  const SlCable *cable = example("k47-iii-3")->cables->pdata[0];

  g_assert_true(sl_catalogue_keep(cable, NULL) && sl_catalogue_keep(cable, NULL));
  g_autoptr(SlProject) own = sl_catalogue_own(NULL);
  g_assert_cmpuint(own->cables->len, ==, 1);
  g_assert_cmpint(((const SlCable *)own->cables->pdata[0])->pairs, ==, 400);
  g_assert_true(sl_catalogue_forget(sl_record_id(own->cables->pdata[0]), NULL));
  g_assert_cmpuint(keep_project(sl_catalogue_own(NULL))->cables->len, ==, 0);
}

static void
test_sheath_resistance(void)
{
  assert_close(sl_sheath_resistance(210, 40, 2), 210 / (G_PI * (20 * 20 - 18 * 18)));
  g_assert_true(isnan(sl_sheath_resistance(210, 3, 2)));
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/edit/split-and-merge", test_split_and_merge);
  g_test_add_func("/edit/insert-and-remove", test_insert_and_remove);
  g_test_add_func("/edit/ring-and-reconnect", test_ring_and_reconnect);
  g_test_add_func("/edit/gesture-is-one-step", test_gesture_is_one_step);
  g_test_add_func("/edit/paste-between-projects", test_paste_between_projects);
  g_test_add_func("/edit/templates", test_templates);
  g_test_add_func("/edit/own-catalogue", test_own_catalogue);
  g_test_add_func("/edit/sheath-resistance", test_sheath_resistance);
  return g_test_run();
}
