/* Law 7, on seeded networks: whatever is filled in for a guess, within its range, what was
 * tolerable stays so. The limits are first lowered until each method only just passes. */
#include "document/answers.h"
#include "document/catalogue.h"
#include "methods/iec/inputs.h"
#include "model/copper-paths.h"
#include "model/lines.h"
#include "risk/laws.h"
#include "support/generate.h"
#include "support/support.h"

enum { N_SEEDS = 500, N_FILLINGS = 8, FEWEST_GREEN = 100 };

/* One answer to each question must hold exactly. The worst case does not try every mixture of
 * cables and installations along a line, and a mixture may exceed it by this much. */
#define MIXED_ANSWERS_MARGIN 1.03

static gboolean
chance(GRand *random, double share)
{
  return g_rand_double(random) < share;
}

static double
between(GRand *random, double low, double high)
{
  return chance(random, 0.4) ? (g_rand_boolean(random) ? low : high)
                             : low * pow(high / low, g_rand_double(random));
}

static void
leave_open(GRand *random, SlProject *project, SlGuessSet set)
{
  SlAlternative *alternative = first_of(project);
  const gboolean is_medium_assumed = chance(random, 0.3);
  gboolean may_change_medium = FALSE;

  SlIecOptions *iec = sl_iec_options(project);

  /* Paper is the weakest transition while the losses keep the order of IEC 61663-2 annex E. */
  if (set & SL_GUESS_BIT(SL_GUESS_CABLE))
    SL_SET(iec, loss_shield_end, SL_VALUE_NUMBER(fmin(iec->loss_shield_end, iec->loss_transition)));
  if (set & SL_GUESS_BIT(SL_GUESS_SOIL))
    SL_SET(project->region, soil_resistivity_ohm_m, SL_VALUE_UNSET);
  for (guint i = 0; i < alternative->sections->len; i++) {
    SlSection *section = alternative->sections->pdata[i];

    section->installation_assumed =
        (set & SL_GUESS_BIT(SL_GUESS_INSTALLATION)) && chance(random, 0.6);
    section->cable_assumed = (set & SL_GUESS_BIT(SL_GUESS_CABLE)) && chance(random, 0.6);
    section->medium_assumed = section->cable_assumed && is_medium_assumed;
    may_change_medium |=
        section->medium_assumed || (section->cable_assumed && sl_cable_is_hybrid(section->cable));
    /* An import knows of no measures. */
    if (section->installation_assumed || section->cable_assumed)
      SL_SET(section, protection, SL_VALUE_UNSET);
  }
  for (guint i = 0; i < alternative->nodes->len; i++) {
    SlNode *node = alternative->nodes->pdata[i];

    if (node->structure && may_change_medium)
      SL_SET(node->structure, entrance_protection, SL_VALUE_UNSET);
    if (node->structure)
      node->structure->size_assumed = (set & SL_GUESS_BIT(SL_GUESS_SIZE)) && chance(random, 0.6);
    node->equipment_assumed = (set & SL_GUESS_BIT(SL_GUESS_EQUIPMENT)) && chance(random, 0.3);
    if ((set & SL_GUESS_BIT(SL_GUESS_GAP)) && chance(random, 0.2))
      SL_SET(node, gap_to,
             SL_VALUE_TEXT(sl_record_id(alternative->nodes->pdata[g_rand_int_range(
                 random, 0, (int)alternative->nodes->len)])));
    /* So that R_1 can be tolerable. */
    if (node->structure && node->structure->other_services->len > 0 &&
        node->structure->zones->len == 0)
      sl_record_append(&node->structure->record, SL_FIELD_OF(node->structure, zones),
                       sl_record_new(SL_KIND_ZONE));
  }
}

/* Sets each limit just above the worst case of its criteria, or leaves it if there are none. */
static void
lower_limits(SlProject *project, SlMethodSet methods)
{
  lift_limits(project);
  g_autoptr(SlAssessment) assessment = sl_assess(first_of(project), methods);
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    SlRecord *options = project->options->of_methods[id];
    const SlCriteria criteria = assessment->results[id]
                                    ? sl_result_of_line(assessment->results[id], NULL)
                                    : (SlCriteria){0};

    for (guint i = 0; i < criteria.n; i++) {
      const SlField *field = limit_field(options, criteria.all[i].type);
      const double now = sl_record_number(options, field),
                   needed = 1.0001 * fmax(criteria.all[i].value, criteria.all[i].worst_case);
      if (criteria.all[i].verdict == SL_TOLERABLE && needed > 0 &&
          (now == field->range.max || needed > now))
        sl_record_set(options, field, SL_VALUE_NUMBER(needed));
    }
  }
}

static void
scale_limits(SlProject *project, double factor)
{
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    SlRecord *options = project->options->of_methods[id];
    const SlSchema *schema = sl_schema(options->kind);

    for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++)
      if (g_str_has_prefix(field->key, "tolerable_"))
        sl_record_set(options, field, SL_VALUE_NUMBER(factor * sl_record_number(options, field)));
  }
}

/* Of the same medium, unless that was assumed too.  */
static SlCable *
typical_cable(SlProject *project, const SlProject *catalogue, const SlSection *section,
              guint32 pick)
{
  for (guint i = pick % catalogue->cables->len;; i = (i + 1) % catalogue->cables->len) {
    const SlCable *cable = catalogue->cables->pdata[i];
    SlRecord *copy = sl_list_find(project->cables, cable->id);

    if (!section->medium_assumed && sl_cable_is_copper(cable) != sl_cable_is_copper(section->cable))
      continue;
    if (!copy)
      sl_record_append(&project->record, SL_FIELD_OF(project, cables),
                       copy = sl_record_copy(&cable->record));
    return (SlCable *)copy;
  }
}

