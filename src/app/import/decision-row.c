#include "app/import/decision-row.h"

#include "app/fields/chooser.h"
#include "app/fields/entry.h"
#include "formats/headings.h"
#include "model/describe.h"
#include "model/number.h"

typedef enum { PROP_TITLE = 1, PROP_SENTENCE, PROP_DOUBTFUL, N_PROPS } Property;
static GParamSpec *properties[N_PROPS];
static guint answered_signal;

struct _SlDecisionRow {
  GtkListBoxRow parent_instance;

  GValue values[N_PROPS];
  SlTopic topic;
  char *subject, *answer, *proposal;
  GPtrArray *cables;
  GtkWidget *head, *control, *sentence_label, *proposal_button;
};

G_DEFINE_FINAL_TYPE(SlDecisionRow, sl_decision_row, GTK_TYPE_LIST_BOX_ROW)

static GStrv
list_answers(SlDecisionRow *self)
{
  const SlChoice *choice = sl_topic(self->topic)->field.choices;
  g_autoptr(GStrvBuilder) answers = g_strv_builder_new();

  if (self->topic == SL_TOPIC_COLUMN)
    return sl_meaning_answers();
  for (guint i = 0; !choice && i < self->cables->len; i++)
    g_strv_builder_add(answers, ((const SlCable *)self->cables->pdata[i])->id);
  for (; choice && choice->name; choice++)
    g_strv_builder_add(answers, choice->name);
  return g_strv_builder_end(answers);
}

static char *
label_of(SlDecisionRow *self, const char *answer)
{
  const SlField *field = &sl_topic(self->topic)->field;
  int choice = 0;

  if (!answer)
    return g_strdup(_("Choose…"));
  if (self->topic == SL_TOPIC_COLUMN) {
    const SlMeaning meaning = sl_meaning_of_answer(answer);
    return sl_meaning_label(*answer && !meaning.key ? &(SlMeaning){answer} : &meaning);
  }
  if (field->choices && sl_field_find_choice(field, answer, &choice, NULL))
    return g_strdup(_(field->choices[choice].label));

  const SlRecord *cable = sl_list_find(self->cables, answer);
  return cable ? sl_describe_name(NULL, cable) : sl_text_excerpt(answer);
}

static void
on_fill(SlDecisionRow *self, SlChooser *chooser)
{
  g_auto(GStrv) answers = list_answers(self);

  for (int i = 0; answers[i]; i++) {
    g_autofree char *label = label_of(self, answers[i]);
    sl_chooser_add(chooser, label, NULL, i, g_strcmp0(answers[i], self->answer) == 0);
  }
}

static void
on_chosen(SlDecisionRow *self, int index)
{
  g_auto(GStrv) answers = list_answers(self);
  g_autofree char *label = label_of(self, answers[index]);

  sl_chooser_set_text(SL_CHOOSER(self->control), label);
  g_signal_emit(self, answered_signal, 0, answers[index]);
}

static void
on_committed(SlDecisionRow *self, const SlValue *value)
{
  g_signal_emit(self, answered_signal, 0, sl_number_exact(value->number).text);
}

static void
on_proposal_clicked(SlDecisionRow *self)
{
  /* The button is about to go. */
  gtk_widget_child_focus(self->head, GTK_DIR_TAB_FORWARD);
  g_signal_emit(self, answered_signal, 0, self->proposal);
}

void
sl_decision_row_show(SlDecisionRow *self, const SlDecision *decision)
{
  const gboolean is_open = decision->certainty == SL_DECISION_OPEN;
  /* Where the title and the control say it all, the sentence would only repeat them. */
  const gboolean is_told = decision->sentence &&
                           (decision->certainty != SL_DECISION_PLAIN || !decision->subject) &&
                           !(decision->subject && decision->certainty == SL_DECISION_CHOSEN);

  g_free(self->answer);
  g_free(self->proposal);
  self->answer = is_open ? NULL : g_strdup(decision->answer);
  /* Any other topic has its answers in a list. */
  self->proposal = decision->topic == SL_TOPIC_TOLERANCE ? g_strdup(decision->proposal) : NULL;
  g_object_set(self, "sentence", is_told ? decision->sentence : "", "doubtful",
               decision->certainty <= SL_DECISION_GUESSED, NULL);
  gtk_widget_set_visible(self->proposal_button, self->proposal != NULL);
  gtk_button_set_label(GTK_BUTTON(self->proposal_button), _("Join Them"));

  g_autofree char *text =
      SL_IS_ENTRY(self->control)
          ? sl_number_with_unit(sl_number_input(g_ascii_strtod(decision->answer, NULL)),
                                sl_topic(self->topic)->field.unit)
          : label_of(self, self->answer);
  if (SL_IS_ENTRY(self->control))
    sl_entry_show(SL_ENTRY(self->control), text, "", FALSE);
  else
    sl_chooser_set_text(SL_CHOOSER(self->control), text);
}

