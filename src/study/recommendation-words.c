/* A recommendation in sentences, for the window, the report and the terminal alike. */
#include "model/describe.h"
#include "model/i18n.h"
#include "model/number.h"
#include "model/text.h"
#include "risk/line-summary.h"
#include "risk/question-words.h"
#include "study/recommendation.h"

static char *
money(const SlRecommendation *self, double amount)
{
  return sl_describe_money_roughly(sl_document_project(self->document), amount);
}

static void add_sentence(GString *text, const char *format, ...) G_GNUC_PRINTF(2, 3);

static void
add_sentence(GString *text, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_string_append_vprintf(text->len ? g_string_append_c(text, ' ') : text, format, arguments);
  va_end(arguments);
}

char *
sl_recommendation_heading(const SlRecommendation *self)
{
  static const char *const headings[] = {
      [SL_LACKS_INPUT] = N_("No recommendation: an input is missing"),
      [SL_LACKS_PRICE] = N_("No recommendation: a price is missing"),
      [SL_NOTHING_IS_ENOUGH] = N_("No recommendation: no design can be made tolerable")};
  if (!self->best)
    return g_strdup(_(headings[self->advice]));

  g_autofree char *cost = money(self, self->best->planned->bill->cost);
  if (self->best->rests_on && self->best->planned->bill->items->len == 0)
    return g_strdup_printf(_("Build “%s”, which needs an answer, not protection"),
                           self->best->name);
  return self->best->planned->bill->items->len > 0
             ? g_strdup_printf(_("Build “%s”, with protection for %s"), self->best->name, cost)
             : g_strdup_printf(_("Build “%s”, which needs no more protection"), self->best->name);
}

static void
give_reason(const SlRecommendation *self, GString *text)
{
  const SlDesign *best = self->best, *next = NULL;
  g_autofree char *total = money(self, best->costs.total_a_year);

  for (guint i = 0; i < self->designs->len; i++) {
    const SlDesign *design = self->designs->pdata[i];
    /* The same design, kept with its protection, is no rival. */
    if (design->costs.total_a_year > best->costs.total_a_year * (1 + 1e-9) &&
        (!next || design->costs.total_a_year < next->costs.total_a_year))
      next = design;
  }

  g_autofree char *saving =
      next ? money(self, next->costs.total_a_year - best->costs.total_a_year) : NULL;
  if (next)
    add_sentence(text,
                 best->rests_on ? _("It costs %s a year, which is %s less than “%s”.")
                                : _("It is tolerable for %s a year, which is %s less than “%s”."),
                 total, saving, next->name);
  else
    add_sentence(text,
                 best->rests_on ? _("It costs %s a year.") : _("It is tolerable for %s a year."),
                 total);
  if (best->proposal && !best->proposal->is_optimal)
    add_sentence(text, "%s",
                 _("Its plan is the best found, and is not proven to be the cheapest."));
  if (best->proposal && best->proposal->is_cut_short)
    add_sentence(text, "%s",
                 _("The time limit cut the search short, so another may give another plan."));
  for (guint i = 0; i < best->caveats->len; i++)
    add_sentence(text, "%s", (const char *)best->caveats->pdata[i]);
}

char *
sl_recommendation_words(const SlRecommendation *self)
{
  enum { MOST_TOLD = 3 };
  GString *text = g_string_new(NULL);
  g_autoptr(GString) prices = g_string_new(NULL);

  for (guint i = 0; self->advice == SL_LACKS_PRICE && i < self->missing_prices->len; i++) {
    g_autofree char *label =
        sl_missing_price_label(&g_array_index(self->missing_prices, SlMissingPrice, i));
    g_string_append_printf(prices, i ? "; %s" : "%s", label);
  }
  if (self->advice == SL_LACKS_PRICE)
    add_sentence(text, _("These have no price: %s."), prices->str);
  if (self->best)
    give_reason(self, text);
  for (guint i = 0, n_told = 0;
       self->advice != SL_LACKS_PRICE && i < self->designs->len && n_told < MOST_TOLD; i++) {
    const SlDesign *design = self->designs->pdata[i];
    if (design->obstacle &&
        (self->advice != SL_LACKS_INPUT || (!design->proposal && n_told == 0))) {
      add_sentence(text, _("“%s” is left out. %s"), design->name, design->obstacle);
      n_told++;
    }
  }
  return g_string_free(text, FALSE);
}

