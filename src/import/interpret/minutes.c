#include "import/interpret/minutes.h"

#include "model/error.h"
#include "model/number.h"

void
sl_note(const SlMinutes *minutes, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_ptr_array_add(minutes->notes, g_strdup_vprintf(format, arguments));
  va_end(arguments);
}

SlDecision *
sl_decide(const SlMinutes *minutes, SlTopic topic, const char *subject, const char *answer,
          SlCertainty certainty, char *sentence)
{
  const gboolean is_chosen =
      certainty != SL_DECISION_OPEN && sl_choices_text(minutes->choices, topic, subject);
  SlDecision decision = {topic, g_strdup(subject), g_strdup(answer),
                         is_chosen ? SL_DECISION_CHOSEN : certainty};

  decision.sentence = sentence;
  g_array_append_vals(minutes->decisions, &decision, 1);
  return &g_array_index(minutes->decisions, SlDecision, minutes->decisions->len - 1);
}

SlDecision *
sl_decide_choice(const SlMinutes *minutes, SlTopic topic, const char *subject, int choice,
                 SlCertainty certainty, char *sentence)
{
  return sl_decide(minutes, topic, subject,
                   choice == SL_NO_CHOICE ? NULL : sl_topic(topic)->field.choices[choice].name,
                   certainty, sentence);
}

gboolean
sl_blame(const SlMinutes *minutes, const SlFeature *feature, const SlCell *cell)
{
  g_autofree char *place = sl_feature_place(minutes->set, feature, cell);

  g_prefix_error(minutes->error, "%s: ", place);
  return FALSE;
}

gboolean
sl_refuse(const SlMinutes *minutes, const SlFeature *feature, const SlCell *cell,
          const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_propagate_error(minutes->error,
                    g_error_new_valist(SL_ERROR, SL_ERROR_INVALID, format, arguments));
  va_end(arguments);
  return sl_blame(minutes, feature, cell);
}

gboolean
sl_leave_open(const SlMinutes *minutes, SlTopic topic, const char *subject, const char *one,
              const char *other)
{
  sl_decide(minutes, topic, subject, one, SL_DECISION_OPEN, NULL)->proposal = g_strdup(other);
  return FALSE;
}

gboolean
sl_leave_open_if(const SlMinutes *minutes, SlTopic topic, const char *subject, const char *answer,
                 const char *condition)
{
  sl_decide(minutes, topic, subject, answer, SL_DECISION_OPEN, g_strdup(condition));
  return FALSE;
}
