#include "risk/questions.h"

#include "model/lines.h"
#include "model/number.h"
#include "risk/worst-case.h"

/* The undecided criteria of an assessment, in the order in which they are tried. */
typedef struct {
  GPtrArray *own[SL_MAX_METHODS]; /* SlCriterion, in the results */
  GArray *tried[SL_MAX_METHODS];  /* copies, as the last trial left them */
  SlWorstCase *worst_case;
} Trial;

static void
list_undecided(GPtrArray *own, GArray *criteria)
{
  for (guint i = 0; i < criteria->len; i++)
    if (g_array_index(criteria, SlCriterion, i).is_undecided)
      g_ptr_array_add(own, &g_array_index(criteria, SlCriterion, i));
}

static void
try_guesses(const Trial *trial, SlGuessSet set)
{
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    g_array_set_size(trial->tried[id], trial->own[id]->len);
    for (guint i = 0; i < trial->own[id]->len; i++) {
      SlCriterion *copy = &g_array_index(trial->tried[id], SlCriterion, i);

      *copy = *(const SlCriterion *)trial->own[id]->pdata[i];
      copy->verdict = SL_TOLERABLE;
      copy->is_undecided = FALSE;
      copy->worst_case = NAN;
    }
  }
  sl_worst_case_judge(trial->worst_case, set, trial->tried, FALSE);
}

typedef enum {
  FAILS_ALONE, /* with only this guess at its worst, the criterion fails */
  IS_NEEDED,   /* with all but this one at their worst, it passes */
  ADDS_TO_IT,  /* without this one, its worst case is lower */
  IS_OPEN,
} Evidence;

static gboolean
shows(Evidence evidence, const SlCriterion *tried, const SlCriterion *own)
{
  switch (evidence) {
  case FAILS_ALONE:
    return tried->is_undecided;
  case IS_NEEDED:
    return !tried->is_undecided;
  case ADDS_TO_IT:
    return tried->worst_case < own->worst_case * (1 - 1e-9);
  case IS_OPEN:
    break;
  }
  return TRUE;
}

/* Gives each criterion that has no guess yet those for which there is such evidence. Gives whether
 * any is still without. */
static gboolean
weigh_evidence(const Trial *trial, SlGuessSet open, Evidence evidence)
{
  g_autoptr(GArray) found = g_array_new(FALSE, TRUE, sizeof(SlGuessSet));
  gboolean is_any_left = FALSE;

  for (SlGuess guess = 0; guess < SL_N_GUESSES; guess++) {
    const SlGuessSet bit = SL_GUESS_BIT(guess) & open;
    if (!bit)
      continue;
    try_guesses(trial, evidence == IS_OPEN ? 0 : evidence == FAILS_ALONE ? bit : open & ~bit);
    for (guint id = 0, place = 0; id < sl_count_methods(); id++) {
      const SlGuessSet bearing = sl_guesses_bearing_on(id);

      g_array_set_size(found, MAX(found->len, place + trial->own[id]->len));
      for (guint i = 0; i < trial->own[id]->len; i++, place++) {
        const SlCriterion *own = trial->own[id]->pdata[i];
        if (((bit & bearing) || own->type->adds_surges) &&
            shows(evidence, &g_array_index(trial->tried[id], SlCriterion, i), own))
          g_array_index(found, SlGuessSet, place) |= bit;
      }
    }
  }
  for (guint id = 0, place = 0; id < sl_count_methods(); id++) {
    for (guint i = 0; i < trial->own[id]->len; i++, place++) {
      SlCriterion *own = trial->own[id]->pdata[i];

      if (!own->depends_on)
        own->depends_on = g_array_index(found, SlGuessSet, place);
      is_any_left |= !own->depends_on;
    }
  }
  return is_any_left;
}

