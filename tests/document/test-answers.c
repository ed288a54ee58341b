/* One answer settles its question for all the elements that share it, in one undo step. */
#include "document/answers.h"
#include "risk/judging.h"

#define LOW_STORMS AERIAL(2000, "bare") ",'thunderstorm_days':10"
#define MAYBE_AERIAL AERIAL(1500, "bare") ",'installation_assumed':true"
#define MAYBE_ARMOURED BURIED(1500, "armoured") ",'cable_assumed':true,'medium_assumed':true"
#define SOME_HOUSE HOUSE("customer", ",'size_assumed':true")
#define SPDS "'spd':{'coordinated':true}"
#define HOME HOUSE("customer", ",'zones':[{}]")

typedef struct {
  SlGuess guess;
  guint n_records;
  const char *head;
  const char *elements[10];
  const char *verdicts; /* that each answer leads to */
} Case;

/* K.47 allows 3472 m of aerial bare cable, and 2476 m of buried. Under IEC 61663-2, 400 m of aerial
 * cable are too much for a house, and not for an exchange. */
static const Case cases[] = {
    {SL_GUESS_STORMS,
     2,
     UNDER("'k47'"),
     {"a-b " LOW_STORMS, "b-c " LOW_STORMS},
     "tolerable exceeded"},
    {SL_GUESS_INSTALLATION,
     2,
     UNDER("'k47'"),
     {"a-b " MAYBE_AERIAL, "b-c " MAYBE_AERIAL},
     "tolerable exceeded"},
    {SL_GUESS_CABLE,
     2,
     UNDER("'k47'"),
     {"a-b " MAYBE_ARMOURED, "b-c " MAYBE_ARMOURED},
     "tolerable"},
    /* It passes up to 806 Ω·m. */
    {SL_GUESS_SOIL,
     1,
     PROJECT("'k47'", "'thunderstorm_days':40"),
     {"a-b " BURIED(2000, "bare")},
     "tolerable tolerable tolerable exceeded exceeded"},
    {SL_GUESS_GAP,
     2,
     UNDER("'k47'"),
     {"b 'gap_to':'c','gap_m':4", "d 'gap_to':'e','gap_m':3", "a-b " AERIAL(1200, "bare"),
      "c-d " AERIAL(1200, "bare"), "e-f " AERIAL(1200, "bare")},
     "exceeded tolerable"},
    {SL_GUESS_EQUIPMENT,
     2,
     UNDER("'k47'") ",'options':{'lines':'between_sites'}",
     {"b " CABINET, "c " CABINET ",'equipment_assumed':true", "a-b " AERIAL(1200, "bare"),
      "b-c " AERIAL(1200, "bare"), "c-d " AERIAL(1200, "bare")},
     "tolerable exceeded"},
    {SL_GUESS_BARE_END,
     2,
     UNDER("'iec61663'"),
     {"e " EXCHANGE, "e-a " AERIAL(400, "bare"), "e-b " AERIAL(400, "bare")},
     "exceeded tolerable"},
    {SL_GUESS_SIZE,
     2,
     UNDER("'k47'"),
     {"a " SOME_HOUSE, "b " SOME_HOUSE, "a-b " AERIAL(3300, "bare")},
     "tolerable"},
    /* The two need 26.9 Ω and 20 Ω, and the answer must do for both. */
    {SL_GUESS_SPD_EARTH,
     2,
     UNDER("'iec61663'"),
     {"e " EXCHANGE, "a " SPDS, "b " SPDS, "x " CUSTOMER, "y " CUSTOMER,
      "e-a " BURIED(2600, "paper"), "a-x " BURIED(400, "plastic"), "e-b " BURIED(3000, "paper"),
      "b-y " BURIED(400, "plastic")},
     "exceeded tolerable"},
    {SL_GUESS_SERVICES,
     2,
     UNDER("'k89'"),
     {"a " HOME, "b " HOME, "e-a " AERIAL(100, "bare"), "f-b " AERIAL(100, "bare")},
     "exceeded tolerable"},
};

static const SlAssessment *
assessment_of(SlDocument *document)
{
  return sl_document_assessment(document, first_of(sl_document_project(document)));
}

/* Gives the verdict that follows. */
static SlVerdict
answer_and_undo(SlDocument *document, SlGuess guess, double break_even, guint index)
{
  const char *before = text_of(sl_document_project(document));

  sl_edit_answer(document, question_about(assessment_of(document), guess), break_even, index);

  const SlVerdict verdict = assessment_of(document)->verdict;
  g_assert_cmphex(assessment_of(document)->guesses->open & SL_GUESS_BIT(guess), ==, 0);
  assert_opens(sl_document_project(document));
  /* Saved and opened again, the answer still holds. */
  g_assert_cmpint(assessed(parse(text_of(sl_document_project(document))))->verdict, ==, verdict);

  sl_document_undo(document);
  g_assert_null(sl_document_undo_label(document));
  g_assert_cmpstr(text_of(sl_document_project(document)), ==, before);
  g_assert_cmpint(assessment_of(document)->verdict, ==, SL_INCOMPLETE);
  return verdict;
}

static void
test_case(gconstpointer data)
{
  const Case *own = data;
  g_autoptr(SlDocument) document =
      sl_document_new(sl_project_copy(network_from(own->head, own->elements)));
  const SlQuestion *question = question_about(assessment_of(document), own->guess);
  const double break_even = sl_question_break_even(assessment_of(document), question);
  g_autoptr(GArray) answers = sl_question_answers(question, break_even);
  g_autoptr(GString) verdicts = g_string_new(NULL);

  g_assert_cmpuint(question->records->len, ==, own->n_records);
  for (guint i = 0; i < answers->len; i++)
    g_string_append_printf(verdicts, "%s%s", i ? " " : "",
                           sl_verdict_name(answer_and_undo(document, own->guess, break_even, i)));
  g_assert_cmpstr(verdicts->str, ==, own->verdicts);
}

static void
test_every_guess_has_a_case(void)
{
  SlGuessSet covered = 0;

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    covered |= SL_GUESS_BIT(cases[i].guess);
  for (SlGuess guess = SL_NO_GUESS + 1; guess < SL_N_GUESSES; guess++)
    g_assert_true(covered & SL_GUESS_BIT(guess));
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = g_strconcat("/answers/", sl_guess_code(cases[i].guess), NULL);
    g_test_add_data_func(path, &cases[i], test_case);
  }
  g_test_add_func("/answers/every-guess-has-a-case", test_every_guess_has_a_case);
  return g_test_run();
}