char *
sl_recommendation_mixed_words(const SlRecommendation *self)
{
  const SlDesign *mixed = self->mixed;
  double lengths_m[SL_BURIED + 1] = {0};
  if (!mixed)
    return NULL;

  for (guint i = 0; i < mixed->planned->alternative->sections->len; i++) {
    const SlSection *section = mixed->planned->alternative->sections->pdata[i];
    lengths_m[section->installation] += section->length_m;
  }

  GString *text = g_string_new(NULL);
  g_autofree char *buried = sl_describe_length(lengths_m[SL_BURIED]),
                  *aerial = sl_describe_length(lengths_m[SL_AERIAL]),
                  *total = money(self, mixed->costs.total_a_year);
  g_autofree char *saving =
      self->best ? money(self, self->best->costs.total_a_year - mixed->costs.total_a_year) : NULL;
  add_sentence(text, _("Burying only where it pays gives “%s”, with %s buried and %s aerial."),
               mixed->name, buried, aerial);
  if (mixed->rests_on) {
    g_autofree char *guesses = sl_guesses_text(mixed->rests_on);
    add_sentence(text, _("It costs %s a year, and rests on what is assumed for %s."), total,
                 guesses);
  } else {
    add_sentence(text, _("It is tolerable for %s a year."), total);
  }
  if (saving)
    add_sentence(text, _("That would save another %s a year."), saving);
  return g_string_free(text, FALSE);
}

static char *
value_text(const SlBreakEven *break_even, double value, int digits)
{
  g_autofree char *currency = break_even->currency ? sl_text_isolated(break_even->currency) : NULL;
  g_autofree char *unit = currency ? g_strconcat(currency, break_even->unit, NULL) : NULL;

  return sl_number_with_unit(sl_number_trimmed(value, digits), unit ? unit : break_even->unit);
}

static void
tell_turn(GString *text, const SlBreakEven *break_even, const SlTurn *turn)
{
  const gboolean is_below = turn == &break_even->below;
  g_autofree char *value = value_text(break_even, turn->value, 3);

  if (turn->then)
    add_sentence(text, is_below ? _("Below %s, build “%s”.") : _("Above %s, build “%s”."), value,
                 turn->then->name);
  else if (!isnan(turn->value))
    add_sentence(text,
                 is_below ? _("Below %s, no design can be recommended.")
                          : _("Above %s, no design can be recommended."),
                 value);
}

char *
sl_break_even_words(const SlBreakEven *break_even)
{
  GString *text = g_string_new(NULL);
  g_autofree char *entered = value_text(break_even, break_even->entered, 4);
  g_autofree char *most = value_text(break_even, break_even->above.holds_to, 3);

  add_sentence(text, _("%s: %s now."), break_even->label, entered);
  tell_turn(text, break_even, &break_even->below);
  tell_turn(text, break_even, &break_even->above);
  if (!isnan(break_even->below.value) || !isnan(break_even->above.value))
    return g_string_free(text, FALSE);
  if (isinf(break_even->above.holds_to))
    add_sentence(text, "%s", _("The recommendation holds at any value."));
  else
    add_sentence(text,
                 _("The same design, with its protection planned anew, is the best from %s to %s."),
                 sl_number_trimmed(break_even->below.holds_to, 3).text, most);
  return g_string_free(text, FALSE);
}

char *
sl_design_verdict_text(const SlAssessment *assessment)
{
  const SlResult *result = NULL;
  const SlCriterion *worst = sl_assessment_worst(assessment, &result);
  const double ratio = worst ? worst->value / worst->limit : NAN;

  if (worst && worst->is_undecided)
    return g_strdup_printf("%s %s", sl_verdict_sign(assessment->verdict), _("Needs an answer"));
  return isnan(ratio)
             ? g_strdup_printf("%s %s", sl_verdict_sign(assessment->verdict),
                               sl_verdict_label(assessment->verdict))
             : g_strdup_printf(
                   _("%s %s, %s of the limit"), sl_verdict_sign(assessment->verdict),
                   sl_verdict_label(assessment->verdict),
                   sl_number_percent(assessment->verdict == SL_EXCEEDED ? fmax(ratio, 1.01) : ratio)
                       .text);
}
