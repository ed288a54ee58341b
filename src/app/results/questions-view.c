#include "app/results/questions-view.h"

#include "app/common/job.h"
#include "app/results/missing-input.h"
#include "app/results/question-card.h"
#include "risk/question-words.h"

/* Up to this size the further assessments take less than a frame. */
enum { MOST_SECTIONS_AT_ONCE = 60 };

/* What is asked of a whole alternative, so that one answer serves all the lines that wait for it.
 */
typedef struct {
  GArray *questions; /* SlQuestion; NULL until they are found */
  double break_evens[SL_N_GUESSES];
  guint storm_days; /* 0 unless the lightning figures are missing */
} Inquiry;

struct _SlQuestionsView {
  SlView parent_instance;

  SlEditor *editor;
  SlMissingInput *missing;
  SlQuestionCard *card;

  const SlAlternative *alternative; /* that the inquiry and the job are about */
  Inquiry inquiry;
  SlJob *job;
  guint job_start; /* an idle source */
};

G_DEFINE_FINAL_TYPE(SlQuestionsView, sl_questions_view, SL_TYPE_VIEW)

typedef struct {
  SlJob job;
  guint alternative;
  SlAssessment *assessment; /* of the snapshot */
  Inquiry inquiry;
} Search;

static void refresh(SlQuestionsView *self);

static Inquiry
inquire(const SlAssessment *assessment, SlProgress *progress)
{
  Inquiry inquiry = {sl_assessment_questions(assessment, NULL)};

  for (guint i = 0; i < inquiry.questions->len && !sl_progress_is_cancelled(progress); i++) {
    const SlQuestion *question = &g_array_index(inquiry.questions, SlQuestion, i);
    inquiry.break_evens[question->guess] = sl_question_break_even(assessment, question);
  }
  if (!sl_progress_is_cancelled(progress) && sl_assessment_lacks_storms(assessment, NULL))
    inquiry.storm_days = sl_tolerable_storm_days(assessment, NULL);
  return inquiry;
}

/* Points a question about a copy at the original's records and lines. Both assessments list their
 * guesses in the same order, and a question keeps to that order. */
static void
move_to_original(SlQuestion *question, const SlAssessment *copy, const SlAssessment *original)
{
  const GPtrArray *copies = copy->guesses->records[question->guess];
  const SlLines *lines = sl_network_lines(original->network);

  for (guint i = 0, place = 0; i < question->records->len; i++) {
    while (copies->pdata[place] != question->records->pdata[i])
      place++;
    question->records->pdata[i] = original->guesses->records[question->guess]->pdata[place];
  }
  for (guint i = 0; i < question->lines->len; i++)
    question->lines->pdata[i] = &lines->all[((const SlLine *)question->lines->pdata[i])->index];
}

static void
work(SlJob *job)
{
  Search *search = (Search *)job;

  search->assessment =
      sl_assess(job->snapshot->alternatives->pdata[search->alternative], job->snapshot->methods);
  if (!sl_progress_is_cancelled(&job->progress))
    search->inquiry = inquire(search->assessment, &job->progress);
}

static void
finish(SlJob *job, GtkWidget *owner)
{
  SlQuestionsView *self = SL_QUESTIONS_VIEW(owner);
  Search *search = (Search *)job;

  if (!sl_progress_is_cancelled(&job->progress)) {
    self->inquiry = search->inquiry;
    search->inquiry.questions = NULL;
    for (guint i = 0; i < self->inquiry.questions->len; i++)
      move_to_original(&g_array_index(self->inquiry.questions, SlQuestion, i), search->assessment,
                       sl_editor_assessment(self->editor));
  }
  if (gtk_widget_get_mapped(owner))
    refresh(self);
}

static void
clear(SlJob *job)
{
  Search *search = (Search *)job;

  g_clear_pointer(&search->inquiry.questions, g_array_unref);
  g_clear_pointer(&search->assessment, sl_assessment_free);
}

