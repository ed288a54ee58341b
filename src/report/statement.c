/* What the engineer signs, at the head of page one: the verdict, what it leaves out, what was
 * guessed, and the questions that are still open. */
#include "model/describe.h"
#include "model/groups.h"
#include "model/i18n.h"
#include "report/chapters.h"
#include "risk/question-words.h"
#include "risk/scope.h"

/* "Buried and Aerial": the different values that @records have for @guess. */
static char *
values_of(const GPtrArray *records, SlGuess guess)
{
  enum { MOST_NAMED = 3 };
  g_autoptr(GPtrArray) values = g_ptr_array_new_with_free_func(g_free);

  for (guint i = 0; i < records->len; i++) {
    const SlRecord *record = records->pdata[i];
    g_autofree char *value = sl_describe_value(record, sl_guess_field(guess, record->kind));

    if (g_ptr_array_find_with_equal_func(values, value, g_str_equal, NULL))
      continue;
    if (values->len == MOST_NAMED) {
      g_ptr_array_add(values, g_strdup(C_("further guessed values", "others")));
      break;
    }
    g_ptr_array_add(values, g_steal_pointer(&value));
  }
  return sl_describe_list(values);
}

/* "Buried, on 12.5 km", with no length if it is true of every section. */
static char *
values_of_sections(const GPtrArray *sections, SlGuess guess, const SlAlternative *alternative)
{
  g_autofree char *values = values_of(sections, guess);
  double length_m = 0;

  if (sections->len == alternative->sections->len)
    return g_steal_pointer(&values);
  for (guint i = 0; i < sections->len; i++)
    length_m += ((const SlSection *)sections->pdata[i])->length_m;

  g_autofree char *length = sl_describe_length(length_m);
  return g_strdup_printf(_("%s, on %s"), values, length);
}

static char *
places_of(const GPtrArray *records, SlNetwork *network)
{
  g_autoptr(GPtrArray) elements = g_ptr_array_new();

  for (guint i = 0; i < records->len; i++) {
    SlRecord *element = sl_element_of(records->pdata[i]);
    if (element)
      g_ptr_array_add(elements, element);
  }
  return elements->len ? sl_describe_records(network, elements) : g_strdup(_("the region"));
}

/* "the installation (Buried)", "a structure’s size (12 houses)" */
static char *
guess_text(const SlAssessment *assessment, SlGuess guess)
{
  const GPtrArray *records = assessment->guesses->records[guess];
  g_autofree char *topic = sl_guesses_text(SL_GUESS_BIT(guess)), *detail = NULL;

  if (guess == SL_GUESS_INSTALLATION || guess == SL_GUESS_CABLE)
    detail = values_of_sections(records, guess, sl_assessed(assessment));
  else if (guess == SL_GUESS_SOIL)
    detail = values_of(records, guess);
  else
    detail = places_of(records, assessment->network);
  return g_strdup_printf("%s (%s)", topic, detail);
}

/* NULL if nothing was guessed. */
static char *
guesses_text(const SlAssessment *assessment)
{
  g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);

  for (SlGuess guess = 0; guess < SL_N_GUESSES; guess++)
    if (assessment->guesses && (assessment->guesses->open & SL_GUESS_BIT(guess)))
      g_ptr_array_add(texts, guess_text(assessment, guess));
  if (texts->len == 0)
    return NULL;

  g_autofree char *list = sl_describe_list(texts);
  g_autofree char *sentence = g_strdup_printf(_("Guessed: %s."), list);
  const char *bearing = NULL;

  if (assessment->verdict == SL_TOLERABLE)
    bearing = _("The verdict holds with every guess at its worst.");
  else if (assessment->verdict == SL_EXCEEDED)
    bearing = _("Check what was guessed before buying protection.");
  return g_strjoin(" ", sentence, bearing, NULL);
}

/* Frees both texts. @rest may be NULL. */
static void
add_question(GPtrArray *questions, char *question, char *rest)
{
  g_ptr_array_add(questions, g_markup_printf_escaped("<b>%s</b> %s", question, rest ? rest : ""));
  g_free(question);
  g_free(rest);
}

/* Markup for each question. */
static GPtrArray *
questions_markup(const SlAssessment *assessment)
{
  g_autoptr(GArray) questions = sl_assessment_questions(assessment, NULL);
  GPtrArray *markups = g_ptr_array_new_null_terminated(1, g_free, TRUE);

  if (sl_assessment_lacks_storms(assessment, NULL))
    add_question(markups, g_strdup(_("No figure for lightning is given.")),
                 sl_storm_days_text(sl_tolerable_storm_days(assessment, NULL),
                                    sl_network_lines(assessment->network)->n > 1));
  for (guint i = 0; i < questions->len; i++) {
    const SlQuestion *question = &g_array_index(questions, SlQuestion, i);
    g_autofree char *assumption = sl_question_assumption(question);
    g_autofree char *break_even =
        sl_question_break_even_text(question, sl_question_break_even(assessment, question));
    const char *proviso =
        break_even && questions->len > 1 ? _("That takes the other guesses as assumed.") : NULL;

    add_question(markups, sl_question_text(question, assessment->network),
                 g_strjoin(" ", assumption, break_even, proviso, NULL));
  }
  return markups;
}

