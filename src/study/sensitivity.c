#include "study/sensitivity.h"

#include "model/i18n.h"
#include "model/number.h"
#include "risk/question-words.h"
#include "study/scaling.h"

/* A break-even value is looked for from a hundredth to a hundred times what is entered. */
#define STEP 1.7782794100389228
enum { N_STEPS = 8, N_HALVINGS = 16 };

typedef struct {
  const SlAlternative *alternative; /* in a copy of the project */
  const SlSensitivity *sensitivity;
  const SlScaling *scaling;
  const SlProgress *progress;
  SlMethodSet methods;
} Trial;

/* With a NULL @type, for all of the method's criteria. */
static SlMethodSet
methods_for(const SlMethod *method, const SlCriterionType *type, const SlProject *project)
{
  if (!type)
    return sl_method_with_partners(method, project->methods);
  return sl_method_with_partners(method, type->adds_surges ? sl_all_methods() : 0);
}

static SlCriterion
assess_scaled(const Trial *trial, double factor)
{
  const SlMethod *method = trial->sensitivity->method;

  if (sl_progress_is_cancelled(trial->progress))
    return trial->sensitivity->criterion;
  sl_scaling_set(trial->scaling, factor);
  g_autoptr(SlAssessment) assessment =
      sl_assess_partly(trial->alternative, trial->methods, SL_ASSESS_VALUES);
  const SlCriterion *worst = sl_result_worst(assessment->results[sl_method_id(method)],
                                             trial->sensitivity->criterion.type);

  /* Fibre that has shrunk to a stub ends no path, and the criterion may go with the path. That is
   * no turn of the verdict. */
  return worst ? *worst : trial->sensitivity->criterion;
}

static gboolean
turns_at(const Trial *trial, double factor)
{
  return assess_scaled(trial, factor).verdict != trial->sensitivity->criterion.verdict;
}

/* The factor nearest to 1 at which the verdict turns, on its tolerable side. */
static double
find_break_even(const Trial *trial)
{
  for (int i = 0; i < 2 * N_STEPS; i++) {
    const int power = i / 2 + 1;
    const double step = i % 2 ? 1 / STEP : STEP;
    double turned = pow(step, power), same = turned / step;

    if (!turns_at(trial, turned))
      continue;
    for (int j = 0; j < N_HALVINGS; j++) {
      const double middle = sqrt(same * turned);
      *(turns_at(trial, middle) ? &turned : &same) = middle;
    }
    return trial->sensitivity->criterion.verdict == SL_TOLERABLE ? same : turned;
  }
  return NAN;
}

static void
add_swing(SlSensitivity *sensitivity, SlProject *project, const char *input,
          const SlProgress *progress)
{
  g_auto(SlScaling) scaling = sl_scaling_begin(project, input);
  const Trial trial = {project->alternatives->pdata[0], sensitivity, &scaling, progress,
                       methods_for(sensitivity->method, sensitivity->criterion.type, project)};
  const SlRange percent = scaling.percent;
  const SlCriterion *now = &sensitivity->criterion;
  SlSwing swing = {scaling.key, scaling.label, scaling.unit, scaling.entered};

  swing.inputs = (SlRange){swing.entered * percent.min / 100, swing.entered * percent.max / 100};
  swing.at_least = assess_scaled(&trial, percent.min / 100).value;
  swing.at_most = assess_scaled(&trial, percent.max / 100).value;
  if (fabs(swing.at_least - now->value) + fabs(swing.at_most - now->value) > 1e-6 * now->value) {
    const double factor = isnan(now->limit) ? NAN : find_break_even(&trial);
    swing.break_even = factor * swing.entered;
    swing.is_tolerable_below = (factor >= 1) == (now->verdict == SL_TOLERABLE);
    g_array_append_vals(sensitivity->swings, &swing, 1);
  }
}

static int
compare_swings(const SlSwing *a, const SlSwing *b)
{
  const double x = fabs(a->at_most - a->at_least), y = fabs(b->at_most - b->at_least);
  return (x < y) - (x > y);
}