static void
find_dependences(SlAssessment *assessment)
{
  const SlGuessSet open = assessment->guesses->open;
  g_autoptr(SlWorstCase) worst_case =
      sl_worst_case_new(assessment->network, assessment->methods, assessment->guesses);
  const gboolean is_only_one = (open & (open - 1)) == 0;
  Trial trial = {.worst_case = worst_case};

  for (SlMethodId id = 0; id < SL_MAX_METHODS; id++) {
    trial.own[id] = g_ptr_array_new();
    trial.tried[id] = g_array_new(FALSE, FALSE, sizeof(SlCriterion));
    if (assessment->results[id]) {
      list_undecided(trial.own[id], assessment->results[id]->criteria);
      list_undecided(trial.own[id], assessment->results[id]->by_line);
    }
  }
  for (Evidence evidence = is_only_one ? IS_OPEN : FAILS_ALONE; evidence <= IS_OPEN; evidence++)
    if (!weigh_evidence(&trial, open, evidence))
      break;
  for (SlMethodId id = 0; id < SL_MAX_METHODS; id++) {
    g_ptr_array_unref(trial.own[id]);
    g_array_unref(trial.tried[id]);
  }
  assessment->knows_questions = TRUE;
}

SlGuessSet
sl_criterion_depends_on(const SlAssessment *assessment, const SlCriterion *criterion)
{
  if (criterion->is_undecided && !assessment->knows_questions)
    find_dependences((SlAssessment *)assessment);
  return criterion->depends_on;
}

static SlGuessSet
guesses_of_line(const SlAssessment *assessment, const SlLine *line)
{
  SlGuessSet set = 0;

  if (sl_assessment_of_line(assessment, line).verdict != SL_INCOMPLETE)
    return 0;
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlCriteria criteria = assessment->results[id]
                                    ? sl_result_of_line(assessment->results[id], line)
                                    : (SlCriteria){0};
    for (guint i = 0; i < criteria.n; i++)
      set |= sl_criterion_depends_on(assessment, &criteria.all[i]);
  }
  return set;
}

static gboolean
is_of_lone_structure(const SlAssessment *assessment, const SlCriterion *criterion)
{
  return criterion->subject && sl_network_junction(assessment->network, criterion->subject).n == 0;
}

static SlGuessSet
guesses_of_lone_structures(const SlAssessment *assessment)
{
  SlGuessSet set = 0;

  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlCriteria criteria = assessment->results[id]
                                    ? sl_result_of_line(assessment->results[id], NULL)
                                    : (SlCriteria){0};
    for (guint i = 0; i < criteria.n; i++)
      if (is_of_lone_structure(assessment, &criteria.all[i]))
        set |= sl_criterion_depends_on(assessment, &criteria.all[i]);
  }
  return set;
}

/* @waiting holds the guesses that each line waits for, and after them those of lone structures. */
static gboolean
touches_waiting_line(SlNetwork *network, const SlRecord *record, const SlGuessSet *waiting,
                     SlGuess guess)
{
  const SlLines *lines = sl_network_lines(network);
  const SlRecord *element = sl_element_of(record);

  if (!element)
    return TRUE;

  const SlSection *section = (const SlSection *)element;
  const SlJunction cables = element->kind == SL_KIND_NODE
                                ? sl_network_junction(network, (const SlNode *)element)
                                : (SlJunction){&section, 1};
  SlGuessSet set = cables.n == 0 ? waiting[lines->n] : 0;

  for (guint i = 0; i < cables.n; i++)
    set |= waiting[sl_lines_of_section(lines, cables.sections[i])->index];
  return (set & SL_GUESS_BIT(guess)) != 0;
}

static double
most_earthing_ohm(const SlAssessment *assessment, const SlRecord *spd)
{
  const SlResult *surges = sl_assessment_surges(assessment);
  return surges && surges->most_earthing_ohm ? surges->most_earthing_ohm[spd->parent->index]
                                             : INFINITY;
}

/* What an import assumed of the installation, it assumed for all sections alike. The other
 * questions are asked only where they matter, as far as that can be told. */
