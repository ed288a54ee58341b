#include "app/results/question-card.h"

#include "app/common/wrap-box.h"
#include "app/fields/control.h"
#include "document/answers.h"
#include "model/describe.h"
#include "risk/question-words.h"

struct _SlQuestionCard {
  SlView parent_instance;

  SlEditor *editor;
  GPtrArray *questions; /* SlQuestion: those that the line on show waits for */
  const double *break_evens;
  SlGuess guess;       /* of the question on show */
  char *answer_labels; /* those of the buttons, which stay while their labels do */
  SlControl *control;  /* for an answer that is typed or chosen; NULL where there is none */

  GtkStack *stack;
  GtkWidget *asking, *waiting, *title, *words, *places, *next, *answers;
};

G_DEFINE_FINAL_TYPE(SlQuestionCard, sl_question_card, SL_TYPE_VIEW)

/* Where the question about @guess stands among the line's; their count if there is none. */
static guint
position_of(SlQuestionCard *self, SlGuess guess)
{
  guint position = 0;

  while (position < self->questions->len &&
         ((const SlQuestion *)self->questions->pdata[position])->guess != guess)
    position++;
  return position;
}

/* Ends any trial first, which may change what is asked. NULL if the question has gone. */
static const SlQuestion *
take_up_question(SlQuestionCard *self)
{
  const SlGuess guess = self->guess;

  if (!sl_editor_make_ready(self->editor) || position_of(self, guess) == self->questions->len)
    return NULL;
  return self->questions->pdata[position_of(self, guess)];
}

static void
on_answer_clicked(SlQuestionCard *self, GtkWidget *button)
{
  const guint index = (guint)sl_get_index(button);
  const SlQuestion *question = take_up_question(self);

  if (question)
    sl_edit_answer(sl_editor_document(self->editor), question, self->break_evens[question->guess],
                   index);
}

static GPtrArray *
elements_of(const SlQuestion *question)
{
  GPtrArray *elements = g_ptr_array_new();

  for (guint i = 0; i < question->records->len; i++)
    if (sl_element_of(question->records->pdata[i]))
      g_ptr_array_add(elements, sl_element_of(question->records->pdata[i]));
  return elements;
}

static void
on_places_clicked(SlQuestionCard *self)
{
  const SlQuestion *question = take_up_question(self);
  if (!question)
    return;

  const SlRecord *first = question->records->pdata[0];
  g_autoptr(GPtrArray) elements = elements_of(question);
  if (elements->len > 1)
    sl_editor_select_many(self->editor, elements);
  else
    sl_editor_reveal(self->editor, first, sl_guess_field(question->guess, first->kind));
}

static void
add_button(SlQuestionCard *self, const SlAnswer *answer, int index)
{
  GtkWidget *box = sl_column_box_new(0);
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", box, "focus-on-click", FALSE, NULL);
  g_autofree char *name = g_strjoin(", ", answer->label, answer->detail, NULL);

  gtk_widget_set_valign(box, GTK_ALIGN_CENTER);
  sl_pack(box, gtk_label_new(answer->label));
  if (answer->detail)
    sl_pack(box, sl_styled(gtk_label_new(answer->detail), "caption dim-label"));
  sl_set_name(button, name);
  sl_set_index(button, index);
  SL_FOLLOW(button, "clicked", on_answer_clicked, self);
  sl_pack(self->answers, button);
}

static void
add_control(SlQuestionCard *self, const SlField *field)
{
  GtkWidget *box = sl_pack(self->answers, sl_styled(sl_row_box_new(6), "own-answer"));

  sl_pack(box, sl_styled(gtk_label_new(_(field->label)), "dim-label"));
  self->control = SL_CONTROL(sl_pack(box, sl_control_new(self->editor, field)));
  gtk_widget_set_hexpand(box, FALSE);
  gtk_widget_set_valign(box, GTK_ALIGN_CENTER);
}

/* What is half typed into a control that goes must not be entered. */
static void
release_control(SlQuestionCard *self)
{
  if (self->control)
    sl_control_show(self->control, NULL);
}

static void
show_answers(SlQuestionCard *self, const SlQuestion *question)
{
  g_autoptr(GArray) answers = sl_question_answers(question, self->break_evens[question->guess]);
  const SlField *field = sl_question_field(question);
  GString *labels = g_string_new(sl_guess_code(question->guess));

  for (guint i = 0; i < answers->len; i++) {
    const SlAnswer *answer = &g_array_index(answers, SlAnswer, i);
    g_string_append_printf(labels, "\n%s %s", answer->label, answer->detail ? answer->detail : "");
  }
  if (g_strcmp0(labels->str, self->answer_labels) != 0) {
    release_control(self);
    self->control = NULL;
    sl_box_clear(self->answers);
    for (guint i = 0; i < answers->len; i++)
      add_button(self, &g_array_index(answers, SlAnswer, i), (int)i);
    if (field)
      add_control(self, field);
  }
  g_free(self->answer_labels);
  self->answer_labels = g_string_free(labels, FALSE);
  if (self->control)
    sl_control_show(self->control, question->records);
}

/* One click confirms the assumed cables, so the card has to name them. */
static char *
assumption_words(const SlQuestion *question)
{
  g_autofree char *assumption = sl_question_assumption(question);
  if (question->guess != SL_GUESS_CABLE)
    return g_steal_pointer(&assumption);

  g_autoptr(GPtrArray) cables = g_ptr_array_new();
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < question->records->len; i++) {
    const SlSection *section = question->records->pdata[i];
    if (!section->cable || g_ptr_array_find(cables, section->cable, NULL))
      continue;

    g_autofree char *name = sl_describe_name(NULL, &section->cable->record);
    g_ptr_array_add(cables, section->cable);
    g_ptr_array_add(names, g_strdup_printf(_("“%s”"), name));
  }

  g_autofree char *list = sl_describe_list(names);
  g_autofree char *assumed = g_strdup_printf(_("Assumed: %s."), list);
  return g_strjoin(" ", assumption, assumed, NULL);
}