static gboolean
start_job(SlQuestionsView *self)
{
  Search *search = g_new(Search, 1);

  *search = (Search){{work, finish, clear, sl_project_copy(sl_editor_project(self->editor))},
                     self->alternative->record.index};
  self->job_start = 0;
  sl_job_start(&search->job, GTK_WIDGET(self), &self->job);
  return G_SOURCE_REMOVE;
}

/* A job that is out of date is left to end before the next starts, so that quick edits do not pile
 * up threads. */
static void
forget(SlQuestionsView *self)
{
  g_clear_pointer(&self->inquiry.questions, g_array_unref);
  self->inquiry.storm_days = 0;
  g_clear_handle_id(&self->job_start, g_source_remove);
  if (self->job)
    sl_progress_cancel(&self->job->progress);
}

static void
follow_alternative(SlQuestionsView *self)
{
  if (self->alternative != sl_editor_alternative(self->editor))
    forget(self);
  self->alternative = sl_editor_alternative(self->editor);
}

/* The project is copied after the frame that shows the edit, and not in the midst of a drag. */
static void
find_inquiry(SlQuestionsView *self)
{
  if (self->alternative->sections->len <= MOST_SECTIONS_AT_ONCE)
    self->inquiry = inquire(sl_editor_assessment(self->editor), NULL);
  else if (!self->job && !self->job_start &&
           !sl_document_is_in_transaction(sl_editor_document(self->editor)))
    self->job_start = g_idle_add(G_SOURCE_FUNC(start_job), self);
}

static void
refresh(SlQuestionsView *self)
{
  const SlLineVerdict whole = sl_editor_verdict(self->editor);
  const gboolean is_waiting = whole.verdict == SL_INCOMPLETE;

  follow_alternative(self);
  /* What is being typed here answers its question at the first digit, and has to stay on show. */
  if (sl_document_is_in_transaction(sl_editor_document(self->editor)) &&
      gtk_widget_get_focus_child(GTK_WIDGET(self)))
    return;
  if (is_waiting && !self->inquiry.questions)
    find_inquiry(self);

  g_autofree char *storm_days = sl_storm_days_text(
      self->inquiry.storm_days, sl_network_lines(sl_editor_network(self->editor))->n > 1);
  sl_missing_input_show(self->missing, storm_days);
  if (is_waiting && whole.worst && whole.worst->is_undecided)
    sl_question_card_show(self->card, self->inquiry.questions, self->inquiry.break_evens);
  else
    sl_question_card_hide(self->card);
}

static void
sl_questions_view_unroot(GtkWidget *widget)
{
  forget(SL_QUESTIONS_VIEW(widget));
  GTK_WIDGET_CLASS(sl_questions_view_parent_class)->unroot(widget);
}

static void
sl_questions_view_attach(SlView *view, SlEditor *editor)
{
  SlQuestionsView *self = SL_QUESTIONS_VIEW(view);

  self->editor = editor;
  SL_FOLLOW(editor, "project-changed", forget, self);
  SL_FOLLOW(editor, "changed", follow_alternative, self);
  sl_follow_on_show(editor, GTK_WIDGET(self), G_CALLBACK(refresh));
}

static void
sl_questions_view_class_init(SlQuestionsViewClass *klass)
{
  GTK_WIDGET_CLASS(klass)->unroot = sl_questions_view_unroot;
  SL_VIEW_CLASS(klass)->attach = sl_questions_view_attach;
}

static void
sl_questions_view_init(SlQuestionsView *self)
{
  gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
  self->missing = g_object_new(SL_TYPE_MISSING_INPUT, NULL);
  self->card = g_object_new(SL_TYPE_QUESTION_CARD, NULL);
  sl_pack(GTK_WIDGET(self), GTK_WIDGET(self->missing));
  sl_pack(GTK_WIDGET(self), GTK_WIDGET(self->card));
}