static GPtrArray *
records_to_ask(const SlAssessment *assessment, const SlGuessSet *waiting, SlGuess guess)
{
  GPtrArray *open = assessment->guesses->records[guess], *asked = g_ptr_array_new();

  for (guint i = 0; guess != SL_GUESS_INSTALLATION && i < open->len; i++)
    if (touches_waiting_line(assessment->network, open->pdata[i], waiting, guess) &&
        (guess != SL_GUESS_SPD_EARTH || isfinite(most_earthing_ohm(assessment, open->pdata[i]))))
      g_ptr_array_add(asked, open->pdata[i]);
  if (asked->len == 0)
    g_ptr_array_extend(asked, open, NULL, NULL);
  return asked;
}

static void
clear_question(SlQuestion *question)
{
  g_ptr_array_unref(question->records);
  g_ptr_array_unref(question->lines);
}

GArray *
sl_assessment_questions(const SlAssessment *assessment, const SlLine *line)
{
  const SlLines *lines = sl_network_lines(assessment->network);
  g_autofree SlGuessSet *waiting = g_new0(SlGuessSet, lines->n + 1);
  GArray *questions = g_array_new(FALSE, FALSE, sizeof(SlQuestion));
  SlGuessSet all = waiting[lines->n] = line ? 0 : guesses_of_lone_structures(assessment);

  g_array_set_clear_func(questions, (GDestroyNotify)clear_question);
  for (guint i = 0; i < lines->n; i++) {
    if (!line || line == &lines->all[i])
      waiting[i] = guesses_of_line(assessment, &lines->all[i]);
    all |= waiting[i];
  }
  for (SlGuess guess = 0; guess < SL_N_GUESSES; guess++) {
    if (!(all & SL_GUESS_BIT(guess)))
      continue;

    const SlQuestion question = {guess, records_to_ask(assessment, waiting, guess),
                                 g_ptr_array_new()};
    for (guint i = 0; i < lines->n; i++)
      if (waiting[i] & SL_GUESS_BIT(guess))
        g_ptr_array_add(question.lines, &lines->all[i]);
    g_array_append_vals(questions, &question, 1);
  }
  return questions;
}

/* A search among whole numbers for the highest at which something passes. */
typedef struct Bisection Bisection;
struct Bisection {
  const SlAssessment *assessment;
  SlScenario *scenario;
  gboolean (*passes)(const Bisection *self, guint number);
  const SlQuestion *question;
  const SlLine *line;
};

/* @low is known to pass. */
static guint
bisect(const Bisection *self, guint low, guint high)
{
  if (self->passes(self, high))
    return high;
  while (high - low > 1) {
    const guint middle = low + (high - low) / 2;
    if (self->passes(self, middle))
      low = middle;
    else
      high = middle;
  }
  return low;
}

static SlVerdict
verdict_in_scenario(const SlAssessment *tried, const SlLine *line)
{
  return line ? sl_assessment_of_line(tried, &sl_network_lines(tried->network)->all[line->index])
                    .verdict
              : tried->verdict;
}

static gboolean
do_lines_pass(const Bisection *self)
{
  g_autoptr(SlAssessment) tried =
      sl_assess_partly(self->scenario->alternative, self->assessment->methods, SL_ASSESS_VALUES);
  const GPtrArray *lines = self->question->lines;
  gboolean passes = lines->len > 0 || tried->verdict != SL_EXCEEDED;

  for (guint i = 0; i < lines->len; i++)
    passes &= verdict_in_scenario(tried, lines->pdata[i]) != SL_EXCEEDED;
  sl_scenario_reset(self->scenario);
  return passes;
}

/* Soil is tried with two significant digits: in tens up to 1000 Ω·m, and then in hundreds. */
static double
soil_of_step(guint step)
{
  return step <= 100 ? 10.0 * step : 1000 + 100.0 * (step - 100);
}

