/* What holds for every network under every method. The seeds are fixed. */
#include "document/edit.h"
#include "document/route.h"
#include "support/generate.h"
#include "support/support.h"

enum { N_SEEDS = 400 };

typedef enum { SAME, NO_LOWER, NO_HIGHER } Relation;
typedef void (*Change)(GRand *random, SlDocument *document);

static void
compare_results(const SlResult *before, const SlResult *after, Relation relation, guint seed)
{
  g_assert_cmpuint(before->criteria->len, ==, after->criteria->len);
  for (guint i = 0; i < before->criteria->len; i++) {
    const SlCriterion *old = &g_array_index(before->criteria, SlCriterion, i);
    const SlNode *subject =
        old->subject ? (const SlNode *)sl_list_find(sl_network_alternative(after->network)->nodes,
                                                    old->subject->id)
                     : NULL;
    const SlCriterion *new = sl_result_find(after, old->type, subject);
    const double slack = 1e-9 * old->value + 1e-15;

    g_assert_nonnull(new);
    g_assert_true(isfinite(old->value));
    if ((relation != NO_HIGHER && !(new->value >= old->value - slack)) ||
        (relation != NO_LOWER && !(new->value <= old->value + slack)))
      g_error("Seed %u: %s at %s went from %.12g to %.12g", seed, old->type->id,
              subject ? subject->id : "the whole", old->value, new->value);
  }
}

static void
check(Change change, Relation relation, SlMethodSet methods)
{
  for (guint seed = 0; seed < N_SEEDS; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(SlProject) project = random_project(random, seed % 4 ? 10 : 40, PLAUSIBLE);
    g_autoptr(SlDocument) document = sl_document_new(sl_project_copy(project));

    if (first_of(project)->sections->len == 0)
      continue;
    sl_document_begin(document, "");
    change(random, document);
    sl_document_commit(document);

    g_autoptr(SlAssessment) before = sl_assess(first_of(project), methods);
    g_autoptr(SlAssessment) after = sl_assess(first_of(sl_document_project(document)), methods);
    for (SlMethodId id = 0; id < SL_N_METHODS; id++)
      if (before->results[id])
        compare_results(before->results[id], after->results[id], relation, seed);
  }
}

static void *
any_of(GRand *random, const GPtrArray *list)
{
  return list->pdata[g_rand_int_range(random, 0, (int)list->len)];
}

static SlAlternative *
network_of(SlDocument *document)
{
  return first_of(sl_document_project(document));
}

static void
shuffle(GRand *random, SlDocument *document)
{
  SlAlternative *alternative = network_of(document);
  const SlField *lists[] = {SL_FIELD_OF(alternative, nodes), SL_FIELD_OF(alternative, sections)};

  for (gsize i = 0; i < G_N_ELEMENTS(lists); i++)
    for (guint n = sl_record_list(&alternative->record, lists[i])->len; n > 0; n--)
      sl_record_append(
          &alternative->record, lists[i],
          sl_record_steal(&alternative->record, lists[i], g_rand_int_range(random, 0, (int)n)));
}

static void
reverse(GRand *random, SlDocument *document)
{
  for (int i = 0; i < 5; i++) {
    SlSection *section = any_of(random, network_of(document)->sections);
    SlNode *from = section->from;
    SL_SET(section, from, SL_VALUE_RECORD(&section->to->record));
    SL_SET(section, to, SL_VALUE_RECORD(&from->record));
  }
}

/* For a building on such a ring, K.89's line runs to the farthest node, wherever that is put. */
static gboolean
is_bare_ring(const SlAlternative *alternative)
{
  g_autoptr(SlNetwork) network = sl_network_new(alternative);

  for (guint i = 0; i < alternative->nodes->len; i++)
    if (sl_network_junction(network, alternative->nodes->pdata[i]).n != 2)
      return FALSE;
  return TRUE;
}

/* Away from the ends: each half is longer than what a structure deducts from it. */
static void
split(GRand *random, SlDocument *document)
{
  const SlSection *section = any_of(random, network_of(document)->sections);
  if (section->length_m > 300 && !is_bare_ring(network_of(document)))
    sl_route_split(document, section, g_rand_double_range(random, 0.35, 0.65));
}