static void
sl_decision_row_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_copy(&SL_DECISION_ROW(object)->values[id], value);
}

static void
sl_decision_row_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  SlDecisionRow *self = SL_DECISION_ROW(object);

  g_value_copy(value, &self->values[id]);
  if (id == PROP_SENTENCE)
    gtk_widget_set_visible(self->sentence_label, *g_value_get_string(value) != '\0');
  if (id == PROP_DOUBTFUL)
    sl_set_class(GTK_WIDGET(self), "doubtful", g_value_get_boolean(value));
  g_object_notify_by_pspec(object, spec);
}

static void
sl_decision_row_finalize(GObject *object)
{
  SlDecisionRow *self = SL_DECISION_ROW(object);

  for (Property id = PROP_TITLE; id < N_PROPS; id++)
    g_value_unset(&self->values[id]);
  g_free(self->subject);
  g_free(self->answer);
  g_free(self->proposal);
  g_ptr_array_unref(self->cables);
  G_OBJECT_CLASS(sl_decision_row_parent_class)->finalize(object);
}

static void
sl_decision_row_class_init(SlDecisionRowClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->get_property = sl_decision_row_get_property;
  object_class->set_property = sl_decision_row_set_property;
  object_class->finalize = sl_decision_row_finalize;
  properties[PROP_TITLE] = g_param_spec_string("title", NULL, NULL, "", SL_PARAM_STATE);
  properties[PROP_SENTENCE] = g_param_spec_string("sentence", NULL, NULL, "", SL_PARAM_STATE);
  properties[PROP_DOUBTFUL] = g_param_spec_boolean("doubtful", NULL, NULL, FALSE, SL_PARAM_STATE);
  g_object_class_install_properties(object_class, N_PROPS, properties);
  answered_signal = g_signal_new("answered", SL_TYPE_DECISION_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_STRING);

  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/strikeline/Strikeline/import/decision-row.ui");
  gtk_widget_class_bind_template_child(widget_class, SlDecisionRow, head);
  gtk_widget_class_bind_template_child(widget_class, SlDecisionRow, sentence_label);
  gtk_widget_class_bind_template_child(widget_class, SlDecisionRow, proposal_button);
  gtk_widget_class_bind_template_callback(widget_class, on_proposal_clicked);
}

static void
sl_decision_row_init(SlDecisionRow *self)
{
  for (Property id = PROP_TITLE; id < N_PROPS; id++)
    g_value_init(&self->values[id], properties[id]->value_type);
  gtk_widget_init_template(GTK_WIDGET(self));
}

SlDecisionRow *
sl_decision_row_new(const SlDecision *decision, GPtrArray *cables)
{
  const SlField *field = &sl_topic(decision->topic)->field;
  g_autofree char *title =
      decision->subject ? sl_text_excerpt(decision->subject) : g_strdup(_(field->label));
  SlDecisionRow *self = g_object_new(SL_TYPE_DECISION_ROW, "title", title, NULL);

  self->topic = decision->topic;
  self->subject = g_strdup(decision->subject);
  self->cables = g_ptr_array_ref(cables);
  self->control = sl_pack(self->head, field->type == SL_FIELD_NUMBER ? sl_entry_new(field)
                                                                     : sl_chooser_new(title));
  gtk_widget_set_hexpand(self->control, FALSE);
  if (SL_IS_ENTRY(self->control)) {
    SL_FOLLOW(self->control, "committed", on_committed, self);
  } else {
    SL_FOLLOW(self->control, "fill", on_fill, self);
    SL_FOLLOW(self->control, "chosen", on_chosen, self);
  }
  sl_decision_row_show(self, decision);
  return self;
}

SlTopic
sl_decision_row_topic(SlDecisionRow *self)
{
  return self->topic;
}

const char *
sl_decision_row_subject(SlDecisionRow *self)
{
  return self->subject;
}