static SlGuessSet
open_guesses(const SlAlternative *alternative, SlMethodSet methods)
{
  g_autoptr(SlAssessment) assessment = sl_assess_partly(alternative, methods, SL_ASSESS_WORST_CASE);
  return assessment->guesses->open;
}

SlSensitivity *
sl_sensitivity_new(const SlAlternative *alternative, const SlMethod *method,
                   const SlCriterionType *type, SlProgress *progress)
{
  g_autoptr(SlAssessment) assessment =
      sl_assess_partly(alternative, methods_for(method, type, sl_project_of(&alternative->record)),
                       SL_ASSESS_VALUES);
  const SlCriterion *criterion = sl_result_worst(assessment->results[sl_method_id(method)], type);
  if (!criterion || isnan(criterion->value))
    return NULL;

  g_autoptr(SlProject) project = sl_project_with_only(alternative);
  g_autoptr(SlSensitivity) sensitivity = g_new(SlSensitivity, 1);
  *sensitivity = (SlSensitivity){method, *criterion, g_array_new(FALSE, FALSE, sizeof(SlSwing))};
  sensitivity->criterion.subject = NULL;
  sensitivity->guesses = open_guesses(alternative, assessment->methods);
  for (guint i = 0; sl_uncertain_input(i); i++)
    add_swing(sensitivity, project, sl_uncertain_input(i), progress);
  g_array_sort(sensitivity->swings, (GCompareFunc)compare_swings);
  return sl_progress_is_cancelled(progress) ? NULL : g_steal_pointer(&sensitivity);
}

void
sl_sensitivity_free(SlSensitivity *sensitivity)
{
  g_array_unref(sensitivity->swings);
  g_free(sensitivity);
}

char *
sl_swing_input_text(const SlSwing *swing, double input)
{
  return sl_number_with_unit(sl_number_trimmed(input, 3), swing->unit);
}

char *
sl_swing_words(const SlSensitivity *sensitivity, const SlSwing *swing)
{
  if (isnan(sensitivity->criterion.limit))
    return g_strdup(_("No limit set"));
  if (isnan(swing->break_even))
    return g_strdup(_("Alone it cannot turn the verdict"));

  /* Rounded to the tolerable side, so that the sentence is true as it stands. */
  const double unit = pow(10, floor(log10(swing->break_even)) - 2);
  const double shown = (swing->is_tolerable_below ? floor : ceil)(swing->break_even / unit) * unit;
  const SlNumberText number = sl_number_trimmed(shown, 3);
  g_autofree char *input = NULL;

  if (g_str_equal(swing->key, "thunderstorm_days"))
    input = g_strdup_printf(_("%s thunderstorm days"), number.text);
  else if (g_str_equal(swing->unit, "%"))
    input = g_strdup_printf(_("%s %% of what is entered"), number.text);
  else
    input = sl_swing_input_text(swing, shown);
  return g_strdup_printf(
      swing->is_tolerable_below ? _("Tolerable up to %s") : _("Tolerable from %s"), input);
}

char *
sl_sensitivity_words(const SlSensitivity *sensitivity)
{
  g_autoptr(GString) list = g_string_new(NULL);

  for (guint i = 0; i < sensitivity->swings->len; i++) {
    const SlSwing *swing = &g_array_index(sensitivity->swings, SlSwing, i);
    if (swing->break_even >= swing->inputs.min && swing->break_even <= swing->inputs.max)
      g_string_append_printf(list, list->len ? "; %s" : "%s", swing->label);
  }

  GString *words = g_string_new(NULL);
  if (list->len > 0)
    g_string_printf(words, _("Each of these could turn the verdict within its range: %s."),
                    list->str);
  else
    g_string_append(words, _("No single input turns the verdict within its range."));
  if (sensitivity->guesses) {
    g_autofree char *guesses = sl_guesses_text(sensitivity->guesses);
    g_string_append_printf(g_string_append_c(words, ' '),
                           _("All of this holds only at what is assumed for %s."), guesses);
  }
  return g_string_free(words, FALSE);
}