static void
fill_in(GRand *random, SlDocument *document, SlGuess guess, GPtrArray *records,
        gboolean is_one_answer)
{
  static SlProject *catalogue;

  guint32 pick = g_rand_int(random);

  catalogue = catalogue ? catalogue : sl_catalogue_typical();
  for (guint i = 0; i < records->len; i++) {
    SlRecord *record = records->pdata[i];

    pick = is_one_answer ? pick : g_rand_int(random);

    if (guess == SL_GUESS_SOIL)
      SL_SET((SlRegion *)record, soil_resistivity_ohm_m,
             SL_VALUE_NUMBER(between(random, 30, 3000)));
    else if (guess == SL_GUESS_INSTALLATION)
      SL_SET((SlSection *)record, installation, SL_VALUE_CHOICE(pick & 1));
    else if (guess == SL_GUESS_CABLE)
      SL_SET((SlSection *)record, cable,
             SL_VALUE_RECORD(&typical_cable((SlProject *)sl_document_project(document), catalogue,
                                            (SlSection *)record, pick)
                                  ->record));
    else if (guess == SL_GUESS_SIZE)
      ((SlStructure *)record)->height_m *= between(random, 1, 2);
    else if (guess == SL_GUESS_SPD_EARTH)
      SL_SET((SlSpd *)record, earthing_ohm, SL_VALUE_NUMBER(between(random, 1, 1e4)));
    else
      continue;
    if (i + 1 == records->len)
      return;
  }
  /* Each of the others has two answers. */
  sl_edit_answer(document, &(SlQuestion){guess, records}, NAN, pick & 1);
}

static gboolean
stays_green(GRand *random, const SlProject *project, SlMethodSet methods, gboolean is_one_answer)
{
  g_autoptr(SlDocument) document = sl_document_new(sl_project_copy(project));
  g_autoptr(SlNetwork) network = sl_network_new(alternative_of(document));
  g_autoptr(SlGuesses) guesses = sl_guesses_find(network, methods);

  for (SlGuess guess = 0; guess < SL_N_GUESSES; guess++)
    /* Under K.47 and K.25 a bare end is no guess, and K.89 has its own soil. */
    if (guesses->records[guess] && (guess != SL_GUESS_BARE_END || !(methods & SL_K47)))
      fill_in(random, document, guess, guesses->records[guess], is_one_answer);

  if (!is_one_answer)
    scale_limits((SlProject *)sl_document_project(document), MIXED_ANSWERS_MARGIN);

  g_autoptr(SlAssessment) after =
      sl_assess_partly(alternative_of(document), methods, SL_ASSESS_VALUES);
  if (after->verdict > SL_TOLERABLE && g_test_verbose()) {
    const SlCriterion *worst = sl_assessment_worst(after, NULL);
    g_test_message("%s of %s is %.3f times its limit, with the guesses %x", worst->type->id,
                   worst->subject ? worst->subject->id : "a line", worst->value / worst->limit,
                   guesses->open);
    if (g_getenv("STRIKELINE_SEED"))
      g_test_message("Before: %s\nAfter: %s", text_of(project),
                     text_of(sl_document_project(document)));
  }
  return after->verdict <= SL_TOLERABLE;
}

static void
test_green_stays_green(gconstpointer data)
{
  const SlMethodSet methods = GPOINTER_TO_UINT(data);
  const char *only = g_getenv("STRIKELINE_SEED");
  const guint first = only ? (guint)g_ascii_strtoull(only, NULL, 10) : 0;
  const guint end = only ? first + 1 : g_test_thorough() ? 25 * N_SEEDS : N_SEEDS;
  guint n_green = 0;

  for (guint seed = first; seed < end; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(SlProject) project = seeded_network(seed);

    const SlGuessSet some = g_rand_int(random), open = some & g_rand_int(random);

    /* K.39 takes the direct area off the others (clause 8), so a larger site may have less risk. */
    leave_open(random, project, methods == SL_K39 ? open & ~SL_GUESS_BIT(SL_GUESS_SIZE) : open);
    lower_limits(project, methods);

    g_autoptr(SlAssessment) before = sl_assess(first_of(project), methods);
    if (before->verdict != SL_TOLERABLE || !before->guesses->open)
      continue;
    n_green++;
    for (int i = 0; i < N_FILLINGS; i++)
      if (!stays_green(random, project, methods, i % 2 == 0)) {
        g_test_message("Seed %u of %u sections turned", seed, first_of(project)->sections->len);
        g_test_fail_printf("Seed %u was tolerable until its guesses were filled in", seed);
        break;
      }
  }
  g_assert_true(only || n_green >= FEWEST_GREEN);
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  for (SlMethodId id = 0; id < N_STANDARDS; id++) {
    g_autofree char *path = g_strdup_printf("/worst-case/green-stays-green/%s", sl_method(id)->key);
    g_test_add_data_func(path, GUINT_TO_POINTER(1U << id), test_green_stays_green);
  }
  g_test_add_data_func("/worst-case/green-stays-green/total", GUINT_TO_POINTER(SL_K47 | SL_IEC),
                       test_green_stays_green);
  return g_test_run();
}