typedef struct {
  SlVerdict verdict;
  char *headline;
  char *facts, *scope, *guesses; /* each may be NULL */
  GPtrArray *questions;          /* markup */
  GPtrArray *names;              /* of the alternatives that it is true of */
} Statement;

static Statement *
statement_new(const SlAssessment *assessment)
{
  const SlLineCount count = sl_count_lines(assessment);
  const gboolean is_network = !sl_network_is_single_line(assessment->network);
  Statement *statement = g_new(Statement, 1);

  *statement = (Statement){assessment->verdict,
                           is_network ? sl_line_count_headline(&count)
                                      : g_strdup(sl_verdict_label(assessment->verdict)),
                           is_network ? sl_line_count_facts(&count) : NULL,
                           sl_assessment_scope(assessment, NULL),
                           guesses_text(assessment),
                           questions_markup(assessment),
                           g_ptr_array_new_with_free_func(g_free)};
  return statement;
}

static void
statement_free(Statement *statement)
{
  g_free(statement->headline);
  g_free(statement->facts);
  g_free(statement->scope);
  g_free(statement->guesses);
  g_ptr_array_unref(statement->questions);
  g_ptr_array_unref(statement->names);
  g_free(statement);
}

static gboolean
say_the_same(const Statement *a, const Statement *b)
{
  return g_str_equal(a->headline, b->headline) && g_strcmp0(a->facts, b->facts) == 0 &&
         g_strcmp0(a->scope, b->scope) == 0 && g_strcmp0(a->guesses, b->guesses) == 0 &&
         g_strv_equal((const char *const *)a->questions->pdata,
                      (const char *const *)b->questions->pdata);
}

static void
set_statement(SlFlow *flow, const Statement *statement)
{
  g_autofree char *verdict = sl_verdict_markup(statement->verdict, statement->headline),
                  *names = sl_describe_list(statement->names);
  g_autofree char *about = g_strjoin(" · ", names, statement->facts, NULL),
                  *escaped = g_markup_escape_text(about, -1);
  g_autofree char *heading =
      g_strdup_printf("<big>%s</big>\u2003<span weight=\"normal\">%s</span>", verdict, escaped);

  sl_flow_text(flow, SL_TEXT_CAPTION, heading);
  sl_flow_reserve(flow, 0);
  if (statement->scope)
    sl_flow_plain(flow, SL_TEXT_BODY, statement->scope);
  if (statement->guesses)
    sl_flow_plain(flow, SL_TEXT_BODY, statement->guesses);
  for (guint i = 0; i < statement->questions->len; i++)
    sl_flow_text(flow, SL_TEXT_BULLET, statement->questions->pdata[i]);
}

void
sl_write_statements(const SlWriting *writing)
{
  g_autoptr(GPtrArray) statements = g_ptr_array_new_with_free_func((GDestroyNotify)statement_free);

  for (guint i = 0;
       i < writing->assessments->len && !sl_progress_is_cancelled(writing->flow->progress); i++) {
    const SlAssessment *assessment = writing->assessments->pdata[i];
    g_autofree char *name = sl_describe_name(NULL, &sl_assessed(assessment)->record);
    Statement *own = statement_new(assessment);
    guint place = statements->len;

    if (g_ptr_array_find_with_equal_func(statements, own, (GEqualFunc)say_the_same, &place))
      statement_free(own);
    else
      g_ptr_array_add(statements, own);
    g_ptr_array_add(((Statement *)statements->pdata[place])->names,
                    g_strdup_printf(_("“%s”"), name));
  }
  for (guint i = 0; i < statements->len; i++)
    set_statement(writing->flow, statements->pdata[i]);
}

void
sl_write_line_statement(SlFlow *flow, const SlAssessment *assessment, const SlLine *line)
{
  g_autofree char *scope = sl_assessment_scope(assessment, line);
  g_autoptr(GArray) questions = sl_assessment_questions(assessment, line);

  if (scope)
    sl_flow_plain(flow, SL_TEXT_BULLET, scope);
  for (guint i = 0; i < questions->len; i++)
    sl_flow_take_plain(
        flow, SL_TEXT_BULLET,
        sl_question_text(&g_array_index(questions, SlQuestion, i), assessment->network));
}