/* Even a guess that decides nothing now may do so once the answer is near its break-even. */
static char *
break_even_words(SlQuestionCard *self, const SlQuestion *question)
{
  const SlGuessSet others =
      sl_editor_assessment(self->editor)->guesses->open & ~SL_GUESS_BIT(question->guess);
  g_autofree char *text = sl_question_break_even_text(question, self->break_evens[question->guess]);

  if (text && others != 0)
    return g_strjoin(" ", text, _("That takes the other guesses as assumed."), NULL);
  return g_steal_pointer(&text);
}

static void
show_words(SlQuestionCard *self, const SlQuestion *question)
{
  const guint n_lines = question->lines->len;
  g_autofree char *title = sl_question_text(question, sl_editor_network(self->editor));
  g_autofree char *assumption = assumption_words(question);
  g_autofree char *break_even = break_even_words(self, question);
  g_autofree char *lines = g_strdup_printf(
      ngettext("%u line waits for the answer.", "%u lines wait for the answer.", n_lines), n_lines);
  g_autofree char *words = g_markup_printf_escaped(
      "<span alpha=\"70%%\">%s</span> %s%s%s", assumption, n_lines > 1 ? lines : "",
      n_lines > 1 ? " " : "", break_even ? break_even : "");

  gtk_label_set_text(GTK_LABEL(self->title), title);
  sl_label_show_markup(self->words, words);
}

static void
show_question(SlQuestionCard *self, guint position)
{
  const SlQuestion *question = self->questions->pdata[position];
  g_autoptr(GPtrArray) elements = elements_of(question);
  g_autofree char *next = g_strdup_printf(_("%u of %u"), position + 1, self->questions->len);

  self->guess = question->guess;
  show_words(self, question);
  show_answers(self, question);
  gtk_widget_set_visible(self->places, elements->len > 0);
  gtk_button_set_label(GTK_BUTTON(self->places),
                       elements->len > 1 ? _("Select Them") : _("Select It"));
  gtk_widget_set_visible(self->next, self->questions->len > 1);
  gtk_label_set_text(
      GTK_LABEL(gtk_widget_get_first_child(gtk_button_get_child(GTK_BUTTON(self->next)))), next);
}

static void
on_next_clicked(SlQuestionCard *self)
{
  if (take_up_question(self))
    show_question(self, (position_of(self, self->guess) + 1) % self->questions->len);
}

static void
sl_question_card_finalize(GObject *object)
{
  SlQuestionCard *self = SL_QUESTION_CARD(object);

  g_ptr_array_unref(self->questions);
  g_free(self->answer_labels);
  G_OBJECT_CLASS(sl_question_card_parent_class)->finalize(object);
}

static void
drop_questions(SlQuestionCard *self)
{
  g_ptr_array_set_size(self->questions, 0);
}

static void
sl_question_card_attach(SlView *view, SlEditor *editor)
{
  SL_QUESTION_CARD(view)->editor = editor;
  SL_FOLLOW(editor, "project-changed", drop_questions, view);
}

static void
sl_question_card_class_init(SlQuestionCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = sl_question_card_finalize;
  SL_VIEW_CLASS(klass)->attach = sl_question_card_attach;
  g_type_ensure(SL_TYPE_WRAP_BOX);
  gtk_widget_class_set_template_from_resource(
      widget_class, "/org/strikeline/Strikeline/results/question-card.ui");
  gtk_widget_class_bind_template_child(widget_class, SlQuestionCard, stack);
  gtk_widget_class_bind_template_child(widget_class, SlQuestionCard, asking);
  gtk_widget_class_bind_template_child(widget_class, SlQuestionCard, waiting);
  gtk_widget_class_bind_template_child(widget_class, SlQuestionCard, title);
  gtk_widget_class_bind_template_child(widget_class, SlQuestionCard, words);
  gtk_widget_class_bind_template_child(widget_class, SlQuestionCard, places);
  gtk_widget_class_bind_template_child(widget_class, SlQuestionCard, next);
  gtk_widget_class_bind_template_child(widget_class, SlQuestionCard, answers);
  gtk_widget_class_bind_template_callback(widget_class, on_places_clicked);
  gtk_widget_class_bind_template_callback(widget_class, on_next_clicked);
}

static void
sl_question_card_init(SlQuestionCard *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  self->questions = g_ptr_array_new();
}

void
sl_question_card_show(SlQuestionCard *self, const GArray *questions, const double *break_evens)
{
  const SlLine *line = sl_editor_verdict(self->editor).line;

  drop_questions(self);
  self->break_evens = break_evens;
  for (guint i = 0; questions && i < questions->len; i++) {
    SlQuestion *question = &g_array_index(questions, SlQuestion, i);
    if (!line || g_ptr_array_find(question->lines, line, NULL))
      g_ptr_array_add(self->questions, question);
  }
  if (self->questions->len > 0)
    show_question(self, position_of(self, self->guess) % self->questions->len);
  else
    release_control(self);
  gtk_stack_set_visible_child(self->stack, questions ? self->asking : self->waiting);
  gtk_widget_set_visible(GTK_WIDGET(self), !questions || self->questions->len > 0);
}

void
sl_question_card_hide(SlQuestionCard *self)
{
  drop_questions(self);
  release_control(self);
  self->guess = 0;
  gtk_widget_hide(GTK_WIDGET(self));
}