static gboolean
passes_in_soil(const Bisection *self, guint step)
{
  SL_SUPPOSE(self->scenario, self->scenario->project->region, soil_resistivity_ohm_m,
             SL_VALUE_NUMBER(soil_of_step(step)));
  return do_lines_pass(self);
}

static gboolean
passes_at_height(const Bisection *self, guint tenths)
{
  for (guint i = 0; i < self->question->records->len; i++) {
    SlStructure *structure =
        (SlStructure *)sl_scenario_copy_of(self->scenario, self->question->records->pdata[i]);
    SL_SUPPOSE(self->scenario, structure, height_m,
               SL_VALUE_NUMBER(structure->height_m * tenths / 10));
  }
  return do_lines_pass(self);
}

static double
lowest_earthing(const SlAssessment *assessment, const GPtrArray *spds)
{
  double ohm = INFINITY;

  for (guint i = 0; i < spds->len; i++)
    ohm = MIN(ohm, most_earthing_ohm(assessment, spds->pdata[i]));
  return isfinite(ohm) ? sl_round_down(ohm, 2) : NAN;
}

double
sl_question_break_even(const SlAssessment *assessment, const SlQuestion *question)
{
  enum { ASSUMED_SOIL_STEP = 40, WORST_SOIL_STEP = 120, ASSUMED_TENTHS = 10, WORST_TENTHS = 20 };

  if (question->guess == SL_GUESS_SPD_EARTH)
    return lowest_earthing(assessment, question->records);
  if (question->guess != SL_GUESS_SOIL && question->guess != SL_GUESS_SIZE)
    return NAN;

  g_autoptr(SlScenario) scenario = sl_scenario_new(sl_network_alternative(assessment->network));
  if (question->guess == SL_GUESS_SOIL) {
    const guint step = bisect(&(Bisection){assessment, scenario, passes_in_soil, question},
                              ASSUMED_SOIL_STEP, WORST_SOIL_STEP);
    return step == WORST_SOIL_STEP ? NAN : soil_of_step(step);
  }

  const guint tenths = bisect(&(Bisection){assessment, scenario, passes_at_height, question},
                              ASSUMED_TENTHS, WORST_TENTHS);
  return tenths == WORST_TENTHS ? NAN : tenths / 10.0;
}

gboolean
sl_assessment_lacks_storms(const SlAssessment *assessment, const SlLine *line)
{
  const SlRecord *region =
      &sl_project_of(&sl_network_alternative(assessment->network)->record)->region->record;

  for (SlMethodId id = 0; isnan(sl_flash_density(region)) && id < sl_count_methods(); id++) {
    const SlResult *result = assessment->results[id];
    if (!result || sl_criteria_verdict(sl_result_of_line(result, line)) != SL_INCOMPLETE)
      continue;
    for (guint i = 0; i < result->findings->len; i++) {
      const SlFinding *finding = &g_array_index(result->findings, SlFinding, i);
      if (finding->type->severity == SL_SEVERITY_ERROR && finding->record == region)
        return TRUE;
    }
  }
  return FALSE;
}

static gboolean
passes_at_days(const Bisection *self, guint days)
{
  SL_SUPPOSE(self->scenario, self->scenario->project->region, storms.thunderstorm_days,
             SL_VALUE_NUMBER(days));

  g_autoptr(SlAssessment) tried = sl_assess_partly(self->scenario->alternative,
                                                   self->assessment->methods, SL_ASSESS_WORST_CASE);
  return verdict_in_scenario(tried, self->line) <= SL_TOLERABLE;
}

guint
sl_tolerable_storm_days(const SlAssessment *assessment, const SlLine *line)
{
  g_autoptr(SlScenario) scenario = sl_scenario_new(sl_network_alternative(assessment->network));

  return bisect(&(Bisection){assessment, scenario, passes_at_days, .line = line}, 0,
                SL_DAYS_A_YEAR);
}