static void
raise_storms(GRand *random, SlDocument *document)
{
  SlRegion *region = sl_document_project(document)->region;

  region->storms.thunderstorm_days *= 1.5;
  region->storms.ground_flash_density *= 1.5;
}

static void
protect_section(GRand *random, SlDocument *document)
{
  const SlSection *section = any_of(random, network_of(document)->sections);
  if (!sl_section_protection(section))
    SL_EDIT(document, section, protection,
            random_value(random, SL_FIELD_OF(section, protection), PLAUSIBLE));
}

static void
protect_structure(GRand *random, SlDocument *document)
{
  const SlStructure *structure =
      ((const SlNode *)any_of(random, network_of(document)->nodes))->structure;

  if (structure && !structure->entrance_protection)
    SL_EDIT(document, structure, entrance_protection,
            random_value(random, SL_FIELD_OF(structure, entrance_protection), PLAUSIBLE));
  if (structure && structure->lps.value == 1)
    SL_EDIT(document, structure, lps, random_value(random, SL_FIELD_OF(structure, lps), PLAUSIBLE));
}

/* The docs give the two cases in which SPDs can raise a risk. Neither arises here: these have no
 * earthing, and the sheath in question bears less than its conductors. */
static void
fit_spds(GRand *random, SlDocument *document)
{
  const SlNode *node = any_of(random, network_of(document)->nodes);
  const GPtrArray *sections = network_of(document)->sections;

  for (guint i = 0; i < sections->len && node->structure; i++) {
    const SlSection *section = sections->pdata[i];
    if ((section->from == node || section->to == node) && sl_cable_is_shielded(section->cable) &&
        section->cable->pairs < 100)
      return;
  }
  if (!node->spd)
    sl_edit_fit_spds(document, node, TRUE);
}

static void
test_order_of_lists(void)
{
  check(shuffle, SAME, SL_ALL_METHODS);
}

static void
test_direction_of_sections(void)
{
  check(reverse, SAME, SL_ALL_METHODS);
}

static void
test_splitting(void)
{
  check(split, SAME, SL_ALL_METHODS);
}

static void
test_more_storms(void)
{
  check(raise_storms, NO_LOWER, SL_ALL_METHODS);
}

static void
test_measures(void)
{
  check(protect_section, NO_HIGHER, SL_ALL_METHODS);
  check(protect_structure, NO_HIGHER, SL_ALL_METHODS);
  check(fit_spds, NO_HIGHER, SL_ALL_METHODS);
}

static void
check_sound(const SlResult *result, guint seed)
{
  const gboolean has_error =
      result->findings->len &&
      g_array_index(result->findings, SlFinding, 0).type->severity == SL_SEVERITY_ERROR;

  if (result->criteria->len == 0)
    g_assert_cmpstr(keep(sl_result_reason(result, SL_PLAIN)), !=, "");
  for (guint i = 0; i < result->criteria->len; i++) {
    const SlCriterion *criterion = &g_array_index(result->criteria, SlCriterion, i);
    const gboolean is_sound = isnan(criterion->value)
                                  ? criterion->verdict == SL_INCOMPLETE && has_error
                                  : isfinite(criterion->value) && criterion->value >= 0;
    if (!is_sound)
      g_error("Seed %u: %s is %g", seed, criterion->type->id, criterion->value);
  }
}

/* Whatever a file may hold gives a finite value, or a finding that says what to enter. */
static void
test_extreme_values(void)
{
  for (guint seed = 0; seed < 5 * N_SEEDS; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(SlProject) project = random_project(random, 8, EXTREME);
    g_autoptr(SlAssessment) assessment = sl_assess(first_of(project), SL_ALL_METHODS);

    for (SlMethodId id = 0; id < SL_N_METHODS; id++)
      check_sound(assessment->results[id], seed);
  }
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/properties/order-of-lists", test_order_of_lists);
  g_test_add_func("/properties/direction-of-sections", test_direction_of_sections);
  g_test_add_func("/properties/splitting", test_splitting);
  g_test_add_func("/properties/more-storms", test_more_storms);
  g_test_add_func("/properties/measures", test_measures);
  g_test_add_func("/properties/extreme-values", test_extreme_values);
  return g_test_run();
}
